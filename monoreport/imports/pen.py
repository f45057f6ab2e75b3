"""Figures as a person would type them: round, in the file's own units, and with wire in gauges."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from monoreport.constants import C0, FOOT, INCH
from monoreport.imports.model import Deck
from monoreport.imports.runs import Make
from monoreport.physics.materials import JACKETS, METALS, SOILS, Jacket, Metal, Soil
from monoreport.read import units
from monoreport.write import values

Keys = dict[str, Any]
_GAUGES = {units.parse(f"{size} AWG", units.WIRE, 0.0, math.inf): f"{size} AWG" for size in range(4, 31)}
_SLIP = 5e-5
"""Of a length. Some programs take a foot as 0.30479 m."""
_PLAIN, _TUNING, _SIZE = values.Pen(2e-4), values.Pen(5e-5), values.Pen(2e-3)
"""For most figures, for the parts that tune, and for thicknesses."""


def figure(value: float, share: float = _PLAIN.tolerance) -> str:
    """A number with no unit, to within this share of itself."""
    return values.Pen(share).number(value)


def _round_ones(sizes: Sequence[float], unit: float) -> int:
    """How many are whole in this unit when written with three digits."""
    return sum(math.isclose(float(f"{size / unit:.3g}"), size / unit, rel_tol=_SLIP) for size in sizes)


@lru_cache(maxsize=256)
def nearest_metal(make: Make, frequency: float) -> str:
    """The one whose wire loses most nearly as much."""
    own = metal_of(make).wire_impedance(make.radius, frequency).real
    if own < METALS["copper"].wire_impedance(make.radius, frequency).real / 3:
        return "perfect"
    losses = {name: each.wire_impedance(make.radius, frequency).real for name, each in METALS.items()}
    misses = {name: abs(math.log(loss / own)) for name, loss in losses.items() if loss}
    # A coated steel is named only where it is plainly meant, and a plain metal fits worse.
    plain = min((name for name in misses if not METALS[name].core), key=misses.__getitem__)
    best = min(misses, key=misses.__getitem__)
    return best if misses[best] < 0.002 and misses[plain] > 0.01 else plain


def metal_of(make: Make) -> Metal:
    return Metal(METALS["copper"].name, make.conductivity, make.permeability)


def soil(given: Soil) -> str | Keys:
    for name, each in SOILS.items():
        if math.isclose(each.conductivity, given.conductivity, rel_tol=0.011) and math.isclose(
            each.permittivity, given.permittivity, rel_tol=0.013
        ):
            return name
    return {"conductivity": _PLAIN.in_unit(given.conductivity, "mS/m"), "permittivity": figure(given.permittivity)}


def ohms(value: float) -> str:
    return _PLAIN.text(value, values.OHMS)


def henries(value: float) -> str:
    return _TUNING.in_unit(value, "uH")


def farads(value: float) -> str:
    return _TUNING.text(value, values.FARADS)


def hertz(value: float) -> str:
    return values.Pen(1e-7).text(value, units.FREQUENCY)


@dataclass(frozen=True)
class Pen:
    frequency: float
    in_feet: bool
    error: float
    """Metres by which any length may be rounded."""
    share: float = _SLIP
    """The share of a length by which it may be rounded, if that is more than `error`."""

    @classmethod
    def of(cls, deck: Deck, size: float) -> "Pen":
        """A file is in feet if more of its figures are round in feet or inches than in metres."""
        sizes = {abs(value) for wire in deck.wires for value in (*wire.start, *wire.end) if abs(value) > size / 1000}
        feet, inches, metres = (_round_ones(list(sizes), unit) for unit in (FOOT, INCH, 1.0))
        in_feet = max(feet, inches) > metres and max(feet, inches) > len(sizes) / 5
        return cls(deck.frequency, in_feet, min(5e-4, 1e-4 * size))

    def for_joints(self, radius: float) -> "Pen":
        """One whose points stay well inside a wire this thin."""
        return replace(self, error=min(self.error, radius / 5), share=0.0)

    @property
    def wavelength(self) -> float:
        return C0 / self.frequency

    @property
    def _unit(self) -> str:
        return "ft" if self.in_feet else "m"

    @property
    def _lengths(self) -> values.Pen:
        return values.Pen(self.share, error=self.error)

    def rounded(self, metres: float) -> float:
        return self._lengths.rounded(metres, self._unit)

    def length(self, metres: float) -> str:
        return self._lengths.in_unit(metres, self._unit)

    def coordinate(self, metres: float) -> str:
        return self.length(metres) if self.rounded(metres) else "0"

    def small(self, metres: float) -> str:
        """A thickness or a depth, in whichever of inches and millimetres it is rounder."""
        inches, millimetres = _SIZE.number(metres, "in"), _SIZE.number(metres, "mm")
        is_rounder = len(inches.replace(".", "").strip("0")) <= len(millimetres.replace(".", "").strip("0"))
        return _SIZE.in_unit(metres, "in" if self.in_feet and is_rounder else "mm")

    def height(self, metres: float) -> str:
        return self.small(metres) if 0 < metres < 0.1 else self.length(metres)

    def diameter(self, radius: float) -> str:
        size = self.small(2 * radius)
        gauge = next((name for each, name in _GAUGES.items() if math.isclose(each, 2 * radius, rel_tol=2e-3)), None)
        return gauge if gauge and len(size.split()[0].replace(".", "").strip("0")) > 1 else size

    def angle(self, radians: float, arm: float) -> str:
        """Degrees, as finely as the end of an arm this long needs."""
        digits = values.shortest(math.degrees(radians), math.degrees(max(self.error / arm, _SLIP)))
        return digits if float(digits) else "0"

    def bearing(self, radians: float, arm: float) -> str:
        digits = self.angle(radians % math.tau, arm)
        return "0" if float(digits) == 360 else digits

    def _insulation(self, jacket: Jacket) -> str | Keys:
        for name, each in JACKETS.items():
            if math.isclose(each.thickness, jacket.thickness, rel_tol=0.01) and math.isclose(
                each.permittivity, jacket.permittivity, rel_tol=0.01
            ):
                return name
        return {"thickness": self.small(jacket.thickness), "permittivity": _SIZE.number(jacket.permittivity)}

    def metal(self, make: Make) -> str:
        return nearest_metal(make, self.frequency)

    def stuff(self, make: Make, usual: str | None = "copper") -> Keys:
        """The keys of the metal, unless it is the usual one, and of the insulation."""
        keys: Keys = {} if self.metal(make) == usual else {"material": self.metal(make)}
        return keys | ({"insulation": self._insulation(make.jacket)} if make.jacket else {})

    def wire(self, make: Make, usual: str | None = "copper") -> Keys:
        return {"diameter": self.diameter(make.radius)} | self.stuff(make, usual)
