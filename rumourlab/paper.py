"""The paper's formulas exactly as printed: a second route to what ``rumourlab.limit`` gives.

They are here to be read and compared. They are 0/0 at θ = 0, ½ and 1, where the paper gives
separate cases, and near those values floating point would lose their digits. So the constants
are worked out in long decimals, and are right to 1e-8 relative. The functions f, f₀ and f₁ are
right to about 1e-7 of the size of their terms.

Every function takes a ``model``, from which it reads the paper's δ, γ, θ and κ.

>>> from rumourlab import hayes
>>> print(f"{x_infinity(hayes()):.6f} {Sigma(hayes())[0, 0]:.6f}")
0.284668 0.427204
"""

from functools import lru_cache
from typing import Any

import numpy as np

from ._checks import ModelError
from ._precise import Letters, exp, in_floats, lambert_w, log, precisely, root_beyond


def _letters(model: Letters) -> tuple[Any, Any, Any]:
    return model.delta, model.gamma, model.theta


@in_floats
def f(model: Letters, x: Any) -> Any:
    """The function of Definition 2.1; at θ = 0 and θ = 1, its limits f₀ and f₁.

    Args:
        model: the model, which gives the parameters.
        x: a fraction of ignorants in (0, 1], or an array of them.
    """
    delta, gamma, theta = _letters(model)
    if theta == 0:
        return f0(model, x)
    if theta == 1:
        return f1(model, x)
    top = (gamma + delta * theta) * x**theta - (gamma + delta) * theta * x - gamma * (1 - theta)
    return top / (theta * (1 - theta))


@in_floats
def f0(model: Letters, x: Any) -> Any:
    """f₀(x) = (γ + δ)(1 − x) + γ log x, of Definition 2.2.

    Args:
        model: the model, which gives the parameters.
        x: a fraction of ignorants in (0, 1], or an array of them.
    """
    delta, gamma, _ = _letters(model)
    return (gamma + delta) * (1 - x) + gamma * log(x)


@in_floats
def f1(model: Letters, x: Any) -> Any:
    """f₁(x) = −γ(1 − x) − (γ + δ) x log x, of Definition 2.2.

    Args:
        model: the model, which gives the parameters.
        x: a fraction of ignorants in (0, 1], or an array of them.
    """
    delta, gamma, _ = _letters(model)
    return -gamma * (1 - x) - (gamma + delta) * x * log(x)


@precisely
def root_f0(model: Letters) -> Any:
    """The root of f₀ by Remark 2.3: −W₀(−h exp(−h))/h, where h = 1 + δ/γ."""
    delta, gamma, _ = _letters(model)
    h = 1 + delta / gamma
    return -lambert_w(-h * exp(-h), 0) / h


@precisely
def root_f1(model: Letters) -> Any:
    """The root of f₁ by Remark 2.3: −1/(h W₋₁(−exp(−1/h)/h)), where h = 1 + δ/γ."""
    delta, gamma, _ = _letters(model)
    h = 1 + delta / gamma
    return -1 / (h * lambert_w(-exp(-1 / h) / h, -1))


@precisely
def x_infinity(model: Letters) -> Any:
    """x∞: by its closed form at θ = 0, ½ or 1, and otherwise as the root of f."""
    delta, gamma, theta = _letters(model)
    if theta == 0:
        return root_f0(model)
    if theta == 1:
        return root_f1(model)
    if theta == 1 / 2:
        return (gamma / (gamma + delta)) ** 2

    return _root_of_f(model)


@lru_cache  # most of the formulas ask for it
def _root_of_f(model: Letters) -> Any:
    delta, gamma, theta = _letters(model)
    if gamma + delta * theta <= 0:
        raise ModelError("With δ = 1 and θ₁ = θ₂ = 0 nobody ever stops, and f has no root.")
    # The root is to the left of the peak of f. It may be tiny, so we look for its logarithm.
    peak = log((gamma + delta * theta) / (gamma + delta)) / (1 - theta)
    return exp(root_beyond(lambda s: f(model, exp(s)), peak, step=-1))


@precisely
def u_infinity(model: Letters) -> Any:
    """u∞ = (1 − δ)(1 − x∞), of Theorem 2.4."""
    return (1 - x_infinity(model)) * (1 - model.delta)


@precisely
def A(model: Letters) -> Any:
    """The constant A of Theorem 2.5: ignorants told per spare spreader at the end."""
    delta, gamma, _ = _letters(model)
    x = x_infinity(model)
    return x / (gamma - (gamma + delta) * x)


@precisely
def B(model: Letters) -> Any:
    """The constant B of Theorem 2.5, which is −Λ₂₃."""
    delta, gamma, theta = _letters(model)
    return gamma * delta * u_infinity(model) / (gamma + delta * theta)


@precisely
def C(model: Letters) -> Any:
    """The constant C of Theorem 2.5, a step on the way to D."""
    delta, gamma, theta = _letters(model)
    kappa = model.kappa
    x = x_infinity(model)
    return (
        (gamma + delta) ** 2 * (4 * delta * theta**2 - kappa * (gamma + 2 * delta * theta)) * x
        + kappa * gamma * (gamma + delta) * (gamma + delta * (2 * theta - 1))
        - 4 * delta * gamma**2 * (1 - theta) ** 2
    )


@precisely
def D(model: Letters) -> Any:
    """The constant D of Theorem 2.5, which is Λ₃₃."""
    delta, gamma, theta = _letters(model)
    if theta != 1 / 2:
        bottom = 2 * (2 * theta - 1) * (gamma + delta * theta) ** 2
        return C(model) * (1 - x_infinity(model)) / bottom
    kappa = model.kappa
    first = kappa * delta * (2 * gamma + delta)
    second = 2 * gamma * (delta - kappa * (gamma + delta)) * log(gamma / (gamma + delta))
    return 2 * gamma * (first - second) / (gamma + delta) ** 2


@precisely
def Lambda(model: Letters) -> Any:
    """The 3 × 3 matrix Λ of (3.6)."""
    x = x_infinity(model)
    delta = model.delta
    l11 = x * (1 - x)
    l12 = -(1 - delta) * (1 - x) * x
    l22 = (1 - delta) * (1 - x) * ((1 - delta) * x + delta)
    l23 = -B(model)
    l33 = D(model)
    return np.array([[l11, l12, 0], [l12, l22, l23], [0, l23, l33]])


@precisely
def Sigma(model: Letters) -> Any:
    """The 2 × 2 matrix Σ of (2.4)."""
    x = x_infinity(model)
    delta = model.delta
    a = A(model)
    b = B(model)
    s11 = x * (1 - x) + a**2 * D(model)
    s12 = -(1 - delta) * s11 + a * b
    s22 = (1 - delta) ** 2 * s11 + (1 - delta) * (delta * (1 - x) - 2 * a * b)
    return np.array([[s11, s12], [s12, s22]])
