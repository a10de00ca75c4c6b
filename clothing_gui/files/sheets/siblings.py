"""Other sheets of a workbook that have the same headers, as when each month has a sheet."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Book, Sheet
from clothing_gui.files.sheets.layout import Header, column_titles, filled
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.tables.cells import Key, name_key


@dataclass(frozen=True)
class Sibling:
    sheet: Sheet
    header: Header
    columns: list[int | None]  # its column for each of the first sheet's


def find_siblings(
    book: Book, names: Iterable[str], sheet: Sheet, header: Header, needed: Iterable[int]
) -> Iterator[Sibling]:
    """Those that have the `needed` columns and most of the others, in any order, and some rows under them."""
    titles, needed = _keys(sheet, header), list(needed)
    named = [column for column, (title,) in enumerate(titles) if title]
    for name in names if named else ():
        with suppress(InputError):  # a sheet that cannot be read is no use either
            other = book.load(name)
            for row in range(min(len(other.rows) - header.height, ROWS_AROUND_A_TABLE)):
                found = Header(row, header.height)
                columns = match_by_name(titles, _keys(other, found))
                shared = sum(columns[column] is not None for column in named)
                if shared * 3 >= len(named) * 2 and None not in (columns[column] for column in needed):
                    if any(map(filled, other.rows[found.end :])):
                        yield Sibling(other, found, columns)
                    break


def _keys(sheet: Sheet, header: Header) -> list[Key]:
    return [(name_key(title),) for title in column_titles(sheet, header, unnamed=False)]
