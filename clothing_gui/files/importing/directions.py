"""A weighbridge also weighs the lorries that leave with products or waste."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from clothing_gui.files.cells.values import text_from
from clothing_gui.files.cells.vocabulary import Words
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.row_choices import RowChoice, choice_of
from clothing_gui.files.sheets.body import RowNote
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say_counted

_DIRECTION = Words("direction in-out i-o flow richtung sens sentido 方向 進出 进出 進出別 入出")
_OUTBOUND = Words(
    "out outbound outgoing outward outwards goods-out dispatch despatch ausgang warenausgang sortie salida saída "
    "uscita uitgaand 出 出貨 出廠 出場 出料 出庫 出货 出厂 出场 出库 出荷 搬出 출고"
)
# These may also be a grade or a state, so they count only beside their opposites.
_MAYBE_OUTBOUND = Words("sale sales sold shipped shipment export")
_INBOUND = Words("in inbound incoming goods-in receipt received delivery purchase purchases bought import")
_MOST_KINDS = 8  # of values, in a column of directions


def outbound_tickets(
    around: Surroundings, rows: Sequence[int], mapping: Mapping, is_first_sheet: bool
) -> Iterator[RowChoice]:
    """They are kept, with a question, since some exports have a row for each of a ticket's two weighings."""
    sheet = around.sheet
    for column in (each for each in range(sheet.width) if each not in around.taken):
        kinds = {sheet.rows[row][column] for row in rows}
        texts = sorted(map(text_from, kinds)) if len(kinds) <= _MOST_KINDS else []
        if outward := _outward(texts, around.titles[column]):
            leaving = tuple(row for row in rows if text_from(sheet.rows[row][column]) in outward)
            fact = say_counted(
                "{count} row says {mark} under {header}, so it may be a load that left the plant.",
                "{count} rows say {mark} under {header}, so they may be loads that left the plant.",
                len(leaving),
                mark=quoted(outward[0]),
                header=quoted(around.titles[column]),
            )
            choice = choice_of(RowNote(leaving, fact, is_left_out=False, is_doubt=True), sheet, mapping, is_first_sheet)
            filters = (f'--where "{around.titles[column]}={text}"' for text in texts if text not in outward)
            yield replace(choice, flag=" ".join(filters) if choice.flag else "")


def _outward(texts: list[str], header: str) -> list[str]:
    """Of a column's values. One that says Out in every row may only mean that the lorry was weighed out."""
    is_direction, has_inbound = _DIRECTION.equals(header), any(map(_INBOUND.equals, texts))
    return [
        text
        for text in texts
        if (_OUTBOUND.equals(text) and (is_direction or len(texts) > 1))
        or (_MAYBE_OUTBOUND.equals(text) and (is_direction or has_inbound))
        or (text.strip().upper() == "O" and is_direction)
    ]
