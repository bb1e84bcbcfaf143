"""Chapters 8 to 12 follow their cell of parameters, at values other than their own."""

import ast
import dis
import warnings

import pytest

from figures import faults  # noqa: F401
from machinery import contents

SETTINGS = {
    8: [{"n": 200}, {"rho": 0.9, "n": 20}],
    9: [{"n": 200}, {"n": 20, "runs": 300, "seed": 2}],
    10: [{"q": 0.8, "alpha": 0.3, "n": 200}, {"p": 1, "q": 1, "n": 20}],
    11: [{"alpha": 0.25}, {"alpha": 1, "p": 1, "q": 0.05, "n": 5000}],
    12: [{"p": 0.1, "q1": 0, "q2": 1, "n": 20}, {"p": 1, "q2": 0, "r": 1, "n": 300}],
}
ASIDE = {"laboratory", "data", "starter", "self-check", "solution"}
every_chapter = pytest.mark.parametrize("chapter", SETTINGS)


def path_of(chapter):
    (path,) = contents.BOOK.glob(f"{chapter:02}-*.ipynb")
    return path


def split(chapter):
    """The cells above the one of parameters, that cell, and those below."""
    cells = contents.read(path_of(chapter)).cells
    (place,) = (k for k, cell in enumerate(cells) if "parameters" in contents.tags(cell))
    return cells[:place], cells[place], cells[place + 1 :]


def names_used(source, *operations):
    """Only at the top level: a function's arguments and a comprehension's are its own."""
    steps = dis.get_instructions(compile(source, "cell", "exec"))
    return {step.argval for step in steps if step.opname in operations}


def bound(source):
    return names_used(source, "STORE_NAME", "STORE_GLOBAL", "DELETE_NAME")


def printed(cell):
    return "".join(output.text for output in cell.outputs if output.output_type == "stream")


@every_chapter
def test_the_parameters_are_plain_numbers_on_show_below_the_first_laboratory(chapter):
    above, cell, _ = split(chapter)
    assert contents.tags(cell) == ["parameters"]
    code = [contents.tags(each) for each in above if each.cell_type == "code"]
    assert code == [["hide-input"], ["laboratory"]]
    for line in cell.source.splitlines():
        (statement,) = ast.parse(line).body
        assert isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Constant)
        assert "  # " in line


@every_chapter
def test_later_cells_read_each_parameter_and_rebind_none(chapter):
    _, cell, below = split(chapter)
    parameters, read = bound(cell.source), set()
    assert parameters == set().union(*SETTINGS[chapter]), "each is tried at another value"
    for later in below:
        if later.cell_type == "code":
            assert not parameters & bound(later.source), later.id
            read |= names_used(later.source, "LOAD_NAME")
    assert parameters <= read


def test_the_search_for_rebinding_sees_loops_and_leaves_local_names():
    source = "for p, q in []: pass\n[r for r in []]\ndef f(n): alpha = n"
    assert bound(source) == {"p", "q", "f"}


@pytest.mark.parametrize(
    ("chapter", "setting"),
    [(chapter, setting) for chapter, settings in SETTINGS.items() for setting in settings],
    ids=str,
)
def test_a_chapter_runs_with_other_values(chapter, setting, faults, capsys):  # noqa: F811
    names, changed = {}, []
    for cell in contents.code_cells(path_of(chapter)):
        tags = set(contents.tags(cell))
        if tags & ASIDE:
            continue
        with warnings.catch_warnings(record=True, action="always") as caught:
            exec(cell.source, names)
        if "parameters" in tags:
            names.update(setting)  # as the cell that papermill injects would
        said = capsys.readouterr()
        assert not caught and not said.err, cell.id
        assert not faults, cell.id
        assert not {"nan", "inf", "-inf"} & set(said.out.split()), cell.id
        if printed(cell) and said.out != printed(cell):
            changed.append(cell.id)
    assert changed
    assert {name: names[name] for name in setting} == setting
