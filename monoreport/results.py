"""An analysis as JSON. Every key here is a promise: add to them, and rename none."""

from __future__ import annotations

import json
import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from monoreport.design.model import Arms
from monoreport.station.budget import Solution
from monoreport.station.match import Part
from monoreport.station.radiated import Verdict
from monoreport.station.winding import Winding

if TYPE_CHECKING:
    from monoreport.analysis import Analysis

FORMAT = 1

_HANDBOOK_EXTRAS = {
    "X_t": "reactance_ohm",
    "H_prime": "equivalent_height_m",
    "C_t": "capacitance_f",
    "H_prime_Howe": "howe_equivalent_height_m",
    "r_Howe": "howe_radius_m",
    "L_res": "resonant_length_m",
    "r_opt": "optimum_ratio",
    "M": "resistance_factor",
}


def _top_load(solution: Solution) -> dict[str, Any] | None:
    top = solution.design.top_load
    if isinstance(top, Arms):
        return {"type": top.kind, "length_m": top.size, "wires": top.count, "legs_m": [leg.length for leg in top.legs]}
    return {"type": top.kind, "radius_m": top.radius} if top else None


def _solution(solution: Solution) -> dict[str, Any]:
    return {
        "radiation_resistance_ohm": solution.radiation_resistance_ohm,
        "feed_resistance_ohm": solution.feed_resistance_ohm,
        "feed_reactance_ohm": solution.feed_reactance_ohm,
        "effective_height_m": solution.effective_height_m,
        "efficiency": solution.efficiency,
        "feed_current_a": solution.feed_current_a,
        "radiated_power_w": solution.radiated_power_w,
        "losses_ohm": asdict(solution.losses_ohm),
        "coils": [asdict(coil) for coil in solution.coils],
        "top_load": _top_load(solution),
        "lobes": [
            {"elevation_deg": math.degrees(lobe.elevation), "level_db": lobe.level_db}
            for lobe in solution.pattern.lobes
        ],
    }


def _part(part: Part) -> dict[str, Any]:
    entry = asdict(part)
    entry["inductance_h" if part.kind == "inductor" else "capacitance_f"] = entry.pop("value")
    return entry


def _winding(winding: Winding) -> dict[str, Any]:
    entry = {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(winding).items()}
    return entry | {"former": winding.former and {f"{key}_m": size for key, size in asdict(winding.former).items()}}


def _verdict(verdict: Verdict) -> dict[str, Any]:
    return {
        "name": verdict.rule.name,
        "ok": verdict.ok,
        "source": verdict.rule.source.plain(),
        "in_band": verdict.in_band,
        "limits": [asdict(limit) | {"ok": limit.ok} for limit in verdict.limits],
        "max_power_w": verdict.max_power_w,
        "max_current_a": verdict.max_current_a,
    }


def as_dict(analysis: Analysis) -> dict[str, Any]:
    design, station, sheet = analysis.design, analysis.station, analysis.handbook.sheet
    return {
        "format": FORMAT,
        "title": design.title,
        "frequency_hz": design.frequency,
        "wavelength_m": design.wavelength,
        "warnings": analysis.warnings,
        "handbook": _solution(analysis.handbook),
        "fullwave": _solution(analysis.fullwave),
        "handbook_top_load": {key: sheet[name] for name, key in _HANDBOOK_EXTRAS.items() if name in sheet},
        "fullwave_checks": asdict(analysis.solver.trust) | {"coil_gaps_m": list(analysis.solver.trust.coil_gaps_m)},
        "fullwave_currents": [
            {"points_m": points.tolist(), "real_a": current.real.tolist(), "imaginary_a": current.imag.tolist()}
            for points, current in analysis.solver.wires()
        ],
        "station": {
            "basis": "fullwave",
            **asdict(station.radiated),
            "bandwidth_hz": station.response.bandwidth_hz,
            "antenna_q": station.response.antenna_q,
            "match": [_part(part) for part in station.match],
            "match_alternatives": asdict(station.alternatives),
            "windings": [_winding(winding) for winding in station.windings],
            "stress": asdict(station.stress),
            "rules": [_verdict(verdict) for verdict in station.rules],
            "max_power_w": station.max_power_w,
        },
    }


def as_json(analysis: Analysis) -> str:
    """In ASCII, so that it survives any console."""
    return json.dumps(analysis.to_dict(), indent=2, allow_nan=False) + "\n"
