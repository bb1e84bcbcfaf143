"""Figures, explorers and the results box as HTML, which the site's scripts bring to life.

On a running page, the page passes each move of a control to ``respond``, and shows the result.
"""

import base64
import itertools
import json
import math
from html import escape
from typing import Any

from . import frames, page
from .frames import Deck, Frame, Report, after_a_move, after_typing

MOST_FRAMES = 150  # each costs the build about a tenth of a second
WIDE_SCREEN = "screen and (min-width: 700px)"
# On the site, explorer.js puts the way to the cell's Run button in place of the span.
THE_REST = (
    '<p class="rl-the-rest">Only a few values are drawn in advance. '
    "For the rest, <span>run this figure’s code in Jupyter</span>.</p>"
)


def image(png: bytes, alt: str) -> str:
    width, height = size(png)
    return (
        f'<img class="dark-light" src="{_address(png)}" alt="{escape(alt)}" '
        f'width="{width}" height="{height}" style="height: auto">'
    )


def plain_picture(png: bytes, alt: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and the metadata of a notebook's output, for where no widget or script runs."""
    data = {"image/png": base64.b64encode(png).decode()}
    metadata = {"image/png": {"width": size(png)[0], "alt": alt}}
    return data, metadata


def size(png: bytes) -> tuple[int, int]:
    """The width and height at which it is shown, which are half of those in its header."""
    return int.from_bytes(png[16:20]) // 2, int.from_bytes(png[20:24]) // 2


def panels(pngs: list[bytes], alt: str, wide: bytes | None = None) -> str:
    """The panels of one figure. The first describes them all, so the others have no text.

    A wide screen shows the picture ``wide``, if there is one, in place of the only panel.
    """
    images = []
    for number, png in enumerate(pngs):
        text = alt if number == 0 else ""
        images.append(image(png, text))
    markup = "".join(images)
    if wide:
        width, height = size(wide)
        markup = (
            f'<picture><source media="{WIDE_SCREEN}" srcset="{_address(wide)}" '
            f'width="{width}" height="{height}">{markup}</picture>'
        )
    return f'<div class="rl-panels">{markup}</div>'


class Explorer:
    """Sliders whose frames are drawn when they are asked for, or else all ``in_advance``."""

    def __init__(self, deck: Deck, *, in_advance: bool) -> None:
        self._deck = deck
        self._position = deck.opening
        self._stops = [list(range(len(texts))) for texts in deck.texts]
        self._drawn = {}
        if in_advance:
            self._stops = deck.in_advance
            self._drawn = _every_frame(deck)
        self._opening = deck.at(deck.opening)

    def respond(self, position: list[int]) -> dict[str, object]:
        self._position = tuple(position)
        return _as_data(after_a_move(self._deck.at, self._position))

    def save(self, path: page.FileName) -> None:
        """Write an .html file that needs no Python, or this frame as .png, .svg or .pdf."""
        save_explorer(self._deck, self._position, path)

    def __repr__(self) -> str:
        return repr(self._deck)

    def _repr_html_(self) -> str:
        deck = self._deck
        controls = ""
        texts = []
        for slider, stops in enumerate(self._stops):
            texts.append([deck.texts[slider][place] for place in stops])
            controls += _slider(
                deck.labels[slider], texts[-1], stops.index(deck.opening[slider])
            )
        data = json.dumps({"texts": texts, **self._drawn})
        data = data.replace("<", "\\u003c")  # so that no text can end the script
        return (
            f'<div class="rl-explorer tex2jax_ignore"><div class="rl-sliders">{controls}</div>'
            f"{_as_html(self._opening)}{THE_REST if texts != deck.texts else ''}"
            f'<script type="application/json">{data}</script></div>'
        )


def _every_frame(deck: Deck) -> dict[str, Any]:
    """The frames for the page's script, all with the same margins, so that axes hold still."""
    count = math.prod(len(stops) for stops in deck.in_advance)
    if count > MOST_FRAMES:
        raise ValueError(
            f"These sliders have {count} positions, and the site allows {MOST_FRAMES}, as "
            "does a saved file. Give them fewer values, or use fewer sliders."
        )
    drawn = {position: deck.at(position) for position in itertools.product(*deck.in_advance)}
    *_, last = drawn.values()  # margins only grow, so it has the widest
    numbers: dict[bytes, int] = {}  # frames often share a panel, which is then stored once
    by_key = {}
    for position, frame in drawn.items():
        if frame.margins != last.margins:
            frame = deck.at(position)
        pairs = zip(deck.in_advance, position, strict=True)
        key = ",".join(str(stops.index(place)) for stops, place in pairs)
        images = [numbers.setdefault(png, len(numbers)) for png in frame.pngs]
        by_key[key] = {"images": images, "alt": frame.alt, "caption": frame.caption}
        if frame.wide:
            by_key[key]["wide"] = _address(frame.wide)
    return {"images": [_address(png) for png in numbers], "frames": by_key}


def save_explorer(deck: Deck, position: tuple[int, ...], path: page.FileName) -> None:
    """The frame at ``position`` as a picture, or the whole explorer on a page of its own."""
    file = page.destination(path, also=page.PICTURES)
    if file.suffix.lower() in page.PICTURES:
        deck.save_frame(position, file)
        return
    title = f"An explorer of {', '.join(deck.labels)}"
    body = Explorer(deck, in_advance=True)._repr_html_()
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


def _as_data(frame: Frame) -> dict[str, object]:
    images = [_address(png) for png in frame.pngs]
    return {"images": images, "alt": frame.alt, "caption": frame.caption}
