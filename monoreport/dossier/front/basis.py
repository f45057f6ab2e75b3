"""Whether a figure was measured, was calculated, or rests on something assumed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from monoreport.analysis import Analysis, BandResult
from monoreport.design.coil import DEFAULT_Q
from monoreport.design.measured import Measured
from monoreport.dossier import words
from monoreport.text import Quantity, Text, _

GIVEN, ASSUMED, CALCULATED, MEASURED = _("given"), _("assumed"), _("calculated"), _("measured")


@dataclass(frozen=True)
class Basis:
    losses: Text
    """The basis of the figures that follow from the feed resistance alone."""
    level: Text
    """The basis of the figures that need both the feed resistance and the power."""
    field: Text
    """The basis of the radiated level, which can be read directly."""
    current: Text
    """The basis of the feed current, which can be read directly."""
    assumptions: tuple[Text, ...]


def basis(band: BandResult) -> Basis:
    setup, known = band.typed, band.measurement and band.station.known
    defaulted = {key for key, _shown in setup.defaults}
    without_q = {coil.entry for coil in setup.coils if not coil.has_a_known_q}
    has_default_q = any(
        solved.inductance_h and solved.q == DEFAULT_Q and coil.entry in without_q
        for coil, solved in zip(band.solved.coils, band.solution.coils, strict=True)
    )
    guesses = []
    if setup.ground.resistance is None and not setup.ground.is_solved:
        guesses.append(_("a perfect ground"))
    if setup.ground.is_solved and "ground.soil" in defaulted:
        guesses.append(_("average soil"))
    if has_default_q:
        guesses.append(_("a coil Q of {q}", q=Quantity(DEFAULT_Q)))
    if known and known.resistance:
        guesses = []
    losses = level = ASSUMED if guesses else CALCULATED
    if known and known.eirp:
        level = CALCULATED
    elif "power" in defaulted:
        level = ASSUMED
        guesses.append(_("a power of {power}", power=Quantity(setup.power, "W")))
    used = band.measurement.outcome.found.measured if band.measurement else Measured()
    is_current_read = math.isclose(used.current or 0.0, band.solution.feed_current_a, rel_tol=0.01)
    field, current = (MEASURED if is_read else level for is_read in (used.field, is_current_read))
    return Basis(losses, level, field, current, tuple(guesses))


def _terms_of_the_table(analysis: Analysis) -> Iterator[Text]:
    if any(band.station.over_soil for band in analysis.results):
        yield _("The EIRP is over perfect ground; the gain and the angle are over the soil.")
    else:
        yield _("The EIRP, the gain and the angle are over perfect ground.")
    if any(band.typed.transmitter.modulation for band in analysis.results):
        yield _("Powers and currents are the carrier's.")


def explained(analysis: Analysis) -> Iterator[Text]:
    """What the first page's figures rest on."""
    if any(band.steps for band in analysis.results):
        yield _(
            "The figures are full-wave values, corrected by the readings. They and the drawings show the antenna after the steps."
        )
    else:
        yield _("These are the full-wave values, and the ones to build from.")
    if assumptions := basis(analysis.first).assumptions:
        *others, last = assumptions
        things = _("{others} and {last}", others=words.listed(*others), last=last) if others else last
        yield _("They assume {things}.", things=things)
    if analysis.is_multiband:
        yield from _terms_of_the_table(analysis)
