"""The frame at each position of an explorer's sliders."""

import inspect
import io
import math
import textwrap
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, wraps
from pathlib import Path

from matplotlib.axes import Axes

from .. import _checks
from .._checks import ModelError
from .._display import guest, pictures, place
from .._display.frames import Deck, Frame
from .._display.sheet import USUAL, Sheet
from ..limits import OutsideHypothesisWarning
from ._slider import Slider

CACHED_FRAMES = 128
# In advance, ranges are thinned to so many values each, and so many frames between them.
FEW_VALUES = 11
FEW_FRAMES = 30


class Frames:
    """A drawing function and its sliders. A position is one index for each slider.

    Each frame starts from the margins of the last. So the axes move only if something would
    otherwise be cut off, and they never move back.
    """

    def __init__(
        self,
        draw: Callable[..., object],
        panels: int,
        sliders: Mapping[str, Slider | Iterable[object]],
    ) -> None:
        if not callable(draw):
            raise TypeError(_checks.refusal("draw", "a function, without brackets", draw))
        if not sliders:
            raise TypeError("explore needs a slider, as in explore(draw, n=[10, 100, 1000]).")
        self.draw = draw
        self.panels = _checks.count("panels", panels, most=3)
        self.sliders: dict[str, Slider] = {}
        for name, slider in sliders.items():
            if not isinstance(slider, Slider):
                slider = Slider(name, slider)
            self.sliders[name] = slider
        self.opening = tuple(slider._opening for slider in self.sliders.values())
        self.margins = USUAL
        self._check_signature()

    def deck(self) -> Deck:
        """What the display layer needs. It remembers the latest frames."""
        labels = [slider.label for slider in self.sliders.values()]
        texts = [slider.texts for slider in self.sliders.values()]
        steps = [slider._steps for slider in self.sliders.values()]
        remembered = lru_cache(CACHED_FRAMES)(self.at)

        @wraps(self.at)
        def at(position: tuple[int, ...]) -> Frame:
            frame = remembered(position)
            if frame.margins != self.margins:  # they have grown since it was drawn
                remembered.cache_clear()
                frame = remembered(position)
            return frame

        return Deck(labels, texts, self.opening, at, steps, self._in_advance(), self.save)

    def _in_advance(self) -> list[list[int]]:
        """For each slider, the places that are drawn where there is no Python."""
        sliders = self.sliders.values()
        chosen = [slider._chosen for slider in sliders if slider._chosen is not None]
        chosen_frames = math.prod(len(places) for places in chosen)
        to_thin = len(sliders) - len(chosen)
        most = FEW_VALUES
        while most > 2 and chosen_frames * most**to_thin > FEW_FRAMES:
            most -= 1
        return [slider._places_in_advance(most) for slider in sliders]

    def at(self, position: tuple[int, ...]) -> Frame:
        """Draw a frame."""
        settings = []
        for slider, index in zip(self.sliders.values(), position, strict=True):
            settings.append(f"{slider.label} = {slider.texts[index]}")
        with self._figure(position) as (figure, caption):
            pngs = pictures.pngs(figure, self.panels)
            self.margins = figure.margins
            # A second picture would slow a slider down, unless it is drawn in advance.
            is_widened = self.panels == 1 and place() == "built"
            wide = pictures.wide_png(figure) if is_widened else None
        return Frame(pngs, caption, ", ".join(settings), wide=wide, margins=self.margins)

    def save(self, position: tuple[int, ...], file: Path) -> None:
        """Write a frame in the format that the file's name gives."""
        picture = io.BytesIO()  # so that a failure leaves an old file as it was
        with self._figure(position) as (figure, _caption):
            figure.savefig(picture, format=file.suffix[1:].lower())
        file.write_bytes(picture.getvalue())

    @contextmanager
    def _figure(self, position: tuple[int, ...]) -> Iterator[tuple[Sheet, str]]:
        """A figure and its caption. An invalid model is explained, except at the opening."""
        values = {}
        for name, index in zip(self.sliders, position, strict=True):
            values[name] = self.sliders[name].values[index]
        with pictures.canvas(self.panels) as (figure, axes):
            try:
                caption = self._draw(figure, axes, values)
            except ModelError as error:
                if position == self.opening:
                    raise
                caption = f"There is nothing to draw here. {error}"
                _write_instead(axes, caption)
            figure.least = self.margins
            yield figure, caption

    def _check_signature(self) -> None:
        """Refuse a ``draw`` that could not be called with the Axes and the sliders."""
        axes = ["ax", "ax2", "ax3"][: self.panels]
        try:
            inspect.signature(self.draw).bind(*axes, **self.sliders)
        except TypeError as error:
            wanted = ", ".join([*axes, *self.sliders])
            raise TypeError(
                f"draw must take one Axes for each panel and then the sliders, as in "
                f"def draw({wanted}), but: {error}."
            ) from None

    def _draw(self, figure: Sheet, axes: list[Axes], values: dict[str, object]) -> str:
        """Call ``draw`` and return the caption, which takes in a warning about the model."""
        with guest.closing_new_figures(), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", OutsideHypothesisWarning)
            returned = self.draw(*axes, **values)
        if not any(ax.has_data() or ax.texts for ax in [*axes, *figure.axes]):
            raise ValueError("draw left its Axes empty. Write ax.plot(...), on no new figure.")
        if isinstance(returned, str):
            caption = returned
        else:
            caption = " ".join(_describe(ax) for ax in axes)
        note = None
        for warning in caught:
            if warning.category is OutsideHypothesisWarning:
                note = str(warning.message)  # the last one is enough
            else:
                warnings.warn(warning.message, stacklevel=2)
        if note is None:
            return caption
        return f"{caption} {note}"


def _write_instead(axes: list[Axes], text: str) -> None:
    """Wipe the figure, and write ``text`` in its place."""
    for ax in axes:
        ax.clear()
        ax.set_axis_off()
    lines = textwrap.fill(text, 36)
    axes[0].text(0.4, 0.5, lines, ha="center", va="center", parse_math=False)


def _describe(ax: Axes) -> str:
    if ax.get_xlabel() and ax.get_ylabel():
        return f"A plot of {ax.get_ylabel()} against {ax.get_xlabel()}."
    return ax.get_title("left") or "A plot."
