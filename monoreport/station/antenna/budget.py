"""Where the power goes. Both methods end here, so their results have one shape."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from monoreport.design.setup import Setup
from monoreport.design.solved import SolvedAntenna
from monoreport.design.wires import places_of
from monoreport.formula.worksheet import Formula, Working
from monoreport.handbook.names import of_coil
from monoreport.physics import farfield
from monoreport.physics.circuits import CAPACITANCE
from monoreport.physics.currents import Currents
from monoreport.text import _

BASE_COIL_LOSS = Formula("R_b = X_b / Q", _("A base coil carries the whole feed current."))
COIL_LOSS = Formula(
    "R_b = i_b**2 * X_b / Q", _("The coil's loss counts by the square of its share of the feed current.")
)
EFFICIENCY = Formula("eta = R_r / R_e", _("The efficiency is the radiating share of that resistance."))
FEED_CURRENT = Formula("I_0 = sqrt(P / R_e)", _("The power sets the feed current."))
RADIATED = Formula("P_r = I_0**2 * R_r", _("This much power is radiated."))
COIL_CURRENT = Formula("I_b = abs(i_b) * I_0", _("The current in the coil."))
COIL_VOLTAGE = Formula("V_b = X_b * I_b", _("The voltage across the coil."))


@dataclass(frozen=True)
class Losses:
    ground: float
    coils: float
    conductor: float
    other: float
    loads: float = 0.0
    """The loss resistance of the loads in the further wires."""


@dataclass(frozen=True)
class CoilResult:
    """With one in each arm, the loss is that of them all, and the rest is that of the one with the most current."""

    at_m: float
    reactance_ohm: float
    inductance_h: float
    current_a: float
    voltage_v: float
    q: float
    loss_ohm: float
    arm_m: float | None = None
    """How far out along each arm."""
    count: int = 1


@dataclass(frozen=True)
class LoadResult:
    """A load in a further wire."""

    wire: int
    at_m: float
    resistance_ohm: float
    reactance_ohm: float
    current_a: float
    voltage_v: float
    loss_ohm: float
    """Referred to the feed."""


@dataclass(frozen=True, eq=False)
class Solution:
    """One method's answer, at the design's power."""

    antenna: SolvedAntenna
    feed_resistance_ohm: float
    efficiency: float
    feed_current_a: float
    radiated_power_w: float
    losses_ohm: Losses
    coils: tuple[CoilResult, ...]
    working: Working
    loads: tuple[LoadResult, ...] = ()

    if not TYPE_CHECKING:  # the released name
        design = property(lambda self: self.setup)

    @property
    def setup(self) -> Setup:
        """With every solved value filled in."""
        return self.antenna.setup

    @property
    def radiation_resistance_ohm(self) -> float:
        return self.antenna.radiation_resistance * self.setup.extra.radiated_share

    @property
    def feed_reactance_ohm(self) -> float:
        return self.antenna.feed_reactance

    @property
    def effective_height_m(self) -> float:
        return self.antenna.effective_height

    @property
    def is_resonant_alone(self) -> bool:
        """Without its base coils: whether its reactance is under a hundredth of its resistance."""
        return abs(self.antenna_impedance.imag) < 0.01 * self.antenna_impedance.real

    @property
    def capacitance_f(self) -> float | None:
        """Of the antenna without its base coils; None if it is inductive or resonant."""
        reactance = self.antenna.antenna_reactance
        return (
            CAPACITANCE(omega=self.setup.omega, X_a=reactance) if reactance < 0 and not self.is_resonant_alone else None
        )

    @property
    def currents(self) -> Currents:
        return self.antenna.currents

    @property
    def pattern(self) -> farfield.Pattern:
        return self.antenna.pattern

    @property
    def in_coils(self) -> float:
        """The reactance of the coils that load the antenna, referred to the feed. A trap is not one."""
        pairs = zip(self.setup.coils, self.antenna.coils, strict=True)
        return sum(solved.reactance * solved.current_share**2 for coil, solved in pairs if not coil.capacitance)

    @property
    def feed_impedance(self) -> complex:
        return complex(self.feed_resistance_ohm, self.feed_reactance_ohm)

    @property
    def antenna_impedance(self) -> complex:
        """At the base insulator: the feed impedance without the base coils."""
        return self.feed_impedance - sum(complex(c.loss_ohm, c.reactance_ohm) for c in self.coils if c.at_m == 0)


def calculated_losses(antenna: SolvedAntenna) -> float:
    """Of the ground, the conductors and `losses.other`, referred to the way to earth."""
    setup, referred = antenna.setup, antenna.earth_share**2
    ground = antenna.ground_loss / referred if antenna.ground_loss else setup.ground.resistance or 0.0
    return ground + antenna.conductor_loss / referred + setup.other_loss


def _within_its_losses(antenna: SolvedAntenna) -> SolvedAntenna:
    """Neither less loss nor more radiation can take more than the losses that there are."""
    extra = antenna.setup.extra
    if extra.loss >= 0 and extra.radiated_share <= 1:
        return antenna
    calculated = calculated_losses(antenna)
    loss = max(extra.loss, -calculated)
    most = 1 + (calculated + loss) * antenna.earth_share**2 / antenna.radiation_resistance
    possible = replace(extra, loss=loss, radiated_share=min(extra.radiated_share, most))
    return antenna if possible == extra else replace(antenna, setup=replace(antenna.setup, extra=possible))


def _loads(antenna: SolvedAntenna, feed_current: float) -> Iterator[LoadResult]:
    for load, share in zip(antenna.setup.loads, antenna.load_shares, strict=False):
        ohms, amperes = complex(load.impedance(antenna.setup.frequency)), share * feed_current
        yield LoadResult(
            load.wire, load.place, ohms.real, ohms.imag, amperes, amperes * abs(ohms), share**2 * ohms.real
        )


def power_budget(antenna: SolvedAntenna, working: Working) -> Solution:
    """Add the losses to a solved antenna, and put the power into it. The steps go into `working`."""
    antenna = _within_its_losses(antenna)
    setup = antenna.setup
    extra, other = setup.extra, setup.other_loss * antenna.earth_share**2
    sheet = working.sheet(
        "losses", P=setup.power, R_r=antenna.radiation_resistance, R_c=antenna.conductor_loss, R_o=other
    )
    ground = (setup.ground.resistance or 0.0) * antenna.earth_share**2
    if antenna.ground_loss is None:
        sheet.give(R_g=ground)
    elif not antenna.is_capped:
        ground = sheet.found(
            "R_g", antenna.ground_loss, _("The ground loss, from the full-wave solution in and over the soil.")
        )
    added, radiation = extra.loss * antenna.earth_share**2, antenna.radiation_resistance
    if extra.radiated_share != 1:
        sheet.found(
            "R_r", extra.radiated_share * radiation, _("The radiation resistance that the measured field shows.")
        )
        added += (1 - extra.radiated_share) * radiation
    if added:
        sheet.found("R_x", added, _("What the measurements add to the calculated losses."))
    names = [of_coil(setup, i, "R_b", "X_b", "i_b", "I_b", "V_b", "Q") for i in range(len(setup.coils))]
    for coil, solved, own in zip(setup.coils, antenna.coils, names, strict=True):
        sheet.give(**{own["X_b"]: solved.reactance, own["i_b"]: solved.current_share})
        q = coil.quality(solved.inductance, setup.frequency)
        if coil.former and coil.q is None and solved.inductance:
            sheet.found(own["Q"], q, _("The Q estimated for this inductance on the design's former."))
        else:
            sheet.give(**{own["Q"]: q})
        sheet.work(COIL_LOSS if coil.place else BASE_COIL_LOSS, **own)
    if in_loads := sum((load.loss_ohm for load in _loads(antenna, 1.0)), 0.0):
        sheet.found("R_w", in_loads, _("The loss in the loads of the further wires, referred to the feed."))
    parts = [
        "R_r",
        *([] if antenna.is_capped else ["R_g"]),
        *(own["R_b"] for own in names),
        *(["R_w"] if in_loads else []),
        "R_c",
        *(["R_o"] if setup.other_loss else []),
        *(["R_x"] if added else []),
    ]
    total = Formula("R_e = " + " + ".join(parts), _("Radiation and losses add up to the feed resistance."))
    resistance, efficiency, feed_current, radiated = map(sheet.work, (total, EFFICIENCY, FEED_CURRENT, RADIATED))
    coils = []
    for coil, solved, own in zip(setup.coils, antenna.coils, names, strict=True):
        if solved.greatest_share is not None and setup.copies(coil) > 1:
            sentence = _("The greatest current in the coil of any one arm.")
            current = sheet.found(own["I_b"], solved.greatest_share * feed_current, sentence)
        else:
            current = sheet.work(COIL_CURRENT, **own) if coil.place else feed_current
        voltage = sheet.work(COIL_VOLTAGE, **(own if coil.place else own | {"I_b": "I_0"}))
        q, loss = sheet[own["Q"]], sheet[own["R_b"]]
        coils.append(
            CoilResult(
                float(places_of(setup, coil)[0, 2]) if coil.place else 0.0,
                solved.reactance,
                solved.inductance,
                current,
                voltage,
                q,
                loss,
                coil.arm,
                setup.copies(coil),
            )
        )
    # More loss than calculated counts among the other losses. Less is shared among the estimates.
    more = max(extra.loss, 0.0) * antenna.earth_share**2
    other += more
    added -= more
    kept = (
        1 + added / (ground + antenna.conductor_loss + other)
        if added < 0 < ground + antenna.conductor_loss + other
        else 1.0
    )
    ground, conductor, other = (max(kept, 0.0) * each for each in (ground, antenna.conductor_loss, other))
    return Solution(
        antenna=antenna,
        feed_resistance_ohm=resistance,
        efficiency=efficiency,
        feed_current_a=feed_current,
        radiated_power_w=radiated,
        losses_ohm=Losses(ground, sum((c.loss_ohm for c in coils), 0.0), conductor, other + max(added, 0.0), in_loads),
        coils=tuple(coils),
        working=working,
        loads=tuple(_loads(antenna, feed_current)),
    )
