"""Write the students' edition to _build/students. The variable WITHOUT may list chapters.

It is an ordinary build of a copy of the book from which those pages are gone. So the search,
the sources, the pack and JupyterLite cannot hold any trace of them.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
import yaml

from machinery import contents
from machinery.browser import runtime

FOLDER = contents.SITE.parent / "students"
COPIED = ["book", "rumourlab", "pyproject.toml", "README.md"]
REPOSITORY_BUTTONS = ["use_repository_button", "use_edit_page_button", "use_issues_button"]
LINK = re.compile(r"\[([^\[\]]+)\]\(([\w-]+)\.(?:ipynb|md)(?:#[^)\s]*)?\)")


def chapters_named(text: str) -> set[str]:
    """The pages of the chapters whose numbers are in ``text``, such as "7 14 15"."""
    by_number = {str(number): page for number, page in contents.chapters().items()}
    chosen = set()
    for word in text.replace(",", " ").split():
        number = word.lstrip("0")
        if number not in by_number:
            raise SystemExit(
                f"WITHOUT has {word!r}, which is no chapter's number. "
                f'Give numbers from 1 to {len(by_number)}, as in WITHOUT="7 14 15".'
            )
        chosen.add(by_number[number])
    return chosen


def unmet_needs(left_out: set[str]) -> list[str]:
    """A sentence for each chapter that is left out, though one that is kept needs it."""
    chapters = contents.chapters()
    kept = [number for number, page in chapters.items() if page not in left_out]
    return [
        f"Chapter {number} needs chapter {needed}, which is left out."
        for number in kept
        for needed in contents.needs(number)
        if needed not in kept
    ]


def write_source(root: Path, left_out: set[str]) -> None:
    """Copy the book into ``root``, with no entry for the pages ``left_out`` and no link."""
    for name in COPIED:
        source = contents.ROOT / name
        if source.is_dir():
            skipped = shutil.ignore_patterns("__pycache__", ".ipynb_checkpoints")
            shutil.copytree(source, root / name, ignore=skipped)
        else:
            shutil.copy(source, root / name)

    settings = contents.config()
    settings.pop("repository", None)  # which holds the homework
    for button in REPOSITORY_BUTTONS:
        settings["html"].pop(button, None)
    (root / "_config.yml").write_text(yaml.safe_dump(settings, sort_keys=False), "utf-8")

    toc = contents.toc()
    for part in toc["parts"]:
        kept = [page for page in part["chapters"] if Path(page["file"]).name not in left_out]
        part["chapters"] = kept
    toc["parts"] = [part for part in toc["parts"] if part["chapters"]]
    (root / "_toc.yml").write_text(yaml.safe_dump(toc), encoding="utf-8")

    for page in (root / "book").glob("*.md"):
        page.write_text(_unlinked(page.read_text("utf-8"), left_out), encoding="utf-8")
    for page in (root / "book").glob("*.ipynb"):
        notebook = contents.read(page)
        notebook.cells = [c for c in notebook.cells if "for-lecturers" not in contents.tags(c)]
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _unlinked(cell.source, left_out)
        nbformat.write(notebook, page)


def _unlinked(text: str, left_out: set[str]) -> str:
    """A link to a page that is left out becomes its words. A chapter's says that it is gone."""

    def replace(link: re.Match[str]) -> str:
        words, page = link.groups()
        if page not in left_out:
            return link[0]
        return f"{words} (not in this edition)" if contents.number(page) else words

    return LINK.sub(replace, text)


def build(without: str, folder: Path = FOLDER) -> None:
    """An earlier edition in ``folder`` is replaced only once the new one is whole."""
    left_out = chapters_named(without) | set(contents.for_lecturers())
    for warning in unmet_needs(left_out):
        print(warning, flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        write_source(root, left_out)
        environment = os.environ | {
            "PYTHONPATH": str(root / "book"),
            "RUNTIME": str(runtime.find() or ""),
            "RUMOURLAB_REPOSITORY": "",  # which holds the homework
        }
        program = Path(sys.executable).with_name("jupyter-book")
        command = [str(program), "build", ".", "--warningiserror", "--keep-going", "--quiet"]
        if subprocess.call(command, cwd=root, env=environment, stdout=subprocess.DEVNULL):
            raise SystemExit("The students' edition was not built, for the reason above.")
        site = root / "_build" / "html"
        (site / "slides" / "index.html").unlink()  # its notes give the first class away
        shutil.rmtree(site / "slides" / "reveal")
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(site, folder)


if __name__ == "__main__":
    print("Building the students' edition from nothing, which takes a few minutes.", flush=True)
    build(os.environ.get("WITHOUT", ""))
    print(f"The students' edition is in {FOLDER}.")
