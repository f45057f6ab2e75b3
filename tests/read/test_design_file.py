import re

import cases
import jsonschema
import pytest
import yaml

from monoreport.errors import DesignError
from monoreport.read.json_schema import json_schema
from monoreport.read.load import loads
from monoreport.read.units import POWER
from monoreport.write.values import ROUGH

CLEAN = "title: Antena pequeña\nfrequency: 475 kHz\nradiator:\n  height: 15 m\n  diameter: 2 mm\n"


def errors(text):
    with pytest.raises(DesignError) as caught:
        loads(text if isinstance(text, bytes) else text.encode(), "a.yaml")
    lines = str(caught.value).splitlines()
    assert all(re.match(r"a\.yaml:\d+: [^:]+: .+; .+", line) for line in lines), lines
    return lines


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(encoding, end):
    assert loads(CLEAN.replace("\n", end).encode(encoding), "a") == loads(CLEAN.encode(), "a")


@pytest.mark.parametrize(
    "variant",
    [
        CLEAN.replace("  ", "\u00a0\u00a0"),
        CLEAN.replace(": ", ":\u00a0"),
        CLEAN.replace(": ", ":\t"),
        f"---\n{CLEAN}...\n",
    ]
    + [
        CLEAN.replace("frequency", "FREQUENCY"),
        CLEAN.replace("diameter: 2", "Radius: 1"),
        CLEAN + "coils:\nformat: 1\n",
    ],
)
def test_harmless_differences_change_nothing(variant):
    assert loads(variant.encode(), "a") == loads(CLEAN.encode(), "a")


def test_keys_and_choices_ignore_case_and_separators():
    design = loads(
        f"{CLEAN}Top Load: {{Type: inverted L, length: 9 m, END-HEIGHT: 12 m, material: Aluminum}}".encode(), "a"
    )
    assert (design.top_load.kind, design.top_load.end_height, design.top_load.material.conductivity) == (
        "inverted-l",
        12,
        3.5e7,
    )


def test_text_stays_text():
    design = loads(CLEAN.replace("Antena pequeña", "0630\nstation: NO\nauthor: 1:30\nlocation: null").encode(), "a")
    assert (design.title, design.station, design.author, design.location) == ("0630", "NO", "1:30", "null")


def test_a_comma_takes_the_reading_within_the_fields_limits():
    assert cases.design("475 kHz", "1,500 m").height == 1.5


@pytest.mark.parametrize(
    ("keys", "levels"),
    [
        ("power: 1.500 W", ["note"]),
        ("language: es\ntransmitter: {power: 1.500}", ["caution"]),
        ("bands: [{frequency: 137 kHz, power: 1.500 W}]", ["note"]),
        ("feed: {parts: [{series: 1.500 nF, rating: [1.500 kV, 1.500 W]}]}", ["note"]),
        ("power: 0.500 W", []),
        ("power: 1.500,5 W", []),
        ("power: 1.500 MW", []),
        (f"power: {ROUGH.text(1005, POWER)}", []),
    ],
)
def test_a_dot_that_may_separate_thousands_of_watts_is_pointed_out(keys, levels):
    found = [each for each in loads(f"{CLEAN}{keys}".encode(), "a.yaml").findings if each.code == "dot-in-power"]
    assert [each.level for each in found] == levels
    assert all("read as 1.5 W" in each.text.plain() and "write 1500" in each.text.plain() for each in found)


@pytest.mark.parametrize(
    ("keys", "key", "says"),
    [
        ("frequency: 3,5 MHz\nradiator: {height: 13,4 m, radius: 5 mm}", "radiator.height", "“13,4 m” is cut in two"),
        ("frequency: 1.850 kHz\nradiator: {height: 13 m, radius: 5 mm}", "frequency", "write 1850 kHz"),
        ("frequency: 3,5 MHz\nradiator: {height: 13 m, radio: 5 mm}", "radiator.radio", "did you mean radius?"),
    ],
)
def test_a_spanish_habit_is_one_error_that_names_it(keys, key, says):
    (found,) = errors(keys)
    assert f" {key}: " in found and says in found


