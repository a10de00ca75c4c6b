"""The main window: inputs on the left, results on the right."""

import operator
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QComboBox, QMainWindow, QVBoxLayout, QWidget

from clothing_gui.files.saving import stamp
from clothing_gui.files.workbook.titles import is_study
from clothing_gui.language.messages import say
from clothing_gui.locations import APP_NAME, CASE_STUDY
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key
from clothing_gui.ui.books import read_book
from clothing_gui.ui.commands import Commands
from clothing_gui.ui.document import Document
from clothing_gui.ui.exchange import Exchange
from clothing_gui.ui.hint import FirstStartHint
from clothing_gui.ui.language_choice import language_menu
from clothing_gui.ui.menu_keys import MenuKeys
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.rebuilding import rebuild
from clothing_gui.ui.recovery import Recovery
from clothing_gui.ui.results.panel import ResultsPanel
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.split import Split
from clothing_gui.ui.study_files import StudyFiles
from clothing_gui.ui.tables.panel import InputsPanel
from clothing_gui.ui.tasks import end_tasks, is_waiting


class MainWindow(QMainWindow):
    succeeded = Signal(object)  # with the window that takes its place, in another language

    def __init__(self) -> None:
        super().__init__()
        self.document = Document(Study(), self)
        self.solving = Solving(self.document, self)
        self.recovery = Recovery(self.document, self)
        self.files = StudyFiles(self, self.document, self.recovery)
        self.exchange = Exchange(self, self.document, self.solving)
        self.inputs = InputsPanel(self.document, self.solving)
        self.results = ResultsPanel(self.document, self.solving)
        self.split = Split(self.inputs, self.results)
        self.hint = FirstStartHint()
        self.scenario = named(QComboBox(), say("Scenario"), say("Solve under one of the study's scenarios."))
        self.scenario.addItem(say("No scenario"))
        self.selection_sum = plain_label(wrap=False)
        self.commands = Commands(
            self,
            document=self.document,
            solving=self.solving,
            files=self.files,
            exchange=self.exchange,
            inputs=self.inputs,
            results=self.results,
            split=self.split,
            scenario=self.scenario,
        )
        self.commands.view_menu.addMenu(language_menu(self, self._rebuild_later))
        MenuKeys(self)
        self._is_closed = False
        self._lay_out()

        self.document.status_changed.connect(self._show_title)
        self.document.replaced.connect(self._make_room_for_own_plant)
        self.document.changed.connect(self._list_scenarios)
        self.solving.state_changed.connect(self._show_what_is_wrong)
        self.scenario.currentIndexChanged.connect(self._choose_scenario)
        self.inputs.grid.summed.connect(self.selection_sum.setText)
        self.inputs.editing.remarked.connect(self.remark)
        self.inputs.row_editing.remarked.connect(self.remark)
        self.inputs.model.remarked.connect(self.remark)
        self.recovery.failing.connect(lambda: self.remark(say("Autosave is failing. Save your work now.")))
        self.hint.new_plant_button.clicked.connect(self.commands.new_plant.trigger)
        self.hint.sorter_button.clicked.connect(self.commands.open_sorter.trigger)
        self.hint.case_study_button.clicked.connect(self.commands.open_case_study.trigger)
        self.setAcceptDrops(True)
        self._show_title()

    def begin(self, path: Path | None = None) -> None:
        """Open crashed work, else the file asked for, else the last one, else the case study."""
        if self.recovery.offer(self):
            return
        last = [each for each in Preferences().recent_files()[:1] if stamp(each)]
        if not any(self.files.open(each) for each in ([path] if path else last)):
            self.files.open(CASE_STUDY, as_copy=True)
        self.inputs.grid.setFocus()

    def remark(self, text: str) -> None:
        self.statusBar().showMessage(text, 12_000)

    def receive_later(self, path: Path) -> None:
        """Open a dropped study, or import any other file, once the drop is over and no dialog is up."""
        QTimer.singleShot(0, self, lambda: self._receive(path))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.receive_later(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))
        event.acceptProposedAction()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            QTimer.singleShot(0, self, self._offer_reload)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._is_closed:
            return
        self.inputs.grid.commit_edit()
        if is_waiting() or not self.files.may_close():
            event.ignore()
            return
        self.retire()

    def retire(self) -> None:
        """Stop all work, asking nothing."""
        self._is_closed = True
        self.solving.abandon()
        self.results.stop_analyses()
        self.recovery.close()
        end_tasks(self)

    def _lay_out(self) -> None:
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(6, 4, 6, 0)
        column.addWidget(self.hint)
        column.addWidget(self.split, 1)
        self.setCentralWidget(centre)
        self.statusBar().addPermanentWidget(self.selection_sum)
        self.resize(self.screen().availableSize().boundedTo(QSize(1500, 900)))
        self.results.setMinimumWidth(self.fontMetrics().averageCharWidth() * 52)

    def _rebuild_later(self, language: str) -> None:
        QTimer.singleShot(0, self, lambda: rebuild(self, language))  # once the menu has closed

    def _receive(self, path: Path) -> None:
        if is_waiting() or QApplication.activeModalWidget():
            QTimer.singleShot(200, self, lambda: self._receive(path))
        elif book := read_book(self, path):
            self.inputs.grid.commit_edit()
            if is_study(book):
                self.files.open(path)
            else:
                self.inputs.show_cell(self.exchange.import_table(self.inputs.page.spec, path))

    def _offer_reload(self) -> None:
        if not (self._is_closed or is_waiting() or QApplication.activeModalWidget()):
            self.files.offer_reload()

    def _make_room_for_own_plant(self) -> None:
        if self.document.is_modified:  # only a new plant, or recovered work, begins unsaved
            self.hint.hide()

    def _show_what_is_wrong(self) -> None:
        if self.solving.refusal:
            self.split.show_inputs()

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '[*][*]')}[*] - {APP_NAME}")
        self.setWindowModified(self.document.is_modified)

    def _list_scenarios(self) -> None:
        names = [name for name in self.document.study[schema.SCENARIOS].names() if name]
        listed = [self.scenario.itemText(index) for index in range(1, self.scenario.count())]
        chosen = name_key(self.solving.what_if.scenario)
        is_renamed = chosen and len(names) == len(listed) and sum(map(operator.ne, names, listed)) == 1
        renamed = self.scenario.currentIndex() if is_renamed else 0
        with QSignalBlocker(self.scenario):
            if listed != names:
                self.scenario.clear()
                self.scenario.addItems([say("No scenario"), *names])
            self.scenario.setCurrentIndex(
                next((index for index, name in enumerate(names, 1) if name_key(name) == chosen), renamed)
            )
        self._choose_scenario()

    def _choose_scenario(self) -> None:
        name = self.scenario.currentText() if self.scenario.currentIndex() > 0 else None
        self.solving.set_what_if(replace(self.solving.what_if, scenario=name))
