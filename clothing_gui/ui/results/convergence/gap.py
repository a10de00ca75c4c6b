"""A best plan and its bound, drawing together over the time of a solve."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from clothing_gui.analysis.finding import Format
from clothing_gui.analysis.palette import LIMIT
from clothing_gui.language.messages import say
from clothing_gui.model.problem import Floats
from clothing_gui.solver.steps import Mark, Span
from clothing_gui.ui.results.convergence.plot import Plot, faded, ink, label_axis, span_of

_ROUGH_MARKS = 4
_ROUGH_GAP = 20  # times the next


class GapPlot(Plot):
    def __init__(self, y_format: Format) -> None:
        super().__init__(Format.WHOLE, y_format)
        self.best, self.bound = (pg.PlotCurveItem(connect="finite", antialias=True) for _ in range(2))
        self._found = pg.ScatterPlotItem(size=7, pen=pg.mkPen(None))
        self._flight = pg.LinearRegionItem(movable=False, brush=faded(LIMIT, 0.15), pen=pg.mkPen(None))
        for item in (self._flight, self.best, self.bound, self._found):
            self.axes.addItem(item, ignoreBounds=True)
        self._marks, self._end, self._per_second = np.zeros((0, 3)), 0.0, 1

    def load(self, marks: Sequence[Mark], end: float, colour: str, y_title: str, flights: Sequence[Span] = ()) -> None:
        self._marks = np.array(marks, float).reshape(-1, 3)
        self._end = self._marks[:, 0].max(initial=end)
        self._per_second = 1 if self._end >= 2 else 1000
        label_axis(self.axes, "bottom", say("Time (s)") if self._per_second == 1 else say("Time (ms)"))
        label_axis(self.axes, "left", y_title)
        self.axes.setXRange(0, self._end * self._per_second or 1, padding=0.03)
        self.axes.setYRange(*span_of(_after_rough_start(self._marks)[:, 1:].ravel()), padding=0.1)
        self.best.setPen(colour, width=2)
        self.bound.setPen(ink(), style=Qt.PenStyle.DashLine)
        self._found.setBrush(colour)
        self._flight.setVisible(bool(flights))
        key = [("━", colour, say("best plan")), ("╌", ink(), say("bound"))]
        if flights:
            self._flight.setRegion((flights[-1].start * self._per_second, flights[-1].end * self._per_second))
            key.append(("▒", LIMIT, say("the swarm flies")))
        self.show_key(key)

    def draw(self, seconds: float) -> None:
        """Each figure holds until the next is known, so the lines are stairs."""
        times, best, bound = self._marks[self._marks[:, 0] <= seconds].T
        stairs = np.append(times.repeat(2), min(seconds, self._end))[1:] * self._per_second
        self.best.setData(stairs, best.repeat(2))
        self.bound.setData(stairs, bound.repeat(2))
        is_new = np.isfinite(best) & (best != np.append(np.nan, best[:-1]))
        self._found.setData(times[is_new] * self._per_second, best[is_new])


def _after_rough_start(marks: Floats) -> Floats:
    """The first plans and bounds can be so far apart that the rest would be one line, so they may lie off the axis."""
    gaps = np.abs(marks[:, 1] - marks[:, 2])[: _ROUGH_MARKS + 1]
    is_open = gaps > 1e-5 * np.abs(marks[: len(gaps), 1])
    is_rough = ~(gaps[:-1] <= _ROUGH_GAP * gaps[1:]) & is_open[1:]
    return marks[np.flatnonzero(is_rough).max(initial=-1) + 1 :]
