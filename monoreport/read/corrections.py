"""The keys that say how an antenna that stands differs from the calculated one."""

from monoreport.design import lengths
from monoreport.design.measured import Extra
from monoreport.design.origin import KeyPath
from monoreport.design.setup import Setup
from monoreport.read import schema
from monoreport.read.draft import Draft
from monoreport.text import Quantity, _


def corrections(keys: schema.DesignKeys) -> Extra:
    losses = keys.losses or schema.LossKeys.model_construct()
    return Extra(
        reactance=(keys.feed and keys.feed.reactance) or 0.0,
        radiated_share=losses.radiated or 1.0,
        doubt=1 + (losses.margin or 0.0),
        kept=losses.share or 1.0,
        length=(keys.radiator and keys.radiator.end_effect) or 0.0,
    )


def _lowest_frequency(keys: schema.DesignKeys, setup: Setup) -> float:
    further = (band.frequency if isinstance(band, schema.BandKeys) else band for band in keys.bands or [])
    return min(each for each in (setup.frequency, keys.frequency, *further) if isinstance(each, float))


def check_end_effect(draft: Draft, keys: schema.DesignKeys, setup: Setup, path: KeyPath) -> None:
    if not setup.extra.length:
        return
    if setup.goal and setup.open_size in ("radiator", "top load"):
        what = _("it belongs to an antenna that stands, and a length of this one is still to be solved")
        draft.fault(path, what, _("give the length that a tape shows, or remove the end effect"), "conflict")
        return
    low, high = lengths.end_effect_range(setup, _lowest_frequency(keys, setup))
    if not low <= setup.extra.length <= high:
        what = _(
            "this antenna has room for {low} to {high} at its free end",
            low=Quantity(low, "m", 3),
            high=Quantity(high, "m", 3),
        )
        draft.fault(path, what, _("check the unit, or correct the antenna's lengths"), "out-of-range")
