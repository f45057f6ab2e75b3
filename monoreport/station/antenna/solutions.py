"""Each method's answer as a `Solution`. Here the solver's numbers get their steps, warnings and errors."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from monoreport.design import aim, clearance, geometry
from monoreport.design.measured import Extra
from monoreport.design.setup import Setup
from monoreport.design.solved import SolvedAntenna
from monoreport.errors import DesignError
from monoreport.findings import Finding, caution, note, subjects
from monoreport.formula.worksheet import Working
from monoreport.fullwave import solve as fullwave
from monoreport.fullwave.tuning import NoResonance, nearest_tap, tune, with_equivalent_disc
from monoreport.handbook.coils import fixed_coil
from monoreport.handbook.names import of_coil, open_size_name
from monoreport.handbook.resonance import natural_resonance
from monoreport.handbook.solve import Handbook
from monoreport.physics.circuits import COIL_INDUCTANCE
from monoreport.physics.search import SearchFailed
from monoreport.station.antenna import resonance
from monoreport.station.antenna.budget import Solution, power_budget
from monoreport.text import Quantity, _

TRUSTED = 0.02
"""A check that differs by more than this raises a warning."""
_HEAVY_DENSITY = 0.6
_SIZE_FOR = {
    "resonance": _("The size at which the feed reactance is zero."),
    "least SWR": _("The size that gives the lowest SWR through the given parts."),
    "fewest parts": _("The size that leaves the match the fewest parts."),
}
_COIL_FOR = {
    "resonance": _("The coil reactance that brings the feed to resonance."),
    "least SWR": _("The coil reactance that gives the lowest SWR through the given parts."),
    "fewest parts": _("The coil reactance that leaves the match the fewest parts."),
}


def by_handbook(handbook: Handbook, ground_loss: float | None = None) -> Solution:
    """The closed forms have no ground loss of their own, and take the solver's."""
    return power_budget(replace(handbook.antenna, ground_loss=ground_loss), handbook.working)


def series_fed(setup: Setup, solver: fullwave.FullWave) -> Solution:
    """The solver's answer for what the handbook works in place of a shunt feed: the radiator fed across an insulator."""
    feed, solved = replace(setup.feed, shunt=None), solver.antenna.setup
    twin = replace(solved.with_coils_of(setup), feed=feed)
    if setup.goal and setup.open_size in ("radiator", "top load"):
        with suppress(NoResonance, SearchFailed):  # it then keeps the size that the shunt feed has
            twin = tune(replace(setup, feed=feed), solver.tuned.setup.size).setup.with_coils_of(setup)
    twin = replace(twin, extra=Extra())
    return by_full_wave(twin, fullwave.retuned(twin, _HEAVY_DENSITY if solver.tuned.mesh.is_heavy else 1.0))


def first_guess(setup: Setup, handbook: Handbook) -> float:
    """Where the solver starts to look for an open size."""
    if setup.open_size == "radiator":
        return handbook.antenna.setup.length
    if setup.open_size != "top load":
        return setup.size
    if setup.top_goal == "optimum" and handbook.top_load.optimum_ratio:
        return handbook.top_load.optimum_ratio * setup.length
    top = handbook.antenna.setup.top_load
    return top.size if top else 0.0


def _unsolvable(setup: Setup, failure: NoResonance) -> DesignError:
    if setup.open_size == "shunt":
        what, fix = (
            _("no height of the shunt gives the line's resistance"),
            _("give a height, and let the match do the rest"),
        )
    elif setup.is_fed_in_a_loop:
        what = _("the tap or the gamma rod leaves a reactance at the feed, even near the best match")
        fix = (
            _("give a frequency")
            if setup.open_size == "frequency"
            else _("write matched for the lowest SWR, or give a size")
        )
    elif setup.open_size == "frequency":
        what, fix = (
            _("the antenna has no resonance between 8 kHz and 300 MHz"),
            _("check the units, or give a frequency"),
        )
    elif failure.too_long:
        what, fix = (
            _("the antenna is past resonance with the least size that fits"),
            _("give a size, and tune with a series capacitor"),
        )
    else:
        what = _("no size up to {largest} resonates the antenna", largest=Quantity(failure.largest, "m"))
        fix = _("give a size, and add a coil with inductance: resonant")
    return setup.origin.error(setup.size_key, what, fix, "no-solution")


def unsettled(setup: Setup) -> DesignError:
    """For a search that ends with no answer, where nothing more is known of the reason."""
    if setup.goal:
        return setup.origin.error(
            setup.size_key, _("the search for this value finds no answer"), _("give the value"), "no-solution"
        )
    what = _("a search in the solution of this antenna finds no answer")
    return setup.origin.error(("radiator",), what, _("check the sizes and their units"), "no-solution")


def _with_disc_at_solved_height(setup: Setup) -> Setup:
    """The disc that holds a capacitance depends on its height, which is a guess until the radiator is solved."""
    if setup.goal and setup.open_size == "radiator" and setup.hat and setup.hat.capacitance:
        with suppress(NoResonance, SearchFailed):  # the solver says why
            for _round in range(2):  # the new disc moves the height a little in its turn
                setup = replace(setup, top_load=with_equivalent_disc(tune(setup).setup).top_load)
    return setup


def prepared(setup: Setup) -> Setup:
    """With what both methods must share: the disc that stands for a capacitance, and a resonant frequency."""
    try:
        setup = with_equivalent_disc(setup)
    except SearchFailed:
        what = _("no disc on this radiator has that capacitance")
        raise setup.origin.error(
            ("top_load", "capacitance"), what, _("give the top load's shape and size"), "no-solution"
        ) from None
    if not setup.goal or setup.open_size != "frequency":
        return _with_disc_at_solved_height(setup)
    try:
        return tune(setup, natural_resonance(setup, with_base_coils=True)).setup
    except NoResonance as failure:
        raise _unsolvable(setup, failure) from None


