"""An analysis as a few lines for the terminal."""

import math

from monoreport.analysis import Analysis, BandResult
from monoreport.analysis.fittings import to_cut
from monoreport.dossier import cut_words
from monoreport.dossier.front import real_parts
from monoreport.dossier.front.fittings import fittings
from monoreport.dossier.front.windings import turns_in_use, with_its_taps
from monoreport.dossier.key_figures import definitions as figures
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.station.antenna.budget import Solution
from monoreport.station.feed import names
from monoreport.station.feed.cascade import FeedSystem, Stage
from monoreport.station.feed.matches import GOOD_SWR
from monoreport.station.parts.network import RealPart
from monoreport.station.ratings.cautions import celsius
from monoreport.station.reach.exposure import Distances, away
from monoreport.station.reach.limits import current_to_set_by
from monoreport.text import NBSP, rounded_down, rounded_up, show


def _row(figure: KeyFigure, number: float, terms: str = "", bound: str = "") -> dict[str, str]:
    """A key figure under its own name, with a digit more than a page gives it."""
    return {figure.label.plain() + terms: bound + show(number, figure.unit)}


def _column(solution: Solution) -> dict[str, str]:
    rows = _row(figures.HEIGHT, solution.setup.stated_height)
    if arms := solution.setup.arms:
        rows |= {
            f"Arm {n} length" if arms.uneven else "Arm length": show(arm.size, "m")
            for n, arm in enumerate(arms.kinds, start=1)
        }
    elif (hat := solution.setup.hat) and not hat.capacitance:
        rows["Hat radius"] = show(hat.size, "m")
    for number, coil in enumerate(solution.coils, start=1):
        place = "the feed" if solution.setup.wire_feed and not coil.at_m else show(coil.at_m, "m")
        rows[f"Coil {number} at {place}"] = show(coil.inductance_h, "H")
        rows[f"Coil {number} voltage, RMS"] = show(coil.voltage_v, "V")
    lost, is_capped = solution.losses_ohm, solution.antenna.is_capped
    bound = "≤ " if is_capped else ""
    no_capacitance = "resonant" if solution.is_resonant_alone else "inductive"
    return rows | {
        **_row(figures.RADIATION_RESISTANCE, solution.radiation_resistance_ohm),
        "Ground loss": "see below" if is_capped else show(lost.ground, "Ω"),
        "Coil loss": show(lost.coils, "Ω"),
        **({"Loss in the loads": show(lost.loads, "Ω")} if solution.setup.loads else {}),
        "Conductor loss": show(lost.conductor, "Ω"),
        "Other losses": show(lost.other, "Ω"),
        **_row(figures.FEED_RESISTANCE, solution.feed_resistance_ohm),
        **_row(figures.FEED_REACTANCE, solution.feed_reactance_ohm),
        "Antenna capacitance": show(solution.capacitance_f, "F") if solution.capacitance_f else no_capacitance,
        "Effective height": show(solution.effective_height_m, "m"),
        **_row(figures.ANTENNA_EFFICIENCY, solution.efficiency, bound=bound),
        **_row(figures.FEED_CURRENT, solution.feed_current_a, ", RMS"),
        **_row(figures.RADIATED_POWER, solution.radiated_power_w, bound=bound),
    }


def _far(distance: float) -> str:
    return f"{float(f'{distance / 1e3:.3g}'):g} km" if distance >= 1e3 else show(distance, "m", 3)


def _bandwidth(band: BandResult) -> str:
    response = band.station.response
    if response.bandwidth_hz:
        width = show(response.bandwidth_hz, "Hz")
        return f"over {width}" if response.open_ended else width
    dip = band.station.least_swr
    trend = "still falling" if dip.is_at_an_end else "least"
    return f"none here; the SWR is {trend} at {show(dip.frequency_hz, 'Hz')}, where it is {dip.swr:.2f}"


def _parts(system: FeedSystem, stage: Stage) -> str:
    return ", ".join(text.plain() for text in names.all_described(system.parts(stage)))


def _given(real: RealPart) -> str:
    """A part that is set has the digits of its setting."""
    if getattr(real.part, "range", None):
        return f"{names.name(real.part)} {real_parts.size(real)}".replace(NBSP, " ")
    return names.all_described([real.part])[0].plain()


