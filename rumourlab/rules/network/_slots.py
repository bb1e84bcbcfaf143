"""The places where a rule can act, which the simulators and the exact law share.

A *slot* is an ordered pair of people: a tie from one of its ends, or a lone person with
*nobody*. Nobody is one extra person, in an extra class, who never changes.
"""

from array import array
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._checks import Integers
from .._table import Table
from ._graph import Graph, as_codes, second_of
from ._start import States


class Change(NamedTuple):
    """One rule: the two classes that it needs, what they become, and its rate in one slot.

    Its ``rise`` is what it adds to the total depth of everybody's class.
    """

    first: int
    second: int
    new_first: int
    new_second: int
    rate: float
    rise: int

    def turned_round(self) -> "Change":
        """The same rule, seen from the other end of the tie."""
        first, second, new_first, new_second, rate, rise = self
        return Change(second, first, new_second, new_first, rate, rise)


class Slots:
    """A state here has one more entry than there are people, which is nobody's.

    Attributes:
        neighbours: person 0's neighbours, then person 1's, and so on.
        begins: where each person's neighbours begin, and lastly where they all end.
        ties: how many slots are ties.
        kinds: the number of classes, with nobody's, which is the last.
        changes: one for each rule.
    """

    def __init__(self, table: Table, graph: Graph, divisor: float) -> None:
        self.people = len(graph.people)
        self.table = table
        self.kinds = len(table.classes) + 1
        nobodys_class = self.kinds - 1
        self.changes = []
        for rule, speed in zip(table.rules, table.speed.tolist(), strict=True):
            rise = int(table.depth[list(rule.right)].sum() - table.depth[list(rule.left)].sum())
            if len(rule.left) == 2:
                first, second = rule.left
                new_first, new_second = rule.right
                change = Change(first, second, new_first, new_second, speed / divisor, rise)
            else:
                change = Change(
                    rule.left[0], nobodys_class, rule.right[0], nobodys_class, speed, rise
                )
            self.changes.append(change)

        self.ties = 2 * len(graph.ties)
        self.neighbours, self.begins = _neighbours(graph.ties, self.people)

    @cached_property
    def pairs(self) -> Integers:
        """A row for each slot, with its two people. The ties come before the lone people."""
        everybody = np.arange(self.people)
        callers = np.repeat(everybody, np.diff(self.begins))
        firsts = np.append(callers, everybody)
        seconds = np.append(self.neighbours, np.full(self.people, self.people))
        return np.column_stack([firsts, seconds])

    def neighbours_of(self, person: int) -> Sequence[int]:
        return self.neighbours[self.begins[person] : self.begins[person + 1]]

    def with_nobody(self, states: States) -> States:
        nobody = np.full((len(states), 1), self.kinds - 1, dtype=np.int8)
        return np.hstack([states, nobody])


def _neighbours(ties: Integers, people: int) -> tuple[Sequence[int], Sequence[int]]:
    """Python's own arrays are as small as NumPy's, and are quicker to look into."""
    one, other = ties.T
    codes = np.concatenate([as_codes(one, other), as_codes(other, one)])
    codes.sort()
    neighbours = second_of(codes)
    degrees = np.bincount(neighbours, minlength=people)
    begins = np.append(0, degrees.cumsum()).astype(np.intc)
    return array("i", neighbours.tobytes()), array("i", begins.tobytes())
