"""One immutable table of cells."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from clothing_gui.language.messages import say
from clothing_gui.study.tables.cells import Cell, Key, Row, Unmeasured, name_key, same_cell, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec

Position = tuple[int, int]
VALUE_COLUMN = 1  # of Settings


@dataclass(frozen=True, eq=False)
class Table:
    """Rows and columns that follow another table stand in its order; strays come after them."""

    spec: TableSpec
    rows: tuple[Row, ...] = ()
    across: tuple[str, ...] = ()  # the product or material columns

    def __len__(self) -> int:
        return len(self.rows)

    def __reduce__(self) -> tuple[type["Table"], tuple[object, ...]]:
        """Without the cached columns, whose copies would not be the schema's own."""
        return Table, (self.spec, self.rows, self.across)

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        value = self.spec.value
        return self.spec.columns + tuple(
            replace(value, header=name, is_named_by_planner=True) for name in self.across if value
        )

    def column_at(self, row: int, column: int) -> Column:
        """The definition that governs one cell."""
        if self.spec is SETTINGS and column == VALUE_COLUMN:
            return ALL_SETTINGS[row]
        return self.columns[column]

    def index(self, column: Column) -> int:
        return self.spec.columns.index(column)

    def across_index(self, place: int) -> int:
        """The column of the product or material that has this place in its own table."""
        return len(self.spec.columns) + place

    def cells(self, column: Column) -> list[Cell]:
        index = self.index(column)
        return [row[index] for row in self.rows]

    def names(self) -> list[str]:
        """Each row's own name, without the method that it belongs to."""
        return [text_of(row[self.spec.key_width - 1]) for row in self.rows]

    def row_label(self, row: int) -> str:
        names = map(text_of, self.rows[row][: self.spec.key_width])
        return " / ".join(filter(None, names)) or say("row {number}", number=row + 1)

    def keys(self) -> tuple[Key, ...]:
        return _keys(self)

    def numbers(self, column: Column, blank: float = 0.0) -> NDArray[np.float64]:
        numbers = _numbers(self, self.index(column))
        return np.where(np.isnan(numbers), blank, numbers)

    def grid(self) -> NDArray[np.float64]:
        """The product or material columns, read-only, with NaN where there is no number."""
        return _grid(self)

    def unmeasured_counts(self) -> Counter[str]:
        return _unmeasured_counts(self) if self.rows else Counter()

    def with_rows(self, rows: Iterable[Row]) -> "Table":
        return replace(self, rows=tuple(rows))

    def with_cells(self, changes: Mapping[Position, Cell]) -> "Table":
        edited: dict[int, list[Cell]] = {}
        for (row, column), cell in changes.items():
            if row not in edited:
                edited[row] = list(self.rows[row])
            edited[row][column] = cell
        rows = list(self.rows)
        for row, cells in edited.items():
            rows[row] = tuple(cells)
        return self.with_rows(rows)

    def same_as(self, other: "Table") -> bool:
        return self is other or (
            (self.across, self.rows) == (other.across, other.rows)
            and all(
                mine is theirs or all(map(same_cell, mine, theirs))
                for mine, theirs in zip(self.rows, other.rows, strict=True)
            )
        )


def key_of(cells: Row) -> Key:
    return tuple(map(name_key, cells))


# Cached beside the tables, not on them, so that the undo history holds cells alone.
@lru_cache(maxsize=40)
def _keys(table: Table) -> tuple[Key, ...]:
    names = ([name_key(row[column]) for row in table.rows] for column in range(table.spec.key_width))
    return tuple(zip(*names, strict=True))


@lru_cache(maxsize=48)
def _numbers(table: Table, column: int) -> NDArray[np.float64]:
    return np.array([cell if isinstance(cell := row[column], float) else np.nan for row in table.rows], dtype=float)


@lru_cache(maxsize=24)
def _grid(table: Table) -> NDArray[np.float64]:
    first, blank = len(table.spec.columns), np.nan
    cells = [cell if isinstance(cell, float) else blank for row in table.rows for cell in row[first:]]
    grid = np.array(cells, dtype=float).reshape(len(table), len(table.across))
    grid.flags.writeable = False
    return grid


@lru_cache(maxsize=40)
def _unmeasured_counts(table: Table) -> Counter[str]:
    kinds = Counter(map(type, chain.from_iterable(table.rows)))
    return Counter({kind.provenance: count for kind, count in kinds.items() if issubclass(kind, Unmeasured)})
