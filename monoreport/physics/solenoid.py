"""A single-layer coil of round or litz wire: its inductance, its self-capacitance and its loss. All lengths are in metres."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from monoreport.formula.worksheet import Formula
from monoreport.physics.current_sheet import elliptic, nagaoka
from monoreport.physics.materials import COPPER, PVC, Core, Metal
from monoreport.physics.mounting import Mount, added_capacitance
from monoreport.physics.search import root
from monoreport.text import _

ROUND_WIRE = Formula(
    "k_s = 1.5 - ln(2 * p / d)", _("Round wire is not a current sheet; skin effect leaves no field inside it.")
)
INDUCTANCE = Formula(
    "L_w = mu_0 * pi * K_N * ((D_b * N)**2 / (4 * l_b)) - mu_0 * (D_b / 2) * N * (k_s + k_m)",
    _("The current sheet, less Rosa's corrections, gives the inductance at low frequency."),
)
WIRE_LENGTH = Formula("l_w = N * sqrt((pi * D_b)**2 + p**2)", _("The wire in the winding, without its leads."))
SOLID_LOSS = Formula(
    "r_e = r_w + (Phi - 1) * r_p", _("Skin effect and the nearness of the turns add up, at any skin depth.")
)
QUALITY = Formula("Q_w = omega * L_w / (r_e * l_w)", _("The Q of the wire alone."))
SELF_CAPACITANCE = Formula(
    "C_0 = 1e-10 * D_b * (0.1126 * l_b / D_b + 0.08 + 0.27 * sqrt(D_b / l_b))",
    _("Medhurst's fit gives the self-capacitance, with one end near ground."),
)
SELF_RESONANCE = Formula("f_s = 1 / (2 * pi * sqrt(L_w * C_0))", _("The coil resonates by itself at this frequency."))
EFFECTIVE_INDUCTANCE = Formula(
    "L_b = L_w / (1 - omega**2 * L_w * C_N)", _("So at the working frequency it acts as the inductance wanted.")
)
EFFECTIVE_Q = Formula("Q_e = Q_w * L_w / L_b", _("Its Q changes in the opposite ratio."))

_TURNS_STEP = 1.1

# R. G. Medhurst, Wireless Engineer, 1947. Rows are length / diameter, columns are wire / pitch.
_SHAPES = (0.2, 0.6, 1, 2, 4, 8, math.inf)
_SHAPE_PLACES = tuple(1 - 1 / (1 + shape) for shape in _SHAPES)
"""In this variable the last row, for an endless coil, lies at 1."""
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
class Litz:
    strands: int
    diameter: float
    """Of one strand's metal."""

    @property
    def bundle_diameter(self) -> float:
        """With metal filling 55 % of the section, as is usual for enamelled and twisted strands."""
        return self.diameter * math.sqrt(self.strands / 0.55)


@dataclass(frozen=True)
class Former:
    diameter: float
    """Outside of the tube."""
    wire: float
    pitch: float
    metal: Metal = COPPER
    litz: Litz | None = None
    core: Core = PVC
    """What the tube is made of."""
    factor: float = 1.0
    """The inductance that a winding on it was found to have, over the calculated one."""


def rosa(turns: float) -> float:
    """Rosa's correction for the mutual inductance of separate turns, by Grover's series.

        k_m = ln 2π − 3/2 − ln N / 6N − 0.33084236 / N − 1 / 120N³ + 1 / 504N⁵

    Grover, Inductance Calculations, 1946, tabulates it. It is 0 for one turn, and holds from there up.
    """
    n = max(turns, 1.0)
    return math.log(math.tau) - 1.5 - math.log(n) / (6 * n) - 0.33084236 / n - 1 / (120 * n**3) + 1 / (504 * n**5)


def _place_among(value: float, nodes: Sequence[float]) -> tuple[int, float]:
    """The node below a value, and the share of the way to the next. Beyond the nodes, it is held at the nearest."""
    value = min(max(value, nodes[0]), nodes[-1])
    index = min(bisect_right(nodes, value), len(nodes) - 1) - 1
    return index, (value - nodes[index]) / (nodes[index + 1] - nodes[index])


