"""What the definition of a table consists of."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from clothing_gui.language.messages import Plural, translatable, translated
from clothing_gui.study.tables.columns import Column


@dataclass(frozen=True, eq=False)
class Reference:
    """Columns, from `first` on, that name a row of another table."""

    first: int
    target: TableSpec
    owns_row: bool = True  # removing the target removes the row, and does not just clear the cell
    may_be_unlisted: bool = False  # a name that the target lacks is allowed

    @property
    def span(self) -> slice:
        return slice(self.first, self.first + self.target.key_width)


@dataclass(frozen=True)
class RowWords:
    """How a table's rows are spoken of."""

    counted: Plural
    adding: str  # the command
    new_name: str = translatable("{number}")
    as_columns: str = ""  # ends the list of columns of a table that has one for each of these rows


@dataclass(frozen=True, eq=False, repr=False)
class TableSpec:
    title: str  # of its sheet in an English workbook
    words: RowWords
    help: str
    columns: tuple[Column, ...]
    key_width: int = 1  # the leading columns that name a row
    follows: TableSpec | None = None  # one row for each of that table's rows, in its order
    across: TableSpec | None = None  # one more column for each of that table's rows
    value: Column | None = None  # what those columns hold
    references: tuple[Reference, ...] = ()
    optional: bool = False
    most_rows: int = 200_000
    since: int = 1  # the format version that brought it
    is_log: bool = False  # its rows say what happened, so two may be alike

    def __repr__(self) -> str:
        return self.title

    def __reduce__(self) -> tuple[Callable[[str], TableSpec], tuple[str]]:
        """A table is known by its identity, so a copy or a pickle of it comes back as itself."""
        from clothing_gui.study.tables.catalogue import table_titled

        return table_titled, (self.title,)

    @property
    def label(self) -> str:
        """The title in the language in use."""
        return translated(self.title)

    @property
    def names_its_rows(self) -> bool:
        """Unlike a mix or a log, whose rows are known by the names of other things."""
        return not self.is_log and all(each.span.stop != self.key_width for each in self.references)

    @property
    def master(self) -> TableSpec:
        """The table in which this one's rows are added and removed."""
        return self.follows or self
