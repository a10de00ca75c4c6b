"""Work out a sum that was typed into a cell, such as =12*45. The cell keeps the answer alone."""

import decimal
import re
from collections import deque
from decimal import Decimal

from clothing_gui.files.cells.values import typed_value
from clothing_gui.language.messages import Fault
from clothing_gui.study.tables.cells import Cell, Unreadable
from clothing_gui.study.tables.columns import Column, Kind

_LONGEST = 2_000
_MOST_NESTED = 64
# Decimal, so that 0.1+0.2-0.3 is 0. Its fixed precision and range bound the time that a power takes.
_CONTEXT = decimal.Context(prec=34, Emin=-300, Emax=300)
# Not NFKC, which would read 2² as 22.
_FROM_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


class _NotArithmeticError(Exception):
    pass


def is_arithmetic(text: str, column: Column) -> bool:
    return column.is_number and text.lstrip().startswith(("=", "＝"))


def worked_out(text: str, column: Column, decimal_mark: str) -> Cell:
    """The answer, read as if it had been typed, or else the text with its fault."""
    plain = text.translate(_FROM_FULL_WIDTH).strip().removeprefix("=")
    if len(plain) > _LONGEST:
        return Unreadable(text, Fault("{subject} is too long to work out. Enter the answer itself."))
    try:
        with decimal.localcontext(_CONTEXT):
            answer = _Calculation(plain, decimal_mark).answer()
    except _NotArithmeticError:
        fault = Fault(
            "{subject} cannot be worked out. Use only numbers, + - * / ^ % and brackets, such as {example}.",
            example=f"=(1000+200)*1{decimal_mark}5",
        )
        return Unreadable(text, fault)
    except ZeroDivisionError:
        return Unreadable(text, Fault("{subject} divides by zero. Correct it, or enter a number."))
    except decimal.DecimalException:
        return Unreadable(text, Fault("{subject} has no answer that a cell can hold. Correct it, or enter a number."))
    digits = f"{float(answer):z.15g}"
    return float(digits) if column.kind is not Kind.PERCENT or "%" in plain else typed_value(digits, column, ".")


class _Calculation:
    """In Excel's order: a sign, %, ^, then * and /, then + and -, each from the left. So -2^2 is 4."""

    def __init__(self, text: str, decimal_mark: str) -> None:
        mark = re.escape(decimal_mark)
        self._number = re.compile(rf"(?:[0-9]+(?:{mark}[0-9]*)?|{mark}[0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?")
        self._tokens: deque[str] = deque(re.findall(rf"{self._number.pattern}|\S", text))
        self._depth = 0

    def answer(self) -> Decimal:
        value = self._sum()
        if self._tokens:
            raise _NotArithmeticError
        return value

    def _take(self, *signs: str) -> str:
        return self._tokens.popleft() if self._tokens and self._tokens[0] in signs else ""

    def _sum(self) -> Decimal:
        value = self._product()
        while sign := self._take("+", "-"):
            value = value + self._product() if sign == "+" else value - self._product()
        return value

    def _product(self) -> Decimal:
        value = self._power()
        while sign := self._take("*", "/"):
            other = self._power()
            if sign == "/" and not other:
                raise ZeroDivisionError
            value = value * other if sign == "*" else value / other
        return value

    def _power(self) -> Decimal:
        value = self._signed()
        while self._take("^"):
            exponent = self._signed()
            if not value and exponent < 0:
                raise ZeroDivisionError
            value **= exponent
        return value

    def _signed(self) -> Decimal:
        is_negative = False
        while sign := self._take("+", "-"):
            is_negative ^= sign == "-"
        value = self._bracketed() if self._take("(") else self._literal()
        while self._take("%"):
            value /= 100
        return -value if is_negative else value

    def _bracketed(self) -> Decimal:
        self._depth += 1
        if self._depth > _MOST_NESTED:
            raise _NotArithmeticError
        value = self._sum()
        if not self._take(")"):
            raise _NotArithmeticError
        self._depth -= 1
        return value

    def _literal(self) -> Decimal:
        if not self._tokens or not self._number.fullmatch(self._tokens[0]):
            raise _NotArithmeticError
        return decimal.getcontext().create_decimal(self._tokens.popleft().replace(",", "."))
