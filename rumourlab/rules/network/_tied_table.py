"""A table of rules laid on a graph, which is all that the simulator and the exact law need.

A rule for one person is taken for a meeting with *nobody*: one extra person, in an extra class,
who never changes.
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._table import Table
from ._reading import Graph


class Change(NamedTuple):
    """One rule: the two classes that it needs, what they become, and its rate on one tie.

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


class TiedTable:
    """People and classes are numbers here, and nobody's are the last.

    Attributes:
        people: how many there are, which is also nobody's number.
        divisor: of a pair's rate, on one tie.
        changes: one for each rule.
    """

    def __init__(self, table: Table, graph: Graph, per_tie: bool) -> None:
        self.table = table
        self.graph = graph
        self.people = len(graph.people)
        self.nobodys_class = len(table.classes)
        mean_degree = 2 * len(graph.ties) / self.people
        self.divisor = 1.0 if per_tie else mean_degree + 1
        self.changes = []
        for (left, right, _), speed in zip(table.rules, table.speed.tolist(), strict=True):
            rise = int(table.depth[right].sum() - table.depth[left].sum())
            if len(left) == 2:
                speed /= self.divisor
            else:
                left, right = [*left, self.nobodys_class], [*right, self.nobodys_class]
            self.changes.append(Change(left[0], left[1], right[0], right[1], speed, rise))

        # Person 0's friends, then person 1's, and so on. Python's own arrays are as small as
        # NumPy's, and are quicker to look into.
        one, other = graph.ties.T
        owners, friends = np.append(other, one), np.append(one, other)
        friends = friends[owners.argsort(kind="stable")]
        begins = np.append(0, np.bincount(friends, minlength=self.people).cumsum())
        self._friends = array("i", friends.tobytes())
        self._begins = array("i", begins.astype(np.intc).tobytes())

    def friends_of(self, person: int) -> Sequence[int]:
        return self._friends[self._begins[person] : self._begins[person + 1]]
