"""Bytes to a tree of plain text, with the line of every key.

The tree is built from YAML's events, so no tag constructs anything, ``NO`` and ``0630`` stay
text, and the limits are enforced before the work that they guard against.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import yaml

from monoreport.design import limits
from monoreport.design.origin import KeyPath, Origin, key_name
from monoreport.errors import Code, DesignError, Problem
from monoreport.findings import Finding, note, subjects
from monoreport.read.units import quoted
from monoreport.text import Count, Text, _

Tree = str | list["Tree"] | dict[str, "Tree"]

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}
_ODD_SPACES = re.compile(
    "^[ \u00a0\u2007\u202f]*(?:-[ \u00a0\u2007\u202f]+)?(?:\\w{1,30}:[\u00a0\u2007\u202f\t]+)?", re.M
)
_TOO_DEEP = _("nesting is over the limit of {limit} levels", limit=limits.NESTING), _("check the brackets")
_STARTER = _("a design needs at least frequency and radiator; “monoreport init” writes examples")


@dataclass(frozen=True)
class Source:
    tree: dict[str, Tree]
    origin: Origin
    text_lines: list[str]
    problems: list[Problem]
    warnings: list[Finding]


def _windows_1252(data: bytes) -> str:
    """Bytes that are not UTF-8. If it was UTF-8 but for a few pasted characters, only those are Windows-1252."""
    mixed = data.decode("utf-8-sig", errors="surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    if 2 * len(stray.findall(mixed)) > len(re.findall(r"[^\x00-\x7f]", mixed)):
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    return stray.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", errors="replace"), mixed)


_MISREAD = re.compile(rb"[\xc2-\xc5\xce\xcf]|[\xd0\xd1].[\xd0\xd1]|\xe2[\x80-\x9f]")
"""How Latin and Greek letters, a Cyrillic word and signs begin in UTF-8. No word in a console's code page has these."""


def _before_powershell(text: str) -> str:
    """PowerShell's ``>`` takes a program's UTF-8 for the console's code page, and saves that misreading as UTF-16.

    >>> _before_powershell("dise├▒o, 3 ┬ÁH"), _before_powershell("diseño, 3 µH")
    ('diseño, 3 µH', 'diseño, 3 µH')
    >>> _before_powershell("тип 2"), _before_powershell("Viðá")
    ('тип 2', 'Viðá')
    """
    for code_page in ("cp437", "cp850", "cp852", "cp866"):
        with suppress(UnicodeError):
            printed = text.encode(code_page)
            if _MISREAD.search(printed):
                return printed.decode()
    return text


def decode(data: bytes) -> tuple[str, bool]:
    """Text with Unix line ends, from UTF-8, UTF-16 or Windows-1252, and whether it looks like none of them."""
    encoding = next((name for bom, name in _BOMS if data.startswith(bom)), None)
    head, doubtful = data[:200], False
    if encoding is None and head.count(0) * 4 > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode(encoding, errors="replace") if encoding else _windows_1252(data)
        # Western text has its accents one or two at a time.
        doubtful = bool(re.search(r"\ufffd|[^\x00-\x7f\xa0]{4}", text))
    if encoding == "utf-16":
        text = _before_powershell(text)
    return re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text).lstrip("\ufeff").rstrip("\x1a"), doubtful


def normal_key(key: str) -> str:
    return re.sub(r"[\s_-]+", "_", key.strip().lower())


@dataclass
class _Node:
    line: int
    value: "str | list[_Node]"
    mapping: bool = False
    size: int = 1
    depth: int = 0


