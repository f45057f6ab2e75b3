"""Each coil as it is wound."""

import math
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass

from monoreport.analysis import BandResult
from monoreport.design import limits
from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.export.frozen.precision import AS_PRINTED, former_entry, with_length
from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former
from monoreport.read import quantities, units
from monoreport.station.coils.winding import Winding
from monoreport.station.parts.coils import FEWEST_TURNS, RealCoil, is_one_layer
from monoreport.station.parts.real import RealParts
from monoreport.station.station import Station
from monoreport.write.values import FARADS, HENRIES, ROUGH, Pen, typed_value
from monoreport.write.yaml_text import Group

_SIZES = ("inductance", "reactance", "turns")


@dataclass(frozen=True)
class Band:
    station: Station
    is_measured: bool
    """Whether readings were taken on it, or on the first band."""
    real: RealParts
    counted: Sequence[float | None]
    """The turns of each coil that the owner has in use after the steps."""


def bands_of(results: Sequence[BandResult]) -> list[Band]:
    """The design's own comes first."""
    is_read = bool(results[0].station.unsolved.measured)
    return [
        Band(
            band.station,
            is_read or bool(band.station.unsolved.measured),
            band.real,
            [band.counted_turns(index) for index in range(len(band.solved.coils))],
        )
        for band in results
    ]


def _former(typed: Group, former: Former, pen: Pen) -> Group:
    """Other turns on the design's own tube keep its pitch, and not the winding's length."""
    written = former_entry(former, pen)
    if "former" not in typed:
        return written
    pitch = {"pitch": written["pitch"]} if "length" in typed["former"] else {}
    return {key: value for key, value in typed["former"].items() if key != "length"} | pitch


def _turns(typed: Group, winding: Winding, pen: Pen) -> object:
    stated = typed_value(typed.get("turns"), units.NUMBER)
    is_unchanged = stated and math.isclose(stated, winding.turns, rel_tol=1e-7)
    return typed["turns"] if is_unchanged else pen.number(winding.turns)


def _write_place(keys: Group, setup: Setup, coil: Coil, pen: Pen) -> None:
    """A coil that was at the centre stays at its height when the tip is trimmed, and one in the arms at its distance."""
    if coil.arm is not None:
        if coil.arm_share is None:
            pen.put(keys, "arm", coil.arm, units.LENGTH)
    elif coil.place and coil.share is None:
        pen.put(keys, "at", setup.radiator.height_at(coil.place), units.LENGTH)


def _is_within(keys: Group, reach: tuple[float, float]) -> bool:
    return reach[0] <= (typed_value(keys["inductance"], HENRIES) or 0.0) <= reach[1]


def _real_size(typed: Group, real: RealCoil, given: Former | None) -> Group:
    if real.former and not real.range:
        former = _former(typed, real.former, AS_PRINTED)
        spaced = with_length(former, real.turns * real.former.pitch) if real.is_spread else former
        return {"turns": AS_PRINTED.number(real.turns), "former": spaced}
    keys: Group = {"inductance": AS_PRINTED.over(typed.get("inductance"), real.henries, HENRIES)}
    if real.range:
        keys["range"] = [AS_PRINTED.text(end, HENRIES) for end in real.range]
    former_in_use = given or real.former  # a variometer is rated by its stator
    return keys | ({"former": _former(typed, former_in_use, AS_PRINTED)} if former_in_use else {})


def _as_counted(typed: Group, band: Band, index: int, pen: Pen) -> Group:
    """For a coil that acts as other turns than it has. Bands that share a winding differ only in turns and factor."""
    setup = band.station.solution.setup
    coil, henries = setup.coils[index], band.station.system.coil_henries(index)
    is_carried = setup.is_multiband and band.is_measured and henries == coil.inductance
    turns = band.counted[index] or (coil.turns if is_carried else None)
    if not (turns and coil.former) or turns < FEWEST_TURNS:
        return {}
    factor = solenoid.factor_for(coil.former, turns, henries, setup.frequency, coil.mount)
    if not limits.COIL_FACTOR[0] < factor < limits.COIL_FACTOR[1]:
        return {}
    is_as_typed = typed_value(typed.get("turns"), units.NUMBER) == turns and not setup.is_multiband
    former = typed["former"] if is_as_typed else _former(typed, coil.former, pen)
    if abs(factor / (typed_value(former.get("factor"), quantities.SHARE) or 1.0) - 1) > pen.tolerance:
        former = former | {"factor": pen.in_unit(factor, "%")}
    return {"turns": AS_PRINTED.number(turns), "former": former}


def _entry(typed: Group, band: Band, index: int, pen: Pen) -> Group:
    station = band.station
    setup, winding = station.solution.setup, station.windings.to_build[index]
    coil, henries = setup.coils[index], station.system.coil_henries(index)
    keys = {key: value for key, value in typed.items() if key not in (*_SIZES, "former")}
    former = coil.former
    is_in_henries = typed_value(typed.get("inductance"), HENRIES) or "reactance" in typed
    keeps_henries = coil.range or (band.is_measured and is_in_henries)
    if real := band.real.coils.get(index):
        keys |= _real_size(typed, real, former)
    elif former and winding.turns >= FEWEST_TURNS and is_one_layer(station, index) and not keeps_henries:
        keys["turns"] = _turns(typed, winding, pen)
        # Bands tap one winding only if they all describe its former alike.
        is_as_typed = keys["turns"] == typed.get("turns") and not setup.is_multiband
        keys["former"] = typed["former"] if is_as_typed else _former(typed, former, pen)
        keys |= _as_counted(typed, band, index, pen)
    else:
        keys["inductance"] = pen.over(typed.get("inductance"), henries, HENRIES)
        if former:
            keys["former"] = _former(typed, former, pen)
    if band.is_measured:
        _write_place(keys, setup, coil, pen)
    if coil.range and not _is_within(keys, coil.range):  # the dossier has warned that this variometer will not do
        del keys["range"]
    keys = {name: keys[name] for name in ("at", "arm", *_SIZES, "former") if name in keys} | keys
    if coil.capacitance:
        pen.put(keys, "capacitance", coil.capacitance, FARADS)
    q = coil.quality(henries, setup.frequency)
    follows_from_former = coil.former and coil.q is None and "factor" not in keys.get("former", {})
    if not follows_from_former and typed_value(typed.get("q"), units.NUMBER) != q:
        keys["q"] = ROUGH.number(q)
    if band.is_measured:  # the readings have settled it, or else `losses.margin` allows for it
        keys.pop("q_assumed", None)
    elif "q" in keys and coil.q is None:
        keys["q_assumed"] = "true"
    return deepcopy(keys)


def coil_entries(typed: list[Group], band: Band, pen: Pen) -> list[Group]:
    """In the file's order, without any that came out as zero, or that the match has made a tapped coil."""
    system, coils = band.station.system, band.station.solution.setup.coils
    indices = sorted(range(len(coils)), key=lambda index: coils[index].entry)
    entries = [*typed, {"at": "base"}]  # the last is for a tapped coil that the plan has taken out of the parts
    return [
        _entry(entries[coils[index].entry], band, index, pen)
        for index in indices
        if system.coil_henries(index) and index not in system.tapped_formers
    ]
