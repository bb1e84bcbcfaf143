"""What an explorer or a results box gives the display layer to show."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

HANDS = "Or a show of hands: how many games left this many who never heard?"
RESULTS_BOX = "<A box for the class's results: run this cell in Jupyter to see it>"


class Margins(NamedTuple):
    """The room around a panel's axes, in CSS pixels."""

    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Frame:
    """A picture for each panel, or none if the caption is a refusal."""

    pngs: list[bytes]
    caption: str
    setting: str = ""
    code: str = ""  # an argument that would open a results box on this frame
    wide: bytes | None = None  # the only panel again, for a wide screen
    margins: Margins | None = None  # in these pictures

    @property
    def alt(self) -> str:
        # In brackets, so that a setting's last number cannot run into a caption's first.
        return f"({self.setting}) {self.caption}" if self.setting else self.caption


@dataclass(frozen=True)
class Steps:
    """Evenly spaced values, at the places 0 to ``last``. Whole numbers stay whole."""

    low: float
    step: float
    last: int
    decimals: int

    def value(self, place: int) -> float:
        rounded = round(self.low + place * self.step, self.decimals)
        return rounded + 0  # which turns -0.0 into 0.0

    def nearest(self, value: float) -> int:
        """The place whose value is nearest to one that lies between the ends."""
        return round((value - self.low) / self.step)


@dataclass(frozen=True, repr=False)
class Deck:
    """Sliders, and the frame ``at`` each position. A position is an index for each slider."""

    labels: list[str]
    texts: list[list[str]]
    opening: tuple[int, ...]
    at: Callable[[tuple[int, ...]], Frame]
    steps: list[Steps | None]  # None for a slider that lists its values
    in_advance: list[list[int]]  # each slider's places that are drawn where there is no Python
    save_frame: Callable[[tuple[int, ...], Path], None]  # as PNG, SVG or PDF

    def __repr__(self) -> str:
        return f"<Explorer of {', '.join(self.labels)}: run this cell in Jupyter to see it>"


def after_a_move(at: Callable[[tuple[int, ...]], Frame], position: tuple[int, ...]) -> Frame:
    """A frame for which no cell is running, so that an error has nowhere else to be seen."""
    try:
        return at(position)
    except Exception as error:
        return Frame([], f"draw failed here. {type(error).__name__}: {error}")


Report = Callable[[str, list[str]], Frame]  # of a results box's text, and its tally


def after_typing(report: Report, text: str, hands: list[str]) -> Frame:
    """The frame for what was typed, or the reason why it cannot be read."""
    try:
        return report(text, hands)
    except ValueError as error:
        return Frame([], str(error))
