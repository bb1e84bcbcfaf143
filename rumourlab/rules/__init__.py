"""Any table of meetings, by the same three routes as the paper's model.

``Rules`` checks its arguments, and hands the work on:

- ``_reading`` turns text into rules, and ``_table`` turns rules into arrays.
- ``_limit`` finds the limit, from the differential equation in ``_fluid``. ``_few`` judges
  what a few people can do to it, and ``_troughs`` what rests on a tiny share.
- ``_exact`` codes a crowd's states as a ``_chain``, from which ``_solver`` finds the exact law.
  With a cycle it calls on ``_visits`` and ``_strike``.
- ``_path`` simulates one run, and ``_runs`` the endings of many.
- ``_endless`` judges when a run may never end, and words the refusal.
- ``network`` does all but the limit for people who meet only along their ties.
"""

import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _checks
from .._checks import Floats, Integers, Seed
from .._progress import Report, progress_bar
from ..exact import Law
from ..model import Model, require_model
from . import _exact, _fluid, _limit, _path, _runs, _troughs
from ._endless import Patience
from ._table import Table
from ._troughs import SmallShareWarning

if TYPE_CHECKING:
    from .network import Network

__all__ = ["Network", "Rules", "RulesLimit", "SmallShareWarning"]

_Value = TypeVar("_Value")


def __getattr__(name: str) -> Any:
    """The networks are loaded on first use."""
    if name == "network":
        return import_module(f"{__name__}.network")
    if name == "Network":
        return import_module(f"{__name__}.network").Network
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


@dataclass(frozen=True, eq=False)
class RulesLimit:
    """How a very large population ends, and the normal limit of √population × (share − limit).

    Attributes:
        shares: the final share of each class.
        variances: the variance of that normal limit, for each class. If luck in the early mix
            of the few outweighs 1/√population, there is no such limit. Then it is ``inf``
            where that luck is seen to matter, and ``nan`` for the other classes that remain.
        cov: its covariance matrix, in the order of the classes.
        take_off: the chance that one starter, of the class ``started_by``, takes off. The
            shares and variances describe only the runs that do. It is None if they rest on no
            take-off: without ``started_by``, or if the few make no difference.
    """

    shares: dict[str, float]
    variances: dict[str, float]
    cov: Floats
    take_off: float | None = None
    _without_take_off: dict[str, float] | None = None

    def take_off_cutoff(self, n: int, *, of: str) -> float:
        """The head count halfway between a class's endings with and without take-off.

        A run has taken off if it ends on the same side of this as ``n * shares[of]``. That is
        *below* it for a class that take-off drains, such as the ignorants, and so suits
        ``Law.given_below``. It is *above* it for one that take-off fills, such as the stiflers.

        Args:
            n: the number of people in all classes.
            of: the class to count at the end.

        >>> epidemic = Rules({"I + S -> 2 I": 2, "I -> R": 1})
        >>> end = epidemic.limit({"S": 1}, started_by="I")
        >>> round(end.take_off_cutoff(1000, of="S")), round(end.take_off_cutoff(1000, of="R"))
        (602, 398)
        """
        n = _checks.count("n", n, most=10**15)
        if not isinstance(of, str) or of not in self.shares:
            raise ValueError(_checks.refusal("of", f"one of {', '.join(self.shares)}", of))
        if self._without_take_off is None:
            raise ValueError(
                "This limit rests on no take-off, so it has no cutoff. For that, it must be "
                "started_by a class that has no share, and multiplies."
            )
        with_it, without_it = self.shares[of], self._without_take_off[of]
        if abs(with_it - without_it) < 1e-9:
            raise ValueError(f"{of} ends with the same share, take-off or not. Count another.")
        return n * (with_it + without_it) / 2

    def __repr__(self) -> str:
        lines = ["<RulesLimit: each class's share, and its variance"]
        for name, share in self.shares.items():
            lines.append(f"  {name}: {share:z.6g}, {self.variances[name]:z.6g}")
        if self.take_off is not None:
            lines.append(f"  given take-off (chance {self.take_off:.6g})")
        return "\n".join(lines) + ">"

    def _repr_markdown_(self) -> str:
        lines = ["| in the limit | share | variance |", "|:--|--:|--:|"]
        for name, share in self.shares.items():
            lines.append(f"| `{name}` | {share:z.6g} | {self.variances[name]:z.6g} |")
        if self.take_off is not None:
            lines.append(
                f"\nGiven take-off, whose chance from one starter is {self.take_off:.6g}."
            )
        return "\n".join(lines)


