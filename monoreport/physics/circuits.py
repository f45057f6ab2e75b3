"""Reactances and the parts that have them."""

from monoreport.formula.worksheet import Formula
from monoreport.text import _

COIL_REACTANCE = Formula("X_b = omega * L_b", _("The coil's reactance."))
COIL_INDUCTANCE = Formula("L_b = X_b / omega", _("The coil's inductance."))
SERIES_CAPACITOR = Formula(
    "C_s = 1 / (omega * X_e)", _("The antenna is inductive: this series capacitor cancels its reactance.")
)
SERIES_COIL = Formula("L_s = -X_e / omega", _("The antenna is capacitive: this series coil cancels its reactance."))
INSULATOR_SHARE = Formula(
    "i_a = 1 / sqrt((1 - omega * C_a * X_a)**2 + (omega * C_a * R_a)**2)",
    _("The base insulator's capacitance takes part of the feed current. The radiator gets this share."),
)
ACROSS_INSULATOR = Formula(
    "X_a = i_a**2 * (X_a - omega * C_a * (R_a**2 + X_a**2))",
    _("With it in parallel, the base presents this reactance."),
)
CAPACITANCE = Formula("C_e = -1 / (omega * X_a)", _("Without its base coils, the antenna acts as this capacitor."))
