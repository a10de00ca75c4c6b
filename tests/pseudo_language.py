"""A language that brackets every message, so that text which missed translation stands out."""

import gettext
import re
from contextlib import contextmanager

from clothing_gui.language.catalogue import Language, language_in_use, use_language


class Bracketing(gettext.NullTranslations):
    def gettext(self, message):
        return f"⟦{message}⟧"

    def ngettext(self, singular, plural, count):
        return f"⟦{singular if count == 1 else plural}⟧"


@contextmanager
def pseudo_language():
    before = language_in_use()
    use_language(Language(translations=Bracketing()))
    try:
        yield
    finally:
        use_language(before)


def untranslated(text, names=()) -> list[str]:
    """The Latin words outside all brackets, but for the planner's own `names`."""
    replaced = 1
    while replaced:  # from the innermost outwards
        text, replaced = re.subn("⟦[^⟦⟧]*⟧", " ", text)
    for name in sorted(filter(None, names), key=len, reverse=True):
        if name in text:
            text = re.sub(f"(?<![A-Za-z]){re.escape(name)}(?![A-Za-z])", " ", text)
    return re.findall("[A-Za-z]+", text)
