"""Whatever was given as a network, as numbered people and their ties.

``objects`` reads graphs, arrays and lists. ``text`` cuts a file or pasted text into rows, and
``sheet`` finds the ties in those, or in a DataFrame's, below their ``top``. ``labels`` looks
for slips. Whatever is dropped or chosen on a guess is named in a warning.
"""

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from .... import _checks
from ...._checks import Integers
from . import labels, objects, sheet
from .objects import Columns, Reading, Remarks

MOST_PEOPLE = 10**6
WANTED = (
    "a networkx graph, a file, text, a DataFrame, "
    "or a list of pairs such as [('a', 'b'), ('b', 'c')]"
)
CONVERSIONS = {  # by the package that an object comes from
    "scipy": "networkx.from_scipy_sparse_array(matrix)",
    "igraph": "graph.to_networkx()",
    "rustworkx": "list(graph.edge_list())",
    "graph_tool": "graph.get_edges()",
}


class Graph:
    """Everywhere else a person is their position in ``people``.

    Attributes:
        people: their labels.
        ties: a row for each tie, with the smaller number first.
        dropped: how many of the pairs given were repeats, or tied a person to themselves.
        notes: short phrases on how the input was read, for the network's repr.
    """

    def __init__(
        self, given: Any, others: Iterable[Hashable], ignore_weights: bool, columns: Any = None
    ) -> None:
        if isinstance(others, str) or not np.iterable(others):
            raise TypeError(_checks.refusal("people", "a list of labels", others))
        listed = [labels.checked(label) for label in others]
        remarks = Remarks()
        reading = _read(given, listed, _checked(columns), ignore_weights, remarks)

        if _is_networkx(given) and not listed:
            self.people = reading.labels
        elif _is_networkx(given):
            self.people = list(dict.fromkeys([*reading.labels, *listed]))
        else:
            self.people = list(dict.fromkeys([*listed, *reading.labels]))
        if not self.people:
            raise ValueError("No ties were found, so the number of people would be 0.")
        _checks.count("the number of people in the network", len(self.people), most=MOST_PEOPLE)

        ends = reading.ends
        if listed or len(self.people) != len(reading.labels):
            numbers = [self.numbers[label] for label in reading.labels]
            ends = np.array(numbers, dtype=np.int32)[ends]
        self.ties = _distinct_ties(ends, len(self.people))
        self.dropped = len(ends) - len(self.ties)
        self.notes = remarks.notes

        doubts = [*remarks.doubts, labels.slip(self.people)]
        if _package_of(given) != "networkx" and not _is_networkx(given):  # which has no columns
            doubts.append(objects.answers_doubt(reading))
        with warnings.catch_warnings():  # so that a cell that is run again warns again
            for doubt in filter(None, doubts):
                warnings.warn(doubt, stacklevel=4)

    def number_of(self, label: Any) -> int | None:
        """A label's position, or None if it is nobody's."""
        if type(label) is int and 0 <= label < len(self.people):
            person = self.people[label]
            if type(person) is int and person == label:
                return label  # as is usual in a large network, where ``numbers`` is slow
        try:
            return self.numbers.get(label)
        except TypeError:  # a list, say, which can be nobody's label
            return None

    @cached_property
    def numbers(self) -> dict[Hashable, int]:
        """Each label's position."""
        return {label: number for number, label in enumerate(self.people)}


def _checked(columns: Any) -> Columns:
    if columns is None:
        return None
    pair = tuple(columns) if np.iterable(columns) and not isinstance(columns, str) else ()
    are_headings = all(isinstance(column, str) for column in pair)
    are_places = all(isinstance(column, int | np.integer) and column >= 0 for column in pair)
    if not (are_headings or are_places) or len(set(pair)) != 2 or len(pair) != 2:
        allowed = "two headings, or two places counted from 0, such as (1, 2)"
        raise ValueError(_checks.refusal("columns", allowed, columns))
    return pair


def _read(
    given: Any, others: list[Hashable], columns: Columns, ignore_weights: bool, remarks: Remarks
) -> Reading:
    """Objects are known by their look, so that neither networkx nor pandas is imported."""
    package = _package_of(given)
    if _is_networkx(given):
        if columns:
            raise ValueError("A networkx graph has no columns. Leave that argument out.")
        return objects.read_networkx(given, ignore_weights, remarks)
    if package == "networkx" and type(given).__name__.endswith("EdgeView"):
        return objects.read_edge_view(given, ignore_weights)
    if hasattr(given, "itertuples"):
        return sheet.read_frame(given, columns, ignore_weights, remarks)
    if isinstance(given, str | bytes | os.PathLike) or hasattr(given, "read"):
        return sheet.read_text(given, others, columns, ignore_weights, remarks)
    if _is_array_of_numbers(given):
        return objects.read_array(np.asarray(given), columns, ignore_weights, remarks)

    fault = _checks.refusal("graph", WANTED, given)
    conversion = (
        "table.to_pandas()" if hasattr(given, "to_pandas") else CONVERSIONS.get(package)
    )
    if isinstance(given, Mapping) and not conversion:
        raise TypeError(f"{fault} If it lists each person's friends, give networkx.Graph(it).")
    if conversion:  # another package's object is taken only if going through it gives pairs
        name = type(given).__name__
        remarks.doubts.append(f"This {name} was read as pairs. To be sure, give {conversion}.")
        try:
            return objects.read_list(given, columns, False, remarks)
        except (TypeError, ValueError) as error:
            raise TypeError(f"{fault} Give {conversion}.") from error
    if not np.iterable(given):
        raise TypeError(fault)
    return objects.read_list(given, columns, ignore_weights, remarks)


def _package_of(given: Any) -> str:
    return type(given).__module__.partition(".")[0]


def _is_networkx(given: Any) -> bool:
    return hasattr(given, "is_directed") and hasattr(given, "adjacency")


def _is_array_of_numbers(given: Any) -> bool:
    if not isinstance(given, np.ndarray) or np.ma.is_masked(given):
        return False
    return given.ndim == 2 and given.size > 0 and given.dtype.kind in "iuf"


def _distinct_ties(ends: Integers, people: int) -> Integers:
    """Each tie is written as one number, and sorting brings its repeats together."""
    one, other = ends[ends[:, 0] != ends[:, 1]].T
    codes = np.minimum(one, other) * np.int64(people) + np.maximum(one, other)
    codes.sort()
    is_new = np.diff(codes, prepend=-1) > 0
    return np.column_stack(np.divmod(codes[is_new], people)).astype(np.intc)
