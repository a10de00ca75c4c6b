"""The sheet that says how a report came about, so that its figures can be checked."""

import datetime as dt
from collections.abc import Sequence

from clothing_gui import __version__
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import status_text
from clothing_gui.language.messages import say, translated
from clothing_gui.study.tables import settings


def record(comparison: Comparison, remarks: list[str]) -> Finding:
    tables = [_bounds(comparison), _run(comparison)]
    if comparison.goal.is_profit_first:
        bounds = say("No plan that keeps the study's rules can earn more than its bound.")
    else:
        bounds = say("No plan can have a higher rate than its bound, or a lower cost at its rate floor than its bound.")
    notes = [bounds]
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
    return Finding(say("Record"), sentence, tables, notes=[*notes, *remarks])


def _bounds(comparison: Comparison) -> ResultTable:
    currency, outcomes = comparison.study.currency, comparison.outcomes
    figures: dict[Heading, Sequence[object]] = {
        headings.method(): [each.method for each in outcomes],
        headings.status(): [status_text(each) for each in outcomes],
    }
    if any(each.best_rate is not None for each in outcomes):
        figures[Heading(say("Best rate"), Format.PERCENT)] = [each.best_rate for each in outcomes]
        figures[Heading(say("Rate bound"), Format.PERCENT)] = [each.rate_bound for each in outcomes]
    if comparison.goal.is_profit_first:
        bound = say("Profit bound ({currency})", currency=currency)
    else:
        bound = say("Cost bound ({currency})", currency=currency)
    figures[headings.bottom_line(comparison)] = [comparison.bottom_line(each.net_cost) for each in outcomes]
    figures[Heading(bound, Format.WHOLE)] = [
        None if each.cost_bound is None else comparison.bottom_line(each.cost_bound) for each in outcomes
    ]
    return ResultTable.of(say("Bounds"), list(figures), zip(*figures.values(), strict=True))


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
