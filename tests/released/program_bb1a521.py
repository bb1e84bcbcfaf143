"""Pasted ties, as a user of release bb1a521 could give them. Never edit this."""

import io

import numpy as np
import pandas as pd

import rumourlab as rl

epidemic = rl.Rules({"I + S -> I + I": 1, "I -> R": 1})
text = "source,target,note\nAnn,Ben,school\nBen,Mary Jo,work\n"
for ties in [text, text.encode(), io.StringIO(text), pd.read_csv(io.StringIO(text))]:
    row = epidemic.on(ties, per_tie=True)
    assert row.people == ("Ann", "Ben", "Mary Jo")
    law = row.exact_law({"I": ["Ann"]})
    assert np.allclose(law.pmf, [0.25, 0.25, 0.5])  # each tie passes it on half the time

assert (law.of, law.quantile(0.5)) == ("S", 1)
assert np.allclose(law.cdf, [0.25, 0.5, 1])
assert np.isclose(law.sd**2, 11 / 16)

chances = row.chances({"I": ["Ann"]}, 2000, rng=1)
assert abs(chances["Ben"] - 0.5) < 5 * 0.5 / 2000**0.5
path = row.sample_path({"I": ["Ann"]}, times=[0, 1000], rng=1)
assert path["I"].tolist() == [1, 0]
assert epidemic.on([(0, 1, 1), (1, 2, 1)]).people == (0, 1, 2)
assert epidemic.on("1 2 5\n2 3 7", ignore_weights=True).people == (1, 2, 3)
