"""A row of the first page. `calc` prints some of these, and need not import the rest of the document for them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fact:
    name: str
    value: str
    detail: str = ""
    anchor: str = ""
    basis: str = ""
    """Given, assumed, calculated or measured."""
    mark: str = ""
    """A word that sets it apart from the rest of its list."""
    span: str = ""
    """The range over which a part must adjust."""
    rating: str = ""
    """What a part must withstand."""
    settings: tuple[str, ...] = ()
    """A part's setting and rating on each band, where they differ."""
