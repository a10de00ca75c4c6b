"""What learning changes: each figure before and after, and the plan."""

from collections.abc import Sequence

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.language.figures import money, percent
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.calendar import day_before
from clothing_gui.study.records.learning import Figure, Learning
from clothing_gui.study.records.sorted_loads import day_of_newest_record
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.spec import TableSpec

_LEARNT_TABLES = (schema.SUPPLIER_MIX, schema.CATEGORIES, schema.YIELDS, schema.NEEDS)


def learnt_figures(learning: Learning) -> Finding:
    """A table for each of the study's, with the largest change first."""
    own = {spec: [figure for figure in learning.figures if figure.table is spec] for spec in _LEARNT_TABLES}
    tables = [_table(learning, spec, figures) for spec, figures in own.items() if figures]
    margin = say("The true figure is within its margin 19 times in 20. A blank margin has too few records behind it.")
    return Finding(say("Learn"), _summary(learning), tables, notes=[*learning.notices, *[margin] * bool(tables)])


def effect_on_plan(before: Comparison, after: Comparison) -> str:
    old, new, currency = before.winner, after.winner, after.study.currency
    if new is None:
        return sentences(say("With these figures no method has a plan."), after.outcomes[0].reason)
    if old is None:
        return say("With these figures {method} has a plan, where none had one.", method=new.method)
    sign = -1 if after.has_income else 1
    fields = {"before": money(sign * old.net_cost, currency), "after": money(sign * new.net_cost, currency)}
    return sentences(
        say("{method} still wins.", method=after.winning_choice)
        if after.winning_choice == before.winning_choice
        else say("{new} now wins, in place of {old}.", new=after.winning_choice, old=before.winning_choice),
        say("Profit goes from {before} to {after}.", **fields)
        if after.has_income
        else say("The total cost goes from {before} to {after}.", **fields),
        say(
            "The recycle rate goes from {before} to {after}.",
            before=percent(old.recycle_rate),
            after=percent(new.recycle_rate),
        ),
        say("The target can no longer be reached.") if new.misses_target and not old.misses_target else "",
        "" if old.is_proven and new.is_proven else say("These plans are not both proven, so a small change is noise."),
    )


def replanned_past(learning: Learning) -> str:
    """Next period carries stock from the plan as it then stands, which should be the one that was followed."""
    study = learning.before
    if learning.changes_nothing or (before := day_before(study[PERIODS].rows)) is None:
        return ""
    newest = day_of_newest_record(study)
    warning = say(
        "This plans {period} again, though it already has records. "
        "If it is over, choose Next period first, so that stock is carried from the plan that was followed.",
        period=study[PERIODS].names()[0],
    )
    return warning if newest and newest > before else ""


def _summary(learning: Learning) -> str:
    if not learning.figures:
        return say("There are no records to learn from, so nothing changes.")
    if learning.changes_nothing:
        return say("The study already has the figures that these records give, so nothing changes.")
    sources = [
        *[say_counted("{count} sorted load", "{count} sorted loads", learning.loads)] * bool(learning.loads),
        *[say_counted("{count} making record", "{count} making records", learning.lots)] * bool(learning.lots),
    ]
    before, after = (study.unmeasured_counts().total() for study in (learning.before, learning.after))
    fewer = say("Unmeasured inputs fall from {before} to {after}.", before=f"{before:,}", after=f"{after:,}")
    learnt = say_counted(
        "{count} figure is learnt from {records}.",
        "{count} figures are learnt from {records}.",
        len(learning.figures),
        records=listed(sources),
    )
    return sentences(learnt, fewer if after < before else "")


def _table(learning: Learning, spec: TableSpec, figures: Sequence[Figure]) -> ResultTable:
    piles, is_route = learning.before[schema.CATEGORIES].rows, spec in schema.ROUTE_TABLES
    style, change = (Format.PRICE,) * 2 if spec is schema.NEEDS else (Format.PERCENT, Format.PERCENT_CHANGE)
    columns = [
        *[Heading(say("Supplier"))] * (spec is schema.SUPPLIER_MIX),
        Heading(say("Method")),
        Heading(say("Category")),
        *[Heading(say("Product"))] * is_route,
        Heading(say("Before"), style),
        Heading(say("After"), style),
        Heading(say("Change"), change),
        Heading(say("Margin (±)"), style),
        Heading(say("Records") if is_route else say("Loads"), Format.WHOLE),
    ]
    rows = [
        [
            *[each.owner] * (spec is schema.SUPPLIER_MIX),
            *map(text_of, piles[each.pile][:2]),
            *[each.owner] * is_route,
            *(each.before, each.after, each.after - each.before, each.margin, each.behind),
        ]
        for each in sorted(figures, key=lambda each: -abs(each.after - each.before))
    ]
    return ResultTable.of(spec.label, columns, rows)
