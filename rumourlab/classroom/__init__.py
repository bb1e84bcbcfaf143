"""For teaching: self-checks for exercises, the game for a room, and the class's results."""

from ._box import results_box
from ._check import check
from ._check_plot import check_plot
from ._fit import Fit, fit
from ._game import Turn, play
from ._guard import guard
from ._reading import read_results
from ._verdicts import Verdict

__all__ = [
    "Fit",
    "Turn",
    "Verdict",
    "check",
    "check_plot",
    "fit",
    "guard",
    "play",
    "read_results",
    "results_box",
]
