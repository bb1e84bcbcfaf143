"""The laboratory, as a reader handles it. tests/scripts/test_laboratory.py checks its sums."""

import csv
import re
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import rumourlab as rl
from machinery import chromium, contents
from reading import PHONE

LAPTOP = {"viewport": {"width": 1280, "height": 720}}
PEARCE = "model=pearce&p=0.7&q1=0.45&q2=0.35&r=0.4&n=437"
COUNT_FRAMES = """{
    const ask = requestAnimationFrame;
    window.framesAsked = 0;
    window.requestAnimationFrame = (draw) => (window.framesAsked++, ask(draw));
    window.framesLater = async (frames) => {
        for (let k = 0; k < frames; k++) await new Promise(ask);
        return window.framesAsked;
    };
}"""


def laboratory(visit, query="", **device):
    page = visit.new_page(**device)
    page.add_init_script(COUNT_FRAMES)
    page.goto(f"{visit.home}/book/laboratory.html?{query}")
    return page


def slider(page, letter):
    return page.get_by_role("slider", name=re.compile(f"^{letter},")).first


def type_in(page, letter, text):
    box = page.get_by_role("textbox", name=f"{letter}, typed").first
    box.fill(text)
    box.press("Enter")


def assert_shows(page, model, n):
    limit = rl.limit(model)
    wanted = [limit.ignorants, limit.variance, rl.exact_law(model, n).mean]
    for name, value in zip(["x_infinity", "variance", "exact_mean"], wanted, strict=True):
        assert float(page.locator(f"output[name={name}]").first.inner_text()) == float(
            f"{value:.6g}"
        )


def small_law(page):
    """The exact law in the first of the small views, which no message ever squeezes."""
    return page.locator(".rl-lab-views path[data-ink=ignorants]").first.get_attribute("d")


def large_law(page):
    return page.locator(".rl-lab-picture path[data-ink=ignorants]").first.get_attribute("d")


def test_from_a_disk_the_address_sets_it_and_then_follows_it_through_a_reload(visit):
    page = laboratory(visit, PEARCE)
    assert_shows(page, rl.pearce(p=0.7, q1=0.45, q2=0.35, r=0.4), 437)
    page.get_by_role("button", name="Keep to compare").click()
    before = large_law(page)
    slider(page, "r").press("ArrowRight")
    assert large_law(page) != before
    type_in(page, "N", "5,000")
    page.get_by_role("button", name="The map").press("Enter")
    page.wait_for_url(re.compile("n=5000&view=map"))

    page.reload()
    assert_shows(page, rl.pearce(p=0.7, q1=0.45, q2=0.35, r=0.41), 5000)
    expect(page.get_by_role("img", name="The map")).to_contain_text("kept")
    expect(page.locator(".rl-lab-kept")).to_contain_text("437")
    assert not [url for url in visit.requests if re.search("pyodide|worker|python", url)]


def test_each_entry_of_the_list_draws_every_view_and_a_classic_has_the_papers_numbers(visit):
    page = laboratory(visit, "n=50")
    picker = page.get_by_role("combobox", name="Model")
    entries = picker.locator("option").all_inner_texts()
    assert len(entries) == 9
    for entry in entries:
        picker.select_option(entry)
        expect(picker).to_have_value(entry)
        expect(page.locator(".rl-lab-problem")).to_be_empty()
        drawn = page.locator(".rl-lab-views").evaluate("""(views) => [...views.children].map(
            (view) => (view.click(), document.querySelector(".rl-lab-picture").innerHTML))""")
        assert len(set(drawn)) == 5 and "NaN" not in "".join(drawn)

    picker.select_option("Daley–Kendall")
    assert_shows(page, rl.daley_kendall(), 50)
    expect(page.locator(".rl-lab-printed").first).to_have_text("paper 0.203188")
    slider(page, "q").press("ArrowLeft")
    expect(picker).to_have_value(re.compile("2.8"))
    expect(page.locator(".rl-lab-printed").first).to_be_empty()


def test_the_chance_q_is_not_taken_for_a_search(visit):
    page = laboratory(visit, "model=maki_thompson&q=0.5")
    assert_shows(page, rl.maki_thompson(q=0.5), 200)
    expect(page.locator("input[name=q]").first).to_have_value("")


