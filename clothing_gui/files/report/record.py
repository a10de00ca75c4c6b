"""The sheet that says how a report came about, so that its figures can be checked."""

import datetime as dt

from clothing_gui import __version__
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import status_text
from clothing_gui.language.messages import say, translated
from clothing_gui.study.tables import settings


def record(comparison: Comparison, left_out: list[str]) -> Finding:
    tables = [_bounds(comparison), _run(comparison)]
    notes = [
        say("No plan can have a higher rate than its bound, or a lower cost at its rate floor than its bound."),
        *left_out,
    ]
    if counts := comparison.study.unmeasured_counts():
        columns = [Heading(say("Sheet")), Heading(say("Mark")), Heading(say("Values"), Format.WHOLE)]
        rows = [(spec.label, translated(provenance), count) for (spec, provenance), count in counts.items()]
        tables.append(ResultTable.of(say("Inputs that are not measured"), columns, rows))
        notes.append(say("Those inputs are shaded on their sheets, and listed one by one under Assumptions."))
    else:
        notes.append(say("No input is marked as assumed."))
    sentence = say(
        "The input sheets after this one are the study as it was solved. Open this report as a study to solve it again."
    )
    return Finding(say("Record"), sentence, tables, notes=notes)


def _bounds(comparison: Comparison) -> ResultTable:
    currency = comparison.study.currency
    columns = [
        headings.method(),
        headings.status(),
        Heading(say("Best rate"), Format.PERCENT),
        Heading(say("Rate bound"), Format.PERCENT),
        headings.net_cost(currency),
        Heading(say("Cost bound ({currency})", currency=currency), Format.WHOLE),
    ]
    rows = [
        [each.method, status_text(each), each.best_rate, each.rate_bound, each.net_cost, each.cost_bound]
        for each in comparison.outcomes
    ]
    return ResultTable.of(say("Bounds"), columns, rows)


def _run(comparison: Comparison) -> ResultTable:
    number = comparison.study.number
    rows = [
        (say("Program"), say("Clothing Planner {version}", version=__version__)),
        (say("Written"), dt.datetime.now().astimezone().strftime("%Y-%m-%d %H:%M")),
        (say("Seed"), f"{number(settings.SEED):.0f}"),
        (say("Time limit"), say("{seconds} s for each method", seconds=f"{number(settings.TIME_LIMIT):g}")),
        (say("Swarm"), say("used") if any(each.swarm for each in comparison.outcomes) else say("not used")),
    ]
    return ResultTable.of(say("This run"), [Heading(say("Item")), Heading(say("Value"))], rows)
