"""The immutable study. An edit makes a new one that shares the tables it left alone."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.tables import settings
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.cells import Cell, is_blank, number_in, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import BATCHES, INCLUDE, SETTINGS, WEIGHT
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import VALUE_COLUMN, Position, Table

_SETTING_ROWS = {setting.header: row for row, setting in enumerate(ALL_SETTINGS)}
_BLANK_TABLES = {spec: Table(spec) for spec in ALL_TABLES} | {
    SETTINGS: Table(SETTINGS, tuple((each.header, each.default) for each in ALL_SETTINGS))
}


def setting_position(setting: Column) -> Position:
    return _SETTING_ROWS[setting.header], VALUE_COLUMN


class Study:
    """Everything that the planner entered, valid or not."""

    def __init__(self, tables: Iterable[Table] = (), file_warnings: Iterable[str] = ()) -> None:
        self._tables = _BLANK_TABLES | {table.spec: table for table in tables}
        self.file_warnings = tuple(file_warnings)  # that its file may have been misread. A workbook does not keep them

    def __getitem__(self, spec: TableSpec) -> Table:
        return self._tables[spec]

    def __iter__(self) -> Iterator[Table]:
        return iter(self._tables.values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Study) and all(table.same_as(other[table.spec]) for table in self)

    __hash__ = None  # type: ignore[assignment]

    def with_tables(self, *tables: Table) -> "Study":
        return Study((*self, *tables), self.file_warnings)

    def with_setting(self, setting: Column, value: Cell) -> "Study":
        return self.with_tables(self[SETTINGS].with_cells({setting_position(setting): value}))

    def setting(self, setting: Column) -> Cell:
        row, column = setting_position(setting)
        cell = self[SETTINGS].rows[row][column]
        return setting.default if is_blank(cell) else cell

    def number(self, setting: Column) -> float:
        return self.optional_number(setting) or 0.0

    def optional_number(self, setting: Column) -> float | None:
        return number_in(self.setting(setting))

    def is_on(self, rule: Column) -> bool:
        return self.setting(rule) is True

    @property
    def name(self) -> str:
        return text_of(self.setting(settings.NAME))

    @property
    def currency(self) -> str:
        return text_of(self.setting(settings.CURRENCY))

    def included_batches(self) -> NDArray[np.intp]:
        """Those that are ticked, and arrive by the end of the last period."""
        return _included(self[BATCHES], self[PERIODS])

    def included_weights(self) -> NDArray[np.float64]:
        return self[BATCHES].numbers(WEIGHT)[self.included_batches()]

    def unmeasured_counts(self) -> Counter[tuple[TableSpec, str]]:
        """By table and provenance. Records are no inputs, since no plan rests on them directly."""
        return Counter(
            {
                (table.spec, provenance): count
                for table in self
                if not table.spec.is_log
                for provenance, count in table.unmeasured_counts().items()
            }
        )


@lru_cache(maxsize=8)
def _included(batches: Table, periods: Table) -> NDArray[np.intp]:
    rows = np.flatnonzero([cell is not False for cell in batches.cells(INCLUDE)])
    return rows[arrival_periods(batches, periods)[rows] < len(periods)] if periods.rows else rows
