"""The current on the antenna, by both methods."""

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier.composer import Composer
from monoreport.dossier.model import Figure
from monoreport.dossier.plots import currents
from monoreport.handbook.coils import raised
from monoreport.text import Quantity, _


def _by_conductor(out: Composer, band: BandResult) -> Figure:
    caption = _("The full-wave current in each conductor, from its foot or from where it leaves the radiator.")
    if band.typed.wire_feed:
        caption = _("The current in each conductor: in the radiator from its foot, and in a wire from its first point.")
    drawn = currents.by_conductor(currents.conductors(band.solver.wires()), band.solution.feed_current_a)
    return out.figure("conductors", drawn, caption, _("The current in each conductor."))


def write(out: Composer, analysis: Analysis) -> None:
    out.section("current", _("Current distribution"))
    if analysis.first.shows_the_handbook:
        _by_both_methods(out, analysis)
    else:
        out.say(_("Only vertical current radiates along the ground. Opposite currents that lie close together cancel."))
        out.alias("figure-current")
        out.show(_by_conductor(out, analysis.first))


def _by_both_methods(out: Composer, analysis: Analysis) -> None:
    handbook = analysis.first.handbook
    out.say(
        _(
            "Only vertical current radiates along the ground: the shaded area is what counts. The ground mirrors it in an image that flows the same way."
        ),
        handbook.setup.arms
        and handbook.setup.arms.place is None
        and _(
            "The current of all top wires together is drawn on above the radiator. Their image flows the opposite way."
        ),
        handbook.setup.feed.shunt
        and _("The handbook's current is that of the same radiator fed across a base insulator."),
        analysis.first.steps and _("The full-wave current follows the measurements, and the handbook's does not."),
    )
    feed = Quantity(analysis.first.solution.feed_current_a, "A", 3)
    figures = [
        out.figure(
            "current",
            currents.against_height(handbook, analysis.first.solution),
            _("The current by both methods, with its image below the ground."),
            _("Current against height: {current} at the feed, and zero at the free end.", current=feed),
        )
    ]
    if raised(handbook.setup) and not any(coil.capacitance for coil in handbook.setup.coils):
        caption = _(
            "The chapter's picture: one sine wave over $A$ + $B$ + $C$, with a straight fall across the length $B$ that the coil stands for. The results do not use that fall."
        )
        figures.append(
            out.figure(
                "electrical",
                currents.against_electrical_length(analysis.first.closed_forms),
                caption,
                _("Current against electrical length."),
            )
        )
    setup = analysis.first.solved
    if (
        setup.feed.shunt
        or setup.supports
        or setup.wires
        or setup.ground.elevated
        or (setup.arms and (setup.arms.uneven or setup.arms.place or setup.radiator.lean))
    ):
        figures.insert(1, _by_conductor(out, analysis.first))
    out.show(*figures[:2])
    out.show(*figures[2:])
