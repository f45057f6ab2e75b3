"""The list of wires: what to cut, and where it goes."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.analysis.fittings import to_cut
from monoreport.design.setup import Setup
from monoreport.dossier import body_words, cut_words, words
from monoreport.dossier.composer import metres
from monoreport.dossier.front.basis import CALCULATED, GIVEN
from monoreport.dossier.front.facts import fact, for_band, marked
from monoreport.dossier.model import Fact
from monoreport.text import Quantity, Text, _


def _shunts(analysis: Analysis) -> Iterator[Fact]:
    """Each different one, with its bands unless it serves them all."""
    for shunt in dict.fromkeys(band.solved.feed.shunt for band in analysis.results):
        if shunt is None:
            continue
        users = [band for band in analysis.results if band.solved.feed.shunt == shunt]
        typed, setup = users[0].typed, users[0].solved
        joined = _("joined {height} up", height=metres(shunt.height, setup.in_feet, 3))
        bands = map(for_band, users) if len(users) < len(analysis.results) else ()
        source = CALCULATED if typed.goal and typed.open_size == "shunt" else GIVEN
        yield fact(_("Shunt feed"), words.listed(joined, *bands), words.shunt(setup, shunt), "design", source)


def _conductor(analysis: Analysis, row: Fact, pieces: Callable[[Setup], str]) -> Fact:
    """`row` gives the whole length. The `pieces` are empty where no coil takes a share of it."""
    if cut := pieces(to_cut(analysis.results)):
        details = words.listed(_("{length} with the coil", length=row.value), row.detail)
        row = replace(row, value=str(_("cut {length}", length=cut)), detail=details)
    if others := cut_words.on_other_bands(analysis, pieces):
        shown = words.listed(row.value, for_band(analysis.first))
        row = replace(row, value=shown, detail="; ".join([*others, row.detail]))
    return row


def _wires(analysis: Analysis) -> Iterator[Fact]:
    band, setup, feet = analysis.first, to_cut(analysis.results), analysis.first.typed.in_feet

    def source(size: str, is_open: bool = True) -> Text:
        return CALCULATED if is_open and band.typed.goal and band.typed.open_size == size else GIVEN

    length, details = words.radiator_length(setup), words.radiator_details(setup)
    name = _("Feed link") if setup.has_a_link_for_a_radiator else _("Radiator")
    yield _conductor(analysis, fact(name, length, details, "design", source("radiator")), cut_words.radiator)
    if top := setup.top_load:
        details = words.listed(not top.material.perfect and top.material.name, *words.top_details(setup))
        yield _conductor(
            analysis, fact(top.name, words.top_size(setup), details, "design", source("top load")), cut_words.arms
        )
    yield from _shunts(analysis)
    yield from (fact(*row, "design", GIVEN) for row in body_words.in_the_air(setup))
    if band.station.supports_db is not None:
        cost = _("they cost {loss}", loss=Quantity(band.station.supports_db, "dB", 2))
        yield fact(_("Supports"), cost, _("of the field at a low angle"), "design")
    makes = [words.radial_make(setup, radials) for radials in setup.ground.radials]
    for index, (given, radials) in enumerate(zip(band.typed.ground.radials, setup.ground.radials, strict=True)):
        whole = radials.count > 1 and _("{length} in all", length=metres(radials.total_length, feet, 3))
        make = _("as above") if index and makes[index] == makes[index - 1] else makes[index]
        details = words.listed(make, words.radial_bearings(radials), whole)
        origin = CALCULATED if given.is_count_open else source("radials", given.is_open)
        yield fact(_("Radials"), words.radials(setup, radials), details, "design", origin)
    if rods := setup.ground.rods:
        yield fact(_("Rods"), words.rods(setup, rods), words.rod_details(setup, rods), "design", GIVEN)
    yield from (fact(*row, "design", GIVEN) for row in body_words.under_the_feed(setup))
    if plot := setup.plot:
        yield fact(_("Plot"), words.plot_size(setup, plot), words.feed_place(setup, plot), "design", GIVEN)


def wires(analysis: Analysis) -> tuple[Fact, ...]:
    """The sizes that were solved for are marked."""
    return tuple(marked(row, usual=GIVEN) for row in _wires(analysis))
