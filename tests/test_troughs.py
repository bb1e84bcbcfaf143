"""A class that all but dies out, and comes back: the answer is right, or it is refused."""

import warnings
from collections import Counter

import numpy as np
import pytest

import rumourlab as rl
from oracles.fit import SEED
from oracles.logarithms import Logarithms

START = {"S": 0.99, "I": 0.01}
SIR = {"I + S -> I + I": 2, "I -> R": 1}
SEIR = {"I + S -> I + E": 5, "E -> I": 2, "I -> R": 1}
TOO_DEEP = "below 1e-90 at one time.*too small to follow"
pytestmark = pytest.mark.filterwarnings("error::rumourlab.SmallShareWarning")


def waning(b, d, w):
    """An epidemic whose immunity wanes, except in the share d."""
    return {"I + S -> I + I": b, "I -> R": 1 - d, "I -> Z": d, "R -> S": w}


def random_case(seed):
    """An epidemic with waning and other rules, at rates from 1e-6 to 1; a start; and a time."""
    rng = np.random.default_rng(seed)
    slow = 10 ** rng.uniform(-6, -1)
    table = {"I -> R": rng.uniform(0.1, 0.5), "R -> S": slow}
    if rng.random() < 0.5:
        table |= {"I + S -> I + I": 1}
    else:
        table |= {"I + S -> I + E": 1, "E -> I": rng.uniform(0.1, 1)}
    if rng.random() < 0.5:
        table |= {"I -> Z": rng.uniform(0.05, 0.3)}
    if rng.random() < 0.3:  # a second strain
        table |= {"J + S -> J + J": rng.uniform(0.3, 1), "J -> R": rng.uniform(0.1, 0.5)}
    names = rl.Rules(table).classes
    for _ in range(rng.integers(3)):
        before, after = rng.choice(names, (2, 2))
        rule = " + ".join(sorted(before)) + " -> " + " + ".join(after)
        if sorted(before) != sorted(after):
            table.setdefault(rule, 10 ** rng.uniform(-6, 0))
    start = dict.fromkeys(names, 0.01) | {"S": 1 - 0.01 * (len(names) - 1)}
    return table, start, rng.uniform(0.2, 1.5) / slow


