"""What a dossier may hold: its readers, and the anchors of its sections."""

from typing import Literal, get_args

Reader = Literal["all", "builder", "client", "student"]
READERS: tuple[Reader, ...] = get_args(Reader)

SECTIONS = (
    *("summary", "particulars", "changes", "advice", "as-built", "bands", "match", "coils"),
    *("losses", "stress", "bandwidth", "radiation", "coverage", "exposure", "rules"),
    *("design", "photos", "notes"),
    *("handbook", "current", "fullwave", "working", "symbols", "signatures"),
)

Contents = Reader | tuple[str, ...]
"""A reader, or some of `SECTIONS` in the order in which they are printed."""
