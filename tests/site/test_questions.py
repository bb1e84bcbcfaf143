"""Questions take answers, with no Python behind them."""

import math
import re

import pytest
from playwright.sync_api import expect

from machinery import contents
from reading import PHONE

CHAPTER = "01-a-rumour-in-a-room"
SAME = ["3/4", "0.75", "0,75", "75%", " .75 ", "75 %", "¾", "3 / 4", "6/8", "7.5e-1", "0.750"]
SAME += [
    "０．７５",
    "75 per cent",
    "3 in 4",
    "= 0.75.",
    "\ufeff0.75\xa0",
    "7,5 × 10⁻¹",
    "+0.75",
]
OTHER = ["75", "0.7", "0.8", "4/3", "-0.75", "0.74", "7.5%", "0", "1", "1 3/4"]
NO_NUMBER = [
    "",
    "three",
    "3/0",
    "0.7.5",
    "2/½+1",
    "1/2(3)",
    "<b>1</b>",
    "1e999",
    "NaN",
    "0x10",
    "1 2",
]


def test_numbers_are_read_as_people_type_them(visit):
    page = visit(CHAPTER)

    def accepted(texts, target):
        return page.evaluate(
            """([texts, target]) => texts.filter((text) =>
                rumourlab.numbers.matches(rumourlab.numbers.read(text), target))""",
            [texts, target],
        )

    assert accepted(SAME + OTHER, 0.75) == SAME
    assert accepted(["0.67", "0.667", "67%", "0.7", "0.66"], 2 / 3) == ["0.67", "0.667", "67%"]
    assert len(accepted(["1250", "1,250", "1 250", "1.250", "1'250"], 1250)) == 5
    assert not page.evaluate(
        "(all) => all.flatMap((t) => rumourlab.numbers.read(t))", NO_NUMBER
    )


SUMS = {
    "0.8*3*2 + 6": 10.8,
    "1 - exp(-2)": 1 - math.exp(-2),
    "1 − e⁻²": 1 - math.exp(-2),
    "-2^2": -4,
    "2**3**2": 512,
    "3/4/5": 0.15,
    "10 - 3 - 2": 5,
    "2(1 - 0.3)": 1.4,
    "1.96 × √(10000*0.31)": 1.96 * math.sqrt(3100),
    "np.log(2)/pi": math.log(2) / math.pi,
}


def test_a_box_takes_a_sum_and_runs_nothing(visit):
    page = visit(CHAPTER)
    read = "(text) => rumourlab.numbers.read(text).map(({ value }) => value)"
    for text, value in SUMS.items():
        assert page.evaluate(read, text) == [pytest.approx(value)], text
    for text in ["alert(1)", "constructor(1)", "(1", "1 +", "sqrt(-1)", "(" * 5000]:
        assert page.evaluate(read, text) == []


def test_a_number_is_judged_and_a_slip_is_named(visit):
    question = visit(CHAPTER).locator(".quick-check").first
    entry, reply = question.get_by_role("textbox"), question.get_by_role("status")
    assert "three rates" not in question.inner_text()
    expect(question.get_by_role("button", name="Show me")).to_be_hidden()
    for typed, said in [
        ("<i>six</i>", "^Type one number"),
        ("±205", "^Leave out the ± sign"),
        ("1/0", "no finite value"),
        ("60%", "^Not yet.*meet themselves"),
        ("0.65", "^Not yet. That is close"),
        ("66.7", "add a % sign"),
        ("5", "^Not yet. Try again"),
        ("0,67", r"^Right[\s\S]*three rates"),
    ]:
        entry.fill(typed)
        entry.press("Enter")
        expect(reply).to_have_text(re.compile(said))
    assert not [url for url in visit.requests if "pyodide" in url]


@pytest.mark.parametrize("path", contents.notebooks(), ids=lambda path: path.stem)
def test_every_question_gives_each_of_its_replies(visit, path):
    sources = [cell.source for cell in contents.read(path).cells]
    text = "\n".join(source for source in sources if ":class: prediction" not in source)
    page = visit(path.stem)
    forms = page.locator(":not(.prediction) > form.rl-question")
    verdicts = forms.evaluate_all("""(forms) => forms.map((form) => {
        const [entry, reply] = ["input", ".rl-reply"].map((part) => form.querySelector(part));
        const numbers = [...form.querySelectorAll("strong")].map((bold) => bold.textContent);
        const tries = entry
            ? numbers.map((number) => () => ((entry.value = number), form.requestSubmit()))
            : [...form.querySelectorAll("button")].map((choice) => () => choice.click());
        return tries.map((attempt) => (attempt(), reply.textContent.trim()));
    })""")
    assert len(verdicts) == len(re.findall(r"\{dropdown\} Answer|\nRight\. ", text))
    for replies in verdicts:
        assert sum(reply.startswith("Right.") for reply in replies) == 1
        assert len(set(replies)) == len(replies) > 1
        assert not any(
            "Try again, or" in reply or "is close. Try" in reply for reply in replies
        )


def test_a_predictions_reply_waits_under_the_figure(online):
    page = online("06-fluctuations")
    question, after = page.locator(".prediction").first, page.locator(".rl-hindsight").first
    expect(after).to_be_hidden()
    question.get_by_role("button", name="About 30").click()
    expect(question.get_by_role("status")).to_contain_text("Noted")
    page.reload()
    assert "wider pile" not in page.locator("article").inner_text()
    after.get_by_role("button").click()
    expect(after).to_contain_text("wider pile")
    assert after.bounding_box()["y"] > page.locator("#cell-06-pile img").bounding_box()["y"]


def test_without_scripts_the_answers_are_folds(visit):
    question = visit(CHAPTER, java_script_enabled=False).locator(".quick-check").last
    question.get_by_text("We cannot tell yet").click()
    expect(question.get_by_text("Several different programs")).to_be_visible()


@pytest.mark.parametrize("kind", [".quick-check", ".rl-explorer", "rumour-crowd"])
def test_it_fills_the_screen_and_comes_back(visit, kind):
    page = visit(CHAPTER)
    box = page.locator(kind).first
    box.get_by_role("button", name="Full screen").click()
    expect(page.locator(f"{kind}:fullscreen")).to_have_count(1)
    assert box.bounding_box()["width"] == page.viewport_size["width"]
    box.get_by_role("button", name="Leave").click()
    expect(page.locator(":fullscreen")).to_have_count(0)


def test_on_a_phone_each_box_has_its_label_and_stands_beside_its_button(visit):
    page = visit("11-stubborn-spreaders", **PHONE)
    box = page.get_by_label("Answer: the fraction uninterested")
    button = page.locator(".rl-number", has=box).get_by_role("button", name="Check")
    assert box.bounding_box()["y"] == pytest.approx(button.bounding_box()["y"], abs=2)
