"""A figure of equal panels, which keeps whatever is drawn on a panel inside it.

It is drawn with the usual margins, and measured. If nothing sticks out, as is usual, that is
all. Otherwise a margin grows, or words that no margin could hold are wrapped or made smaller,
and it is drawn again.
"""

import math
import textwrap
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.transforms import Bbox, BboxTransform, ScaledTranslation

from .._checks import Floats
from . import extents
from .frames import Margins

# Lengths are in CSS pixels, of which a figure has 100 to the inch.
USUAL = Margins(left=58, bottom=46, right=16, top=26)
SLACK = 0.5  # a box may stick out by this much, since its letters do not fill it
GAP = 6  # is left clear when something has to move
SMALLEST_PLOT = 90
SMALLEST_TYPE = 9  # points: a heading is wrapped rather than made smaller than this
LEAST_TYPE = 4  # points: nothing is made smaller than this
SHRINKING = 0.85  # of the type's size, at each try
MOST_TRIES = 25
# Four lengths, one for each side, are in the order of Margins. These pick two of them.
LEFT_AND_RIGHT, BOTTOM_AND_TOP = [0, 2], [1, 3]


class Sheet(Figure):
    """Panels side by side, each with margins of its own, which only ever grow."""

    def __init__(self, *, panels: int = 1, **options: Any) -> None:
        super().__init__(**options)
        self.margins = (USUAL,) * panels
        for panel in range(panels):
            self.add_axes(self._plot_area(panel).bounds)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """As matplotlib's, with nothing cut off."""
        self.paint()
        super().savefig(*arguments, **options)

    def paint(self, pieces: int = 1) -> RendererAgg:
        """Draw it so that everything fits, even when it is cut into so many ``pieces``."""
        width, height = (round(length) for length in self.bbox.size)
        for _ in range(MOST_TRIES):
            renderer = RendererAgg(width, height, self.dpi)  # type: ignore[no-untyped-call]
            self.draw(renderer)
            if not self._mend(renderer, pieces):
                break
        return renderer

    def rearrange(self, margins: tuple[Margins, ...], width: float | None = None) -> None:
        """Take new margins, or a new width. A panel's colour bar and the like move with it."""
        if margins == self.margins and width is None:
            return
        old_areas = [self._plot_area(panel) for panel in range(len(margins))]
        places = [(ax, self._panel_of(ax), ax.get_position(original=True)) for ax in self.axes]
        self.margins = margins
        if width is not None:
            self.set_figwidth(width / 100, forward=False)
        for ax, panel, place in places:
            move = BboxTransform(old_areas[panel], self._plot_area(panel))
            ax.set_position(place.transformed(move))
            ax.set_in_layout(True)  # which set_position turns off

    def _mend(self, renderer: RendererAgg, pieces: int) -> bool:
        """Take one step towards a figure in which all fits. False if it needs none."""
        notes: list[Text | Legend] = [*self.texts, *self.legends]  # a suptitle, for one
        note_boxes = self._boxes(notes, renderer)
        moved = [self._bring_in(note, box, pieces) for note, box in note_boxes.items()]
        if any(moved):
            return True
        mended = False
        for panel in range(len(self.margins)):
            room = _clear_of(note_boxes.values(), self._piece(panel, len(self.margins)))
            mended |= self._mend_panel(panel, room, renderer)
        return mended

    def _mend_panel(self, panel: int, room: Bbox, renderer: RendererAgg) -> bool:
        axes = [ax for ax in self.axes if ax.get_visible() and self._panel_of(ax) == panel]
        headings = [text for ax in axes for text in extents.headings(ax)]
        parts = [part for ax in axes for part in extents.parts(ax)]
        nearby = room.expanded(2, 2)  # a label far beyond the axes' limits is left there
        wanted = np.zeros(4)
        too_long = []
        for part, box in self._boxes(parts, renderer).items():
            if not box.overlaps(nearby):
                continue
            spill = _spill(box, room)
            if isinstance(part, Text) and part in headings:
                ends = BOTTOM_AND_TOP if _is_upright(part) else LEFT_AND_RIGHT
                if spill[ends].any():
                    too_long.append((part, _share_that_fits(part, box, spill[ends])))
                spill[ends] = 0  # since no margin would help there
            elif isinstance(part, Legend) and np.greater(box.size, room.size).any():
                _shrink([part], SHRINKING)
                return True
            wanted = np.maximum(wanted, spill)
        if wanted.any():
            self._make_room(panel, wanted, axes)
            return True
        for heading, share in too_long:
            _shorten(heading, share)
        return bool(too_long)

    def _make_room(self, panel: int, wanted: Floats, axes: list[Axes]) -> None:
        """Widen a panel's margins or, if that would leave no plot, make its type smaller."""
        plot = _inside(self._piece(panel, len(self.margins)), self.margins[panel])
        spare = np.subtract(plot.size, SMALLEST_PLOT).clip(min=0)
        most_for_each_side = np.tile(spare // 2, 2)
        growth = np.where(wanted > 0, np.ceil(wanted) + GAP, 0)
        growth = np.minimum(growth, most_for_each_side)
        if growth.max() < GAP:
            _shrink(axes, SHRINKING)
            return
        margins = list(self.margins)
        margins[panel] = Margins(*(growth + margins[panel]).tolist())
        self.rearrange(tuple(margins))

    def _bring_in(self, note: Artist, box: Bbox, pieces: int) -> bool:
        """Put a note on the whole figure within one piece. False if it is there already."""
        middle = (box.x0 + box.x1) / 2
        just_left_of_it = (middle - GAP) / self._size()[0]  # since it may lie on a cut
        room = self._piece(_which_piece(just_left_of_it, pieces), pieces)
        left, bottom, right, top = spill = _spill(box, room)
        if not spill.any():
            return False
        share = min(np.divide(room.padded(-GAP).size, box.size))
        if share < 1 and isinstance(note, Text):
            _shorten(note, share)
        elif share < 1:
            _shrink([note], SHRINKING)
        else:
            step = np.array([left - right, bottom - top])
            across, up = (step + np.sign(step) * GAP) / 100  # in inches
            _move(note, ScaledTranslation(across, up, self.dpi_scale_trans))
        return True

    def _boxes(self, parts: Iterable[Artist], renderer: RendererAgg) -> dict[Artist, Bbox]:
        boxes = {}
        for part in parts:
            box = extents.box_of(part, renderer)
            if box is not None:
                boxes[part] = Bbox(box.get_points() * 100 / self.dpi)
        return boxes

    def _size(self) -> tuple[float, float]:
        return 100 * self.get_figwidth(), 100 * self.get_figheight()

    def _piece(self, number: int, pieces: int) -> Bbox:
        width, height = self._size()
        return Bbox.from_bounds(number * width / pieces, 0, width / pieces, height)

    def _plot_area(self, panel: int) -> Bbox:
        """What a panel's margins leave, as shares of the whole figure."""
        area = _inside(self._piece(panel, len(self.margins)), self.margins[panel])
        return Bbox(area.get_points() / self._size())

    def _panel_of(self, ax: Axes) -> int:
        place = ax.get_position(original=True)
        return _which_piece((place.x0 + place.x1) / 2, len(self.margins))


def _which_piece(share_across: float, pieces: int) -> int:
    return min(max(int(share_across * pieces), 0), pieces - 1)


def _inside(box: Bbox, margins: Margins) -> Bbox:
    left, bottom, right, top = margins
    return Bbox.from_extents(box.x0 + left, box.y0 + bottom, box.x1 - right, box.y1 - top)


def _spill(box: Bbox, room: Bbox) -> Floats:
    """How far ``box`` sticks out of ``room``: to the left, below, to the right and above."""
    spill = np.subtract([*room.min, *box.max], [*box.min, *room.max])
    return np.where(spill > SLACK, spill, 0)


def _clear_of(notes: Iterable[Bbox], piece: Bbox) -> Bbox:
    """What is left of a piece once each note at its edge has a strip to itself."""
    strips = np.zeros(4)
    for note in notes:
        depths = np.subtract([*note.max, *piece.max], [*piece.min, *note.min])
        gaps = np.subtract([*note.min, *piece.max], [*piece.min, *note.max])
        depths[abs(gaps) > 3 * GAP] = np.inf  # it is not at those edges
        depths[depths <= 0] = np.inf  # it is in the next piece
        side = depths.argmin()
        if depths[side] < piece.size[side % 2] / 2:
            strips[side] = max(strips[side], depths[side])
    return _inside(piece, Margins(*strips))


def _is_upright(text: Text) -> bool:
    return text.get_rotation() % 180 == 90


def _share_that_fits(heading: Text, box: Bbox, spill: Floats) -> float:
    """A centred heading gets shorter at both ends, whichever of them sticks out."""
    length = box.height if _is_upright(heading) else box.width
    ends = 2 if heading.get_horizontalalignment() == "center" else 1
    return float(max(1 - ends * (spill.max() + GAP) / length, 0.1))


def _shorten(heading: Text, share: float) -> None:
    """Cut it to this share of its length: by smaller type if legible, or else by wrapping."""
    words = heading.get_text()
    is_plain_line = "\n" not in words and "$" not in words
    if is_plain_line and share * float(heading.get_fontsize()) < SMALLEST_TYPE:
        heading.set_text(textwrap.fill(words, math.ceil(share * len(words))))
    if heading.get_text() == words:
        _shrink([heading], share)


def _shrink(parts: Iterable[Artist], share: float) -> None:
    for part in parts:
        for text in part.findobj(Text):
            smaller = share * float(text.get_fontsize())
            text.set_fontsize(max(smaller, LEAST_TYPE))


def _move(note: Artist, shift: ScaledTranslation) -> None:
    """The note keeps its anchor, and so it follows that if the figure is widened."""
    if isinstance(note, Legend):
        note.set_bbox_to_anchor(note.get_bbox_to_anchor(), shift)
    else:
        note.set_transform(note.get_transform() + shift)
