"""What was assumed or changed on the way from a model to its design."""

from typing import Literal

from monoreport.findings import Finding, caution, note, subjects
from monoreport.text import Text

Code = Literal[
    "model-cards",
    "model-feed",
    "model-ground",
    "model-joints",
    "model-loads",
    "model-metal",
    "model-shape",
    "model-shield",
    "model-text",
]


class Notes(list[Finding]):
    def note(self, code: Code, text: Text) -> None:
        self.append(note(code, subjects.MODEL, text))

    def caution(self, code: Code, text: Text) -> None:
        self.append(caution(code, subjects.MODEL, text))
