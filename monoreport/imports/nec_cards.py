"""The text of a NEC deck as cards of numbers, with 4nec2's symbols worked out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

from monoreport.imports.checks import Line
from monoreport.imports.expressions import NAME, UNITS, evaluate
from monoreport.imports.notes import Notes
from monoreport.read.units import BadValue, quoted
from monoreport.text import _

GEOMETRY = {"GW": 9, "GC": 5, "GA": 6, "GH": 9, "GM": 12, "GR": 2, "GX": 2, "GS": 3}
"""How many fields of each card are read. What follows them is a remark."""
_READ = GEOMETRY | {"GE": 1, "GN": 8, "GD": 7, "FR": 5, "EX": 6, "LD": 7, "IS": 7, "NT": 10}
RUNS = ("XQ", "RP", "NE", "NH", "LE", "LH")
_ENDS = ("EN", "NX")
_IGNORED = ("PQ", "PT", "PL", "PS", "WG", "JN", "VC", "MP", "Z0", "ZO")
"""They choose a program's method or its output."""
_BETWEEN_GROUPS = ("EK", "KH", "CP")
"""So do these, but they also end a group of sources or of loads."""
_PATCHES = (
    _("surface patches are not modelled"),
    _("draw the surface as wires, or remove it and add ground.screen afterwards"),
)
_REFUSED = {
    "TL": (
        _("transmission lines are not modelled"),
        _("remove the card and put the source on the antenna; the design's feed.cable is for a feeder"),
    ),
    **dict.fromkeys(("SP", "SM", "SC"), _PATCHES),
    "GF": (_("the wires are in a separate Green's function file"), _("import the deck that wrote that file")),
    "CW": (_("catenary wires are not read"), _("draw the wire with a few GW cards")),
    "UM": (_("the upper medium can only be air"), _("remove the card")),
}
_FIXED = r"(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_RUN_TOGETHER = re.compile(rf"-?{_FIXED}(?:-{_FIXED})+")
_COLUMN = re.compile(rf" +| *[+-]?(?:{_FIXED}|[0-9]+)")


@dataclass(frozen=True)
class Card(Line):
    values: tuple[float, ...] = ()
    percentages: frozenset[int] = frozenset()
    """The fields that end in %, as 4nec2 allows for a segment."""

    def __getitem__(self, field: int) -> float:
        """A field that is left out is zero."""
        return self.values[field] if field < len(self.values) else 0.0

    def whole(self, field: int) -> int:
        return round(self[field])


def _cells(text: str) -> list[str]:
    """Parted at tabs, and at commas but for that of mod(a, b)."""
    cells, depth = list[list[str]](), 0
    for piece in re.split("(?=[\t,])", text):
        if depth > 0 and piece[0] == ",":
            cells[-1].append(piece)
        else:
            cells.append([piece.lstrip("\t,")])
            depth = 0
        depth += piece.count("(") - piece.count(")")
    return list(map("".join, cells))


def _columns(name: str, text: str) -> list[str] | None:
    """The fields of a punched card that leaves a column blank for a zero. Each number ends where its column does."""
    edges = list(accumulate((3, 5, *[10] * 7) if name in GEOMETRY else (3, 5, 5, 5, *[10] * 6), initial=0))
    cells = [text[low:high].ljust(high - low) for low, high in pairwise(edges) if text[low:].strip()]
    if text[edges[-1] :].strip() or not all(map(_COLUMN.fullmatch, cells)) or all(map(str.strip, cells)):
        return None
    return [cell.strip() or "0" for cell in cells]


def _fields(name: str, text: str, symbols: Mapping[str, float]) -> list[str]:
    """Spaces part fields as tabs and commas do, but not within an expression or before its unit."""
    integers, fields = 2 if name in GEOMETRY else 4, list[str]()
    is_plain = not symbols and "\t" not in text
    for cell in _cells(text):
        for index, word in enumerate(cell.split()):
            if len(fields) > _READ[name]:
                break
            last = fields[-1] if index else ""
            is_unit = word.lower() in UNITS and word.lower() not in symbols and len(fields) > integers
            is_open = last.endswith(tuple("+-*/^")) or last.count("(") > last.count(")")
            if last and len(last) < 1000 and (is_unit or is_open or word in ("+", "-", "%") or word[0] in "*/^"):
                fields[-1] += f" {word}"
            elif is_plain and _RUN_TOGETHER.fullmatch(word):  # fixed columns leave no room before a minus sign
                fields += re.findall(f"-?{_FIXED}", word)
            else:
                fields.append(word)
    return fields[: _READ[name]]


def _card(name: str, line: int, text: str, symbols: Mapping[str, float], notes: Notes) -> Card:
    if fields := _columns(name, text):
        notes.note("model-cards", _("The cards are read in fixed columns, with a blank for a zero."))
    else:
        fields = ["0" if field == "*" and name == "GD" else field for field in _fields(name, text, symbols)]
    places = {"EX": (2,), "LD": (2, 3), "IS": (2, 3)}.get(name, ())
    shares = frozenset(index for index, field in enumerate(fields) if index in places and field.endswith("%"))
    values = (evaluate(field[:-1] if index in shares else field, symbols) for index, field in enumerate(fields))
    return Card(name, line, tuple(values), shares)


def _define(text: str, symbols: dict[str, float]) -> None:
    """What is no name defines nothing. That is harmless where it is a sum that has the value already, as in R-2=18."""
    for assignment in filter(str.strip, _cells(text.replace("\t", " "))):
        name, equals, value = map(str.strip, assignment.partition("="))
        if equals and re.fullmatch(NAME, name):
            symbols[name.lower()] = evaluate(value, symbols)
        elif not equals or evaluate(name, symbols) != evaluate(value, symbols):
            what = _("{text} defines nothing", text=quoted(assignment.strip()))
            raise BadValue(what, _("write it as in SY height=10.5"), "syntax")


def read_cards(text: str, notes: Notes) -> tuple[list[Card], list[str]]:
    """The cards of the first structure, and its comments."""
    cards, comments, symbols = list[Card](), list[str](), dict[str, float]()
    for line, whole in enumerate(map(str.strip, text.split("\n")), start=1):
        name, rest = whole[:2].upper(), re.split("['!]", whole[2:], maxsplit=1)[0]
        try:
            if name in ("CM", "CE"):
                comments.append(whole[2:])
            elif name == "SY":
                _define(rest, symbols)
            elif name in _READ:
                cards.append(_card(name, line, rest, symbols, notes))
            elif name in (*RUNS, *_BETWEEN_GROUPS, *_ENDS):
                cards.append(Card(name, line))
            elif name in _REFUSED:
                raise BadValue(*_REFUSED[name], "not-modelled")
            elif whole and whole[0] not in "'!#" and name not in _IGNORED:
                what = _("{text} is not a NEC card", text=quoted(whole))
                raise Line("card", line).refusal(what, _("start a comment with CM, or remove it"), "unknown-key")
        except BadValue as bad:
            raise Line(name, line).refusal(*bad.wording, bad.code) from None
        if name in _ENDS:
            break
    return cards, comments
