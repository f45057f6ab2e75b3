"""The text of an MMANA file as sections of rows. Its headings are translated, so its sections are known by their order."""

import re
from dataclasses import dataclass, replace

from monoreport.imports import limits
from monoreport.imports.checks import Line
from monoreport.imports.notes import Notes
from monoreport.read.units import quoted
from monoreport.text import Quantity, _

RESAVE = _("open the file in MMANA and save it again")
_SECTIONS = ("wires", "source", "load", "segmentation", "ground")
_FREQUENCY = re.compile(r"^[ \t]*([0-9.,]+)[ \t]*\n(?=[ \t]*\*[ \t]*\S)", re.M)
"""It stands alone, between the title and the first heading."""
_DECIMAL_COMMA = re.compile("(?<=[0-9]),(?=[0-9])")


@dataclass(frozen=True)
class Row(Line):
    text: str

    @property
    def fields(self) -> list[str]:
        return self.text.replace(",", " ").split()

    def numbers(self, least: int, first: int = 0, smallest: float = 1 / limits.MAGNITUDE) -> list[float]:
        try:
            values = [float(each) for each in self.fields[first:]]
        except ValueError:
            values = []
        if len(values) < least or not all(abs(value) <= limits.MAGNITUDE for value in values):
            what = _("{text} is not a row of {count} numbers", text=quoted(self.text), count=least)
            if least == 1:
                what = _("{text} is not a row of 1 number", text=quoted(self.text))
            raise self.refusal(what, RESAVE, "syntax")
        return [value if abs(value) > smallest else 0.0 for value in values]


def is_maa(text: str) -> bool:
    return bool(_FREQUENCY.search(text[:2000]))


def _has_decimal_commas(wire: Row) -> bool:
    """Its eight fields are then parted by spaces too."""
    return "." not in wire.text and len(wire.text.split()) == 8 and bool(_DECIMAL_COMMA.search(wire.text))


class File:
    def __init__(self, text: str, notes: Notes) -> None:
        found = _FREQUENCY.search(text)
        if not found:
            what = _("this does not begin as MMANA's files do, with a title, a * and a frequency")
            raise Line("file", 1).refusal(what, RESAVE, "syntax")
        lines, start = [line.strip() for line in text.split("\n")], text.count("\n", 0, found.end())
        self.title = " ".join(line for line in lines[: start - 1] if line != "*")
        self.frequency = Row("frequency", start, found[1].replace(",", "."))
        self.comments = list[str]()
        self.sections = dict[str, list[Row]]()
        """Each begins with its heading."""
        names, name = {"*": iter(_SECTIONS), "$": iter(["taper"])}, ""
        for line, row in enumerate(lines[start:], start=start + 1):
            if row.startswith("#"):
                self.comments = lines[line:]
                break
            if row[:1] in names and not (name := next(names[row[0]], "")):
                notes.note("model-cards", _("The section at line {line} is not known, and is left out.", line=line))
            if row and name:
                self.sections.setdefault(name, []).append(Row(name, line, row))
        if any(map(_has_decimal_commas, self.sections["wires"])):
            for rows in self.sections.values():
                rows[:] = (replace(row, text=_DECIMAL_COMMA.sub(".", row.text)) for row in rows)

    def first(self, name: str) -> Row:
        rows = self.sections.get(name, [])
        if len(rows) < 2:
            last = rows[0].line if rows else max(each[-1].line for each in self.sections.values())
            raise Line(name, last).refusal(_("the file is cut short before this section's figures"), RESAVE, "syntax")
        return rows[1]

    def counted(self, name: str) -> list[Row]:
        """The rows after the one that gives their number."""
        head = self.first(name)
        count, rows = head.numbers(1)[0], self.sections[name][2:]
        if count != len(rows):
            said = Quantity(count, digits=6)
            what = _("{count} rows are announced, and {other_count} follow", count=said, other_count=len(rows))
            raise head.refusal(what, _("correct the number"), "syntax")
        return rows
