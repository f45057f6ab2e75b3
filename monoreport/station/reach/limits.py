"""A station against its rules. Limits on radiated power are checked at the high end of the likely range."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from monoreport.design.rules import Rule
from monoreport.design.setup import Setup
from monoreport.findings import Finding, PowerLimit, caution, over, sentences, subjects
from monoreport.formula.worksheet import Formula, Working
from monoreport.station.antenna.radiated import ERP
from monoreport.station.coils.winding import Winding
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.feed.drive import power_as_given
from monoreport.station.reach.exposure import Surroundings, field_at
from monoreport.station.reach.length import counted_length, length_of_every_wire
from monoreport.station.reach.likely import Known, Likely
from monoreport.text import Quantity, Text, _

Limited = Literal["eirp", "erp", "power", "height", "length", "field"]

FROM_ERP = Formula("P_lim = 1.64 * P_erp", _("The limit on ERP, as EIRP."))
PEAK_FROM_ERP = Formula("P_pk = 1.64 * P_erp", _("The limit on ERP, as EIRP."))
_ON_THE_CARRIER = _("The limit holds on the peaks of modulation, so this is what it leaves for the carrier.")
CARRIER_EIRP = Formula("P_lim = P_pk / (1 + m_a)**2", _ON_THE_CARRIER)
FROM_FIELD = Formula("P_lim = EIRP_max * (E_lim / E_d)**2", _("The limit on the field, as EIRP."))
MOST_BY_EIRP = Formula("P_max = P * P_lim / EIRP_max", _("The feed power that just reaches the EIRP limit."))
MOST_BY_POWER = Formula("P_max = eta_f * P_tx", _("The limit on transmitter power is the only one on power."))
MOST_BY_BOTH = Formula(
    "P_max = min(eta_f * P_tx, P * P_lim / EIRP_max)", _("The feed power stops at whichever limit it meets first.")
)
_AMMETER = _("The greatest antenna current: the figure that an RF ammeter can check, whatever the losses are.")
CURRENT_BY_EIRP = Formula("I_max = I_0 * sqrt(P_lim / EIRP)", _AMMETER)
CURRENT_BY_POWER = Formula("I_max = sqrt(P_max / R_e)", _("The antenna current at that power."))


@dataclass(frozen=True)
class RuleLimit:
    quantity: Limited
    unit: str
    limit: float
    value: float

    @property
    def is_on_radiation(self) -> bool:
        return self.quantity in ("eirp", "erp", "field")

    @property
    def headroom(self) -> float:
        """As a ratio of powers."""
        return (self.limit / self.value) ** (2 if self.quantity == "field" else 1)

    @property
    def ok(self) -> bool:
        return self.value <= self.limit * (1 + 1e-9)


@dataclass(frozen=True)
class RuleCheck:
    rule: Rule
    in_band: bool
    limits: tuple[RuleLimit, ...]
    max_power_w: float | None
    max_current_a: float | None
    loop_v_per_m: float | None = None
    """Where the field is limited: what a meter with a loop would read."""
    crest: float = 1.0
    """The powers that are checked, over the carrier's."""
    is_stopped_by_power: bool = False
    """Whether the limit on the transmitter's power comes before any on radiation. The current then goes with the loss."""

    @property
    def ok(self) -> bool:
        return self.in_band and all(limit.ok for limit in self.limits)


