"""The method manual, with figures that the engine draws."""

import math
from functools import cache

from monoreport.dossier import drawing, misprints
from monoreport.dossier.chapter import departures
from monoreport.dossier.composer import Composer, link
from monoreport.dossier.model import Document
from monoreport.dossier.plots import currents, patterns
from monoreport.dossier.sections import coverage, exposure, methods
from monoreport.handbook import coils, current, line, long, toploads, umbrella
from monoreport.handbook.solve import Handbook, solve
from monoreport.physics import solenoid
from monoreport.physics.materials import METALS, SOILS
from monoreport.read.load import loads
from monoreport.station.antenna import budget, radiated
from monoreport.station.antenna.solutions import by_handbook
from monoreport.station.feed import bandwidth, textbook
from monoreport.station.ratings import corona
from monoreport.text import Quantity, Text, _


@cache
def _example(rest: str, height: str = "15 m") -> Handbook:
    text = f"frequency: 1.83 MHz\nradiator: {{height: {height}, diameter: 2 mm}}\nground: {{resistance: 10}}\n{rest}"
    return solve(loads(text.encode(), "example").setups[0])


def _illustrate(out: Composer, anchor: str, caption: Text, example: Handbook) -> None:
    flows = _("Its current, with 100 W at 1.83 MHz and 10 Ω of ground loss.")
    out.show(
        out.figure(anchor, drawing.elevation(example.antenna.setup, 90, 58), caption, caption),
        out.figure(
            f"{anchor}-current", currents.against_height(by_handbook(example)), flows, _("Current against height.")
        ),
    )


def _corrected(out: Composer, *corrected: departures.Misprint) -> None:
    """So that no formula above is taken for the chapter's own."""
    for misprint in corrected:
        out.say(_("The chapter has a misprint here:"), link(f"misprints.html#{misprint.anchor}", misprint.title))


def _line(out: Composer) -> None:
    out.section("line", _("The radiator as a line"))
    out.say(
        _(
            "A vertical conductor over the ground behaves much like a transmission line that is open at the top. Shorter than a quarter wave it is a capacitor with a very small resistance in series, and loading is the art of cancelling the one and raising the other."
        ),
    )
    out.say(
        _(
            "The line's impedance depends on how slender the radiator is. The second form is used under top wires. A tapered radiator counts with the geometric mean of its radii, and a lattice with 0.42 of its face if it has three, or 0.59 if it has four."
        )
    )
    out.formulas(line.Z0, line.Z0_UNDER_WIRES)
    out.say(
        _(
            "Two rules then give every reactance: that of an open length, and that of a length which ends in $X_z$. They are applied from the top down, and each coil is added in series where it sits."
        )
    )
    out.formulas(line.OPEN, line.ENDED)
    usual, short, solved = (Quantity(x, "Ω") for x in misprints.short_radiator())
    out.say(
        _(
            "On a very short radiator the next form is the accurate one. For a 2 mm wire 10° tall at 1.83 MHz it gives {short}, the usual form {usual}, and the full-wave method {solved}. A design can set its own impedance with the key z0.",
            short=short,
            usual=usual,
            solved=solved,
        )
    )
    out.formulas(line.Z0_SHORT)

    out.section("area", _("Current and radiation resistance"))
    out.say(
        _(
            "The current follows a sine wave along each stretch of radiator. The area under it, divided by the feed current, is the effective height $h_e$, and that alone sets the radiation resistance of a short antenna. All currents and voltages are RMS unless they are called peak."
        )
    )
    out.formulas(current.RESISTANCE)
    out.say(
        _(
            "The constant 36.6 fits a quarter wave. For a short antenna other books give 40 ($beta$$h_e$)², which is 9 % more."
        ),
        methods.QUARTER_WAVE,
    )
    out.say(
        _(
            "Each loss is referred to the feed by the square of its share of the feed current. The efficiency is the radiation resistance over the sum of it and all losses."
        )
    )
    out.formulas(budget.COIL_LOSS, budget.EFFICIENCY, budget.FEED_CURRENT)


