"""The Analyses tab, question by question."""

import pyqtgraph as pg
import pytest
from PySide6.QtCore import QPointF

from clothing_gui.study.tables import schema, settings
from tests.studies import edited
from tests.ui.planner import choose, click
from tests.ui.results.on_screen import COSTS, RATES, analyse, bars, drawn, last_points, table


def test_the_limits(planner):
    view = analyse(planner, "Limits")
    assert view.sentence.text() == "No single limit or rule holds By wear back: easing one changes nothing."
    assert not view.table.isVisible()
    choose(planner.results.analyses.method, "By category")
    planner.wait(lambda: view.finding.tables)
    assert table(view)[1].startswith('turning off "One product per category" | +0.16 |')
    assert bars(view, decimals=2)[0][0] == 0.16


def test_the_wrong_guesses(planner):
    view = analyse(planner, "Wrong guesses")
    assert view.sentence.text() == (
        'The closest call is "Yields of By wear", which is assumed: at 8.7% lower, By material would beat By wear.'
    )
    assert table(view)[1] == "Yields of By wear | yes | -8.7% | By material | -15.38 | +6.38 | +9,906 | -52,389"
    assert [series[0] for series in bars(view, decimals=2)] == [-15.38, 6.38]
    assert [series[0] for series in bars(view, 1)] == [9_906, -52_389]


def test_the_trade_off(planner):
    view = analyse(planner, "Trade-off")
    assert view.sentence.text() == "For By wear, the last percentage point of rate, up to 92.16%, costs 15,167 TWD."
    assert table(view)[2] == "By wear | 92.16% | 137,732 | 15,167 | 64.32% | 91,375"
    assert last_points(view) == list(zip(RATES, COSTS, strict=True))


def test_current_practice_asks_for_what_it_lacks_and_then_compares(planner, taiwan):
    study = edited(taiwan, schema.CATEGORIES, 6, taiwan[schema.CATEGORIES].index(schema.CURRENT_PRODUCT), "Rags")
    planner.window.document.load(study, None)
    planner.wait_for_result()
    view = analyse(planner, "Current practice")
    assert view.notes.text() == "By wear still lacks a current product for Medium wear and Low wear."
    planner.open_page("Categories")
    planner.enter(7, 3, "Clothes")
    planner.enter(8, 3, "Resale")
    planner.wait_for_result()
    planner.wait(lambda: view.finding.tables)
    assert table(view)[-2:] == [
        "Today: By wear | By wear | 92.16% | 137,732 | +0.00 | +0",  # it is the best plan already
        "Today: By wear | By material | 85.48% | 166,947 | -6.68 | -29,215",
    ]


def test_the_horizons(planner):
    view = analyse(planner, "Horizons")
    assert view.sentence.text() == "By wear wins at every horizon."
    assert table(view)[2] == "4 | By wear | 2,992 | 92.16% | 24,922 | +5.52 | -14,194 | -36.3%"
    assert bars(view, 1) == [[39_117, 110_505, 197_300], [24_922, 70_702, 137_732], [32_959, 92_905, 166_947]]


def test_the_scenarios(planner):
    view = analyse(planner, "Scenarios")
    assert view.sentence.text() == "By wear wins in every scenario."
    assert table(view)[5] == "United States | By wear | 92.16% | 348,599 | +6.70 | -150,767 | -30.2%"
    assert table(view, 1)[2] == "Taiwan | By wear | 92.16% | 77,786 | +5.94 | -37,855 | -32.7%"
    assert bars(view, 1)[1] == [137_732, 348_599, 21_141]


def test_the_sensitivity(planner):
    view = analyse(planner, "Sensitivity")
    assert view.sentence.text() == "By wear wins in all 25 cases of material price and remanufacturing cost."
    assert table(view)[1] == "+40.0% | By wear | By wear | By wear | By wear | By wear"
    assert table(view, 1)[2] == "-40.0% | -40.0% | By wear | 92.16% | 102,787 | wins"
    assert [len(squares.opts["x"]) for squares in drawn(view, pg.BarGraphItem)] == [25]


def test_the_carbon(planner):
    view = analyse(planner, "CO2e")
    assert view.sentence.text() == "By wear avoids about 28,957 kg of CO2e."
    assert table(view)[4:] == ["Resale | 4.00 | 0 | 19,842 | 0", "Total |  | 13,346 | 28,957 | 13,372"]
    assert bars(view) == [[13_346], [28_957], [13_372]]


def test_an_analysis_can_be_stopped_and_run_again(planner):
    tab = planner.results.analyses
    analyse(planner, "Horizons")
    choose(tab.question, "Scenarios")
    click(tab.stop_button)
    assert (tab.task.is_running, tab.view.sentence.text()) == (False, "The analysis was stopped.")
    click(tab.stop_button)
    planner.wait(lambda: tab.view.finding.tables)
    assert tab.view.sentence.text() == "By wear wins in every scenario."


def test_a_trade_off_point_shows_its_plan_and_becomes_the_target(planner, dialogs):
    view = analyse(planner, "Trade-off")
    outcome, plot = view.finding.curves[1][4], view.charts[0].plot
    planner.qtbot.wait(50)
    dialogs.replies.append(lambda dialog: click(dialog.adopt_button))
    click(
        plot.viewport(),
        plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(outcome.recycle_rate, outcome.net_cost))),
    )
    planner.wait(lambda: planner.study.optional_number(settings.TARGET_RATE))
    assert planner.wait_for_result().outcomes[1].net_cost == pytest.approx(outcome.net_cost)


def test_an_analysis_that_fails_does_not_seem_to_go_on(planner, qtbot, monkeypatch):
    def broken(_):
        raise ZeroDivisionError

    monkeypatch.setattr("clothing_gui.analysis.questions.sweep.Sweep.caveats", broken)
    with qtbot.captureExceptions() as errors:
        view = analyse(planner, "Limits")
    assert [kind for kind, *_ in errors] == [ZeroDivisionError]
    assert view.sentence.text().startswith("This analysis failed.")