def proximity(former: Former, turns: float) -> float:
    """Medhurst's Φ: the winding's resistance over that of its wire laid straight, interpolated in his table."""
    shape = turns * former.pitch / (former.diameter + former.wire)
    row, down = _place_among(1 - 1 / (1 + shape), _SHAPE_PLACES)
    column, across = _place_among(former.wire / former.pitch, _PACKINGS)
    shorter, longer = (each[column] + across * (each[column + 1] - each[column]) for each in _PROXIMITY[row : row + 2])
    return shorter + down * (longer - shorter)


def inductance(former: Former, turns: float) -> float:
    """Henries, by `INDUCTANCE`. Below one turn that fails, and the inductance is taken in proportion."""
    n, diameter = max(turns, 1.0), former.diameter + former.wire
    length, round_wire = n * former.pitch, ROUND_WIRE(p=former.pitch, d=former.wire)
    whole = INDUCTANCE(D_b=diameter, N=n, K_N=nagaoka(length, diameter), l_b=length, k_s=round_wire, k_m=rosa(n))
    return former.factor * whole * min(turns, 1.0)


def tap_coupling(former: Former, turns: float, tap: float) -> tuple[float, float]:
    """L₁ / L and M / L, for the share `tap` of the turns and its mutual inductance with the whole coil.

    L = L₁ + L₂ + 2 M₁₂, so M = L₁ + M₁₂ = (L + L₁ − L₂) / 2.
    """
    total, below, above = (inductance(former, n * turns) for n in (1, tap, 1 - tap))
    return below / total, (total + below - above) / (2 * total)


def self_capacitance(former: Former, turns: float) -> float:
    """Farads, by `SELF_CAPACITANCE`: of the coil by itself, with one end grounded and nothing on the other."""
    return SELF_CAPACITANCE(D_b=former.diameter + former.wire, l_b=max(turns, 1.0) * former.pitch)


def self_resonance(former: Former, turns: float) -> float:
    return SELF_RESONANCE(L_w=inductance(former, turns), C_0=self_capacitance(former, turns))


def parallel_capacitance(former: Former, turns: float, frequency: float, mount: Mount | None) -> float:
    """Farads across the coil where it is used: what it adds to the radiator, or Medhurst's if it stands apart.

    A negative one stands for the conductor that the winding displaces, and is never let do more than halve the
    inductance. Only a coil far beyond the one that resonates its antenna comes to that.
    """
    if mount is None:
        return self_capacitance(former, turns)
    length = max(turns, 1.0) * former.pitch
    added = added_capacitance(mount, former.diameter + former.wire, length, former.wire, former.pitch)
    if added >= 0 or not turns:
        return added
    return max(added, -1 / ((math.tau * frequency) ** 2 * inductance(former, turns)))


def effective_inductance(former: Former, turns: float, frequency: float, mount: Mount | None = None) -> float:
    """By `EFFECTIVE_INDUCTANCE`; negative above the resonance with its parallel capacitance."""
    capacitance = parallel_capacitance(former, turns, frequency, mount)
    return EFFECTIVE_INDUCTANCE(L_w=inductance(former, turns), omega=math.tau * frequency, C_N=capacitance)


def factor_for(former: Former, turns: float, wanted: float, frequency: float, mount: Mount | None) -> float:
    """The former's `factor` with which these turns act as `wanted` henries."""
    capacitance = parallel_capacitance(former, turns, frequency, mount)
    return former.factor * wanted / (1 + (math.tau * frequency) ** 2 * wanted * capacitance) / inductance(former, turns)


@lru_cache(maxsize=256)
def turns_for(former: Former, wanted: float, frequency: float = 0.0, mount: Mount | None = None) -> float:
    """The turns that act as `wanted` henries at `frequency`: the root of L_w (1 + ω² L C_N) = L."""

    def excess(turns: float) -> float:
        capacitance = parallel_capacitance(former, turns, frequency, mount)
        return inductance(former, turns) * (1 + (math.tau * frequency) ** 2 * wanted * capacitance) - wanted

    if not wanted:
        return 0.0
    # Each new length on a mount is a field to solve, so that search starts from the turns of the coil by itself.
    low = high = turns_for(former, wanted, frequency) if mount else 1.0
    step = _TURNS_STEP if mount else 2.0
    while excess(low) >= 0:
        low, high = low / step, low
    while excess(high) < 0:
        low, high = high, high * step
    return root(excess, low, high, 1e-10)


