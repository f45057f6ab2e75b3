"""The circuit from the line to the antenna."""

from matplotlib.figure import Figure

from monoreport.dossier.figures.canvas import MUTED, WIDTH, svg
from monoreport.dossier.figures.sketch import Sketch
from monoreport.station.budget import Solution
from monoreport.station.match import Part
from monoreport.text import Quantity, _

_RAIL, _RETURN = 86.0, 20.0


def value(part: Part) -> Quantity:
    return Quantity(part.value, part.unit)


@svg
def schematic(solution: Solution, parts: tuple[Part, ...]) -> Figure:
    sketch = Sketch(134)
    items = [(part.kind, part.connection, value(part), _("match")) for part in reversed(parts)]
    if loading := sum(coil.inductance_h for coil in solution.coils if not coil.at_m):
        items.append(("inductor", "series", Quantity(loading, "H"), _("base coil")))
    first, last = 30.0, WIDTH - 34.0
    wire, wires = first, []
    for index, (kind, connection, size, role) in enumerate(items):
        x = first + (last - first - 14) * (index + 0.6) / (len(items) + 0.2)
        symbol = sketch.coil if kind == "inductor" else sketch.capacitor
        if connection == "series":
            wires.append([(wire, _RAIL), (x - 18, _RAIL)])
            symbol((x - 18, _RAIL), (x + 18, _RAIL))
            wire = x + 18
            sketch.text((x, _RAIL + 19), size)
            sketch.text((x, _RAIL + 32), role, colour=MUTED)
        else:
            wires += [[(x, _RAIL), (x, _RAIL - 15)], [(x, _RETURN + 15), (x, _RETURN)]]
            symbol((x, _RAIL - 15), (x, _RETURN + 15))
            for y in (_RAIL, _RETURN):
                sketch.dot((x, y), 1.5)
            sketch.text((x + 14, 47), size, "left")
            sketch.text((x + 14, 60), role, "left", MUTED)
    aerial = [(last, _RAIL + 14), (last - 9, _RAIL + 28), (last + 9, _RAIL + 28), (last, _RAIL + 14)]
    earth = [
        [(last - half, _RETURN - drop), (last + half, _RETURN - drop)] for half, drop in ((9, 8), (6, 11.5), (2.5, 15))
    ]
    wires += [
        [(wire, _RAIL), (last, _RAIL), (last, _RAIL + 28)],
        [(first, _RETURN), (last, _RETURN), (last, _RETURN - 8)],
    ]
    sketch.lines([*wires, aerial, *earth])
    for y in (_RAIL, _RETURN):
        sketch.terminal((first, y))
    sketch.text((first, 60), _("line"), colour=MUTED)
    sketch.text((first, 47), Quantity(solution.design.line_impedance, "Ω"))
    sketch.text((last, _RAIL + 39), _("antenna"), colour=MUTED)
    return sketch.figure
