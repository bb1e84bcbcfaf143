"""Every figure's words can be read: none is cut off, shrunk, in a legend or written over."""

import pytest

from figures import faults  # noqa: F401
from machinery import contents
from rumourlab import plots


@pytest.mark.parametrize("path", contents.notebooks(), ids=lambda path: path.stem)
def test_the_words_on_every_figure_can_be_read(path, faults):  # noqa: F811
    names, found = {}, set()
    for cell in contents.code_cells(path):
        exec(cell.source, names)
        found |= {f"cell {cell.id}: {fault}" for fault in faults}
        faults.clear()
    assert not found


def test_the_inspection_finds_faults(faults):  # noqa: F811
    with plots.figure("A careless figure.") as ax:
        ax.plot([0, 1], [0, 1])
        ax.text(0.5, 0.5, "crossed", ha="center", va="center")
        ax.text(1, 0.1, "far too far to the right")
    found = [
        "a margin grew, or words would have been cut off",
        "a curve runs through 'crossed'",
    ]
    assert faults == found + found  # for a phone, and for a wide screen


def test_the_inspection_finds_a_long_title_an_overlap_and_a_lost_label(faults):  # noqa: F811
    title = "A title that goes on for far longer than any panel has room for"
    with plots.figure("Another careless figure.", panels=2) as (left, right):
        left.set_title(title)
        right.text(0.5, 0.5, "one")
        right.text(0.5, 0.5, "other")
        right.text(9, 9, "lost")
    found = [
        "a margin grew, or words would have been cut off",  # for the title
        "'lost' is cut off",
        "'one' overlaps 'other'",
    ]
    assert faults == found


def test_the_inspection_finds_labels_that_are_the_wrong_way_round(faults):  # noqa: F811
    with plots.figure("Two points close together.") as ax:
        plots.point(ax, 0.5, 0.44, "44%", "above right")
        plots.point(ax, 0.5, 0.45, "45%", "below right")
        ax.set(xlim=(0, 1), ylim=(0, 1))
    assert set(faults) == {"'44%' and '45%' are the wrong way round"}
