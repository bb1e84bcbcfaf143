"""Many runs at once, by thinning.

At each step, every run picks a slot at random, as if all ties were as fast as the fastest, and
all lone people too. It then follows a rule with the chance that corrects for that, or else
does nothing. So each jump keeps its true odds, and the endings are exact.
"""

from itertools import product

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from ..._checks import Floats, Integers
from ..._progress import Report
from .._table import Flags
from ._slots import Change, Slots
from ._start import States

FEW_RUNS = 8  # so few that NumPy's cost for each call is no longer worth paying
STILL_LOOKS = 4
CASES = 16 * 256  # more than any two classes make, when read as one number
MOST_DRAWS = 20_000  # at a time, so that they stay in the processor's cache


class Together:
    """A uniform number falls in one of a few *bands*, which decide what any slot does.

    Attributes:
        rates: the total rate in a slot, by the classes of its two people.
        ceiling: the total rate if every slot were as fast as any slot of its sort can be.
    """

    def __init__(self, slots: Slots) -> None:
        self.slots = slots
        kinds = slots.kinds
        changes = _evened_out(slots)
        self.rates = _rates(changes, kinds)
        top_tie_rate = float(self.rates[:, :-1].max())
        self.top_lone_rate = float(self.rates[:, -1].max())
        self.ceiling = slots.ties * top_tie_rate + slots.people * self.top_lone_rate

        spans = []  # each rule acts when the uniform number is in its span
        used = np.zeros((kinds, kinds))
        for change in changes:
            is_lone = change.second == kinds - 1
            top = self.top_lone_rate if is_lone else top_tie_rate
            low = used[change.first, change.second]
            high = low + change.rate / top
            used[change.first, change.second] = high
            spans.append((low, high))
        edges = np.unique([0.0, *(high for _, high in spans)])
        self.floors: Floats = edges[edges < 1]  # where each band begins

        # What the two people become, by the band and their two classes.
        self.outcomes = np.zeros(len(self.floors) * CASES, dtype=np.int16)
        for band, floor in enumerate(self.floors):
            outcomes = self.outcomes[band * CASES :]
            pairs = _as_one(list(product(range(kinds), repeat=2)))
            outcomes[pairs] = pairs  # they stay as they are, unless a rule acts
            for change, (low, high) in zip(changes, spans, strict=True):
                if low <= floor < high:
                    before = _as_one([change.first, change.second])
                    outcomes[before] = _as_one([change.new_first, change.new_second])

    def advance(
        self, states: States, most_steps: float, rng: Generator, report: Report
    ) -> Integers:
        """Step the runs in place, and give the rows of the few that are still going."""
        going = np.arange(len(states))
        still_for = np.zeros(len(states), dtype=int)
        steps_between_looks = max(self.slots.people, 32)
        steps = 0
        while len(going) > FEW_RUNS and steps < most_steps:
            before = states[going]
            after = before.copy()
            block = max(1, min(steps_between_looks, MOST_DRAWS // len(going)))
            for _ in range(0, steps_between_looks, block):
                self._step(after, block, rng)
                steps += block
            states[going] = after

            # Looking at every slot is slow, so it waits until a run has been still a while.
            has_changed = (before != after).any(axis=1)
            still_for[going] = np.where(has_changed, 0, still_for[going] + 1)
            may_go_on = self._has_classes_for_a_rule(after)
            for row in np.flatnonzero(may_go_on & (still_for[going] == STILL_LOOKS)):
                may_go_on[row] = self._can_act(after[row])
            going = going[may_go_on]
            report(1 - len(going) / len(states))
        return going

    def _has_classes_for_a_rule(self, states: States) -> Flags:
        present = [(states == kind).any(axis=1) for kind in range(self.slots.kinds)]
        found = np.zeros(len(states), dtype=bool)
        for change in self.slots.changes:
            found |= present[change.first] & present[change.second]
        return found

    def _can_act(self, state: States) -> bool:
        firsts, seconds = state.take(self.slots.pairs).T
        return bool(self.rates[firsts, seconds].any())

    def _step(self, states: States, steps: int, rng: Generator) -> None:
        runs, width = states.shape
        everybody = states.reshape(-1)  # the same numbers, with one run after another
        chosen = self._choose_slots((steps, runs), rng)
        # A row for each step, with the two people of one run, then of the next, and so on.
        pairs = self.slots.pairs.take(chosen, axis=0).reshape(steps, 2 * runs)
        pairs += np.repeat(np.arange(runs) * width, 2)
        bands = np.zeros((steps, runs), dtype=np.intp)
        if len(self.floors) > 1:
            uniforms = rng.random((steps, runs))
            for floor in self.floors[1:]:
                bands += uniforms >= floor

        for people, band in zip(pairs, bands * CASES, strict=True):
            before = everybody.take(people).view(np.int16)
            after = self.outcomes.take(band + before)
            everybody[people] = after.view(np.int8)

    def _choose_slots(self, shape: tuple[int, int], rng: Generator) -> Integers:
        slots = self.slots
        lone_share = slots.people * self.top_lone_rate / self.ceiling
        # Choose ties for all the steps, and then lone people instead for their share.
        chosen = rng.integers(max(slots.ties, 1), size=shape, dtype=np.int32)
        if lone_share > 0:
            places = np.flatnonzero(rng.random(shape) < lone_share)
            lone = rng.integers(slots.people, size=len(places), dtype=np.int32)
            chosen.put(places, slots.ties + lone)
        return chosen


def _rates(changes: list[Change], kinds: int) -> Floats:
    rates = np.zeros((kinds, kinds))
    for change in changes:
        rates[change.first, change.second] += change.rate
    return rates


def _evened_out(slots: Slots) -> list[Change]:
    """Share each pair's rule between the two slots of a tie, if that slows the fastest slot.

    In an epidemic it halves the number of steps that go to ties.
    """
    tie_rates = _rates(slots.changes, slots.kinds)[:-1, :-1]
    shared_rates = tie_rates / 2 + tie_rates.T / 2
    if shared_rates.max() >= tie_rates.max():
        return slots.changes
    changes = []
    for change in slots.changes:
        is_lone = change.second == slots.kinds - 1
        if is_lone:
            changes.append(change)
        else:
            half = change._replace(rate=change.rate / 2)
            changes += [half, half.turned_round()]
    return changes


def _as_one(classes: ArrayLike) -> Integers:
    """A class takes one byte, so the classes of two people can be read as one number."""
    return np.array(classes, dtype=np.int8).view(np.int16)
