"""The columns that say something of another column's unit: units, scales and the weights of packs."""

import re
from collections.abc import Collection, Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.numbers import read_written, rough_number
from clothing_gui.files.cells.units import names, phrases
from clothing_gui.files.cells.units.mentions import tokens_of
from clothing_gui.files.cells.units.names import Unit
from clothing_gui.files.cells.units.phrases import Statement
from clothing_gui.files.cells.values import DASHES, is_empty, is_number, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet

_SAMPLE_ROWS = 500
_NO_SCALE = vocabulary.Words("unit units one ones none unités einheiten unidades")
_EXPONENT = vocabulary.Words("unit-mult unit-multiplier power-code")
_PRICE_QUANTITY = vocabulary.Words(
    "per pro je par por pe price-unit pricing-unit price-per "
    "price-basis price-qty price-quantity preiseinheit preismenge"
)
_SCALE = vocabulary.Words("scalar scalar-factor multiplier magnitude")


class Neighbours:
    def __init__(self, sheet: Sheet, titles: Sequence[str], rows: Sequence[int], taken: Collection[int | None]) -> None:
        self.titles = titles
        self._sample = [sheet.rows[row] for row in rows[:: len(rows) // _SAMPLE_ROWS + 1]]
        others = (column for column in range(sheet.width) if column not in taken)
        self._texts = {column: texts for column in others if (texts := self._texts_of(column))}
        self._free = list(self._texts)

    def _texts_of(self, column: int) -> list[str]:
        return [text for cells in self._sample if (text := text_from(cells[column]).strip())]

    def unit_column(self, ours: int, is_price: bool, is_stated: bool) -> int | None:
        """The nearest that holds this column's units. `is_stated` is whether its own header names one."""
        found = [
            column
            for column in self._free
            if self._holds_units(column, is_price, is_stated) and self._is_for(column, ours, is_price, is_stated)
        ]
        return min(
            found,
            key=lambda column: (phrases.names_money(self.titles[column]) != is_price, abs(column - ours - 0.4)),
            default=None,
        )

    def scale_column(self) -> int | None:
        for column in self._free:
            title, texts = self.titles[column], set(self._texts[column])
            scales = {scale_in_cell(text, title, None) for text in texts} if len(texts) < 10 else {None}
            if (None not in scales and scales != {1}) or (_SCALE.equals(title) and scales != {1}):
                return column
        return None

    def quantity_column(self) -> int | None:
        """How many units a price is for, as ERP systems give it: `200, per 100, kg`."""
        return next(
            (column for column in self._free if names_price_quantity(self.titles[column]) and self._is_numeric(column)),
            None,
        )

    def pack_column(self, pack: str) -> int | None:
        return next(
            (
                column
                for column in self._free
                if phrases.names_pack(title := self.titles[column], pack)
                and not phrases.names_money(title)
                and weight_in_cell(self._texts[column][0], phrases.mass_in_header(title).unit, ".")
            ),
            None,
        )

    def _holds_units(self, column: int, is_price: bool, is_stated: bool) -> bool:
        title, texts = self.titles[column], self._texts[column]
        if len(set(texts)) > 30 or self._is_numeric(column):
            return False
        known = [
            text
            for text in texts
            if len(tokens_of(text)) <= 5 and not _is_a_code(text) and unit_in_cell(text, is_price).unit
        ]
        if is_price and known and (names.FIRM_PER.stands_in(title) or phrases.names_money(title)):
            return True
        if vocabulary.UNIT.appears_in(title):
            # The word also means a lorry or a department, which have numbers or are qualified.
            is_plain = self._is_named_for(column, is_price) and not any(map(str.isdigit, "".join(set(texts))))
            return bool(known) or (is_plain and not is_stated)
        # Under any other header, the values must speak for themselves. Capitals may be grades or halls.
        are_words = any(len(text) > 1 or text == "t" for text in known) and not any(text[0].isdigit() for text in known)
        return are_words and len(known) >= 0.8 * len(texts) and not is_stated

    def _is_named_for(self, column: int, is_price: bool) -> bool:
        words, subject = vocabulary.words_of(self.titles[column]), vocabulary.MONEY if is_price else vocabulary.WEIGHT
        return all(
            vocabulary.UNIT.equals(word) or subject.appears_in(word) or word in ("of", "measure") for word in words
        )

    def _is_for(self, column: int, ours: int, is_price: bool, is_stated: bool) -> bool:
        """A price's unit is not the weight's, and a bare Unit belongs to the numbers on its left."""
        title = self.titles[column]
        is_money = phrases.names_money(title) or any(
            "/" in text and phrases.has_currency(text) for text in set(self._texts[column])
        )
        if is_money or vocabulary.WEIGHT.appears_in(title):
            return is_money == is_price
        owner = next((each for each in reversed(range(column)) if each == ours or self._is_numeric(each)), None)
        return owner == ours or (owner is None and column + 1 == ours) or not is_stated

    def _is_numeric(self, column: int) -> bool:
        texts = self._texts_of(column)[:50]
        return sum(is_number(text) and not text[-1].isalpha() for text in texts) * 2 > len(texts)


def _is_a_code(text: str) -> bool:
    return re.fullmatch(r"[^\W\d]{1,3}\W?\d+\w?", text) is not None


def unit_in_cell(text: str, is_price: bool) -> Statement:
    return (phrases.price_basis(f"per {text}") or Statement(unknown=text)) if is_price else phrases.mass_alone(text)


def names_price_quantity(title: str) -> bool:
    return _PRICE_QUANTITY.equals(title)


def scale_in_cell(cell: Raw, title: str, mark: str | None) -> float | None:
    """None where the cell is no scale."""
    text = text_from(cell).strip()
    if _EXPONENT.equals(title) and text.isdigit() and len(text) == 1:
        return 10.0 ** int(text)
    if not text or _NO_SCALE.equals(text):
        return 1
    tokens = tokens_of(text)
    if len(tokens) != 1 or (tokens[0].word == "bin" and not (_SCALE.equals(title) or vocabulary.UNIT.equals(title))):
        return None  # bin is Turkish for thousand, but mostly a container
    return tokens[0].scale or (_count_in(cell, mark) if _SCALE.equals(title) else None)


def counts_nothing(cell: Raw, mark: str | None) -> bool:
    """Whether a price quantity leaves the price's own unit as it is."""
    if is_empty(cell) or text_from(cell).strip() in DASHES:
        return True
    return _count_in(cell, mark) in (0, 1) and not any(map(str.isalpha, text_from(cell)))


def weight_in_cell(cell: Raw, unit: Unit | None, mark: str | None) -> Unit | None:
    """Such as `45`, of that unit, or `45 kg`. None where it is no weight, or needs a decimal mark that is not known."""
    text = text_from(cell).strip()
    if isinstance(cell, str):
        if (number := read_written(text)) is None:
            return phrases.price_basis(f"per {text}").unit if text[:1].isdigit() else None
        unit = number.unit or unit
    count = _count_in(cell, mark) or 0
    return unit.times(count) if unit and count > 0 else None


def _count_in(cell: Raw, mark: str | None) -> float | None:
    if isinstance(cell, str) and (number := read_written(cell)):
        mark = number.decimal_mark or mark
        return None if number.is_ambiguous and not mark else number.value(mark or ".")
    return rough_number(cell, ".")
