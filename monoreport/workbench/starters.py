"""One design of each kind of antenna, to start from. None names a file."""

import re

from monoreport.resources import EXAMPLES
from monoreport.text import _, speaking
from monoreport.write.editor import edited

_KINDS = {
    "40m-quarter-wave": _("Plain quarter wave"),
    "40m-ground-plane": _("Ground plane"),
    "40m-base-loaded-whip": _("Whip with a base coil"),
    "80m-centre-loaded-whip": _("Vertical with a centre coil"),
    "160m-inverted-l": _("Inverted-L"),
    "160m-folded-l": _("Folded inverted-L"),
    "630m-marconi-t": _("T antenna"),
    "630m-garden": _("Antenna on a plot"),
    "am-umbrella-mast": _("Umbrella"),
    "80m-disc-hat": _("Disc hat"),
    "lowfer-star-hat": _("Star hat"),
    "20m-half-wave": _("Half wave"),
    "20m-five-eighths": _("Five-eighths wave"),
    "160m-shunt-fed-tower": _("Shunt-fed tower"),
    "am-tower": _("Broadcast tower"),
    "43ft-multiband": _("Multiband vertical"),
    "43ft-coax-and-tuner": _("Multiband vertical with a tuner"),
}
_ABOUT_THE_EXAMPLE = ("station:", "date:", "revision:", "previous:", "client:", "author:", "checked_by:", "contents:")
_IN_THE_USUAL_KEYS: dict[str, dict[tuple[str, ...], str | None]] = {
    "40m-ground-plane": {("radiator", "height"): "13.5 m", ("radiator", "length"): None},
    "80m-centre-loaded-whip": {
        ("radiator", "height"): "9 m",
        ("radiator", "diameter"): "25 mm",
        ("radiator", "sections"): None,
    },
    "43ft-multiband": {
        ("radiator", "height"): "43 ft",
        ("radiator", "diameter"): "1.25 in",
        ("radiator", "sections"): None,
    },
    "630m-garden": {
        ("ground", "radials", "count"): "32",
        ("ground", "radials", "length"): "plot",
        ("ground", "radials", "wire"): None,
    },
}
"""Changes to the examples whose own keys would contradict the fields that the form offers first."""


def _text(stem: str, title: str, language: str) -> str:
    """The example, without what belongs to its owner. In another language its English prose is left out too."""
    text = (EXAMPLES / f"{stem}.yaml").read_text(encoding="utf-8")
    if changes := _IN_THE_USUAL_KEYS.get(stem):
        text = re.sub(r"(?m)^( +(?:length|sections|radials):.*?) +#.*$", r"\1", text)  # remarks on the keys that go
        for path, value in changes.items():
            text = edited(text, path, value)
    lines = [line for line in text.splitlines() if not line.startswith(_ABOUT_THE_EXAMPLE)]
    if language != "en":
        keys = "\n".join(lines).partition("\nnotes:")[0].splitlines()
        bare = [line.partition("#")[0].rstrip() for line in keys if not line.startswith(("#", "title:"))]
        lines = [f"title: {title}", f"language: {language}", *bare]
    return "\n".join(lines) + "\n"


def starters(language: str) -> list[dict[str, str]]:
    with speaking(language):
        labels = {stem: str(label) for stem, label in _KINDS.items()}
    return [{"id": stem, "label": label, "text": _text(stem, label, language)} for stem, label in labels.items()]
