"""Time each explorer's redraw in Jupyter, beside the same figure with empty axes."""

import contextlib
import io
import itertools
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from machinery import contents
from rumourlab._display import pictures
from rumourlab.explore._frames import Frames

BOOK = Path(__file__).resolve().parents[1] / "book"


def frames_of(draw: Any, panels: int = 1, **sliders: Any) -> Frames:
    return Frames(draw, panels, sliders)


def explorers(path: Path) -> Iterator[Frames]:
    """Run a notebook's cells, and yield each explorer while its variables are still current."""
    names: dict[str, Any] = {}
    for cell in contents.code_cells(path):
        before, found, call = cell.source.partition("\nexplore(")
        with contextlib.redirect_stdout(io.StringIO()):
            exec(before, names)
        if found:
            yield eval(found + call, names | {"explore": frames_of})


def compare(frames: Frames) -> tuple[float, float]:
    """The median seconds for an uncached frame and for empty axes, taken in turn."""
    positions = list(
        itertools.product(*(range(len(s.values)) for s in frames.sliders.values()))
    )
    full, empty = [], []
    for position in positions * (1 + 30 // len(positions)):
        start = time.perf_counter()
        frames.at(position)
        middle = time.perf_counter()
        with pictures.canvas(frames.panels) as (figure, _):
            pictures.pngs(figure, frames.panels)
        full.append(middle - start)
        empty.append(time.perf_counter() - middle)
    return median(full), median(empty)


def main() -> None:
    print("| explorer | redraw | empty axes | ratio |")
    for path in sorted(BOOK.glob("*.ipynb")):
        for frames in explorers(path):
            full, empty = (1000 * seconds for seconds in compare(frames))
            print(f"| {path.stem} | {full:.0f} ms | {empty:.0f} ms | {full / empty:.2f} |")


if __name__ == "__main__":
    main()
