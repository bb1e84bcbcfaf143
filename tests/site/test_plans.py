"""The lecture plans agree with the chapters, print a page each, and open on a projector."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from machinery import chromium, contents

TEXT = (contents.BOOK / "lecture-plans.md").read_text(encoding="utf-8")
PLANS = TEXT.split("\n## ")[1:]
PROJECTED = re.findall(r'href="([\w-]+\.html\?project[^"#]*#[\w-]+)"', TEXT)
PROJECTOR = {"viewport": {"width": 1280, "height": 720}}
LETTER_SIZE = "(words) => parseFloat(getComputedStyle(words).fontSize)"
MARKS = """(choices) => choices.map((choice) => ({
    ring: getComputedStyle(choice).boxShadow,
    bullet: getComputedStyle(choice, "::before").content,
}))"""
every_plan = pytest.mark.parametrize("plan", PLANS, ids=lambda plan: plan.split(":")[0])


def cells_of(name):
    return {cell.id: cell for cell in contents.read(contents.BOOK / f"{name}.ipynb").cells}


@every_plan
def test_a_plan_has_its_parts_and_fills_fifty_minutes(plan):
    for part in ["**Aim.**", "**On the board**", "?project#cell-", "**If time is short**"]:
        assert part in plan
    spans = re.findall(r"^\| (\d+)–(\d+) \|", plan, re.MULTILINE)
    assert (spans[0][0], spans[-1][1]) == ("0", "50")
    for (_, end), (start, _) in pairwise(spans):
        assert end == start


@every_plan
def test_every_vote_has_the_answer_that_the_chapter_calls_right(plan):
    assert "**Vote.** <a" in plan
    for name, question, rest in re.findall(r'"([\w-]+)\.html\?project#q-([\w-]+)"(.*)', plan):
        source = cells_of(name)[question].source
        if ":class: quick-check" in source and "answer is" not in rest:
            continue  # it replies by itself
        (right,) = re.findall(r"\{dropdown\} (.+)\nRight\.", source)
        assert f"The answer is *{right}*" in rest


@every_plan
def test_a_plans_decimals_stand_in_the_outputs_of_its_chapters(plan):
    names = re.findall(r"\]\(([\w-]+)\.ipynb\)", plan)
    cells = [cell for name in names for cell in cells_of(name).values()]
    printed = str([cell.get("outputs") for cell in cells])
    for number in re.findall(r"\b0\.\d{3,}", plan):
        assert number in printed


def test_each_plan_prints_on_one_page(visit):
    pdf = visit("lecture-plans", lifelike=True).pdf(format="A4")
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 1 + len(PLANS)


@pytest.mark.parametrize("address", sorted({link.partition("#")[0] for link in PROJECTED}))
def test_each_link_opens_one_thing_that_fits_a_projector(visit, address):
    """The first link loads the chapter, and the others change only the anchor."""
    page = visit.new_page(lifelike=True, **PROJECTOR)
    for link in PROJECTED:
        if link.startswith(f"{address}#"):
            page.goto(f"{visit.home}/book/{link}")
            chromium.wait_for_maths(page)
            check_that_it_fits(page, anchor=link.partition("#")[2])

    page.keyboard.press("Escape")
    expect(page.locator(".rl-projected")).to_have_count(0)
    expect(page.locator(":target")).to_be_in_viewport()


def check_that_it_fits(page, anchor):
    box = page.locator(f"[id='{anchor}'].rl-projected, [id='{anchor}'] .rl-projected")
    expect(
        box.locator("img, svg, canvas, button").filter(visible=True).first
    ).to_be_in_viewport()
    assert box.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    assert box.evaluate("(box) => box.contains(document.elementFromPoint(20, 20))")
    assert box.evaluate("(box) => box.scrollHeight - box.clientHeight") <= 1, anchor


def project(visit, link):
    page = visit.new_page(**PROJECTOR)
    page.goto(f"{visit.home}/book/{link}")
    return page


def test_a_second_link_replaces_the_first_and_escape_works_from_a_crowd(visit):
    page = project(visit, "02-one-model-for-many.html?project#cell-0fa5077e")
    projected = page.locator(".rl-projected")
    expect(projected).to_have_class(re.compile("rl-lab"))
    crowd = page.url.replace("0fa5077e", "eb50e398")
    page.goto(crowd)
    expect(page.locator("rumour-crowd.rl-projected")).to_have_count(1)
    expect(projected).to_have_count(1)

    projected.get_by_role("button", name="Step").click()
    page.keyboard.press("Escape")
    expect(projected).to_have_count(0)
    page.goto(crowd)
    expect(projected).to_have_count(1)


@pytest.mark.parametrize(
    ("question", "figure"),
    [
        ("02-one-model-for-many.html?project#q-02-predict-dull", "cell-eb50e398"),
        ("05-how-many-never-hear.html?project#q-05-predict-error", "cell-4b114576"),
    ],
)
def test_a_projected_prediction_leads_on_to_its_figure(visit, question, figure):
    page = project(visit, question)
    choices = page.locator(".rl-projected .rl-choices button")
    choices.first.click()
    chosen, other, *_ = choices.evaluate_all(MARKS)
    assert chosen["ring"] != other["ring"] and chosen["bullet"] != other["bullet"]
    status = page.locator(".rl-projected").get_by_role("status")
    expect(status).to_contain_text("Noted. Test it on the next figure.")
    way_on = page.get_by_role("link", name="Show the figure")
    assert way_on.evaluate(LETTER_SIZE) >= choices.first.evaluate(LETTER_SIZE)
    way_on.click()
    expect(page.locator(f"#{figure} .rl-projected")).to_be_in_viewport()


def test_lecture_2s_exact_law_opens_on_the_model_of_its_board(visit):
    (link,) = (link for link in PROJECTED if link.startswith("03-"))
    box = project(visit, link).locator(".rl-projected")
    expect(box.locator(".rl-value")).to_have_text(["2", "Maki–Thompson"])
    # The second call tells the last person with chance 1/2. Failing that, so may the third.
    expect(box.locator(".rl-caption")).to_contain_text(re.compile(r"\b0\.750*\b"))
