"""The Assumptions sheet, which records the values that are assumed, derived or indicative.

A provenance holds only while the cell keeps the recorded value, so overtyping it in Excel clears it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from clothing_gui.files.cells.matching import language_of
from clothing_gui.files.cells.numbers import read_written
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import Header, filled, find_header, header_parts
from clothing_gui.language.catalogue import Language, language_in_use
from clothing_gui.language.messages import translatable, translated
from clothing_gui.language.wordings import languages_for, wording_in
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import PROVENANCES, Cell, Row, Unmeasured, name_key
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import Position, Table

ASSUMPTIONS_SHEET = translatable("Assumptions")
ASSUMPTION_HEADERS = (
    translatable("Sheet"),
    translatable("Row"),
    translatable("Column"),
    translatable("Value"),
    translatable("Mark"),
)


def assumption_rows(study: Study) -> Iterator[Row]:
    for table in study:
        for label, cells in _labelled_rows(table, language_in_use()) if table.unmeasured_counts() else ():
            for column, cell in enumerate(cells):
                if isinstance(cell, Unmeasured):
                    yield table.spec.label, label, table.columns[column].name, float(cell), translated(cell.provenance)


def _labelled_rows(table: Table, language: Language) -> Iterator[tuple[str, Row]]:
    """Records that are alike are told apart by their order."""
    seen: Counter[str] = Counter()
    for row, cells in enumerate(table.rows):
        label = table.row_label(row)
        if table.spec is SETTINGS:
            label = wording_in(language, label)
        elif table.spec.is_log:
            seen[key := name_key(label)] += 1
            label = f"{label} #{seen[key]}"
        yield label, cells


def is_assumptions_header(cells: Iterable[Raw]) -> bool:
    found = [_header_meant(text) for text in map(text_from, cells) if text.strip()]
    return sorted(found) == sorted(ASSUMPTION_HEADERS)


def apply_assumptions(study: Study, sheet: Sheet) -> tuple[Study, bool]:
    """The marked study, and whether the sheet is ours at all. Any of its cells may be in any language."""
    header, titles = _header_of(sheet)
    if not is_assumptions_header(titles):
        return study, False
    columns = [list(map(_header_meant, titles)).index(each) for each in ASSUMPTION_HEADERS]
    entries = [[cells[column] for column in columns] for cells in sheet.rows[header.end :]]
    languages = languages_for("".join({cell for entry in entries for cell in entry if isinstance(cell, str)}))
    tables = {name_key(wording_in(each, table.spec.title)): table for table in study for each in languages}
    by_table: defaultdict[Table, list[list[Raw]]] = defaultdict(list)
    for title, *entry in entries:
        if _key(title) in tables:
            by_table[tables[_key(title)]].append(entry)
    return study.with_tables(*(_marked(table, own, languages) for table, own in by_table.items())), True


def has_own_notes(sheet: Sheet) -> bool:
    """Whether our sheet holds anything that saving would not write again."""
    header, titles = _header_of(sheet)
    meant = list(map(_header_meant, titles))
    spare, mark = [column for column, each in enumerate(meant) if not each], meant.index(ASSUMPTION_HEADERS[-1])
    above, body = sheet.rows[: header.row], sheet.rows[header.end :]
    marks = {text_from(cells[mark]) for cells in body if filled(cells)}
    return (
        bool(sheet.formula_columns)
        or any(map(filled, above))
        or any(filled([cells[column] for column in spare]) for cells in (body if spare else ()))
        or not all(any(language_of(text, each) for each in PROVENANCES) for text in marks)
    )


def _header_of(sheet: Sheet) -> tuple[Header, list[str]]:
    """With the title of each column."""
    header = find_header(sheet, lambda text: bool(_header_meant(text)), prefer_words=False)
    return header, ["".join(parts) for parts in header_parts(sheet, header)]


def _header_meant(text: str) -> str:
    return next((header for header in ASSUMPTION_HEADERS if language_of(text, header)), "")


def _marked(table: Table, entries: Sequence[Sequence[Raw]], languages: Sequence[Language]) -> Table:
    kinds = {name_key(wording_in(each, mark)): kind for mark, kind in PROVENANCES.items() for each in languages}
    rows: defaultdict[str, set[int]] = defaultdict(set)
    columns: defaultdict[str, set[int]] = defaultdict(set)
    for language in languages:
        for row, (label, _) in enumerate(_labelled_rows(table, language)):
            rows[name_key(label)].add(row)
        for place, each in enumerate(table.columns):
            columns[name_key(each.header if each.is_named_by_planner else wording_in(language, each.header))].add(place)
    changes: dict[Position, Cell] = {}
    for label_given, header, value, mark in entries:
        for row, place in product(rows[_key(label_given)], columns[_key(header)]):
            cell, kind = table.rows[row][place], kinds.get(_key(mark))
            if kind and isinstance(cell, float) and _is_still(cell, value):
                changes[row, place] = kind(cell)
    return table.with_cells(changes)


def _key(raw: Raw) -> str:
    return name_key(text_from(raw))


def _is_still(cell: float, recorded: Raw) -> bool:
    number = read_written(text_from(recorded))
    value = number.value(number.decimal_mark or ".") if number else None
    return value is not None and abs(cell - value) <= 1e-12 * abs(cell)
