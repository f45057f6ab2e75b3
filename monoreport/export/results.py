"""An analysis as JSON. Every key here is a promise: add to them, and rename none."""

import json
import math
from dataclasses import asdict
from typing import Any

import numpy as np

from monoreport.analysis import Analysis, BandResult
from monoreport.design.ground import Radials
from monoreport.design.setup import Setup
from monoreport.design.topload import Arms
from monoreport.design.wires import feed_point
from monoreport.export import fittings, ratings, readings
from monoreport.findings import Finding
from monoreport.fullwave.currents import WireCurrent
from monoreport.physics.ferrite import WoundTransformer
from monoreport.physics.parts import Capacitor, Inductor
from monoreport.station.antenna.budget import Solution
from monoreport.station.antenna.radiated import horizon_field_for_1kw
from monoreport.station.antenna.soil import over_soil
from monoreport.station.coils.winding import Winding
from monoreport.station.feed.cascade import FeedSystem, LiveLink
from monoreport.station.grounds import Alternative
from monoreport.station.parts.coils import RealCoil
from monoreport.station.parts.network import RealPart
from monoreport.station.parts.variometer import Rotor
from monoreport.station.reach import limits
from monoreport.station.reach.coverage import Reach
from monoreport.station.reach.exposure import Distances
from monoreport.station.verdict import Verdict

FORMAT = 1


def _top_load(solution: Solution) -> dict[str, Any] | None:
    top = solution.setup.top_load
    if isinstance(top, Arms):
        first = top.kinds[0]
        legs = [leg.length for leg in first.legs]
        return {"type": top.kind, "length_m": first.size, "wires": top.count, "legs_m": legs, "arms_m": top.lengths}
    if top and top.capacitance:
        return {"type": "capacitance", "capacitance_f": top.capacitance, "radius_m": top.radius}
    return {"type": top.kind, "radius_m": top.radius} if top else None


def _radials(radials: Radials) -> dict[str, Any]:
    bearings, lengths = zip(*radials.laid, strict=True)
    length = sum(lengths) / len(lengths) if radials.lengths else radials.length
    legs = [length] if radials.lengths else [leg.length for leg in radials.legs]
    each = {"lengths_m": list(lengths), "bearings_deg": [math.degrees(bearing % math.tau) for bearing in bearings]}
    return {"count": len(lengths), "length_m": length, "legs_m": legs} | (each if radials.lengths else {})


def _wire_feed(setup: Setup) -> dict[str, Any] | None:
    if not (feed := setup.wire_feed):
        return None
    return {"wire": feed.wire, "at_m": feed.place, "point_m": feed_point(setup).tolist()}


def _solution(solution: Solution, natural_resonance: float | None) -> dict[str, Any]:
    return {
        "radiation_resistance_ohm": solution.radiation_resistance_ohm,
        "feed_resistance_ohm": solution.feed_resistance_ohm,
        "feed_reactance_ohm": solution.feed_reactance_ohm,
        "effective_height_m": solution.effective_height_m,
        "efficiency": solution.efficiency,
        "efficiency_capped": solution.antenna.is_capped,
        "feed_current_a": solution.feed_current_a,
        "radiated_power_w": solution.radiated_power_w,
        "capacitance_f": solution.capacitance_f,
        "natural_resonance_hz": natural_resonance,
        "losses_ohm": asdict(solution.losses_ohm),
        "coils": [{key: value for key, value in asdict(coil).items() if value is not None} for coil in solution.coils],
        "loads": [asdict(load) for load in solution.loads],
        "top_load": _top_load(solution),
        "radiator": {"height_m": solution.setup.height, "length_m": solution.setup.length},
        "shunt": (shunt := solution.setup.feed.shunt)
        and {"height_m": shunt.height, "spacing_m": shunt.spacing, "wires": shunt.wires},
        "wire_feed": _wire_feed(solution.setup),
        "radials": [_radials(each) for each in solution.setup.ground.radials],
        "lobes": [
            {"elevation_deg": math.degrees(lobe.elevation), "level_db": lobe.level_db}
            for lobe in solution.pattern.lobes
        ],
    }


