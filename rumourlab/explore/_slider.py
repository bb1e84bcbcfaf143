"""One slider of an explorer: the values that it stops at, and how each is written."""

import math
import warnings
from collections.abc import Iterable, Sized
from contextlib import suppress
from itertools import islice
from numbers import Real

import numpy as np

from .. import _checks
from .._display.frames import Steps
from ._steps import even_few, is_range, steps_of

MOST_VALUES = 1000


class Slider:
    """A slider for :func:`explore`, with a label and an opening value of your choice.

    Args:
        label: the text beside the slider.
        values: ``(min, max, step)``, with up to 100,000 steps, or a list of up to 1,000 values.
        start: the value at which it opens. By default that is the first.
        in_advance: the values to draw where there is no Python, as on the site and in a saved
            file. Both ends and ``start`` are added. By default that is all of a list, and an
            even few from ``(min, max, step)``.
    """

    def __init__(
        self,
        label: str,
        values: Iterable[object],
        *,
        start: object = None,
        in_advance: Iterable[object] | None = None,
    ) -> None:
        if not isinstance(label, str):
            raise TypeError(_checks.refusal("a slider's label", "text, such as 'ρ'", label))
        _query_a_pair(label, values)
        self.label = label
        self._steps: Steps | None = None
        self.values: list[object]
        if is_range(values):
            self._steps = steps_of(label, values)
            self.values = [self._steps.value(place) for place in range(self._steps.last + 1)]
        else:
            self.values = _listed(f"the slider {label}", values)
        self.texts = [_text(value) for value in self.values]
        self._opening = 0 if start is None else self._position_of("start", start)
        self._chosen = self._choose(in_advance)

    def _choose(self, in_advance: Iterable[object] | None) -> list[int] | None:
        """The places to draw in advance, or None if an even few will do."""
        if in_advance is not None:
            places = {0, self._opening, len(self.values) - 1}
            for value in _listed("in_advance", in_advance):
                places.add(self._position_of("each of in_advance", value))
            return sorted(places)
        if self._steps is None:
            return list(range(len(self.values)))
        return None

    def _places_in_advance(self, most: int) -> list[int]:
        """The chosen places, or else an even few, up to ``most``."""
        if self._chosen is not None:
            return self._chosen
        assert self._steps is not None
        return even_few(self._steps, self._opening, most)

    def _position_of(self, name: str, wanted: object) -> int:
        for position, value in enumerate(self.values):
            if _same(value, wanted):
                return position
        allowed = f"a value of the slider {self.label}"
        raise ValueError(_checks.refusal(name, allowed, wanted))


def _query_a_pair(label: str, values: object) -> None:
    """Catch what ``ipywidgets.interact`` would take for (min, max)."""
    if not isinstance(values, tuple) or not all(isinstance(value, Real) for value in values):
        return
    if len(values) == 2 and values[0] < values[1]:
        warnings.warn(
            f"The slider {label} has just the two stops {values}. For those between them, "
            "give (min, max, step). For two, use square brackets.",
            stacklevel=3,
        )


def _listed(name: str, values: Iterable[object]) -> list[object]:
    """The values in a list, with Python's own numbers in place of NumPy's."""
    allowed = f"a list of 1 to {MOST_VALUES:,} values"
    if isinstance(values, str) or not np.iterable(values):
        raise TypeError(_checks.refusal(name, allowed, values))
    listed = []
    for value in islice(values, MOST_VALUES + 1):  # no further, for they may never end
        if isinstance(value, np.generic):
            value = value.item()
        listed.append(value)
    if not listed:
        raise ValueError(_checks.refusal(name, allowed, values))
    if len(listed) > MOST_VALUES:
        size, things = len(listed), "values or more"
        if isinstance(values, Sized):
            with suppress(OverflowError):  # a range may be too long for len
                size, things = len(values), "values"
        raise ValueError(_checks.size_refusal(name, allowed, size, things))
    return listed


def _text(value: object) -> str:
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:,.10g}"
    return str(getattr(value, "__name__", value))  # a preset by its name


def _same(a: object, b: object) -> bool:
    if isinstance(a, Real) and isinstance(b, Real):
        return math.isclose(a, b)
    return bool(a == b)
