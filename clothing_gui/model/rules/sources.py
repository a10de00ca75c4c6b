"""The cells of a study that a limit's amounts come from."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema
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
        """What each amount is the limit of."""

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
