"""What people type that is not a key, a choice or a unit, and what they mean by it.

A hint never changes the meaning: it names the key that holds the same thing, or says that the thing is not modelled.
"""

from monoreport.read.hints.hint import Hint
from monoreport.read.hints.keys import ANYWHERE, KEYS, MOVABLE
from monoreport.read.hints.spelling import misspelt
from monoreport.read.hints.values import UNITS, VALUES

__all__ = ["ANYWHERE", "KEYS", "MOVABLE", "UNITS", "VALUES", "Hint", "misspelt"]
