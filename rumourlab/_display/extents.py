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


def boxes(part: Artist, renderer: RendererBase) -> Iterator[Bbox]:
    """The box that it fills, if it is to be seen. An Axes has one for each of its words too."""
    if not part.get_visible():
        return
    if isinstance(part, Axes):
        yield part.bbox
        for child in part.get_children():
            if part.axison or not isinstance(child, Axis):
                yield from boxes(child, renderer)
    elif isinstance(part, Axis):
        for text in [part.label, part.get_offset_text(), *_tick_labels(part)]:
            yield from boxes(text, renderer)
    elif isinstance(part, Text | Legend | Table | OffsetBox):
        box = part.get_tightbbox(renderer)
        if box is not None and box.width > 0:  # or it is blank, clipped away, or nowhere
            yield box


def _tick_labels(axis: Axis) -> Iterator[Text]:
    """Matplotlib also keeps ticks that are out of range, and does not draw them."""
    low, high = sorted(axis.get_view_interval())
    rounding = 1e-10 * (high - low)
    for tick in [*axis.get_major_ticks(), *axis.get_minor_ticks()]:
        place = tick.get_loc()
        if place is not None and low - rounding <= place <= high + rounding:
            yield from [tick.label1, tick.label2]
