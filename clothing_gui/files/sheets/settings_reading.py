"""Read the Settings table, whose rows each have a definition of their own."""

import difflib
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from clothing_gui.files.cells.matching import bare_key, language_of, without_each
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.units.mentions import tokens_of
from clothing_gui.files.cells.units.times import rate_in
from clothing_gui.files.cells.values import Conventions, RawColumn, convert, is_empty, is_number, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.foreign_money import foreign_setting
from clothing_gui.files.sheets.percent_formats import doubtful_percentages, is_percent_format
from clothing_gui.files.sheets.table_reading import TableReading
from clothing_gui.files.sheets.timing import for_each_period
from clothing_gui.language.catalogue import ENGLISH, Language
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import Fault, say, translatable
from clothing_gui.language.wordings import languages_for, wording_in
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.cells import Cell, Unreadable, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.table import VALUE_COLUMN

FORMAT_SETTING = translatable("Format version")
_SETTING_SPELLINGS = {
    settings.TIME_LIMIT: ("time limit", "time limit seconds"),
    settings.TARGET_RATE: ("target rate", "target"),
    settings.PROCESSING_COST: ("processing cost",),
    settings.DISPOSAL_COST: ("disposal cost",),
    settings.OWN_LEARNING: ("c1", "learning factor 1", "cognitive factor"),
    settings.SWARM_LEARNING: ("c2", "learning factor 2", "social factor"),
    settings.FIRST_INERTIA: ("inertia max", "max inertia", "w max"),
    settings.LAST_INERTIA: ("inertia min", "min inertia", "w min"),
    settings.SEED: ("random seed",),
    settings.SUBSIDY: ("subsidy",),
    settings.HOLDING_COST: ("holding cost",),
    settings.WAREHOUSE: ("warehouse",),
}


def read_settings(
    sheet: Sheet,
    rows: Sequence[int],
    columns: Sequence[int],
    conventions: Conventions,
    known: Sequence[Column],
    language: Language = ENGLISH,
) -> tuple[TableReading, list[str], bool]:
    """The settings, at their defaults unless given; the names that are none; and whether a number is ambiguous.

    A name that is nearly one of the `known` settings, in English or in `language`, is an error.
    """
    places: list[int | None] = [None] * len(ALL_SETTINGS)
    values: dict[tuple[int, int], Cell] = {}
    problems, unknown, is_ambiguous = [], [], False
    for row in rows:
        name, raw = text_from(sheet.rows[row][columns[0]]), sheet.rows[row][columns[1]]
        setting = setting_named(name)
        if setting is None:
            if not language_of(name, FORMAT_SETTING):
                unknown.append(name)
                problems.append(
                    replace(_unknown_setting(name, raw, known, language), place=sheet.place(row, columns[0]))
                )
            continue
        index = ALL_SETTINGS.index(setting)
        if places[index] is not None:
            message = say("The setting {name} is repeated. Remove one of the rows.", name=quoted(name))
            problems.append(InputProblem(message, place=sheet.place(row, columns[0])))
            continue
        places[index] = row
        if language_of(name, setting.header) not in (None, ENGLISH):  # our own name says the same in every language
            name = setting.header
        if (
            setting is settings.RATE_ALLOWANCE
            and raw in (1, "1")
            and row not in sheet.formats(columns[1], is_percent_format)
        ):
            raw = Unreadable("1", Fault("{subject} could be 1% or 100%. Write it with a % sign."))
        factor, notice = _unit_of(setting, name, sheet, row, columns[1])
        if setting is settings.HOLDING_COST:
            timing = for_each_period(" ".join([name, *_said_beside(sheet, row, columns[1])]))
            factor = timing.factor if isinstance(timing.factor, Fault) else factor
            problems += filter(
                None, [None if is_empty(raw) else timing.notice(setting.name, sheet.place(row, columns[1]))]
            )
        converted = convert([RawColumn(setting, [raw], [factor])], conventions)
        values[index, VALUE_COLUMN], is_ambiguous = converted.columns[0][0], is_ambiguous or converted.is_ambiguous
        if notice and isinstance(values[index, VALUE_COLUMN], float):
            problems.append(InputProblem(notice, is_notice=True, place=sheet.place(row, columns[1])))
    reading = TableReading(Study()[SETTINGS].with_cells(values), sheet, places, columns, problems)
    currency = text_of(values.get((ALL_SETTINGS.index(settings.CURRENCY), VALUE_COLUMN))) or conventions.currency
    reading.problems += _foreign_settings(sheet, places, columns, currency)
    for setting, place in zip(ALL_SETTINGS, places, strict=True):
        if place is not None:
            reading.problems += doubtful_percentages(sheet, [place], columns[1], setting)
            reading.problems += _misplaced(sheet, place, columns[1], setting)
            reading.problems += _budget_for_a_time(sheet, place, columns) if setting is settings.BUDGET else ()
    return reading, unknown, is_ambiguous


def _foreign_settings(
    sheet: Sheet, places: Sequence[int | None], columns: Sequence[int], currency: str
) -> Iterator[InputProblem]:
    name, value = columns[:2]
    for setting, row in zip(ALL_SETTINGS, places, strict=True):
        if setting.is_money and row is not None and not is_empty(sheet.rows[row][value]):
            beside = [text_from(sheet.rows[row][name]), *_said_beside(sheet, row, value)]
            yield from foreign_setting(sheet, row, value, beside, currency)


def _misplaced(sheet: Sheet, row: int, column: int, setting: Column) -> Iterator[InputProblem]:
    """A figure that slipped one cell to the right leaves its setting at the default."""
    value, *beside = sheet.rows[row][column : column + 2]
    if is_empty(value) and setting.is_number and any(map(is_number, beside)):
        message = say(
            "{setting} is blank, and {value} beside it is not read. Move that into the column Value, if it is meant.",
            setting=setting.name,
            value=quoted(text_from(beside[0])),
        )
        yield InputProblem.doubt(message, place=sheet.place(row, column + 1))


