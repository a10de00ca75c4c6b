"""What every reader returns, and the limits that all of them keep."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field

from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.cells import Unreadable

Raw = str | float | int | bool | dt.date | dt.time | dt.timedelta  # "" is an empty cell
Span = tuple[tuple[int, int], tuple[int, int]]

MOST_FILE_BYTES = 50 * 2**20
MOST_UNPACKED_BYTES = 500 * 2**20
MOST_ROWS = 200_000
ROWS_AROUND_A_TABLE = 50  # titles, headers and footnotes
EXCEL_ERROR = Fault("{subject} is an Excel error. Correct the formula, or type the value.")
_MOST_SPARSE_AREA = 6_000_000
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_SUMMARY = re.compile(
    r"(?:(?P<sum>SUM\(|SUBTOTAL\((?:9|109),)|(?:AVERAGE|MEDIAN|MIN|MAX|COUNTA?)\(|SUBTOTAL\(\d+,)"
    rf"(?P<cells>{_CELL}(?:[:,]{_CELL})+|\w*\[[^\[\]@]*\])\)|(?P<added>{_CELL}(?:\+{_CELL})+)"
)

# For a column and a test of number formats, the format of each row that passes it.
FormatFinder = Callable[[int, Callable[[str], bool]], dict[int, str]]


def no_formats(column: int, is_wanted: Callable[[str], bool]) -> dict[int, str]:
    return {}


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    rows: Sequence[Sequence[Raw]]  # a rectangle whose first cell is A1
    merged: Sequence[Span] = ()
    formula_columns: frozenset[int] = frozenset()
    formats: FormatFinder = no_formats
    summaries: Mapping[tuple[int, int], bool] = field(default_factory=dict)  # formulas over their column: is it a sum?
    hidden_rows: frozenset[int] = frozenset()
    is_filtered: bool = False
    struck: Set[tuple[int, int]] = frozenset()  # the cells that are struck through
    has_short_header: bool = False  # by one cell, with nothing to show which

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """Such as `Batches!B3`."""
        if row is None:
            return self.name
        if column is None:
            return say("{sheet}, row {row}", sheet=self.name, row=row + 1)
        return f"{self.name}!{cell_name(row, column)}"


@dataclass(frozen=True, eq=False)
class Book:
    sheet_names: Sequence[str]  # visible sheets first
    load: Callable[[str], Sheet]
    extras: Sequence[str] = ()  # what a saved study would not keep, such as "charts", not yet translated
    encoding: str | None = None  # of a text file
    encoding_is_guess: bool = False
    properties: Mapping[str, str] = field(default_factory=dict)  # the custom ones of an .xlsx file


@dataclass
class Survey:
    """What a cheap first pass over a sheet finds, before any memory is spent on its cells."""

    name: str
    filled: int = 0
    lowest: tuple[int, int] = (0, 0)
    rightmost: tuple[int, int] = (0, 0)
    faults: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    formula_columns: set[int] = field(default_factory=set)
    summaries: dict[tuple[int, int], bool] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    is_filtered: bool = False
    formats: FormatFinder = no_formats
    struck: set[tuple[int, int]] = field(default_factory=set)
    merged: list[Span] = field(default_factory=list)

    def note_cell(self, row: int, column: int) -> None:
        if row > self.lowest[0]:
            self.lowest = (row, column)
        if column > self.rightmost[1]:
            self.rightmost = (row, column)

    def note_error(self, row: int, column: int, text: str) -> None:
        self.faults[row, column] = Unreadable(text, EXCEL_ERROR)

    def note_formula(self, row: int, column: int, formula: str) -> None:
        """`formula` is in Excel's notation, without its equals sign."""
        self.formula_columns.add(column)
        found = _SUMMARY.fullmatch(formula)
        letters = set(re.findall(r"([A-Z]+)\$?\d", found["cells"] or found["added"])) if found else None
        if found and letters is not None and letters <= {column_letters(column)}:
            self.summaries[row, column] = bool(found["added"] or found["sum"])

    def check_size(self) -> None:
        height, width = self.lowest[0] + 1, self.rightmost[1] + 1
        if height > MOST_ROWS + ROWS_AROUND_A_TABLE:
            raise InputError(
                say(
                    "{cell}: the sheet goes past the limit of {most} rows. "
                    "Delete that cell if it is a stray, or split the file.",
                    cell=f"{self.name}!{cell_name(*self.lowest)}",
                    most=f"{MOST_ROWS:,}",
                )
            )
        if height * width > max(_MOST_SPARSE_AREA, 3 * self.filled):
            raise InputError(
                say(
                    "{cell}: this far-away cell stretches the sheet to {height} rows by {width} columns, "
                    "which is over the size limit. Delete it.",
                    cell=f"{self.name}!{cell_name(*self.rightmost)}",
                    height=f"{height:,}",
                    width=f"{width:,}",
                )
            )

    def sheet(self, rows: list[list[Raw]]) -> Sheet:
        """The sheet of these rows, made rectangular, with the faults that their reader left blank."""
        rows += [[] for _ in range(len(rows), max((row + 1 for row, _ in self.faults), default=0))]
        width = max(max(map(len, rows), default=0), max((column + 1 for _, column in self.faults), default=0))
        for cells in rows:
            if len(cells) < width:
                cells.extend([""] * (width - len(cells)))
        for (row, column), fault in self.faults.items():
            rows[row][column] = fault
        hidden = frozenset(self.hidden_rows)
        return Sheet(
            self.name,
            rows,
            self.merged,
            frozenset(self.formula_columns),
            self.formats,
            self.summaries,
            hidden,
            self.is_filtered,
            self.struck,
        )


def column_letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def formats_by_style(
    codes: Sequence[str],
    styles_in: Callable[[int], Iterable[tuple[int, int]]],
    may_use: Callable[[frozenset[int]], bool] = bool,
) -> FormatFinder:
    """From each style's number format, and a column's rows with their styles, which are fetched only if need be."""

    def find(column: int, is_wanted: Callable[[str], bool]) -> dict[int, str]:
        passing = set(filter(is_wanted, set(codes)))
        wanted = {style: code for style, code in enumerate(codes) if code in passing}
        if not (wanted and may_use(frozenset(wanted))):
            return {}
        return {row: wanted[style] for row, style in styles_in(column) if style in wanted}

    return find
