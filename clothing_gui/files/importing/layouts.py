"""The other ways in which people lay out a grid such as Orders by period: turned on its side, or as a list.

Each is read as a table of its own shape, so that units, totals and dates are found as in any other.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.header_words import DUE, TAKEN
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.values import is_number, text_from
from clothing_gui.files.importing.mapping import (
    Layout,
    Mapping,
    date_likeness,
    guess_header,
    guess_mapping,
    is_price,
    likeness,
    sample_of,
)
from clothing_gui.files.importing.piles_across import PileNames
from clothing_gui.files.importing.weighing import is_money, names_a_mass
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def has_layouts(spec: TableSpec) -> bool:
    """The grids of speeds and of figures by period."""
    return spec.across is not None and spec.since > 1


def laid_out(table: Table, layout: Layout) -> Table:
    """The table that a sheet of this layout is read as."""
    if layout is Layout.OURS:
        return table
    spec = _spec_of(table.spec, layout)
    return Table(spec) if layout is Layout.LIST else Table(spec, (), tuple(table.names()))


@cache
def _spec_of(grid: TableSpec, layout: Layout) -> TableSpec:
    assert grid.across and grid.value
    across = grid.across.columns[0]
    if layout is Layout.TURNED:
        return replace(grid, columns=(across,), follows=grid.across, across=grid.follows)
    keys = (*grid.columns, *[DATE] * (grid.follows is PERIODS), across)
    columns = (*keys, grid.value)
    return replace(grid, columns=columns, key_width=len(keys), follows=None, across=None, value=None, is_log=True)


def guess_layout(sheet: Sheet, table: Table) -> Layout:
    """Of any table whose rows have one name. It is ours, unless the names that we have across run down a column."""
    if not table.across or table.spec.key_width > 1:
        return Layout.OURS
    listing = laid_out(table, Layout.LIST)
    header, own = guess_header(sheet, listing), set(map(name_key, table.names()))
    across = [name for name in table.across if name_key(name) not in own]
    down = _column_naming(sheet, header, listing.columns[-2], across)
    if down is None or _has_across(sheet, table, down):
        return Layout.OURS
    is_turned = _has_across(sheet, laid_out(table, Layout.TURNED), down)
    is_named = _column_naming(sheet, header, table.columns[0], table.names()) is not None
    is_dated = DATE in listing.columns and bool(_date_columns(sheet, header))
    return Layout.LIST if (is_named or is_dated) and not is_turned else Layout.TURNED


def guess_laid_out(
    sheet: Sheet, header: Header, table: Table, layout: Layout, stated: dict[int, int | None], piles: PileNames
) -> Mapping:
    """`stated` are columns of the table as it is laid out."""
    theirs, found = laid_out(table, layout), {}
    if layout is Layout.LIST:
        found = dict(enumerate(_list_columns(sheet, header, table)))
    elif layout is Layout.TURNED:
        down = _column_naming(sheet, header, theirs.columns[0], table.across)
        found = {} if down is None else {0: down}
    return replace(guess_mapping(sheet, header, theirs, found | stated, piles), layout=layout)


def _has_across(sheet: Sheet, table: Table, down: int) -> bool:
    """A row of a list can pass for a header, but only by its name in the column `down`."""
    titles = column_titles(sheet, guess_header(sheet, table))
    across = [name_key(name) for name in table.across]
    return any(
        name_key(title.partition("(")[0]) in across for column, title in enumerate(titles) if column != down
    ) and not any(name_key(title) in map(name_key, table.names()) for title in titles)


def _list_columns(sheet: Sheet, header: Header, grid: Table) -> list[int | None]:
    *keys, across, value = laid_out(grid, Layout.LIST).columns
    found = [_column_naming(sheet, header, keys[0], grid.names())]
    if DATE in keys:
        found.append(None if found[0] is not None else _due_column(sheet, header))
    found.append(_column_naming(sheet, header, across, grid.across))
    return [*found, _figure_column(sheet, header, value, found)]


def _column_naming(sheet: Sheet, header: Header, ours: Column, known: Sequence[str]) -> int | None:
    """Most of its cells are known names. Under a telling header one will do, and names that are numbers need that."""
    keys, scores = set(map(name_key, known)), {}
    for column, title in enumerate(column_titles(sheet, header)):
        cells = sample_of(sheet, header, column)
        named = [cell for cell in cells if name_key(text_from(cell)) in keys]
        is_telling = likeness(ours, title) > 0
        if named and (is_telling or (_are_most(named, cells) and not all(map(is_number, named)))):
            scores[column] = len(named), is_telling
    return max(scores, key=scores.__getitem__, default=None)


def _date_columns(sheet: Sheet, header: Header) -> dict[int, str]:
    """With their headers."""
    return {
        column: title
        for column, title in enumerate(column_titles(sheet, header))
        if date_likeness(DUE.appears_in(title) or likeness(DATE, title) > 0, sample_of(sheet, header, column))
    }


def _due_column(sheet: Sheet, header: Header) -> int | None:
    """An order book has the day on which each order was taken too."""
    dated = _date_columns(sheet, header)
    due = [column for column, title in dated.items() if DUE.appears_in(title)]
    return _only(due or [column for column, title in dated.items() if not TAKEN.appears_in(title)])


def _figure_column(sheet: Sheet, header: Header, ours: Column, taken: Collection[int | None]) -> int | None:
    """Where two could be meant, such as the kg ordered and the kg still open, it is left to be asked."""
    free = {
        column: title
        for column, title in enumerate(column_titles(sheet, header))
        if column not in taken and not vocabulary.NUMBERING.stands_in(title)
    }
    if ours.unit == "h":
        return _only([column for column, title in free.items() if likeness(ours, title)])
    samples = {column: sample_of(sheet, header, column) for column in free}
    figures = {
        column: free[column] for column, cells in samples.items() if _are_most([*filter(is_number, cells)], cells)
    }
    if ours.unit == "¤/kg":
        return _only([column for column, title in figures.items() if is_price(title)])
    amounts = [column for column, title in figures.items() if not is_money(title)]
    masses = [column for column in amounts if names_a_mass(figures[column])]
    is_of_one = any(words.stands_in(figures[each]) for each in masses for words in (names.PACKS, vocabulary.UNIT))
    return _only(masses if masses and not is_of_one else amounts)


def _are_most(some: Sequence[Raw], cells: Sequence[Raw]) -> bool:
    return 2 * len(some) > len(cells)


def _only(columns: Sequence[int]) -> int | None:
    return columns[0] if len(columns) == 1 else None
