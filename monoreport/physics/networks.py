"""Ladders of lossy reactances between an antenna and its line, listed from the antenna outward."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from monoreport.physics.arrays import Phasors, Reals

Connection = Literal["series", "shunt"]
_LOSS_ROUNDS = 30
"""A part's loss changes the resistance to match, and so the part. Each round gains a factor of about Q."""


@dataclass(frozen=True)
class Element:
    """One part at the design frequency. Elsewhere it keeps its inductance or capacitance, and its Q."""

    connection: Connection
    reactance: float
    q: float = math.inf
    self_susceptance: float = 0.0
    """ωC of a coil's self-capacitance, which `reactance` already includes."""
    ratio: float | None = None
    """An ideal transformer on its antenna side: turns toward the line over turns toward the antenna."""
    mutual: bool = False
    """Whether it is an arm of a tapped coil's equivalent T, and so an inductance even if negative."""

    @property
    def impedance(self) -> complex:
        return complex(abs(self.reactance) / self.q, self.reactance)

    def at(self, scale: Reals) -> Phasors:
        """The impedance at `scale` times the design frequency."""
        if self.reactance < 0 and not self.mutual:
            return self.impedance / scale
        return coil_impedance(np.asarray(self.impedance), np.asarray(self.self_susceptance), scale)


def coil_impedance(impedance: Phasors, susceptance: Reals, scale: Reals) -> Phasors:
    """A coil at `scale` times the frequency where it has `impedance` and its self-capacitance has `susceptance`.

    Z_w = Z / (1 − jBZ),    Z(s) = s Z_w / (1 + j s² B Z_w)
    """
    winding = impedance / (1 - 1j * susceptance * impedance) * scale
    return np.asarray(winding / (1 + 1j * susceptance * scale * winding))


def input_impedance(ladder: Sequence[Element], load: Phasors, scale: Reals) -> Phasors:
    """What the line sees at `scale` times the design frequency."""
    for element in ladder:
        own, load = element.at(scale), load * (element.ratio or 1) ** 2
        load = load + own if element.connection == "series" else load * own / (load + own)
    return np.asarray(load)


def currents(ladder: Sequence[Element], load: complex) -> tuple[list[float], float, complex]:
    """Per ampere in the load: the current in each element, the watts put in, and what the line sees."""
    current, voltage, through = 1 + 0j, load, []
    for element in ladder:
        current, voltage = current / (element.ratio or 1), voltage * (element.ratio or 1)
        if element.connection == "series":
            through.append(abs(current))
            voltage += element.impedance * current
        else:
            through.append(abs(voltage / element.impedance))
            current += voltage / element.impedance
    return through, (voltage * current.conjugate()).real, voltage / current


def reflection(impedance: Phasors | complex, line: float) -> Reals:
    return np.minimum(np.abs((impedance - line) / (impedance + line)), 1 - 1e-12)


def swr(impedance: Phasors | complex, line: float) -> Reals:
    """
    >>> round(float(swr(25, 50)), 9)
    2.0
    """
    magnitude = reflection(impedance, line)
    return (1 + magnitude) / (1 - magnitude)


@dataclass(frozen=True)
class Qs:
    inductor: float
    capacitor: float

    def element(self, connection: Connection, reactance: float) -> Element:
        return Element(connection, reactance, self.inductor if reactance > 0 else self.capacitor)


def l_network(load: complex, line: float, first: Connection, sign: int, qs: Qs) -> list[Element] | None:
    """Two parts that match `load`, the one at the load connected as `first`; None if there are none.

    With the series part first, it brings the load to R ± j√(R (R_L − R)), whose conductance is the line's,
    and the shunt part cancels the susceptance. With the shunt part first, the same holds for admittances.
    """
    series = first == "series"
    own, goal = (load, line) if series else (1 / load, 1 / line)

    def part(near: bool, value: float) -> Element:
        return qs.element("series", value) if near == series else qs.element("shunt", -1 / (value or 1e-300))

    near = far = 0.0
    for _round in range(_LOSS_ROUNDS):
        real = own.real + abs(near) / part(True, near).q
        room = 1 / goal - abs(far) / part(False, far).q
        if not 0 < real * room < 1:
            return None
        imaginary = sign * math.sqrt(real / room - real**2)
        near, far = imaginary - own.imag, imaginary / (real**2 + imaginary**2)
    return [part(True, near), part(False, far)]


def t_network(load: complex, line: float, phase: float, qs: Qs) -> list[Element]:
    """Three parts that match `load`, with its current leading the line's by `phase`.

        X₃ = √(R_L R) / sin φ,    X₁ = R_L / tan φ − X₃,    X₂ = R / tan φ − X₃ − X

    Terman, Radio Engineers' Handbook, 1943, section 3. The series arms' losses count as part of R and R_L.
    """
    ladder = [qs.element("series", 0.0)] * 3
    for _round in range(_LOSS_ROUNDS):
        near, far = load.real + ladder[0].impedance.real, max(line - ladder[2].impedance.real, line / 2)
        shunt = math.sqrt(near * far) / math.sin(phase)
        ladder = [
            qs.element("series", near / math.tan(phase) - shunt - load.imag),
            qs.element("shunt", shunt),
            qs.element("series", far / math.tan(phase) - shunt),
        ]
    return ladder


def load_behind(ladder: Sequence[Element], seen: Phasors, scale: Reals) -> Phasors:
    """The inverse of `input_impedance`."""
    for element in reversed(ladder):
        own = element.at(scale)
        seen = (seen - own if element.connection == "series" else seen * own / (own - seen)) / (element.ratio or 1) ** 2
    return np.asarray(seen)


def behind_cable(seen: Phasors, line: float, propagation: Phasors) -> Phasors:
    """The load that a cable of impedance `line` shows as `seen`: Γ_load = Γ exp(2γl), with `propagation` as γl."""
    reflected = (seen - line) / (seen + line) * np.exp(2 * propagation)
    return np.asarray(line * (1 + reflected) / np.where(reflected == 1, 1e-12, 1 - reflected))
