"""An analysis as a few lines for the terminal."""

from monoreport.analysis import Analysis
from monoreport.design.model import Arms
from monoreport.station.budget import Solution
from monoreport.text import show


def _column(solution: Solution) -> dict[str, str]:
    top, rows = solution.design.top_load, {}
    if top:
        rows["Arm length" if isinstance(top, Arms) else "Hat radius"] = show(top.size, "m")
    for number, coil in enumerate(solution.coils, start=1):
        rows[f"Coil {number} at {show(coil.at_m, 'm')}"] = show(coil.inductance_h, "H")
        rows[f"Coil {number} voltage, RMS"] = show(coil.voltage_v, "V")
    lost = solution.losses_ohm
    return rows | {
        "Radiation resistance": show(solution.radiation_resistance_ohm, "Ω"),
        "Ground loss": show(lost.ground, "Ω"),
        "Coil loss": show(lost.coils, "Ω"),
        "Conductor loss": show(lost.conductor, "Ω"),
        "Other losses": show(lost.other, "Ω"),
        "Feed resistance": show(solution.feed_resistance_ohm, "Ω"),
        "Feed reactance": show(solution.feed_reactance_ohm, "Ω"),
        "Effective height": show(solution.effective_height_m, "m"),
        "Efficiency": show(solution.efficiency, "%"),
        "Feed current, RMS": show(solution.feed_current_a, "A"),
        "Radiated power": show(solution.radiated_power_w, "W"),
    }


def _station(analysis: Analysis) -> dict[str, str]:
    station = analysis.station
    power = station.radiated
    rows = {
        "Gain": show(power.gain_dbi, "dBi"),
        "EIRP": show(power.eirp_w, "W"),
        "ERP": show(power.erp_w, "W"),
        "EMRP": show(power.emrp_w, "W"),
        "Field at 1 km, RMS": show(power.field_1km_v_per_m, "V/m"),
        "Bandwidth, SWR 2": "over " * station.response.open_ended + show(station.response.bandwidth_hz, "Hz"),
        "Base voltage, RMS": show(station.stress.base_voltage_v, "V"),
    }
    parts = (f"{p.connection} {p.kind} {show(p.value, p.unit)}" for p in station.match)
    rows["Match, from the feed"] = ", ".join(parts) or "not needed"
    for number, winding in enumerate(station.windings, start=1):
        if former := winding.former:
            sizes = f"{show(former.wire, 'm')} wire at {show(former.pitch, 'm')} pitch on {show(former.diameter, 'm')}"
            rows[f"Winding {number}"] = f"{winding.turns:.1f} turns of {sizes}" + " (proposed)" * winding.proposed
    for number, verdict in enumerate(station.rules, start=1):
        rows[f"Rule {number}: {verdict.rule.name}"] = "within its limits" if verdict.ok else "outside its limits"
    if station.max_power_w is not None:
        rows["Greatest feed power"] = show(station.max_power_w, "W")
    return rows


def text(analysis: Analysis) -> str:
    design, by_hand = analysis.design, _column(analysis.handbook)
    lines = [design.title, f"{show(design.frequency, 'Hz', 8)}, {show(design.power, 'W')} at the feed", ""]
    lines.append(f"{'':26}{'Handbook':>12}{'Full wave':>14}")
    lines += [f"{name:26}{by_hand[name]:>12}{value:>14}" for name, value in _column(analysis.fullwave).items()]
    lines += [
        "",
        "Station, from the full-wave values",
        *(f"{name:26}{value}" for name, value in _station(analysis).items()),
    ]
    return "\n".join(lines) + "\n"
