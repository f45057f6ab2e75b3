"""The Galerkin equations of one meshed structure, with its feed, coils and loads as ports."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from monoreport.constants import C0, ETA_0
from monoreport.design.wires import Gap
from monoreport.fullwave.circuit import Circuit, Response
from monoreport.fullwave.kernel import Kernel
from monoreport.fullwave.mesh import Mesh, Piece
from monoreport.fullwave.soil import SoilKernel
from monoreport.fullwave.spare import Room, Spare
from monoreport.physics.arrays import Indices, Phasors, Reals, symmetric, triangle
from monoreport.physics.memo import Memo
from monoreport.threads import one_thread

_OVERLAPS = np.array([[2.0, 1.0], [1.0, 2.0]]) / 6
"""∫ half · half′ over a segment of unit length."""
_SLOPE_PRODUCTS = np.array([[1.0, -1.0], [-1.0, 1.0]])
"""The two halves of a segment slope opposite ways."""
_SOIL_NODES, _HEAVY_SOIL_NODES = (0.0, -0.38, 0.38, -0.92, 0.92), (0.0, -0.87, 0.87)
"""Where the soil's part is filled, across a stretch of ln f. The first stretch is centred on the mesh's frequency."""
_ROWS_AT_ONCE = 32
"""Few enough for the arrays to stay in the processor's cache."""
_STATIC_ROOM, _SOIL_ROOM = Room(12), Room(36)
"""The soil's holds what a vehicle's nine bands need again for their sweeps."""


def _signed_sum(inward: Phasors, outward: Phasors, signs: Reals) -> Phasors:
    """Of each unknown's two halves. It works in the arrays that it is given, since they are large."""
    inward *= signs[0]
    outward *= signs[1]
    inward += outward
    return inward


def _on_columns(rows: Phasors, halves: Indices, signs: Reals) -> Phasors:
    """From columns that are by halves to those of the unknowns."""
    return _signed_sum(rows.take(halves[0], axis=1), rows.take(halves[1], axis=1), signs)


def _between_unknowns(matrix: Phasors, halves: Indices, signs: Reals) -> Phasors:
    """From a symmetric matrix of the shape (2, 2, elements, elements). `halves` and `signs` are as in `Mesh.basis`."""
    half, element = np.divmod(halves, matrix.shape[-1])
    result = np.empty((halves.shape[1],) * 2, complex)
    for first in range(0, len(result), _ROWS_AT_ONCE):
        some = slice(first, first + _ROWS_AT_ONCE)
        inward, outward = (matrix[half[side, some], :, element[side, some]] for side in (0, 1))
        rows = _signed_sum(inward, outward, signs[:, some, None, None]).reshape(len(inward), -1)
        result[some] = _on_columns(rows, halves, signs)
    return result


def _from_strips(strips: Iterable[tuple[Piece, Phasors]], mesh: Mesh) -> Phasors:
    """The `triangle` of the matrix between unknowns, from the strips that `SoilKernel.at` gives."""
    halves, signs = mesh.basis
    half, element = np.divmod(halves, mesh.size)
    matrix = np.zeros((halves.shape[1],) * 2, complex)
    for piece, strip in strips:
        for side in (0, 1):
            own = np.flatnonzero((element[side] >= piece.first) & (element[side] < piece.elements.stop))
            for first in range(0, len(own), _ROWS_AT_ONCE):
                some = own[first : first + _ROWS_AT_ONCE]
                rows = strip[half[side, some], :, element[side, some] - piece.first].reshape(len(some), -1)
                matrix[some] += signs[side, some, None] * _on_columns(rows, halves, signs)
    return triangle(matrix) + triangle(matrix.T)


