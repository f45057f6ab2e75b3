"""What an import assumed is a finding wherever its design is opened."""

import ast
from pathlib import Path

from models import WHIP

import monoreport
from monoreport.findings import caution, subjects
from monoreport.imports.convert import import_design
from monoreport.read import assumed
from monoreport.text import Quantity, _, speaking

REPLACED = WHIP.replace("XQ", "EX 0 1 2 0 1 0\nXQ")


def of_the_model(findings):
    return [each for each in findings if each.code == "model-cards"]


def test_it_reaches_the_verdict_in_either_language(tmp_path):
    (tmp_path / "whip.nec").write_text(REPLACED)
    analysis = monoreport.analyse(monoreport.load(tmp_path / "whip.nec"))
    (found,) = of_the_model(analysis.findings)
    assert found.level == "caution" and str(found.text).startswith("The EX card of line 7 is not used")
    with speaking("es"):
        assert str(found.text).startswith("La tarjeta EX de la línea 7")


def test_a_note_that_only_an_earlier_release_wrote_is_still_translated():
    (found,) = assumed.findings("# - The level link of line 6 is tilted a little, to hold the feed. [model-feed]\n")
    with speaking("es"):
        assert "línea 6" in str(found.text)


def test_it_stays_with_the_text_until_it_is_deleted():
    with speaking("es"):
        text = import_design(REPLACED.encode(), "whip.nec")
    assert "line 7" in str(of_the_model(monoreport.loads(text).findings)[0].text)
    assert not of_the_model(monoreport.loads(text[text.index("title:") :]).findings)


def test_a_models_comment_is_no_finding():
    text = import_design(WHIP.replace("CE", "CM - All is well. [model-cards]\nCE").encode(), "whip.nec")
    assert "All is well" in text and not of_the_model(monoreport.loads(text).findings)


def test_a_sentence_that_the_user_changed_stays_text():
    (found,) = assumed.findings(
        "# - Mind {this} and\n#   <b>that</b>. [model-shape]\ntitle: a\n# - Late. [model-shape]\n"
    )
    assert str(found.text) == "Mind {this} and <b>that</b>."


def test_every_sentence_of_the_importer_is_recognised_again():
    trees = (
        ast.parse(path.read_text("utf-8")) for path in (Path(monoreport.__file__).parent / "imports").rglob("*.py")
    )
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    texts = [
        _(call.args[0].value, **{key.arg: Quantity(2.5, "m") for key in call.keywords})
        for call in calls
        if getattr(call.func, "id", "") == "_" and call.args[0].value.endswith(".") and len(call.args[0].value) > 40
    ]
    assert len(texts) > 20
    for text in texts:
        lines = assumed.listed([caution("model-shape", subjects.MODEL, text)], 60)
        (found,) = assumed.findings("".join(f"# {line}\n" for line in lines))
        with speaking("es"):
            assert found.text.plain() == text.plain()
