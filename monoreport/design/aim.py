"""What an open coil or size is solved for: resonance, or the feed impedance that suits the parts behind it."""

import math
from collections.abc import Sequence
from typing import Literal

from monoreport.design.setup import Setup
from monoreport.physics import twoports
from monoreport.physics.parts import INDUCTOR_Q
from monoreport.physics.twoports import Part

Aim = Literal["resonance", "least SWR", "fewest parts"]

GOOD_SWR = 1.5
"""Under this, a network would gain less than it costs."""
WORTH_A_PART = 0.1
"""Nobody is asked for a part that lowers the SWR by less than this."""
_NEAR_THE_LINE = 1.2
"""The ratio of a resistance to the line's, within which nobody would climb a tower to better it."""


def _of(setup: Setup, is_matched: bool) -> Aim:
    feed = setup.feed
    if is_matched and (feed.tuning_parts or feed.match == "none" or setup.is_fed_in_a_loop):
        return "least SWR"
    # A designed match changes a base coil itself.
    has_base_coil = any(not coil.place and coil.inductance != 0 and not coil.is_fixed for coil in setup.coils)
    if has_base_coil or feed.tuning_parts or feed.shunt or setup.is_fed_in_a_loop:
        return "resonance"
    return "fewest parts" if feed.match == "shunt-coil" or (is_matched and feed.match in (None, "l")) else "resonance"


def of_coil(setup: Setup) -> Aim:
    """Of the coil that is open."""
    index = setup.resonant_coil
    if index is None or setup.coils[index].half_wave:
        return "resonance"
    return _of(setup, setup.coils[index].is_matched)


def of_size(setup: Setup) -> Aim:
    if setup.goal != "resonant" or setup.open_size == "frequency":
        return "resonance"
    return _of(setup, setup.is_size_matched)


def is_matched_by_its_shunt(setup: Setup, resistance: float) -> bool:
    """Whether a shunt feed with this resistance needs only a series part, as a gamma match does."""
    return setup.feed.shunt is not None and 1 / _NEAR_THE_LINE <= resistance / setup.line_impedance <= _NEAR_THE_LINE


def _way_to_source(setup: Setup) -> tuple[Sequence[Part], float]:
    """The given parts and the resistance behind them: the transmitter's, or the line's where a match is to follow."""
    feed = setup.feed
    if feed.match != "none":
        return setup.parts_in_place, setup.line_impedance
    return (*setup.parts_in_place, *filter(None, [feed.cable])), setup.transmitter.impedance


def swr(setup: Setup, feed: complex) -> float:
    """Through the given parts, of an antenna with this impedance at its feed."""
    parts, source = _way_to_source(setup)
    return float(twoports.swr(twoports.input_impedance(parts, feed, setup.frequency), source))


def conjugate_reactance(setup: Setup) -> float:
    """The feed reactance that cancels the one which the given parts present to it. The SWR is least near there."""
    parts, source = _way_to_source(setup)
    return twoports.conjugate_reactance(parts, source, setup.frequency)


def behind_shunt(setup: Setup, part: Part, resistance: float) -> tuple[float, float]:
    """The feed reactance that best suits one part across the line, and the SWR on the line then."""
    reactance = twoports.conjugate_reactance([part], setup.line_impedance, setup.frequency)
    seen = twoports.input_impedance([part], complex(resistance, reactance), setup.frequency)
    return reactance, float(twoports.swr(seen, setup.line_impedance))


def shunt_coil_reactance(line: float, resistance: float) -> float:
    """The feed reactance X that leaves one coil across the line to do the whole match.

    The coil cancels the susceptance −X/|Z|², and its loss adds 1/Q of that to the conductance R/|Z|².
    Their sum is 1/line where R² + X² = line (R − X/Q).
    """
    for_loss = line / (2 * INDUCTOR_Q)
    return -for_loss - math.sqrt(max(for_loss**2 + resistance * (line - resistance), 0.0))
