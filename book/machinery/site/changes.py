"""What a build must do again. Sphinx itself sees only that a page's own file has changed."""

import hashlib
from collections.abc import Iterable
from pathlib import Path
from sysconfig import get_path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from machinery import contents

# The files that each piece of work depends on, as patterns from the top of the repository.
SOURCES = {
    # What runs a page or shapes it as it is read, with all that those modules import.
    "code": [
        "rumourlab/**/*.py",
        "book/machinery/*.py",
        "book/machinery/site/**/*.py",
        "book/machinery/way/*.py",
        "book/machinery/pack/plain_*.py",
    ],
    "homework": ["book/machinery/homework/**/*", "book/marking/*.py"],
    "frame": [
        "book/_static/**/*",
        "book/machinery/site/*.jinja",
        "rumourlab/_display/crowd/**/*",
    ],
    "slides": ["book/machinery/slides/**/*", "rumourlab/_display/crowd/**/*"],
    "lite": ["book/machinery/browser/lite.py", "book/machinery/browser/*.js"],
}
HOMEWORK_PAGE = "book/homework"


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", pages_to_run)
    app.connect("env-updated", pages_to_write)
    app.connect("build-finished", remember, priority=900)


def pages_to_run(app: Sphinx, env: BuildEnvironment, *known: set[str]) -> Iterable[str]:
    """All of them, after a change to their code or to what is installed."""
    installed = sorted(found.name for found in Path(get_path("purelib")).glob("*.dist-info"))
    pages: set[str] = set()
    if has_changed(app, "code", installed):
        pages |= env.found_docs
    if has_changed(app, "homework"):
        pages |= env.found_docs & {HOMEWORK_PAGE}
    return pages


def pages_to_write(app: Sphinx, env: BuildEnvironment) -> Iterable[str]:
    """All of them, if a heading or a script has changed: they hold its link or its checksum."""
    anchors = [
        (page, slug, title)
        for page in sorted(env.found_docs)
        for slug, (_, _, title) in env.metadata[page].get("myst_slugs", {}).items()
    ]
    return env.found_docs if has_changed(app, "frame", anchors) else []


def is_fresh(app: Sphinx) -> bool:
    """Whether this build has started from nothing, or from new code."""
    return not _stamp(app, "code").exists()


def start_afresh(app: Sphinx) -> None:
    """Make this build run every page, and write every other file again."""
    _stamp(app, "code").unlink(missing_ok=True)


def remember(app: Sphinx, error: Exception | None) -> None:
    """Only after a clean build, because Sphinx does not repeat an unchanged page's warnings."""
    for name in SOURCES:
        if app._warncount:
            _stamp(app, name).unlink(missing_ok=True)
        elif error is None and (pending := _stamp(app, f"next-{name}")).exists():
            pending.replace(_stamp(app, name))


def has_changed(app: Sphinx, name: str, more: object = None) -> bool:
    """Whether these SOURCES, or ``more``, differ from those of the last clean build."""
    digest = hashlib.sha256(repr(more).encode())
    files = [file for pattern in SOURCES[name] for file in contents.ROOT.glob(pattern)]
    for file in sorted(files):
        if file.is_file() and "__pycache__" not in file.parts:
            digest.update(file.name.encode() + file.read_bytes())
    Path(app.doctreedir).mkdir(parents=True, exist_ok=True)
    _stamp(app, f"next-{name}").write_bytes(digest.digest())
    last = _stamp(app, name)
    if last.exists() and last.read_bytes() != digest.digest():
        last.unlink()
    return not last.exists()


def _stamp(app: Sphinx, name: str) -> Path:
    return Path(app.doctreedir, f"{name}.sha256")
