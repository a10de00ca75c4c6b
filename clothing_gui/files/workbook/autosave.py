"""A quick private copy of unsaved work. JSON, since a large workbook takes seconds to write."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clothing_gui.files.saving import replacing
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import PROVENANCES, Cell, Unmeasured
from clothing_gui.study.tables.schema import ALL_TABLES
from clothing_gui.study.tables.table import Table

_ROWS_AT_ONCE = 2_000  # encoding holds the interpreter, and so the window


@dataclass(frozen=True)
class Origin:
    """The file that a study came from, as it was when last read or written."""

    path: Path
    stamp: tuple[int, int] | None
    extras: tuple[str, ...] = ()  # the planner's own work in it, which saving would drop


def write_autosave(path: Path, study: Study, origin: Origin | None) -> None:
    """One JSON value to a line: the origin, then pieces of tables."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as stream:
        stream.write(_line(origin and [str(origin.path), origin.stamp, origin.extras]))
        for table in study:
            for first in range(0, max(len(table), 1), _ROWS_AT_ONCE):
                rows: Any = table.rows[first : first + _ROWS_AT_ONCE]
                if table.unmeasured_counts():
                    rows = [
                        [[cell.provenance, cell] if isinstance(cell, Unmeasured) else cell for cell in row]
                        for row in rows
                    ]
                stream.write(_line([table.spec.title, table.across, rows]))


def read_autosave(path: Path) -> tuple[Study, Origin | None]:
    """Raises `ValueError` for a file that is not a whole autosave."""
    specs, tables = {spec.title: spec for spec in ALL_TABLES}, dict[str, Table]()
    try:
        origin, *pieces = map(json.loads, path.read_bytes().splitlines())
        for title, across, rows in pieces:
            earlier = tables[title].rows if title in tables else ()
            tables[title] = Table(specs[title], earlier + tuple(tuple(map(_cell, row)) for row in rows), tuple(across))
        study = Study(tables[title] for title in specs)
        return study, origin and Origin(Path(origin[0]), origin[1] and tuple(origin[1]), tuple(origin[2]))
    except (KeyError, TypeError, IndexError) as error:
        raise ValueError(f"{path.name} is not an autosave") from error


def _line(value: object) -> bytes:
    return json.dumps(value).encode() + b"\n"


def _cell(stored: Any) -> Cell:
    return PROVENANCES[stored[0]](stored[1]) if isinstance(stored, list) else stored
