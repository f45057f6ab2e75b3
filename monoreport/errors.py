"""The mistakes a user can make, as opposed to faults in the program."""

from collections.abc import Iterable
from dataclasses import dataclass


class UserError(ValueError):
    """Something the user can put right. The command line prints it with no traceback."""


class CallError(UserError):
    """A command was called wrongly: a missing path, an unusable output folder, a busy port."""


class TemplateError(UserError):
    """A template cannot be rendered."""


@dataclass(frozen=True)
class Problem:
    """One located fault in a design file."""

    line: int
    key: str
    what: str
    fix: str

    def located(self, file: str) -> str:
        return f"{file}:{self.line}: {self.key}: {self.what}; {self.fix}"


class DesignError(UserError):
    """Every fault found in one design file, in the order of its lines."""

    def __init__(self, file: str, problems: Iterable[Problem]) -> None:
        self.file = file
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.line))
        super().__init__(file, self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.located(self.file) for problem in self.problems)
