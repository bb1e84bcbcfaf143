"""A picture of a crowd, for where no script runs. It has two panels, and an alt text."""

import math
import textwrap
import unicodedata
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any

import numpy as np

from .._checks import Floats, Integers
from ..rules import Rules
from . import _layout, _rooms
from ._rooms import Room

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..rules.network import Network
    from ..rules.network._start import Start

MARKERS = "o*sD^Xv<>ph8"
RUNS = 1000  # for a network with no exact law
LETTER = 9  # points: the size of a person's name


def of_crowd(room: Room, rules: Rules, left: "Axes", right: "Axes") -> str:
    """Seat everybody at random in a disc, beside the law. Return the alt text."""
    counts = _counts_partway(room, rules)
    kinds = np.repeat(np.arange(len(counts)), counts)
    seats = np.random.default_rng(1).permutation(len(kinds))
    size = min(80, 7000 / len(kinds))
    _draw_beside_a_key(left, room, _layout.sunflower(seats), kinds, size)
    when = "partway" if rules._table.has_cycle else "halfway"
    if "law" not in room:
        right.set_axis_off()
        return f"The crowd {when} through one run."
    _draw_law(right, room["law"], room["ending"])
    return f"The crowd {when} through one run, and the exact law of its ending."


def of_network(
    room: Room, network: "Network", start: "Start", left: "Axes", right: "Axes"
) -> str:
    """Draw the people and their ties, beside the endings. Return the alt text."""
    names = [network.rules.classes[kind] for kind in _state_partway(network, start)]
    kinds = np.array([_rooms.keys(room).index(name) for name in names])
    if room["network"]["withNames"]:
        _draw_with_names(left, room, kinds)
    else:
        _draw_without_names(left, room, kinds)

    shown = "The people and their ties partway through one run"
    if "law" in room:
        _draw_law(right, room["law"], room["ending"])
        return f"{shown}, and the exact law of its ending."
    if network.rules._table.has_cycle:
        right.set_axis_off()
        return f"{shown}."
    endings = network._final_counts(start, RUNS, rng=1, progress=False)
    _draw_endings(right, endings[_rooms.counted(room)], room)
    return f"{shown}, and the endings of {RUNS:,} runs."


def _counts_partway(room: Room, rules: Rules) -> list[int]:
    """The head counts after half of a run's jumps or, with a cycle, after a fixed time."""
    keys = _rooms.keys(room)
    start = dict.fromkeys(rules.classes, 0) | dict(zip(keys, room["start"], strict=True))
    times = None
    if rules._table.has_cycle:
        times = [15 / rules._table.unit]
    run = rules.sample_path(start, times=times, rng=1, progress=False)
    halfway = len(run["time"]) // 2
    return [run[key][halfway] for key in keys]


