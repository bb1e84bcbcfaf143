"""Who is in which class at the start. A *state* has the class of each person."""

import math
import warnings
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ... import _checks
from .._table import Table
from ._graph import Graph

States = NDArray[np.int8]


class Start:
    """Some people are named. Others are so many of a class, drawn from those who are left.

    Attributes:
        rest: the class of everybody else.
        named: a state, in which everybody who is not named is in the class ``rest``.
        free: the people who are not named.
        drawn: how many of them to draw for each class.
    """

    def __init__(self, graph: Graph, entries: list[tuple[int, Any]], rest: int) -> None:
        size = len(graph.people)
        self.rest = rest
        self.named: States = np.full(size, rest, dtype=np.int8)
        self.drawn: dict[int, int] = {}
        is_named = np.zeros(size, dtype=bool)
        for kind, value in entries:
            if not np.iterable(value):
                count = _checks.count("a number of people", value, least=0, most=size)
                self.drawn[kind] = count
                continue
            for person in _numbers_of(value, graph):
                if is_named[person] and self.named[person] != kind:
                    raise ValueError(
                        f"{graph.people[person]!r} is in two classes of the start."
                    )
                is_named[person] = True
                self.named[person] = kind
        self.free = np.flatnonzero(~is_named)
        asked = size - len(self.free) + sum(self.drawn.values())
        if asked > size:
            raise ValueError(f"The start has {asked:,} people, and the network only {size:,}.")
        self.has_rest = asked < size
        self._named_people = outside(rest, self.named)

    def draw_one(self, rng: Generator) -> dict[int, int]:
        """The class of each person in one run's start, without the rest."""
        classes = self._named_people.copy()
        if any(self.drawn.values()):
            kinds = [kind for kind, count in self.drawn.items() for _ in range(count)]
            chosen = rng.choice(self.free, len(kinds), replace=False)
            classes.update(zip(chosen.tolist(), kinds, strict=True))
        return classes

    def draw(self, runs: int, rng: Generator) -> States:
        """A row for each run."""
        states = np.tile(self.named, (runs, 1))
        kinds = np.repeat(list(self.drawn), list(self.drawn.values()))
        if len(kinds) == 1:  # the usual case, which needs no loop
            states[np.arange(runs), rng.choice(self.free, runs)] = kinds[0]
        elif len(kinds) > 1:
            for state in states:
                state[rng.choice(self.free, len(kinds), replace=False)] = kinds
        return states

    def ways(self) -> int:
        """How many different states can be drawn."""
        ways = 1
        left = len(self.free)
        for _, count in self._drawn_outside_the_rest():
            ways *= math.comb(left, count)
            left -= count
        return ways

    def every_state(self) -> States:
        """All of those states, which are equally likely."""
        wanted = self._drawn_outside_the_rest()
        return np.array(list(_fill(self.named, self.free.tolist(), wanted)))

    def _drawn_outside_the_rest(self) -> list[tuple[int, int]]:
        """Drawing people for the class ``rest`` changes no state: they are in it already."""
        return [(kind, count) for kind, count in self.drawn.items() if kind != self.rest]


def outside(rest: int, state: States) -> dict[int, int]:
    """The class of each person who is not in the class ``rest``."""
    people = np.flatnonzero(state != rest)
    return dict(zip(people.tolist(), state[people].tolist(), strict=True))


def plain_rest(table: Table, started: set[int]) -> int | None:
    """The class that is plainly the rest, if there is one, given the classes in the start."""
    if "X" in table.classes:
        return table.classes.index("X")
    candidates = set(range(len(table.classes))) - started
    if len(table.classes) > 2:
        # Look for people like the ignorants: meetings use them up, and never make them.
        in_meetings = table.jumps[table.second < len(table.classes)]
        used_up = in_meetings.min(axis=0, initial=0) < 0
        made = in_meetings.max(axis=0, initial=0) > 0
        candidates = {kind for kind in candidates if used_up[kind] and not made[kind]}
    return candidates.pop() if len(candidates) == 1 else None


def warn_if_nobody_starts(start: Start, table: Table) -> None:
    """``{"Y": 0}`` is easily written for ``{"Y": [0]}``."""
    anybody_named = len(start.free) < len(start.named)
    if start.drawn and not any(start.drawn.values()) and not anybody_named:
        name = table.classes[next(iter(start.drawn))]
        warnings.warn(
            f"Nobody starts in {name!r}, because a number in a start says how many people. "
            f"To name person 0, write {{{name!r}: [0]}}. If you mean nobody, write "
            f"{{{name!r}: []}}.",
            stacklevel=4,
        )


def _fill(state: States, free: list[int], wanted: list[tuple[int, int]]) -> Iterator[States]:
    if not wanted:
        yield state
        return
    kind, count = wanted[0]
    for chosen in combinations(free, count):
        filled = state.copy()
        filled[list(chosen)] = kind
        still_free = [person for person in free if person not in chosen]
        yield from _fill(filled, still_free, wanted[1:])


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
