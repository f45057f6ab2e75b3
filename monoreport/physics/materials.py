"""Conductors and soils, and what they cost a current at radio frequency."""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

from monoreport.constants import EPSILON_0, MU_0
from monoreport.text import Text, _


@dataclass(frozen=True)
class Metal:
    name: Text
    conductivity: float
    permeability: float = 1.0
    core: "Metal | None" = None
    """The metal on which this one is a coating."""
    coating: tuple[float, float] = (0.0, 0.0)
    """The coating's thickness: metres, plus a share of the radius."""

    @property
    def perfect(self) -> bool:
        return math.isinf(self.conductivity)

    def surface_impedance(self, frequency: float) -> complex:
        """Ohms per square of a sheet many skin depths thick."""
        return (1 + 1j) * math.sqrt(math.pi * frequency * MU_0 * self.permeability / self.conductivity)

    def wire_impedance(self, radius: float, frequency: float) -> complex:
        """Internal ohms per metre of a solid round wire, exact from direct current to full skin effect.

        >>> round(METALS["copper"].wire_impedance(1e-3, 1.0).real, 5)
        0.00549
        """
        if self.perfect:
            return 0j
        if self.core:
            return self._coated(self.core, radius, frequency)
        return self.surface_impedance(frequency) / (2 * math.pi * radius) * _i0_over_i1(self._x(radius, frequency))

    def _coated(self, core: "Metal", radius: float, frequency: float) -> complex:
        """The coating is a short line that ends in the core: Z = Z_c (Z_core + Z_c tanh γt) / (Z_c + Z_core tanh γt)."""
        thickness, gamma = min(self.coating[0] + self.coating[1] * radius, radius / 2), self._x(1.0, frequency)
        own = self.surface_impedance(frequency) / (math.tau * (radius - min(thickness, 1 / gamma.real) / 2))
        inner, line = core.wire_impedance(radius - thickness, frequency), cmath.tanh(gamma * thickness)
        return own * (inner + own * line) / (own + inner * line)

    def eddy_factor(self, radius: float, frequency: float) -> float:
        """Re(x I₁(x) / I₀(x)). In a cross field H, each metre of the wire loses 4π/σ · H² times this."""
        x = self._x(radius, frequency)
        return (x / _i0_over_i1(x)).real

    def _x(self, radius: float, frequency: float) -> complex:
        """x = (1 + j) a / δ, with δ the skin depth."""
        return radius * cmath.sqrt(2j * math.pi * frequency * MU_0 * self.permeability * self.conductivity)


@lru_cache(maxsize=256)  # a search among formers tries the same few wires on each
def _i0_over_i1(x: complex) -> complex:
    """The ratio of modified Bessel functions: a continued fraction, or for large x the asymptotic series."""
    if abs(x) > 40:
        return 1 + 1 / (2 * x) + 3 / (8 * x * x)
    ratio = 140 / x
    for order in range(69, 0, -1):
        ratio = 2 * order / x + 1 / ratio
    return ratio


_STEEL = Metal(_("steel"), 6e6, permeability=100)  # bare mild steel
METALS = {
    "copper": Metal(_("copper"), 5.8e7),
    "aluminium": Metal(_("aluminium"), 3.5e7),
    "brass": Metal(_("brass"), 1.5e7),
    "steel": _STEEL,
    # 30 µm of zinc is usual on wire, and the least on a tower. The copper is that of 30 % conductivity wire.
    "galvanised steel": Metal(_("galvanised steel"), 1.7e7, core=_STEEL, coating=(30e-6, 0.0)),
    "copper-clad steel": Metal(_("copper-clad steel"), 5.8e7, core=_STEEL, coating=(0.0, 0.13)),
    "stainless": Metal(_("stainless steel"), 1.4e6),  # the austenitic, non-magnetic grades
    "perfect": Metal(_("perfect conductor"), math.inf),
}
COPPER = METALS["copper"]


@dataclass(frozen=True)
class Jacket:
    """A wire's insulation."""

    thickness: float
    permittivity: float
    name: Text | None = None


JACKETS = {
    "pvc": Jacket(0.8e-3, 3.5, _("PVC")),
    "polyethylene": Jacket(0.8e-3, 2.3, _("polyethylene")),
    "ptfe": Jacket(0.8e-3, 2.1, _("PTFE")),
}


@dataclass(frozen=True)
class Core:
    """What the tube of a coil is made of."""

    key: str
    """Its name in a design file."""
    name: Text
    hottest_c: float
    """The temperature that a winding on it may reach, in degrees Celsius."""


_WIRE_C = 200.0
"""Where the tube stands more than the wire does: the class of good enamel, and about where soft solder melts."""
CORES = {
    core.key: core
    for core in (
        Core("pvc", _("PVC"), 80.0),  # the Vicat softening point of rigid pipe
        Core("fibreglass", _("fibreglass"), 130.0),  # the usual class of glass and epoxy
        Core("ptfe", _("PTFE"), _WIRE_C),
        Core("ceramic", _("ceramic"), _WIRE_C),
        Core("air", _("air"), _WIRE_C),
    )
}
PVC, AIR = CORES["pvc"], CORES["air"]


@dataclass(frozen=True)
class Soil:
    conductivity: float
    permittivity: float
    name: Text | None = None

    def relative_permittivity(self, frequency: float) -> complex:
        """ε = ε_r − jσ/ωε₀."""
        return complex(self.permittivity, -self.conductivity / (math.tau * frequency * EPSILON_0))


_GRADES = {
    "very poor": Soil(0.001, 5, _("very poor")),
    "poor": Soil(0.002, 13, _("poor")),
    "average": Soil(0.005, 13, _("average")),
    "very good": Soil(0.0303, 20, _("very good")),
}
# The ARRL Antenna Book's table of common types of earth; "wet" and "desert" are ITU-R P.527's wet and very dry ground.
SOILS = _GRADES | {
    "sea": Soil(5, 80, _("sea water")),
    "fresh water": Soil(0.001, 80, _("fresh water")),
    "wet": Soil(0.01, 30, _("wet ground")),
    "farmland": Soil(0.01, 14, _("farmland")),
    "marsh": Soil(0.0075, 12, _("marsh")),
    "forest": Soil(0.006, 13, _("forest")),
    "clay": Soil(0.005, 13, _("clay")),
    "rocky": Soil(0.002, 13, _("rocky")),
    "sandy": Soil(0.002, 10, _("sandy")),
    "city": Soil(0.001, 5, _("city")),
    "desert": Soil(0.0001, 3, _("desert")),
}


def neighbouring_soils(soil: Soil) -> tuple[Soil, ...]:
    """A poorer soil and a better one: the grades either side, or else a third and three times the conductivity."""
    if soil.conductivity >= 1:
        return ()
    land = list(_GRADES.values())
    poorer, better = (Soil(soil.conductivity * factor, soil.permittivity) for factor in (1 / 3, 3))
    if soil in land:
        ladder = [poorer, *land, better]
        return ladder[land.index(soil)], ladder[land.index(soil) + 2]
    return poorer, better
