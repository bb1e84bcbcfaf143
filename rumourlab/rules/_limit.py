"""The limit of a table of meetings, in real time. docs/methods.md gives the reasons."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._checks import Floats, ModelError
from . import _endless, _few, _fluid, _troughs
from ._fluid import Path
from ._table import Flags, Table
from ._troughs import Trough

FEW = 1e-10  # the share at which "a few people" start
QUIET = 1e-20  # the share of pairs that can still act, when a run counts as over
BALANCED = 1e-10  # the net change for each jump, when the shares count as standing still
DEEP = 1e-12  # a trough below this share may spoil the variances
FOR_EVER = 1e40
IN_BALANCE = "The shares come to a balance while the jumps go on, so they foretell no ending"
UNSETTLED = "The shares do not settle, or do so too slowly to foretell an ending"

Event = Callable[[float, Floats], float]  # of the time and the shares: the solver stops at 0


class Ending(NamedTuple):
    """How a very large crowd ends. The last two are None unless that rests on a take-off."""

    shares: Floats
    cov: Floats
    troughs: list[Trough]
    take_off: float | None = None
    without_take_off: Floats | None = None  # the final shares if the few die out


def solve(table: Table, start: Floats, seed: int | None) -> Ending:
    """The ending from these shares, with a few extra people of the ``seed``."""
    present = start > 0
    if seed is not None:
        present[seed] = True
    possible = table.possible(present)  # the classes that ever hold a person
    few = possible & ~table.possible(start > 0)

    at_rest = _at_rest(table, start)
    if seed is not None and (at_rest or _few.take_off_undisturbed(table, start, seed, few)):
        launch = start + FEW * _few.take_off_direction(table, start, seed, few)
        ending, h = _from_shares(table, launch, possible, seed)
        cov = _few.with_early_luck(table, start, launch, few, h, ending.cov)
        chance = _few.take_off_chance(table, start, seed, few)
        without = start if at_rest else solve(table, start, None).shares
        return _tidied(Ending(ending.shares, cov, ending.troughs, chance, without))
    if at_rest:
        raise ModelError("Nothing can happen from this start. Say who it is started_by.")
    ending, _ = _from_shares(table, start, possible, seed)
    return _tidied(ending)


def _from_shares(
    table: Table, start: Floats, possible: Flags, seed: int | None
) -> tuple[Ending, Floats]:
    """The ending, and the matrix H that says how it depends on the ``start``."""
    filled = table.possible(start > 0)  # the classes that ever hold a share
    if _fades_at_once(table, start, filled):
        _few.refuse_stragglers(table, start, possible)
        size = len(start)
        return Ending(start, np.zeros((size, size)), []), np.eye(size)

    path, duration, end, troughs = _follow(table, start, filled)
    _few.refuse_stragglers(table, end, possible)
    if seed is not None and not filled[seed]:
        left_out = possible & ~filled
        _few.refuse_a_race(table, path, duration, seed, left_out)

    h, cov = _covariance(table, path, duration, filled)
    if troughs and min(troughs).share < DEEP:
        _confirm_variances(table, start, duration, filled, cov, min(troughs))
    return Ending(end, cov, troughs), h


def _tidied(ending: Ending) -> Ending:
    """Rounding can leave a variance just below 0, and the matrix not quite symmetric."""
    cov = (ending.cov + ending.cov.T) / 2
    np.fill_diagonal(cov, np.maximum(cov.diagonal(), 0))
    died_out = ending.shares < 100 * QUIET
    # A trough would magnify the little that is left of such a class into a variance.
    cov[died_out, :] = 0
    cov[:, died_out] = 0
    return ending._replace(shares=np.where(died_out, 0, ending.shares), cov=cov)


def _at_rest(table: Table, shares: Floats) -> bool:
    return not _fluid.pairs(table, shares).any()


def _fades_at_once(table: Table, start: Floats, filled: Flags) -> bool:
    """Whether only tiny shares can act, and they do not multiply.

    Such a start is already quiet, so the solver would wait in vain for it to become so. Nor
    could it see a share multiply from below its tolerance, and that is refused here.
    """
    tiny = filled & (start < QUIET)
    common = np.where(tiny, 0, start)
    if not _at_rest(table, common):
        return False
    multiplying = _few.fertile(table, common, tiny) & (start > 0)
    if not multiplying.any():
        return True
    if start[multiplying].max() < _troughs.SMALLEST:
        raise _troughs.too_deep(table.classes[multiplying.argmax()])
    return False


def _follow(
    table: Table, start: Floats, filled: Flags
) -> tuple[Path, float, Floats, list[Trough]]:
    """The shares as a function of time, the time they take to settle, their end and troughs."""

    def tidy(shares: Floats) -> Floats:
        """In a class that should stay empty, a rounding error could take off."""
        return np.where(filled, shares, 0)

    def above_quiet(_: float, shares: Floats) -> float:
        sizes = abs(tidy(shares))
        can_act = _fluid.pairs(table, sizes).sum()
        return float(can_act - QUIET)

    def above_balance(_: float, shares: Floats) -> float:
        net_change = abs(_fluid.drift(table, tidy(shares))).sum()
        all_jumps = _fluid.rates(table, tidy(shares)).sum()
        return float(net_change - BALANCED * all_jumps)

    _fluid.stop_at_zero(above_quiet, direction=-1)
    _fluid.stop_at_zero(above_balance, direction=-1)
    events: list[Event] = [above_quiet]
    if table.has_cycle:
        events.append(above_balance)
        if above_balance(0, start) < 0:
            raise _endless.refusal(table, IN_BALANCE)

    try:
        solution = _fluid.follow(table, start, filled, FOR_EVER, events=events)
    except ModelError:
        if table.has_cycle:
            raise _endless.refusal(table, UNSETTLED) from None
        raise
    if table.has_cycle:
        _, times_of_balance = solution.t_events
        if len(times_of_balance) > 0:
            raise _endless.refusal(table, IN_BALANCE)
    troughs = _troughs.find(table, solution, filled)
    duration = solution.t[-1]

    def path(t: float) -> Floats:
        return tidy(solution.sol(t))

    # In the last tenth of the time an exponential decay loses a large factor, and a power not.
    late = 0.9 * duration
    if not _fluid.stopped_early(solution) or above_quiet(late, path(late)) < 2 * QUIET:
        raise _fluid.no_theorem(table, "The rates die away slower than exponentially")
    last_shares = tidy(solution.y[:, -1])
    return path, duration, np.maximum(last_shares, 0), troughs


def _confirm_variances(
    table: Table, start: Floats, duration: float, filled: Flags, cov: Floats, trough: Trough
) -> None:
    """A trough magnifies the solver's errors, so a rougher solution must agree with ``cov``."""
    roughness = 10
    solution = _fluid.follow(table, start, filled, duration, rtol=roughness * _fluid.TOLERANCE)

    def path(t: float) -> Floats:
        return np.where(filled, solution.sol(t), 0)

    _, rough = _covariance(table, path, duration, filled, roughness)
    if not np.allclose(rough.diagonal(), cov.diagonal(), rtol=1e-3, atol=1e-6):
        raise ModelError(
            f"The share of {trough.names} is only {trough.share:.0e} at one time, and then "
            "multiplies. That is too small for an accurate variance, and for any real crowd. "
            "Bring the rates closer, or use fluid_path or final_states."
        )


