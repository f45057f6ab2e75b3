"""The antenna as it was read, and what to do about it."""

from collections.abc import Iterator

import numpy as np

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import words
from monoreport.dossier.composer import Composer
from monoreport.dossier.key_figures import definitions
from monoreport.dossier.plot import Plot
from monoreport.dossier.plots import sweeps
from monoreport.dossier.reading_words import PLACES, described, planned
from monoreport.physics import twoports
from monoreport.station import grounds
from monoreport.station.readings.fit import Fit
from monoreport.station.readings.model import Correction
from monoreport.station.readings.outcome import Outcome
from monoreport.station.readings.plan_step import AT_FEED, PlanStep
from monoreport.station.readings.residuals import Swept
from monoreport.text import Impedance, Quantity, Text, _

_NOTABLE_DOUBT = 1.1
"""The factor on the radiation from which the doubt over a stray capacitance is worth a measurement."""


def _suffix(analysis: Analysis, band: BandResult) -> str:
    """Of a band's anchors. The first that has readings has none."""
    read = [each for each in analysis.results if each.measurement]
    return "" if band is read[0] else f"-{read.index(band) + 1}"


def _what_was_read(out: Composer, outcome: Outcome, suffix: str) -> None:
    rows = [
        (what, where, _("yes") if key in outcome.used else _("no")) for key, what, where in described(outcome.given)
    ]
    out.table(f"readings{suffix}", _("The readings."), (_("Reading"), _("Where"), _("Used")), rows, "llr")


def _plan(out: Composer, outcome: Outcome, steps: list[tuple[int, PlanStep]], suffix: str) -> None:
    out.heading(f"to-do{suffix}", _("What to do now"))
    if not steps:
        out.say(_("No reading is used, so this dossier is still the prediction."))
        return
    rows = [(str(count), (step.action, " ", step.remark or ""), step.check) for count, step in steps]
    frequency = Quantity(outcome.station.solution.setup.frequency, "Hz", 8)
    caption = _("The steps in order, with what an analyser should read at {frequency} after each.", frequency=frequency)
    out.table(f"steps{suffix}", caption, (_("Step"), _("Do this"), _("It should then read")), rows, "lll")
    out.say(
        _(
            "Make each change in two halves, and read the antenna between them. The rest of this dossier shows the station after these steps."
        )
    )


def _before_and_after(out: Composer, outcome: Outcome, suffix: str) -> None:
    predicted, after = outcome.predicted, outcome.station
    trimmed = next(step.reading for step in reversed(outcome.steps) if step.place == AT_FEED)
    rows: list[tuple[object, ...]] = [
        (
            _("Feed impedance"),
            *map(Impedance, (predicted.solution.feed_impedance, outcome.found.impedance, trimmed)),
        ),
        (
            definitions.EFFICIENCY.label,
            Quantity(predicted.system.efficiency, "%", 3),
            "–",
            Quantity(after.system.efficiency, "%", 3),
        ),
        (
            definitions.FEED_CURRENT.label,
            Quantity(predicted.solution.feed_current_a, "A", 3),
            "–",
            Quantity(after.solution.feed_current_a, "A", 3),
        ),
        (
            definitions.EIRP.label,
            Quantity(predicted.radiated.eirp_w, "W", 3),
            "–",
            Quantity(after.radiated.eirp_w, "W", 3),
        ),
    ]
    caption = _("The antenna as calculated, as the readings show it, and as the steps will leave it.")
    out.table(
        f"as-built{suffix}", caption, (_("Quantity"), _("Predicted"), _("As read"), _("After the steps")), rows, "lrrr"
    )


