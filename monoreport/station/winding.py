"""What to wind for each coil, and what the winding must stand."""

import math
from dataclasses import dataclass

from monoreport.formula.worksheet import Formula, Working
from monoreport.handbook.names import of_coil
from monoreport.physics import solenoid
from monoreport.physics.materials import COPPER
from monoreport.physics.solenoid import Former
from monoreport.station import formers
from monoreport.station.budget import Solution
from monoreport.text import Quantity, Text, _

DIAMETER = Formula("D_b = D_f + d", _("The current runs round the wire's centre line."))
LENGTH = Formula("l_b = N * p", _("The length of the winding."))
SELF_CAPACITANCE = Formula(
    "C_0 = 1e-10 * D_b * (0.1126 * l_b / D_b + 0.08 + 0.27 * sqrt(D_b / l_b))",
    _("Medhurst's fit gives the self-capacitance, with one end near ground."),
)
SELF_RESONANCE = Formula("f_s = 1 / (2 * pi * sqrt(L_b * C_0))", _("The coil resonates by itself at this frequency."))
HEAT = Formula("P_b = I_0**2 * R_b", _("The heat in the coil, with the carrier on."))
TURN_VOLTAGE = Formula("V_N = sqrt(2) * V_b / N", _("The peak voltage from one turn to the next."))
LEAST = Formula(
    "L_min = max(0, L_b - DeltaX / (omega * i_b**2)) / (1 + (f / f_s)**2)",
    _("The least inductance to provide for. Self-capacitance makes a coil seem larger than it is."),
)
MOST = Formula("L_max = L_b + DeltaX / (omega * i_b**2)", _("The greatest inductance to provide for."))

_SYMBOLS = "D_b D_f d p N l_b K_N k_s k_m L_w L_b X_b l_w Phi r_w Q_w C_0 f_s P_b R_b V_N V_b L_min L_max i_b"


@dataclass(frozen=True)
class Winding:
    """All zero, and with no former, for a coil that came out as zero."""

    former: Former | None = None
    proposed: bool = False
    turns: float = 0.0
    length_m: float = 0.0
    wire_length_m: float = 0.0
    q: float = 0.0
    """The Q that the losses use."""
    estimated_q: float = 0.0
    self_resonance_hz: float = 0.0
    heat_w: float = 0.0
    peak_volts_per_turn: float = 0.0
    inductance_range_h: tuple[float, float] = (0.0, 0.0)
    turns_range: tuple[float, float] = (0.0, 0.0)


def wind(solution: Solution, index: int, allowance: float, working: Working) -> Winding:
    """Work out one coil. `allowance` is the change in the antenna's reactance that it must be able to tune out."""
    design, coil = solution.design, solution.coils[index]
    if not coil.inductance_h:
        return Winding(q=coil.q)
    given = design.coils[index].former
    former = given or formers.propose(coil.inductance_h, design.frequency, coil.current_a, coil.q)
    own = of_coil(design, index, *_SYMBOLS.split())
    sheet = working.sheet(
        f"coil-{index + 1}", f=design.frequency, omega=design.omega, I_0=solution.feed_current_a, DeltaX=allowance
    )
    known = {"L_b": coil.inductance_h, "X_b": coil.reactance_ohm, "R_b": coil.loss_ohm, "V_b": coil.voltage_v}
    known["i_b"] = solution.antenna.coils[index].current_share
    sheet.give(**{own[name]: value for name, value in known.items()})
    sheet.give(**{own["D_f"]: former.diameter, own["d"]: former.wire, own["p"]: former.pitch})
    diameter = sheet.work(DIAMETER, **own)
    turns = solenoid.turns_for(former, coil.inductance_h)
    sheet.found(own["N"], turns, _("The turns, solved from the inductance formula below."))
    length = sheet.work(LENGTH, **own)
    if turns >= 1:
        sheet.found(
            own["K_N"],
            solenoid.nagaoka(length, diameter),
            _("Nagaoka's coefficient for this shape, from elliptic integrals."),
        )
        sheet.work(solenoid.ROUND_WIRE, **own)
        sheet.found(own["k_m"], solenoid.rosa(turns), _("Rosa's correction for this many turns."))
        sheet.work(solenoid.INDUCTANCE, **own)
    wire = sheet.work(solenoid.WIRE_LENGTH, **own)
    resistance = COPPER.wire_impedance(former.wire / 2, design.frequency).real
    sheet.found(own["r_w"], resistance, _("The resistance of the same copper wire, laid straight."))
    sheet.found(own["Phi"], solenoid.proximity(former, turns), _("The proximity factor, from Medhurst's table."))
    estimate = sheet.work(solenoid.QUALITY, **own)
    sheet.work(SELF_CAPACITANCE, **own)
    resonance, heat, volts, least, most = (
        sheet.work(f, **own) for f in (SELF_RESONANCE, HEAT, TURN_VOLTAGE, LEAST, MOST)
    )
    turns_range = (solenoid.turns_for(former, least), solenoid.turns_for(former, most))
    return Winding(
        former, not given, turns, length, wire, coil.q, estimate, resonance, heat, volts, (least, most), turns_range
    )


def cautions(winding: Winding, frequency: float, number: int) -> list[Text]:
    former, found = winding.former, []
    if former is None:
        return []
    if frequency > winding.self_resonance_hz / 3:
        found.append(
            _(
                "Coil {number} resonates by itself at {resonance}, under three times the working frequency. It will need fewer turns and lose more than calculated.",
                number=number,
                resonance=Quantity(winding.self_resonance_hz, "Hz", 3),
            )
        )
    if winding.turns < 2:
        found.append(
            _("Coil {number} has under two turns, where the winding formulas are only a guide.", number=number)
        )
    if winding.proposed:
        return found
    if winding.heat_w > 3 * formers.HEAT_PER_AREA * math.pi * former.wire * winding.wire_length_m:
        heat = Quantity(winding.heat_w, "W", 3)
        found.append(
            _(
                "Coil {number} will run hot with {heat} in it. Use thicker wire, or less power.",
                number=number,
                heat=heat,
            )
        )
    # Close-wound turns rely on their insulation; a kilovolt is taken as its limit.
    if winding.peak_volts_per_turn > max(formers.VOLTS_PER_GAP * (former.pitch - former.wire), 1e3):
        volts = Quantity(winding.peak_volts_per_turn, "V", 3)
        found.append(
            _(
                "Coil {number} may flash over with {volts} peak between turns. Widen the pitch.",
                number=number,
                volts=volts,
            )
        )
    return found