def _feed_system(band: BandResult) -> dict[str, str]:
    """From the antenna to the transmitter."""
    system, setup, rows = band.station.system, band.solved, {}
    bound = "≤ " if band.solution.antenna.is_capped else ""
    if system.parts("parts"):
        rows["Given parts"] = ", ".join(_given(real) for real in band.real.in_stage(band.station, "parts"))
    match = [f"{names.name(real.part)} {real_parts.size(real)}" for real in band.real.in_stage(band.station, "match")]
    rows["Match, from the feed"] = ", ".join(match).replace(NBSP, " ") or (
        "not needed" if system.line_swr <= GOOD_SWR else "no match"
    )
    for number, real in enumerate(band.real.in_stage(band.station, "match"), start=1):
        if how := real_parts.details(real, setup.in_feet):
            rows[f"Match, part {number}"] = how.replace(NBSP, " ")
    rows["SWR on the line"] = f"{system.line_swr:.2f}"
    if round(band.real.line_swr, 2) != round(system.line_swr, 2):
        rows["SWR on the line"] += f", and {band.real.line_swr:.2f} with the real parts"
    if setup.feed.cable or setup.transmitter.tuner_q:
        rows["Efficiency with tuning"] = bound + show(system.efficiency_from_line, "%")
    if setup.feed.cable:
        loss = 10 * math.log10(system.port("cable").power / system.line_w)
        rows["Cable"] = f"{_parts(system, 'cable').removeprefix('cable ')}, which loses {loss:.2f} dB"
        rows["SWR in the shack"] = f"{system.shack_swr:.2f}"
    if setup.transmitter.tuner_q:
        rows["Tuner, from the cable"] = _parts(system, "tuner") or "bypassed"
    if setup.feed.cable or setup.transmitter.tuner_q or setup.transmitter.impedance != setup.line_impedance:
        rows[figures.SWR.label.plain()] = f"{figures.SWR.of(band):.2f}"
    rows |= _row(figures.EFFICIENCY, figures.EFFICIENCY.of(band), bound=bound)
    rows[figures.EFFICIENCY.label.plain()] += " from the transmitter"
    sent, fed = (show(each.of(band), each.unit) for each in (figures.TRANSMITTER_POWER, figures.FEED_POWER))
    unchanged = " with the base coil unchanged" if system.base_coil_change_h else ""
    rows[figures.TRANSMITTER_POWER.label.plain()] = f"{sent}, for {fed} at the feed{unchanged}"
    return rows