def verdict(
    system: FeedSystem, eirp: float, likely: Likely, around: Surroundings, index: int, working: Working
) -> RuleCheck:
    solution = system.solution
    setup, rule = solution.setup, solution.setup.rules[index]
    highest_eirp = likely.eirp_w[1]
    crest = setup.transmitter.peak_power_factor if rule.is_on_peaks else 1.0
    field, loop = field_at(around, rule.distance) if rule.field else (0.0, None)
    checks: tuple[tuple[Limited, str, float | None, float], ...] = (
        ("eirp", "W", rule.eirp, crest * highest_eirp),
        ("erp", "W", rule.erp, ERP(EIRP=crest * highest_eirp)),
        ("field", "V/m", rule.field, field),
        ("power", "W", rule.power, crest * system.transmitter_w),
        ("height", "m", rule.height, setup.overall_height),
        ("length", "m", rule.length, counted_length(setup)),
    )
    limits = tuple(RuleLimit(quantity, unit, limit, value) for quantity, unit, limit, value in checks if limit)
    sheet = working.sheet(
        f"rule-{index + 1}",
        P=setup.power,
        EIRP=eirp * likely.doubt,
        EIRP_max=likely.most_per_watt * setup.power,
        m_a=setup.transmitter.modulation,
        eta_f=system.feed_share,
    )
    if likely.doubt > 1 and (rule.eirp or rule.erp or rule.field):
        sheet.found("EIRP", eirp * likely.doubt, _("The greatest EIRP that the readings allow at this feed current."))
    sheet.give(R_e=solution.feed_resistance_ohm, I_0=solution.feed_current_a, P_erp=rule.erp or 0.0)
    carrier_w = (rule.power or 0.0) / crest
    if rule.power and crest > 1:
        sheet.found("P_tx", carrier_w, _ON_THE_CARRIER)
    else:
        sheet.give(P_tx=carrier_w)
    radiated = min(rule.eirp or math.inf, FROM_ERP(P_erp=rule.erp or math.inf))
    by_field = FROM_FIELD(EIRP_max=highest_eirp, E_lim=rule.field, E_d=field) if rule.field else math.inf
    power = current = None
    by_power = bool(rule.power)
    if min(radiated, by_field) < math.inf:
        if rule.field and by_field < radiated / crest:
            at_most = working.sheet(f"rule-{index + 1}", EIRP_max=highest_eirp, E_lim=rule.field)
            at_most.found("E_d", field, _("The electric field at the rule's distance, from the currents and charges."))
            radiated = at_most.work(FROM_FIELD)
        elif crest > 1:
            if radiated != rule.eirp:
                sheet.work(PEAK_FROM_ERP)
            sheet.give(P_pk=radiated)
            radiated = sheet.work(CARRIER_EIRP)
        elif radiated != rule.eirp:
            sheet.work(FROM_ERP)
        sheet.give(P_lim=radiated)
        power = sheet.work(MOST_BY_BOTH if rule.power else MOST_BY_EIRP)
        by_power = by_power and power == system.feed_share * carrier_w
        current = sheet.work(CURRENT_BY_POWER if by_power else CURRENT_BY_EIRP)
    elif rule.power:
        power, current = sheet.work(MOST_BY_POWER), sheet.work(CURRENT_BY_POWER)
    return RuleCheck(rule, rule.allows(setup.frequency), limits, power, current, loop, crest, by_power)


def current_to_set_by(verdicts: Iterable[RuleCheck], known: Known) -> float | None:
    """The greatest antenna current, where an ammeter can be trusted to keep the rules.

    Under a limit on power it cannot until the resistance is measured: with more loss, that current takes more power.
    """
    currents = {each.max_current_a: each for each in verdicts if each.max_current_a is not None}
    if not currents or (currents[min(currents)].is_stopped_by_power and not known.resistance):
        return None
    return min(currents)


LIMIT_NAMES = {
    "eirp": _("EIRP"),
    "erp": _("ERP"),
    "power": _("Transmitter power"),
    "height": _("Height"),
    "length": _("Length"),
    "field": _("Field strength"),
}


def limit_name(verdict: RuleCheck, limit: RuleLimit) -> Text:
    name = LIMIT_NAMES[limit.quantity]
    return _("{quantity} on modulation peaks", quantity=name) if verdict.crest > 1 and limit.unit == "W" else name


def channel_centres(rule: Rule) -> str:
    return "; ".join(str(Quantity(centre, "Hz")) for centre in rule.centres)


def _wrong_frequency(rule: Rule) -> Text:
    if rule.channels:
        return _(
            "The frequency is not the centre of a channel of rule {rule}. The centres are {centres}.",
            rule=rule.name,
            centres=channel_centres(rule),
        )
    return _("The frequency is outside the band of rule {rule}.", rule=rule.name)


