"""The rumour model of Lebensztayn, Machado and Rodríguez (2011), by three routes.

``limit`` gives the paper's limit theorems, ``exact_law`` the distribution in a finite group,
and ``final_states`` and ``sample_path`` exact simulations. Throughout, ``n`` is the paper's N:
the number of ignorants at the start.

>>> import rumourlab as rl
>>> round(rl.limit(rl.daley_kendall()).ignorants, 6)
0.203188

That is all that importing the package loads. The rest is loaded on first use: the paper's
formulas as printed, in ``paper``; the pictures, in ``plots``, ``explore`` and ``crowd``; the
``classroom``; and ``Rules``, which goes beyond the paper to any table of meetings, on any
network. ``rl.crowd(...)`` and ``rl.explore(...)`` call the functions of those names.
"""

import logging
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._checks import ModelError
from .exact import JointLaw, Law, exact_joint_law, exact_law
from .limits import (
    FluidPath,
    Limit,
    OutsideHypothesisWarning,
    early_extinction,
    fluid_covariance,
    fluid_path,
    limit,
)
from .model import Model
from .presets import daley_kendall, hayes, kawachi, maki_thompson, pearce, rho_model
from .simulate import FinalStates, SamplePath, final_states, sample_path

if TYPE_CHECKING:
    from .rules import Rules, RulesLimit, SmallShareWarning
    from .rules.network import Network

__all__ = [
    "FinalStates",
    "FluidPath",
    "JointLaw",
    "Law",
    "Limit",
    "Model",
    "ModelError",
    "Network",
    "OutsideHypothesisWarning",
    "Rules",
    "RulesLimit",
    "SamplePath",
    "SmallShareWarning",
    "daley_kendall",
    "early_extinction",
    "exact_joint_law",
    "exact_law",
    "final_states",
    "fluid_covariance",
    "fluid_path",
    "hayes",
    "kawachi",
    "limit",
    "maki_thompson",
    "pearce",
    "rho_model",
    "sample_path",
]

_MODULES = ["classroom", "crowd", "explore", "paper", "plots", "rules"]
_IN_RULES = ["Network", "Rules", "RulesLimit", "SmallShareWarning"]

if sys.platform == "emscripten":  # where matplotlib would say this, in red, at every start
    logging.getLogger("matplotlib.font_manager").addFilter(
        lambda record: "building the font cache" not in record.getMessage()
    )


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f"{__name__}.{name}")
    if name in _IN_RULES:
        return getattr(import_module(f"{__name__}.rules"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULES, *_IN_RULES})