def _covariance(
    table: Table, path: Path, duration: float, filled: Flags, roughness: float = 1
) -> tuple[Floats, Floats]:
    """H at time 0, and the integral ∫ H G Hᵀ dt.

    G is the noise that is made at time t, and H says how the ending depends on the state then.
    We know H at the end, so we solve backwards in time, for H and the integral together.
    """
    size = len(filled)

    def pack(h: Floats, integral: Floats) -> Floats:
        """The solver wants one flat array."""
        return np.concatenate((h, integral)).ravel()

    def unpack(state: Floats) -> tuple[Floats, Floats]:
        matrices = state.reshape(2, size, size)
        return matrices[0], matrices[1]

    def slope(t: float, state: Floats) -> Floats:
        shares = path(t)
        h, _ = unpack(state)
        # No noise reaches a class that stays empty, and its column of H could overflow.
        jacobian = np.where(filled, _fluid.jacobian(table, shares), 0)
        return -pack(h @ jacobian, _fluid.noise(table, shares, h))

    at_end = pack(np.eye(size), np.zeros((size, size)))
    rtol, atol = roughness * _fluid.TOLERANCE, roughness * 1e-14
    solution = _fluid.integrate(slope, (duration, 0), at_end, rtol=rtol, atol=atol)
    return unpack(solution.y[:, -1])
