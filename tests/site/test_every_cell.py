"""Every cell of the book gives its stored text in the site's own worker."""

import pytest

from machinery import contents
from reading import UNFOLD, Cell

TEXT = (
    """(output) => [...output.children].map((part) => part.dataset.text ?? part.textContent)"""
)


def stored(cell):
    return [output.get("text") or output.data["text/plain"] for output in cell.outputs]


@pytest.mark.parametrize("path", contents.notebooks(), ids=lambda path: path.stem)
@pytest.mark.needs_runtime
def test_digit_for_digit(warm, path):
    """Each cell but the first starts from the checkpoint that the cells above have left."""
    page = warm(path.stem)
    page.evaluate(UNFOLD)
    cells = contents.code_cells(path)
    shown = [cell for cell in cells if "remove-input" not in contents.tags(cell)]
    assert shown
    checks = [cell for cell in shown if "self-check" in contents.tags(cell)]
    for cell in shown:
        on_page = Cell(page, cell.id)
        # A self-check has just run, with its starter. Only the first is pressed for itself too.
        if cell not in checks[1:]:
            on_page.run()
        assert on_page.output.evaluate(TEXT) == stored(cell), cell.source
        assert on_page.status.inner_text() in ("", "Done.")
