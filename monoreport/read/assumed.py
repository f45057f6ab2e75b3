"""What an import assumed: a list in the comment that opens the design's text, and the findings that it stands for.

The text is all that goes to the workbench, to a dossier and into the user's own file, so the findings travel in it.
"""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from string import Formatter

from monoreport.findings import Finding, caution, note, subjects
from monoreport.text import LANGUAGES, Text, _, catalogue, fixed, printable

_MOST, _LONGEST = 50, 600
"""Entries, and characters in each."""
_LEAST_WORDING = 20
"""Characters. A sentence of the catalogue with fewer of its own might fit anything."""
_OPENING = re.compile(r"(?:#.*\n|\n)*")
_ENTRY = re.compile(r"^# - (.*(?:\n#   .*)*)", re.M)
_TAGGED = re.compile(r"(.+) \[(model-[a-z-]{1,30})(, caution)?\]")
EARLIER_SENTENCES = (
    _(
        "A design is fed at the foot of one straight radiator, which here is only {length} of the antenna. The rest is solved with it, but what is said of the radiator alone is about that piece."
    ),
    _("The model is in free space. Here its lowest point is {height} above average soil; give it its real height."),
    _("The level link of line {line} is tilted a little, to hold the feed."),
    _(
        "The source is on a level wire. A piece of {length} is tilted a little to hold the feed, and stands as the radiator."
    ),
)
"""Designs that earlier releases imported may list these, so the catalogue keeps their translations."""


def listed(findings: Iterable[Finding], width: int) -> list[str]:
    """The lines of the list, without their comment marks."""
    entries = (f"{each.text.plain()} [{each.code}{', caution' * (each.level == 'caution')}]" for each in findings)
    wrapper = textwrap.TextWrapper(width, "- ", "  ", break_long_words=False, break_on_hyphens=False)
    return [line for entry in dict.fromkeys(entries) for line in wrapper.wrap(entry)]


@dataclass(frozen=True)
class _Value:
    """What stood for a placeholder: a figure, which takes the reader's decimal mark, or a word."""

    typed: str

    def __str__(self) -> str:
        figures = re.sub(r"\b([0-9]+)[.,]([0-9]+)\b", lambda n: fixed(float(f"{n[1]}.{n[2]}"), len(n[2])), self.typed)
        return str(Text(figures.replace("{", "{{").replace("}", "}}")))


def _values(wording: str, sentence: str) -> dict[str, _Value] | None:
    """Those with which the wording gives the sentence."""
    parts, values, name = list(Formatter().parse(wording)), {}, None
    if sum(len(words) for words, *_rest in parts) < _LEAST_WORDING:
        return None
    for words, following, _format, _conversion in parts:
        at = sentence.find(words) if following else len(sentence) - len(words)
        if at < 0 or not sentence.startswith(words, at) or bool(at) != bool(name):
            return None
        if name:
            values[name] = _Value(sentence[:at])
        sentence, name = sentence[at + len(words) :], following
    return values | {name: _Value(sentence)} if name else values


@lru_cache(maxsize=256)
def _recognised(sentence: str) -> Text | str:
    readings = (
        Text(message, tuple(values.items()))
        for language in LANGUAGES
        for message, translated in catalogue(language).items()
        for wording in (message, translated)
        if wording[0] == sentence[0] and (values := _values(wording, sentence)) is not None
    )
    return max(readings, key=lambda text: len(text.message), default=sentence)


@dataclass(frozen=True)
class _Sentence:
    """It is found in the catalogue again when it is shown, so that it follows the dossier's language."""

    typed: str

    def __str__(self) -> str:
        return str(_recognised(self.typed))


def findings(text: str) -> list[Finding]:
    opening = _OPENING.match(text)
    entries = islice(_ENTRY.finditer(opening[0] if opening else ""), _MOST)
    lines = (" ".join(printable(entry[1].replace("\n#", " ")).replace("$", "").split()) for entry in entries)
    tagged = (_TAGGED.fullmatch(line) for line in lines if len(line) <= _LONGEST)
    return [
        (caution if each[3] else note)(each[2], subjects.MODEL, Text("{said}", (("said", _Sentence(each[1])),)))
        for each in tagged
        if each
    ]