def _plain(record: Any) -> dict[str, Any]:
    return {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(record).items()}


def _winding(winding: Winding) -> dict[str, Any]:
    former = winding.former
    sizes = former and {
        "diameter_m": former.diameter,
        "wire_m": former.wire,
        "pitch_m": former.pitch,
        "core": former.core.key,
    }
    return _plain(winding) | {"former": sizes}


def _branch(live: LiveLink, frequency: float) -> dict[str, Any]:
    part = live.part
    assert isinstance(part, Inductor | Capacitor)
    size = {"inductance_h": part.henries} if isinstance(part, Inductor) else {"capacitance_f": part.farads}
    return {
        "kind": "inductor" if isinstance(part, Inductor) else "capacitor",
        "connection": part.connection,
        "reactance_ohm": complex(part.impedance(frequency)).imag,
        "current_a": live.current_a,
        "voltage_v": live.voltage_v,
        **size,
    }


def _transformer(live: LiveLink, wound: WoundTransformer, setup: Setup) -> dict[str, Any]:
    """Its plain current and voltage are those of the line's winding."""
    frequency, line_voltage = setup.frequency, abs(live.near.voltage)
    return {
        "kind": "transformer",
        "connection": "shunt",
        "reactance_ohm": complex(wound.core_impedance(frequency)).imag,
        "current_a": abs(live.near.current),
        "voltage_v": line_voltage,
        "antenna_current_a": abs(live.far.current),
        "antenna_voltage_v": abs(live.far.voltage),
        "inductance_h": wound.inductance,
        "turns_ratio": wound.ratio,
        "line_turns": wound.line_turns,
        "antenna_turns": wound.antenna_turns,
        "core": wound.core.replace("×", "x"),
        "leakage_h": wound.leakage,
        "rings": wound.rings,
        "wire_m": wound.wire,
        "core_loss_w": wound.core_loss(line_voltage),
        "copper_loss_w": live.loss_w - wound.core_loss(line_voltage),
        "peak_flux_t": wound.flux(setup.transmitter.peak_factor * line_voltage, frequency),
    }


def _match_part(live: LiveLink, setup: Setup) -> dict[str, Any]:
    if isinstance(live.part, WoundTransformer):
        return _transformer(live, live.part, setup) | {"loss_w": live.loss_w}
    return _branch(live, setup.frequency) | {"loss_w": live.loss_w}


def _rotor(rotor: Rotor | None) -> dict[str, Any] | None:
    if rotor is None:
        return None
    return {"turns": rotor.turns, "diameter_m": rotor.former.diameter, "swing_h": rotor.swing_h}


def _real_part(real: RealPart) -> dict[str, Any]:
    part = real.part
    if isinstance(part, Capacitor):
        bank = {"made_of": real.made_of and list(real.made_of), "spares_f": [*real.spares, *real.padders]}
        return bank | {"to_build_f": part.farads, "range_f": part.range and list(part.range)}
    if isinstance(part, Inductor):
        wound = {"winding": real.winding and _winding(real.winding), "rotor": _rotor(real.rotor)}
        return wound | {"to_build_h": part.henries, "range_h": part.range and list(part.range)}
    return {}


def _real_coil(band: BandResult, index: int) -> dict[str, Any]:
    real = band.real.coils.get(index) or RealCoil(band.station.system.coil_henries(index))
    return {
        "inductance_h": real.henries,
        "winding": _winding(band.as_wound(index)),
        "range_h": real.range and list(real.range),
        # Programs read a rotor's keys wherever a wound coil has a range.
        "rotor": {"turns": 0, "diameter_m": 0.0, "swing_h": 0.0} if real.has_a_sliding_tap else _rotor(real.rotor),
        "slide_m": real.slide_m,
    }


