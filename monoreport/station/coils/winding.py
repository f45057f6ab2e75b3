"""What to wind for each coil, and what the winding must stand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from monoreport.design.setup import Setup
from monoreport.findings import Finding, caution, note, sentences, subjects
from monoreport.formula.worksheet import Formula, Working, Worksheet
from monoreport.handbook.names import of_coil
from monoreport.physics import heating, solenoid
from monoreport.physics.current_sheet import nagaoka
from monoreport.physics.mounting import Mount
from monoreport.physics.solenoid import Former
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils import formers
from monoreport.station.coils.formers import Duty
from monoreport.station.coils.from_the_ground import is_tuned_from_the_ground
from monoreport.text import Quantity, _, number

DIAMETER = Formula("D_b = D_f + d", _("The current runs round the wire's centre line."))
STANDS_APART = Formula("C_N = C_0", _("The coil stands apart from the radiator, so all of that lies across it."))
LENGTH = Formula("l_b = N * p", _("The length of the winding."))
HEAT = Formula("P_b = I_b**2 * omega * L_b / Q", _("The heat in the coil, with the carrier on."))
TURN_VOLTAGE = Formula("V_N = sqrt(2) * I_b * omega * L_b / N", _("The peak voltage from one turn to the next."))
LEAST = Formula("L_min = max(0, L_b - DeltaX / (omega * i_b**2))", _("The least inductance to provide for."))
MOST = Formula("L_max = L_b + DeltaX / (omega * i_b**2)", _("The greatest inductance to provide for."))

_SYMBOLS = "D_b D_f d p N l_b K_N k_s k_m L_w L_b l_w Phi r_w r_p r_e Q Q_w Q_e C_0 C_N f_s P_b V_N I_b L_min L_max i_b"
_LONGEST_SHAPE = 12
"""Length over diameter, past which a design's own former is too thin."""


@dataclass(frozen=True)
class Winding:
    """All zero, and with no former, for a coil that came out as zero. A variometer has a former only if one is given."""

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
    buildable: bool = True
    inductance_h: float = 0.0
    """Effective at the frequency."""
    self_capacitance_f: float = 0.0
    """Medhurst's, of the coil by itself."""
    parallel_capacitance_f: float = 0.0
    """Across it in its place on the antenna, which is what the turns allow for."""
    temperature_c: float | None = None
    """With a steady carrier, in still air. None where there is no former."""

    @property
    def has_taps(self) -> bool:
        """A trap has none, and nor has a raised coil over a variometer."""
        return self.inductance_range_h[0] < self.inductance_range_h[1]

    @property
    def wire_to_buy_m(self) -> float:
        """For the whole range of the tap, and 5 % for leads."""
        return 1.05 * self.wire_length_m * self.turns_range[1] / self.turns


def turns_on(solution: Solution, index: int, former: Former, henries: float) -> float:
    """The turns on this former that act as this inductance, in the coil's place."""
    setup = solution.setup
    return solenoid.turns_for(former, henries, setup.frequency, setup.mount_of(setup.coils[index], former))


def duty(solution: Solution, index: int, henries: float) -> Duty:
    coil = solution.coils[index]
    return Duty.of(solution.setup, solution.setup.coils[index], henries, coil.current_a, coil.q)


def choose_former(solution: Solution, index: int, henries: float, chosen: Former | None) -> tuple[Former, bool]:
    """The design's former or else a proposed one, and whether one layer on it will do. `chosen` is one that the match or another band has."""
    coil, needs = solution.setup.coils[index], duty(solution, index, henries)
    if coil.former is None:
        return (chosen, formers.is_sound(chosen, needs)) if chosen else formers.propose(needs)
    turns = turns_on(solution, index, coil.former, henries)
    too_long = turns * coil.former.pitch > max(_LONGEST_SHAPE * coil.former.diameter, needs.longest / 2)
    return coil.former, turns <= 1.2 * (coil.turns or 0) or not (too_long or turns * coil.former.pitch > 3)


