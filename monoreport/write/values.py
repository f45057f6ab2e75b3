"""Values with their units, as a person would type them, with no more digits than are needed."""

import math
from dataclasses import dataclass

from monoreport.constants import FOOT, INCH
from monoreport.read import quantities, units

OHMS, HENRIES, FARADS = units.RESISTANCE, units.INDUCTANCE, quantities.CAPACITANCE

_USUAL = {
    "m": {"m": 1.0},
    "Ω": {"ohm": 1.0},
    "H": {"nH": 1e-9, "uH": 1e-6, "mH": 1e-3},
    "F": {"pF": 1e-12},
    "Hz": {"kHz": 1e3, "MHz": 1e6},
    "W": {"W": 1.0, "kW": 1e3},
}
"""For each SI unit, those that are chosen unasked, from the smallest, with their sizes."""
_SIZES = {name: size for usual in _USUAL.values() for name, size in usual.items()}
_SIZES |= {"mm": 1e-3, "ft": FOOT, "in": INCH, "mS/m": 1e-3, "%": 1e-2}


def shortest(value: float, error: float) -> str:
    """The value with the fewest decimals that keep it within `error`.

    >>> shortest(80.2812, 0.03), shortest(1250.04, 0.1)
    ('80.3', '1250')
    """
    decimals = next((count for count in range(20) if abs(round(value, count) - value) <= error), 20)
    return f"{value:.{decimals}f}"


def typed_value(text: object, kind: units.Kind) -> float | None:
    """None where it is not a plain quantity of that kind: absent, a word, or in wavelengths."""
    try:
        return units.parse(text, kind, -math.inf, math.inf) if isinstance(text, str) else None
    except units.BadValue:
        return None


@dataclass(frozen=True)
class Pen:
    """Writes values to a given precision."""

    tolerance: float
    """The share of itself by which a value may be rounded."""
    in_feet: bool = False
    """Whether `text` gives lengths in feet and inches."""
    error: float = 0.0
    """The amount, in SI units, by which a value may be rounded where that is more than the tolerance allows."""
    tape: float = 0.0
    """The share of itself by which a length in metres may move, to have the four digits that a dossier prints."""

    def number(self, value: float, unit: str | None = None) -> str:
        """The digits alone of a value in SI units, counted in `unit` if one is given."""
        size = _SIZES[unit] if unit else 1.0
        return shortest(value / size, max(self.error, self.tolerance * abs(value)) / size)

    def rounded(self, value: float, unit: str) -> float:
        """What the value reads back as, in SI units, once it is written in `unit`."""
        return float(self.number(value, unit)) * _SIZES[unit]

    def in_unit(self, value: float, unit: str) -> str:
        """
        >>> Pen(2e-4).in_unit(0.0050000001, "mS/m"), Pen(0.0, error=0.01).in_unit(-0.001, "m")
        ('5 mS/m', '0 m')
        """
        return f"{self.number(value, unit) if self.rounded(value, unit) else 0} {unit}"

    def _feet_and_inches(self, metres: float) -> str:
        inches = self.number(metres, "in")
        whole, point, decimals = inches.partition(".")
        feet, rest = divmod(int(whole), 12)
        if not feet:
            return f"{inches} in"
        return f"{feet} ft {rest}{point}{decimals} in" if rest or decimals else f"{feet} ft"

    def text(self, value: float, kind: units.Kind) -> str:
        """In the unit that suits its size.

        >>> Pen(3e-4).text(4.20417e-4, HENRIES), Pen(3e-4, in_feet=True).text(10.17, units.LENGTH)
        ('420.4 uH', '33 ft 4.4 in')
        """
        if kind is units.LENGTH and self.in_feet and value > 0:
            return self._feet_and_inches(value)
        if kind is units.LENGTH and abs((taped := float(f"{value:.4g}")) - value) < self.tape * abs(value):
            return Pen(1e-9).in_unit(taped, "m")
        usual = _USUAL[kind.si]
        fitting = [name for name, size in usual.items() if size <= abs(value)]
        text = self.in_unit(value, fitting[-1] if fitting else next(iter(usual)))
        is_in_doubt = kind is units.POWER and units.as_thousands(text)  # a fourth decimal rules out thousands
        return text.replace(" ", "0 ") if is_in_doubt else text

    def over(self, typed: object, value: float, kind: units.Kind) -> object:
        """What was typed, if it says this value; and else the value."""
        stated = typed_value(typed, kind)
        return typed if stated is not None and math.isclose(stated, value, rel_tol=1e-9) else self.text(value, kind)

    def put(self, group: dict[str, object], key: str, value: float, kind: units.Kind) -> None:
        """Set a key, unless what is typed there already says this value."""
        group[key] = self.over(group.get(key), value, kind)


ROUGH = Pen(3e-4)
"""For what does not tune: losses, Qs and powers."""