class Model:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._static, self._soil_fills = Spare(_STATIC_ROOM), Spare(_SOIL_ROOM)
        self._admittances = Memo[Phasors](1, lambda admittance: admittance.nbytes)
        self._kernel, self._soil = Kernel(mesh, self._static), SoilKernel(mesh) if mesh.structure.soil else None
        parts = [mesh.structure.copies(gap) for gap in (*mesh.structure.coils, *mesh.structure.loads)]
        gaps = list(dict.fromkeys([mesh.structure.feed, *chain.from_iterable(parts)]))
        ports = [self._port(gap) for gap in gaps]
        if foot := mesh.structure.grounded_foot:
            ports.append(ports[0] + self._port(foot))
        self.ports = self.on_unknowns(np.stack(ports, axis=1))
        """Column 0 is the feed. Each spreads a voltage evenly over its gap, and reads the mean current there.

        With a shunt, the last is the way to earth: it spans the feet of the fed wires and of the radiator together.
        """
        self.part_ports = np.zeros((len(parts), len(ports)))
        """A row for each coil and then each load, with 1 for every port that it is in. A base coil is in the feed's."""
        for row, copies in zip(self.part_ports, parts, strict=True):
            row[[gaps.index(gap) for gap in copies]] = 1

    def on_unknowns(self, by_halves: Phasors) -> Phasors:
        """Test rows that are by halves against the basis: (2 · elements, n) to (unknowns, n)."""
        halves, signs = self.mesh.basis
        return _signed_sum(by_halves[halves[0]], by_halves[halves[1]], signs[:, :, None])

    def on_halves(self, currents: Phasors) -> Phasors:
        """From the unknowns to each element's current at its start and its end; shape (2, elements)."""
        halves, signs = self.mesh.basis
        result = np.zeros(2 * self.mesh.size, complex)
        np.add.at(result, halves, signs * currents)
        return result.reshape(2, -1)

    @cached_property
    def _basis_in_air(self) -> tuple[Indices, Indices, Reals]:
        """The unknowns that have a half in the air; and their halves and signs, numbered as the kernel's elements are."""
        halves, signs = self.mesh.basis
        half, element = np.divmod(halves, self.mesh.size)
        count = len(self._kernel.elements)
        row = np.full(self.mesh.size, -1)
        row[self._kernel.elements] = np.arange(count)
        is_in_air = row[element] >= 0
        unknowns = np.flatnonzero(is_in_air.any(axis=0))
        halves = np.where(is_in_air, half * count + row[element], 0)
        return unknowns, halves[:, unknowns], np.where(is_in_air, signs, 0.0)[:, unknowns]

    @cached_property
    def _sharing_an_element(self) -> tuple[Indices, Indices]:
        """The pairs of entries in the flattened basis whose halves lie on one element."""
        element = self.mesh.basis[0].ravel() % self.mesh.size
        first, second = np.divmod(np.flatnonzero(element[:, None] == element), len(element))
        return first, second

    def _within_elements(self, own: Phasors) -> Phasors:
        """The matrix between unknowns, from what acts only between each element's own halves; shape (2, 2, elements)."""
        halves, signs = (each.ravel() for each in self.mesh.basis)
        half, element = np.divmod(halves, self.mesh.size)
        first, second = self._sharing_an_element
        count = len(halves) // 2
        matrix = np.zeros((count, count), complex)
        terms = signs[first] * signs[second] * own[half[first], half[second], element[first]]
        np.add.at(matrix, (first % count, second % count), terms)
        return matrix

    def _port(self, gap: Gap) -> Reals:
        """A copy's current is the sum of its shares of the modes. A gap across several conductors reads their total."""
        port = np.zeros(self.mesh.size)
        for piece in self.mesh.pieces:
            family, by_mode = piece.family, port[piece.elements].reshape(piece.shape)
            places = {id(wire): index for index, wire in enumerate(family.wires)}
            for stretch, own in piece.spans():
                if stretch.wire.part != gap.part or stretch.is_hat:
                    continue
                weights = np.diff(np.clip(stretch.along, gap.low, gap.high)) / (gap.high - gap.low)
                if gap.number is None:  # the other modes sum to zero
                    by_mode[0, own] = weights
                else:
                    is_in = [numbers[places[id(stretch.wire)]] == gap.number for numbers in family.numbers]
                    by_mode[:, own] = np.outer(family.shares @ is_in, weights)
        return np.tile(port / 2, 2)

    def _per_element(self, piece: Piece, per_segment: Phasors) -> Phasors:
        """A wire's own impedance acts on each copy's own current, and the modes are orthogonal."""
        return np.outer((piece.family.shares**2).sum(axis=1), per_segment).ravel()

    def metal(self, frequency: float) -> Phasors:
        """Each element's internal impedance."""
        parts = []
        for piece in self.mesh.pieces:
            per_metre = (
                piece.each([s.wire.metal.wire_impedance(s.wire.radius, frequency) for s in piece.stretches]) + 0j
            )
            for stretch, own in piece.spans():
                if stretch.is_hat:
                    rings = (stretch.nodes[1:, 0] + stretch.nodes[:-1, 0]) / 2
                    per_metre[own] = stretch.wire.metal.surface_impedance(frequency) / (math.tau * rings)
            if piece.is_buried and (soil := self.mesh.structure.soil):
                # Where the skin depth is far under the radius the kernel gives nothing; the soil's own skin is left.
                index, radius = (
                    cmath.sqrt(soil.relative_permittivity(frequency)),
                    piece.each([s.wire.radius for s in piece.stretches]),
                )
                depths = (abs(index) * math.tau * frequency / C0 * radius / 3) ** 4
                per_metre += ETA_0 / index / (math.tau * radius) * depths / (1 + depths)
            parts.append(self._per_element(piece, per_metre * piece.lengths))
        return np.concatenate(parts)

    def _jackets(self, frequency: float) -> Phasors:
        """What insulation out to radius b adds to each element's own charge kernel: 2 (1/ε_jacket − 1/ε) ln(b/a) / l."""
        parts, soil = [], self.mesh.structure.soil
        for piece in self.mesh.pieces:
            outside = 1 / soil.relative_permittivity(frequency) if soil and piece.is_buried else 1
            wires = [stretch.wire for stretch in piece.stretches]
            added = [
                2 * (1 / w.jacket.permittivity - outside) * math.log(w.outer_radius / w.radius) if w.jacket else 0.0
                for w in wires
            ]
            parts.append(self._per_element(piece, piece.each(added) / piece.lengths))
        return np.concatenate(parts)

    def soil_wavelengths(self, frequency: float) -> float:
        """The longest path between two points by way of the ground, in wavelengths; zero over perfect ground."""
        return self._soil.reach * frequency / C0 if self._soil else 0.0

    @property
    def soil_stretch(self) -> float:
        """Half the width in ln f over which the soil's part is interpolated: less where the wires span many wavelengths."""
        phase = math.tau * self.soil_wavelengths(self.mesh.frequency) or 1.0
        return min(max(2.5 / phase, 0.1), 0.4)

    def _soil_fill(self, frequency: float) -> Phasors:
        soil = self._soil
        assert soil is not None
        return self._soil_fills.get(frequency, lambda: _from_strips(soil.at(frequency), self.mesh))

    def _soil_interpolated(self, frequency: float) -> Iterator[Phasors]:
        """The terms of a/f + b + cf + … through a few fills; exact for a capacitance, a resistance and an inductance.

        The soil's part is that smooth even where radials resonate, since a resonance is in the matrix's inverse.
        Between the inner three fills the outer ones are not needed, so a narrow sweep never makes them.
        """
        place = math.log(frequency / self.mesh.frequency) / self.soil_stretch
        middle = 2 * round(place / 2)
        places: tuple[float, ...] = _HEAVY_SOIL_NODES if self.mesh.is_heavy else _SOIL_NODES
        if abs(place - middle) <= places[2]:
            places = places[:3]
        nodes = [self.mesh.frequency * math.exp(self.soil_stretch * (middle + each)) for each in places]
        for node in nodes:
            lagrange = math.prod((frequency - other) / (node - other) for other in nodes if other != node)
            yield lagrange * node / frequency * self._soil_fill(node)

    def _of_soil(self, frequency: float, one_of_many: bool) -> Phasors:
        """As `_from_strips` gives it."""
        return np.asarray(sum(self._soil_interpolated(frequency))) if one_of_many else self._soil_fill(frequency)

    @one_thread
    def equations(self, frequency: float, one_of_many: bool = False) -> "Equations":
        """With `one_of_many`, the soil's part is interpolated between a few fills that a whole sweep shares."""
        # First, so that the large arrays of the soil and of the air are never there together.
        of_soil = self._of_soil(frequency, one_of_many) if self._soil else None
        k = math.tau * frequency / C0
        ohms_per_charge = -1j * ETA_0 / (4 * math.pi * k)
        in_air, charges = self._kernel.at(k)
        in_air *= 1j * ETA_0 * k / (4 * math.pi)
        charges *= ohms_per_charge
        for half in (0, 1):
            in_air[half, half] += charges
            in_air[half, 1 - half] -= charges
        radiation = None if self._soil else in_air.real

        metal = self.metal(frequency)
        jackets = ohms_per_charge * self._jackets(frequency)
        total = self._within_elements(_OVERLAPS[:, :, None] * metal + _SLOPE_PRODUCTS[:, :, None] * jackets)
        unknowns, halves, signs = self._basis_in_air
        block = np.s_[:, :] if len(unknowns) == len(total) else np.ix_(unknowns, unknowns)
        total[block] += _between_unknowns(in_air, halves, signs)
        if of_soil is not None:
            total += symmetric(of_soil)
        responses = np.linalg.solve(total, self.ports.astype(complex))
        return Equations(total, responses, radiation, metal, jackets, charges)

    def admittance(self, frequency: float) -> Phasors:
        """Between the ports, as one of many. It serves any circuit, so the latest are kept."""
        return self._admittances.get(frequency, lambda: self.ports.T @ self.equations(frequency, True).responses)

    def rest(self) -> None:
        """Give up the large arrays, where no further frequency is likely to be asked for."""
        self._static.clear()
        self._soil_fills.clear()

    @one_thread
    def at(self, frequency: float, one_of_many: bool = False) -> "System":
        """What is worth keeping of `equations`."""
        whole, in_air = self.equations(frequency, one_of_many), self._kernel.elements
        driven = np.linalg.qr(np.stack([self.on_halves(each).ravel() for each in whole.responses.T], axis=1))[0]
        by_half = np.ascontiguousarray(driven).reshape(2, self.mesh.size, -1)
        staying = by_half[1] - by_half[0]
        volts = whole.jackets[:, None] * staying
        volts[in_air] += whole.potentials_in_air @ staying[in_air]
        radiated = None
        if whole.radiation is not None:
            radiated = (whole.radiation @ by_half.view(float)).sum(axis=1).view(complex).reshape(driven.shape)
        kept = whole.responses, whole.metal, whole.jackets, in_air
        return System(self, frequency, one_of_many, *kept, driven, volts, radiated)


