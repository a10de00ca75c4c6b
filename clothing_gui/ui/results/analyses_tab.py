"""The analyses. Each is computed when it is opened, off the window's thread."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.questions import sensitivity
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sweep import Progress, Sweep
from clothing_gui.analysis.questions.trade_off import TradeOff, target_for, trade_off
from clothing_gui.analysis.results import overview
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor
from clothing_gui.ui.dialogs.point import PointDialog
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import named
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.method_choice import MethodChoice
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tasks import Task

LIMITS = "Limits: what holds the plan back?"
GUESSES = "Wrong guesses: does the winner survive?"
TRADE_OFF = "Trade-off: what does a higher rate cost?"
CURRENT = "Current practice: what would we save?"
HORIZONS = "Horizons: the first batches only"
SCENARIOS = "Scenarios, side by side"
SENSITIVITY = "Sensitivity: two factors at once"
CARBON = "CO2e avoided"
_PRESETS = {
    "Any two factors": None,
    "Paper: material 20% cheaper": sensitivity.CHEAPER_MATERIAL,
    "Paper: material 20% dearer": sensitivity.DEARER_MATERIAL,
}
_NO_FACTOR = Finding(CARBON, "Enter a CO2e factor for one or more products in Products, and the total will show here.")


class AnalysesTab(QWidget):
    state_changed = Signal()

    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._document, self._solving = document, solving
        self._result: Comparison | None = None
        self._findings: dict[tuple[object, ...], Finding] = {}  # of that result
        self._asked: tuple[object, ...] = ()
        self.question, self.method = (
            _choice("Analysis", [LIMITS, GUESSES, TRADE_OFF, CURRENT, HORIZONS, SCENARIOS, SENSITIVITY, CARBON]),
            MethodChoice(),
        )
        self.preset = _choice("Series", list(_PRESETS))
        self.down, self.across = (
            _choice(name, [factor.label for factor in Factor])
            for name in ("Factor up the side", "Factor along the bottom")
        )
        self.down.setCurrentText(Factor.MATERIAL_PRICE.label)
        self.across.setCurrentText(Factor.REMANUFACTURING.label)
        self.progress = named(QProgressBar(format="%v of %m solves"), "Progress of the analysis")
        self.stop_button = QPushButton("Stop")
        self.view = FindingView("Analysis")
        self.task = Task(self)
        column = QVBoxLayout(self)
        for controls in (
            (self.question, self.method),
            (self.preset, self.down, self.across),
            (self.progress, self.stop_button),
        ):
            column.addLayout(row := QHBoxLayout())
            for control in controls:
                row.addWidget(control, control is not self.stop_button)
        column.addWidget(self.view, 1)
        for choice in (self.question, self.method, self.preset, self.down, self.across):
            choice.currentTextChanged.connect(self.refresh)
        self.task.progressed.connect(self._on_progress)
        self.task.finished.connect(self._on_finished)
        self.task.failed.connect(self._show_busy)
        self.stop_button.clicked.connect(self._stop_or_resume)
        self.view.point_clicked.connect(self._show_point)
        self.view.table.activated.connect(lambda index: self._show_listed_point(index.row()))
        self._show_busy()

    def refresh(self) -> None:
        result, question = self._solving.current, self.question.currentText()
        self.method.setVisible(question == LIMITS)
        self.preset.setVisible(question == SENSITIVITY)
        for choice in (self.down, self.across):
            choice.setVisible(question == SENSITIVITY and not _PRESETS[self.preset.currentText()])
        if result is not self._result:
            self._result, self._findings, self._asked = result, {}, ()
            self.task.abandon()
        if result is None:
            self.view.show_text("This analysis follows once the study is solved.")
        else:
            self._ask(result, question)
        self._show_busy()

    def stop(self) -> None:
        if self.task.is_running:
            self.task.abandon()
            self.view.show_text("The analysis was stopped.")
            self._show_busy()

    def _ask(self, result: Comparison, question: str) -> None:
        method = self.method.method_in(result)
        grid = _PRESETS[self.preset.currentText()] or sensitivity.Grid(
            down=list(Factor)[self.down.currentIndex()], across=list(Factor)[self.across.currentIndex()]
        )
        study, what_if = self._document.study, self._solving.what_if
        analyses: dict[str, Callable[[Sweep], Finding]] = {
            LIMITS: partial(limits, method=method),
            GUESSES: robustness,
            TRADE_OFF: trade_off,
            CURRENT: current_practice,
            HORIZONS: horizons,
            SCENARIOS: lambda sweep: scenarios(sweep, what_if.with_sliders(study)),
            SENSITIVITY: partial(sensitivity.sensitivity, grid=grid),
            CARBON: lambda sweep: overview.carbon(sweep.base) or _NO_FACTOR,
        }
        asked = (question, method if question == LIMITS else grid if question == SENSITIVITY else None)
        if asked in self._findings:
            self.task.abandon()
            self.view.show_finding(self._findings[asked])
        elif asked != self._asked or not self.task.is_running:
            self.view.show_text("Working…")
            self.progress.setRange(0, 0)
            self.task.start(lambda control: analyses[question](Sweep(result, control)))
        self._asked = asked

    def _on_progress(self, progress: Progress) -> None:
        self.progress.setRange(0, progress.total)
        self.progress.setValue(progress.done)

    def _on_finished(self, finding: Finding) -> None:
        if isinstance(finding, TradeOff) and finding.curves:
            finding = replace(
                finding, notes=["Click a point to see its plan, or to adopt its rate as the target.", *finding.notes]
            )
        self._findings[self._asked] = finding
        self.view.show_finding(finding)
        self._show_busy()

    def _show_busy(self) -> None:
        is_running = self.task.is_running
        self.progress.setVisible(is_running)
        self.stop_button.setText("Stop" if is_running else "Run again")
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
        self._document.edit("adopting a target", study, schema.SETTINGS, setting_position(settings.TARGET_RATE))


def _choice(name: str, items: list[str]) -> QComboBox:
    choice = named(QComboBox(minimumContentsLength=8), name, name)
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    choice.addItems(items)
    return choice
