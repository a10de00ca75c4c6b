"""Recognise the rows that we saved ourselves, so that no guesswork is applied to them, whatever they are called.

Each table's seal is a digest of its headers and names, kept among the workbook's properties. It
survives a change of figures in Excel, and stops matching once rows are added among ours, moved or renamed.
"""

import hashlib
import json
from collections.abc import Iterable, Sequence

from clothing_gui.files.excel_text import storable
from clothing_gui.files.readers.sheet import MOST_ROWS, Book, Sheet
from clothing_gui.study.tables.spec import TableSpec


def seal_name(spec: TableSpec) -> str:
    return f"Rows of {spec.title}"


def seal_of(spec: TableSpec, headers: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    return f"{len(rows)} {len(headers)} {_digest([headers, *(row[: spec.key_width] for row in rows)])}"


def sealed_size(book: Book, spec: TableSpec, sheet: Sheet) -> tuple[int, int] | None:
    """The rows under the header, and the columns, that are as we saved them."""
    seal = book.properties.get(seal_name(spec), "")
    sizes = seal.split()[:2]
    if len(sizes) < 2 or not all(map(str.isdecimal, sizes)) or int(sizes[0]) > MOST_ROWS or not sheet.rows:
        return None
    count, width = map(int, sizes)
    rows = [*sheet.rows[1 : count + 1], *[[""] * sheet.width] * (count + 1 - len(sheet.rows))]
    headers = [*sheet.rows[0][:width], *[""] * min(width - sheet.width, 1_000)]
    return (count, width) if seal_of(spec, list(map(str, headers)), rows) == seal else None


def _digest(rows: Iterable[Sequence[object]]) -> str:
    text = json.dumps([[storable(str(cell or "")) for cell in row] for row in rows])
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()