def _work_out(
    former: Former, turns: float, frequency: float, mount: Mount | None, sheet: Worksheet, own: dict[str, str]
) -> None:
    """The steps from the turns to the effective inductance and Q."""
    diameter = sheet.work(DIAMETER, **own)
    sheet.found(own["N"], turns, _("The turns, solved from the formulas below."))
    length = sheet.work(LENGTH, **own)
    if turns >= 1:
        sentence = _("Nagaoka's coefficient for this shape, from elliptic integrals.")
        sheet.found(own["K_N"], nagaoka(length, diameter), sentence)
        sheet.work(solenoid.ROUND_WIRE, **own)
        sheet.found(own["k_m"], solenoid.rosa(turns), _("Rosa's correction for this many turns."))
        if former.factor == 1:
            sheet.work(solenoid.INDUCTANCE, **own)
        else:
            sentence = _("The inductance at low frequency, with the factor that the design gives its former.")
            sheet.found(own["L_w"], solenoid.inductance(former, turns), sentence)
        sheet.work(solenoid.SELF_CAPACITANCE, **own)
    else:
        sheet.give(**{own["L_w"]: solenoid.inductance(former, turns), own["C_0"]: solenoid.self_capacitance(former, 1)})
    sheet.work(solenoid.SELF_RESONANCE, **own)
    if mount:
        sentence = _(
            "In its place on the radiator the winding adds this capacitance instead, by a solution for its charge. That is less the capacitance of the conductor that it replaces, so it may be negative."
        )
        sheet.found(own["C_N"], solenoid.parallel_capacitance(former, turns, frequency, mount), sentence)
    else:
        sheet.work(STANDS_APART, **own)
    sheet.check(solenoid.EFFECTIVE_INDUCTANCE, **own)
    sheet.work(solenoid.WIRE_LENGTH, **own)
    if former.litz:
        sentence = _("The loss of the strands, in their own field and the winding's.")
        sheet.found(own["r_e"], solenoid.resistance_per_metre(former, turns, frequency), sentence)
    else:
        straight = former.metal.wire_impedance(former.wire / 2, frequency).real
        sheet.found(own["r_w"], straight, _("The resistance of the coil's wire, laid straight."))
        sheet.found(
            own["r_p"],
            solenoid.eddy_resistance(former, frequency),
            _("The coil wire's eddy loss, from Bessel functions."),
        )
        sheet.found(own["Phi"], solenoid.proximity(former, turns), _("The proximity factor, from Medhurst's table."))
        sheet.work(solenoid.SOLID_LOSS, **own)
    sheet.work(solenoid.QUALITY, **own)
    sheet.work(solenoid.EFFECTIVE_Q, **own)


def _is_tuned_below(setup: Setup, index: int) -> bool:
    """Whether this is a raised coil that needs no taps, since one at the base does the tuning."""
    has_base_coil = any(coil.inductance and not coil.place for coil in setup.coils)
    return is_tuned_from_the_ground(setup) and bool(setup.coils[index].place) and has_base_coil


def wind(
    solution: Solution, index: int, henries: float, chosen: tuple[Former, bool], allowance: float, working: Working
) -> Winding:
    """Work out one coil at this inductance. `allowance` is the change in reactance that it must be able to tune out."""
    setup, coil, (former, buildable) = solution.setup, solution.coils[index], chosen
    own = of_coil(setup, index, *_SYMBOLS.split())
    turns = turns_on(solution, index, former, henries)
    sheet = working.sheet(f"coil-{index + 1}", f=setup.frequency, omega=setup.omega, DeltaX=allowance)
    given = {"D_f": former.diameter, "d": former.wire, "p": former.pitch, "L_b": henries, "Q": coil.q}
    given |= {"I_b": coil.current_a, "i_b": solution.antenna.coils[index].current_share}
    sheet.give(**{own[name]: value for name, value in given.items()})
    _work_out(former, turns, setup.frequency, setup.mount_of(setup.coils[index], former), sheet, own)
    heat = sheet.work(HEAT, **own)
    volts = sheet.work(TURN_VOLTAGE, **own)
    least = most = henries
    if not (setup.coils[index].is_trap or _is_tuned_below(setup, index)):
        least = sheet.work(LEAST, **own)
        most = sheet.work(MOST, **own)
    fewest, all_turns = (turns_on(solution, index, former, value) for value in (least, most))
    return Winding(
        former=former,
        proposed=setup.coils[index].former is None,
        turns=turns,
        length_m=sheet[own["l_b"]],
        wire_length_m=sheet[own["l_w"]],
        q=coil.q,
        estimated_q=sheet[own["Q_e"]],
        self_resonance_hz=sheet[own["f_s"]],
        heat_w=heat,
        peak_volts_per_turn=volts,
        inductance_range_h=(least, most),
        turns_range=(fewest, all_turns),
        buildable=buildable,
        inductance_h=henries,
        self_capacitance_f=sheet[own["C_0"]],
        parallel_capacitance_f=sheet[own["C_N"]],
        temperature_c=heating.winding_temperature(former, turns, heat),
    )


