"""A table of meetings among people who meet only along their ties.

``_graph`` and ``_start`` read the arguments, and ``_slots`` lists where each rule can act.
``_chain`` codes the states for the exact law. ``_runs`` simulates, by ``_clocks`` or
``_together`` as ``_sample`` advises, and ``_endings`` counts the results.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _checks
from ..._checks import Floats, Integers, Seed
from ..._progress import progress_bar
from ...exact import Law, require_total_of_one
from .. import _solver
from .._endless import FOR_A_NETWORK, Patience
from . import _runs
from ._chain import MOST_PEOPLE, MOST_STARTS, NetworkChain
from ._endings import Endings
from ._graph import Graph
from ._slots import Slots
from ._start import Start, plain_rest, warn_if_nobody_starts

if TYPE_CHECKING:
    from .. import Rules

MOST_RUNS = 10**6
LONG_JOB = 2 * 10**7


class Network:
    """Rules on a network, as made by ``rules.on(graph)``.

    Each *tie* follows a pair's rule at its rate divided by (the mean number of ties a person
    has + 1). So a network in which everybody is tied is exactly the crowd of :class:`Rules`.
    With ``per_tie=True`` the rates are not divided.

    A ``start`` is a dict by class. A list names people, as in ``{"Y": [0, 33]}``. A number is
    that many people, drawn afresh for each run, as in ``{"Y": 1}``. Everybody else is in the
    class ``rest``, which by default is X. In a table with no X, it is the class that meetings
    use up and never make, such as the susceptible, or else the other of only two classes.
    The class ``of`` is also X by default, or the rest if there is no X.

    Attributes:
        rules: the table.
    """

    def __init__(
        self,
        rules: "Rules",
        graph: Any,
        people: Iterable[Hashable],
        ignore_weights: bool,
        per_tie: bool = False,
    ) -> None:
        if not isinstance(per_tie, bool | np.bool_):
            raise TypeError(_checks.refusal("per_tie", "True or False", per_tie))
        self.rules = rules
        self._graph = Graph(graph, people, ignore_weights)
        mean_degree = 2 * len(self._graph.ties) / len(self._graph.people)
        self._per_tie = per_tie
        self._divisor = 1.0 if per_tie else mean_degree + 1  # of a pair's rate, on one tie
        self._slots = Slots(rules._table, self._graph, self._divisor)

    @cached_property
    def people(self) -> tuple[Hashable, ...]:
        """Everybody's label."""
        return tuple(self._graph.people)

    def final_states(
        self,
        start: Mapping[str, Any],
        runs: int,
        *,
        rest: str | None = None,
        rng: Seed = None,
        progress: bool | None = None,
    ) -> dict[str, Integers]:
        """Each class's final count in many exact runs: a dict of arrays, by class.

        Args:
            start: who is in each class at first.
            runs: the number of runs, up to 10⁶. Runs × (the people and ties that a run
                touches) may be up to 10⁹, which is judged from the first runs.
            rest: the class of everybody who is not in the start.
            rng: a seed or a NumPy ``Generator``. By default every call differs.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        opening = self._start(start, rest)
        runs = _checks.count("runs", runs, most=MOST_RUNS)
        return self._final_counts(opening, runs, rng, progress)

    def sample_path(
        self,
        start: Mapping[str, Any],
        *,
        rest: str | None = None,
        times: ArrayLike | None = None,
        rng: Seed = None,
        progress: bool | None = None,
    ) -> dict[str, Floats | Integers]:
        """One exact run: a dict of arrays, for "time" and for each class's head count.

        The run stops at the last of the ``times``. Without them it must end, and is given up
        if it only goes round. With a cycle it may take up to 5 × 10⁶ jumps.

        Args:
            start: who is in each class at first.
            rest: the class of everybody who is not in the start.
            times: when to count the classes. By default, at time 0 and after every jump.
            rng: a seed or a NumPy ``Generator``. By default every call differs.
            progress: whether to show a progress bar. By default only a long job shows one.

        >>> from rumourlab import Rules
        >>> row = Rules({"Y + X -> Y + Y": 1}).on([("a", "b"), ("b", "c")])
        >>> row.sample_path({"Y": ["a"]})["Y"].tolist()
        [1, 2, 3]
        """
        opening = self._start(start, rest)
        asked = None if times is None else _checks.times("times", times)
        stretches = _runs.stretches(self._slots, opening, _checks.generator(rng))
        patience = Patience(self.rules._table, FOR_A_NETWORK)
        with progress_bar("sample path", progress, long_job=self._is_long(1)) as report:
            return self.rules._read_path(stretches, asked, patience, report)

    def chances(
        self,
        start: Mapping[str, Any],
        runs: int,
        *,
        rest: str | None = None,
        of: str | None = None,
        rng: Seed = None,
        progress: bool | None = None,
    ) -> dict[Hashable, float]:
        """The share of runs in which each person ends in one class: a dict, by person.

        Args:
            start: who is in each class at first.
            runs: the number of runs, with the limits of ``final_states``.
            rest: the class of everybody who is not in the start.
            of: the class to look for at the end.
            rng: a seed or a NumPy ``Generator``. By default every call differs.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        opening = self._start(start, rest)
        kind = self._counted(of, opening)
        runs = _checks.count("runs", runs, most=MOST_RUNS)
        times = np.zeros(len(self.people))
        for endings in self._endings(opening, runs, rng, progress):
            times += endings.times_in(kind)
        return dict(zip(self.people, (times / runs).tolist(), strict=True))

    def exact_law(
        self,
        start: Mapping[str, Any],
        *,
        rest: str | None = None,
        of: str | None = None,
        progress: bool | None = None,
    ) -> Law:
        """The law of the final count of one class.

        There may be up to 16 people, and 2 × 10⁶ states to follow. For a rumour that allows
        about a dozen people, however they are tied, and fewer if the table has a cycle.
        With a cycle, a run may take up to 10⁹ jumps on average.

        Args:
            start: who is in each class at first.
            rest: the class of everybody who is not in the start.
            of: the class to count at the end.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        size = len(self.people)
        if size > MOST_PEOPLE:
            raise ValueError(
                f"exact_law takes a network of at most {MOST_PEOPLE} people, and this "
                f"one has {size:,}. Use final_states or chances."
            )
        opening = self._start(start, rest)
        kind = self._counted(of, opening)
        if opening.ways() > MOST_STARTS:
            raise ValueError(
                f"This start can be drawn in {opening.ways():,} ways, and exact_law allows "
                f"{MOST_STARTS:,}. Name its people."
            )
        chain = NetworkChain(self.rules._table, self._slots, opening.every_state())
        long_job = size > 11 and len(self._graph.ties) > 2 * size
        with progress_bar("exact law", progress, long_job=long_job) as report:
            pmf = _solver.law(chain, kind, report)
        require_total_of_one(pmf)
        return Law(pmf, self.rules.classes[kind], everybody=size)

    def __repr__(self) -> str:
        people = "1 person" if len(self.people) == 1 else f"{len(self.people):,} people"
        ties = "1 tie" if len(self._graph.ties) == 1 else f"{len(self._graph.ties):,} ties"
        said = f"A network of {people} and {ties}"
        notes = list(self._graph.notes)
        if self._graph.dropped:
            notes.append(f"repeated ties and self-ties left out: {self._graph.dropped:,}")
        if notes:
            said += f" ({'; '.join(notes)})"
        if self._per_tie:
            return f"<{said}. Rates are per tie>"
        return f"<{said}. On a tie, rates are divided by {self._divisor:.4g} (mean degree + 1)>"

    def _kind(self, argument: str, name: str) -> int:
        if name not in self.rules.classes:
            allowed = f"one of the classes {', '.join(self.rules.classes)}"
            raise ValueError(_checks.refusal(argument, allowed, name))
        return self.rules.classes.index(name)

    def _start(self, start: object, rest: str | None) -> Start:
        table = self.rules._table
        entries = self.rules._entries(start)
        started = [kind for kind, _ in entries]
        others = plain_rest(table, set(started)) if rest is None else self._kind("rest", rest)
        if others is not None:
            opening = Start(self._graph, entries, others)
        else:
            # Any class will do, if the start leaves nobody out.
            opening = Start(self._graph, entries, started[0] if started else 0)
            if opening.has_rest:
                unused = [name for k, name in enumerate(table.classes) if k not in started]
                choices = " or ".join(f"rest={name!r}" for name in unused or table.classes)
                raise ValueError(
                    f"Which class is everybody in who is not in the start? Add {choices}."
                )
        warn_if_nobody_starts(opening, table)
        table.warn_of_idle_rules([opening.rest, *started])
        return opening

    def _counted(self, of: str | None, start: Start) -> int:
        """The class that a question about the ending is about."""
        if of is not None:
            return self._kind("of", of)
        if "X" in self.rules.classes:
            return self.rules.classes.index("X")
        if not start.has_rest:
            choices = " or ".join(f"of={name!r}" for name in self.rules.classes)
            raise ValueError(f"Which class should be counted at the end? Add {choices}.")
        return start.rest

    def _final_counts(
        self, start: Start, runs: int, rng: Seed, progress: bool | None
    ) -> dict[str, Integers]:
        parts = [endings.counts() for endings in self._endings(start, runs, rng, progress)]
        return self.rules._by_class(np.hstack(parts))

    def _endings(
        self, start: Start, runs: int, rng: Seed, progress: bool | None
    ) -> Iterator[Endings]:
        random = _checks.generator(rng)
        with progress_bar("runs", progress, long_job=self._is_long(runs)) as report:
            yield from _runs.endings(self._slots, start, runs, random, report)

    def _is_long(self, runs: int) -> bool:
        """Whether so many runs could take long, if they reached everybody."""
        size = self._slots.people + len(self._graph.ties)
        return (runs + 10) * size > LONG_JOB
