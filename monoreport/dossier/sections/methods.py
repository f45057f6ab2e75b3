"""The handbook's worked calculation, and the full-wave solution beside it. It draws nothing, and needs no matplotlib."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from monoreport.analysis import Analysis, BandResult
from monoreport.design.setup import Setup
from monoreport.dossier import words
from monoreport.dossier.chapter import notes, scope
from monoreport.dossier.composer import Composer, maths, metres
from monoreport.dossier.key_figures import definitions
from monoreport.dossier.sections import chapter_figure
from monoreport.formula.worksheet import Working
from monoreport.handbook import current, nearest
from monoreport.handbook.coils import raised
from monoreport.station.antenna.budget import Solution
from monoreport.text import NBSP, Quantity, Text, _, fixed

_PARTS = {
    "line": _("The radiator as a line"),
    "top": _("The top load"),
    "reactance": _("Reactance and tuning"),
    "radiation": _("Current and radiation resistance"),
    "long": _("The long monopole"),
    "insulator": _("The base insulator"),
    "losses": _("Losses and power"),
}
_ADDITION = "†"
_LARGE = 0.05
_SHORT_CONSTANT = 40
"""Rr = 160 π² (h_e / λ)² = 40 (β h_e)², in the limit of a short monopole."""
_LEAST_CHANGE = 1e-4
_LEAST_REACTANCE = 0.05
"""Ohms. Less is what a search for resonance leaves behind."""
_OPEN_CIRCUIT = 1e9
"""Ohms. More is infinity, but for rounding."""
_MOMENTS = _(
    "The full-wave solution finds the current on the real geometry by the method of moments, and assumes nothing about its shape."
)
QUARTER_WAVE = _(
    "The classical impedance of a quarter wave is 36.5 + j21.25 Ω, for a very thin wire exactly 90° tall over perfect ground. The line model has no reactance at 90°, but a real radiator resonates when it is a few per cent shorter."
)


def _is_a_quarter_wave(setup: Setup) -> bool:
    is_bare = setup.top_load is None and not raised(setup)
    return is_bare and 80 <= math.degrees(setup.beta * setup.length) <= 100


def _other_constant(handbook: Solution) -> Text:
    ohms = _SHORT_CONSTANT * (handbook.setup.beta * handbook.effective_height_m) ** 2
    return _(
        "The constant 36.6 fits a quarter wave. For a short antenna other books give 40 ($beta$$h_e$)², which would be {ohms} here.",
        ohms=Quantity(ohms, "Ω", 3),
    )


def _steps(out: Composer, handbook: Solution, part: str) -> None:
    """With the textbooks' figures beside the steps that a student would compare with them."""
    for step in handbook.working.steps:
        if step.part != part or not step.formula:
            continue
        in_the_chapter = notes.at_step(step, handbook.working)
        if step.result.name == "X_0" and abs(step.result.value) > _OPEN_CIRCUIT:
            out.alias(step.result.anchor or "")
            out.say(
                _(
                    "At a whole number of half waves the reactance of a lossless line is infinite. Radiation keeps the real one finite."
                )
            )
            for note in in_the_chapter:
                out.add(notes.in_a_line(note))
            continue
        out.step(step, _ADDITION if scope.is_an_addition(step) else "", in_the_chapter)
        if step.formula == current.RESISTANCE:
            out.say(_other_constant(handbook))
    if part in ("radiation", "long") and _is_a_quarter_wave(handbook.setup):
        out.say(QUARTER_WAVE)


def _how_to_follow(working: Working) -> Iterator[Text]:
    yield _(
        "It follows a Spanish textbook's chapter on short and long monopoles, without the chapter's factor j. The chapter's $X_e$ is here $X_a$ until any base coil is added. A step marked {mark} is our own addition. A grey note gives what the chapter has where it differs, and no result uses a value from a note.",
        mark=_ADDITION,
    )
    if any(step.formula and "arccot" in step.formula.equation for step in working.steps):
        yield _("On a calculator, arccot is π/2 − arctan.")


def worked(out: Composer, analysis: Analysis) -> None:
    working = analysis.first.handbook.working
    if not analysis.first.shows_the_handbook:
        return
    out.section("handbook", _("Worked calculation"))
    out.say(
        _(
            "The handbook method treats the antenna as a transmission line. Numbers are put into the formulas in SI units, with angles in radians unless marked. A negative reactance is capacitive."
        ),
        *nearest.differences(analysis.first.typed),
        analysis.first.steps and _("It shows the antenna as designed, without the readings and before the steps."),
    )
    out.say(*_how_to_follow(working))
    if out.reader == "student":
        chapter_figure.show(out, analysis.first)
    out.values("handbook-values", working, *_PARTS)
    for part in dict.fromkeys(step.part for step in working.steps):
        if any(step.formula for step in working.steps if step.part == part):
            out.heading(f"handbook-{part}", _PARTS[part])
            _steps(out, analysis.first.handbook, part)
        else:
            out.alias(f"handbook-{part}")


