"""A design's results: one for each band, and what holds for them all."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from monoreport.analysis import fittings
from monoreport.analysis.band import BandResult as BandResult
from monoreport.analysis.interface import Interface
from monoreport.analysis.solving import located_failures, solve
from monoreport.design.model import Design
from monoreport.design.setup import Setup
from monoreport.findings import Finding
from monoreport.findings import over_all_bands as findings_over_all_bands
from monoreport.station.greatest_power import Ceiling, greatest_power
from monoreport.station.parts.real import Kit
from monoreport.station.ratings import adjustment
from monoreport.station.ratings.rating import PartRating, over_all_bands
from monoreport.station.station import Station
from monoreport.station.verdict import Verdict, judge
from monoreport.threads import on_one_thread, one_thread

if TYPE_CHECKING:
    from monoreport.station.variants.advice import Advice


@on_one_thread
@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Interface):
    design: Design
    """As typed, with each band's power as it reaches the feed."""
    results: tuple[BandResult, ...]
    """One for each band, in the order of the file."""
    among: tuple[BandResult, ...] = ()
    """All the bands that share the antenna, where `only` has chosen `results` from them."""

    @property
    def first(self) -> BandResult:
        """The band that the file names first, which a dossier works in full."""
        return self.results[0]

    @property
    def is_multiband(self) -> bool:
        return len(self.results) > 1

    @property
    def by_frequency(self) -> list[BandResult]:
        """From the lowest band to the highest."""
        return sorted(self.results, key=lambda band: band.frequency)

    def only(self, *bands: BandResult) -> "Analysis":
        """As if the design had just these of its bands."""
        design = replace(self.design.with_setups([band.typed for band in bands]), findings=())
        return Analysis(design, bands, self.among or self.results)

    @cached_property
    def ratings(self) -> tuple[PartRating, ...]:
        """Each physical part once, at its worst over all bands."""
        return over_all_bands([band.station.ratings for band in self.results])

    @property
    def verdict(self) -> Verdict:
        """Over all bands."""
        return judge([band.station for band in self.results], self.findings)

    @cached_property
    def adjustments(self) -> Mapping[Hashable, adjustment.Adjustment]:
        """The range that each adjustable part needs for all bands, by the identity in its rating."""
        return adjustment.over_all_bands(band.station.adjustments for band in self.results)

    @property
    def greatest_power(self) -> Ceiling | None:
        """The first limit that is exceeded as the power rises, on any band."""
        return greatest_power(band.station for band in self.results)

    def advise(self, band: BandResult | None = None) -> "Advice":
        """What would help most on the first band, or on this one, and can be built on all of them."""
        from monoreport.station.variants.advice import advise

        band = band or self.first
        return advise(band.typed, band.station, [each.station for each in self.results])

    def findings_with(self, of: Callable[[Station], Iterable[Finding]]) -> tuple[Finding, ...]:
        """As `findings`, where `of` says what is found of each band's station."""
        bands = []
        for band in self.results:
            with located_failures(band.typed):
                found = (*band.findings_beside(of(band.station)), *fittings.findings(self.results, band))
                bands.append((band.frequency, found))
        # A resistance that was read ends the doubt about a ground that was not described.
        is_read = self.first.station.known.resistance
        of_the_file = [each for each in self.design.findings if not (is_read and each.code == "lossless-ground")]
        return findings_over_all_bands(bands, shared=of_the_file)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Of all bands, each once, the worst first."""
        return self.findings_with(lambda station: station.findings)

    @property
    def warnings(self) -> list[str]:
        """The text of each finding, in English."""
        return [finding.text.plain() for finding in self.findings]


@one_thread
def analyse(design: Design) -> Analysis:
    if isinstance(design, Setup):  # users' programs may hand back a solved one
        design = Design.of([design])
    solved = solve(design)
    kit = Kit([band.station for band in solved])
    results = tuple(replace(band, kit=kit) for band in solved)
    return Analysis(design.with_setups([band.typed for band in results]), results)
