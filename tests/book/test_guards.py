"""The book's guards bite in the repository, and never stop the reader of a download."""

import ast

import nbformat
import pytest

import rumourlab as rl
from kernels import one_kernel
from machinery import contents
from machinery.browser.cellrunner.guards import is_guard
from machinery.pack import code_cells, handouts
from rumourlab import _display

every_notebook = pytest.mark.parametrize("path", contents.notebooks(), ids=lambda p: p.stem)
GUARDED = """total = 0
for k in range(3):
    total += k
    assert k < 1, (
        "too large")
    np.testing.assert_allclose(table[k], 0)
def later():
    assert total == 99
later()
print(total)"""


def bare_guards(node):
    if isinstance(node, ast.With) and ast.unparse(node).startswith(code_cells.SOFTENER):
        return 0
    return is_guard(node) + sum(map(bare_guards, ast.iter_child_nodes(node)))


def test_a_softened_cell_does_all_its_other_work_and_gives_one_note():
    source = (
        f"import numpy as np, rumourlab as rl\ntable = {{}}\n{code_cells.softened(GUARDED)}"
    )
    cells = [nbformat.v4.new_code_cell(source) for _ in range(2)]
    with one_kernel() as run:
        run(nbformat.v4.new_notebook(cells=cells), contents.BOOK)
    for cell in cells:
        note, total = "".join(output.text for output in cell.outputs).splitlines()
        assert note.startswith("Note: a check of the book's own numbers") and total == "3"


def test_a_guard_that_holds_is_silent_and_an_interrupt_gets_through(capsys):
    with rl.classroom.guard():
        assert rl.hayes().theta == 1
    with pytest.raises(KeyboardInterrupt), rl.classroom.guard():
        raise KeyboardInterrupt
    assert not capsys.readouterr().out


def test_a_guard_that_shares_its_line_stops_the_build():
    with pytest.raises(SystemExit, match="a line of its own"):
        code_cells.softened("if wrong: assert False")


@every_notebook
def test_a_download_has_no_bare_guard_and_is_folded_for_colab(path):
    theirs = {cell.id: cell for cell in handouts.readable(path, solutions=True).cells}
    for ours in contents.code_cells(path):
        cell = theirs[ours.id]
        assert "classroom.guard" not in ours.source, "it must bite under nbval"
        assert bare_guards(ast.parse(cell.source)) == 0
        if "self-check" in contents.tags(ours):
            assert ast.dump(ast.parse(cell.source)) == ast.dump(ast.parse(ours.source))
            assert cell.source.startswith("# @title Run this cell to check")
        is_folded = ours.metadata.get("jupyter", {}).get("source_hidden", False)
        assert (cell.metadata.get("cellView") == "form") == is_folded


@pytest.mark.parametrize(
    ("chapter", "cell_id", "old", "new"),
    [
        (2, "02-rates", "0.6, 1,", "0.9, 2,"),
        (4, "b6d0161b", "lam=1, delta=0.8", "lam=2, delta=0.5"),
        (6, "06-simulate", "rl.maki_thompson(), 1000", "rl.daley_kendall(), 200"),
    ],
)
# The first edit leaves the paper's hypothesis, and a reader is rightly warned of that.
@pytest.mark.filterwarnings("ignore::rumourlab.OutsideHypothesisWarning")
def test_a_reader_changes_a_visible_value_and_the_download_runs_on(
    chapter, cell_id, old, new, monkeypatch
):
    monkeypatch.setenv("RUMOURLAB_SITE", "1")
    monkeypatch.setenv("RUMOURLAB_FIGURES", "off")
    monkeypatch.setattr(_display, "explorer", lambda deck: None)
    path = contents.BOOK / f"{contents.chapters()[chapter]}.ipynb"
    cells = handouts.readable(path, solutions=False).cells
    names, is_edited = {}, False
    for cell in cells:
        if "starter" in contents.tags(cell):
            break
        if cell.id == cell_id:
            is_edited = old in cell.source
            cell.source = cell.source.replace(old, new)
        if cell.cell_type == "code":
            exec(cell.source, names)
    assert is_edited
