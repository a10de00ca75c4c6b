"""The sheet that says how a report came about, so that its figures can be checked."""

import datetime as dt

from clothing_gui import __version__
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.analysis.results.verdict import status_text
from clothing_gui.language.messages import translated
from clothing_gui.study.tables import settings


def record(comparison: Comparison, left_out: list[str]) -> Finding:
    study, currency = comparison.study, comparison.study.currency
    columns = [
        ("Method", Format.TEXT),
        ("Status", Format.TEXT),
        ("Best rate", Format.PERCENT),
        ("Rate bound", Format.PERCENT),
        (f"Net cost ({currency})", Format.WHOLE),
        (f"Cost bound ({currency})", Format.WHOLE),
    ]
    rows = [
        [each.method, status_text(each), each.best_rate, each.rate_bound, each.net_cost, each.cost_bound]
        for each in comparison.outcomes
    ]
    run = [
        ("Program", f"Clothing Planner {__version__}"),
        ("Written", dt.datetime.now().astimezone().strftime("%Y-%m-%d %H:%M")),
        ("Seed", f"{study.number(settings.SEED):.0f}"),
        ("Time limit", f"{study.number(settings.TIME_LIMIT):g} s for each method"),
        ("Swarm", "used" if any(each.swarm for each in comparison.outcomes) else "not used"),
    ]
    tables = [
        ResultTable.of("Bounds", columns, rows),
        ResultTable.of("This run", [("Item", Format.TEXT), ("Value", Format.TEXT)], run),
    ]
    notes = [
        "No plan can have a higher rate than its bound, or a lower cost at its rate floor than its bound.",
        *left_out,
    ]
    if counts := study.unmeasured_counts():
        marked = [("Sheet", Format.TEXT), ("Mark", Format.TEXT), ("Values", Format.WHOLE)]
        tables.append(
            ResultTable.of(
                "Inputs that are not measured",
                marked,
                [(spec.label, translated(provenance), count) for (spec, provenance), count in counts.items()],
            )
        )
        notes.append("Those inputs are shaded on their sheets, and listed one by one under Assumptions.")
    else:
        notes.append("No input is marked as assumed.")
    sentence = (
        "The input sheets after this one are the study as it was solved. Open this report as a study to solve it again."
    )
    return Finding("Record", sentence, tables, notes=notes)
