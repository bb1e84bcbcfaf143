"""The fix for iPads, in Chromium.

test_engines.py tries it in WebKit and Firefox, and test_lite.py in JupyterLite.
"""

import pytest
from playwright.sync_api import expect

from reading import WHICH_PATH, Cell


@pytest.mark.needs_runtime
def test_chromium_is_left_alone_though_it_names_webkit(warm):
    page = warm("01-a-rumour-in-a-room")
    assert "AppleWebKit" in page.evaluate("navigator.userAgent")
    cell = Cell(page, "def party(")
    expect(cell.run(WHICH_PATH)).to_have_text("Safe for an iPad: False")