@pytest.mark.parametrize(
    ("mast", "ribs", "is_noted"), [("200 mm", {}, True), ("200 mm", {"diameter": "200 mm"}, False), ("4 mm", {}, False)]
)
def test_top_wires_that_take_a_masts_thickness_are_noted(mast, ribs, is_noted):
    top = {"type": "umbrella", "wires": 6, "angle": 45, "length": "14 m"} | ribs
    design = cases.design("600 kHz", "40 m", mast, top_load=top)
    assert any(each.code == "diameter-assumed" for each in design.findings) == is_noted


def test_every_default_is_listed():
    design = cases.design(top_load={"type": "t", "length": "5 m"}, coils=[{"inductance": "resonant"}])
    listed = {
        "power",
        "top_load.material",
        "top_load.diameter",
        "coils[1].at",
        "coils[1].q",
        "ground",
        "losses.other",
        "feed.impedance",
    }
    assert {key for key, _value in design.defaults} == listed


def test_all_errors_come_at_once_in_line_order():
    lines = errors(
        "frequency: 475 kHz\npowr: 5 W\nradiator:\n  height: 15 m\n  diameter: 2 mm\n  height: 3 m\n"
        "coils:\n  - at: 20 m\n    q: high\nground:\n  radials: {count: 8}\n"
    )
    starts = ["2: powr", "6: radiator.height", "8: coils[1].at", "9: coils[1].q", "11: ground.radials.length"]
    assert [line[len("a.yaml:") :][: len(start)] for line, start in zip(lines, starts, strict=True)] == starts
    assert "did you mean power?" in lines[0]


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("", 1, "empty"),
        ("# nothing\n", 1, "empty"),
        (f"```yaml\n{CLEAN}```", 1, "fence"),
        ("frequency: 1 MHz\nradiator: {height: 9 m, diameter: #14}\n", 2, "14 AWG"),
        ("frequency: 1 MHz\nradiator: {height: 9 m\n\n", 2, "brackets"),
        ("- a\n- b", 1, "key: value"),
        (CLEAN.replace("2 mm", "#14"), 5, "14 AWG"),
        (CLEAN.replace("  ", "\t"), 4, "tab"),
        (CLEAN.replace("Antena pequeña", "Beacon: north"), 1, "colon"),
        (CLEAN.replace("Antena pequeña", "“Beacon: north”"), 1, "curly"),
        (CLEAN.replace("Antena pequeña", '"Beacon'), 1, "quotes"),
        (CLEAN.replace("frequency: ", "frequency:"), 2, "space must follow"),
        (CLEAN.replace("  diameter", "diameter"), 5, "belongs under radiator"),
        (CLEAN + "top_load: {type: t, length: 7,5 m}", 6, "comma"),
        (CLEAN + "notes: !!python/object/apply:os.getcwd []", 6, "tag"),
        (CLEAN + "---\n" + CLEAN, 7, "second YAML document"),
        (CLEAN + "format: 2", 6, "upgrade"),
        (CLEAN + "top_load: {type: umbrella, wires: 4, angle: 30, length: 18 m}", 6, "ground"),
        (CLEAN + "top_load: {type: t, length: 3 m, end_height: 2 m}", 6, "cannot fall"),
        (CLEAN + "top_load: {type: t, length: 3 m, angle: 45}", 6, "does not apply"),
        (CLEAN + "top_load: {type: t, length: optimum}", 6, "only an umbrella"),
        (CLEAN + "top_load: {type: t, length: resonant}\ncoils: [{at: base}]", 7, "only one value"),
        (CLEAN + "top_load: {type: l, legs: [{length: 9 m}, {length: 3 m, turn: 180}]}", 6, "lies back"),
        (
            CLEAN + "top_load: {type: l, legs: [{length: 9 m}, {length: 3 m, turn: 120}, {length: 9 m, turn: 120}]}",
            6,
            "cross",
        ),
        (CLEAN + "coils: [{at: top}]", 6, "nothing above"),
        (CLEAN + "coils: [{former: {diameter: 50 mm, wire: 2 mm, pitch: 1 mm}}]", 6, "overlap"),
        (CLEAN + "ground: {radials: {count: 4, length: resonant}}", 6, "only elevated"),
        (CLEAN + "ground: {radials: {count: 4, length: 9 m, height: 16 m}}", 4, "not above the base"),
        (CLEAN + "ground: {radials: {count: 4, length: 2 m, height: 5 m, end_height: 1 m}}", 6, "cannot reach"),
        (CLEAN + "ground: {radials: [{count: 4, length: 9 m}, {count: 2, length: 5 m, bearing: 90}]}", 6, "lie on"),
        (CLEAN + "ground: {rods: {length: 2 m, spacing: 3 m}}", 6, "one rod"),
        (CLEAN + "rules: [fcc-360m]", 6, "did you mean fcc-630m"),
    ],
)
def test_a_slip_is_named_with_its_line(text, line, says):
    assert any(found.startswith(f"a.yaml:{line}:") and says in found for found in errors(text)), errors(text)


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 30))


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (CLEAN + "#" * 1_000_000, "1 MB"),
        (BOMB, "10,000"),
        ("a: [" + "1," * 400_000 + "]", "10,000"),
        ("a: " + "[" * 900_000, "32"),
        (CLEAN.replace("475 kHz", "7 kHz"), "8 kHz"),
        (CLEAN.replace("475 kHz", "301 MHz"), "300 MHz"),
        (CLEAN.replace("15 m", "1300 m"), "2 λ"),
        (CLEAN.replace("2 mm", "3.1 m"), "fifth"),
        (CLEAN + "top_load: {type: star, wires: 65, length: 2 m}", "64"),
        (CLEAN + "top_load: {type: t, length: 20 m, bundle: {wires: 33, spacing: 0.1 m}}", "64"),
        (CLEAN + "coils: [" + "{inductance: 1 uH}," * 9 + "]", "8"),
        (CLEAN + "ground: {radials: {count: 1001, length: 9 m}}", "1,000"),
        (CLEAN + "power: 5.1 MW", "5 MW"),
    ],
    ids=lambda value: value[-12:],
)
def test_each_limit_is_refused_by_name(text, limit):
    (line,) = errors(text)
    assert "limit" in line and limit in line