def with_joint_in_reach(band: Setup) -> Setup:
    """A further band's own shunt that cannot give the line's resistance is fixed where it comes nearest."""
    if not band.goal or band.open_size != "shunt":
        return band
    with suppress(SearchFailed):
        if not clearance.fault(tune(band).setup):
            return band
    nearest = nearest_tap(band, lambda each: not clearance.fault(each))
    fixed, ohms = replace(band, goal=None, feed=nearest.setup.feed), nearest.impedance.real
    if abs(ohms / band.line_impedance - 1) < TRUSTED:
        return fixed
    text = _(
        "No height of the shunt gives the line's resistance. The nearest is {ohms}, with the joint at {height}. Let the match do the rest, or change the shunt's spacing.",
        ohms=Quantity(ohms, "Ω", 3),
        height=Quantity(nearest.setup.size, "m", 3),
    )
    return replace(fixed, findings=(*band.findings, caution("no-optimum", subjects.MATCH, text)))


def run_solver(setup: Setup, guess: float) -> fullwave.FullWave:
    """Raises a located error where the value that is asked for does not exist."""
    try:
        solver = fullwave.solve(setup, guess)
    except NoResonance as failure:
        raise _unsolvable(setup, failure) from None
    if setup.goal and (fault := clearance.fault(solver.antenna.setup)):
        raise setup.origin.error(*fault)
    for coil in solver.antenna.setup.coils:
        if coil.half_wave and not coil.inductance:
            what = _("no coil at that height brings the antenna to its half-wave resonance")
            raise setup.origin.error(
                ("coils", coil.entry, "inductance"), what, _("shorten the radiator, or move the coil"), "no-solution"
            )
    return solver


def by_full_wave(setup: Setup, antenna: SolvedAntenna) -> Solution:
    """`antenna` is `setup` with its open values solved."""
    solved = antenna.setup
    sheet = Working("fw").sheet("solution", omega=setup.omega)
    if setup.goal:
        resonant = _SIZE_FOR[aim.of_size(setup)]
        best = _("The rib length with the greatest radiation resistance.")
        if setup.open_size == "shunt":
            best = _("The height at which the feed has the line's resistance.")
        sheet.found(open_size_name(setup), solved.size, resonant if setup.goal == "resonant" else best)
    for index, coil in enumerate(antenna.coils):
        own = of_coil(solved, index, "X_b", "L_b", "i_b")
        if index == setup.resonant_coil:
            sheet.found(own["X_b"], coil.reactance, _COIL_FOR[aim.of_coil(setup)])
            sheet.work(COIL_INDUCTANCE, **own)
        else:
            fixed_coil(solved, index, sheet)
        if solved.coils[index].place:
            sheet.found(own["i_b"], coil.current_share, _("The share of the feed current that flows in the coil."))
    alone = _("The reactance at the feed, without any coil there.")
    sheet.found(
        "X_a", antenna.antenna_reactance, alone if setup.wire_feed else _("The reactance at the base of the radiator.")
    )
    sheet.found("X_e", antenna.feed_reactance, _("The reactance at the feed, with all coils in place."))
    sheet.found("h_e", antenna.effective_height, _("The area under the vertical current, per ampere at the feed."))
    radiated = _("The power radiated, per square ampere at the feed.")
    over_soil = _(
        "The radiation resistance over perfect ground, times the share of that power which these currents send to the sky."
    )
    if antenna.is_capped:
        over_soil = _(
            "What the other losses leave of the feed resistance. No ground loss can be separated from it, so the efficiency is an upper bound."
        )
    sheet.found("R_r", antenna.radiation_resistance, radiated if antenna.ground_loss is None else over_soil)
    sheet.found("R_c", antenna.conductor_loss, _("The skin-effect loss along all conductors."))
    return power_budget(antenna, sheet.working)


def solver_warnings(setup: Setup, solver: fullwave.FullWave, guess: float) -> Iterator[Finding]:
    tuned, trust = solver.tuned, solver.trust
    yield from resonance.cautions(setup, tuned)
    if geometry.is_negligible(tuned.setup):
        yield note(
            "top-load-left-out",
            subjects.TOP_LOAD,
            _("The top load hardly stands out from the radiator, so the full-wave solution leaves it out."),
        )
    if setup.top_goal == "optimum" and (ribs := tuned.setup.top_load):
        low, high = geometry.best_size_range(setup, guess)
        if not 1.001 * low < ribs.size < 0.999 * high:
            yield caution(
                "no-optimum",
                subjects.TOP_LOAD,
                _(
                    "The radiation resistance has no peak among practical rib lengths, so {size} is only where the search ended. Give the ribs a length, or make them resonant.",
                    size=Quantity(ribs.size, "m"),
                ),
            )
    if (change := max(abs(trust.resistance_change), abs(trust.reactance_change))) > TRUSTED:
        yield caution(
            "mesh-unsettled",
            subjects.SOLUTION,
            _(
                "The full-wave solution changes by {change} on a finer mesh, so it is no more exact than that.",
                change=Quantity(change, "%", 2),
            ),
        )
    if abs(trust.power_error) > TRUSTED:
        yield caution(
            "power-balance",
            subjects.SOLUTION,
            _(
                "The full-wave far field and input power differ by {error}, so it is no more exact than that.",
                error=Quantity(abs(trust.power_error), "%", 2),
            ),
        )
