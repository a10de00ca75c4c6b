"""Columns whose figures are for some length of time: converted where that can be done, and otherwise refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from clothing_gui.files.cells.header_words import LOST_HOURS, PLANT_HEADERS, STAFF
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.units.names import Unit
from clothing_gui.files.cells.units.phrases import Statement
from clothing_gui.files.cells.units.times import (
    Rate,
    Span,
    duration_in,
    is_a_duration,
    is_time_for_a_mass,
    rate_in,
    says_per_time,
)
from clothing_gui.files.cells.values import DASHES, text_from
from clothing_gui.files.cells.vocabulary import UNIT
from clothing_gui.files.sheets.unit_evidence import ColumnUnits, Evidence, Source, Surroundings
from clothing_gui.files.sheets.unit_wording import unit_fault
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Column

_FOR_EACH_PERIOD = (
    *(schema.ORDERS, schema.DEMAND, plant.ORDERS_BY_PERIOD.value, plant.DEMAND_BY_PERIOD.value),
    plant.PRODUCT_HOLDING_COST,
)
_OF_FORMAT_1 = (schema.MINIMUM, schema.CAPACITY)  # for each period too, but never refused, since they once passed
_ABOUT_SPEEDS = re.compile(r"^per\b|speed|throughput|figures|leistung|cadence|速度|產能|产能", re.IGNORECASE)
_FOR_ONE_PERSON = re.compile(
    r"(?:/|\b(?:per|pro|je|par|por|each)\b)\s*(?:pers|head|worker|employee|operator|sorter|fte|mitarbeiter|kopf|人)|每人",
    re.IGNORECASE,
)
_OF_WEIGHTS = [PLANT_HEADERS[column.header] for column in (schema.ORDERS, schema.DEMAND)]
_SUBJECTS = [PLANT_HEADERS[plant.HOURS.header], *_OF_WEIGHTS]
_OWN_UNIT = re.compile(r"[(\[（].*|\bin\s.*")
_TO_AN_HOUR = {Span.HOUR: 1, Span.MINUTE: 60}


@dataclass(frozen=True)
class Conversion:
    """What to multiply by, or why that is not known."""

    factor: float | Fault = 1
    evidence: str = ""
    is_doubt: bool = False  # the figure is for some length of time, which a period need not be

    def notice(self, name: str, place: str) -> InputProblem | None:
        fields = {"column": name, "text": quoted(self.evidence)}
        if self.is_doubt:
            message = say("{column} is read as the figure for each period. Check that this fits {text}.", **fields)
        elif self.factor != 1 and not isinstance(self.factor, Fault):
            factor = f"{self.factor:,.6g}"
            message = say("{column} is converted. It is multiplied by {factor}, for {text}.", factor=factor, **fields)
        else:
            return None
        return InputProblem(message, is_notice=True, is_doubt=self.is_doubt, place=place)


@dataclass(frozen=True)
class Timing:
    usual: Conversion
    by_row: dict[int, Conversion] = field(default_factory=dict)
    columns: frozenset[int] = frozenset()  # that gave evidence

    def at(self, row: int) -> Conversion:
        return self.by_row.get(row, self.usual)


def find_timing(
    around: Surroundings, ours: Column, theirs: int, title: str, stated: Unit | None, units: ColumnUnits | None
) -> Timing | None:
    """`ours` is the column as its table defines it, and `title` its header without any name of the planner's."""
    if ours.unit == "kg/h":
        return _speeds(around, theirs, title, stated)
    if ours is plant.OVERTIME_COST and (rate := rate_in(title)) and rate.span is not Span.HOUR:
        return Timing(Conversion(Fault("{subject} is not for one hour, by {text}. Convert it.", text=quoted(title))))
    if ours.unit == "h" and _is_of_no_time(title):
        return Timing(_not_in_hours(title))
    if ours.unit != "h" and ours not in (*_FOR_EACH_PERIOD, *_OF_FORMAT_1):
        return None
    beside = sorted(units.columns) if units else _column_of_durations(around, theirs, title)
    near = _near_texts(around, theirs, beside)
    found = {texts: _for_a_period(around, ours, [*texts, title]) for texts in {(), *near.values()}}
    return Timing(found[()], {row: found[texts] for row, texts in near.items()}, frozenset(beside))


