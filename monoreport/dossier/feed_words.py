"""What the pages say of the way from the transmitter to the feed."""

import math

from monoreport.analysis import BandResult
from monoreport.dossier import words
from monoreport.dossier.composer import metres
from monoreport.physics import twoports
from monoreport.physics.cables import Cable
from monoreport.station.feed import names
from monoreport.station.feed.cascade import FeedSystem, Stage
from monoreport.station.feed.matches import GOOD_SWR
from monoreport.text import Quantity, Text, _, fixed, number

STAGES: dict[Stage, Text] = {
    "coils": _("Base coil"),
    "parts": _("Given parts"),
    "match": _("Match"),
    "cable": _("Cable"),
    "tuner": _("Tuner"),
}
_NOTABLE_SHARE = 0.95
"""Where less than this reaches the feed, the transmitter's power and the feed's are both given."""


def swr(ratio: float) -> str:
    return fixed(ratio, 1) if ratio < 10 else number(float(f"{ratio:.2g}"), 6)


def loses_notably(system: FeedSystem) -> bool:
    return system.feed_share < _NOTABLE_SHARE


def is_remote(system: FeedSystem) -> bool:
    """Whether the transmitter's SWR may differ from that at the match."""
    setup = system.solution.setup
    return bool(setup.feed.cable or setup.transmitter.tuner_q) or setup.transmitter.impedance != setup.line_impedance


def swr_on_cable(system: FeedSystem) -> float:
    """At the antenna's end, against the cable's own impedance."""
    line = system.solution.setup.feed.cable
    return float(twoports.swr(system.port("match").impedance, line.type.impedance)) if line else system.line_swr


def power(system: FeedSystem) -> Text:
    """At the place where the design gives it."""
    setup = system.solution.setup
    if setup.transmitter.power is None:
        return _("{power} at the feed", power=Quantity(setup.power, "W", 3))
    return _("{power} at the transmitter", power=Quantity(system.transmitter_w, "W", 3))


def cable(line: Cable, feet: bool) -> Text:
    kind = line.type.name or _("{impedance} line", impedance=Quantity(line.type.impedance, "Ω"))
    return _("{length} of {cable}", length=metres(line.length, feet, 3), cable=kind)


def parts(system: FeedSystem, stage: Stage) -> str:
    return "; ".join(map(str, names.all_described(system.parts(stage))))


def cable_loss(system: FeedSystem) -> Quantity:
    loss = 10 * math.log10(system.port("cable").power / system.line_w)
    return Quantity(round(loss, 2), "dB", 3 if loss >= 10 else 2)


def no_match(system: FeedSystem) -> Text:
    """What stands in place of a match's parts where it has none."""
    if system.line_swr > GOOD_SWR:
        return _("no match")
    return _("nothing more is needed") if system.solution.setup.feed.tuning_parts else _("not needed")


def tuner(system: FeedSystem) -> object:
    return parts(system, "tuner") or _("bypassed")


def least_swr(band: BandResult) -> Text:
    dip = band.station.least_swr
    values = {"swr": swr(dip.swr), "frequency": Quantity(dip.frequency_hz, "Hz", 4)}
    if dip.is_at_an_end:
        return _("the SWR is still falling at {frequency}, where it is {swr}", **values)
    return _("the SWR is least at {frequency}, where it is {swr}", **values)


def bandwidth(band: BandResult, digits: int = 3) -> str:
    response = band.station.response
    if not response.bandwidth_hz:
        return str(_("SWR over 2"))
    width = Quantity(response.bandwidth_hz, "Hz", digits)
    return f"> {width}" if response.open_ended else str(width)


def bandwidth_terms(band: BandResult) -> object:
    if not band.station.response.bandwidth_hz:
        return least_swr(band)
    return words.listed(
        _("for an SWR of 2 at the transmitter"), band.station.system.parts("tuner") and _("tuner left as set")
    )
