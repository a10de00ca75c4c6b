"""Our names as any language has them, for reading a file whichever language is in use."""

import gettext
from collections.abc import Mapping

from clothing_gui.language.catalogue import Language, language_coded, language_codes, language_in_use

# Plain Latin text is in none of these, so an English file is read without their catalogues.
_OTHER_SCRIPTS = ("ar", "bg", "bn", "el", "he", "hi", "ja", "ko", "ru", "th", "uk", "zh")


def languages_for(text: str) -> list[Language]:
    """Those that the text may be written in, English first."""
    return [
        language_coded(code)
        for code in language_codes()
        if not (text.isascii() and code.partition("_")[0] in _OTHER_SCRIPTS)
    ]


def wording_in(language: Language, message: str) -> str:
    return language.translations.gettext(message) if message else ""


def wordings(message: str, like: str) -> list[str]:
    """The message in each language that the text `like` may be written in, English first."""
    return [wording_in(language, message) for language in languages_for(like)]


def with_names(names: Mapping[str, str]) -> Language:
    """The language in use, but with some messages worded as given."""
    language = language_in_use()
    if all(wording_in(language, message) == name for message, name in names.items()):
        return language
    translations = _Renamed(names)
    translations.add_fallback(language.translations)
    return Language(language.code, translations)


class _Renamed(gettext.NullTranslations):
    def __init__(self, names: Mapping[str, str]) -> None:
        super().__init__()
        self._names = names

    def gettext(self, message: str) -> str:
        return self._names.get(message) or super().gettext(message)
