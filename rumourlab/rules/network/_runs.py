"""Runs on a network: one over time, or the endings of many by the quicker simulator."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.random import Generator

from ..._progress import Report
from .._endless import FOR_A_NETWORK, Patience
from .._path import Path
from ._clocks import Clocks, Run
from ._endings import Endings, FullEndings, SparseEndings
from ._sample import Sample
from ._slots import Change, Slots
from ._start import Start, outside
from ._together import FEW_RUNS, Together

# A large network needs more rings to get anywhere, and so has longer stretches.
SHORTEST_STRETCH = 500
PEOPLE_FOR_EACH_RING = 150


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
    """The endings, a batch of runs at a time.

    The first runs go alone, and show what a run is like. Once stepping the others together
    looks cheaper, they do that. The choice rests on earlier runs only, so it biases nothing.
    """
    clocks = Clocks(slots, start.rest, rng)
    together = Together(slots)
    sample = Sample(slots, together.ceiling, _starters(clocks, start))
    done = 0
    while done < runs:
        left = runs - done
        batch = min(left, sample.batch_together(runs))
        go_together = batch > FEW_RUNS and sample.is_cheaper_together(batch)
        if not go_together:
            batch = min(left, sample.batch_alone())
        report_batch = partial(_report_part, report, done / runs, batch / runs)

        if go_together:
            states = slots.with_nobody(start.draw(batch, rng))
            for row in together.advance(states, sample.most_steps(), rng, report_batch):
                run = Run(clocks, outside(start.rest, states[row, :-1]))
                _finish(run, lambda share: None)
                states[row, :-1] = np.frombuffer(run.state, dtype=np.int8)
            yield FullEndings(slots, states[:, :-1])
        else:
            ends = []
            for _ in range(batch):
                run = Run(clocks, start.draw_one(rng))
                sample.note(run, duration=_finish(run, report_batch))
                ends.append(run.classes)
            sample.refuse_too_much(runs, left - batch)
            yield SparseEndings(slots, start.rest, ends)
        done += batch
        report(done / runs)


def _starters(clocks: Clocks, start: Start) -> int:
    """How many people at the start can draw the rest into a run."""
    if clocks.rest_has_clocks:
        return clocks.slots.people
    starters = 0
    for kind, rates in enumerate(clocks.rates):
        if rates[start.rest] > 0:
            named = int(np.count_nonzero(start.named == kind))
            starters += named + start.drawn.get(kind, 0)
    return starters


def _finish(run: Run, report: Report) -> float:
    """Take a run to its end, and give the time of its last jump."""
    slots = run.clocks.slots
    patience = Patience(slots.table, FOR_A_NETWORK)
    length = _length_of_a_stretch(slots)
    stretch_ends = length
    rise = 0
    time = 0.0
    for time, change in run.jumps():  # noqa: B007
        rise += change.rise
        if run.rings >= stretch_ends:
            patience.check()
            patience.note(rise)
            report(run.rings / (run.rings + slots.ties + 1))
            stretch_ends = run.rings + length
            rise = 0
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


def _report_part(report: Report, before: float, part: float, share: float) -> None:
    report(before + part * share)
