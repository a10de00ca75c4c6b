"""The tables of clothes, products and sorting, defined once for the grid, the checks, the workbook and the importer."""

from clothing_gui.language.messages import Plural, translatable
from clothing_gui.study.tables.columns import LARGEST_NUMBER, Choice, Column, Kind
from clothing_gui.study.tables.spec import Reference, RowWords, TableSpec

MOST_CATEGORIES_IN_A_METHOD = 1_000
MOST_ROUTES = 200_000
MOST_ROUTES_TIMES_PERIODS = 2_000_000


def _name(header: str, help_text: str) -> Column:
    return Column(header, Kind.NAME, help_text, required=True)


def _factor(header: str, help_text: str) -> Column:
    return Column(header, Kind.NUMBER, help_text, "×", most=1e6)


BATCH = _name(translatable("Batch"), translatable("The name or number of a batch of collected clothes."))
WEIGHT = Column(
    translatable("Weight (kg)"),
    Kind.NUMBER,
    translatable("The clothes in the batch."),
    "kg",
    required=True,
    bare_name=translatable("Weight"),
)
INCLUDE = Column(translatable("Include"), Kind.YES_NO, translatable("Only ticked batches are planned."), default=True)
NOTE = Column(translatable("Note"), Kind.TEXT, translatable("Your own remark."))
DATE = Column(
    translatable("Date"),
    Kind.DATE,
    translatable("The batch arrives in the first period that ends on or after this day. Blank is the first period."),
    since=2,
)
BATCH_SUPPLIER = Column(
    translatable("Supplier"), Kind.NAME, translatable("Whose price and shares the batch has. Blank is free."), since=2
)
OFFER = Column(
    translatable("Offer"),
    Kind.YES_NO,
    translatable("A ticked batch is only offered: the plan may buy all of it, part of it, or none."),
    default=False,
    since=2,
)
SUPPLIER = _name(translatable("Supplier"), translatable("Someone who brings or sells clothes to the plant."))
PURCHASE_PRICE = Column(
    translatable("Price per kg"),
    Kind.NUMBER,
    translatable("What the plant pays for a kg of clothes. It is negative if the plant is paid to take them."),
    "¤/kg",
    least=-LARGEST_NUMBER,
    bare_name=translatable("Price"),
)
PRODUCT = _name(translatable("Product"), translatable("Something that the plant makes or sells."))
MINIMUM = Column(
    translatable("Minimum (kg)"),
    Kind.NUMBER,
    translatable("The least that must be made, in each period. Blank is none."),
    "kg",
    bare_name=translatable("Minimum"),
)
CAPACITY = Column(
    translatable("Capacity (kg)"),
    Kind.NUMBER,
    translatable("The most that can be made, in each period. Blank is no limit."),
    "kg",
    bare_name=translatable("Capacity"),
)
SELLING_PRICE = Column(
    translatable("Selling price per kg"),
    Kind.NUMBER,
    translatable("Sales are taken off the total cost to give the net cost. A gate fee is a negative price."),
    "¤/kg",
    least=-LARGEST_NUMBER,
    bare_name=translatable("Selling price"),
)
CO2E = Column(
    translatable("CO2e avoided per kg"),
    Kind.NUMBER,
    translatable("The kg of CO2e avoided by each kg of this product. Blank leaves it out."),
    "kg/kg",
    least=-1e6,
    bare_name=translatable("CO2e avoided"),
)
REUSE = Choice("reuse", "Reuse", translatable("Reuse"))
RECYCLING = Choice("recycling", "Recycling", translatable("Recycling"))
ENERGY = Choice("energy", "Energy", translatable("Energy"))
USE = Column(
    translatable("Use"),
    Kind.CHOICE,
    translatable("Reuse, Recycling or Energy. Burning for energy does not count as recycling. Blank is Recycling."),
    choices=(REUSE, RECYCLING, ENERGY),
    since=2,
)
ORDERS = Column(
    translatable("Orders (kg)"),
    Kind.NUMBER,
    translatable("The least that must be sold, in each period. Blank is none."),
    "kg",
    bare_name=translatable("Orders"),
    since=2,
)
DEMAND = Column(
    translatable("Demand (kg)"),
    Kind.NUMBER,
    translatable("The most that can be sold, in each period. Blank is no limit."),
    "kg",
    bare_name=translatable("Demand"),
    since=2,
)
MATERIAL = _name(translatable("Material"), translatable("A new raw material that is added to old clothes."))
METHOD = _name(translatable("Method"), translatable("A way of sorting the clothes into piles."))
SORTING_COST = Column(
    translatable("Sorting cost per kg"),
    Kind.NUMBER,
    translatable("Paid on every kg collected, on top of processing."),
    "¤/kg",
    bare_name=translatable("Sorting cost"),
)
CATEGORY = _name(translatable("Category"), translatable("One of the piles that a method sorts into."))
SHARE = Column(
    translatable("Share"), Kind.PERCENT, translatable("The part of a batch that lands in this pile."), required=True
)
CURRENT_PRODUCT = Column(
    translatable("Current product"), Kind.NAME, translatable("What the plant makes from this pile today.")
)

