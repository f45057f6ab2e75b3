"""The nearest shape that the closed forms can work, and how it differs from the design's."""

from dataclasses import replace

from monoreport.design.coil import Coil
from monoreport.design.model import Design
from monoreport.design.solved import SolvedAntenna, SolvedCoil
from monoreport.design.topload import Arms
from monoreport.text import Text, _

_NEAREST_TO_A_POLE = 1e-6


def _gain(coil: Coil, omega: float) -> float:
    """What a trap's capacitor multiplies its coil's reactance and current by: 1 / (1 − ω²LC)."""
    detuning = 1 - omega**2 * (coil.inductance or 0.0) * coil.capacitance
    return 1 / (detuning if abs(detuning) > _NEAREST_TO_A_POLE else _NEAREST_TO_A_POLE)


def plain(design: Design) -> Design:
    """Upright and fed in series, with the top load on its tip and at its true height, and each trap a reactance."""
    radiator = replace(design.radiator, lean=0.0, base=design.top_height - design.length)
    coils = (
        replace(c, inductance=(c.inductance or 0.0) * _gain(c, design.omega), capacitance=0.0, former=None)
        if c.capacitance
        else c
        for c in design.coils
    )
    top = design.top_load and replace(design.top_load, place=None)
    return replace(design, radiator=radiator, top_load=top, coils=tuple(coils))


def restored(design: Design, antenna: SolvedAntenna) -> SolvedAntenna:
    """The answer for the plain shape, as one for `design`."""
    coils, solved = [], []
    for given, worked, result in zip(design.coils, antenna.design.coils, antenna.coils, strict=True):
        coils.append(given if given.capacitance else worked)
        henries, gain = coils[-1].inductance or 0.0, abs(_gain(given, design.omega))
        solved.append(
            SolvedCoil(design.omega * henries, henries, result.current_share * gain) if given.capacitance else result
        )
    top = design.top_load
    if top and design.top_goal and antenna.design.top_load:
        top = top.resized(antenna.design.top_load.size)
    return replace(antenna, design=replace(design, top_load=top, coils=tuple(coils), goal=None), coils=tuple(solved))


def differences(design: Design) -> list[Text]:
    top, radiator = design.top_load, design.radiator
    found = (
        (
            radiator.base > 0.01 * design.length,
            _("It has no raised feed, and works this radiator as if it stood on the ground."),
        ),
        (radiator.lean, _("It works the leaning radiator as an upright one of the same length, which radiates more.")),
        (top and top.place is not None, _("It works the top load as if it were on the tip.")),
        (radiator.insulation or (isinstance(top, Arms) and top.insulation), _("It takes the wires as bare.")),
        (design.feed.shunt, _("It has no shunt feed, and works the same radiator fed across a base insulator.")),
        (design.supports, _("It leaves out the supports.")),
        (any(coil.capacitance for coil in design.coils), _("It works each trap as a coil of the same reactance.")),
    )
    return [text for applies, text in found if applies]
