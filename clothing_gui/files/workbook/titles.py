"""Which sheets of a workbook are a study's, in whichever language, and which are the planner's own."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from clothing_gui.files.cells.matching import bare_key, language_of, same_header
from clothing_gui.files.cells.vocabulary import words_of
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Book, Raw
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.assumptions import ASSUMPTIONS_SHEET, is_assumptions_header
from clothing_gui.files.workbook.seals import seal_name, sealed_size
from clothing_gui.language.catalogue import ENGLISH, Language
from clothing_gui.language.lists import either, listed, quoted
from clothing_gui.language.messages import say, translated
from clothing_gui.language.wordings import wording_in
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.features import is_filled
from clothing_gui.study.study import Study
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.plant_schema import PERIODS, WORK_CENTRES
from clothing_gui.study.tables.schema import PRODUCTS, SETTINGS
from clothing_gui.study.tables.spec import TableSpec

REPORT_PROPERTY = "Clothing Planner report"  # marks a report, whatever the language of its sheets
_SHEETS_OF_OLDER_REPORTS = {"Summary", "Record"}
_ALIKE = {"per": "by", "week": "period", "month": "period", "weekly": "period", "monthly": "period"}
_THE_SAME_IN_EVERY_PERIOD = re.compile("capacit|minimum|overtime|speed|budget|warehouse|subsid|yield", re.IGNORECASE)


def is_report(book: Book) -> bool:
    return REPORT_PROPERTY in book.properties or set(book.sheet_names) >= _SHEETS_OF_OLDER_REPORTS


def is_study(book: Book) -> bool:
    return len(set(_named_tables(book, migrations.FIRST_VERSION).values())) > 1


def table_named(name: str) -> TableSpec | None:
    return next((spec for spec in ALL_TABLES if language_of(name, spec.title)), None)


def main_language(book: Book) -> Language:
    """That of its Settings sheet's name. Where a table has a sheet in two languages, this one's is read."""
    found = [language for name in book.sheet_names if (language := language_of(name, SETTINGS.title))]
    return found[0] if found and ENGLISH not in found else ENGLISH


def sheet_titles(book: Book, version: int) -> dict[TableSpec, str]:
    """The sheet of each table that this format has."""
    named, titles = _named_tables(book, version), {}
    for spec in ALL_TABLES:
        found = [name for name, each in named.items() if each is spec]
        if len(found) > 1:
            names = listed([quoted(name) for name in found])
            raise InputError(say("The sheets {names} have the same name. Rename or remove one.", names=names))
        if found:
            titles[spec] = found[0]
    return titles


def assumptions_title(book: Book) -> str | None:
    usual, others = _sheets_called(book, ASSUMPTIONS_SHEET, main_language(book))
    ours = (name for name in (*usual, *others) if any(map(is_assumptions_header, _top_rows(book, name))))
    return next(ours, next(iter(usual), None)) if others else next(iter(usual), None)


def own_sheets(book: Book, version: int) -> list[str]:
    ours = {*_named_tables(book, version), assumptions_title(book)}
    return [name for name in book.sheet_names if name not in ours]


def title_problems(book: Book, titles: dict[TableSpec, str], version: int) -> Iterator[InputProblem]:
    """Sheets that are missing, and the planner's own that may be meant as ours."""
    language, absent = main_language(book), [spec for spec in ALL_TABLES if spec not in titles]
    yield from (_missing_sheet(spec, language) for spec in absent if not spec.optional)
    # Format 1 was released without a check of its optional sheets' spelling.
    later = [spec for spec in absent if migrations.FIRST_VERSION < spec.since <= version]
    expected = {bare_key(title): title for spec in later for title in (spec.title, wording_in(language, spec.title))}
    for name in () if is_report(book) else own_sheets(book, version):
        if spec := table_named(name):
            yield _passed_over(name, spec, titles.get(spec), version)
        elif near := difflib.get_close_matches(bare_key(name), expected, 1, cutoff=0.88):
            message = say(
                "The sheet {name} is not known. Correct it to {guess}, or rename it.",
                name=quoted(name),
                guess=quoted(expected[near[0]]),
            )
            yield InputProblem(message, place=name)


def lookalike_notices(book: Book, study: Study, version: int) -> Iterator[InputProblem]:
    """The planner's own sheets that may be meant as one of the tables that the study lacks or leaves empty."""
    empty = [
        spec for spec in ALL_TABLES if migrations.FIRST_VERSION < spec.since <= version and not is_filled(study, spec)
    ]
    for name in own_sheets(book, version) if not is_report(book) else ():
        if version >= PERIODS.since and _varies_what_is_fixed(book, name, study):
            message = say(
                "The sheet {name} is taken for your own, and is not read. "
                "Only orders, demand, selling prices and regular hours can differ by period.",
                name=quoted(name),
            )
            yield InputProblem.doubt(message, place=name)
        elif not table_named(name) and (
            like := [spec for spec in empty if _resembles(book, name, spec) or _was_saved_as(book, name, spec)]
        ):
            message = say(
                "The sheet {name} is taken for your own, and is not read. If it is meant as {guess}, put it there.",
                name=quoted(name),
                guess=either([quoted(wording_in(main_language(book), spec.title)) for spec in like]),
            )
            yield InputProblem.doubt(message, place=name)


