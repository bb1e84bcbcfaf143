"""A crowd or an explorer as one HTML file, which holds all that it needs."""

import os
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Protocol

from .. import _checks

FileName = str | os.PathLike[str]
PICTURES = (".png", ".svg", ".pdf")


class Saveable(Protocol):
    """What ``crowd`` and ``explore`` return, wherever they are called."""

    def save(self, path: FileName) -> None:
        """Write one HTML file, which needs no Python and no network.

        An explorer also takes .png, .svg or .pdf, and then writes its present frame.
        """


def destination(path: FileName, also: tuple[str, ...] = ()) -> Path:
    """The file to write. Ask for it first, since drawing may take a while."""
    allowed = "a file name that ends in .html"
    if also:
        allowed += f" (or for a picture {', '.join(also)})"
    if not isinstance(path, str | os.PathLike):
        raise TypeError(_checks.refusal("path", allowed, path))
    file = Path(path).expanduser()
    if file.suffix.lower() not in (".html", ".htm", *also):
        raise ValueError(_checks.refusal("path", allowed, os.fspath(path)))
    if not file.parent.is_dir():
        raise FileNotFoundError(f"There is no folder {file.parent} to save {file.name} in.")
    return file


def write(file: Path, title: str, body: str, script: str) -> None:
    """``body`` is HTML, and ``script`` brings it to life."""
    template = Template(source("page.html"))
    style = source("explorer/style.css")  # a crowd's still picture has panels too
    page = template.substitute(title=escape(title), style=style, body=body, script=script)
    file.write_bytes(page.encode("utf-8"))


def source(name: str) -> str:
    """The text of a file in this folder."""
    return files("rumourlab._display").joinpath(name).read_text("utf-8")