def percent(change: float, places: int = 1) -> str:
    return f"{fixed(100 * change, places, signed=True)}{NBSP}%"


def _residue(change: float) -> object:
    return percent(change, 2) if abs(change) >= _LEAST_CHANGE else f"<{NBSP}{Quantity(_LEAST_CHANGE, '%')}"


def _inductance(index: int, solution: Solution) -> float:
    return solution.coils[index].inductance_h


def _rows(band: BandResult) -> Iterator[tuple[object, ...]]:
    setup = band.typed
    solutions = (band.handbook, band.series_fed, band.solution)

    def row(name: object, symbol: str, unit: str, read: Callable[[Solution], float]) -> tuple[object, ...]:
        hand, full = read(band.handbook), read(band.series_fed)
        if symbol == "X_e" or (unit == "Ω" and abs(hand - full) > abs(full)):
            difference = f"{fixed(hand - full, 1 if abs(hand - full) < 100 else 0, signed=True)}{NBSP}Ω"
        else:
            difference = percent(hand / full - 1) if full else "–"
        shown = (metres(v, setup.in_feet) if unit == "m" else Quantity(v, unit) for v in (hand, full))
        cells = (name, " ", maths(symbol)), *shown, difference
        if not setup.feed.shunt:
            return cells
        own = read(band.solution)
        return *cells, metres(own, setup.in_feet) if unit == "m" else Quantity(own, unit)

    if setup.open_size == "radiator":
        yield row(_("Radiator"), "H", "m", lambda s: s.setup.length)
    if setup.top_load and setup.top_goal:
        called = setup.top_load.size_words
        yield row(called.name, called.symbol, "m", lambda s: s.setup.top_load.size if s.setup.top_load else 0.0)
    for index in range(len(setup.coils)):
        if any(each.coils[index].inductance_h for each in solutions):
            yield row(words.coil_name(setup, index), "L_b", "H", partial(_inductance, index))
    if any(not coil.place for coil in setup.coils):
        yield row(_("Antenna reactance"), "X_a", "Ω", lambda s: s.antenna.antenna_reactance)
    is_a_capacitor = setup.length < setup.wavelength / 5 and not setup.feed.shunt
    if is_a_capacitor and band.handbook.capacitance_f and band.series_fed.capacitance_f:
        yield row(_("Antenna capacitance"), "C_e", "F", lambda s: s.capacitance_f or 0.0)
    if not setup.feed.shunt and (resonance := band.station.natural_resonance_hz) is not None:
        resonances = {band.handbook: band.closed_forms.natural_resonance, band.solution: resonance}
        yield row(_("Natural resonance"), "f_0", "Hz", lambda s: resonances[s])
    yield row(definitions.RADIATION_RESISTANCE.label, "R_r", "Ω", lambda s: s.radiation_resistance_ohm)
    yield row(_("Effective height"), "h_e", "m", lambda s: s.effective_height_m)
    yield row(definitions.FEED_RESISTANCE.label, "R_e", "Ω", lambda s: s.feed_resistance_ohm)
    if any(abs(each.feed_reactance_ohm) >= _LEAST_REACTANCE for each in solutions):
        yield row(definitions.FEED_REACTANCE.label, "X_e", "Ω", lambda s: s.feed_reactance_ohm)
    yield row(definitions.ANTENNA_EFFICIENCY.label, "eta", "%", lambda s: s.efficiency)
    yield row(definitions.FEED_CURRENT.label, "I_0", "A", lambda s: s.feed_current_a)
    yield row(definitions.RADIATED_POWER.label, "P_r", "W", lambda s: s.radiated_power_w)


