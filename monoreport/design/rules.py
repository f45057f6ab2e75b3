"""The named limits that a design may ask to be checked against. `docs/rules.md` says how each was confirmed."""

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
    """The greatest radiated power, referred to a half-wave dipole."""
    channels: tuple[tuple[float, float], ...] = ()
    """Where only channels within `band` may be used: the lowest and highest frequency that counts as each one's centre."""
    field: float | None = None
    """The greatest field strength at `distance`, in volts per metre."""
    distance: float = 0.0
    """The distance from the feed at which `field` is the limit."""
    is_on_peaks: bool = False
    """Whether its limits on power hold on the crest of the modulation (PEP). Otherwise they hold for the carrier."""
    is_on_input: bool = False
    """Whether `power` is what the final stage may draw. Only its output is known, which is less."""

    def allows(self, frequency: float) -> bool:
        bands = self.channels or ((self.band,) if self.band else ())
        return not bands or any(low <= frequency <= high for low, high in bands)

    def concerns(self, frequency: float) -> bool:
        """Whether a frequency is allowed, or is so near a channel that it must be meant for it."""
        is_near = any(low - _CHANNEL_WIDTH <= frequency <= high + _CHANNEL_WIDTH for low, high in self.channels)
        return is_near or self.allows(frequency)

    @property
    def centres(self) -> tuple[float, ...]:
        return tuple((low + high) / 2 for low, high in self.channels)


_2200M = (135.7e3, 137.8e3)
_630M = (472e3, 479e3)
_60M = (5351.5e3, 5366.5e3)
_FCC_CENTRES = (5332e3, 5348e3, 5373e3, 5405e3)
_CHANNEL_WIDTH = 2.8e3
_ROUNDING = 1.0
"""In hertz. A signal may fill its channel, and a narrow one must be centred too, so there is no other allowance."""
_FCC_CHANNELS = tuple((centre - _ROUNDING, centre + _ROUNDING) for centre in _FCC_CENTRES)

_ITU_630M = _("ITU Radio Regulations 5.80A (2012)")
_FCC_60M = _("47 CFR 97.313(i) and 97.303(h) (February 2026)")
_SPAIN = _("Orden IET/1311/2013, annex I (BOE-A-2013-7624, July 2013)")
_UK = _("Ofcom's licence conditions, OFW611 (February 2024)")
_GERMANY = _("Amateurfunkverordnung, annex 1 (June 2024)")
_AUSTRALIA = _("Amateur Stations Class Licence 2023, schedule 2 (F2023L01648, February 2024)")


def _second_hand(remark: Text) -> Text:
    return _(
        "{remark} This limit is second-hand, and has not been confirmed at its source: check it before you transmit.",
        remark=remark,
    )


_HALVED_IN_SPAIN = _(
    "Paragraph 3.2 of the annex halves its limits in secondary bands, such as this one. Read to the letter, that leaves 0.5 W EIRP: ask the administration which holds."
)
_FULL_LICENCE = _second_hand(_("The rule is for the Full licence."))
_CLASS_A = _second_hand(_("The rule is for class A."))
_ADVANCED = _second_hand(_("The rule is for the Advanced qualification, and limits peak envelope power."))
_PART_15 = _(
    "The power limit is on the input of the final stage, which is more than the transmitter's output checked here. The length counts the radiator, its longest arm, the cable, and the ground lead from a raised feed. Add any cable or lead that the design does not give."
)
_FCC_630M = Rule(
    "fcc-630m",
    _("47 CFR 97.313(l) and 97.15(c)"),
    _630M,
    eirp=5,
    power=500,
    height=60,
    remark=_("In Alaska within 800 km of Russia the limit is 1 W EIRP. The power limit is peak envelope power."),
)

_AMATEUR = (
    Rule("itu-2200m", _("ITU Radio Regulations 5.67A (2007)"), _2200M, eirp=1),
    Rule("itu-630m", _ITU_630M, _630M, eirp=1, remark=_("An administration may allow up to 5 W EIRP.")),
    Rule(
        "itu-630m-5w",
        _ITU_630M,
        _630M,
        eirp=5,
        remark=_(
            "This holds only where the administration allows it, and more than 800 km from the countries that 5.80A lists. Elsewhere the limit is 1 W EIRP."
        ),
    ),
    Rule(
        "itu-60m",
        _("ITU Radio Regulations 5.133B (2015)"),
        _60M,
        eirp=15,
        remark=_second_hand(_("Some countries of the Americas allow more.")),
    ),
    Rule(
        "fcc-2200m",
        _("47 CFR 97.313(k) and 97.15(c)"),
        _2200M,
        eirp=1,
        power=1500,
        height=60,
        remark=_("The power limit is peak envelope power."),
    ),
    _FCC_630M,
    replace(_FCC_630M, name="fcc-630m-alaska", eirp=1),
    Rule("fcc-60m", _FCC_60M, _60M, erp=9.15, remark=_second_hand(_("The limit is on peak envelope power."))),
    Rule(
        "fcc-60m-channels",
        _FCC_60M,
        (_FCC_CENTRES[0] - _CHANNEL_WIDTH / 2, _FCC_CENTRES[-1] + _CHANNEL_WIDTH / 2),
        erp=100,
        channels=_FCC_CHANNELS,
        remark=_second_hand(
            _(
                "The limit is on peak envelope power. The channels are 2.8 kHz wide and centred on 5332, 5348, 5373 and 5405 kHz: give the centre, not the dial frequency."
            )
        ),
    ),
    Rule("spain-2200m", _SPAIN, _2200M, eirp=1, remark=_HALVED_IN_SPAIN),
    Rule(
        "spain-630m",
        _SPAIN,
        _630M,
        eirp=1,
        remark=_(
            "{remark} More than 800 km from any African country, the annex gives 5 W in place of 1 W.",
            remark=_HALVED_IN_SPAIN,
        ),
    ),
    Rule("uk-2200m", _UK, _2200M, erp=1, remark=_FULL_LICENCE),
    Rule("uk-630m", _UK, _630M, eirp=5, remark=_FULL_LICENCE),
    Rule(
        "germany-2200m",
        _GERMANY,
        _2200M,
        erp=1,
        remark=_(
            "The rule is for class A. This limit was confirmed only in an earlier edition of the annex: check it before you transmit."
        ),
    ),
    Rule("germany-630m", _GERMANY, _630M, erp=1, remark=_CLASS_A),
    Rule("germany-60m", _GERMANY, _60M, erp=9.14, remark=_CLASS_A),
    Rule("australia-2200m", _AUSTRALIA, _2200M, eirp=1, remark=_ADVANCED),
    Rule("australia-630m", _AUSTRALIA, _630M, eirp=5, remark=_ADVANCED),
)
"""An amateur's power is peak envelope power. Where a text does not say so of its EIRP, that is the safe reading."""
_LICENCE_FREE = (
    Rule("fcc-lowfer", _("47 CFR 15.217"), (160e3, 190e3), power=1, length=15, remark=_PART_15, is_on_input=True),
    Rule("fcc-part15-am", _("47 CFR 15.219"), (510e3, 1705e3), power=0.1, length=3, remark=_PART_15, is_on_input=True),
)
RULES = {rule.name: replace(rule, is_on_peaks=True) for rule in _AMATEUR} | {rule.name: rule for rule in _LICENCE_FREE}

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
