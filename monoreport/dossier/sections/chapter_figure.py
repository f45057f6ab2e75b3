"""The figures that open a student's working."""

from monoreport.analysis import BandResult
from monoreport.dossier.composer import Composer
from monoreport.dossier.drawing.lettered import lettered
from monoreport.dossier.front import drawings
from monoreport.text import _

_WIDTH, _HEIGHT = 82, 76
"""Of the elevation, in millimetres."""


def show(out: Composer, band: BandResult) -> None:
    caption = _("The antenna as the handbook works it, not to scale.")
    if "H_prime" in band.closed_forms.electrical_lengths:
        caption = _("{caption} The top load acts as the length $H_prime$ of radiator.", caption=caption)
    caption = _("{caption} Both drawings have the handbook's sizes: build from the full-wave ones.", caption=caption)
    alt = _("Diagram of the antenna, with the letter and the size of each part.")
    figure = out.figure("lettered", lettered(band.closed_forms), caption, alt)
    out.show(figure, drawings.elevation(out, band.handbook.setup, _WIDTH, _HEIGHT))
