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


_2200M = (135.7e3, 137.8e3)
_630M = (472e3, 479e3)
_60M = (5351.5e3, 5366.5e3)

_UNCONFIRMED = _("This limit is second-hand, and has not been confirmed at its source: check it against your licence.")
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
        Rule("itu-2200m", _("ITU Radio Regulations 5.67A"), _2200M, eirp=1),
        Rule("itu-630m-5w", _("ITU Radio Regulations 5.80A"), _630M, eirp=5),
        Rule("itu-60m", _("ITU Radio Regulations 5.133B"), _60M, eirp=15, remark=_UNCONFIRMED),
        Rule("fcc-60m", _("47 CFR 97.313(i)"), _60M, erp=9.15, remark=_UNCONFIRMED),
        Rule(
            "fcc-60m-channels",
            _("47 CFR 97.313(i)"),
            (5330.6e3, 5406.4e3),
            erp=100,
            channels=tuple((c - 1.4e3, c + 1.4e3) for c in (5332e3, 5348e3, 5373e3, 5405e3)),
            remark=_UNCONFIRMED,
        ),
        Rule("spain-2200m", _("BOE-A-2013-7624"), _2200M, eirp=1, remark=_UNCONFIRMED),
        Rule("spain-630m", _("BOE-A-2013-7624"), _630M, eirp=1, remark=_UNCONFIRMED),
        Rule("uk-2200m", _("Ofcom OFW611"), _2200M, erp=1, remark=_UNCONFIRMED),
        Rule("uk-630m", _("Ofcom OFW611"), _630M, eirp=5, remark=_UNCONFIRMED),
        Rule("germany-2200m", _("AFuV, Anlage 1"), _2200M, erp=1, remark=_UNCONFIRMED),
        Rule("germany-630m", _("AFuV, Anlage 1"), _630M, erp=1, remark=_UNCONFIRMED),
        Rule("germany-60m", _("AFuV, Anlage 1"), _60M, erp=9.14, remark=_UNCONFIRMED),
        Rule("australia-2200m", _("F2023L01648"), _2200M, eirp=1, remark=_UNCONFIRMED),
        Rule("australia-630m", _("F2023L01648"), _630M, eirp=5, remark=_UNCONFIRMED),
        Rule("fcc-lowfer", _("47 CFR 15.217"), (160e3, 190e3), power=1, length=15, remark=_PART_15),
        Rule("fcc-part15-am", _("47 CFR 15.219"), (510e3, 1705e3), power=0.1, length=3, remark=_PART_15),
    )
}

_OTHER_NAMES = {
    "fcc": ("us", "usa"),
    "spain": ("es",),
    "uk": ("gb", "ofcom"),
    "germany": ("de", "bnetza"),
    "australia": ("au", "acma"),
}
ALIASES = {
    other + name.removeprefix(authority): name
    for authority, others in _OTHER_NAMES.items()
    for name in RULES
    if name.startswith(f"{authority}-")
    for other in others
}
"""Other spellings, by country or regulator, each with its name in `RULES`."""
