"""The exact law for a table with a cycle, in which a run may return to a state.

A state is *final* if no rule can fire in it. The mean number of *visits* to a state is what
flows in from the others, plus 1 for the start. That is one linear equation for each state.
A final state is visited at most once, so its mean number of visits is its chance.
"""

import math
from typing import Any

import numpy as np

from .._checks import Floats, Integers
from .._progress import Report
from . import _endless, _exact
from ._exact import Coding
from ._table import Flags, Table

MOST_STATES = 100_000
WIDEST_SLICE = 2000  # states that share one class's count. The solver's work is about its cube
MOST_MEAN_JUMPS = 1e9  # a run that needs more, on average, takes for ever
CORRECTIONS = 2
TAKES_FOR_EVER = f"On average a run would take over {MOST_MEAN_JUMPS:,.0f} jumps to end"


class Chain:
    """The states that can be reached from a start, and the jumps between them.

    Each array has a column for each state. In ``chances`` and ``targets``, each rule has a row.

    Attributes:
        counts: the head counts.
        start: 1 for the state at the start, and 0 for the others.
        final: whether the state is final.
        chances: the chance that the next jump follows the rule.
        targets: the number of the state to which that jump leads.
    """

    def __init__(self, table: Table, start: Integers) -> None:
        coding = Coding(table, start)
        codes = _reachable_codes(table, start, coding)
        self.counts = coding.decode(codes)
        self.start = np.where(codes == coding.encode(np.array([start])), 1.0, 0.0)

        rates = table.rates(self.counts, int(start.sum()))
        total = rates.sum(axis=0)
        self.final: Flags = total == 0
        self.chances: Floats = rates / np.where(self.final, 1, total)
        moves = coding.encode(table.jumps)
        self.targets = np.searchsorted(codes, codes + moves[:, None])

    def matrix(self) -> Any:
        """The chance of a jump from the column's state to the row's, as a sparse matrix."""
        from scipy.sparse import csc_matrix

        size = len(self.start)
        rules, sources = np.nonzero(self.chances)
        places = (self.targets[rules, sources], sources)
        return csc_matrix((self.chances[rules, sources], places), shape=(size, size))

    def imbalance(self, visits: Floats) -> Floats:
        """What flows into each state, less what flows out. It is 0 for the true ``visits``."""
        outflows = visits * self.chances
        inflows = np.zeros_like(outflows)
        rules, sources = np.nonzero(self.chances)
        inflows[rules, self.targets[rules, sources]] = outflows[rules, sources]
        endings = np.where(self.final, visits, 0)
        terms = np.vstack([self.start, inflows, -outflows, -endings])
        # The terms nearly cancel, and fsum adds them with no rounding on the way.
        return np.array([math.fsum(column.tolist()) for column in terms.T])


def law(table: Table, start: Integers, kind: int, report: Report) -> Floats:
    """The chance of each final count of the class ``kind``."""
    _refuse_too_many_states(table, start)
    chain = Chain(table, start)
    if not _can_always_end(chain):
        reason = "A run can get into a closed loop of states, and then it never ends"
        raise _endless.refusal(table, reason)
    report(0.2)
    visits = _visits(table, chain)

    can_get_there = table.leads[:, kind]
    largest_count = start[can_get_there].sum()
    pmf = np.zeros(largest_count + 1)
    np.add.at(pmf, chain.counts[kind, chain.final], visits[chain.final])
    return np.maximum(pmf, 0)


def _refuse_too_many_states(table: Table, start: Integers) -> None:
    """Judge the solver's work before it begins."""
    states = _exact.states(table, start)
    changing = _exact.changing_classes(table, start)
    people = int(start[changing].sum())
    widest_slice = states  # of the states in which some one class is empty
    dividers = int(np.count_nonzero(changing)) - 1
    if dividers > 0:
        widest_slice = math.comb(people + dividers - 1, dividers - 1)
    if states > MOST_STATES or widest_slice > WIDEST_SLICE:
        raise _endless.refusal(
            table,
            f"{people:,} people in {dividers + 1} classes are too many for exact_law, when "
            "there is a cycle. It allows 445 people in three classes, 61 in four and 12 in "
            "six. If the runs end, use final_states",
        )


def _reachable_codes(table: Table, start: Integers, coding: Coding) -> Integers:
    """The codes of the start and of all the states that can follow it, in order."""
    population = int(start.sum())
    moves = coding.encode(table.jumps)
    newest = coding.encode(np.array([start]))
    found = set(newest.tolist())
    while len(newest) > 0:
        rates = table.rates(coding.decode(newest), population)
        targets = newest + moves[:, None]
        unseen = set(targets[rates > 0].tolist()) - found
        found.update(unseen)
        newest = np.array(list(unseen), dtype=np.int64)
    return np.array(sorted(found), dtype=np.int64)


def _can_always_end(chain: Chain) -> bool:
    """Whether some jumps lead from every state to a final one."""
    from scipy.sparse.csgraph import connected_components

    # A group holds states that all lead to one another. Each must be final, or have a way out.
    groups, group_of = connected_components(chain.matrix(), connection="strong")
    rules, sources = np.nonzero(chain.chances)
    targets = chain.targets[rules, sources]
    leaves = group_of[sources] != group_of[targets]
    can_end = np.zeros(groups, dtype=bool)
    can_end[group_of[chain.final]] = True
    can_end[group_of[sources[leaves]]] = True
    return bool(can_end.all())


def _visits(table: Table, chain: Chain) -> Floats:
    """The mean number of visits to each state."""
    from scipy.sparse import identity
    from scipy.sparse.linalg import splu

    equations = identity(len(chain.start), format="csc") - chain.matrix()
    try:
        # This order of the unknowns, with no swapping of rows, keeps the factors sparse.
        solver = splu(equations, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)
    except RuntimeError:  # the chance of ending is so small that rounding has lost it
        raise _endless.refusal(table, TAKES_FOR_EVER) from None
    visits: Floats = solver.solve(chain.start)
    mean_jumps = abs(visits).sum()
    if not np.isfinite(mean_jumps) or mean_jumps > MOST_MEAN_JUMPS:
        raise _endless.refusal(table, TAKES_FOR_EVER)

    # Each jump of a run adds a rounding error, so we solve again for what is missing.
    for _ in range(CORRECTIONS):
        visits += solver.solve(chain.imbalance(visits))
    return visits
