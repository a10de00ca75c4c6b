"""A study's tables from arrays."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.tables.cells import Row
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def numbered(noun: str, count: int) -> tuple[str, ...]:
    return tuple(f"{noun} {number + 1}" for number in range(count))


def padded(column: NDArray[np.float64], before: int, after: int) -> NDArray[np.float64]:
    return np.pad(column[:, None], ((0, 0), (before, after)), constant_values=np.nan)


def table_from(spec: TableSpec, names: Sequence[Row], grid: NDArray[Any], across: tuple[str, ...] = ()) -> Table:
    rows = (
        (*name, *(None if math.isnan(cell) else cell for cell in cells))
        for name, cells in zip(names, grid.tolist(), strict=True)
    )
    return Table(spec, tuple(row + (None,) * (len(spec.columns) - len(row)) for row in rows), across)
