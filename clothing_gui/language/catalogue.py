"""The language in use, and its translations. A language needs nothing but its .po file."""

import gettext
import io
from dataclasses import dataclass, field
from pathlib import Path

SOURCE = "en_GB"


@dataclass(frozen=True, eq=False)
class Language:
    code: str = SOURCE  # Babel's, for lists
    translations: gettext.NullTranslations = field(default_factory=gettext.NullTranslations)


_in_use = Language()


def language_in_use() -> Language:
    return _in_use


def use_language(language: Language) -> None:
    """For every thread, from now on. Text that is already on screen stays as it is."""
    global _in_use
    _in_use = language


def read_language(path: Path) -> Language:
    """From a catalogue that is named after its language, such as `zh_TW.po`. It needs no compiling."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with path.open("rb") as stream:
        write_mo(compiled, read_po(stream, locale=path.stem))
    return Language(path.stem, gettext.GNUTranslations(io.BytesIO(compiled.getvalue())))