def _station(band: BandResult) -> dict[str, str]:
    station = band.station
    power = station.radiated
    soil = station.over_soil
    voltage, rows = figures.voltage(band.solved), {}
    upward = ": the pattern points upward" if station.take_off.points_upward else ""
    if soil:
        peak = f"{show(figures.GAIN.of(band), figures.GAIN.unit)} at {soil.round_elevation_deg:g}°"
        rows[f"{figures.GAIN.label.plain()} over the soil"] = peak
    rows |= {
        **_row(figures.GAIN, power.gain_dbi, " over perfect ground"),
        **_row(figures.PERFECT_GAIN, figures.PERFECT_GAIN.of(band)),
        **_row(figures.LOW_ANGLE_GAIN, figures.LOW_ANGLE_GAIN.of(band)),
        figures.TAKE_OFF_ANGLE.label.plain(): f"{round(station.take_off.elevation_deg, 1):g}°{upward}",
        **_row(figures.EIRP, figures.EIRP.of(band)),
        "ERP": show(power.erp_w, "W"),
        "EMRP": show(power.emrp_w, "W"),
        **_row(figures.FIELD, figures.FIELD.of(band), ", RMS"),
        f"{figures.BANDWIDTH.label.plain()}, SWR 2": _bandwidth(band),
        **_row(voltage, voltage.of(band), ", RMS"),
    }
    system, (low, high) = station.system, station.likely.eirp_w
    if (solved := band.solved).open_size in ("radials", "shunt"):
        rows["Radial length" if solved.open_size == "radials" else "Shunt height"] = show(solved.size, "m")
    if station.supports_db is not None:
        rows["The supports cost"] = show(station.supports_db, "dB", 2)
    if station.likely.is_wide:
        rows[figures.EIRP.label.plain()] += (
            f" (likely {show(rounded_down(low, 2), 'W')} to {show(rounded_up(high), 'W')})"
        )
    if not solved.is_fed_in_a_loop:
        resonance = station.natural_resonance_hz
        rows["Natural resonance"] = "none found" if resonance is None else show(resonance, "Hz")
    if system.base_coil_h:
        rows["Base coil, with the match"] = show(system.base_coil_h, "H")
    rows |= _feed_system(band)
    if sidebands := station.sidebands:
        sides = zip(sidebands.swr, sidebands.attenuation_db, strict=True)
        rows["Sidebands, lower, upper"] = "; ".join(f"SWR {swr:.2f}, {loss:.2f} dB down" for swr, loss in sides)
    for number in range(1, len(band.solved.coils) + 1):
        winding, real = band.as_wound(number - 1), band.real.coils.get(number - 1)
        if real and real.range:
            how = real_parts.how_to_make(real, with_its_taps(band, number - 1, winding).turns_range, band.typed.in_feet)
            how += f"; {real_parts.sliding(real.range)}" if real.clip else ""
            rows[f"Coil {number}, adjustable"] = f"set to {real_parts.in_full(real.henries, 'H')}; {how}".replace(
                NBSP, " "
            )
        if real and real.slide_m:
            rows["Fine adjustment"] = f"the tip slides {show(real.slide_m, 'm', 2)} each way"
        if band.is_winding_unknown(number - 1):
            continue
        if not winding.buildable:
            rows[f"Winding {number}"] = "one layer will not do"
        elif former := winding.former:
            sizes = f"{show(former.wire, 'm')} wire at {show(former.pitch, 'm')} pitch on {show(former.diameter, 'm')}"
            if not band.solved.coils[number - 1].range:  # turning a variometer changes no turns
                turns = str(real.clip.whole) if real and real.clip else turns_in_use(band, number - 1, winding)
                rows[f"Winding {number}"] = f"{turns} turns of {sizes}" + " (proposed)" * winding.proposed
            rows[f"Winding {number}, heat"] = f"about {celsius(winding.temperature_c or 0.0)}, on {former.core.name}"
    for number, verdict in enumerate(station.rules, start=1):
        rows[f"Rule {number}: {verdict.rule.name}"] = "within its limits" if verdict.ok else "outside its limits"
    if station.max_power_w is not None:
        rows["Allowed at the feed"] = show(rounded_down(station.max_power_w), "W")
        rows["Allowed from transmitter"] = show(rounded_down(station.max_power_w / system.feed_share), "W")
    if amperes := current_to_set_by(station.rules, station.known):
        rows["Allowed antenna current"] = show(rounded_down(amperes), "A")
    if at_cap := station.transmitter_w_at_cap:
        rows[figures.POWER_AT_CAP.label.plain()] = f"{show(rounded_down(at_cap, 2), 'W')} from the transmitter"
    if station.coverage:
        launched = show(station.coverage.volts / 1e3, "V/m")
        rows[f"{figures.FIELD.label.plain()}, RMS"] += " over perfect ground"
        rows["Ground wave at 1 km"] = f"{launched} over the soil, before attenuation; the contours rest on this"
    for field, distance in station.coverage.contours if station.coverage else ():
        rows[f"Contour {show(field, 'V/m', 3)}"] = _far(distance) if distance else "beyond 5000 km"
    return rows | _exposure(station.exposure)


def _exposure(found: Distances) -> dict[str, str]:
    """The strictest standard comes first."""
    rows = {}
    for each in sorted(found.applicable, key=lambda each: each.severity, reverse=True):
        public, occupational = (
            f"beyond {rounded_up(distance):g} m" if peak > 1 else "everywhere at ground level"
            for distance, peak in zip((each.public_m, each.occupational_m), each.peak_shares, strict=True)
        )
        rows[f"Exposure, {each.standard.upper()}"] = f"public limit met {public}; occupational {occupational}"
    if found.live.reach_m:
        distance = away(found.around.setup, f"{rounded_up(found.to_post_m):g} m")
        rows["Keep the public"] = f"{distance.plain()}, with live parts out of reach"
    rows["Clearance at any height"] = f"{rounded_up(found.keep_clear_m):g} m from every wire and mast"
    return rows


def _about_the_cap(band: BandResult) -> list[str]:
    over = band.station.over_soil
    if over is None or not band.solution.antenna.is_capped:
        return []
    return [
        "",
        "No ground loss can be separated: this ground does as well as a lossless one on the same soil,",
        f"so the efficiency is an upper bound. {show(over.sky_efficiency, '%', 2)} of the power reaches the sky.",
        "Compare grounds by the gain over the soil.",
    ]


def _about_the_shunt(band: BandResult) -> list[str]:
    if not band.typed.feed.shunt:
        return []
    same = band.series_fed
    resistance, efficiency = show(same.feed_resistance_ohm, "Ω"), show(same.efficiency, "%")
    return [
        "",
        "The columns are not alike: the handbook has no shunt feed, and feeds the radiator across a base insulator.",
        f"Fed that way, the full-wave solution has a feed resistance of {resistance} and an antenna efficiency of {efficiency}.",
    ]


