"""How to wind a variometer: the coil itself is the stator, and a small coil in series with it turns inside it.

L = L_stator + L_rotor + 2 M cos θ
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from monoreport.constants import MU_0
from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former

_NARROWEST = 0.05
"""Metres. A thinner stator has no room for a rotor and its shaft."""
_ROTOR_WIDTH, _ROTOR_LENGTH = 0.6, 0.55
"""Of the stator's tube. The rotor's diagonal then clears a wall of a twentieth of the diameter."""
_FEWEST_TURNS = 2


@dataclass(frozen=True)
class Rotor:
    former: Former
    turns: int
    henries: float
    """Of the rotor alone."""
    swing_h: float
    """2 M: what it adds in line with the stator, and takes away when it is turned over."""
    is_shared: bool = False
    """Whether several bands tap its stator. It then lies among the turns of the band that uses the fewest."""

    def covers(self, reach: tuple[float, float]) -> bool:
        """Whether it gives this range with no taps on the stator."""
        return 2 * self.swing_h >= reach[1] - reach[0]


def mutual(stator: Former, stator_turns: float, rotor: Former, rotor_turns: float) -> float:
    """M = µ₀ N₁ N₂ A₂ / √(l₁² + D₁²), from the field at the stator's centre."""
    area = math.pi * (rotor.diameter + rotor.wire) ** 2 / 4
    diagonal = math.hypot(stator_turns * stator.pitch, stator.diameter + stator.wire)
    return MU_0 * stator_turns * rotor_turns * area / diagonal


def rotor_for(stator: Former, turns_for: Callable[[float], float], henries: float, swing: float) -> Rotor | None:
    """The smallest that swings a coil of `henries` this far each way, or else the largest that fits.

    `turns_for` gives the stator's turns for an inductance.
    """
    if stator.diameter < _NARROWEST:
        return None
    former = replace(stator, diameter=math.floor(_ROTOR_WIDTH * stator.diameter * 200 + 1e-9) / 200)
    found = None
    for turns in range(_FEWEST_TURNS, int(_ROTOR_LENGTH * stator.diameter / stator.pitch) + 1):
        own = solenoid.inductance(former, turns)
        if own > henries / 4 or (found and found.swing_h >= swing):
            break
        found = Rotor(former, turns, own, 2 * mutual(stator, turns_for(henries - own), former, turns))
    return found
