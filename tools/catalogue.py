"""Bring the gettext catalogues up to date with the sentences in the source and the templates."""

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from monoreport.resources import PACKAGE, TEMPLATES
from monoreport.text import LANGUAGES


def sentences() -> list[str]:
    """Every marked sentence, in the order of the files."""
    found = [
        *extract_from_dir(PACKAGE, [("**.py", "python")]),
        *extract_from_dir(TEMPLATES / "html", [("**.html", "jinja2.ext:babel_extract")]),
    ]
    return list(
        dict.fromkeys(message if isinstance(message, str) else message[0] for _file, _line, message, *_ in found)
    )


def main() -> None:
    for language in LANGUAGES[1:]:
        path = TEMPLATES / "locale" / language / "LC_MESSAGES" / "messages.po"
        with path.open("rb") as file:
            old = read_po(file)
        new = Catalog(locale=language, header_comment=old.header_comment, fuzzy=False)
        new.mime_headers = old.mime_headers
        for sentence in sentences():
            new.add(sentence, known.string if (known := old.get(sentence)) else "")
        with path.open("wb") as file:
            write_po(file, new, width=120)
        print(f"{language}: {sum(not entry.string for entry in new)} of {len(new)} sentences to translate")


if __name__ == "__main__":
    main()
