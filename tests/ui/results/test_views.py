"""The views of a solved study."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from clothing_gui.study.editing.duplicating import duplicate_rows
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, scaled
from clothing_gui.ui.preferences import Preferences
from tests.only_offers import only_offers, with_fine_sort
from tests.studies import edited
from tests.ui.planner import choose, click
from tests.ui.results.on_screen import COSTS, RATES, analyse, bars, table


def test_the_cards_the_verdict_and_the_comparison(planner):
    results = planner.results
    assert [
        (card.name.text(), card.rate.text(), card.cost.text(), card.status.text()) for card in results.cards.cards
    ] == [
        ("By category", "85.46%", "197,300 TWD", "Proven best"),
        ("By wear", "92.16%", "137,732 TWD", "Wins. Proven best"),
        ("By material", "85.48%", "166,947 TWD", "Proven best"),
    ]
    assert results.verdict.text() == (
        "By wear wins on both rate and cost, with a recycle rate of 92.16% at a cost of 137,732 TWD."
    )
    assert table(results.compare) == [
        "Method | Recycle rate | Clothes recovered | Total cost (TWD) | Cost per kg (TWD) | Waste (kg) | Status",
        "By category | 85.46% | 80.39% | 197,300 | 11.93 | 3,243 | Proven best",
        "By wear | 92.16% | 90.75% | 137,732 | 8.33 | 1,529 | Proven best",
        "By material | 85.48% | 80.37% | 166,947 | 10.10 | 3,246 | Proven best",
    ]
    assert bars(results.compare, decimals=4) == [[rate] for rate in RATES]
    assert bars(results.compare, 1) == [[cost] for cost in COSTS]
    assert results.compare.notes.text().startswith("This rests on 156 inputs that the plant has not measured")


def test_the_costs(planner):
    planner.open_view(view := planner.results.costs)
    assert view.sentence.text() == "The largest cost of By wear is remanufacturing: 77,570 TWD, or 56% of its total."
    assert table(view)[:6] == [
        "Cost (TWD) | By category | By wear | By material",
        "Processing | 49,605 | 49,605 | 49,605",  # 3 TWD for each of 16,535 kg
        "Sorting | 0 | 0 | 0",
        "Remanufacturing | 126,263 | 77,570 | 95,735",
        "New material | 19,810 | 9,792 | 19,984",
        "Disposal | 1,622 | 765 | 1,623",
    ]
    assert bars(view)[1] == [49_605, 0, 77_570, 9_792, 765]


def test_the_swarm_ends_on_each_bound(planner):
    planner.open_view(view := planner.results.convergence)
    planner.wait_for_result()
    assert view.sentence.text() == "The swarm reached the proven least cost for every method with a plan."
    assert [lines.best.getData()[1][-1] for lines in view.board.distances.lines] == pytest.approx([0] * 3, abs=1e-5)


def test_the_plan_as_routes(planner):
    planner.open_view(tab := planner.results.plan)
    assert tab.view.sentence.text() == (
        "By wear makes 9,301 kg of Clothes, 4,960 kg of Resale and 3,720 kg of Rags, and leaves 1,529 kg of waste."
    )
    assert table(tab.view) == [
        "Category | Product | Clothes (kg) | New material (kg) | Output (kg) | Waste (kg)",
        "High wear | Rags | 4,133.8 | 0.0 | 3,720.4 | 413.4",
        "Medium wear | Clothes | 7,440.8 | 2,976.3 | 9,300.9 | 1,116.1",
        "Low wear | Resale | 4,960.5 | 0.0 | 4,960.5 | 0.0",
        "Total |  | 16,535.0 | 2,976.3 | 17,981.8 | 1,529.5",
    ]
    assert table(tab.view, 1)[3] == "Clothes | 9,300.9 | 0.0 | 10,000.0"
    assert table(tab.view, 2)[1] == "Fabrics | 1,785.8 | 14,383.0 | 12,597.2"
    assert bars(tab.view) == [[3720, 0, 0], [0, 6325, 0], [0, 0, 4960], [413, 1116, 0]]
    choose(tab.method, "By material")
    assert tab.view.sentence.text().endswith("and leaves 3,246 kg of waste.")


def test_the_plan_as_a_flow_and_as_work_orders(planner):
    planner.open_view(tab := planner.results.plan)
    choose(tab.form, "Flow picture")
    assert [(each.source, each.target, round(each.kg)) for each in tab.flow.streams] == [
        ("High wear", "Rags", 3720),
        ("Medium wear", "Clothes", 6325),
        ("Low wear", "Resale", 4960),
        ("High wear", "Waste", 413),
        ("Medium wear", "Waste", 1116),
    ]
    QApplication.processEvents()
    picture = tab.flow.grab().toImage()
    down_the_middle = {picture.pixel(picture.width() // 2, y) for y in range(picture.height())}
    assert len(down_the_middle) > len({each.colour for each in tab.flow.streams})
    choose(tab.form, "Work orders")
    assert table(tab.view)[2] == "1 | Medium wear | Clothes | 182.7 | 228.4 | 27.4 | 43.8 | 11.0 | 18.3"
    QTest.keyClick(tab.first_batch, Qt.Key.Key_Up)
    assert table(tab.view)[1] == "2 | High wear | Rags | 186.0 | 167.4 | 18.6 | 0.0 | 0.0 | 0.0"


@pytest.mark.parametrize(
    ("change", "verdict", "costs", "plan", "analyses"),
    [
        (
            lambda study: study.with_setting(settings.BUDGET, 100_000.0),
            "By wear is the only method with a plan: a recycle rate of 76.27% at a cost of 100,000 TWD.",
            "The largest cost of By wear is processing: 49,605 TWD, or 50% of its total.",
            "By wear makes 4,960 kg of Resale, 4,599 kg of Handbags and 3,720 kg of Rags, and leaves 4,131 kg",
            {
                "Limits": 'For By wear, turning off "One product per category": +1.78 points, +0 TWD.',
                "Wrong guesses": "at 50.0% lower, By material would beat By wear.",
                "Trade-off": "up to 76.27%, costs 1,462 TWD.",
                "Current practice": "What does the plant make today?",
                "Horizons": "By wear wins at every horizon.",
                "Scenarios": "By wear wins in Taiwan and Bangladesh. No method has a plan in United States.",
                "Sensitivity": "Of 25 cases, By wear wins 20 and no method has a plan in 5.",
                "CO2e": "By wear avoids about 25,665 kg of CO2e.",
            },
        ),
        (
            lambda study: scaled(study, {Factor.INTAKE: 0}),
            "There are no clothes to plan.",
            "The plan of By category has no costs.",
            "By category makes nothing, and leaves 0 kg of waste.",
            {
                "Limits": "No single limit or rule holds By category back",
                "Wrong guesses": "No other method overtakes By category",
                "Trade-off": "For By category there is no trade-off",
                "Current practice": "What does the plant make today?",
                "Horizons": "By category wins at every horizon.",
                "Scenarios": "By category wins in every scenario.",
                "Sensitivity": "By category wins in all 25 cases",
                "CO2e": "By category avoids about 0 kg of CO2e.",
            },
        ),
    ],
    ids=["some without a plan", "no clothes"],
)
def test_the_views_of_an_awkward_study(planner, taiwan, change, verdict, costs, plan, analyses):
    results = planner.results
    planner.window.document.load(change(taiwan), None)
    planner.wait_for_result()
    assert results.verdict.text() == verdict
    for tab, view, sentence in (
        (results.convergence, results.convergence, "The swarm reached the proven least cost"),
        (results.costs, results.costs, costs),
        (results.plan, results.plan.view, plan),
    ):
        planner.open_view(tab)
        planner.wait_for_result()
        view.repaint()  # an error in painting fails the test
        assert sentence in view.sentence.text()
    for form in ("Flow picture", "Work orders"):
        choose(results.plan.form, form)
        results.plan.repaint()
    assert results.plan.view.sentence.text().startswith("What to do with 10 batches")
    for question, sentence in analyses.items():
        view = analyse(planner, question)
        view.repaint()
        assert sentence in view.sentence.text()


def test_a_result_table_is_copied_whole_or_in_part(planner):
    view = planner.results.compare.table
    view.setFocus()
    planner.press("Ctrl+C")
    lines = QApplication.clipboard().text().splitlines()
    assert (len(lines), lines[0][:7], lines[2]) == (
        4,
        "Method\t",
        "By wear\t92.16%\t90.75%\t137732\t8.33\t1529\tProven best",
    )
    click(view.viewport(), view.visualRect(view.model().index(1, 3)).center())
    planner.press("Ctrl+C")
    assert QApplication.clipboard().text() == "137732\n"
    click(view.viewport(), view.visualRect(view.model().index(1, 0)).center(), Qt.KeyboardModifier.ControlModifier)
    planner.press("Ctrl+C")
    assert QApplication.clipboard().text() == "By wear\t137732\n"


def test_a_chart_is_copied_and_saved(planner, dialogs, tmp_path):
    chart = planner.results.compare.charts[0]
    chart.setFocus()
    planner.press("Ctrl+C")
    dialogs.files.append(tmp_path / "rate.png")
    chart.save_action.trigger()
    assert QImage(str(tmp_path / "rate.png")).size() == QApplication.clipboard().image().size() == chart.size()
    QApplication.clipboard().clear()


def test_charts_follow_the_theme(planner):
    chart, lightness = planner.results.compare.charts[0], []
    for theme in ("Dark", "Light", "System"):
        planner.use_menu("View", "Theme", theme)
        QApplication.processEvents()
        assert Preferences().text("theme") == theme
        lightness.append(chart.plot.grab().toImage().pixelColor(2, 2).lightness())
    assert lightness[0] < 64 < 192 < lightness[1]


@pytest.mark.parametrize(
    ("setting", "value", "status"),
    [(settings.TARGET_RATE, 0.9, "Under target"), (settings.RATE_ALLOWANCE, 0.03, "Outside the allowance")],
)
def test_a_card_says_which_goal_its_method_misses(planner, taiwan, setting, value, status):
    planner.window.document.load(taiwan.with_setting(setting, value), None)
    planner.wait_for_result()
    assert [card.status.text() for card in planner.results.cards.cards] == [status, "Wins. Proven best", status]


def test_no_card_wins_by_buying_nothing(planner):
    planner.window.document.load(with_fine_sort(only_offers(None, 5.0, 5.0), 0.1), None)
    planner.wait_for_result()
    assert [(card.status.text(), card.is_winner) for card in planner.results.cards.cards] == [
        ("Buys nothing", False)
    ] * 2


def test_the_winner_among_many_cards_is_in_view(planner, taiwan):
    study = edited(
        duplicate_rows(duplicate_rows(taiwan, schema.METHODS, [0, 1, 2]), schema.METHODS, [0, 1]),
        schema.METHODS,
        7,
        1,
        0.0,
    )
    for row in (1, 4):
        study = edited(study, schema.METHODS, row, 1, 5.0)
    planner.window.document.load(study, None)
    result, cards = planner.wait_for_result(), planner.results.cards
    assert result.winner is result.outcomes[-1]
    planner.wait(lambda: cards.horizontalScrollBar().value() > 0)
    planner.wait(lambda: cards.cards[-1].visibleRegion().boundingRect() == cards.cards[-1].rect())