def _near_texts(around: Surroundings, theirs: int, beside: Sequence[int]) -> dict[int, tuple[str, ...]]:
    """For each row that has any: the words of its number format, and its cells in the columns of units."""
    formats = around.sheet.formats(theirs, lambda code: bool(phrases.shown_by_format(code)[0]))
    columns = [around.cells(column) for column in beside]
    near = {
        row: (phrases.shown_by_format(formats.get(row, ""))[0], *(text_from(cells[row]).strip() for cells in columns))
        for row in (around.rows if formats or columns else ())
    }
    return {row: texts for row, texts in near.items() if any(texts)}


def _column_of_durations(around: Surroundings, theirs: int, title: str) -> list[int]:
    """One of `min` or `h/day`, with no other unread column to belong to. A header's own unit goes first."""
    if (own := _OWN_UNIT.search(title)) and duration_in(own[0]):
        return []
    unread = [column for column in range(around.sheet.width) if column not in around.taken]
    before, after = [each for each in unread if each < theirs], [each for each in unread if each > theirs]
    for column in after[:1] + before * (len(before) == 1):
        texts = {text_from(cell).strip() for cell in around.cells(column).values()} - {"", *DASHES}
        if UNIT.appears_in(around.titles[column]) and texts and all(map(is_a_duration, texts)):
            return [column]
    return []


def _for_a_period(around: Surroundings, ours: Column, texts: Sequence[str]) -> Conversion:
    """`texts` are the nearest first."""
    timed = next(filter(rate_in, texts), "")
    span = Conversion(1, timed, is_doubt=True) if timed and ours in _OF_FORMAT_1 else for_each_period(timed)
    if ours.unit != "h" or isinstance(span.factor, Fault):
        return span
    hours = _hours([*texts, *(note for _, note in around.notes if " in " in f" {note}".casefold())])
    return span if hours.factor == 1 else hours


def titles_of_other_times(around: Surroundings, columns: Sequence[Column]) -> Iterator[InputProblem]:
    """Of the columns that are read."""
    subjects = [PLANT_HEADERS[plant.HOURS.header]] * any(each.unit == "h" for each in columns)
    has_weights = any(each in (*_FOR_EACH_PERIOD, *_OF_FORMAT_1) for each in columns)
    subjects += _OF_WEIGHTS if has_weights else []
    for _, note in around.notes:
        rate = _rate_in_title(note)
        if rate and ((has_weights and rate.mass) or any(words.appears_in(note) for words in subjects)):
            message = say(
                "The figures are read as those for each period. Check that this fits {text}.", text=quoted(note)
            )
            yield InputProblem.doubt(message, place=around.sheet.name)


def _rate_in_title(note: str) -> Rate | None:
    """`Hours per day` and `Daily hours` have one, and `We work 8 hours a day` and `Updated daily` have not."""
    first, *rest = note.split()
    leads = rate_in(first) is not None and bool(rest) and any(each.appears_in(rest[0]) for each in _SUBJECTS)
    has_amount = any(len(figure) != 4 for figure in re.findall(r"\d+", note))
    rate = rate_in(note) if (leads or says_per_time(note)) and not has_amount else None
    return rate if rate and rate.span is Span.OTHER else None


def for_each_period(title: str) -> Conversion:
    if (rate := rate_in(title)) is None:
        return Conversion()
    if rate.span is Span.WEEK_OR_MONTH:
        return Conversion(1, title, is_doubt=True)
    fault = Fault(
        "{subject} is for another length of time, by {text}. Give it for one period, and change that text.",
        text=quoted(title),
    )
    return Conversion(fault)


