"""The book's figures. Each function draws on the Axes it is given.

One colour stands for each class throughout: ``COLOURS`` maps the class names to them.
Limits and other reference values are drawn in ``INK`` or ``GREY``. Further keywords go to
matplotlib.

In a table of rules, X and S take the colour of the ignorants, Y and I of the spreaders, Z and R
of the stiflers, and U of the uninterested. Other classes take the colours that are left.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import cycle
from typing import TYPE_CHECKING, Any, Literal, TypeGuard

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from . import _checks, _display
from ._checks import Floats, Integers
from ._display.pictures import COLOURS, GREY, INK
from ._results import PrintedLimit
from .exact import Law
from .limits import FluidPath, Limit
from .simulate import SamplePath

if TYPE_CHECKING:
    from .rules import RulesLimit

__all__ = [
    "COLOURS",
    "GREY",
    "INK",
    "ellipse",
    "figure",
    "fluid",
    "histogram",
    "label",
    "law",
    "mark",
    "normal",
    "path",
    "point",
    "room",
]

_DASHES = {"ignorants": "-", "spreaders": "-", "stiflers": "--", "uninterested": "-."}
_MARKERS = {"ignorants": "o", "spreaders": "*", "stiflers": "s", "uninterested": "D"}
_USUAL_CLASSES = ("ignorants", "spreaders", "stiflers")
_ROLES = {  # of the names in a table: our own, the paper's letters, and an epidemic's
    **{role: role for role in COLOURS},
    "X": "ignorants",
    "Y": "spreaders",
    "Z": "stiflers",
    "U": "uninterested",
    "S": "ignorants",
    "I": "spreaders",
    "R": "stiflers",
}
_NEVER_HEAR = "number who never hear, X"
_NO_VARIANCE = 1e-12  # less than this is rounding
_SPARE_COLOURS = ["#CC79A7", "#56B4E9", GREY, INK]


@contextmanager
def figure(alt: str, *, panels: int = 1) -> Iterator[Any]:
    """Show a figure in the book's style: ``with plots.figure("what it shows") as ax:``.

    ``alt`` describes it to readers who cannot see it. With two or three ``panels``, the
    ``with`` statement gives a list of Axes. The figure grows to hold long labels, a legend
    outside and the like.

    To save it, end the block with ``ax.figure.savefig("name.png")``, or use ``.pdf`` or
    ``.svg``. Within the block it is also pyplot's current figure, so ``plt.savefig`` will do.
    In a script it stays open afterwards, for ``plt.show()`` or ``plt.savefig``.
    """
    if not isinstance(alt, str):
        raise TypeError(_checks.refusal("alt", "a sentence that describes the figure", alt))
    panels = _checks.count("panels", panels, most=3)
    with _display.figure(alt, panels) as axes:
        yield axes[0] if panels == 1 else axes


def path(
    ax: Axes,
    run: SamplePath | Mapping[str, ArrayLike],
    classes: Sequence[str] | None = None,
    *,
    clock: Literal["real", "changed"] = "real",
    **style: Any,
) -> None:
    """One simulated rumour, as fractions of N, against time on either clock.

    By default the ``classes`` are the ignorants, spreaders and stiflers. A run of ``Rules``
    or of a network shows all its classes, as shares of everybody, on its one clock.
    """
    style = _styled(style, drawstyle="steps-post", linewidth=1.3)
    if not isinstance(run, SamplePath) and _is_over_time(run, np.integer):
        _require_axes(ax)
        if clock != "real":
            raise ValueError(_checks.refusal("clock", "'real' for Rules or a network", clock))
        time, shares = _shares_in_order(run)
        shown = _thinned(len(time))
        thinned = {name: share[shown] for name, share in shares.items()}
        _table_curves(ax, time[shown], thinned, classes, style)
        return
    _require(ax, "run", run, SamplePath, "rl.sample_path or rules.sample_path")
    assert isinstance(run, SamplePath)
    time = run._readings(clock)
    shown = _thinned(len(time))
    for name in _class_names(_USUAL_CLASSES if classes is None else classes):
        _curve(ax, time[shown], getattr(run, name)[shown] / run.ignorants[0], name, style)
    ax.set(xlabel=f"time on the {clock} clock", ylabel="fraction of N")


def fluid(
    ax: Axes,
    curve: FluidPath | Mapping[str, ArrayLike],
    classes: Sequence[str] | None = None,
    **style: Any,
) -> None:
    """The fluid limit against time on the changed clock, or for ``Rules`` on their own.

    The ``classes`` are as for ``path``.
    """
    if not isinstance(curve, FluidPath) and _is_over_time(curve, np.floating):
        _require_axes(ax)
        time, shares = _shares_in_order(curve)
        _table_curves(ax, time, shares, classes, style)
        return
    _require(ax, "curve", curve, FluidPath, "rl.fluid_path or rules.fluid_path")
    assert isinstance(curve, FluidPath)
    for name in _class_names(_USUAL_CLASSES if classes is None else classes):
        _curve(ax, curve.time, getattr(curve, name), name, style)
    ax.set(xlabel="time on the changed clock", ylabel="fraction of N")


def law(ax: Axes, exact: Law, *, fraction: bool = False, **style: Any) -> None:
    """An exact law: chances of the count X or, with ``fraction``, the density of X/N.

    A law from ``Rules`` or a network is labelled by the class that it counts. Its fraction is
    a share of everybody, as in ``normal`` and ``path``.
    """
    _require(ax, "exact", exact, Law, "rl.exact_law")
    n = len(exact.pmf) - 1
    whole = exact.everybody or n
    scale = whole if fraction else 1
    colour = COLOURS[_ROLES.get(exact.of, "ignorants")]
    style = _styled(style, color=colour, fill=True, label="exact law")
    if style["fill"]:
        style = _styled(style, alpha=0.45, linewidth=0)
    _stairs(ax, exact.pmf * scale, (np.arange(n + 2) - 0.5) / scale, style)
    _label_law(ax, exact.of, whole, fraction, of_everybody=exact.everybody is not None)
    if not fraction:
        ax.locator_params(axis="x", integer=True)


def histogram(ax: Axes, counts: ArrayLike, *, width: int = 1, **style: Any) -> None:
    """Simulated final counts in bins of ``width`` values, on the scale of an exact law.

    Drawn over a law, it keeps that law's label.
    """
    _require_axes(ax)
    values, width = np.asarray(counts), _checks.count("width", width, most=10**10)
    if not (values.size and values.dtype.kind in "iuf" and np.all(values == values.round())):
        allowed = "one or more whole numbers, such as rl.final_states(...).ignorants"
        raise ValueError(_checks.refusal("counts", allowed, counts))
    edges = np.arange(values.min(), values.max() + width + 1, width) - 0.5
    style = _styled(style, color=INK, fill=False, linewidth=1.1, label="simulated")
    _stairs(ax, np.histogram(values, edges, density=True)[0], edges, style)
    ax.set(xlabel=ax.get_xlabel() or _NEVER_HEAR, ylabel="probability")


def normal(
    ax: Axes,
    limit: "Limit | RulesLimit",
    n: int,
    *,
    of: str | None = None,
    fraction: bool = False,
    **style: Any,
) -> None:
    """The normal curve that the central limit theorem gives for X, or for X/N.

    For the limit of ``Rules``, ``n`` is everybody. ``of`` names another class to count.
    """
    _require_axes(ax)
    share, variance = _share_and_variance(limit, of)
    n = _checks.count("n", n, most=10**15)
    scale = 1 if fraction else n
    z, sd = np.linspace(-4.5, 4.5, 181), scale * math.sqrt(variance / n)
    density = np.exp(-(z**2) / 2) / (sd * math.sqrt(2 * math.pi))
    style = _styled(style, color=INK, linewidth=1.4, label="normal limit")
    ax.plot(scale * share + sd * z, density, **style)
    _label_law(ax, of or "ignorants", n, fraction, of_everybody=not isinstance(limit, Limit))


def ellipse(ax: Axes, limit: Limit, *, level: float = 0.95, **style: Any) -> None:
    """The ellipse that holds √N (X/N − x∞, U/N − u∞) with limiting chance ``level``."""
    _require(ax, "limit", limit, Limit, "rl.limit")
    allowed = "a probability strictly between 0 and 1"
    if not 0 < _checks.number("level", level, allowed) < 1:
        raise ValueError(_checks.refusal("level", allowed, level))
    variances, directions = np.linalg.eigh(limit.cov)
    radii = np.sqrt(-2 * math.log1p(-level) * np.maximum(variances, 0))
    angle = np.linspace(0, 2 * math.pi, 121)
    ax.plot(*(directions * radii) @ [np.cos(angle), np.sin(angle)], **_styled(style, color=INK))
    ax.set(xlabel="√N (X/N − x∞)", ylabel="√N (U/N − u∞)")


def mark(ax: Axes, x: float, label: str = "", **style: Any) -> None:
    """A dotted upright line at ``x``, such as a limit."""
    _require_axes(ax)
    x = _checks.number("x", x, "a number")
    ax.axvline(x, **_styled(style, color=GREY, linestyle=":", linewidth=1.4, label=label))


def label(ax: Axes, x: float, y: float, text: str, side: str = "above", **style: Any) -> None:
    """Name a curve where it lies, in place of a legend.

    Args:
        ax: The Axes to write on.
        x: Where to write, across. The point (x, y) should be on the curve.
        y: Where to write, upwards.
        text: What to write.
        side: Where the text stands from that point: "above", "below", "left", "right", or two
            of them, such as "above right".
        style: Keywords for matplotlib's text. Give the curve's own ``color``.
    """
    _require_axes(ax)
    words = side.split() if isinstance(side, str) else []
    if not words or not set(words) <= {"above", "below", "left", "right"}:
        allowed = "above, below, left or right, or two of them"
        raise ValueError(_checks.refusal("side", allowed, side))
    across, upwards = 0, 0  # in points
    look: dict[str, Any] = {"ha": "center", "va": "center", "color": INK}
    if "left" in words:
        across, look["ha"] = -5, "right"
    if "right" in words:
        across, look["ha"] = 5, "left"
    if "above" in words:
        upwards, look["va"] = 4, "bottom"
    if "below" in words:
        upwards, look["va"] = -4, "top"
    look |= style
    # A colour that suits a thick line can be too pale for letters.
    look["color"] = [0.85 * level for level in to_rgb(look["color"])]
    ax.annotate(text, (x, y), (across, upwards), textcoords="offset points", **look)


def point(ax: Axes, x: float, y: float, text: str, side: str = "above", **style: Any) -> None:
    """Mark the number that matters with a dot, and bold text. The arguments are ``label``'s."""
    label(ax, x, y, text, side, **{"weight": "bold", **style})
    ax.plot(x, y, "o", color=style.get("color", INK), clip_on=False, zorder=5)


