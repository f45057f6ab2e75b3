"""Values as people type them, to SI.

>>> round(parse("8 ft 6 in", LENGTH, 0, 100), 4), parse("1,830 kHz", FREQUENCY, 8e3, 3e8)
(2.5908, 1830000.0)
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace

from monoreport.constants import FOOT, INCH
from monoreport.errors import Code
from monoreport.physics.gauges import SWG_DIAMETERS, awg_diameter
from monoreport.text import Quantity, Text, _, any_of, english, printable

LONGEST_VALUE = 100


class BadValue(ValueError):
    """A value that cannot be used: what is wrong with it, and how to put it right."""

    def __init__(self, what: Text | str, fix: Text | str, code: Code = "bad-value") -> None:
        self.wording, self.code = (what, fix), code
        self.what, self.fix = english(what), english(fix)
        super().__init__(self.what, self.fix)


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. The keys of `units` are lower case, unless case tells milli from mega."""

    noun: str
    si: str
    units: Mapping[str, float]
    usual: tuple[str, ...]
    """Units to suggest."""
    example: str
    gauges: bool = False


_NOUNS = {
    "length": (_("length"), _("a length")),
    "frequency": (_("frequency"), _("a frequency")),
    "inductance": (_("inductance"), _("an inductance")),
    "resistance": (_("resistance"), _("a resistance")),
    "power": (_("power"), _("a power")),
    "angle": (_("angle"), _("an angle")),
    "conductivity": (_("conductivity"), _("a conductivity")),
    "number": (_("number"), _("a number")),
    "capacitance": (_("capacitance"), _("a capacitance")),
    "current": (_("current"), _("a current")),
    "field strength": (_("field strength"), _("a field strength")),
    "loss": (_("loss"), _("a loss")),
    "share": (_("share"), _("a share")),
    "voltage": (_("voltage"), _("a voltage")),
}


def _nouns(kind: Kind) -> tuple[Text | str, Text | str]:
    """Its name for a message, bare and with its article."""
    return _NOUNS.get(kind.noun, (kind.noun, f"a {kind.noun}"))


def _table(*rows: tuple[float, str]) -> dict[str, float]:
    return {name: factor for factor, names in rows for name in names.split(" ")}


def _metres(prefix: str) -> str:
    return " ".join(prefix + name for name in ("metre", "metres", "meter", "meters", "metro", "metros"))


_LENGTHS = _table(
    (1, f"m mt mts {_metres('')}"),
    (1e3, f"km {_metres('kilo')}"),
    (1e-2, f"cm {_metres('centi')}"),
    (1e-3, f"mm {_metres('milli')} milimetro milimetros"),
    (1e-6, "um"),
    (FOOT, "ft foot feet pie pies '"),
    (INCH, 'in inch inches pulgada pulgadas "'),
    (3 * FOOT, "yd yard yards"),
)
_DEGREES = "° deg degree degrees grado grados"
_WAVELENGTHS = _table((1, "λ lambda wl wavelength wavelengths"), (1 / 360, _DEGREES))

LENGTH = Kind("length", "m", _LENGTHS, ("m", "ft"), "15 m")
THICKNESS = Kind("length", "m", _LENGTHS, ("mm", "in"), "2 mm")
WIRE = replace(THICKNESS, usual=("mm", "in", "AWG"), gauges=True)
FREQUENCY = Kind(
    "frequency",
    "Hz",
    _table((1, "hz hertz"), (1e3, "khz kilohertz kc"), (1e6, "mhz megahertz mc"), (1e9, "ghz")),
    ("kHz", "MHz"),
    "475 kHz",
)
INDUCTANCE = Kind(
    "inductance",
    "H",
    _table(
        (1, "h henry henries henrio henrios"),
        (1e-3, "mh millihenry millihenries"),
        (1e-6, "uh microhenry microhenries microhenrios"),
        (1e-9, "nh"),
    ),
    ("uH", "mH"),
    "120 uH",
)
RESISTANCE = Kind(
    "resistance",
    "Ω",
    _table((1, " ω ohm ohms ohmio ohmios"), (1e3, "k kω kohm kohms"), (1e-3, "mΩ mohm milliohm"), (1e6, "MΩ Mohm")),
    ("ohm",),
    "20 ohm",
)
POWER = Kind(
    "power",
    "W",
    _table(
        (1, " w watt watts vatio vatios"),
        (1e3, "kw kilowatt kilowatts"),
        (1e-3, "mW milliwatt milliwatts"),
        (1e-6, "uw"),
        (1e6, "MW megawatt megawatts"),
    ),
    ("W", "kW", "mW", "MW"),
    "100 W",
)
ANGLE = Kind("angle", "rad", _table((math.pi / 180, f" {_DEGREES}"), (1, "rad")), ("degrees",), "45°")
CONDUCTIVITY = Kind("conductivity", "S/m", _table((1, " s/m"), (1e-3, "ms/m")), ("S/m", "mS/m"), "5 mS/m")
NUMBER = Kind("number", "", {"": 1.0}, (), "200")

