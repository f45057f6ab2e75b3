"""The whole field, near and far, of straight wires over a conducting plane; and that of a coil."""

import math
from dataclasses import dataclass

import numpy as np

from monoreport.constants import ETA_0
from monoreport.physics.arrays import Phasors, Reals, norm

_PAIRS_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class Segments:
    """Straight pieces of wire, whose current is continuous from one to the next."""

    ends: Reals
    """Shape (2, segments, 3)."""
    currents: Phasors
    """At those ends; shape (2, segments)."""
    radii: Reals

    def with_images(self) -> "Segments":
        return Segments(
            np.concatenate([self.ends, self.ends * [1, 1, -1]], axis=1),
            np.concatenate([self.currents, -self.currents], axis=1),
            np.tile(self.radii, 2),
        )


def _in_free_space(wires: Segments, k: float, points: Reals) -> tuple[Reals, Reals]:
    """A sinusoidal current has a field in closed form (Schelkunoff and Friis, Antennas: Theory and Practice).

    With u the distance along the wire from the point's foot, ρ that from its axis, R² = u² + ρ², and [ ] the
    difference between its two ends:

        E_z = jη/4πk [I′ e^(−jkR) / R]
        E_ρ = jη/4πkρ [(I′ u/R + jk I) e^(−jkR)]
        H_φ = 1/4πρ [(I u/R − j I′/k) e^(−jkR)]

    The point charges at its ends are left out: its neighbours' cancel them.
    """
    span = wires.ends[1] - wires.ends[0]
    length = norm(span)
    along, (first, last) = span / length[:, None], wires.currents
    sin, cos = np.sin(k * length), np.cos(k * length)
    slopes = k * (last - first * cos) / sin, k * (last * cos - first) / sin
    offset = points[:, None] - wires.ends[0]
    foot = np.einsum("psi,si->ps", offset, along)
    outward = offset - foot[..., None] * along
    rho2 = np.einsum("psi,psi->ps", outward, outward) + wires.radii**2
    axial, radial, circling = np.zeros((3, *foot.shape), complex)
    for sign, u, current, slope in ((-1, -foot, first, slopes[0]), (1, length - foot, last, slopes[1])):
        distance = np.sqrt(u * u + rho2)
        wave, cosine = sign * np.exp(-1j * k * distance), u / distance
        axial += slope * wave / distance
        radial += (slope * cosine + 1j * k * current) * wave
        circling += (current * cosine - 1j * slope / k) * wave
    electric = axial @ along + np.einsum("ps,psi->pi", radial / rho2, outward)
    magnetic = np.einsum("ps,psi->pi", circling / rho2, np.cross(along, outward))
    return ETA_0 / (4 * math.pi * k) * norm(abs(electric)), norm(abs(magnetic)) / (4 * math.pi)


def fields(wires: Segments, k: float, points: Reals) -> tuple[Reals, Reals]:
    """|E| and |H| over perfect ground, RMS if the currents are. `points` has the shape (…, 3)."""
    mirrored, flat = wires.with_images(), points.reshape(-1, 3)
    pieces = min(1 + len(flat) * len(mirrored.radii) // _PAIRS_AT_ONCE, len(flat))
    electric, magnetic = np.concatenate([_in_free_space(mirrored, k, part) for part in np.array_split(flat, pieces)], 1)
    return electric.reshape(points.shape[:-1]), magnetic.reshape(points.shape[:-1])


def solenoid_field(ampere_turns: float, radius: float, length: float, distance: Reals) -> Reals:
    """|H| on a coil's axis, this far from its middle. Well outside the coil no other direction has more."""
    far, near = distance + length / 2, distance - length / 2
    return ampere_turns / (2 * length) * (far / np.hypot(far, radius) - near / np.hypot(near, radius))