def as_variometer(solution: Solution, index: int, henries: float, allowance: float) -> Winding:
    """It exists, and nothing is known of its turns. The range is what it should cover, as for a winding."""
    coil, omega, share = solution.coils[index], solution.setup.omega, solution.antenna.coils[index].current_share
    given = {"L_b": henries, "DeltaX": allowance, "omega": omega, "i_b": share}
    return Winding(
        q=coil.q,
        heat_w=HEAT(I_b=coil.current_a, omega=omega, L_b=henries, Q=coil.q),
        inductance_range_h=(LEAST(**given), MOST(**given)),
        inductance_h=henries,
    )


def _beyond_its_range(solution: Solution, index: int, winding: Winding) -> Iterator[Finding]:
    reach = solution.setup.coils[index].range
    if reach is None or reach[0] * (1 - 1e-6) <= winding.inductance_h <= reach[1] * (1 + 1e-6):
        return
    text = _(
        "Coil {number} must be set to {needed}, but it covers only {low} to {high}. The figures here assume that setting.",
        number=index + 1,
        needed=Quantity(winding.inductance_h, "H", 3),
        low=Quantity(reach[0], "H", 3),
        high=Quantity(reach[1], "H", 3),
    )
    if winding.inductance_h > reach[1]:
        fixed = winding.inductance_h - sum(reach) / 2
        remedy = _("A fixed coil of about {size} in series would bring it to mid-range.", size=Quantity(fixed, "H", 2))
        text = sentences(text, remedy)
    yield caution("beyond-range", subjects.coil(index), text)


def _cannot_be_wound(solution: Solution, index: int, winding: Winding) -> Iterator[Finding]:
    if not winding.proposed:
        too_thin = _(
            "The former of coil {number} is too thin: the winding would be {length} long.",
            number=index + 1,
            length=Quantity(winding.length_m, "m", 2),
        )
        better, works = formers.propose(duty(solution, index, winding.inductance_h))
        if works:
            remedy = _(
                "Wind coil {number} instead as {turns} turns of {wire} wire, at a pitch of {pitch}, on a {tube} former ({core}).",
                number=index + 1,
                core=better.core.name,
                turns=number(math.ceil(turns_on(solution, index, better, winding.inductance_h))),
                **{
                    key: Quantity(size, "m")
                    for key, size in (("wire", better.wire), ("pitch", better.pitch), ("tube", better.diameter))
                },
            )
            too_thin = sentences(too_thin, remedy)
        yield caution("former-too-thin", subjects.coil(index), too_thin)
        if works:
            return
    yield caution(
        "no-winding",
        subjects.coil(index),
        _(
            "One layer of wire will not do for coil {number}: none that suits this antenna gives {size} and stands the power. Use a coil of several layers or sections, add top load, or lower the power.",
            number=index + 1,
            size=Quantity(winding.inductance_h, "H", 3),
        ),
    )


def needs_its_own(index: int) -> Finding:
    text = _(
        "The winding that serves the other bands will not do for coil {number} on this one. Give this band coils of its own.",
        number=index + 1,
    )
    return caution("no-winding", subjects.coil(index), text)


def cautions(solution: Solution, index: int, winding: Winding) -> Iterator[Finding]:
    former, count = winding.former, index + 1
    yield from _beyond_its_range(solution, index, winding)
    if former is None:
        return
    if not winding.buildable and winding.proposed and formers.propose(duty(solution, index, winding.inductance_h))[1]:
        yield needs_its_own(index)
        return
    if not winding.buildable:
        yield from _cannot_be_wound(solution, index, winding)
        return
    if solution.setup.frequency > formers.WELL_UNDER * winding.self_resonance_hz:
        # A raised coil has neither end grounded, and its turns rest on the resonance that it has in its place.
        setup, coil = solution.setup, solution.setup.coils[index]
        in_place = replace(coil, mount=setup.mount_of(coil, former)).resonance(former, winding.turns, setup.frequency)
        is_clear = coil.place and setup.frequency <= formers.WELL_UNDER * in_place
        yield (note if is_clear else caution)(
            "self-resonance",
            subjects.coil(index),
            _(
                "Coil {number} resonates by itself at {resonance}, under three times the working frequency. Its turns allow for that, but expect to trim them.",
                number=count,
                resonance=Quantity(winding.self_resonance_hz, "Hz", 3),
            ),
        )
    if winding.turns < 2:
        yield caution(
            "few-turns",
            subjects.coil(index),
            _("Coil {number} has under two turns, where the winding formulas are only a guide.", number=count),
        )
