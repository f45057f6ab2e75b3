"""A former and a wire for a coil that has none."""

import math

from monoreport.physics.solenoid import Former, estimated_q, inductance, turns_for

# Sizes of drain pipe, and of wire and copper tube, in millimetres.
_TUBES = (10, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1600, 2500)
_WIRES = (1, 1.5, 2, 2.5, 3, 4, 6, 8, 10, 12, 15, 22, 28, 42, 54)
HEAT_PER_AREA = 600.0
"""Watts that a square metre of wire sheds in still air, some 40 K above it."""
VOLTS_PER_GAP = 1e6
"""Peak volts per metre between turns: a third of what breaks down dry air."""


def propose(henries: float, frequency: float, current: float, q: float) -> Former:
    """The thinnest wire that stays cool, holds its voltage and reaches `q`, on a tube about as wide as the winding is long.

    A very high `q` is not chased beyond three sizes past the first sound wire.
    """
    reactance, spare = math.tau * frequency * henries, 3
    for wire in (size / 1000 for size in _WIRES):
        formers = [Former(tube / 1000, wire, 2 * wire) for tube in _TUBES if tube / 1000 >= 6 * wire]
        former = next((f for f in formers if inductance(f, 1.5 * f.diameter / f.pitch) >= henries), formers[-1])
        turns, reached = turns_for(former, henries), estimated_q(former, henries, frequency)
        surface = math.pi**2 * wire * (former.diameter + wire) * turns
        cool = current**2 * reactance / reached <= HEAT_PER_AREA * surface
        if cool and math.sqrt(2) * current * reactance / turns <= VOLTS_PER_GAP * wire:
            if reached >= q or not spare:
                break
            spare -= 1
    return former
