"""Where the words of a figure lie, just after it is drawn. Boxes are in the figure's pixels.

Matplotlib's ``get_tightbbox`` works out every tick again, which would slow a slider down.
"""

from collections.abc import Iterator

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.legend import Legend
from matplotlib.offsetbox import OffsetBox
from matplotlib.table import Table
from matplotlib.text import Text
from matplotlib.transforms import Bbox


def parts(ax: Axes) -> Iterator[Artist]:
    """The Axes, and all that it may write beyond its own edges."""
    yield ax
    for child in ax.get_children():
        if not child.get_visible():
            continue
        if isinstance(child, Axes):
            yield from parts(child)
        elif isinstance(child, Axis) and ax.axison:
            yield from [child.label, child.get_offset_text(), *_tick_labels(child)]
        elif isinstance(child, Text | Legend | Table | OffsetBox):
            yield child


def _tick_labels(axis: Axis) -> Iterator[Text]:
    """Matplotlib also keeps ticks that are out of range, and does not draw them."""
    low, high = sorted(axis.get_view_interval())
    rounding = 1e-10 * (high - low)
    for tick in [*axis.get_major_ticks(), *axis.get_minor_ticks()]:
        place = tick.get_loc()
        if place is not None and low - rounding <= place <= high + rounding:
            yield from [tick.label1, tick.label2]


def headings(ax: Axes) -> list[Text]:
    """Its titles and its axes' labels, each of which runs along one side."""
    texts = [child for child in ax.get_children() if isinstance(child, Text)]
    titles = [text for text in texts if text not in ax.texts]
    return [*titles, ax.xaxis.label, ax.yaxis.label]


def box_of(part: Artist, renderer: RendererBase) -> Bbox | None:
    """The box that it fills, or None if it is not to be seen."""
    is_blank = isinstance(part, Text) and not part.get_text()
    if is_blank or not part.get_visible():
        return None
    if isinstance(part, Axes):
        return part.bbox.frozen()
    box = part.get_tightbbox(renderer)
    if box is None or not box.width > 0:  # clipped away, or at no finite place
        return None
    return box