def _reasons(band: BandResult) -> list[Text]:
    """Why the methods differ, where they differ much."""
    hand, full, setup = band.handbook, band.series_fed, band.series_fed.setup
    long = band.closed_forms.is_long
    resistance = hand.radiation_resistance_ohm / full.radiation_resistance_ohm - 1
    pairs = [(a.inductance_h, b.inductance_h) for a, b in zip(hand.coils, full.coils, strict=True)]
    if hand.setup.top_load and full.setup.top_load:
        pairs.append((hand.setup.top_load.size, full.setup.top_load.size))
    tuning = any(abs(a - b) > _LARGE * b for a, b in pairs)
    tuning |= abs(hand.antenna.antenna_reactance - full.antenna.antenna_reactance) > max(
        _LARGE * abs(full.antenna_impedance), 5
    )
    if abs(resistance) < _LARGE and not tuning:
        return [_("The two methods agree within 5 % on the radiation resistance and the tuning.")]
    arms = setup.arms
    causes = (
        (
            long,
            _(
                "A real conductor is electrically longer than it measures, and near a half wave a few degrees change the impedance greatly."
            ),
        ),
        (
            arms and (arms.count > 2 or arms.angle),
            _("The top wires shield each other and the mast, which the handbook leaves out."),
        ),
        (nearest.differences(setup), _("The handbook works only the nearest shape that it knows.")),
        (setup.ground.is_solved and tuning, _("The soil adds reactance of its own, which the handbook leaves out.")),
        (arms and arms.rim, _("The handbook has no term for the rim.")),
        (
            arms and len(arms.legs) > 1,
            _("The legs of a folded arm couple to each other, and the handbook counts only their length."),
        ),
        (
            arms and arms.count == 1 and setup.beta * arms.size > math.pi / 6,
            _("A long single arm radiates upward, which the handbook leaves out."),
        ),
        (
            band.typed.top_goal == "optimum",
            _("Each method finds its own optimum rib length, and the peak is broad."),
        ),
        (
            not long and resistance < -_LARGE,
            _("The handbook's 36.6 is exact for a quarter wave; for a short antenna the constant is 40."),
        ),
        (
            not long and tuning,
            _("One characteristic impedance for the whole radiator misses the extra charge at its ends and joints."),
        ),
    )
    return [text for applies, text in causes if applies] or [
        _("The real current is not quite the sine wave that the handbook assumes.")
    ]


def _how_the_ground_is_shared(band: BandResult) -> Text:
    if band.solution.antenna.is_capped:
        return _(
            "It has the soil and the ground's own wires in it. No ground loss can be separated here, so both methods give the efficiency as an upper bound."
        )
    return _(
        "It has the soil and the ground's own wires in it. The handbook takes its ground loss, and none of its reactance."
    )


def _side_by_side(out: Composer, analysis: Analysis) -> None:
    predicted = analysis.first.measurement.predicted if analysis.first.measurement else analysis.first
    out.section("fullwave", _("Handbook beside full wave"))
    out.say(
        _MOMENTS,
        analysis.first.typed.ground.is_solved and _how_the_ground_is_shared(predicted),
        analysis.first.typed.feed.shunt
        and _(
            "The handbook has no shunt feed, so both methods are compared on the same radiator without its shunt, fed across a base insulator. The last column is the antenna as designed, by the full-wave solution."
        ),
    )
    head = [_("Quantity"), words.HANDBOOK, words.FULL_WAVE, _("Difference")]
    if analysis.first.typed.feed.shunt:
        head.append(_("With the shunt"))
    out.table(
        "comparison",
        _("The two methods. The difference is the handbook's from the full-wave value."),
        head,
        _rows(predicted),
        "l" + "r" * (len(head) - 1),
    )
    out.say(
        *_reasons(predicted), analysis.first.steps and _("Both columns are the prediction, without the measurements.")
    )


def _full_wave_alone(out: Composer) -> None:
    out.section("fullwave", _("The full-wave solution"))
    out.say(
        _MOMENTS,
        _("The handbook has no antenna that is fed in a tap, a stub or a gamma rod, so no figure of it is given."),
    )
    out.alias("handbook")


def comparison(out: Composer, analysis: Analysis) -> None:
    trust = analysis.first.solver.trust
    if analysis.first.shows_the_handbook:
        _side_by_side(out, analysis)
    else:
        _full_wave_alone(out)
    out.alias("fullwave-solution")
    out.leave_out(analysis.first.solution.working, "solution")
    out.heading("fullwave-trust", _("How far to trust it"))
    checks: list[tuple[object, object]] = [
        (_("Resistance on a finer mesh"), _residue(trust.resistance_change)),
        (_("Reactance on a finer mesh"), _residue(trust.reactance_change)),
        (_("Far-field power against input power"), _residue(trust.power_error)),
        (_("Segments, and in the finer mesh"), f"{trust.segments} / {trust.finer_segments}"),
        (_("Width of the feed gap"), Quantity(trust.feed_gap_m, "m", 3)),
    ]
    checks += [
        (_("Width of the gap of coil {number}", number=index + 1), Quantity(trust.coil_gaps_m[index], "m", 3))
        for index in raised(analysis.first.typed)
    ]
    out.table(
        "trust",
        _("Checks on the numerical solution. A change of over 2 % raises a warning."),
        (_("Check"), _("Result")),
        checks,
        "lr",
    )
