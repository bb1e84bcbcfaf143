"""The paper's identities hold, and a slip in the check or in the package breaks them."""

import inspect
import textwrap

import pytest
import sympy

import rumourlab as rl
from machinery.algebra import calculus, items, verdicts
from rumourlab import model, paper, presets

IDENTITIES = {name: item for name, item in verdicts.ITEMS.items() if callable(item)}


@pytest.mark.parametrize("name", IDENTITIES)
def test_it_holds(name):
    assert verdicts.holds(IDENTITIES[name])


def test_no_item_is_left_off_the_list():
    listed = {getattr(item, "func", item) for item in IDENTITIES.values()}
    assert listed == {
        item for item in vars(items).values() if inspect.isgeneratorfunction(item)
    }


def plant(monkeypatch, function, right, wrong):
    """Run the function as if its source had the slip."""
    function = inspect.unwrap(function)
    decorated = textwrap.dedent(inspect.getsource(function))
    source = decorated[decorated.index("def ") :]
    assert source.count(right) == 1
    made = {}
    exec(source.replace(right, wrong), function.__globals__, made)
    monkeypatch.setattr(function, "__code__", made[function.__name__].__code__)


PACKAGE_SLIPS = [
    (paper.f, "gamma * (1 - theta)", "gamma * (1 + theta)", "Definition 2.1"),
    (paper.f0, "+ gamma * log", "+ delta * log", "Definition 2.2"),
    (paper.f1, "* x * log", "* log", "Definition 2.2"),
    (paper.root_f0, "delta / gamma", "gamma / delta", "Remark 2.3"),
    (paper.root_f1, "/ h, -1)", "/ h, 0)", "Remark 2.3"),
    (paper.x_infinity, ") ** 2", ") ** 3", "Definition 2.1"),
    (paper.u_infinity, "1 - model.delta", "model.delta", "Theorem 2.4"),
    (paper.A, "gamma - (", "delta - (", "Theorem 2.5, A"),
    (paper.B, "delta * theta", "theta", "Theorem 2.5, A"),
    (paper.C, "4 * delta * theta**2", "4 * delta * theta", "Theorem 2.5, A"),
    (paper.D, "2 * theta - 1", "2 * theta + 1", "Example 2.7"),
    (paper.D, "first - second", "first + second", "Theorem 2.5, A"),
    (paper.Lambda, "-B(model)", "B(model)", "(3.5) gives (3.6), at theta = 0"),
    (paper.Sigma, "2 * a * b", "a * b", "Example 2.9 (1)"),
    (model.Model.kappa.fget, "3 * self", "2 * self", "Section 1, the general"),
    (model.Model.weights, "theta1 / 2", "theta1", "Section 1, the two"),
    (presets.pearce, "(2 * p)", "p", "Example 2.10"),
]
CHECK_SLIPS = [
    (items.f, "gamma * (1 - theta)", "gamma * (1 + theta)", "Section 3.2, y"),
    (items.lambert_root, "exp(-h)", "exp(-2 * h)", "Remark 2.3"),
    (items.A, "gamma - (", "delta - (", "(3.4), its"),
    (items.D, "first - second", "first + second", "Theorem 2.5, D"),
    (items.Sigma, "2 * A()", "A()", "(3.4) and (3.6)"),
    (items.example_2_8_case_2, "9 * q", "8 * q", "Example 2.8 (2)"),
    (items.betas, "y / 2", "y", "(3.1)"),
    (items.F, "- lam * theta", "+ lam * theta", "Section 3.2, the drift"),
    (items.G, "2 * gamma", "gamma", "Section 3.3, dF"),
    (items.G, "2 * gamma", "gamma", "(3.5) gives (3.6), at theta = 1/2"),
    (items.Phi, "-w * log(w)", "w * log(w)", "Section 3.3, Phi"),
]


def item_named(start):
    return next(item for name, item in IDENTITIES.items() if name.startswith(start))


@pytest.mark.parametrize(("function", "right", "wrong", "name"), PACKAGE_SLIPS + CHECK_SLIPS)
def test_a_slip_is_caught(monkeypatch, function, right, wrong, name):
    plant(monkeypatch, function, right, wrong)
    assert not verdicts.holds(item_named(name))


def test_a_misprint_copied_into_both_is_caught_by_the_integral(monkeypatch):
    for function in (paper.C, items.C):
        plant(monkeypatch, function, "4 * delta * theta**2", "4 * delta * theta")
    assert verdicts.holds(items.theorem_2_5)
    assert not verdicts.holds(item_named("(3.5) gives (3.6), for general"))


@pytest.mark.parametrize("n", [-2, -1, 0, items.theta - 1])
@pytest.mark.parametrize("m", [0, 1, 2])
def test_an_antiderivative_differentiates_back(n, m):
    r = items.r
    assert calculus.equal(calculus.antiderivative(r, n, m).diff(r), r**n * sympy.log(r) ** m)


def test_an_item_that_compares_nothing_does_not_hold():
    assert not verdicts.holds(lambda: iter([]))


def test_the_package_is_numerical_again_afterwards():
    before = paper.Sigma(rl.hayes())
    verdicts.holds(items.example_2_7)
    assert (paper.Sigma(rl.hayes()) == before).all()
    with pytest.raises(rl.ModelError):
        rl.daley_kendall(p=2)
