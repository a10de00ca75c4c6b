"""The one page that a manager reads."""

from collections.abc import Collection, Iterator

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.questions.catalogue import Analysis, Answers, run_analyses
from clothing_gui.analysis.results.fates import fates, has_fates
from clothing_gui.analysis.results.overview import side_by_side
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.schedule import has_schedule, schedule
from clothing_gui.analysis.results.verdict import goal_text
from clothing_gui.analysis.terms import Term
from clothing_gui.files.report.blocks import Block, Charts, Page, Table, Text, Voice, notes
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.solver.control import Control
from clothing_gui.study.checks.finder import notices_of
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import text_of

MOST_REMARKS = 6
_MOST_ROUTES, _MOST_NOTICES = 12, 3
_LONGEST_NOTE = 600


def summary_alone(
    comparison: Comparison,
    chosen: Collection[Analysis],
    seconds: float,
    control: Control,
    before_scenario: Study,
    entered: Study | None = None,
) -> tuple[Page, list[str]]:
    """With a sentence for each reason that an analysis was left out. Only those that it quotes are run."""
    answers = run_analyses(comparison, chosen, seconds, control, before_scenario, for_summary=True)
    return summary(comparison, answers, notices_of(comparison.study, entered)), answers.left_out


def summary(comparison: Comparison, answers: Answers, notices: list[str]) -> Page:
    study, methods = comparison.study, side_by_side(comparison)
    blocks: list[Block] = [
        Text(study.name, Voice.TITLE),
        Text(_scope(comparison), Voice.NOTE),
        Text(methods.sentence, Voice.VERDICT),
        Table(methods.tables[0]),
        Charts(methods.charts),
        *_what_to_do(comparison),
    ]
    if comparison.winner and (reasons := answers.summary()):
        blocks.append(Text(say("How sure it is, and what would improve it"), Voice.HEADING))
        blocks += [Text(f"• {sentence}") for sentence in reasons]
    own_note = text_of(study.setting(settings.NOTES))
    own_note = own_note if len(own_note) <= _LONGEST_NOTE else f"{own_note[:_LONGEST_NOTE]}…"
    terms = [Term.PROFIT] * comparison.goal.is_profit_first + [Term.RECYCLE_RATE, Term.CLOTHES_RECOVERED]
    meanings = sentences(*(term.meaning for term in terms))
    blocks += notes([*methods.notes[-MOST_REMARKS:], *_first_few(notices), own_note, *answers.left_out, meanings])
    return Page(say("Summary"), blocks, is_one_page=True)


def _first_few(notices: list[str]) -> Iterator[str]:
    yield from notices[:_MOST_NOTICES]
    if (more := len(notices) - _MOST_NOTICES) > 0:
        yield say_counted("The study has {count} more notice.", "The study has {count} more notices.", more)


def _scope(comparison: Comparison) -> str:
    batches, periods = schema.BATCHES.words.counted.of(len(comparison.study.included_batches())), comparison.periods
    in_piles = float(comparison.outcomes[0].problem.opening_piles.sum())
    offered = float(comparison.outcomes[0].problem.heaps.offered.sum())
    intake = sentences(
        say("{weight} kg of clothes in {batches}.", weight=amount(comparison.intake - in_piles), batches=batches),
        say("Of that, {weight} kg is on offer.", weight=amount(offered)) * bool(offered),
        say("Sorted piles hold {weight} kg more at the start.", weight=amount(in_piles)) * bool(in_piles),
    )
    span = say("The plan runs from {first} to {last}.", first=periods[0], last=periods[-1]) if periods[1:] else ""
    return sentences(intake, span, goal_text(comparison))


def _what_to_do(comparison: Comparison) -> Iterator[Block]:
    if (winner := comparison.winner) is None:
        return
    plan = plan_finding(winner)
    yield Text(say("What to do"), Voice.HEADING)
    if has_schedule(comparison):
        yield Text(schedule(comparison, comparison.index_of(winner)).sentence)
    yield Text(plan.sentence)
    if has_fates(comparison):
        yield Text(fates(comparison).sentence)
    yield from [Table(table) for table in plan.tables[:2] if len(table.frame) <= _MOST_ROUTES][:1]
