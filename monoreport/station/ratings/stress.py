"""The voltages that insulators and wire ends must stand."""

from dataclasses import dataclass

from monoreport.formula.worksheet import Formula, Working
from monoreport.station.antenna.budget import Solution
from monoreport.station.ratings import corona
from monoreport.text import _

BASE = Formula(
    "V_a = I_0 * sqrt(R_a**2 + X_a**2)", _("The base insulator holds the voltage of the antenna above any base coil.")
)
SHUNT_FOOT = Formula(BASE.equation, _("The voltage between the foot of the shunt wire and the ground."))
WIRE_FEED = Formula(BASE.equation, _("The voltage across the insulator in the fed wire."))
END = Formula("V_t = I_0 * Z_t", _("The voltage at the free end."))


@dataclass(frozen=True)
class Stress:
    base_voltage_v: float
    """RMS, on the base insulator."""
    end_voltage_v: float
    """RMS, at the free end that has most."""
    corona_peak_v: float
    """The peak voltage up to which the free ends keep their margin against corona."""
    corona_onset_v: float
    """The peak voltage that starts corona in dry air."""


def stresses(solution: Solution, end_potential: float, working: Working) -> Stress:
    sheet = working.sheet("stress", I_0=solution.feed_current_a, X_a=solution.antenna.antenna_reactance)
    sheet.found("R_a", solution.antenna_impedance.real, _("The feed resistance, less the loss of any base coil."))
    setup = solution.setup
    base = sheet.work(BASE if setup.is_base_fed else SHUNT_FOOT if setup.feed.shunt else WIRE_FEED)
    sheet.found("Z_t", end_potential, _("The potential of the free end, from the solved charges."))
    end = sheet.work(END)
    onset = corona.first_onset(setup)
    sheet.give(a_t=onset.radius, **({"l_t": onset.length} if onset.length else {}))
    sheet.work(corona.BREAKDOWN)
    starts_at = sheet.work(onset.formula)
    return Stress(base, end, corona.MARGIN * starts_at, starts_at)
