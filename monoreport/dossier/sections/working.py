"""The steps from the solved antenna to the station's figures."""

import copy

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import words
from monoreport.dossier.composer import Composer
from monoreport.formula.worksheet import WorkedStep, Working
from monoreport.text import _


def _shows_nothing(step: WorkedStep, band: BandResult) -> bool:
    """The ends of a range or a band that has no width, and a least inductance of none."""
    station, name = band.station, step.result.name
    if step.part == "likely":
        return not station.likely.is_wide and station.likely.doubt == 1
    if name in ("f_1", "f_2", "B_2"):
        return not station.response.bandwidth_hz
    return name.startswith("L_min") and not step.result.value


def _worth_showing(out: Composer, band: BandResult) -> Working:
    whole = band.station.working
    shown = copy.copy(whole)
    shown.steps = [step for step in whole.steps if not _shows_nothing(step, band)]
    out.alias(*(step.result.anchor or "" for step in whole.steps if _shows_nothing(step, band)))
    return shown


def write(out: Composer, analysis: Analysis) -> None:
    station, setup = analysis.first.station, analysis.first.solved
    is_matched = station.system.match_kind != "none"
    coils = [index for index, winding in enumerate(station.windings.to_build) if winding.former and winding.buildable]
    unknown = [index for index in coils if analysis.first.is_winding_unknown(index)]
    coils = [index for index in coils if index not in unknown]
    matches = [("match-alternatives", _("The textbook's lossless matches"), ("match", "alternatives"))]
    topics = [
        *(matches if is_matched else ()),
        *((f"working-coil-{i + 1}", words.coil_name(setup, i), (f"coil-{i + 1}",)) for i in coils),
        ("working-stress", _("Voltages and currents"), ("stress",)),
        ("working-bandwidth", _("Bandwidth"), ("bandwidth",)),
        ("working-radiated", _("Radiated power"), ("radiated", "likely")),
        ("working-rules", _("Limits checked"), tuple(f"rule-{n + 1}" for n in range(len(station.rules)))),
    ]
    out.section("working", _("The station, worked"))
    out.alias(*(f"working-coil-{index + 1}" for index in unknown))
    out.say(
        _("These formulas go beyond the handbook's chapter, and take their values from the full-wave solution."),
        analysis.first.steps and _("This working is for the antenna as the readings show it, after the steps."),
    )
    working = _worth_showing(out, analysis.first)
    out.values("values", working, "allowance", *(part for _anchor, _title, parts in topics for part in parts))
    for anchor, title, parts in topics:
        if any(step.formula and step.part in parts for step in working.steps):
            out.heading(anchor, title)
            if "match" in parts:
                out.say(_("These are for comparison, and are not to be built as well."))
            out.steps(working, *parts)
        else:
            out.alias(anchor)