def _was_saved_as(book: Book, name: str, spec: TableSpec) -> bool:
    """The planner has renamed our sheet."""
    with suppress(InputError):
        if seal_name(spec) in book.properties and spec not in map(table_named, book.sheet_names):
            return sealed_size(book, spec, book.load(name)) is not None
    return False


def _stems(title: str) -> set[str]:
    return {_ALIKE.get(stem := word.removesuffix("s"), stem) for word in words_of(title)}


def _varies_what_is_fixed(book: Book, name: str, study: Study) -> bool:
    """As `Capacity by period` and `Weekly overtime` would, if they name the study's periods, products or centres."""
    if "period" not in _stems(name) or not _THE_SAME_IN_EVERY_PERIOD.search(name):
        return False
    known = {name_key(each) for spec in (PERIODS, PRODUCTS, WORK_CENTRES) for each in study[spec].names()}
    return any(name_key(cell) in known for row in _top_rows(book, name) for cell in row if isinstance(cell, str))


def _resembles(book: Book, name: str, spec: TableSpec) -> bool:
    """As `Stock`, `Supplier shares` and `Hours per week` do, if they have that table's headers."""
    theirs, ours = _stems(name), _stems(spec.title)
    if spec.across is None:
        return not theirs.isdisjoint(ours) and _has_headers(book, name, spec)
    if not (theirs - {"by", "period"} and (theirs <= ours or ours <= theirs)):
        return False
    texts = (cell for row in _top_rows(book, name) for cell in row if isinstance(cell, str))
    return any(same_header(spec.columns[0], _ALIKE.get(text.casefold(), text)) for text in texts)


def _named_tables(book: Book, version: int) -> dict[str, TableSpec]:
    language = main_language(book)
    named: dict[str, TableSpec] = {}
    for spec in (spec for spec in ALL_TABLES if spec.since <= version):
        usual, others = _sheets_called(book, spec.title, language)
        if spec.optional and version == migrations.FIRST_VERSION:
            # Format 1 was released in English alone, when a sheet in another language was the planner's own.
            others = [name for name in others if language is not ENGLISH or _has_headers(book, name, spec)]
        named |= dict.fromkeys(usual or others, spec)
    return named


def _sheets_called(book: Book, title: str, language: Language) -> tuple[list[str], list[str]]:
    """Those with this title in the language, and those with it in any other."""
    found = [name for name in book.sheet_names if language_of(name, title)]
    usual = [name for name in found if bare_key(name) == bare_key(wording_in(language, title))]
    return usual, [name for name in found if name not in usual]


def _has_headers(book: Book, name: str, spec: TableSpec) -> bool:
    """All that are required, and at least two."""
    for row in _top_rows(book, name):
        texts = [cell for cell in row if isinstance(cell, str) and cell]
        found = [column for column in spec.columns if any(same_header(column, text) for text in texts)]
        if len(found) > 1 and all(column in found for column in spec.columns if column.required):
            return True
    return False


def _top_rows(book: Book, name: str) -> Iterable[Iterable[Raw]]:
    with suppress(InputError):  # a sheet of the planner's own need not be readable
        return book.load(name).rows[:ROWS_AROUND_A_TABLE]
    return []


def _passed_over(name: str, spec: TableSpec, read_instead: str | None, version: int) -> InputProblem:
    if spec.since > version:
        return migrations.not_read(say("The sheet {name}", name=quoted(name)), spec.since, name)
    if read_instead:
        message = say(
            "The sheet {name} is taken for your own, and is not read, since {other} holds that table.",
            name=quoted(name),
            other=quoted(read_instead),
        )
    else:
        message = say(
            "The sheet {name} is taken for your own, and is not read, since it lacks that table's headers.",
            name=quoted(name),
        )
    return InputProblem(message, is_notice=True, place=name)


def _missing_sheet(spec: TableSpec, language: Language) -> InputProblem:
    headers = [wording_in(language, column.header) for column in spec.columns if column.required or spec is SETTINGS]
    if spec.across:
        headers.append(translated(spec.across.words.as_columns))
    message = say(
        "The sheet {name} is missing. Add it, with the columns {headers}.",
        name=quoted(wording_in(language, spec.title)),
        headers=listed(headers),
    )
    return InputProblem(message, spec)
