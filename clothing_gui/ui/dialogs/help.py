"""The planner's guide, offline, and the About box."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QMessageBox, QTextBrowser, QVBoxLayout, QWidget

from clothing_gui import __version__
from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import say
from clothing_gui.locations import APP_NAME, guide_in
from clothing_gui.ui.asking import Answer, ask
from clothing_gui.ui.plain import named

_PAPER = (
    'Lin, Chen, Tseng, Jantarakolica and Xu, "Multi-Objective Production Programming to Systematic Sorting and '
    'Remanufacturing in Second-Hand Clothing Recycling Industry", Symmetry 12(7), 1161, 2020, doi:10.3390/sym12071161'
)


class GuideWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Planner's guide"))
        self.text = named(QTextBrowser(openLinks=False), say("Planner's guide"))
        self.text.document().setDocumentMargin(16)
        self.text.setMarkdown(guide_in(language_in_use().code).read_text(encoding="utf-8"))
        QVBoxLayout(self).addWidget(self.text)
        self.resize(QSize(760, 680).boundedTo(self.screen().availableSize() * 0.9))


def show_about(parent: QWidget) -> None:
    paragraphs = (
        f"{APP_NAME} {__version__}",
        say("The method comes from {paper}.", paper=_PAPER),
        say("Free under the MIT licence. It solves with HiGHS, and uses Qt and PySide6 under the LGPL, version 3."),
    )
    ask(parent, "\n\n".join(paragraphs), [Answer.OK], QMessageBox.Icon.Information)
