"""How far the frequency may stray with every part fixed."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from monoreport.formula.worksheet import Formula, Working
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station import match
from monoreport.station.budget import Solution
from monoreport.text import _

Impedance = Callable[[Reals], Phasors]

ANTENNA_Q = Formula(
    "Q_a = sqrt(R_prime_e**2 + (X_prime_e + abs(X_e))**2) / (2 * R_e)",
    _("The Q of the antenna tuned by one series part, after Yaghjian and Best."),
)
BANDWIDTH = Formula("B_2 = f_2 - f_1", _("The bandwidth lies between them."))
NARROW = Formula("B_2 = f / (sqrt(2) * Q_a)", _("So sharp a resonance has the bandwidth of a single tuned circuit."))

_WIDEST = 0.45
_SHARPEST = 1e8
"""Past this Q a sweep is lost in rounding."""


@dataclass(frozen=True, eq=False)
class Response:
    antenna_q: float
    bandwidth_hz: float
    open_ended: bool
    """Whether the SWR stays under 2 to an end of the sweep, so that the bandwidth is a lower bound."""
    offsets_hz: Reals
    impedance: Phasors
    """At the feed, before the match."""
    swr: Reals


def slope(solution: Solution, impedance: Impedance) -> complex:
    """The frequency times the feed impedance's derivative."""
    below, above = impedance(solution.design.frequency * np.array([1 - 1e-5, 1 + 1e-5]))
    return complex(above - below) / 2e-5


def _edge(offsets: Reals, reflection: Reals) -> float | None:
    """Where the reflection first reaches a third, going outward from the design frequency."""
    over = np.flatnonzero(reflection[1:] >= 1 / 3)
    if not over.size:
        return None
    return float(np.interp(1 / 3, reflection[over[0] : over[0] + 2], offsets[over[0] : over[0] + 2]))


def response(
    solution: Solution, parts: tuple[match.Part, ...], impedance: Impedance, change: complex, working: Working
) -> Response:
    sheet = working.sheet(
        "bandwidth", f=solution.design.frequency, R_e=solution.feed_resistance_ohm, X_e=solution.feed_reactance_ohm
    )
    frequency, line = solution.design.frequency, solution.design.line_impedance
    sheet.found("R_prime_e", change.real, _("How fast the feed resistance changes, from solutions on either side."))
    sheet.found("X_prime_e", change.imag, _("How fast the feed reactance changes."))
    q = sheet.work(ANTENNA_Q)
    transformation = math.sqrt(max(line / solution.feed_resistance_ohm, solution.feed_resistance_ohm / line))
    span = min(1.1 / (q + transformation / 2), _WIDEST)
    if q > _SHARPEST:
        offsets = np.linspace(-span, span, 161)
        reflection = abs(q * offsets) / np.hypot(1, q * offsets)
        swept = solution.feed_impedance + change * offsets
        return Response(q, sheet.work(NARROW), False, frequency * offsets, swept, (1 + reflection) / (1 - reflection))
    while True:
        offsets = np.linspace(-span, span, 161)
        swept = impedance(frequency * (1 + offsets))
        seen = match.through(parts, swept, 1 + offsets)
        reflection = np.minimum(abs((seen - line) / (seen + line)), 1 - 1e-9)
        low, high = _edge(offsets[80::-1], reflection[80::-1]), _edge(offsets[80:], reflection[80:])
        if (low is not None and high is not None) or span == _WIDEST:
            break
        span = min(2.5 * span, _WIDEST)
    sheet.found(
        "f_1", frequency * (1 + (-span if low is None else low)), _("The lower edge, from the sweep through the match.")
    )
    sheet.found("f_2", frequency * (1 + (span if high is None else high)), _("The upper edge."))
    swr = (1 + reflection) / (1 - reflection)
    return Response(q, sheet.work(BANDWIDTH), low is None or high is None, frequency * offsets, swept, swr)
