"""What a header means: which of our columns it names, and in which unit."""

import re
from functools import lru_cache

from clothing_gui.files import vocabulary
from clothing_gui.files.table_reading import bare_key
from clothing_gui.study.columns import Column
from clothing_gui.study.phrases import quoted
from clothing_gui.study.problems import InputError

_BRACKETS = re.compile(r"[(\[（].*?[)\]）]")


def same_header(column: Column, text: str) -> bool:
    """Whether `text` is the column's header, give or take case, spacing, a plural and the unit."""
    return bare_key(text) == bare_key(column.header) or _stem(text) == _stem(column.header) != ""


def spellings(parts: list[str]) -> list[str]:
    """A header may mean its rows together or either one, with or without the unit at its end."""
    whole = [" ".join(parts), *reversed(parts)] if parts else []
    return list(dict.fromkeys(whole + [re.sub(r"\s*[(\[（][^(\[（]*[)\]）]$", "", text) for text in whole]))


def header_unit(text: str) -> str | None:
    """The unit of mass that a header names. One that we do not convert is refused, never taken for kg."""
    foreign = vocabulary.FOREIGN_UNITS
    in_brackets = " ".join(_BRACKETS.findall(text))
    unit = vocabulary.mass_unit_in(text)
    is_scaled = re.search(r"(?<![\d.,])(?:1[,. ]?000|'000|100)(?!\d)", in_brackets)
    if is_scaled or foreign.stands_in(in_brackets) or (foreign.stands_in(text) and unit != "kg"):
        raise InputError(
            f"The unit of {quoted(text)} is not kg, tonnes or pounds. Convert the column, or state its unit."
        )
    return unit


@lru_cache(maxsize=1024)
def _stem(header: str) -> str:
    words = vocabulary.words_of(_BRACKETS.sub(" ", header))
    if words and vocabulary.mass_unit(words[-1]):
        del words[-2 if words[-2:-1] in (["per"], ["in"]) else -1 :]
    return "".join(words).removesuffix("s")
