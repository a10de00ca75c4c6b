"""The tables of what the plant has weighed."""

from clothing_gui.language.messages import Plural, translatable
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.spec import Reference, RowWords, TableSpec

MOST_RECORDS = 200_000  # of both kinds together

_RECORD_ROWS = RowWords(Plural("{count} record", "{count} records"), translatable("Add record"))


def _weight(header: str, bare_name: str, help_text: str, required: bool = True) -> Column:
    return Column(header, Kind.NUMBER, help_text, "kg", required=required, bare_name=bare_name)


RECORD_DATE = Column(translatable("Date"), Kind.DATE, translatable("The day of the weighing."))
RECORD_BATCH = Column(translatable("Batch"), Kind.NAME, translatable("The load that the pile came from."))
RECORD_SUPPLIER = Column(translatable("Supplier"), Kind.NAME, translatable("Who brought the load."))
PILE_WEIGHT = _weight(translatable("Weight (kg)"), translatable("Weight"), translatable("What the pile weighed."))
CLOTHES_SENT = _weight(
    translatable("Clothes (kg)"), translatable("Clothes"), translatable("The clothes that were taken from the pile.")
)
MATERIAL_ADDED = _weight(
    translatable("New material (kg)"),
    translatable("New material"),
    translatable("The new material that was added. Blank is none."),
    required=False,
)
OUTPUT_MADE = _weight(translatable("Output (kg)"), translatable("Output"), translatable("The product that came out."))

SORTING_RECORDS = TableSpec(
    translatable("Sorting records"),
    _RECORD_ROWS,
    translatable("What each pile weighed when a load was sorted."),
    (RECORD_DATE, RECORD_BATCH, RECORD_SUPPLIER, schema.METHOD, schema.CATEGORY, PILE_WEIGHT),
    key_width=5,
    references=(Reference(2, schema.SUPPLIERS, owns_row=False, may_be_unlisted=True), Reference(3, schema.CATEGORIES)),
    optional=True,
    since=2,
    is_log=True,
)
MAKING_RECORDS = TableSpec(
    translatable("Making records"),
    _RECORD_ROWS,
    translatable("What went into a product from a pile, and what came out."),
    (RECORD_DATE, schema.METHOD, schema.CATEGORY, schema.PRODUCT, CLOTHES_SENT, MATERIAL_ADDED, OUTPUT_MADE),
    key_width=4,
    references=(Reference(1, schema.CATEGORIES), Reference(3, schema.PRODUCTS)),
    optional=True,
    since=2,
    is_log=True,
)
