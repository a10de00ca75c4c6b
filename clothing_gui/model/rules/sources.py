"""The cells of a study that a limit's amounts come from."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from clothing_gui.language.messages import say
from clothing_gui.model.problem import Floats
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position


class CellChange(NamedTuple):
    table: TableSpec
    position: Position
    value: Cell


class Source(Protocol):
    def amounts(self, study: Study, blank: float) -> Floats: ...

    def names(self, study: Study) -> Sequence[str]:
        """The items that it is the limit of."""

    def cells(self, study: Study) -> Sequence[Cell]: ...

    def change(self, study: Study, index: int, amount: float) -> CellChange:
        """What to enter, and where, for one amount to become this."""


@dataclass(frozen=True)
class InSetting:
    """One amount for the whole plant."""

    setting: Column

    def amounts(self, study: Study, blank: float) -> Floats:
        amount = study.optional_number(self.setting)
        return np.array([blank if amount is None else amount])

    def names(self, study: Study) -> Sequence[str]:
        return [self.setting.name]

    def cells(self, study: Study) -> Sequence[Cell]:
        return [study.setting(self.setting)]

    def change(self, study: Study, index: int, amount: float) -> CellChange:
        return CellChange(schema.SETTINGS, setting_position(self.setting), amount)


@dataclass(frozen=True)
class InColumn:
    """An amount for each row of a table that all methods share."""

    table: TableSpec
    column: Column

    def amounts(self, study: Study, blank: float) -> Floats:
        return study[self.table].numbers(self.column, blank)

    def names(self, study: Study) -> Sequence[str]:
        return study[self.table].names()

    def cells(self, study: Study) -> Sequence[Cell]:
        return study[self.table].cells(self.column)

    def change(self, study: Study, index: int, amount: float) -> CellChange:
        return CellChange(self.table, (index, study[self.table].index(self.column)), amount)


@dataclass(frozen=True)
class ByPeriod:
    """An amount for each item in each period. A blank there is the item's usual figure."""

    table: TableSpec
    usual: Column

    @cached_property
    def _usual(self) -> InColumn:
        assert self.table.across
        return InColumn(self.table.across, self.usual)

    def amounts(self, study: Study, blank: float) -> Floats:
        usual, table = self._usual.amounts(study, blank), study[self.table]
        return np.where(np.isnan(table.grid()), usual, table.grid()).ravel() if table.rows else usual

    def names(self, study: Study) -> Sequence[str]:
        return self._usual.names(study)

    def cells(self, study: Study) -> Sequence[Cell]:
        return [*self._usual.cells(study), *(cell for row in study[self.table].rows for cell in row)]

    def is_given(self, study: Study, index: int) -> bool:
        """Whether that amount is its period's own."""
        return bool(study[self.table].rows) and not math.isnan(study[self.table].grid().flat[index])

    def shift(self, study: Study, item: int, by: float) -> Iterator[CellChange]:
        """What to enter, and where, for an item's amount to move by as much in every period."""
        table = study[self.table]
        yield self._usual.change(study, item, max(float(self._usual.amounts(study, 0.0)[item]) + by, 0.0))
        for period, own in enumerate(table.grid()[:, item].tolist()):
            if not math.isnan(own):
                yield CellChange(self.table, (period, table.across_index(item)), max(own + by, 0.0))

    def change(self, study: Study, index: int, amount: float) -> CellChange:
        table = study[self.table]
        if not table.rows:
            return self._usual.change(study, index, amount)
        period, item = divmod(index, len(table.across))
        return CellChange(self.table, (period, table.across_index(item)), amount)


def period_names(study: Study) -> tuple[str, ...]:
    return tuple(study[plant_schema.PERIODS].names()) or (say("Whole plan"),)