def _budget_for_a_time(sheet: Sheet, row: int, columns: Sequence[int]) -> Iterator[InputProblem]:
    name, value = columns[:2]
    texts = (text_from(sheet.rows[row][name]), *_said_beside(sheet, row, value))
    timed = (text for text in texts if rate_in(text) or re.search(r"(?:per|each|/) ?period|每期", text.casefold()))
    if not is_empty(sheet.rows[row][value]) and (text := next(timed, None)):
        message = say("The budget is read as that of the whole plan. Check that this fits {text}.", text=quoted(text))
        yield InputProblem.doubt(message, place=sheet.place(row, value))


def _is_in_other_time(name: str) -> bool:
    words = {each.word for each in tokens_of(name)}
    return bool(words & {"min", "mins", "minutes", "h", "hours", "ms"} or re.search("分|小時|毫秒", name))


def _unit_of(setting: Column, name: str, sheet: Sheet, row: int, column: int) -> tuple[float | Fault, str]:
    """What to convert the value by, or why that is not known, and a notice if it is not 1."""
    if setting is settings.BUDGET:
        scale = phrases.scale_in(name)
        if scale == 1:
            return 1, ""
        return scale, say(
            "{setting} is converted: it is given in units of {size}.", setting=setting.name, size=f"{scale:,.0f}"
        )
    if setting is settings.TIME_LIMIT and _is_in_other_time(name):
        return Fault("{subject} is not in seconds. Give it in seconds, under {header}.", header=setting.name), ""
    if setting.unit == "kg":
        return _mass_unit_of(setting, name, sheet, row, column)
    if setting.unit != "¤/kg":
        return 1, ""
    shown = sheet.formats(column, lambda code: bool(phrases.price_basis(phrases.shown_by_format(code)[0])))
    texts = [phrases.shown_by_format(shown.get(row, ""))[0], *_said_beside(sheet, row, column), name]
    basis = next(filter(None, map(phrases.price_basis, texts)), None)
    if basis is None or (basis.unit and basis.unit.kg == 1):
        return 1, ""
    if basis.unit is None:
        fault = Fault(
            "{subject} is for each {unit}, which is not a known unit. Give it for each kg.", unit=quoted(basis.unknown)
        )
        return fault, ""
    notice = say("{setting} is converted: it is given per {unit}.", setting=setting.name, unit=basis.unit.name_of_one)
    return basis.unit.kg, notice


def _mass_unit_of(setting: Column, name: str, sheet: Sheet, row: int, column: int) -> tuple[float | Fault, str]:
    shown, scale = phrases.shown_by_format(sheet.formats(column, bool).get(row, ""))
    near = [f"({text})" for text in (shown, *_said_beside(sheet, row, column)) if text]
    found = [phrases.mass_in_header(text) for text in (*near, name)]
    if not (mass := next(filter(None, found), None)):
        return 1, ""
    if mass.unit is None:
        return Fault("{subject} is not given as a weight. Give it in kg, under {header}.", header=setting.name), ""
    unit = mass.unit.as_shown(scale) if shown else mass.unit
    notice = say("{setting} is converted: it is given in {unit}.", setting=setting.name, unit=unit.name)
    return unit.kg, notice if unit.kg != 1 else ""


def _said_beside(sheet: Sheet, row: int, column: int) -> list[str]:
    return [text_from(cell) for cell in sheet.rows[row][column + 1 : column + 2] if len(text_from(cell)) < 20]


@lru_cache(maxsize=256)
def setting_named(name: str) -> Column | None:
    return english_setting(name) or _translated_setting(name)


def _translated_setting(name: str) -> Column | None:
    """A unit may follow in brackets, and a price may be for any weight."""
    short = re.split(r"[(\[（]", name)[0]
    for language in languages_for(name)[1:]:
        for setting in ALL_SETTINGS:
            spellings = {bare_key(wording_in(language, each)) for each in (setting.header, setting.bare_name) if each}
            given = [name, short, without_each(re.split("[/／]", short)[0])][: 3 if setting.unit == "¤/kg" else 2]
            if spellings.intersection(map(bare_key, given)):
                return setting
    return None


def english_setting(name: str) -> Column | None:
    key = bare_key(name)
    short = bare_key(re.split(r"(?i)[(\[/]|\bper\b", name)[0]).removeprefix("swarm")
    for setting in ALL_SETTINGS:
        spellings = [bare_key(each) for each in (setting.header, *_SETTING_SPELLINGS.get(setting, ()))]
        may_be_per = setting.unit == "¤/kg" or not re.search(r"(?i)/|\bper\b", name.partition("(")[0])
        if key in spellings or (may_be_per and short in (each.removeprefix("swarm") for each in spellings)):
            return setting
    return None


def _unknown_setting(name: str, value: Raw, expected: Sequence[Column], language: Language) -> InputProblem:
    """A misspelt setting would silently fall back to its default, so it is an error."""
    headers = (header for each in expected for header in (each.header, wording_in(language, each.header)))
    known = {bare_key(header): header for header in headers}
    near = difflib.get_close_matches(bare_key(name), known, 1, cutoff=0.8)
    if near and not is_empty(value):
        return InputProblem(
            say(
                "{name} is not a setting. Correct it to {guess}, or remove the row.",
                name=quoted(name),
                guess=quoted(known[near[0]]),
            )
        )
    return unused_setting(name)


def unused_setting(name: str) -> InputProblem:
    return InputProblem(say("{name} is not a setting, so it is not used.", name=quoted(name)), is_notice=True)
