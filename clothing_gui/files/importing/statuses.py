"""Columns that tell which rows count, in words or codes that only the plant knows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.values import text_from, yes_or_no
from clothing_gui.files.cells.vocabulary import Words
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.reversals import heads_voids, says_void, void_marks
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem

_STATUS = Words("status statut 狀態 状态 状態 상태")
_STATUS_OF_AN_ORDER = Words("state stage cancelled canceled closed void storniert état estado stato 取消")
_TURNED_AWAY = Words(
    "rejected refused returned deleted duplicate invalid test abgelehnt zurückgewiesen gelöscht refusé rechazado "
    "拒收 退貨 退货 退回 刪除 删除 無效 无效 無効 註銷 注销 異常 异常"
)
_NO_VALUE = Words("null none na nil nan f")
_CODE = re.compile(r"(?!ok)[a-z\d]{1,2}|-?\d+|[✗✘×☒]", re.IGNORECASE)
_OF_PAPERWORK = Words(
    "payment paid pay invoice billing print export sync zahlung paiement 列印 打印 同步 付款 請款 發票 发票"
)
_REAL_YEARS = range(2000, 2100)  # a database writes 1900 or 9999 for no date


def order_statuses(around: Surroundings, rows: Sequence[int], mapping: Mapping) -> Iterator[InputProblem]:
    """An order book may keep its quotes, and the orders that have been shipped."""
    for column, title in enumerate(around.titles):
        if _STATUS_OF_AN_ORDER.stands_in(title) or _heads_statuses(title):
            yield from _doubt(around, column, _texts(around, rows, column), mapping)


def ticket_statuses(around: Surroundings, rows: Sequence[int], mapping: Mapping) -> Iterator[InputProblem]:
    """Paid and Unpaid are no doubt, and a ticket that is plainly void has a note of its own."""
    for column, title, texts in _unread_statuses(around, rows):
        if _are_unknown_marks(texts) if heads_voids(title) else _are_doubtful_statuses(texts, title):
            yield from _doubt(around, column, texts, mapping)


def record_statuses(around: Surroundings, rows: Sequence[int], mapping: Mapping) -> Iterator[InputProblem]:
    """Unlike a ticket, a record that is plainly void has no note of its own."""
    for column, title, texts in _unread_statuses(around, rows):
        if heads_voids(title) or _are_doubtful_statuses(texts, title) or any(map(says_void, set(texts))):
            yield from _doubt(around, column, texts, mapping)


def _unread_statuses(around: Surroundings, rows: Sequence[int]) -> Iterator[tuple[int, str, list[str]]]:
    for column, title in enumerate(around.titles):
        if column not in around.taken and _heads_statuses(title):
            yield column, title, _texts(around, rows, column)


def _heads_statuses(title: str) -> bool:
    return heads_voids(title) or _STATUS.appears_in(title)


def _texts(around: Surroundings, rows: Sequence[int], column: int) -> list[str]:
    return [text_from(around.sheet.rows[row][column]).strip() for row in rows]


def _doubt(around: Surroundings, column: int, texts: list[str], mapping: Mapping) -> Iterator[InputProblem]:
    title, kinds = around.titles[column], [kind for kind, _ in Counter(texts).most_common()]
    if len(kinds) > 1 and column not in dict(mapping.filters):
        message = say(
            "Rows count whatever {header} says: {values}. Filter by that column if some should not.",
            header=quoted(title),
            values=listed([quoted(each) for each in kinds], 5),
        )
        flag = f'--where "{title}={kinds[0]}"'
        yield InputProblem.doubt(message, place=around.sheet.name, flag=flag)


def _are_doubtful_statuses(texts: list[str], title: str) -> bool:
    kinds = set(texts)
    has_codes = any(map(_CODE.fullmatch, kinds)) and not _OF_PAPERWORK.appears_in(title)
    return has_codes or any(map(_TURNED_AWAY.stands_in, kinds))


def _are_unknown_marks(texts: list[str]) -> bool:
    return any(_says_something(text) and not says_void(text) for text in set(texts) - void_marks(texts))


def _says_something(text: str) -> bool:
    if dates := date_readings(text).values():
        return any(date.year in _REAL_YEARS for date in dates)
    is_blank = _NO_VALUE.equals(text) or not any(each.isalnum() and each != "0" for each in text)
    return not is_blank and yes_or_no(text) is not False