def room(ax: Axes, people: Sequence[str], call: tuple[int, int] | None = None) -> None:
    """People in a ring, numbered from 1, each given by the name of their class.

    ``call`` is a pair of those numbers, and is drawn as an arrow.
    """
    _require_axes(ax)
    classes = np.array(_class_names(people))
    ends = [_checks.count("each number in call", k, most=len(classes)) for k in call or ()]
    angle = np.linspace(0, 2 * math.pi, len(classes), endpoint=False)
    seats = np.column_stack([np.sin(angle), np.cos(angle)])
    for name in [name for name in COLOURS if name != "uninterested" or name in classes]:
        look: dict[str, Any] = {"marker": _MARKERS[name], "color": COLOURS[name]}
        size = 22 if name == "spreaders" else 15
        label = f"{name}: {np.sum(classes == name)}"
        ax.plot(*seats[classes == name].T, linestyle="", markersize=size, label=label, **look)
    for number, (x, y) in enumerate(1.27 * seats, start=1):
        ax.text(x, y, str(number), ha="center", va="center")
    if ends:
        arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 12, "shrinkB": 11}
        start, end = (tuple(seats[number - 1]) for number in ends)
        ax.annotate("", end, start, arrowprops=arrow)
    ax.set(xlim=(-1.3, 1.3), ylim=(-1.35, 1.25), aspect="equal")
    ax.set_axis_off()
    ax.legend(  # the key to the marks, with the head counts, stands under the ring
        loc="upper center",
        bbox_to_anchor=(0.5, -0.01),
        ncols=2 if "uninterested" in classes else 3,
        markerscale=0.55,
        handlelength=1,
        handletextpad=0.2,
        columnspacing=0.7,
    )


