"""The correction that explains a set of readings, by least squares.

One reactance cannot say why an antenna is detuned. So all the causes are fitted together, each held towards zero by
its likely size: where the readings tell causes apart they decide, and elsewhere the likeliest mixture is taken.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from monoreport.physics import least_squares
from monoreport.physics.arrays import Phasors, Reals
from monoreport.station.readings.model import Correction, Standing, Unknown
from monoreport.station.readings.residuals import OF_REFLECTION, Reading, Swept

MOST_MISFIT = 3.0
"""In usual errors, RMS. Past it the model does not describe a reading."""
_EXACT = 0.01
"""A misfit that is lost in rounding."""
_OVER_MISFIT = 3.0
"""The readings' error, over the least misfit: free causes take up most of an error, and leave little of it to see."""
_GIVE = 0.5
"""In usual errors: the most by which the likely sizes may pull the model off a reading. Past it the reading stands."""
_HEAVY_TAIL = 3.0
"""In likely sizes. Further out a cause is a blunder, and one blunder is likelier than two.

A length is no such cause, since a tape would have shown it.
"""
_NO_CHANCE = 0.02
"""In usual errors: a misfit that is little more than the rounding of a typed reading."""
_NEEDLESS = 1.0
"""A cause is left out if the cost rises by less than this without it."""
_CREDIBLE = 9.0
"""An explanation that costs this much more than the best is three standard deviations from it."""
_OTHER_LOSSES = (-1.0, 1.0, 3.0)
"""In likely sizes, where the loss has one: those that are tried for the likely range."""
_FIRST_ERROR = 0.05
"""In usual errors: small enough for the readings to lead the search, and large enough for it to settle soon."""
_START_ERROR = 1e-3
"""The same for the search for a start, as a share of the antenna's impedance."""
_SETTLED = 1e-5
"""The share of the cost that a further step must save."""
_EXACT_ROUNDS = 3
_NEAR_ENOUGH = 5e-4
"""Of the way to the free end: over so little, the interpolation between lengths adds no error that matters."""
_INTERPOLATED = 0.1
"""Of the same way: up to here it is near enough for an explanation that only sets a limit."""
_SWEEP_WEIGHT = 8.0
"""A sweep counts as this many single figures, however many points it has, since they share its calibration."""
_CALIBRATION = 0.003
"""The error in Γ that calibration leaves."""
_DIFFERENT = 0.15
"""Two answers differ if their impedances do by this share of the resistance."""


@dataclass(frozen=True, eq=False)
class Fit:
    standing: Standing
    readings: tuple[Reading, ...]
    unknowns: tuple[Unknown, ...]
    correction: Correction
    misfits: tuple[float, ...]
    """Of each reading: RMS, in its usual errors."""
    other_answer: Correction | None = None
    """One that the readings allow as well."""
    cost: float = 0.0
    """The sum of the squares of the errors and of the causes, each over its likely size."""
    spread: tuple[float, float] = (1.0, 1.0)
    """The least and the greatest efficiency of the explanations that the readings allow, over this one's."""
    by_length: Correction | None = None
    """The explanation that lays all it can on the free end, where more capacitance radiates most."""

    @property
    def misfit(self) -> float:
        return max(self.misfits, default=0.0)

    @property
    def fits(self) -> bool:
        """A single figure for each unknown can always be met, unless an unknown has run into its bound."""
        return self.misfit <= (MOST_MISFIT if self.has_spare_figures else MOST_MISFIT / 3)

    @property
    def has_spare_figures(self) -> bool:
        """Whether the readings say more than a loss and one cause need, as they must to tell causes apart."""
        return sum(map(equations, self.readings)) > len({each == "loss" for each in self.unknowns})

    def feed_impedance(self, correction: Correction) -> complex:
        """At the design's frequency."""
        return complex(self.standing.response(correction).feed[self.standing.index(self.standing.setup.frequency)][0])

    @property
    def sweep_error(self) -> float:
        """RMS, in Γ."""
        pairs = zip(self.readings, self.misfits, strict=True)
        return OF_REFLECTION * next((misfit for each, misfit in pairs if isinstance(each, Swept)), 0.0)

    @property
    def uncertainty(self) -> Correction:
        """Of a sweep's fit. Noise averages out over the points; the calibration and a misfit of the model do not."""
        sweep = next((each for each in self.readings if isinstance(each, Swept)), None)
        if sweep is None or not self.unknowns:
            return Correction()
        search = _Search(self.standing, (sweep,), self.unknowns, _CALIBRATION / OF_REFLECTION)
        jacobian = least_squares.slopes(search.residuals, search.values(self.correction)) * search.error
        per_error = np.sqrt(abs(np.diag(np.linalg.pinv(jacobian.T @ jacobian / _SWEEP_WEIGHT)))) / OF_REFLECTION
        misfit = self.misfits[self.readings.index(sweep)]
        error = misfit * OF_REFLECTION / (1 if misfit > MOST_MISFIT / 2 else math.sqrt(len(sweep.frequencies)))
        return search.correction(per_error * math.hypot(_CALIBRATION, error))


