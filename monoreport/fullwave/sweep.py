"""Feed impedance against frequency, from a few fills of the matrix.

Times the frequency, the matrix is smooth. It is filled at Chebyshev points, projected onto the
currents found there, and interpolated. Each stretch is checked against a direct solve, and
halved if it fails.
"""

import math
from operator import attrgetter

import numpy as np
from numpy.polynomial import chebyshev

from monoreport.constants import C0
from monoreport.fullwave.circuit import Circuit, Response
from monoreport.fullwave.model import Model
from monoreport.fullwave.symmetry import extent
from monoreport.physics.arrays import Phasors, Reals, symmetric, triangle

_NODES = 8
_FEWER_NODES = ((3, 1.05, 0.1), (4, 1.15, 0.4), (5, 1.3, 1.0))
"""Over soil, so many serve a stretch whose ends are within this ratio, and within these radians across the antenna."""
_PHASE, _HEAVY_PHASE = 4, 6
"""The most radians across the antenna by which a stretch's ends may differ. The soil's wider tolerance allows more."""
_TOLERANCE = 2e-5
_SOIL_TOLERANCE = 1e-3
"""The soil's own tables are not much better."""
_AT_ONCE = 2000


def _direct(model: Model, frequencies: Reals) -> Phasors:
    return np.array([model.admittance(float(f)) for f in frequencies])


def _interpolated(model: Model, frequencies: Reals, nodes: Reals) -> Phasors:
    middle, half = (frequencies[-1] + frequencies[0]) / 2, (frequencies[-1] - frequencies[0]) / 2
    triangles, currents = [], []
    for frequency in middle + half * nodes:
        matrix, responses = attrgetter("matrix", "responses")(model.equations(float(frequency), one_of_many=True))
        triangles.append(triangle(matrix) * (frequency / middle))
        currents += [responses.real, responses.imag]
    # A real basis keeps the tiny real part of the matrix apart from the huge imaginary one.
    snapshots = np.concatenate(currents, axis=1)
    basis, strength, _rows = np.linalg.svd(snapshots / np.linalg.norm(snapshots, axis=0), full_matrices=False)
    basis = basis[:, strength > 1e-9 * strength[0]]
    small, ports = np.array([basis.T @ symmetric(each) @ basis for each in triangles]), basis.T @ model.ports
    series = np.linalg.solve(chebyshev.chebvander(nodes, len(nodes) - 1), small.reshape(len(nodes), -1))
    parts = []
    for part in np.array_split(frequencies, 1 + len(frequencies) // _AT_ONCE):
        matrix = (chebyshev.chebvander((part - middle) / half, len(nodes) - 1) @ series).reshape(-1, *small.shape[1:])
        parts.append(ports.T @ np.linalg.solve(matrix, ports[None]) * (part / middle)[:, None, None])
    return np.concatenate(parts)


def port_admittances(model: Model, frequencies: Reals) -> Phasors:
    if len(frequencies) <= _NODES + 1:
        return _direct(model, frequencies)
    low, high = float(frequencies[0]), float(frequencies[-1])
    phase = math.tau * (high - low) / C0 * 2 * extent(model.mesh.structure.wires)
    if high < 3 * low and phase < (_HEAVY_PHASE if model.mesh.is_heavy else _PHASE):
        enough = [count for count, ratio, radians in _FEWER_NODES if high < ratio * low and phase < radians]
        count = min(enough) if enough and model.mesh.structure.soil else _NODES
        result = _interpolated(model, frequencies, chebyshev.chebpts1(count))
        # The error of a Chebyshev fit peaks at the ends.
        tolerance = _SOIL_TOLERANCE if model.mesh.structure.soil else _TOLERANCE
        exact, fitted = _direct(model, frequencies[-1:])[0], result[-1]
        if all(abs(part(fitted - exact)).max() <= tolerance * abs(part(exact)).max() for part in (np.real, np.abs)):
            return result
    split = np.clip(np.searchsorted(frequencies, math.sqrt(low * high)), 1, len(frequencies) - 1)
    return np.concatenate([port_admittances(model, frequencies[:split]), port_admittances(model, frequencies[split:])])


def sweep(model: Model, circuit: Circuit, frequencies: Reals) -> Response:
    """The response at rising `frequencies`."""
    return circuit.respond(port_admittances(model, frequencies), model.part_ports, frequencies)
