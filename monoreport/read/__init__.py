"""From the text of a design file to a `Design`, or to every located error in it."""
