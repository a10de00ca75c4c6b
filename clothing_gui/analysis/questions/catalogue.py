"""The analyses that need further solving, in the order in which a time budget serves them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.questions import sensitivity
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sweep import OverBudgetError, Progress, Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.study.study import Study

ANALYSES = ("Current practice", "Horizons", "Scenarios", "Limits", "Trade-off", "Wrong guesses", "Sensitivity")


@dataclass
class Analyses:
    findings: dict[str, list[Finding]]
    left_out: dict[str, str]  # with the reason


def run_analyses(
    base: Comparison, chosen: Collection[str], seconds: float, control: Control, before_scenario: Study | None = None
) -> Analyses:
    grids = (sensitivity.CHEAPER_MATERIAL, sensitivity.DEARER_MATERIAL, sensitivity.Grid())
    steps: list[list[Callable[[Sweep], Finding]]] = [
        [current_practice],
        [horizons],
        [partial(scenarios, study=before_scenario)],
        [limits],
        [trade_off],
        [robustness],
        [partial(sensitivity.sensitivity, grid=grid) for grid in grids],
    ]
    result, deadline = Analyses({}, {}), Deadline.after(seconds, control)
    for done, (name, functions) in enumerate(zip(ANALYSES, steps, strict=True)):
        if name not in chosen:
            result.left_out[name] = "not chosen"
            continue
        control.report(Progress(done, len(ANALYSES), name))
        try:
            for function in functions:
                finding = function(Sweep(base, control.reporting_to(None), deadline))
                result.findings.setdefault(name, []).append(finding)
        except OverBudgetError:
            result.left_out[f"part of {name}" if name in result.findings else name] = (
                f"over the time budget of {seconds:g} s"
            )
        control.raise_if_stopped()
    return result
