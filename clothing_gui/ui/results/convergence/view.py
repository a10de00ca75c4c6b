"""A solve as it happens, and afterwards its replay."""

from functools import cached_property

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.results.convergence import convergence_sentence
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.results.convergence.board import Board
from clothing_gui.ui.results.convergence.replay import Replay
from clothing_gui.ui.results.method_choice import MethodChoice

# Drawing and solving share the interpreter, so a solve under way is drawn only this often, and a quick one not at all.
_LIVE_MS = 250


class ConvergenceView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(say("Convergence"))
        self.sentence, self.method, self.replay = plain_label(), MethodChoice(), Replay()
        self._result: Comparison | None = None
        self._is_running = self._plays_next = False
        self._frame = QWidget()
        controls, column = QHBoxLayout(), QVBoxLayout(self)
        controls.addWidget(self.method)
        controls.addWidget(self.replay, 1)
        column.setContentsMargins(6, 6, 6, 6)
        column.setSpacing(4)
        column.addWidget(self.sentence)
        column.addWidget(self._frame, 1)
        column.addLayout(controls)
        column.addStretch()
        self._redraw = QTimer(self, singleShot=True, interval=_LIVE_MS)
        self._redraw.timeout.connect(self._load)
        self.method.currentTextChanged.connect(self._load)
        self.replay.moved.connect(self._draw)
        self._load()

    @cached_property
    def board(self) -> Board:
        """Made when first needed, since its charts take longer to make than all the rest of the window."""
        board, layout = Board(), QVBoxLayout(self._frame)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(board)
        board.show()
        layout.activate()
        return board

    def play_next_result(self) -> None:
        """If it is of a quick study, which is solved before the eye can follow."""
        self._plays_next = self.isVisible()

    def show_result(self, result: Comparison | None, is_running: bool) -> None:
        if (result, is_running) == (self._result, self._is_running):
            return
        self._result, self._is_running = result, is_running
        if is_running:
            self.sentence.setText(say("Solving…"))
            self.replay.pause()
            if not self._redraw.isActive():
                self._redraw.start()
            return
        self._load()
        if self._plays_next and result and result.is_quick and self.isVisible():
            self.replay.play()
        self._plays_next = False

    def _load(self) -> None:
        self._redraw.stop()
        result = self._result
        for part in (self._frame, self.replay):
            part.setVisible(result is not None)
        self.method.setVisible(result is not None and len(result.outcomes) > 1)
        self.sentence.setText(say("Solving…") if self._is_running else _sentence(result) if result else "")
        if result:
            outcome = result.outcomes[self.method.method_in(result)]
            self.replay.load(outcome, self._is_running)
            self.board.load(result, outcome, self._is_running)
            self._draw()

    def _draw(self) -> None:
        self.board.draw(self.replay.moment)


def _sentence(result: Comparison) -> str:
    has_flown = any(outcome.swarm for outcome in result.outcomes)
    could_fly = any(not is_linear(outcome.problem) for outcome in result.planned)
    return sentences(
        convergence_sentence(result), say("Press Solve to watch it.") if could_fly and not has_flown else ""
    )
