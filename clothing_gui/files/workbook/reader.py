"""Open a study workbook, keeping track of the cell that each value came from."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from clothing_gui.files.cells.matching import bare_key, language_of
from clothing_gui.files.cells.period_forms import month_in
from clothing_gui.files.cells.values import Conventions, is_empty, text_from
from clothing_gui.files.readers.book import LockedError, open_book
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.files.saving import stamp
from clothing_gui.files.sheets.body import find_body
from clothing_gui.files.sheets.layout import filled, find_header, header_parts
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.settings_reading import (
    FORMAT_SETTING,
    english_setting,
    read_settings,
    setting_named,
    unused_setting,
)
from clothing_gui.files.sheets.siblings import find_siblings
from clothing_gui.files.sheets.table_reading import TableReading
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.assumptions import apply_assumptions, has_own_notes
from clothing_gui.files.workbook.file_names import names_on_sheet, problems_in_file
from clothing_gui.files.workbook.seals import sealed_size
from clothing_gui.files.workbook.sheet import StudySheet, is_in_unknown_unit
from clothing_gui.files.workbook.titles import (
    assumptions_title,
    is_report,
    is_study,
    lookalike_notices,
    own_sheets,
    sheet_titles,
    title_problems,
)
from clothing_gui.language.catalogue import ENGLISH, Language, speaking
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted, translated
from clothing_gui.language.wordings import with_names, wording_in
from clothing_gui.study.checks.problems import InputError, InputProblem, errors_in, raise_errors
from clothing_gui.study.editing.assembly import Arrangement, assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key, text_of
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

_ONLY_BY_NAME = (schema.METHODS, schema.CATEGORIES)


@dataclass
class OpenedStudy:
    study: Study
    file_problems: list[InputProblem]  # of the file itself, which the study cannot show
    study_problems: list[InputProblem]  # with their cells in the file
    extras: list[str] = field(default_factory=list)  # the planner's own work, which saving would drop

    @property
    def problems(self) -> list[InputProblem]:
        return self.file_problems + self.study_problems


def load_study(path: str | Path) -> Study:
    """Read a study workbook. Raises `InputError`, listing every problem, unless it can be planned."""
    opened = open_study(Path(path))
    raise_errors(opened.problems)
    return opened.study


def open_study(path: Path) -> OpenedStudy:
    """Read as much as can be read. Only a file that is no study at all raises `InputError`."""
    book = open_book(path)
    extras: list[str] = []
    readings: dict[TableSpec, TableReading] = {}
    version = migrations.FIRST_VERSION
    if title := sheet_titles(book, version).get(SETTINGS):
        readings[SETTINGS], version = _read_settings(book.load(title), extras)
    elif not is_study(book):
        raise InputError(
            say(
                "{file} is not a study workbook: it lacks the sheets Settings, Batches, Products and the others. "
                "To bring its rows into a study, use Import.",
                file=path.name,
            )
        )
    titles = sheet_titles(book, version)
    problems = list(title_problems(book, titles, version))
    currency = Study().with_tables(*(reading.table for reading in readings.values())).currency
    for spec in _reading_order(titles):
        across = readings[spec.across].table.names() if spec.across in readings else []
        cells = book.load(titles[spec])
        sheet = StudySheet(
            spec, cells, across, _usage(book, titles, readings, spec), sealed_size(book, spec, cells), version
        )
        readings[spec] = sheet.read(currency)
        if spec is schema.BATCHES:
            problems += _unread_batches(book, sheet, readings[spec], version)
        elif spec.follows is PERIODS and PERIODS in readings:
            readings[spec].table = _with_months_named(readings[spec].table, PeriodNames(readings[PERIODS].table))
        extras += sheet.extras
    study, arrangements = assemble(reading.table for reading in readings.values())
    for spec, reading in readings.items():
        problems += reading.problems
        problems += _missing_routes(study, reading, arrangements[spec])
    if assumptions := assumptions_title(book):
        study, is_ours = apply_assumptions(study, marks := book.load(assumptions))
        if not is_ours:
            extras.append(_the_sheets([assumptions]))
        elif has_own_notes(marks):
            extras.append(say("your own entries in {sheet}", sheet=assumptions))
    extras += [
        say("formulas in {sheet}", sheet=reading.sheet.name)
        for reading in readings.values()
        if reading.sheet.formula_columns
    ]
    study = migrations.upgraded(study, version)
    problems += lookalike_notices(book, study, version)
    unread = {problem.table for problem in problems if problem.table and not problem.is_notice}
    found = _apart_from_unknown_units(problems_in_file(study, readings), study)
    located = [_locate(problem, readings, arrangements) for problem in found if problem.table not in unread]
    study = Study(study, (str(problem) for problem in problems if problem.is_doubt))
    return OpenedStudy(study, problems, located, own_parts(book, version) + extras)


def _apart_from_unknown_units(problems: list[InputProblem], study: Study) -> list[InputProblem]:
    """The file's problems name such a unit once, at its header. A notice would take its figures for missing."""

    def is_of_one(problem: InputProblem) -> bool:
        if problem.table is None or problem.row is None or problem.column is None:
            return False
        rows = study[problem.table].rows[problem.row : problem.row + 1]
        return any(is_in_unknown_unit(row[problem.column]) for row in rows)

    others = [problem for problem in problems if not is_of_one(problem)]
    return problems if len(others) == len(problems) else errors_in(others)


