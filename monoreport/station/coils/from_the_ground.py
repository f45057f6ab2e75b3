"""An LF or MF antenna is tuned from the ground, so a raised coil comes with a fine adjustment at the base."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.findings import Finding, note, subjects
from monoreport.fullwave.solve import FullWave
from monoreport.fullwave.tuning import tune_on
from monoreport.text import Quantity, _, rounded_down, rounded_up

_TUNED_FROM_THE_GROUND_BELOW = 1.7e6
"""Hertz. Under the 160 m band an antenna is too sharp to keep its tuning, and too large to lower for each change of it."""
_SHARE_ALOFT = 0.85
"""The base coil has the rest, which is more than the tenth by which the weather may detune the antenna."""
_LEAST_SETTING = 0.2
"""Of a variometer's middle setting."""


def is_tuned_from_the_ground(setup: Setup) -> bool:
    """Whether a raised coil must leave the tuning to one at the base."""
    return setup.frequency < _TUNED_FROM_THE_GROUND_BELOW


def may_have_a_clip(setup: Setup, coil: Coil) -> bool:
    """Whether a coil with a `range` may be one with a sliding tap, and so is not to be called a variometer."""
    return bool(coil.range and coil.former) and not is_tuned_from_the_ground(setup)


def henries_aloft(resonant: float) -> float:
    """The fixed size of such a raised coil, from that at which it would resonate the antenna alone."""
    return rounded_down(_SHARE_ALOFT * resonant)


def needs_a_variometer(setup: Setup) -> bool:
    """Whether the base coil must be one, since a raised coil is out of reach and nothing else can be turned."""
    is_loaded_aloft = any(coil.place and not coil.capacitance for coil in setup.coils)
    return is_tuned_from_the_ground(setup) and is_loaded_aloft and not any(c.range for c in setup.coils)


@dataclass(frozen=True)
class BaseTuning:
    """What to advise where the design leaves all the tuning to a raised coil.

    It is another design, with another voltage at the base, so none of it goes among this one's parts.
    """

    index: int
    """Of that coil."""
    aloft_h: float
    setting_h: float
    """Of the variometer, at which the feed has the reactance that it had without it."""
    range_h: tuple[float, float]

    def findings(self) -> Iterator[Finding]:
        text = _(
            "A raised coil cannot be trimmed from the ground, and the weather will detune this antenna. It is better to make that coil {aloft}, and to tune with a variometer of {low} to {high} at the base. For their windings and ratings, give that coil this inductance, and add a resonant coil at the base.",
            aloft=Quantity(self.aloft_h, "H", 3),
            low=Quantity(self.range_h[0], "H"),
            high=Quantity(self.range_h[1], "H"),
        )
        yield note("tune-at-the-base", subjects.coil(self.index), text)


def base_tuning(given: Setup, solver: FullWave, henries: Sequence[float], detuning: float) -> BaseTuning | None:
    """`henries` has each coil as it is to be built, and `detuning` is the ohms to be tuned out either way."""
    index, tuned = given.resonant_coil, solver.tuned
    if index is None or not needs_a_variometer(given) or not all(coil.place for coil in given.coils):
        return None
    if given.coils[index].half_wave or given.coils[index].capacitance or not henries[index]:
        return None
    setup, aloft = solver.antenna.setup, henries_aloft(henries[index])
    smaller = setup.with_coil(index, replace(setup.coils[index], inductance=aloft, turns=None))
    setting = (tuned.impedance - tune_on(smaller, tuned.system).impedance).imag / setup.omega
    if setting <= 0:
        return None
    swing = detuning / setup.omega
    reach = rounded_down(max(setting - swing, _LEAST_SETTING * setting), 2), rounded_up(setting + swing)
    return BaseTuning(index, aloft, setting, reach)
