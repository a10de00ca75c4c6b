"""How well a header, with the cells under it, fits one of our columns."""

from collections.abc import Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.dates import read_day_numbers
from clothing_gui.files.cells.header_words import COUNTERPARTY, OTHER_MEANINGS, PLANT_HEADERS
from clothing_gui.files.cells.matching import same_header, spellings
from clothing_gui.files.cells.plain_headers import is_plain
from clothing_gui.files.cells.time_words import is_paperwork
from clothing_gui.files.cells.units import names as unit_names
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.values import is_number
from clothing_gui.files.importing.weighing import is_money, names_a_mass, sounds_like_weight
from clothing_gui.files.readers.sheet import Raw
from clothing_gui.files.sheets.layout import is_word
from clothing_gui.files.sheets.unit_columns import names_price_quantity
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.plant_schema import (
    PERIOD,
    PRODUCT_HOLDING_COST,
    PRODUCT_STOCK,
    WORK_CENTRE,
)

_LIST_NAMES = (schema.BATCH, schema.MATERIAL, schema.PRODUCT, schema.SUPPLIER, WORK_CENTRE, PERIOD)
_CODES = vocabulary.Words("no nr id number nummer code type 編號 编号 代號 代码 代碼 コード 코드")


def likeness(ours: Column, title: str) -> int:
    """How strongly a header suggests our column; 0 is not at all."""
    if same_header(ours, title):
        return 5
    if ours is schema.SHARE and title.strip("() ") == "%":
        return 2
    if ours.header == schema.WEIGHT.header:
        return 2 * sounds_like_weight(title) or vocabulary.QUANTITY.appears_in(title)
    if (others := OTHER_MEANINGS.get(ours.header)) and others.appears_in(title):
        return 0
    words = vocabulary.HEADERS.get(ours.header) or PLANT_HEADERS.get(ours.header)
    if words and (words.equals(title) if ours is schema.INCLUDE else words.appears_in(title)):
        return 2 + (words.equals(title) or vocabulary.NUMBERING.stands_in(title))
    return int(ours in _LIST_NAMES and (vocabulary.NUMBERING.equals(title) or title == "#"))


def is_price(title: str) -> bool:
    """Not a line's amount or its tax, which are money too."""
    is_per_mass = phrases.has_currency(title) and phrases.price_basis(title).unit is not None
    return (vocabulary.HEADERS["Price"].appears_in(title) or is_per_mass) and not names_price_quantity(title)


def is_exact(ours: Column, parts: list[str], is_fixed: bool) -> bool:
    return any(
        same_header(ours, text) if is_fixed else name_key(text) == name_key(ours.header) for text in spellings(parts)
    )


def date_likeness(has_telling_header: bool, cells: Sequence[Raw]) -> int:
    """Under any other header, such as `Time in`, a bare number may be a ticket's."""
    if has_telling_header:
        return 2 * bool(any(map(date_readings, cells)) or read_day_numbers(cells))
    return int(sum(not is_number(cell) and bool(date_readings(cell)) for cell in cells) > 0.8 * len(cells))


def later_likeness(ours: Column, parts: list[str], cells: Sequence[Raw]) -> int:
    """Beside a header that is only like ours, the cells must bear it out."""
    title = " ".join(parts)
    if same_header(ours, title):
        return 6
    if (others := OTHER_MEANINGS.get(ours.header)) and others.appears_in(title):
        return 0
    is_like = likeness(ours, title) > 0
    if ours.kind is Kind.DATE:
        score = date_likeness(is_like, cells)
        return score + 2 * bool(score and not is_paperwork(title))  # any other date goes before an order's
    if ours.kind is Kind.NAME and not is_money(title):
        has_names = any(map(is_word, cells)) and not _CODES.appears_in(title)  # which beat a supplier's numbers
        return 2 + has_names if is_like else int(has_names and COUNTERPARTY.appears_in(title))
    if ours.is_number:
        return int(is_like and names_a_mass(title))
    return int(any(map(PLANT_HEADERS[ours.header].equals, spellings(parts))))


def likeliest(
    ours: Column, free: list[int], titles: list[str], sample: Sequence[Sequence[Raw]], numeric: list[int]
) -> int | None:
    scores = {column: score for column in free if (score := likeness(ours, titles[column]))}
    if ours.unit == "kg":
        scores = {column: score for column, score in scores.items() if not is_money(titles[column])}
    if ours.unit == "kg" and ours in PRODUCT_STOCK.columns:
        scores = {column: score for column, score in scores.items() if not _counts_packs(titles[column])}
    prices = []
    if ours.unit == "¤/kg":
        scores = {column: score for column, score in scores.items() if not names_price_quantity(titles[column])}
        prices = [column for column in free if column in numeric and is_price(titles[column])]
    if ours is not PRODUCT_HOLDING_COST:  # a stock list's price is what the stock is worth
        scores = scores or dict.fromkeys(prices, 1)
    if ours in (schema.SUPPLIER, WORK_CENTRE):  # tickets and speeds go by name
        scores = {column: score - 2 * _CODES.appears_in(titles[column]) for column, score in scores.items()}
    if ours.is_number:
        scores = {column: (column in numeric) * 10 + score for column, score in scores.items()}
    best = [column for column, score in scores.items() if score == max(scores.values())]
    if len(best) == 1 and not is_plain(ours, titles[best[0]]):
        best = [each for each in numeric if each in {*scores, *prices} and is_plain(ours, titles[each])] or best
    if best:
        return best[0] if len(best) == 1 or not ours.is_number else None
    if ours in _LIST_NAMES:
        # With no telling header, the first column names the rows if its values are mostly distinct.
        first = next((column for column, cells in enumerate(sample) if cells), None)
        if first in free and len(set(sample[first])) > 0.6 * max(map(len, sample)):
            return first
    return None


def _counts_packs(title: str) -> bool:
    return unit_names.PACKS.stands_in(title) and not names_a_mass(title)
