"""One method's particles, on axes of recycle rate and cost."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainterPath

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Format
from clothing_gui.analysis.palette import LIMIT, method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.swarm_course import census, shown_bounds
from clothing_gui.language.messages import say
from clothing_gui.model.problem import Flags
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.swarm.record import Frame, SwarmResult
from clothing_gui.ui.results.convergence.plot import Plot, faded, ink, label_axis, span_of

_CELLS = 150  # along each axis. Particles in one cell are one dot, which is larger
_MARGIN = 0.1  # of the rate's axis, in which the bounds stand, since they have no rate
_LEAST_RATE_SPAN = 0.002
_DOT, _LARGEST_DOT = 7, 24


class ParticlePlot(Plot):
    def __init__(self) -> None:
        super().__init__(Format.PERCENT, Format.WHOLE)
        dash = QPainterPath()
        dash.addRect(-0.5, -0.07, 1, 0.14)
        self.valid, self.not_valid = pg.ScatterPlotItem(), pg.ScatterPlotItem()
        self.bounded = pg.ScatterPlotItem(symbol=dash, size=11, pen=pg.mkPen(None), brush=LIMIT)
        self.best = pg.ScatterPlotItem(symbol="star", size=11, pen=pg.mkPen(None))
        self.floor = pg.InfiniteLine(pen=pg.mkPen(LIMIT, style=Qt.PenStyle.DashLine))
        self._strip = pg.LinearRegionItem(movable=False, brush=faded(LIMIT, 0.12), pen=pg.mkPen(None))
        self._strip_name = pg.TextItem(say("rate unknown"), LIMIT, anchor=(0, 0.5), angle=90)
        for item in (self._strip, self._strip_name, self.floor, self.bounded, self.not_valid, self.valid, self.best):
            self.axes.addItem(item, ignoreBounds=True)
        label_axis(self.axes, "bottom", say("Recycle rate"))
        self._swarm, self._colour, self._sign = SwarmResult(None, ()), LIMIT, 1.0
        self._rates = self._costs = (0.0, 1.0)

    def load(self, result: Comparison, outcome: Outcome) -> None:
        """The axes hold the whole flight, so that it is the particles that move."""
        self.title.setText(say("Particles of {method}", method=self.shortened(outcome.method)))
        self._swarm = swarm = outcome.swarm or SwarmResult(None, ())
        self._colour, self._sign = method_colour(result.index_of(outcome)), result.bottom_line(1.0)
        self.say_instead("" if swarm.frames else say("The swarm has not flown for this method."))
        if not swarm.frames:
            return
        floor, own_cost = outcome.rate_floor, swarm.plan.net_cost if swarm.plan else np.nan
        rates = np.concatenate([[floor or np.nan], *(frame.rates for frame in swarm.frames)])
        costs = np.concatenate([[own_cost], *(frame.net_costs for frame in swarm.frames)])
        low, high = np.nanmin(rates, initial=1), np.nanmax(rates, initial=0)
        self._rates = (min(low, high - _LEAST_RATE_SPAN), high)
        self._costs = span_of((np.nanmin(costs, initial=np.inf), np.nanmax(costs, initial=-np.inf)))
        half, (bottom, top) = 0.6 * (self._rates[0] - self._margin()), sorted(map(result.bottom_line, self._costs))
        self.axes.setXRange(self._margin() - half, high + 1.5 * half, padding=0)
        self.axes.setYRange(bottom, top, padding=0.1)
        self._strip.setRegion((self._margin() - half, self._margin() + half))
        self._strip_name.setPos(self._margin(), bottom)
        label_axis(self.axes, "left", headings.bottom_line(result).text)
        self.floor.setPos(floor)
        self.floor.setVisible(floor > 0)
        self.best.setBrush(ink())

    def draw(self, iteration: float) -> None:
        frame = next((each for each in reversed(self._swarm.frames) if each.iteration <= iteration), None)
        if frame is None:
            for item in (self.valid, self.not_valid, self.bounded, self.best):
                item.clear()
            self._show_counts(0, 0, 0)
            return
        pen = pg.mkPen(self._colour, width=1.3)
        self.valid.setData(**self._dots(frame, frame.is_valid), pen=pen, brush=faded(self._colour, 0.75))
        self.not_valid.setData(**self._dots(frame, frame.is_solved & ~frame.is_valid), pen=pen, brush=pg.mkBrush(None))
        bounds = np.unique(shown_bounds(frame, *self._costs))
        self.bounded.setData(np.full(len(bounds), self._margin()), self._sign * bounds)
        plan = self._swarm.plan
        found = [plan] if plan and self._swarm.trace[frame.iteration - 1] == plan.net_cost else []
        self.best.setData([each.recycle_rate for each in found], [self._sign * each.net_cost for each in found])
        self._show_counts(*census(frame))

    def _margin(self) -> float:
        low, high = self._rates
        return low - _MARGIN * (high - low)

    def _dots(self, frame: Frame, chosen: Flags) -> dict[str, object]:
        rates, costs = frame.rates[chosen], frame.net_costs[chosen]
        across, up = (
            np.round((values - low) / (high - low) * _CELLS)
            for values, (low, high) in ((rates, self._rates), (costs, self._costs))
        )
        _, first, counts = np.unique(across * (_CELLS + 1) + up, return_index=True, return_counts=True)
        sizes = np.round(_DOT + (_LARGEST_DOT - _DOT) * np.sqrt((counts - 1) / len(frame.rates)))
        return {"x": rates[first], "y": self._sign * costs[first], "size": sizes}

    def _show_counts(self, valid: int, not_valid: int, unsolved: int) -> None:
        lines = [("┆", LIMIT, say("floor"))] * self.floor.isVisible() + [("★", ink(), say("best"))]
        self.show_key(
            [
                ("●", self._colour, say("solved, valid: {count}", count=f"{valid:,}")),
                ("○", self._colour, say("solved, not valid: {count}", count=f"{not_valid:,}")),
                ("▬", LIMIT, say("only bounded: {count}", count=f"{unsolved:,}")),
                *lines,
            ]
        )
