"""An exercise that mentions no name from the cells above, but imports, need not wait for them.

Only the book's own, unedited cells are ever skipped. A test holds that they change no setting.
"""

import ast
import dis
from contextlib import suppress
from copy import copy
from types import CodeType

from .cell import Cell, Cells

# How the names of Python's instructions begin, when they read, look into or set a name.
READ = ("LOAD_NAME", "LOAD_GLOBAL", "LOAD_FROM_DICT", "DELETE")
LOOK_INTO = ("LOAD_ATTR", "LOAD_METHOD", "IMPORT")
SET = ("STORE_NAME", "STORE_GLOBAL", "DELETE_NAME")
# Code that mentions one of these can read a name without spelling it out.
WINDOWS = {"globals", "locals", "vars", "dir", "eval", "exec", "inspect", "modules"}
WINDOWS |= {"__main__", "__globals__", "_getframe", "f_globals"}


def imports_for(skipped: Cells, later: Cells) -> Cell | None:
    """The imports that the later cells take from ``skipped``, or None if they may take more."""
    wanted: set[str] = set()
    given: set[str] = set()  # by an exercise's data, as the book wrote it
    for cell in later:
        if names_in(cell.source, READ + LOOK_INTO) & WINDOWS:
            return None
        if "data" in cell.tags and not cell.is_readers:
            given |= names_in(cell.source, SET)
        wanted |= names_in(cell.source, READ) - given

    imports = []
    for cell in skipped:
        for statement in cell.statements():
            if isinstance(statement, ast.Import | ast.ImportFrom):
                imports += _wanted_imports(statement, wanted)
            elif wanted & names_in(ast.unparse(statement), SET):
                return None
    if "check_plot" in wanted:  # or it would ask for matplotlib only when it is called
        imports.append("__import__('rumourlab.plots')")
    return Cell("imports", "\n".join(imports))


def names_in(source: str, instructions: tuple[str, ...]) -> set[str]:
    """The names to which Python's compiler applies any of these instructions."""
    found = set()
    waiting = []
    with suppress(SyntaxError, ValueError):  # then none of this code will run
        waiting.append(compile(source, "", "exec", dont_inherit=True))
    while waiting:
        for instruction in dis.get_instructions(waiting.pop()):
            if instruction.opname.startswith(instructions):
                found.add(instruction.argval)
            elif isinstance(instruction.argval, CodeType):  # a function's body
                waiting.append(instruction.argval)
    return found


def _wanted_imports(statement: ast.Import | ast.ImportFrom, wanted: set[str]) -> list[str]:
    """A line for each wanted name, so that ``paper`` need not wait for ``plots`` beside it."""
    lines = []
    for alias in statement.names:
        single = copy(statement)
        single.names = [alias]
        line = ast.unparse(single)
        if alias.name == "*" or wanted & names_in(line, SET):
            lines.append(line)
    return lines