@dataclass
class _Reader:
    """Composes events into nodes, counting them as an alias would expand."""

    file: str
    events: Iterator[yaml.Event]
    anchors: dict[str, _Node] = field(default_factory=dict)
    count: int = 0

    def refuse(self, line: int, what: Text, fix: Text, code: Code) -> DesignError:
        return DesignError(self.file, [Problem.of(line, "file", what, fix, code)])

    def admit(self, line: int, nodes: int, depth: int) -> None:
        self.count += nodes
        if self.count > limits.YAML_NODES:
            what = _("over the limit of {limit} YAML nodes, with aliases expanded", limit=Count(limits.YAML_NODES))
            raise self.refuse(line, what, _("shorten its lists and remove aliases"), "out-of-range")
        if depth > limits.NESTING:
            raise self.refuse(line, *_TOO_DEEP, "out-of-range")

    def node(self, event: yaml.Event, depth: int) -> _Node:
        line = event.start_mark.line + 1 if event.start_mark else 1
        if isinstance(event, yaml.AliasEvent):
            known = self.anchors.get(event.anchor or "")
            if known is None:
                what = _("{text} is an alias of nothing above it", text=quoted(f"*{event.anchor}"))
                raise self.refuse(line, what, _("put text that starts with * in quotes"), "syntax")
            self.admit(line, known.size, depth + known.depth)
            return known
        assert isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent)
        if event.tag not in _PLAIN_TAGS:
            what = _("the YAML tag {text} is not allowed", text=quoted(event.tag or ""))
            raise self.refuse(line, what, _("remove it, or put text that starts with ! in quotes"), "syntax")
        if isinstance(event, yaml.ScalarEvent):
            self.admit(line, 1, depth)
            node = _Node(line, _CONTROL.sub(" ", event.value))
        else:
            self.admit(line, 1, depth + 1)
            children = []
            while not isinstance(child := next(self.events), yaml.CollectionEndEvent):
                children.append(self.node(child, depth + 1))
            size, deepest = sum(c.size for c in children), max((c.depth for c in children), default=0)
            node = _Node(line, children, isinstance(event, yaml.MappingStartEvent), size + 1, deepest + 1)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def document(self) -> _Node | None:
        root = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, 0)
                if root and node.value:
                    raise self.refuse(
                        node.line, _("a second YAML document starts here"), _("keep one design in each file"), "syntax"
                    )
                root = root or node
        return root


def _cut_by_a_comma(before: Tree, key: str, child: _Node) -> str | None:
    """The value that was meant, where YAML reads ``{height: 13,4 m}`` as a height of 13 and a key with no value."""
    is_cut = isinstance(before, str) and before[-1:].isdigit() and key[:1].isdigit() and child.value == ""
    return f"{before},{key}" if is_cut else None


def _flatten(node: _Node, path: KeyPath, lines: dict[KeyPath, int], problems: list[Problem]) -> Tree:
    if isinstance(node.value, str):
        return node.value
    if not node.mapping:
        lines.update({(*path, i): child.line for i, child in enumerate(node.value)})
        return [_flatten(child, (*path, i), lines, problems) for i, child in enumerate(node.value)]
    tree: dict[str, Tree] = {}
    for key, child in zip(node.value[::2], node.value[1::2], strict=True):
        last = next(reversed(tree), "")
        if not isinstance(key.value, str):
            fix = _("put text that starts with {{ or [ in quotes")
            problems.append(Problem.of(key.line, key_name(path), _("a key must be a word"), fix, "syntax"))
        elif lines.get((*path, last)) == key.line and (whole := _cut_by_a_comma(tree[last], key.value, child)):
            what = _("{text} is cut in two by its comma", text=quoted(whole))
            fix = _("inside {{ }} a comma ends a value, so write a decimal point or put the value in quotes")
            problems.append(Problem.of(key.line, key_name((*path, last)), what, fix, "syntax"))
            tree[last] = whole  # or its first part would be a fault too, for want of a unit
        elif (name := normal_key(key.value[:60])) in tree:
            what = _("repeated key, first given on line {value}", value=lines[*path, name])
            problems.append(Problem.of(key.line, key_name((*path, name)), what, _("keep one of them"), "syntax"))
        else:
            lines[*path, name] = key.line
            tree[name] = _flatten(child, (*path, name), lines, problems)
    return tree


def commented_gauge(line: str) -> tuple[str, Text, Text] | None:
    """The key, the fault and the fix, where a line has a wire gauge such as ``#14`` for a value."""
    found = re.search(r"(\w+):\s+#\s?([0-9]{1,2})\b", line[:300])
    return (
        (
            found[1],
            _("has no value, because YAML reads #{value} as a comment", value=found[2]),
            _("write {value} AWG", value=found[2]),
        )
        if found
        else None
    )


