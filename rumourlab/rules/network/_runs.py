"""Runs on a network: one over time, or the endings of many by the quicker simulator."""

import gc
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.random import Generator

from ..._progress import Report
from .._endless import FOR_A_NETWORK, Patience
from .._path import Path
from ._clocks import Clocks, Run
from ._endings import Endings, FullEndings, SparseEndings
from ._slots import Change, Slots
from ._start import Start, outside
from ._together import FEW_RUNS, Together

MOST_WORK = 10**9  # runs × (the people whom a run touches + their ties)
FAIR_SAMPLE = 20  # runs, from which to judge that

# A large network needs more rings to get anywhere, and so has longer stretches.
SHORTEST_STRETCH = 500
PEOPLE_FOR_EACH_RING = 150

MOST_RUNS_AT_ONCE = 2000
MOST_PEOPLE_AT_ONCE = 10**7
MOST_HELD = 10**5  # final classes, from runs that went alone, before they are handed on

# Rough costs in microseconds. They choose the simulator, and never affect an ending's law.
EACH_RUN_ALONE, EACH_RING = 30, 3
EACH_STEP, EACH_RUN_IN_A_STEP = 3, 0.015


def stretches(slots: Slots, start: Start, rng: Generator) -> Iterator[Path]:
    """The stretches of one run. Each starts where the one before it stopped."""
    run = Run(Clocks(slots, start.rest, rng), start.draw_one(rng))
    counts = [0] * slots.kinds
    counts[start.rest] = slots.people - len(run.classes)
    for kind in run.classes.values():
        counts[kind] += 1

    times = [0.0]
    rows = [counts.copy()]
    for stretch in _in_stretches(run):
        for time, change in stretch:
            counts[change.first] -= 1
            counts[change.second] -= 1
            counts[change.new_first] += 1
            counts[change.new_second] += 1
            times.append(time / slots.table.unit)
            rows.append(counts.copy())
        by_class = np.array(rows, dtype=np.intp).T
        yield np.array(times), by_class[:-1]  # without nobody's class
        times = times[-1:]
        rows = rows[-1:]


def endings(
    slots: Slots, start: Start, runs: int, rng: Generator, report: Report
) -> Iterator[Endings]:
    """The endings, some runs at a time.

    The first runs go alone, and show what a run is like. Once stepping the others together
    looks cheaper, they do that. The choice rests on earlier runs only, so it biases nothing.
    """
    clocks = Clocks(slots, start.rest, rng)
    together = Together(slots)
    at_once = max(1, min(MOST_RUNS_AT_ONCE, MOST_PEOPLE_AT_ONCE // slots.people))
    size = slots.people + slots.ties // 2
    if runs * size > MOST_WORK:
        at_once = 1  # since runs that go together touch everybody
    if together.ceiling == 0:
        at_once = 1  # since there is no slot to step
    # The sums over the runs that have gone alone.
    work = 0
    cost_alone = 0.0
    steps = 0.0  # that they would have taken together
    longest = 0.0

    held: list[dict[int, int]] = []  # since NumPy is slow to count one small run at a time
    classes_held = 0

    done = 0
    while done < runs:
        batch = min(at_once, runs - done)
        cost_together = steps * (EACH_STEP / batch + EACH_RUN_IN_A_STEP)
        if batch <= FEW_RUNS or cost_alone <= cost_together:
            batch = 1
        report_batch = partial(_report_part, report, done / runs, batch / runs)
        if batch == 1:
            run = Run(clocks, start.draw_one(rng))
            duration = _finish(run, report_batch)
            steps_together = slots.people + duration * together.ceiling
            work += size * len(run.classes) // slots.people
            cost_alone += EACH_RUN_ALONE + EACH_RING * run.rings
            steps += steps_together
            longest = max(longest, steps_together)
            _refuse_too_much(work, done + 1, runs)
            held.append(run.classes)
            classes_held += len(run.classes)
        else:
            states = slots.with_nobody(start.draw(batch, rng))
            most_steps = 20 * longest + 50 * slots.people
            for row in together.advance(states, most_steps, rng, report_batch):
                run = Run(clocks, outside(start.rest, states[row, :-1]))
                _finish(run, lambda share: None)
                states[row, :-1] = np.frombuffer(run.state, dtype=np.int8)
        done += batch
        report(done / runs)

        if held and (batch > 1 or done == runs or classes_held > MOST_HELD):
            yield SparseEndings(slots, start.rest, held)
            held = []
            classes_held = 0
        if batch > 1:
            yield FullEndings(slots, states[:, :-1])


def _finish(run: Run, report: Report) -> float:
    """Take a run to its end, and give the time of its last jump."""
    slots = run.clocks.slots
    patience = Patience(slots.table, FOR_A_NETWORK)
    length = _length_of_a_stretch(slots)
    stretch_ends = length
    rise = 0
    time = 0.0
    # A run's many alarms would keep waking the garbage collector, which would find nothing.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        for time, change in run.jumps():  # noqa: B007
            rise += change.rise
            if run.rings >= stretch_ends:
                patience.check()
                patience.note(rise)
                report(run.rings / (run.rings + slots.ties + 1))
                stretch_ends = run.rings + length
                rise = 0
    finally:
        if was_collecting:
            gc.enable()
    return time


def _length_of_a_stretch(slots: Slots) -> int:
    return max(SHORTEST_STRETCH, slots.people // PEOPLE_FOR_EACH_RING)


def _in_stretches(run: Run) -> Iterator[list[tuple[float, Change]]]:
    """A run's jumps, in stretches of so many rings. The last stretch may have no jump."""
    length = _length_of_a_stretch(run.clocks.slots)
    stretch = []
    stretch_ends = length
    for jump in run.jumps():
        stretch.append(jump)
        if run.rings >= stretch_ends:
            yield stretch
            stretch = []
            stretch_ends = run.rings + length
    yield stretch


def _refuse_too_much(work: int, done: int, runs: int) -> None:
    """Judge the runs that are left by the ``work`` of those that are ``done``."""
    # Until there is a fair sample, suppose that the others in it would touch nobody.
    if (runs - done) * work > MOST_WORK * max(done, FAIR_SAMPLE):
        each = work // done
        raise ValueError(
            f"Runs × (the people and ties that a run touches) may be at most {MOST_WORK:,}, "
            f"and here it is about {runs:,} × {each:,}. "
            f"From this start, that allows about {MOST_WORK // each:,} runs."
        )


def _report_part(report: Report, before: float, part: float, share: float) -> None:
    report(before + part * share)
