"""Put the laboratory in place of each cell that is tagged for it.

In a notebook such a cell calls ``explore``. The site does not run it: it folds the code, and
writes the markup that book/scripts/parts/laboratory/ works.
"""

import json
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from jinja2 import Template
from sphinx.application import Sphinx

from machinery import contents

TAG = "laboratory"
PAGE = "laboratory"
MARKUP = Path(__file__).with_name("laboratory.html.jinja")
PROMPTS = {
    "code_prompt_show": "Show the Python for these sliders",
    "code_prompt_hide": "Hide the Python",
}


def setup(app: Sphinx) -> None:
    app.connect("source-read", leave_unrun)
    app.connect("doctree-resolved", add_markup)  # once the code has been folded
    app.connect("html-page-context", add_script)


def leave_unrun(app: Sphinx, page: str, source: list[str]) -> None:
    if Path(app.env.doc2path(page)).suffix != ".ipynb":
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for cell in notebook.cells:
        if TAG in contents.tags(cell):
            cell.metadata.tags += ["skip-execution", "hide-input"]
            cell.metadata.mystnb = PROMPTS | cell.metadata.get("mystnb", {})
            cell.outputs = []
    source[0] = nbformat.writes(notebook)


def add_markup(app: Sphinx, doctree: nodes.document, page: str) -> None:
    path = Path(app.env.doc2path(page))
    if path.suffix != ".ipynb":
        return
    cells = contents.read(path).cells
    for node in list(doctree.findall(nodes.container)):
        if node.get("nb_element") != "cell_code":
            continue
        plan = cells[node["cell_index"]].metadata.get(TAG)
        if plan is not None:
            markup = _markup(plan, is_whole=path.stem == PAGE)
            node.insert(0, nodes.raw("", markup, format="html"))


def _markup(plan: dict[str, Any], *, is_whole: bool) -> str:
    template = Template(MARKUP.read_text("utf-8"), autoescape=True)
    markup: str = template.render(
        plan=json.dumps(plan),
        is_whole=is_whole,
        has_picker=is_whole or "models" in plan,
        has_constants=plan.get("constants", True),
    )
    return markup


def add_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Only a page with a laboratory loads its script, and only its own page is widened."""
    if "data-plan=" in context.get("body", ""):
        app.add_js_file("laboratory.js", defer="defer")
    if Path(page).name == PAGE:
        app.add_css_file("laboratory-page.css")
