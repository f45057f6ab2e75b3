"""A single-layer coil of round copper wire: its inductance and its loss. All lengths are in metres."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.formula.worksheet import Formula
from monoreport.physics.materials import COPPER
from monoreport.physics.search import root
from monoreport.text import _

ROUND_WIRE = Formula(
    "k_s = 1.5 - ln(2 * p / d)", _("Round wire is not a current sheet; skin effect leaves no field inside it.")
)
INDUCTANCE = Formula(
    "L_w = mu_0 * pi * K_N * ((D_b * N)**2 / (4 * l_b)) - mu_0 * (D_b / 2) * N * (k_s + k_m)",
    _("The current sheet, less Rosa's corrections, gives back the inductance wanted."),
)
WIRE_LENGTH = Formula("l_w = N * sqrt((pi * D_b)**2 + p**2)", _("The wire in the winding, without its leads."))
QUALITY = Formula("Q_w = X_b / (Phi * r_w * l_w)", _("Skin effect and the nearness of the turns set the Q."))

# R. G. Medhurst, Wireless Engineer, 1947. Rows are length / diameter, columns are wire / pitch.
_SHAPES = (0.2, 0.6, 1, 2, 4, 8, math.inf)
_PACKINGS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
_PROXIMITY = (
    (1, 1.02, 1.08, 1.19, 1.29, 1.48, 1.77, 2.20, 2.83, 3.84, 5.45),
    (1, 1.03, 1.10, 1.22, 1.38, 1.60, 1.89, 2.38, 3.10, 4.11, 5.80),
    (1, 1.03, 1.10, 1.24, 1.45, 1.67, 1.94, 2.47, 3.17, 4.10, 5.55),
    (1, 1.04, 1.13, 1.28, 1.50, 1.74, 1.98, 2.32, 2.74, 3.36, 4.10),
    (1, 1.04, 1.15, 1.32, 1.54, 1.78, 2.01, 2.27, 2.60, 3.05, 3.54),
    (1, 1.04, 1.165, 1.34, 1.57, 1.81, 2.08, 2.34, 2.62, 2.90, 3.20),
    (1, 1.05, 1.19, 1.395, 1.65, 1.93, 2.22, 2.51, 2.815, 3.11, 3.41),
)


@dataclass(frozen=True)
class Former:
    diameter: float
    """Outside of the tube."""
    wire: float
    pitch: float


def nagaoka(length: float, diameter: float) -> float:
    """Nagaoka's coefficient, exact in elliptic integrals by the arithmetic–geometric mean.

        K_N = 4 / (3π k′) · (k′²/k² · (K − E) + E − k),    k = D / √(D² + l²),    k′ = √(1 − k²)

    Nagaoka, J. Coll. Sci. Tokyo 27, 1909. K and E follow Abramowitz and Stegun, 17.6.

    >>> round(nagaoka(1, 1), 6)
    0.688423
    """
    k, complement = diameter / math.hypot(diameter, length), length / math.hypot(diameter, length)
    a, b, c, weight, shortfall = 1.0, complement, k, 0.5, k * k / 2
    while c > 1e-16 * k:
        a, b = (a + b) / 2, math.sqrt(a * b)
        c, weight = c * c / (4 * a), 2 * weight
        shortfall += weight * c * c
    first_kind = math.pi / (2 * a)
    second_kind = first_kind * (1 - shortfall)
    return 4 / (3 * math.pi * complement) * (complement**2 / k**2 * first_kind * shortfall + second_kind - k)


def rosa(turns: float) -> float:
    """Rosa's correction for the mutual inductance of separate turns, by Grover's series.

        k_m = ln 2π − 3/2 − ln N / 6N − 0.33084236 / N − 1 / 120N³ + 1 / 504N⁵

    Grover, Inductance Calculations, 1946, tabulates it. It is 0 for one turn, and holds from there up.
    """
    n = max(turns, 1.0)
    return math.log(math.tau) - 1.5 - math.log(n) / (6 * n) - 0.33084236 / n - 1 / (120 * n**3) + 1 / (504 * n**5)


def proximity(former: Former, turns: float) -> float:
    """Medhurst's Φ: the winding's resistance over that of its wire laid straight, interpolated in his table."""
    shape = turns * former.pitch / (former.diameter + former.wire)
    by_row = [np.interp(former.wire / former.pitch, _PACKINGS, row) for row in _PROXIMITY]
    # In this variable the last row, for an endless coil, lies at 1.
    return float(np.interp(1 - 1 / (1 + shape), [1 - 1 / (1 + s) for s in _SHAPES], by_row))


def inductance(former: Former, turns: float) -> float:
    """Henries, by `INDUCTANCE`. Below one turn that fails, and the inductance is taken in proportion."""
    n, diameter = max(turns, 1.0), former.diameter + former.wire
    length, round_wire = n * former.pitch, ROUND_WIRE(p=former.pitch, d=former.wire)
    whole = INDUCTANCE(D_b=diameter, N=n, K_N=nagaoka(length, diameter), l_b=length, k_s=round_wire, k_m=rosa(n))
    return whole * min(turns, 1.0)


def turns_for(former: Former, wanted: float) -> float:
    """The inverse of `inductance`."""
    if wanted <= inductance(former, 1):
        return wanted / inductance(former, 1)
    high = 2.0
    while inductance(former, high) < wanted:
        high *= 2
    return root(lambda turns: inductance(former, turns) - wanted, high / 2, high, 1e-10)


def estimated_q(former: Former, henries: float, frequency: float) -> float:
    """By `QUALITY`, for the turns that give this inductance."""
    turns = turns_for(former, henries)
    return QUALITY(
        X_b=math.tau * frequency * henries,
        Phi=proximity(former, turns),
        r_w=COPPER.wire_impedance(former.wire / 2, frequency).real,
        l_w=WIRE_LENGTH(N=turns, D_b=former.diameter + former.wire, p=former.pitch),
    )
