"""A photograph that a design names."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Photo:
    data: bytes = field(repr=False)
    """The file as its owner has it, location and all. It is never to be published."""
    caption: str
