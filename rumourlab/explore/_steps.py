"""A slider given as (min, max, step), and the few of its steps that are drawn in advance."""

import math
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeGuard

from .. import _checks
from .._display.frames import Steps

MOST_STEPS = 100_000
SLACK = 1e-6  # of a step: by rounding, (0.3 - 0) / 0.1 falls just short of 3
ROUND_STRIDES = [1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500]
ROUND_STRIDES += [1000 * stride for stride in ROUND_STRIDES]


def is_range(values: object) -> TypeGuard[tuple[Any, Any, Any]]:
    """Whether it is (min, max, step). Any other tuple, such as (1, 2, 3), lists its values."""
    if not isinstance(values, tuple) or len(values) != 3:
        return False
    if not all(isinstance(value, Real) for value in values):
        return False
    low, high, step = values
    return bool(max(low, step) < high)


def steps_of(label: str, given: tuple[Any, Any, Any]) -> Steps:
    """The steps from min up to max. They are whole numbers if all three are."""
    name = f"the slider {label}"

    def refusal(need: str) -> ValueError:
        return ValueError(_checks.refusal(name, f"(min, max, step) with {need}", given))

    low, high, step = (_checks.number(name, number, "made of numbers") for number in given)
    if not all(math.isfinite(number) for number in (low, high, step)):
        raise refusal("finite numbers")
    if step <= 0:
        raise refusal("a step greater than 0")
    steps = (high - low) / step + SLACK
    if steps < 1:
        raise refusal("a step of at most max − min, or a list in square brackets")
    if steps >= MOST_STEPS + 1:
        raise refusal(f"at most {MOST_STEPS:,} steps")
    last = math.floor(steps)
    if all(isinstance(number, Integral) for number in given):
        return Steps(int(given[0]), int(given[2]), last, decimals=0)
    return Steps(low, step, last, decimals=max(_decimals(low), _decimals(step)))


def _decimals(number: float) -> int:
    """How many digits it needs after the point, but for rounding: 0.1 + 0.2 needs one."""
    written = Decimal(f"{number:.12g}")
    exponent = int(written.as_tuple().exponent)
    return max(0, -exponent)


def even_few(steps: Steps, opening: int, most: int) -> list[int]:
    """The places of both ends, of the opening, and of round values up to ``most`` in all."""
    needed = {0, opening, steps.last}
    for stride in ROUND_STRIDES:
        places = needed.union(_round_places(steps, stride))
        if len(places) <= most:
            return sorted(places)
    return sorted(needed)


def _round_places(steps: Steps, stride: int) -> list[int]:
    """Every so many places, in step with the value zero, but none that crowds an end."""
    place_of_zero = round(-steps.low / steps.step)
    places = range(place_of_zero % stride, steps.last, stride)
    room = stride / 2
    return [place for place in places if room <= place <= steps.last - room]