def eddy_resistance(former: Former, frequency: float) -> float:
    """r_p = r_dc · Re(x I₁(x) / I₀(x)) / 2, ohms per metre: what each unit of Φ − 1 adds to a solid wire.

    Medhurst measured wire many skin depths thick, where this equals the skin resistance. On thinner wire
    it falls as a cylinder's eddy loss does. Q is then within 15 % of a filament solution.
    """
    radius = former.wire / 2
    return former.metal.eddy_factor(radius, frequency) / (2 * math.pi * radius**2 * former.metal.conductivity)


def mean_square_field(former: Former, turns: float) -> float:
    """The mean over the turns of H² per square ampere, from all the other turns as coaxial loops.

    A loop of radius R gives, on its own cylinder and z along it (Smythe, Static and Dynamic Electricity, 7.10),

        H_z = (K − E) / (2π s),    H_ρ = (2R² E / z − z (K − E)) / (2π s R),    s = √(4R² + z²),    k = 2R / s

    A coil of many turns is worked as one of 200 turns with the same length and ampere-turns.
    """
    count, radius = min(max(round(turns), 1), 200), (former.diameter + former.wire) / 2
    grouping, fields = max(turns, 1.0) / count, [(0.0, 0.0)]
    for z in former.pitch * grouping * np.arange(1, count):
        s = math.hypot(2 * radius, z)
        first_kind, difference = elliptic(2 * radius / s, z / s)
        outward = (2 * radius**2 * (first_kind - difference) / z - z * difference) / radius
        fields.append((difference / (math.tau * s), outward / (math.tau * s)))
    axial, radial = grouping * np.cumsum(fields, axis=0).T
    own = (math.log(16 * radius / former.wire) - 1) / (4 * math.pi * radius)
    return float(np.mean((axial + axial[::-1] + own) ** 2 + (radial - radial[::-1]) ** 2))


def resistance_per_metre(former: Former, turns: float, frequency: float) -> float:
    """Of the wound wire. Solid wire follows `SOLID_LOSS`.

    Each of the n strands of litz wire carries I/n, and has eddies from the winding's field and from the
    bundle's own, whose mean square is 1 / (2π² d²) per square ampere.
    """
    metal, litz = former.metal, former.litz
    if litz is None:
        skin = metal.wire_impedance(former.wire / 2, frequency).real
        return SOLID_LOSS(r_w=skin, Phi=proximity(former, turns), r_p=eddy_resistance(former, frequency))
    field = mean_square_field(former, turns) + 1 / (2 * (math.pi * former.wire) ** 2)
    eddies = 4 * math.pi / metal.conductivity * metal.eddy_factor(litz.diameter / 2, frequency) * field
    return metal.wire_impedance(litz.diameter / 2, frequency).real / litz.strands + litz.strands * eddies


def wire_length(former: Former, turns: float) -> float:
    return WIRE_LENGTH(N=turns, D_b=former.diameter + former.wire, p=former.pitch)


def wire_q(former: Former, turns: float, frequency: float) -> float:
    """By `QUALITY`: with no self-capacitance, and no loss in the former, the leads or nearby metal."""
    return QUALITY(
        omega=math.tau * frequency,
        L_w=inductance(former, turns),
        r_e=resistance_per_metre(former, turns, frequency),
        l_w=wire_length(former, turns),
    )


def estimated_q(former: Former, henries: float, frequency: float, mount: Mount | None = None) -> float:
    """By `EFFECTIVE_Q`, for the turns that act as this inductance."""
    turns = turns_for(former, henries, frequency, mount)
    return wire_q(former, turns, frequency) * inductance(former, turns) / henries
