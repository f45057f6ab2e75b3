"""What each part must withstand, and the range that each adjustable one needs."""

from collections.abc import Iterator

from monoreport.analysis import Analysis
from monoreport.design import aim
from monoreport.dossier import feed_words, rating_words, words
from monoreport.dossier.composer import Composer
from monoreport.station.coils.set_of_coils import AFTER_TRIMMING, SHUNT_SWING, is_cut_to_tune
from monoreport.station.feed import names
from monoreport.station.ratings import antenna
from monoreport.station.ratings import feed as feed_ratings
from monoreport.station.ratings.cautions import FERRITE_CHOKE_OHMS
from monoreport.station.ratings.rating import Choke, Limit, PartRating
from monoreport.text import Quantity, Text, _, rounded_down, rounded_up

_LEAST_HEAT = 1e-4
"""Of the power at the feed. Less is shown as none."""


def _size(analysis: Analysis, rating: PartRating) -> object:
    """A part of the match has the size that is bought or wound, as in the parts list."""
    for band in analysis.results:
        live = feed_ratings.at_the_base(band.station.system).get(rating.identity)
        if live and live.stage == "match":
            return names.size(band.real.of(band.station, live).part)
    return rating.size


def _row(analysis: Analysis, rating: PartRating) -> Iterator[object]:
    yield words.listed(rating_words.name(rating), _size(analysis, rating))
    yield Quantity(rating.peak_voltage_v, "V", 3)
    if analysis.is_multiband:
        yield Quantity(rating.frequency_hz, "Hz", 8)
    yield Quantity(rating.current_a, "A", 3)
    yield (
        Quantity(rating.heat_w, "W", 3 if rating.heat_w >= 1 else 2)
        if rating.heat_w > _LEAST_HEAT * analysis.first.typed.power
        else "–"
    )


def _modulation(analysis: Analysis) -> Text:
    transmitters = (band.typed.transmitter for band in analysis.results)
    deepest = max(transmitters, key=lambda each: each.modulation)
    if not deepest.modulation:
        return _("These figures are for a steady carrier. Full amplitude modulation would double the voltages.")
    return _(
        "The voltages are those on the peaks of {depth} modulation. The currents and the heat are the carrier's: a steady tone at that depth adds {current} to the current and {heat} to the heat, and the limits count that.",
        depth=Quantity(deepest.modulation, "%", 3),
        current=Quantity(deepest.mean_power_factor**0.5 - 1, "%", 2),
        heat=Quantity(deepest.mean_power_factor - 1, "%", 2),
    )


def _ratings(out: Composer, analysis: Analysis) -> None:
    head = [_("Part"), _("Voltage, peak"), _("Current, RMS"), _("Heat")]
    caption = _("What each part must stand with {power}.", power=feed_words.power(analysis.first.station.system))
    if analysis.is_multiband:
        head.insert(2, _("On"))
        caption = _("What each part must stand. Each figure is its worst on any band, and the band is the voltage's.")
    rows = [tuple(_row(analysis, rating)) for rating in analysis.ratings]
    out.table("stress", caption, head, rows, "l".ljust(len(head), "r"))
    out.say(_modulation(analysis), _("Choose parts and insulators with a margin for wet weather and for mistuning."))


def _verdict(limit: Limit) -> Text:
    if limit.is_exceeded:
        return _("over")
    return _("little margin") if limit.with_margin and limit.with_margin.is_exceeded else _("within")


def _limits(out: Composer, analysis: Analysis) -> None:
    limited = [(rating, rating.limit) for rating in analysis.ratings if rating.limit]
    at_transmitter = analysis.first.typed.transmitter.power is not None
    rows = []
    for rating, limit in sorted(limited, key=lambda pair: -pair[1].power_share):
        watts = limit.reached_at_transmitter_w if at_transmitter else limit.reached_at_w
        band = analysis.is_multiband and Quantity(limit.frequency_hz, "Hz", 8)
        power = words.listed(Quantity(rounded_down(watts), "W", 3), band)
        name = rating_words.name(rating, limit)
        rows.append((name, rating_words.limit(limit, rating.former), power, _verdict(limit)))
    power_head = _("Reached with, from the transmitter") if at_transmitter else _("Reached with, at the feed")
    caption = _(
        "The first limit that each part reaches as the power rises. Those of corona, flashover and heat are estimates."
    )
    out.table("part-limits", caption, (_("Part"), _("Limit"), power_head, _("Verdict")), rows, "llrr")


def _choke(out: Composer, choke: Choke) -> None:
    out.say(
        _(
            "The cable's shield is joined to metal in the air, which stands {volts} peak above the earth. The calculation assumes that no current flows down the shield, so fit a choke there for that voltage. An impedance of {impedance} keeps the shield's current under {current} of the antenna's, and a loss resistance of {resistance} across the choke keeps its heat under {heat} of the power.",
            volts=Quantity(rounded_up(choke.peak_voltage_v), "V"),
            impedance=Quantity(rounded_up(choke.impedance_ohm), "Ω"),
            resistance=Quantity(rounded_up(choke.parallel_resistance_ohm), "Ω"),
            current=Quantity(antenna.SHIELD_CURRENT, "%"),
            heat=Quantity(antenna.CHOKE_LOSS, "%"),
        ),
        choke.parallel_resistance_ohm > FERRITE_CHOKE_OHMS and _("That is more than a ferrite choke gives."),
    )


def _ranges(out: Composer, analysis: Analysis) -> None:
    """How they were found; the ranges themselves are in the parts list."""
    out.alias("table-part-ranges")
    ranges = [analysis.adjustments[each.identity] for each in analysis.ratings if each.identity in analysis.adjustments]
    if not ranges or "summary" not in out.asked:
        return
    solution = analysis.first.solution
    as_cut = _(
        "The range of each adjustable part in the parts list runs from the least likely loss to the greatest. Trim the antenna first, since the range allows for a detuning of only {share} either way.",
        share=Quantity(AFTER_TRIMMING, "%"),
    )
    as_it_stands = _(
        "The range of each adjustable part in the parts list runs from the least likely loss to the greatest, with the antenna detuned by a tenth of its electrical size either way."
    )
    out.say(
        as_cut if is_cut_to_tune(analysis.first.station.unsolved) else as_it_stands,
        aim.is_matched_by_its_shunt(solution.setup, solution.feed_resistance_ohm)
        and _(
            "It also lets the reactance change by {share}, as it may when the shunt's joint is moved.",
            share=Quantity(SHUNT_SWING, "%"),
        ),
        not all(each.is_enough for each in ranges)
        and _("Where a row says so, an end of that range needs another kind of part. Measure before you buy it."),
    )


def write(out: Composer, analysis: Analysis) -> None:
    out.section("stress", _("Voltages and currents"))
    _ratings(out, analysis)
    _limits(out, analysis)
    for rating in analysis.ratings:
        if rating.choke:
            _choke(out, rating.choke)
    _ranges(out, analysis)
