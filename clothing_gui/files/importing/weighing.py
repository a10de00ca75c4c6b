"""Which columns of a file weigh its rows, going by what they hold as well as by what they are called."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations

import numpy as np
from numpy.typing import NDArray

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.matching import same_header
from clothing_gui.files.cells.numbers import common_decimal_mark, read_written, rough_number
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.values import is_empty, is_number
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import Header, column_titles, header_parts
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key

_SAMPLE_ROWS = 200
_MOST_COMPARED = 12
_LIGHTEST_LORRY, _LIGHTEST_LOAD = 1_000, 100  # kg. A bale that is weighed twice is lighter, and differs by less
_TAX = vocabulary.Words("vat tax mwst ust tva iva btw kdv ндс 稅額 税额")
_WEIGHING = r"\W?(?:weigh|wt\b|gewicht|wiegung|wägung|重量|過磅|过磅)"
_FIRST = re.compile(rf"(?:1st|first|erste?|第一次){_WEIGHING}", re.IGNORECASE)
_SECOND = re.compile(rf"(?:2nd|second|zweite?|第二次){_WEIGHING}", re.IGNORECASE)
_QUARTER = re.compile(r"(?<![a-z])q\W?[1-4](?!\d)", re.IGNORECASE)
_PERIOD = re.compile(
    r"(?:^|\W)(?:(?:19|20)\d\d[-/.m](?P<month>\d\d?)|(?P<early>\d\d?)[-/.](?:19|20)\d\d|(?:w|wk|week|kw|cw|semaine|semana|tháng|month|q|m)\W?(?P<week>\d\d?))(?!\d)"
    r"|(?P<eastern>\d\d?) ?[月월週周]",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Weighing:
    column: int | None  # None where the planner must choose
    tare: int | None = None  # to be taken off it
    months: tuple[int, ...] = ()  # each of whose cells is a batch, starting with `column`


@dataclass
class _Candidate:
    column: int
    title: str
    values: NDArray[np.float64]
    is_numeric: bool
    kg: float | None  # in the unit that its header, cells or format give
    is_money: bool

    def says(self, words: vocabulary.Words) -> bool:
        return words.appears_in(self.title)

    @property
    def is_a_mass(self) -> bool:
        return self.kg is not None or self.says(vocabulary.WEIGHT)

    @property
    def is_counter(self) -> bool:
        steps = np.diff(self.values[np.isfinite(self.values)][:6])
        return len(steps) > 0 and bool((steps == 1).all()) and (len(steps) > 1 or self.values[0] == 1)

    @property
    def score(self) -> int:
        """A bare Net ranks with a bare unit, since on an invoice it is money."""
        is_net = self.says(vocabulary.NET)
        if not is_net and (vocabulary.GROSS.stands_in(self.title) or self.says(vocabulary.TARE)):
            return int(same_header(schema.WEIGHT, self.title) and not self.says(vocabulary.TARE))
        if name_key(self.title) in map(name_key, schema.WEIGHT.headers(like=self.title)):
            return 9
        if is_net:
            return 8 if self.is_a_mass else 4
        if same_header(schema.WEIGHT, self.title):
            return 7
        if vocabulary.NOT_THE_WEIGHT.stands_in(self.title):
            return 0
        if self.kg is not None:
            return 5 if len(vocabulary.words_of(self.title)) == 1 else 4
        return 2 if self.is_a_mass else int(self.says(vocabulary.QUANTITY))


def guess_weighing(sheet: Sheet, header: Header, free: Sequence[int]) -> Weighing:
    if sheet.has_short_header:
        return Weighing(None)
    titles = column_titles(sheet, header)
    everything = [_candidate(sheet, header, column, titles[column]) for column in free]
    _find_money([each for each in everything if each.is_numeric])
    candidates = [each for each in everything if not each.is_money]
    numeric = [each for each in candidates if each.is_numeric]
    if months := _months(sheet, header, candidates):
        return Weighing(months[0], months=months)
    if weighing := _from_gross_and_tare(numeric):
        return weighing
    named = [each for each in numeric if each.score] or [each for each in candidates if each.score]
    if any(each.says(vocabulary.NET) for each in named):  # a first and a second weight are then its gross and tare
        named = [each for each in named if each.says(vocabulary.NET) or not _is_one_of_two_weighings(each)]
    best = [each for each in named if each.score == max(other.score for other in named)]
    if (
        best
        and all(_is_same_mass(best[0], each) for each in best[1:])
        and (best[0].score > 4 or not _difference(numeric))
    ):
        return Weighing(best[0].column)
    if weighing := _difference(numeric) or _parts_of_a_total(numeric) or _two_weighings(numeric):
        return weighing
    if best:
        return Weighing(None)
    unnamed = [each for each in numeric if not each.is_counter and not _is_numbering(each)]
    is_alone = len(unnamed) == 1 and not any(
        words.stands_in(unnamed[0].title) for words in (vocabulary.NOT_THE_WEIGHT, vocabulary.GROSS, vocabulary.TARE)
    )
    return Weighing(unnamed[0].column if is_alone else None)


def names_a_mass(title: str) -> bool:
    is_mass = vocabulary.WEIGHT.appears_in(title) or phrases.mass_in_header(title).unit is not None
    return is_mass and not is_money(title)


def sounds_like_weight(title: str) -> bool:
    is_weighed = any(words.appears_in(title) for words in (vocabulary.NET, vocabulary.GROSS, vocabulary.TARE))
    return names_a_mass(title) or (is_weighed and not is_money(title))


def is_money(title: str) -> bool:
    """`Paid weight (kg)` is a weight, and `Price per kg` and `Weight (€)` are not."""
    is_weight = (
        vocabulary.WEIGHT.appears_in(title)
        and not phrases.has_currency(title)
        and not vocabulary.HEADERS["Price"].appears_in(title)
    )
    is_value = (
        vocabulary.words_of(title)[:1] in (["value"], ["wert"], ["valor"])
        and phrases.mass_in_header(title).unit
        and not phrases.has_currency(title)
    )
    is_sterling = vocabulary.words_of(title) == ["amount", "pounds"]
    return (phrases.names_money(title) or is_sterling) and not is_weight and not is_value


def _candidate(sheet: Sheet, header: Header, column: int, title: str) -> _Candidate:
    cells = [row[column] for row in sheet.rows[header.end : header.end + _SAMPLE_ROWS]]
    written = [number for cell in cells if isinstance(cell, str) and cell and (number := read_written(cell))]
    mark, filled = common_decimal_mark(written) or ".", [cell for cell in cells if not is_empty(cell)]
    values = np.array([np.nan if (value := rough_number(cell, mark)) is None else value for cell in cells])
    is_numeric = bool(filled) and sum(map(is_number, filled)) * 2 >= len(filled)
    formats = sheet.formats(column, _says_something) if is_numeric else {}
    shown = next(
        (phrases.shown_by_format(formats[row])[0] for row in range(header.end, header.end + 5) if row in formats), ""
    )
    is_shown_as_money = phrases.has_currency(shown) or sum(number.is_money for number in written) * 2 > len(filled)
    unit = next((number.unit for number in written if number.unit), None) or phrases.mass_alone(shown).unit
    unit = unit or phrases.mass_in_header(title).unit
    return _Candidate(
        column, title, values, is_numeric, unit.kg if unit else None, is_shown_as_money or is_money(title)
    )


def _says_something(code: str) -> bool:
    words = phrases.shown_by_format(code)[0]
    return phrases.has_currency(words) or phrases.mass_alone(words).unit is not None


def _agree(one: NDArray[np.float64], other: NDArray[np.float64], within: float = 1e-6) -> bool:
    """On most rows, since a table's totals need not follow its arithmetic."""
    both = np.isfinite(one) & np.isfinite(other) & (one != 0)
    return bool(both.any()) and bool((np.abs(one - other)[both] <= within + 1e-9 * np.abs(one[both])).mean() >= 0.66)