def test_a_bad_setting_names_its_cause_and_the_last_picture_stays(visit):
    page = laboratory(visit, PEARCE)
    problem, before = page.locator(".rl-lab-problem"), small_law(page)
    slider(page, "q₁").press("End")
    expect(problem).to_contain_text("q₁ + q₂ must be at most 1")
    type_in(page, "p", "<i>half")
    expect(problem).to_contain_text("“<i>half” is not")
    assert small_law(page) == before
    assert_shows(page, rl.pearce(p=0.7, q1=0.45, q2=0.35, r=0.4), 437)

    slider(page, "q₂").press("Home")
    expect(problem).to_contain_text("“<i>half” is not")
    type_in(page, "p", "0.7")
    expect(problem).to_be_empty()
    expect(page.locator(".rl-lab-hypothesis")).to_be_empty()
    slider(page, "r").press("End")
    expect(page.locator(".rl-lab-hypothesis")).to_contain_text("outside the paper’s hypothesis")


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("model=pearce&q1=0.9&q2=0.9", "q₁ + q₂"),
        ("model=<b>", "no model called “<b>”"),
        ("n=%&view=side&kept=delta%3D7", "N must be"),
    ],
)
def test_nonsense_in_the_address_is_named_beside_a_picture(visit, query, cause):
    page = laboratory(visit, query)
    expect(page.locator(".rl-lab-problem")).to_contain_text(cause)
    assert large_law(page)


def test_the_pile_grows_shows_its_early_deaths_and_rests_when_full_or_out_of_sight(visit):
    page = laboratory(visit, "delta=0.3&n=1000", **LAPTOP)
    picture = page.locator(".rl-lab-picture")
    expect(picture).to_contain_text("2,000 runs")
    assert int(picture.get_by_text("of the runs").text_content().split()[0][1:]) > 0
    assert page.evaluate("framesLater(5)") == page.evaluate("framesLater(5)")

    page.locator("article h2").last.evaluate("(heading) => heading.scrollIntoView()")
    page.evaluate("framesLater(5)")
    page.get_by_role("button", name="New runs").dispatch_event("click")
    page.evaluate("framesLater(10)")
    assert picture.get_by_text("0 so far", exact=True).count() == 1
    picture.scroll_into_view_if_needed()
    expect(picture).to_contain_text("2,000 runs")


def test_what_is_found_can_be_taken_away(online):
    page = laboratory(online, PEARCE, permissions=["clipboard-read", "clipboard-write"])
    model = rl.pearce(p=0.7, q1=0.45, q2=0.35, r=0.4)

    def saved(button):
        with page.expect_download() as download:
            page.get_by_role("button", name=button).click()
        return download.value.path()

    def copied(button):
        page.get_by_role("button", name=f"Copy the {button}").click()
        expect(page.locator(".rl-lab-saving [role=status]")).to_have_text(
            f"The {button} is copied."
        )
        return page.evaluate("navigator.clipboard.readText()")

    picture = Image.open(saved("Save the picture")).convert("RGB")
    assert picture.width >= 1920 and len(picture.getcolors(10**6)) > 100
    law = list(csv.DictReader(saved("Save the law").read_text().splitlines()))
    chances = [float(row["exact_chance"]) for row in law]
    np.testing.assert_allclose(chances, rl.exact_law(model, 437).pmf, atol=1e-12)
    assert sum(int(row["simulated_runs"]) for row in law) == 2000
    assert saved("Save the curves").read_text().startswith("time,ignorants,")
    assert "rl.pearce(p=0.7, q1=0.45, q2=0.35, r=0.4)" in copied("Python")
    assert urlsplit(copied("link")).query == PEARCE


def test_a_laptop_has_controls_and_picture_on_its_first_screen(visit):
    page = laboratory(visit, **LAPTOP)
    for part in [".rl-lab-picture", ".rl-lab-controls", ".rl-lab-views", ".rl-lab-numbers"]:
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_on_a_phone_the_picture_stays_in_sight_and_no_message_moves_a_slider(visit):
    page = laboratory(visit, **PHONE)
    last = slider(page, "N")
    last.evaluate("(slider) => slider.scrollIntoView({ block: 'center' })")
    place, before = last.bounding_box(), large_law(page)
    page.touchscreen.tap(place["x"] + 10, place["y"] + place["height"] / 2)
    assert large_law(page) != before
    expect(page.locator(".rl-lab-picture")).to_be_in_viewport(ratio=1)
    slider(page, "θ₂").evaluate("""(slider) => {
        slider.value = 0;
        slider.dispatchEvent(new Event("input"));
    }""")
    expect(page.locator(".rl-lab-problem")).to_be_in_viewport(ratio=1)
    assert last.bounding_box() == place


