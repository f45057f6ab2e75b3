"""The nearest shape that the closed forms can work, and how it differs from the design's."""

from dataclasses import replace

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.design.solved import SolvedAntenna, SolvedCoil
from monoreport.design.topload import Arms, Leg
from monoreport.handbook import arm_coils
from monoreport.text import Text, _

_NEAREST_TO_A_POLE = 1e-6


def _gain(coil: Coil, omega: float) -> float:
    """What a trap's capacitor multiplies its coil's reactance and current by: 1 / (1 − ω²LC)."""
    detuning = 1 - omega**2 * (coil.inductance or 0.0) * coil.capacitance
    return 1 / (detuning if abs(detuning) > _NEAREST_TO_A_POLE else _NEAREST_TO_A_POLE)


def _star_for_beams(setup: Setup) -> Arms | None:
    """With the highest beam's metal in four arms, or in two for one element or a boom alone. Its elements shield each other."""
    if not (beam := setup.highest_beam):
        return None
    count = 4 if beam.elements > 1 else 2
    length = min((beam.boom + beam.elements * beam.span) / count, beam.reach)
    return Arms("star", count, (Leg(length),), beam.radius, beam.material)


def plain(setup: Setup) -> Setup:
    """The shape that the closed forms work: any coils in the arms are moved to the top of the radiator."""
    return arm_coils.at_the_top(upright(setup))


def upright(setup: Setup) -> Setup:
    """Upright and fed in series, with the top load on its tip and at its true height, and each trap a reactance."""
    radiator = replace(setup.radiator, lean=0.0, base=setup.top_height - setup.length)
    coils = (
        replace(c, inductance=(c.inductance or 0.0) * _gain(c, setup.omega), capacitance=0.0, former=None)
        if c.capacitance
        else c
        for c in setup.coils
    )
    top = replace(setup.top_load, place=None) if setup.top_load else _star_for_beams(setup)
    return replace(setup, radiator=radiator, top_load=top, coils=tuple(coils))


def restored(setup: Setup, antenna: SolvedAntenna) -> SolvedAntenna:
    """The answer for the plain shape, as one for `setup`."""
    antenna, coils, solved = arm_coils.back_in_the_arms(upright(setup), antenna), [], []
    for given, worked, result in zip(setup.coils, antenna.setup.coils, antenna.coils, strict=True):
        coils.append(given if given.capacitance else worked)
        henries, gain = coils[-1].inductance or 0.0, abs(_gain(given, setup.omega))
        in_one = result.greatest_share and result.greatest_share * gain
        in_trap = SolvedCoil(setup.omega * henries, henries, result.current_share * gain, in_one)
        solved.append(in_trap if given.capacitance else result)
    top = setup.top_load
    if top and setup.top_goal and antenna.setup.top_load:
        top = top.resized(antenna.setup.top_load.size)
    return replace(antenna, setup=replace(setup, top_load=top, coils=tuple(coils), goal=None), coils=tuple(solved))


def differences(setup: Setup) -> list[Text]:
    top, radiator = setup.top_load, setup.radiator
    found = (
        (
            radiator.base > 0.01 * setup.length,
            _("It has no raised feed, and works this radiator as if it stood on the ground."),
        ),
        (radiator.lean, _("It works the leaning radiator as an upright one of the same length, which radiates more.")),
        (top and top.place is not None, _("It works the top load as if it were on the tip.")),
        (radiator.insulation or (setup.arms and setup.arms.insulation), _("It takes the wires as bare.")),
        (setup.feed.shunt, _("It has no shunt feed, and works the same radiator fed across a base insulator.")),
        (
            any(coil.is_in_arms for coil in setup.coils),
            _("It works the coils in the arms as coils at the top of the radiator, which add as much reactance there."),
        ),
        (setup.highest_beam and not top, _("It works the highest beam as a star of wires on the tip.")),
        (setup.highest_beam and top, _("It leaves out the beams.")),
        (setup.wires, _("It leaves out the further wires and their loads, so its figures may be far off.")),
        (setup.ground.vehicle, _("It has no vehicle, and works the whip as if it stood on perfect ground.")),
        (setup.supports, _("It leaves out the supports.")),
        (any(coil.capacitance for coil in setup.coils), _("It works each trap as a coil of the same reactance.")),
    )
    return [text for applies, text in found if applies]
