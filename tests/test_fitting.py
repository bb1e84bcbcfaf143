"""Whatever a reader draws is in the picture, and an explorer's axes hold still."""

import base64
import io
import json

import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

import rumourlab as rl
from rumourlab import plots
from rumourlab._display import pictures, sheet
from rumourlab.explore import explore

NAMES = ["Annabelle Green", "Benjamin Ross"]
LONG = (
    "The share of the crowd that never hears the rumour, for each size of crowd that we tried"
)


def twin(ax):
    other = ax.twinx()
    other.plot([0, 250_000])
    other.set_ylabel("people")


def rotated(ax):
    ax.bar(NAMES, [3, 4])
    ax.tick_params(axis="x", rotation=90)
    ax.set_xlabel("who")


def suptitle(ax, words, **placing):
    ax.set_title("A panel")
    ax.figure.suptitle(words, **placing)


DRAWINGS = {
    "names": lambda ax: (ax.barh(NAMES, [3, 4]), ax.set_ylabel("who")),
    "names wider than a panel": lambda ax: ax.barh([LONG[:60], "Bo"], [3, 4]),
    "long title": lambda ax: ax.set_title(LONG),
    "centred title": lambda ax: ax.set_title(LONG, loc="center"),
    "long labels": lambda ax: ax.set(xlabel=LONG, ylabel=LONG),
    "twin": twin,
    "colour bar": lambda ax: ax.figure.colorbar(ax.imshow([[0, 25_000]]), label="people"),
    "legend beside": lambda ax: ax.legend(loc="upper left", bbox_to_anchor=(1.02, 1)),
    "legend below": lambda ax: ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.3)),
    "figure's legend": lambda ax: ax.figure.legend(loc="upper left", bbox_to_anchor=(1, 0.8)),
    "rotated": rotated,
    "suptitle": lambda ax: suptitle(ax, LONG),
    "high suptitle": lambda ax: suptitle(ax, "Rumours", y=1.08),
    "labels for all panels": lambda ax: (
        ax.figure.supxlabel("across"),
        ax.figure.supylabel("up"),
    ),
    "note beyond the limits": lambda ax: ax.text(1.7, 0.5, "over there"),
    "note": lambda ax: ax.text(1, 0.5, "far too far to the right"),
}


def assert_in_the_picture(figure, panels):
    """By matplotlib's own measure, which the package does not use."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    width, height = figure.bbox.width / panels, figure.bbox.height
    for part in [*figure.axes, *figure.texts, *figure.legends]:
        box = part.get_tightbbox(renderer)
        left = (box.x0 + box.x1) / 2 // width * width
        assert left - 2 <= box.x0 and box.x1 <= left + width + 2
        assert box.y0 >= -2 and box.y1 <= height + 2
    for note in [*figure.texts, *figure.legends]:
        box = note.get_window_extent(renderer).padded(-2)
        assert not any(box.overlaps(ax.get_tightbbox(renderer)) for ax in figure.axes)


@pytest.mark.parametrize("panels", [1, 2, 3])
@pytest.mark.parametrize("drawing", DRAWINGS)
def test_what_is_drawn_on_a_panel_stays_in_its_piece(drawing, panels):
    with pictures.canvas(panels) as (figure, axes):
        ax = axes[panels // 2]
        ax.plot([0, 1], label="the ignorants")
        DRAWINGS[drawing](ax)
        pictures.pngs(figure, panels)
        assert_in_the_picture(figure, panels)
        assert ax.get_xticklabels()[0].get_fontsize() == pictures.STYLE["xtick.labelsize"]
        if panels == 1:
            pictures.wide_png(figure)
            assert_in_the_picture(figure, panels)


def test_savefig_cuts_nothing_off(tmp_path):
    with plots.figure("Names.") as ax:
        ax.barh(NAMES, [3, 4])
        ax.figure.savefig(tmp_path / "names.png")
    pixels = np.asarray(Image.open(tmp_path / "names.png").convert("L"))
    assert pixels[:, :4].min() == 255


def test_a_figure_that_fits_is_drawn_once_with_the_usual_margins():
    draws = []
    with pictures.canvas(1) as (figure, (ax,)):
        plots.label(ax, 0.5, 0.5, "near")
        ax.text(50, 50, "far beyond the limits")
        figure.canvas.mpl_connect("draw_event", draws.append)
        pictures.pngs(figure, 1)
    assert (len(draws), figure.margins) == (1, sheet.USUAL)


def test_neither_an_axes_across_the_panels_nor_a_note_at_no_place_makes_a_figure_grow():
    with pictures.canvas(2) as (figure, _):
        figure.clear()
        figure.add_subplot().plot([0, 1])
        figure.text(np.nan, 0.5, "nowhere")
        pictures.pngs(figure, 1)
    assert figure.margins == sheet.USUAL


def bars(ax, name):
    ax.barh([name], [0])
    ax.set_facecolor("red")


def left_edge(png):
    red, green, _ = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))[200].T
    return np.flatnonzero((red > 240) & (green < 15))[0]


def test_live_axes_move_only_to_make_room_and_never_back(monkeypatch):
    monkeypatch.delenv("RUMOURLAB_SITE", raising=False)
    explorer = explore(bars, name=["Al", "Bob", *NAMES])
    edges = []
    for index in [0, 1, 2, 3, 1, 0]:
        explorer.sliders[0].index = index
        edges.append(left_edge(explorer.images[0].value))
    assert edges[0] == edges[1] < edges[2]
    assert len(set(edges[2:])) == 1


def test_frames_drawn_in_advance_all_have_their_axes_in_one_place(monkeypatch):
    monkeypatch.setenv("RUMOURLAB_SITE", "1")
    page = BeautifulSoup(explore(bars, name=["Al", *NAMES])._repr_html_(), "html.parser")
    addresses = [page.img["src"], *json.loads(page.script.string)["images"]]
    pngs = [base64.b64decode(address.partition(",")[2]) for address in addresses]
    assert len({left_edge(png) for png in pngs}) == 1


def test_two_crowds_share_one_plain_picture_though_only_one_has_grown(monkeypatch):
    monkeypatch.setattr("rumourlab._display.place", lambda: "notebook")
    shown = rl.crowd({"short": rl.hayes(), LONG: rl.hayes()}, 9)
    data, metadata = shown._repr_mimebundle_()
    picture = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    assert picture.width == 2 * metadata["image/png"]["width"] > 4 * pictures.WIDTH
