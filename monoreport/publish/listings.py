"""The pages that list every design: the index and the comparison."""

import math
import re
from typing import Any

from monoreport.dossier.changes import NEAR
from monoreport.dossier.key_figures import definitions
from monoreport.publish import html
from monoreport.publish.options import Options
from monoreport.text import _, speaking

_COMPARED = ("slug", "page", "title", "band", "numbers", "shown", "outline", "coils", "current")
_OF_A_BAND: dict[str, Any] = {
    "figures": {},
    "ground": "",
    "swr": [],
    "patterns": {},
    "edges": None,
    "drawing": None,
    "coils_across": [],
}
_OF_A_DESIGN: dict[str, Any] = {
    **dict.fromkeys(("author", "location", "revision", "date", "previous"), ""),
    "verdict": None,
    "cautions": [],
    "inputs": None,
    "stale": False,
    "has_dossier": True,
}
"""These two hold what stands in where a faulty design has kept the card of an earlier release."""

Card = dict[str, Any]


def _completed(card: Card) -> Card:
    return {"bands": []} | _OF_A_BAND | _OF_A_DESIGN | card | {"page": card["slug"]}


def _with_unbuilt_revisions(cards: list[Card]) -> tuple[list[Card], list[Card]]:
    """The cards, and one more for each previous revision that has no dossier. Only Compare shows those."""
    built = {card["slug"] for card in cards}
    linked, unbuilt = [], []
    for card in cards:
        if card.get("earlier") and card["previous"] not in built:
            earlier = _completed(card["earlier"] | {"slug": f"{card['slug']}/previous", "has_dossier": False})
            unbuilt.append(earlier | {"edition": _edition(earlier) or str(_("Previous revision"))})
            card = card | {"previous": earlier["slug"]}
        linked.append(card)
    return linked, unbuilt


def _with_its_bands(card: Card) -> list[Card]:
    """A card for each band. Their slugs hold a slash, which no design's can."""
    card = card | {"design_title": card["title"], "design_slug": card["slug"]}
    shared = {key: card[key] for key in (*_OF_A_DESIGN, "page", "edition", "design_title", "design_slug")}
    further = (
        _OF_A_BAND | band | shared | {"slug": f"{card['slug']}/{n}"} for n, band in enumerate(card["bands"], start=2)
    )
    return [
        each | {"title": f"{card['title']}, {each['shown']['frequency']}"} if card["bands"] else each
        for each in (card, *further)
    ]


def _partner(card: Card, every: list[Card]) -> str:
    """Its previous revision, or else its next, or else any other design: of those, the band nearest in frequency."""
    others = [each for each in every if each["page"] != card["page"]]
    earlier = [each for each in others if each["page"] == card["previous"]]
    later = [each for each in others if each["previous"] == card["page"]]
    own_bands = [each for each in every if each is not card]

    def distance(other: Card) -> float:
        return abs(math.log(other["numbers"]["frequency"] / card["numbers"]["frequency"]))

    candidates = earlier or later or [each for each in others if each["has_dossier"]] or own_bands
    return str(min(candidates, key=distance)["slug"]) if candidates else ""


def _edition(card: Card) -> str:
    revision = card["revision"] and str(_("Revision {revision}", revision=card["revision"]))
    return " · ".join(filter(None, (revision, card["date"])))


def _sortable_date(date: str) -> str:
    """A date is free text. One that ends in its year is taken to start with its day, unless that cannot be."""
    found = re.fullmatch(r"([0-9]{1,2})[./-]([0-9]{1,2})[./-]([0-9]{4})", date)
    if not found:
        return date
    day, month, year = map(int, found.groups())
    if month > 12:
        day, month = month, day
    return f"{year}-{month:02}-{day:02}"


def _columns(every: list[Card]) -> dict[str, str]:
    """Of the table of all the designs. The feed voltage has one only where a design has a shunt feed."""
    shunt = definitions.FEED_VOLTAGE
    has_shunt = any(card["figures"].get(shunt.key, {}).get("conditions") for card in every)
    return {each.key: str(each.label) for each in (*definitions.LISTED, *([shunt] if has_shunt else []))}


def _comparison(every: list[Card], figures: dict[str, str]) -> dict[str, Any]:
    """What compare.js is given."""
    keys = (
        *_COMPARED,
        *_OF_A_BAND,
        "previous",
        "verdict",
        "cautions",
        "inputs",
        "stale",
        "edition",
        "has_dossier",
        "design_title",
        "design_slug",
    )
    return {
        "figures": list(figures.items()),
        "measures": [
            {
                "key": each.key,
                "name": str(each.label),
                "meaning": str(each.meaning),
                "scale": each.scale,
                "unlike": str(each.unlike or ""),
            }
            for each in definitions.COMPARED
        ],
        "near": NEAR,
        "points": str(_("{change} points", change="{}")),
        "designs": [
            # A revision with no dossier is on the page of the one that follows it.
            {key: card[key] for key in keys} | {"partner": _partner(card, every), "page": card["page"].split("/")[0]}
            for card in every
        ],
    }


def pages(cards: list[Card], faults: list[dict[str, Any]], options: Options) -> dict[str, bytes]:
    cards = sorted(map(_completed, cards), key=lambda card: (card["numbers"]["frequency"], card["title"], card["slug"]))
    with speaking(options.language):
        cards = [card | {"edition": _edition(card), "sortable_date": _sortable_date(card["date"])} for card in cards]
        cards, unbuilt = _with_unbuilt_revisions(cards)
        every = [band for card in cards for band in _with_its_bands(card)]
        figures = {each.key: str(each.label) for each in definitions.LISTED}
        meanings = {each.key: str(each.meaning) for each in definitions.ALL}
        by_frequency = sorted(every, key=lambda band: band["numbers"]["frequency"])
        return {
            "index.html": html.render(
                "index.html",
                "index.html",
                options,
                cards=cards,
                faults=faults,
                meanings=meanings,
                figures=figures,
                bands=list(dict.fromkeys(band["band"] for band in by_frequency)),
                kinds=sorted({card["kind"] for card in cards}),
            ),
            "compare/index.html": html.render(
                "compare.html",
                "compare/index.html",
                options,
                cards=cards,
                every_band=every,
                meanings=meanings,
                columns=_columns(every),
                figures=figures,
                data=_comparison([*every, *(band for card in unbuilt for band in _with_its_bands(card))], figures),
            ),
        }