@pytest.mark.parametrize("query", ["n=100", "n=1000", "n=10&view=bell", "n=1000&view=course"])
def test_no_thick_curve_runs_through_a_name(visit, query):
    page = laboratory(visit, f"model=hayes&kept=model%3Ddaley_kendall&{query}")
    crossed = page.locator(".rl-lab-picture").evaluate("""(picture) => {
        const curves = [...picture.querySelectorAll("path[fill=none][stroke-width]")]
            .filter((path) => path.getAttribute("stroke-width") >= 2);
        const points = curves.flatMap((path) => Array.from(
            { length: path.getTotalLength() / 2 }, (_, k) => path.getPointAtLength(2 * k)));
        return [...picture.querySelectorAll(".rl-label")].map((label) => {
            const { x, y, width, height } = label.getBBox();
            const isInside = (at) => at.x > x && at.x < x + width
                && at.y > y + 2 && at.y < y + height - 2;
            return [label.textContent, points.some(isInside)];
        });
    }""")
    assert ["kept", False] in crossed
    assert [name for name, is_crossed in crossed if is_crossed] == []


@pytest.mark.parametrize("view", ["ending", "bell", "course", "ellipse", "map"])
def test_long_ticks_keep_clear_of_their_axis_title(visit, view):
    page = laboratory(visit, f"model=maki_thompson&alpha=0.18&n=5000&view={view}")
    title = page.locator(".rl-lab-picture text[transform]").bounding_box()
    ticks = page.locator(".rl-lab-picture text[text-anchor=end]").all()
    assert min(tick.bounding_box()["x"] for tick in ticks) >= title["x"] + title["width"] - 2


def test_print_has_a_still_picture_under_its_setting(visit):
    page = laboratory(visit, PEARCE)
    page.emulate_media(media="print")
    expect(page.locator(".rl-lab-picture svg").first).to_be_visible()
    expect(page.locator(".rl-lab-setting")).to_be_visible()
    expect(page.locator(".rl-lab :is(input, button, select):visible")).to_have_count(0)


@pytest.mark.parametrize("chapter", range(8, 13))
def test_an_example_meets_its_laboratory_uncovered_within_two_screens(visit, chapter):
    page = visit(contents.chapters()[chapter], covered=True, lifelike=True, **LAPTOP)
    picture = page.locator(".rl-lab-picture").first
    expect(picture).to_be_visible()
    place = picture.bounding_box()
    assert place["y"] + place["height"] <= 2 * LAPTOP["viewport"]["height"]

    before = large_law(page)
    slider(page, "N").press("Home")
    assert large_law(page) != before
    link = page.locator(".rl-lab-whole").first.get_attribute("href")
    assert dict(parse_qsl(urlsplit(link).query))["n"] == "2"


def test_a_chapter_gets_its_own_comparison_back(visit):
    box = visit("09-hayes").locator(".rl-lab").first
    box.get_by_role("button", name="Keep to compare").click()
    expect(box.locator(".rl-lab-kept")).to_contain_text("Hayes")
    box.get_by_role("button", name="Clear").click()
    expect(box.locator(".rl-lab-kept")).to_contain_text("Daley–Kendall")


def test_a_released_link_projects_it_with_the_sliders_that_the_link_names(visit):
    page = visit.new_page(**LAPTOP)
    page.goto(
        f"{visit.home}/book/08-between-the-classics.html?project&ρ=0.75&N=500#cell-40023a99"
    )
    chromium.wait_for_maths(page)
    expect(page.locator(".rl-lab.rl-projected")).to_be_in_viewport()
    assert_shows(page, rl.rho_model(0.75), 500)


@pytest.mark.parametrize("device", [LAPTOP, PHONE], ids=["laptop", "phone"])
@pytest.mark.parametrize(
    "setting", ["alpha=0.01&n=1000", "alpha=0.1&n=5000", "alpha=0.15&n=5000"]
)
def test_an_ending_that_hardly_varies_is_still_wide_and_tall_enough_to_see(
    visit, setting, device
):
    page = laboratory(visit, f"model=maki_thompson&{setting}", **device)
    law = page.locator(".rl-lab-picture path[data-ink=ignorants]").first
    width, share_of_height = law.evaluate("""(law) => {
        const { y, height } = law.getBBox();
        const halfway = y + height / 2;
        const xs = Array.from({ length: 6000 }, (_, k) => k / 4);
        const inside = xs.filter((x) => law.isPointInFill(new DOMPoint(x, halfway)));
        return [inside.length / 4, height / law.ownerSVGElement.height.baseVal.value];
    }""")
    assert width >= 2
    assert 0.4 < share_of_height <= 1