def ask(call, *arguments):
    """The answer, which is None after a refusal, and whether it came with a warning."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            answer = call(*arguments)
        except rl.ModelError:
            return None, False
    return answer, any(warning.category is rl.SmallShareWarning for warning in caught)


def test_on_random_tables_the_fluid_path_is_right_or_refused():
    outcomes = Counter()
    for seed in range(20):
        table, start, until = random_case(seed)
        times = np.linspace(0, until, 9)
        truth = Logarithms(table, start, until)
        depth = truth.deepest_comeback(to=1e-30)
        path, warned = ask(rl.Rules(table).fluid_path, start, times)
        if path is None:
            assert truth.solution.y.min() < np.log(1e-90), seed
            outcomes["refused"] += 1
            continue
        for name, shares in truth.shares(times).items():
            assert path[name] == pytest.approx(shares, abs=1e-6), seed
        assert depth > -91, seed
        assert not warned or depth < -6, seed
        outcomes["warned" if warned else "plain"] += 1
    assert set(outcomes) == {"refused", "warned", "plain"}


@pytest.mark.parametrize("seed", range(4))
def test_at_random_rates_the_limit_is_right_or_refused(seed):
    rng = np.random.default_rng(seed)
    slow = 10 ** rng.uniform(-2.5, -1)
    table = waning(rng.uniform(1.5, 4), rng.uniform(0.4, 0.7), slow)
    table["I + R -> I + Z"] = 10 ** rng.uniform(-6, 0)
    start = {"I": 0.01, "S": 0.97, "R": 0.01, "Z": 0.01}
    truth = Logarithms(table, start, 400 / slow)
    depth = truth.deepest_comeback(to=1e-6)
    end, warned = ask(rl.Rules(table).limit, start)
    if end is None:
        assert depth < -20
    else:
        assert end.shares == pytest.approx(truth.shares(400 / slow), abs=1e-7)
        assert end.cov == pytest.approx(truth.covariance(), rel=1e-3, abs=1e-6)
        assert warned == (depth < -6)


@pytest.mark.parametrize("spread", [{"I + S -> I + I": 5, "I -> R": 1}, SEIR])
def test_a_wave_that_the_solver_would_lose_is_refused_and_the_lull_before_it_is_not(spread):
    table = spread | {"R -> S": 1e-5}
    rules = rl.Rules(table)
    start = dict.fromkeys(rules.classes, 1e-12) | START
    truth = Logarithms(table, start, 5e4)
    assert truth.shares(5e4)["S"] < 0.15  # without a second wave it would be 0.3976
    with pytest.raises(rl.ModelError, match=TOO_DEEP):
        rules.fluid_path(START, [5e4])
    assert rules.fluid_path(START, 4e4)["S"] == pytest.approx(truth.shares(4e4)["S"])


def test_the_oracle_follows_the_troughs_that_are_refused():
    start = START | {"R": 1e-12}
    truth = Logarithms({"I + S -> I + I": 5, "I -> R": 1, "R -> S": 1e-5}, start, 5e4)
    assert truth.shares(5e4)["S"] == pytest.approx(0.13857, abs=1e-5)
    start |= {"Z": 1e-12}
    truth = Logarithms(waning(2, 0.5, 0.001), start, 4e5)
    assert truth.shares(4e5)["S"] == pytest.approx(0.499648, abs=1e-6)
    truth = Logarithms(waning(3, 0.2, 0.002), start, 2e5)
    assert truth.covariance()[0, 0] == pytest.approx(4.4e17, rel=0.02)


def test_a_wave_from_a_start_beneath_the_floor_is_refused():
    with pytest.raises(rl.ModelError):
        rl.Rules(SIR).fluid_path({"S": 1, "I": 1e-200}, [1000])


@pytest.mark.parametrize(
    ("rates", "said"), [((3, 0.2, 0.002), "only 3e-39.*variance"), ((2, 0.5, 0.001), TOO_DEEP)]
)
def test_a_limit_that_a_trough_would_spoil_is_refused(rates, said):
    with pytest.raises(rl.ModelError, match=f"share of I is.*{said}"):
        rl.Rules(waning(*rates)).limit(START)


def test_a_class_that_dies_out_has_no_variance_even_after_a_deep_trough():
    with pytest.warns(rl.SmallShareWarning):
        end = rl.Rules(waning(2.1, 0.44, 0.0031)).limit({"I": 0.01, "S": 0.98, "Z": 0.01})
    assert end.shares["R"] == end.variances["R"] == 0
    assert end.variances["S"] > 1e20


def test_a_variance_that_a_tiny_start_would_spoil_is_refused():
    with pytest.raises(rl.ModelError, match="accurate variance"):
        rl.Rules(SIR).limit({"S": 1, "I": 1e-25})


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("table", [SIR, SEIR, waning(3, 0.2, 0.01)])
@pytest.mark.parametrize("share", [1e-95, 1e-120, 1e-320])
def test_a_limit_from_beneath_the_floor_names_that_cause(table, share):
    with pytest.raises(rl.ModelError, match=f"share of I is {TOO_DEEP}.*started_by"):
        rl.Rules(table).limit({"S": 1, "I": share})


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("share", [1e-15, 1e-21, 1e-60, 1e-120])
def test_a_tiny_share_that_does_not_multiply_leaves_the_start_as_it_is(share):
    end = rl.Rules(SIR).limit({"S": 0.25, "R": 0.75, "I": share})
    assert end.shares == pytest.approx({"I": 0, "S": 0.25, "R": 0.75}, abs=1e-12)
    assert end.cov == pytest.approx(0, abs=1e-12)


def test_both_calls_say_how_large_a_crowd_a_trough_needs():
    rules = rl.Rules(waning(3, 0.2, 0.01))
    truth = Logarithms(waning(3, 0.2, 0.01), START | {"R": 1e-7, "Z": 1e-7}, 500)
    crowd = 10 ** -truth.deepest_comeback(to=1e-6)
    assert f"{crowd:.0e}" == "4e+08"
    said = r"share of I is only 3e-09.*far more than 4e\+08 people"
    with pytest.warns(rl.SmallShareWarning, match=said) as caught:
        end = rules.limit(START)
        path = rules.fluid_path(START, 5000)
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert [end.shares["S"], path["S"]] == pytest.approx([0.332672] * 2, abs=1e-6)
    assert end.variances["S"] == pytest.approx(37.18531)
    ends = rules.final_states({"S": 9900, "I": 100}, 5, rng=SEED)
    assert ends["S"].min() > 7500


@pytest.mark.parametrize(
    ("table", "start", "names"),
    [
        (SEIR | {"R -> S": 0.005}, START, "I and E"),  # neither multiplies without the other
        (SIR | {"I -> J": 1e-9, "J + R -> J + J": 2, "J -> Z": 1}, START, "J"),  # a mutant
    ],
)
def test_other_comebacks_from_a_tiny_share_draw_the_warning(table, start, names):
    with pytest.warns(rl.SmallShareWarning, match=f"share of {names} is only"):
        rl.Rules(table).fluid_path(start, 200)


@pytest.mark.parametrize(
    ("table", "start", "until"),
    [
        (SIR, START, 1e6),  # it never comes back
        (waning(3, 0.2, 0.01), START, 50),  # it has not come back yet
        (SEIR, {"S": 1, "I": 1e-9}, 100),  # the caller chose the share
        (SIR | {"S -> I": 0.01}, {"S": 1}, 100),  # a steady flow fills it
        ({"I + S -> I + E": 2, "E -> I": 1e8, "I -> R": 1}, START, 100),  # E is only a doorway
        ({"A + S -> A + R": 100, "A -> Z": 1, "Z -> S": 1e-9}, {"S": 0.5, "A": 0.5}, 1e9),
    ],
)
def test_a_tiny_share_on_which_nothing_rests_draws_no_warning(table, start, until):
    path, warned = ask(rl.Rules(table).fluid_path, start, until)
    assert path is not None and not warned
