"""Every finding, in a pseudo-language that shows the text which missed translation."""

import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.catalogue import REPORTED, run_analyses
from clothing_gui.analysis.results.carbon import carbon
from clothing_gui.analysis.results.changes import changes
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.overview import side_by_side
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.verdict import goal_text
from clothing_gui.analysis.results.work_orders import work_orders
from clothing_gui.files.report.record import record
from clothing_gui.solver.control import Control
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.tables import schema, settings
from tests.pseudo_language import pseudo_language, untranslated
from tests.studies import edited

TODAY = {(6, 3): "Rags", (7, 3): "Handbags", (8, 3): "Clothes", (0, 3): "Rags"}
STUDIES = {
    "current practice, sales and a budget": lambda study: edited(
        set_cells(study, schema.CATEGORIES, TODAY), schema.PRODUCTS, 1, 3, 9.0
    ).with_setting(settings.BUDGET, 170_000.0),
    "no plan": lambda study: edited(study, schema.PRODUCTS, 3, 1, 5900.0).with_setting(settings.BUDGET, 60_000.0),
    "one method": lambda _: synthetic_plant(1, 14, 2, 3).with_setting(settings.TARGET_RATE, 0.99),
}


def texts_in(finding):
    yield from (finding.title, finding.sentence, *finding.notes)
    for table in finding.tables:
        yield from (table.title, *table.headers, *(heading.meaning for heading in table.headings))
        yield from (cell for row in table.rows() for cell in row if isinstance(cell, str))
    for chart in finding.charts:
        yield from (chart.title, chart.x_title, chart.y_title, *chart.labels, *(each.name for each in chart.series))


@pytest.mark.parametrize("case", STUDIES)
def test_no_finding_has_untranslated_text(taiwan, case):
    study = STUDIES[case](taiwan)
    with pseudo_language():
        result, baseline = solve_study(study), solve_study(edited(study, schema.PRODUCTS, 0, 2, 900.0), swarm=False)
        answers = run_analyses(result, REPORTED, 600, Control())
        findings = [
            *(view(result) for view in (side_by_side, cost_breakdown, convergence, carbon)),
            *map(plan_finding, result.outcomes),
            work_orders(result, 0),
            changes(baseline, result),
            record(result, run_analyses(result, REPORTED[1:], 0, Control()).left_out),
            *(finding for findings in answers.findings.values() for finding in findings),
        ]
        texts = {goal_text(result), *(text for finding in findings for text in texts_in(finding))}
    names = {name for table in study if table.spec is not schema.SETTINGS for name in table.names()}
    assert len(texts) > 100
    assert [text for text in texts if untranslated(text, names)] == []
