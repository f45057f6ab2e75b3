"""Sentences and numbers that take their language only when they are shown.

The physics writes ``_("The coil needs {size}.", size=Quantity(4.2e-4, "H"))`` and never learns
who reads it. Inside a sentence, ``$R_r$`` marks a symbol. A `Text` is always our own wording:
what a user typed travels as a plain ``str``, and is never searched for marks.
"""

import json
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_UP, Context
from functools import cache

from monoreport.resources import TEMPLATES

LANGUAGES = ("en", "es")
_DECIMAL_MARKS = {"en": ".", "es": ","}
READY_CATALOGUE = "locale/{language}.json"
"""Among the templates of the engine that runs in a browser, which has no Babel to read a .po file."""
NBSP = "\u00a0"

_language: ContextVar[str] = ContextVar("language", default="en")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Show every `Text` and `Quantity` in `language` for the length of the block."""
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def language() -> str:
    return _language.get()


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    ready = TEMPLATES / READY_CATALOGUE.format(language=language)
    if ready.is_file():
        return json.loads(ready.read_bytes())
    from babel.messages.pofile import read_po

    with (TEMPLATES / "locale" / language / "LC_MESSAGES" / "messages.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@dataclass(frozen=True)
class Text:
    """A translatable sentence with the values for its ``{placeholders}``."""

    message: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return catalogue(language()).get(self.message, self.message).replace("'", "’").format(**dict(self.values))

    def plain(self) -> str:
        """For a terminal or a data file: no symbol marks and no special spaces."""
        return str(self).replace("$", "").replace(NBSP, " ").replace("’", "'")


def _(message: str, /, **values: object) -> Text:
    """Mark a sentence for translation."""
    return Text(message, tuple(values.items()))


def verbatim(text: object) -> str:
    """An error's sentence. It has no marks for symbols, and what it quotes of a user's text stays as it was typed.

    >>> verbatim(_("{text} isn't {size}", text="$5’", size=Quantity(2, "m")))
    "$5’ isn't 2 m"
    """
    if not isinstance(text, Text):
        return text if isinstance(text, str) else str(text).replace(NBSP, " ")
    values = {name: verbatim(value) for name, value in text.values}
    return catalogue(language()).get(text.message, text.message).format(**values)


def english(text: Text | str) -> str:
    """As `verbatim`, for programs and the command line, whichever language is being spoken."""
    with speaking("en"):
        return verbatim(text)


def printable(text: str, instead: str = " ") -> str:
    """A user's text with nothing in it that a terminal or a file system would obey."""
    return "".join(c if c.isprintable() else instead for c in text)


def localised(digits: str) -> str:
    """With the language's decimal mark, and a true minus sign."""
    return digits.replace(".", _DECIMAL_MARKS[language()]).replace("-", "−")


def fixed(value: float, places: int, signed: bool = False) -> str:
    """A number to so many decimal places, with a true minus sign and never a signed zero.

    >>> fixed(-1.26, 1), fixed(-0.01, 1, signed=True), fixed(2, 2, signed=True)
    ('−1.3', '0.0', '+2.00')
    """
    rounded = round(value, places) + 0.0
    return localised(f"{rounded:{'+' if signed and rounded else ''}.{places}f}")


def scientific(value: float, digits: int = 4) -> tuple[str, int]:
    """A number to so many significant figures, and its power of ten: zero where none is needed.

    >>> scientific(0.059612), scientific(-8.8541878e-12), scientific(12345)
    (('0.05961', 0), ('−8.854', -12), ('12340', 0))
    """
    mantissa, _e, power = f"{value + 0.0:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if -4 <= exponent < max(6, digits):
        mantissa, exponent = f"{float(f'{mantissa}e{power}'):.{max(0, digits - 1 - exponent)}f}", 0
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return localised(mantissa), exponent


def number(value: float, digits: int = 4) -> str:
    mantissa, exponent = scientific(value, digits)
    if not exponent:
        return mantissa
    return f"{mantissa}{NBSP}×{NBSP}10{str(exponent).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


