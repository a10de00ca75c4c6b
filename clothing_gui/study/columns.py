"""What one column, or one setting, may hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property

from clothing_gui.study.cells import Cell, Unreadable, is_blank, text_of

LARGEST_NUMBER = 1e12


class Kind(Enum):
    NAME = auto()
    TEXT = auto()
    YES_NO = auto()
    NUMBER = auto()
    WHOLE = auto()
    PERCENT = auto()


@dataclass(frozen=True)
class Column:
    header: str
    kind: Kind
    help: str
    unit: str = ""  # "¤" stands for the study's currency
    required: bool = False
    default: Cell = None
    least: float = 0.0
    most: float = LARGEST_NUMBER

    @cached_property
    def is_number(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE, Kind.PERCENT)

    def label(self, currency: str) -> str:
        """The header with its unit, as the window shows it."""
        if not self.unit:
            return self.header
        name = self.header.removesuffix(f" ({self.unit})")
        if "/kg" in self.unit:
            name = name.removesuffix(" per kg")
        return f"{name} ({self.unit.replace('¤', currency)})"

    def exact_text(self, cell: Cell) -> str:
        """The cell as the planner would type it."""
        if self.kind is Kind.PERCENT and isinstance(cell, float):
            return f"{Decimal(text_of(cell)).scaleb(2):f}%"  # shifting digits adds no binary noise
        return text_of(cell)

    def fault(self, cell: Cell) -> str | None:
        """What is wrong with the cell and how to cure it, or None."""
        if isinstance(cell, float):
            return self._range_fault(cell) if self.is_number else None
        if isinstance(cell, Unreadable):
            return cell.reason
        if is_blank(cell):
            if not self.required:
                return None
            return "is blank. Enter a number, or 0." if self.is_number else "is blank. Enter a name."
        if self.kind is Kind.YES_NO:
            return None if isinstance(cell, bool) else "is neither yes nor no. Enter one of them."
        if not self.is_number:
            return None
        example = "85%" if self.kind is Kind.PERCENT else "1250.5"
        return f"is not a number. Enter one, such as {example}."

    def accepts_all(self, cells: Sequence[Cell]) -> bool:
        """A quick test of a long column. False only means that its cells need a closer look."""
        kinds = set(map(type, cells))
        if self.kind in (Kind.NAME, Kind.TEXT, Kind.YES_NO):
            usual = bool if self.kind is Kind.YES_NO else str
            return kinds <= {usual, type(None)} and (not self.required or all(cells))
        if self.kind is Kind.WHOLE or not kinds <= {float, type(None)}:
            return False
        numbers = [cell for cell in cells if isinstance(cell, float)]
        ends = [min(numbers), max(numbers)] if numbers else []
        return not any(map(self.fault, ends + [None] * (len(numbers) < len(cells))))

    def _range_fault(self, number: float) -> str | None:
        if self.kind is Kind.PERCENT:
            if 0 <= number <= 1 + 1e-12:
                return None
            return "is outside 0% to 100%. Enter a percentage, such as 85%."
        if not number >= self.least:
            what = "negative" if self.least == 0 else "too small"
            return f"is {what}. Enter {self.least:,g} or more."
        if number > self.most:
            return f"is too large. Enter {self.most:,.0f} or less."
        if self.kind is Kind.WHOLE and not number.is_integer():
            return "is not a whole number. Round it."
        return None
