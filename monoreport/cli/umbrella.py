"""The commands for the umbrella's closed forms."""

import math
import re

import click

from monoreport.cli import console
from monoreport.cli.output import Output, with_output
from monoreport.cli.parameters import RIB_ANGLE, Measure
from monoreport.read import units

_MOST_CELLS = 1000


def _list(text: str, option: str, read: click.ParamType) -> tuple[float, ...]:  # type: ignore[type-arg]
    """Values apart by commas, such as ``1,2,4``; ``1-10`` is a range. With semicolons between them, a comma is a decimal mark."""
    items: list[str] = []
    for item in filter(None, re.split(r"\s*;\s*" if ";" in text else r"[,\s]+", text.strip())):
        span = re.fullmatch(r"([0-9]{1,4})(?:-|\.\.)([0-9]{1,4})", item)
        items += map(str, range(int(span[1]), int(span[2]) + 1)) if span else [item]
    if not 0 < len(items) <= _MOST_CELLS:
        raise click.BadParameter(f"give 1 to {_MOST_CELLS} values, such as 2,4,8 or 1-12", param_hint=option)
    try:
        return tuple(read.convert(item, None, None) for item in items)
    except click.BadParameter as bad:
        raise click.BadParameter(bad.message, param_hint=option) from None


def _formatted(rows: list[list[str]], form: str) -> str:
    if form == "csv":
        return "".join(",".join(row) + "\n" for row in rows)
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    padded = [[cell.rjust(width) for cell, width in zip(row, widths, strict=True)] for row in rows]
    if form == "text":
        return "".join("  ".join(row) + "\n" for row in padded)
    padded.insert(1, ["-" * (width - 1) + ":" for width in widths])
    return "".join(f"| {' | '.join(row)} |\n" for row in padded)


@click.command()
@click.argument("which", metavar="[r|m]", type=click.Choice(["r", "m"], case_sensitive=False), required=False)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "csv", "markdown"], case_sensitive=False),
    help="Default: csv or markdown if -o names a .csv or .md file, and otherwise text.",
)
@click.option("--wires", metavar="LIST", help="Rib counts, such as 2,4,8 or 1-12.")
@click.option("--angles", metavar="LIST", help="Degrees from the mast, such as 30,45,60.")
@click.option("--digits", metavar="N", type=click.IntRange(0, 15), help="Decimal places. Default: as in the handbook.")
@with_output
def tables(
    which: str | None, form: str | None, wires: str | None, angles: str | None, digits: int | None, output: Output
) -> None:
    """Print the umbrella tables: the best rib length r, and the factor M."""
    from monoreport.handbook import umbrella

    form = form or {".csv": "csv", ".md": "markdown"}.get(output.suffix, "text")
    counts = (
        umbrella.PRINTED_WIRES if wires is None else tuple(map(int, _list(wires, "--wires", click.IntRange(1, 10**6))))
    )
    degrees = (
        umbrella.PRINTED_ANGLES
        if angles is None
        else tuple(round(math.degrees(a), 9) for a in _list(angles, "--angles", RIB_ANGLE))
    )
    titles = {"r": "r: the best rib length, as a share of the height", "m": "M: the factor on the radiation resistance"}
    printed = []
    for name in [which] if which else titles:
        title = (
            "" if form == "csv" or (which and form == "markdown") else f"{titles[name]} (ribs down, degrees across)\n\n"
        )
        printed.append(title + _formatted(umbrella.table(name, counts, degrees, digits), form))
    output.write("\n".join(printed))


@click.command()
@click.option("--wires", metavar="N", type=click.IntRange(1, 10**6), help="The number of ribs.")
@click.option("--angle", type=RIB_ANGLE, help="Degrees between a rib and the mast.")
@click.option("--ratio", type=Measure(units.NUMBER, 1e-4, 1e3), help="The best rib length, as a share of the height.")
def umbrella(wires: float | None, angle: float | None, ratio: float | None) -> None:
    """From any two of ribs, angle and best length, give the third, and M."""
    from monoreport.handbook import umbrella

    if [wires, angle, ratio].count(None) != 1:
        raise click.UsageError("give exactly two of --wires, --angle and --ratio")
    if wires and ratio and (angle := umbrella.angle_for(wires, ratio)) is None:
        least = umbrella.BEST_RATIO(n=wires, alpha=0)
        raise click.UsageError(
            f"no angle makes that the best length: with {wires} ribs, --ratio must be over {least:.4g}"
        )
    assert angle is not None
    if wires is None and ratio and (wires := umbrella.wires_for(angle, ratio)) < 0.5:
        most = umbrella.BEST_RATIO(n=1, alpha=angle)
        raise click.UsageError(
            f"no number of ribs makes that the best length: at this angle, --ratio can be at most {most:.4g}"
        )
    assert wires is not None
    nearest = "" if math.isclose(wires, round(wires)) else f" (build {max(1, round(wires))})"
    console.result(
        f"wires  n = {wires:.5g}{nearest}\n"
        f"angle  α = {math.degrees(angle):.5g}°\n"
        f"ratio  r = {umbrella.BEST_RATIO(n=wires, alpha=angle):.4f}\n"
        f"factor M = {umbrella.BEST_FACTOR(n=wires, alpha=angle):.4f}\n"
    )
