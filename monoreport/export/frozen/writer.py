"""The file's keys, and a solved station for each band, to the frozen design."""

from collections.abc import Sequence
from copy import deepcopy

from monoreport.analysis import BandResult
from monoreport.design import limits
from monoreport.design.aim import GOOD_SWR
from monoreport.design.model import Design
from monoreport.export.frozen.coils import Band, bands_of, coil_entries
from monoreport.export.frozen.precision import AS_PRINTED, former_entry, pen_for
from monoreport.export.frozen.readings import write_corrections
from monoreport.export.frozen.sizes import without_wavelengths, write_band_sizes, write_sizes
from monoreport.export.part_keys import keys_of
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.twoports import Part
from monoreport.read import units
from monoreport.read.schema import BandKeys
from monoreport.station.fittings.protection import drain
from monoreport.station.parts.network import RealPart
from monoreport.station.station import Station
from monoreport.text import _
from monoreport.write.values import FARADS, HENRIES, ROUGH, Pen, typed_value
from monoreport.write.yaml_text import Group, as_comment, as_design, as_yaml

_HEADING = _("The design as its dossier says to build it. Correct what you built otherwise, and add your readings.")
_ABOUT_PHOTOS = _("To show the photographs, keep this file beside them, and remove the # from the lines below.")
_ABOUT_PREVIOUS = _(
    "To compare with the revision before, keep this file beside it, and remove the # from the line below."
)
_GROUPS = ("transmitter", "feed", "ground", "losses")
"""A band lays these over the design's, key by key."""
_UNSTATED = {
    ("coils",): [],
    ("feed", "parts"): [],
    ("feed", "capacitance"): "0 pF",
    ("feed", "reactance"): "0 ohm",
    ("losses", "other"): "0 ohm",
    ("losses", "share"): "100 %",
    ("losses", "radiated"): "100 %",
    ("losses", "margin"): "0 %",
    ("end_effect",): "0 m",
}
"""What a band must say to be without something that the first band has."""


def _laid_over(design: Group, band: Group) -> Group:
    """All the keys that hold on a band."""
    keys = deepcopy(design)
    if "power" in band:
        keys.get("transmitter", {}).pop("power", None)
    if "power" in band.get("transmitter", {}):
        keys.pop("power", None)
    for name, value in deepcopy(band).items():
        keys[name] = keys.get(name, {}) | value if name in _GROUPS else value
    return keys


def _part_entry(real: RealPart) -> Group:
    part = real.part
    keys: Group = keys_of(part)
    if isinstance(part, TappedCoil):
        keys["former"] = former_entry(part.former, AS_PRINTED)
    if real.made_of and real.spares and max(*real.made_of, *real.spares) <= limits.CAPACITANCE[1]:
        stock = (*real.made_of, *real.spares)[: limits.STOCK_CAPACITORS]
        keys["stock"] = [AS_PRINTED.text(farads, FARADS) for farads in stock]
    if "q" in keys:
        keys["q"] = ROUGH.number(keys["q"])
    return keys


def _match_key(band: Band) -> str:
    """Where no match is needed, a reading may yet call for one. Only the owner rules that out."""
    setup, system = band.station.unsolved, band.station.system
    has_a_match = setup.feed.tuning_parts or system.parts("match") or setup.transmitter.tuner_q
    return "none" if has_a_match or setup.feed.match == "none" or band.real.line_swr > GOOD_SWR else "auto"


def _as_left(typed: Group, part: Part) -> Group:
    """A given part, with the sizes to which the steps have changed it."""
    if isinstance(part, TappedCoil):
        keys: Group = typed | {"turns": AS_PRINTED.number(part.turns), "tap": AS_PRINTED.number(part.tap_turns)}
        if typed_value(typed["turns"], units.NUMBER) != part.turns:  # other turns keep the pitch and the Q
            keys.setdefault("q", ROUGH.number(part.q))
            if "length" in typed["former"]:
                former = {key: value for key, value in typed["former"].items() if key != "length"}
                keys["former"] = former | {"pitch": AS_PRINTED.text(part.former.pitch, units.LENGTH)}
        return keys
    if isinstance(part, Inductor | Capacitor):
        size, kind = (part.henries, HENRIES) if isinstance(part, Inductor) else (part.farads, FARADS)
        return typed | {part.connection: AS_PRINTED.over(typed.get(part.connection), size, kind)}
    return typed


