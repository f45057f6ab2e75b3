"""Solves a structure's equations once, however many results use them.

A band is tuned again for another former, a shared part or a measured loss, and its wires are then the same.
"""

import weakref
from collections.abc import Hashable
from dataclasses import fields

import numpy as np

from monoreport.design.conductor import Wire
from monoreport.design.wires import Structure
from monoreport.fullwave.mesh import mesh
from monoreport.fullwave.model import Model, System

_in_use = weakref.WeakValueDictionary[Hashable, System]()
"""It keeps none alive, and no digit depends on what it holds."""


def _by_value(part: object) -> Hashable:
    """Structures and wires compare by identity, since they hold arrays."""
    if isinstance(part, Wire):
        return part.key
    if isinstance(part, Structure):
        return tuple(_by_value(getattr(part, each.name)) for each in fields(part))
    if isinstance(part, tuple):
        return tuple(map(_by_value, part))
    return part.tobytes() if isinstance(part, np.ndarray) else part


def system_of(structure: Structure, frequency: float, density: float, counts: tuple[int, ...] | None = None) -> System:
    """`density` and `counts` are those of `mesh`."""
    key = _by_value(structure), frequency, density, counts
    system = _in_use.get(key)
    if system is None:
        system = _in_use[key] = Model(mesh(structure, frequency, density, counts)).at(frequency)
    return system
