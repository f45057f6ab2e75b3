"""A band's key figures as they are shown: their digits, and the terms on which they hold."""

from dataclasses import dataclass, replace

from monoreport.analysis import BandResult
from monoreport.design.setup import Setup
from monoreport.dossier import feed_words, words
from monoreport.dossier.key_figures import definitions as figures
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.text import NBSP, Quantity, Text, _, fixed, rounded_down

ABSENT = "–"
_ABOVE_MEDIUM_WAVE = 1.75e6
_AS_ROUGH_AS_THE_LOSSES = (
    *(figures.EFFICIENCY, figures.EIRP, figures.ERP, figures.FIELD),
    *(figures.BANDWIDTH, figures.FEED_RESISTANCE, figures.BASE_VOLTAGE, figures.FEED_VOLTAGE),
)
"""Not the feed current, which a reader squares: 1.5 A for 1.45 A would be 7 % more power."""


@dataclass(frozen=True)
class Value:
    """A figure of one design, ready to be set beside another's."""

    value: float
    """Rounded as it is shown, where a difference is a subtraction of tenths."""
    shown: str
    conditions: tuple[str, ...] = ("any",)
    """Two values have a difference only where they share one of these: a ground, or a power at one place."""


def level(band: BandResult) -> KeyFigure:
    """A broadcast station or a beacon has its field, and an amateur's its EIRP."""
    setup = band.solved
    return figures.FIELD if words.band(setup.frequency) in ("LF", "MF") and not setup.rules else figures.EIRP


def works_by_ground_wave(band: BandResult) -> bool:
    return band.frequency < _ABOVE_MEDIUM_WAVE


def leading(band: BandResult) -> tuple[KeyFigure, ...]:
    """Page 1's and the workbench's, in two rows. The first leads from the transmitter to what is radiated."""
    return (
        *(figures.TRANSMITTER_POWER, figures.EFFICIENCY, figures.PERFECT_GAIN, level(band)),
        *(figures.FEED_CURRENT, figures.voltage(band.solved), figures.LOW_ANGLE_GAIN, figures.BANDWIDTH),
    )


def decibels(gain: float) -> str:
    return f"{fixed(gain, 1)}{NBSP}{figures.GAIN.unit}"


def applies(figure: KeyFigure, band: BandResult) -> bool:
    if figure in (figures.BASE_VOLTAGE, figures.FEED_VOLTAGE):
        return figure is figures.voltage(band.solved)
    return figure not in (figures.INDUCTANCE, figures.POWER_AT_CAP) or bool(figure.of(band))


def shown(figure: KeyFigure, band: BandResult, digits: int | None = None) -> str:
    """With its unit, and its own digits unless others are given."""
    if not applies(figure, band):
        return ABSENT
    number, digits = figure.of(band), digits or figure.digits
    match figure:
        case figures.FREQUENCY:
            return str(words.frequency(band.solved))
        case figures.EFFICIENCY | figures.ANTENNA_EFFICIENCY:
            return str(words.efficiency(number, band.solution.antenna.is_capped, digits))
        case figures.BANDWIDTH:
            return feed_words.bandwidth(band, digits)
        case figures.SWR:
            return feed_words.swr(number)
        case figures.FEED_REACTANCE:
            return f"{fixed(number, 1 if abs(number) < 100 else 0)}{NBSP}{figure.unit}"
        case figures.TAKE_OFF_ANGLE:
            return str(Quantity(round(number, 0 if number > 3 else 1), figure.unit))
        case figures.POWER_AT_CAP:
            return str(Quantity(rounded_down(number, digits), figure.unit))
    if figure.scale == "decibels":
        return decibels(number)
    return str(Quantity(number, figure.unit, digits))


def brief_digits(figure: KeyFigure, band: BandResult) -> int:
    """For a summary, where what depends on the losses has two digits if they are in doubt by more than a tenth."""
    least, most = band.station.likely.efficiency
    return 2 if most > 1.1 * least and figure in _AS_ROUGH_AS_THE_LOSSES else figure.digits


def in_brief(figure: KeyFigure, band: BandResult) -> str:
    return shown(figure, band, brief_digits(figure, band))


def over_ground(band: BandResult) -> Text:
    """The ground that the gain is over, with the elevation of its peak."""
    over = band.station.over_soil
    if over is None:
        return _("over perfect ground")
    return _("over the soil, at {angle}", angle=Quantity(over.round_elevation_deg, "°"))


def terms(figure: KeyFigure, band: BandResult) -> object:
    """The few words that stand under a figure."""
    driven = _("from {power}", power=feed_words.power(band.station.system))
    match figure:
        case figures.TRANSMITTER_POWER if band.typed.transmitter.modulation:
            return _("the carrier")
        case figures.PERFECT_GAIN:
            return _("the efficiency × a directivity of {ratio}", ratio=shown(figures.DIRECTIVITY, band))
        case figures.EFFICIENCY:
            return _("from the transmitter")
        case figures.ANTENNA_EFFICIENCY:
            return _("from the feed")
        case figures.GAIN:
            return words.listed(over_ground(band), _("from the feed"))
        case figures.LOW_ANGLE_GAIN:
            return _("over the soil") if band.station.over_soil else _("over perfect ground")
        case figures.EIRP:
            return driven
        case figures.FIELD:
            return words.listed(_("over perfect ground"), driven)
        case figures.BANDWIDTH:
            return feed_words.bandwidth_terms(band)
        case figures.BASE_VOLTAGE:
            return _("RMS, on the insulator")
        case figures.FEED_CURRENT | figures.FEED_VOLTAGE:
            return _("RMS")
    return ""


def doubt(figure: KeyFigure, band: BandResult) -> Text | None:
    """The likely range, for the two figures that have one, where it is wide."""
    if figure is figures.EFFICIENCY and not band.solution.antenna.is_capped and band.station.likely.is_wide:
        least, most = (band.station.system.feed_share * share for share in band.station.likely.efficiency)
        return words.between(least, most, figure.unit)
    if figure is figures.EIRP:
        least, most = band.station.likely.eirp_w
        return words.between(least, most, figure.unit) if most > 1.02 * least else None
    return None


def ground_of(setup: Setup) -> str:
    """Equal for two designs whose gains are over the same ground."""
    soil = setup.ground.soil
    return f"soil {soil.conductivity:.4g} {soil.permittivity:.4g}" if soil else "perfect"


def value(figure: KeyFigure, band: BandResult) -> Value:
    number, text = figure.of(band), shown(figure, band)
    if figure.scale in ("decibels", "plain", "ohms"):
        number = round(number, 1)
    has_no_edges = figure is figures.BANDWIDTH and (not number or band.station.response.open_ended)
    if has_no_edges or not applies(figure, band):
        return Value(number, text, ())
    if figure.needs_same == "ground":
        return Value(number, text, (ground_of(band.solved),))
    if figure.needs_same == "power":
        powers = f"feed {band.solved.power:.3g}", f"transmitter {band.station.system.transmitter_w:.3g}"
        return Value(number, text, powers)
    return Value(number, text)


def compared(band: BandResult) -> dict[str, Value]:
    """By key. Two designs may stand on different grounds, so each gain names its own."""
    grounds = {figures.GAIN: over_ground(band), figures.LOW_ANGLE_GAIN: terms(figures.LOW_ANGLE_GAIN, band)}
    found = {}
    for figure in figures.COMPARED:
        own = value(figure, band)
        found[figure.key] = replace(own, shown=f"{own.shown} {grounds[figure]}") if figure in grounds else own
    return found
