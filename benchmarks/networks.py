"""Time networks beside EoN, in one run and in CPU time. Reading the network is included.

Name any of "epidemics", "rumours", "largest" and "endless" to time only those.
"""

import math
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import EoN
import networkx as nx
import numpy as np

import rumourlab as rl

RUMOUR = rl.Rules.of(rl.maki_thompson())
SPREADS = (0.3, 1.0)  # an epidemic's rates on a tie, where recovery has the rate 1
PEER_RUNS = 100  # a longer job is timed in part, and scaled up
PEER_SECONDS = 120  # after which one large run is given up


def ours(graph: Any, spreaders: list[int], runs: int) -> Any:
    return RUMOUR.on(graph).final_states({"Y": spreaders}, runs, rng=1, progress=False)["X"]


def eon(graph: Any, spreaders: list[int], runs: int) -> Any:
    """In EoN's rules the first person changes the second."""
    meetings = nx.DiGraph()
    meetings.add_edge(("Y", "X"), ("Y", "Y"), rate=1)
    meetings.add_edge(("Y", "Y"), ("Y", "Z"), rate=1)
    meetings.add_edge(("Z", "Y"), ("Z", "Z"), rate=1)
    start = dict.fromkeys(graph, "X") | dict.fromkeys(spreaders, "Y")
    ends = []
    for _ in range(runs):
        _, ignorants = EoN.Gillespie_simple_contagion(
            graph, nx.DiGraph(), meetings, start, ["X"], tmax=math.inf
        )
        ends.append(ignorants[-1])
    return np.array(ends)


def timed(job: Callable[..., Any], *arguments: Any, rounds: int = 1) -> tuple[float, Any]:
    times = []
    for _ in range(rounds):
        start = time.process_time()
        result = job(*arguments)
        times.append(time.process_time() - start)
    return min(times), result


def many_runs(name: str, graph: Any) -> None:
    seconds, ends = timed(ours, graph, [0], 1000, rounds=3)
    their_seconds, theirs = timed(eon, graph, [0], PEER_RUNS)
    if abs(ends.mean() - theirs.mean()) > 4 * ends.std() * math.sqrt(1 / 1000 + 1 / PEER_RUNS):
        raise SystemExit(f"On {name}, EoN gives {theirs.mean()}, and we give {ends.mean()}.")
    ratio = their_seconds * 1000 / PEER_RUNS / seconds
    print(f"| {name}, 1,000 runs | {seconds:.2g} s | {ratio:.3g}× |", flush=True)


def one_run(size: int) -> None:
    job = (nx.random_regular_graph(10, size, seed=1), list(range(5)), 1)
    seconds, _ = timed(ours, *job)
    with multiprocessing.Pool(1) as pool:
        try:
            their_seconds, _ = pool.apply_async(timed, (eon, *job)).get(PEER_SECONDS)
            ratio = f"{their_seconds / seconds:.3g}×"
        except multiprocessing.TimeoutError:
            ratio = f"over {PEER_SECONDS / seconds:.0f}×"
    print(f"| {size:,} with 10 friends each, one run | {seconds:.2g} s | {ratio} |", flush=True)


def our_epidemics(graph: Any, spread: float, infected: list[int], runs: int) -> Any:
    network = rl.Rules({"I + S -> I + I": spread, "I -> R": 1}).on(graph, per_tie=True)
    return network.final_states({"I": infected}, runs, rng=1, progress=False)["R"]


def fast_sir(graph: Any, spread: float, infected: list[int], runs: int) -> Any:
    ends = []
    for _ in range(runs):
        *_, recovered = EoN.fast_SIR(graph, spread, 1, initial_infecteds=infected)
        ends.append(recovered[-1])
    return np.array(ends)


