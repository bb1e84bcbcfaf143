"""What the runs that have gone alone foretell: how best to make the others, if at all."""

from ._clocks import Run
from ._slots import Slots

MOST_WORK = 10**9  # runs × (the people whom a run touches + their ties)
FAIR_SAMPLE = 20  # runs, from which to judge that

MOST_RUNS_AT_ONCE = 2000
MOST_PEOPLE_AT_ONCE = 10**7
MOST_TOUCHED_AT_ONCE = 10**5

# Rough costs in microseconds. They choose the simulator, and never affect an ending's law.
EACH_RUN_ALONE, EACH_RING = 30, 3
EACH_STEP, EACH_RUN_IN_A_STEP = 3, 0.015


class Sample:
    """Sums over those runs. Together, a run takes ``ceiling`` steps in each unit of time."""

    def __init__(self, slots: Slots, ceiling: float) -> None:
        self.people = slots.people
        self.size = slots.people + slots.ties // 2
        self.ceiling = ceiling
        self.runs = 0
        self.rings = 0
        self.touched = 0
        self.duration = 0.0
        self.longest = 0.0

    def note(self, run: Run, duration: float) -> None:
        self.runs += 1
        self.rings += run.rings
        self.touched += len(run.classes)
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
        work = self.size * self.touched // self.people
        # Until there is a fair sample, suppose that the others in it would touch nobody.
        if left * work > MOST_WORK * max(self.runs, FAIR_SAMPLE):
            each = work // self.runs
            raise ValueError(
                f"Runs × (the people and ties that a run touches) may be at most "
                f"{MOST_WORK:,}, and here it is about {runs:,} × {each:,}. "
                f"From this start, that allows about {MOST_WORK // each:,} runs."
            )
