"""The proposals side by side: what each gives, and what it costs."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from monoreport.constants import FOOT
from monoreport.design import geometry
from monoreport.dossier.key_figures import definitions, values
from monoreport.propose.choice import NAMES
from monoreport.propose.proposals import Proposal
from monoreport.text import NBSP, Quantity, Text, _, fixed, number, rounded_up

TOO_CLOSE_DB = 0.5
"""Calculated feed resistances are within about 12 % of measured ones, which is this much."""


def _length(size: float, in_feet: bool) -> object:
    return f"{number(size / FOOT, 3)}{NBSP}ft" if in_feet else Quantity(size, "m", 3)


def _top(proposal: Proposal) -> object:
    setup = proposal.analysis.first.solved
    if (top := setup.arms) is None:
        return "–"
    low, high = (_length(pick(top.lengths), setup.in_feet) for pick in (min, max))
    arms = f"{top.count} × {low if low == high else _('{least} to {most}', least=low, most=high)}"
    return _("{arms}, {count} wires", arms=arms, count=top.wires_per_arm) if top.bundle else arms


def _coil(proposal: Proposal) -> object:
    station, setup = proposal.analysis.first.station, proposal.analysis.first.solved
    if not setup.coils:
        return "–"
    size, height = Quantity(station.system.coil_henries(0), "H", 3), station.solution.coils[0].at_m
    if setup.coils[0].place:
        return _("{size} at {height}", size=size, height=_length(height, setup.in_feet))
    return _("{size} at the base", size=size)


def _radials(proposal: Proposal) -> object:
    sets = proposal.analysis.first.solved.ground.radials
    count = sum(len(each.laid) for each in sets)
    if not sets:
        return "–"
    return _("{count} elevated", count=count) if sets[0].is_elevated else _("{count} buried", count=count)


def figures(proposal: Proposal) -> dict[Text, object]:
    """One column of the comparison, by the names of its rows."""
    station, setup = proposal.analysis.first.station, proposal.analysis.first.solved
    in_the_air = setup.length + (sum(run.length for run, _n, _arm in geometry.placed(setup)) if setup.arms else 0)
    in_radials = sum(each.total_length for each in setup.ground.radials)
    volts = max(rating.peak_voltage_v for rating in station.ratings)
    band, power = proposal.analysis.first, definitions.stated_power(setup)
    rows: dict[Text, object] = {definitions.LOW_ANGLE_GAIN.label: values.shown(definitions.LOW_ANGLE_GAIN, band)}
    if proposal.needed_w:
        rows[definitions.POWER_AT_CAP.label] = values.shown(definitions.POWER_AT_CAP, band)
    return rows | {
        power.label: values.shown(power, band),
        definitions.HEIGHT.label: _length(setup.height, setup.in_feet),
        _("Top load"): _top(proposal),
        _("Coil"): _coil(proposal),
        _("Radials"): _radials(proposal),
        _("Wire in the air"): _length(in_the_air, setup.in_feet),
        _("Wire in radials"): _length(in_radials, setup.in_feet) if in_radials else "–",
        _("Highest peak voltage"): Quantity(rounded_up(volts), "V"),
        definitions.BANDWIDTH.label: values.in_brief(definitions.BANDWIDTH, band),
    }


def _lead_db(better: Proposal, worse: Proposal) -> float:
    if better.needed_w and worse.needed_w:
        return 10 * math.log10(worse.needed_w / better.needed_w)
    return better.gain_dbi - worse.gain_dbi


def remarks(ranked: Sequence[Proposal]) -> Iterator[Text]:
    for better, worse in pairwise(ranked):
        if (lead := _lead_db(better, worse)) < TOO_CLOSE_DB:
            yield _(
                "{first} and {second} are {lead} dB apart, which is too close to tell. Build the one that is easier.",
                first=NAMES[better.kind],
                second=NAMES[worse.kind],
                lead=fixed(lead, 1),
            )
    for each in ranked:
        if each.lowered_by:
            yield _("{kind}: {remark}", kind=NAMES[each.kind], remark=each.lowered_by)
    said: set[tuple[str, Text]] = set()
    for each in ranked:
        own = each.own_findings
        for finding in each.analysis.findings:
            if finding in own or (finding.code, finding.subject) not in said:
                yield _("{kind}: {remark}", kind=NAMES[each.kind], remark=finding.text)
        said |= {(finding.code, finding.subject) for finding in each.analysis.findings}
