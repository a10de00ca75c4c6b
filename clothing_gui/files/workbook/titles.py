"""Which sheets of a workbook are a study's, and which are the planner's own."""

import difflib
from collections.abc import Iterator

from clothing_gui.files.cells.matching import bare_key
from clothing_gui.files.readers.sheet import Book
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.assumptions import ASSUMPTIONS_SHEET
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, translated
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.spec import TableSpec

REPORT_PROPERTY = "Clothing Planner report"  # marks a report, whatever the language of its sheets
_SHEETS_OF_OLDER_REPORTS = {"Summary", "Record"}
_TABLES = {bare_key(spec.title): spec for spec in ALL_TABLES}


def is_report(book: Book) -> bool:
    return REPORT_PROPERTY in book.properties or set(book.sheet_names) >= _SHEETS_OF_OLDER_REPORTS


def is_study(book: Book) -> bool:
    return len(set(_named_tables(book, migrations.FIRST_VERSION).values())) > 1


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


def own_sheets(book: Book, version: int) -> list[str]:
    ours = _named_tables(book, version)
    return [name for name in book.sheet_names if name not in ours and bare_key(name) != bare_key(ASSUMPTIONS_SHEET)]


def title_problems(book: Book, titles: dict[TableSpec, str], version: int) -> Iterator[InputProblem]:
    """Sheets that are missing, and the planner's own that may be meant as ours."""
    absent = {key: spec for key, spec in _TABLES.items() if spec not in titles}
    yield from (_missing_sheet(spec) for spec in absent.values() if not spec.optional)
    # Format 1 was released without a check of its optional sheets' spelling.
    expected = [key for key, spec in absent.items() if migrations.FIRST_VERSION < spec.since <= version]
    for name in () if is_report(book) else own_sheets(book, version):
        if later := absent.get(bare_key(name)):
            yield migrations.not_read(say("The sheet {name}", name=quoted(name)), later.since, name)
        elif near := difflib.get_close_matches(bare_key(name), expected, 1, cutoff=0.88):
            message = say(
                "The sheet {name} is not known. Correct it to {guess}, or rename it.",
                name=quoted(name),
                guess=quoted(absent[near[0]].title),
            )
            yield InputProblem(message, place=name)


def _named_tables(book: Book, version: int) -> dict[str, TableSpec]:
    return {name: spec for name in book.sheet_names if (spec := _TABLES.get(bare_key(name))) and spec.since <= version}


def _missing_sheet(spec: TableSpec) -> InputProblem:
    headers = [column.header for column in spec.columns if column.required or spec is SETTINGS]
    if spec.across:
        headers.append(translated(spec.across.words.as_columns))
    message = say(
        "The sheet {name} is missing. Add it, with the columns {headers}.",
        name=quoted(spec.title),
        headers=listed(headers),
    )
    return InputProblem(message, spec)