def _write_parts(feed: Group, band: Band) -> None:
    """The plan that follows from readings may have changed the parts that were typed, or put others in their place."""
    station, typed = band.station, feed.pop("parts", [])
    pairs = zip(typed, station.unsolved.feed.parts, strict=False)
    kept = [_as_left(keys, part) if band.is_measured else keys for keys, part in pairs]
    feed.pop("phase", None)
    feed["match"] = _match_key(band)
    parts = [*kept, *(_part_entry(real) for real in band.real.in_stage(station, "match"))]
    if (static := drain(station.system)) and not static.choke_h and len(parts) < limits.PARTS:
        parts.insert(static.position, keys_of(static.part))
    if parts:
        feed["parts"] = parts


def _write_power(keys: Group, station: Station) -> None:
    """Turns that the match adds or takes off move the feed, so the power there would no longer mean the same."""
    system, setup = station.system, station.solution.setup
    if setup.transmitter.power or system.base_coil_change_h or system.tapped_coil:
        keys.pop("power", None)
        ROUGH.put(keys.setdefault("transmitter", {}), "power", system.transmitter_w, units.POWER)
    else:
        ROUGH.put(keys, "power", setup.power, units.POWER)


def _as_built(typed: Group, band: Band, pen: Pen) -> Group:
    """All the keys that hold on one band, with its coils, parts, losses and power."""
    keys, station = deepcopy(typed), band.station
    keys.pop("measured", None)
    write_band_sizes(keys, station.solution.setup, pen)
    if coils := coil_entries(keys.pop("coils", []), band, pen):
        keys["coils"] = coils
    _write_parts(keys.setdefault("feed", {}), band)
    write_corrections(keys, band, pen)
    _write_power(keys, station)
    return keys


def _differences(first: Group, band: Group, path: tuple[str, ...] = ()) -> Group:
    own: Group = {}
    for name in first | band:
        if not path and name in _GROUPS:
            if inner := _differences(first.get(name, {}), band.get(name, {}), (name,)):
                own[name] = inner
        elif name in band and band[name] != first.get(name):
            own[name] = band[name]
        elif name not in band and (*path, name) in _UNSTATED:
            own[name] = _UNSTATED[*path, name]
    return own


def _date_cable_losses(keys: Group, frequency: object) -> None:
    """A part that a band repeats must keep the frequency at which its loss was stated."""
    for part in keys.get("feed", {}).get("parts", []):
        if "loss" in part.get("cable", {}):
            part["cable"].setdefault("frequency", frequency)


def _keeps_its_coils(band: Band) -> bool:
    """Whether they are all built, and written, as they were given."""
    system, given = band.station.system, band.station.unsolved
    is_changed = system.base_coil_change_h or system.tapped_coil or band.is_measured or band.real.coils
    return given.resonant_coil is None and not is_changed


def _band(design: Group, first: Group, typed: Group, bands: tuple[Band, Band], pen: Pen) -> Group:
    """What a band must lay over the frozen first one. `bands` are the first, and itself."""
    own = _differences(first, _as_built(_laid_over(design, typed), bands[1], pen))
    if "coils" not in typed and all(map(_keeps_its_coils, bands)):
        own.pop("coils", None)
    own.setdefault("frequency", first["frequency"])
    return {name: own[name] for name in BandKeys.model_fields if name in own}


def frozen(given: Design, results: Sequence[BandResult]) -> str:
    stations = [band.station for band in results]
    pen = pen_for(stations, given.antenna.in_feet)
    design = without_wavelengths(dict(given.origin.keys), given.setups[0], pen)
    design.setdefault("title", given.title)
    design.pop("measured", None)
    photos = design.pop("photos", None)
    previous = design.pop("previous", None)
    bands = [band if isinstance(band, dict) else {"frequency": band} for band in design.pop("bands", [])]
    write_sizes(design, stations[0].solution.setup, pen)
    if bands:
        _date_cable_losses(design, design["frequency"])
    main, *further = bands_of(results)
    first = _as_built(design, main, pen)
    others = [_band(design, first, typed, (main, own), pen) for typed, own in zip(bands, further, strict=True)]
    first["radiator"].pop("end_effect", None)
    if "end_effect" in first:
        first["radiator"]["end_effect"] = first.pop("end_effect")
    keys = first | ({"bands": others} if others else {})
    text = as_comment(_HEADING.plain()) + as_design(keys)
    if previous:
        text += as_comment(str(_ABOUT_PREVIOUS)) + as_comment(as_yaml({"previous": previous}))
    if photos:
        text += as_comment(str(_ABOUT_PHOTOS)) + as_comment(as_yaml({"photos": photos}))
    return text
