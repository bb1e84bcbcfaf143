"""Ties from a networkx graph, an array or a list of pairs. Labels are taken as they are."""

import reprlib
from array import array
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from numbers import Number
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .... import _checks
from ...._checks import Integers
from .labels import checked, heading_words

MOST_TIES = 5 * 10**6
ANSWERS = {"0", "1", "0.0", "1.0", "no", "yes", "false", "true"}
WEIGHT_NAMES = {"weight", "weights", "value", "strength"}
NO_WEIGHTS = (
    "and here every tie is used equally often. "
    "If that will do, write rules.on(..., ignore_weights=True)."
)
IF_MATRIX = "If this is a matrix, give networkx.from_numpy_array(numpy.array(matrix))."


Columns = tuple[Any, Any] | None  # two headings, or two places


class Reading(NamedTuple):
    """The labels, in order of appearance, and for each pair a row of two places among them."""

    labels: Sequence[Hashable]
    ends: Integers


@dataclass
class Remarks:
    """Short ``notes`` for a network's repr, and ``doubts``, which are warnings."""

    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def choice(rows: Sequence[Any], places: Sequence[int]) -> str:
    """Show which two columns are taken for the people, and how to choose."""
    first = rows[0] if len(rows) else []
    people = " and ".join(repr(first[place]) for place in places if place < len(first))
    return (
        f"The first rows are:{shown(rows)}\nThe guess is that {people} are the people. If so, "
        f"add columns={tuple(places)}. If not, give the right two columns, by their headings "
        "or by their places from 0. The others are then ignored."
    )


def shown(rows: Sequence[Any]) -> str:
    return "".join(f"\n  {reprlib.repr(list(row))}" for row in rows[:3])


def check_size(ties: int) -> None:
    _checks.count("the number of ties", ties, least=0, most=MOST_TIES)


