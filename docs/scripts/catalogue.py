"""Bring every language's catalogue up to date with the messages in the source, and list what is left to translate.

python -m docs.scripts.catalogue [--new CODE]
"""

import argparse
import io
import sys
from contextlib import redirect_stderr
from dataclasses import dataclass, field
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from clothing_gui.language.messages import KEYWORDS

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "clothing_gui"
LANGUAGES = ROOT / "resources" / "languages"


@dataclass
class SourceMessage:
    plural: str | None = None
    files: set[str] = field(default_factory=set)


def source_messages(package: Path = PACKAGE) -> dict[str, SourceMessage]:
    """By their English text, in its singular form."""
    found: dict[str, SourceMessage] = {}
    for path in sorted(package.rglob("*.py")):
        with redirect_stderr(io.StringIO()):  # Babel warns of every f-string, even one that only fills a field
            extracted = extract_from_file("python", path, KEYWORDS)
        for _, text, _, _ in extracted:
            singular, plural = (text, None) if isinstance(text, str) else text
            message = found.setdefault(singular, SourceMessage())
            message.plural = message.plural or plural
            message.files.add(path.relative_to(package).as_posix())
    return found


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as stream:
        return read_po(stream, locale=path.stem, abort_invalid=True)


def forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """A message's text or translation: one form, or one for each plural."""
    return [text or ""] if text is None or isinstance(text, str) else list(text)


def untranslated(catalogue: Catalog) -> list[str]:
    """A fuzzy translation counts as none, since the program does not use it."""
    return [forms(each.id)[0] for each in catalogue if each.id and (each.fuzzy or not all(forms(each.string)))]


def updated(old: Catalog, messages: dict[str, SourceMessage]) -> Catalog:
    """In alphabetical order, so that moving code moves no entry."""
    new = Catalog(locale=old.locale)
    for singular, message in sorted(messages.items()):
        before = old.get(singular) or Message(singular)
        count = new.num_plurals if message.plural else 1
        texts = (forms(before.string) + [""] * count)[:count]
        entry = new.add(
            (singular, message.plural) if message.plural else singular,
            tuple(texts) if message.plural else texts[0],
            locations=[(file, 0) for file in sorted(message.files)],
            user_comments=before.user_comments,
        )
        entry.flags = before.flags & {"fuzzy"}  # Babel would take "20% more" for a format
    return new


def write_catalogue(catalogue: Catalog, path: Path) -> None:
    """With a header of its own, since Babel's holds dates."""
    header = (
        f"Language: {path.stem}",
        f"Plural-Forms: {catalogue.plural_forms}",
        "MIME-Version: 1.0",
        "Content-Type: text/plain; charset=utf-8",
        "Content-Transfer-Encoding: 8bit",
    )
    with path.open("wb") as stream:
        stream.write(b'# See docs/glossary.md for the terms, and for how to update this file.\nmsgid ""\nmsgstr ""\n')
        stream.write("".join(f'"{line}\\n"\n' for line in header).encode() + b"\n")
        write_po(stream, catalogue, width=0, omit_header=True, include_lineno=False)


def _locale(code: str) -> str:
    try:
        Locale.parse(code)
    except (ValueError, UnknownLocaleError):
        raise argparse.ArgumentTypeError(f"{code} is not a language's code, such as de or pt_BR") from None
    return code


def main(arguments: list[str] | None = None, folder: Path = LANGUAGES, package: Path = PACKAGE) -> int:
    """Returns 1 while a message lacks a translation."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--new", type=_locale, metavar="CODE", help="start a language, such as de or pt_BR")
    new = parser.parse_args(arguments).new
    messages, is_complete = source_messages(package), True
    folder.mkdir(exist_ok=True)
    for path in sorted({*folder.glob("*.po"), *([folder / f"{new}.po"] if new else [])}):
        catalogue = updated(read_catalogue(path) if path.exists() else Catalog(locale=path.stem), messages)
        write_catalogue(catalogue, path)
        lacking = untranslated(catalogue)
        print(f"{path.name}: {len(lacking)} of {len(messages)} messages lack a translation.")
        for text in lacking:
            print(f"  {text!a}")
        is_complete &= not lacking
    return 0 if is_complete else 1


if __name__ == "__main__":
    sys.exit(main())
