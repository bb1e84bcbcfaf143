"""Time each explorer's redraw in Jupyter, beside the same figure with empty axes."""

import contextlib
import inspect
import io
import random
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any
from unittest import mock

from machinery import contents
from rumourlab import _display
from rumourlab._display import pictures
from rumourlab._display.frames import Deck

BOOK = Path(__file__).resolve().parents[1] / "book"
SAMPLES = 40


def explorers(path: Path) -> Iterator[Deck]:
    """Run a notebook's cells, and yield each explorer while its variables are still current."""
    names: dict[str, Any] = {}
    for cell in contents.code_cells(path):
        decks: list[Deck] = []
        collecting = mock.patch.object(_display, "explorer", decks.append)
        with collecting, contextlib.redirect_stdout(io.StringIO()):
            exec(cell.source, names)
        yield from decks


def compare(deck: Deck) -> tuple[float, float]:
    """The median seconds for an uncached frame at a random position, and for empty axes."""
    draw_afresh = inspect.unwrap(deck.at)  # without its cache
    chance = random.Random(1)
    full, empty = [], []
    for _ in range(SAMPLES):
        position = tuple(chance.randrange(len(texts)) for texts in deck.texts)
        start = time.perf_counter()
        frame = draw_afresh(position)
        middle = time.perf_counter()
        panels = len(frame.pngs)
        with pictures.canvas(panels) as (figure, _axes):
            pictures.pngs(figure, panels)
        full.append(middle - start)
        empty.append(time.perf_counter() - middle)
    return median(full), median(empty)


def main() -> None:
    print("| explorer | redraw | empty axes | ratio |")
    for path in sorted(BOOK.glob("*.ipynb")):
        for deck in explorers(path):
            full, empty = (1000 * seconds for seconds in compare(deck))
            print(f"| {path.stem} | {full:.0f} ms | {empty:.0f} ms | {full / empty:.2f} |")


if __name__ == "__main__":
    main()