def _ratings(analysis: Analysis) -> list[str]:
    names = [rating.name.plain() for rating in analysis.ratings]
    width = max(26, *(len(name) + 2 for name in names))
    title = "Ratings, on any band" if analysis.is_multiband else "Ratings"
    lines = [f"{title:{width}}{'Peak':>10}{'RMS':>10}{'Heat':>10}"]
    for name, rating in zip(names, analysis.ratings, strict=True):
        figures = show(rating.peak_voltage_v, "V", 3), show(rating.current_a, "A", 3), show(rating.heat_w, "W", 3)
        verdict = "  over its limit" if rating.is_overrated else ""
        lines.append(f"{name:{width}}{''.join(f'{each:>10}' for each in figures)}{verdict}")
    for choke in (rating.choke for rating in analysis.ratings if rating.choke):
        ohms, volts = show(rounded_up(choke.impedance_ohm), "Ω"), show(rounded_up(choke.peak_voltage_v), "V")
        name = "Choke at the feed" if analysis.first.typed.wire_feed else "Choke at the hub"
        lines.append(f"{name:{width}}{ohms} or more, for {volts} peak")
    if ceiling := analysis.greatest_power:
        reached = f"{ceiling.power.plain()} on {show(ceiling.frequency_hz, 'Hz', 8)}. {ceiling.limit.name.plain()}"
        lines.append(f"{'Greatest power':{width}}{reached}")
    return lines


def _fittings(analysis: Analysis) -> list[str]:
    setup = to_cut(analysis.results)
    rows = [
        (name, "; ".join(filter(None, [pieces(setup), *cut_words.on_other_bands(analysis, pieces)])))
        for name, pieces in (("Radiator, to cut", cut_words.radiator), ("Arms, to cut", cut_words.arms))
    ]
    for row in fittings(analysis):
        stands = row.rating and f"it must stand {row.rating}"
        rows.append((row.name, "; ".join(filter(None, (row.value, row.detail, stands)))))
    lines = [f"{name:26}{value}".replace(NBSP, " ") for name, value in rows if value]
    return [*lines, ""] if lines else []


def _as_built(band: BandResult) -> list[str]:
    if band.measurement is None:
        return []
    outcome = band.measurement.outcome
    if not outcome.used:
        return ["", "As built: no reading is used, so every figure is still the prediction"]
    lines = ["", "As built: the full-wave values and the station are those after these steps; the handbook's are not"]
    lines.append(f"{'Readings used':26}{', '.join(outcome.used)}")
    if outcome.found.unused:
        lines.append(f"{'Readings not used':26}{', '.join(outcome.found.unused)}")
    lines.append(f"{'Predicted resistance':26}{show(outcome.predicted.solution.feed_resistance_ohm, 'Ω')}")
    for count, step in enumerate(outcome.steps, start=1):
        lines.append(f"{f'Step {count}':26}{' '.join(text.plain() for text in (step.action, step.remark) if text)}")
        lines.append(f"{'  It should then read':26}{step.check.plain()}")
    return lines


def text(analysis: Analysis) -> str:
    """The verdict, every band in turn, and then the ratings, which are for them all."""
    bands = map(_one_band, analysis.results)
    return "\n".join(
        [analysis.design.title, *_verdict(analysis), "", *bands, *_fittings(analysis), *_ratings(analysis), ""]
    )


def _verdict(analysis: Analysis) -> list[str]:
    found = analysis.verdict
    return [f"Verdict: {found.headline.plain()}", *(f"  {reason.plain()}" for reason in found.reasons)]


def _columns(band: BandResult) -> list[str]:
    rows = {"": "Full wave"} | _column(band.solution)
    if not band.shows_the_handbook:
        return [f"{name:26}{value:>12}" for name, value in rows.items()]
    by_hand = {"": "Handbook"} | _column(band.handbook)
    return [f"{name:26}{by_hand.get(name, ''):>12}{value:>14}" for name, value in rows.items()]


def _one_band(band: BandResult) -> str:
    setup = band.typed
    sent = setup.transmitter.power
    power = f"{show(setup.power, 'W')} at the feed" if sent is None else f"{show(sent, 'W')} from the transmitter"
    lines = [f"{show(setup.frequency, 'Hz', 8)}, {power}", ""]
    lines += [
        *_columns(band),
        *_about_the_shunt(band),
        *_about_the_cap(band),
        "",
        "Station, from the full-wave values",
        *(f"{name:26}{value}" if len(name) < 26 else f"{name}  {value}" for name, value in _station(band).items()),
    ]
    lines += _as_built(band)
    return "\n".join([*lines, ""])
