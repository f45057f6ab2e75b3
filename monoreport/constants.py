"""Physical constants in SI units (CODATA 2018)."""

C0 = 299_792_458.0
EPSILON_0 = 8.8541878128e-12
MU_0 = 1 / (EPSILON_0 * C0**2)
ETA_0 = MU_0 * C0

FOOT, INCH = 0.3048, 0.0254
