"""The analyses. Each is computed when it is opened, off the window's thread."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.questions import sensitivity
from clothing_gui.analysis.questions.catalogue import ANALYSES, Analysis, Asks
from clothing_gui.analysis.questions.sweep import Progress, Sweep
from clothing_gui.analysis.questions.trade_off import TradeOff, target_for
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.solver.control import Control
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, factors_of
from clothing_gui.ui.dialogs.point import PointDialog
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import named
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.method_choice import MethodChoice
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tasks import Task

_PRESETS = {
    translatable("Any two factors"): None,
    translatable("Paper: material 20% cheaper"): sensitivity.CHEAPER_MATERIAL,
    translatable("Paper: material 20% dearer"): sensitivity.DEARER_MATERIAL,
}


class AnalysesTab(QWidget):
    state_changed = Signal()

    def __init__(self, document: Document, solving: Solving, analyses: Sequence[Analysis] = ANALYSES) -> None:
        super().__init__()
        self._analyses = analyses
        self._document, self._solving = document, solving
        self._result: Comparison | None = None
        self._findings: dict[tuple[object, ...], Finding] = {}  # of that result
        self._asked: tuple[object, ...] = ()
        self.question = _choice(say("Analysis"), [])
        self.method = MethodChoice()
        self.preset = _choice(say("Series"), list(map(translated, _PRESETS)))
        self.down, self.across = (
            _choice(name, []) for name in (say("Factor up the side"), say("Factor along the bottom"))
        )
        self._offer_what_suits()
        self.question.setVisible(len(analyses) > 1)
        solves = say("{done} of {total} solves", done="%v", total="%m")
        self.progress = named(QProgressBar(format=solves), say("Progress of the analysis"))
        self.progress.setMinimumWidth(self.fontMetrics().horizontalAdvance(f"{solves} 000000"))
        self.stop_button = QPushButton(say("Stop"))
        self.view = FindingView(say("Analysis"))
        self.task = Task(self)
        column = QVBoxLayout(self)
        for controls in (
            (self.question, self.method),
            (self.preset, self.down, self.across),
            (self.progress, self.stop_button),
        ):
            column.addLayout(row := QHBoxLayout())
            for control in controls:
                row.addWidget(control, control is not self.stop_button and len(analyses) > 1)
            row.addStretch(len(analyses) == 1)
        column.addWidget(self.view, 1)
        for choice in (self.question, self.method, self.preset, self.down, self.across):
            choice.currentTextChanged.connect(self.refresh)
        self.task.progressed.connect(self._on_progress)
        self.task.finished.connect(self._on_finished)
        self.task.failed.connect(self._on_failed)
        self.stop_button.clicked.connect(self._stop_or_resume)
        self.view.point_clicked.connect(self._show_point)
        self.view.table.activated.connect(lambda index: self._show_listed_point(index.row()))
        self._show_busy()

    def refresh(self) -> None:
        self._offer_what_suits()
        result, analysis = self._solving.current, self._suitable[self.question.currentIndex()]
        self.method.setVisible(analysis.asks is Asks.METHOD)
        self.preset.setVisible(analysis.asks is Asks.GRID and Factor.MATERIAL_PRICE in self._factors)
        for choice in (self.down, self.across):
            choice.setVisible(analysis.asks is Asks.GRID and not self._preset_grid())
        if result is not self._result:
            self._result, self._findings, self._asked = result, {}, ()
            self.task.abandon()
        if result is None:
            self.view.show_text(say("This analysis follows once the study is solved."))
        else:
            self._ask(result, analysis)
        self._show_busy()

    def stop(self) -> None:
        if self.task.is_running:
            self.task.abandon()
            self.view.show_text(say("The analysis was stopped."))
            self._show_busy()

    def _offer_what_suits(self) -> None:
        study = self._document.study
        self._suitable = [each for each in self._analyses if each.suits(study)] or list(self._analyses)
        self._factors = factors_of(study)
        _offer(self.question, [translated(each.question) for each in self._suitable])
        usual = sensitivity.usual_grid(study)
        for choice, first in ((self.down, usual.down), (self.across, usual.across)):
            _offer(choice, [factor.label for factor in self._factors], first.label)

    def _preset_grid(self) -> sensitivity.Grid | None:
        return list(_PRESETS.values())[self.preset.currentIndex()] if Factor.MATERIAL_PRICE in self._factors else None

    def _choices(self, analysis: Analysis, result: Comparison) -> tuple[object, ...]:
        if analysis.asks is Asks.METHOD:
            return (self.method.method_in(result),)
        if analysis.asks is Asks.GRID:
            down, across = (self._factors[choice.currentIndex()] for choice in (self.down, self.across))
            return (self._preset_grid() or sensitivity.Grid(down=down, across=across),)
        return ()

    def _ask(self, result: Comparison, analysis: Analysis) -> None:
        study, what_if, choices = self._document.study, self._solving.what_if, self._choices(analysis, result)

        def answer(control: Control) -> Finding:
            return analysis.answer(Sweep(result, control, before_scenario=what_if.with_sliders(study)), *choices)

        asked = (analysis, *choices)
        if asked in self._findings:
            self.task.abandon()
            self.view.show_finding(self._findings[asked])
        elif asked != self._asked or not self.task.is_running:
            self.view.show_text(say("Working…"))
            self.progress.setRange(0, 0)
            self.task.start(answer)
        self._asked = asked

    def _on_progress(self, progress: Progress) -> None:
        self.progress.setRange(0, progress.total)
        self.progress.setValue(progress.done)

    def _on_finished(self, finding: Finding) -> None:
        if isinstance(finding, TradeOff) and finding.curves:
            finding = replace(
                finding,
                notes=[say("Click a point to see its plan, or to adopt its rate as the target."), *finding.notes],
            )
        self._findings[self._asked] = finding
        self.view.show_finding(finding)
        self._show_busy()

    def _on_failed(self) -> None:
        self.view.show_text(say("This analysis failed. The plan itself is not affected."))
        self._show_busy()

    def _show_busy(self) -> None:
        is_running = self.task.is_running
        self.progress.setVisible(is_running)
        self.stop_button.setText(say("Stop") if is_running else say("Run again"))
        self.stop_button.setVisible(is_running or (self._result is not None and self._asked not in self._findings))
        self.state_changed.emit()

    def _stop_or_resume(self) -> None:
        if self.task.is_running:
            self.stop()
        else:
            self.refresh()

    def _show_listed_point(self, row: int) -> None:
        """The keyboard's way to a point: Enter on its row."""
        finding = self.view.finding
        if isinstance(finding, TradeOff):
            every = [(series, point) for series, curve in enumerate(finding.curves) for point in range(len(curve))]
            self._show_point(*(every[row] if self.view.table_tabs.currentIndex() else (row, -1)))

    def _show_point(self, series: int, point: int) -> None:
        finding = self.view.finding
        if isinstance(finding, TradeOff):
            outcome = finding.curves[series][point]
            dialog = PointDialog(self, outcome, self._document.study.currency)
            dialog.accepted.connect(partial(self._adopt, target_for(outcome)))
            dialog.open()

    def _adopt(self, target: float) -> None:
        study = self._document.study.with_setting(settings.TARGET_RATE, target)
        self._document.edit(say("adopting a target"), study, schema.SETTINGS, setting_position(settings.TARGET_RATE))


def _choice(name: str, items: list[str]) -> QComboBox:
    choice = named(QComboBox(minimumContentsLength=8), name, name)
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    choice.addItems(items)
    return choice


def _offer(choice: QComboBox, items: list[str], first: str = "") -> None:
    """Unless another comes `first`, what was chosen stays chosen."""
    if items != [choice.itemText(place) for place in range(choice.count())]:
        with QSignalBlocker(choice):
            chosen = first or choice.currentText()
            choice.clear()
            choice.addItems(items)
            choice.setCurrentText(chosen)
