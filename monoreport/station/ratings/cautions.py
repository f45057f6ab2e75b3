"""The findings and the limits on power that follow from one band's ratings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from monoreport.findings import Finding, PowerLimit, caution, over, sentences
from monoreport.physics import heating
from monoreport.physics.materials import CORES
from monoreport.physics.solenoid import Former
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.drive import power_as_given
from monoreport.station.ratings.rating import Cause, Choke, Limit, PartRating
from monoreport.text import Joined, Quantity, Text, _, rounded_up

FERRITE_CHOKE_OHMS = 10e3
"""About the most resistance that a choke of cable wound on ferrite rings gives."""
SMALL_PART_WATTS = 100.0
"""About what a coil of 9 m of 2 mm wire can shed. A part of unknown size that makes more heat gets a caution."""
_LIMIT_NAMES: dict[Cause, Text] = {
    "rating": _("The rating"),
    "corona": _("The onset of corona"),
    "flashover": _("The voltage that the turns stand"),
    "heat": _("The limit on heat"),
}
_MARGIN_NAMES: dict[Cause, Text] = {"corona": _("The margin against corona"), "heat": _("The margin against heat")}


def celsius(degrees: float) -> Quantity:
    """An estimated temperature, to the nearest 5 K."""
    return Quantity(5 * round(degrees / 5), "°C")


def _corona_remedy(rating: PartRating, power: Text) -> Text:
    if rating.balls:
        balls = Joined(
            tuple(_("{size} ({key})", size=Quantity(ball.diameter, "m"), key=ball.key) for ball in rating.balls)
        )
        return _(
            "Fit a corona ball of {balls} on each free end, or keep the power under {power}.", balls=balls, power=power
        )
    if rating.kind == "radials":
        return _("Use more, longer or thicker radials, or keep the power under {power}.", power=power)
    if rating.identity == "wire":
        return _("Use thicker wire or more top load, or keep the power under {power}.", power=power)
    return _("Round off or thicken the free ends, or keep the power under {power}.", power=power)


def _temperature(former: Former, limit: Limit) -> float:
    """The rise goes with the heat."""
    return heating.AIR_C + (heating.allowed_temperature(former) - heating.AIR_C) * limit.value / limit.allowed


def _heat_figures(rating: PartRating, former: Former, limit: Limit) -> dict[str, object]:
    return {
        "part": rating.name,
        "heat": Quantity(limit.value, "W", 3),
        "temperature": celsius(_temperature(former, limit)),
        "hottest": celsius(heating.allowed_temperature(former)),
        "core": former.core.name,
    }


def _heat_remedy(former: Former, limit: Limit, power: Text) -> Text:
    rise = (_temperature(former, limit) - heating.AIR_C) * heating.WINDING_COOLING / heating.POOR_COOLING
    hardier = (replace(former, core=core) for core in CORES.values())
    if cool := next((each for each in hardier if heating.AIR_C + rise <= heating.allowed_temperature(each)), None):
        return _(
            "Wind it larger, or on {core} (former.core), or keep a steady carrier under {power}.",
            core=cool.core.name,
            power=power,
        )
    return _("Wind it larger, with thicker wire, or keep a steady carrier under {power}.", power=power)


def _little_margin(rating: PartRating, limit: Limit, power: Text) -> Text:
    """`power` is that which keeps the margin."""
    if limit.cause == "heat" and rating.former:
        found = _(
            "A winding may run too hot ({part}): {heat} takes it to about {temperature}, or more if it cools poorly, and it is allowed {hottest} ({core}).",
            **_heat_figures(rating, rating.former, limit),
        )
        return sentences(found, _heat_remedy(rating.former, limit, power))
    found = _(
        "Corona is possible in rain ({part}): the metal reaches {value} peak, which is {share} of the {allowed} that starts it in dry air.",
        part=rating.name,
        value=Quantity(limit.value, "V", 3),
        share=Quantity(limit.value / limit.allowed, "%", 2),
        allowed=Quantity(limit.allowed, "V", 2),
    )
    return sentences(found, _corona_remedy(rating, power))


def _exceeded(rating: PartRating, limit: Limit, power: Text) -> Text:
    figures = {
        "part": rating.name_at(limit),
        "value": Quantity(limit.value, limit.unit, 3),
        "allowed": Quantity(limit.allowed, limit.unit, 3 if limit.cause == "rating" else 2),
        "power": power,
    }
    match limit.cause, limit.unit:
        case "corona", _unit:
            found = _(
                "Corona starts ({part}): the metal reaches {value} peak, and about {allowed} starts it in dry air.",
                **figures,
            )
            return sentences(found, _corona_remedy(rating, power))
        case "flashover", _unit:
            return _(
                "The turns may flash over ({part}): the winding bears {value} peak, and stands about {allowed}. Widen the pitch, or keep the power under {power}.",
                **figures,
            )
        case "heat", "W" if rating.former:
            found = _(
                "A winding runs too hot ({part}): {heat} takes it to about {temperature}, and it is allowed {hottest} ({core}).",
                **_heat_figures(rating, rating.former, limit),
            )
            return sentences(found, _heat_remedy(rating.former, limit, power))
        case "heat", _unit:
            return _(
                "A conductor will overheat ({part}): it carries {value}, and can stand about {allowed}. Use a thicker one, or keep the power under {power}.",
                **figures,
            )
        case "rating", "V":
            return _(
                "A part is over its rating ({part}): it bears {value} peak, and is rated for {allowed}. Use a stronger one, or keep the power under {power}.",
                **figures,
            )
    return _(
        "A part is over its rating ({part}): it carries {value}, and is rated for {allowed}. Use a stronger one, or keep the power under {power}.",
        **figures,
    )


def _hot_hub(rating: PartRating, choke: Choke) -> Text:
    figures = {
        "volts": Quantity(rounded_up(choke.peak_voltage_v), "V"),
        "resistance": Quantity(rounded_up(choke.parallel_resistance_ohm), "Ω"),
    }
    if rating.kind != "radials":
        return _(
            "The feed's return ({part}), and so the cable's shield, stands {volts} peak above the earth. It needs a choke with a loss resistance of {resistance} across it, which is more than a ferrite choke gives. Earth it, or feed through an isolating transformer.",
            part=rating.name,
            **figures,
        )
    return _(
        "The hub of the elevated radials, and so the cable's shield, stands {volts} peak above the earth. It needs a choke with a loss resistance of {resistance} across it, which is more than a ferrite choke gives. Bring the radials nearer to resonance, add more of them, or feed through an isolating transformer.",
        **figures,
    )


def is_too_hot(choke: Choke) -> bool:
    return choke.parallel_resistance_ohm > FERRITE_CHOKE_OHMS


def _has_unknown_limit_on_heat(rating: PartRating) -> bool:
    """Whether neither a winding nor a stated rating says what the part can shed."""
    is_judged = any(limit.unit != "V" for limit in rating.limits)
    return rating.kind in ("inductor", "capacitor", "transformer") and not is_judged


def _hot_part(rating: PartRating) -> Text:
    return _(
        "A part may run hot ({part}): it turns {heat} into heat, with {current} through it. Only a large one sheds that, so choose one that is made for it, or use less power.",
        part=rating.name,
        heat=Quantity(rating.modulated_heat_w, "W", 3),
        current=Quantity(rating.modulated_current_a, "A", 3),
    )


def findings(ratings: Iterable[PartRating]) -> Iterator[Finding]:
    """Those that no change of power cures."""
    for rating in ratings:
        if rating.choke and is_too_hot(rating.choke):
            yield caution(
                "hot-choke", rating.name, _hot_hub(rating, rating.choke), rating.choke.parallel_resistance_ohm
            )


def power_limits(system: FeedSystem, ratings: Iterable[PartRating]) -> Iterator[PowerLimit]:
    for rating in ratings:
        for limit in rating.limits:
            part = rating.name_at(limit)
            name = _("{limit} ({part})", limit=_LIMIT_NAMES[limit.cause], part=part)
            text = _exceeded(rating, limit, power_as_given(system, limit.reached_at_w))
            yield PowerLimit(name, limit.reached_at_w, over(limit.cause, "parts", part, text))
            if margin := limit.with_margin:
                name = _("{limit} ({part})", limit=_MARGIN_NAMES[limit.cause], part=rating.name)
                text = _little_margin(rating, limit, power_as_given(system, margin.reached_at_w))
                yield PowerLimit(name, margin.reached_at_w, caution(limit.cause, rating.name, text))
        if _has_unknown_limit_on_heat(rating) and rating.modulated_heat_w > 0:
            name = _("{limit} ({part})", limit=_("The heat that a small part can shed"), part=rating.name)
            most = system.solution.setup.power * SMALL_PART_WATTS / rating.modulated_heat_w
            yield PowerLimit(name, most, caution("unrated-heat", rating.name, _hot_part(rating)))
