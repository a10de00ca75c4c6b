"""New plant: three short pages of questions, and one that says what was assumed."""

from pathlib import Path

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget, QWizard, QWizardPage

from clothing_gui.language.messages import say
from clothing_gui.study.starting.new_plant import Answers, new_plant
from clothing_gui.study.study import Study
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.starting.clothes_page import ClothesPage
from clothing_gui.ui.starting.fields import remarks_box
from clothing_gui.ui.starting.grades_page import GradesPage
from clothing_gui.ui.starting.prices_page import StaffAndPricesPage
from clothing_gui.ui.tasks import is_waiting, wait_for


class NewPlantWizard(QWizard):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("New plant"))
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)  # the others ignore a dark palette
        for button, text in (
            (QWizard.WizardButton.BackButton, say("< &Back")),
            (QWizard.WizardButton.NextButton, say("&Next >")),
            (QWizard.WizardButton.FinishButton, say("&Show the Plan")),
            (QWizard.WizardButton.CancelButton, say("Cancel")),
        ):
            self.setButtonText(button, text)
        self.study: Study | None = None
        self.clothes, self.grades, self.prices = ClothesPage(), GradesPage(), StaffAndPricesPage()
        self.assumed = remarks_box(say("What was assumed"))
        for page in (self.clothes, self.grades, self.prices, self._last_page()):
            self.addPage(page)
        self.setAcceptDrops(True)
        self.resize(QSize(760, 520).boundedTo(self.screen().availableSize() * 0.92))

    def initializePage(self, number: int) -> None:
        intake, sorting = self.clothes.intake, self.grades.sorting
        if self.page(number) is self.prices and intake and sorting:
            self.prices.begin(Answers(intake, sorting, self.clothes.name.text()), self.grades.money_signs)
        elif number == self.pageIds()[-1]:
            answers = self.prices.answers()
            self.study, remarks = wait_for(self, say("Making the study…"), lambda _: new_plant(answers))
            self.assumed.setPlainText("\n\n".join(remarks))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        takes_files = self.currentPage() in (self.clothes, self.grades) and not is_waiting()
        if takes_files and any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        page = self.clothes if self.currentPage() is self.clothes else self.grades
        QTimer.singleShot(0, self, lambda: page.receive(path))  # once the drop is over, since it may ask
        event.acceptProposedAction()

    def _last_page(self) -> QWizardPage:
        page = QWizardPage()
        page.setTitle(say("What was assumed"))
        column = QVBoxLayout(page)
        column.addWidget(self.assumed, 1)
        advice = say(
            "The profit is an estimate until you replace the shaded values. This list stays under Name and notes."
        )
        column.addWidget(plain_label(advice))
        return page