def test_a_binary_file_is_called_so():
    assert "not plain text" in errors(b"PK\x03\x04\x14\x00" + bytes(range(256)))[0]


def test_a_likely_slip_of_units_is_a_warning():
    assert any("Check the units" in text for text in cases.solved("137 kHz", "15 in").warnings)


def test_the_schema_accepts_the_examples_and_refuses_a_stray_key():
    validator = jsonschema.Draft202012Validator(json_schema())
    validator.check_schema(json_schema())
    for path in cases.EXAMPLES:
        validator.validate(yaml.safe_load(path.read_bytes()))
    assert not validator.is_valid(yaml.safe_load(CLEAN + "colour: red"))
    assert not validator.is_valid({"frequency": "1 MHz"})


def test_a_stray_byte_spoils_no_other_letter_and_another_code_page_is_a_warning():
    pasted = loads(CLEAN.encode() + "station: café".encode("cp1252"), "a")
    assert (pasted.title, pasted.station) == ("Antena pequeña", "café")
    cyrillic = loads(CLEAN.replace("Antena pequeña", "Антенна").encode("cp1251"), "a")
    assert any("UTF-8" in str(text) for text in cyrillic.warnings)


@pytest.mark.parametrize(
    ("title", "warned"), [("Antenna #2", True), ('"Antenna #2"', False), ("Antenna  # mine", False)]
)
def test_a_title_that_a_hash_cuts_short_is_a_warning(title, warned):
    design = loads(CLEAN.replace("Antena pequeña", title).encode(), "a")
    assert any("line 1" in str(text) for text in design.warnings) == warned