def _tuning(band: BandResult) -> dict[str, Any]:
    station = band.station
    system, solution = station.system, station.solution
    at_base = [index for index, coil in enumerate(solution.coils) if not coil.at_m and coil.inductance_h]
    largest = max(at_base, key=lambda index: solution.coils[index].inductance_h, default=None)
    return {
        "kind": system.match_kind,
        "swr": system.line_swr,
        "efficiency": system.efficiency_from_line,
        "base_coil_h": system.base_coil_h,
        "base_winding": None if largest is None else _winding(station.windings.to_build[largest]),
        "tap_turns": system.tapped_coil and system.tapped_coil.tap_turns,
        "parts": [
            _match_part(live, solution.setup) | _real_part(band.real.of(station, live)) for live in system.network
        ],
        "coils": [_real_coil(band, index) for index in range(len(solution.coils))],
        "built_swr": band.real.line_swr,
        "line_power_w": system.line_w,
        "drains_static": system.drains_static,
    }


def _system(system: FeedSystem) -> dict[str, Any]:
    shack = system.port("cable").impedance
    return {
        "transmitter_w": system.transmitter_w,
        "efficiency": system.efficiency,
        "resistance_ohm": shack.real,
        "reactance_ohm": shack.imag,
        "swr": system.shack_swr,
        "transmitter_swr": system.transmitter_swr,
        "stages": [{"kind": stage, "loss_w": watts} for stage, watts in system.losses_w.items()],
    }


def _other_ground(other: Alternative) -> dict[str, Any]:
    over = over_soil(other.solution)
    assert over is not None
    return {
        "conductivity_s_per_m": other.soil.conductivity,
        "permittivity": other.soil.permittivity,
        "clearance_m": other.clearance,
        "feed_resistance_ohm": other.solution.feed_resistance_ohm,
        "efficiency": other.solution.efficiency,
        "efficiency_capped": other.solution.antenna.is_capped,
        "gain_dbi": over.gain_dbi,
        "sky_efficiency": over.sky_efficiency,
    }


def _currents(wires: list[WireCurrent], feed_current: float) -> list[dict[str, Any]]:
    """The radiator and a solid hat come first, as one."""
    body = sorted((w for w in wires if w.wire.part == "radiator" or w.is_hat), key=lambda w: (w.is_hat, w.along[0]))
    rest = sorted(
        (w for w in wires if w not in body), key=lambda w: (not w.wire.is_top_load, w.wire.part == "lead", w.number)
    )
    points = np.concatenate([*(w.points[:-1] for w in body), body[-1].points[-1:]])
    current = np.concatenate([*(w.current[:-1] for w in body), body[-1].current[-1:]])
    listed = [("radiator", points, current), *((f"{w.wire.part} {w.number}", w.points, w.current) for w in rest)]
    return [
        {
            "name": name,
            "points_m": points.tolist(),
            "real_a": (feed_current * current.real).tolist(),
            "imaginary_a": (feed_current * current.imag).tolist(),
        }
        for name, points, current in listed
    ]


def _rule(verdict: limits.RuleCheck) -> dict[str, Any]:
    return {
        "name": verdict.rule.name,
        "ok": verdict.ok,
        "source": verdict.rule.source.plain(),
        "in_band": verdict.in_band,
        "limits": [asdict(limit) | {"ok": limit.ok} for limit in verdict.limits],
        "max_power_w": verdict.max_power_w,
        "max_current_a": verdict.max_current_a,
    }


def _coverage(reach: Reach) -> dict[str, Any]:
    return {
        "unattenuated_1km_v_per_m": reach.volts / 1e3,
        "fields": [{"distance_m": distance, "field_v_per_m": field} for distance, field in reach.fields],
        "contours": [{"field_v_per_m": field, "distance_m": distance} for field, distance in reach.contours],
    }


def _by_standard(found: Distances) -> dict[str, Any]:
    return {
        "standard": found.standard,
        "public_m": found.public_m,
        "occupational_m": found.occupational_m,
        "met_at_ground_level": found.is_met_at_ground_level,
        "fences": [asdict(fence) for fence in found.fences],
    }


def _exposure(found: Distances) -> dict[str, Any]:
    return _by_standard(found) | {
        "coil_m": found.coil_m,
        "clearance_m": found.clearance_m,
        "keep_out_m": found.keep_out_m,
        "keep_clear_m": found.keep_clear_m,
        "governing": found.governing.standard,
        "others": [_by_standard(other) for other in found.others],
    }


