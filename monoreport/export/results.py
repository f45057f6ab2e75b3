"""An analysis as JSON. Every key here is a promise: add to them, and rename none."""

import json
import math
from dataclasses import asdict
from typing import Any

from monoreport.design.model import Arms
from monoreport.fullwave.solve import FullWave
from monoreport.handbook.solve import Handbook
from monoreport.station.budget import Solution
from monoreport.station.match import Part
from monoreport.station.plan import Station
from monoreport.station.radiated import Verdict
from monoreport.station.winding import Winding

FORMAT = 1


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


def as_dict(
    warnings: list[str],
    closed_forms: Handbook,
    handbook: Solution,
    solver: FullWave,
    fullwave: Solution,
    station: Station,
) -> dict[str, Any]:
    design = fullwave.design
    return {
        "format": FORMAT,
        "title": design.title,
        "frequency_hz": design.frequency,
        "wavelength_m": design.wavelength,
        "warnings": warnings,
        "handbook": _solution(handbook),
        "fullwave": _solution(fullwave),
        "handbook_top_load": {key: value for key, value in asdict(closed_forms.top_load).items() if value is not None},
        "fullwave_checks": asdict(solver.trust) | {"coil_gaps_m": list(solver.trust.coil_gaps_m)},
        "fullwave_currents": [
            {"points_m": points.tolist(), "real_a": current.real.tolist(), "imaginary_a": current.imag.tolist()}
            for points, current in solver.wires(fullwave.feed_current_a)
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


def as_json(results: dict[str, Any]) -> str:
    """In ASCII, so that it survives any console."""
    return json.dumps(results, indent=2, allow_nan=False) + "\n"
