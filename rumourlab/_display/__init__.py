"""How a thing is shown, which depends on the place where the code is running.

========  ================================================================
built     the site is being built, and no Python will stand behind the page
running   a page of the site, with Python in the reader's browser
notebook  Jupyter, JupyterLite, Colab and the like
script    anywhere else
========  ================================================================
"""

import builtins
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

from . import web
from .crowd import Crowd
from .frames import Deck, Frame, Report
from .page import Saveable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Place = Literal["built", "running", "notebook", "script"]


def place() -> Place:
    """The book's build sets RUMOURLAB_SITE to 1, and its pages set it to running."""
    site = os.environ.get("RUMOURLAB_SITE")
    if site == "1":
        return "built"
    if site == "running":
        return "running"
    if "IPython" in sys.modules:
        shell = sys.modules["IPython"].get_ipython()
        if hasattr(shell, "kernel"):  # IPython in a terminal has none
            return "notebook"
    return "script"


@contextmanager
def figure(alt: str, panels: int) -> Iterator[list["Axes"]]:
    """Axes to draw on, and afterwards the figure on show."""
    from . import pictures

    where = place()
    with pictures.canvas(panels, keep=where == "script") as (drawn, axes):
        yield axes
        if where == "script":
            drawn.paint()  # which fits it, and makes its ticks while the style holds
            print(f"<Figure: {alt}> Use plt.show() to see it, or plt.savefig(...) to save it.")
            return
        pieces = 1 if where == "notebook" else panels
        pngs = pictures.pngs(drawn, pieces)
        wide = pictures.wide_png(drawn) if panels == 1 and where != "notebook" else None
    text = {"text/plain": f"<Figure: {alt}>"}
    if where == "notebook":
        picture, metadata = web.plain_picture(pngs[0], alt)
        html = web.image(pngs[0], alt)  # JupyterLab takes alt text from HTML alone
        _publish({**text, "text/html": html, **picture}, metadata=metadata)
    else:
        _publish({**text, "text/html": web.panels(pngs, alt, wide)})


def explorer(deck: Deck) -> Saveable:
    """Sliders over the frames of ``deck``."""
    if place() in ("built", "running"):
        return web.Explorer(deck, in_advance=place() == "built")
    from .jupyter import Explorer

    return Explorer(deck)


def results_box(text: str, hands: list[str], report: Report) -> object:
    """Boxes for text and a tally, above the frame that ``report`` makes of them."""
    if place() in ("built", "running"):
        return web.ResultsBox(text, hands, report, running=place() == "running")
    from .jupyter import ResultsBox

    return ResultsBox(text, hands, report)


def animation(
    data: dict[str, Any], about: str, stills: Sequence[Callable[..., str]]
) -> Saveable:
    """A crowd. Each still draws on two Axes and returns its alt text."""

    def draw_stills() -> list[Frame]:
        return [_draw_still(still) for still in stills]

    drawn = draw_stills() if place() in ("built", "notebook") else []
    on_site = place() in ("built", "running")
    return Crowd(data, about, drawn, on_site, draw_stills)


def _draw_still(still: Callable[..., str]) -> Frame:
    from . import pictures  # here, so that a running page does not wait for matplotlib

    with pictures.canvas(2) as (drawn, axes):
        alt = still(*axes)
        return Frame(pictures.pngs(drawn, 2), alt)


def _publish(shown: dict[str, object], **options: object) -> None:
    if place() == "running":  # the page supplies display, as IPython does, and saves loading it
        page_display = vars(builtins)["display"]
        page_display(shown, raw=True)
    else:
        from IPython.display import display

        display(shown, raw=True, **options)
