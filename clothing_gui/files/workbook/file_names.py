"""Have messages call a file's sheets, headers and settings what the file calls them, whichever language is in use."""

from collections.abc import Iterator, Mapping

from clothing_gui.files.cells.matching import header_language, language_of
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.sheets.table_reading import TableReading
from clothing_gui.language.catalogue import ENGLISH, Language, speaking
from clothing_gui.language.wordings import with_names, wording_in
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec

Names = dict[str, str]  # the file's wording of each message


def names_on_sheet(spec: TableSpec, title: str, headers: Mapping[Column, str]) -> Names:
    """`headers` are those that were found. Any other is worded in the language of the sheet's title."""
    usual = language_of(title, spec.title) or ENGLISH
    columns = ALL_SETTINGS if spec is SETTINGS else spec.columns
    names = {each.header: _wording(each, headers.get(each, ""), usual) for each in columns}
    return names | {spec.title: wording_in(usual, spec.title)}


def problems_in_file(study: Study, readings: Mapping[TableSpec, TableReading]) -> list[InputProblem]:
    """A header may be in one language on one sheet and in another on the next, which takes a second look."""
    on_sheets = {spec: _names_in(reading) for spec, reading in readings.items()}
    common = {message: name for names in reversed(on_sheets.values()) for message, name in names.items()}
    with speaking(with_names(common)):
        problems = find_problems(study)
    for spec in {problem.table for problem in problems} & on_sheets.keys():
        if spec and not on_sheets[spec].items() <= common.items():
            with speaking(with_names(common | on_sheets[spec])):
                pairs = zip(problems, find_problems(study), strict=True)
                problems = [again if first.table is spec else first for first, again in pairs]
    return problems


def _wording(column: Column, header: str, usual: Language) -> str:
    return wording_in(header_language(column, header, usual) or usual, column.header)


def _names_in(reading: TableReading) -> Names:
    return names_on_sheet(reading.table.spec, reading.sheet.name, dict(_headers_in(reading)))


def _headers_in(reading: TableReading) -> Iterator[tuple[Column, str]]:
    rows, spec = reading.sheet.rows, reading.table.spec
    if spec is SETTINGS:
        places = [(row, reading.columns[0]) for row in reading.rows]
    else:
        places = [(reading.header_row, column) for column in reading.columns]
    for ours, (row, column) in zip(ALL_SETTINGS if spec is SETTINGS else spec.columns, places, strict=False):
        if row is not None and column is not None:
            yield ours, text_from(rows[row][column])
