"""Who pays, and whether a load is only on offer: what a file may say in words that our columns have no place for."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells.values import text_from
from clothing_gui.files.cells.vocabulary import NO, Words
from clothing_gui.files.sheets.table_reading import Field
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import Table

_GATE_FEE = Words("gate-fee tipping-fee annahmegebühr annahmeentgelt poorttarief 進場費 进场费 處理費 处理费")
_ON_OFFER = Words(
    "offer offered on-offer quote quoted optional tentative provisional angebot offre oferta offerta aanbod 報價 报价"
)
_FIRM = Words("firm confirmed contracted committed fest ferme firme 確定 确定")


def gate_fees(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """Lists write them without a sign, and here they are negative prices, of a supplier and of a product alike."""
    for column in (each.theirs for each in fields if each.ours in (schema.PURCHASE_PRICE, schema.SELLING_PRICE)):
        if column is None or not _GATE_FEE.appears_in(around.titles[column]):
            continue
        if any((fee or 0) > 0 for fee in around.rough_numbers(rows, column)):
            message = say(
                "{header} is read as an ordinary price. Where the money goes the other way, as a gate fee does, "
                "the price needs a minus sign.",
                header=quoted(around.titles[column]),
            )
            yield InputProblem.doubt(message, place=around.sheet.name)


def with_offers_ticked(read: Table) -> Table:
    """Under Offer, people also write the kind of each load."""
    if schema.OFFER not in read.columns:
        return read
    cells, column = read.cells(schema.OFFER), read.index(schema.OFFER)
    texts = {cell for cell in cells if isinstance(cell, str)}
    ticks = {text: False for text in texts if _FIRM.equals(text) or not text.strip("-–—")}
    ticks |= {text: True for text in texts if _ON_OFFER.equals(text)}
    changes = {(row, column): ticks[cell] for row, cell in enumerate(cells) if isinstance(cell, str) and cell in ticks}
    return read.with_cells(changes) if changes else read


def unmarked_offers(around: Surroundings, rows: Sequence[int], fields: Sequence[Field]) -> Iterator[InputProblem]:
    """For tickets with no column for Offer."""
    columns = {each.ours: each.theirs for each in fields}
    if columns[schema.OFFER] is not None:
        return
    if (naming := columns[schema.BATCH]) is not None and _ON_OFFER.stands_in(around.titles[naming]):
        message = say(
            "The rows are named by {header}, but are read as firm loads. "
            "Tick Offer in Batches for those that may be declined.",
            header=quoted(around.titles[naming]),
        )
        yield InputProblem.doubt(message, place=around.sheet.name)
    for column in (each for each in range(around.sheet.width) if each not in around.taken):
        cells = [around.sheet.rows[row][column] for row in rows]
        words = NO if _FIRM.equals(around.titles[column]) else _ON_OFFER
        if marks := {cell for cell in set(cells) if isinstance(cell, str) and words.equals(cell)}:
            message = say_counted(
                "{count} row says {mark} under {header}, but is read as a firm load. "
                "Tick Offer in Batches if it may be declined.",
                "{count} rows say {mark} under {header}, but are read as firm loads. "
                "Tick Offer in Batches for those that may be declined.",
                sum(cell in marks for cell in cells),
                mark=quoted(text_from(min(marks))),
                header=quoted(around.titles[column]),
            )
            yield InputProblem.doubt(message, place=around.sheet.name)
