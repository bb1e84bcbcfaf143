"""The package in a reader's own notebook, which a real kernel runs."""

import base64
import io

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

SET_UP = """
import contextlib, sys, matplotlib, rumourlab as rl
from matplotlib._pylab_helpers import Gcf
from rumourlab import classroom, plots

def state():
    settings = dict(dict.items(matplotlib.rcParams))
    hooks = list(get_ipython().events.callbacks["post_execute"])
    return settings, hooks, list(Gcf.figs.items()), "matplotlib.pyplot" in sys.modules

def line(ax, k=1):
    ax.plot([0, k])

def use_everything():
    before = state()
    with plots.figure("A line.") as ax:
        line(ax)
    assert state() == before
    with contextlib.suppress(KeyError), plots.figure("A failure."):
        raise KeyError
    assert state() == before
    rl.explore(line, k=[1, 2]).sliders[0].index = 1
    assert state() == before
    rl.crowd(rl.hayes(), 9)
    assert state() == before
    classroom.check_plot(line, abs, span=(0, 1), hint="")
    assert state() == before
    classroom.results_box(rl.hayes(), 9, "2, 0, 3")
    assert state() == before
"""
IMPORT = "import matplotlib.pyplot as plt"
OWN_PLOT = "plt.plot([1, 2]);"


def run(*sources):
    """Each cell's outputs, from a kernel of their own."""
    cells = [nbformat.v4.new_code_cell(source) for source in [SET_UP, *sources]]
    notebook = nbformat.v4.new_notebook(cells=cells)
    NotebookClient(notebook, timeout=300).execute()
    return [cell.outputs for cell in cells[1:]]


def pictures_in(outputs):
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.fixture(autouse=True)
def as_a_reader_has_it(monkeypatch):
    monkeypatch.delenv("RUMOURLAB_SITE", raising=False)
    monkeypatch.delenv("MPLBACKEND", raising=False)


def test_nothing_changes_before_pyplot_is_imported_or_started_or_once_it_has_figures():
    with_figures = "a, b = plt.figure(), plt.figure()\nplt.figure(a)\nuse_everything()"
    use = "use_everything()"
    outputs = run(use, IMPORT, use, OWN_PLOT, with_figures, OWN_PLOT)
    assert pictures_in(outputs[3]) == pictures_in(outputs[5]) == 1


@pytest.mark.parametrize("ending", ["pass", "raise KeyError"])
def test_pyplot_may_be_imported_and_started_within_a_block(ending):
    block = f"""
with contextlib.suppress(KeyError), plots.figure("A line.") as ax:
    {IMPORT}
    plt.plot([0, 1])
    assert ax.lines
    plt.show()
    {ending}
"""
    ours, theirs = run(block, OWN_PLOT)
    assert pictures_in(ours) == (ending == "pass")
    assert pictures_in(theirs) == 1


def test_pyplot_reaches_an_explorer_at_each_move_and_leaves_no_figure():
    explorer = """
def draw(ax, k):
    plt.plot([0, k])
    plt.title(f"k is {k}")
    plt.xlabel("across")
    plt.figure()
    plt.show() if k == 2 else None
    return f"{len(ax.lines)} line, {ax.get_title('left')}, {ax.get_xlabel()}"

explorer = rl.explore(draw, k=[1, 2, 3])
"""
    moves = """
for index in [0, 1, 2]:
    explorer.sliders[0].index = index
    assert f"1 line, k is {index + 1}, across" in explorer.caption.value
    assert not plt.get_fignums()
"""
    assert not any(pictures_in(outputs) for outputs in run(IMPORT, explorer, moves))


def test_an_explorer_and_a_crowd_leave_a_plain_picture_for_an_export():
    (explorer,), (crowd,) = run(
        "rl.explore(lambda a, b, k: line(a, k), panels=2, k=[1, 2])",
        "rl.crowd({'a': rl.hayes(), 'b': rl.maki_thompson()}, 9)",
    )
    assert explorer.data["text/plain"] == "<Explorer of k: run this cell in Jupyter to see it>"
    assert crowd.data["text/plain"] == "<A crowd of 10: run this cell in Jupyter to watch>"
    assert "application/vnd.jupyter.widget-view+json" in explorer.data
    assert "<rumour-crowd" in crowd.data["text/html"]
    for output, size in [(explorer, (1480, 600)), (crowd, (1480, 1200))]:
        png = base64.b64decode(output.data["image/png"])
        assert Image.open(io.BytesIO(png)).size == size
        assert output.metadata["image/png"]["width"] == 740
