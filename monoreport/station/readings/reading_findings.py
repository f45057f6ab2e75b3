"""What is said of readings that are not used, that allow two answers, or that are hard to believe."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from monoreport.design.measured import Trim
from monoreport.findings import Finding, caution, note, subjects
from monoreport.physics import twoports
from monoreport.station.grounds import few_on_grass
from monoreport.station.readings.fit import Fit
from monoreport.station.readings.model import LIKELY_LENGTH, Correction, Standing
from monoreport.station.readings.residuals import Reading
from monoreport.text import Impedance, Quantity, _

NAMES = {
    "impedance": _("impedance"),
    "resistance": _("resistance"),
    "reactance": _("reactance"),
    "resonance": _("resonance"),
    "swr": _("SWR"),
    "capacitance": _("capacitance"),
    "sweep": _("sweep"),
    "current": _("current"),
    "field": _("field"),
}
ONE_SWR = caution(
    "reading-not-used",
    NAMES["swr"],
    _(
        "One SWR cannot tell a wrong resistance from a wrong length, so it is not used. Read it at two more frequencies, one on each side of the lowest SWR, or read R + jX."
    ),
)
TOO_MUCH_FIELD = caution(
    "reading-not-used",
    NAMES["field"],
    _("The measured field is more than this power and current can give, so it is not used."),
)
NEAREST_ALONE = caution(
    "reading-not-used",
    NAMES["impedance"],
    _(
        "The model of this ground is weak, and does not follow the readings from one frequency to the next. Only the impedance nearest to the design's frequency is used. Trim in small steps, and read again after each."
    ),
)

_LARGE_LOSS = 0.5
"""Of the predicted resistance."""
_LIKELY_SIZES = 3.0
"""Standard deviations, for the causes on a shunt-fed tower."""
_LIKELY_TOWER_LENGTH = 0.12
"""Bracing, ladders, lighting and guys make a tower act longer, and the design describes none of them."""
_LIKELY_COIL = 0.12
_LIKELY_STRAY = 0.35
"""Of the antenna's own capacitance."""
_LIKELY_LACK = 0.1
"""The share of it that a short antenna may lack."""
_LIKELY_SURROUNDINGS = 0.03
"""Of a short antenna's reactance: twice the loss that trees and buildings have been measured to add."""
_LIKELY_GROUND = 20.0
"""Ohms that a poor ground may add."""


def cannot_tune(trim: Trim) -> Finding:
    conductors = {
        "radiator": _("the radiator"),
        "top_load": _("the top load"),
        "radials": _("the radials"),
        "shunt": _("the shunt feed"),
    }
    return caution(
        "trim-cannot-tune",
        subjects.READINGS,
        _(
            "Trimming {part} cannot tune this antenna: no setting within reach is enough. The steps leave it as it is. Name something else as trim, or leave that key out.",
            part=_("coil {number}", number=trim + 1) if isinstance(trim, int) else conductors[trim],
        ),
    )


def too_far(reading: Reading) -> Finding:
    return caution(
        "reading-not-used",
        NAMES[reading.keys[0]],
        _(
            "The measured {reading} is too far from the design's frequency for the model, so it is not used.",
            reading=NAMES[reading.keys[0]],
        ),
    )


def not_used(alone: Fit) -> Finding:
    """`alone` is the best fit to that reading by itself."""
    (reading,), standing = alone.readings, alone.standing
    key, name = reading.keys[0], NAMES[reading.keys[0]]
    if alone.fits:
        return caution(
            "reading-not-used",
            name,
            _(
                "The measured {reading} contradicts the other readings, and is not used. Of readings that differ, those that allow the least power are kept.",
                reading=name,
            ),
        )
    if key == "field":
        return TOO_MUCH_FIELD
    if key == "resonance":
        value = Quantity(float(reading.frequencies[0]), "Hz")
        return caution(
            "reading-not-used",
            name,
            _("This antenna and its coils cannot resonate at {value}, so that reading is not used.", value=value),
        )
    if key == "capacitance":
        value = Quantity(-1 / (standing.setup.omega * float(reading.values[0].imag)), "F")
        return caution(
            "reading-not-used",
            name,
            _("The measured capacitance of {value} cannot be that of this antenna, and is not used.", value=value),
        )
    if len(reading.frequencies) == 1 and key != "swr" and alone.correction.loss <= 0.999 * standing.bounds("loss")[0]:
        return caution(
            "reading-not-used",
            name,
            _(
                "The measured {reading} means a feed resistance less than the radiation resistance of {least}. That cannot be, so it is not used.",
                reading=name,
                least=Quantity(standing.solution.radiation_resistance_ohm, "Ω", 3),
            ),
        )
    return caution(
        "reading-not-used",
        name,
        _(
            "The model does not fit the {reading}, so it is not used. Check where it was taken, the cable, the calibration and the design's sizes.",
            reading=name,
        ),
    )


def _deciding_frequency(found: Fit, other: Correction) -> float:
    """Where the two answers' SWR differ most."""
    read = np.concatenate([each.frequencies for each in found.readings])
    width = max(
        float(np.ptp(read)), found.standing.setup.frequency / max(found.standing.predicted.response.antenna_q, 10)
    )
    standing = Standing(
        found.standing.predicted, np.linspace(max(read.min() - width, read.min() / 2), read.max() + width, 9)
    )
    index, line = standing.index(standing.frequencies), standing.setup.transmitter.impedance
    one, two = (
        twoports.reflection(standing.seen(standing.response(each), found.readings[0].connection, index), line)
        for each in (found.correction, other)
    )
    return float(standing.frequencies[abs(one - two).argmax()])


