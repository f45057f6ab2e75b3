"""One set of wires on all its bands."""

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import feed_words, words
from monoreport.dossier.composer import Composer, impedance
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.parts_list import coil_size, part_size
from monoreport.dossier.front.windings import turns_in_use
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.dossier.plots import charts
from monoreport.physics.parts import TappedCoil
from monoreport.station.feed import names
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.drive import power_as_given
from monoreport.text import Quantity, _, number


def _coils(band: BandResult) -> str:
    """Each coil's inductance, with the turns of it that are in use."""
    tapped: list[object] = []
    for index, each in enumerate(band.station.windings.to_build):
        size = coil_size(band, index, each.inductance_h)
        is_variometer = band.solved.coils[index].range is not None
        if each.former and each.buildable and not is_variometer and not band.is_winding_unknown(index):
            tapped.append(_("{size}: {turns} turns", size=size, turns=turns_in_use(band, index, each)))
        elif each.inductance_h:
            tapped.append(size)
    return words.listed(*tapped) or "–"


def _figure(figure: KeyFigure, band: BandResult) -> str:
    shown, over = values.in_brief(figure, band), band.station.over_soil
    return f"{shown}, {number(over.round_elevation_deg)}°" if figure is definitions.GAIN and over else shown


def _limits(band: BandResult) -> object:
    station = band.station
    if not station.rules:
        return "–"
    most = station.max_power_w and _("up to {power}", power=power_as_given(station.system, station.max_power_w))
    return words.listed(_("within") if all(rule.ok for rule in station.rules) else _("over"), most)


def _match(band: BandResult) -> object:
    """With the figures of the parts list."""
    system, parts = band.station.system, list[object]()
    for place, real in sorted(band.real.parts.items()):
        if isinstance(real.part, TappedCoil):
            parts.append(real_parts.tap(real.part))
        else:
            parts.append(_("{part} {size}", part=names.name(real.part), size=part_size(band, system.live[place])))
    return "; ".join(map(str, parts)) or feed_words.no_match(system)


def _to_the_shack(out: Composer, bands: list[BandResult]) -> None:
    def row(system: FeedSystem) -> tuple[object, ...]:
        setup = system.solution.setup
        return (
            words.frequency(setup),
            feed_words.cable_loss(system) if setup.feed.cable else "–",
            impedance(system.port("cable").impedance, 3),
            feed_words.tuner(system) if setup.transmitter.tuner_q else "–",
            feed_words.swr(system.transmitter_swr),
            Quantity(setup.power, "W", 3),
        )

    head = (_("Band"), _("Cable loss"), _("In the shack"), _("Tuner"), _("SWR"), definitions.FEED_POWER.label)
    caption = _(
        "The cable and the tuner on each band. The impedance is that before the tuner, and the SWR is the transmitter's."
    )
    out.table("bands-shack", caption, head, [row(band.station.system) for band in bands], "lrrlrr")


def write(out: Composer, analysis: Analysis) -> None:
    if not analysis.is_multiband:
        return
    bands = analysis.by_frequency
    out.section("bands", _("Bands"))
    out.say(
        _(
            "The same wires on each band, tuned anew. Where a coil serves several, wind it for the most turns and tap it for the others. The rest of this dossier works {frequency} in full.",
            frequency=words.frequency(analysis.first.typed),
        )
    )
    tuning = [
        (
            words.frequency(band.typed),
            _coils(band),
            _match(band),
            impedance(band.solution.antenna_impedance, 3),
            feed_words.swr(band.station.system.line_swr),
        )
        for band in bands
    ]
    head = (_("Band"), _("Coil"), _("Match"), words.own_impedance(analysis.first.solved), _("SWR"))
    out.table(
        "bands-tuning",
        _("The tap and the match for each band, from the antenna toward the line, and the SWR that they leave on it."),
        head,
        tuning,
        "lllrr",
    )
    if any(feed_words.is_remote(band.station.system) for band in bands):
        _to_the_shack(out, bands)
    for band in bands:
        if not band.station.response.bandwidth_hz:
            out.say(
                _(
                    "On {frequency} the transmitter sees an SWR of {swr}; {least}.",
                    frequency=words.frequency(band.typed),
                    swr=feed_words.swr(band.station.system.transmitter_swr),
                    least=feed_words.least_swr(band),
                )
            )
    has_rules = any(band.station.rules for band in bands)
    figures = (
        definitions.TRANSMITTER_POWER,
        definitions.EFFICIENCY,
        definitions.GAIN,
        definitions.BANDWIDTH,
        definitions.voltage(analysis.first.solved),
    )
    results = [
        (
            words.frequency(band.typed),
            *(_figure(each, band) for each in figures),
            *([_limits(band)] if has_rules else []),
        )
        for band in bands
    ]
    head_of_results = (_("Band"), *(each.label for each in figures), *([_("Limits")] if has_rules else []))
    out.table(
        "bands",
        _(
            "What each band gives. Power, efficiency and bandwidth count from the transmitter, and gain from the feed. A gain with its elevation is over the soil, and any other over perfect ground."
        ),
        head_of_results,
        results,
        "l" + "r" * (len(head_of_results) - 1),
    )
    drawn = charts.swr_of_bands([(band.frequency, band.station.response) for band in bands])
    caption = _("SWR at the transmitter, with the parts set for each band.")
    out.show(out.figure("bands", drawn, caption, caption))
