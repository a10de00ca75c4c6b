"""Play a recorded solve again, slowly enough to be seen."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QWidget

from clothing_gui.analysis.results.solve_steps import duration
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.steps import Step
from clothing_gui.ui.plain import named, plain_label

_TICK_MS = 80
_TICKS = 8  # for a step that has no iterations


class Moment(NamedTuple):
    step: Step | None  # None once the solve is over
    seconds: float
    iteration: float


END = Moment(None, math.inf, math.inf)


def moments_of(outcome: Outcome) -> list[Moment]:
    """The steps that ran, in order, each long enough to be seen."""
    steps, frames = outcome.steps, outcome.swarm.frames if outcome.swarm else ()
    moments, start = [], 0.0
    if rated := steps.of(Step.RATE):
        # The rate's search may go on beside the cost's.
        start = min([rated[-1].end, *(span.start for span in steps.of(Step.SWARM)[-1:])])
        moments += [Moment(Step.RATE, seconds, 0) for seconds in np.linspace(0, start, _TICKS)]
    if frames and (flights := steps.of(Step.SWARM)):
        times, start = np.linspace(flights[-1].start, flights[-1].end, len(frames)), flights[-1].end
        moments += [Moment(Step.SWARM, seconds, frame.iteration) for seconds, frame in zip(times, frames, strict=True)]
    if steps.of(Step.PROOF):
        moments += [Moment(Step.PROOF, seconds, math.inf) for seconds in np.linspace(start, steps.seconds, _TICKS)]
    return [*moments, END]


class Replay(QWidget):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.button, self.position = QPushButton(), plain_label(wrap=False)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), say("Moment of the replay"))
        self.slider.setMaximum(0)
        self._moments, self._seconds, self._is_live = [END], 0.0, False
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        self.button.clicked.connect(self._play_or_pause)
        self.slider.actionTriggered.connect(self.pause)
        self.slider.sliderPressed.connect(self.pause)
        self.slider.valueChanged.connect(self._on_moved)
        # The slider must not shift under the mouse as the words beside it change.
        self.position.setMinimumWidth(self.fontMetrics().horizontalAdvance(_at_iteration(100_000)))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for part in (self.button, self.slider, self.position):
            row.addWidget(part, part is self.slider)
        self._label()

    @property
    def moment(self) -> Moment:
        return self._moments[self.slider.value()]

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def load(self, outcome: Outcome, is_live: bool) -> None:
        """It stands at the end. A solve that is under way has no replay yet."""
        self._moments, self._seconds = [END] if is_live else moments_of(outcome), outcome.steps.seconds
        self._is_live = is_live
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(len(self._moments) - 1)
            self.slider.setValue(self.slider.maximum())
        for control in (self.button, self.slider):
            control.setEnabled(len(self._moments) > 1)
        self.pause()

    def play(self) -> None:
        if self.moment is END:
            self.slider.setValue(0)
        if self.moment is not END:
            self._timer.start()
        self._label()

    def pause(self) -> None:
        self._timer.stop()
        self._label()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if self.is_playing:
            self.slider.setValue(self.slider.maximum())

    def _play_or_pause(self) -> None:
        (self.pause if self.is_playing else self.play)()

    def _tick(self) -> None:
        self.slider.setValue(self.slider.value() + 1)

    def _on_moved(self) -> None:
        if self.moment is END:
            self._timer.stop()
        self._label()
        self.moved.emit()

    def _label(self) -> None:
        moment = self.moment
        self.button.setText(say("Pause") if self.is_playing else say("Replay"))
        if self._is_live:
            self.position.setText(say("Live"))
        elif moment is END:
            self.position.setText(say("Solved in {time}", time=duration(self._seconds)) if self._seconds else "")
        elif moment.step is Step.SWARM:
            self.position.setText(_at_iteration(int(moment.iteration)))
        else:
            self.position.setText(say("Replay: at {time}", time=duration(moment.seconds)))


def _at_iteration(iteration: int) -> str:
    return say("Replay: iteration {iteration}", iteration=f"{iteration:,}")
