"""The names, arguments, commands and pages of every release are still there.

test_notebooks.py checks the released cells and headings of each page.
"""

import inspect
import re
import tomllib
from importlib import import_module
from pathlib import Path

from machinery import contents

HERE = Path(__file__).parent
# module:name, or module:name(arguments)
NAMES = re.findall(
    r"(?m)^([\w.]+):([\w.]+)(?:\((.*)\))?$", (HERE / "released_names.txt").read_text("utf-8")
)
NOTEBOOKS = tomllib.loads((HERE / "released_ids.toml").read_text("utf-8"))
OTHER_PAGES = """api bibliography class-at-a-glance lecture-plans lecturers-guide my-work
    notation score-sheet"""
COMMANDS = """bench book book-for-tests check clean dev homework lab lint outputs pages pdf
    quick runtime scripts serve students test test-book test-package test-scripts"""


def find(module, name):
    found = import_module(module)
    for part in name.split("."):
        fields = getattr(found, "__dataclass_fields__", {})
        found = fields[part] if part in fields else getattr(found, part)
    return found


def still_takes(function, arguments):
    """Whether a call in the released form still gives each value to the same argument."""
    in_order, _, by_name = arguments.partition("*")
    unnamed, _, either_way = in_order.rpartition("/")
    first = unnamed.split()
    by_name = by_name.replace("*", "")  # if **style is still there, it takes the name style
    named = either_way.split() + by_name.split()
    everything = {word.rstrip("="): None for word in named}
    the_least = {word: None for word in named if not word.endswith("=")}
    order = first + [word.rstrip("=") for word in either_way.split()]

    signature = inspect.signature(function)
    try:
        signature.bind(*first, **everything)
        signature.bind(*first, **the_least)
        return list(signature.bind_partial(*order).arguments) == order
    except TypeError:
        return False


def test_every_released_name_takes_its_released_arguments():
    assert NAMES
    broken = []
    for module, name, arguments in NAMES:
        found = find(module, name)
        if arguments and not still_takes(found, arguments):
            broken.append(f"{module}.{name}")
    assert not broken


def test_only_a_change_that_breaks_a_call_counts():
    released = "a b= * c="
    assert still_takes(lambda a, b=0, new=0, *, c=0: 0, released)
    assert not still_takes(lambda a, new=0, b=0, *, c=0: 0, released)
    assert not still_takes(lambda a, b, *, c=0: 0, released)
    assert not still_takes(lambda a, b=0, *, renamed=0: 0, released)
    assert not still_takes(lambda a, b=0, *, c=0, new: 0, released)


def test_every_released_page_keeps_its_address():
    assert {*NOTEBOOKS, *OTHER_PAGES.split()} <= set(contents.pages())


def test_every_released_command_is_in_the_makefile():
    makefile = (contents.ROOT / "Makefile").read_text("utf-8")
    assert set(COMMANDS.split()) <= set(re.findall(r"(?m)^([a-z-]+):", makefile))
