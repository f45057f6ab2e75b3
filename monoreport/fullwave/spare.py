"""The large arrays that a model keeps to be quick, and can make again.

Every band of a design has models that live as long as its results. Those that have been idle longest give up their
arrays, so that memory does not grow with the bands. No digit depends on what was kept.
"""

import threading
import weakref
from collections.abc import Callable, Hashable
from itertools import count

from monoreport.physics.arrays import Phasors

_MOST_ARRAYS = 11
"""For one model: the soil's fills for two stretches of a sweep, and at its own frequency."""

_uses = count()
_lock = threading.Lock()


class Room:
    """What all models share for one kind of array, but for the model in use."""

    def __init__(self, megabytes: float) -> None:
        self._bytes = megabytes * 1e6
        self.spares = weakref.WeakSet["Spare"]()

    def clear_for(self, in_use: "Spare") -> None:
        used = 0
        for idle in sorted(set(self.spares) - {in_use}, key=lambda each: -each.last_use):
            if used + idle.nbytes > self._bytes:
                idle.kept.clear()
            used += idle.nbytes


class Spare:
    """One model's arrays. Threads may share it, and nobody may change an array."""

    def __init__(self, room: Room) -> None:
        self._room = room
        self.kept: dict[Hashable, Phasors] = {}
        self.last_use = 0

    def get(self, key: Hashable, work_out: Callable[[], Phasors]) -> Phasors:
        with _lock:
            self.last_use = next(_uses)
            self._room.spares.add(self)
            array = self.kept.pop(key, None)
            if array is None:
                self._room.clear_for(self)
        if array is None:
            array = work_out()
        with _lock:
            self.kept[key] = array
            if len(self.kept) > _MOST_ARRAYS:
                del self.kept[next(iter(self.kept))]
        return array

    def clear(self) -> None:
        with _lock:
            self.kept.clear()

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in self.kept.values())
