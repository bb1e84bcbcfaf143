"""What the runs that have gone alone foretell: how best to make the others, if at all."""

from ._clocks import Run
from ._slots import Slots

MOST_WORK = 10**9  # runs × (the people whom a run touches + their ties)
FAIR_SAMPLE = 20  # runs, from which to judge that
MANY_STARTERS = 100  # so many that a run hardly hangs on early luck
ALIKE = 0.98  # runs are alike if the smallest is at least this share of the largest

MOST_RUNS_AT_ONCE = 2000
MOST_PEOPLE_AT_ONCE = 10**7
MOST_TOUCHED_AT_ONCE = 10**5

# Rough costs in microseconds. They choose the simulator, and never affect an ending's law.
EACH_RUN_ALONE, EACH_RING = 30, 3
EACH_STEP, EACH_RUN_IN_A_STEP = 3, 0.015


class Sample:
    """Sums over those runs. Together, a run takes ``ceiling`` steps in each unit of time."""

    def __init__(self, slots: Slots, ceiling: float, starters: int) -> None:
        self.people = slots.people
        self.size = slots.people + slots.ties // 2
        self.ceiling = ceiling
        self.starters = starters
        self.runs = 0
        self.rings = 0
        self.touched = 0
        self.smallest = slots.people  # the fewest people whom a run has touched
        self.largest = 0
        self.duration = 0.0
        self.longest = 0.0

    def note(self, run: Run, duration: float) -> None:
        self.runs += 1
        self.rings += run.rings
        touched = len(run.classes)
        self.touched += touched
        if touched < self.smallest:
            self.smallest = touched
        if touched > self.largest:
            self.largest = touched
        self.duration += duration
        if duration > self.longest:
            self.longest = duration

    def batch_alone(self) -> int:
        """As many runs again, since NumPy is slow to count a few small runs at a time."""
        that_fit = MOST_TOUCHED_AT_ONCE * self.runs // max(self.touched, 1)
        return max(1, min(self.runs, that_fit))

    def batch_together(self, runs: int) -> int:
        """How many of a job's runs could go together, where each would touch everybody."""
        if self.ceiling == 0 or runs * self.size > MOST_WORK:
            return 0
        return min(MOST_RUNS_AT_ONCE, MOST_PEOPLE_AT_ONCE // self.people)

    def is_cheaper_together(self, batch: int) -> bool:
        steps = self.runs * self.people + self.duration * self.ceiling
        cost_together = steps * (EACH_STEP / batch + EACH_RUN_IN_A_STEP)
        cost_alone = EACH_RUN_ALONE * self.runs + EACH_RING * self.rings
        return cost_together < cost_alone

    def most_steps(self) -> float:
        """Far more than any of these runs would have taken. A longer run ends alone."""
        return 20 * self.longest * self.ceiling + 70 * self.people

    def refuse_too_much(self, runs: int, left: int) -> None:
        """Judge the runs that are ``left`` of a job."""
        missing = max(FAIR_SAMPLE - self.runs, 0)  # from a fair sample
        touched = self.touched + missing * self._least_to_expect()
        mean_touched = touched / (self.runs + missing)
        mean_work = self.size * mean_touched / self.people
        if (left - missing) * mean_work > MOST_WORK:
            each = self.size * self.touched // (self.people * self.runs)
            raise ValueError(
                f"Runs × (the people and ties that a run touches) may be at most "
                f"{MOST_WORK:,}, and here it is about {runs:,} × {each:,}. "
                f"From this start, that allows about {MOST_WORK // each:,} runs."
            )

    def _least_to_expect(self) -> float:
        """How few people the next run may touch. With few starters, it may die at birth."""
        are_alike = self.runs > 1 and self.smallest >= ALIKE * self.largest
        if are_alike and self.starters >= MANY_STARTERS:
            return ALIKE * self.smallest
        return 0
