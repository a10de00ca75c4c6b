"""The report's charts of the swarm and the proof."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Format, Series, Stroke
from clothing_gui.analysis.palette import LIMIT, method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.swarm_course import Course, shown_bounds
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.swarm.record import Frame

_MOST_POINTS = 500  # of one kind of particle


def distance_chart(comparison: Comparison, courses: dict[Outcome, Course]) -> Chart:
    series = []
    for outcome, course in courses.items():
        colour, iterations = method_colour(comparison.index_of(outcome)), course.iterations.tolist()
        best, median = say("{method}: best", method=outcome.method), say("{method}: median", method=outcome.method)
        series += [
            Series(best, colour, course.best.tolist(), iterations),
            Series(median, colour, course.median.tolist(), iterations, stroke=Stroke.THIN),
        ]
    title = say("The swarm by iteration")
    return Chart(
        ChartKind.LINES, title, say("Iteration"), say("Distance from the bound"), series, y_format=Format.PERCENT
    )


def particle_chart(comparison: Comparison, outcome: Outcome, frame: Frame) -> Chart:
    colour, floor = method_colour(comparison.index_of(outcome)), outcome.rate_floor
    costs = np.append(frame.net_costs[frame.is_solved], outcome.net_cost)
    ends = float(costs.min()), float(costs.max())
    bounds = shown_bounds(frame, *ends)
    edge = np.full(len(bounds), np.nanmin(frame.rates, initial=floor) - 0.01)  # their rate is not known
    is_broken = frame.is_solved & ~frame.is_valid
    series = []
    for name, paint, stroke, rates, net_costs in (
        (say("Solved, valid"), colour, Stroke.DOTS, frame.rates[frame.is_valid], frame.net_costs[frame.is_valid]),
        (say("Solved, not valid"), LIMIT, Stroke.RINGS, frame.rates[is_broken], frame.net_costs[is_broken]),
        (say("Only bounded, rate unknown"), LIMIT, Stroke.DASHES, edge, bounds),
    ):
        if len(points := np.unique(np.column_stack((rates, net_costs)), axis=0)):
            x, y = points[:: -(-len(points) // _MOST_POINTS)].T.tolist()
            series.append(Series(name, paint, list(map(comparison.bottom_line, y)), x, stroke=stroke))
    series.append(Series(say("Floor"), LIMIT, list(map(comparison.bottom_line, ends)), [floor] * 2, is_bound=True))
    title = say("{method}: the last particles", method=outcome.method)
    y_title = headings.bottom_line(comparison).text
    return Chart(ChartKind.LINES, title, say("Recycle rate"), y_title, series, x_format=Format.PERCENT)


def proof_chart(comparison: Comparison, outcome: Outcome) -> Chart:
    """Each figure holds until the next is known, so the lines are stairs."""
    colour, steps = method_colour(comparison.index_of(outcome)), outcome.steps
    seconds, best, bound = np.array(steps.net_costs).repeat(2, axis=0).T.tolist()
    times = [1000 * each for each in (*seconds[1:], max(steps.seconds, seconds[-1]))]
    series = [
        Series(say("Best plan"), colour, list(map(comparison.bottom_line, best)), times, has_markers=len(times) == 2),
        Series(say("Bound"), LIMIT, list(map(comparison.bottom_line, bound)), times, is_bound=True),
    ]
    title = say("{method}: closing the gap", method=outcome.method)
    return Chart(ChartKind.LINES, title, say("Time (ms)"), headings.bottom_line(comparison).text, series)
