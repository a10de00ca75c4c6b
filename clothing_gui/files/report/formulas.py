"""The formulas behind a table's totals. They name cells only, so no text of the planner's is ever part of one."""

import math
from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_range, xl_range_abs, xl_rowcol_to_cell

from clothing_gui.analysis.finding import Format, ResultTable, Sum

Formulas = dict[tuple[int, int], str]  # by the table's own row and column


def figure(cell: object) -> float:
    """What Excel adds up for a cell."""
    return float(cell) if isinstance(cell, int | float) and math.isfinite(cell) else 0.0


def figure_columns(table: ResultTable) -> list[int]:
    return [column for column, style in enumerate(table.formats) if style is not Format.TEXT]


def sum_rows(table: ResultTable) -> dict[int, Sum]:
    last = len(table.frame) - 1
    return dict(table.sums) or ({last: Sum(range(last))} if table.has_total else {})


def totals_of(table: ResultTable, top: int, left: int) -> Formulas:
    """For a table whose first row of figures starts at that cell of the sheet."""
    rows = table.rows()
    return {
        (row, column): formula
        for row, column, formula, value in _sums(table, rows, top, left)
        # A total that the table's own figures do not give stays a number, lest it change on recalculation.
        if isinstance(stored := rows[row][column], int | float)
        and math.isclose(stored, value, rel_tol=1e-7, abs_tol=1e-6)
    }


def total_shown(rows: range, column: int) -> str:
    """Of the rows that the filter shows."""
    return f"=SUBTOTAL(109,{xl_range(rows[0], column, rows[-1], column)})"


def total_named(rows: range, column: int, name_row: int) -> str:
    """Of the rows that start with the name in that row, however they are sorted.

    SUMIF would read a name as a pattern or a comparison.
    """
    names, name = xl_range_abs(rows[0], 0, rows[-1], 0), xl_rowcol_to_cell(name_row, 0, col_abs=True)
    return f"=SUMPRODUCT(--EXACT({names},{name}),{xl_range(rows[0], column, rows[-1], column)})"


def _sums(table: ResultTable, rows: list[list[object]], top: int, left: int) -> Iterator[tuple[int, int, str, float]]:
    columns = figure_columns(table)
    for row, (added, taken) in sum_rows(table).items():
        for column in columns if added else ():
            formula = f"={_down(added, top, left + column)}" + (f"-{_down(taken, top, left + column)}" if taken else "")
            value = sum(figure(rows[at][column]) for at in added) - sum(figure(rows[at][column]) for at in taken)
            yield row, column, formula, value
    for row, cells in enumerate(rows if table.has_total_column else ()):
        first, last = columns[0], columns[-1]
        across = xl_range(top + row, left + first, top + row, left + last - 1)
        yield row, last, f"=SUM({across})", sum(map(figure, cells[first:last]))


def _down(rows: Sequence[int], top: int, column: int) -> str:
    cells: str = xl_range(top + rows[0], column, top + rows[-1], column)
    return f"SUM({cells})" if ":" in cells else cells
