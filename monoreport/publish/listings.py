"""The pages that list every design: the index and the comparison."""

from typing import Any

from monoreport.publish import html
from monoreport.publish.options import Options
from monoreport.text import _, speaking

_FIGURES = {
    "frequency": _("Frequency"),
    "height": _("Height"),
    "resistance": _("Radiation resistance"),
    "efficiency": _("Efficiency"),
    "gain": _("Gain"),
    "power": _("Power at the feed"),
    "eirp": _("EIRP"),
    "bandwidth": _("Bandwidth"),
    "inductance": _("Coil inductance"),
    "current": _("Feed current"),
    "voltage": _("Base voltage"),
}
_COMPARED = ("slug", "page", "title", "numbers", "shown", "outline", "coils", "current")


def _with_its_bands(card: dict[str, Any]) -> list[dict[str, Any]]:
    """A card for each band. Their slugs hold a slash, which no design's can."""
    further = (
        band | {"slug": f"{card['slug']}/{n}", "page": card["slug"]} for n, band in enumerate(card["bands"], start=2)
    )
    return [
        each | {"title": f"{card['title']}, {each['shown']['frequency']}"} if card["bands"] else each
        for each in (card, *further)
    ]


def pages(cards: list[dict[str, Any]], faults: list[dict[str, Any]], options: Options) -> dict[str, bytes]:
    cards = sorted(cards, key=lambda card: (card["numbers"]["frequency"], card["title"], card["slug"]))
    cards = [card | {"page": card["slug"], "bands": card.get("bands", [])} for card in cards]
    every = [band for card in cards for band in _with_its_bands(card)]
    with speaking(options.language):
        figures = {key: str(name) for key, name in _FIGURES.items()}
        bands, kinds = (
            list(dict.fromkeys(band["band"] for band in sorted(every, key=lambda band: band["numbers"]["frequency"]))),
            sorted({card["kind"] for card in cards}),
        )
        data = {"figures": list(figures.items()), "designs": [{key: card[key] for key in _COMPARED} for card in every]}
        return {
            "index.html": html.render(
                "index.html",
                "index.html",
                options,
                cards=cards,
                faults=faults,
                figures=figures,
                bands=bands,
                kinds=kinds,
            ),
            "compare/index.html": html.render(
                "compare.html", "compare/index.html", options, cards=cards, every_band=every, figures=figures, data=data
            ),
        }
