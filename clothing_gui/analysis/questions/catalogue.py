"""Every analysis, registered once for the window, the export dialog and the report."""

import logging
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.learning.actuals import plan_against_actual
from clothing_gui.analysis.learning.risk_finding import risk
from clothing_gui.analysis.learning.suppliers import has_supplier_records, suppliers
from clothing_gui.analysis.questions.buying import buying, has_buying
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sensitivity import CHEAPER_MATERIAL, DEARER_MATERIAL, sensitivity
from clothing_gui.analysis.questions.sweep import OverBudgetError, Progress, Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.analysis.results.carbon import carbon
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.solver.control import Control, Deadline, StoppedError
from clothing_gui.study.features import features_in_use
from clothing_gui.study.records.sorted_loads import has_records
from clothing_gui.study.study import Study

_log = logging.getLogger(__name__)


class Asks(Enum):
    """What the planner chooses beside the analysis, which is passed to it after the sweep."""

    NOTHING = auto()
    METHOD = auto()
    GRID = auto()


@dataclass(frozen=True, eq=False)
class Analysis:
    name: str
    question: str
    answer: Callable[..., Finding]
    asks: Asks = Asks.NOTHING
    report_cases: Sequence[tuple[object, ...]] = ((),)  # the arguments of each of its sheets
    report_rank: int = 100  # the lowest is served first from the report's time budget
    summary_rank: int | None = None  # None keeps its sentence off the summary page
    may_only_ask: bool = False  # for more input, and then it has no table and nothing for the summary
    suits: Callable[[Study], bool] = lambda study: True

    @property
    def label(self) -> str:
        return translated(self.name)


ANALYSES = (
    Analysis(
        translatable("Limits"),
        translatable("Limits: what holds the plan back?"),
        limits,
        Asks.METHOD,
        report_rank=4,
        summary_rank=3,
    ),
    Analysis(
        translatable("Wrong guesses"),
        translatable("Wrong guesses: does the winner survive?"),
        robustness,
        report_rank=6,
        summary_rank=2,
    ),
    Analysis(
        translatable("Trade-off"),
        translatable("Trade-off: what does a higher rate cost?"),
        trade_off,
        report_rank=5,
        summary_rank=4,
    ),
    Analysis(
        translatable("Current practice"),
        translatable("Current practice: what would we save?"),
        current_practice,
        report_rank=1,
        summary_rank=1,
        may_only_ask=True,
    ),
    Analysis(
        translatable("Horizons"), translatable("Horizons: the first batches or periods only"), horizons, report_rank=2
    ),
    Analysis(translatable("Scenarios"), translatable("Scenarios, side by side"), scenarios, report_rank=3),
    Analysis(
        translatable("Sensitivity"),
        translatable("Sensitivity: two factors at once"),
        sensitivity,
        Asks.GRID,
        report_cases=[(CHEAPER_MATERIAL,), (DEARER_MATERIAL,), (None,)],
    ),
    Analysis(
        translatable("Risk"),
        translatable("Risk: how sure is the plan?"),
        risk,
        report_rank=7,
        summary_rank=2,
        suits=lambda study: bool(features_in_use(study)),
    ),
    Analysis(
        translatable("Supplier worth"),
        translatable("Suppliers: what has each been worth?"),
        suppliers,
        report_rank=0,
        suits=has_supplier_records,
    ),
    Analysis(
        translatable("Plan against actual"),
        translatable("Plan against actual: what came off the tables?"),
        plan_against_actual,
        report_rank=0,
        suits=has_records,
    ),
    # It needs no solving, so a report has it without asking.
    Analysis(
        translatable("CO2e avoided"), translatable("CO2e avoided"), lambda sweep: carbon(sweep.base), report_cases=()
    ),
)
# The window gives it a view of its own.
BUYING = Analysis(
    translatable("Buying"),
    translatable("Buying: what is a load worth?"),
    buying,
    Asks.METHOD,
    report_rank=0,
    summary_rank=1,
    suits=has_buying,
)
REPORTED = tuple(sorted((each for each in (*ANALYSES, BUYING) if each.report_cases), key=lambda each: each.report_rank))


def reported_for(study: Study) -> list[Analysis]:
    return [analysis for analysis in REPORTED if analysis.suits(study)]


@dataclass
class Answers:
    findings: dict[Analysis, list[Finding]] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)  # a sentence for each reason

    def summary(self) -> list[str]:
        shown = sorted((each for each in self.findings if each.summary_rank), key=lambda each: each.summary_rank or 0)
        return [
            finding.sentence
            for each in shown
            for finding in self.findings[each]
            if finding.tables or not each.may_only_ask
        ]


def run_analyses(
    base: Comparison,
    chosen: Collection[Analysis],
    seconds: float,
    control: Control,
    before_scenario: Study | None = None,
    *,
    seconds_used: float = 0.0,
    for_summary: bool = False,
) -> Answers:
    answers, deadline, unfinished = Answers(), Deadline.after(seconds - seconds_used, control), []
    suitable = [each for each in reported_for(base.study) if each.summary_rank or not for_summary]
    for done, analysis in enumerate(suitable):
        if analysis not in chosen:
            continue
        control.report(Progress(done, len(suitable), analysis.label))
        try:
            for case in analysis.report_cases:
                finding = analysis.answer(Sweep(base, control.reporting_to(None), deadline, before_scenario), *case)
                answers.findings.setdefault(analysis, []).append(finding)
        except OverBudgetError:
            is_begun = analysis in answers.findings
            unfinished.append(say("part of {analysis}", analysis=analysis.label) if is_begun else analysis.label)
        except StoppedError:
            raise
        except Exception as error:  # a fault of ours in one analysis should not cost the planner the whole report
            _log.exception("Unexpected error in %s", analysis.name)
            answers.findings.pop(analysis, None)
            answers.left_out.append(_failure(analysis, error))
        control.raise_if_stopped()
    if unwanted := [each.label for each in suitable if each not in chosen]:
        answers.left_out.append(say("Left out, as not chosen: {analyses}.", analyses=listed(unwanted, len(REPORTED))))
    if unfinished:
        answers.left_out.append(
            say(
                "Left out, as too slow to fit in the time budget of {seconds} s: {analyses}.",
                seconds=f"{seconds:g}",
                analyses=listed(unfinished, len(REPORTED)),
            )
        )
    return answers


def _failure(analysis: Analysis, error: Exception) -> str:
    return say(
        "Left out, as something went wrong in the program: {analysis} ({error}).",
        analysis=analysis.label,
        error=type(error).__name__,
    )