def _subject(rule: Rule) -> Text:
    return _("rule {rule}", rule=rule.name) if rule.band else _("the design's own limits")


def _breach(verdict: RuleCheck, limit: RuleLimit) -> Finding:
    rule, quantity = verdict.rule, limit_name(verdict, limit)
    if limit.is_on_radiation:
        quantity = _("{quantity}, at the high end of its likely range,", quantity=quantity)
    values = {
        "quantity": quantity,
        "value": Quantity(limit.value, limit.unit),
        "limit": Quantity(limit.limit, limit.unit),
    }
    if rule.band:
        text = _("{quantity} reaches {value}, over the limit of {limit} in rule {rule}.", rule=rule.name, **values)
    else:
        text = _("{quantity} reaches {value}, over the design's own limit of {limit}.", **values)
    return over(f"rule-{limit.quantity}", "rules", _subject(rule), text)


def _by_every_wire(setup: Setup, rule: Rule) -> Iterator[Finding]:
    """Where a limit on length is met only because one arm stands for all."""
    if rule.length and counted_length(setup) <= rule.length * (1 + 1e-9) < (whole := length_of_every_wire(setup)):
        text = _(
            "The limit of {limit} in rule {rule} is met if only the longest path counts. The FCC has informally counted every spoke of a hat, and all the wires in the air make {length}. Shorten them, or ask which reading holds.",
            limit=Quantity(rule.length, "m"),
            rule=rule.name,
            length=Quantity(whole, "m", 3),
        )
        yield caution("rule-spokes", _subject(rule), text)


def findings(setup: Setup, verdict: RuleCheck) -> Iterator[Finding]:
    """What no change of power cures."""
    yield from _by_every_wire(setup, verdict.rule)
    if not verdict.in_band:
        yield over("rule-frequency", "rules", _subject(verdict.rule), _wrong_frequency(verdict.rule))
    yield from (_breach(verdict, limit) for limit in verdict.limits if limit.unit == "m" and not limit.ok)


def power_limits(system: FeedSystem, verdict: RuleCheck) -> Iterator[PowerLimit]:
    for limit in verdict.limits:
        if limit.unit == "m":
            continue
        values = {"quantity": limit_name(verdict, limit), "limit": Quantity(limit.limit, limit.unit)}
        if verdict.rule.band:
            name = _("{quantity}, limited to {limit} in rule {rule}", rule=verdict.rule.name, **values)
        else:
            name = _("{quantity}, limited to {limit}", **values)
        most, breach = system.solution.setup.power * limit.headroom, _breach(verdict, limit)
        remedy = _("Keep the power under {power}.", power=power_as_given(system, most))
        yield PowerLimit(name, most, replace(breach, text=sentences(breach.text, remedy)))


def above_stated_q(
    system: FeedSystem, windings: tuple[Winding, ...], verdicts: tuple[RuleCheck, ...]
) -> PowerLimit | None:
    """A stated Q is trusted, so say where a proposed winding could beat it and exceed a limit on radiated power."""
    solution = system.solution
    saved = sum(
        coil.loss_ohm * max(1 - coil.q / winding.estimated_q, 0.0)
        for coil, given, winding in zip(solution.coils, solution.setup.coils, windings, strict=True)
        if given.has_a_known_q and winding.proposed and winding.buildable
    )
    factor = 1 - saved / solution.feed_resistance_ohm
    radiated = [limit for verdict in verdicts for limit in verdict.limits if limit.is_on_radiation]
    if not radiated or factor >= 0.99:
        return None
    most = factor * solution.setup.power * min(limit.headroom for limit in radiated)
    text = _(
        "The power ceiling rests on the stated Q. The proposed winding may do better: with it, keep the power under {power}, or go by the antenna current.",
        power=power_as_given(system, most),
    )
    name = _("The limit on radiated power, if the proposed winding beats its stated Q")
    return PowerLimit(name, most, caution("stated-q", subjects.ANTENNA, text))
