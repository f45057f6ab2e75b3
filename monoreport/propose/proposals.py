"""The best of each kind as a design file, proved by a whole analysis, and how they compare."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from monoreport.analysis import Analysis, BandResult, analyse
from monoreport.errors import DesignError
from monoreport.findings import Finding, sentences
from monoreport.propose import arms, limits
from monoreport.propose.choice import NAMES, Choice, Kind
from monoreport.propose.requirements import Requirements
from monoreport.propose.search import search
from monoreport.propose.trials import Trials
from monoreport.propose.writing import keys_of, with_powers
from monoreport.read.load import loads
from monoreport.station.feed.drive import stated_power
from monoreport.station.greatest_power import Ceiling, ceilings
from monoreport.text import Quantity, Text, _, language, rounded_down, speaking
from monoreport.threads import one_thread
from monoreport.write.yaml_text import as_comment, as_design

_PROOFS = 3
"""How many of the best are analysed in turn, until one has no finding of its own."""
_POWER_ROUNDS = 4
_LONGEST_TITLE = 260


@dataclass(frozen=True, eq=False)
class Proposal:
    kind: Kind
    text: str
    """The design file."""
    analysis: Analysis
    lowered_by: Text | None
    """Why it has less power than was asked for."""

    @property
    def gain_dbi(self) -> float:
        return self.analysis.first.station.low_angle_gain_dbi

    @property
    def needed_w(self) -> float | None:
        """From the transmitter, to reach what the rules allow it to radiate. None if they set no such limit."""
        return self.analysis.first.station.transmitter_w_at_cap

    @property
    def own_findings(self) -> list[Finding]:
        """Those that another antenna on this site might not have, the worst first."""
        return limits.of_the_antenna(self.analysis.findings, self.analysis.first.typed)

    @property
    def faults(self) -> list[Finding]:
        return [each for each in self.own_findings if each.level != "note"]


def _heading(requirements: Requirements, choice: Choice, power: Text | None) -> Iterator[Text]:
    yield _("The best of its kind that “monoreport propose” found for this plot.")
    if choice.kind != "vertical" and arms.spare_masts(requirements, choice):
        yield _("The top wires are level, so each of their ends and corners needs a mast.")
    elif choice.kind != "vertical":
        clearance = Quantity(requirements.plot.clearance, "m")
        yield _(
            "A rope continues each top wire in a straight line, to a post of {height} on the boundary.",
            height=clearance,
        )
    if requirements.chooses_radials and not requirements.plot.wire:
        yield _("The plot does not say how much wire there is for radials. Give plot.wire to have the best use of it.")
    yield from filter(None, [power])


def _written(requirements: Requirements, choice: Choice, powers: Mapping[int, float], why: Text | None) -> str:
    keys = keys_of(requirements, choice)
    if powers:
        keys = with_powers(requirements, keys, powers)
    with speaking(requirements.bare.language or language()):
        title, _colon, last = requirements.bare.title.rpartition(": ")
        title = title if title and last in map(str, NAMES.values()) else requirements.bare.title
        keys["title"] = f"{title[:_LONGEST_TITLE]}: {NAMES[choice.kind]}"
        return as_comment("\n".join(text.plain() for text in _heading(requirements, choice, why))) + as_design(keys)


def _reason(ceiling: Ceiling) -> Text:
    finding = ceiling.limit.finding
    if ceiling.is_of_a_rule:
        return _("which is what the rules allow")
    if finding.check in ("exposure", "plot"):
        return _("for the public limit on exposure")
    return _("which is what a part can stand ({part})", part=finding.subject)


def _why_lowered(asked: float, power: float, ceiling: Ceiling) -> Text:
    powers = {"asked": Quantity(asked, "W"), "power": Quantity(power, "W")}
    why = _("The power is lowered from {asked} to {power}, {reason}.", reason=_reason(ceiling), **powers)
    if not ceiling.station.unsolved.is_multiband:
        return why
    return _("On {frequency}: {warning}", frequency=Quantity(ceiling.frequency_hz, "Hz", 8), warning=why)


def _proved(requirements: Requirements, choice: Choice) -> Proposal:
    """With each band's power lowered until it brings no finding."""
    asked, name = (
        stated_power(requirements.plain),
        f"{PurePath(requirements.plain.origin.file).stem}-{choice.kind}.yaml",
    )
    powers: dict[int, float] = {}
    reasons: dict[int, Text] = {}
    for _round in range(_POWER_ROUNDS):  # more than one, since less power may get a smaller coil
        why = sentences(*(reasons[number] for number in sorted(reasons))) if reasons else None
        text = _written(requirements, choice, powers, why)
        proposal = Proposal(choice.kind, text, analyse(loads(text.encode(), name)), why)
        before = powers.copy()
        for number, band in enumerate(proposal.analysis.results):
            if _has_own_power(requirements, band):
                continue
            power, first = powers.setdefault(number, asked), next(iter(ceilings([band.station])), None)
            if first and first.limit.is_exceeded_at(band.solved.power):
                powers[number] = rounded_down(power * first.headroom, 2)
                reasons[number] = _why_lowered(asked, powers[number], first)
        if not reasons or powers == before:
            break
    return proposal


def _has_own_power(requirements: Requirements, band: BandResult) -> bool:
    path = band.typed.origin.band
    keys = requirements.keys["bands"][path[1]] if path else {}
    return isinstance(keys, dict) and ("power" in keys or "power" in keys.get("transmitter", {}))


@one_thread
def best_of(requirements: Requirements, kind: Kind) -> Proposal | Text:
    """Or why there is none."""
    trials = Trials(requirements)
    search(trials, kind)
    proved: list[Proposal] = []
    for choice in trials.best_first()[:_PROOFS]:
        try:
            proved.append(_proved(requirements, choice))
        except DesignError as error:
            trials.refusal = error
            continue
        if not proved[-1].own_findings:
            break
    if proved:
        return min(proved, key=lambda each: (len(each.faults), len(each.own_findings)))
    if trials.refusal:
        problem = trials.refusal.problems[0]
        return _(
            "{kind}: none suits the design ({key}: {what}).", kind=NAMES[kind], key=problem.key, what=problem.wording[0]
        )
    return _("{kind}: none fits the plot.", kind=NAMES[kind])


def ranked(found: Sequence[Proposal | Text]) -> tuple[list[Proposal], list[Text]]:
    """The best first, and why the other kinds have none. One with a fault is kept only where all have faults.

    The best needs the least power where a rule caps what is radiated, and otherwise has the most low-angle gain.
    """
    proposals = [each for each in found if isinstance(each, Proposal)]
    kept = [each for each in proposals if not each.faults] or proposals
    reasons = [each for each in found if isinstance(each, Text)]
    reasons += [
        _("{kind}: even the best has a fault. {warning}", kind=NAMES[each.kind], warning=each.faults[0].text)
        for each in proposals
        if each not in kept
    ]
    return sorted(kept, key=lambda each: (each.needed_w or 0.0, -each.gain_dbi)), reasons