def _where_the_loss_is(outcome: Outcome) -> Iterator[Text]:
    """Every figure is at the feed."""
    predicted, found = outcome.predicted, outcome.found
    solution = predicted.solution
    if not found.knows_resistance:
        yield _("No reading gives the resistance, so the losses are still the calculated ones.")
        return
    if found.fit.standing.misplaces_a_loss:
        yield _(
            "On this antenna the feed resistance follows the tuning of its wires more than its losses, so the readings do not raise the limit on power."
        )
        return
    if solution.setup.feed.shunt and found.knows_detuning and not found.fit.has_spare_figures:
        yield _(
            "Behind a shunt feed, one impedance says little of the losses. R + jX at three frequencies, or a sweep, would show them."
        )
        return
    extra = found.gap.real
    if found.correction.loss < 0.05 * found.fit.standing.scale("loss"):
        yield _("The losses are no more than calculated.")
        return
    if solution.setup.feed.shunt or extra <= 0:
        yield _(
            "There is {extra} more loss than calculated in the way to earth.",
            extra=Quantity(found.correction.loss, "Ω", 2),
        )
        return
    coils = solution.losses_ohm.coils
    soil = (
        grounds.worst_ground_loss(solution, predicted.other_grounds)
        - grounds.surroundings(solution)
        - solution.losses_ohm.ground
    )
    yield _("The feed has {extra} more resistance than calculated.", extra=Quantity(extra, "Ω", 3))
    if found.correction.capacitance > 0.05 * found.fit.standing.scale("capacitance"):
        yield _(
            "The stray capacitance takes part of the current, so each calculated resistance counts for less at the feed, and the difference is counted under other losses."
        )
    if coils:
        yield _("Half the coils' Q would account for {ohms}.", ohms=Quantity(coils, "Ω", 2))
    if soil > 0.01 * extra:
        yield _("A poorer soil would account for {ohms}.", ohms=Quantity(soil, "Ω", 2))
    if extra > coils + soil and found.fit.standing.is_short:
        yield _(
            "The rest is most likely in trees, buildings and insulators near the wire, or in the ground connection: see whether it changes after rain."
        )
    elif extra > coils + soil:
        yield _("The rest is most likely in the ground connection and the joints.")


def _what_detunes_it(outcome: Outcome) -> Iterator[Text]:
    correction, found = outcome.found.correction, outcome.found
    if not found.knows_detuning or abs(found.gap.imag) < 0.03 * found.impedance.real:
        return
    yield _("The reactance is {gap} from the prediction.", gap=Quantity(found.gap.imag, "Ω", 2))
    if sum(bool(getattr(correction, cause)) for cause in found.fit.standing.causes) > 1:
        yield _("These causes together are the likeliest explanation.")
    if correction.capacitance:
        yield _(
            "There seems to be a stray capacitance of {size} across the base.",
            size=Quantity(correction.capacitance, "F", 2),
        )
    if correction.capacitance > 0 and found.gain_if_in_wires > _NOTABLE_DOUBT and outcome.station.transmitter_w_at_cap:
        yield _(
            "It may be in the wires instead, where it radiates, so the limit on power allows for {more} more radiation. To win that power back, measure the insulator and the lead-in alone, and give that as feed.capacitance.",
            more=Quantity(found.gain_if_in_wires - 1, "%", 2),
        )
    if correction.length and (found.setup.feed.shunt or found.setup.is_tower):
        size = Quantity(abs(correction.length), "m", 2)
        taller = _("The radiator acts as if it were {size} taller, as more metal on it would make it.", size=size)
        shorter = _("The radiator acts as if it were {size} shorter, as less metal on it would make it.", size=size)
        yield taller if correction.length > 0 else shorter
    elif correction.length > 0:
        yield _(
            "The free end acts as if it were {size} longer, as insulation and end insulators make it.",
            size=Quantity(correction.length, "m", 2),
        )
    elif correction.length < 0:
        yield _(
            "The free end acts as if it were {size} shorter: check it with a tape.",
            size=Quantity(-correction.length, "m", 2),
        )
    if correction.coil:
        yield _(
            "The raised coil acts as if it had {share} times its stated inductance.",
            share=Quantity(1 + correction.coil, digits=4),
        )
    if correction.base_coil:
        yield _(
            "The base coil acts as if it had {share} times its stated inductance.",
            share=Quantity(1 + correction.base_coil, digits=4),
        )
    if correction.reactance:
        yield _("The leads at the feed seem to add {size}.", size=Quantity(correction.reactance, "Ω", 2))
    if found.known.doubt > 1 or found.known.shortfall > 1:
        yield _("Other causes would give much the same readings, and the likely range of the efficiency covers them.")


