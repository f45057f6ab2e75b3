"""The plots of a dossier that a program can ask for by name."""

from collections.abc import Callable

from monoreport.analysis import BandResult
from monoreport.dossier.plot import Plot
from monoreport.dossier.plots import charts, coverage, currents, patterns
from monoreport.station.reach.coverage import for_its_service


def _current(band: BandResult) -> Plot:
    if band.shows_the_handbook:
        return currents.against_height(band.handbook, band.solution)
    return currents.by_conductor(currents.conductors(band.solver.wires()), band.solution.feed_current_a)


def _coverage(band: BandResult) -> Plot:
    if band.station.coverage is None:
        raise ValueError("this design has no ground-wave coverage to plot")
    return coverage.ground_wave(for_its_service(band.solved, band.station.coverage), band.solved.coverage.distances)


_PLOTS: dict[str, Callable[[BandResult], Plot]] = {
    "current": _current,
    "swr": lambda band: charts.swr(band.station.response),
    "impedance": lambda band: charts.impedance(band.station.response),
    "elevation": patterns.elevation_of,
    "azimuth": lambda band: patterns.azimuth((band.station.over_soil or band.solution).pattern),
    "coverage": _coverage,
}
NAMES = tuple(_PLOTS)


def named_plot(name: str, band: BandResult) -> Plot:
    if name not in _PLOTS:
        raise ValueError(f"there is no plot called {name!r}; choose from {', '.join(NAMES)}")
    return _PLOTS[name](band)