def _find_money(columns: list[_Candidate]) -> None:
    """A column with no sign of being a mass is money if it is a quantity times a rate, or adds up with money."""
    columns = columns[:_MOST_COMPARED]
    unclear = [each for each in columns if not (each.is_a_mass or names_a_period(each.title))]
    has_tax = any(each.says(_TAX) for each in columns)
    for each in unclear:
        each.is_money |= has_tax and each.says(vocabulary.NET) and not _is_a_net_weight(each, columns)
        factors = [
            other for other in columns if other is not each and np.nanmax(np.abs(other.values - 1), initial=0) > 0
        ]
        each.is_money |= any(
            _agree(each.values, one.values * other.values * scale, 0.011)
            for one, other in combinations(factors, 2)
            for scale in (1, 0.01, 0.001)
        )
    for whole, *parts in permutations(unclear, 3):
        if any(each.is_money for each in (whole, *parts)) and _agree(
            whole.values, parts[0].values + parts[1].values, 0.011
        ):
            whole.is_money = parts[0].is_money = parts[1].is_money = True


def _is_a_net_weight(net: _Candidate, columns: list[_Candidate]) -> bool:
    tares = [each for each in columns if each.says(vocabulary.TARE)]
    return any(_agree(gross.values - tare.values, net.values) for tare in tares for gross in columns)


def _from_gross_and_tare(columns: list[_Candidate]) -> Weighing | None:
    """The net is the column that the other two differ by, or else that difference itself."""
    tares = [each for each in columns if each.says(vocabulary.TARE) and not each.says(vocabulary.NET)]
    if len(tares) != 1:
        return None
    tare = tares[0]
    others = [each for each in columns if each is not tare][:_MOST_COMPARED]
    if any(each.score >= 8 and each.says(vocabulary.NET) for each in others):
        return None
    for gross, net in permutations(others, 2):
        if _agree(gross.values - tare.values, net.values):
            return Weighing(net.column)
    grosses = [each for each in others if each.says(vocabulary.GROSS)]
    if len(grosses) == 1 and not any(each.says(vocabulary.NET) or each.score >= 7 for each in others):
        return Weighing(grosses[0].column, tare.column)
    return None


