"""A hint, and those that serve both a key and a value."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hint:
    target: str = ""
    """The key that holds what was meant: ``ground.soil``, ``.q`` for one in the same group, or ``.type=disc``."""
    fix: str = "did you mean {key}?"
    thing: str = ""
    """What is not modelled, where the schema has no such target."""
    instead: str = "remove it"


def use(target: str, thing: str = "", instead: str = "remove it", note: str = "") -> Hint:
    return Hint(target, "use {key}" + (f", {note}" if note else ""), thing, instead)


def say(fix: str) -> Hint:
    return Hint(fix=fix)


def absent(thing: str, instead: str = "remove it") -> Hint:
    return Hint(thing=thing, instead=instead)


BARE_SIZE = "give the size of the bare conductor alone"
TURNS = use("coils.turns", "a coil given by its turns", "give its inductance")
LITZ = use("coils.former.litz", "litz wire", "remove it, and give the coil's q")
CORE = absent("a magnetic core", "give the coil's inductance and q, with no former")
