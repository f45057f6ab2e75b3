"""What the form calls the choices of a key, on a page that is not in the design file's English."""

import re
from collections.abc import Iterable

from monoreport.design.rules import RULES
from monoreport.physics.materials import CORES, JACKETS, METALS, SOILS
from monoreport.text import Text, _, language

_MATERIALS = {word: each.name for table in (METALS, JACKETS, CORES, SOILS) for word, each in table.items() if each.name}
_SIZES = {
    "resonant": _("resonant"),
    "matched": _("matched"),
    "optimum": _("optimum"),
    "half-wave": _("half-wave"),
    "close": _("close-wound"),
    "plot": _("to the edge of the plot"),
}
_TOP_LOADS = {
    "disc": _("disc"),
    "sphere": _("sphere"),
    "inverted-l": _("inverted-L"),
    "star": _("star"),
    "umbrella": _("umbrella"),
}
_PLACES = {
    "base": _("base"),
    "centre": _("centre"),
    "top": _("top end"),
    "roof": _("roof"),
    "rear": _("rear"),
    "antenna": _("antenna"),
    "feed": _("feed point"),
    "line": _("line"),
    "shack": _("shack"),
}
_MATCHES = {
    "auto": _("automatic"),
    "none": _("no match"),
    "tap": _("tap on the coil"),
    "transformer": _("transformer"),
    "shunt-coil": _("shunt coil"),
}
_THINGS = {
    "radiator": _("radiator"),
    "top_load": _("top load"),
    "radials": _("radials"),
    "shunt": _("shunt feed"),
    "match": _("match"),
    "coil": _("coil"),
    "bare": _("bare"),
    "car": _("car"),
    "window line": _("window line"),
    "open": _("open-circuited"),
    "shorted": _("short-circuited"),
}
_NAMES: dict[str, Text | str] = {
    "l": "L",
    "t": "T",
    "en": "English",
    "es": "Español",
    "fcc": "FCC",
    "icnirp": "ICNIRP",
    "eu": _("European Union"),
    "itu": _("ITU"),
    "spain": _("Spain"),
    "uk": _("United Kingdom"),
    "germany": _("Germany"),
    "australia": _("Australia"),
    "alaska": "Alaska",
    "channels": _("channels"),
    "lowfer": "LowFER",
    "part15": _("Part 15"),
    "am": "AM",
    "5w": "5 W",
}
_WORDS = {**_MATERIALS, **_SIZES, **_TOP_LOADS, **_PLACES, **_MATCHES, **_THINGS, **_NAMES}
_CONTENTS = {
    "all": _("For every reader"),
    "builder": _("For a builder"),
    "client": _("For a client"),
    "student": _("For a student"),
    "summary": _("Summary"),
    "particulars": _("Particulars of the station"),
    "changes": _("Changes since the previous revision"),
    "advice": _("What would help most"),
    "as-built": _("As built"),
    "bands": _("Bands"),
    "match": _("Tuning and match"),
    "coils": _("Coils"),
    "losses": _("Losses and power"),
    "stress": _("Voltages and currents"),
    "bandwidth": _("Bandwidth"),
    "radiation": _("Pattern and radiated power"),
    "coverage": _("Coverage"),
    "exposure": _("Exposure"),
    "rules": _("Limits checked"),
    "design": _("The design"),
    "photos": _("Photographs"),
    "notes": _("Notes"),
    "handbook": _("Worked calculation"),
    "current": _("Current distribution"),
    "fullwave": _("Handbook beside full wave"),
    "working": _("The station, worked"),
    "symbols": _("Symbols"),
    "signatures": _("Signatures"),
}


def _rule(name: str) -> str:
    """Its authority, its band and any more, each as it is called by itself."""
    return " ".join(str(_NAMES.get(part) or re.sub(r"m$", " m", part)) for part in name.split("-"))


def labels(key: str, choices: Iterable[str]) -> dict[str, str]:
    """By the word that the file holds, in the language being spoken. A type of cable or of core needs none."""
    if language() == "en":
        return {}
    words = _CONTENTS if key == "contents" else _WORDS
    return {
        word: _rule(word) if word in RULES else str(words[word]) for word in choices if word in words or word in RULES
    }