class Rules:
    """A dict from rules to their rates, with up to 12 classes and 100 rules.

    A rule has one person on each side, or two, and the sides match by position. One person
    follows a rule at its rate, and each *pair* at the rate divided by the population. A
    ``start`` is a dict by class, and the classes that it leaves out are empty.

    If people can return to a class that they have left, the table has a *cycle*, and its runs
    may never end. Where they do not end, or would take for ever, a question about the ending
    raises a :class:`ModelError`. ``fluid_path`` needs no ending, and nor does ``sample_path``
    with times.

    A class may all but die out, and then multiply again. A real crowd would lose it. So if
    its share was below 10⁻⁶, ``limit`` and ``fluid_path`` give a :class:`SmallShareWarning`
    that says how large a crowd they need. If it was too small to follow, they refuse.

    For bystanders V, who count in the population and do nothing, add the rule ``"V -> V": 0``.
    A rule that needs a class which is neither in the start nor made by any rule draws a
    warning. If that class is meant to be empty, put it in the start with 0.

    Args:
        rules: the rate of each rule, which is 0 or more. A rule is text, such as
            ``"Y + X -> Y + Y"`` or ``"Y -> Z"``, and ``2 Y`` is short for ``Y + Y``.

    >>> Rules({"I + S -> 2 I": 2, "I -> R": 1})
    I + S → I + I   at rate 2·I·S / population
    I → R           at rate I
    """

    def __init__(self, rules: Mapping[str, float]) -> None:
        self._table = Table(rules)

    @classmethod
    def of(cls, model: Model) -> "Rules":
        """The paper's model, with the classes Y, X, U and Z.

        A table divides each pair's rate by the population, and the paper does not. So the
        endings have the same law, but each time is the population times as long as in
        :func:`sample_path`. To match them, multiply ``lam`` here by the population.

        Args:
            model: the model, such as ``daley_kendall()``.
        """
        require_model(model)
        rates = {
            "Y + X -> Y + Y": model.delta,
            "Y + X -> Y + U": 1 - model.delta,
            "Y + Y -> Z + Z": model.theta1,
            "Y + Y -> Z + Y": 2 * model.theta2,  # either of the two may be the one who stops
            "Y + U -> Z + U": model.gamma,
            "Y + Z -> Z + Z": model.gamma,
        }
        return cls({rule: model.lam * rate for rule, rate in rates.items()})

    @property
    def classes(self) -> tuple[str, ...]:
        """The names, in order of first appearance."""
        return self._table.classes

    def limit(self, start: Mapping[str, float], *, started_by: str | None = None) -> RulesLimit:
        """How a very large population ends.

        Where the limit theorems do not apply, this raises a :class:`ModelError` that says why.

        If other rules act from the start and compete with the few, as vaccination does with an
        epidemic, the ending depends on the size of the crowd. Give the few a share instead.
        A few who would affect hardly anybody in that time are left out.

        Args:
            start: the share of each class. The shares must add up to 1.
            started_by: a class to which a few people are added. We suppose that they
                take off, and the result's ``take_off`` is the chance that one of them would.

        >>> epidemic = Rules({"I + S -> 2 I": 2, "I -> R": 1})
        >>> round(epidemic.limit({"S": 1}, started_by="I").variances["S"], 6)
        0.832854
        """
        shares, seed = self._shares("limit", start, started_by)
        ending = _limit.solve(self._table, shares, seed)
        _troughs.warn(ending.troughs)
        final_shares = self._by_class(ending.shares.tolist())
        variances = self._by_class(ending.cov.diagonal().tolist())
        without = None
        if ending.without_take_off is not None:
            without = self._by_class(ending.without_take_off.tolist())
        return RulesLimit(final_shares, variances, ending.cov, ending.take_off, without)

    def fluid_path(self, shares: Mapping[str, float], times: ArrayLike) -> dict[str, Floats]:
        """A very large population over time: a dict of arrays, for "time" and each share.

        It solves the differential equation, on the same clock as ``sample_path``.

        Args:
            shares: the share of each class at time 0. The shares must add up to 1.
            times: when to give the shares.

        >>> forgetting = Rules({"Y + X -> Y + Y": 2, "Y -> X": 1})
        >>> forgetting.fluid_path({"X": 0.99, "Y": 0.01}, [0, 5, 50])["Y"].round(3).tolist()
        [0.01, 0.376, 0.5]
        """
        start, _ = self._shares("fluid_path", shares)
        asked = _checks.times("times", times)
        path, troughs = _fluid.shares_at(self._table, start, asked.ravel())
        _troughs.warn(troughs)
        return self._over_time(asked, path)

    def exact_law(
        self, start: Mapping[str, int], *, of: str, progress: bool | None = None
    ) -> Law:
        """The law of the final count of one class.

        There may be up to 10⁴ people, and 2 × 10⁷ ways to share them among the classes: that
        allows about 6,000 people in three classes, 490 in four and 70 in six. With a cycle
        the limits are 445, 61 and 12, and a run may take up to 10⁹ jumps on average.

        Every chance above 1e-280 is right to 1e-8 relative, for any crowd in three classes,
        and up to 5 × 10⁶ ways in more: 308 people in four classes, and 53 in six. Beyond
        that, flows of chance below 1e-30 are dropped, and the far tails are 0.

        Args:
            start: the head count of each class.
            of: the class to count at the end.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        counts = self._counts(start, most=10**4)
        kind = self._index(of)
        long_job = False
        if not self._table.has_cycle:
            states = _exact.states(self._table, counts)
            if states > 2 * 10**7:
                raise ValueError(
                    f"{counts.sum():,} people can be in {states:.2g} states, and exact_law "
                    "allows 2e+07. Take fewer people or classes, or use final_states."
                )
            long_job = states > 3e6
        with progress_bar("exact law", progress, long_job=long_job) as report:
            pmf = _exact.law(self._table, counts, kind, report)
        return Law(pmf, self.classes[kind], everybody=int(counts.sum()))

    def final_states(
        self,
        start: Mapping[str, int],
        runs: int,
        *,
        rng: Seed = None,
        progress: bool | None = None,
    ) -> dict[str, Integers]:
        """Each class's final count in many exact runs: a dict of arrays, by class.

        With a cycle, it may give up on a run that goes round for over 256,000 jumps.

        Args:
            start: the head count of each class, with up to 10⁷ people in all.
            runs: the number of runs, up to 10⁶.
            rng: a seed or a NumPy ``Generator``. By default every call differs.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        counts = self._counts(start, most=10**7)
        runs = _checks.count("runs", runs, most=10**6)
        random = _checks.generator(rng)
        work = (runs + 1000) * float(counts.sum())
        long_job = work > 5e7
        with progress_bar("final states", progress, long_job=long_job) as report:
            ends = _runs.final_states(self._table, counts, runs, random, report)
        return self._by_class(ends)

    def sample_path(
        self,
        start: Mapping[str, int],
        *,
        times: ArrayLike | None = None,
        rng: Seed = None,
        progress: bool | None = None,
    ) -> dict[str, Floats | Integers]:
        """One exact run: a dict of arrays, for "time" and for each class's head count.

        A pair's rate is divided by the population. So for ``Rules.of(model)``, each time is the
        population times as long as in ``rumourlab.sample_path(model, n)``.

        With a cycle the run stops at the last of the ``times``, and may take up to 5 × 10⁶
        jumps. Without ``times`` it must end, and is given up if it only goes round.

        Args:
            start: the head count of each class, with up to 10⁶ people in all.
            times: when to count the classes. By default, at time 0 and after every jump.
            rng: a seed or a NumPy ``Generator``. By default every call differs.
            progress: whether to show a progress bar. By default only a long job shows one.
        """
        counts = self._counts(start, most=10**6)
        random = _checks.generator(rng)
        long_job = counts.sum() > 2e5
        asked = None if times is None else _checks.times("times", times)
        with progress_bar("sample path", progress, long_job=long_job) as report:
            stretches = _path.of_crowd(self._table, counts, random, report)
            return self._read_path(stretches, asked, Patience(self._table), report)

    def on(
        self,
        graph: Any,
        *,
        people: Iterable[Hashable] = (),
        ignore_weights: bool = False,
        per_tie: bool = False,
    ) -> "Network":
        """These rules among people who meet only along the ties of ``graph``.

        A tie works both ways, and all ties are used equally often. A repeated tie counts
        once, and one from a person to themselves not at all. There may be up to 10⁶ people
        and 5 × 10⁶ ties. Print the network to see how its ties were read.

        Args:
            graph: the ties, in any of these forms. Text with two names on each line, as
                pasted from a spreadsheet, with a tab, comma, semicolon or spaces between
                them. A file of such text, as a ``Path`` or as a ``str`` that names it. A
                DataFrame with a tie in each row. An undirected networkx graph, or its
                ``edges``. A list or an array of pairs, in which any label that could be a
                dict's key will do for a person.
            people: any others, who have no ties and so are in no pair.
            ignore_weights: ties with weights are refused, unless this says to ignore them.
            per_tie: whether a pair's rate is the rate on each tie, as is usual for epidemics
                on networks. By default it is divided by (the mean number of ties a person
                has + 1), so that a network in which everybody is tied is the crowd.

        >>> calls = Rules({"Y + X -> Y + Y": 1, "Y + Y -> Z + Y": 2, "Y + Z -> Z + Z": 1})
        >>> path = calls.on([("a", "b"), ("b", "c"), ("c", "d")])
        >>> path.exact_law({"Y": ["a"]}).pmf.round(6).tolist()
        [0.25, 0.25, 0.5, 0.0]
        """
        from .network import Network

        return Network(self, graph, people, ignore_weights, per_tie)

    def __repr__(self) -> str:
        return str(self._table)

    def _by_class(self, values: Iterable[_Value]) -> dict[str, _Value]:
        return dict(zip(self.classes, values, strict=True))

    def _read_path(
        self,
        stretches: Iterator[_path.Path],
        asked: Floats | None,
        patience: Patience,
        report: Report,
    ) -> dict[str, Any]:
        """What ``sample_path`` returns: the whole run, or its counts at the ``asked`` times."""
        if asked is None:
            times, counts = _path.whole_path(stretches, patience, report)
            return self._over_time(times, counts)
        counts = _path.counts_at(self._table, stretches, asked.ravel(), report)
        return self._over_time(asked, counts)

    def _over_time(self, time: Floats, path: NDArray[Any]) -> dict[str, Any]:
        """A dict of the ``time``, and of each class's row of the ``path`` in the same shape."""
        rows = path.reshape(len(self.classes), *time.shape)
        return {"time": time, **self._by_class(rows)}

    def _index(self, name: object, *, in_start: bool = False) -> int:
        """The number of the class that has this name."""
        message = f"No rule has the class {name!r}. They have {', '.join(self.classes)}."
        if isinstance(name, str):
            tidy = unicodedata.normalize("NFC", name)
            if tidy in self.classes:
                return self.classes.index(tidy)
            if in_start:
                idle_rule = f"{name} -> {name}"
                message += f" For a class that does nothing, add the rule {idle_rule!r}: 0."
        raise ValueError(message)

    def _entries(self, start: object) -> list[tuple[int, object]]:
        """The number of each class in the start, with the value that it is given."""
        if not isinstance(start, Mapping):
            raise TypeError(_checks.refusal("start", "a dict by class, like {'X': 1}", start))
        return [(self._index(name, in_start=True), value) for name, value in start.items()]

    def _shares(
        self, caller: str, start: object, started_by: str | None = None
    ) -> tuple[Floats, int | None]:
        """The share of each class, and the number of the class that it is ``started_by``."""
        entries = self._entries(start)
        shares = np.zeros(len(self.classes))
        for k, value in entries:
            label = f"{caller}'s share of {self.classes[k]}"
            shares[k] = _checks.probability(label, value, zero=True)
        total = shares.sum()
        if abs(total - 1) > 1e-6:
            raise ValueError(f"The shares must add up to 1, and not {total:g}.")
        named = [k for k, _ in entries]
        seed = None
        if started_by is not None:
            seed = self._index(started_by)
            named.append(seed)
        self._table.warn_of_idle_rules(named)
        return shares / total, seed

    def _counts(self, start: object, most: int) -> Integers:
        """The head count of each class, with at ``most`` so many people in all."""
        counts = np.zeros(len(self.classes), dtype=np.intp)
        entries = self._entries(start)
        for k, value in entries:
            label = f"the count of {self.classes[k]}"
            counts[k] = _checks.count(label, value, least=0, most=most)
        _checks.count("the population", counts.sum(), most=most)
        named = [k for k, _ in entries]
        self._table.warn_of_idle_rules(named)
        return counts
