"""What a dossier says of its previous revision."""

import re
from functools import cache

import pytest

import monoreport
from monoreport.design.inputs import differing
from monoreport.dossier.changes.bands import like_frequencies
from monoreport.dossier.changes.changed_parts import changed_parts
from monoreport.dossier.changes.worded_inputs import worded
from monoreport.dossier.composer import Composer
from monoreport.dossier.front.key_figures import key_figures
from monoreport.dossier.front.parts_list import parts
from monoreport.dossier.model import Element, Table
from monoreport.dossier.sections import revision
from monoreport.read.load import loads
from monoreport.text import _, speaking

WIRE = "radiator: {height: 10 m, diameter: 2 mm}\nground: {resistance: 10 ohm}\n"


@cache
def solved(text):
    return monoreport.analyse(loads(text.encode(), "a.yaml"))


def plain(rich):
    return "".join(plain(each.children) if isinstance(each, Element) else each for each in rich).replace("\u00a0", " ")


def section(folder, before, after, language="en"):
    """Its opening words, and the rows of each table by its anchor."""
    (folder / ".old").mkdir(exist_ok=True)
    (folder / ".old/a.yaml").write_text(before, encoding="utf-8")
    analysis = monoreport.analyse(loads(f"{after}previous: .old/a.yaml\n".encode(), "b.yaml", folder))
    with speaking(language):
        revision.write(out := Composer(reader=analysis.design.contents), analysis)
        opening, *blocks = out.document(_("Band"), "", "").sections[0].blocks
    tables = (block for block in blocks if isinstance(block, Table))
    rows = {table.anchor.split("-")[-1]: [[plain(cell) for cell in row] for row in table.rows] for table in tables}
    return plain(opening.content), rows


@pytest.mark.parametrize(
    ("before", "after", "pairs"),
    [
        ([7.1], [14.2], [(0, 0)]),
        ([7.1], [3.6, 7.1], [(0, 1)]),
        ([3.5, 7.1], [7.2, 3.99], [(1, 0), (0, 1)]),
        ([3.55], [3.8, 3.52], [(0, 1)]),
        ([1.79, 4.2], [1.83, 25.5], [(0, 0)]),
        ([24.99, 7.1], [28.0, 3.6], []),
    ],
)
def test_each_band_is_paired_once_with_its_like(before, after, pairs):
    assert like_frequencies([1e6 * each for each in before], [1e6 * each for each in after]) == pairs


def test_a_new_band_is_new_and_the_old_bands_parts_stay(tmp_path):
    one, two = (f"{WIRE}frequency: {bands}\n" for bands in ("7.1 MHz", "[3.6 MHz, 7.1 MHz]"))
    _opening, rows = section(tmp_path, one, two)
    assert rows["inputs"] == [["Frequency", "7.1 MHz", "3.6 MHz, 7.1 MHz"]]
    assert [(row[0], row[3]) for row in rows["bands"]] == [("3.6 MHz", "new band"), ("7.1 MHz", "no change")]
    assert not [row for row in rows["parts"] if row[2] == "–" or "7.1 MHz" in row[0]]
    _opening, rows = section(tmp_path, two, one.replace("7.1", "7.2") + "contents: client\n")
    assert [row[0] for row in rows["bands"]] == ["3.6 MHz", "7.2 MHz, was 7.1 MHz"]
    assert rows["bands"][0][2:] == ["–", "band dropped"] and "figures" not in rows


def test_a_client_sees_each_change_once_and_in_the_first_pages_figures(tmp_path):
    before = f"frequency: 1080 kHz\ncontents: client\n{WIRE}".replace("ohm}", "ohm, radials: {count: 4, length: 9 m}}")
    _opening, rows = section(tmp_path, before, before.replace("10 m", "12 m").replace("count: 4", "count: 8"))
    assert rows["inputs"] == [["Radiator: height", "10 m", "12 m"], ["Radials: number", "4", "8"]]
    assert not {"Radiator", "Radials"} & {row[0] for row in rows["parts"]}
    figures = {row[0] for row in rows["figures"]}
    assert "Field at 1 km" in figures and figures <= {each.name for each in key_figures(solved(before).first)}


def test_a_revision_is_told_in_the_readers_words(tmp_path):
    before = f"title: Mast\nrevision: A\ndate: 2026-01-30\nfrequency: 7.1 MHz\n{WIRE}"
    after = before.replace("2 mm", "2.5 mm, material: aluminum").replace("10 ohm", "'7,5 ohms'")
    opening, rows = section(tmp_path, before, after)
    assert "“Mast” (revision A, 2026-01-30)" in opening and "yaml" not in opening
    assert rows["inputs"] == [
        ["Radiator: diameter", "2 mm", "2.5 mm"],
        ["Radiator: material", "not given, so copper", "aluminium"],
        ["Ground loss", "10 Ω", "7.5 Ω"],
    ]
    assert rows["parts"][0] == [
        "Radiator",
        "10 m, copper, diameter 2 mm, bare",
        "10 m, aluminium, diameter 2.5 mm, bare",
    ]
    _opening, rows = section(tmp_path, before, after, "es")
    assert [row[2] for row in rows["inputs"]] == ["2,5 mm", "aluminio", "7,5 Ω"]
    assert rows["inputs"][0][0] == "Radiador: diámetro"


