"""Figures as pictures, in the book's one style."""

import io
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, cast

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from numpy.typing import NDArray
from PIL import Image

from . import guest
from .sheet import Sheet

# Every panel is laid out at the width of a phone, so that its type can be read there. These
# are CSS pixels, and pictures have twice as many, for high-density screens.
WIDTH, HEIGHT = 370, 300
ZOOM = 1.3  # a panel that stands alone has room to be shown larger
WIDE = 650  # and on the site it is laid out again, to fill a wide column

# From the Okabe–Ito palette, which readers with any common colour blindness can tell apart.
COLOURS = {
    "ignorants": "#0072B2",
    "spreaders": "#D55E00",
    "stiflers": "#009E73",
    "uninterested": "#E69F00",
}
INK = "#222222"
GREY = "#767676"

# The reader's own style may choose fonts, but its colours may be meant for a dark page.
# The settings are read as a plain dict, since matplotlib's own look-up can load a backend.
_DEFAULTS = dict.items(matplotlib.rcParamsDefault)
_DEFAULT_COLOURS = {key: value for key, value in _DEFAULTS if "color" in key}

STYLE: dict[Any, Any] = {
    **_DEFAULT_COLOURS,
    "font.size": 10.5,
    "axes.titlesize": 10.5,
    "axes.labelpad": 3,
    "axes.xmargin": 0.02,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.prop_cycle": cycler(color=[COLOURS["ignorants"], INK, GREY, "#CC79A7"]),
    "xtick.labelsize": 9.5,
    "ytick.labelsize": 9.5,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": "#444444",
    "ytick.labelcolor": "#444444",
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "xtick.major.pad": 2.5,
    "ytick.major.pad": 2,
    "legend.fontsize": 10,
    "legend.frameon": False,
    "legend.loc": "upper right",
    "legend.handlelength": 1.6,
    "legend.labelspacing": 0.3,
    "legend.borderaxespad": 0.1,
    "lines.linewidth": 2,
    "lines.markersize": 5,
    "figure.max_open_warning": 0,
}


@contextmanager
def canvas(panels: int, *, keep: bool = False) -> Iterator[tuple[Sheet, list[Axes]]]:
    """A figure in the book's style, which is pyplot's current one within the block.

    With ``keep`` it is opened in pyplot's own way, and stays open unless the block fails.
    """
    options: dict[str, Any] = {
        "panels": panels,
        "figsize": (panels * WIDTH / 100, HEIGHT / 100),
        "dpi": 200 * ZOOM if panels == 1 else 200,
        "layout": "none",  # whatever the reader's settings say
    }
    with guest.styled(STYLE), ExitStack() as afterwards:
        if keep:
            from matplotlib import pyplot

            figure = cast(Sheet, pyplot.figure(FigureClass=Sheet, **options))
            afterwards.callback(pyplot.close, figure)
        else:
            figure = Sheet(**options)
            afterwards.enter_context(guest.as_current(figure))
        yield figure, figure.axes
        if keep:
            afterwards.pop_all()  # forget to close it


def pngs(figure: Sheet, pieces: int) -> list[bytes]:
    """The figure as PNG, cut into equal pieces so that a phone can stack its panels."""
    if os.environ.get("RUMOURLAB_FIGURES") == "off":  # a page is replaying the cells above
        return []
    painted = figure.paint()
    pixels = np.asarray(painted.buffer_rgba())  # type: ignore[no-untyped-call]
    return [_png(piece) for piece in np.array_split(pixels, pieces, axis=1)]


def wide_png(figure: Sheet) -> bytes | None:
    """Stretch a figure of one panel, and draw it again. Its type and margins do not grow."""
    figure.grow(np.zeros(4), wider_plot=max(0, WIDE - 100 * figure.get_figwidth()))
    drawn = pngs(figure, 1)
    return drawn[0] if drawn else None


def joined(rows: list[list[bytes]]) -> bytes:
    """Rows of pieces as one PNG. The pieces of a row are all of one size."""
    strips = []
    for row in rows:
        pieces = [Image.open(io.BytesIO(png)).convert("RGB") for png in row]
        strips.append(np.hstack([np.asarray(piece) for piece in pieces]))
    widest = max(strip.shape[1] for strip in strips)
    padded = []
    for strip in strips:
        on_the_right = [(0, 0), (0, widest - strip.shape[1]), (0, 0)]
        padded.append(np.pad(strip, on_the_right, constant_values=255))
    return _png(np.vstack(padded))


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """The pixels as a PNG file of 256 colours, which is small."""
    full_colour = Image.fromarray(pixels).convert("RGB")
    image = full_colour.quantize(256, Image.Quantize.FASTOCTREE)
    # Quantising averages the white of the page with its neighbours. Undo that.
    palette = image.getpalette() or []
    image.putpalette([255 if level > 250 else level for level in palette])
    file = io.BytesIO()
    image.save(file, "png")
    return file.getvalue()
