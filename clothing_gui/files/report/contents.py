"""Which findings go on which page of the report, and in what order."""

from collections.abc import Iterator
from dataclasses import replace

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format
from clothing_gui.analysis.questions.catalogue import BUYING, Answers
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.carbon import carbon
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.fates import fates, has_fates
from clothing_gui.analysis.results.overview import side_by_side
from clothing_gui.analysis.results.schedule import has_schedule, schedule
from clothing_gui.files.report.blocks import Page, Voice, blocks_of
from clothing_gui.files.report.listings import order_pages, plan_pages
from clothing_gui.files.report.record import record
from clothing_gui.files.report.summary import MOST_REMARKS, summary
from clothing_gui.files.report.work_page import work_page
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.solver.outcome import COST_TOLERANCE, cost_scale
from clothing_gui.study.checks.finder import notices_of
from clothing_gui.study.study import Study

# Analyses that share a page, by name. Any other has a page of its own.
_TOGETHER = {
    "Horizons": translatable("Horizons and scenarios"),
    "Scenarios": translatable("Horizons and scenarios"),
    "Current practice": translatable("Costs and savings"),
}


def pages_of(comparison: Comparison, answers: Answers, entered: Study | None = None) -> list[Page]:
    """A finding that is only a sentence gets no page. The record keeps the sentence."""
    winner, analyses = comparison.winner, dict(answers.findings)
    ahead = {
        say("Schedule"): [schedule(comparison, comparison.index_of(winner))]
        if winner and has_schedule(comparison)
        else [],
        BUYING.label: analyses.pop(BUYING, []),
        say("Costs and savings"): [cost_breakdown(comparison)],
        say("Clothes and CO2e"): [*([fates(comparison)] if has_fates(comparison) else []), carbon(comparison)],
    }
    behind: dict[str, list[Finding]] = {}
    for analysis, findings in analyses.items():
        name = translated(_TOGETHER.get(analysis.name, analysis.name))
        (ahead if name in ahead else behind).setdefault(name, []).extend(findings)
    behind[say("Convergence")] = [_convergence(comparison)]
    unshown = [
        say("{title}: {sentence}", title=each.title, sentence=each.sentence)
        for findings in (*ahead.values(), *behind.values())
        for each in findings
        if not _has_figures(comparison, each)
    ]
    remarks = side_by_side(comparison).notes[:-MOST_REMARKS]
    notices = notices_of(comparison.study, entered)
    return [
        summary(comparison, answers, notices),
        *([work_page(comparison)] if winner and comparison.intake else []),
        *_pages(comparison, ahead),
        *plan_pages(comparison),
        *order_pages(comparison),
        *_pages(comparison, behind),
        Page(say("Record"), list(blocks_of(record(comparison, [*remarks, *answers.left_out, *unshown, *notices])))),
    ]


def _convergence(comparison: Comparison) -> Finding:
    """A swarm that flew after the plans were settled may have beaten an unproven one."""
    finding = convergence(comparison)
    if not comparison.planned:
        return Finding(finding.title, say("No method has a plan, so there is nothing to converge on."))
    beaten = [
        each.method
        for each in comparison.outcomes
        if each.plan and each.swarm and each.swarm.plan
        if each.swarm.plan.net_cost < each.net_cost - COST_TOLERANCE * cost_scale(each.plan)
    ]
    warning = say(
        "For {methods}, the swarm has since found a better plan than the one in the rest of this report. "
        "Solve again to use it.",
        methods=listed(beaten),
    )
    return replace(finding, sentence=sentences(warning, finding.sentence)) if beaten else finding


def _has_figures(comparison: Comparison, finding: Finding) -> bool:
    """A table of cases in which none has a plan says no more than its sentence."""
    cost = headings.bottom_line(comparison).text
    costs = [
        row[each.headers.index(cost)] for each in finding.tables if cost in each.headers[1:] for row in each.rows()
    ]
    return any(map(Format.WHOLE.show, costs)) if costs else bool(finding.tables or finding.charts)


def _pages(comparison: Comparison, groups: dict[str, list[Finding]]) -> Iterator[Page]:
    for name, findings in groups.items():
        shown = [each for each in findings if _has_figures(comparison, each)]
        if len(shown) == 1:
            yield Page(shown[0].title, list(blocks_of(shown[0])))
        elif shown:
            yield Page(name, [block for each in shown for block in blocks_of(each, Voice.SECTION)])
