"""A box for a class's results, which draws them over the exact law."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ... import _checks
from ..._results import counted
from ...exact import Law, exact_law
from ...model import Model
from .._checking.verdicts import MODEL_NAMES, model_in_words
from .._reading import Reading, read
from .._reading.rounds import MODELS, in_words
from .._reading.rows import quote
from .g_test import fit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..._display.frames import Frame

MOST_TALLIED = 20  # above this n, a show of hands would take all day
MOST_ROUNDS = 6  # each has a picture
_BLANK_OR_SUM = re.compile(r"\s*(\d{1,4}\s*(\+\s*|$)){0,20}")  # such as "", "12" or "5 + 7"


class _Rules(NamedTuple):
    """A model's ``name``, a ``title`` that is short enough for a picture, and its ``law``."""

    name: str
    title: str
    law: Law


def results_box(
    model: Model,
    n: int,
    text: str = "",
    *,
    tally: Sequence[int] = (),
    rounds: Mapping[int, Model] | None = None,
) -> object:
    """A box for the class's results, which draws them over the exact law and tests the fit.

    Make this the last line of a cell. Jupyter forgets what is typed when its kernel restarts,
    so the box shows the argument that would keep it.

    Args:
        model: the rules by which the class played.
        n: the number of players less one, up to 200.
        text: the results that the box opens with. It takes whatever :func:`read_results`
            does, and says how it read it. It also takes up to six rounds, and tests each
            apart: give columns 'Round 1' and 'Round 2', or a column 'round'.
        tally: a show of hands, for n up to 20, which is used in place of the text:
            ``tally[k]`` games left k who never heard. It is tested against ``model``.
        rounds: the rules of each round after the first, if they were not all ``model``, such
            as ``{2: rl.daley_kendall()}``. A list under the heading 'Round 2' is that round.
    """
    from ... import _display  # here, so that a self-check does not wait for matplotlib

    if not isinstance(text, str):
        raise TypeError(_checks.refusal("text", "text, such as '2, 0, 3'", text))
    n = _checks.count("n", n, most=200)
    hands = _opening_hands(tally, n)
    rules = {"": _rules(model, n)}
    if not isinstance(rounds, Mapping | None):
        allowed = "a dict such as {2: rl.daley_kendall()}"
        raise TypeError(_checks.refusal("rounds", allowed, rounds))
    for number, its_model in (rounds or {}).items():
        name = str(_checks.count("each round", number, most=MOST_ROUNDS))
        rules[name] = _rules(its_model, n)
    return _display.results_box(text, hands, partial(_report, rules, n))


def _rules(model: Model, n: int) -> _Rules:
    law = exact_law(model, n)  # which refuses what is no model
    return _Rules(model_in_words(model), MODEL_NAMES.get(model, "your model"), law)


def _opening_hands(tally: Sequence[int], n: int) -> list[str]:
    """The text with which each box of the show of hands begins."""
    boxes = n + 1 if n <= MOST_TALLIED else 0
    allowed = f"a list of at most {boxes} counts"
    if not isinstance(tally, list | tuple | np.ndarray):
        raise ValueError(_checks.refusal("tally", allowed, tally))
    if len(tally) > boxes:
        raise ValueError(_checks.size_refusal("tally", allowed, len(tally), "of them"))
    hands = [""] * boxes
    for outcome, games in enumerate(tally):
        checked = _checks.count("each tally", games, least=0, most=9999)
        hands[outcome] = str(checked)
    return hands


def _read_tally(hands: list[str]) -> Reading:
    """An entry may be a sum, for a room that is counted block by block."""
    counts = []
    for outcome, entry in enumerate(hands):
        if not _BLANK_OR_SUM.fullmatch(entry):
            raise ValueError(
                f"The tally for {outcome} is {quote(entry)}. "
                "Give a number of games, like 12, or a sum, like 5 + 7."
            )
        games = sum(int(term) for term in re.findall(r"\d+", entry))
        counts += [outcome] * games
    if not counts:
        raise ValueError("The show of hands has no games yet.")
    return Reading({"": counts}, "Read from the show of hands, and not from the text.")


