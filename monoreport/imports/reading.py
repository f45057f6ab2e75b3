"""The bytes of a NEC or MMANA file to a `Deck`."""

import re
from dataclasses import replace

from monoreport.imports import limits
from monoreport.imports.checks import Line
from monoreport.imports.disagreement import disagreements
from monoreport.imports.encodings import text_of
from monoreport.imports.maa import read_maa
from monoreport.imports.maa_file import is_maa
from monoreport.imports.model import Deck
from monoreport.imports.nec import read_nec
from monoreport.imports.notes import Notes
from monoreport.text import Quantity, _

_FILE = Line("file", 1)


def _read(text: str, name: str) -> Deck:
    """The format is told from the text, and from the name only where the text is of neither."""
    if is_maa(text):
        return read_maa(text)
    if re.search(r"^[ \t]*G[WAHF][\s,0-9]", text, re.I | re.M) or name.endswith(".nec"):
        return read_nec(text)
    if name.endswith(".maa"):
        return read_maa(text)
    if name.endswith(".ez"):
        fix = _("in EZNEC Pro, choose File, Save As, and the type NEC; then import that .nec file")
        raise _FILE.refusal(_("EZNEC's own files are not read"), fix, "bad-file")
    fix = _("save the model as .nec or .maa in its own program")
    raise _FILE.refusal(_("this is neither a NEC deck nor an MMANA file"), fix, "bad-file")


def read_deck(data: bytes, name: str) -> Deck:
    if len(data) > limits.FILE_BYTES:
        what = _("it is over the limit of {limit} MB", limit=Quantity(limits.FILE_BYTES / 1e6, digits=6))
        raise _FILE.refusal(what, _("import a smaller model"), "out-of-range")
    text, guess = text_of(data)
    deck = _read(text, name.lower())
    notes = Notes([*deck.notes, *disagreements(deck)])
    if guess and not "".join((deck.title, *deck.comments)).isascii():
        said = _("The file does not name its encoding. Its title and comments are read as {encoding}.", encoding=guess)
        notes.note("model-text", said)
    return replace(deck, notes=tuple(dict.fromkeys(notes)))
