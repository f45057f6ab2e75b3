"""What the loss that was read on one band says of a band that has no readings."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from monoreport.design.setup import Setup
from monoreport.findings import Finding, note, subjects
from monoreport.station.reach.likely import Known
from monoreport.station.readings.diagnosis import Diagnosis
from monoreport.station.readings.model import with_loss
from monoreport.station.station import Station
from monoreport.text import Quantity, _

_NEAR = 1.15
"""A ratio of frequencies that spans any one amateur band. Within it the losses hardly change."""


def _ratio(found: Diagnosis, band: Setup) -> float:
    read = found.fit.standing.setup.frequency
    return max(read / band.frequency, band.frequency / read)


def _noted(band: Setup, finding: Finding) -> Setup:
    return replace(band, findings=(*band.findings, finding))


def informed(station: Station, read: Sequence[Diagnosis], solve: Callable[[Setup, Known], Station]) -> Station:
    """With the loss of the nearest band that was read; or as it is, with a note, if none is near."""
    band = station.unsolved
    found = min(read, key=lambda each: _ratio(each, band))
    standing = found.fit.standing
    frequency = Quantity(standing.setup.frequency, "Hz", 4)
    if _ratio(found, band) > _NEAR:
        text = _(
            "The resistance was read at {read}, which is too far off to say what the losses are here. This band's losses are still a prediction: give it a reading of its own.",
            read=frequency,
        )
        return replace(station, unsolved=_noted(band, note("band-not-read", subjects.READINGS, text)))
    text = _("This band has no reading of its own, and takes the loss that was read at {read}.", read=frequency)
    band = with_loss(band, station.solution, *standing.parts_of_loss(found.correction.loss))
    band = _noted(replace(band, surroundings_known=True), note("loss-carried", subjects.READINGS, text))
    doubt = max(found.known.doubt * standing.setup.extra.doubt / band.extra.doubt, 1.0)  # the greater band's, not both
    return solve(band, replace(found.known, resistance=False, eirp=False, doubt=doubt))
