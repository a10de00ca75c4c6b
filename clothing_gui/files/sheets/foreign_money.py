"""A warning where a sheet gives money in another currency than the study's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.currencies import currencies_in, foreign_sign, not_converted
from clothing_gui.files.cells.units.phrases import shown_by_format
from clothing_gui.files.cells.values import is_empty
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.study.checks.problems import InputProblem

_CURRENCY_COLUMN = vocabulary.Words(
    "currency currency-code ccy curr währung devise moneda moeda valuta waluta 幣別 币别 幣種 币种 貨幣 通貨 통화"
)
Said = dict[str, str]  # each text, and the first place where it stands


@dataclass(frozen=True)
class ForeignMoney(InputProblem):
    sign: str = ""  # as the file writes it


def foreign_money(
    around: Surroundings, rows: Sequence[int], fields: Sequence[Field], currency: str
) -> list[InputProblem]:
    """One for each sign. Of a column's evidence, the nearest that names any currency is the one that counts."""
    places: dict[str, str] = {}
    for each in fields:
        if each.ours.is_money and each.theirs is not None:
            filled = [row for row in rows if not is_empty(around.sheet.rows[row][each.theirs])]
            evidence = _evidence(around, filled, each.theirs, each.title, each.evidence_columns) if filled else ()
            for text, place in next((said for said in evidence if any(map(currencies_in, said))), {}).items():
                if sign := foreign_sign([text], currency):
                    places.setdefault(sign, place)
    return [_warning(sign, currency, place) for sign, place in places.items()]


def foreign_setting(sheet: Sheet, row: int, column: int, beside: Sequence[str], currency: str) -> list[InputProblem]:
    """`beside` are the setting's name and what else its row says."""
    sign = foreign_sign([*_in_cells(sheet, [row], column), *_in_formats(sheet, [row], column), *beside], currency)
    return [_warning(sign, currency, sheet.place(row, column))] if sign else []


def _warning(sign: str, currency: str, place: str) -> InputProblem:
    return ForeignMoney(not_converted(sign, currency), is_notice=True, is_doubt=True, place=place, sign=sign)


def _evidence(around: Surroundings, rows: Sequence[int], column: int, title: str, units: set[int]) -> Iterator[Said]:
    sheet = around.sheet
    yield _in_formats(sheet, rows, column) | _in_cells(sheet, rows, column)
    for other, header in enumerate(around.titles):
        if other in units or _CURRENCY_COLUMN.equals(header):
            yield {text.upper(): place for text, place in _in_cells(sheet, rows, other).items()}
    yield {title: sheet.place(around.header.end - 1 if around.header.height else None, column)}
    yield {note: sheet.name for _, note in around.notes}


def _in_cells(sheet: Sheet, rows: Sequence[int], column: int) -> Said:
    said: Said = {}
    for row in rows:
        if isinstance(cell := sheet.rows[row][column], str) and cell not in said:
            said[cell] = sheet.place(row, column)
    return said


def _in_formats(sheet: Sheet, rows: Sequence[int], column: int) -> Said:
    codes = sheet.formats(column, lambda code: bool(currencies_in(shown_by_format(code)[0])))
    first = {codes[row]: row for row in reversed(rows) if row in codes}
    return {shown_by_format(code)[0]: sheet.place(row, column) for code, row in first.items()}
