"""No link leads to a place that the document does not have."""

import cases

from monoreport.dossier import model
from monoreport.dossier.composer import Composer
from monoreport.dossier.design import dossier
from monoreport.dossier.sections import summary
from monoreport.formula.worksheet import Formula, Working
from monoreport.text import _

FURTHER_COIL = {"ground": {"resistance": 10}, "bands": [{"frequency": "3.6 MHz", "coils": [{"at": "base"}]}]}


def rows(front):
    listings = (front.steps, front.wires, front.parts_list, front.operating)
    return [*front.key_figures, *front.parts, *(row for listing in listings for row in listing.rows)]


def test_a_coil_that_only_a_further_band_has_gets_its_winding_table():
    sections = {each.anchor: each for each in dossier(cases.solved("7.1 MHz", "10 m", **FURTHER_COIL)).sections}
    (table,) = (block for block in sections["coils"].blocks if isinstance(block, model.Table))
    assert ("Turns to wind",) in [name for name, _value in table.rows]
    (front,) = (block for block in sections["summary"].blocks if isinstance(block, model.Summary))
    assert "coils" in {row.anchor for row in rows(front)} <= set(sections)


def test_a_row_whose_section_is_absent_leads_to_the_summary():
    out = Composer()
    summary.write(out, cases.solved("7.1 MHz", "10 m", **FURTHER_COIL))
    (section,) = out.document(_("Reference"), "", "").sections
    (front,) = (block for block in section.blocks if isinstance(block, model.Summary))
    assert {row.anchor for row in rows(front)} == {"summary"}


def test_a_symbol_leads_to_its_step_only_where_that_is_printed_once():
    sheet = Working("hb").sheet("line", f=1e6)
    sheet.work(Formula("omega = 2 * pi * f", _("Reference")))
    sheet.work(Formula("beta = omega / 3e8", _("Reference")))
    first, second = sheet.working.steps

    def is_cited(*steps):
        out = Composer()
        out.section("working", _("Reference"))
        for step in steps:
            out.step(step)
        return first.result.anchor in str(out.document(_("Reference"), "", "").sections[0].blocks[0].typst)

    assert is_cited(second, first)
    assert not is_cited(second)
    assert not is_cited(second, first, first)


def test_what_two_sections_leave_out_has_one_anchor():
    out = Composer()
    for section in ("coils", "working"):
        out.section(section, _("Coils"))
        out.alias("fw-L_min-3", f"table-{section}")
    sections = out.document(_("Coils"), "", "").sections
    assert [set(each.aliases) for each in sections] == [{"table-coils"}, {"fw-L_min-3", "table-working"}]
