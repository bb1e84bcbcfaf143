"""A figure of equal panels, which keeps whatever is drawn on a panel inside it.

It is drawn with the usual margins, and measured. If nothing sticks out, as is usual, that is
all. Otherwise the figure grows, round plots that keep their size, and is drawn again.
"""

from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, BboxTransform

from .._checks import Floats
from . import extents
from .frames import Margins

# Lengths are in CSS pixels, of which a figure has 100 to the inch.
USUAL = Margins(left=58, bottom=46, right=16, top=26)
SLACK = 0.5  # a box may stick out by this much, since its letters do not fill it
GAP = 6  # is left clear when a margin grows
WIDEST_MARGIN = 1000
# Where matplotlib puts a suptitle, a supxlabel and a supylabel, the panels have their own
# words. So these go just outside.
OUTSIDE: dict[tuple[float, float], dict[str, Any]] = {
    (0.5, 0.98): {"y": 1, "va": "bottom"},
    (0.5, 0.01): {"y": 0, "va": "top"},
    (0.02, 0.5): {"x": 0, "ha": "right"},
}


class Sheet(Figure):
    """Panels side by side. Their ``margins`` grow to the ``least``, and then as needed."""

    def __init__(self, *, panels: int = 1, **options: Any) -> None:
        super().__init__(**options)
        self.panels = panels
        self.cuts = np.arange(1, panels) / panels  # between them, as shares of the width
        self.margins = self.least = USUAL
        for area in self._plot_areas():
            self.add_axes(area.bounds)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """As matplotlib's, with nothing cut off."""
        self.paint()
        super().savefig(*arguments, **options)

    def paint(self) -> RendererAgg:
        """Draw it so that everything fits, even when it is cut into its panels."""
        for note in self.texts:
            note.update(OUTSIDE.get(note.get_position(), {}))
        self.grow(np.subtract(self.least, self.margins).clip(min=0))
        renderer = self._draw_once()
        spill = self._spill(renderer)
        if spill.max() <= SLACK:
            return renderer
        growth = np.where(spill > SLACK, np.ceil(spill) + GAP, 0)
        self.grow(np.minimum(growth, np.subtract(WIDEST_MARGIN, self.margins)))
        return self._draw_once()

    def grow(self, growth: Floats, wider_plot: float = 0) -> None:
        """Add to each of the margins. A panel's colour bar and the like move with it."""
        if not growth.any() and not wider_plot:
            return
        old_areas = self._plot_areas()
        to_shares = self.transFigure.inverted()
        anchors = [key.get_bbox_to_anchor().transformed(to_shares) for key in self.legends]

        left, bottom, right, top = growth
        extra = np.array([self.panels * (left + wider_plot + right), bottom + top])
        self.set_size_inches(*(self.get_size_inches() + extra / 100))
        self.margins = Margins(*(growth + self.margins).tolist())
        moves = list(map(BboxTransform, old_areas, self._plot_areas()))

        for ax in self.axes:
            place = ax.get_position(original=True)
            ax.set_position(place.transformed(moves[self._panel_at(place.intervalx.mean())]))
            ax.set_in_layout(True)  # which set_position turns off
        for key, place in zip(self.legends, anchors, strict=True):
            move = moves[self._panel_at(place.intervalx.mean())]
            key.set_bbox_to_anchor(place.transformed(move), self.transFigure)
        for note in self.texts:
            if note.get_transform() is self.transFigure:
                x, y = note.get_position()
                note.set_position(tuple(moves[self._panel_at(x)].transform((x, y))))

    def _draw_once(self) -> RendererAgg:
        width, height = (round(length) for length in self.bbox.size)
        renderer = RendererAgg(width, height, self.dpi)  # type: ignore[no-untyped-call]
        self.draw(renderer)
        return renderer

    def _spill(self, renderer: RendererAgg) -> Floats:
        """The most that anything sticks out of its panel, on each side."""
        pieces = self.bbox.splitx(*self.cuts)
        spill = np.zeros(4)
        for owner in [*self.axes, *self.texts, *self.legends]:
            place = owner.get_window_extent(renderer)
            room = pieces[self._panel_at(place.intervalx.mean() / self.bbox.width)]
            if owner in self.axes and place.width > room.width:  # a reader's own, across panels
                room = Bbox.union(pieces)
            nearby = room.expanded(2, 2)  # a label far beyond the axes' limits is left there
            for box in extents.boxes(owner, renderer):
                if box.overlaps(nearby):
                    beyond = np.subtract([*room.min, *box.max], [*box.min, *room.max])
                    spill = np.maximum(spill, beyond * 100 / self.dpi)
        return spill

    def _plot_areas(self) -> list[Bbox]:
        """What the margins leave of each panel, as shares of the whole figure."""
        size = 100 * self.get_size_inches()
        width, height = size[0] / self.panels, size[1]
        left, bottom, right, top = self.margins
        first = Bbox.from_extents(left, bottom, width - right, height - top)
        areas = [first.translated(panel * width, 0) for panel in range(self.panels)]
        return [Bbox(area.get_points() / size) for area in areas]

    def _panel_at(self, share_across: float) -> int:
        """What lies on a cut belongs to the panel on its left."""
        return int(np.sum(share_across > self.cuts + 0.001))
