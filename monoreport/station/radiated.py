"""Radiated power in each of its usual measures, and the limits that rules set on it."""

from dataclasses import dataclass
from typing import Literal

from monoreport.design.model import Arms, Design
from monoreport.design.rules import Rule
from monoreport.formula.worksheet import Formula, Working
from monoreport.station.budget import Solution
from monoreport.text import Quantity, Text, _

GAIN = Formula("G = 10 * log10(eta * D)", _("The gain is the directivity less the losses."))
EIRP = Formula("EIRP = D * P_r", _("EIRP compares the antenna with an isotropic radiator."))
ERP = Formula("ERP = EIRP / 1.64", _("ERP compares it with a half-wave dipole in free space."))
EMRP = Formula("EMRP = EIRP / 3", _("EMRP compares it with a short monopole on perfect ground."))
FIELD = Formula(
    "E = sqrt(30 * EIRP) / 1000", _("The field at 1 km in the strongest direction, with no loss along the ground.")
)
MOST_BY_EIRP = Formula("P_max = P * P_lim / EIRP", _("The feed power that just reaches the EIRP limit."))
MOST_BY_POWER = Formula("P_max = P_tx", _("The limit on transmitter power is the only one on power."))
MOST_BY_BOTH = Formula(
    "P_max = min(P_tx, P * P_lim / EIRP)", _("The feed power stops at whichever limit it meets first.")
)
MOST_CURRENT = Formula(
    "I_max = sqrt(P_max / R_e)", _("The antenna current at that power: the figure that an RF ammeter can check.")
)


@dataclass(frozen=True)
class Radiated:
    directivity: float
    gain_dbi: float
    eirp_w: float
    erp_w: float
    emrp_w: float
    field_1km_v_per_m: float


@dataclass(frozen=True)
class Limit:
    quantity: Literal["eirp", "power", "height", "length"]
    unit: str
    limit: float
    value: float

    @property
    def ok(self) -> bool:
        return self.value <= self.limit * (1 + 1e-9)


@dataclass(frozen=True)
class Verdict:
    rule: Rule
    in_band: bool
    limits: tuple[Limit, ...]
    max_power_w: float | None
    max_current_a: float | None

    @property
    def ok(self) -> bool:
        return self.in_band and all(limit.ok for limit in self.limits)


def radiated(solution: Solution, working: Working) -> Radiated:
    sheet = working.sheet("radiated", eta=solution.efficiency, P_r=solution.radiated_power_w)
    directivity = sheet.found(
        "D", solution.pattern.directivity, _("The directivity in the strongest direction, from the far field.")
    )
    return Radiated(directivity, *(sheet.work(formula) for formula in (GAIN, EIRP, ERP, EMRP, FIELD)))


def _conductor_length(design: Design) -> float:
    top = design.top_load
    if isinstance(top, Arms):
        return design.height + top.size
    return design.overall_height + (top.radius if top and top.kind == "disc" else 0.0)


def verdict(solution: Solution, eirp: float, index: int, working: Working) -> Verdict:
    design, rule = solution.design, solution.design.rules[index]
    sheet = working.sheet(f"rule-{index + 1}", P=design.power, EIRP=eirp, R_e=solution.feed_resistance_ohm)
    limits = (
        *([Limit("eirp", "W", rule.eirp, eirp)] if rule.eirp else []),
        *([Limit("power", "W", rule.power, design.power)] if rule.power else []),
        *([Limit("height", "m", rule.height, design.overall_height)] if rule.height else []),
        *([Limit("length", "m", rule.length, _conductor_length(design))] if rule.length else []),
    )
    power = current = None
    if rule.eirp or rule.power:
        sheet.give(P_lim=rule.eirp or 0.0, P_tx=rule.power or 0.0)
        power = sheet.work(MOST_BY_BOTH if rule.eirp and rule.power else MOST_BY_EIRP if rule.eirp else MOST_BY_POWER)
        current = sheet.work(MOST_CURRENT)
    return Verdict(rule, not rule.band or rule.band[0] <= design.frequency <= rule.band[1], limits, power, current)


LIMIT_NAMES = {"eirp": _("EIRP"), "power": _("Transmitter power"), "height": _("Height"), "length": _("Length")}


def breaches(verdict: Verdict) -> list[Text]:
    name = verdict.rule.name
    found = [] if verdict.in_band else [_("The frequency is outside the band of rule {rule}.", rule=name)]
    for limit in verdict.limits:
        if not limit.ok:
            values = {
                "quantity": LIMIT_NAMES[limit.quantity],
                "value": Quantity(limit.value, limit.unit),
                "limit": Quantity(limit.limit, limit.unit),
            }
            named = _("{quantity} is {value}, over the limit of {limit} in rule {rule}.", rule=name, **values)
            found.append(
                named
                if verdict.rule.band
                else _("{quantity} is {value}, over the design's own limit of {limit}.", **values)
            )
    return found