def test_a_bands_own_keys_follow_it_when_another_is_put_before_it():
    band = "{frequency: 14.2 MHz, power: 50 W}"
    before, after = (
        worded(loads(f"{WIRE}frequency: 7.1 MHz\nbands: [{bands}]".encode(), "a.yaml"))
        for bands in (band, f"10.12 MHz, {band.replace('50', '20')}")
    )
    labels = [each.label for each in differing(before, after)]
    assert labels == ["Frequency", "Power at the feed (20\u00a0m)"]


STATION = """frequency: 3.6 MHz
radiator: {base: 0.5 m, height: 8 m, diameter: 2 mm, material: copper, insulation: bare, lean: 0}
top_load: {type: inverted-l, legs: [{length: 3 m}, {length: 2 m, turn: 90}], diameter: 1.5 mm, material: brass, bearing: 10,
  corona_ball: 20 mm}
coils: [{at: 1 m, turns: 20, q: 250, former: {diameter: 60 mm, wire: 1.6 mm, pitch: 3 mm, material: copper, core: pvc}}]
ground: {radials: {count: 2, length: 6 m, height: 0.5 m, diameter: 1.2 mm, material: steel, bearing: 20}}
feed:
  match: none
  parts: [{series: 900 pF, q: 700, rating: 3 kV, range: [100 pF, 1000 pF]}, {transformer: 4, loss: 0.2 dB}]
  cable: {type: RG-58, length: 20 m}
"""
EDITS = {
    "Radiator": "diameter: 2 mm>3 mm|material: copper, i>brass, i|insulation: bare>pvc|lean: 0>5",
    "Top load": "length: 3 m>4 m|turn: 90>60|diameter: 1.5>2.5|material: brass>steel|bearing: 10>40|corona_ball: 20>30",
    "Coil": "at: 1 m>2 m|turns: 20>21|q: 250>100|wire: 1.6>2|pitch: 3>4|material: copper, c>brass, c|core: pvc>ptfe",
    "Radials": "count: 2>3|length: 6>7|diameter: 1.2>2|material: steel>copper|bearing: 20>50",
    "Series capacitor": "series: 900>800|q: 700>300|rating: 3>5|range: [100>[200",
    "Transformer": "transformer: 4>9|loss: 0.2>0.5",
    "Cable": "type: RG-58>RG-213|length: 20>25",
}


@pytest.mark.parametrize(("part", "edit"), [(part, edit) for part, all_ in EDITS.items() for edit in all_.split("|")])
def test_one_changed_key_gives_its_part_a_row(part, edit):
    key, old, new = re.split(": |>", edit)
    assert STATION.count(f"{key}: {old}") == 1
    changes = changed_parts(solved(STATION), solved(STATION.replace(f"{key}: {old}", f"{key}: {new}")), brief=True)
    (row,) = (each for each in changes if each.name == part)
    assert row.before and row.after and row.before != row.after


def test_a_coil_that_gains_a_number_is_the_same_coil():
    raised = "{at: 5 m, inductance: 10 uH}"
    before, after = (
        solved(f"{WIRE}frequency: 3.6 MHz\ncoils: [{coils}]") for coils in (raised, f"{{inductance: 5 uH}}, {raised}")
    )
    made_anew = [(each.name, each.before) for each in changed_parts(before, after, brief=True)]
    assert [row for row in made_anew if row[0].startswith("Coil")] == [("Coil 1", None)]


def test_the_radials_of_one_band_have_their_own_row():
    design = """frequency: 14.2 MHz
radiator: {base: 3 m, height: 8 m, diameter: 2 mm}
ground: {radials: {count: 2, length: 5 m, height: 3 m}}
bands: [{frequency: 21.2 MHz, ground: {radials: {count: 2, length: 3.4 m, height: 3 m}}}]
"""
    changes = changed_parts(solved(design), solved(design.replace("3.4 m", "3.6 m")))
    assert [each.name for each in changes if "Radials" in each.name] == ["Radials for 21.2\u00a0MHz"]


def test_a_changed_coil_is_wound_as_the_parts_list_says():
    design = f"{WIRE}frequency: [3.6 MHz, 1.83 MHz]\ncoils: [{{at: 4 m}}]"
    before, after = solved(design), solved(design.replace("4 m", "5 m"))
    (row,) = (each.after for each in changed_parts(before, after) if each.name == "Coil")
    listed = next(each for each in parts(after) if each.name == "Coil")
    assert row.split(",")[0] in listed.value and re.search(r"[\d.]+ turns of .*? long", row)[0] in listed.detail
