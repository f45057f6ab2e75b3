"""How the dossier words a part's rating, its limit and its range."""

from monoreport.dossier import words
from monoreport.physics import heating
from monoreport.physics.solenoid import Former
from monoreport.station.ratings.adjustment import Adjustment
from monoreport.station.ratings.cautions import celsius
from monoreport.station.ratings.rating import Limit, PartRating
from monoreport.text import Quantity, Text, _, rounded_down, rounded_up


def name(rating: PartRating, at: Limit | None = None) -> str:
    """To start a row, which may be about one of its limits."""
    shown = str(rating.name_at(at) if at else rating.name)
    return shown[:1].upper() + shown[1:]


def limit(found: Limit, former: Former | None = None) -> Text:
    """`former` is that of the winding whose limit it is."""
    if found.cause == "heat" and former:
        hottest = celsius(heating.allowed_temperature(former))
        return _("{temperature}, from {limit} of heat", temperature=hottest, limit=Quantity(found.allowed, "W", 2))
    allowed = Quantity(found.allowed, found.unit, 3 if found.cause == "rating" else 2)
    return {
        "rating": _("its rating of {limit}", limit=allowed),
        "corona": _("corona at {limit}", limit=allowed),
        "flashover": _("flashover at {limit}", limit=allowed),
        "heat": _("overheating at {limit}", limit=allowed),
    }[found.cause]


def span(needed: Adjustment) -> str:
    """Rounded outward."""
    low = Quantity(rounded_down(needed.low, 2), needed.unit) if needed.low else 0
    sizes = _("{low} to {high}", low=low, high=Quantity(rounded_up(needed.high), needed.unit))
    if needed.tap_turns is None:
        return str(sizes)
    fewest, most = map(words.turns, needed.tap_turns)
    return words.listed(sizes, _("with the line tapped at {low} to {high} turns", low=fewest, high=most))
