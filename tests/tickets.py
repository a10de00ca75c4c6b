"""Weighbridge tickets, as a table and as a file."""

import datetime as dt
import random

from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import Table

MONDAY = dt.date(2026, 11, 2)
SUPPLIERS = ("Red Cross", "City banks", "Door to door")


def tickets(count=60, days=26, kg=2_100.0, suppliers=SUPPLIERS, first=MONDAY, seed=0):
    """With `days` None they have no dates."""
    draw = random.Random(seed)
    rows = (
        (
            f"T{number + 1}",
            float(round(kg * draw.uniform(0.5, 1.5))),
            True,
            None,
            None if days is None else first + dt.timedelta(days=number * days // count),
            suppliers[number % len(suppliers)] if suppliers else None,
            False,
        )
        for number in range(count)
    )
    return Table(schema.BATCHES, tuple(rows))


def ticket_file(path, table, date_format="%d.%m.%Y"):
    lines = [f"{name};{day:{date_format}};{supplier};{kg:.0f}" for name, kg, _, _, day, supplier, _ in table.rows]
    path.write_text("\n".join(["Ticket;Date;Supplier;Net (kg)", *lines]))
    return path
