"""One browser for all the tests that need one, and a reader with no network."""

import threading
from pathlib import Path
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from machinery import chromium
from machinery.site import serve

expect.set_options(timeout=120_000)

# Playwright could refuse requests too, but it would pass every one through Python, uncached.
NO_NETWORK = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
]
SHOW_ALL = Path(__file__).with_name("show-all.js")
IDLE_WORKER = (
    "globalThis.Worker = class extends EventTarget { postMessage() {} terminate() {} }"
)
HURRY = Path(__file__).with_name("hurry.js")


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium, which reaches no other machine."""
    if chromium.find() is None:
        pytest.skip(chromium.MISSING)
    with chromium.launch(*NO_NETWORK, "--disable-gpu") as launched:
        yield launched


@pytest.fixture(scope="session")
def served(built_site):
    """The site's address on localhost, under a sub-path as on GitHub Pages."""
    with serve.server(built_site.parent) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{built_site.name}"
        server.shutdown()


class Visit:
    """Opens a page in a new profile, and notes every request, script error and missing file."""

    def __init__(self, browser, home):
        self.browser, self.home = browser, home
        self.profiles, self.requests, self.faults = [], [], []
        # How an address may begin. JupyterLite's service worker answers the last one itself.
        self.allowed = [home, "blob:", "data:", urljoin(home, "/api/service-worker-heartbeat")]

    def __call__(self, name, **device):
        page = self.new_page(**device)
        return self.open(page, name, scripts=device.get("java_script_enabled", True))

    def open(self, page, name, scripts=True):
        page.goto(f"{self.home}/book/{name}.html")
        if scripts:
            page.wait_for_selector("article")  # the front page only redirects
            page.wait_for_load_state()
            chromium.wait_for_maths(page)
            page.wait_for_selector(":root:is(.rl-cells-ready, :not(:has(#rl-cells)))")
            if self.home.startswith("http"):
                page.wait_for_selector(".rl-work-ready")
        return page

    def new_page(self, covered=False, lifelike=False, python=True, **device):
        """Unless ``covered``, this reader has every prediction's outcome shown.

        Unless ``lifelike``, no formula is typeset and nothing glides. Ask for it wherever a
        test depends on how the page is laid out, or on how it moves. An editor starts Python as
        it opens, so a test that only types can save that time with ``python=False``.
        """
        motion = "no-preference" if lifelike else "reduce"
        profile = self.browser.new_context(reduced_motion=motion, **device)
        if not lifelike:
            profile.add_init_script(path=HURRY)
        if not python:
            profile.add_init_script(IDLE_WORKER)
        if not covered:
            profile.add_init_script(path=SHOW_ALL)
        self.profiles.append(profile)
        profile.set_default_timeout(120_000)
        profile.on("request", self._note)
        return self.watch(profile.new_page())

    def watch(self, page):
        page.on("pageerror", self.faults.append)
        page.on("console", lambda said: said.type == "error" and self.faults.append(said.text))
        return page

    def _note(self, request):
        self.requests.append(request.url)
        if not request.url.startswith(tuple(self.allowed)):
            self.faults.append(f"a request outside the site: {request.url}")

    def finish(self):
        faults = list(self.faults)
        for profile in self.profiles:
            profile.close()
        assert not faults


@pytest.fixture
def visit(browser, built_site):
    """A reader who opens the site from a disk."""
    visit = Visit(browser, built_site.as_uri())
    yield visit
    visit.finish()


@pytest.fixture
def online(browser, served):
    """A reader who follows a link."""
    visit = Visit(browser, served)
    yield visit
    visit.finish()


@pytest.fixture(scope="session")
def keeper(browser, served):
    """A reader, and a tab of theirs that keeps Python running from one test to the next."""
    visit = Visit(browser, served)
    tab = visit.new_page()
    tab.context.add_init_script(path=Path(__file__).with_name("shared-worker.js"))
    tab.goto(f"{served}/genindex.html")
    yield visit, tab
    visit.finish()


@pytest.fixture
def warm(keeper):
    """Like ``online``, but Python may have started already, which saves ten seconds.

    The page is new and nothing is saved. Use ``online`` to test what is loaded, and when.
    """
    visit, tab = keeper

    def open_page(name):
        with tab.expect_popup() as opened:
            tab.evaluate("void window.open()")
        return visit.open(visit.watch(opened.value), name)

    yield open_page
    faults = list(visit.faults)
    for page in tab.context.pages:
        if page != tab:
            page.close()
    tab.evaluate("forgetTheReader()")
    visit.faults.clear()
    assert not faults
