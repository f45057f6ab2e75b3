"""The range in which efficiency and EIRP are likely to lie, where a Q or a loss is not known."""

from dataclasses import dataclass

from monoreport.formula.worksheet import Formula, Working
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils.set_of_coils import Windings
from monoreport.station.coils.winding import Winding
from monoreport.station.feed.cascade import FeedSystem
from monoreport.text import _

HIGHEST_EIRP = Formula("EIRP_max = EIRP * R_e / R_min", _("The EIRP is greatest where the loss is least."))
LOWEST_EIRP = Formula("EIRP_min = EIRP * R_e / R_max", _("It is least where the loss is greatest."))

_REAL_Q = 0.5
"""Formers, leads and nearby metal leave a coil as little as this share of its calculated Q."""
_FORMER_LOSS = 0.005
"""The self-capacitance's loss tangent, with a third of its field in PVC."""


@dataclass(frozen=True)
class Known:
    """What has been measured, and so has no range."""

    resistance: bool = False
    eirp: bool = False
    """By a current or a field, with the power left out."""
    doubt: float = 1.0
    """The factor by which the EIRP may be more than the readings give, where they cannot tell causes apart."""
    shortfall: float = 1.0
    """The factor by which it may be less."""
    coils: bool = False
    """Whether they are the owner's, as the steps leave them, so that no others are to be wound."""
    capacitors: tuple[tuple[str, float], ...] = ()
    """The connection and the farads of each fixed one that the owner was told to buy, the spares too."""


@dataclass(frozen=True)
class Likely:
    """Low, then high. Neither counts the match's loss."""

    efficiency: tuple[float, float]
    eirp_w: tuple[float, float]
    most_per_watt: float
    """The greatest EIRP for a watt at the feed."""
    doubt: float = 1.0

    @property
    def is_wide(self) -> bool:
        return self.efficiency[1] > 1.02 * self.efficiency[0]


def _q_range(solution: Solution, index: int, winding: Winding) -> tuple[float, float]:
    used = solution.coils[index].q
    if solution.setup.coils[index].has_a_known_q or not winding.former:
        return used, used
    # The current that circles through the self-capacitance, over the coil's own.
    circling = solution.setup.omega**2 * winding.inductance_h * winding.self_capacitance_f
    worst = 1 / (1 / (_REAL_Q * winding.estimated_q) + _FORMER_LOSS * circling)
    return min(used, worst), max(used, winding.estimated_q)


def _coil_losses(
    solution: Solution, index: int, windings: tuple[Winding, Winding], cut_down: bool
) -> tuple[float, float]:
    """The least and the greatest, of the coil as designed and as the match has it wound."""
    coil, qs = solution.coils[index], [q for each in windings for q in _q_range(solution, index, each)]
    share = min(windings[1].inductance_h / coil.inductance_h, 1.0) if cut_down and coil.inductance_h else 1.0
    return share * coil.loss_ohm * coil.q / max(qs), coil.loss_ohm * coil.q / min(qs)


def likely(
    system: FeedSystem,
    windings: Windings,
    worst_ground: float,
    eirp: float,
    known: Known,
    working: Working,
) -> Likely:
    """The high end has the best Q, and the ground as solved or stated."""
    solution = system.solution
    resistance, lost = solution.feed_resistance_ohm, solution.losses_ohm
    cut_down = system.efficiency_from_line > solution.efficiency * (1 + 1e-9)
    pairs = zip(windings.as_solved, windings.to_build, strict=True)
    coils = [_coil_losses(solution, index, pair, cut_down) for index, pair in enumerate(pairs)]
    least = resistance + min(sum(low for low, _high in coils) - lost.coils, 0.0)
    most = resistance + max(sum(high for _low, high in coils) - lost.coils + worst_ground - lost.ground, 0.0)
    if known.resistance:
        least = most = resistance
    most *= known.shortfall
    doubt = known.doubt * solution.setup.extra.doubt
    least = max(least / doubt, solution.radiation_resistance_ohm * (1 - 1e-15))
    if most - least < 1e-9 * resistance:
        return Likely((solution.efficiency,) * 2, (eirp, eirp), eirp / solution.setup.power)
    sheet = working.sheet("likely", EIRP=eirp, R_e=resistance)
    if known.resistance:
        lowest = _("The measured resistance, scaled for the greatest radiation that the readings allow.")
        highest = _("The same, scaled for the least radiation that the readings allow.")
    else:
        lowest = _("The feed resistance with the least likely loss, as with the best Q that the windings may have.")
        highest = _("The same with half the calculated Q, and the ground at its likely worst.")
    sheet.found("R_min", least, lowest)
    high = sheet.work(HIGHEST_EIRP)
    sheet.found("R_max", most, highest)
    radiation, low = solution.radiation_resistance_ohm, sheet.work(LOWEST_EIRP)
    eirps = (eirp, eirp * doubt) if known.eirp else (low, high)
    return Likely((radiation / most, min(radiation / least, 1.0)), eirps, high / solution.setup.power, doubt)
