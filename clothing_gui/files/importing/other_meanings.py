"""Headers that have our word for a figure, but in a plant's own files often mean another."""

import re
from collections.abc import Callable, Iterator, Sequence

from clothing_gui.files.cells.header_words import LAST_DAY, LOST_HOURS, OVERTIME, PLANT_HEADERS, STAFF
from clothing_gui.files.cells.matching import language_of
from clothing_gui.files.cells.plain_headers import is_plain
from clothing_gui.files.cells.time_words import is_of_ordering
from clothing_gui.files.cells.units.times import names_a_speed, rate_in
from clothing_gui.files.cells.vocabulary import Words, words_of
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.timing import read_as_workable
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say, translatable, translated
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import CLOSING, ENDS_ON, HOURS, HOURS_BY_PERIOD, OVERTIME_COST
from clothing_gui.study.tables.spec import TableSpec

_YEAR_OR_QUARTER = re.compile(r"\b(?:20\d\d|Q[1-4]|FY ?\d+)\b", re.IGNORECASE)
_TO_BE_LEFT = Words("min minimum least target safety required wanted planned mindest soll 最低 目標 目标 安全")
_OF_AN_ITEM = Words(" ".join([*PLANT_HEADERS["In stock (kg)"], "order moq lot bestell commande 訂購 订购"]))
_OF_WORKABLE_HOURS = Words(
    " ".join(PLANT_HEADERS["Hours"])
    + " h hr hour min mins minutes in per a each of no total net regular normal standard usual basic available avail "
    "planned plan scheduled rostered contract contracted capacity shift shifts work working workable labour labor "
    "staff man person machine operating production productive week weekly wk month monthly period verfügbare "
    "arbeitsstunden sollstunden pro woche disponibles normales par semaine 可用工時 可用工时 正常工時 每週工時"
)


def _is_a_balance(title: str) -> bool:
    return not _TO_BE_LEFT.appears_in(title)


def _may_be_no_hourly_cost(title: str) -> bool:
    return not (OVERTIME.appears_in(title) and rate_in(title))


def _is_of_no_workable_hours(note: str) -> bool:
    return LOST_HOURS.stands_in(note) or (STAFF.stands_in(note) and not PLANT_HEADERS["Hours"].appears_in(note))


def _may_be_a_first_day(title: str) -> bool:
    return not LAST_DAY.appears_in(title)


_OF_LONGER = translatable("{header} is read as the figure for each period. Divide it if it is for a longer time.")
_OF_MAKING = translatable(
    "{header} is read as a limit on what is made in each period. Leave it out if it is about stock or one order."
)
_DOUBTS: dict[Column, tuple[Callable[[str], object], str]] = {
    CLOSING: (
        _is_a_balance,
        translatable(
            "{header} is read as the least stock that must be left at the end of the plan. "
            "If it is what is on hand now, choose it as Opening instead."
        ),
    ),
    OVERTIME_COST: (
        _may_be_no_hourly_cost,
        translatable(
            "{header} is read as the cost of one hour of overtime. Check that it is no total, factor or regular wage."
        ),
    ),
    schema.MINIMUM: (_OF_AN_ITEM.appears_in, _OF_MAKING),
    schema.CAPACITY: (_OF_AN_ITEM.appears_in, _OF_MAKING),
    schema.ORDERS: (_YEAR_OR_QUARTER.search, _OF_LONGER),
    schema.DEMAND: (_YEAR_OR_QUARTER.search, _OF_LONGER),
    ENDS_ON: (
        _may_be_a_first_day,
        translatable("{header} is read as each period's last day. Check that it is not the first."),
    ),
    schema.DATE: (
        is_of_ordering,
        translatable("{header} is read as the day on which a load arrives. Check that it is not the day of its order."),
    ),
}


def other_meanings(
    around: Surroundings, fields: Sequence[Field], mapping: Mapping, spec: TableSpec
) -> Iterator[InputProblem]:
    for message in (*_of_headers(around, fields, mapping), *_of_hours(around, fields, spec)):
        yield InputProblem.doubt(message, place=around.sheet.name)


def _of_headers(around: Surroundings, fields: Sequence[Field], mapping: Mapping) -> Iterator[str]:
    for index, each in enumerate(fields):
        if each.theirs is not None and index not in mapping.chosen:
            yield from _of_header(each, around.titles[each.theirs])


def _of_header(each: Field, title: str) -> Iterator[str]:
    ours = each.ours
    is_refused = each.timing is not None and isinstance(each.timing.usual.factor, Fault)
    if is_refused or language_of(title, ours.header):
        return
    if ours in _DOUBTS and _DOUBTS[ours][0](title):
        yield translated(_DOUBTS[ours][1], header=quoted(title))
    elif not is_plain(ours, title) or _is_an_untimed_speed(each):
        yield say(
            "{header} is read as {column}. Check that it means the same.",
            header=quoted(title),
            column=quoted(ours.name),
        )


def _is_an_untimed_speed(each: Field) -> bool:
    """In a list, where the column was found by its weights alone."""
    if each.ours.unit != "kg/h" or each.ours.is_named_by_planner or each.timing is None or each.timing.by_row:
        return False
    return not (names_a_speed(each.title) or rate_in(each.timing.usual.evidence))


def _of_hours(around: Surroundings, fields: Sequence[Field], spec: TableSpec) -> Iterator[str]:
    """There are too many kinds of lost or spent hours to list, so in a header any word that is not known is a doubt."""
    texts = [
        around.titles[each.theirs]
        for each in fields
        if each.theirs is not None
        and (each.ours.unit, each.ours.header) == ("h", HOURS.header)
        and any(word not in _OF_WORKABLE_HOURS for word in words_of(each.title))
        and not LOST_HOURS.stands_in(each.title)  # which every reader doubts
    ]
    if spec.title == HOURS_BY_PERIOD.title:
        texts += [note for _, note in around.notes if _is_of_no_workable_hours(note)][:1]
    return map(read_as_workable, texts)
