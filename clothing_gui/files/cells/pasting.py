"""Blocks of cells to and from the clipboard, as Excel writes and reads them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.currencies import currency_warnings
from clothing_gui.files.cells.formula_guard import guard_cell, unguard_cell
from clothing_gui.files.cells.values import Conventions, Converted, RawColumn, convert, is_number, typed_value
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.editing.edits import add_rows, set_cells
from clothing_gui.study.editing.merging import ensure_rows
from clothing_gui.study.editing.pasted_names import Pasted, is_an_update, make_way_for, with_methods
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell, Row, name_key, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import CATEGORIES, SETTINGS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import VALUE_COLUMN, Table, key_of

Block = list[list[str]]

# Excel quotes only the cells that hold a tab or a line break, so any other quote is the planner's own.
# We also quote a cell that starts with a quote, or it would swallow the cells up to the next one.
_CELL = re.compile(r'(?:"((?:""|(?:[^"\t\r\n]|"")*+[\t\r\n])(?:[^"]|"")*+)"(?=[\t\r\n])|([^\t\r\n]*))([\t\r\n])')


@dataclass(frozen=True)
class Target:
    """Where a paste goes. `rows` are the table's rows as shown, from the selection's top row down."""

    spec: TableSpec
    rows: Sequence[int]
    column: int
    height: int = 1  # of the selection
    width: int = 1
    columns: Sequence[int] = ()  # the table's columns as shown, from `column` on, if not all are shown in order

    def columns_in(self, table: Table) -> Sequence[int]:
        return self.columns or range(self.column, len(table.columns))


def parse_block(text: str) -> Block:
    text = re.sub(r"[\r\n]\Z", "", text.replace("\r\n", "\n")) + "\n"
    rows: Block = [[]]
    for in_quotes, plain, end in _CELL.findall(text):
        rows[-1].append(unguard_cell(in_quotes.replace('""', '"') or plain))
        if end != "\t":
            rows.append([])
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows[:-1]]


def block_text(block: Block) -> str:
    def field(text: str) -> str:
        text = guard_cell(text)
        return '"' + text.replace('"', '""') + '"' if re.search(r'^"|[\t\r\n]', text) else text

    return "".join("\t".join(map(field, row)) + "\n" for row in block)


def editing_text(column: Column, cell: Cell, decimal_mark: str) -> str:
    """Every digit of a cell, written so that typing or pasting it gives the same value."""
    text = column.exact_text(cell)
    return text.replace(".", decimal_mark) if isinstance(cell, float) else text


def paste(study: Study, target: Target, block: Block, usual_mark: str) -> Pasted:
    """Raises `InputError` rather than drop cells that have no place."""
    table = study[target.spec]
    room = target.columns_in(table)
    while len(block[0]) > max(len(room), 1) and not any(row[-1] for row in block):
        block = [row[:-1] for row in block]
    height, width = _filled_size(target.height, len(block)), _filled_size(target.width, len(block[0]))
    block = [block[row % len(block)] * (width // len(block[0])) for row in range(height)]
    if (extra := width - len(room)) > 0:
        raise InputError(
            say_counted(
                "Nothing was pasted: the copied range is {count} column too wide for this place. "
                "Start further left, or use Import.",
                "Nothing was pasted: the copied range is {count} columns too wide for this place. "
                "Start further left, or use Import.",
                extra,
            )
        )
    if target.spec is SETTINGS:
        return Pasted(*_paste_settings(study, target, block, usual_mark))
    places = list(room[:width])
    block, notices = without_totals(table, places, block)
    columns = [table.columns[column] for column in places]
    money = {text for row in block for column, text in zip(columns, row, strict=True) if column.is_money}
    notices += currency_warnings(sorted(money), study.currency)
    if height == width == 1:
        rows: list[Row] = [(typed_value(block[0][0], columns[0], usual_mark),)]
    else:
        raw = [RawColumn(column, [row[place] for row in block]) for place, column in enumerate(columns)]
        rows, remarks = rows_of(convert(raw, Conventions(usual_mark=usual_mark)), usual_mark)
        notices += remarks
    pasted = place_rows(study, replace(target, columns=places), rows)
    return replace(pasted, notices=pasted.notices + notices)


def without_totals(table: Table, columns: Sequence[int], block: Block) -> tuple[Block, list[str]]:
    """With a notice. Blank rows go too where the block brings its names, since they then hold no place."""
    if not any(table.columns[column].is_number for column in columns) or table.columns[columns[0]].is_number:
        return block, []
    words = {cell for row in block for cell in row if not any(map(str.isdigit, cell))}
    totals = {word for word in words if vocabulary.TOTAL.equals(word) and word not in table.names()}

    def is_total(row: list[str]) -> bool:
        others = (cell for cell in row if cell.strip() and cell not in totals)
        return not totals.isdisjoint(row) and all(map(is_number, others))

    has_names = columns[0] < table.spec.key_width
    filled = [row for row in block if any(map(str.strip, row)) or not has_names]
    kept = [row for row in filled if not is_total(row)]
    if not kept:
        return block, []
    count = len(filled) - len(kept)
    notice = say_counted("{count} totals row was left out.", "{count} totals rows were left out.", count)
    return kept, [notice] if count else []


def rows_of(converted: Converted, usual_mark: str) -> tuple[list[Row], list[str]]:
    """With a notice where the decimal mark was guessed."""
    rows = list(zip(*converted.columns, strict=True))
    return rows, [guessed_mark_notice(usual_mark)] if converted.guessed_mark else []


def guessed_mark_notice(mark: str) -> str:
    return say("{mark} was read as the decimal mark, as this computer does.", mark=quoted(mark))


def place_rows(study: Study, target: Target, rows: list[Row]) -> Pasted:
    """`target.columns` are the rows' own. Rows that bring their names go by those."""
    spec, columns, had = target.spec, list(target.columns), len(study[target.spec.master])
    if (count := len(study[spec]) + len(rows) - len(target.rows)) > spec.master.most_rows:
        raise InputError([too_many_rows(count, spec.master)])
    width, is_one_cell = spec.key_width, len(rows) == len(columns) == 1
    if spec.master is CATEGORIES and columns[0] == 1 and not is_one_cell:
        are_known = spec is not CATEGORIES and len(columns) > 1
        columns, rows = [0, *columns], with_methods(study[CATEGORIES], target.rows, rows, are_known)
    if is_one_cell or spec.is_log or columns[:width] != list(range(width)):
        return Pasted(_put(*_with_room(study, target, len(rows)), spec, columns, rows), [])
    names = [row[:width] for row in rows]
    if (spec.follows and len(columns) > width) or is_an_update(study[spec.master], target.rows[: len(rows)], names):
        if spec.follows:
            _refuse_repeats(study[spec.master], names)
        study, places = ensure_rows(study, spec, names)
        figures = [row[width:] for row in rows]
        notices = [say("Rows were matched by name."), *_added(study[spec.master], had)]
        return Pasted(_put(study, places, spec, columns[width:], figures), notices)
    study, places = _with_room(study, target, len(rows))
    listed = {place: name for place, name in zip(places, names, strict=True) if place < len(study[spec.master])}
    ready = make_way_for(study, spec.master, listed, had)
    return replace(ready, study=_put(ready.study, places, spec, columns, rows))


