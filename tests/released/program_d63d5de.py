"""Networks and cycles, as a user of release d63d5de could write them. Never edit this."""

import networkx as nx
import numpy as np
import pandas as pd

import rumourlab as rl

rumour = rl.Rules.of(rl.maki_thompson())
in_a_crowd = rl.exact_law(rl.maki_thompson(), 3).pmf

everybody = nx.complete_graph(4)
valued = nx.Graph((*tie, {"value": 3, "Weight": 2}) for tie in everybody.edges)
weighted = nx.Graph((*tie, {"weight": 2}) for tie in everybody.edges)
for ties in [
    everybody,
    valued,
    nx.MultiGraph(valued),
    list(weighted.edges),
    np.array(everybody.edges),
    iter(everybody.edges),
    nx.complete_graph([pd.NA, 0, 1, pd.NaT]),
]:
    assert np.allclose(rumour.on(ties).exact_law({"Y": [0]}).pmf, in_a_crowd)

network = rumour.on(weighted, people=["loner"], ignore_weights=True)
assert network.people == (0, 1, 2, 3, "loner")
chances = network.chances({"Y": [0]}, 0.29 * 100, rng=1)
assert (chances[0], chances["loner"]) == (0, 1)
ends = network.final_states({"Y": 1, "X": 2}, 50, rest="X", rng=1)
assert (ends["X"] + ends["Y"] + ends["Z"] == 5).all()

forgetting = rl.Rules({"Y + X -> Y + Y": 1, "Y -> X": 1})
assert np.allclose(forgetting.exact_law({"X": 3, "Y": 1}, of="X").pmf, [0, 0, 0, 0, 1])