PILE_STOCK = Column(
    translatable("In stock (kg)"),
    Kind.NUMBER,
    translatable("Sorted clothes that are on hand in this pile at the start. Blank is none."),
    "kg",
    bare_name=translatable("In stock"),
    since=2,
)
INTAKE_FACTOR = _factor(translatable("Intake"), translatable("Multiplies every batch weight."))
PROCESSING_FACTOR = _factor(
    translatable("Processing cost"), translatable("Multiplies the processing and sorting costs.")
)
REMANUFACTURING_FACTOR = _factor(
    translatable("Remanufacturing cost"), translatable("Multiplies every remanufacturing cost.")
)
MATERIAL_PRICE_FACTOR = _factor(translatable("Material price"), translatable("Multiplies every material price."))
DISPOSAL_FACTOR = _factor(translatable("Disposal cost"), translatable("Multiplies the disposal cost."))
YIELD_FACTOR = _factor(translatable("Yield"), translatable("Multiplies every yield, up to 100%."))
SCENARIO_BUDGET = Column(
    translatable("Budget"), Kind.NUMBER, translatable("Replaces the study's budget. Blank keeps it."), "¤"
)

_SETTING_ROWS = RowWords(Plural("{count} setting", "{count} settings"), "")
_BATCH_ROWS = RowWords(Plural("{count} batch", "{count} batches"), translatable("Add batch"))
_PRODUCT_ROWS = RowWords(
    Plural("{count} product", "{count} products"),
    translatable("Add product"),
    translatable("Product {number}"),
    translatable("one for each product"),
)
_MATERIAL_ROWS = RowWords(
    Plural("{count} material", "{count} materials"),
    translatable("Add material"),
    translatable("Material {number}"),
    translatable("one for each material"),
)
_METHOD_ROWS = RowWords(
    Plural("{count} method", "{count} methods"),
    translatable("Add method"),
    translatable("Method {number}"),
    translatable("one for each method"),
)
_CATEGORY_ROWS = RowWords(
    Plural("{count} category", "{count} categories"), translatable("Add category"), translatable("Category {number}")
)
_SUPPLIER_ROWS = RowWords(
    Plural("{count} supplier", "{count} suppliers"), translatable("Add supplier"), translatable("Supplier {number}")
)
_MIX_ROWS = RowWords(Plural("{count} mix row", "{count} mix rows"), translatable("Add mix row"))
_SCENARIO_ROWS = RowWords(
    Plural("{count} scenario", "{count} scenarios"), translatable("Add scenario"), translatable("Scenario {number}")
)

