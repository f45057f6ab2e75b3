"""A design's previous revision, solved once for its dossier and for Compare."""

from weakref import WeakKeyDictionary

from monoreport.analysis import Analysis, analyse
from monoreport.errors import DesignError
from monoreport.read.load import faulty_previous

_solved: WeakKeyDictionary[Analysis, Analysis] = WeakKeyDictionary()


def previous_revision(analysis: Analysis) -> Analysis | None:
    design, previous = analysis.design, analysis.design.previous
    if previous is None:
        return None
    if analysis not in _solved:
        try:
            _solved[analysis] = analyse(previous.design)
        except DesignError as error:
            raise design.origin.error(("previous",), *faulty_previous(previous.file, error), "bad-file") from None
    return _solved[analysis]
