"""The distances to keep from the antenna, in words."""

from monoreport.analysis import Analysis, BandResult
from monoreport.constants import FOOT
from monoreport.station.reach.exposure import Distances, away
from monoreport.text import NBSP, Text, _, number, rounded_up

NAMES = {"fcc": "FCC", "icnirp": "ICNIRP", "eu": _("EU")}


def at_least(distance: float, feet: bool) -> str:
    shown = f"{number(rounded_up(distance))}{NBSP}m"
    return f"{shown} ({number(rounded_up(distance / FOOT), 3)}{NBSP}ft)" if feet else shown


def worst_band(analysis: Analysis) -> BandResult:
    return max(analysis.results, key=lambda band: band.station.exposure.governing.severity)


def clearance(analysis: Analysis) -> str:
    """The greatest of all the bands'."""
    greatest = max(band.station.exposure.keep_clear_m for band in analysis.results)
    return at_least(greatest, analysis.design.antenna.in_feet)


def out_of_reach(analysis: Analysis) -> float:
    """From the feed, to where no part that is live on any band can be touched; or 0."""
    return max(band.station.live_parts.reach_m or 0.0 for band in analysis.results)


def _why(analysis: Analysis, worst: Distances) -> Text:
    """What sets the distance."""
    name, is_named = NAMES[worst.standard], analysis.first.typed.exposure.is_named
    if out_of_reach(analysis) > worst.severity[0]:
        if is_named:
            return _("so that no live part is within reach. The {standard} limit is met there too.", standard=name)
        return _("so that no live part is within reach. All three limits on the field are met there too.")
    if is_named:
        return _("for the {standard} limit.", standard=name)
    return _("for the {standard} limit, the strictest of three.", standard=name)


def headline(analysis: Analysis) -> tuple[Text, str]:
    """For the summary: what to do, and the detail."""
    worst = worst_band(analysis).station.exposure.governing
    stations = [band.station for band in analysis.results]
    if worst.is_met_at_ground_level and not out_of_reach(analysis):
        action = _("The public limit is met everywhere at ground level")
    else:
        distance = at_least(max(each.exposure.to_post_m for each in stations), analysis.design.antenna.in_feet)
        action = _("Keep the public {distance}", distance=away(analysis.first.typed, distance))
    is_within = all((each.boundary_power_w or 0.0) >= each.solution.setup.power for each in stations)
    is_by_field = worst.severity[0] >= out_of_reach(analysis) and not worst.is_met_at_ground_level
    met = [_("It is met all along the plot's boundary.")] if is_within and is_by_field else []
    aloft = _("On a ladder, deck or roof, stay {distance} from the antenna.", distance=clearance(analysis))
    can_burn = any(each.live_parts.burns_anywhere for each in stations)
    burns = [_("Touching the base or a wire can burn: guard them.")] if can_burn else []
    if analysis.first.typed.ground.vehicle:
        aloft = _("The field at the seats is not calculated, and the body is no shield.")
        burns = [_("Touching the whip or the body from outside can burn.")] if can_burn else []
    return action, " ".join(map(str, (_why(analysis, worst), *met, aloft, *burns)))
