"""Take the manual's screenshots from the real window.

xvfb-run -s "-screen 0 1366x768x24" python -m docs.scripts.screenshots
"""

import os
import tempfile
import time
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from clothing_gui.analysis.questions.catalogue import ANALYSES
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.files.readers.book import open_book
from clothing_gui.locations import CASE_STUDY, SAMPLE_SORTER
from clothing_gui.study.tables import schema
from clothing_gui.study.variants import Factor
from clothing_gui.ui.application import prepare
from clothing_gui.ui.dialogs.importing import ImportDialog
from clothing_gui.ui.theme import apply_theme
from clothing_gui.ui.window import MainWindow

IMAGES = Path(__file__).resolve().parent.parent / "images"
WEIGHBRIDGE = """Synthetic weighbridge export;;;;

Ticket;Date;Gross (t);Tare (t);Net (t)
0041;21.12.2026;5,320;3,576;1,744
0042;21.12.2026;4,402;3,537;0,865
0043;22.12.2026;6,010;3,590;2,420
0043;23.12.2026;4,815;3,561;1,254
0044;23.12.2026;5,100;3,600;1,500
0044 reversal;23.12.2026;;;-1,500
Total;;;;6,383
"""


def settle(window: MainWindow) -> None:
    QTest.qWait(500)
    while window.solving.is_running or window.results.is_analysing:
        time.sleep(0.02)
        QApplication.processEvents()
    QTest.qWait(300)


def take(window: MainWindow, name: str, widget: QWidget | None = None) -> None:
    settle(window)
    (widget or window).grab().save(str(IMAGES / f"{name}.png"))


def take_all(folder: Path) -> None:
    apply_theme("Light")
    window = MainWindow()
    window.hint.hide()
    window.resize(1366, 768)
    window.show()
    window.begin()
    take(window, "window")

    window.files.open(SAMPLE_SORTER, as_copy=True)
    settle(window)
    window.results.tabs.setCurrentWidget(window.results.schedule)
    window.inputs.show_cell(schema.PRODUCTS)
    take(window, "plant")
    window.files.open(CASE_STUDY, as_copy=True)
    window.commands.solve.trigger()
    window.commands.wide.trigger()
    QTest.qWait(9_000)  # the replay
    take(window, "convergence")
    window.commands.wide.trigger()

    (path := folder / "weighbridge.csv").write_text(WEIGHBRIDGE)
    dialog = ImportDialog(window, path, open_book(path), window.document.study, schema.BATCHES)
    dialog.show()
    take(window, "import", dialog)
    dialog.reject()

    apply_theme("Dark")
    window.commands.pin.trigger()
    window.commands.what_if.trigger()
    window.inputs.show_cell(schema.YIELDS)
    window.inputs.what_if.sliders[Factor.INTAKE].setValue(10)
    window.results.tabs.setCurrentWidget(window.results.analyses)
    window.results.analyses.question.setCurrentText(
        next(each.question for each in ANALYSES if each.answer is robustness)
    )
    take(window, "what-if")
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CLOTHING_PLANNER_DATA"] = scratch
        IMAGES.mkdir(exist_ok=True)
        prepare(QApplication([]))
        take_all(Path(scratch))
