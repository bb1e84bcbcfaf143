"""The fixture `faults`, which inspects the words on each figure as it is shown.

The package makes room for words that would be cut off. The book's own must need no such help,
which would move an explorer's axes, so a margin that has grown is a fault too.
"""

from itertools import combinations

import pytest
from matplotlib.text import Annotation, Text

from rumourlab import _display
from rumourlab._display import pictures, sheet

SMALLEST = 9  # points, which is about 12 pixels on a phone
BETWEEN = [0.19, 0.53, 0.87]  # of the way along a slider


def drawn_texts(ax):
    """Matplotlib also keeps labels for ticks that are out of range, and does not draw them."""
    texts = [child for child in ax.get_children() if isinstance(child, Text)]
    for axis in (ax.xaxis, ax.yaxis):
        if ax.axison and axis.get_visible():
            texts += [axis.label, *(tick.label1 for tick in axis._update_ticks())]
    return [text for text in texts if text.get_visible() and text.get_text().strip()]


def crossed_labels(ax):
    """A label with a background of its own hides the curve, and can still be read."""
    curves = [line for line in ax.lines if line.get_linestyle() != "None"]
    paths = [curve.get_transform().transform_path(curve.get_path()) for curve in curves]
    for label in ax.texts:
        if label.get_text() and not label.get_bbox_patch():
            box = Text.get_window_extent(label).padded(-3)
            if any(path.intersects_bbox(box, filled=False) for path in paths):
                yield label


def swapped_labels(ax):
    """Pairs of labels whose points are in line, with the lower point's label on top."""
    labels = [text for text in ax.texts if isinstance(text, Annotation) and text.get_text()]
    for pair in combinations(labels, 2):
        lower, upper = sorted(pair, key=lambda label: label.xy[1])
        is_in_line = lower.xy[0] == upper.xy[0] and lower.xy[1] < upper.xy[1]
        if is_in_line and Text.get_window_extent(lower).y0 > Text.get_window_extent(upper).y0:
            yield lower, upper


def faults_of(figure, panels):
    """The figure has just been drawn, so every text knows its place."""
    width = figure.bbox.width / panels
    if figure.margins != sheet.USUAL:
        yield "a margin grew, or words would have been cut off"
    for ax in figure.axes:
        if ax.get_legend() and ax.axison:
            yield "a legend"
        left = ax.bbox.x0 // width * width
        boxes = [(text, Text.get_window_extent(text)) for text in drawn_texts(ax)]
        for text, box in boxes:
            fits_across = left - 1 <= box.x0 and box.x1 <= left + width + 1
            if not (fits_across and box.y0 >= -1 and box.y1 <= figure.bbox.height + 1):
                yield f"{text.get_text()!r} is cut off"
            if text.get_fontsize() < SMALLEST:
                yield f"{text.get_text()!r} is too small"
        for (one, box), (other, other_box) in combinations(boxes, 2):
            if box.padded(-3).overlaps(other_box.padded(-3)):
                yield f"{one.get_text()!r} overlaps {other.get_text()!r}"
        for label in crossed_labels(ax):
            yield f"a curve runs through {label.get_text()!r}"
        for lower, upper in swapped_labels(ax):
            yield f"{lower.get_text()!r} and {upper.get_text()!r} are the wrong way round"


def positions_to_try(deck):
    """The opening, each slider at its ends, and a fine one at some odd places between."""
    positions = {deck.opening: None}
    for slider, texts in enumerate(deck.texts):
        last = len(texts) - 1
        places = [0, last]
        if len(deck.in_advance[slider]) < len(texts):
            places += [round(share * last) for share in BETWEEN]
        for place in places:
            positions[(*deck.opening[:slider], place, *deck.opening[slider + 1 :])] = None
    return list(positions)


@pytest.fixture
def faults(monkeypatch):
    """A list that receives the faults of each figure as it is shown."""
    faults, render, pack = [], pictures.pngs, pictures._png

    def inspect(figure, panels):
        pngs = render(figure, panels)
        faults.extend(faults_of(figure, panels))
        return pngs

    def pack_a_corner(pixels):
        return pack(pixels[:8, :8])  # since packing is slow, and nobody looks

    def draw_some_frames(deck):
        return [deck.at(position) for position in positions_to_try(deck)]

    monkeypatch.setenv("RUMOURLAB_SITE", "1")
    monkeypatch.setattr(pictures, "pngs", inspect)
    monkeypatch.setattr(pictures, "_png", pack_a_corner)
    monkeypatch.setattr(_display, "explorer", draw_some_frames)
    monkeypatch.setattr(_display, "_publish", lambda *shown, **options: None)
    return faults
