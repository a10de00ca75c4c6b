"""The steps and their four charts, as one picture."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QVBoxLayout

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Format
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.convergence import swarm_notes
from clothing_gui.analysis.results.solve_steps import step_result
from clothing_gui.analysis.results.swarm_course import Course, course_of
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.steps import Mark, Step
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.results.convergence.distances import DistancePlot
from clothing_gui.ui.results.convergence.gap import GapPlot
from clothing_gui.ui.results.convergence.particles import ParticlePlot
from clothing_gui.ui.results.convergence.replay import END, Moment
from clothing_gui.ui.results.convergence.step_bar import StepBar
from clothing_gui.ui.results.picture import Picture

# All four charts show at once from this many lines of height, or from this many digits and lines in a wide pane.
_TALL, _WIDE = 40, (150, 24)


class Board(Picture):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(say("Convergence"))
        self.steps = StepBar()
        self.distances, self.particles = DistancePlot(), ParticlePlot()
        self.rate, self.proof = GapPlot(Format.PERCENT), GapPlot(Format.WHOLE)
        self._loaded: tuple[Comparison, Outcome, bool] | None = None
        self._courses: dict[Outcome, Course | None] = {}
        self._picked: Step | None = None
        self._moment = END
        self._is_swarm_loaded = self._are_gaps_loaded = False
        self._swarm, self._gaps, self._charts, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(), QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 2)
        column.setSpacing(2)
        column.addWidget(self.steps)
        column.addLayout(self._charts, 1)
        for pair, plots in ((self._swarm, (self.distances, self.particles)), (self._gaps, (self.rate, self.proof))):
            self._charts.addLayout(pair)
            for plot in plots:
                pair.addWidget(plot, 1)
                plot.recolour()
        for plot in (self.distances, self.particles):
            plot.setToolTip(tooltip("\n".join(swarm_notes())))
        self.steps.picked.connect(self._on_step_picked)

    def load(self, result: Comparison, outcome: Outcome, is_running: bool) -> None:
        self._loaded, known = (result, outcome, is_running), self._courses
        self._courses = {each: known[each] if each in known else course_of(each) for each in result.outcomes}
        self.steps.load(outcome, is_running)
        self._is_swarm_loaded = self._are_gaps_loaded = False
        self._arrange()

    def draw(self, moment: Moment) -> None:
        """Only the charts on screen are filled."""
        self._moment = moment
        self.steps.light(moment.step)
        if self._loaded and not self.distances.isHidden():
            if not self._is_swarm_loaded:
                self._load_swarm(*self._loaded[:2])
            self.distances.draw(moment.iteration)
            self.particles.draw(moment.iteration)
        if self._loaded and not self.proof.isHidden():
            if not self._are_gaps_loaded:
                self._load_gaps(*self._loaded)
            self.rate.draw(moment.seconds)
            self.proof.draw(moment.seconds)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()
        self.draw(self._moment)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_charts"):
            for plot in (self.distances, self.particles, self.rate, self.proof):
                plot.recolour()
            if self._loaded:
                self.load(*self._loaded)
                self.draw(self._moment)

    def _load_swarm(self, result: Comparison, outcome: Outcome) -> None:
        self._is_swarm_loaded = True
        self.distances.load(result, outcome, list(self._courses.values()))
        self.particles.load(result, outcome)

    def _load_gaps(self, result: Comparison, outcome: Outcome, is_running: bool) -> None:
        self._are_gaps_loaded = True
        steps, colour, line = outcome.steps, method_colour(result.index_of(outcome)), result.bottom_line
        self.rate.title.setText(say("Reaching the best rate"))
        self.proof.title.setText(say("Closing the gap"))
        rated = max((span.end for span in steps.of(Step.RATE)), default=0.0)
        self.rate.load(steps.rates, rated, colour, say("Recycle rate"))
        costs = [Mark(mark.seconds, line(mark.best), line(mark.bound)) for mark in steps.net_costs]
        self.proof.load(costs, steps.seconds, colour, headings.bottom_line(result).text, steps.of(Step.SWARM))
        for plot, step, marks in ((self.rate, Step.RATE, steps.rates), (self.proof, Step.PROOF, costs)):
            plot.say_instead("" if marks and outcome.plan else step_result(outcome, step, is_running))

    def _on_step_picked(self) -> None:
        self._picked = self.steps.chosen
        self._arrange()
        self.draw(self._moment)

    def _arrange(self) -> None:
        """In a small pane the swarm's two charts take turns with those of the other steps."""
        has_flown = any(self._courses.values())
        step = self._picked or (Step.SWARM if has_flown else Step.PROOF)
        self.steps.choose(step)
        digits, lines = (
            self.width() / self.fontMetrics().horizontalAdvance("0"),
            self.height() / self.fontMetrics().height(),
        )
        is_wide = has_flown and digits >= _WIDE[0] and lines >= _WIDE[1]
        has_room = is_wide or lines >= _TALL
        shows_swarm = has_flown and (has_room or step is Step.SWARM)
        shows_gaps = has_room or not shows_swarm
        across, down = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
        self._charts.setDirection(across if is_wide else down)
        self._gaps.setDirection(down if is_wide else across)
        for swarm in (self.distances, self.particles):
            swarm.setVisible(shows_swarm)
        for gap in (self.rate, self.proof):
            gap.setVisible(shows_gaps)
        self._charts.setStretch(0, 2 * shows_swarm)
        self._charts.setStretch(1, shows_gaps)
