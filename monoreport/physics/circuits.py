"""Reactances and the parts that have them."""

from monoreport.formula.worksheet import Formula
from monoreport.text import _

COIL_REACTANCE = Formula("X_b = omega * L_b", _("The coil's reactance."))
COIL_INDUCTANCE = Formula("L_b = X_b / omega", _("The coil's inductance."))
SERIES_CAPACITOR = Formula(
    "C_s = 1 / (omega * X_e)", _("The antenna is inductive: this series capacitor cancels its reactance.")
)
SERIES_COIL = Formula("L_s = -X_e / omega", _("The antenna is capacitive: this series coil cancels its reactance."))
