"""What one column, or one setting, may hold."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property

from clothing_gui.language.lists import either, quoted
from clothing_gui.language.messages import Fault, say, translatable, translated
from clothing_gui.language.wordings import wordings
from clothing_gui.study.tables.cells import Cell, Unreadable, is_blank, name_key, text_of

LARGEST_NUMBER = 1e12
FIRST_DATE = dt.date(1901, 1, 1)  # Excel gets 1900 wrong, and has nothing earlier
EXAMPLE_DATE = "2026-11-25"
_UNITS = {
    "kg": translatable("{name} (kg)"),
    "kg/kg": translatable("{name} (kg/kg)"),
    "¤": translatable("{name} ({currency})"),
    "¤/kg": translatable("{name} ({currency}/kg)"),
    "h": translatable("{name} (h)"),
    "¤/h": translatable("{name} ({currency}/h)"),
    "kg/h": translatable("{name} (kg/h)"),
    "s": translatable("{name} (s)"),
    "×": translatable("{name} (×)"),
}


class Kind(Enum):
    NAME = auto()
    TEXT = auto()
    YES_NO = auto()
    NUMBER = auto()
    WHOLE = auto()
    PERCENT = auto()
    DATE = auto()
    CHOICE = auto()


@dataclass(frozen=True)
class Choice:
    """One of the values that a column of choices allows."""

    identifier: str  # what the cell holds
    spelling: str  # in an English workbook
    wording: str  # on screen, before translation

    @property
    def label(self) -> str:
        return translated(self.wording)


@dataclass(frozen=True)
class Column:
    header: str  # in an English workbook
    kind: Kind
    help: str
    unit: str = ""  # one of _UNITS, in which "¤" stands for the study's currency
    required: bool = False
    default: Cell = None
    least: float = 0.0
    most: float = LARGEST_NUMBER
    bare_name: str = ""  # for where the unit is shown beside it, if the header names the unit too
    is_named_by_planner: bool = False  # as a product's column is, whose header is then never translated
    choices: tuple[Choice, ...] = ()
    since: int = 1  # the format version that brought it, where that is later than its table's

    def __hash__(self) -> int:
        return hash(self.header)  # far quicker than that of every field

    @property
    def name(self) -> str:
        """The header in the language in use."""
        return self.header if self.is_named_by_planner else translated(self.header)

    @cached_property
    def is_number(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE, Kind.PERCENT)

    @property
    def is_money(self) -> bool:
        return self.unit.startswith("¤")

    @property
    def is_factor(self) -> bool:
        return self.unit == "×"

    @property
    def may_be_percent(self) -> bool:
        return self.kind is Kind.PERCENT or self.is_factor or self.unit == "kg/kg"

    @property
    def blank(self) -> Cell:
        """What an empty cell is read as. A tick box cannot be empty."""
        return self.default if self.kind is Kind.YES_NO else None

    def choice_in(self, cell: Cell) -> Choice | None:
        return next((choice for choice in self.choices if choice.identifier == cell), None)

    def choice_named(self, text: str) -> Choice | None:
        """By its spelling, its identifier, or its wording in any language."""
        for each in self.choices:
            spellings = (each.spelling, each.label, each.identifier, *wordings(each.wording, like=text))
            if name_key(text) in map(name_key, spellings):
                return each
        return None

    def label(self, currency: str) -> str:
        """The header with its unit, as the window shows it."""
        name = translated(self.bare_name) or self.name
        return translated(_UNITS[self.unit], name=name, currency=currency) if self.unit else name

    def headers(self, like: str) -> list[str]:
        """The header in each language that the text `like` may be written in."""
        return [self.header] if self.is_named_by_planner else wordings(self.header, like)

    def exact_text(self, cell: Cell) -> str:
        """The cell as the planner would type it."""
        if self.kind is Kind.PERCENT and isinstance(cell, float):
            return f"{Decimal(text_of(cell)).scaleb(2):f}%"  # shifting digits adds no binary noise
        if self.choices and (choice := self.choice_in(cell)):
            return choice.spelling
        return text_of(cell)

    def shown_exactly(self, cell: Cell) -> str:
        """As `exact_text`, but with choices, and yes and no, in the language in use."""
        if choice := self.choice_in(cell):
            return choice.label
        return (say("yes") if cell else say("no")) if isinstance(cell, bool) else self.exact_text(cell)

    def fault(self, cell: Cell) -> Fault | None:
        """What is wrong with the cell and how to cure it, or None."""
        if isinstance(cell, float) and self.is_number:
            return self._range_fault(cell)
        if isinstance(cell, Unreadable):
            return cell.reason
        if is_blank(cell):
            return self._blank_fault() if self.required else None
        if self.kind is Kind.YES_NO and not isinstance(cell, bool):
            return Fault("{subject} is neither yes nor no. Enter one of them.")
        if self.kind is Kind.DATE:
            return _date_fault(cell)
        if self.kind is Kind.CHOICE and not self.choice_in(cell):
            return Fault("{subject} is not one of the choices. Enter {choices}.", choices=self._listed_choices())
        if not self.is_number:
            return None
        example = "85%" if self.kind is Kind.PERCENT else "1250.5"
        if self.required or self.default is not None:
            return Fault("{subject} is not a number. Enter one, such as {example}.", example=example)
        return Fault("{subject} is not a number. Enter one, such as {example}, or leave it blank.", example=example)

    def accepts_all(self, cells: Sequence[Cell]) -> bool:
        """A quick test of a long column. False only means that its cells need a closer look."""
        kinds = set(map(type, cells))
        if self.kind in (Kind.NAME, Kind.TEXT, Kind.YES_NO):
            usual = bool if self.kind is Kind.YES_NO else str
            return kinds <= {usual, type(None)} and (not self.required or all(cells))
        if not self.is_number:
            return not any(map(self.fault, set(cells)))
        if self.kind is Kind.WHOLE or not kinds <= {float, type(None)}:
            return False
        numbers = [cell for cell in cells if isinstance(cell, float)]
        ends = [min(numbers), max(numbers)] if numbers else []
        return not any(map(self.fault, ends + [None] * (len(numbers) < len(cells))))

    def _blank_fault(self) -> Fault:
        if self.is_number:
            return Fault("{subject} is blank. Enter a number, or 0.")
        if self.kind is Kind.DATE:
            return Fault("{subject} is blank. Enter a date, such as {example}.", example=EXAMPLE_DATE)
        if self.kind is Kind.CHOICE:
            return Fault("{subject} is blank. Enter {choices}.", choices=self._listed_choices())
        return Fault("{subject} is blank. Enter a name.")

    def _listed_choices(self) -> str:
        return either([quoted(choice.label) for choice in self.choices])

    def _range_fault(self, number: float) -> Fault | None:
        if self.kind is Kind.PERCENT:
            if 0 <= number <= 1 + 1e-12:
                return None
            return Fault(
                "{subject} means {percent}, which is outside 0% to 100%. Enter a percentage, such as 85%.",
                percent=f"{number * 100:,.12g}%",
            )
        if not number >= self.least:
            if self.unit == "kg/h":
                return Fault("{subject} is no speed. Enter one above 0, or leave it blank if the centre is not used.")
            if self.is_factor:
                return Fault("{subject} is negative. Enter what to multiply by, such as 0.9 or 90% for 10% less.")
            if self.least == 0:
                return Fault("{subject} is negative. Enter 0 or more.")
            return Fault("{subject} is too small. Enter {least} or more.", least=f"{self.least:,g}")
        if number > self.most:
            return Fault("{subject} is too large. Enter {most} or less.", most=f"{self.most:,.0f}")
        if self.kind is Kind.WHOLE and not number.is_integer():
            return Fault("{subject} is not a whole number. Round it.")
        return None


def _date_fault(cell: Cell) -> Fault | None:
    if not isinstance(cell, dt.date):
        return Fault("{subject} is not a date. Enter one, such as {example}.", example=EXAMPLE_DATE)
    if cell < FIRST_DATE:
        return Fault("{subject} is too early. Enter {first} or later.", first=FIRST_DATE.isoformat())
    return None
