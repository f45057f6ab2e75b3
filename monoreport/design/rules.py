"""The named limits that a design may ask to be checked against."""

from dataclasses import replace

from monoreport.design.model import Rule
from monoreport.text import _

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
