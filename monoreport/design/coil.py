"""A loading coil, as the circuit sees it."""

from dataclasses import dataclass, replace

from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former

DEFAULT_Q = 200.0
NEAR_SELF_RESONANCE = 0.95
"""The self-resonance is known to 5 %, so nearer than this even the sign of the reactance is in doubt."""


@dataclass(frozen=True)
class Coil:
    place: float
    """How far along the radiator from its base."""
    inductance: float | None
    """Effective at the design's frequency. None until a resonant coil is solved."""
    q: float | None = None
    former: Former | None = None
    entry: int = 0
    """Its place in the file's list."""
    turns: float | None = None
    """Of a coil that exists."""
    capacitance: float = 0.0
    """Across it, to make a trap."""
    half_wave: bool = False
    """Whether it is to be solved for the high-impedance resonance."""
    share: float | None = None
    """Of the radiator's length, where it is at the centre or the top."""

    def quality(self, henries: float, frequency: float) -> float:
        """The Q that the losses use: the stated one, or else the former's, or else the default."""
        if self.q is None and self.former and henries > 0:
            return solenoid.estimated_q(self.former, henries, frequency)
        return self.q or DEFAULT_Q

    def self_capacitance(self, frequency: float) -> float:
        """Zero where the winding is not known."""
        if not self.former or not self.inductance:
            return 0.0
        return solenoid.self_capacitance(self.former, solenoid.turns_for(self.former, self.inductance, frequency))

    def at(self, own: float, frequency: float) -> "Coil":
        """The same winding at another frequency than its `own`. From near its self-resonance up, a raised one is a trap."""
        if not self.former or not self.inductance:
            return self
        turns = self.turns or solenoid.turns_for(self.former, self.inductance, own)
        if frequency < NEAR_SELF_RESONANCE * solenoid.self_resonance(self.former, turns):
            return replace(self, inductance=solenoid.effective_inductance(self.former, turns, frequency))
        return replace(
            self,
            inductance=solenoid.inductance(self.former, turns),
            q=self.q or solenoid.wire_q(self.former, turns, frequency),
            capacitance=self.capacitance + solenoid.self_capacitance(self.former, turns),
            former=None,
            turns=None,
        )
