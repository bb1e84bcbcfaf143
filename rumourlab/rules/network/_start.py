"""Who is in which class at the start."""

import math
import warnings
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from numpy.random import Generator

from ... import _checks
from .._table import Table
from ._reading import Graph
from ._tied_table import TiedTable

Classes = dict[int, int]  # the class of each of some people. The others are the rest


class Start:
    """Some people are named. Others are so many of a class, drawn from those who are left.

    Attributes:
        named: the class of each person who is named.
        free: the people who are not named.
        drawn: the class of each of those who are to be drawn.
        rest: the class of everybody else.
    """

    def __init__(self, tied: TiedTable, start: object, rest: str | None) -> None:
        table, graph, size = tied.table, tied.graph, tied.people
        entries = table.entries(start)
        self.named: Classes = {}
        self.drawn: list[int] = []
        for kind, value in entries.items():
            if np.iterable(value):
                for person in _numbers_of(value, graph):
                    if self.named.setdefault(person, kind) != kind:
                        label = graph.people[person]
                        raise ValueError(f"{label!r} is in two classes of the start.")
            else:
                people = _checks.count("a number of people", value, least=0, most=size)
                self.drawn += [kind] * people
        self.free = np.delete(np.arange(size), list(self.named))

        asked = len(self.named) + len(self.drawn)
        if asked > size:
            raise ValueError(f"The start has {asked:,} people, and the network only {size:,}.")
        self.has_rest = asked < size
        self.rest = self._find_rest(table, list(entries), rest)
        # The rest need no drawing, since they are there already.
        self.drawn = [kind for kind in self.drawn if kind != self.rest]

        zeros = [table.classes[k] for k, value in entries.items() if not np.iterable(value)]
        if zeros and asked == 0:  # {"Y": 0} is easily written for {"Y": [0]}
            warnings.warn(
                f"Nobody starts in {zeros[0]!r}, because a number in a start says how many "
                f"people. To name person 0, write {{{zeros[0]!r}: [0]}}. If you mean nobody, "
                f"write {{{zeros[0]!r}: []}}.",
                stacklevel=3,
            )
        table.warn_of_idle_rules([self.rest, *entries])

    def draw(self, rng: Generator) -> Classes:
        """The start of one run."""
        classes = self.named.copy()
        if self.drawn:
            chosen = rng.choice(self.free, len(self.drawn), replace=False)
            classes.update(zip(chosen.tolist(), self.drawn, strict=True))
        return classes

    def every_draw(self, most: int) -> list[Classes]:
        """All the starts that can be drawn, which are equally likely."""
        counts = {kind: self.drawn.count(kind) for kind in self.drawn}
        orders = math.prod(math.factorial(count) for count in counts.values())
        ways = math.perm(len(self.free), len(self.drawn)) // orders
        if ways > most:
            raise ValueError(
                f"This start can be drawn in {ways:,} ways, and exact_law allows {most:,}. "
                "Name its people."
            )
        draws = [self.named]
        for kind, count in counts.items():
            earlier, draws = draws, []
            for draw in earlier:
                still_free = set(self.free.tolist()) - set(draw)
                for chosen in combinations(still_free, count):
                    draws.append(draw | dict.fromkeys(chosen, kind))
        return draws

    def _find_rest(self, table: Table, started: list[int], name: str | None) -> int:
        if name is not None or "X" in table.classes:
            return table.index("X" if name is None else name)
        unused = [kind for kind in range(len(table.classes)) if kind not in started]
        likely = unused
        if len(table.classes) > 2:
            # Look for people like the ignorants: meetings use them up, and never make them.
            in_meetings = table.jumps[table.second < len(table.classes)]
            used_up = in_meetings.min(axis=0, initial=0) < 0
            made = in_meetings.max(axis=0, initial=0) > 0
            likely = [kind for kind in unused if used_up[kind] and not made[kind]]
        if len(likely) == 1:
            return likely[0]
        if not self.has_rest:
            return started[0]  # any class will do
        choices = " or ".join(f"rest={table.classes[kind]!r}" for kind in unused or started)
        raise ValueError(f"Which class is everybody in who is not in the start? Add {choices}.")


def _numbers_of(labels: Any, graph: Graph) -> Iterator[int]:
    is_one_label = isinstance(labels, tuple) and graph.number_of(labels) is not None
    if isinstance(labels, str) or is_one_label:
        raise TypeError(f"In a start, put people in a list: [{labels!r}], and not {labels!r}.")
    for label in labels:
        number = graph.number_of(label)
        if number is None:
            some = ", ".join(repr(person) for person in graph.people[:3])
            raise ValueError(f"{label!r} is not in the network, whose people include {some}.")
        yield number