SETTINGS = TableSpec(
    translatable("Settings"),
    _SETTING_ROWS,
    translatable("The plant's costs, the goal and the rules."),
    (
        _name(translatable("Setting"), translatable("The name of the setting.")),
        Column(translatable("Value"), Kind.TEXT, translatable("Its value.")),
    ),
)
SUPPLIERS = TableSpec(
    translatable("Suppliers"),
    _SUPPLIER_ROWS,
    translatable("Where the clothes come from, and what they cost."),
    (SUPPLIER, PURCHASE_PRICE),
    optional=True,
    most_rows=1_000,
    since=2,
)
BATCHES = TableSpec(
    translatable("Batches"),
    _BATCH_ROWS,
    translatable("The collected clothes. Ticked batches are pooled and planned together."),
    (BATCH, WEIGHT, INCLUDE, NOTE, DATE, BATCH_SUPPLIER, OFFER),
    references=(Reference(5, SUPPLIERS, owns_row=False, may_be_unlisted=True),),
    most_rows=50_000,
)
PRODUCTS = TableSpec(
    translatable("Products"),
    _PRODUCT_ROWS,
    translatable("What the plant makes, how much it must and can make, and what it sells for."),
    (PRODUCT, MINIMUM, CAPACITY, SELLING_PRICE, CO2E, USE, ORDERS, DEMAND),
    most_rows=100,
)
PRICES = TableSpec(
    translatable("Material prices"),
    _MATERIAL_ROWS,
    translatable("The price of each new material when it is used in each product."),
    (MATERIAL,),
    across=PRODUCTS,
    value=Column(translatable("Price"), Kind.NUMBER, translatable("The price of one kg of the material."), "¤/kg"),
    most_rows=100,
)
DELIVERIES = TableSpec(
    translatable("New materials"),
    _BATCH_ROWS,
    translatable("The new raw material delivered with each batch. Blank is none."),
    (BATCH,),
    follows=BATCHES,
    across=PRICES,
    value=Column(
        translatable("Delivery"), Kind.NUMBER, translatable("The kg of the material delivered with the batch."), "kg"
    ),
)
RECIPES = TableSpec(
    translatable("Recipes"),
    _MATERIAL_ROWS,
    translatable("What each product's new material consists of. A column adds up to 100%, or to 0 for none."),
    (MATERIAL,),
    follows=PRICES,
    across=PRODUCTS,
    value=Column(
        translatable("Recipe"), Kind.PERCENT, translatable("This material's part of the product's new material.")
    ),
)
METHODS = TableSpec(
    translatable("Methods"),
    _METHOD_ROWS,
    translatable("The ways of sorting to compare, and what each costs."),
    (METHOD, SORTING_COST),
    most_rows=20,
)
CATEGORIES = TableSpec(
    translatable("Categories"),
    _CATEGORY_ROWS,
    translatable("The piles of each sorting method. A method's shares add up to 100%."),
    (METHOD, CATEGORY, SHARE, CURRENT_PRODUCT, PILE_STOCK),
    key_width=2,
    references=(Reference(0, METHODS), Reference(3, PRODUCTS, owns_row=False)),
    most_rows=20_000,
)


def _route_table(title: str, help_text: str, value: Column) -> TableSpec:
    return TableSpec(
        title,
        _CATEGORY_ROWS,
        help_text,
        (METHOD, CATEGORY),
        2,
        follows=CATEGORIES,
        across=PRODUCTS,
        value=value,
    )


REMANUFACTURING = _route_table(
    translatable("Remanufacturing costs"),
    translatable("The cost of making one kg of each product from each pile."),
    Column(
        translatable("Cost"),
        Kind.NUMBER,
        translatable("The cost of making one kg of the product from this pile."),
        "¤/kg",
    ),
)
YIELDS = _route_table(
    translatable("Yields"),
    translatable("The part of a pile that ends up in the product; the rest is waste. Blank closes the route."),
    Column(
        translatable("Yield"),
        Kind.PERCENT,
        translatable("Yield: the part of the clothes sent that ends up in the product."),
    ),
)
NEEDS = _route_table(
    translatable("Material needs"),
    translatable("The kg of new material added to each kg of clothes sent to a product. Blank is none."),
    Column(
        translatable("Need"),
        Kind.NUMBER,
        translatable("The kg of new material added to one kg of clothes."),
        "kg/kg",
        most=1e6,
    ),
)
BATCH_MIX = TableSpec(
    translatable("Batch mix"),
    _MIX_ROWS,
    translatable("A batch's own shares, which replace a method's usual shares for that batch."),
    (BATCH, METHOD, CATEGORY, SHARE),
    key_width=3,
    references=(Reference(0, BATCHES), Reference(1, CATEGORIES)),
    optional=True,
)
SUPPLIER_MIX = TableSpec(
    translatable("Supplier mix"),
    _MIX_ROWS,
    translatable("A supplier's own shares, which replace a method's usual shares for its batches."),
    (SUPPLIER, METHOD, CATEGORY, SHARE),
    key_width=3,
    references=(Reference(0, SUPPLIERS, may_be_unlisted=True), Reference(1, CATEGORIES)),
    optional=True,
    since=2,
)
SCENARIOS = TableSpec(
    translatable("Scenarios"),
    _SCENARIO_ROWS,
    translatable("Named variants of the study. 1.2 means 20% more; blank means no change."),
    (
        _name(translatable("Scenario"), translatable("The name of the variant.")),
        INTAKE_FACTOR,
        PROCESSING_FACTOR,
        REMANUFACTURING_FACTOR,
        MATERIAL_PRICE_FACTOR,
        DISPOSAL_FACTOR,
        YIELD_FACTOR,
        SCENARIO_BUDGET,
    ),
    optional=True,
    most_rows=1_000,
)

ROUTE_TABLES = (REMANUFACTURING, YIELDS, NEEDS)