def _loading(out: Composer) -> None:
    out.section("coils", _("Loading with a coil"))
    out.say(
        _(
            "A coil at the base cancels the reactance and changes nothing else: the current keeps its triangular shape, and the radiation resistance stays that of the bare radiator."
        )
    )
    out.formulas(coils.BASE_COIL, current.BARE)
    _illustrate(out, "base-coil", _("A monopole with a base coil."), _example("coils: {at: base}"))
    out.say(
        _(
            "Higher up, with a length $A$ below it and $C$ above, the coil keeps the current nearly full along $A$. The radiation resistance rises, and so do the coil's size, loss and voltage. It stands for the length $B$ that the radiator lacks."
        )
    )
    out.formulas(coils.NEEDED_BELOW, coils.RAISED_COIL, coils.QUARTER_WAVE_REST, current.RAISED_COIL)
    _corrected(out, departures.RAISED_COIL)
    raised = _example("coils: {at: 7.5 m}")
    _illustrate(out, "raised-coil", _("A monopole with a coil at its centre."), raised)
    caption = _("The same current against electrical length.")
    out.show(out.figure("electrical", currents.against_electrical_length(raised), caption, caption))

    out.section("hats", _("Discs and spheres"))
    out.say(
        _(
            "A capacitance on top gives the current somewhere to go, so that it no longer falls to zero on the radiator. It stands for an extra height $H_prime$. A disc has a capacitance of its own, and more from facing the ground; a sphere has only its own."
        )
    )
    out.formulas(toploads.DISC_ISOLATED, toploads.DISC_FACING, toploads.SPHERE, toploads.HAT_LENGTHENING)
    _corrected(out, departures.DISC_CAPACITANCE, departures.PERMITTIVITY)
    out.say(
        _(
            "Howe's short cut takes the tangent of that angle as the angle itself. It is close for a small hat, and gives a disc 40 % too small at 60°. Dossiers show it only for comparison."
        )
    )
    out.formulas(*toploads.HOWE["disc"])
    _illustrate(
        out,
        "disc",
        _("A disc with the coil right under it."),
        _example("top_load: {type: disc, radius: 2 m}\ncoils: {at: top}"),
    )
    _illustrate(
        out,
        "sphere",
        _("A sphere with a base coil."),
        _example("top_load: {type: sphere, radius: 1 m}\ncoils: {at: base}"),
    )

    out.section("wires", _("Top wires"))
    out.say(
        _(
            "An inverted-L has one arm, a T two and a star more. Each is an open line over the ground. Arms shorter than $L_res$ need a coil as well, and longer ones a series capacitor."
        )
    )
    out.formulas(toploads.ARM_IMPEDANCE, toploads.ARM_LENGTHENING, toploads.RESONANT_LENGTH)
    _corrected(out, departures.RESONANT_LENGTH, departures.RESIDUAL_COIL)
    out.say(
        _(
            "A level wire and its image carry opposite currents, so the method gives them no radiation. A folded arm counts with its whole length, a sloping one at its mean height, and a flat top or a cage as one thicker wire. The radiation resistance is given by the first form if the arms alone resonate, and by the second with a base coil that stands for $B$."
        )
    )
    out.formulas(current.TOP_ALONE, current.TOP_AND_BASE_COIL)
    _corrected(out, departures.ANY_TOP_LOAD, departures.HAT_AND_COIL)
    _illustrate(
        out,
        "inverted-l",
        _("An inverted-L cut to resonance."),
        _example("top_load: {type: inverted-l, length: resonant}"),
    )
    _illustrate(out, "t", _("A T with a base coil."), _example("top_load: {type: t, length: 7 m}\ncoils: {at: base}"))

    out.section("umbrella", _("The umbrella"))
    out.say(
        _(
            "Ribs that slope down from the top need no second support. Their current runs against the mast's, so the factor $M$ on the bare radiation resistance has a peak. Any two of rib count, angle and best length fix the third. The method ignores that ribs shield each other."
        ),
        link("../tables/index.html", _("The umbrella tables show what that costs.")),
    )
    out.formulas(umbrella.FACTOR, umbrella.BEST_RATIO)
    ribs = "top_load: {type: umbrella, wires: 4, angle: 45, length: optimum}\ncoils: {at: base}"
    _illustrate(out, "umbrella", _("An umbrella with four ribs of the best length."), _example(ribs))

    out.section("long", _("Long monopoles"))
    out.say(
        _(
            "Past a quarter wave the area rule fails. The far field gives the resistance at the current's maximum instead, and that resistance damps the line."
        )
    )
    out.formulas(long.LOOP_RESISTANCE, long.ATTENUATION, long.RESISTANCE, long.REACTANCE)
    _corrected(out, departures.LONG_REACTANCE)
    out.say(
        _(
            "Up to a half wave the antenna is inductive, and a series capacitor tunes it. Near the half wave, which a real wire reaches some degrees early, the resistance is very high and little current enters the ground; an L network matches it over a narrow band. Beyond, it is capacitive: a series coil brings it to three quarters of a wave, or a tapped shunt coil tunes and matches it at once. High lobes then take power from the horizon, so a height just over the half wave is the easy one."
        )
    )
    _illustrate(
        out, "five-eighths", _("A five-eighths wave with its series coil."), _example("coils: {at: base}", "0.625 λ")
    )
    figures = []
    for anchor, height, caption in (
        ("225", "225°", _("The pattern at five eighths of a wave.")),
        ("270", "270°", _("The pattern at three quarters of a wave.")),
    ):
        pattern = _example("", height).antenna.pattern
        figures.append(
            out.figure(
                f"pattern-{anchor}",
                patterns.elevation([(pattern, 10 * math.log10(pattern.directivity), "")]),
                caption,
                caption,
            )
        )
    out.show(*figures)


