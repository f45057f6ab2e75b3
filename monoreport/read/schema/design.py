"""The keys at the left margin of a design file."""

from dataclasses import replace
from typing import Annotated

from pydantic import ConfigDict

from monoreport.design.band import Goal
from monoreport.design.rules import ALIASES, RULES
from monoreport.read import fields
from monoreport.read.contents import SECTION_OR_READER
from monoreport.read.fields import choice, whole
from monoreport.read.schema.antenna import END_EFFECT, RadiatorKeys, SupportKeys, TopLoadKeys
from monoreport.read.schema.base import BAND, FILE, FREQUENCY, POWER, STANDARD, Keys, OrName, key, needs
from monoreport.read.schema.bodies import BeamKeys
from monoreport.read.schema.coils import CoilKeys
from monoreport.read.schema.feed import BandFeedKeys, FeedKeys, TransmitterKeys
from monoreport.read.schema.ground import GroundKeys, LossKeys
from monoreport.read.schema.measured import MeasuredKeys
from monoreport.read.schema.plot import PlotKeys
from monoreport.read.schema.reach import CoverageKeys, ExposureKeys, RuleKeys
from monoreport.read.schema.wires import WireKeys
from monoreport.text import _

_ON_THIS_BAND = _("What differs on this band. Any key left out is the design's.")
_RULE = choice(RULES, ALIASES)
_FREQUENCIES = replace(
    FREQUENCY, json_schema={"anyOf": [*FREQUENCY.json_schema["anyOf"], {"type": "array", "items": BAND.json_schema}]}
)


class PhotoKeys(Keys):
    model_config = needs("file")
    file: Annotated[str | None, fields.LINE] = key(_("File"), _("A picture in the design's folder or below."))
    caption: Annotated[str | None, fields.LINE] = key(
        _("Caption"), _("Printed under the picture, and read out by a screen reader."), usual=True
    )


class BandKeys(Keys):
    model_config = needs("frequency")
    frequency: Annotated[float | None, BAND] = key(_("Frequency"), _("The working frequency on this band."))
    power: Annotated[float | None, POWER] = key(
        _("Power at the feed"), _("The power on this band. Default: the design's.")
    )
    transmitter: TransmitterKeys | None = key(_("Transmitter"), _ON_THIS_BAND)
    end_effect: Annotated[float | None, END_EFFECT] = key(
        _("End effect"), _("Replaces the radiator's end effect on this band.")
    )
    coils: list[CoilKeys] | None = key(
        _("Coils"), _("These replace all of the design's coils on this band."), entry=_("Coil")
    )
    feed: BandFeedKeys | None = key(_("Feed"), _ON_THIS_BAND)
    ground: GroundKeys | None = key(_("Ground"), _ON_THIS_BAND)
    losses: LossKeys | None = key(_("Losses"), _ON_THIS_BAND)
    rules: list[Annotated[RuleKeys, OrName(_RULE)]] | None = key(
        _("Rules"), _("These replace all of the design's rules on this band."), entry=_("Rule")
    )
    measured: MeasuredKeys | None = key(
        _("Readings"), _("Readings on this band. The design's own are for the first band.")
    )


