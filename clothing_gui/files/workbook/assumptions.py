"""The Assumptions sheet, which records the values that are assumed, derived or indicative.

A provenance holds only while the cell keeps the recorded value, so overtyping it in Excel clears it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from clothing_gui.language.messages import translatable, translated
from clothing_gui.files.cells.numbers import read_written
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import find_header, header_parts
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import PROVENANCES, Cell, Row, Unmeasured, name_key
from clothing_gui.study.tables.table import Position, Table

ASSUMPTIONS_SHEET = translatable("Assumptions")
ASSUMPTION_HEADERS = (
    translatable("Sheet"),
    translatable("Row"),
    translatable("Column"),
    translatable("Value"),
    translatable("Mark"),
)
_KEYS = [name_key(header) for header in ASSUMPTION_HEADERS]


def assumption_rows(study: Study) -> Iterator[Row]:
    for table in study:
        for label, cells in _labelled_rows(table) if table.unmeasured_counts() else ():
            for column, cell in enumerate(cells):
                if isinstance(cell, Unmeasured):
                    yield table.spec.title, label, table.columns[column].header, float(cell), cell.provenance


def _labelled_rows(table: Table) -> Iterator[tuple[str, Row]]:
    """Records that are alike are told apart by their order."""
    seen: Counter[str] = Counter()
    for row, cells in enumerate(table.rows):
        label = table.row_label(row)
        if table.spec.is_log:
            seen[key := name_key(label)] += 1
            label = f"{label} #{seen[key]}"
        yield label, cells


def apply_assumptions(study: Study, sheet: Sheet) -> tuple[Study, bool]:
    """The marked study, and whether the sheet is ours at all."""
    header = find_header(sheet, lambda text: name_key(text) in _KEYS, prefer_words=False)
    keys = [name_key("".join(parts)) for parts in header_parts(sheet, header)]
    if sorted(filter(None, keys)) != sorted(_KEYS):
        return study, False
    recorded: defaultdict[str, dict[tuple[str, str], tuple[Raw, str]]] = defaultdict(dict)
    for cells in sheet.rows[header.end :]:
        title, row, column, value, provenance = (cells[keys.index(key)] for key in _KEYS)
        recorded[_key(title)][_key(row), _key(column)] = value, _key(provenance)
    for table in list(study):
        if not (entries := recorded.get(name_key(table.spec.title))):
            continue
        columns = [name_key(each.header) for each in table.columns]
        changes: dict[Position, Cell] = {}
        for index, (label, values) in enumerate(_labelled_rows(table)):
            key = name_key(label)
            for place, cell in enumerate(values):
                value, provenance = entries.get((key, columns[place]), ("", ""))
                if provenance in PROVENANCES and isinstance(cell, float) and _is_still(cell, value):
                    changes[index, place] = PROVENANCES[provenance](cell)
        study = study.with_tables(table.with_cells(changes))
    return study, True


def _key(raw: Raw) -> str:
    return name_key(text_from(raw))


def _is_still(cell: float, recorded: Raw) -> bool:
    number = read_written(text_from(recorded))
    value = number.value(number.decimal_mark or ".") if number else None
    return value is not None and abs(cell - value) <= 1e-12 * abs(cell)