_FRACTION = r"(?:(?P<whole>[0-9]+)[ -])?(?P<over>[0-9]+) ?/ ?(?P<under>[0-9]+)"
_DECIMAL = r"(?P<digits>[0-9]+(?: [0-9]{3}(?![0-9/]))*(?:[.,'][0-9]+)*\.?|[.,][0-9]+)(?:[eE](?P<power>[-+]?[0-9]+))?"
_VALUE = re.compile(rf"(?P<sign>[-+]?) ?(?:{_FRACTION}|{_DECIMAL}) ?(?P<unit>.*)")
_FEET_AND_INCHES = re.compile(r"([0-9]+) ?(?:'|ft\.?|feet|foot)[ ,-]*([0-9][0-9 ./-]*(?:\"|in\.?|inch|inches))", re.I)
_GAUGE = re.compile(r"(awg|swg)[ #-]*([0-9]+(?:/0)?)|#? ?([0-9]+(?:/0)?)[ -]?(awg|swg)|# ?([0-9]+)", re.I)
_RANGE = re.compile(
    r"(?P<low>[0-9][0-9.,]*?) ?(?P<low_unit>[a-z]*?)(?: ?(?:-|—|\.{2,3}) ?| (?:to|a) )(?P<high>[0-9][0-9.,]*) ?(?P<unit>[a-z]+)",
    re.I,
)
_SPELLINGS = str.maketrans(
    {"º": "°", "˚": "°", "″": '"', "“": '"', "”": '"', "′": "'", "‘": "'", "’": "'", "´": "'", "−": "-", "–": "-"}
    | dict.fromkeys("\u200b\ufeff\u2060", "")
    | {vulgar: f" {vulgar}" for vulgar in "¼½¾⅓⅔⅛⅜⅝⅞"}
)


