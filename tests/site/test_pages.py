"""Every built page, as readers meet it, with the network blocked."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from landmarks import CHAPTER, PLAIN
from links import dead_links
from machinery import contents
from machinery.site.questions import questions
from reading import (
    CUT_OFF,
    PHONE,
    UNFOLD,
    assert_accessible,
    become_a_dark_phone,
    serious_faults,
)

TWO_PROOFS = {"14-proving-the-limit", "15-proving-the-bell"}
OPEN_ON_A_PICTURE = {*contents.chapters().values(), "one-last-puzzle"} - TWO_PROOFS
TOP_OF_THE_FIRST_PICTURE = """() => {
    const pictures = document.querySelectorAll("article :is(img, rumour-crowd, .rl-lab)");
    const first = [...pictures].find((picture) => !picture.closest(".rl-outcome, details"));
    return first.getBoundingClientRect().top + scrollY;
}"""
OFF_THEIR_LINE = """() => [...document.querySelectorAll(".rl-pieces p")].filter((row) => {
    const baselines = [...row.querySelectorAll("mjx-math")].map((piece) => {
        const mark = piece.appendChild(document.createElement("span"));
        mark.style.display = "inline-block";
        return mark.getBoundingClientRect().bottom;
    });
    const steps = baselines.slice(1).map((baseline, k) => Math.abs(baseline - baselines[k]));
    return steps.some((step) => 1 < step && step < 20); // any more is a new line
}).map((row) => row.textContent)"""
STRANDED_PUNCTUATION = """() => [...document.querySelectorAll("article span.math")]
    .filter((formula) => /^[.,;:?!)]/.test(formula.nextSibling?.data ?? ""))
    .filter((formula) => {
        const mark = new Range();
        mark.setStart(formula.nextSibling, 0);
        mark.setEnd(formula.nextSibling, 1);
        return mark.getBoundingClientRect().left < formula.getBoundingClientRect().right - 1;
    })
    .map((formula) => formula.closest("p, li")?.textContent)"""
SPLIT_CODE = """() => [...document.querySelectorAll("article p code.literal")]
    .filter((code) => code.textContent.length <= 20)
    .filter((code) => code.getClientRects().length > 1)
    .map((code) => code.textContent)"""
IMAGES = """(images) => images.map((image) => ({
    alt: image.alt,
    isLaterPanel: image.matches(".rl-panels > img + img"),
    pixels: image.naturalWidth,
    width: Number(image.getAttribute("width")),
}))"""
PICTURES = """async (explorer) => {
    const images = [...explorer.querySelectorAll("img")];
    await Promise.all(images.map((image) => image.decode()));
    return images.map((image) => image.currentSrc).join();
}"""
# For each form, the reply to each of its options, or to each number that the parser found.
EVERY_REPLY = """(asked) => asked.flatMap(({ id, parts }) => parts.map((part, place) => {
    const form = document.getElementById(`q-${id}`).querySelectorAll("form")[place];
    const [entry, reply] = ["input", ".rl-reply"].map((it) => form.querySelector(it));
    const numbers = [part.key, ...part.replies.map(({ answer }) => answer)];
    const tries = entry
        ? numbers.map((number) => () => ((entry.value = number), form.requestSubmit()))
        : [...form.querySelectorAll("button")].map((choice) => () => choice.click());
    return tries.map((attempt) => (attempt(), reply.textContent.trim()));
}))"""


def explorers_in(name):
    path = contents.BOOK / f"{name}.ipynb"
    cells = contents.read(path).cells if path.exists() else []
    drawn = [cell for cell in cells if "laboratory" not in contents.tags(cell)]
    return sum("\nexplore(" in cell.source for cell in drawn)


def check_that_every_slider_changes_its_figure_and_announces_its_value(explorers):
    for explorer in explorers:
        for label in explorer.locator("label").all():
            slider, seen = label.locator("input"), []
            for key in ["Home", "ArrowRight", "End"]:
                slider.press(key)
                value = label.locator(".rl-value").inner_text()
                assert slider.get_attribute("aria-valuetext") == value
                setting = f"{slider.get_attribute('aria-label')} = {value}"
                assert setting in explorer.locator("img").first.get_attribute("alt")
                seen.append(explorer.evaluate(PICTURES))
            assert len(set(seen)) > 1, setting
            slider.press("Home")  # the far end of one slider may leave the next without effect
            slider.press("ArrowRight")


@pytest.mark.parametrize("name", contents.pages())
def test_on_a_desktop_in_the_light_and_then_on_a_phone_in_the_dark(visit, name):
    """One visit serves for all of it, since typesetting a page takes long."""
    page = visit(name, lifelike=True)
    check_that_it_is_light_to_load(page, visit.requests)
    if name in OPEN_ON_A_PICTURE:
        assert page.evaluate(TOP_OF_THE_FIRST_PICTURE) < 2 * page.viewport_size["height"] - 200
    assert not page.evaluate(OFF_THEIR_LINE)
    page.evaluate(UNFOLD)
    check_the_words_and_pictures(page)
    assert_accessible(page)
    explorers = page.locator(".rl-explorer").all()
    assert len(explorers) == explorers_in(name)
    check_that_every_slider_changes_its_figure_and_announces_its_value(explorers)

    become_a_dark_phone(page)
    check_that_it_fits_a_phone(page)
    assert_accessible(page)
    assert not page.evaluate(CUT_OFF)
    if contents.BOOK / f"{name}.ipynb" in contents.notebooks():
        check_that_every_question_gives_each_of_its_replies(page, name)


def check_that_it_is_light_to_load(page, requests):
    fetched = {Path(url2pathname(urlsplit(url).path)) for url in requests}
    frames = page.evaluate("""() => [...document.querySelectorAll(".rl-explorer script")]
        .map((script) => JSON.parse(script.textContent))
        .flatMap(({ images, frames }) => Object.values(frames)
            .flatMap((frame) => frame.wide ?? frame.images.map((i) => images[i])))""")
    fetched |= {(contents.SITE / "book" / frame).resolve() for frame in frames}
    assert sum(file.stat().st_size for file in fetched) < 4e6, "with every frame loaded"


def check_the_words_and_pictures(page):
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='color: red']").count() == 0
    prose = page.locator("article :is(p, h1, h2)").all_inner_texts()
    assert not [
        text for text in prose if any(mark in text for mark in ("$", ":::", "\\(", "`"))
    ]
    for image in page.locator("article img").evaluate_all(IMAGES):
        assert bool(image["alt"]) != image["isLaterPanel"], image
        assert image["pixels"] >= 2 * image["width"], image


def check_that_it_fits_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    # The theme hides whatever sticks out of the page, so look for that too.
    assert not page.evaluate("""() => [...document.querySelectorAll(
        "article :is(img, input, pre, table, div.math, span.math, code, dt)")]
        .filter((box) => !box.parentElement.closest("table"))
        .filter((box) => box.getBoundingClientRect().right > 390.5)
        .map((box) => box.textContent)""")
    assert not page.evaluate(STRANDED_PUNCTUATION)
    assert not page.evaluate(SPLIT_CODE)


def check_that_every_question_gives_each_of_its_replies(page, name):
    asked = questions(contents.BOOK / f"{name}.ipynb")
    asked = [each for each in asked if each["kind"] in ("number", "choice")]
    asked = [each for each in asked if not each["prediction"]]
    parts = [part for each in asked for part in each["parts"]]
    assert page.locator(":not(.prediction) > form.rl-question").count() == len(parts)
    for part, replies in zip(parts, page.evaluate(EVERY_REPLY, asked), strict=True):
        assert sum(reply.startswith("Right.") for reply in replies) == 1, part["id"]
        assert len(set(replies)) == len(replies) > 1, part["id"]
        if "key" not in part:
            continue
        assert re.match(rf"Right\.\s+{re.escape(part['key'])}\.", replies[0])
        for slip, reply in zip(part["replies"], replies[1:], strict=True):
            assert re.match(rf"Not yet\. If you \w+ {re.escape(slip['answer'])},", reply)


def test_the_check_finds_one_faint_paragraph_among_many_and_a_button_with_no_name(visit):
    page = visit("the-paper", lifelike=True)
    paragraphs = page.locator("article section > p")
    paragraphs.nth(2).evaluate("(paragraph) => (paragraph.style.color = '#ccc')")
    paragraphs.nth(3).evaluate(
        "(paragraph) => paragraph.after(document.createElement('button'))"
    )
    page.locator("article h1").evaluate(
        "(title) => title.insertAdjacentHTML('afterend', '<button aria-label=Go>Stop</button>')"
    )
    assert {rule for rule, _ in serious_faults(page)} == {
        "color-contrast",
        "button-name",
        "label-content-name-mismatch",
    }


def test_the_checks_find_faults_that_only_a_phone_in_the_dark_shows(visit):
    page = visit(CHAPTER, lifelike=True)
    page.add_style_tag(content="article h2 { color: #111 !important }")
    page.locator("article section > p mjx-math").first.evaluate(
        "(formula) => (formula.firstChild.style.paddingRight = '500px')"
    )
    assert not serious_faults(page)
    assert not page.evaluate(CUT_OFF)

    become_a_dark_phone(page)
    assert "color-contrast" in {rule for rule, _ in serious_faults(page)}
    assert page.evaluate(CUT_OFF)
    check_that_it_fits_a_phone(page)
    page.add_style_tag(content="article img { min-width: 500px !important }")
    with pytest.raises(AssertionError):
        check_that_it_fits_a_phone(page)


def test_on_a_phone_code_wraps_and_a_wide_output_shows_that_it_scrolls(visit):
    too_narrow = PHONE | {"viewport": {"width": 240, "height": 800}}
    page = visit(CHAPTER, lifelike=True, **too_narrow)
    code = page.locator(f"#cell-{PLAIN} .cell_input pre")
    assert code.evaluate("(code) => code.scrollWidth <= code.clientWidth")
    output = page.locator(f"#cell-{PLAIN} .cell_output pre")
    expect(output).to_contain_class("rl-more")
    output.evaluate("(output) => (output.scrollLeft = 9999)")
    expect(output).not_to_contain_class("rl-more")


def test_back_to_top_covers_nothing_on_a_phone_that_is_held_sideways(visit):
    page = visit("notation", viewport={"width": 844, "height": 390})
    button = page.locator("#pst-back-to-top")
    assert button.count() == 0  # so no scroll can bring it up
    assert not button.is_visible()


def test_a_printed_page_has_no_buttons(online):
    page = online("09-hayes")
    assert page.locator("article button:visible").count() > 0
    page.emulate_media(media="print")
    expect(page.locator(".rl-bar:visible, .rl-tools:visible")).to_have_count(0)


def test_every_internal_link_has_a_target(built_site):
    assert dead_links(built_site) == []


def test_the_site_holds_no_path_of_the_machine_that_built_it(built_site):
    for file in [*built_site.glob("book/*.html"), *built_site.glob("_sources/book/*")]:
        assert str(contents.ROOT) not in file.read_text(encoding="utf-8"), file.name


def test_no_page_names_the_themes_sample_repository(built_site):
    for file in built_site.glob("book/*.html"):
        assert "binder-examples" not in file.read_text(encoding="utf-8"), file.name
