"""The one parser of numbers as people write them, for typing, pasting and files."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from clothing_gui.files.cells.currencies import CURRENCY_PATTERN
from clothing_gui.files.cells.units.mentions import mentions_in
from clothing_gui.files.cells.units.names import Unit
from clothing_gui.files.cells.units.phrases import mass_alone, price_basis
from clothing_gui.files.readers.sheet import Raw

_WRITTEN = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<currency>{CURRENCY_PATTERN})? ?(?P<late_sign>[+-]?)"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:e(?P<exponent>[+-]?\d{1,3}))?"
    rf"(?P<last_sign>-?) ?(?:(?P<percent>%)|"
    rf"(?P<late_currency>{CURRENCY_PATTERN})?(?: ?(?:/|per ) ?(?P<per>.{{1,20}}))?|(?P<unit>\D{{1,24}}))",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"\d{1,15}(?:[.,]\d{1,20})?", re.ASCII)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
_SIGNS = str.maketrans("−–‐▲△’‘٫٬", "-----''.,", "\u200b\u200e\u200f\ufeff")
_POWERS = re.compile("[²³¹⁰-⁹₀-₉①-⑳]")
OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True, slots=True)
class Written:
    """A number as written, before its decimal mark is settled."""

    digits: str
    is_negative: bool = False
    exponent: int = 0
    is_percent: bool = False
    unit: Unit | None = None  # as in "1.2 t"
    per: Unit | None = None  # as in "210/t"
    is_money: bool = False
    factor: float | None = None  # to the column's own unit, for a length of time in the cell

    @property
    def is_ambiguous(self) -> bool:
        """True of 1,744, which is 1744 in Taipei and 1.744 in Berlin."""
        return not self.is_percent and not self.exponent and bool(_EITHER_WAY.fullmatch(self.digits))

    @property
    def decimal_mark(self) -> str | None:
        """The decimal mark that this number proves, if it proves one."""
        last = "." if self.digits.rfind(".") > self.digits.rfind(",") else ","
        if not (count := self.digits.count(last)) or self.is_ambiguous:
            return None
        return OTHER_MARK[last] if count > 1 else last

    @property
    def readings(self) -> list[float]:
        """Of an ambiguous number, the lower first."""
        return sorted(self.value(mark) or 0 for mark in ".,")

    def value(self, decimal_mark: str) -> float | None:
        """None where the digits do not fit that mark."""
        whole, _, fraction = self.digits.partition(decimal_mark)
        if whole and not whole.isdigit():
            if not _GROUPED.fullmatch(whole):
                return None
            whole = re.sub(r"\D", "", whole)
        if fraction and not fraction.isdigit():
            return None
        number = float(f"{whole}.{fraction}e{self.exponent - 2 * self.is_percent}")
        if not math.isfinite(number):
            return None
        return -number if self.is_negative and number else number


def read_written(text: str) -> Written | None:
    """None where the text is no number under either decimal mark."""
    if _PLAIN.fullmatch(text):
        return Written(text)
    if _POWERS.search(text):
        return None
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_SIGNS).split()).removeprefix("'")
    in_brackets = text.startswith("(") and text.endswith(")")
    match = _WRITTEN.fullmatch(text[1:-1] if in_brackets else text) if len(text) < 400 else None
    if not match:
        return None
    signs = match["sign"] + match["late_sign"] + match["last_sign"]
    unit, per = _unit_in(match["unit"]), match["per"] and price_basis(f"per {match['per']}").unit
    if len(signs) > 1 or (match["unit"] and not unit) or (match["per"] and not per):
        return None
    is_money = bool(match["currency"] or match["late_currency"] or per)
    exponent = int(match["exponent"] or 0)
    written = Written(
        match["digits"], in_brackets or signs == "-", exponent, bool(match["percent"]), unit, per or None, is_money
    )
    return written if written.value(written.decimal_mark or ".") is not None else None


def common_decimal_mark(numbers: Iterable[Written]) -> str | None:
    """The mark that most of the numbers prove."""
    marks = [mark for number in numbers if not number.digits.isdigit() and (mark := number.decimal_mark)]
    return max(dict.fromkeys(marks), key=marks.count, default=None)


def rough_number(cell: Raw, mark: str) -> float | None:
    """For looking over a column before it is read, whatever its unit."""
    if isinstance(cell, str):
        if cell.isascii() and cell.replace(mark, "", 1).isdigit() and len(cell) < 30:
            return float(cell.replace(",", "."))
        return number.value(mark) if cell and (number := read_written(cell)) else None
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else None


def _unit_in(text: str | None) -> Unit | None:
    """Only a unit and nothing else: `5 t rags` is no weight."""
    found = mentions_in(text) if text else []
    is_alone = text and len(found) == 1 and found[0].before is None and found[0].is_last and "/" not in text
    return mass_alone(text).unit if text and is_alone else None
