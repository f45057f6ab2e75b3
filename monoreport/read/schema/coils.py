"""The keys of the loading coils."""

from typing import Annotated, Literal

from monoreport.design import limits
from monoreport.physics.materials import CORES, METALS, Core, Metal
from monoreport.read import quantities, units
from monoreport.read.fields import SWITCH, above_soil, choice, quantity, whole
from monoreport.read.pitch import PITCH
from monoreport.read.places import Share, length_or_share
from monoreport.read.schema.base import FARADS, FINE_WIRE, METAL_NAMES, SOLVED, Keys, key, needs
from monoreport.text import _

_HALF_WAVE = dict.fromkeys(("halfwave", "mediaonda"), "half-wave")
_REAL_METAL = choice({name: metal for name, metal in METALS.items() if not metal.perfect}, METAL_NAMES)
_CORE = choice(
    CORES,
    dict.fromkeys(("fiberglass", "glass fibre", "grp", "g10", "fr4", "fibra de vidrio"), "fibreglass")
    | dict.fromkeys(("porcelain", "cerámica", "ceramica", "porcelana"), "ceramic")
    | {"teflon": "ptfe", "teflón": "ptfe", "aire": "air"},
)
_PART = quantity(units.THICKNESS, (limits.SHORTEST, 20.0))


class LitzKeys(Keys):
    model_config = needs("strands", "diameter")
    strands: Annotated[int | None, whole(2, limits.STRANDS, _("strands"))] = key(
        _("Strands"), _("How many strands the wire has.")
    )
    diameter: Annotated[float | None, FINE_WIRE] = key(_("Diameter"), _("The diameter of one strand's metal."))


class FormerKeys(Keys):
    model_config = needs("diameter")
    diameter: Annotated[float | None, _PART] = key(_("Diameter"), _("The outside diameter of the tube."))
    wire: Annotated[float | None, FINE_WIRE] = key(
        _("Wire diameter"), _("Diameter of the metal, or of a litz wire's whole bundle."), usual=True
    )
    pitch: Annotated[float | Literal["close"] | None, PITCH] = key(
        _("Pitch"),
        _("From centre to centre of the turns; or 6 tpi, 4 turns/cm or close. Default: twice the wire."),
        usual=True,
    )
    length: Annotated[float | None, _PART] = key(
        _("Winding length"), _("In place of pitch, for a coil whose turns are given.")
    )
    material: Annotated[Metal | None, _REAL_METAL] = key(_("Material"), _("The metal of the wire. Default: copper."))
    litz: LitzKeys | None = key(_("Litz wire"), _("Separately insulated strands, in place of solid wire."))
    core: Annotated[Core | None, _CORE] = key(
        _("Tube's material"), _("It sets the temperature that the winding may reach. Default: pvc.")
    )
    factor: Annotated[float | None, quantity(quantities.SHARE, limits.COIL_FACTOR)] = key(
        _("Inductance as found"), _("That of its turns, as a share of the calculated one. Readings find it.")
    )


class CoilKeys(Keys):
    at: Annotated[
        float | Literal["base", "top", "centre"] | None,
        above_soil(
            low=0.0,
            words={"base": "base", "bottom": "base", "0": "base", "top": "top", "tope": "top"}
            | dict.fromkeys(("centre", "center", "middle", "centro"), "centre"),
        ),
    ] = key(_("Position"), _("base (the default), centre, top, or a height."), usual=True)
    arm: Annotated[float | Share | None, length_or_share(limits.ARM_WAVELENGTHS)] = key(
        _("Out along each arm"),
        _("In place of at, for a coil in each top wire: a length from the radiator, or a percentage of the arm."),
    )
    capacitance: Annotated[float | None, FARADS] = key(
        _("Capacitance"), _("A capacitor across the coil, which makes it a trap.")
    )
    inductance: Annotated[float | str | None, quantity(units.INDUCTANCE, limits.INDUCTANCE, SOLVED | _HALF_WAVE)] = key(
        _("Inductance"),
        _(
            "A value, resonant to have it found (the default), matched for the lowest SWR through your parts, or half-wave."
        ),
        usual=True,
    )
    reactance: Annotated[float | None, quantity(units.RESISTANCE, limits.REACTANCE)] = key(
        _("Reactance"), _("The coil's reactance at the design's frequency, in place of inductance.")
    )
    turns: Annotated[float | None, quantity(units.NUMBER, limits.TURNS)] = key(
        _("Turns"), _("For a coil that exists: give its turns and its former in place of inductance.")
    )
    q: Annotated[float | None, quantity(units.NUMBER, limits.Q)] = key(
        _("Q"), _("Its reactance over its loss resistance. Default: from the former, or else 200.")
    )
    q_assumed: Annotated[bool | None, SWITCH] = key(
        _("The Q is assumed"), _("The limits on power then allow for a winding that does better.")
    )
    range: list[Annotated[float, quantity(units.INDUCTANCE, limits.INDUCTANCE)]] | None = key(
        _("Range of adjustment"), _("The least and the greatest inductance of a variometer or a roller.")
    )
    former: FormerKeys | None = key(_("Former"), _("The tube and the wire that the coil is wound with."), usual=True)
