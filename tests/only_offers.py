"""A plant that has two loads on offer and no other clothes, small enough to work out by hand."""

from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.table import Table
from tests.studies import edited

PILES = (("Sort", "Good"), ("Sort", "Poor"))


def only_offers(target, shops_price=0.5, banks_price=0.2):
    """A kg from Shops is 90% good, and one from Banks 40%. Good clothes sell for 2, and sorting costs 0.1."""
    shares = {"Shops": (0.9, 0.1), "Banks": (0.4, 0.6)}
    mixes = tuple((name, *pile, share) for name, own in shares.items() for pile, share in zip(PILES, own, strict=True))
    study, _ = assemble(
        [
            Table(schema.BATCHES, tuple((name, 1000.0, True, None, None, name, True) for name in shares)),
            Table(schema.PRODUCTS, (("Wear", None, None, 2.0, None, "reuse", None, None),)),
            Table(schema.METHODS, (("Sort", 0.1),)),
            Table(schema.CATEGORIES, tuple((*pile, 0.5, None, None) for pile in PILES)),
            Table(schema.YIELDS, ((*PILES[0], 1.0), (*PILES[1], None)), ("Wear",)),
            Table(schema.REMANUFACTURING, tuple((*pile, 0.0) for pile in PILES), ("Wear",)),
            Table(schema.SUPPLIERS, (("Shops", shops_price), ("Banks", banks_price))),
            Table(schema.SUPPLIER_MIX, mixes),
        ]
    )
    for setting, value in (
        *dict.fromkeys(settings.RULES, False).items(),
        (settings.AIM, "profit"),
        (settings.TARGET_RATE, target),
        (settings.PROCESSING_COST, 0.0),
        (settings.DISPOSAL_COST, 0.0),
    ):
        study = study.with_setting(setting, value)
    return study


def with_fine_sort(study, cost):
    """It turns 95% of any load into Wear."""
    study = append_rows(
        append_rows(study, schema.METHODS, [("Fine", cost)]), schema.CATEGORIES, [("Fine", "All", 1.0, None, None)]
    )
    return edited(edited(study, schema.YIELDS, 2, 2, 0.95), schema.REMANUFACTURING, 2, 2, 0.0)