def _state_partway(network: "Network", start: "Start") -> list[int]:
    """Each person's class, halfway through the longest of a few runs. Many die at once."""
    from ..rules.network._clocks import Clocks, Run

    people = len(network.people)
    rng = np.random.default_rng(1)
    clocks = Clocks(network._slots, start.rest, rng)
    runs = []
    for _ in range(4):
        run = Run(clocks, start.draw_one(rng))
        states = [run.classes.copy()]
        for _ in islice(run.jumps(), 2 * people):  # it may never end
            states.append(run.classes.copy())
        runs.append(states)
    longest = max(runs, key=len)
    halfway = longest[len(longest) // 2]
    return [halfway.get(person, start.rest) for person in range(people)]


def _draw_endings(ax: "Axes", endings: Integers, room: Room) -> None:
    bin_size = 1 + room["most"] // 50
    edges = np.arange(0, room["most"] + bin_size + 1, bin_size) - 0.5
    ax.hist(endings, edges.tolist(), alpha=0.45, lw=0)
    ax.set_xlabel(room["ending"], parse_math=False)
    ax.set_ylabel(f"runs, of {RUNS:,}")
    ax.locator_params(integer=True, nbins=5)


def _draw_law(ax: "Axes", law: list[float], ending: str) -> None:
    """The chance of each ending, with a dot on the likeliest."""
    from .. import plots  # here, so that a running page does not wait for matplotlib

    ax.fill_between(range(len(law)), law, step="mid", alpha=0.45, lw=0)
    likeliest = int(np.argmax(law))
    side = "above right" if likeliest < len(law) / 2 else "above left"
    plots.point(ax, likeliest, law[likeliest], f"likeliest: {likeliest:,}", side)
    ax.set_xlabel(ending, parse_math=False)
    ax.set(ylabel="probability", ylim=(0, 1.15 * law[likeliest]))
    ax.locator_params(axis="x", integer=True, nbins=5)
    ax.locator_params(axis="y", nbins=4, steps=[1, 2, 5, 10])
    ax.yaxis.set_major_formatter(lambda chance, _: f"{100 * chance:g}%")


def _draw_without_names(ax: "Axes", room: Room, kinds: Integers) -> None:
    places = np.array(room["network"]["places"])
    width = np.ptp(places, axis=0).max() + 1
    size = np.clip(9000 / width**2, 3, 80)
    _draw_ties(ax, room, places)
    _draw_beside_a_key(ax, room, places, kinds, size)


def _draw_with_names(ax: "Axes", room: Room, kinds: Integers) -> None:
    """The people fill their panel, and the key goes below them."""
    from matplotlib.patheffects import withStroke  # here, as in _looks

    arranged = room["network"]["withNames"]
    places = np.array(arranged["marks"])
    _draw_ties(ax, room, places)
    _draw_people(ax, room, places, kinds, 80)
    style: dict[str, Any] = {"size": LETTER, "ha": "center", "va": "center"}
    halo = [withStroke(linewidth=3, foreground="white")]
    for name in arranged["names"]:
        if _can_be_written(name["text"]):
            x, y = name["place"]
            ax.text(x, y, name["text"], parse_math=False, path_effects=halo, **style)
    right, top = np.array(arranged["frame"]) / 2
    ax.set(xlim=(-right, right), ylim=(-top, top))
    title_height = 0.08 if room["title"] else 0
    key_height = 0.01 + 0.05 * math.ceil(len(room["classes"]) / 3)
    ax.set_position((0.025, key_height, 0.45, 0.98 - key_height - title_height))
    spacing = {"columnspacing": 0.5, "labelspacing": 0, "borderpad": 0, "fontsize": LETTER}
    _draw_key(ax, room, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, **spacing)


def _can_be_written(text: str) -> bool:
    """Matplotlib's font lacks some alphabets, and it writes only from left to right."""
    from matplotlib import font_manager  # here, as in _looks

    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    for letter in text:
        is_missing = font.get_char_index(ord(letter)) == 0
        runs_leftwards = unicodedata.bidirectional(letter) in ("R", "AL")
        if is_missing or runs_leftwards:
            return False
    return True


def _draw_beside_a_key(
    ax: "Axes", room: Room, places: Floats, kinds: Integers, size: float
) -> None:
    """The people stand on the left of their panel, and the key on its right."""
    _draw_people(ax, room, places, kinds, size)
    reach = np.abs(places).max() + 0.5
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    ax.set_position((0.015, 0.08, 0.29, 0.8))  # as shares of a figure with two panels
    _draw_key(ax, room, loc="center left", bbox_to_anchor=(1.04, 0.5), frameon=True)


def _looks(room: Room) -> list[tuple[str, str]]:
    """A colour and a marker for each class."""
    from ..plots import COLOURS  # here, so that a running page does not wait for matplotlib

    colours = [*COLOURS.values(), "#CC79A7", "#666666"]
    looks = list(zip(cycle(colours), MARKERS))
    return [looks[kind["look"]] for kind in room["classes"]]


def _draw_ties(ax: "Axes", room: Room, places: Floats) -> None:
    from matplotlib.collections import LineCollection  # here, as in _looks

    ends = [places[tie] for tie in room["network"]["ties"]]
    strength = min(0.7, 5 / np.sqrt(len(ends) + 1))
    ax.add_collection(LineCollection(ends, colors="grey", lw=0.6, alpha=strength, zorder=0))


def _draw_people(ax: "Axes", room: Room, places: Floats, kinds: Integers, size: float) -> None:
    for kind, (colour, marker) in enumerate(_looks(room)):
        xs, ys = places[kinds == kind].T
        ax.scatter(xs, ys, size, colour, marker=marker, lw=0, clip_on=False)
    ax.set_axis_off()
    ax.set_title(room["title"], parse_math=False)


def _draw_key(ax: "Axes", room: Room, **placing: Any) -> None:
    for colour, marker in _looks(room):
        ax.plot([], [], marker, color=colour)  # an empty line gives the key a mark to show
    labels = [textwrap.fill(kind["name"], 12) for kind in room["classes"]]
    legend = ax.legend(ax.lines, labels, handletextpad=0, **placing)
    for label in legend.texts:
        label.set_parse_math(False)