def _syntax_problem(error: yaml.MarkedYAMLError, lines: list[str]) -> Problem:
    """YAML's complaint, restated as the slip that usually causes it."""
    marks = [min(mark.line, len(lines) - 1) for mark in (error.problem_mark, error.context_mark) if mark] or [0]
    if "nesting" in (error.problem or ""):  # libyaml looks ahead, and may meet its own limit first
        return Problem.of(marks[0] + 1, "file", *_TOO_DEEP, "out-of-range")
    unclosed = re.search("quoted|flow|simple key", error.context or "")
    at = marks[-1] if unclosed else marks[0]
    while at and not lines[at].strip():
        at -= 1
    line = lines[at][:300]
    if re.match(r" *\t", line):
        return Problem.of(at + 1, "file", _("this line is indented with a tab"), _("indent with spaces"), "syntax")
    if line.startswith("```"):
        return Problem.of(
            at + 1,
            "file",
            _("this is a Markdown fence, not part of the design"),
            _("delete the lines with ```"),
            "syntax",
        )
    before = next((i for i in range(at - 1, -1, -1) if lines[i].strip() and not lines[i].lstrip().startswith("#")), at)
    for index in (at, before):
        if gauge := commented_gauge(lines[index]):
            return Problem.of(index + 1, *gauge, "no-value")
        if tight := re.match(r"[ -]*([A-Za-z][A-Za-z_ -]{0,29}):([^\s/].{0,40})", lines[index][:300]):
            fix = _("write {text}", text=quoted(f"{tight[1]}: {tight[2]}"))
            return Problem.of(index + 1, normal_key(tight[1]), _("a space must follow the colon"), fix, "syntax")
    entry = re.match(r"[ -]*([A-Za-z][\w -]{0,29}):(?:\s+(.*))?$", line)
    key, value = (normal_key(entry[1]), entry[2] or "") if entry else ("file", "")
    straight = _('put the whole value in straight quotes, as in title: "Beacon: north site"')
    if value[:1] in tuple("“‘«„") and ":" in value:
        return Problem.of(at + 1, key, _("curly quotes do not protect the colon in this value"), straight, "syntax")
    if value[:1] in tuple("\"'"):
        return Problem.of(at + 1, key, _("the quotes round this value do not match"), straight, "syntax")
    if value[:1] in tuple("{[") and unclosed:
        return Problem.of(
            at + 1, key, _("the brackets on this line do not close"), _("close them, or put text in quotes"), "syntax"
        )
    if re.search(r":(\s|$)", value) and value[0] not in "{[":
        return Problem.of(at + 1, key, _("a colon inside a value starts a new key"), straight, "syntax")
    if value[:1] in tuple("@`%*&!|>{["):
        return Problem.of(at + 1, key, _("a value cannot start with {value}", value=value[0]), straight, "syntax")
    if not entry and ":" not in line:
        return Problem.of(
            at + 1,
            key,
            _("{text} has no colon", text=quoted(line.strip())),
            _("write key: value, or start a comment with #"),
            "syntax",
        )
    what = _("this line does not fit the ones above it ({problem})", problem=error.problem)
    return Problem.of(
        at + 1, key, what, _("indent the keys of one group equally, under a key that has no value of its own"), "syntax"
    )


def read(data: bytes, file: str) -> Source:
    """Raise `DesignError` where the file cannot be read as keys and values at all."""

    def refuse(line: int, what: Text, fix: Text, code: Code) -> DesignError:
        return DesignError(file, [Problem.of(line, "file", what, fix, code)])

    if len(data) > limits.FILE_BYTES:
        raise refuse(
            1,
            _("its size is over the limit of 1 MB"),
            _("check that this is a design file, and shorten its notes"),
            "out-of-range",
        )
    text, doubtful = decode(data)
    if control := _CONTROL.search(text):
        what = _("this is not plain text (control character U+{value})", value=format(ord(control[0]), "04X"))
        raise refuse(
            text.count("\n", 0, control.start()) + 1, what, _("save the file as plain text in UTF-8"), "bad-file"
        )
    if re.search("[\u00a0\u2007\u202f\t]", text):
        text = _ODD_SPACES.sub(lambda match: re.sub(r"\s", " ", match[0]), text)
    text_lines = text.split("\n")
    loader = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
    try:
        root = _Reader(file, yaml.parse(text, Loader=loader)).document()
    except yaml.MarkedYAMLError as error:
        raise DesignError(file, [_syntax_problem(error, text_lines)]) from None
    except (yaml.YAMLError, UnicodeError):
        raise refuse(
            1, _("this is not readable as YAML"), _("save the file as plain text in UTF-8"), "syntax"
        ) from None
    if root is None or root.value == "":
        raise refuse(1, _("the file is empty"), _STARTER, "bad-file")
    lines: dict[KeyPath, int] = {}
    problems: list[Problem] = []
    tree = _flatten(root, (), lines, problems)
    if not isinstance(tree, dict):
        raise refuse(root.line, _("this is not a set of “key: value” lines"), _STARTER, "syntax")
    garbled = note(
        "encoding",
        subjects.FILE,
        _("The file is not in UTF-8, and some of its letters may have been misread. Save it as UTF-8."),
    )
    cut_short = [
        note(
            "text-cut-short",
            subjects.FILE,
            _(
                "A # starts a comment, so the text on line {line} ends there. Put it in straight quotes to keep it whole.",
                line=line,
            ),
        )
        for line in (lines.get((key,)) for key in ("title", "station", "author", "checked_by", "client", "location"))
        if line and re.match(r"[^\"'#]*:[^\"'#]*\w #[0-9]", text_lines[line - 1][:300])
    ]
    return Source(
        tree, Origin(file, lines, keys=tree, text=text), text_lines, problems, [garbled] * doubtful + cut_short
    )
