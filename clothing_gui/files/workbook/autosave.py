"""A quick private copy of unsaved work. JSON, since a large workbook takes seconds to write.

There is one value to a line: the layout, the origin with its file's warnings, then pieces of tables.
"""

import datetime as dt
import json
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter
from pathlib import Path
from typing import Any

from clothing_gui.files.saving import replacing
from clothing_gui.files.workbook import migrations
from clothing_gui.files.workbook.contents import Contents
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.study import Study
from clothing_gui.study.tables.catalogue import table_titled
from clothing_gui.study.tables.cells import PROVENANCES, Cell, Row, Unmeasured
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import Table

_ROWS_AT_ONCE = 2_000  # encoding holds the interpreter, and so the window
# The layout of an autosave that states none. It describes files that exist, so it never changes.
_FIRST_LAYOUT: dict[str, Any] = {
    "version": migrations.FIRST_VERSION,
    "headers": {
        "Settings": ["Setting", "Value"],
        "Batches": ["Batch", "Weight (kg)", "Include", "Note"],
        "New materials": ["Batch"],
        "Products": ["Product", "Minimum (kg)", "Capacity (kg)", "Selling price per kg", "CO2e avoided per kg"],
        "Material prices": ["Material"],
        "Recipes": ["Material"],
        "Methods": ["Method", "Sorting cost per kg"],
        "Categories": ["Method", "Category", "Share", "Current product"],
        "Remanufacturing costs": ["Method", "Category"],
        "Yields": ["Method", "Category"],
        "Material needs": ["Method", "Category"],
        "Batch mix": ["Batch", "Method", "Category", "Share"],
        "Scenarios": [
            "Scenario",
            "Intake",
            "Processing cost",
            "Remanufacturing cost",
            "Material price",
            "Disposal cost",
            "Yield",
            "Budget",
        ],
    },
}


@dataclass(frozen=True)
class Origin:
    """The file that a study came from, as it was when last read or written."""

    path: Path
    stamp: tuple[int, int] | None
    extras: tuple[str, ...] = ()  # the planner's own work in it, which saving would drop


def write_autosave(path: Path, study: Study, origin: Origin | None) -> None:
    contents = Contents.of(study)
    headers = {
        table.spec.title: [column.header for column in table.spec.columns if column not in contents.left_out]
        for table in contents.tables(study)
    }
    layout = {"version": contents.version, "headers": headers}
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as stream:
        if layout != _FIRST_LAYOUT:
            stream.write(_line(layout))
        stream.write(_line(origin and [str(origin.path), origin.stamp, origin.extras, *study.file_warnings]))
        for table in contents.tables(study):
            stream.writelines(_pieces(table, contents))


def read_autosave(path: Path) -> tuple[Study, Origin | None]:
    """Raises `ValueError` for a file that is not a whole autosave, or is of a newer format."""
    try:
        lines = list(map(json.loads, path.read_bytes().splitlines()))
        layout = lines.pop(0) if isinstance(lines[0], dict) else _FIRST_LAYOUT
        if layout["version"] > migrations.FORMAT_VERSION:
            raise ValueError(f"{path.name} is of a newer format")
        origin, *pieces = lines
        study = Study(_study(pieces, layout["headers"]), origin[3:] if origin else ())
        source = origin and Origin(Path(origin[0]), origin[1] and tuple(origin[1]), tuple(origin[2]))
    except (KeyError, TypeError, IndexError) as error:
        raise ValueError(f"{path.name} is not an autosave") from error
    return migrations.upgraded(study, layout["version"]), source


def _pieces(table: Table, contents: Contents) -> Iterator[bytes]:
    columns, kept = contents.columns(table), [table.rows[row] for row in contents.rows(table)]
    for first in range(0, max(len(kept), 1), _ROWS_AT_ONCE):
        rows: Any = kept[first : first + _ROWS_AT_ONCE]
        if len(columns) < len(table.columns):
            rows = list(map(itemgetter(*columns), rows))
        if table.unmeasured_counts():
            rows = [[[cell.provenance, cell] if isinstance(cell, Unmeasured) else cell for cell in row] for row in rows]
        yield _line([table.spec.title, table.across, rows])


def _line(value: object) -> bytes:
    return json.dumps(value, default=lambda date: {"date": date.isoformat()}).encode() + b"\n"


def _cell(stored: Any) -> Cell:
    if isinstance(stored, dict):
        return dt.date.fromisoformat(stored["date"])
    return PROVENANCES[stored[0]](stored[1]) if isinstance(stored, list) else stored


def _study(pieces: list[Any], headers: dict[str, list[str]]) -> Study:
    rows: dict[str, list[Row]] = {title: [] for title in headers}
    across = {}
    for title, names, piece in pieces:
        across[title] = tuple(names)
        rows[title] += (tuple(map(_cell, row)) for row in piece)
    tables = [_table(title, headers[title], across[title], rows[title]) for title in headers]
    # Assembling gives a newer table its rows and columns. The saved ones are in order already.
    return assemble(tables)[0].with_tables(*tables)


def _table(title: str, headers: list[str], across: tuple[str, ...], rows: list[Row]) -> Table:
    """With the columns and settings that have been added since."""
    spec = table_titled(title)
    if spec is SETTINGS:
        saved = {row[0]: row for row in rows}
        return Table(spec, tuple(saved.get(row[0], row) for row in Study()[spec].rows))

    def widened(row: Row) -> Row:
        cells = dict(zip(headers, row, strict=False))
        return (*(cells.get(column.header, column.blank) for column in spec.columns), *row[len(headers) :])

    return Table(spec, tuple(map(widened, rows)), across)
