"""What would help most."""

from monoreport.analysis import Analysis
from monoreport.design.model import Arms
from monoreport.dossier.composer import Composer
from monoreport.dossier.figures import charts
from monoreport.station.advice import advise
from monoreport.text import NBSP, Quantity, _, fixed


def write(out: Composer, analysis: Analysis) -> None:
    advice = advise(analysis.design, analysis.solver)
    if not advice.changes:
        return
    out.section("advice", _("What would help most"))
    out.say(
        _(
            "Each line is a new full-wave solution with one thing changed and the antenna tuned again, at the same feed power."
        ),
        advice.added_coil
        and _("The design has no coil, so a base coil with a Q of 200 is supposed wherever one is needed."),
    )
    rows = [
        (c.what, f"{fixed(c.gain_db, 2, signed=True)}{NBSP}dB", Quantity(c.efficiency, "%", 3)) for c in advice.changes
    ]
    out.table(
        "advice",
        _("Changes, ranked by their effect on the EIRP."),
        (_("Change"), _("Gain"), _("Efficiency")),
        rows,
        "lrr",
    )
    figures = []
    if advice.coil_height:
        caption = _("Efficiency against the height of the coil.")
        figures.append(
            out.figure(
                "coil-height", charts.efficiency(advice.coil_height, _("Height of the coil (m)")), caption, caption
            )
        )
    if advice.top_size:
        label = (
            _("Length of each arm (m)") if isinstance(analysis.design.top_load, Arms) else _("Radius of the hat (m)")
        )
        caption = _("Efficiency against the size of the top load.")
        figures.append(out.figure("top-size", charts.efficiency(advice.top_size, label), caption, caption))
    out.show(*figures)