def _finding(found: Finding) -> dict[str, Any]:
    return {
        "code": found.code,
        "level": found.level,
        "subject": found.subject.plain(),
        "frequency_hz": found.frequency_hz,
        "bands_hz": list(found.bands_hz),
        "text": found.text.plain(),
    }


def _verdict(found: Verdict) -> dict[str, Any]:
    return {
        "status": found.status,
        "headline": found.headline.plain(),
        "reasons": [reason.plain() for reason in found.reasons],
        "checks": list(found.checks),
        "failed": list(found.failed),
    }


def _band(band: BandResult) -> dict[str, Any]:
    closed_forms, handbook, solver, fullwave, station = (
        band.closed_forms,
        band.handbook,
        band.solver,
        band.solution,
        band.station,
    )
    setup = fullwave.setup
    lossless_match, other_matches = station.textbook_matches
    return {
        "frequency_hz": setup.frequency,
        "power_w": setup.power,
        "wavelength_m": setup.wavelength,
        "handbook": _solution(handbook, closed_forms.natural_resonance),
        "fullwave": _solution(fullwave, station.natural_resonance_hz),
        "handbook_top_load": {key: value for key, value in asdict(closed_forms.top_load).items() if value is not None},
        "fullwave_checks": asdict(solver.trust) | {"coil_gaps_m": list(solver.trust.coil_gaps_m)},
        "fullwave_currents": _currents(solver.wires(), fullwave.feed_current_a),
        "station": {
            "basis": "fullwave",
            **asdict(station.radiated),
            "electrical_height_deg": math.degrees(setup.beta * setup.length),
            "horizon_field_1kw_v_per_m": horizon_field_for_1kw(fullwave),
            "bandwidth_hz": station.response.bandwidth_hz,
            "antenna_q": station.response.antenna_q,
            "match": [_branch(live, setup.frequency) for live in lossless_match],
            "match_alternatives": asdict(other_matches),
            "windings": [_winding(winding) for winding in station.windings.as_solved],
            "tuning": _tuning(band),
            "system": _system(station.system),
            "transmitter_gain_dbi": station.transmitter_gain_dbi,
            "low_angle_gain_dbi": station.low_angle_gain_dbi,
            "over_soil": station.over_soil and {k: v for k, v in vars(station.over_soil).items() if k != "pattern"},
            "coverage": station.coverage and _coverage(station.coverage),
            "exposure": _exposure(station.exposure),
            "other_grounds": [_other_ground(each) for each in station.other_grounds],
            "supports_db": station.supports_db,
            "boundary_power_w": station.boundary_power_w,
            "sidebands": station.sidebands and _plain(station.sidebands),
            "range": {"efficiency": list(station.likely.efficiency), "eirp_w": list(station.likely.eirp_w)},
            "stress": asdict(station.stress),
            "rules": [_rule(verdict) for verdict in station.rules],
            "max_power_w": station.max_power_w,
            "max_transmitter_w": station.max_transmitter_w,
            "max_current_a": station.max_current_a,
        },
    }


def as_dict(analysis: Analysis) -> dict[str, Any]:
    """The first band's results stand at the top, beside what holds for all bands. The others are under ``bands``."""
    first, *further = analysis.results
    found: dict[str, Any] = {"format": FORMAT, "title": analysis.design.title, "warnings": analysis.warnings} | _band(
        first
    )
    found["station"] |= ratings.as_dict(analysis.ratings, analysis.adjustments)
    found["station"] |= fittings.as_dict(analysis)
    return found | {
        "verdict": _verdict(analysis.verdict),
        "findings": [_finding(each) for each in analysis.findings],
        "as_built": first.measurement and readings.as_dict(first.measurement.outcome),
        "bands": [as_dict(analysis.only(band)) for band in further],
    }


def as_json(results: dict[str, Any]) -> str:
    """In ASCII, so that it survives any console."""
    return json.dumps(results, indent=2, allow_nan=False) + "\n"