class DesignKeys(Keys):
    """A vertical antenna, for monoreport."""

    model_config = ConfigDict(title="monoreport design", json_schema_extra={"required": ["frequency", "radiator"]})
    format: Annotated[int | None, whole(1, 1000, _("format versions"))] = key(
        _("File format"), _("The version of this file format: 1.")
    )
    title: Annotated[str | None, fields.LINE] = key(
        _("Title"), _("The heading of the dossier. Default: the file's name."), usual=True
    )
    station: Annotated[str | None, fields.LINE] = key(_("Station"), _("A call sign or a name, for the title block."))
    author: Annotated[str | None, fields.LINE] = key(_("Author"), _("Who made the design, for the title block."))
    checked_by: Annotated[str | None, fields.LINE] = key(
        _("Checked by"), _("Who checked the design. The dossier then ends with a block to sign.")
    )
    client: Annotated[str | None, fields.LINE] = key(_("Client"), _("Whom the report is for, for the title block."))
    location: Annotated[str | None, fields.LINE] = key(
        _("Location"), _("Where the antenna stands, for the title block.")
    )
    date: Annotated[str | None, fields.LINE] = key(_("Date"), _("For the title block, as it is to be shown."))
    revision: Annotated[str | None, fields.LINE] = key(_("Revision"), _("A letter or a number, for the title block."))
    previous: Annotated[str | None, FILE] = key(
        _("Previous revision"), _("The design file of the revision before, in this folder or below.")
    )
    language: Annotated[
        str | None, choice({"en": "en", "es": "es"}, {"english": "en", "spanish": "es", "espanol": "es"})
    ] = key(_("Language"), _("The language of the dossier. Default: the site's."))
    frequency: Annotated[float | Goal | None, _FREQUENCIES] = key(
        _("Frequency"), _("8 kHz to 300 MHz, or resonant. Give several for several bands.")
    )
    power: Annotated[float | None, POWER] = key(
        _("Power at the feed"),
        _("What reaches the antenna, unless the transmitter's power is given. Default: 100 W."),
        usual=True,
    )
    transmitter: TransmitterKeys | None = key(
        _("Transmitter"), _("The transmitter's power, its modulation and its tuner.")
    )
    plot: PlotKeys | None = key(_("Plot"), _("The land that the antenna must fit on, and what can be raised there."))
    radiator: RadiatorKeys | None = key(_("Radiator"), _("The vertical part: a wire, a tube or a tower."))
    top_load: TopLoadKeys | None = key(
        _("Top load"), _("A hat or top wires, which draw more current up a short radiator."), usual=True
    )
    coils: list[CoilKeys] | None = key(
        _("Coils"), _("Loading coils, which bring a short antenna to resonance."), usual=True, entry=_("Coil")
    )
    ground: GroundKeys | None = key(
        _("Ground"), _("The radials, the rods and the soil. Default: perfect ground, with a warning."), usual=True
    )
    losses: LossKeys | None = key(_("Losses"), _("Losses that cannot be calculated, such as those in trees."))
    feed: FeedKeys | None = key(
        _("Feed"), _("The line from the transmitter, and how it is matched to the antenna."), usual=True
    )
    rules: list[Annotated[RuleKeys, OrName(_RULE)]] | None = key(
        _("Rules"), _("Limits to check: a rule's name, or values of your own."), entry=_("Rule")
    )
    supports: list[SupportKeys] | None = key(
        _("Supports"), _("Metal masts nearby, which take current from the antenna."), entry=_("Mast")
    )
    beams: list[BeamKeys] | None = key(
        _("Beams"), _("Yagis that are bonded to the radiator, and so load it."), entry=_("Beam")
    )
    wires: list[WireKeys] | None = key(
        _("Further wires"),
        _("Any other conductor, by its points. It is joined to whatever they lie on."),
        entry=_("Wire"),
    )
    bands: list[Annotated[BandKeys, OrName(BAND, "frequency")]] | None = key(
        _("Bands"), _("Further frequencies for the same wires, each with what differs on it."), entry=_("Band")
    )
    measured: MeasuredKeys | None = key(
        _("Readings"), _("Readings on the antenna as built. They win over the calculation.")
    )
    coverage: CoverageKeys | None = key(
        _("Coverage"), _("How far the ground wave reaches. Any design with a soil gets the usual contours.")
    )
    exposure: Annotated[ExposureKeys | None, OrName(STANDARD, "standard")] = key(
        _("Exposure"), _("The limits that set how far people must keep from the antenna.")
    )
    contents: list[Annotated[str, SECTION_OR_READER]] | None = key(
        _("Reader or sections"),
        _("The dossier's reader: all, builder, client or student. Or list its sections, in order. Default: all."),
        usual=True,
    )
    photos: list[Annotated[PhotoKeys, OrName(FILE, "file")]] | None = key(
        _("Photographs"), _("Pictures for the dossier, with their captions."), entry=_("Photograph")
    )
    notes: Annotated[str | None, fields.PROSE] = key(_("Notes"), _("Your own text for the dossier, in Markdown."))
