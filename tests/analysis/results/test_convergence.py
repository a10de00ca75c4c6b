import numpy as np
import pytest

from benchmarks.plants import synthetic_plant
from clothing_gui.analysis.comparison import solve_study, with_swarm
from clothing_gui.analysis.finding import Stroke
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.analysis.results.swarm_course import course_of, shown_bounds
from clothing_gui.solver.control import Control
from clothing_gui.solver.swarm.record import Frame
from clothing_gui.study.tables import settings
from tests.full_plant import full_plant


def reached(finding):
    return [row[3] for row in finding.tables[1].rows()]


def test_the_course_is_the_solved_particles_distance_from_the_bound(solved):
    for outcome in solved.outcomes:
        course = course_of(outcome)
        for place, frame in enumerate(outcome.swarm.frames):
            distances = abs(frame.net_costs[frame.is_solved] / outcome.cost_bound - 1)
            drawn = [line[place] for line in (course.low, course.median, course.high)]
            assert drawn == pytest.approx(np.quantile(distances, [0.25, 0.5, 0.75]), abs=1e-5)
        assert course.best[-1] == pytest.approx(0, abs=1e-5)
        assert course.median.max() > 0.01


def test_a_bound_is_only_ever_weakened_to_fit_the_axis():
    frame = Frame(1, None, None, None, np.array([np.nan, -np.inf, 5, 15, 1e9]))
    assert shown_bounds(frame, 10, 20).tolist() == [15, 20]


def test_the_report_tells_solved_particles_from_bounded_ones(taiwan):
    result = solve_study(taiwan.with_setting(settings.ITERATIONS, 2.0))
    finding, last = convergence(result), result.winner.swarm.frames[-1]
    points = {each.stroke: each for each in finding.charts[1].series}
    assert set(points[Stroke.DOTS].values) == set(last.net_costs[last.is_valid])
    assert set(points[Stroke.RINGS].values) == set(last.net_costs[last.is_solved & ~last.is_valid])
    assert "Only bounded" in points[Stroke.DASHES].name
    assert points[Stroke.LINE].positions == [result.winner.rate_floor] * 2
    assert all(sum(row[1:4]) == 40 for row in finding.tables[2].rows())


def test_under_profit_first_a_linear_plant_has_only_its_proof():
    study = full_plant().with_setting(settings.AIM, settings.PROFIT_FIRST.identifier)
    for rule in (settings.ONE_PRODUCT_PER_CATEGORY, settings.ONE_PRODUCT_PER_MATERIAL):
        study = study.with_setting(rule, False)
    finding = convergence(result := solve_study(study))
    assert reached(finding)[-3:] == ["Best rate not needed", "Nothing to choose", "Gap closed"]
    (chart,) = finding.charts
    assert chart.series[0].values[-1] == -result.winner.net_cost


def test_a_large_live_result_gets_its_flight_and_keeps_its_plans(each_way):
    study = synthetic_plant(2, 30, 6, 5).with_setting(settings.TARGET_RATE, 0.8).with_setting(settings.ITERATIONS, 3.0)
    live = solve_study(study, swarm=False)
    assert not live.is_quick
    flown = with_swarm(live, Control())
    assert [each.plan for each in flown.outcomes] == [each.plan for each in live.outcomes]
    finding = convergence(flown)
    assert len(finding.charts) == 3
    assert "flew after these plans" in finding.notes[-1]
