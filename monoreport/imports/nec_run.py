"""The cards that are in force when NEC first solves a deck."""

from collections.abc import Sequence
from itertools import groupby

from monoreport.imports.nec_cards import RUNS, Card
from monoreport.imports.notes import Notes
from monoreport.text import _


def _first_run(cards: Sequence[Card], notes: Notes) -> Sequence[Card]:
    """The cards up to the first that asks for results of a fed antenna at a stated frequency."""
    seen = set[str]()
    for index, card in enumerate(cards):
        if card.name == "NX" or (card.name in RUNS and seen >= {"EX", "FR"}):
            if later := next((each for each in cards[index:] if each.name not in (*RUNS, "EN")), None):
                notes.note("model-cards", _("The further runs, from line {line}, are left out.", line=later.line))
            return cards[:index]
        seen.add(card.name)
    return cards


def in_force(cards: Sequence[Card], notes: Notes) -> list[Card]:
    """A new group of sources, of loads or of networks replaces the one before, and so does each new frequency."""
    run = _first_run(cards, notes)
    replaced = set[Card]()
    groups = [list(group) for _name, group in groupby((each for each in run if each.name != "IS"), lambda c: c.name)]
    for name in ("EX", "LD", "NT", "FR"):
        own = [group for group in groups if group[0].name == name]
        if name == "FR":
            own = [[card] for group in own for card in group]
        if len(own) > 1:
            replaced.update(*own[:-1])
            text = _(
                "The {card} card of line {line} is not used: as in NEC, those from line {later} on replace it.",
                card=name,
                line=own[0][0].line,
                later=own[-1][0].line,
            )
            (notes.note if name == "FR" else notes.caution)("model-cards", text)
    return [card for card in run if card not in replaced]
