"""The languages that there are, and the one in use. A language needs nothing but its .po file."""

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from clothing_gui.language.po_file import PoTranslations
from clothing_gui.locations import LANGUAGES

SOURCE = "en_GB"
ENGLISH_CODE = "en"  # as the planner gives it


@dataclass(frozen=True, eq=False)
class Language:
    code: str = SOURCE  # Babel's, for lists
    translations: gettext.NullTranslations = field(default_factory=gettext.NullTranslations)


ENGLISH = Language()
_in_use = ENGLISH
_in_this_thread: ContextVar[Language | None] = ContextVar("language", default=None)


def language_in_use() -> Language:
    return _in_this_thread.get() or _in_use


def use_language(language: Language) -> None:
    """For every thread, from now on. Text that is already on screen stays as it is."""
    global _in_use
    _in_use = language


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """For a while, and in this thread alone."""
    token = _in_this_thread.set(language)
    try:
        yield
    finally:
        _in_this_thread.reset(token)


@cache
def language_codes() -> tuple[str, ...]:
    """English first. No catalogue is read for it."""
    return (ENGLISH_CODE, *sorted(path.stem for path in LANGUAGES.glob("*.po")))


@cache
def language_coded(code: str) -> Language:
    return ENGLISH if code == ENGLISH_CODE else read_language(LANGUAGES / f"{code}.po")


def read_language(path: Path) -> Language:
    """From a catalogue that is named after its language, such as `zh_TW.po`."""
    return Language(path.stem, PoTranslations(path))
