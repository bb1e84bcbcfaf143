"""The markup that lets a reader edit and run cells. book/scripts/parts/cell/ works it."""

import json
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from machinery import contents

BAR = """<div class="rl-bar">
<button type="button" name="run">Run</button>
<button type="button" name="edit">Edit</button>
<button type="button" name="reset" hidden>Reset</button>
<button type="button" name="undo" hidden>Undo reset</button>
<button type="button" name="stop" hidden>Stop</button>
<button type="button" name="restart" hidden>Restart</button>
<progress aria-label="Loading" hidden></progress><span role="status"></span>
<button type="button" name="remove" hidden>Remove</button>
<button type="button" name="add">Add a cell</button></div>"""
ADDED = f"""<template id="rl-added"><div class="cell rl-added docutils container">
<div class="cell_input docutils container"><div class="highlight"><pre> </pre></div>
{BAR}</div></div></template>"""
# The prompts of folds that most readers can skip.
CHORES = ("Show the imports", "Show the checks")
LITE = '<a href="../lite/lab/index.html?path={name}">Open as a notebook</a>'
TOOLS = """<div class="rl-tools" id="tools">{lite}
<button type="button" name="restart">Restart Python</button>
<span><button type="button" data-notebook="../_sources/book/{name}"
>Download with my work</button>
<label>as <input maxlength="80" placeholder="your name (optional)" autocomplete="off"
aria-label="as this name, in your download"></label></span>
<span role="status"></span></div>
<template id="rl-stray"><div class="rl-stray tex2jax_ignore">You wrote this in a cell that the
book no longer has. It is kept here, and in your download.<pre></pre>
<button type="button">Discard</button></div></template>{added}
<script type="application/json" id="rl-cells">{cells}</script>"""


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", mark_cells)


def mark_cells(app: Sphinx, doctree: nodes.document) -> None:
    """Give each code cell its notebook's id and its buttons, and list them for the script."""
    path = Path(app.env.doc2path(app.env.docname))
    if path.suffix != ".ipynb":
        return
    cells, listed = contents.read(path).cells, []
    for node in doctree.findall(nodes.container):
        if node.get("nb_element") == "cell_code":
            cell = cells[node["cell_index"]]
            node["ids"].append(f"cell-{cell.id}")
            prompt = cell.metadata.get("mystnb", {}).get("code_prompt_show")
            if prompt in CHORES and not cell.outputs:
                node["classes"].append("rl-chore")
            listed.append({"id": cell.id, "source": cell.source, "tags": contents.tags(cell)})
        elif node.get("nb_element") == "cell_code_source":
            node.append(_html(BAR))
    tools = TOOLS.format(
        lite="" if path.stem in contents.for_lecturers() else LITE.format(name=path.name),
        name=path.name,
        added=ADDED,
        cells=json.dumps(listed).replace("<", "\\u003c"),
    )
    section = next(iter(doctree.findall(nodes.section)))
    section.append(_html(tools))


def _html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")
