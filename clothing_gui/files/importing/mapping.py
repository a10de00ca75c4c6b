"""The choices that turn somebody's sheet into one of our tables, and the first guess at them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.matching import language_of, same_header
from clothing_gui.files.cells.values import is_empty, is_number
from clothing_gui.files.importing.likeness import is_exact, is_price, later_likeness, likeliest, likeness
from clothing_gui.files.importing.piles_across import (
    PileColumn,
    PileNames,
    known_piles,
    known_suppliers,
    shares_among,
    ticket_column,
    unknown_piles,
    weights_among,
)
from clothing_gui.files.importing.weighing import Weighing, guess_weighing
from clothing_gui.files.readers.sheet import Book, Raw, Sheet, column_letters, column_number
from clothing_gui.files.sheets.layout import Header, column_titles, find_header, header_parts
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import (
    ENDS_ON,
    PERIODS,
)
from clothing_gui.study.tables.record_schema import PILE_WEIGHT, SORTING_RECORDS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

_SAMPLE_ROWS = 200


class Mode(StrEnum):
    REPLACE = "replace"
    APPEND = "append"
    UPDATE = "update"


class Layout(StrEnum):
    OURS = "ours"
    TURNED = "turned"  # our rows are its columns
    LIST = "list"  # it has a row for each of our cells


@dataclass(frozen=True)
class Mapping:
    header: Header
    columns: tuple[int | None, ...]  # their column for each of ours
    unit: str | None = None  # None goes by the evidence in the file
    decimal_mark: str | None = None
    filters: tuple[tuple[int, str], ...] = ()  # a column and a value that it may have
    tare: int | None = None  # their column to take off the weight
    months: tuple[int, ...] = ()  # their columns, the weight's first, in which each cell is a batch
    reads_other_sheets: bool = False  # those with the same headers
    skipped_rows: frozenset[tuple[str, int]] = frozenset()  # each with its sheet
    kept_rows: frozenset[tuple[str, int]] = frozenset()  # whatever they look like
    keeps_hidden: bool = False  # the rows that would be left out only for being hidden
    date_order: DateOrder | None = None  # None goes by the dates themselves
    chosen: frozenset[int] = frozenset()  # our columns for which the planner picked theirs
    piles: tuple[PileColumn, ...] = ()  # of sorting records or a mix, where each of their cells is one of our rows
    heading: Column = schema.CATEGORY  # our column that the headers of those fill
    ticket: int | None = None  # their column that the piles should add up to
    layout: Layout = Layout.OURS  # `columns` are for our table as it is laid out so

    def read_across(self, spec: TableSpec) -> tuple[Column, ...]:
        """Our columns that no one column of theirs holds."""
        return (self.heading, spec.columns[-1]) if self.piles else ()


def guess_sheet(book: Book, table: Table) -> str:
    """The sheet named like the table, or else the first on which its columns can be found."""
    named = [name for name in book.sheet_names if language_of(name, table.spec.title)]
    if named or len(book.sheet_names) == 1:
        return (named or book.sheet_names)[0]
    fallback = None
    for name in book.sheet_names:
        sheet = book.load(name)
        header = guess_header(sheet, table)
        if len(sheet.rows) > header.end:
            titles = column_titles(sheet, header)
            if any(likeness(column, title) for column in _usual(table.columns) if column.is_number for title in titles):
                return name
            fallback = fallback or name
    return fallback or book.sheet_names[0]


def guess_header(sheet: Sheet, table: Table, named: Sequence[str] = (), piles: PileNames | None = None) -> Header:
    """`named` are headers that the planner says are there."""
    keys = {*map(name_key, named), *map(name_key, table.across)}
    headed = piles if piles and table.spec in (SORTING_RECORDS, schema.SUPPLIER_MIX) else ()
    return find_header(
        sheet,
        lambda text: (
            name_key(text) in keys
            or text in headed
            or any(likeness(column, text) for column in _usual(table.spec.columns))
        ),
    )


def _usual(columns: Sequence[Column]) -> list[Column]:
    """Those that a table is found by. A date and a supplier stand in many a title block."""
    return [column for column in columns if column.since == 1]


def guess_mapping(
    sheet: Sheet,
    header: Header,
    table: Table,
    stated: dict[int, int | None] | None = None,
    piles: PileNames | None = None,
) -> Mapping:
    stated, weighing = stated or {}, Weighing(None)
    if piles and table.spec is SORTING_RECORDS and (across := _with_piles_across(sheet, header, table, stated, piles)):
        return across
    if piles and table.spec is schema.SUPPLIER_MIX and (across := _mix_across(sheet, header, table, stated, piles)):
        return across
    picked, later = frozenset(stated), [index for index, ours in enumerate(table.columns) if ours.since > 1]
    if table.spec is schema.BATCHES and (weight := table.index(schema.WEIGHT)) not in stated:
        weighing = guess_weighing(sheet, header, [each for each in range(sheet.width) if each not in stated.values()])
        stated = stated | {weight: weighing.column}
    taken = {weighing.tare, *weighing.months}
    columns = _guess_columns(sheet, header, table, dict.fromkeys(later) | stated, taken)
    mapping = Mapping(header, columns, tare=weighing.tare, months=weighing.months, chosen=picked)
    return with_later_columns(sheet, table, mapping, [index for index in later if index not in stated])


def _with_piles_across(
    sheet: Sheet, header: Header, table: Table, stated: dict[int, int | None], names: PileNames
) -> Mapping | None:
    category, weight = table.index(schema.CATEGORY), table.index(PILE_WEIGHT)
    if stated.get(category) is not None or not (known := known_piles(sheet, header, names)):
        return None
    taken: set[int | None] = {each.column for each in known}
    ticket = ticket_column(sheet, header, {*taken, *stated.values()})
    columns = _guess_columns(sheet, header, table, stated | {category: None, weight: None}, {*taken, ticket})
    weights = weights_among(known, column_titles(sheet, header))
    piles = sorted([*weights, *unknown_piles(sheet, header, names, {*taken, *columns})])
    return Mapping(header, columns, chosen=frozenset(stated), piles=tuple(piles), ticket=ticket)


def _mix_across(
    sheet: Sheet, header: Header, table: Table, stated: dict[int, int | None], names: PileNames
) -> Mapping | None:
    """With a column for each pile, or else for each supplier."""
    if any(same_header(schema.SHARE, text) for parts in header_parts(sheet, header) for text in parts[-1:]):
        return None
    for heading, known in ((schema.CATEGORY, known_piles), (schema.SUPPLIER, known_suppliers)):
        across = dict.fromkeys(map(table.index, (heading, schema.SHARE)))
        if all(stated.get(index) is None for index in across) and (found := known(sheet, header, names)):
            columns = _guess_columns(sheet, header, table, stated | across, {each.column for each in found})
            shares = shares_among(found, column_titles(sheet, header))
            return Mapping(header, columns, chosen=frozenset(stated), piles=tuple(shares), heading=heading)
    return None


def with_later_columns(sheet: Sheet, table: Table, mapping: Mapping, wanted: Sequence[int]) -> Mapping:
    """Find the columns of a later format, leaving the others as they are. A date may name its batch as well."""
    columns, parts = list(mapping.columns), header_parts(sheet, mapping.header)
    shared = {
        theirs for ours, theirs in zip(table.columns, columns, strict=True) if ours in (schema.BATCH, schema.NOTE)
    }
    for index in wanted:
        ours, taken = table.columns[index], {*columns, mapping.tare, *mapping.months} - shared
        scores = {
            column: later_likeness(ours, parts[column], sample_of(sheet, mapping.header, column))
            for column in range(sheet.width)
            if column not in taken
        }
        best = [column for column, score in scores.items() if score and score == max(scores.values())]
        columns[index] = best[0] if best and (len(best) == 1 or not ours.is_number) else None
    return replace(mapping, columns=tuple(columns))


def sample_of(sheet: Sheet, header: Header, column: int) -> list[Raw]:
    rows = sheet.rows[header.end : header.end + _SAMPLE_ROWS]
    return [cell for cells in rows if not is_empty(cell := cells[column])]


def _guess_columns(
    sheet: Sheet, header: Header, table: Table, stated: dict[int, int | None], taken: set[int | None]
) -> tuple[int | None, ...]:
    """Exact headers first, then known words. A number that could be either of two columns is left open."""
    parts, titles = header_parts(sheet, header), column_titles(sheet, header)
    sample = [sample_of(sheet, header, column) for column in range(sheet.width)]
    numeric = [column for column, cells in enumerate(sample) if cells and sum(map(is_number, cells)) * 2 >= len(cells)]
    fixed = len(table.spec.columns)
    chosen = [stated.get(index) for index in range(len(table.columns))]
    unstated = [(index, ours) for index, ours in enumerate(table.columns) if index not in stated]
    for index, ours in unstated:
        exact = [
            column
            for column in range(sheet.width)
            if column not in chosen and is_exact(ours, parts[column], index < fixed)
        ]
        chosen[index] = exact[0] if len(exact) == 1 or (exact and not ours.is_number) else None
    for index, ours in sorted(unstated, key=lambda each: not each[1].is_number):
        if chosen[index] is None and index < fixed:
            free = [column for column in range(sheet.width) if column not in chosen and column not in taken]
            chosen[index] = likeliest(ours, free, titles, sample, numeric)
    if table.spec is PERIODS and chosen[1] is None and 0 not in stated and chosen[0] is not None:
        # A list of last days needs no names, since each can be called by its date.
        chosen[1] = chosen[0] if likeness(ENDS_ON, titles[chosen[0]]) else None
    if table.spec is schema.PRICES and all(column is None for column in chosen[fixed:]):
        # A supplier's list has one price, which holds for every product.
        prices = [column for column in numeric if column not in chosen and is_price(titles[column])]
        chosen[fixed:] = [prices[0] if len(prices) == 1 else None] * len(table.across)
    return tuple(chosen)


def column_named(sheet: Sheet, header: Header, name: str) -> int:
    """The column with this header, letter or number."""
    key, titles = name_key(name), column_titles(sheet, header)
    whole = [column for column, title in enumerate(titles) if name_key(title) == key]
    found = whole or [column for column, parts in enumerate(header_parts(sheet, header)) if key in map(name_key, parts)]
    if len(found) > 1:
        letters = listed([column_letters(column) for column in found])
        raise InputError(
            say(
                "{sheet}: the columns {letters} are all headed {header}. Give the letter instead.",
                sheet=sheet.name,
                letters=letters,
                header=quoted(name),
            )
        )
    short = key.removeprefix("column")
    if not found and short.isascii() and len(short) <= 3 and (short.isalpha() or short.isdigit()):
        found = [
            column
            for column in [int(short) - 1 if short.isdigit() else column_number(short)]
            if 0 <= column < sheet.width
        ]
    if not found:
        raise InputError(
            say(
                "{sheet} has no column {header}. Its columns are {headers}.",
                sheet=sheet.name,
                header=quoted(name),
                headers=listed([quoted(title) for title in titles], 40),
            )
        )
    return found[0]
