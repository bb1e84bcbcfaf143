"""Time the laboratory's answer to a move, beside the same sliders in Pyodide."""

import threading
from statistics import median

from playwright.sync_api import Browser, Page

from machinery import chromium, contents
from machinery.site import serve

CROWDS = [1000, 5000]
# An address, and the slider to move. The first has the widest band of states to sweep.
SETTINGS = [
    ("delta=1", "θ₂"),
    ("delta=0.6&theta1=0.5&theta2=0.8", "δ"),
    ("model=pearce&view=map", "r"),
]
# Each time runs from the move until the page has been laid out with its new curves.
MOVE_IN_THE_LABORATORY = """async (slider) => {
    const times = [];
    for (let move = 0; move < 30; move++) {
        await new Promise((go) => setTimeout(go, 50));
        const start = performance.now();
        slider.stepDown();
        slider.dispatchEvent(new Event("input"));
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
    }
    return times;
}"""
MOVE_IN_PYTHON = """async (explorer, [label, places]) => {
    const slider = explorer.querySelector(`[aria-label="${label}"]`);
    const times = [];
    for (const place of places) {
        const caption = explorer.querySelector(".rl-caption");
        const drawn = new Promise((go) => {
            new MutationObserver(go).observe(caption, { childList: true });
        });
        const start = performance.now();
        slider.value = place;
        slider.dispatchEvent(new Event("input"));
        await drawn;
        times.push(performance.now() - start);
    }
    return times;
}"""


def in_the_laboratory(page: Page, address: str, letter: str, n: int) -> list[float]:
    page.goto(f"/book/laboratory.html?{address}&n={n}")
    chromium.wait_for_maths(page)
    slider = page.locator(f".rl-lab [type=range][aria-label^='{letter},']")
    return list(slider.evaluate(MOVE_IN_THE_LABORATORY))


def in_python(page: Page) -> dict[int, list[float]]:
    """The page's own cell, once it has been run, with the first of the SETTINGS."""
    page.goto("/book/laboratory.html")
    page.wait_for_selector(".rl-cells-ready")
    page.locator("#cell-lab-general summary").click()
    page.locator("#cell-lab-general [name=run]").click()
    explorer = page.locator(".rl-live .rl-explorer:has(input:enabled)")
    times = {}
    for n in CROWDS:
        explorer.evaluate(MOVE_IN_PYTHON, ["N", [n - 2]])  # its first place is N = 2
        times[n] = explorer.evaluate(MOVE_IN_PYTHON, ["θ₂", list(range(99, 89, -1))])
    return times


def report(what: str, n: int, times: list[float]) -> None:
    print(f"| {what} | {n:,} | {median(times):.1f} ms | {max(times):.1f} ms |", flush=True)


def main(browser: Browser, home: str) -> None:
    print("| drawn by | N | median | slowest |")
    with browser.new_page(base_url=home) as page:
        page.set_default_timeout(300_000)
        for address, letter in SETTINGS:
            for n in CROWDS:
                report(
                    f"the laboratory, {address}", n, in_the_laboratory(page, address, letter, n)
                )
        for n, times in in_python(page).items():
            report("Python, in Pyodide", n, times)


if __name__ == "__main__":
    with serve.server(contents.SITE) as server, chromium.launch() as launched:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        main(launched, f"http://127.0.0.1:{server.server_port}")
