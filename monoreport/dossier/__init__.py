"""From an `Analysis` to a `Document`: plain data in one language, which HTML and PDF both render."""
