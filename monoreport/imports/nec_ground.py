"""The ground of a NEC deck."""

import math
from collections.abc import Sequence

from monoreport.constants import EPSILON_0
from monoreport.imports.model import Ground, Screen
from monoreport.imports.nec_cards import Card
from monoreport.imports.notes import Notes
from monoreport.physics.materials import Soil
from monoreport.text import _


def _soil(card: Card, frequency: float) -> Soil:
    """A conductivity below zero is the imaginary part of the permittivity."""
    if card[4] < 1:
        fix = _("write GN 2 0 0 0 13 0.005 for average soil")
        raise card.refusal(_("the soil's permittivity is below 1"), fix, "out-of-range")
    return Soil(card[5] if card[5] >= 0 else -card[5] * math.tau * frequency * EPSILON_0, card[4])


def _screen(card: Card) -> Screen | None:
    if card.whole(1) <= 0:
        return None
    if min(card[6], card[7]) <= 0:
        fix = _("give their length and their wire's radius after the soil")
        raise card.refusal(_("the radials have no size"), fix, "missing")
    return Screen(card.whole(1), card[6], card[7])


def read_ground(cards: Sequence[Card], frequency: float, is_nec5: bool, notes: Notes) -> Ground:
    """MININEC's ground is GN 3 in 4nec2, GD alone in NEC-5, and in NEC-2 a second soil that begins at the antenna."""
    last = {card.name: card for card in cards}
    end, card, second = last.get("GE"), last.get("GN"), last.get("GD")
    joins, line = end is None or end.whole(0) > 0, (card or end or cards[0]).line
    kind = card.whole(0) if card else 1 if end and end.whole(0) else -1
    if kind == -1:
        return Ground(joins=joins, line=line)
    if kind == 1 and second and second[4] >= 1 and (is_nec5 or not second[6]):
        return Ground("mininec", _soil(second, frequency), joins=joins, line=second.line)
    if second or (card and kind != 1 and card.whole(1) <= 0 and card[6] and not is_nec5):
        notes.note("model-ground", _("The second soil, beyond a boundary or a cliff, is left out."))
    if card is None:
        text = _("The GE card declares a ground and no GN card describes it, so it is taken as perfect.")
        notes.note("model-ground", text)
    if card is None or kind == 1:
        return Ground("perfect", joins=joins, line=line)
    if kind not in (0, 2, 3):
        raise card.refusal(
            _("{kind} is not a kind of ground", kind=kind), _("use 1 for perfect ground, or 2 for soil"), "bad-value"
        )
    return Ground("mininec" if kind == 3 else "real", _soil(card, frequency), _screen(card), joins or kind == 3, line)
