"""`contents`: one reader, or a list of sections."""

from collections.abc import Sequence
from dataclasses import replace

from monoreport.design.contents import READERS, SECTIONS, Contents
from monoreport.read.draft import Draft
from monoreport.read.fields import Scale, choice
from monoreport.read.units import BadValue
from monoreport.text import _

_NAMES = choice(
    {name: name for name in (*READERS, *SECTIONS)},
    {"todo": "all", "constructor": "builder", "cliente": "client", "estudiante": "student"},
)
_CHOICES = _(
    "write one of {readers}; or list sections, each once, from: {sections}",
    readers=", ".join(READERS),
    sections=", ".join(SECTIONS),
)


def _name(text: str, scale: Scale) -> object:
    try:
        return _NAMES.read(text, scale)
    except BadValue as bad:
        raise BadValue(bad.wording[0], _CHOICES, bad.code) from None


SECTION_OR_READER = replace(_NAMES, read=_name)


def contents(draft: Draft, names: Sequence[str]) -> Contents:
    for reader in READERS:
        if list(names) == [reader]:
            return reader
    for index, name in enumerate(names):
        if name in READERS:
            draft.fault(("contents", index), _("{name} is a reader, not a section", name=name), _CHOICES, "conflict")
        elif name in names[:index]:
            draft.fault(("contents", index), _("{name} is listed twice", name=name), _CHOICES, "conflict")
    return tuple(names) or "all"
