"""Every wire and part of a design, in as few words as tell it from another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat

from monoreport.analysis import Analysis, BandResult
from monoreport.design.setup import Setup
from monoreport.design.topload import Leg
from monoreport.dossier import body_words, feed_words, rating_words, words
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.parts_list import coil_size, coil_to_make
from monoreport.dossier.front.windings import each_coil, turns_in_use, whole_winding
from monoreport.dossier.lengths import metres
from monoreport.physics.cables import Cable, Stub
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil, Transformer
from monoreport.physics.twoports import Part
from monoreport.station.coils.from_the_ground import may_have_a_clip
from monoreport.station.ratings import coils as coil_ratings
from monoreport.station.ratings import feed as feed_ratings
from monoreport.station.ratings import loads as load_ratings
from monoreport.station.ratings.rating import PartRating
from monoreport.text import Joined, Quantity, _, rounded_up

_AT_THE_BASE = ("parts", "match")


@dataclass(frozen=True)
class Described:
    role: str
    """What it is for. It is alike in two revisions, even where the part's name gains a number or a band."""
    name: str
    aspects: tuple[str, ...]
    """Its size, and then whatever else it is made to. Any may be empty."""
    stress: str = ""
    bands_hz: tuple[float, ...] = ()
    """The bands that it serves, if each band may have its own."""


def _strings(aspects: Sequence[object]) -> tuple[str, ...]:
    return tuple(str(each) if each else "" for each in aspects)


def _wire(role: str, name: object, *aspects: object) -> Described:
    return Described(role, str(name), _strings(aspects))


def _ball(setup: Setup, diameter: float | None) -> object:
    return diameter and _("corona ball of {size}", size=metres(diameter, setup.in_feet, 3))


def _legs(setup: Setup, legs: Sequence[Leg]) -> str:
    def leg(each: Leg) -> str:
        turn = each.turn and _("turning {angle}", angle=Quantity(each.turn, "rad"))
        return words.listed(metres(each.length, setup.in_feet), turn)

    return " + ".join(map(leg, legs)) if len(legs) > 1 else ""


def _radiator(setup: Setup) -> Described:
    radiator, feet = setup.radiator, setup.in_feet
    is_stepped = len(radiator.sections) > 1 and not (radiator.lattice and radiator.lattice.top_face)
    sections = (
        words.listed(
            _("section {number}: {length}", number=number, length=metres(each.length, feet)),
            _("lattice of {face} face", face=metres(each.face, feet))
            if each.face
            else _("diameter {size}", size=metres(2 * each.radius, feet, 3)),
        )
        for number, each in enumerate(radiator.sections if is_stepped else (), start=1)
    )
    made = words.radiator_length(setup), words.radiator_details(setup), *sections, _ball(setup, radiator.corona_ball)
    return _wire("radiator", _("Radiator"), *made)


def _top_load(setup: Setup) -> Iterator[Described]:
    if (top := setup.top_load) is None:
        return
    made: list[object] = [words.listed(top.name, words.top_size(setup)), top.material.name]
    made.append(words.listed(*words.top_details(setup)))
    if arms := setup.arms:
        made.append(not arms.uneven and _("on bearing {bearing}", bearing=words.bearing(arms.bearing)))
        made += [not arms.uneven and _legs(setup, arms.legs), _ball(setup, arms.corona_ball)]
    yield _wire("top load", _("Top load"), *made)
    for number, arm in enumerate(arms.uneven if arms else (), start=1):
        size = metres(arm.size, setup.in_feet)
        yield _wire("arm", words.conductor("arm", number), size, words.arm(setup, arm), _legs(setup, arm.legs))


def _wires(setup: Setup) -> Iterator[Described]:
    yield _radiator(setup)
    yield from _top_load(setup)
    if shunt := setup.feed.shunt:
        joined = _("joined {height} up", height=metres(shunt.height, setup.in_feet, 3))
        yield _wire("shunt", _("Shunt feed"), joined, words.shunt(setup, shunt))
    for number, support in enumerate(setup.supports, start=1):
        yield _wire("support", words.conductor("support", number), words.support(setup, support))
    roles = chain(["feed"] if setup.wire_feed else [], ["beam"] * len(setup.beams), repeat("wire"))
    for role, row in zip(roles, body_words.in_the_air(setup, in_full=True), strict=False):
        yield _wire(role, *row)


def _ground(setup: Setup) -> Iterator[Described]:
    for radials in setup.ground.radials:
        made = words.radial_make(setup, radials), words.radial_bearings(radials), _legs(setup, radials.legs)
        yield _wire("radials", _("Radials"), words.radials(setup, radials), *made)
    if rods := setup.ground.rods:
        yield _wire("rods", _("Rods"), words.rods(setup, rods), words.rod_details(setup, rods))
    for name, *made_of in body_words.under_the_feed(setup):
        yield _wire(str(name), name, *made_of)


def _grounds(analysis: Analysis, setup: Setup) -> Iterator[Described]:
    """A band may have its own radials, which are then named for it."""
    users: dict[tuple[Described, int], list[float]] = defaultdict(list)
    for band in analysis.by_frequency:
        parts = list(_ground(replace(band.solved, in_feet=setup.in_feet)))
        for index, part in enumerate(parts):
            users[part, parts[:index].count(part)].append(band.frequency)
    for (part, _copy), frequencies in users.items():
        if len(frequencies) < len(analysis.results):
            bands = Joined(tuple(Quantity(each, "Hz", 8) for each in frequencies))
            name = _("{part} for {bands}", part=part.name, bands=bands)
            part = replace(part, name=str(name), bands_hz=tuple(frequencies))
        yield part


