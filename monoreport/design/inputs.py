"""The values that a design file gives, and those in which two files differ."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from monoreport.design.origin import KeyPath


@dataclass(frozen=True)
class Input:
    key: str
    """With every list entry numbered, so that it is the same in any file."""
    name: str
    """The key as messages name it."""
    typed: str
    meaning: str
    """Equal for 15 m and 1500 cm. It is for comparing, not for showing."""
    path: KeyPath = field(default=(), compare=False)
    entries: tuple[tuple[str, object], ...] = field(default=(), compare=False)
    """The value, or each one of a list, as it was typed and as it was read."""
    label: str = ""
    """The key in words, once the input has been worded for a reader."""


@dataclass(frozen=True)
class InputChange:
    name: str
    before: str | None
    """As it was typed; None where the file does not give it."""
    after: str | None
    label: str = ""


def _is_same(old: Input | None, new: Input | None) -> bool:
    """A quarter wave that is typed alike is the same input, even at another frequency."""
    return bool(old and new and (old.typed == new.typed or old.meaning == new.meaning))


def differing(before: Sequence[Input], after: Sequence[Input]) -> list[InputChange]:
    """In the order of the later file, with a key that it has dropped kept beside the rest of its group."""
    earlier = {each.key: each for each in before}
    later = {each.key: each for each in after}
    every = later | earlier
    groups = list(dict.fromkeys(_group(key) for key in every))
    changes = []
    for key in sorted(every, key=lambda key: groups.index(_group(key))):
        old, new = earlier.get(key), later.get(key)
        if not _is_same(old, new):
            was, now = (each.typed if each else None for each in (old, new))
            changes.append(InputChange(every[key].name, was, now, (new or every[key]).label))
    return changes


def _group(key: str) -> str:
    return key.split(".")[0].split("[")[0]
