"""What a build sends to its workers, and what comes back."""

from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from monoreport.errors import Problem
from monoreport.publish.options import Options


@dataclass(frozen=True)
class Task:
    """One folder of the site. Its `parts`, ``page`` and ``pdf``, go out of date apart."""

    folder: str
    options: Options
    parts: tuple[str, ...]
    name: str = ""
    """A design's file name,"""
    data: bytes = b""
    """and its bytes."""

    @property
    def copy_name(self) -> str:
        """For the copy of the design file: never a name that a server would treat as a page."""
        suffix = PurePath(self.name).suffix
        return self.folder.split("/")[-1] + (suffix if suffix.lower() == ".yml" else ".yaml")


@dataclass(frozen=True)
class Output:
    files: dict[str, bytes]
    warnings: list[str] = field(default_factory=list)
    card: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    outputs: dict[str, Output]
    """By part, as far as the task got."""
    problems: tuple[Problem, ...] = ()
    """Faults in the design."""
    failure: str = ""
    """A fault elsewhere: in a template, or in the program."""