def _refuse_repeats(master: Table, names: list[Row]) -> None:
    """A second row for one period or pile would make a second period or pile."""
    given, known = Counter(map(key_of, names)), Counter(master.keys())
    repeated = {key: name for name in names if all(key := key_of(name)) and given[key] > max(known[key], 1)}
    if repeated:
        labels = [quoted(" / ".join(map(text_of, name))) for name in repeated.values()]
        raise InputError(
            say("There is more than one row for {names}. Paste one row for each.", names=listed(labels, 3))
        )


def _added(table: Table, had: int) -> list[str]:
    """A name that is spelt another way makes a new row, and the row that was meant keeps its figures."""
    names = [quoted(table.row_label(row)) for row in range(had, len(table))]
    notice = say_counted(
        "{names} was not in {table}, and has been added.",
        "{names} were not in {table}, and have been added.",
        len(names),
        names=listed(names, 3),
        table=table.spec.label,
    )
    return [notice] if names else []


def _filled_size(selected: int, copied: int) -> int:
    """A block repeats as often as it fits whole in the selection."""
    return max(selected // copied, 1) * copied


def _with_room(study: Study, target: Target, height: int) -> tuple[Study, list[int]]:
    places, missing = list(target.rows[:height]), height - len(target.rows)
    if missing <= 0:
        return study, places
    first = len(study[target.spec.master])
    study = add_rows(study, target.spec, missing, beside=places[-1] if places else None)
    # New rows go before a table's strays, which therefore move down.
    return study, [place + missing * (place >= first) for place in places] + list(range(first, first + missing))


def _put(study: Study, places: list[int], spec: TableSpec, columns: Sequence[int], rows: list[Row]) -> Study:
    changes = {
        (place, column): cell
        for place, row in zip(places, rows, strict=True)
        for column, cell in zip(columns, row, strict=False)
    }
    return set_cells(study, spec, changes)


def _paste_settings(study: Study, target: Target, block: Block, usual_mark: str) -> tuple[Study, list[str]]:
    table = study[SETTINGS]
    if target.column == 0:
        shown = {name_key(each.label(study.currency)): row for row, each in enumerate(ALL_SETTINGS)}
        saved = match_by_name([key_of((row[0],)) for row in block], table.keys())
        places = [shown.get(name_key(row[0]), place) for row, place in zip(block, saved, strict=True)]
        if None in places or len(block[0]) < 2:
            raise InputError(
                say("Nothing was pasted: the names of settings cannot be changed. Paste into the Value column.")
            )
    elif len(block) > len(target.rows):
        raise InputError(say("Nothing was pasted: the copied range has more rows than there are settings here."))
    else:
        places = list(target.rows[: len(block)])
    texts = {place: cells[-1] for place, cells in zip(places, block, strict=True) if place is not None}
    settings = {row: table.column_at(row, VALUE_COLUMN) for row in texts}
    cells = {(row, VALUE_COLUMN): typed_value(text, settings[row], usual_mark) for row, text in texts.items()}
    study, money = set_cells(study, SETTINGS, cells), [text for row, text in texts.items() if settings[row].is_money]
    return study, currency_warnings(money, study.currency)
