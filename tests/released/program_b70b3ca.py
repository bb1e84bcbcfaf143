"""A table of meetings, as a user of release b70b3ca could write it. Never edit this."""

import math

import numpy as np

import rumourlab as rl

model = rl.maki_thompson()
table = rl.Rules.of(model)
law = table.exact_law({"X": 20, "Y": 1}, of="X")
assert np.allclose(law.pmf, rl.exact_law(model, 20).pmf)

epidemic = rl.Rules({"I + S -> I + I": 2, "I -> R": 1})
assert epidemic.classes == ("I", "S", "R")
s = epidemic.limit({"S": 1}, started_by="I").shares["S"]
assert math.isclose(s, rl.limit(model).ignorants, rel_tol=1e-6)
assert np.allclose(epidemic.exact_law({"S": 1, "I": 1}, of="S").pmf, [0.5, 0.5])

ends = table.final_states({"X": 20, "Y": 1}, 2000, rng=1)
assert abs(ends["X"].mean() - law.mean) < 5 * math.sqrt(law.variance / 2000)
path = epidemic.sample_path({"S": 20, "I": 2}, rng=1)
assert (path["S"] + path["I"] + path["R"] == 22).all()
assert path["I"][-1] == 0

assert rl.classroom.fit([0, 0, 0, 1], rl.exact_law(model, 2)).p_value > 0.99
