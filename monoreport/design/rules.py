"""The named limits that a design may ask to be checked against."""

from dataclasses import dataclass, replace

from monoreport.text import Text, _


@dataclass(frozen=True)
class Rule:
    """Limits to check a station against; None where the rule sets none."""

    name: str
    source: Text
    band: tuple[float, float] | None = None
    eirp: float | None = None
    power: float | None = None
    height: float | None = None
    length: float | None = None
    remark: Text | None = None
    erp: float | None = None
    """Referred to a half-wave dipole."""
    channels: tuple[tuple[float, float], ...] = ()
    """Where only these parts of `band` may be used: the lower and upper edge of each."""

    def allows(self, frequency: float) -> bool:
        bands = self.channels or ((self.band,) if self.band else ())
        return not bands or any(low <= frequency <= high for low, high in bands)


_PART_15 = _(
    "The power limit is on the input of the final stage, which is more than the feed power checked here. The length counts the radiator and one arm; the feed line and the ground lead must be added."
)
_FCC_630M = Rule(
    "fcc-630m",
    _("47 CFR 97.313(l) and 97.15(c)"),
    (472e3, 479e3),
    eirp=5,
    power=500,
    height=60,
    remark=_("In Alaska within 800 km of Russia the limit is 1 W EIRP. The power limit is peak envelope power."),
)

RULES = {
    rule.name: rule
    for rule in (
        Rule(
            "fcc-2200m",
            _("47 CFR 97.313(k) and 97.15(c)"),
            (135.7e3, 137.8e3),
            eirp=1,
            power=1500,
            height=60,
            remark=_("The power limit is peak envelope power."),
        ),
        _FCC_630M,
        replace(_FCC_630M, name="fcc-630m-alaska", eirp=1),
        Rule(
            "itu-630m",
            _("ITU Radio Regulations 5.80A"),
            (472e3, 479e3),
            eirp=1,
            remark=_("An administration may allow up to 5 W EIRP."),
        ),
        Rule("fcc-lowfer", _("47 CFR 15.217"), (160e3, 190e3), power=1, length=15, remark=_PART_15),
        Rule("fcc-part15-am", _("47 CFR 15.219"), (510e3, 1705e3), power=0.1, length=3, remark=_PART_15),
    )
}