def epidemic(
    name: str,
    graph: Any,
    infected: list[int],
    runs: int,
    rounds: int = 1,
    spreads: tuple[float, ...] = SPREADS,
) -> None:
    for spread in spreads:
        job = (graph, spread, infected)
        seconds, ends = timed(our_epidemics, *job, runs, rounds=rounds)
        their_seconds, theirs = timed(fast_sir, *job, runs, rounds=rounds)
        # One run shows no scatter, so more give it. A handful would often give too little.
        scatter = (ends if runs > 1 else our_epidemics(*job, 30)).std(ddof=1)
        if abs(ends.mean() - theirs.mean()) > 5 * scatter * math.sqrt(2 / runs):
            raise SystemExit(f"On {name}, EoN gives {theirs.mean()}, and we {ends.mean()}.")
        ratio = their_seconds / seconds
        print(
            f"| {name} | {runs:,} | {spread:g} | {seconds:.2g} s | {ratio:.2g}× |", flush=True
        )


def epidemics() -> None:
    print("An SIR epidemic, beside fast_SIR.")
    ten = list(range(10))
    epidemic("10⁵ people, tied at random", nx.gnm_random_graph(10**5, 5 * 10**5, 1), ten, 1)
    epidemic("10⁵ with hubs", nx.barabasi_albert_graph(10**5, 5, seed=1), ten, 1)
    spreads = (*SPREADS, 3)
    epidemic("10⁵ in a bare ring", nx.cycle_graph(10**5), [0], 1000, rounds=5, spreads=spreads)
    epidemic("10⁴, tied at random", nx.gnm_random_graph(10**4, 5 * 10**4, 1), ten, 100)


def rumours() -> None:
    print("Maki–Thompson, beside Gillespie_simple_contagion.")
    many_runs("300 with 10 friends each", nx.random_regular_graph(10, 300, seed=1))
    many_runs("300 with hubs", nx.barabasi_albert_graph(300, 3, seed=1))
    many_runs("300 in a small world", nx.watts_strogatz_graph(300, 6, 0.2, seed=1))
    many_runs("300 in a bare ring", nx.cycle_graph(300))
    larger, _ = timed(ours, nx.random_regular_graph(10, 3000, seed=1), [0], 1000)
    print(f"| 3,000 with 10 friends each, 1,000 runs | {larger:.2g} s | |")
    one_run(10**4)
    one_run(10**5)


def one_rumour_at_the_limit() -> tuple[float, float]:
    """The seconds, and the most gigabytes that this process has held."""
    ties = np.random.default_rng(1).integers(10**6, size=(5 * 10**6, 2))
    seconds, _ = timed(ours, ties, ties[:5, 0].tolist(), 1)
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def largest() -> None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        seconds, gigabytes = pool.apply(one_rumour_at_the_limit)
    print(f"One rumour, 10⁶ people and 5 × 10⁶ ties: {seconds:.0f} s and {gigabytes:.2f} GB.")


def refusal(name: str, table: dict[str, float], graph: Any, start: dict[str, int]) -> None:
    began = time.process_time()
    try:
        rl.Rules(table).on(graph, per_tie=True).final_states(start, 1, rng=1, progress=False)
        outcome = "ended"
    except rl.ModelError:
        outcome = "was refused"
    print(f"{name} {outcome} after {time.process_time() - began:.0f} s.", flush=True)


def endless() -> None:
    sis = {"Y + X -> Y + Y": 0.3, "Y -> X": 1}
    refusal("SIS among 10⁵ people", sis, nx.gnm_random_graph(10**5, 5 * 10**5, 1), {"Y": 10})
    voter = {"Y + X -> Y + Y": 1.0, "Y + X -> X + X": 1.0}
    refusal("A voter model on a star of 5,000", voter, nx.star_graph(4999), {"Y": 2500})


def main() -> None:
    print(f"EoN {version('EoN')}. Its time is given as a multiple of ours.")
    parts = {"largest": largest, "epidemics": epidemics, "rumours": rumours, "endless": endless}
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
