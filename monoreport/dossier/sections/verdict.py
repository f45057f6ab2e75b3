"""The verdict, every warning and the distance to keep, for a dossier that has no summary."""

from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.dossier.composer import Composer, rich
from monoreport.dossier.exposure_words import headline
from monoreport.dossier.front.listings import banner_and_warnings
from monoreport.dossier.model import Warnings
from monoreport.text import _


def write(out: Composer, analysis: Analysis) -> None:
    banner, milder = banner_and_warnings(analysis)
    action, detail = headline(analysis)
    reasons = (*banner.reasons, f"{action} {detail}")
    blocks = [Warnings(banner.headline, tuple(map(rich, reasons)), banner=replace(banner, reasons=reasons))]
    if milder:
        blocks.append(Warnings(str(_("Warnings")), tuple(map(rich, milder))))
    out.open_with(blocks, "findings", _("Verdict"))
