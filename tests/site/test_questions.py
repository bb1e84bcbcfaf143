"""Questions take answers, with no Python behind them.

tests/scripts/ tries the judging, and test_pages.py asks every question for each of its replies.
"""

import re

import pytest
from playwright.sync_api import expect

from reading import PHONE

CHAPTER = "01-a-rumour-in-a-room"


def test_a_number_is_judged_and_a_slip_is_named(visit):
    question = visit(CHAPTER).locator(".quick-check").first
    entry, reply = question.get_by_role("textbox"), question.get_by_role("status")
    assert "three rates" not in question.inner_text()
    expect(question.get_by_role("button", name="Show me")).to_be_hidden()
    for typed, said in [
        ("<i>six</i>", "^Type one number"),
        ("60%", "^Not yet.*meet themselves"),
        ("0.65", "^Not yet. That is close"),
        ("0,67", r"^Right[\s\S]*three rates"),
    ]:
        entry.fill(typed)
        entry.press("Enter")
        expect(reply).to_have_text(re.compile(said))
    assert not [url for url in visit.requests if "pyodide" in url]


def test_without_scripts_the_answers_are_folds(visit):
    question = visit(CHAPTER, java_script_enabled=False).locator(".quick-check").last
    question.get_by_text("We cannot tell yet").click()
    expect(question.get_by_text("Several different programs")).to_be_visible()


def test_each_kind_of_box_fills_the_screen_and_comes_back(visit):
    page = visit(CHAPTER)
    for kind in [".quick-check", ".rl-explorer", "rumour-crowd"]:
        box = page.locator(kind).first
        box.get_by_role("button", name="Full screen").click()
        expect(page.locator(f"{kind}:fullscreen")).to_have_count(1)
        assert box.bounding_box()["width"] == page.viewport_size["width"]
        box.get_by_role("button", name="Leave").click()
        expect(page.locator(":fullscreen")).to_have_count(0)


def test_on_a_phone_each_box_has_its_label_and_stands_beside_its_button(visit):
    page = visit("11-stubborn-spreaders", lifelike=True, **PHONE)
    box = page.get_by_label("Answer: the fraction uninterested")
    button = page.locator(".rl-number", has=box).get_by_role("button", name="Check")
    assert box.bounding_box()["y"] == pytest.approx(button.bounding_box()["y"], abs=2)
