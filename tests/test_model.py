import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.formatters import DisplayFormatter

import rumourlab as rl
from oracles.chain import letters, rate_table
from rumourlab.model import JUMPS

GOOD = {"delta": 0.6, "gamma": 1, "theta1": 0.5, "theta2": 0.8, "lam": 2}
ALLOWED = {
    "delta": "a probability in (0, 1]",
    "gamma": "a finite number greater than 0",
    "theta1": "a finite number that is 0 or more",
    "theta2": "a finite number that is 0 or more",
    "lam": "a finite number greater than 0",
}


@given(st.integers(0, 1000), st.integers(1, 1000), st.integers(0, 1000))
def test_weights_are_the_papers_rates_over_lambda_y(x, y, silent):
    model = rl.Model(**GOOD | {"gamma": 1.7})
    weights = model.weights(x, y - 1, silent)
    rates = {jump: model.lam * y * w for jump, w in zip(JUMPS, weights, strict=True)}
    assert rates == pytest.approx(rate_table(letters(model, float), x, y, x + y + silent))


def test_theta_kappa_and_the_default_speed():
    model = rl.Model(delta=0.5, gamma=1.25, theta1=2, theta2=0.125)
    assert (model.theta, model.kappa, model.lam) == (0.875, 1.25, 1)


@pytest.mark.parametrize("kind", [float, np.float32])
@pytest.mark.parametrize(("theta", "meets"), [(-1, False), (0, True), (10, True), (11, False)])
def test_rounding_does_not_decide_the_hypothesis(theta, meets, kind):
    """Every way to reach this θ, in tenths, with parameters typed to one decimal."""
    for gamma in range(1, 31):
        for theta1 in range(theta + gamma + 1):
            tenths = {"gamma": gamma, "theta1": theta1, "theta2": theta + gamma - theta1}
            model = rl.Model(delta=1, **{name: kind(k / 10) for name, k in tenths.items()})
            assert model.meets_hypothesis is meets, model


@pytest.mark.parametrize("name", GOOD)
def test_a_bad_parameter_is_refused_with_its_name_value_and_range(name):
    out_of_range = [math.nan, math.inf, -math.inf, -0.25]
    out_of_range += {"delta": [0, 1.001], "gamma": [0], "lam": [0]}.get(name, [])
    wrong_type = ["0.5", None, True, 1j, [0.5]]
    for error, values in [(rl.ModelError, out_of_range), (TypeError, wrong_type)]:
        for value in values:
            with pytest.raises(error) as caught:
                rl.Model(**GOOD | {name: value})
            assert str(caught.value) == f"{name} must be {ALLOWED[name]}, but got {value!r}."


@pytest.mark.parametrize("value", [1e101, 10**400], ids=["1e101", "10**400"])
def test_a_rate_that_could_overflow_is_refused(value):
    with pytest.raises(ValueError, match="gamma must be"):
        rl.Model(**GOOD | {"gamma": value})


@pytest.mark.parametrize(
    "kind",
    [
        int,
        np.int8,
        np.uint64,
        np.float16,
        np.float32,
        np.longdouble,
        np.array,
        Fraction,
        Decimal,
    ],
)
def test_any_kind_of_number_is_stored_as_a_python_float(kind):
    model = rl.Model(delta=kind(1), gamma=kind(1), theta1=kind(2), theta2=kind(0), lam=kind(1))
    assert model == rl.hayes() and hash(model) == hash(rl.hayes())
    assert {type(value) for value in vars(model).values()} == {float}


def test_parameters_must_be_named():
    with pytest.raises(TypeError, match="positional"):
        rl.Model(1, 1, 1, 0)


def table_of(model):
    """What a notebook shows, with every kind of space made plain."""
    shown, _ = DisplayFormatter().format(model)
    return shown["text/markdown"].replace("\N{NO-BREAK SPACE}", " ")


def test_a_line_of_the_rate_table_can_break_only_between_terms():
    last_row = rl.Model(**GOOD)._repr_markdown_().splitlines()[5]
    change, rate = last_row.strip("| ").split(" | ")[1:]
    assert " " not in change
    assert len(rate.split(" ")) == 3  # two terms and a plus sign


def test_a_notebook_shows_a_model_as_its_rate_table():
    assert table_of(rl.Model(**GOOD)).splitlines()[2:] == [
        "| a new spreader | (−1, 0, 1) | 1.2 XY |",
        "| a new uninterested | (−1, 1, 0) | 0.8 XY |",
        "| two spreaders stop | (0, 0, −2) | 0.5 Y(Y − 1) |",
        "| one stops | (0, 0, −1) | 1.6 Y(Y − 1) + 2 Y(U + Z) |",
        "",
        "Here θ = 0.3, which meets hypothesis (1.1).",
    ]


def test_the_table_is_plain_about_ones_zeros_and_the_hypothesis():
    table = table_of(rl.Model(delta=1, gamma=11, theta1=0, theta2=0))
    assert "| XY |" in table and "| (0, 0, −2) | 0 |" in table and "| 11 Y(U + Z) |" in table
    assert "θ = −11, which is outside" in table
    rounded = table_of(rl.Model(delta=1, gamma=0.8, theta1=0.1, theta2=0.7))
    assert "θ = 0, which meets" in rounded
