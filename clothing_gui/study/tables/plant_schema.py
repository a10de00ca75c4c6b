"""The tables that only a working plant needs: its hours, its periods and its stock."""

from dataclasses import replace

from clothing_gui.language.messages import Plural, translatable
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.study.tables.spec import RowWords, TableSpec

SLOWEST_SPEED = 1e-6

WORK_CENTRE = Column(
    translatable("Work centre"),
    Kind.NAME,
    translatable("A team, hall or machine that has only so many hours."),
    required=True,
)
HOURS = Column(
    translatable("Hours"), Kind.NUMBER, translatable("The hours that it can work in each period."), "h", required=True
)
OVERTIME = Column(
    translatable("Overtime hours"),
    Kind.NUMBER,
    translatable("The most overtime in each period. Blank is none."),
    "h",
    bare_name=translatable("Overtime"),
)
OVERTIME_COST = Column(
    translatable("Overtime cost per hour"),
    Kind.NUMBER,
    translatable("Paid for each hour of overtime that is used."),
    "¤/h",
    bare_name=translatable("Overtime cost"),
)
PERIOD = Column(translatable("Period"), Kind.NAME, translatable("A week or month of the plan."), required=True)
ENDS_ON = Column(translatable("Ends on"), Kind.DATE, translatable("The period's last day."), required=True)
OPENING = Column(
    translatable("Opening (kg)"),
    Kind.NUMBER,
    translatable("The product that is on hand at the start. Blank is none."),
    "kg",
    bare_name=translatable("Opening"),
)
CLOSING = Column(
    translatable("Closing (kg)"),
    Kind.NUMBER,
    translatable("The least that must be left at the end of the last period. Blank is none."),
    "kg",
    bare_name=translatable("Closing"),
)
MOST_STOCK = Column(
    translatable("Most (kg)"),
    Kind.NUMBER,
    translatable("The most that may be held at the end of any period. Blank is no limit."),
    "kg",
    bare_name=translatable("Most"),
)
PRODUCT_HOLDING_COST = Column(
    translatable("Holding cost per kg"),
    Kind.NUMBER,
    translatable("Paid on each kg that is held at the end of a period. Blank is the study's holding cost."),
    "¤/kg",
    bare_name=translatable("Holding cost"),
)

WORK_CENTRES = TableSpec(
    translatable("Work centres"),
    RowWords(
        Plural("{count} work centre", "{count} work centres"),
        translatable("Add work centre"),
        translatable("Work centre {number}"),
        translatable("one for each work centre"),
    ),
    translatable("The hours that there are in each period, and the overtime that can be bought."),
    (WORK_CENTRE, HOURS, OVERTIME, OVERTIME_COST),
    optional=True,
    most_rows=50,
    since=2,
)
PERIODS = TableSpec(
    translatable("Periods"),
    RowWords(Plural("{count} period", "{count} periods"), translatable("Add period"), translatable("Period {number}")),
    translatable("The weeks or months to plan, in order, each with its last day."),
    (PERIOD, ENDS_ON),
    optional=True,
    most_rows=104,
    since=2,
)
PRODUCT_STOCK = TableSpec(
    translatable("Product stock"),
    schema.PRODUCTS.words,
    translatable("Finished products on hand at the start, to be left at the end, and the most that can be held."),
    (schema.PRODUCT, OPENING, CLOSING, MOST_STOCK, PRODUCT_HOLDING_COST),
    follows=schema.PRODUCTS,
    optional=True,
    since=2,
)


def _grid(title: str, help_text: str, down: TableSpec, across: TableSpec, value: Column) -> TableSpec:
    return TableSpec(
        title, down.words, help_text, down.columns[:1], follows=down, across=across, value=value, optional=True, since=2
    )


def _speed(help_text: str) -> Column:
    return Column(translatable("Speed"), Kind.NUMBER, help_text, "kg/h", least=SLOWEST_SPEED)


def _in_period(usual: Column, header: str, help_text: str) -> Column:
    return replace(usual, header=header, bare_name="", help=help_text, required=False, since=1)


SORTING_SPEEDS = _grid(
    translatable("Sorting speeds"),
    translatable("The kg of clothes that a work centre sorts in an hour. Blank means that the method does not use it."),
    WORK_CENTRES,
    schema.METHODS,
    _speed(translatable("The kg of clothes sorted in one hour of this work centre.")),
)
MAKING_SPEEDS = _grid(
    translatable("Making speeds"),
    translatable(
        "The kg of product that a work centre makes in an hour. Blank means that the product does not use it."
    ),
    WORK_CENTRES,
    schema.PRODUCTS,
    _speed(translatable("The kg of product made in one hour of this work centre.")),
)
ORDERS_BY_PERIOD = _grid(
    translatable("Orders by period"),
    translatable("The least that must be sold in each period. Blank is the figure in Products."),
    PERIODS,
    schema.PRODUCTS,
    _in_period(schema.ORDERS, translatable("Order"), translatable("The kg that must be sold in this period.")),
)
DEMAND_BY_PERIOD = _grid(
    translatable("Demand by period"),
    translatable("The most that can be sold in each period. Blank is the figure in Products."),
    PERIODS,
    schema.PRODUCTS,
    _in_period(schema.DEMAND, translatable("Demand"), translatable("The most kg that can be sold in this period.")),
)
PRICES_BY_PERIOD = _grid(
    translatable("Prices by period"),
    translatable("The selling prices in each period. Blank is the figure in Products."),
    PERIODS,
    schema.PRODUCTS,
    _in_period(schema.SELLING_PRICE, translatable("Price"), translatable("What a kg sells for in this period.")),
)
HOURS_BY_PERIOD = _grid(
    translatable("Hours by period"),
    translatable("The hours of each work centre in each period. Blank is the figure in Work centres."),
    PERIODS,
    WORK_CENTRES,
    _in_period(HOURS, translatable("Hours"), translatable("The hours that it can work in this period.")),
)
