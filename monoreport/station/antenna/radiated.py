"""Radiated power in each of its usual measures."""

import math
from dataclasses import dataclass

from monoreport.formula.worksheet import Formula, Working
from monoreport.station.antenna.budget import Solution
from monoreport.text import _

GAIN = Formula("G = 10 * log10(eta * D)", _("The gain is the directivity less the losses."))
EIRP = Formula("EIRP = D * P_r", _("EIRP compares the antenna with an isotropic radiator."))
ERP = Formula("ERP = EIRP / 1.64", _("ERP compares it with a half-wave dipole in free space."))
EMRP = Formula("EMRP = EIRP / 3", _("EMRP compares it with a short monopole on perfect ground."))
FIELD = Formula(
    "E = sqrt(30 * EIRP) / 1000", _("The field at 1 km in the strongest direction, with no loss along the ground.")
)


@dataclass(frozen=True)
class Radiated:
    directivity: float
    gain_dbi: float
    eirp_w: float
    erp_w: float
    emrp_w: float
    field_1km_v_per_m: float


def horizon_field_for_1kw(solution: Solution) -> float:
    """In V/m, at 1 km along perfect ground, with 1 kW at the feed: the better horizon of the elevation pattern.

    A lossless quarter wave has a gain of 3.28, and so √(30 × 3.28 × 1000 W) / 1000 m = 314 mV/m.
    """
    cut = solution.pattern.elevation_cut
    return math.sqrt(30 * solution.efficiency * max(cut[0], cut[-1]) * 1000) / 1000


def radiated(solution: Solution, working: Working) -> Radiated:
    sheet = working.sheet("radiated", eta=solution.efficiency, P_r=solution.radiated_power_w)
    directivity = sheet.found(
        "D", solution.pattern.directivity, _("The directivity in the strongest direction, from the far field.")
    )
    return Radiated(directivity, *(sheet.work(formula) for formula in (GAIN, EIRP, ERP, EMRP, FIELD)))