def equations(reading: Reading) -> int:
    """How many figures it gives."""
    is_complex = reading.tells_loss and reading.tells_detuning and reading.keys != ("swr",)
    return len(np.unique(reading.frequencies)) * (2 if is_complex else 1)


class _Search:
    """In some of the unknowns, each scaled by a large value of it. `error` is the readings', in their usual errors."""

    def __init__(
        self, standing: Standing, readings: Sequence[Reading], unknowns: tuple[Unknown, ...], error: float
    ) -> None:
        self.standing, self.readings, self.unknowns, self.error = standing, tuple(readings), unknowns, error
        self._scales = np.array([standing.scale(each) for each in unknowns])
        is_through_match = any(each.connection.is_through_match for each in readings)
        self.usual = {each: standing.usual(each, is_through_match) for each in unknowns}
        self._per_usual = self._scales / np.array([*self.usual.values()])
        self._bounds = np.array([standing.bounds(each) for each in unknowns]).reshape(-1, 2).T / self._scales

    def correction(self, values: Reals) -> Correction:
        named: dict[str, float] = dict(zip(self.unknowns, (values * self._scales).tolist(), strict=True))
        return Correction(**named)

    def values(self, correction: Correction) -> Reals:
        return np.array([getattr(correction, each) for each in self.unknowns]) / self._scales

    def _each(self, values: Reals) -> list[Reals]:
        response = self.standing.response(self.correction(values))
        return [np.nan_to_num(each.residuals(self.standing, response), nan=1e6) for each in self.readings]

    def _sizes(self, values: Reals) -> Reals:
        """Of the causes, over their likely ones."""
        sizes, is_length = values * self._per_usual, [each == "length" for each in self.unknowns]
        return np.where(is_length, sizes, _HEAVY_TAIL * np.arcsinh(sizes / _HEAVY_TAIL))

    def residuals(self, values: Reals) -> Reals:
        errors = (each * min(math.sqrt(_SWEEP_WEIGHT / len(each)), 1) / self.error for each in self._each(values))
        return np.concatenate([*errors, self._sizes(values)])

    def fit_from(self, start: Correction, held: Sequence[Unknown] = ()) -> Fit:
        values = np.clip(self.values(start), *self._bounds)
        if self.unknowns:
            low, high = np.where([each in held for each in self.unknowns], values, self._bounds)
            values = least_squares.minimise(self.residuals, values, low, high, gain=_SETTLED)
        misfits = tuple(math.sqrt((each**2).mean()) for each in self._each(values))
        cost = float((self.residuals(values) ** 2).sum())
        return Fit(self.standing, self.readings, self.unknowns, self.correction(values), misfits, cost=cost)

    def only(self, causes: Iterable[Unknown]) -> "_Search":
        kept = {"loss", *causes}
        return _Search(self.standing, self.readings, tuple(each for each in self.unknowns if each in kept), self.error)

    def with_error(self, error: float) -> "_Search":
        return _Search(self.standing, self.readings, self.unknowns, error)

    def with_any_length(self) -> "_Search":
        """With no likely size to hold the free end back."""
        free, index = copy(self), self.unknowns.index("length")
        free._per_usual, free._bounds = self._per_usual.copy(), self._bounds.copy()
        free._per_usual[index] = 0.0
        free._bounds[1, index] = self.standing.most_length / self._scales[index]
        return free

    def _start_for(self, reading: Reading, frequencies: Reals, seen: Phasors) -> Correction:
        """The antenna's own impedance is nearly linear in the unknowns, however sharp the resonance is."""
        index = self.standing.index(frequencies)
        wanted = self.standing.antenna_behind(seen, reading.connection, index)

        def distance(values: Reals) -> Reals:
            response = self.standing.response(self.correction(values))
            error = (self.standing.above_coils(response, reading.connection, index) - wanted) / abs(wanted)
            return np.nan_to_num(np.concatenate([error.real, error.imag, _START_ERROR * self._sizes(values)]))

        zeros, (low, high) = np.zeros(len(self.unknowns)), self._bounds
        return self.correction(least_squares.minimise(distance, zeros, low, high, gain=_SETTLED))

    def _starts(self) -> Iterator[Correction]:
        yield Correction()
        for reading in self.readings:
            for frequencies, seen in reading.likely_impedances(self.standing):
                yield self._start_for(reading, frequencies, seen)
        if self.standing.hides_its_loss and "loss" in self.unknowns:  # more loss may raise its resistance or lower it
            yield Correction(loss=5 * self.standing.scale("loss"))

    def best(self) -> Fit:
        """Of the answers that fit about equally well, the one nearest to the prediction."""
        self.standing.make_exact_at(0.0)
        found = [self.fit_from(start) for start in self._starts()]
        least = min(each.misfit for each in found)
        good = [each for each in found if each.misfit <= 1.5 * least + _EXACT]
        chosen = min(good, key=lambda each: self._distance(each.correction))
        own = chosen.feed_impedance(chosen.correction)
        others = (
            each.correction
            for each in found
            if each.misfit <= least + 0.5 and abs(each.feed_impedance(each.correction) - own) > _DIFFERENT * own.real
        )
        return replace(chosen, other_answer=next(others, None))

    def _distance(self, correction: Correction) -> float:
        """From the prediction. Twice the loss is about as common as a cause of its likely size; less loss is rarer."""
        loss = correction.loss / self.standing.scale("loss")
        return max(loss, -3 * loss) + float(np.linalg.norm(self._sizes(self.values(correction)))) / 2

    @property
    def weighs_the_loss(self) -> bool:
        """Whether the loss has a likely size too. It must then not be left to make up for a cause that is dropped."""
        return math.isfinite(self.usual.get("loss", math.inf))

    def causes(self, found: Fit) -> list[Unknown]:
        """The least for its likely size first."""
        causes = (each for each in found.unknowns if each != "loss")
        return sorted(causes, key=lambda each: abs(getattr(found.correction, each)) / self.usual[each])


