"""Loss in the soil under buried radials, by the compensation theorem.

The antenna's surface field over perfect ground drives a return current. Its mean round the mast
divides between soil and radials so as to make the added impedance stationary:

    ΔZ = ∫ [η S² / 2πρ + z W² + (dW/dρ)² / y] dρ + spreading

S and W are the currents in soil and wires, z the radials' series impedance and y their leakage per
metre. The first two terms alone are the usual parallel-impedance formula. The other two make the
current enter the radials through the soil, which is what sparse or short radials lose most by.
Under a dense screen on very poor soil this falls short of NEC-4, so the parallel formula is also
worked, with η at a good conductor's 45°, and the greater of the two is taken.

The rest of the field, that of top wires on one side, meets the local surface impedance.
"""

import cmath
import math
from functools import lru_cache

import numpy as np

from monoreport.constants import C0, EPSILON_0, MU_0
from monoreport.design.model import Design, Radials
from monoreport.physics.arrays import Phasors, Reals, gauss, graded, norm
from monoreport.physics.currents import Filaments
from monoreport.physics.materials import COPPER

DEPTH = 0.05
"""How deep the radials are taken to lie, in metres."""
_POINTS_AT_ONCE = 200_000


def _surface_field(filaments: Filaments, k: float, rho: Reals, bearings: Reals) -> tuple[Phasors, Phasors]:
    """H round the mast and H away from it, on perfect ground; shape (bearings, distances)."""
    span = filaments.end - filaments.start
    length = norm(span)
    direction, middle = span / length[:, None], filaments.start + span / 2
    cos, sin = np.repeat(np.cos(bearings), len(rho))[:, None], np.repeat(np.sin(bearings), len(rho))[:, None]
    out = np.tile(rho, len(bearings))[:, None]
    field = np.empty((2, len(out)), complex)
    step = max(1, _POINTS_AT_ONCE // len(length))
    for rows in (slice(first, first + step) for first in range(0, len(out), step)):
        x, y, z = out[rows] * cos[rows] - middle[:, 0], out[rows] * sin[rows] - middle[:, 1], -middle[:, 2]
        squared = x * x + y * y + z * z
        along = (x * direction[:, 0] + y * direction[:, 1] + z * direction[:, 2]) * length
        near, far = np.sqrt(squared - along + length**2 / 4), np.sqrt(squared + along + length**2 / 4)
        # Biot–Savart for a straight segment, doubled by the image, and retarded from its middle.
        static = length * (near + far) / (math.pi * near * far * ((near + far) ** 2 - length**2))
        phase = k * np.sqrt(squared)
        strength = static * (1 + 1j * phase) * np.exp(-1j * phase)
        field[0, rows] = (strength * (direction[:, 1] * z - direction[:, 2] * y)) @ filaments.current
        field[1, rows] = (strength * (direction[:, 2] * x - direction[:, 0] * z)) @ filaments.current
    east, north = field
    shape = (len(bearings), len(rho))
    return (north * cos[:, 0] - east * sin[:, 0]).reshape(shape), (east * cos[:, 0] + north * sin[:, 0]).reshape(shape)


def _bearings(filaments: Filaments) -> Reals:
    """Enough of them, in one sector, to see the strip of ground under each top wire."""
    if not filaments.symmetry:
        return np.array([0.13])
    out = np.hypot(filaments.end[:, 0], filaments.end[:, 1])
    around = min(12 + 8 * float((out / np.maximum(filaments.end[:, 2], 1e-9)).max()), 96)
    count = math.ceil(around / filaments.symmetry)
    return math.tau / filaments.symmetry * (np.arange(count) + 0.25) / count


def _spreading(rho: Reals, width: Reals, decay: float) -> Reals:
    """σ times the potential on one ring of soil per ampere that enters another, beyond what η accounts for."""
    points, weights = gauss(6)
    angles = math.pi * points**2
    chord = 4 * np.outer(rho, rho)[..., None] * np.sin(angles / 2) ** 2
    # A strip acts on itself as if from 0.22 of its width.
    distance = np.sqrt((np.subtract.outer(rho, rho) ** 2 + np.diag(0.22 * width) ** 2)[..., None] + chord)
    kernel: Reals = (np.exp(-decay * distance) / distance) @ (points * weights) / math.pi
    return kernel


class _Screen:
    """The soil and the radials as rings round the mast, from `first` out to where the soil fades after `taper`."""

    def __init__(self, radials: Radials, frequency: float, first: float, taper: float) -> None:
        omega, wavelength, count = math.tau * frequency, C0 / frequency, radials.count
        sigma = radials.soil.conductivity + 1j * omega * EPSILON_0 * radials.soil.permittivity
        gamma, self.eta = cmath.sqrt(1j * omega * MU_0 * sigma), cmath.sqrt(1j * omega * MU_0 / sigma)

        ends, fade = max(radials.length, 1.1 * first), 1.5 * wavelength
        fine = [(first, 0.35 * first), (ends, 0.02 * min(ends, max(1 / abs(gamma), ends / 10)))]
        inside = graded(first, ends, fine, 0.35, wavelength / 14)
        self.nodes = np.concatenate([inside, graded(ends, max(ends, taper) + fade, fine, 0.35, wavelength / 14)[1:]])
        rho, width, wired = (self.nodes[1:] + self.nodes[:-1]) / 2, np.diff(self.nodes), len(inside) - 1
        # The field is squared, not its modulus, so the tail oscillates: fade it out.
        fading = np.cos(math.pi / 2 * np.clip((rho - max(ends, taper)) / fade, 0, 1))
        self.area = math.tau * rho * width * fading**2
        identity = np.eye(len(self.nodes))
        self.mean, change = (identity[1:] + identity[:-1]) / 2, np.diff(identity, axis=0)

        self.soil = self.mean.T @ ((self.eta * self.area / (math.tau * rho) ** 2)[:, None] * self.mean)
        entering = fading[:, None] * change
        self.soil += entering.T @ _spreading(rho, width, 2 * abs(gamma)) @ entering / sigma

        # A radial's own field reaches as far as its neighbours or the skin depth, whichever is nearer.
        reach = 1 / np.sqrt((count / rho[:wired]) ** 2 + (gamma / 1.85) ** 2)
        metal = COPPER.wire_impedance(radials.radius, frequency)
        series = (1j * omega * MU_0 / math.tau * np.log(1 + reach / radials.radius) + metal) / count
        leakage = count * math.pi * sigma / np.log(1.05 + abs(reach) / math.sqrt(2 * DEPTH * radials.radius))
        along, across = self.mean[:wired], change[:wired]
        self.wires = along.T @ ((series * width[:wired])[:, None] * along)
        self.wires += across.T @ (across / (leakage * width[:wired])[:, None])
        self.wired = wired
        self.near = min(wired, int(np.searchsorted(rho, wavelength / math.tau)))
        screen = np.append(1 / (math.tau * rho[:wired] * series), np.zeros(len(rho) - wired))
        self.surface = 1 / (1 / self.eta + screen)
        self.conducting_surface = 1 / (1 / cmath.rect(abs(self.eta), math.pi / 4) + screen)

    def loss(self, circling: Phasors, outward: Phasors) -> float:
        even = circling.mean(axis=0)
        total, both = math.tau * self.nodes * even, self.soil + self.wires
        # All the current is in the radials at the mast, and none at their ends.
        in_wires, free = np.zeros(len(total), complex), slice(1, self.wired)
        in_wires[0] = total[0]
        in_wires[free] = np.linalg.solve(both[free, free], (self.soil @ total - both @ in_wires)[free])
        in_soil = total - in_wires
        with_electrodes = in_soil @ self.soil @ in_soil + in_wires @ self.wires @ in_wires
        in_parallel = self.area @ (self.conducting_surface * (self.mean @ even) ** 2)
        uneven = self.area @ (self.surface * (self.mean @ ((circling - even) ** 2).mean(axis=0)))
        across = self.area @ (self.eta * (self.mean @ (outward**2).mean(axis=0)))
        added = max(with_electrodes.real, in_parallel.real) + uneven.real + across.real
        # Over a dense screen the theorem can give less than perfect ground would; the heat under it remains.
        # Only the near field counts: further out, the soil absorbs power that has already been radiated.
        heat = self.area * self.surface.real * (self.mean @ (abs(circling) ** 2).mean(axis=0))
        return max(float(added), float(heat[: self.near].sum()))


_screen = lru_cache(maxsize=4)(_Screen)


def radial_loss(design: Design, radials: Radials, filaments: Filaments) -> float:
    """Ohms that the soil adds to the feed resistance."""
    first = max(2 * design.radiator.sections[0].radius, min(design.height, radials.length) / 200)
    # In whole half waves, so that the variations of one antenna share their rings.
    halves = math.ceil(2 * max(radials.length, filaments.reach, design.overall_height) / design.wavelength + 0.5)
    screen = _screen(radials, design.frequency, first, halves * design.wavelength / 2)
    return screen.loss(*_surface_field(filaments, design.beta, screen.nodes, _bearings(filaments)))


def ground_loss(design: Design, filaments: Filaments) -> float:
    """A measured resistance wins over the estimate; with neither, the ground is perfect."""
    ground = design.ground
    if ground.resistance is not None or ground.radials is None:
        return ground.resistance or 0.0
    return radial_loss(design, ground.radials, filaments)
