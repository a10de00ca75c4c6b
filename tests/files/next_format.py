"""A format that exists only in tests: new columns of dates and choices, a new setting, a new table, and its step."""

import sys
from dataclasses import replace

from clothing_gui.files.workbook import migrations
from clothing_gui.study import study as study_module
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.study.tables.columns import Choice, Column, Kind

RECEIVED = Column("Received", Kind.DATE, "The day on which the batch came.")
STATE = Column(
    "State",
    Kind.CHOICE,
    "Whether the batch is ours.",
    choices=(Choice("bought", "Paid for", "Already bought"), Choice("offered", "On offer", "Only offered")),
)
AIM = Column(
    "Aim",
    Kind.CHOICE,
    "What comes first.",
    default="profit",
    choices=(Choice("rate", "Rate first", "Best rate"), Choice("profit", "Profit first", "Most profit")),
)
SPEEDS = replace(
    schema.DELIVERIES,
    title="Speeds",
    help="How fast each product is made after each method.",
    columns=(schema.PRODUCT,),
    follows=schema.PRODUCTS,
    across=schema.METHODS,
    value=Column("Speed", Kind.NUMBER, "The kg made in an hour."),
    optional=True,
)


def keep_the_old_aim(study):
    return study.with_setting(AIM, "rate")


def install(monkeypatch):
    """As if the schema had been edited. One of the new columns stands among the old ones."""
    *first, last = schema.BATCHES.columns
    monkeypatch.setitem(vars(schema.BATCHES), "columns", (*first, RECEIVED, last, STATE))
    monkeypatch.setitem(study_module._SETTING_ROWS, AIM.header, len(settings.ALL_SETTINGS))
    lists = {"ALL_TABLES": (*ALL_TABLES, SPEEDS), "ALL_SETTINGS": (*settings.ALL_SETTINGS, AIM)}
    for module in [module for name, module in sys.modules.items() if name.startswith("clothing_gui.")]:
        for name in lists.keys() & vars(module).keys():
            monkeypatch.setattr(module, name, lists[name])
    monkeypatch.setitem(migrations.STEPS, migrations.FORMAT_VERSION, keep_the_old_aim)
    monkeypatch.setattr(migrations, "FORMAT_VERSION", migrations.FORMAT_VERSION + 1)
