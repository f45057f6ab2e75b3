"""What a design file asks of a proposal: the plot, the keys to keep, and what is left to choose."""

from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property

from monoreport.constants import C0
from monoreport.design.model import Design
from monoreport.design.origin import KeyPath, Origin
from monoreport.design.plot import Plot
from monoreport.design.setup import Setup
from monoreport.errors import DesignError
from monoreport.propose.tape import Tape
from monoreport.read import source, units
from monoreport.read.attachments import Attachments
from monoreport.read.load import design_of
from monoreport.read.validate import validate
from monoreport.station.coils.support import THICKEST_WIRE
from monoreport.station.reach import boundary
from monoreport.text import Text, _
from monoreport.write.yaml_text import Group

_GIRTH = ("diameter", "radius", "lattice")
_MAKE = {
    "radiator": (*_GIRTH, "material", "insulation", "base"),
    "top_load": ("diameter", "material", "insulation"),
    "coils": ("q", "former"),
}
"""What is kept of an antenna that the file has already."""
_OF_ANOTHER_ANTENNA = ("measured", "previous", "photos")
_REFUSED = (("feed", "shunt"), ("ground", "vehicle"), ("beams",))
_TALLEST = 0.64
"""In wavelengths. Above it a vertical sends more and more of its power upward."""


@dataclass(frozen=True, eq=False)
class Requirements:
    keys: Group
    """The file's own, without the shape of any antenna."""
    bare: Design
    """The design of `keys`, with a bare wire for an antenna."""
    plot: Plot
    left_out: tuple[str, ...]

    @property
    def plain(self) -> Setup:
        """The bare wire on the first band."""
        return self.bare.setups[0]

    @cached_property
    def tallest(self) -> float:
        ruled = (size for rule in self.plain.rules for size in (rule.height, rule.length) if size)
        highest_feed = self.plot.clearance if self.may_elevate else self.plain.radiator.base
        # On the higher bands a ground plane may stand on a mast that is taller than any radiator.
        by_wavelength = highest_feed + (4 if self.may_elevate else 1) * _TALLEST * self.plain.wavelength
        return min(self.plot.height or 0.0, by_wavelength, *ruled)

    @property
    def longest_radiator(self) -> float:
        return _TALLEST * self.plain.wavelength

    def longest_arm(self, height: float) -> float:
        """Beyond a quarter wave an arm radiates upward. A rule may limit it together with the height."""
        return min([self.plain.wavelength / 4, *(rule.length - height for rule in self.plain.rules if rule.length)])

    @cached_property
    def tape(self) -> Tape:
        in_feet = units.is_imperial(self.keys["plot"]["height"])
        return Tape.for_height(min(self.plot.height or 0.0, self.plain.wavelength / 2), in_feet)

    @property
    def has_own_wire(self) -> bool:
        return any(key in self.keys["radiator"] for key in _GIRTH)

    @property
    def is_a_mast(self) -> bool:
        """Whether the radiator is a tube or a tower, and so stands by itself."""
        return 2 * self.plain.radiator.sections[0].radius > THICKEST_WIRE

    @cached_property
    def trespasses(self) -> int:
        """How many the file's own radials, supports and wires make, whatever the antenna."""
        return len(boundary.trespasses(replace(self.plain, plot=replace(self.plot, height=None))))

    @property
    def may_move_the_feed(self) -> bool:
        """Supports and further wires are placed from it."""
        return "feed" not in self.keys["plot"] and not (self.plain.supports or self.plain.wires or self.trespasses)

    @property
    def chooses_radials(self) -> bool:
        ground = self.keys.get("ground", {})
        is_laid = "resistance" in ground or "screen" in ground
        is_roof = bool(self.plain.ground.screen and self.plain.ground.screen.is_roof)
        return "radials" not in ground and not is_roof and (self.plot.wire is not None or not is_laid)

    @property
    def may_elevate(self) -> bool:
        is_earthed = any(key in self.keys.get("ground", {}) for key in ("resistance", "screen", "rods"))
        return self.chooses_radials and not is_earthed and "base" not in self.keys["radiator"]

    @property
    def remarks(self) -> list[Text]:
        if not self.left_out:
            return []
        return [_("These keys belong to another antenna, and are left out: {keys}.", keys=", ".join(self.left_out))]


def _check(origin: Origin, keys: Group) -> None:
    if "plot" not in keys:
        raise origin.error(
            ("plot",),
            _("a proposal needs the land"),
            _("add plot: {{length: 30 m, width: 12 m, height: 12 m}}"),
            "missing",
        )
    if "height" not in keys["plot"]:
        raise origin.error(
            ("plot", "height"), _("a proposal needs the most that can be raised"), _("add height: 12 m"), "missing"
        )
    refused: list[KeyPath] = [path for path in _REFUSED if path[-1] in (keys.get(path[0], {}) if path[1:] else keys)]
    refused += [path for path in origin.lines if path[:1] == ("wires",) and path[-1] == "feed"]
    if refused:
        what = _("only antennas of wire, fed at their base, are proposed")
        raise origin.error(refused[0], what, _("leave it out"), "not-modelled")


def _without_the_antenna(keys: Group) -> list[str]:
    """Takes its shape and its readings out of the keys, and names what it took."""
    taken = [key for key in _OF_ANOTHER_ANTENNA if keys.pop(key, None) is not None]
    for band in keys.get("bands", []):
        if isinstance(band, dict):
            taken += [f"bands.{key}" for key in ("measured", "coils", "end_effect") if band.pop(key, None) is not None]
    for name, kept in _MAKE.items():
        given = keys.get(name) or {}
        first, *others = given if isinstance(given, list) else [given]
        keys[name] = {key: value for key, value in first.items() if key in kept}
        taken += [f"{name}.{key}" for group in (first, *others) for key in group if key not in kept]
    if keys["coils"].get("former", {}).pop("length", None):
        taken.append("coils.former.length")
    return list(dict.fromkeys(taken))


def read_requirements(data: bytes, file: str) -> Requirements:
    """Raises a located error for any fault in the keys that are kept."""
    parsed = source.read(data, file)
    checked, _faulty, problems = validate(parsed)
    if problems := parsed.problems + problems:
        raise DesignError(file, problems)
    keys: Group = deepcopy(parsed.tree)
    _check(parsed.origin, keys)
    if not isinstance(checked.frequency, float):
        raise parsed.origin.error(
            ("frequency",), _("a proposal needs a frequency"), _("write one, such as 475 kHz"), "missing"
        )
    left_out = _without_the_antenna(keys)
    assert checked.plot and checked.plot.height
    tallest = min(checked.plot.height, C0 / checked.frequency / 4)
    bare = {name: value for name, value in deepcopy(keys).items() if name not in _MAKE}
    bare["radiator"] = keys["radiator"] | {"length": f"{tallest} m"}
    if not any(key in keys["radiator"] for key in _GIRTH):
        bare["radiator"]["diameter"] = "2 mm"
    plain = design_of(replace(parsed, tree=bare), Attachments(None))
    assert plain.antenna.plot
    return Requirements(keys, plain, plain.antenna.plot, tuple(left_out))