def other_hours(ours: Column, title: str, place: str) -> Iterator[InputProblem]:
    """Those that are lost, and those of one person."""
    if ours.unit == "h" and LOST_HOURS.stands_in(title):
        yield InputProblem.doubt(read_as_workable(title), place=place)
    if ours.unit == "h" and _FOR_ONE_PERSON.search(title):
        message = say(
            "{header} is read as the hours of the whole work centre. "
            "Multiply it by the number of people, unless the speeds are those of all of them together.",
            header=quoted(title),
        )
        yield InputProblem.doubt(message, place=place)


def read_as_workable(text: str) -> str:
    return say("{header} is read as the hours that can be worked. Check that it holds those.", header=quoted(text))


def _is_of_no_time(title: str) -> bool:
    """`Overtime (%)` and `Hall (FTE)` are, and `Hours (25% premium)` and `Hours (16 staff)` are not."""
    units = re.findall(r"[(\[（](\D*?)[)\]）]", title)
    return title.endswith(" %") or any("%" in unit or STAFF.equals(unit) for unit in units)


def _not_in_hours(text: str) -> Conversion:
    return Conversion(Fault("{subject} is not in hours, by {text}. Convert it to hours.", text=quoted(text)))


def _hours(texts: Sequence[str]) -> Conversion:
    for text in texts:
        if (span := duration_in(text)) is Span.MINUTE:
            return Conversion(1 / 60, text)
        if span is Span.OTHER:
            return _not_in_hours(text)
        if span:
            break
    return Conversion()


def _speeds(around: Surroundings, theirs: int, title: str, stated: Unit | None) -> Timing:
    """The nearest evidence first, as for weights: the format, a column of units, the header, titles and footnotes."""
    sheet, general = around.sheet, [title, *(note for _, note in around.notes if _speaks_of_speeds(note))]
    others = [column for column in range(sheet.width) if column not in around.taken]
    beside = [
        column
        for column in sorted(others, key=lambda column: abs(column - theirs - 0.4))
        if any(len(text := text_from(sheet.rows[row][column])) < 30 and _speaks_of_speeds(text) for row in around.rows)
    ][:1]
    usual, near = _speed(general, stated), _near_texts(around, theirs, beside)
    by_row = {row: _speed([*texts, *general], stated) for row, texts in near.items()}
    # A blank among other units may mean "as above".
    is_of_units = any(UNIT.appears_in(around.titles[column]) for column in beside)
    if (
        is_of_units
        and not (stated or any(map(_mass_in, general)))
        and any(each.factor != 1 for each in by_row.values())
    ):
        usual = Conversion(unit_fault(Evidence(None, Source.UNIT_COLUMN, around.titles[beside[0]])))
    return Timing(usual, by_row, frozenset(beside))


def _speaks_of_speeds(text: str) -> bool:
    """Unlike `Updated daily` or `We work 8 hours a day`."""
    rate = rate_in(text)
    is_rate = rate is not None and bool(rate.mass or _ABOUT_SPEEDS.search(text))
    return is_rate or is_time_for_a_mass(text) or bool(phrases.mass_in_note(text))


def _speed(texts: Sequence[str], stated: Unit | None) -> Conversion:
    masses = [(text, mass) for text in texts if (mass := _mass_in(text))]
    spans = [(text, span) for text in texts if (span := _span_in(text))]
    (mass_text, mass), (span_text, span) = next(iter(masses), ("", Statement())), next(iter(spans), ("", Span.HOUR))
    unit = stated or mass.unit
    if span not in _TO_AN_HOUR or (mass and not unit):
        text = span_text if span not in _TO_AN_HOUR else mass_text
        fault = Fault("{subject} is not a weight for each hour, by {text}. Give it in kg an hour.", text=quoted(text))
        return Conversion(fault)
    evidence = stated.name if stated else mass_text if unit and unit.kg != 1 else span_text
    return Conversion((unit.kg if unit else 1) * _TO_AN_HOUR[span], evidence)


def _mass_in(text: str) -> Statement:
    return rate.mass if (rate := rate_in(text)) else phrases.mass_in_header(text)


def _span_in(text: str) -> Span | None:
    if is_time_for_a_mass(text):
        return Span.OTHER
    return rate.span if (rate := rate_in(text)) else None
