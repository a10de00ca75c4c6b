"""What a header means: which of our columns it names."""

import re
from functools import lru_cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units.mentions import mentions_in
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column

_BRACKETS = re.compile(r"[(\[（].*?[)\]）]")


def bare_key(header: str) -> str:
    """A header's key without punctuation."""
    return "".join(char for char in name_key(header) if char.isalnum())


def same_header(column: Column, text: str) -> bool:
    """Whether `text` is the column's header, give or take case, spacing, a plural and the unit."""
    return bare_key(text) == bare_key(column.header) or _stem(text) == _stem(column.header) != ""


def spellings(parts: list[str]) -> list[str]:
    """A header may mean its rows together or either one, with or without the unit at its end."""
    whole = [" ".join(parts), *reversed(parts)] if parts else []
    return list(dict.fromkeys(whole + [re.sub(r"\s*[(\[（][^(\[（]*[)\]）]$", "", text) for text in whole]))


@lru_cache(maxsize=1024)
def _stem(header: str) -> str:
    words = vocabulary.words_of(_BRACKETS.sub(" ", header))
    if words and mentions_in(words[-1]):
        del words[-2 if words[-2:-1] in (["per"], ["in"]) else -1 :]
    return "".join(words).removesuffix("s")
