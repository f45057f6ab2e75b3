"""The summary, the loss budget and the schematic, from the transmitter."""

import re
from functools import cache

import pytest

from monoreport.analysis import analyse
from monoreport.cli import printout
from monoreport.dossier.card import card
from monoreport.dossier.composer import Composer
from monoreport.dossier.drawing.schematic import schematic
from monoreport.dossier.model import Table
from monoreport.dossier.sections import power, summary
from monoreport.read.load import loads
from monoreport.text import _

MAST = "radiator: {height: 43 ft, diameter: 1.5 in}\nground: {resistance: 2}\n"
UNUN = """
frequency: 3.6 MHz
transmitter: {power: 100 W, tuner: true}
feed: {parts: [{transformer: "4:1", loss: 0.3 dB}], cable: {type: RG-213, length: 100 ft}}
"""
UNMATCHED = "frequency: 5 MHz\nfeed: {match: none}"


@cache
def station(rest):
    return analyse(loads((MAST + rest).encode(), "a.yaml"))


def blocks(write, rest):
    out = Composer()
    write(out, station(rest))
    return out.document(_("Reference"), "", "").sections[0].blocks


def test_the_printed_budget_adds_up_to_the_transmitters_power():
    table = next(block for block in blocks(power.losses, UNUN) if isinstance(block, Table))
    watts = {}
    for name, _ohms, shown, _share in table.rows:
        value, unit = shown[0].split()
        watts[name[0]] = float(value) * {"W": 1, "mW": 1e-3}[unit]
    assert list(watts)[:3] == ["Tuner", "Cable", "Given parts"]
    assert watts.pop("Total") == 100
    assert sum(watts.values()) == pytest.approx(100, abs=0.2)


def test_the_summary_and_the_schematic_have_every_stage():
    page = repr(blocks(summary.write, UNUN)[0].__dict__ | {"figure": None})
    drawn = schematic(station(UNUN).station.system)
    for word in ("Transmitter", "Tuner", "RG-213", "4:1"):
        assert word in page
        assert word in drawn


def test_a_missing_match_is_not_called_needless():
    analysis = station(UNMATCHED)
    for said in (repr(blocks(summary.write, UNMATCHED)), printout.text(analysis)):
        assert "no match" in said and "the SWR is least at" in said
        assert "not needed" not in said
    assert not re.match(r"0\s", card(analysis)["shown"]["bandwidth"])


def test_the_least_swr_is_that_of_the_same_antenna_solved_there():
    dip = station(UNMATCHED).station.least_swr
    below, there, above = (
        station(f"frequency: {dip.frequency_hz * scale} Hz\nfeed: {{match: none}}").station.system.transmitter_swr
        for scale in (0.99, 1, 1.01)
    )
    assert there == pytest.approx(dip.swr, abs=0.01)
    assert there < min(below, above)


def test_the_schematic_has_a_choke_only_under_a_raised_ground():
    raised = """
frequency: 7.1 MHz
radiator: {length: 8 m, diameter: 2 mm}
ground: {resistance: 2, radials: {count: 2, length: 10 m, height: 3 m}}
"""
    assert "Choke" in schematic(analyse(loads(raised.encode(), "a.yaml")).first.station.system)
    assert "Choke" not in schematic(station(UNUN).station.system)
