"""The Galerkin equations of one meshed antenna, with its feed and coils as ports.

The unknowns are the currents at the start of each segment. At its end the current is the sum of
its children's, which is Kirchhoff's law at every junction and zero at every free end.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monoreport.constants import C0, ETA_0
from monoreport.design.model import Design
from monoreport.fullwave.circuit import Circuit, Response
from monoreport.fullwave.kernel import POINTS, Kernel
from monoreport.fullwave.mesh import Mesh, gap
from monoreport.physics.arrays import Phasors, Reals
from monoreport.physics.currents import Filaments


class Model:
    def __init__(self, design: Design, mesh: Mesh) -> None:
        self.design, self.mesh = design, mesh
        self._kernel = Kernel(mesh)
        size = len(mesh.start)
        self.at_end = np.zeros((size, size))
        self.at_end[mesh.parent[1:], np.arange(1, size)] = 1
        self.change = self.at_end - np.eye(size)
        self._at_points = np.eye(size) + POINTS[:, None, None] * self.change
        self.mean = np.eye(size) + self.change / 2
        coil_gaps = [gap(design, coil.height) for coil in design.coils]
        gaps = list(dict.fromkeys([gap(design, 0.0), *coil_gaps]))
        self.ports = np.stack([self._port(*edges) for edges in gaps], axis=1)
        """Column 0 is the feed. Each spreads a voltage evenly over its gap, and reads the mean current there."""
        self.coil_ports = np.eye(len(gaps))[[gaps.index(edges) for edges in coil_gaps]]
        """A row for each coil, with 1 for the port that it is in. A base coil is in the feed's."""

    def _port(self, low: float, high: float) -> Reals:
        mast = slice(0, self.mesh.mast)
        overlap = np.clip(self.mesh.end[mast, 2], low, high) - np.clip(self.mesh.start[mast, 2], low, high)
        port: Reals = overlap / overlap.sum() @ self.mean[mast]
        return port

    def _conductors(self, frequency: float) -> Phasors:
        """Each segment's internal impedance to the total current of its copies."""
        mesh, radiator, top = self.mesh, self.design.radiator, self.design.top_load
        radius = (mesh.start[:, 0] + mesh.end[:, 0]) / 2
        per_metre = np.zeros(len(radius), complex)
        for a in {section.radius for section in radiator.sections}:
            per_metre[: mesh.mast][radius[: mesh.mast] == a] = radiator.material.wire_impedance(a, frequency)
        if top and mesh.solid > mesh.mast:
            per_metre[mesh.mast :] = top.material.surface_impedance(frequency) / (math.tau * radius[mesh.mast :])
        elif top and mesh.wire_radius:
            per_metre[mesh.solid :] = top.material.wire_impedance(mesh.wire_radius, frequency) / mesh.copies
        return per_metre * mesh.length

    def at(self, frequency: float) -> "System":
        k = math.tau * frequency / C0
        currents, charges = self._kernel.at(k)
        points = self._at_points.reshape(-1, len(charges))
        vector = _between(points, currents.transpose(0, 2, 1, 3).reshape(len(points), -1))
        potentials = -1j * ETA_0 / (4 * math.pi * k) * charges
        field = 1j * ETA_0 * k / (4 * math.pi) * vector + _between(self.change, potentials)
        metal = points.T @ (np.tile(self._conductors(frequency) / 2, 2)[:, None] * points)
        return System(self, frequency, field, metal, potentials)

    def filaments(self, currents: Phasors, frequency: float) -> Filaments:
        mesh, mean = self.mesh, self.mean @ currents
        solid = Filaments(mesh.start[: mesh.solid], mesh.end[: mesh.solid], mean[: mesh.solid])
        girth = math.tau * frequency / C0 * solid.reach
        if girth < 0.02 and mesh.solid == mesh.mast:
            solid = solid.on_axis()
        else:
            spokes = solid.shared_among(12 + 2 * int(2 * girth))
            solid = Filaments(spokes.start, spokes.end, spokes.current)
        if mesh.solid == len(mean):
            return solid
        wires = Filaments(mesh.start[mesh.solid :], mesh.end[mesh.solid :], mean[mesh.solid :])
        return solid.joined(wires.shared_among(mesh.copies))


def _between(basis: Reals, kernel: Phasors) -> Phasors:
    """A complex kernel in a real basis; two real products are half the work of a complex one."""
    product: Phasors = basis.T @ kernel.real.copy() @ basis + 1j * (basis.T @ kernel.imag.copy() @ basis)
    return product


@dataclass(frozen=True, eq=False)
class System:
    """The equations at one frequency, factorised once for any values of the coils."""

    model: Model
    frequency: float
    field: Phasors
    metal: Phasors
    potentials: Phasors

    @cached_property
    def responses(self) -> Phasors:
        """The currents for one volt on each port in turn."""
        return np.linalg.solve(self.field + self.metal, self.model.ports.astype(complex))

    def solve(self, circuit: Circuit) -> tuple[Response, Phasors]:
        """The circuit's response, and the currents per ampere at the feed."""
        admittance = self.model.ports.T @ self.responses
        response = circuit.respond(admittance[None], self.model.coil_ports, np.array([self.frequency]))
        return response, self.responses @ response.voltages[0]
