"""Time the built site in Chromium: each kind of first Run, beside JupyterLite."""

import contextlib
import json
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from machinery import chromium, contents
from machinery.site import serve

# Press Run, and give the seconds until nothing on the page is busy.
RUN = """async (id) => {
    const start = performance.now();
    document.querySelector(`#cell-${id} [name=run]`).click();
    do await new Promise((go) => setTimeout(go, 10));
    while (document.querySelector(".rl-busy"));
    return (performance.now() - start) / 1000;
}"""
HEADINGS = [
    "chapter",
    "JupyterLite, first output",
    "slower exercise",
    "as a share",
    "JupyterLite, Run All",
    "last cell",
    "as a share",
    "last cell again",
]


@contextlib.contextmanager
def new_profile(browser: Browser, path: Path, work: dict[str, str]) -> Iterator[Page]:
    """A page with this work saved in it. Nobody has typed, so Python has not begun to load."""
    with browser.new_page(base_url=HOME) as page:
        page.set_default_timeout(300_000)
        for cell, source in work.items():
            entry = [f"rumourlab:1:/book/{path.stem}:{cell}", json.dumps({"source": source})]
            page.add_init_script(f"localStorage.setItem(...{json.dumps(entry)})")
        page.goto(f"/book/{path.stem}.html")
        chromium.wait_for_maths(page)
        page.wait_for_selector(".rl-cells-ready")
        yield page


def exercises(path: Path) -> Iterator[tuple[str, str]]:
    """The id of each starter, and the function from its solution."""
    cells = contents.code_cells(path)
    for starter, solution in zip(cells, cells[2:], strict=False):
        if "starter" in contents.tags(starter):
            yield starter.id, solution.source.rpartition("\n\n\n")[0] or solution.source


def verdict(browser: Browser, path: Path, cell: str, answer: str) -> float:
    """From Run to "Right.", with nothing loaded."""
    with new_profile(browser, path, {cell: answer}) as page:
        seconds: float = page.evaluate(RUN, cell)
        if page.locator(".rl-live[data-right=true]").count() != 1:
            raise SystemExit(f"In {path.stem}, {answer} was not judged right.")
        return seconds


def last_cell(browser: Browser, path: Path) -> tuple[float, float]:
    """A first and a second Run of the last cell above the exercises, which waits for most."""
    in_exercise = {"data", "starter", "self-check", "solution"}
    cells = [
        cell
        for cell in contents.code_cells(path)
        if in_exercise.isdisjoint(contents.tags(cell))
    ]
    with new_profile(browser, path, {}) as page:
        return page.evaluate(RUN, cells[-1].id), page.evaluate(RUN, cells[-1].id)


def lite(browser: Browser, path: Path) -> tuple[float, float]:
    """From following the chapter's link, by Run All, to its first output and to its end."""
    with new_profile(browser, path, {}) as page:
        start = time.perf_counter()
        page.get_by_role("link", name="Open as a notebook").click()
        page.get_by_text("Python (Pyodide) | Idle").wait_for()
        page.set_viewport_size({"width": 1200, "height": 20_000})  # or Run All scrolls it away
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.get_by_role("menuitem", name="Run All Cells", exact=True).click()
        page.locator(".jp-OutputArea-output").first.wait_for(state="attached")
        first_output = time.perf_counter() - start
        page.locator(".jp-InputPrompt", has_text="[*]").first.wait_for(state="detached")
        return first_output, time.perf_counter() - start


def main(browser: Browser, paths: list[Path]) -> None:
    print("|", " | ".join(HEADINGS), "|")
    for path in paths:
        first_output, whole = lite(browser, path)
        exercise = max(verdict(browser, path, *each) for each in exercises(path))
        first, again = last_cell(browser, path)
        print(
            f"| {path.stem} | {first_output:.1f} s | {exercise:.1f} s "
            f"| {exercise / first_output:.2f} | {whole:.1f} s | {first:.1f} s "
            f"| {first / whole:.2f} | {again:.1f} s |",
            flush=True,
        )


if __name__ == "__main__":
    beginnings = tuple(sys.argv[1:]) or tuple("0123456789")  # such as 07, or else every chapter
    chosen = [path for path in contents.notebooks() if path.name.startswith(beginnings)]
    with serve.server(contents.SITE) as server, chromium.launch() as launched:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        HOME = f"http://127.0.0.1:{server.server_port}"
        main(launched, chosen)
