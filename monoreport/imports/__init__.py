"""Other programs' models: NEC and MMANA files to a neutral `Deck`, and a `Deck` to the text of a design file.

`proof` checks the design against the deck: every wire must have its place, thickness, metal and joints, and so must the
loads and the source, with nothing added. What was assumed goes in the opening comment, which `read/assumed.py` turns
back into findings.
"""
