"""The parts of an antenna that burn when they are touched, and how far an arm must be kept from them.

`docs/exposure.md` gives the source of each figure.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from monoreport.design.plot import USUAL_CLEARANCE, Plot
from monoreport.design.wires import places_of
from monoreport.fullwave.currents import LiveWire
from monoreport.physics.arrays import Reals, norm, turned
from monoreport.physics.nearfield import Segments
from monoreport.station.antenna.budget import Solution
from monoreport.station.coils.winding import Winding
from monoreport.station.reach.exposure.conductors import leg_circles, outer_radii

ARM = 0.85
"""Metres that an adult reaches through a fence (ISO 13857)."""
OVERHEAD = USUAL_CLEARANCE
"""Metres above the soil from which a part is out of reach (ISO 13857)."""
_CONTACT_CURRENT = 0.02
"""Amperes: the public's limit on contact current above 100 kHz (1999/519/EC)."""
_BODY = 1500.0
"""Ohms, from a fingertip to the soil."""
BURNING_VOLTS = _CONTACT_CURRENT * _BODY
"""RMS. A part at less than this cannot drive that current through a body."""
BURNING_WATTS = _CONTACT_CURRENT**2 * _BODY
"""A transmitter of less than this cannot drive that current either, since the touch pulls the voltage down."""
_SLACK = 0.005
"""Metres, for rounding."""


@dataclass(frozen=True, eq=False)
class LiveParts:
    """The places on an antenna that are low enough to touch from the soil."""

    places: Reals
    """The x and y of each, from the feed; shape (places, 2)."""
    radii: Reals
    """How far the metal extends round each place."""
    burns_above_w: Reals
    """For each place, the carrier's power at the feed above which a touch burns."""
    feed_w: float
    """The design's own power."""
    burns_anywhere: bool
    """Whether a touch burns on any part at that power, however high the part is."""

    @property
    def _is_live(self) -> np.ndarray:
        return self.burns_above_w < self.feed_w

    @property
    def _reaches(self) -> Reals:
        """For each place, the distance from the feed at which it is just out of reach."""
        return norm(self.places) + self.radii + ARM

    @property
    def reach_m(self) -> float | None:
        """From the feed, to where every live part is out of reach. None where no part is both live and low."""
        return float(self._reaches[self._is_live].max()) if self._is_live.any() else None

    def reach_above(self, feed_w: float) -> float:
        """The same just above this power; or 0."""
        return float(self._reaches[self.burns_above_w <= feed_w].max(initial=0.0))

    def outline(self, bearings: Reals, spread: float) -> Reals:
        """The same on each of these anticlockwise bearings, or up to `spread` radians to either side of it.

        It is zero where a bearing comes within reach of nothing.
        """
        places, circles = self.places[self._is_live], self.radii[self._is_live] + ARM
        apart = abs((bearings[:, None] - np.arctan2(places[:, 1], places[:, 0]) + np.pi) % (2 * np.pi) - np.pi)
        along = norm(places) * np.cos(np.maximum(apart - spread, 0.0))
        half_chords_squared = circles**2 - (norm(places) ** 2 - along**2)
        leaves_at = np.where(half_chords_squared >= 0, along + np.sqrt(abs(half_chords_squared)), 0.0)
        return np.asarray(leaves_at.max(axis=1, initial=0.0))

    def power_at_fence(self, distance: float) -> float | None:
        """At the feed, the most at which nothing within reach of this fence burns. None where nothing is in reach."""
        return self._least_power(self._reaches > distance + 1e-9)

    def power_on_plot(self, plot: Plot) -> float | None:
        """The same for the plot's boundary."""
        low, high = plot.bounds
        inside_by = np.minimum(self.places - low, high - self.places).min(axis=1)
        return self._least_power(inside_by < self.radii + ARM - 1e-9)

    def _least_power(self, is_in_reach: np.ndarray) -> float | None:
        return float(self.burns_above_w[is_in_reach].min()) if is_in_reach.any() else None


def _low_pieces(wire: LiveWire) -> tuple[Reals, Reals]:
    """What is below `OVERHEAD` of each segment of each copy: its two ends, and its greatest potential per ampere."""
    nodes, volts = turned(wire.nodes, wire.angles[:, None]), abs(wire.potential)
    states = np.concatenate([nodes, volts[..., None]], axis=-1)
    pairs = np.stack([states[:, :-1], states[:, 1:]]).reshape(2, -1, 4)
    lower, upper = np.where((pairs[0, :, 2] <= pairs[1, :, 2])[:, None], pairs, pairs[::-1])
    is_low = lower[:, 2] < OVERHEAD - _SLACK
    lower, upper = lower[is_low], upper[is_low]
    share = np.minimum((OVERHEAD - lower[:, 2]) / np.maximum(upper[:, 2] - lower[:, 2], 1e-12), 1.0)
    upper = lower + share[:, None] * (upper - lower)
    return np.stack([lower[:, :3], upper[:, :3]]), np.maximum(lower[:, 3], upper[:, 3])


def _of_wires(solution: Solution, wires: Sequence[LiveWire], base_volts: float) -> Iterator[Reals]:
    """Rows of x, y, radius and RMS volts."""
    setup = solution.setup
    for wire in wires:
        if wire.nodes[:, 2].min() >= OVERHEAD:
            continue
        ends, per_ampere = _low_pieces(wire)
        volts = per_ampere * solution.feed_current_a
        if wire.feed:
            # The solver spreads the feed's voltage over a gap, which on a tall mast is higher than an arm reaches.
            volts = np.maximum(volts, base_volts)
        own_radii = np.full(len(volts), 0.0 if wire.is_hat else wire.wire.outer_radius)
        pieces = Segments(ends, np.zeros(ends.shape[:2], complex), own_radii)
        radii = outer_radii(pieces, leg_circles(setup, pieces))
        yield from (np.column_stack([end[:, :2], radii, volts]) for end in ends)


def _of_coils(solution: Solution, windings: Sequence[Winding], base_volts: float) -> Iterator[Reals]:
    """Rows of the same. A coil is taken at the greater of its own voltage and the base's."""
    setup = solution.setup
    for given, coil, winding in zip(setup.coils, solution.coils, windings, strict=True):
        if not (winding.former and winding.buildable):
            continue
        radius, volts = winding.former.diameter / 2 + winding.former.wire, max(coil.voltage_v, base_volts)
        for x, y, z in places_of(setup, given):
            if z - winding.length_m / 2 < OVERHEAD - _SLACK:
                yield np.array([[x, y, radius, volts]])


def live_parts(
    solution: Solution, wires: Sequence[LiveWire], windings: Sequence[Winding], base_volts: float, margin: float
) -> LiveParts:
    """`base_volts` is the RMS voltage on the feed's insulator, and `margin` the greatest likely current over the calculated one."""
    setup = solution.setup
    crest = setup.transmitter.peak_power_factor

    def burns_above(volts: Reals) -> Reals:
        by_voltage = setup.power * (BURNING_VOLTS / np.maximum(margin * volts, 1e-9)) ** 2
        return np.maximum(by_voltage, BURNING_WATTS) / crest

    rows = [np.empty((0, 4)), *_of_wires(solution, wires, base_volts), *_of_coils(solution, windings, base_volts)]
    low = np.concatenate(rows)
    highest = max(base_volts, *(solution.feed_current_a * abs(wire.potential).max() for wire in wires))
    return LiveParts(
        places=low[:, :2],
        radii=low[:, 2],
        burns_above_w=burns_above(low[:, 3]),
        feed_w=setup.power,
        burns_anywhere=bool(burns_above(np.array(highest)) < setup.power),
    )