def _require_axes(ax: object) -> None:
    if not isinstance(ax, Axes):
        raise TypeError(_checks.refusal("the first argument, ax,", "one matplotlib Axes", ax))


def _require(ax: object, name: str, value: object, kind: type, source: str) -> None:
    _require_axes(ax)
    _checks.result(name, value, kind, source)


def _styled(style: dict[str, Any], **defaults: Any) -> dict[str, Any]:
    """The caller's keywords over our defaults, with short forms such as ``lw`` spelt out."""
    return {**defaults, **normalize_kwargs(style, Line2D)}


def _class_names(classes: Sequence[str], known: Mapping[str, object] = COLOURS) -> list[str]:
    names = [classes] if isinstance(classes, str) else list(classes)
    for name in names:
        if name not in known:
            raise ValueError(_checks.refusal("a class", f"one of {', '.join(known)}", name))
    return names


def _curve(ax: Axes, x: ArrayLike, y: ArrayLike, name: str, style: dict[str, Any]) -> None:
    ax.plot(x, y, **_styled(style, color=COLOURS[name], linestyle=_DASHES[name], label=name))


def _thinned(points: int) -> Integers:
    """Which points of a long path to draw. Both ends are among them."""
    return np.linspace(0, points - 1, min(points, 1500)).astype(int)


