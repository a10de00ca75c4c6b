"""Every method's swarm by iteration: its distance from the bound, and below that how many particles are valid."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Format
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results.swarm_course import Course
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.tables import settings
from clothing_gui.ui.results.convergence.plot import Plot, faded, ink, label_axis

_MOST_IN_FULL = 5  # methods. Beyond that, only the chosen one shows more than its best
_LEAST_HEIGHT = 1e-4  # of the axis, which would otherwise magnify rounding


class MethodLines:
    def __init__(self, colour: str, distances: pg.PlotItem, counts: pg.PlotItem) -> None:
        self._colour, self._band = colour, QGraphicsPathItem()
        self.best, self.median, self.valid = (pg.PlotCurveItem(connect="finite", antialias=True) for _ in range(3))
        self.restarts = pg.ScatterPlotItem(symbol="t", size=7, pen=pg.mkPen(None), brush=colour)
        self._band.setPen(pg.mkPen(None))
        self._items = (self._band, self.median, self.best, self.restarts, self.valid)
        for item in self._items:
            (counts if item is self.valid else distances).addItem(item, ignoreBounds=True)

    def hide(self) -> None:
        for item in self._items:
            item.hide()

    def draw(self, course: Course, iteration: float, top: float, is_chosen: bool, is_in_full: bool) -> None:
        shown = course.iterations <= iteration
        x, thin = course.iterations[shown], pg.mkPen(faded(self._colour, 1 if is_chosen else 0.5))
        for place, item in enumerate(self._items):
            item.setVisible(is_chosen or is_in_full or item is self.best)
            item.setZValue(2 * place + is_chosen)
        self.best.setData(x, course.best[shown], pen=pg.mkPen(self._colour, width=3 if is_chosen else 2))
        if not (is_chosen or is_in_full):
            return
        self.median.setData(x, course.median[shown], pen=thin)
        self.valid.setData(x, course.valid[shown], pen=thin)
        restarts = [each for each in course.restarts[:: len(course.restarts) // 50 + 1] if each <= iteration]
        self.restarts.setData(restarts, [top] * len(restarts))
        self.restarts.setOpacity(1 if is_chosen else 0.4)
        shown &= np.isfinite(course.median)
        x, outline = course.iterations[shown], np.concatenate((course.low[shown], course.high[shown][::-1]))
        self._band.setPath(pg.arrayToQPath(np.concatenate((x, x[::-1])), outline) if len(x) else QPainterPath())
        self._band.setBrush(faded(self._colour, 0.3 if is_chosen else 0.1))


class DistancePlot(Plot):
    def __init__(self) -> None:
        super().__init__(Format.WHOLE, Format.PERCENT)
        self.title.setText(say("Distance from the bound"))
        self._counts = self.add_axes(Format.WHOLE, Format.WHOLE)
        self.axes.hideAxis("bottom")
        for row, stretch in enumerate((5, 2)):
            self.canvas.ci.layout.setRowStretchFactor(row, stretch)
        for axes in (self.axes, self._counts):
            axes.getAxis("left").setWidth(self.fontMetrics().horizontalAdvance("0") * 8)
        label_axis(self._counts, "bottom", say("Iteration"))
        label_axis(self._counts, "left", say("Valid"))
        self.lines: list[MethodLines] = []
        self._courses: list[Course | None] = []
        self._chosen, self._top = 0, 1.0

    def load(self, result: Comparison, chosen: Outcome, courses: list[Course | None]) -> None:
        self._courses, self._chosen = courses, result.index_of(chosen)
        particles = int(result.study.number(settings.PARTICLES))
        while len(self.lines) < len(courses):
            self.lines.append(MethodLines(method_colour(len(self.lines)), self.axes, self._counts))
        flown = [course for course in courses if course]
        heights = (np.nanmax([course.best, course.high], initial=0) for course in flown)
        self._top = 1.08 * max([*heights, _LEAST_HEIGHT])
        last = max([2, *(course.iterations[-1] for course in flown)])
        self.axes.setRange(xRange=(0, last), yRange=(-0.04 * self._top, 1.04 * self._top), padding=0)
        self._counts.setRange(xRange=(0, last), yRange=(0, 1.1 * particles), padding=0)
        self._counts.getAxis("left").setTicks([[(count, f"{count:,}") for count in (0, particles)]])
        signs = (("━", say("best")), ("─", say("median")), ("▒", say("middle half")), ("▼", say("restart")))
        named = result.outcomes if len(courses) <= _MOST_IN_FULL else [chosen]
        names = [("■", method_colour(result.index_of(each)), self.shortened(each.method)) for each in named]
        self.show_key([*names, *((sign, ink(), words) for sign, words in signs)])

    def draw(self, iteration: float) -> None:
        is_in_full = len(self._courses) <= _MOST_IN_FULL
        for index, lines in enumerate(self.lines):
            if index < len(self._courses) and (course := self._courses[index]):
                lines.draw(course, iteration, self._top, index == self._chosen, is_in_full)
            else:
                lines.hide()
