"""Further kinds of quantity, with their units as people type them."""

from monoreport.read.units import Kind, _table

CAPACITANCE = Kind(
    "capacitance",
    "F",
    _table(
        (1e-12, "pf picofarad picofarads picofaradios uuf"),
        (1e-9, "nf nanofarad nanofarads"),
        (1e-6, "uf microfarad microfarads"),
        (1, "f farad farads"),
    ),
    ("pF", "nF"),
    "35 pF",
)
