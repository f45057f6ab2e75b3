"""The commands that answer questions about design files."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monoreport.cli import console
from monoreport.cli.output import Output, with_output
from monoreport.cli.parameters import FILE, PATHS, Measure
from monoreport.design import limits
from monoreport.errors import CallError, DesignError
from monoreport.imports.convert import design_bytes, import_design, relocated
from monoreport.read import units
from monoreport.read.files import discover, misnamed, read_bytes
from monoreport.text import show

if TYPE_CHECKING:
    from monoreport.analysis import Analysis

_FREQUENCY = Measure(units.FREQUENCY, *limits.FREQUENCY)


@contextmanager
def _analysed(file: Path) -> Iterator["Analysis"]:
    """Progress is shown until the block ends, and then the warnings, so the block must print nothing."""
    from monoreport.read.load import loads

    data = design_bytes(file)
    try:
        design = loads(data, str(file), file.parent)  # before the solver is imported, so that a fault is told at once
        from monoreport.analysis import analyse

        with console.solving([band.frequency for band in design.all_bands]):
            analysis = analyse(design)
            warnings = analysis.warnings
            yield analysis
    except DesignError as error:
        raise DesignError(error.file, relocated(error.problems, file)) from None
    for warning in warnings:
        console.say(f"{file}: warning: {warning}")


@click.command()
@FILE
@click.option("--json", "as_json", is_flag=True, help="Every result, unrounded, in SI units.")
@with_output
def calc(file: Path, as_json: bool, output: Output) -> None:
    """Print a design's results."""
    with _analysed(file) as analysis:
        if as_json:
            from monoreport.export import results

            text = results.as_json(analysis.to_dict())
        else:
            from monoreport.cli import printout

            text = printout.text(analysis)
    output.write(text)


@click.command()
@PATHS
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def check(paths: tuple[Path, ...], strict: bool) -> None:
    """Report the errors and warnings in design files, and write nothing."""
    files, passed_over = discover(paths)
    for message in passed_over + misnamed(paths):
        console.say(message)
    faulty, warned = 0, bool(passed_over)
    for file in files:
        try:
            with _analysed(file) as analysis:
                warned |= bool(analysis.findings)
        except DesignError as error:
            console.say(str(error))
            faulty += 1
    console.say(f"{len(files)} checked, {faulty} with errors")
    if faulty or (strict and warned):
        console.fail()


@click.command()
@FILE
@click.option("--from", "low", type=_FREQUENCY, required=True, help="The first frequency, such as 1.8MHz.")
@click.option("--to", "high", type=_FREQUENCY, required=True, help="The last.")
@click.option("--points", metavar="N", type=click.IntRange(1, 100_001), default=101, show_default=True)
@click.option(
    "--format",
    "form",
    type=click.Choice(["csv", "s1p"], case_sensitive=False),
    help="Default: s1p if -o names an .s1p file, and otherwise csv.",
)
@with_output
def sweep(file: Path, low: float, high: float, points: int, form: str | None, output: Output) -> None:
    """Print the full-wave feed impedance against frequency, before the match."""
    import numpy as np

    from monoreport.analysis.sweeping import highest_frequency
    from monoreport.export import sweeps

    if high < low or (high == low and points > 1):
        raise click.UsageError("--to must be above --from")
    with _analysed(file) as analysis:
        ceiling = highest_frequency(analysis.first.solved)
        if high > ceiling * (1 + 1e-9):
            raise CallError(
                f"--to: above {show(ceiling, 'Hz')} this antenna is over the limit of 2 λ; end the sweep lower"
            )
        frequencies = np.linspace(low, high, points)
        swept = analysis.impedance(frequencies)
    if (form or output.suffix.removeprefix(".")) == "s1p":
        output.write(sweeps.as_touchstone(analysis.design.title, frequencies, swept))
    else:
        output.write(sweeps.as_csv(frequencies, swept))


@click.command()
@FILE
@with_output
def nec(file: Path, output: Output) -> None:
    """Print a NEC-2 deck, with the parts at their full-wave values."""
    with _analysed(file) as analysis:
        deck = analysis.nec_deck()
    output.write(deck)


@click.command()
@FILE
@with_output
def freeze(file: Path, output: Output) -> None:
    """Print the design as it is to be built, with nothing left to solve."""
    with _analysed(file) as analysis:
        text = analysis.frozen()
    output.write_design(text)


@click.command("import")
@FILE
@with_output
def import_model(file: Path, output: Output) -> None:
    """Print a design made from a NEC (.nec) or MMANA (.maa) model."""
    from monoreport.read.load import loads

    text = import_design(read_bytes(file), str(file))
    output.write_design(text)
    # Afterwards, so that a design which needs mending can be mended.
    loads(text.encode(), str(output.path or f"the design from {file}"))


@click.command()
@with_output
def schema(output: Output) -> None:
    """Print the design file's JSON Schema, for editors."""
    from monoreport.read.json_schema import json_schema

    output.write(json.dumps(json_schema(), indent=2) + "\n")
