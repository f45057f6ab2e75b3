"""The figures at the top of the first page, chosen so that each follows from its neighbours.

The transmitter's power, times the efficiency, times the directivity, is the EIRP.
The square of the feed current, times the feed resistance, is the power at the feed.
"""

from collections.abc import Iterator
from dataclasses import replace

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import words
from monoreport.dossier.front.basis import GIVEN, MEASURED, basis
from monoreport.dossier.front.facts import fact, marked
from monoreport.dossier.key_figures import definitions as figures
from monoreport.dossier.key_figures import values
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.dossier.model import Fact, Listing
from monoreport.text import NBSP, Quantity, Text, _

_ANCHORS = {
    figures.TRANSMITTER_POWER: "losses",
    figures.EFFICIENCY: "losses",
    figures.FEED_RESISTANCE: "losses",
    figures.FEED_POWER: "losses",
    figures.BANDWIDTH: "bandwidth",
    figures.FEED_CURRENT: "stress",
    figures.BASE_VOLTAGE: "stress",
    figures.FEED_VOLTAGE: "stress",
}
"""The section that explains each. The others are in that on radiation."""
_OPERATORS = {figures.EFFICIENCY: "×", figures.DIRECTIVITY: "×", figures.EIRP: "="}


def _fact(figure: KeyFigure, band: BandResult, shown: str, detail: object) -> Fact:
    rests_on, anchor = basis(band), _ANCHORS.get(figure, "radiation")
    if figure is figures.stated_power(band.typed) and "power" not in dict(band.typed.defaults):
        return fact(figure.label, shown, detail, anchor, GIVEN)
    if figure in (figures.EIRP, figures.ERP, figures.FIELD):
        source = rests_on.field
    elif figure is figures.FEED_CURRENT:
        source = rests_on.current
    else:
        source = rests_on.level if figure.power_exponent else rests_on.losses
    return marked(fact(figure.label, shown, detail, anchor, source), rests_on.losses)


def _is_held_to_erp(band: BandResult) -> bool:
    return any(limit.quantity == "erp" for rule in band.station.rules for limit in rule.limits)


def _named(figure: KeyFigure, band: BandResult) -> str:
    return f"{figure.label} {values.in_brief(figure, band)}"


def _other_gains(band: BandResult) -> Text | None:
    """Over soil, the peak; and the ground wave too, for those who work by it."""
    if (over := band.station.over_soil) is None:
        return None
    peak = {"gain": values.shown(figures.GAIN, band), "angle": values.shown(figures.TAKE_OFF_ANGLE, band)}
    if not values.works_by_ground_wave(band):
        return _("from the feed, the peak is {gain} at {angle}", **peak)
    along = values.decibels(over.ground_wave_gain_dbi)
    return _("from the feed, the ground wave has {along} and the sky wave {gain} at {angle}", along=along, **peak)


def _details(figure: KeyFigure, band: BandResult) -> tuple[object, ...]:
    terms, erp = values.terms(figure, band), _is_held_to_erp(band) and _named(figures.ERP, band)
    match figure:
        case figures.EFFICIENCY:
            return (values.doubt(figure, band) or terms,)
        case figures.EIRP:
            return _("that gain × the power"), values.doubt(figure, band), erp
        case figures.FIELD:
            return _("over perfect ground, from an EIRP of {power}", power=values.in_brief(figures.EIRP, band)), erp
        case figures.FEED_CURRENT:
            power, ohms = values.shown(figures.FEED_POWER, band), values.in_brief(figures.FEED_RESISTANCE, band)
            return (words.listed(terms, _("for {power} in the feed's {resistance}", power=power, resistance=ohms)),)
        case figures.LOW_ANGLE_GAIN:
            return terms, _other_gains(band)
    return (terms,)


def key_figures(band: BandResult) -> tuple[Fact, ...]:
    return tuple(
        _fact(each, band, values.in_brief(each, band), "; ".join(map(str, filter(None, _details(each, band)))))
        for each in values.leading(band)
    )


def _columns(bands: list[BandResult]) -> Iterator[KeyFigure]:
    yield from (figures.TRANSMITTER_POWER, figures.EFFICIENCY, figures.DIRECTIVITY, figures.EIRP)
    if any(map(_is_held_to_erp, bands)):
        yield figures.ERP
    if any(values.level(band) is figures.FIELD for band in bands):
        yield figures.FIELD
    yield from (figures.LOW_ANGLE_GAIN, figures.TAKE_OFF_ANGLE, figures.FEED_CURRENT, figures.FEED_RESISTANCE)
    yield from (figures.FEED_POWER, figures.BANDWIDTH)


def _cell(figure: KeyFigure, band: BandResult) -> Fact:
    shown = values.in_brief(figure, band)
    if figure is figures.EFFICIENCY and band.solution.antenna.is_capped:
        shown = f"≤{NBSP}{Quantity(figure.of(band), figure.unit, values.brief_digits(figure, band))}"
    cell = _fact(figure, band, shown, "")
    if cell.mark != str(MEASURED):  # the line under the table says what is assumed
        cell = replace(cell, mark="")
    return replace(cell, name=f"{_OPERATORS[figure]}{NBSP}{cell.name}") if figure in _OPERATORS else cell


def by_band(analysis: Analysis) -> tuple[Listing, ...]:
    """A table's rows, from the lowest band up. They stand in place of the first band's figures, if it has company."""
    if not analysis.is_multiband:
        return ()
    bands = list(analysis.by_frequency)
    columns = list(_columns(bands))
    return tuple(
        Listing(str(words.frequency(band.typed)), tuple(_cell(each, band) for each in columns)) for band in bands
    )
