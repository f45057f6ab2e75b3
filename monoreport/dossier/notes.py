"""A user's Markdown as a tree of harmless elements.

HTML and images in the notes stay as the text that was typed, and a link must lead to the web or to
a mailbox, so nothing in a design can run a script or pull in a file.
"""

import re
import textwrap
from html.parser import HTMLParser

from markdown import Markdown
from markdown.extensions.fenced_code import FencedCodeExtension
from markdown.extensions.sane_lists import SaneListExtension
from markdown.extensions.tables import TableExtension

from monoreport.dossier.model import Element, Rich
from monoreport.dossier.nested_lists import NestedLists

_KEPT = {"p", "strong", "em", "code", "pre", "a", "ul", "ol", "li", "blockquote", "table", "tr", "th", "td"}
_HOLD_NO_TEXT = {"ul", "ol", "table", "tr", "blockquote", "root"}
_DEEPEST = 10
_LONGEST = 100_000
_MOST_WORK = 1e9


class _Tree(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open: list[tuple[str, dict[str, str | None], list[str | Element]]] = [("root", {}, [])]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("br", "hr"):
            self.open[-1][2].append(Element(tag))
        else:
            self.open.append((tag, dict(attrs), []))

    def handle_endtag(self, tag: str) -> None:
        if len(self.open) == 1 or self.open[-1][0] != tag:
            return
        if len(self.open) > _DEEPEST + 4:
            raise RecursionError
        _tag, attributes, children = self.open.pop()
        href, start, siblings = attributes.get("href") or "", attributes.get("start") or "1", self.open[-1][2]
        if re.fullmatch("h[1-6]", tag):
            siblings.append(Element("h3", tuple(children)))
        elif tag not in _KEPT or (
            tag == "a" and not re.fullmatch(r"(?i)(https?://|mailto:)[^\s\x00-\x1f]{1,2000}", href)
        ):
            siblings += children
        else:
            siblings.append(Element(tag, tuple(children), href, int(start) if re.fullmatch("[0-9]{1,6}", start) else 1))

    def handle_data(self, data: str) -> None:
        tags = [entry[0] for entry in self.open]
        if data.strip() or tags[-1] not in _HOLD_NO_TEXT | {"thead", "tbody"}:
            self.open[-1][2].append(data if "pre" in tags else data.replace("\n", " "))


def _plain(text: str) -> Rich:
    paragraphs = (" ".join(block.split()) for block in re.split(r"\n\s*\n", text, maxsplit=5000))
    return tuple(Element("p", (piece,)) for paragraph in paragraphs for piece in textwrap.wrap(paragraph, 4000))


def parse(text: str) -> Rich:
    """Notes that are too long or too tangled for Markdown's parser, which is worse than linear, stay plain paragraphs."""
    work = sum(len(block) * len(re.findall(r"[*_\[`<>#]", block)) ** 2 for block in text.split("\n\n"))
    if len(text) > _LONGEST or work > _MOST_WORK or text.count("\n") > 3000:
        return _plain(text)
    markdown = Markdown(extensions=[TableExtension(), FencedCodeExtension(), SaneListExtension()])
    markdown.preprocessors.deregister("html_block")
    markdown.preprocessors.register(NestedLists(), "nested_lists", 20)  # after fenced code has been set aside
    for pattern in ("html", "image_link", "image_reference", "short_image_ref"):
        markdown.inlinePatterns.deregister(pattern)
    tree = _Tree()
    try:
        tree.feed(markdown.convert(text))
        tree.close()
    except RecursionError:
        return _plain(text)
    return tuple(tree.open[0][2])