def quoted(text: str) -> str:
    """A user's text for a message: short, on one line, with nothing that a terminal would obey."""
    shown = printable(text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"


def tidy(text: str) -> str:
    """One spelling for the spaces, quotes, dashes and Greek letters that keyboards and word processors give."""
    text = unicodedata.normalize("NFKC", text.translate(_SPELLINGS)).replace("⁄", "/").replace("μ", "u")
    text = "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    text = " ".join(text.split())
    if len(text) > 2 and text[0] == text[-1] and text[0] in "\"'":
        text = text[1:-1].strip()
    return text.replace("''", '"')


def is_imperial(text: str) -> bool:
    return bool(re.search(r"(ft\.?|feet|foot|pies?|in\.?|inch(es)?|['\"])$", tidy(text), re.I))


def is_gauge(text: str) -> bool:
    """Or a cross-section."""
    return bool(_GAUGE.fullmatch(tidy(text)) or re.search(r"(mm ?\^?2|sq\.? ?mm)$", tidy(text), re.I))


def _gauge(text: str) -> float | None:
    match = _GAUGE.fullmatch(text)
    if not match:
        return None
    system, size = (match[1] or match[4] or "awg").lower(), match[2] or match[3] or match[5]
    # 0000 and 4/0 are the same gauge, three steps thicker than 0.
    steps = 1 - int(size[:-2]) if size.endswith("/0") else int(size) or 1 - len(size)
    if system == "swg" and steps in SWG_DIAMETERS:
        return SWG_DIAMETERS[steps]
    if system == "awg" and -3 <= steps <= 46:
        return awg_diameter(steps)
    raise BadValue(_("{text} is not a known wire gauge", text=quoted(text)), _("give the diameter, such as 2 mm"))


def _readings(match: re.Match[str], kind: Kind) -> list[float]:
    """What the digits may mean: two numbers where a comma comes before exactly three digits."""
    if match["under"]:
        if not int(match["under"]):
            raise BadValue(
                _("{text} divides by zero", text=quoted(match[0])),
                _("write a value such as {example}", example=kind.example),
            )
        return [int(match["whole"] or 0) + int(match["over"]) / int(match["under"])]
    digits = match["digits"].replace(" ", "").rstrip(".")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        spellings = [digits.replace(",", "."), digits.replace(",", "")]
    elif re.fullmatch(r"[0-9]*[.,']?[0-9]+", digits):
        spellings = [re.sub("[,']", ".", digits)]
    elif re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?", digits):
        spellings = [digits.replace(",", "")]
    elif re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+", digits):
        spellings = [digits.replace(".", "").replace(",", ".")]
    else:
        raise BadValue(
            _("{text} is not a number", text=quoted(match["digits"])),
            _("write a value such as {example}", example=kind.example),
        )
    return [float(f"{spelling}e{match['power'] or 0}") for spelling in spellings]


def _unit_fix(unit: str, kind: Kind, units: Mapping[str, float]) -> Text:
    from monoreport.read import hints  # they need numpy, which the command line must not load as it starts

    for pattern, fix in hints.UNITS.get(kind.si, {}).items():
        if re.fullmatch(pattern, unit):
            return fix
    # In a symbol one letter is a factor of a thousand, so only names that are spelt out can be misspelt.
    names = [name for name in units if len(name) > 3 and name.isalpha() and name[1:] not in units]
    near = hints.misspelt(unit, names)
    if len({units[name] for name in near}) == 1:
        return _("did you mean {key}?", key=near[0])
    return _("use {key}", key=any_of(kind.usual))


def _factor(match: re.Match[str], kind: Kind, wavelength: float | None) -> float:
    unit = match["unit"].replace(" ", "").rstrip(".")
    units = dict(kind.units)
    if wavelength and kind.si == "m":
        units |= {name: share * wavelength for name, share in _WAVELENGTHS.items()}
    for spelling in (unit, unit[:1] + unit[1:].lower(), unit.lower()):
        if spelling in units:
            return units[spelling]
    if not unit and kind.si == "m" and "'" in match[0]:
        raise BadValue(
            _("{text} needs a unit", text=quoted(match[0])),
            _('write {text}" for feet and inches, or {text} m', text=match[0]),
            "bad-unit",
        )
    if not unit:
        raise BadValue(
            _("{text} needs a unit", text=quoted(match[0])),
            _("write {text}", text=any_of([f"{match[0]} {u}" for u in kind.usual])),
            "bad-unit",
        )
    if kind is NUMBER:
        raise BadValue(
            _("{text} is not a plain number", text=quoted(match[0])),
            _("leave out {text}", text=quoted(match["unit"])),
            "bad-unit",
        )
    if re.search("awg|swg|mm2", unit.lower()) and kind.si == "m":
        if kind.gauges:
            raise BadValue(
                _("{text} is not a wire size", text=quoted(match[0])),
                _("write the size alone, such as 14 AWG or 2.5 mm2"),
                "bad-unit",
            )
        raise BadValue(
            _("a wire size gives only a diameter"),
            _("use the key diameter, or write a value such as {example}", example=kind.example),
            "bad-unit",
        )
    raise BadValue(
        _("{text} is not a unit of {noun}", text=quoted(match["unit"]), noun=_nouns(kind)[0]),
        _unit_fix(unit.lower(), kind, units),
        "bad-unit",
    )


def _candidates(text: str, kind: Kind, wavelength: float | None) -> list[float]:
    if kind.gauges and (diameter := _gauge(text)):
        return [diameter]
    if kind.si == "m":
        if both := _FEET_AND_INCHES.fullmatch(text):
            return [int(both[1]) * FOOT + inches for inches in _candidates(both[2], kind, None)]
        text = re.sub(r"^([0-9]*) ?(λ|lambda) ?/ ?([0-9]+)$", lambda m: f"{m[1] or 1}/{m[3]} λ", text)
    match = _VALUE.fullmatch(text)
    if not match:
        raise BadValue(
            _("{text} is not {noun}", text=quoted(text), noun=_nouns(kind)[1]),
            _("write a value such as {example}", example=kind.example),
        )
    sign = -1 if match["sign"] == "-" else 1
    readings = _readings(match, kind)
    if kind.gauges and re.fullmatch(r"mm ?\^?2|sq\.? ?mm", match["unit"], re.I):
        return [sign * 2e-3 * math.sqrt(area / math.pi) for area in readings]
    factor = _factor(match, kind, wavelength)
    # Fifteen figures drop the last bit of the product, so 0.475 MHz and 475 kHz are one number.
    return [float(f"{sign * reading * factor:.15g}") + 0.0 for reading in readings]


def ends(text: str) -> list[str]:
    """The two ends of a range, each with its unit; or else the text alone.

    >>> ends("200 to 700 uH"), ends("1800 kHz - 1.86 MHz")
    (['200 uH', '700 uH'], ['1800 kHz', '1.86 MHz'])
    """
    found = _RANGE.fullmatch(tidy(text)) if len(text) <= LONGEST_VALUE else None
    if not found:
        return [text]
    return [f"{found['low']} {found['low_unit'] or found['unit']}", f"{found['high']} {found['unit']}"]


def is_of_kind(text: str, kind: Kind) -> bool:
    """Whether it is a number with one of that kind's units."""
    match = _VALUE.fullmatch(tidy(text[:LONGEST_VALUE]))
    unit = match["unit"].replace(" ", "").rstrip(".") if match else None
    return unit is not None and unit.lower() in map(str.lower, kind.units)


def as_thousands(text: str) -> str | None:
    """The value without its dot, where that may have been meant to separate thousands.

    >>> as_thousands("1.500 W"), as_thousands("0.500 W"), as_thousands("1.5000 W"), as_thousands("1.500,5 W")
    ('1500 W', None, None, None)
    """
    text = tidy(text)
    return text.replace(".", "", 1) if re.match(r"\+? ?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9,eE])", text) else None


def parse(
    text: str, kind: Kind, low: float, high: float, wavelength: float | None = None, limit: Text | str = ""
) -> float:
    """The SI value of `text`, which must lie between `low` and `high`. `limit` says in words what `high` is."""
    if len(text) > LONGEST_VALUE:
        raise BadValue(
            _("{text} is too long for a value", text=quoted(text)),
            _("write a value such as {example}", example=kind.example),
            "out-of-range",
        )
    text = tidy(text)
    candidates = _candidates(text, kind, wavelength)
    within = [value for value in candidates if low - 1e-12 * abs(low) <= value <= high + 1e-12 * abs(high)]
    if len(within) > 1:
        raise BadValue(
            _("{text} is ambiguous: the comma may be a decimal mark or separate thousands", text=quoted(text)),
            _("write {value} or {other_value}", value=text.replace(",", "."), other_value=text.replace(",", "")),
        )
    if within:
        return within[0]
    if candidates[0] > high:
        most = Quantity(high, kind.si)
        bound = _("{limit} ({value})", limit=limit, value=most) if limit else most
        raise BadValue(
            _("{text} is over the limit of {bound}", text=quoted(text), bound=bound),
            _("check the unit, or use a smaller value"),
            "out-of-range",
        )
    if candidates[0] < 0 <= low:
        raise BadValue(
            _("{text} is negative", text=quoted(text)),
            _("write a value such as {example}", example=kind.example),
            "out-of-range",
        )
    fix = _("check the unit, or use a larger value")
    if (thousands := as_thousands(text)) and low <= 1000 * candidates[0] <= high:
        fix = _("a dot is a decimal point, so for thousands write {value}", value=thousands)
    raise BadValue(
        _("{text} is under the limit of {low}", text=quoted(text), low=Quantity(low, kind.si)), fix, "out-of-range"
    )
