"""The rows of an order book that are no open orders. Since a product has many rows, each would be added in."""

from collections.abc import Collection, Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.importing.reversals import possible_reversals
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.body import Body
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted

_ALL = vocabulary.Words("all alle tous todos 全部 すべて 모두")


def drop_cancelled_and_subtotals(sheet: Sheet, body: Body, name: int | None) -> None:
    """A subtotal that repeats its product's name, in the column `name`, looks like any row to the search for sums."""
    rows = body.kept_rows()
    cancelled = [rows[place] for place in possible_reversals([None] * len(rows), [sheet.rows[row] for row in rows])]
    for row in cancelled:
        body.note([row], say("This row is marked as void or reversed."), is_left_out=True, is_doubt=True)
    named = {row: sheet.rows[row] for row in rows if name is not None and not is_empty(sheet.rows[row][name])}
    texts = {cell for cells in named.values() for at, cell in enumerate(cells) if isinstance(cell, str) and at != name}
    labels = set(filter(_says_total, texts))
    subtotals = [
        row for row, cells in named.items() if any(cell in labels for at, cell in enumerate(cells) if at != name)
    ]
    if subtotals:
        fact = say_counted(
            "{count} row says {label}, so it is taken for a subtotal.",
            "{count} rows say {label}, so they are taken for subtotals.",
            len(subtotals),
            label=quoted(min(labels)),
        )
        body.note(subtotals, fact, is_left_out=True, is_doubt=True)
    dropped = {*cancelled, *subtotals}
    body.rows = [row for row in body.rows if row not in dropped]


def _says_total(text: str) -> bool:
    return vocabulary.TOTAL.equals(text) or (text.startswith("(") and _ALL.equals(text))


def doubt_copies(around: Surroundings, body: Body) -> None:
    """Equal orders are common, so only a book that numbers them can show a copy."""
    rows = {row: list(around.sheet.rows[row]) for row in body.kept_rows()}
    unused = [column for column in range(around.sheet.width) if column not in around.taken]
    for column in [column for column in unused if _counts_lines(rows.values(), column)]:
        for cells in rows.values():
            cells[column] = ""
    firsts: dict[tuple[Raw, ...], int] = {}
    copies = [row for row, cells in rows.items() if firsts.setdefault(tuple(cells), row) != row]
    if copies and any(_numbers_them(firsts, column) for column in unused):
        fact = say_counted(
            "This row repeats an earlier one, so it may be a copy.",
            "{count} rows repeat earlier ones, so they may be copies.",
            len(copies),
        )
        body.note(copies, fact, is_left_out=False, is_doubt=True)


def _counts_lines(rows: Collection[Sequence[Raw]], column: int) -> bool:
    """A copy gets its own line number."""
    return all(text_from(cells[column]).strip(" .") == str(line) for line, cells in enumerate(rows, 1))


def _numbers_them(rows: Collection[Sequence[Raw]], column: int) -> bool:
    numbers = {text for cells in rows if any(map(str.isdigit, text := text_from(cells[column])))}
    return 2 * len(numbers) > len(rows)
