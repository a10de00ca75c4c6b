"""Find English that missed translation, also where it is a field of a message that did not."""

import re
from contextlib import contextmanager, suppress

from clothing_gui.files.readers.book import open_book
from clothing_gui.language.catalogue import Language, use_language
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.settings import ALL_SETTINGS
from tests.pseudo_language import Bracketing, pseudo_language, untranslated

# A workbook spells these alike in every language, and a message about the file does too.
WORKBOOK_NAMES = [
    *(spec.title for spec in ALL_TABLES),
    *(column.header for spec in ALL_TABLES for column in spec.columns),
    *(setting.header for setting in ALL_SETTINGS),
]
# Flags, cells, letters of columns and exponents.
_NO_PROSE = re.compile(r"--hidden \w+|--unit⟦ ⟧kg, t, lb|--[a-z-]+|![A-Z]+\d+|(?<![A-Za-z])[A-Z](?![A-Za-z])|\de\+")


class BracketingAroundFields(Bracketing):
    def gettext(self, message):
        return _without_fields(super().gettext(message))

    def ngettext(self, singular, plural, count):
        return _without_fields(super().ngettext(singular, plural, count))


def _without_fields(message):
    return re.sub(r"\{\w+\}", r"⟧\g<0>⟦", message).replace("⟦⟧", "")


@contextmanager
def strict_pseudo_language():
    """With Chinese lists, which have no `and`."""
    with pseudo_language():
        use_language(Language("zh_TW", BracketingAroundFields()))
        yield


def missed_english(texts, names=()):
    """Each text that has words which are neither translated nor among `names`, with those words."""
    names = {*names, *WORKBOOK_NAMES}
    return {text: words for text in map(str, texts) if (words := untranslated(_NO_PROSE.sub(" ", text), names))}


def names_in(path):
    """The file's own words, which messages quote."""
    texts = [str(path), path.name]
    with suppress(InputError):
        book = open_book(path)
        for sheet in map(book.load, book.sheet_names):
            texts += [sheet.name, *(cell for row in sheet.rows for cell in row if isinstance(cell, str))]
            texts += [code for column in range(sheet.width) for code in sheet.formats(column, bool).values()]
    return re.findall("[A-Za-z]+", " ".join(texts))