def _by_loss_alone(search: _Search) -> Fit | None:
    """Where one unknown meets several figures closely, that is no chance, and its likely size does not overrule it."""
    if not search.weighs_the_loss or sum(map(equations, search.readings)) < 2:
        return None
    alone = search.only(()).with_error(_EXACT**2).best()
    return alone if alone.misfit < _NO_CHANCE else None


def _simplest(search: _Search, best: Fit) -> Fit:
    """Without the causes that explain next to nothing."""
    found = best
    while len(causes := search.causes(found)) > 1 and not search.weighs_the_loss:
        fewer = search.only(causes[1:]).fit_from(found.correction)
        if fewer.cost > best.cost + _NEEDLESS:
            break
        found = fewer
    return found


def _rivals(search: _Search, start: Correction) -> Iterator[Correction]:
    """The credible explanations with one cause left out, or moved by its likely size, and the others fitted again."""
    best = search.fit_from(start)
    yield best.correction
    for cause in search.causes(best):
        size, usual = getattr(best.correction, cause), search.usual[cause]
        for other in (size - usual, size + usual, *([0.0] if abs(size) > usual else [])):
            rival = search.fit_from(replace(best.correction, **{cause: other}), held=[cause])
            if rival.cost <= best.cost + _CREDIBLE:
                yield rival.correction
    for sizes in _OTHER_LOSSES if search.weighs_the_loss else ():
        rival = search.fit_from(replace(best.correction, loss=sizes * search.usual["loss"]), held=["loss"])
        if rival.cost <= best.cost + _CREDIBLE:
            yield rival.correction


def _made_exact(search: _Search, found: Fit) -> Fit:
    """With the loss and the chief cause set by the readings alone, and the wires solved at the length that was found."""
    standing, exact_at = search.standing, 0.0
    lesser = [] if search.weighs_the_loss else search.causes(found)[:-1]
    found = search.fit_from(found.correction, held=lesser)
    for _round in range(_EXACT_ROUNDS):
        if abs(found.correction.length - exact_at) < _NEAR_ENOUGH * standing.scale("length"):
            break
        exact_at = found.correction.length
        standing.make_exact_at(exact_at)
        found = search.fit_from(found.correction, held=lesser)
    return found


def _by_length(search: _Search, best: Fit) -> Correction | None:
    if "length" not in search.unknowns:
        return None
    free = search.with_any_length()
    found = free.best()
    if found.correction.length > _INTERPOLATED * search.standing.scale("length"):
        found = _made_exact(free, found)
        search.standing.make_exact_at(0.0)
    return found.correction if found.cost <= best.cost + _CREDIBLE else None


def fit(standing: Standing, readings: Sequence[Reading], with_loss: bool = True) -> Fit:
    """The best that can be done. `Fit.fits` says whether that explains the readings.

    The readings are first taken at their word. What they then leave unexplained shows how far to trust them.
    """
    loss: tuple[Unknown, ...] = ("loss",) if with_loss and any(each.tells_loss for each in readings) else ()
    causes = standing.causes if any(each.tells_detuning for each in readings) else ()
    least_error = _CALIBRATION / OF_REFLECTION if any(isinstance(each, Swept) for each in readings) else _EXACT
    search = _Search(standing, readings, (*loss, *causes), max(least_error, _FIRST_ERROR))
    first = search.best()
    closest = search.with_error(least_error).fit_from(first.correction)
    search = search.with_error(min(max(_OVER_MISFIT * closest.misfit, least_error), 1.0))
    best = search.fit_from(closest.correction)
    if best.misfit > closest.misfit + _GIVE:
        search, best = search.with_error(least_error), closest
    found = _by_loss_alone(search) or _simplest(search, best)
    wide = _Search(standing, readings, (*loss, *(standing.possible_causes if causes else ())), search.error)
    rivals = [found.correction, *_rivals(wide, best.correction), *filter(None, [first.other_answer])]
    shares = [standing.share_to_wires(each) for each in rivals]
    spread = min(shares) / shares[0], max(shares) / shares[0]
    by_length = _by_length(search, best)
    found = _made_exact(search.only(found.unknowns).with_error(_EXACT), found)
    return replace(found, other_answer=first.other_answer, spread=spread, by_length=by_length)
