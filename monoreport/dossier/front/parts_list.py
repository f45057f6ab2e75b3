"""The parts list, from the antenna toward the transmitter: each part with its size, its range and its rating."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import body_words, feed_words, rating_words, words
from monoreport.dossier.composer import metres
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.basis import CALCULATED, GIVEN
from monoreport.dossier.front.facts import fact, for_band
from monoreport.dossier.front.fittings import rated_power
from monoreport.dossier.front.windings import each_coil, rating_of, turns_in_use, whole_winding
from monoreport.dossier.model import Fact
from monoreport.station.coils.winding import Winding
from monoreport.station.feed.cascade import LiveLink
from monoreport.station.parts.coils import RealCoil
from monoreport.station.parts.stock import quarters
from monoreport.station.ratings import coils as coil_ratings
from monoreport.station.ratings import feed as feed_ratings
from monoreport.station.ratings import loads as load_ratings
from monoreport.station.ratings.antenna import CHOKE_LOSS
from monoreport.station.ratings.cautions import FERRITE_CHOKE_OHMS
from monoreport.station.ratings.rating import PartRating
from monoreport.text import Quantity, Text, _, rounded_up

_LONGEST_SPOKE = 1.5
"""Metres. A star hat of this size holds itself out, and has no insulators."""
_INSULATORS = ("insulator", "radials", "wire")
"""The kinds of rating that are for one."""


def coil_to_make(band: BandResult, index: int, winding: Winding) -> RealCoil | None:
    """None where one layer of wire will not do."""
    if real := band.real.coils.get(index):
        return real
    if not winding.buildable:
        return None
    is_exact = band.solved.coils[index].turns or index in band.station.system.tapped_formers
    turns = round(winding.turns, 5) if is_exact else quarters(winding.turns)
    return RealCoil(winding.inductance_h, winding.former, turns)


def _how_to_wind(band: BandResult, index: int, winding: Winding) -> str:
    if (real := coil_to_make(band, index, winding)) is None:
        return str(_("one layer will not do: see the warnings"))
    return real_parts.how_to_make(real, winding.turns_range, band.typed.in_feet, with_rotor=False)


def _must_stand(volts: float, amperes: float | None = None) -> str:
    """Rounded up, as figures to buy by."""
    peak = _("{volts} peak", volts=Quantity(rounded_up(volts), "V"))
    return words.listed(peak, amperes and Quantity(rounded_up(amperes), "A"))


def _worst_of(ratings: Sequence[PartRating]) -> str:
    """Of one part, or of the several in a tuner. An insulator carries no current."""
    if not ratings:
        return ""
    amperes = max(0.0 if rating.kind in _INSULATORS else rating.modulated_current_a for rating in ratings)
    return _must_stand(max(rating.peak_voltage_v for rating in ratings), amperes)


def _by_band(bands: Sequence[BandResult], *aspects: Callable[[BandResult], object]) -> tuple[str, ...]:
    """A line for each band, from the lowest up, with only those aspects in which the bands differ."""
    differing = [aspect for aspect in aspects if len({str(aspect(band)) for band in bands}) > 1]
    return tuple(
        f"{words.frequency(band.typed)}: {words.listed(*(aspect(band) for aspect in differing))}"
        for band in sorted(bands, key=lambda band: band.frequency)
        if differing
    )


def _stress(band: BandResult, rating: PartRating) -> str:
    """What a part must stand on one band; nothing if the band does not use it."""
    return _worst_of([each for each in band.station.ratings if each.identity == rating.identity])


def _rated(analysis: Analysis, row: Fact, rating: PartRating, covered: tuple[float, float] | None = None) -> Fact:
    """With what the part must stand on its worst band and on each, and the range that all bands need.

    `covered` is the range that the part is made for, with its margin.
    """
    users = [band for band in analysis.results if _stress(band, rating)]
    needed = analysis.adjustments.get(rating.identity)
    if needed and covered:
        is_enough = needed.is_enough and covered[0] <= needed.low and needed.high <= covered[1]
        needed = replace(needed, low=covered[0], high=covered[1], is_enough=is_enough)
    if needed and needed.low == needed.high and not needed.tap_turns:
        needed = None
    span = needed and words.listed(rating_words.span(needed), not needed.is_enough and _("or another part"))
    return replace(
        row,
        span=span or "",
        rating=_worst_of([rating]),
        mark=str(_("overloaded")) if rating.is_overrated else "",
        settings=_by_band(users, partial(_stress, rating=rating)),
    )


def _insulators(analysis: Analysis) -> Iterator[Fact]:
    arms = analysis.first.solved.arms
    places: dict[object, Text] = {
        "radials": _("at the radials' tips"),
        "further wires": _("where the further wires are held"),
    }
    if arms and not (arms.kind == "star" and arms.longest <= _LONGEST_SPOKE):
        places["wire"] = _("at the wires' ends")
    for rating in analysis.ratings:
        if rating.kind == "insulator":
            yield _rated(analysis, fact(rating_words.name(rating), "", _("at the feed"), "stress"), rating)
        elif rating.identity in places:
            row = _rated(analysis, fact(_("Insulators"), "", places[rating.identity], "stress"), rating)
            yield replace(row, mark="")  # corona on a wire is no fault of its insulator


def _corona_balls(analysis: Analysis) -> Iterator[Fact]:
    band = analysis.first
    setup, top = band.typed, band.typed.arms
    ends = [(setup.radiator.corona_ball, _("on the radiator's tip"))]
    if top:
        ends.append((top.corona_ball, _("on the free end of each top wire")))
    for diameter, where in ends:
        if diameter:
            size = _("diameter {size}", size=metres(diameter, setup.in_feet, 3))
            yield fact(_("Corona ball"), size, where, "stress", GIVEN)


def _loads(analysis: Analysis) -> Iterator[Fact]:
    setup = analysis.first.solved
    for index, load in enumerate(setup.loads):
        own = [load_ratings.identity(index, kind) for kind in ("inductor", "capacitor", "resistor")]
        for rating in (each for each in analysis.ratings if each.identity in own):
            is_across = load.is_trap and rating.kind == "capacitor"
            where = _("across that coil") if is_across else body_words.load_place(setup, load)
            row = _rated(analysis, fact(rating_words.name(rating), rating.size, where, "stress", GIVEN), rating)
            if rating.kind == "resistor":
                row = replace(row, rating=words.listed(row.rating, rated_power(rating.modulated_heat_w)))
            yield row


def coil_size(band: BandResult, index: int, henries: float) -> object:
    step, real = band.step_for(index), band.real.coils.get(index)
    if real and (real.range or not real.turns):
        return real_parts.in_full(real.henries, "H")
    return step.size if step else Quantity(henries, "H", 3)


def _coil(analysis: Analysis, index: int) -> Fact:
    setup = analysis.first.solved
    coil = setup.coils[index]
    name, place = words.coil_name(setup, index), words.coil_place(setup, coil)
    winding, band = whole_winding(analysis, index)
    anchor = "bands" if analysis.is_multiband else "coils"
    if coil.range:
        setting = _(
            "set to {size}", size=coil_size(analysis.first, index, analysis.first.station.system.coil_henries(index))
        )
        shown = words.listed(setting, place, for_band(analysis.first))
        return fact(name, shown, real_parts.as_given(setup, coil), "bands" if analysis.is_multiband else "stress")
    on_band = analysis.is_multiband and _("for {frequency}", frequency=words.frequency(band.typed))
    value, real = coil_size(band, index, winding.inductance_h), band.real.coils.get(index)
    size = words.listed(f"{_('set to {size}', size=value) if real and real.range else value} {place}", on_band)
    if not band.owns_coil(index):
        return fact(name, size, _how_to_wind(band, index, winding), anchor)
    step = band.step_for(index)
    state = _("your coil, after the steps") if step else _("your coil, as it is")
    turns = not winding.proposed and _("{turns} turns in use", turns=turns_in_use(band, index, winding))
    return fact(name, size, words.listed(state, turns), "coils" if turns else "as-built", CALCULATED if step else GIVEN)


def _tap(band: BandResult, index: int) -> object:
    winding = band.station.windings.to_build[index]
    if not winding.inductance_h:
        return _("bypassed")
    is_counted = winding.buildable and not band.is_winding_unknown(index) and not band.solved.coils[index].range
    real = band.real.coils.get(index)
    turns = (real.turns if real else is_counted) and _("{turns} turns in use", turns=turns_in_use(band, index, winding))
    return words.listed(coil_size(band, index, winding.inductance_h), turns)


def _coils(analysis: Analysis) -> Iterator[Fact]:
    for users, index, _anchor in each_coil(analysis):
        winding, band = whole_winding(users, index)
        coil = band.solved.coils[index]
        if not winding.inductance_h or not (winding.former or coil.range):
            continue
        rating = rating_of(analysis, coil_ratings.identity(coil))
        real = band.real.coils.get(index)
        covered = real.range if real and real.clip else None
        row = _rated(analysis, _coil(users, index), rating, covered)
        if users.is_multiband:
            taps, stresses = partial(_tap, index=index), partial(_stress, rating=rating)
            row = replace(row, settings=_by_band(users.results, taps, stresses))
        if len(users.results) < len(analysis.results):
            bands = words.listed(*(words.frequency(each.typed) for each in users.by_frequency))
            row = replace(row, name=str(_("{part} for {bands}", part=row.name, bands=bands)))
        yield row
        if real and real.rotor:
            yield real_parts.rotor_row(real.rotor, band.typed.in_feet)
        if coil.is_trap:
            capacitor = rating_of(analysis, coil_ratings.capacitor_identity(coil))
            yield _rated(analysis, fact(rating_words.name(capacitor), capacitor.size, "", "stress"), capacitor)


def _fine_tuning(analysis: Analysis) -> Iterator[Fact]:
    yield from real_parts.sliding_tip(list(analysis.first.real.coils.values()), analysis.first.typed.in_feet)


def part_size(band: BandResult, live: LiveLink) -> object:
    step = band.step_for(live.part)
    return step.size if step and live.stage == "parts" else real_parts.size(band.real.of(band.station, live))


def _at_the_base(analysis: Analysis) -> Iterator[Fact]:
    """The given parts and those of the match. A part that several bands use is listed once."""
    listed = set()
    for band in analysis.results:
        for identity, live in feed_ratings.at_the_base(band.station.system).items():
            if identity in listed:
                continue
            listed.add(identity)
            rating, real, size = rating_of(analysis, identity), band.real.of(band.station, live), part_size(band, live)
            detail = real_parts.details(real, band.typed.in_feet)
            source = GIVEN if live.stage == "parts" else CALCULATED
            yield _rated(analysis, fact(rating_words.name(rating), size, detail, "match", source), rating, real.reach)


def _choke(analysis: Analysis) -> Iterator[Fact]:
    for choke in (rating.choke for rating in analysis.ratings if rating.choke):
        needs = _("{impedance} or more", impedance=Quantity(rounded_up(choke.impedance_ohm), "Ω"))
        at_the_hub = _("on the cable, at the hub of the elevated radials")
        is_at_the_hub = analysis.first.typed.ground.elevated and not analysis.first.typed.wire_feed
        where = str(at_the_hub if is_at_the_hub else _("on the cable, at the feed"))
        if choke.parallel_resistance_ohm > FERRITE_CHOKE_OHMS:
            lost = CHOKE_LOSS * choke.parallel_resistance_ohm / FERRITE_CHOKE_OHMS  # of the power at the feed
            too_hot = _(
                "a good ferrite choke would turn about {share} of the power into heat: see the warnings",
                share=Quantity(lost / (1 + lost), "%", 1),
            )
            where = f"{where}; {too_hot}"
        yield replace(fact(_("Choke"), needs, where, "stress"), rating=_must_stand(choke.peak_voltage_v))


def _cables(analysis: Analysis) -> Iterator[Fact]:
    for rating in (each for each in analysis.ratings if each.place == "cable"):
        band = next(each for each in analysis.results if each.frequency in rating.bands_hz)
        system, cable = band.station.system, band.solved.feed.cable
        assert cable is not None
        detail = _(
            "loses {loss}; SWR {far} at the antenna's end and {near} in the shack",
            loss=feed_words.cable_loss(system),
            far=feed_words.swr(feed_words.swr_on_cable(system)),
            near=feed_words.swr(system.shack_swr),
        )
        shown = feed_words.cable(cable, analysis.design.antenna.in_feet)
        row = fact(rating_words.name(rating), shown, words.listed(detail, for_band(band)), "losses", GIVEN)
        yield _rated(analysis, row, rating)


def _tuner(analysis: Analysis) -> Iterator[Fact]:
    bands = [band for band in analysis.results if band.typed.transmitter.tuner_q]
    if not bands:
        return

    def stress(ratings: Sequence[PartRating]) -> str:
        return _worst_of([rating for rating in ratings if rating.place == "tuner"])

    settings = _by_band(
        bands, lambda band: feed_words.tuner(band.station.system), lambda band: stress(band.station.ratings)
    )
    system = bands[0].station.system
    if settings:
        row = replace(fact(_("Tuner"), _("in the shack"), "", "match"), settings=settings)
    else:
        loss = _("loses {power}", power=Quantity(system.losses_w.get("tuner", 0.0), "W", 2))
        detail = words.listed(_("in the shack"), system.parts("tuner") and loss)
        row = fact(_("Tuner"), feed_words.tuner(system), detail, "match")
    yield replace(row, rating=stress(analysis.ratings))


def parts(analysis: Analysis) -> tuple[Fact, ...]:
    groups = _corona_balls, _coils, _fine_tuning, _loads, _at_the_base, _choke, _cables, _tuner, _insulators
    return tuple(row for group in groups for row in group(analysis))
