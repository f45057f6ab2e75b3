"""A loading coil, as the circuit sees it."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace

from monoreport.physics import solenoid
from monoreport.physics.mounting import Mount
from monoreport.physics.parts import INDUCTOR_Q
from monoreport.physics.solenoid import Former

DEFAULT_Q = INDUCTOR_Q
NEAR_SELF_RESONANCE = 0.95
"""Nearer than this to the resonance of a winding with its capacitance, even the sign of the reactance is in doubt."""
_FREE_ENDS = 1 / 4
"""Of Medhurst's capacitance. With both ends free a coil resonates about twice as high as with one grounded."""


@dataclass(frozen=True)
class Coil:
    place: float
    """How far along the radiator from its base. For one in the arms, that is where they are fixed."""
    inductance: float | None
    """Effective at the design's frequency. None until a resonant coil is solved."""
    q: float | None = None
    former: Former | None = None
    entry: int = 0
    """Its place in the file's list."""
    turns: float | None = None
    """The number of turns, if the coil exists."""
    capacitance: float = 0.0
    """The capacitance across the coil, which makes it a trap."""
    half_wave: bool = False
    """Whether it is to be solved for the high-impedance resonance."""
    share: float | None = None
    """The coil's place as a share of the radiator's length, where it is at the centre or the top."""
    mount: Mount | None = None
    """Its surroundings, which the design keeps up to date. None for a base coil that stands apart from the radiator."""
    own_capacitance: float = 0.0
    """The part of `capacitance` that is the winding's own, on a band where it is past its self-resonance."""
    own_former: Former | None = None
    """The winding's former on a band where it is past its self-resonance, and `former` is None."""
    rank: int = 0
    """How many coils come before it in the file that have the same place and the same former."""

    @property
    def trap_capacitance(self) -> float:
        """Of the capacitor that is fitted across it."""
        return self.capacitance - self.own_capacitance

    @property
    def is_trap(self) -> bool:
        return self.trap_capacitance > 0

    range: tuple[float, float] | None = None
    """Of a variometer or a roller: its least and its greatest inductance."""
    is_fixed: bool = False
    """Whether a match must leave it as it is, because the owner adjusts something else."""
    arm: float | None = None
    """How far out it is, where there is one in each arm of the top load. The other fields are then each one's."""
    arm_share: float | None = None
    """The coil's place as a share of the arm's length, where it moves with that length."""
    is_matched: bool = False
    """Whether it is to be solved for the lowest SWR, and not for resonance."""
    is_shared: bool = False
    """On a further band: whether it is one of the first band's, with just as much of it in use. Another tap is not."""
    length: float = 0.0
    """What its winding takes out of the conductor. Only a setup that is to be cut or drawn has it."""
    is_q_assumed: bool = False
    """Whether `q` is only the figure that an earlier dossier took."""

    @property
    def has_a_known_q(self) -> bool:
        return bool(self.q) and not self.is_q_assumed

    @property
    def is_in_arms(self) -> bool:
        return self.arm is not None

    @property
    def order(self) -> tuple[bool, float, float]:
        """From the base up, and then out along the arms."""
        return self.is_in_arms, self.place, self.arm or 0.0

    @property
    def winding(self) -> Hashable:
        """Bands that have a coil in the same place, on the same former, tap one winding. Each tap may have its own factor."""
        place = round(self.place, 6) if self.arm is None else ("arm", round(self.arm, 6))
        former = self.former or self.own_former
        return self.rank, place, former and replace(former, factor=1.0)

    def is_tapped_as(self, other: "Coil") -> bool:
        """Whether both are one winding with the same stated size."""
        size = self.turns or self.inductance
        return bool(size) and size == (other.turns or other.inductance) and self.winding == other.winding

    def quality(self, henries: float, frequency: float) -> float:
        """The Q that the losses use: the stated one, or else the former's, or else the default."""
        if self.q is None and self.former and henries > 0:
            return solenoid.estimated_q(self.former, henries, frequency, self.mount)
        return self.q or DEFAULT_Q

    def self_capacitance(self, frequency: float) -> float:
        """What its winding puts across it in its place. Zero where the winding is not known."""
        if not self.former or not self.inductance:
            return 0.0
        turns = solenoid.turns_for(self.former, self.inductance, frequency, self.mount)
        return solenoid.parallel_capacitance(self.former, turns, frequency, self.mount)

    def _resonating_capacitance(self, former: Former, turns: float, frequency: float) -> float:
        """However little its place adds, a coil has a resonance of its own."""
        in_place = solenoid.parallel_capacitance(former, turns, frequency, self.mount)
        return max(in_place, _FREE_ENDS * solenoid.self_capacitance(former, turns))

    def resonance(self, former: Former, turns: float, frequency: float) -> float:
        """Where this winding stops being an inductor, in the coil's place."""
        capacitance = self._resonating_capacitance(former, turns, frequency)
        return 1 / (math.tau * math.sqrt(solenoid.inductance(former, turns) * capacitance))

    def mounted(self, mount: Mount | None, frequency: float) -> "Coil":
        """In other surroundings, where given turns have another effective inductance."""
        return self if mount == self.mount else replace(self, mount=mount).from_turns(frequency)

    def from_turns(self, frequency: float) -> "Coil":
        """With the effective inductance of its given turns, taken no nearer to their resonance than is known."""
        if not self.former or not self.turns or self.inductance is None:
            return self
        highest = NEAR_SELF_RESONANCE * self.resonance(self.former, self.turns, frequency)
        henries = solenoid.effective_inductance(self.former, self.turns, min(frequency, highest), self.mount)
        return replace(self, inductance=henries)

    def counted_as(self, turns: float | None, frequency: float) -> "Coil":
        """With the turns that it really has, and the factor on its former with which they give its inductance."""
        if not (turns and self.former and self.inductance):
            return self
        factor = solenoid.factor_for(self.former, turns, self.inductance, frequency, self.mount)
        return replace(self, turns=turns, former=replace(self.former, factor=factor))

    def at(self, own: float, frequency: float) -> "Coil":
        """The same winding at another frequency than its `own`. From near its resonance up, a raised one is a trap."""
        if not self.former or not self.inductance:
            return self
        turns = self.turns or solenoid.turns_for(self.former, self.inductance, own, self.mount)
        if frequency < NEAR_SELF_RESONANCE * self.resonance(self.former, turns, frequency):
            return replace(self, inductance=solenoid.effective_inductance(self.former, turns, frequency, self.mount))
        own_capacitance = self._resonating_capacitance(self.former, turns, frequency)
        return replace(
            self,
            inductance=solenoid.inductance(self.former, turns),
            q=self.q or solenoid.wire_q(self.former, turns, frequency),
            capacitance=self.capacitance + own_capacitance,
            own_capacitance=own_capacitance,
            own_former=self.former,
            former=None,
            turns=None,
        )
