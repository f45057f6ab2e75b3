"""A loading coil, as the circuit sees it."""

from dataclasses import dataclass

from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former

DEFAULT_Q = 200.0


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
