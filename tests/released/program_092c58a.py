"""The paper's model, as a user of release 092c58a could write it. Never edit this."""

import math

import numpy as np

import rumourlab as rl

model = rl.maki_thompson()
limit = rl.limit(model)
x = limit.ignorants
assert math.isclose(x, math.exp(-2 * (1 - x)))
assert 0.2 < x < 0.21
assert math.isclose(limit.cov[0, 0], x * (1 - x) / (1 - 2 * x))
assert math.isclose(rl.paper.x_infinity(model), x)

assert np.allclose(rl.exact_law(model, 2).pmf, [0.75, 0.25, 0])
law = rl.exact_law(rl.daley_kendall(), 1e2)
joint = rl.exact_joint_law(rl.daley_kendall(), 100)
assert np.allclose(joint.pmf.sum(axis=1), law.pmf)
assert law.given_below(limit.take_off_cutoff(100)).mean < law.mean
assert rl.Law(np.array([0, 0.25, 0.25])).mean == 0.75  # part of a law

ends = rl.final_states(rl.daley_kendall(), 100, 2000, rng=1)
assert abs(ends.ignorants.mean() - law.mean) < 5 * math.sqrt(law.variance / 2000)
path = rl.sample_path(rl.hayes(), 50, rng=1)
assert (path.ignorants[0], path.spreaders[-1]) == (50, 0)
assert math.isclose(rl.fluid_path(model, [0, 1]).ignorants[1], math.exp(-1))