def _two_answers(found: Fit, other: Correction) -> Finding:
    return caution(
        "two-answers",
        subjects.READINGS,
        _(
            "The readings allow two answers: {one} at the feed, which is used because it is nearer to the prediction, or {other}. Before you cut anything, read R + jX, or the SWR at {frequency}: that will decide.",
            one=Impedance(found.feed_impedance(found.correction)),
            other=Impedance(found.feed_impedance(other)),
            frequency=Quantity(_deciding_frequency(found, other), "Hz", 5),
        ),
    )


def _is_far_detuned(found: Fit) -> bool:
    """The fit shares a detuning between the length and the leads, so those two are judged together."""
    standing, correction = found.standing, found.correction
    likely = _LIKELY_TOWER_LENGTH if standing.setup.is_tower and correction.length > 0 else LIKELY_LENGTH
    by_length = abs(correction.length) / (likely * standing.scale("length"))
    by_leads = abs(correction.reactance) / max(LIKELY_LENGTH * abs(standing.predicted.slope), 30.0)
    if standing.hides_its_loss:
        sizes = (getattr(correction, cause) / standing.usual(cause, False) for cause in ("length", "reactance"))
        by_length, by_leads = (abs(size) / _LIKELY_SIZES for size in sizes)
    return (
        max(abs(correction.coil), abs(correction.base_coil)) > _LIKELY_COIL
        or abs(correction.capacitance) > _LIKELY_STRAY * standing.scale("capacitance")
        or by_length + by_leads > 1
    )


def _capacitance_lacking(found: Fit) -> float:
    """As a share of the antenna's own, once the base coils' error is allowed for."""
    gap = (found.feed_impedance(replace(found.correction, base_coil=0.0)) - found.feed_impedance(Correction())).imag
    return gap / (found.standing.solution.antenna_impedance.imag + gap)


def cautions(found: Fit) -> Iterator[Finding]:
    standing = found.standing
    gap = found.feed_impedance(found.correction) - found.feed_impedance(Correction())
    if found.other_answer:
        yield _two_answers(found, found.other_answer)
    if _is_far_detuned(found) and not few_on_grass(standing.setup):
        yield caution(
            "reactance-disbelieved",
            subjects.READINGS,
            _(
                "The readings put the reactance {gap} from the prediction, which is too much to believe. Before you cut anything, look for a wrong dimension or coil in the design, a missing choke on the feed line, or a bad joint.",
                gap=Quantity(abs(gap.imag), "Ω", 3),
            ),
        )
    elif standing.is_short and (lacking := _capacitance_lacking(found)) > _LIKELY_LACK:
        yield caution(
            "reactance-disbelieved",
            subjects.READINGS,
            _(
                "The readings mean {share} less capacitance than calculated, and surroundings only add to it. Check the coil and the wires' lengths.",
                share=Quantity(lacking, "%", 2),
            ),
        )
    yield from _about_the_resistance(found, gap.real)


def _about_the_resistance(found: Fit, more: float) -> Iterator[Finding]:
    """`more` is at the feed. On a shunt feed, more loss may well lower the resistance there."""
    standing, loss, solution = found.standing, found.correction.loss, found.standing.solution
    predicted = solution.feed_resistance_ohm
    sizes = {"read": Quantity(predicted + more, "Ω", 3), "predicted": Quantity(predicted, "Ω", 3)}
    ohms = Quantity(loss, "Ω", 3)
    at_the_feed, to_earth = (
        _("{ohms} more loss at the feed", ohms=ohms),
        _("{ohms} more loss in the way to earth", ohms=ohms),
    )
    added = at_the_feed if standing.setup.wire_feed else to_earth
    surroundings = _LIKELY_SURROUNDINGS * max(solution.in_coils - solution.feed_reactance_ohm, 0.0)
    if loss > _LIKELY_GROUND + max(surroundings, standing.scale("loss") / 2):
        yield caution(
            "resistance-disbelieved",
            subjects.READINGS,
            _(
                "The readings give {read} at the feed, where {predicted} was predicted. That takes {loss}, which is too much to believe. Look for a bad joint, a missing choke on the feed line, or a wrong dimension in the design.",
                loss=added,
                **sizes,
            ),
        )
    elif loss > max(_LARGE_LOSS * standing.scale("loss"), surroundings):
        yield note(
            "large-loss",
            subjects.READINGS,
            _(
                "The readings give {read} at the feed, where {predicted} was predicted. That takes {loss}, which is large. The likely causes are a poor joint or ground connection, a feed line with no choke, and trees, buildings or other wires near the antenna.",
                loss=added,
                **sizes,
            ),
        )
    elif loss < 0.6 * standing.bounds("loss")[0] and -more > 0.1 * predicted:
        yield caution(
            "resistance-disbelieved",
            subjects.READINGS,
            _(
                "The readings mean {gap} less resistance than predicted, which leaves little loss. Look for a wrong dimension in the design, a missing choke on the feed line, or a cable that the readings do not name.",
                gap=Quantity(-more, "Ω", 3),
            ),
        )
