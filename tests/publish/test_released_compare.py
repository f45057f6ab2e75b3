"""A site's own copy of the released compare.js links each design to its `page`."""

import json
import re

import cases

import monoreport
from monoreport.dossier.card import card
from monoreport.publish import listings
from monoreport.publish.options import Options


def test_a_revision_with_no_dossier_leads_to_the_page_of_the_next(tmp_path):
    (tmp_path / "a.yaml").write_text(cases.text(), encoding="utf-8")
    later = monoreport.analyse(monoreport.loads(cases.text() + "\nprevious: a.yaml", folder=tmp_path))
    page = listings.pages([card(later) | {"slug": "b", "previous": ""}], [], Options())["compare/index.html"].decode()
    designs = json.loads(re.search(r'id="designs"[^>]*>(.*?)</script>', page, re.S)[1])["designs"]
    assert [(each["slug"], each["page"]) for each in designs] == [("b", "b"), ("b/previous", "b")]