_PREFIXES = {-12: "p", -9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M"}
_THINNEST_IN_MM = 1e-4
"""Wire is sold as 0.8 mm, not as 800 µm."""
# The span of magnitudes in which each unit is written bare, as its users write it: 0.049 Ω, 2200 m, 420 µH.
_BARE = {
    "m": (1.0, 1e4),
    "Ω": (1e-3, 1e4),
    "Ω/m": (1e-3, 1e4),
    "A": (0.1, 1e3),
    "W": (0.1, 1e3),
    **dict.fromkeys(("H", "F", "Hz", "V", "V/m", "S", "S/m"), (1.0, 1e3)),
}


@dataclass(frozen=True)
class Quantity:
    """An SI value to be shown with a fitting prefix. Radians show as degrees, and ``%`` takes a fraction.

    >>> [str(q).replace(NBSP, " ") for q in (Quantity(4.2e-4, "H"), Quantity(999.96, "W"), Quantity(0.0213, "%"))]
    ['420 µH', '1 kW', '2.13 %']
    """

    value: float
    unit: str = ""
    digits: int = 4

    def scaled(self) -> tuple[float, str]:
        """The number and the unit as they are shown."""
        if self.unit == "rad":
            return math.degrees(self.value), "°"
        if self.unit == "%":
            return 100 * self.value, "%"
        if self.unit.startswith("dB"):
            return round(self.value, 2), self.unit
        size = abs(float(f"{self.value:.{self.digits - 1}e}"))
        low, high = _BARE.get(self.unit, (0.0, math.inf))
        if size == 0 or low <= size < high:
            return self.value, self.unit
        power = 3 * math.floor(math.log10(size) / 3 + 1e-12)
        if self.unit == "m" and _THINNEST_IN_MM <= size < 1e-3:
            power = -3
        if self.unit == "Hz" and self.digits >= 6 and 1e6 <= size <= 1.705e6:  # a medium-wave channel, in full
            power = 3
        if power not in _PREFIXES:
            return self.value, self.unit
        return self.value / 10.0**power, _PREFIXES[power] + self.unit

    def __str__(self) -> str:
        value, unit = self.scaled()
        return number(value, self.digits) + ("" if unit in ("", "°") else NBSP) + unit


def show(value: float, unit: str, digits: int = 4) -> str:
    """A quantity for a message or a terminal, with a plain space."""
    return str(Quantity(value, unit, digits)).replace(NBSP, " ")


@dataclass(frozen=True)
class Impedance:
    """R + jX, with both parts to the same decimal place.

    >>> str(Impedance(36.123 - 192.46j)).replace(NBSP, " "), str(Impedance(49.99 + 0.004j)).replace(NBSP, " ")
    ('36.1 − j192.5 Ω', '50 + j0 Ω')
    """

    value: complex

    def __str__(self) -> str:
        places = min(2 - math.floor(math.log10(max(abs(self.value.real), 1e-3))), 3)
        resistance, reactance = round(self.value.real, places), round(self.value.imag, min(places, 1))
        sign = "−" if reactance < 0 else "+"
        return f"{number(resistance, 6)}{NBSP}{sign}{NBSP}j{number(abs(reactance), 6)}{NBSP}Ω"


@dataclass(frozen=True)
class Count:
    """A whole number with its thousands marked: by a space, where a comma would be the decimal mark."""

    value: float

    def __str__(self) -> str:
        digits = f"{self.value:,.0f}"
        return digits.replace(",", NBSP) if _DECIMAL_MARKS[language()] == "," else digits


def any_of(choices: Sequence[str]) -> Text | str:
    """Such as ``m or ft``."""
    if len(choices) < 2:
        return "".join(choices)
    return _("{one} or {other}", one=choices[0], other=any_of(choices[1:]))


@dataclass(frozen=True)
class Joined:
    """Several texts as a list inside a sentence."""

    items: Sequence[object]

    def __str__(self) -> str:
        return ", ".join(str(item) for item in self.items if item)


def rounded_down(limit: float, digits: int = 3) -> float:
    """So that a ceiling as shown is itself within the limit."""
    return float(Context(prec=digits, rounding=ROUND_DOWN).create_decimal(f"{limit:.12g}"))


def rounded_up(least: float) -> float:
    """To two figures, so that a distance or a rating as shown is itself enough."""
    return float(Context(prec=2, rounding=ROUND_UP).create_decimal(f"{least:.12g}"))
