"""Write the homework to _build/homework, from variables in the environment.

They are RUMOURLAB_SECRET, VERSIONS, and one for each of the course's fields, such as
RUMOURLAB_DUE.
"""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from machinery import contents
from machinery.homework import Form
from machinery.homework.course import FIELDS, read_course
from machinery.homework.files import files, summary
from machinery.homework.secret import suggest, warning
from machinery.homework.versions import deal
from machinery.homework.workbook import is_untouched

FOLDER = contents.SITE.parent / "homework"


def form() -> Form:
    """Run the notebook's cells, and take its form."""
    names: dict[str, Any] = {}
    for cell in contents.code_cells(contents.BOOK / "homework.ipynb"):
        exec(compile(cell.source, f"homework.ipynb, cell {cell.id}", "exec"), names)
    found: Form = names["homework"]
    return found


def write(
    secret: str, versions: str, folder: Path = FOLDER, details: Mapping[str, str] | None = None
) -> str:
    """Write the files, and return what to tell the lecturer.

    Args:
        secret: the words from which every version's numbers come.
        versions: how many versions to make of each question, as it was typed.
        folder: where to put the files.
        details: what was typed about the course, as ``read_course`` takes it.
    """
    weeks = form().weeks
    course = read_course(details or {}, weeks)  # first, because dealing is slow
    dealt = deal(weeks, secret, versions)
    made = files(dealt, course)  # all of them first, so that a failure leaves the old set whole
    folder.mkdir(parents=True, exist_ok=True)
    kept = _keep_typed_marks(folder / "marks.xlsx")
    for name, data in made.items():
        (folder / name).write_bytes(data)
    remarks = [summary(dealt, course), f"The files are in {folder}.", kept, warning(secret)]
    return " ".join(remark for remark in remarks if remark)


def _keep_typed_marks(workbook: Path) -> str:
    """Move aside a workbook that a spreadsheet has saved, and say where it went."""
    if not workbook.exists() or is_untouched(workbook.read_bytes()):
        return ""
    number = 1
    while True:
        kept = workbook.with_stem(f"marks-kept-{number}")
        if not kept.exists():
            break
        number += 1
    workbook.rename(kept)
    return f"You had changed {workbook.name}, so it is kept as {kept.name}."


if __name__ == "__main__":
    chosen_secret = os.environ.get("RUMOURLAB_SECRET", "")
    chosen_versions = os.environ.get("VERSIONS", "60")
    typed = {field: os.environ.get(f"RUMOURLAB_{field.upper()}", "") for field in FIELDS}
    try:
        print(write(chosen_secret, chosen_versions, details=typed))
    except ValueError as error:
        if chosen_secret.strip():
            sys.exit(str(error))
        example = f"make homework SECRET={suggest()} VERSIONS=60"
        sys.exit(f"{error}\nFor example, with a secret that was drawn just now:\n{example}")
