"""Lists that are nested by two or three spaces, as most editors write them. Python-Markdown asks for four."""

import re
from itertools import groupby

from markdown.preprocessors import Preprocessor

_ITEM = re.compile(r"(?:[-*+]|(?P<number>[0-9]+)\.) +\S")
_RULE = re.compile(r"([-*_])( *\1){2,} *")
_QUOTED = re.compile(r" {0,3}> ?")
_LEAST_STEP, _STEP = 2, 4


def _reindented(lines: list[str]) -> list[str]:
    """With four spaces to each level. Lines that have no narrower level stay exactly as they are."""
    out: list[str] = []
    markers: list[int] = []  # the column of each open item, as typed
    is_narrow, starts_block, block_depth = False, True, 0
    for line in lines:
        text = line.lstrip(" ")
        column = len(line) - len(text)
        parents = [marker for marker in markers if marker + _LEAST_STEP <= column]
        beyond = column - (parents[-1] + _STEP if parents else 0)  # negative where the step is narrow
        item = None if beyond >= _STEP or _RULE.fullmatch(text) else _ITEM.match(text)
        if item and not starts_block and len(parents) == len(markers):
            # Inside a paragraph no list begins, and inside an item a number such as a year may begin a line.
            item = item if markers and item["number"] in (None, "1") else None
        if item:
            is_narrow |= beyond < 0
            if starts_block or len(parents) < block_depth:
                if not starts_block:
                    out.append("")  # or it would join the deeper list with which its block began
                block_depth = len(parents)
            markers = [*parents, column]
            line = " " * _STEP * len(parents) + text
        elif text and starts_block:
            markers, block_depth = parents, len(parents)
            line = " " * (_STEP * len(parents) + max(beyond, 0)) + text
        elif text and parents and beyond >= _STEP:
            line = " " * (_STEP * len(parents) + beyond) + text
        out.append(line)
        starts_block = not text or line.startswith("#")
    return out if is_narrow else lines


def _with_quotations(lines: list[str]) -> list[str]:
    out = []
    for is_quoted, run in groupby(_reindented(lines), lambda line: line.startswith(">")):
        typed = list(run)
        if is_quoted:
            inner = [_QUOTED.sub("", line, count=1) for line in typed]
            if (mended := _with_quotations(inner)) != inner:
                typed = [f"> {line}" for line in mended]
        out += typed
    return out


class NestedLists(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        return _with_quotations(lines)
