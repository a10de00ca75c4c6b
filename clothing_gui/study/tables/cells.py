"""The values that a cell can hold.

A cell keeps whatever was typed, so text in a number column is a problem to report, not to drop.
"""

import datetime as dt
import unicodedata
from typing import ClassVar, Self

from clothing_gui.language.messages import Fault, translatable

Cell = float | str | bool | dt.date | None
Row = tuple[Cell, ...]
Key = tuple[str, ...]

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))


class Unmeasured(float):
    """A number that the planner did not enter. Typing over it makes it an ordinary one."""

    provenance: ClassVar[str]  # as the Assumptions sheet has it
    meaning: ClassVar[str]


class Assumed(Unmeasured):
    provenance = translatable("assumed")
    meaning = translatable("Assumed, not measured. Replace it with your plant's own figure.")


class Derived(Unmeasured):
    provenance = translatable("derived")
    meaning = translatable("Derived from other figures, not measured.")


class Indicative(Unmeasured):
    provenance = translatable("indicative")
    meaning = translatable("Indicative only: a published average, not your plant's own figure.")


PROVENANCES: dict[str, type[Unmeasured]] = {kind.provenance: kind for kind in (Assumed, Derived, Indicative)}


class Unreadable(str):
    """Text that could not be read as a value, with the cause and the cure."""

    reason: Fault

    def __new__(cls, text: str, reason: Fault) -> Self:
        cell = super().__new__(cls, text)
        cell.reason = reason
        return cell

    def __getnewargs__(self) -> tuple[str, Fault]:  # type: ignore[override]
        return str(self), self.reason


class Unconverted(Unreadable):
    """A figure in a unit that is not known. It ends in a mark, or else it would be saved and read back as ours."""

    MARK = " ?"


def as_written(cell: Cell) -> str:
    """For a message that quotes it."""
    return cell.removesuffix(cell.MARK) if isinstance(cell, Unconverted) else text_of(cell)


def is_blank(cell: object) -> bool:
    return cell is None or cell == ""


def number_in(cell: Cell) -> float | None:
    return cell if isinstance(cell, float) else None


def same_cell(one: Cell, other: Cell) -> bool:
    """Equal in value and in provenance."""
    return one == other and getattr(one, "provenance", None) == getattr(other, "provenance", None)


def times(cell: Cell, factor: float, most: float = float("inf")) -> Cell:
    """Scale a number, keeping its provenance and leaving out binary noise such as 3.3000000000000003."""
    if not isinstance(cell, float):
        return cell
    return type(cell)(min(float(f"{cell * factor:.14g}"), most))


def text_of(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    return str(cell)


def name_key(name: Cell) -> str:
    """The form in which names are compared: case, width and spacing do not count."""
    text = name if isinstance(name, str) else text_of(name)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_INVISIBLE)
    return "".join(text.split()).casefold()


def unused_name(wanted: str, taken: set[str], start: int = 2) -> str:
    """`wanted`, or `wanted (2)` and so on. The result joins `taken`, a set of name keys."""
    name, number = wanted, start
    while name_key(name) in taken:
        name, number = f"{wanted} ({number})", number + 1
    taken.add(name_key(name))
    return name