def _is_over_time(result: object, kind: type) -> TypeGuard[Mapping[str, ArrayLike]]:
    """Whether it is a dict of "time" and of classes, whose numbers are of this kind."""
    if not isinstance(result, Mapping) or "time" not in result:
        return False
    rows = [np.asarray(row) for name, row in result.items() if name != "time"]
    return bool(rows) and all(np.issubdtype(row.dtype, kind) for row in rows)


def _shares_in_order(result: Mapping[str, ArrayLike]) -> tuple[Floats, dict[str, Floats]]:
    """The times, which may have been asked for in any order, and each class's share."""
    order = np.argsort(np.ravel(result["time"]), kind="stable")
    rows = {name: np.ravel(row)[order] for name, row in result.items()}
    time = rows.pop("time")
    everybody = sum(rows.values())
    return time, {name: row / everybody for name, row in rows.items()}


def _table_curves(
    ax: Axes,
    time: Floats,
    shares: dict[str, Floats],
    classes: Sequence[str] | None,
    style: dict[str, Any],
) -> None:
    looks = _table_looks(list(shares))
    for name in _class_names(list(shares) if classes is None else classes, known=shares):
        colour, dashes = looks[name]
        ax.plot(
            time, shares[name], **_styled(style, color=colour, linestyle=dashes, label=name)
        )
    ax.set(xlabel="time", ylabel="share of everybody")


def _table_looks(names: list[str]) -> dict[str, tuple[str, str]]:
    """A colour and dashes for each class of a table, with no two alike."""
    free = {role: (COLOURS[role], _DASHES[role]) for role in COLOURS}
    looks = {}
    for name, role in _ROLES.items():
        if name in names and role in free:
            looks[name] = free.pop(role)
    spare = [(colour, dashes) for dashes in ("-", "--", ":") for colour in _SPARE_COLOURS]
    others = [name for name in names if name not in looks]
    looks.update(zip(others, cycle([*free.values(), *spare])))
    return looks


def _share_and_variance(limit: "Limit | RulesLimit", of: str | None) -> tuple[float, float]:
    if not isinstance(limit, PrintedLimit):
        raise TypeError(
            _checks.refusal("limit", "the result of rl.limit or rules.limit", limit)
        )
    if isinstance(limit, Limit) and of is None:
        return limit.ignorants, limit.variance
    of = "X" if of is None and "X" in limit.shares else of
    if not isinstance(of, str) or of not in limit.shares:
        allowed = f"the class to count, one of {', '.join(limit.shares)}"
        raise ValueError(_checks.refusal("of", allowed, of))
    if not math.isfinite(limit.variances[of]):
        raise ValueError(f"Early luck fades too slowly for {of} to have a normal curve.")
    if limit.variances[of] < _NO_VARIANCE:
        raise ValueError(f"The final share of {of} does not vary, so it has no normal curve.")
    return limit.shares[of], limit.variances[of]


def _stairs(ax: Axes, heights: ArrayLike, edges: ArrayLike, style: dict[str, Any]) -> None:
    """Like ``ax.stairs``, which is slow with thousands of steps."""
    x, y = np.repeat(edges, 2), np.pad(np.repeat(heights, 2), 1)
    draw = ax.fill_between if style.pop("fill") else ax.plot
    draw(x, y, **style)


def _label_law(ax: Axes, of: str, n: int, fraction: bool, *, of_everybody: bool) -> None:
    if fraction and of_everybody:
        counted = f"share of everybody who end in class {of}"
    elif of == "ignorants":
        counted = "fraction who never hear, X/N" if fraction else _NEVER_HEAR
    elif fraction:
        counted = f"final number in class {of}, divided by {n:,}"
    else:
        counted = f"final number in class {of}"
    ax.set(xlabel=counted, ylabel="density" if fraction else "probability")
