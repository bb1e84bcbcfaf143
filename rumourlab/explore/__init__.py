"""Figures with sliders, which work both in Jupyter and on the book's static web site."""

from collections.abc import Callable, Iterable

from .. import _display
from .._callable import make_callable
from .._display.page import Saveable
from ._frames import Frames
from ._slider import Slider

__all__ = ["Slider", "explore"]

make_callable(__name__)


def explore(
    draw: Callable[..., object], /, *, panels: int = 1, **sliders: Slider | Iterable[object]
) -> Saveable:
    """A figure with a slider for each keyword. Make it the last line of a cell.

    For example::

        def draw(ax, rho):
            law = rl.exact_law(rl.rho_model(rho), 50)
            plots.law(ax, law)
            return f"On average {law.mean:.1f} never hear."

        explore(draw, rho=(0, 1, 0.01))

    In Jupyter the result is an ipywidgets box that redraws as the sliders move; recent frames
    are remembered, so ``draw`` should depend on its arguments alone. A position that is no
    valid model shows the reason instead.

    ``explore(...).save("name.html")`` writes it as one file, for a web page of your own. There,
    and on the site until the cell is run, frames are drawn in advance: every value of a list,
    and an even few from ``(min, max, step)``, up to 150 positions in all. With ``.png``,
    ``.svg`` or ``.pdf``, ``save`` writes the frame at which the sliders now stand.

    Where widgets do not run, as on GitHub, a notebook shows the opening frame as a picture.

    Args:
        draw: a function that receives one Axes for each panel, then the sliders' values by
            name. If it returns a sentence, that is the caption and the alt text. It may
            also use ``plt.title`` and the like, which reach the last panel. The axes hold
            still, except to make room for words that would be cut off.
        panels: how many panels stand side by side, up to 3.
        **sliders: for each, ``(min, max, step)``, a list of values, or a :class:`Slider` to
            choose its label and its opening value. A tuple is ``(min, max, step)`` only if its
            middle number is the largest, so ``(1, 2, 3)`` and ``(-1, 0, 0.1)`` are lists.
    """
    frames = Frames(draw, panels, sliders)
    return _display.explorer(frames.deck())
