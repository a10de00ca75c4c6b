"""How wide a sheet's columns must be, in characters."""

from collections.abc import Sequence

from clothing_gui.analysis.finding import ResultTable
from clothing_gui.files.report.blocks import Halves, Listing, Page, Table
from clothing_gui.language.wrapping import text_width

PORTRAIT_WIDTH = 98
_WIDEST_COLUMN, _WIDEST_IN_A_HALF = 46, 36
_WIDEST_HEADER_WORD, _WIDEST_CHINESE = 18, 10  # a longer one wraps, and Chinese can wrap anywhere
_GUTTER = 2


def column_widths(page: Page) -> list[float]:
    """Wide enough for every table on the page, and together no narrower than the paper."""
    if halves := next((block for block in page.blocks if isinstance(block, Halves)), None):
        left, right = (_fitting(side, 8, 2, _WIDEST_IN_A_HALF) for side in (halves.left, halves.right))
        return [*left, _GUTTER, *right] if left else _filling(right)
    tables = [block.table for block in page.blocks if isinstance(block, Table | Listing)]
    tables += [block.totals for block in page.blocks if isinstance(block, Listing) and block.totals]
    return _filling(_fitting(tables, 11, 3, _WIDEST_COLUMN) or [11.0, 11.0])


def _fitting(tables: Sequence[ResultTable], least: float, margin: int, most: int) -> list[float]:
    widths = [least] * max((len(table.formats) for table in tables), default=0)
    for table in tables:
        rows = table.rows()
        rows = rows[:: len(rows) // 1_000 + 1] + rows[-1:]
        for column, (header, style) in enumerate(zip(table.headers, table.formats, strict=True)):
            words = map(_unwrapped_width, header.split())
            longest = max([*words, *(text_width(style.show(cells[column])) for cells in rows)], default=0)
            widths[column] = min(max(widths[column], longest + margin), most)
    return widths


def _unwrapped_width(word: str) -> float:
    width = text_width(word)
    return min(width, _WIDEST_CHINESE if width > 1.3 * len(word) else _WIDEST_HEADER_WORD)


def _filling(widths: list[float]) -> list[float]:
    spare = max(PORTRAIT_WIDTH - sum(widths), 0) / len(widths)
    return [round(width + spare) for width in widths]
