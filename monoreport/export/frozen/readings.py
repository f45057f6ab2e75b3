"""What the readings added to an antenna, as the ordinary keys of a design."""

import math

from monoreport.design import limits
from monoreport.export.frozen.coils import Band
from monoreport.station.antenna.budget import Solution, calculated_losses
from monoreport.write.values import FARADS, OHMS, ROUGH, Pen
from monoreport.write.yaml_text import Group


def _share_of_losses(solution: Solution) -> float:
    """Of the calculated ones, where less was found."""
    added = solution.setup.extra.loss
    return max(1 + added / calculated_losses(solution.antenna), limits.LOSS_SHARE[0]) if added < 0 else 1.0


def _margin(band: Band) -> int:
    """In per cent, rounded up. The file states the likeliest losses and causes as fact, and must allow no more for it.

    The same holds for the Q of a coil that the match taps, which becomes a part of the feed.
    """
    station, factor = band.station, band.station.likely.doubt
    if band.is_measured or station.system.tapped_formers:
        factor = max(factor, station.eirp_margin)
    return math.ceil(100 * min(factor - 1 - ROUGH.tolerance, limits.RADIATION_MARGIN[1]))


def _write_losses(keys: Group, band: Band, pen: Pen) -> None:
    solution = band.station.solution
    setup, losses = solution.setup, keys.pop("losses", {})
    other = setup.other_loss + max(setup.extra.loss, 0.0)
    if setup.surroundings_known or other:
        pen.put(losses, "other", other, OHMS)
    for name, share in (("share", _share_of_losses(solution)), ("radiated", setup.extra.radiated_share)):
        losses.pop(name, None)
        if abs(share - 1) > ROUGH.tolerance:
            losses[name] = ROUGH.in_unit(share, "%")
    if margin := _margin(band):
        losses["margin"] = f"{margin} %"
    if losses:
        keys["losses"] = losses


def write_corrections(keys: Group, band: Band, pen: Pen) -> None:
    """The end effect is written as a band has it, at the left margin."""
    setup, feed = band.station.solution.setup, keys["feed"]
    extra = setup.extra
    _write_losses(keys, band, pen)
    capacitance = max(setup.feed.capacitance + extra.capacitance, 0.0)
    if capacitance or "capacitance" in feed:
        pen.put(feed, "capacitance", capacitance, FARADS)
    feed.pop("reactance", None)
    if extra.reactance:
        feed["reactance"] = pen.text(extra.reactance, OHMS)
    keys.pop("end_effect", None)
    if extra.length:
        keys["end_effect"] = pen.in_unit(extra.length, "m")
