"""The files that antenna analysers save: Touchstone, CSV with a header, and RigExpert's ``.asd``."""

from monoreport.read.analyser.formats import SIZE_LIMIT, read_sweep
from monoreport.read.analyser.points import SweepError

__all__ = ["SIZE_LIMIT", "SweepError", "read_sweep"]