def _report(rules: dict[str, _Rules], n: int, text: str, hands: list[str]) -> "Frame":
    """The picture and the caption for what has been typed. ``rules`` is by round, or ""."""
    from ..._display.frames import Frame

    if any(entry.strip() for entry in hands):
        rounds, how, _ = _read_tally(hands)
        code = f"tally={np.bincount(rounds['']).tolist()}"
    else:
        rounds, how, _ = read(text, n)
        code = f"text={text!r}"
    if len(rounds) > MOST_ROUNDS:
        raise ValueError(
            f"There are {len(rounds)} rounds, and the box can test {MOST_ROUNDS}. Give fewer, "
            "or write 'game' for 'round' if the rules were the same."
        )
    sentences = [how]
    panels = []
    for name, counts in rounds.items():
        model, title, law = _rules_of_round(name, rules, n, is_alone=len(rounds) == 1)
        label = f"{in_words(name)[0].upper()}{in_words(name)[1:]}: " if any(rounds) else ""
        played = counted(len(counts), "game")
        means = f"with mean {np.mean(counts):.2f} against an exact {law.mean:.2f}"
        sentences.append(f"{label}{played}, {means} for {model}. {fit(counts, law)}")
        heading = label + title
        panels.append((heading[0].upper() + heading[1:], counts, law))
    return Frame(_picture(panels), " ".join(sentences), code=code)


def _rules_of_round(name: str, rules: dict[str, _Rules], n: int, is_alone: bool) -> _Rules:
    """Those given for its number, or those that it names. Only round 1 needs neither."""
    number = name.partition(" ")[0]
    if number and number in rules:
        return rules[number]
    has_one_model = len(rules) == 1
    if is_alone and (not name or (has_one_model and name in MODELS)):
        return rules[""]
    for model, words in MODEL_NAMES.items():
        if any(said in name and said in words for said in MODELS):
            return _rules(model, n)
    if name == "1" or (name.isdecimal() and has_one_model):
        return rules[""]
    raise ValueError(
        f"The box does not know the rules of {quote(in_words(name))}. Give each game the "
        "number of its round, and give results_box the rules of each round after the first, "
        "as in rounds={2: rl.daley_kendall()}."
    )


def _picture(panels: list[tuple[str, list[int], Law]]) -> list[bytes]:
    """One picture, with each round below the last, so that a phone can show them all."""
    from ..._display import pictures

    rows = len(panels)
    with pictures.canvas(1) as (figure, axes):
        left, bottom, width, height = axes[0].get_position().bounds
        figure.clear()
        figure.set_figheight(rows * figure.get_figheight())
        for rows_below, (title, counts, law) in enumerate(reversed(panels)):
            ax = figure.add_axes((left, (rows_below + bottom) / rows, width, height / rows))
            _draw(ax, counts, law)
            ax.set_title(title, parse_math=False)
        return pictures.pngs(figure, 1)


def _draw(ax: "Axes", counts: list[int], law: Law) -> None:
    """The share of the games with each outcome, drawn over the law."""
    from ... import plots

    outcomes, games = np.unique(counts, return_counts=True)
    shares = games / len(counts)
    plots.law(ax, law)
    ax.plot(outcomes, shares, "o", color=plots.INK, markersize=7)
    highest = max(shares.max(), law.pmf.max())
    ax.set(ylim=(0, 1.3 * highest), ylabel="share of games")
    ax.locator_params(axis="y", nbins=5, steps=[1, 2, 5, 10])
    # The dots can land anywhere, so the names stand above them all, in the same order as
    # the things that they point to.
    tallest_bar = (law.pmf.argmax() - 0.3, law.pmf.max())
    highest_dot = (outcomes[shares.argmax()], shares.max())
    names = [
        (tallest_bar, "exact law", plots.COLOURS["ignorants"]),
        (highest_dot, "your games", plots.INK),
    ]
    for (target, name, colour), across in zip(sorted(names), [0.16, 0.52], strict=True):
        ax.annotate(
            name,
            xy=target,
            xytext=(across, 0.92),
            textcoords="axes fraction",
            ha="center",
            color=colour,
            arrowprops={"arrowstyle": "-", "color": colour, "linewidth": 0.8},
        )