def read_networkx(graph: Any, ignore_weights: bool, remarks: Remarks) -> Reading:
    """This goes through each person's friends, which is far quicker than ``graph.edges``."""
    if graph.is_directed():
        raise ValueError(
            "This graph is directed, and a tie here works both ways. "
            "If that will do, give graph.to_undirected()."
        )
    nodes = list(graph)
    if graph.is_multigraph():
        return _read_with_attributes(graph, ignore_weights, remarks)
    labels: Sequence[Hashable]
    if _are_numbered(nodes):
        labels = range(len(nodes))
        friendships = graph.adjacency()
    else:
        labels = [checked(node) for node in nodes]
        friendships = _in_numbers(graph)

    ends = []
    for person, friends in friendships:
        for friend in friends:
            if friend < person:
                continue  # each tie is listed at both of its ends
            if friends[friend] and not ignore_weights and _has_weight(friends[friend]):
                return _read_with_attributes(graph, ignore_weights, remarks)
            ends.append(person)
            ends.append(friend)
    check_size(len(ends) // 2)
    return Reading(labels, np.fromiter(ends, np.intp, len(ends)).reshape(-1, 2))


def _read_with_attributes(graph: Any, ignore_weights: bool, remarks: Remarks) -> Reading:
    """Only networkx's own ``weight`` is refused. Another attribute may mean anything."""
    reading = read_pairs(graph.edges(data="weight", default=1), ignore_weights, graph)
    for one, other, detail in graph.edges(data=True):
        if not ignore_weights and _has_weight(detail):
            remarks.doubts.append(
                f"The tie of {one!r} and {other!r} seems to have a weight, in "
                f"{reprlib.repr(detail)}, {NO_WEIGHTS}"
            )
            break
    return reading


def _are_numbered(labels: list[Any]) -> bool:
    """Whether they are 0, 1, 2 and so on."""
    try:
        numbers = array("Q", labels)
    except (TypeError, OverflowError):
        return False
    return np.array_equal(numbers, np.arange(len(labels)))


def _in_numbers(graph: Any) -> Iterator[tuple[int, dict[int, Any]]]:
    """As ``graph.adjacency()``, with each label replaced by its position."""
    numbers = {label: number for number, label in enumerate(graph)}
    for label, friends in graph.adjacency():
        yield numbers[label], {numbers[friend]: detail for friend, detail in friends.items()}


def read_edge_view(edges: Any, ignore_weights: bool) -> Reading:
    """``G.edges``, which has the ties of ``G`` but not its loners."""
    if type(edges).__name__.startswith(("Out", "In")):
        raise ValueError(
            "These edges are directed, and a tie here works both ways. "
            "If that will do, give graph.to_undirected()."
        )
    return read_pairs(edges.data(), ignore_weights)


def read_array(
    array: NDArray[Any], columns: Columns, ignore_weights: bool, remarks: Remarks
) -> Reading:
    """An array of numbers with a row for each tie."""
    rows, width = array.shape
    first_rows = array[:3].tolist()
    if columns:
        picked(first_rows[0], 1, columns)  # which refuses columns that are not there
    elif rows == 2 and width > 3:
        raise ValueError("This array has a column for each tie, and needs a row. Give array.T.")
    elif width < 2 or (width == rows > 3) or _is_matrix_of_three(array):
        raise ValueError(
            f"An array needs a row for each tie, but this is {rows:,} × {width:,}. {IF_MATRIX}"
        )
    elif width > 2:
        said = f"There are more than two columns. {choice(first_rows, (0, 1))}"
        if width > 3 or not (ignore_weights or np.all(array[:, 2] == 1)):
            raise ValueError(said)
        remarks.doubts.append(said)
    check_size(rows)
    pairs = array[:, list(columns or (0, 1))]
    is_faulty = np.isnan(pairs).any(axis=1)
    if is_faulty.any():
        checked(np.nan, f"a label in tie {is_faulty.argmax() + 1:,}")

    values, first_seen, places = np.unique(pairs, return_index=True, return_inverse=True)
    in_order = first_seen.argsort()
    numbers = in_order.argsort().astype(np.int32)
    return Reading(values[in_order].tolist(), numbers[places].reshape(-1, 2))


def read_pairs(ties: Iterable[Any], ignore_weights: bool, first: Iterable[Any] = ()) -> Reading:
    """Pairs, or triples that end in a weight. The people in ``first`` are numbered first."""
    if isinstance(ties, Collection):
        check_size(len(ties))
    if isinstance(ties, list | tuple) and _is_matrix_of_three(ties):
        raise ValueError(f"These three rows look more like a matrix than ties. {IF_MATRIX}")
    numbers = {checked(label): number for number, label in enumerate(first)}
    ends = array("i")
    for row, tie in enumerate(ties, start=1):
        if row > MOST_TIES:
            raise ValueError(
                f"A network may have at most {MOST_TIES:,} ties, and this one has "
                f"{row:,} or more."
            )
        for label in _two_people(tie, row, ignore_weights):
            if type(label) not in (int, str):
                label = checked(label, f"a label in tie {row:,}")
            ends.append(numbers.setdefault(label, len(numbers)))
    return Reading(list(numbers), np.array(ends).reshape(-1, 2))


def read_list(
    ties: Iterable[Any], columns: Columns, ignore_weights: bool, remarks: Remarks
) -> Reading:
    """As ``read_pairs``, for a reader's own list, which may have more columns or a header."""
    if columns:
        ties = (picked(tie, row, columns) for row, tie in enumerate(ties, start=1))
    elif isinstance(ties, list | tuple) and ties and not _is_matrix_of_three(ties):
        first = ties[0]
        if (
            type(first) in (list, tuple)
            and len(first) == 3
            and type(first[1]) is type(first[2])
        ):
            said = f"There are more than two columns. {choice([first], (0, 1))}"
            if not ignore_weights and not _is_one(first[2]):
                raise ValueError(said)
            remarks.doubts.append(said)
    reading = read_pairs(ties, ignore_weights)
    if len(reading.ends) > 1:
        first, last = ([reading.labels[k] for k in reading.ends[end]] for end in (0, -1))
        is_headed = heading_words(first) - heading_words(last)
        if is_headed and not np.isin(reading.ends[1:], reading.ends[0]).any():
            remarks.doubts.append(
                f"The first pair, {tuple(first)!r}, counts as two people. If it is a header, "
                "leave it out."
            )
    return reading


def picked(tie: Any, row: int, columns: tuple[Any, Any]) -> tuple[Any, Any]:
    try:
        if not isinstance(tie, str):
            return tie[columns[0]], tie[columns[1]]
    except (LookupError, TypeError):
        pass
    raise ValueError(f"Tie {row:,}, {reprlib.repr(tie)}, has no columns {columns}.")


def answers_doubt(reading: Reading) -> str | None:
    """A warning if the pairs look like a list of people, each with a yes or a no."""
    rows = len(reading.ends)
    if not 3 <= rows <= len(reading.labels):
        return None
    firsts, seconds = reading.ends.T
    answers = [reading.labels[person] for person in np.unique(seconds)]
    if not all(str(answer).lower() in ANSWERS for answer in answers):
        return None
    is_a_star = len(answers) == 1 and not isinstance(reading.labels[firsts[0]], str)
    if is_a_star or len(np.unique(firsts)) < rows:
        return None
    return (
        f"The second column holds only {' and '.join(map(repr, answers))}, and no name comes "
        "twice in the first. Is this a list of people, each with a yes or a no? It was read "
        "as ties, which need two people in each row."
    )


def _two_people(tie: Any, row: int, ignore_weights: bool) -> tuple[Any, ...]:
    is_plain = type(tie) in (tuple, list)  # the usual case, and quick to check
    if not is_plain and (isinstance(tie, str | bytes | Mapping) or not np.iterable(tie)):
        fault = _checks.refusal(f"Tie {row:,}", "a pair of people", tie)
        if isinstance(tie, str):
            fault += " If these are lines of text, give '\\n'.join(lines)."
        if isinstance(tie, Mapping):
            fault += " If these are records, give pandas.DataFrame(records)."
        raise TypeError(fault)
    parts = tuple(tie)
    if len(parts) == 2:
        return parts
    if len(parts) != 3:
        fault = _checks.refusal(f"Tie {row:,}", "a pair of people", tie)
        raise ValueError(
            f"{fault} Say which two, as in columns=(0, 1). {IF_MATRIX}"
            if len(parts) > 3
            else fault
        )
    if not ignore_weights and _has_weight(parts[2]):
        raise ValueError(
            f"Tie {row:,}, of {parts[0]!r} and {parts[1]!r}, has the weight {parts[2]!r}, "
            f"{NO_WEIGHTS}"
        )
    return parts[:2]


def _has_weight(detail: Any) -> bool:
    """Whether a tie's third part, a number or a dict of networkx's, makes it unlike others."""
    if not hasattr(detail, "items"):
        return not _is_one(detail)
    for name, value in detail.items():
        if str(name).lower() in WEIGHT_NAMES and not _is_one(value):
            return True
    return False


def _is_one(weight: Any) -> bool:
    try:
        return bool(weight == 1)
    except (TypeError, ValueError):  # pandas' NA, or an array, is neither true nor false
        return False


def _is_matrix_of_three(rows: Any) -> bool:
    """Three triples could be ties with weights, but hardly if they hold only 0 and 1."""
    if len(rows) != 3:
        return False
    if not all(isinstance(row, Collection) and len(row) == 3 for row in rows):
        return False
    return all(isinstance(cell, Number | np.bool_) and cell in (0, 1) for cell in chain(*rows))
