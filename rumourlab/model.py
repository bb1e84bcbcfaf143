"""The model: its five parameters, its four jumps and their rates."""

import math
from dataclasses import dataclass
from typing import TypeVar

from . import _checks
from ._checks import Floats

Amount = TypeVar("Amount", float, Floats)

#: What each jump adds to (ignorants, uninterested, spreaders): the paper's ℓ₀ to ℓ₃.
JUMPS = ((-1, 0, 1), (-1, 1, 0), (0, 0, -2), (0, 0, -1))


@dataclass(frozen=True, kw_only=True)
class Model:
    """A Markov chain for X ignorants, U uninterested and Y spreaders.

    The other Z people are stiflers, so U + Z are *silent*: they know the rumour and do not
    pass it on. The jumps of (X, U, Y) and their rates are::

        (-1, 0, +1)    λ δ X Y                           a new spreader
        (-1, +1, 0)    λ (1 - δ) X Y                     a new uninterested
        (0, 0, -2)     λ θ₁ Y (Y - 1) / 2                two spreaders stop
        (0, 0, -1)     λ θ₂ Y (Y - 1) + λ γ Y (U + Z)    one spreader stops

    Args:
        delta: δ in (0, 1], the chance that someone who hears the rumour starts to spread it.
        gamma: γ > 0, the rate at which a silent person stops a spreader.
        theta1: θ₁ ≥ 0, the rate at which two spreaders stop each other.
        theta2: θ₂ ≥ 0, the rate at which one spreader stops another.
        lam: λ > 0, the overall speed. It has no effect on how the rumour ends.

    >>> model = Model(delta=0.6, gamma=1, theta1=0.5, theta2=0.75)
    >>> model.theta, model.kappa, model.meets_hypothesis
    (0.25, -1.0, True)
    """

    delta: float
    gamma: float
    theta1: float
    theta2: float
    lam: float = 1.0

    def __post_init__(self) -> None:
        checked = {
            "delta": _checks.probability("delta", self.delta),
            "gamma": _checks.rate("gamma", self.gamma),
            "theta1": _checks.rate("theta1", self.theta1, zero=True),
            "theta2": _checks.rate("theta2", self.theta2, zero=True),
            "lam": _checks.rate("lam", self.lam),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def theta(self) -> float:
        """θ = θ₁ + θ₂ − γ."""
        return math.fsum([self.theta1, self.theta2, -self.gamma])

    @property
    def kappa(self) -> float:
        """κ = 3θ₁ + 2θ₂ − 4γ."""
        return math.fsum([3 * self.theta1, 2 * self.theta2, -4 * self.gamma])

    @property
    def meets_hypothesis(self) -> bool:
        """Whether 0 ≤ θ ≤ 1 up to rounding, as the paper's hypothesis (1.1) asks."""
        slack = _checks.rounding_slack(self.theta1, self.theta2, self.gamma)
        return -slack <= self.theta <= 1 + slack

    def weights(
        self, ignorants: Amount, others: Amount, silent: Amount
    ) -> tuple[Amount, Amount, Amount, Amount]:
        """The four rates divided by λY, given whom a spreader can meet: X, Y − 1 and U + Z.

        The next jump is chosen in proportion to these. Given fractions in place of head
        counts, they are the paper's β functions divided by λ.

        Args:
            ignorants: X. Each argument is a number, or an array of them.
            others: Y − 1, the spreaders other than the one who makes the meeting.
            silent: U + Z, those who know the rumour and do not pass it on.

        >>> Model(delta=1, gamma=1, theta1=1, theta2=0).weights(6.0, 2.0, 1.0)
        (6.0, 0.0, 1.0, 1.0)
        """
        return (
            self.delta * ignorants,
            (1 - self.delta) * ignorants,
            self.theta1 / 2 * others,
            self.theta2 * others + self.gamma * silent,
        )

    def _repr_markdown_(self) -> str:
        events = ["a new spreader", "a new uninterested", "two spreaders stop", "one stops"]
        # Weights are linear, so meeting one person of a class gives that class's factors.
        factors = {
            "XY": self.weights(1.0, 0.0, 0.0),
            "Y(Y − 1)": self.weights(0.0, 1.0, 0.0),
            "Y(U + Z)": self.weights(0.0, 0.0, 1.0),
        }
        state = _unbroken("(X, U, Y)")
        rows = [f"| event | change in {state} | rate |", "|:--|:--|:--|"]
        for kind, event in enumerate(events):
            terms = []
            for product, factor in factors.items():
                if factor[kind] != 0:
                    term = f"{self.lam * factor[kind]:g} {product}"
                    terms.append(_unbroken(term.removeprefix("1 ")))
            rate = " + ".join(terms) if terms else "0"
            change = _unbroken(str(JUMPS[kind]).replace("-", "−"))
            rows.append(f"| {event} | {change} | {rate} |")

        theta = f"{round(self.theta, 12):zg}".replace("-", "−")  # z writes −0 as 0
        verdict = "meets" if self.meets_hypothesis else "is outside"
        note = f"Here θ = {theta}, which {verdict} hypothesis (1.1)."
        return "\n".join([*rows, "", note])


def _unbroken(formula: str) -> str:
    """The same text, which a narrow screen will not split between two lines."""
    return formula.replace(" ", "\N{NO-BREAK SPACE}")


def require_model(model: object) -> None:
    """Refuse anything but a Model, with a hint for a preset that lacks its brackets."""
    if isinstance(model, Model):
        return
    if callable(model) and hasattr(model, "__name__"):
        raise TypeError(
            f"model must be a Model, but got {model.__name__} itself. "
            f"Call it, with brackets: {model.__name__}(...)."
        )
    raise TypeError(_checks.refusal("model", "a Model, such as rl.daley_kendall()", model))
