"""Figures, explorers and the results box as HTML, which the site's scripts bring to life.

On a running page, the page passes each move of a control to ``respond``, and shows the result.
"""

import base64
import itertools
import json
import math
from collections.abc import Callable
from html import escape
from typing import Any

from . import frames, page
from .frames import Deck, Frame, Report, after_a_move, after_typing, panel_width

MOST_FRAMES = 150  # each costs the build about a tenth of a second
WIDE_SCREEN = "screen and (min-width: 700px)"
# On the site, explorer.js puts the way to the cell's Run button in place of the span.
THE_REST = (
    '<p class="rl-the-rest">Only a few values are drawn in advance. '
    "For the rest, <span>run this figure’s code in Jupyter</span>.</p>"
)


def image(png: bytes, alt: str, width: int) -> str:
    """One picture, ``width`` CSS pixels wide."""
    pixels_wide, pixels_high = _size(png)
    height = round(width * pixels_high / pixels_wide)
    return (
        f'<img class="dark-light" src="{_address(png)}" alt="{escape(alt)}" '
        f'width="{width}" height="{height}" style="height: auto">'
    )


def plain_picture(png: bytes, alt: str, width: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and the metadata of a notebook's output, for where no widget or script runs."""
    data = {"image/png": base64.b64encode(png).decode()}
    metadata = {"image/png": {"width": width, "alt": alt}}
    return data, metadata


def _size(png: bytes) -> tuple[int, int]:
    """Its width and height, from its header."""
    return int.from_bytes(png[16:20]), int.from_bytes(png[20:24])


def panels(pngs: list[bytes], alt: str, wide: bytes | None = None) -> str:
    """The panels of one figure. The first describes them all, so the others have no text.

    A wide screen shows the picture ``wide``, if there is one, in place of the only panel.
    """
    width = panel_width(len(pngs))
    images = []
    for number, png in enumerate(pngs):
        text = alt if number == 0 else ""
        images.append(image(png, text, width))
    markup = "".join(images)
    if wide:
        pixels_wide, pixels_high = _size(wide)
        markup = (
            f'<picture><source media="{WIDE_SCREEN}" srcset="{_address(wide)}" '
            f'width="{pixels_wide // 2}" height="{pixels_high // 2}">{markup}</picture>'
        )
    return f'<div class="rl-panels">{markup}</div>'


class RunningExplorer:
    """Sliders whose frames are drawn when they are asked for."""

    def __init__(self, deck: Deck) -> None:
        self._deck = deck
        self._whole = deck  # with every value, even if only a few are drawn in advance
        self._position = deck.opening  # in the whole
        self._opening = deck.at(deck.opening)
        self._data: dict[str, object] = {"texts": deck.texts}
        self._footnote = ""

    def respond(self, position: list[int]) -> dict[str, object]:
        self._position = tuple(position)
        frame = after_a_move(self._whole.at, self._position)
        return _as_data(frame)

    def save(self, path: page.FileName) -> None:
        """Write an .html file that needs no Python, or this frame as .png, .svg or .pdf."""
        save_explorer(self._whole, self._position, path)

    def __repr__(self) -> str:
        return repr(self._deck)

    def _repr_html_(self) -> str:
        deck = self._deck
        controls = ""
        for label, texts, index in zip(deck.labels, deck.texts, deck.opening, strict=True):
            controls += _slider(label, texts, index)
        data = json.dumps(self._data).replace("<", "\\u003c")  # so no text can end the script
        return (
            f'<div class="rl-explorer tex2jax_ignore"><div class="rl-sliders">{controls}</div>'
            f"{_as_html(self._opening)}{self._footnote}"
            f'<script type="application/json">{data}</script></div>'
        )


class DrawnExplorer(RunningExplorer):
    """The same with its frames drawn in advance, so that it needs no Python."""

    def __init__(self, whole: Deck) -> None:
        deck = whole.thinned()
        sizes = [len(texts) for texts in deck.texts]
        positions = math.prod(sizes)
        if positions > MOST_FRAMES:
            raise ValueError(
                f"These sliders have {positions} positions, and the site allows "
                f"{MOST_FRAMES}, as does a saved file. Give them fewer values, "
                "or use fewer sliders."
            )
        super().__init__(deck)
        self._whole = whole
        self._position = whole.opening
        if deck.texts != whole.texts:
            self._footnote = THE_REST
        every_frame = _every_frame(deck)
        self._opening = every_frame[deck.opening]
        numbers: dict[bytes, int] = {}  # frames often share a panel, which is then stored once
        drawn = {}
        for position, frame in every_frame.items():
            for png in frame.pngs:
                if png not in numbers:
                    numbers[png] = len(numbers)
            key = ",".join(str(index) for index in position)
            drawn[key] = _as_data(frame, name=numbers.get)
            if frame.wide:
                drawn[key]["wide"] = _address(frame.wide)
        self._data["images"] = [_address(png) for png in numbers]
        self._data["frames"] = drawn


def _every_frame(deck: Deck) -> dict[tuple[int, ...], Frame]:
    """The frame at each position, all with the same margins, so that the axes hold still."""
    stops = [range(len(texts)) for texts in deck.texts]
    drawn = {position: deck.at(position) for position in itertools.product(*stops)}
    *_, last = drawn.values()  # margins only grow, so it has the widest
    for position, frame in drawn.items():
        if frame.margins != last.margins:
            drawn[position] = deck.at(position)
    return drawn


def save_explorer(deck: Deck, position: tuple[int, ...], path: page.FileName) -> None:
    """The frame at ``position`` as a picture, or the whole explorer on a page of its own."""
    file = page.destination(path, also=page.PICTURES)
    if file.suffix.lower() in page.PICTURES:
        deck.save_frame(position, file)
        return
    title = f"An explorer of {', '.join(deck.labels)}"
    body = DrawnExplorer(deck)._repr_html_()
    page.write(file, title, body, page.source("explorer/bundle.js"))


class ResultsBox:
    """When the site is built, results that cannot be read stop the build."""

    def __init__(self, text: str, hands: list[str], report: Report, *, running: bool) -> None:
        self._text = text
        self._hands = hands
        self._report = report
        if text and not running:
            self._opening = report(text, hands)
        else:
            self._opening = after_typing(report, text, hands)

    def respond(self, typed: dict[str, Any]) -> dict[str, object]:
        frame = after_typing(self._report, typed["text"], typed["hands"])
        return _as_data(frame)

    def __repr__(self) -> str:
        return frames.RESULTS_BOX

    def _repr_html_(self) -> str:
        return (
            '<div class="rl-results tex2jax_ignore"><label>Results<textarea rows="3" readonly '
            f'autocomplete="off" placeholder="2, 0, 3">\n{escape(self._text)}</textarea>'
            f"</label>{_tally(self._hands)}{_as_html(self._opening)}</div>"
        )


def _slider(label: str, texts: list[str], opening: int) -> str:
    """A slider, which is disabled until the page's script takes it over."""
    name = escape(label)
    value = escape(texts[opening])
    return (
        f"<label><span>{name}</span>"
        f'<input type="range" min="0" max="{len(texts) - 1}" value="{opening}" '
        f'aria-label="{name}" aria-valuetext="{value}" '
        f'autocomplete="off" disabled><span class="rl-value">{value}</span>'
        "</label>"
    )


def _tally(hands: list[str]) -> str:
    """The boxes for a show of hands, if there are any."""
    if not hands:
        return ""
    boxes = ""
    for outcome, games in enumerate(hands):
        boxes += (
            f'<label>{outcome}<input value="{games}" inputmode="numeric" autocomplete="off" '
            'maxlength="99" readonly></label>'
        )
    return f"<fieldset><legend>{frames.HANDS}</legend>{boxes}</fieldset>"


def _address(png: bytes) -> str:
    """A picture as an address that needs no file and no server."""
    return "data:image/png;base64," + base64.b64encode(png).decode()


def _as_html(frame: Frame) -> str:
    caption = f'<p class="rl-caption" aria-live="polite">{escape(frame.caption)}</p>'
    return panels(frame.pngs, frame.alt, frame.wide) + caption


def _as_data(frame: Frame, name: Callable[[bytes], object] = _address) -> dict[str, object]:
    """A frame for the page's script, which knows each picture by its ``name``."""
    images = [name(png) for png in frame.pngs]
    return {"images": images, "alt": frame.alt, "caption": frame.caption}
