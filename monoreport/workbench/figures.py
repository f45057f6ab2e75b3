"""The figures that one solution gives, each under its path in ``calc --json`` and beside the starting design's."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from monoreport.analysis import BandResult
from monoreport.dossier import words
from monoreport.dossier.changes.figures import difference
from monoreport.dossier.composer import metres
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.dossier.key_figures.values import Value
from monoreport.text import Quantity, Text, _

_PATHS = {
    definitions.SWR: "station.system.transmitter_swr",
    definitions.FEED_RESISTANCE: "fullwave.feed_resistance_ohm",
    definitions.FEED_REACTANCE: "fullwave.feed_reactance_ohm",
    definitions.RADIATION_RESISTANCE: "fullwave.radiation_resistance_ohm",
    definitions.ANTENNA_EFFICIENCY: "fullwave.efficiency",
    definitions.TRANSMITTER_POWER: "station.system.transmitter_w",
    definitions.FEED_POWER: "power_w",
    definitions.RADIATED_POWER: "fullwave.radiated_power_w",
    definitions.EFFICIENCY: "station.system.efficiency",
    definitions.GAIN: "station.gain_dbi",
    definitions.PERFECT_GAIN: "station.transmitter_gain_dbi",
    definitions.EIRP: "station.eirp_w",
    definitions.FIELD: "station.field_1km_v_per_m",
    definitions.LOW_ANGLE_GAIN: "station.low_angle_gain_dbi",
    definitions.BANDWIDTH: "station.bandwidth_hz",
    definitions.FEED_CURRENT: "fullwave.feed_current_a",
    definitions.BASE_VOLTAGE: "station.stress.base_voltage_v",
    definitions.FEED_VOLTAGE: "station.stress.base_voltage_v",
    definitions.FREQUENCY: "frequency_hz",
    definitions.HEIGHT: "fullwave.radiator.height_m",
}
"""In the order in which they follow those that lead."""


@dataclass(frozen=True)
class Entry:
    path: str
    figure: KeyFigure
    number: float
    """Unrounded, as the results have it."""
    value: Value
    detail: object = ""


def _entry(figure: KeyFigure, band: BandResult) -> Entry:
    is_over_soil = figure is definitions.GAIN and band.station.over_soil
    path = "station.over_soil.gain_dbi" if is_over_soil else _PATHS[figure]
    number, value = figure.of(band), values.value(figure, band)
    if figure is definitions.HEIGHT:
        value = replace(value, shown=metres(number, band.solved.in_feet))
    # Where the SWR is over 2, the terms of the bandwidth take a wider sweep.
    is_slow = figure is definitions.BANDWIDTH and not number
    return Entry(path, figure, number, value, "" if is_slow else values.terms(figure, band))


def _coil(path: str, name: Text, henries: float, place: object = "") -> Entry:
    figure = replace(definitions.INDUCTANCE, key=path, label=name)
    return Entry(path, figure, henries, Value(henries, str(Quantity(henries, figure.unit, figure.digits))), place)


def _coils(band: BandResult) -> Iterator[Entry]:
    """As they are to be built, with what the match adds."""
    setup = band.solved
    if henries := band.station.system.base_coil_h:
        yield _coil("station.tuning.base_coil_h", _("Base coil"), henries)
    for index, coil in enumerate(band.solution.coils):
        if coil.at_m and coil.inductance_h:
            name, place = words.coil_name(setup, index), words.coil_place(setup, setup.coils[index])
            yield _coil(f"fullwave.coils.{index}.inductance_h", name, coil.inductance_h, place)


def _entries(band: BandResult) -> dict[str, Entry]:
    """By keys that are the same for any design, whatever its ground."""
    ordered = dict.fromkeys((*values.leading(band), *_PATHS))
    own = (_entry(figure, band) for figure in ordered if values.applies(figure, band))
    return {entry.figure.key: entry for entry in (*own, *_coils(band))}


def _change(now: Entry, before: Entry | None) -> dict[str, str | None]:
    if before is None or before.value.shown == now.value.shown:
        return {"change": None, "before": None}
    change = difference(now.figure, before.value, now.value)
    return {"change": change, "before": str(_("was {value}", value=before.value.shown))}


def _on_band(band_number: int, path: str) -> str:
    """The results have the first band at their top, and the others in a list."""
    return f"bands.{band_number - 1}.{path}" if band_number else path


def figures(band_number: int, band: BandResult, start: BandResult | None) -> Iterator[dict[str, Any]]:
    """Those of a dossier's first page come first."""
    before, leading = _entries(start) if start else {}, values.leading(band)
    at_a_glance = definitions.EFFICIENCY, values.level(band), definitions.BANDWIDTH
    for key, entry in _entries(band).items():
        yield {
            "key": _on_band(band_number, entry.path),
            "value": entry.number,
            "label": str(entry.figure.label),
            "text": entry.value.shown,
            "detail": str(entry.detail),
            "band": band_number,
            "leads": entry.figure in leading,
            "at_a_glance": entry.figure in at_a_glance,
            **_change(entry, before.get(key)),
        }


def doubts(band_number: int, band: BandResult) -> Iterator[tuple[str, str]]:
    """The likely range of each figure that has one, by its path. This asks for the other soils."""
    for figure, path in _PATHS.items():
        if doubt := values.doubt(figure, band):
            yield _on_band(band_number, path), str(doubt)
