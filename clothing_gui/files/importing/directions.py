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

_INBOUND = Words(
    "in i inbound incoming inward inwards goods-in receipt purchase eingang wareneingang entrée entrada entrata "
    "inkomend 進 進貨 進廠 入庫 入廠 进 进货 进厂 入库 入荷 搬入 입고"
)
_OUTBOUND = Words(
    "out o outbound outgoing outward outwards goods-out dispatch despatch sale ausgang warenausgang sortie salida "
    "saída uscita uitgaand 出 出貨 出廠 出庫 出货 出厂 出库 出荷 搬出 출고"
)
_MOST_KINDS = 8  # of values, in a column of directions


def outbound_tickets(
    around: Surroundings, rows: Sequence[int], mapping: Mapping, is_first_sheet: bool
) -> Iterator[RowChoice]:
    """They are kept, with a question, since some exports have a row for each of a ticket's two weighings."""
    sheet = around.sheet
    for column in (each for each in range(sheet.width) if each not in around.taken):
        kinds = {sheet.rows[row][column] for row in rows}
        texts = sorted(map(text_from, kinds)) if len(kinds) <= _MOST_KINDS else []
        inward, outward = (list(filter(words.equals, texts)) for words in (_INBOUND, _OUTBOUND))
        if inward and outward:
            leaving = tuple(row for row in rows if text_from(sheet.rows[row][column]) in outward)
            fact = say_counted(
                "{count} row says {mark} under {header}, so it may be a load that left the plant.",
                "{count} rows say {mark} under {header}, so they may be loads that left the plant.",
                len(leaving),
                mark=quoted(outward[0]),
                header=quoted(around.titles[column]),
            )
            choice = choice_of(RowNote(leaving, fact, is_left_out=False, is_doubt=True), sheet, mapping, is_first_sheet)
            yield replace(choice, flag=f'--where "{around.titles[column]}={inward[0]}"' if choice.flag else "")