def _difference(columns: list[_Candidate]) -> Weighing | None:
    """In any language, a weighbridge prints its two weighings and then the net."""
    for first, second, net in combinations(columns[:_MOST_COMPARED], 3):
        is_total = any(each.says(vocabulary.TOTAL) and not each.says(vocabulary.GROSS) for each in (first, second))
        if not is_total and net.values.size > 1 and _agree(np.abs(first.values - second.values), net.values):
            return Weighing(net.column)
    return None


def _is_one_of_two_weighings(each: _Candidate) -> bool:
    return bool(_FIRST.search(each.title) or _SECOND.search(each.title))


def _two_weighings(columns: list[_Candidate]) -> Weighing | None:
    """A lorry that brings a load is heavier the first time. A weight in and a weight out may be a mass balance."""
    masses = [each for each in columns if each.is_a_mass and not _is_numbering(each)]
    first, second = (next((each for each in masses if name.search(each.title)), None) for name in (_FIRST, _SECOND))
    has_rivals = any(each.score and each is not first and each is not second for each in columns)
    if not (first and second) or first.kg != second.kg or has_rivals:
        return None
    laden, empty = (each.values * (each.kg or 1) for each in (first, second))
    is_a_lorry = np.nanmedian(empty) >= _LIGHTEST_LORRY and np.nanmedian(laden - empty) >= _LIGHTEST_LOAD
    return Weighing(first.column, second.column) if is_a_lorry and not (laden <= empty).any() else None


def _parts_of_a_total(columns: list[_Candidate]) -> Weighing | None:
    """Three or more columns that a column of totals adds up are periods, whatever they are called."""
    parts = [each for each in columns[:-1] if not each.is_counter and not _is_numbering(each)]
    if len(parts) < 3 or not _agree(columns[-1].values, np.nansum([each.values for each in parts], axis=0), 0.5):
        return None
    return Weighing(parts[0].column, months=tuple(each.column for each in parts))


def _months(sheet: Sheet, header: Header, columns: list[_Candidate]) -> tuple[int, ...]:
    """Two or more columns that are headed by months or weeks in their order."""
    parts = header_parts(sheet, header)
    periods = [
        (each, period)
        for each in columns
        if (each.is_numeric or not np.isfinite(each.values).any())
        and not (vocabulary.TOTAL.stands_in(each.title) or vocabulary.COUNT.stands_in(each.title))
        and (period := _period_in(" ".join(parts[each.column]))) is not None
    ]
    if finer := [(each, period) for each, period in periods if not _QUARTER.search(each.title)]:
        periods = finer  # the quarters between them are their sums
    if len({period for _, period in periods}) < len(periods) and any(each.is_a_mass for each, _ in periods):
        periods = [(each, period) for each, period in periods if each.is_a_mass]
    steps = [later - earlier for (_, earlier), (_, later) in pairwise(periods)]
    is_in_order = steps and 0 not in steps and sum(abs(step) == 1 for step in steps) * 2 >= len(steps)
    if is_in_order and any(each.is_numeric for each, _ in periods):
        return tuple(each.column for each, _ in periods)
    # In a language that is not known, twelve columns of numbers side by side still make a year.
    plain = [each for each in columns if each.is_numeric and not each.is_counter and not _is_numbering(each)]
    if len(plain) == 13 and _agree(plain[-1].values, np.nansum([each.values for each in plain[:-1]], axis=0), 1):
        plain.pop()
    is_a_year = (
        len(plain) == 12 and plain[-1].column - plain[0].column == 11 and len({each.score for each in plain}) == 1
    )
    return tuple(each.column for each in plain) if is_a_year else ()


def names_a_period(title: str) -> bool:
    return _period_in(title) is not None


def _period_in(title: str) -> int | None:
    if day := re.match(r"(?:19|20)\d\d-\d\d-(?!01|28|29|30|31)\d\d\b", title):
        return int(np.datetime64(day[0]).astype(int)) // 7
    if found := _PERIOD.search(title):
        return int(next(filter(None, found.groups())))
    return next(filter(None, map(vocabulary.month_named, vocabulary.words_of(title))), None)


def _is_same_mass(one: _Candidate, other: _Candidate) -> bool:
    """As where a file gives each weight in kg and again in tonnes."""
    if one.kg is None or other.kg is None or one.kg == other.kg:
        return False
    return _agree(one.values * one.kg, other.values * other.kg, 0.051 * max(one.kg, other.kg))


def _is_numbering(each: _Candidate) -> bool:
    return each.says(vocabulary.HEADERS["Batch"]) or vocabulary.NUMBERING.equals(each.title) or each.title == "#"
