"""What a header means: which of our columns it names."""

import re
from functools import lru_cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.header_words import OTHER_MEANINGS, PLANT_HEADERS
from clothing_gui.files.cells.units.mentions import mentions_in
from clothing_gui.language.catalogue import ENGLISH, Language
from clothing_gui.language.wordings import languages_for, wording_in
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column

_BRACKETS = re.compile(r"[(\[（].*?[)\]）]")
_FOR_EACH = re.compile(r"每\s*(?:公斤|千克|公噸|噸|[台臺]斤|公克|磅|小時|kg)\s*", re.IGNORECASE)  # which comes first


@lru_cache(maxsize=1024)
def bare_key(header: str) -> str:
    """A header's key without punctuation, in our spelling."""
    return "".join(char for char in name_key(header) if char.isalnum()).replace("workcenter", "workcentre")


def same_header(column: Column, text: str) -> bool:
    """Whether `text` is the column's header in any language, give or take case, spacing, a plural and the unit."""
    return header_language(column, text) is not None


def header_language(column: Column, text: str, likeliest: Language = ENGLISH) -> Language | None:
    """The language in which `text` is the column's header."""
    for language in [ENGLISH] if column.is_named_by_planner else dict.fromkeys([likeliest, *languages_for(text)]):
        header = wording_in(language, column.header)
        if bare_key(text) == bare_key(header) or _stem(text) == _stem(header) != "":
            return language
    return None


def language_of(text: str, message: str) -> Language | None:
    """The language in which `text` is our name `message`, give or take case, spacing and punctuation."""
    key = bare_key(text)
    return next((each for each in languages_for(text) if key == bare_key(wording_in(each, message))), None)


def without_each(text: str) -> str:
    """A Chinese name without its `for each kg`."""
    return _FOR_EACH.sub("", text)


def before_brackets(title: str) -> str:
    """A name or a period that heads a column, without its unit or remark."""
    return title.partition("(")[0].strip()


def could_mean(column: Column, text: str) -> bool:
    """Whether `text` has a word that other people use for the column, as `Cost` for a supplier's price."""
    words, others = PLANT_HEADERS.get(column.header), OTHER_MEANINGS.get(column.header)
    return words is not None and words.appears_in(text) and not (others and others.appears_in(text))


def spellings(parts: list[str]) -> list[str]:
    """A header may mean its rows together or either one, with or without the unit at its end."""
    whole = [" ".join(parts), *reversed(parts)] if parts else []
    return list(dict.fromkeys(whole + [re.sub(r"\s*[(\[（][^(\[（]*[)\]）]$", "", text) for text in whole]))


@lru_cache(maxsize=1024)
def _stem(header: str) -> str:
    words = vocabulary.words_of(_BRACKETS.sub(" ", without_each(header)))
    if words and mentions_in(words[-1]):
        del words[-2 if words[-2:-1] in (["per"], ["in"]) else -1 :]
    return "".join(words).removesuffix("s")