def _with_months_named(by_period: Table, periods: PeriodNames) -> Table:
    """Excel turns a month that is typed into a date, so retyping it would be no cure."""
    months = {name: periods.named(name) for name in by_period.names() if month_in(name)}
    return by_period.with_rows((months.get(text_of(name)) or name, *rest) for name, *rest in by_period.rows)


def _reading_order(specs: Iterable[TableSpec]) -> list[TableSpec]:
    """Masters come before the tables whose columns they name."""
    tables = (spec for spec in specs if spec is not SETTINGS)
    return sorted(tables, key=lambda spec: (spec.across is not None, spec.follows is not None))


def _usage(
    book: Book, titles: dict[TableSpec, str], readings: dict[TableSpec, TableReading], spec: TableSpec
) -> Callable[[str], bool]:
    """Whether a name is in the table's master, or on every required sheet that depends on the table."""

    @cache
    def used() -> set[str]:
        if spec.follows:
            return set(map(name_key, readings[spec.follows].table.names())) if spec.follows in readings else set()
        required = [each for each in titles if not each.optional]  # the others may leave any name out
        users = [each for each in required if each.across is spec] or [
            each for each in required if each.follows is spec or (spec, each) == _ONLY_BY_NAME
        ]
        # A cell that is alone in its row may be the same footnote again.
        rows = ([row for row in book.load(titles[each]).rows if filled(row) > 1] for each in users)
        texts = [{cell for row in each for cell in row if isinstance(cell, str)} for each in rows]
        return set.intersection(*({name_key(text) for text in each} for each in texts)) if texts else set()

    return lambda name: name_key(name) in used()


def _unread_batches(book: Book, batches: StudySheet, reading: TableReading, version: int) -> Iterator[InputProblem]:
    """A sheet that is a copy of Batches for another month is easily thought to count."""
    needed = [reading.columns[reading.table.index(column)] for column in (schema.BATCH, schema.WEIGHT)]
    if is_report(book) or None in needed:
        return
    found = find_siblings(book, own_sheets(book, version), batches.sheet, batches.header, filter(None, needed))
    if names := [quoted(each.sheet.name) for each in found]:
        message = say(
            "Other sheets have these headers too, and are not planned: {sheets}. Import appends their rows.",
            sheets=listed(names),
        )
        yield InputProblem.doubt(message, place=batches.sheet.name)


def own_parts(book: Book, version: int | None = None) -> list[str]:
    """The sheets, charts and pictures that are no part of a study. The format is the one stated, unless given."""
    sheets = own_sheets(book, version or _stated_version(book))
    return ([_the_sheets(sheets)] if sheets else []) + [translated(extra) for extra in book.extras]


def _stated_version(book: Book) -> int:
    with suppress(InputError):
        if title := sheet_titles(book, migrations.FIRST_VERSION).get(SETTINGS):
            return _read_settings(book.load(title), [])[1]
    return migrations.FIRST_VERSION


def _the_sheets(names: list[str]) -> str:
    return say_counted("the sheet {names}", "the sheets {names}", len(names), names=listed(names))


def own_work_in(path: Path) -> list[str]:
    """What saving a study over this file would drop, beyond an older study."""
    try:
        return open_study(path).extras
    except LockedError:
        raise
    except InputError:
        return [say("something other than a study")] if (stamp(path) or (0, 0))[1] else []


