"""Headers that have our word for a figure, but in a plant's own files often mean another."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells.header_words import PLANT_HEADERS
from clothing_gui.files.cells.vocabulary import Words, words_of
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.plant_schema import CLOSING, HOURS

_TO_BE_LEFT = Words("min minimum least target safety required wanted planned mindest soll 最低 目標 目标 安全")
_OF_WORKABLE_HOURS = Words(
    " ".join(PLANT_HEADERS["Hours"])
    + " h hr hour min mins minutes in per a each of no total net regular normal standard usual basic available avail "
    "planned plan scheduled rostered contract contracted capacity shift shifts work working workable labour labor "
    "staff man person machine operating production productive week weekly wk month monthly period"
)


def other_meanings(around: Surroundings, fields: Sequence[Field], mapping: Mapping) -> Iterator[InputProblem]:
    for index, each in enumerate(fields):
        if each.theirs is None:
            continue
        header = quoted(around.titles[each.theirs])
        if each.ours is CLOSING and index not in mapping.chosen and _is_a_ledgers_closing(each.title):
            message = say(
                "{header} is read as the least stock that must be left at the end of the plan. "
                "If it is what is on hand now, choose it as Opening instead.",
                header=header,
            )
        elif each.ours.unit == "h" and each.ours.header == HOURS.header and _names_other_hours(each.title):
            message = say("{header} is read as the hours that can be worked. Check that it holds those.", header=header)
        else:
            continue
        yield InputProblem(message, is_notice=True, is_doubt=True, place=around.sheet.name)


def _is_a_ledgers_closing(title: str) -> bool:
    return title != CLOSING.header and not _TO_BE_LEFT.appears_in(title)


def _names_other_hours(title: str) -> bool:
    """There are too many kinds of lost or spent hours to list, so any word that is not known is a doubt."""
    return any(word not in _OF_WORKABLE_HOURS for word in words_of(title))