@dataclass(frozen=True, eq=False)
class Equations:
    """At one frequency. They are large, so nothing holds them for long."""

    matrix: Phasors
    """Between unknowns."""
    responses: Phasors
    """The currents for one volt on each port in turn."""
    radiation: Reals | None
    """Over perfect ground, the real part that the field gives; by halves."""
    metal: Phasors
    jackets: Phasors
    """What insulation adds to each element's own potential."""
    potentials_in_air: Phasors
    """Between the elements in the air, bare."""


@dataclass(frozen=True, eq=False)
class System:
    """The equations at one frequency, solved once for any values of the coils.

    Any current that the ports can drive is a sum of a few, so it keeps what follows from those, and no square matrix.
    """

    model: Model
    frequency: float
    one_of_many: bool
    responses: Phasors
    metal: Phasors
    jackets: Phasors
    elements_in_air: Indices
    _driven: Phasors
    """Those few currents, by halves, as orthonormal columns."""
    _volts: Phasors
    """Each element's potential for each."""
    _radiated: Phasors | None
    """`Equations.radiation` times each."""

    @property
    def matrix(self) -> Phasors:
        """This and the other square matrices are filled anew whenever they are asked for."""
        return self.model.equations(self.frequency, self.one_of_many).matrix

    @property
    def radiation(self) -> Reals | None:
        return self.model.equations(self.frequency, self.one_of_many).radiation

    @property
    def potentials_in_air(self) -> Phasors:
        return self.model.equations(self.frequency, self.one_of_many).potentials_in_air

    @property
    def potentials(self) -> Phasors:
        """Over perfect ground, each element's potential for an ampere that stays on another."""
        potentials = np.diag(self.jackets)
        potentials[np.ix_(self.elements_in_air, self.elements_in_air)] += self.potentials_in_air
        return potentials

    def _shares(self, halves: Phasors) -> Phasors:
        return self._driven.conj().T @ halves.ravel()

    def volts(self, halves: Phasors) -> Phasors:
        """Over perfect ground, each element's potential, for currents that the ports drive."""
        return self._volts @ self._shares(halves)

    def solve(self, circuit: Circuit) -> tuple[Response, Phasors]:
        """The circuit's response, and the unknowns per ampere at the feed."""
        admittance = self.model.ports.T @ self.responses
        response = circuit.respond(admittance[None], self.model.part_ports, np.array([self.frequency]))
        return response, self.responses @ response.voltages[0]

    def radiation_resistance(self, halves: Phasors) -> float:
        """R = Iᴴ Re(Z) I, over perfect ground, for currents that the ports drive."""
        assert self._radiated is not None
        return abs(float(np.vdot(halves, self._radiated @ self._shares(halves)).real))

    def metal_losses(self, halves: Phasors) -> Reals:
        """Each element's, per square ampere at the feed."""
        return self.metal.real * np.einsum("ia,ij,ja->a", halves.conj(), _OVERLAPS, halves).real
