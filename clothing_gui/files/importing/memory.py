"""Remember how a file's columns were mapped, for the next file with the same headers."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.importing.layouts import laid_out
from clothing_gui.files.importing.mapping import Layout, Mapping, Mode, with_later_columns
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Sheet, column_letters
from clothing_gui.files.saving import replacing
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.table import Table

_MOST_REMEMBERED = 100


class MappingMemory:
    def __init__(self, path: Path) -> None:
        self._path = path

    def remember(self, sheet: Sheet, table: Table, mapping: Mapping, mode: Mode | None = None) -> None:
        if not mapping.header.height:
            return
        table = laid_out(table, mapping.layout)
        entry = {
            "table": table.spec.title,
            "headers": _headers(sheet, mapping.header),
            "height": mapping.header.height,
            "columns": dict(zip((column.header for column in table.columns), mapping.columns, strict=True)),
            "unit": mapping.unit,
            "decimal_mark": mapping.decimal_mark,
            "filters": mapping.filters,
            "tare": mapping.tare,
            "months": mapping.months,
            "date_order": mapping.date_order,
            "layout": mapping.layout,
            "mode": mode,
        }
        others = [
            each
            for each in self._entries()
            if (each.get("table"), each.get("headers")) != (entry["table"], entry["headers"])
        ]
        with suppress(OSError):  # a convenience is not worth an error
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(self._path) as stream:
                stream.write(json.dumps([entry, *others][:_MOST_REMEMBERED]).encode())

    def recall(self, sheet: Sheet, table: Table) -> Mapping | None:
        return _mapping(found[0], sheet, found[1], table) if (found := self._entry_for(sheet, table)) else None

    def recall_mode(self, sheet: Sheet, table: Table) -> Mode | None:
        """Not Replace, which may have been meant once, and would then drop the records every week."""
        found = self._entry_for(sheet, table)
        return next((each for each in (Mode.APPEND, Mode.UPDATE) if found and each == found[0].get("mode")), None)

    def _entry_for(self, sheet: Sheet, table: Table) -> tuple[dict[str, Any], Header] | None:
        """The header may stand in another row than last time. Choices of older releases may rest on a wrong guess."""
        entries = [entry for entry in self._entries() if entry.get("table") == table.spec.title and "months" in entry]
        for row in range(min(len(sheet.rows), ROWS_AROUND_A_TABLE) if entries else 0):
            for header in (Header(row, 2), Header(row, 1)):
                headers = _headers(sheet, header)
                for entry in entries:
                    if (entry["headers"], entry["height"]) == (headers, header.height):
                        return entry, header
        return None

    def _entries(self) -> list[dict[str, Any]]:
        try:
            return list(json.loads(self._path.read_bytes()))
        except (OSError, ValueError, TypeError):
            return []


def _mapping(entry: dict[str, Any], sheet: Sheet, header: Header, table: Table) -> Mapping:
    """The columns that there was no place for at the time are looked for now."""
    layout = next((each for each in Layout if each == entry.get("layout")), Layout.OURS)
    table = laid_out(table, layout)
    columns = tuple(entry["columns"].get(column.header) for column in table.columns)
    filters = tuple((column, value) for column, value in entry["filters"])
    mapping = Mapping(
        header, columns, entry["unit"], entry["decimal_mark"], filters, entry["tare"], tuple(entry["months"])
    )
    order = next((each for each in DateOrder if each == entry.get("date_order")), None)
    newer = [
        index for index, each in enumerate(table.columns) if each.since > 1 and each.header not in entry["columns"]
    ]
    return with_later_columns(sheet, table, replace(mapping, date_order=order, layout=layout), newer)


def _headers(sheet: Sheet, header: Header) -> list[str]:
    """The same in every language."""
    titles = column_titles(sheet, header, unnamed=False)
    return [name_key(title or f"column{column_letters(column)}") for column, title in enumerate(titles)]
