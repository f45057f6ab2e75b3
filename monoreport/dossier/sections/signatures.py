"""What the report rests on, and the block in which its author and its checker sign."""

from monoreport.analysis import Analysis
from monoreport.dossier.composer import Composer, rich
from monoreport.dossier.model import Table
from monoreport.text import _


def write(out: Composer, analysis: Analysis) -> None:
    design = analysis.design
    out.section("signatures", _("Signatures"))
    is_measured = any(band.measurement and band.measurement.outcome.used for band in analysis.results)
    out.say(
        _("This report's figures are calculated by the method of moments, and corrected by readings on the antenna.")
        if is_measured
        else _(
            "This report's figures are calculated by the method of moments, and are to be confirmed by measurement on site."
        ),
        _("It covers the electrical design alone, and not the strength of masts, guys or foundations."),
    )
    signers = [(_("Prepared by"), design.author)]
    if design.checked_by:
        signers.append((_("Checked by"), design.checked_by))
    head = tuple(map(rich, (_("Role"), _("Name"), _("Signature"), _("Date"))))
    rows = tuple((rich(role), rich(name), (), ()) for role, name in signers)
    out.add(Table("table-signatures", "", (), head, rows, "llll", to_sign=True))
