import json
import shutil
import subprocess

import jsonschema
import pytest
import yaml

from monoreport.design.rules import RULES
from monoreport.errors import DesignError
from monoreport.physics.materials import METALS
from monoreport.read.json_schema import json_schema
from monoreport.read.load import loads

CLEAN = "frequency: 475 kHz\nradiator:\n  height: 15 m\n  diameter: 2 mm\n"
SCHEMA = json_schema()

SOUND = [
    *(f"{key}: {{Type: T, LENGTH: 9 m, End Height: 12 m}}" for key in ("Top Load", "top-load", "TOP_LOAD", "topload")),
    *(f"top_load: {{type: {kind}, length: 9 m}}" for kind in ("Inverted L", "inv_l", "L", "TEE", "“t”")),
    *(f"top_load: {{type: disk, {size}: Resonant}}" for size in ("radius", "diameter")),
    *(f"top_load: {{type: star, wires: 4, length: 3 m, rim: {rim}}}" for rim in ("true", "No", "SÍ", "'off'")),
    "top_load: {type: umbrella, wires: '4', angle: 90, length: 3 m}",
    "top_load: {type: umbrella, wires: 4, angle: 45, length: óptimo}",
    "top_load: {type: l, legs: {length: 3 m}}",
    *(f"  material: {metal}" for metal in ("Aluminum", "LATÓN", "Stainless-Steel", *METALS)),
    *(f"{key}: {none}" for key in ("coils", "top_load", "rules", "feed") for none in ("", "~", "NULL", "None", "''")),
    *(f"coils: {coils}" for coils in ("[]", "{}", "{at: 0}", "{at: Center, Q: 300}", "[{at: ½ m, former: none}]")),
    *(f"rules: {rules}" for rules in ("FCC 630m", "fcc-630m, ITU_630M", "{EIRP: 5}", "[fcc630m, {power: 1 kW}]")),
    f"rules: {', '.join(list(RULES)[:16])}",
    "ground: {resistance: 0}",
    "ground: {radials: {count: 4, length: λ/40}, soil: Salt Water}",
    "ground: {radials: {count: 4, length: 9 m}, Soil: {Conductivity: 0.005}}",
    *(f"power: {power}" for power in ("5", "0.5", "1e3", "1,5 kW")),
    *(f"title: {title}" for title in ("", "630", "NO")),
    "language: Español",
]
FAULTY = [
    "colour: red",
    "  hieght: 3 m",
    "  material: coper",
    "  Material: coper",
    "  material:",
    "language: eng",
    "Top Load: {Type: umbrela, wires: 4, angle: 45, length: 3 m}",
    "top_load: {type: t, length: resonnant}",
    "top_load: {type: t, length: 9}",
    "top_load: {type: star, wires: 4, length: 3 m, rim: maybe}",
    "top_load: {type: star, wires: 65, length: 3 m}",
    "top_load: {type: star, wires: 2.5, length: 3 m}",
    "top_load: t",
    *(f"coils: {coils}" for coils in ("base", "[~]", "{at: centr}", "{at: 3}", "{q: high}", "{q: 0}")),
    *(f"rules: {rules}" for rules in ("fcc-360m", "fcc-630m, itu", "fcc-630m,", "fcc-630m itu-630m", "[fcc-63m]")),
    "rules: ['fcc-630m, itu-630m']",
    "ground: {radials: {Length: 9 m}}",
    "ground: {radials: {count: 4, length: 9 m}, soil: avrage}",
    *(f"power: {power}" for power in ("-5", "lots", "", "[5]", "true")),
]


def verdicts(text):
    """Whether the program accepts a design, and whether the schema does."""
    try:
        program = bool(loads(text.encode(), "a"))
    except DesignError:
        program = False
    return program, jsonschema.Draft202012Validator(SCHEMA).is_valid(yaml.safe_load(text))


@pytest.mark.parametrize("text", [CLEAN.upper(), *(CLEAN + more for more in SOUND)], ids=lambda text: text[-40:])
def test_both_accept(text):
    assert verdicts(text) == (True, True)


@pytest.mark.parametrize(
    "text",
    ["Frequency: 1 MHz", "frequency: 1 MHz\nradiator:", CLEAN.replace(" kHz", ""), *(CLEAN + more for more in FAULTY)],
    ids=lambda text: text[-40:],
)
def test_both_refuse(text):
    assert verdicts(text) == (False, False)


def found(keyword, node):
    if isinstance(node, dict) and keyword in node:
        yield node[keyword]
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from found(keyword, child)


def test_an_editor_has_choices_to_offer():
    enums = list(found("enum", SCHEMA))
    assert all(choices in enums for choices in (list(METALS), list(RULES), ["en", "es"], [True, False]))


@pytest.mark.skipif(not shutil.which("node"), reason="node is not installed")
def test_javascript_compiles_every_pattern():
    patterns = [*found("pattern", SCHEMA), *(key for keys in found("patternProperties", SCHEMA) for key in keys)]
    script = "for (const p of JSON.parse(require('fs').readFileSync(0))) { new RegExp(p); new RegExp(p, 'u') }"
    subprocess.run(["node", "-e", script], input=json.dumps(patterns).encode(), check=True)
