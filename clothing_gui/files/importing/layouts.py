"""The other ways in which people lay out a grid such as Orders by period: turned on its side, or as a list.

Each is read as a table of its own shape, so that units, totals and dates are found as in any other.
"""

from dataclasses import replace
from functools import cache

from clothing_gui.files.importing.mapping import Layout
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table

ADDING_UP = ("kg", "h")  # units in which two figures for one cell mean their sum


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
