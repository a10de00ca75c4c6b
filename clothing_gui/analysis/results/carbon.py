"""The CO2e that each method avoids, by the planner's own factors."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.overview import method_chart
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translated
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unmeasured


def carbon(comparison: Comparison) -> Finding:
    """It has no table where the planner has given no factor."""
    products, winner, title = comparison.study[schema.PRODUCTS], comparison.winner, say("CO2e avoided")
    factors = products.numbers(schema.CO2E, blank=np.nan)
    given = np.flatnonzero(np.isfinite(factors)).tolist()
    if not given:
        return Finding(
            title, say("Enter a CO2e factor for one or more products in Products, and the total will show here.")
        )
    if winner is None:
        return Finding(title, say("No method has a plan, so there is no CO2e to count."))
    avoided = np.array([factors * (each.plan.made if each.plan else np.nan) for each in comparison.outcomes])
    totals = avoided[:, given].sum(axis=1).tolist()
    rows = [[products.names()[product], factors[product], *avoided[:, product].tolist()] for product in given]
    columns = [headings.product(), Heading(say("kg CO2e per kg"), Format.DECIMAL)]
    columns += [Heading(say("{method} (kg CO2e)", method=each.method), Format.WHOLE) for each in comparison.outcomes]
    notes = [say("Each factor multiplies the kg of product made, new material included.")]
    if lacking := [name for product, name in enumerate(products.names()) if product not in given]:
        notes.append(say("Left out for want of a factor: {products}.", products=listed(lacking)))
    notes += dict.fromkeys(
        translated(cell.meaning) for cell in products.cells(schema.CO2E) if isinstance(cell, Unmeasured)
    )
    most = amount(totals[comparison.index_of(winner)])
    return Finding(
        title,
        say("{method} avoids about {kg} kg of CO2e.", method=winner.method, kg=most),
        [ResultTable.of(title, columns, [*rows, [say("Total"), None, *totals]], has_total=True)],
        [method_chart(comparison.outcomes, title, Heading(say("kg CO2e"), Format.WHOLE), totals)],
        notes,
    )
