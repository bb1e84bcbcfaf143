"""Explorers and the results box as ipywidgets, which redraw into Image widgets.

A fast drag queues nothing, because the browser holds back a slider's next value until the
kernel has dealt with the last, and then sends only the newest.
"""

from html import escape
from typing import Any

import ipywidgets as widgets
from traitlets import Unicode

from . import frames, page, web
from .frames import Deck, Frame, Report, Steps, after_a_move, after_typing

SLIDER_LAYOUT = {"width": "min(98%, 30em)", "margin": "2px 0 2px 1em"}


class Picture(widgets.Image):  # type: ignore[misc]
    """One panel of a figure. An Image has no alt text, so its tooltip does that job."""

    # The browser reads this before it sets a tooltip, and shows no image if it is missing.
    description = Unicode("").tag(sync=True)


class Explorer(widgets.VBox):  # type: ignore[misc]
    """Sliders, the figure and its caption."""

    def __init__(self, deck: Deck) -> None:
        self._deck = deck
        self._position = deck.opening
        opening = deck.at(deck.opening)  # a direct call, so an error fails the cell
        self._frame = opening
        self.sliders = []
        rows = []
        each_slider = zip(deck.labels, deck.texts, deck.steps, deck.opening, strict=True)
        for label, texts, steps, index in each_slider:
            slider = _range_slider(steps, index) if steps else _list_slider(texts, index)
            self.sliders.append(slider)
            # A slider's own description would be typeset if it held dollar signs.
            name = widgets.HTML(_as_typed(label))
            rows.append(widgets.HBox([name, slider]))
        self.images = [Picture() for _ in opening.pngs]
        self.caption = widgets.HTML()
        figure = widgets.HBox(self.images, layout={"flex_flow": "row wrap"})
        super().__init__([*rows, figure, self.caption])
        _show(opening, self.images, self.caption)
        for slider in self.sliders:
            slider.observe(self._redraw, "value")

    def save(self, path: page.FileName) -> None:
        """Write an .html file that needs no Python, or this frame as .png, .svg or .pdf."""
        web.save_explorer(self._deck, self._position, path)

    def __repr__(self) -> str:
        return repr(self._deck)

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The widget, and its present frame for where widgets do not run."""
        from . import pictures  # here, so that an empty results box does not wait for it

        widget = super()._repr_mimebundle_(**options)
        pngs = self._frame.pngs
        if not pngs:
            return widget, {}
        picture, metadata = web.plain_picture(pictures.joined([pngs]), self._frame.alt)
        return widget | picture, metadata

    def _redraw(self, _change: object) -> None:
        position = []
        for slider, steps in zip(self.sliders, self._deck.steps, strict=True):
            if steps:
                place = steps.nearest(slider.value)
                slider.value = steps.value(place)  # a typed number may lie between two steps
            else:
                place = slider.index
            position.append(place)
        self._position = tuple(position)
        self._frame = after_a_move(self._deck.at, self._position)
        _show(self._frame, self.images, self.caption)


class ResultsBox(widgets.VBox):  # type: ignore[misc]
    """Boxes for text and a tally, what was made of them, and the figure."""

    def __init__(self, text: str, hands: list[str], report: Report) -> None:
        self._report = report
        self.entry = widgets.Textarea(
            text, description="Results", placeholder="2, 0, 3", rows=3
        )
        self.hands = [_tally_box(outcome, games) for outcome, games in enumerate(hands)]
        tally = []
        if hands:
            row = widgets.HBox(self.hands, layout={"flex_flow": "row wrap"})
            tally = [widgets.HTML(frames.HANDS), row]
        self.image = Picture()
        self.message = widgets.HTML()
        self.keep = widgets.HTML()
        super().__init__([self.entry, *tally, self.message, self.image, self.keep])
        self._redraw()
        for box in (self.entry, *self.hands):
            box.observe(self._redraw, "value")

    def __repr__(self) -> str:
        return frames.RESULTS_BOX

    def _redraw(self, change: object = None) -> None:
        hands = [box.value for box in self.hands]
        frame = after_typing(self._report, self.entry.value, hands)
        _show(frame, [self.image], self.message)
        advice = f"To keep these over a restart, give results_box this argument: {frame.code}"
        self.keep.value = _as_typed(advice) if change and frame.pngs else ""


def _list_slider(texts: list[str], opening: int) -> widgets.SelectionSlider:
    options = [(text, index) for index, text in enumerate(texts)]
    return widgets.SelectionSlider(options=options, index=opening, layout=SLIDER_LAYOUT)


def _range_slider(steps: Steps, opening: int) -> widgets.IntSlider | widgets.FloatSlider:
    """A slider whose number can also be typed."""
    kind = widgets.IntSlider if isinstance(steps.step, int) else widgets.FloatSlider
    return kind(
        value=steps.value(opening),
        min=steps.value(0),
        max=steps.value(steps.last),
        step=steps.step,
        readout_format=f".{steps.decimals}f",
        layout=SLIDER_LAYOUT,
    )


def _tally_box(outcome: int, games: str) -> widgets.Text:
    return widgets.Text(
        games,
        description=str(outcome),
        layout={"width": "6em"},
        style={"description_width": "1.3em"},
    )


def _show(frame: Frame, images: list[Picture], status: widgets.HTML) -> None:
    for image in images:
        image.layout.visibility = "visible" if frame.pngs else "hidden"
    for image, png in zip(images, frame.pngs, strict=False):
        image.value = png
        image.layout.width = f"{web.size(png)[0]}px"
        image.layout.max_width = "100%"
        image.tooltip = frame.alt
    status.value = f'<p role="status" style="line-height: 1.5">{_as_typed(frame.alt)}</p>'


def _as_typed(text: str) -> str:
    """Text for a widget to show as it is: never as markup or maths."""
    return f'<span class="tex2jax_ignore mathjax_ignore">{escape(text)}</span>'
