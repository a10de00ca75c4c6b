"""The rows of the Settings table."""

from clothing_gui.language.messages import translatable
from clothing_gui.study.tables.columns import Choice, Column, Kind

NAME = Column(
    translatable("Name"), Kind.TEXT, translatable("The study's name, shown on the report."), default="Untitled study"
)
CURRENCY = Column(
    translatable("Currency"), Kind.TEXT, translatable("The currency of every cost and price."), default="TWD"
)
PROCESSING_COST = Column(
    translatable("Processing cost per kg"),
    Kind.NUMBER,
    translatable("Paid on every kg of clothes collected, whatever becomes of it."),
    "¤/kg",
    required=True,
    bare_name=translatable("Processing cost"),
)
DISPOSAL_COST = Column(
    translatable("Disposal cost per kg"),
    Kind.NUMBER,
    translatable("Paid on every kg of waste."),
    "¤/kg",
    required=True,
    bare_name=translatable("Disposal cost"),
)
SUBSIDY = Column(
    translatable("Subsidy per kg"),
    Kind.NUMBER,
    translatable("Earned on every kg that is sorted. Blank is none."),
    "¤/kg",
    bare_name=translatable("Subsidy"),
    since=2,
)
HOLDING_COST = Column(
    translatable("Holding cost per kg"),
    Kind.NUMBER,
    translatable("Paid on each kg of clothes or products that is held at the end of a period. Blank is none."),
    "¤/kg",
    bare_name=translatable("Holding cost"),
    since=2,
)
WAREHOUSE = Column(
    translatable("Warehouse (kg)"),
    Kind.NUMBER,
    translatable("The most unsorted clothes, piles and products at the end of a period. Blank is no limit."),
    "kg",
    bare_name=translatable("Warehouse"),
    since=2,
)
RATE_FIRST = Choice("rate", "Rate first", translatable("Rate first"))
PROFIT_FIRST = Choice("profit", "Profit first", translatable("Profit first"))
AIM = Column(
    translatable("Goal"),
    Kind.CHOICE,
    translatable(
        "Rate first seeks the best recycle rate, then the least cost. "
        "Profit first seeks the most profit that keeps the target rate."
    ),
    default=RATE_FIRST.identifier,
    choices=(RATE_FIRST, PROFIT_FIRST),
    since=2,
)
MIX_METHODS = Column(
    translatable("Mix methods"),
    Kind.YES_NO,
    translatable("Add one more result, in which each kg may be sorted by any method."),
    default=False,
    since=2,
)
LEAST_REUSE = Column(
    translatable("Least reuse"),
    Kind.PERCENT,
    translatable("The part of the clothes that must end in Reuse products. Blank is none."),
    since=2,
)
TARGET_RATE = Column(
    translatable("Target recycle rate"),
    Kind.PERCENT,
    translatable("Plan the least cost at this recycle rate. Blank aims for the best rate."),
)
RATE_ALLOWANCE = Column(
    translatable("Rate allowance"),
    Kind.PERCENT,
    translatable(
        "Points under the best rate of any method that may be given up to save money. Unused when there is a target."
    ),
    default=0.0,
)
BUDGET = Column(
    translatable("Budget"), Kind.NUMBER, translatable("The most that the total cost may be. Blank is no limit."), "¤"
)
ONE_PRODUCT_PER_CATEGORY = Column(
    translatable("One product per category"),
    Kind.YES_NO,
    translatable("Each sorted pile goes to a single product, and is never split."),
    default=True,
)
ONE_PRODUCT_PER_MATERIAL = Column(
    translatable("One product per material"),
    Kind.YES_NO,
    translatable("Each new material is used in a single product."),
    default=False,
)
WASTE_BELOW_OUTPUT = Column(
    translatable("Waste below output"),
    Kind.YES_NO,
    translatable("No pile may leave more kg of waste than it makes of product."),
    default=True,
)
LIMIT_TO_STOCK = Column(
    translatable("Limit materials to stock"),
    Kind.YES_NO,
    translatable("Use no more new material than was delivered with the included batches."),
    default=True,
)
HORIZONS = Column(
    translatable("Horizons"),
    Kind.TEXT,
    translatable("Numbers of batches for the Horizons view, such as 4, 8, 10. Blank is 40%, 80% and all."),
)
NOTES = Column(translatable("Notes"), Kind.TEXT, translatable("Anything that a reader of this study should know."))
TIME_LIMIT = Column(
    translatable("Time limit (s)"),
    Kind.NUMBER,
    translatable("The longest that one sorting method may take to solve."),
    "s",
    default=10.0,
    least=0.001,
    most=86_400,
    bare_name=translatable("Time limit"),
)
PARTICLES = Column(
    translatable("Swarm particles"),
    Kind.WHOLE,
    translatable("How many plans the swarm tries side by side."),
    default=40.0,
    least=1,
    most=2_000,
)
ITERATIONS = Column(
    translatable("Swarm iterations"),
    Kind.WHOLE,
    translatable("How often each particle moves."),
    default=100.0,
    least=1,
    most=100_000,
)
OWN_LEARNING = Column(
    translatable("Swarm learning factor c1"),
    Kind.NUMBER,
    translatable("The pull toward a particle's own best plan."),
    default=2.0,
    most=4,
)
SWARM_LEARNING = Column(
    translatable("Swarm learning factor c2"),
    Kind.NUMBER,
    translatable("The pull toward the swarm's best plan."),
    default=2.0,
    most=4,
)
FIRST_INERTIA = Column(
    translatable("Swarm inertia start"),
    Kind.NUMBER,
    translatable("The share of its speed that a particle keeps at first."),
    default=0.9,
    most=2,
)
LAST_INERTIA = Column(
    translatable("Swarm inertia end"),
    Kind.NUMBER,
    translatable("The share of its speed that a particle keeps at last."),
    default=0.4,
    most=2,
)
SEED = Column(
    translatable("Swarm seed"),
    Kind.WHOLE,
    translatable("The same study and seed give the same plan."),
    default=0.0,
    most=2**32 - 1,
)

ABOUT = (NAME, CURRENCY, NOTES)
PLANT_COSTS = (PROCESSING_COST, DISPOSAL_COST)
GOAL = (TARGET_RATE, RATE_ALLOWANCE, BUDGET)
RULES = (ONE_PRODUCT_PER_CATEGORY, ONE_PRODUCT_PER_MATERIAL, WASTE_BELOW_OUTPUT, LIMIT_TO_STOCK)
ADVANCED = (
    TIME_LIMIT,
    PARTICLES,
    ITERATIONS,
    OWN_LEARNING,
    SWARM_LEARNING,
    FIRST_INERTIA,
    LAST_INERTIA,
    SEED,
)
PLANT = (AIM, MIX_METHODS, SUBSIDY, HOLDING_COST, WAREHOUSE, LEAST_REUSE)
ALL_SETTINGS = (*ABOUT, *PLANT_COSTS, *GOAL, *RULES, HORIZONS, *ADVANCED, *PLANT)