def _about_the_sweep(fit: Fit) -> Text:
    error = Quantity(fit.sweep_error, digits=1)
    if not fit.fits:
        return _(
            "The best fit misses the sweep by {error} in the reflection, RMS: the model does not describe it.",
            error=error,
        )
    doubt = fit.uncertainty.loss * abs(fit.standing.response(fit.correction).earth_share).max() ** 2
    return _(
        "The fit leaves {error} in the sweep's reflection, RMS. {resistance}",
        error=error,
        resistance=_(
            "With a good calibration and the right cable, its resistance is good to {ohms}.",
            ohms=Quantity(float(doubt), "Ω", 1),
        )
        if "loss" in fit.unknowns
        else _("So far from a match an analyser cannot resolve the resistance, so only the reactance is used."),
    )


def _plots(out: Composer, fit: Fit, line: float, suffix: str) -> None:
    sweep = next(each for each in fit.readings if isinstance(each, Swept))
    frequencies, place, cable = sweep.frequencies, PLACES[sweep.connection.at], sweep.connection.cable
    models = (sweep.seen(fit.standing, fit.standing.response(each)) for each in (Correction(), fit.correction))
    predicted, fitted, read = (
        twoports.load_behind([cable] if cable else [], z, frequencies) for z in (*models, sweep.values)
    )
    traces = (predicted, fitted, read)
    least = min(float(twoports.swr(trace, line).min()) for trace in traces)
    drawn: list[tuple[str, Plot | str, Text]] = [
        (
            "measured-r",
            sweeps.against_frequency(frequencies, traces, np.real, _("Resistance (Ω)")),
            _("Resistance {place}.", place=place),
        ),
        (
            "measured-x",
            sweeps.against_frequency(frequencies, traces, np.imag, _("Reactance (Ω)")),
            _("Reactance {place}.", place=place),
        ),
    ]
    if least < 20:
        swr = sweeps.against_frequency(
            frequencies, traces, lambda z: twoports.swr(z, line), _("SWR"), max(5 * least, 6)
        )
        drawn += [
            ("measured-swr", swr, _("SWR {place}.", place=place)),
            ("smith", sweeps.smith(traces, line), _("The same on a Smith chart.")),
        ]
    figures = [out.figure(anchor + suffix, picture, caption, caption) for anchor, picture, caption in drawn]
    out.show(*figures[:2])
    out.show(*figures[2:])


def _one_band(out: Composer, outcome: Outcome, steps: list[tuple[int, PlanStep]], suffix: str) -> None:
    _what_was_read(out, outcome, suffix)
    if outcome.used:
        out.say(*_what_detunes_it(outcome), *_where_the_loss_is(outcome))
    if out.reader == "client":
        if outcome.used:
            _before_and_after(out, outcome, suffix)
        return
    _plan(out, outcome, steps, suffix)
    if outcome.used:
        _before_and_after(out, outcome, suffix)
    else:
        out.alias(f"table-as-built{suffix}")
    if fit := outcome.found.sweep_fit:
        out.say(_about_the_sweep(fit))
        _plots(out, fit, outcome.predicted.unsolved.line_impedance, suffix)


def write(out: Composer, analysis: Analysis) -> None:
    plans = list(planned(analysis))
    if plans:
        out.section("as-built", _("As built"))
    for band, steps in plans:
        assert band.measurement is not None
        suffix = _suffix(analysis, band)
        if analysis.is_multiband:
            out.heading(f"readings{suffix}", _("The readings on {frequency}", frequency=words.frequency(band.typed)))
        _one_band(out, band.measurement.outcome, steps, suffix)