def _read_settings(sheet: Sheet, extras: list[str]) -> tuple[TableReading, int]:
    """With the format's version."""
    version, language = migrations.FIRST_VERSION, language_of(sheet.name, SETTINGS.title) or ENGLISH
    headers = [column.header for column in SETTINGS.columns]
    header = find_header(sheet, lambda text: any(language_of(text, each) for each in headers), prefer_words=False)
    titles = [parts[-1] if parts else "" for parts in header_parts(sheet, header)]
    found = [_columns_headed(titles, each, language) for each in headers]
    if not all(found):
        missing = InputProblem(
            say("The headers Setting and Value were not found. Put them above the settings."),
            SETTINGS,
            place=sheet.name,
        )
        defaults = Study()[SETTINGS]
        return TableReading(defaults, sheet, [None] * len(defaults), [None, None], [missing]), version
    columns = [each[0] for each in found]
    body = find_body(sheet, header, needs_number=False)
    for row in body.rows:
        if language_of(text_from(sheet.rows[row][columns[0]]), FORMAT_SETTING):
            version = _version_in(text_from(sheet.rows[row][columns[1]]).strip(), sheet.place(row, columns[1]))
    names = {row: text_from(sheet.rows[row][columns[0]]) for row in body.rows}
    later = {
        row: migrations.not_read(say("The setting {name}", name=quoted(name)), each.since, sheet.place(row, columns[0]))
        for row, name in names.items()
        if (each := setting_named(name)) and each.since > version
    }
    if version == migrations.FIRST_VERSION and language is ENGLISH:
        later |= {
            row: replace(unused_setting(names[row]), place=sheet.place(row, columns[0])) for row in _own_rows(names)
        }
    known = [each for each in ALL_SETTINGS if each.since <= version]
    rows = [row for row in body.rows if row not in later]
    given = {setting: name for name in names.values() if (setting := setting_named(name))}
    with speaking(with_names(names_on_sheet(SETTINGS, sheet.name, given))):
        reading, unknown, _ = read_settings(
            sheet, rows, columns, Conventions(currency=Study().currency), known, language
        )
    reading.problems += later.values()
    others = [column for column in range(sheet.width) if column not in columns]
    has_own_cells = any(not is_empty(cells[column]) for cells in sheet.rows for column in others)
    if (
        unknown
        or later
        or has_own_cells
        or body.notes
        or any(not is_empty(cell) for cells in sheet.rows[: header.row] for cell in cells)
    ):
        extras.append(say("your own cells in {sheet}", sheet=sheet.name))
    return reading, version


def _columns_headed(titles: list[str], header: str, language: Language) -> list[int]:
    """Those in the sheet's own language first."""
    found = [column for column, title in enumerate(titles) if language_of(title, header)]
    return sorted(found, key=lambda column: bare_key(titles[column]) != bare_key(wording_in(language, header)))


def _own_rows(names: dict[int, str]) -> list[int]:
    """Format 1 was released in English alone, so a translated name beside the English one is the planner's own."""
    english = {english_setting(name) for name in names.values()} - {None}
    return [row for row, name in names.items() if not english_setting(name) and setting_named(name) in english]


def _version_in(text: str, place: str) -> int:
    """Raises `InputError` unless this program can read that version."""
    if not text:
        return migrations.FIRST_VERSION
    found = re.fullmatch(r"[1-9]\d*([.,]\d*)?", bare_key(text[:1]) + text[1:])
    version, newest = float(found[0].replace(",", ".")) if found else 0.0, migrations.FORMAT_VERSION
    if version > newest:
        message = say(
            "This study has Format version {version}, which is newer than this program's {newest}. "
            "Update Clothing Planner.",
            version=text,
            newest=newest,
        )
    elif found and version.is_integer():
        return int(version)
    else:
        message = say("Format version: {value} is not a version. Enter {newest}.", value=quoted(text), newest=newest)
    raise InputError([InputProblem(message, place=place)])


def _missing_routes(study: Study, reading: TableReading, arrangement: Arrangement) -> list[InputProblem]:
    """A row or column that Yields lacks would close its routes without a word."""
    table, place = study[reading.table.spec], reading.sheet.name
    if table.spec is not schema.YIELDS or any(not problem.is_notice for problem in reading.problems):
        return []
    rows = [
        say("There is no row for {name}.", name=table.row_label(row))
        for row, given in enumerate(arrangement.rows)
        if given is None
    ]
    columns = [
        say("There is no column for {name}.", name=table.columns[column].header)
        for column, given in enumerate(arrangement.columns)
        if given is None
    ]
    cure = say("Add one; leave it blank to close its routes.")
    return [InputProblem(sentences(fact, cure), place=place) for fact in rows + columns]


def _locate(
    problem: InputProblem, readings: dict[TableSpec, TableReading], arrangements: dict[TableSpec, Arrangement]
) -> InputProblem:
    if problem.table not in readings:
        return problem
    reading, arrangement = readings[problem.table], arrangements[problem.table]
    row, column = _as_read(arrangement.rows, problem.row), _as_read(arrangement.columns, problem.column)
    if problem.row is None and column is not None:
        return replace(problem, place=reading.sheet.place(reading.header_row, reading.columns[column]))
    return replace(problem, place=reading.place(row, column))


def _as_read(origins: Sequence[int | None], index: int | None) -> int | None:
    """None for a row or column that the file lacks, such as one that an upgrade added."""
    return origins[index] if index is not None and index < len(origins) else None
