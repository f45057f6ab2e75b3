"""Which steps are the chapter's. Any other is our own addition, so a new formula counts as one until it is listed."""

from monoreport.formula.symbols import symbol
from monoreport.formula.worksheet import WorkedStep
from monoreport.handbook import coils, current, line, toploads, umbrella
from monoreport.physics import circuits
from monoreport.station.antenna import budget

_PRINTED = (
    line.Z0,
    line.Z0_UNDER_WIRES,
    line.OPEN,
    line.ENDED,
    coils.NEEDED_BELOW,
    coils.RAISED_COIL,
    coils.IN_SERIES,
    toploads.DISC_ISOLATED,
    toploads.DISC_FACING,
    toploads.HAT_LENGTHENING,
    *toploads.HOWE["disc"],
    toploads.ARM_IMPEDANCE,
    toploads.ARM_REACTANCE,
    toploads.ARM_LENGTHENING,
    toploads.RESONANT_LENGTH,
    umbrella.BEST_RATIO,
    umbrella.BEST_FACTOR,
    current.BARE,
    current.TOP_ALONE,
    current.RAISED_COIL,
    current.TOP_AND_BASE_COIL,
    budget.COIL_VOLTAGE,
)
"""Some of them with a misprint, or turned about."""

_IN_WORDS = (
    coils.QUARTER_WAVE_REST,
    umbrella.BEST_LENGTH,
    current.UMBRELLA,
    budget.EFFICIENCY,
    budget.FEED_CURRENT,
    budget.RADIATED,
)
_TAKEN_FOR_GRANTED = (
    line.WAVELENGTH,
    line.PHASE,
    line.OMEGA,
    line.ELECTRICAL_HEIGHT,
    toploads.HAT_REACTANCE,
    circuits.COIL_REACTANCE,
    circuits.COIL_INDUCTANCE,
    circuits.SERIES_CAPACITOR,
    circuits.SERIES_COIL,
)
_FORMULAS = frozenset((*_PRINTED, *_IN_WORDS, *_TAKEN_FOR_GRANTED))
_SUMS = ("X_b", "X_c", "X_e", "R_e")
"""Of parts in series, which the chapter gives in words. Their formulas are put together for each design."""


def is_an_addition(step: WorkedStep) -> bool:
    return step.formula not in _FORMULAS and symbol(step.result.name).entry not in _SUMS
