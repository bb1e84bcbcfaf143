"""A crowd or an explorer as one file. tests/site/test_saved_files.py opens such files."""

import json

import pytest
from bs4 import BeautifulSoup

import rumourlab as rl
from rumourlab import _display

MARKUP = "</title></script><b>$body ρ"


def draw(ax, k):
    ax.plot([0, k])
    return f"{MARKUP} {k}"


def saved(thing, file):
    thing.save(file)
    return BeautifulSoup(file.read_text("utf-8"), "html.parser")


@pytest.fixture(params=["script", "notebook", "built", "running"])
def anywhere(request, monkeypatch):
    monkeypatch.setattr(_display, "place", lambda: request.param)


def test_an_explorer_is_saved_with_every_frame_and_its_text_as_text(anywhere, tmp_path):
    explorer = rl.explore(draw, k=rl.explore.Slider(MARKUP, [1, 2]))
    page = saved(explorer, tmp_path / "é.html")
    data = json.loads(page.main.script.string)
    captions = [frame["caption"] for frame in data["frames"].values()]
    assert captions == [f"{MARKUP} 1", f"{MARKUP} 2"]
    assert len(data["images"]) == 2
    assert page.title.string == f"An explorer of {MARKUP}"
    assert not page.b


def test_a_range_is_saved_with_a_few_frames_and_the_way_to_the_rest(anywhere, tmp_path):
    explorer = rl.explore(draw, k=rl.explore.Slider("k", (2, 5000, 1), in_advance=[100]))
    page = saved(explorer, tmp_path / "few.html")
    assert json.loads(page.main.script.string)["texts"] == [["2", "100", "5,000"]]
    assert page.find(class_="rl-the-rest").get_text().endswith("code in Jupyter.")


@pytest.mark.parametrize(
    ("name", "beginning"), [("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.PDF", b"%PDF")]
)
def test_an_explorer_saves_its_present_frame(anywhere, name, beginning, tmp_path):
    drawn = []
    slider = rl.explore.Slider("k", (0, 100, 1), start=40, in_advance=[50])
    explorer = rl.explore(lambda ax, k: drawn.append(k) or draw(ax, k), k=slider)
    if _display.place() == "running":
        explorer.respond([7])
    elif _display.place() != "built":
        explorer.sliders[0].value = 7
    drawn.clear()
    explorer.save(tmp_path / name)
    assert drawn == [40 if _display.place() == "built" else 7]
    assert (tmp_path / name).read_bytes().startswith(beginning)


def test_a_crowd_is_saved_with_its_script_once_and_a_still_picture(anywhere, tmp_path):
    page = saved(rl.crowd(rl.hayes(), 9), tmp_path / "crowd.html")
    assert sum("customElements.define" in script.string for script in page("script")) == 1
    assert page.select_one("rumour-crowd img")["src"].startswith("data:image/png")


@pytest.mark.parametrize(
    ("name", "error", "message"),
    [
        ("notes.ipynb", ValueError, "ends in .html.*, but got 'notes.ipynb'"),
        ("nowhere/a.html", FileNotFoundError, "no folder nowhere"),
        (3, TypeError, "path must be a file name"),
    ],
)
def test_a_bad_path_is_refused(name, error, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for thing in (rl.crowd(rl.hayes(), 9), rl.explore(draw, k=[1])):
        with pytest.raises(error, match=message):
            thing.save(name)
    assert not list(tmp_path.iterdir())


def test_a_save_that_fails_leaves_the_old_file(tmp_path):
    file = tmp_path / "old.html"
    file.write_text("old")
    with pytest.raises(ValueError, match=r"151 positions.* 150, as does a saved file"):
        rl.explore(draw, k=range(151)).save(file)
    with pytest.raises(ZeroDivisionError):
        rl.explore(lambda ax, k: ax.plot([1 / k]), k=[1, 0]).save(file)
    assert file.read_text() == "old"
