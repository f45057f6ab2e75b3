"""Where the power goes. Both methods end here, so their results have one shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from monoreport.design.model import Arms, Design
from monoreport.formula.worksheet import Formula, Worksheet
from monoreport.physics import farfield
from monoreport.physics.currents import Filaments, Profile
from monoreport.station.ground import ground_loss
from monoreport.station.solenoid import quality
from monoreport.text import Quantity, Text, _

COIL_REACTANCE = Formula("X_b = omega * L_b", _("The coil's reactance."))
COIL_INDUCTANCE = Formula("L_b = X_b / omega", _("The coil's inductance."))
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


@dataclass(frozen=True)
class CoilResult:
    at_m: float
    reactance_ohm: float
    inductance_h: float
    current_a: float
    voltage_v: float
    q: float
    loss_ohm: float


@dataclass(frozen=True, eq=False)
class Currents:
    mast: Profile
    arm: Profile | None
    """All arms together, or a solid hat."""
    filaments: Filaments
    radiating: Filaments
    """Those that the method counts in the far field."""


@dataclass(frozen=True, eq=False)
class Solution:
    """One method's answer. `design` has every solved value filled in."""

    design: Design
    radiation_resistance_ohm: float
    feed_resistance_ohm: float
    feed_reactance_ohm: float
    effective_height_m: float
    efficiency: float
    feed_current_a: float
    radiated_power_w: float
    losses_ohm: Losses
    coils: tuple[CoilResult, ...]
    currents: Currents
    sheet: Worksheet
    warnings: tuple[Text, ...]

    @cached_property
    def pattern(self) -> farfield.Pattern:
        return farfield.pattern(self.currents.radiating, self.design.beta)

    @property
    def feed_impedance(self) -> complex:
        return complex(self.feed_resistance_ohm, self.feed_reactance_ohm)

    @property
    def antenna_impedance(self) -> complex:
        """At the base insulator: the feed impedance without the base coils."""
        return self.feed_impedance - sum(complex(c.loss_ohm, c.reactance_ohm) for c in self.coils if c.at_m == 0)


def of_coil(design: Design, index: int, *symbols: str) -> dict[str, str]:
    """The worksheet's names for one coil's symbols: numbered from the base up, where there are several."""
    return {name: f"{name}__{index + 1}" if len(design.coils) > 1 else name for name in symbols}


def fixed_coil(design: Design, index: int, sheet: Worksheet) -> None:
    """Work out the reactance of a coil whose inductance is known."""
    own = of_coil(design, index, "X_b", "L_b")
    sheet.give(**{own["L_b"]: design.coils[index].inductance or 0.0})
    sheet.work(COIL_REACTANCE, **own)


def size_name(design: Design) -> str:
    """The worksheet's name for the top load's size."""
    return "L" if isinstance(design.top_load, Arms) else "r"


def start_sheet(name: str, design: Design) -> Worksheet:
    sheet = Worksheet(name)
    sheet.give(f=design.frequency, H=design.height, P=design.power, R_L=design.line_impedance)
    return sheet


def needs_capacitor(design: Design, reactance: float) -> Text:
    return _(
        "The antenna is already long, so no coil can resonate it and the coil is zero. It needs a series capacitor of {size}.",
        size=Quantity(1 / (design.omega * reactance), "F"),
    )


def settle(design: Design, sheet: Worksheet, currents: Currents, warnings: Sequence[Text]) -> Solution:
    """Finish a sheet that has R_r, R_c, X_e and h_e, and X_b, L_b and i_b for each coil."""
    sheet.part = "losses"
    ground = ground_loss(design, currents.filaments)
    if design.ground.resistance is None and design.ground.radials:
        sheet.found(
            "R_g", ground, _("The ground loss, integrated over the antenna's field on the soil and the radials.")
        )
    else:
        sheet.give(R_g=ground)
    sheet.give(R_o=design.other_loss)
    names = [of_coil(design, i, "R_b", "X_b", "L_b", "i_b", "I_b", "V_b", "Q") for i in range(len(design.coils))]
    for coil, own in zip(design.coils, names, strict=True):
        q = quality(coil, sheet[own["L_b"]], design.frequency)
        if coil.former and coil.q is None and sheet[own["L_b"]]:
            sheet.found(own["Q"], q, _("The Q estimated for this inductance on the design's former."))
        else:
            sheet.give(**{own["Q"]: q})
        sheet.work(COIL_LOSS if coil.height else BASE_COIL_LOSS, **own)
    parts = ["R_r", "R_g", *(own["R_b"] for own in names), "R_c", *["R_o"] * bool(design.other_loss)]
    sheet.work(Formula("R_e = " + " + ".join(parts), _("Radiation and losses add up to the feed resistance.")))
    for formula in (EFFICIENCY, FEED_CURRENT, RADIATED):
        sheet.work(formula)
    coils = []
    for coil, own in zip(design.coils, names, strict=True):
        current = sheet.work(COIL_CURRENT, **own) if coil.height else sheet["I_0"]
        voltage = sheet.work(COIL_VOLTAGE, **(own if coil.height else own | {"I_b": "I_0"}))
        reactance, inductance, q, loss = (sheet[own[name]] for name in ("X_b", "L_b", "Q", "R_b"))
        coils.append(CoilResult(coil.height, reactance, inductance, current, voltage, q, loss))
    return Solution(
        design=design,
        radiation_resistance_ohm=sheet["R_r"],
        feed_resistance_ohm=sheet["R_e"],
        feed_reactance_ohm=sheet["X_e"],
        effective_height_m=sheet["h_e"],
        efficiency=sheet["eta"],
        feed_current_a=sheet["I_0"],
        radiated_power_w=sheet["P_r"],
        losses_ohm=Losses(ground, sum((coil.loss_ohm for coil in coils), 0.0), sheet["R_c"], design.other_loss),
        coils=tuple(coils),
        currents=currents,
        sheet=sheet,
        warnings=tuple(warnings),
    )
