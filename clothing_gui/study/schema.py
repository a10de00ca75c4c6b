"""Every table of a study, defined once for the grid, the checks, the workbook and the importer."""

from __future__ import annotations

from dataclasses import dataclass

from clothing_gui.study.columns import Column, Kind

MOST_CATEGORIES_IN_A_METHOD = 1_000
MOST_ROUTES = 200_000


@dataclass(frozen=True, eq=False)
class Reference:
    """Columns, from `first` on, that name a row of another table."""

    first: int
    target: TableSpec
    owns_row: bool = True  # removing the target removes the row, and does not just clear the cell

    @property
    def span(self) -> slice:
        return slice(self.first, self.first + self.target.key_width)


@dataclass(frozen=True, eq=False, repr=False)
class TableSpec:
    title: str
    noun: str
    help: str
    columns: tuple[Column, ...]
    key_width: int = 1  # the leading columns that name a row
    follows: TableSpec | None = None  # one row for each of that table's rows, in its order
    across: TableSpec | None = None  # one more column for each of that table's rows
    value: Column | None = None  # what those columns hold
    references: tuple[Reference, ...] = ()
    optional: bool = False
    most_rows: int = 200_000

    def __repr__(self) -> str:
        return self.title

    @property
    def master(self) -> TableSpec:
        """The table in which this one's rows are added and removed."""
        return self.follows or self


def _name(header: str, help_text: str) -> Column:
    return Column(header, Kind.NAME, help_text, required=True)


def _factor(header: str, what: str) -> Column:
    return Column(header, Kind.NUMBER, f"Multiplies {what}. Blank is 1.", "×", most=1e6)


BATCH = _name("Batch", "The name or number of a batch of collected clothes.")
WEIGHT = Column("Weight (kg)", Kind.NUMBER, "The clothes in the batch.", "kg", required=True)
INCLUDE = Column("Include", Kind.YES_NO, "Only ticked batches are planned.", default=True)
PRODUCT = _name("Product", "Something that the plant makes or sells.")
MINIMUM = Column("Minimum (kg)", Kind.NUMBER, "The least that must be made. Blank is none.", "kg")
CAPACITY = Column("Capacity (kg)", Kind.NUMBER, "The most that can be made. Blank is no limit.", "kg")
SELLING_PRICE = Column(
    "Selling price per kg", Kind.NUMBER, "Sales are taken off the total cost to give the net cost.", "¤/kg"
)
CO2E = Column(
    "CO2e avoided per kg",
    Kind.NUMBER,
    "The kg of CO2e avoided by each kg of this product. Blank leaves it out.",
    "kg/kg",
    least=-1e6,
)
MATERIAL = _name("Material", "A new raw material that is added to old clothes.")
METHOD = _name("Method", "A way of sorting the clothes into piles.")
SORTING_COST = Column("Sorting cost per kg", Kind.NUMBER, "Paid on every kg collected, on top of processing.", "¤/kg")
CATEGORY = _name("Category", "One of the piles that a method sorts into.")
SHARE = Column("Share", Kind.PERCENT, "The part of a batch that lands in this pile.", required=True)
CURRENT_PRODUCT = Column("Current product", Kind.NAME, "What the plant makes from this pile today.")

