"""The designs that the laws share: as few as reach every key between them, and every third one on solved soil.

They are chosen afresh from the generator's, so a key that joins `plausible.py` is solved with no list of seeds to renew.
"""

from functools import cache

from plausible import accepted, draw, solved, solved_text, text_of

from monoreport.errors import DesignError
from monoreport.read.fields import group_of
from monoreport.read.schema import DesignKeys

COUNT = 30
"""Raise it when new keys exclude one another so that this many designs cannot reach them all."""
NOT_PRODUCED = {"photos", "measured.sweep", "bands.measured.sweep"}
"""They name other files."""
_CANDIDATES = 900
_COSTLY = ("plot", "screen", "vehicle", "rim", "sector", "beams", "shunt", "points", "supports", "bundle", "lean")
"""They add conductors or spoil the symmetry, which costs most over soil."""


def schema_keys(group=DesignKeys, path=""):
    """Each as its group and its name."""
    for name, field in group.model_fields.items():
        if f"{path}{name}" not in NOT_PRODUCED:
            yield group, name
            if inner := group_of(field.annotation):
                yield from schema_keys(inner, f"{path}{name}.")


def keys_in(tree, group=DesignKeys):
    if isinstance(tree, list):
        for entry in tree:
            yield from keys_in(entry, group)
    elif isinstance(tree, dict):
        for name, value in tree.items():
            yield group, name
            yield from keys_in(value, group_of(group.model_fields[name].annotation))


def _cost(keys):
    """Roughly, in solutions of a plain design on a stated resistance."""
    text = str(keys)
    searches = 1 + 2 * text.count("optimum") + text.count("measured") / 2
    extras = sum(f"'{name}'" in text for name in _COSTLY)
    grounds = [each["ground"] for each in (keys, *keys.get("bands", [])) if isinstance(each, dict) and "ground" in each]
    conductors = 1 + extras / 2 if all("resistance" in each for each in grounds) else 2 * 3**extras
    return (1 + len(keys.get("bands", []))) * searches * conductors


def _is_accepted(keys):
    try:
        solved_text(text_of(keys))
    except DesignError:
        return False
    return True


@cache
def _candidates(is_on_soil):
    drawn = (draw(f"{is_on_soil}.{seed}", is_on_soil=is_on_soil, is_crowded=True) for seed in range(_CANDIDATES))
    return [(keys, set(keys_in(keys)), _cost(keys)) for keys in drawn]


@cache
def _chosen(number):
    """Of the designs that are not refused, that with the most keys which the earlier ones lack, for its cost."""
    earlier = [_chosen(each) for each in range(number)]
    lacking = set(schema_keys()).difference(*map(keys_in, earlier))
    is_on_soil = number % 3 == 2

    def merit(candidate):
        _keys, reached, cost = candidate
        return (len(reached & lacking) + 0.01) / cost

    best_first = (keys for keys, *_rest in sorted(_candidates(is_on_soil), key=merit, reverse=True))
    return next(keys for keys in best_first if keys not in earlier and _is_accepted(keys))


def shared(seed):
    """The keys and the analysis of a covering design or, past their count, of this seed's own."""
    if seed >= COUNT:
        return accepted(seed, is_on_soil=seed % 3 == 0, is_crowded=seed % 2 == 0)
    return _chosen(seed), solved(_chosen(seed))


@cache
def typed_back(seed):
    """The frozen design, solved afresh."""
    return solved_text(shared(seed)[1].frozen())