def _quality(q: float | None) -> object:
    return q and f"Q {Quantity(q)}"


def _coil(analysis: Analysis, rating: PartRating, setup: Setup) -> list[object]:
    """As the parts list has it: wound for the band that needs most of it."""
    uses = (
        (*whole_winding(users, index), index)
        for users, index, _anchor in each_coil(analysis)
        if any(coil_ratings.identity(band.solved.coils[index]) == rating.identity for band in users.results)
    )
    winding, band, index = max(uses, key=lambda use: use[0].inductance_h)
    coil, real = band.solved.coils[index], coil_to_make(band, index, winding)
    made: object = None
    if band.owns_coil(index):
        made = not winding.proposed and _("{turns} turns in use", turns=turns_in_use(band, index, winding))
    elif real and real.former and not coil.range:
        made = real_parts.wound(real.former, real.clip.whole if real.clip else real.turns, setup.in_feet)
    reach = coil.range or (real and real.range)
    adjustment = reach and real_parts.adjustable(reach, real.rotor if real else None)
    if reach and real and real.clip:
        adjustment = words.listed(
            _("{turns} turns in use", turns=real_parts.counted(real.turns)), real_parts.sliding(reach)
        )
    elif may_have_a_clip(setup, coil):
        adjustment = real_parts.as_given(setup, coil)
    return [
        coil_size(band, index, winding.inductance_h),
        words.coil_place(setup, coil),
        made,
        adjustment,
        _quality(coil.q),
    ]


def _as_given(part: Part, frequency: float) -> list[object]:
    """What a design file can say of a part, besides its size."""
    said: list[object] = []
    if line := part.cable if isinstance(part, Stub) else part if isinstance(part, Cable) else None:
        loss = _("{loss} when matched", loss=Quantity(line.matched_loss_db(frequency), "dB", 2))
        said += [_("velocity factor {value}", value=Quantity(line.type.velocity)), not line.type.name and loss]
    if isinstance(part, Inductor | Capacitor):
        said.append(_quality(part.q))
    if isinstance(part, Transformer):
        said.append(part.loss_db and _("loss {loss}", loss=Quantity(part.loss_db, "dB")))
    rated = {"V": part.rating.peak_voltage, "A": part.rating.current, "W": part.rating.power}
    return [*said, *(value and _("rated {value}", value=Quantity(value, unit)) for unit, value in rated.items())]


def _at_the_base(band: BandResult, rating: PartRating, feet: bool) -> list[object]:
    live = feed_ratings.at_the_base(band.station.system)[rating.identity]
    real, step = band.real.of(band.station, live), band.step_for(live.part)
    part, winding = real.part, real.winding
    is_given = live.stage == "parts"
    ends = part.range if isinstance(part, Inductor | Capacitor) else None
    unit = "F" if isinstance(part, Capacitor) else "H"
    return [
        step.size if step and is_given else real_parts.size(real),
        ends and _("{low} to {high}", low=real_parts.in_full(ends[0], unit), high=real_parts.in_full(ends[1], unit)),
        winding and winding.former and winding.buildable and real_parts.wound(winding.former, winding.turns, feet),
        isinstance(part, TappedCoil) and real_parts.tap(part),
        *(_as_given(live.part, band.frequency) if is_given else ()),
    ]


def _made(analysis: Analysis, band: BandResult, rating: PartRating, setup: Setup) -> list[object]:
    """`band` is the lowest that uses the part."""
    feet = setup.in_feet
    if rating.place in _AT_THE_BASE:
        return _at_the_base(band, rating, feet)
    if rating.place == "cable" and (cable := band.solved.feed.cable):
        return [feed_words.cable(cable, feet), *_as_given(cable, band.frequency)]
    if rating.place == "tuner":
        return [_quality(band.solved.transmitter.tuner_q) if rating.kind == "inductor" else None]
    if any(coil_ratings.identity(coil) == rating.identity for coil in band.solved.coils):
        return _coil(analysis, rating, setup)
    for index, load in enumerate(setup.loads):
        if rating.identity == load_ratings.identity(index, rating.kind):
            quality = rating.kind != "resistor" and _quality(load.q)
            return [rating.size, body_words.load_place(setup, load), load.is_trap and _("as a trap"), quality]
    return [rating.size]


def _stress(rating: PartRating) -> str:
    volts = Quantity(rounded_up(rating.peak_voltage_v), "V")
    if rating.kind == "insulator":
        return str(_("for {volts} peak", volts=volts))
    current = Quantity(rounded_up(rating.modulated_current_a), "A")
    return str(_("for {volts} peak and {current}", volts=volts, current=current))


def _parts(analysis: Analysis, setup: Setup) -> Iterator[Described]:
    for rating in analysis.ratings:
        if rating.kind in ("wire", "radials"):
            continue
        band = next(band for band in analysis.by_frequency if band.frequency in rating.bands_hz)
        on_one_band = next(each for each in band.station.ratings if each.identity == rating.identity)
        yield Described(
            f"loading {rating.kind}" if rating.place == "coils" else str(on_one_band.name),
            rating_words.name(rating),
            _strings(_made(analysis, band, rating, setup)),
            _stress(rating),
            rating.bands_hz if rating.place in _AT_THE_BASE else (),
        )


def described(analysis: Analysis, setup: Setup) -> list[Described]:
    """From the antenna toward the transmitter. `setup` is the first band's, in the units that are wanted."""
    return [*_wires(setup), *_grounds(analysis, setup), *_parts(analysis, setup)]