SETTINGS = TableSpec(
    "Settings",
    "setting",
    "The plant's costs, the goal and the rules.",
    (_name("Setting", "The name of the setting."), Column("Value", Kind.TEXT, "Its value.")),
)
BATCHES = TableSpec(
    "Batches",
    "batch",
    "The collected clothes. Ticked batches are pooled and planned together.",
    (BATCH, WEIGHT, INCLUDE, Column("Note", Kind.TEXT, "Your own remark.")),
    most_rows=50_000,
)
PRODUCTS = TableSpec(
    "Products",
    "product",
    "What the plant makes, how much it must and can make, and what it sells for.",
    (PRODUCT, MINIMUM, CAPACITY, SELLING_PRICE, CO2E),
    most_rows=100,
)
PRICES = TableSpec(
    "Material prices",
    "material",
    "The price of each new material when it is used in each product.",
    (MATERIAL,),
    across=PRODUCTS,
    value=Column("Price", Kind.NUMBER, "The price of one kg of the material.", "¤/kg"),
    most_rows=100,
)
DELIVERIES = TableSpec(
    "New materials",
    "batch",
    "The new raw material delivered with each batch. Blank is none.",
    (BATCH,),
    follows=BATCHES,
    across=PRICES,
    value=Column("Delivery", Kind.NUMBER, "The kg of the material delivered with the batch.", "kg"),
)
RECIPES = TableSpec(
    "Recipes",
    "material",
    "What each product's new material consists of. A column adds up to 100%, or to 0 for none.",
    (MATERIAL,),
    follows=PRICES,
    across=PRODUCTS,
    value=Column("Recipe", Kind.PERCENT, "This material's part of the product's new material."),
)
METHODS = TableSpec(
    "Methods",
    "method",
    "The ways of sorting to compare, and what each costs.",
    (METHOD, SORTING_COST),
    most_rows=20,
)
CATEGORIES = TableSpec(
    "Categories",
    "category",
    "The piles of each sorting method. A method's shares add up to 100%.",
    (METHOD, CATEGORY, SHARE, CURRENT_PRODUCT),
    key_width=2,
    references=(Reference(0, METHODS), Reference(3, PRODUCTS, owns_row=False)),
    most_rows=20_000,
)


def _route_table(title: str, help_text: str, value: Column) -> TableSpec:
    return TableSpec(
        title, "category", help_text, (METHOD, CATEGORY), 2, follows=CATEGORIES, across=PRODUCTS, value=value
    )


REMANUFACTURING = _route_table(
    "Remanufacturing costs",
    "The cost of making one kg of each product from each pile.",
    Column("Cost", Kind.NUMBER, "The cost of making one kg of the product from this pile.", "¤/kg"),
)
YIELDS = _route_table(
    "Yields",
    "The part of a pile that ends up in the product; the rest is waste. Blank closes the route.",
    Column("Yield", Kind.PERCENT, "Yield: the part of the clothes sent that ends up in the product."),
)
NEEDS = _route_table(
    "Material needs",
    "The kg of new material added to each kg of clothes sent to a product. Blank is none.",
    Column("Need", Kind.NUMBER, "The kg of new material added to one kg of clothes.", "kg/kg", most=1e6),
)
BATCH_MIX = TableSpec(
    "Batch mix",
    "mix row",
    "A batch's own shares, which replace a method's usual shares for that batch.",
    (BATCH, METHOD, CATEGORY, SHARE),
    key_width=3,
    references=(Reference(0, BATCHES), Reference(1, CATEGORIES)),
    optional=True,
)
SCENARIOS = TableSpec(
    "Scenarios",
    "scenario",
    "Named variants of the study. 1.2 means 20% more; blank means no change.",
    (
        _name("Scenario", "The name of the variant."),
        _factor("Intake", "every batch weight"),
        _factor("Processing cost", "the processing and sorting costs"),
        _factor("Remanufacturing cost", "every remanufacturing cost"),
        _factor("Material price", "every material price"),
        _factor("Disposal cost", "the disposal cost"),
        _factor("Yield", "every yield, up to 100%"),
        Column("Budget", Kind.NUMBER, "Replaces the study's budget. Blank keeps it.", "¤"),
    ),
    optional=True,
    most_rows=1_000,
)

ALL_TABLES = (
    SETTINGS,
    BATCHES,
    DELIVERIES,
    PRODUCTS,
    PRICES,
    RECIPES,
    METHODS,
    CATEGORIES,
    REMANUFACTURING,
    YIELDS,
    NEEDS,
    BATCH_MIX,
    SCENARIOS,
)
ROUTE_TABLES = (REMANUFACTURING, YIELDS, NEEDS)
