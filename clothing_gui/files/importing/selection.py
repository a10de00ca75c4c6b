"""Which rows of a sheet are imported."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile

from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.readers.sheet import MOST_ROWS, Sheet
from clothing_gui.files.sheets.body import Body, find_body
from clothing_gui.files.sheets.layout import column_cells, column_titles, header_parts
from clothing_gui.language.lists import either, listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.checks.sizes import too_many_rows
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

_ROOM_FOR_TOTALS = 1.1


def chosen_rows(sheet: Sheet, mapping: Mapping, target: Table) -> tuple[Body, list[InputProblem]]:
    """The rows that pass the filters, sums included, and a notice of those that do not."""
    spec = target.spec
    body = find_body(sheet, mapping.header, spec is schema.BATCHES, known_rows(sheet, mapping, target))
    before = len(body.rows)
    if before > MOST_ROWS:
        message = say(
            "There are {count} rows; the limit is {most}. Split the file.", count=f"{before:,}", most=f"{MOST_ROWS:,}"
        )
        raise InputError([InputProblem(message, place=sheet.name)])
    _apply_filters(sheet, mapping, body)
    refuse_above(spec.most_rows * _ROOM_FOR_TOTALS, len(body.rows), sheet, spec)  # before the search for sums
    if not before and not is_our_export(sheet, mapping, target):
        raise InputError(
            say(
                "{sheet} has no rows under its header in row {row}. Choose another sheet or header row.",
                sheet=sheet.name,
                row=mapping.header.end,
            )
        )
    if not (left_out := before - len(body.rows)):
        return body, []
    message = say_counted("Left out by your filter: {count} row.", "Left out by your filter: {count} rows.", left_out)
    return body, [InputProblem(message, is_notice=True, place=sheet.name)]


def refuse_above(most: float, count: int, sheet: Sheet, spec: TableSpec) -> None:
    if count > most:
        raise InputError([replace(too_many_rows(count, spec), place=sheet.name)])


def is_our_export(sheet: Sheet, mapping: Mapping, target: Table) -> bool:
    return mapping.layout is Layout.OURS and has_our_headers(target, column_titles(sheet, mapping.header))


def has_our_headers(table: Table, titles: Sequence[str]) -> bool:
    """As an export has them, which is without the later formats' columns that it has no use for."""
    keys = list(map(name_key, titles))
    return keys == [name_key(each.header) for each in table.columns if each.since == 1 or name_key(each.header) in keys]


def known_rows(sheet: Sheet, mapping: Mapping, target: Table) -> Callable[[int], bool]:
    """Whether a row is data whatever it looks like: it has an Include, or a name that the table has already."""
    if target.spec is schema.BATCHES:
        include = mapping.columns[target.index(schema.INCLUDE)]
        title = None if include is None else column_titles(sheet, mapping.header)[include]
        return lambda row: include is not None and not is_empty(cell := sheet.rows[row][include]) and cell != title
    if target.spec.is_log or mapping.layout is not Layout.OURS:
        return lambda row: False
    name, names = mapping.columns[target.spec.key_width - 1], set(map(name_key, target.names())) - {""}
    return lambda row: name is not None and name_key(text_from(sheet.rows[row][name])) in names


def _apply_filters(sheet: Sheet, mapping: Mapping, body: Body) -> None:
    """Keep the rows that pass the filters. Several values for one column mean any of them."""
    wanted: dict[int, set[str]] = {}
    for column, value in mapping.filters:
        wanted.setdefault(column, set()).add(name_key(value))
    parts = header_parts(sheet, mapping.header)
    for column, values in wanted.items():
        # A header that was merged across columns leaves the later ones blank in a CSV.
        spanned = [column, *takewhile(lambda other: not parts[other], range(column + 1, sheet.width))]
        matches = (
            [
                row
                for row, cell in zip(body.rows, column_cells(sheet, body.rows, each, True), strict=True)
                if name_key(text_from(cell)) in values
            ]
            for each in spanned
        )
        kept = next(filter(None, matches), None)
        if kept is None and not mapping.reads_other_sheets:
            seen = Counter(text_from(sheet.rows[row][column]).strip() for row in body.rows)
            asked = either([quoted(value) for each, value in mapping.filters if each == column])
            title = quoted(column_titles(sheet, mapping.header)[column])
            raise InputError(
                say(
                    "{sheet}: no row has {wanted} under {header}. It holds {values}.",
                    sheet=sheet.name,
                    wanted=asked,
                    header=title,
                    values=listed([quoted(each) for each, _ in seen.most_common()], 12),
                )
            )
        body.rows = kept or []
