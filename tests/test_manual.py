"""The manual's index and links are whole, and it names every key, command and option."""

import re
from pathlib import Path

import click
import pytest

from monoreport.cli import commands
from monoreport.read.json_schema import json_schema

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"

SECTIONS = {
    "design-file.md#radiator": "Radiator Section Lattice SupportLattice Insulation",
    "design-file.md#top_load": "TopLoad Arm Leg Bundle",
    "design-file.md#coils": "Coil Former Litz",
    "design-file.md#transmitter": "Transmitter Tuner",
    "design-file.md#feed": "Feed BandFeed Cable BandCable Part Shunt",
    "design-file.md#ground": "Ground Soil Radial Rod",
    "design-file.md#supports": "Support",
    "design-file.md#bands": "Band",
    "design-file.md#rules": "Rule",
    "design-file.md#coverage-and-exposure": "Coverage Stretch Exposure",
    "shapes.md#beams": "Beam",
    "shapes.md#groundscreen": "Screen",
    "shapes.md#groundvehicle": "Vehicle",
    "shapes.md#wires": "Wire Load",
    "readings.md#the-keys": "Measured Impedance Swr Field Sweep",
    "plot.md#the-keys": "Plot",
}
"""Where a reader looks for each group of the schema. Any other group belongs in the design file's first table."""


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def sections(page):
    """The text under each heading, by the anchor that GitHub gives it."""
    _before, *parts = re.split(r"^#+ (.*)$", prose(page), flags=re.M)
    anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in parts[::2]]
    return dict(zip(anchors, parts[1::2], strict=True))


def links(page):
    return [target for target in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in target]


def quoted_words(text):
    return set(re.findall(r"-*\w[\w-]*", " ".join(re.findall(r"`([^`]+)`", text))))


def test_the_index_lists_every_page():
    pages = {page.name for page in DOCS.glob("*.md")} - {"README.md"}
    assert pages - set(links(DOCS / "README.md")) == set()


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for link in links(page):
            path, _hash, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in sections(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []


def test_every_page_that_the_code_names_exists():
    sources = [*ROOT.glob("monoreport/**/*.py"), *ROOT.glob("tools/*.py"), *ROOT.glob("designs/*.yaml")]
    named = {name for source in sources for name in re.findall(r"docs/([\w-]+\.md)", source.read_text("utf-8"))}
    assert named and {name for name in named if not (DOCS / name).exists()} == set()


def test_every_key_is_in_the_section_on_its_group():
    schema = json_schema()
    places = {f"{group}Keys": place for place, groups in SECTIONS.items() for group in groups.split()}
    missing = []
    for name, group in {"the design": schema, **schema["$defs"]}.items():
        page, anchor = places.get(name, "design-file.md#keys").split("#")
        named = quoted_words(sections(DOCS / page).get(anchor, ""))
        missing += [f"{name}: {key}" for key in group.get("properties", ()) if key not in named]
    assert missing == []


@pytest.mark.parametrize("name", commands.commands)
def test_every_command_is_listed_with_its_options(name):
    page = prose(DOCS / "commands.md")
    (row,) = re.findall(rf"^\| `{name}\b.*", page, re.M)
    shared = re.findall(r"^\| `-.*", page, re.M) if name in ("build", "serve", "edit") else []
    if "-o FILE" in row:
        shared.append(sections(DOCS / "commands.md")["writing-to-a-file"])
    named = quoted_words(" ".join([row, *shared]))
    options = [each for each in commands.commands[name].params if isinstance(each, click.Option)]
    assert [each.opts for each in options if not named & {*each.opts, *each.secondary_opts}] == []


def test_every_option_that_is_listed_exists():
    known = {
        flag
        for command in (commands, *commands.commands.values())
        for each in command.params
        for flag in (*each.opts, *each.secondary_opts)
    }
    listed = {word for word in quoted_words(prose(DOCS / "commands.md")) if word.startswith("--")}
    assert listed - known - {"--help"} == set()
