"""The umbrella: ribs add capacitance, and their downward current cancels part of the mast's."""

import math

from monoreport.formula.worksheet import Formula
from monoreport.text import _

BEST_RATIO = Formula(
    "r_opt = (sqrt(1 + n / cos(alpha)) - 1) / n",
    _("Ribs of this share of the height give the greatest radiation resistance."),
)
BEST_FACTOR = Formula(
    "M_max = 4 * (1 + cos(alpha) / n)**2 * (1 - sqrt(cos(alpha) / (n + cos(alpha))))**2",
    _("They multiply the bare mast's radiation resistance by this factor."),
)
BEST_LENGTH = Formula("L = r_opt * H", _("The optimum rib length."))
RATIO = Formula("x = L / H", _("The ribs' length as a share of the height."))
FACTOR = Formula(
    "M = ((1 + 2 * n * x - n * x**2 * cos(alpha)) / (1 + n * x))**2",
    _("With equal charge on each metre of mast and rib, these ribs multiply the radiation resistance by this factor."),
)

PRINTED_WIRES = tuple(range(1, 11))
PRINTED_ANGLES = (10.0, 20.0, 30.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0, 89.0)


def angle_for(wires: float, ratio: float) -> float | None:
    """The angle at which `ratio` is the best rib length, if there is one.

    >>> round(math.degrees(angle_for(4, 0.5)))
    60
    """
    cosine = 1 / (ratio * (2 + wires * ratio))
    return math.acos(cosine) if cosine < 1 else None


def wires_for(angle: float, ratio: float) -> float:
    """The number of ribs, not always whole or positive, for which `ratio` is the best length."""
    return (1 / (ratio * math.cos(angle)) - 2) / ratio


def printed_places(degrees: float) -> int:
    """Decimal places in the handbook's tables."""
    return 3 if degrees in (20, 30, 40) else 2


def table(
    which: str,
    wires: tuple[int, ...] = PRINTED_WIRES,
    angles: tuple[float, ...] = PRINTED_ANGLES,
    places: int | None = None,
) -> list[list[str]]:
    """The r or M table with its heading row: ribs down, degrees across, trailing zeros dropped."""

    def cell(count: int, degrees: float) -> str:
        value = (BEST_RATIO if which == "r" else BEST_FACTOR)(n=count, alpha=math.radians(degrees))
        text = f"{value:.{printed_places(degrees) if places is None else places}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text

    return [["n", *(f"{degrees:g}" for degrees in angles)]] + [[str(n), *(cell(n, a) for a in angles)] for n in wires]