def _station(out: Composer) -> None:
    out.section("fullwave", _("The full-wave solution"))
    out.say(
        _(
            "The closed forms can be 10 to 30 % off for thick radiators and many ribs, and more near a half wave. So every dossier also solves the real geometry by the method of moments, and its build sheet comes from that solution."
        )
    )
    out.say(
        _(
            "The current is piecewise linear, on segments that shorten toward ends and joints. Masts, discs and spheres are solid surfaces, and other wires are thin. The feed and each coil act across a gap of stated width, because a gap of no width would have infinite capacitance. A coil is a pure impedance with no length of its own, and a lattice is its equivalent round mast, which understates its loss."
        )
    )
    out.say(
        _(
            "Two checks come with each solution: the change on a mesh twice as fine, and the power in the far field against the power put in. They measure the arithmetic, not the site. Trees, buildings and wet insulators all lower the resonance, so leave room to tune."
        )
    )
    metals = [
        (m.name, Quantity(m.conductivity, "S/m"), Quantity(m.permeability)) for m in METALS.values() if not m.perfect
    ]
    out.table(
        "metals", _("The conductors."), (_("Material"), _("Conductivity"), _("Relative permeability")), metals, "lrr"
    )

    out.section("ground", _("Ground loss"))
    out.say(
        _(
            "A stated resistance always wins, and is added to the impedance over perfect ground. Otherwise radials and rods are solved with the antenna, in and over uniform soil, by Sommerfeld's integrals. The soil then moves the reactance too, and radials under a lopsided top load carry unequal currents."
        )
    )
    out.say(
        _(
            "A change in feed resistance is not all heat. So the efficiency is the power that reaches the sky, over what the same antenna would send there from a lossless ground connection over the same soil. It stops at the value for perfect ground; a large screen goes on raising the gain, by improving the reflection. Trees and buildings are left out, so on a real site the loss is a lower bound."
        )
    )
    soils = [(soil.name, Quantity(soil.conductivity, "S/m"), Quantity(soil.permittivity)) for soil in SOILS.values()]
    out.table("soils", _("The named soils."), (_("Soil"), _("Conductivity"), _("Relative permittivity")), soils, "lrr")
    out.say(
        _(
            "Wet ground and desert are the wet and the very dry ground of ITU-R P.527. The others follow the ARRL Antenna Book's table of common types of earth. A real site may differ from its name by a factor of three or more."
        )
    )

    out.section("winding", _("Winding a coil"))
    out.say(
        _(
            "The inductance is that of a current sheet, with Nagaoka's coefficient for its length and Rosa's corrections for round wire. The loss is the skin effect plus the eddies that the other turns induce, scaled from Medhurst's factor to any skin depth; litz wire is worked strand by strand. Self-capacitance raises the inductance and lowers the Q. These hold for one layer of two turns or more. A stated Q wins over the estimate. A coil with neither counts with a Q of 200, and the likely range runs from half the calculated Q of its winding to all of it."
        )
    )
    out.say(
        _(
            "Medhurst's self-capacitance is that of a coil by itself, with one end grounded. A coil in the radiator is instead a wide tube along which the voltage builds up, in place of as much conductor. The charge on the antenna is solved with that tube and with the solver's lumped coil, and the difference is the capacitance put across the coil. A base coil is taken as the lowest part of the radiator, unless the mast is wider than it or it feeds a shunt; it then stands apart, and has Medhurst's capacitance. The former's dielectric is left out."
        )
    )
    out.formulas(
        solenoid.INDUCTANCE,
        solenoid.SOLID_LOSS,
        solenoid.QUALITY,
        solenoid.SELF_CAPACITANCE,
        solenoid.EFFECTIVE_INDUCTANCE,
    )

    out.say(
        _(
            "A winding's temperature is that of a steady carrier in still air at 25 °C. Its outer cylinder sheds about 20 W for each square metre and kelvin, by convection and radiation. There is a caution if its former would be too hot with 15 W instead."
        )
    )

    out.section("cascade", _("From the transmitter to the antenna"))
    out.say(
        _(
            "The tuner, the cable, the match, any given parts and the base coils are solved as one circuit. Each is a two-port with its losses. The antenna's voltage and current are carried through them to the transmitter, and a part's heat is the power that enters it less the power that leaves. The transmitter's power is net: forward less reflected."
        )
    )
    out.say(
        _(
            "A cable follows the telegrapher's equations. Its impedance and velocity give its inductance L and capacitance C per metre, and its matched loss gives its resistance R and conductance G. Then Z₀ = √((R + jωL) / (G + jωC)) and γ = √((R + jωL)(G + jωC)). A length l that delivers V and I takes V cosh γl + I Z₀ sinh γl volts, and I cosh γl + (V / Z₀) sinh γl amperes."
        ),
        _(
            "Z₀ is complex, and that decides the loss into a short antenna, where the usual formula for extra loss from SWR fails. Makers give no loss below 1 MHz, so there it is extrapolated. Current on the outside of the shield is left out."
        ),
    )

    out.section("match", _("Match, bandwidth and stress"))
    out.say(
        _(
            "Under an SWR of 1.5 no network is proposed. Otherwise the match is the practical L network with the least loss, unless the design asks for another kind, and the base coil serves as its series inductor. The first pair of formulas raises a resistance to the line's, and the second lowers one; the parts' own loss is then allowed for. The bandwidth is read from a sweep of the transmitter's SWR, in which each coil keeps its winding and its Q, and a tuner its setting."
        )
    )
    out.formulas(textbook.UP_SERIES, textbook.UP_SHUNT, textbook.DOWN_SHUNT, textbook.DOWN_SERIES, bandwidth.ANTENNA_Q)
    out.say(
        _(
            "Corona starts where the field at a free end breaks down the air. The estimate uses Peek's law at sea level in dry air; it takes a disc's edge as 1 mm in radius, and no bare end as blunter than 10 mm. Above half of that voltage there is a caution, for rain, dirt and thin air."
        )
    )
    out.formulas(corona.BREAKDOWN, corona.ONSET, corona.SPHERE_ONSET, corona.WIRE_ONSET)

    out.section("radiated", _("Radiated power"))
    out.say(
        _(
            "EIRP, ERP and EMRP describe one signal against three reference antennas, and they are easily confused. All are for the strongest direction over perfect ground. A limit in a dossier is cited from its rule, but only the regulator can say what applies to a station."
        )
    )
    out.formulas(radiated.EIRP, radiated.ERP, radiated.EMRP, radiated.FIELD)


def manual() -> Document:
    out = Composer()
    out.section("about", _("Two methods"))
    out.say(
        _(
            "Every dossier works its antenna twice. The handbook method is a set of closed forms from a Spanish textbook chapter on short and long monopoles: it can be followed with a calculator, and it shows why an antenna behaves as it does. The full-wave method is numerical, and more accurate."
        ),
        link("misprints.html", _("The chapter has misprints, which are set out on a page of their own.")),
    )
    for write in (_line, _loading, _station, coverage.manual, exposure.manual):
        write(out)
    out.glossary()
    return out.document(
        _("Reference"), _("The method"), _("How the figures in a dossier are found, and where they stop being true")
    )
