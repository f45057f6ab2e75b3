"""The expected trees are CommonMark's."""

import pytest

from monoreport.dossier import nested_lists, notes


def outline(nodes):
    """Lists and code in brackets, with the items apart by commas."""
    words = []
    for node in nodes:
        if isinstance(node, str):
            words += node.split()
        elif node.tag in ("ul", "ol"):
            words.append(f"{node.tag}[{', '.join(outline(item.children) for item in node.children)}]")
        else:
            words.append(f"pre[{outline(node.children)}]" if node.tag == "pre" else outline(node.children))
    return " ".join(words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. a\n   - b\n   - c\n2. d", "ol[a ul[b, c], d]"),
        ("- a\n  - b\n    - c\n  - d\n- e", "ul[a ul[b ul[c], d], e]"),
        ("1. a\n   1. b\n   2. c\n      - d\n2. e", "ol[a ol[b, c ul[d]], e]"),
        ("1. a\n\n   - b\n2. c", "ol[a ul[b], c]"),
        ("1. a\n   - b\n\n   more\n\n2. c\n\nend", "ol[a ul[b] more, c] end"),
        ("# Title\n- a\n  long\n  - b\n    longer", "Title ul[a long ul[b longer]]"),
        ("> - a\n>   - b", "ul[a ul[b]]"),
        ("- built in\n  1998. Since\n  - b", "ul[built in 1998. Since ul[b]]"),
        ("- a\n  - b\n\n```\n- c\n  - d\n```", "ul[a ul[b]] pre[- c - d]"),
    ],
)
def test_a_list_is_nested_by_two_or_three_spaces(text, expected):
    assert outline(notes.parse(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "- a\n    - b\n        - c\n- d",
        "  - a\n  - b",
        "- a\n - b",
        " 9. a\n10. b",
        "code:\n\n    - a\n      - b",
        "- a\n\n        - code\n          - more",
        "- a\n\n  * * *",
        "a sum\n  - 3 m\n    - 2 m",
    ],
)
def test_other_notes_stay_as_they_are(text):
    assert nested_lists.NestedLists().run(text.split("\n")) == text.split("\n")
