"""Run the package's own functions on SymPy's symbols.

The package's code is left as it is. For a moment, the numerical tools that it calls give way
to exact ones, and the checks that a parameter is a number are lifted.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import fields
from fractions import Fraction
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

import sympy

from rumourlab import _precise, model, paper, presets


@contextmanager
def exact_package() -> Iterator[None]:
    """Inside this, ``paper``, ``presets`` and ``Model`` take symbols, and give formulas."""
    numpy = SimpleNamespace(array=sympy.Matrix)
    with (
        patch.multiple(paper, np=numpy, exp=sympy.exp, log=sympy.log, lambert_w=sympy.LambertW),
        patch.multiple(_precise, float_letters=_letters, decimal_letters=_letters),
        patch.object(_precise, "as_floats", sympy.sympify),
        patch.object(model, "math", SimpleNamespace(fsum=_sum)),
        patch.object(model.Model, "__post_init__", _make_exact),
        patch.object(presets, "probability", lambda name, value, zero=False: value),
        patch.object(presets, "rounding_slack", lambda *values: sympy.oo),
    ):
        yield


def ending_at(x: Any) -> AbstractContextManager[Any]:
    """Inside this, the package takes the letter x for x∞, and looks for no root."""
    return patch.object(paper, "x_infinity", lambda model: x)


def _sum(terms: list[Any]) -> Any:
    total = sympy.Add(*terms).expand()
    if total.is_Rational:
        return Fraction(total.p, total.q)  # Python's half equals 1 / 2, and SymPy's does not
    return total


def _letters(case: model.Model, digits: int = 0) -> _precise.Letters:
    return _precise.Letters(case.delta, case.gamma, case.theta, case.kappa)


def _make_exact(instance: model.Model) -> None:
    for parameter in fields(instance):
        value = sympy.nsimplify(getattr(instance, parameter.name), rational=True)
        object.__setattr__(instance, parameter.name, value)
