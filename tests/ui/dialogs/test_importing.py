from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWizard

from clothing_gui.locations import SAMPLES
from clothing_gui.study import schema
from clothing_gui.ui.dialogs import audit_methods, audit_values
from tests.ui.planner import click


def settled(planner, dialog):
    planner.wait(lambda: dialog.preview and not dialog.task.is_running)
    return dialog


def accept(planner):
    return lambda dialog: click(settled(planner, dialog).import_button)


def batches(planner):
    return [row[:2] for row in planner.study[schema.BATCHES].rows]


def test_choices_are_shown_changed_and_remembered(planner, dialogs, tmp_path, taiwan):
    (tmp_path / "a.csv").write_bytes("Lot;Sorte;Gewicht (t)\nÄ;Kleider;1,744\nB;Glas;2\nC;Kleider;3\n".encode("cp1252"))
    (tmp_path / "b.csv").write_text("Lot;Sorte;Gewicht (t)\nD;Kleider;2,500\nE;Glas;2\n")

    def choose(dialog):
        assert "Choose the decimal mark" in settled(planner, dialog).summary.text()
        assert not dialog.import_button.isEnabled()
        assert (dialog.encoding.currentText(), dialog.unit.currentText()) == (
            "Windows-1252 (a guess)",
            "Tonnes (automatic)",
        )
        for choice, text in (
            (dialog.decimal, "Comma: 1.234,5"),
            (dialog.filter_column, "B: Sorte"),
            (dialog.filter_value, "Kleider"),
        ):
            choice.setCurrentText(text)
            settled(planner, dialog)
        assert dialog.summary.text() == "2 batches, 4,744 kg in all."
        click(dialog.import_button)

    dialogs.files += [tmp_path / "a.csv", tmp_path / "b.csv"]
    dialogs.replies += [choose, accept(planner)]
    planner.press("Ctrl+I")
    assert batches(planner) == [("Ä", 1744), ("C", 3000)]
    planner.press("Ctrl+Z")
    assert planner.study == taiwan
    planner.press("Ctrl+I")
    assert batches(planner) == [("D", 2500)]


def test_a_dropped_file_shows_its_faulty_cell_and_its_hidden_total(planner, dialogs, tmp_path):
    (tmp_path / "a.csv").write_text("Batch,Weight\nA,10\nB,20\nC,n/a\nAll,30\n")

    def look(dialog):
        assert 'a.csv!B4: Weight (kg) of C: "n/a"' in settled(planner, dialog).problems.item(0).text()
        dialog.skip_total.click()
        accept(planner)(dialog)

    dialogs.replies.append(look)
    planner.open_page("Yields")  # the file fits only Batches
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "a.csv")])
    planner.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    )
    planner.wait(lambda: planner.window.document.is_modified)
    assert batches(planner) == [("A", 10), ("B", 20), ("C", "n/a")]


def test_the_window_imports_its_own_export(planner, dialogs, tmp_path, taiwan):
    planner.open_page("Yields")
    dialogs.files += [tmp_path / "yields.csv"] * 2
    planner.window.commands.export_table.trigger()
    planner.enter(0, 2, "5%")
    dialogs.replies.append(accept(planner))
    planner.press("Ctrl+I")
    assert planner.study[schema.YIELDS].rows == taiwan[schema.YIELDS].rows


def test_an_audit_becomes_methods_that_solve(planner, dialogs):
    def walk(wizard):
        planner.wait(wizard.columns_page.isComplete)
        assert wizard.columns_page.summary.text() == "The sample is 160 garments. Shares are by weight."
        click(wizard.button(QWizard.WizardButton.NextButton))
        types = wizard.values_page.tables[0]
        (dresses,) = (
            item
            for item in types.findItems("Dresses", Qt.MatchFlag.MatchExactly)
            if item.column() == audit_values.NEW_NAME
        )
        click(types.viewport(), types.visualItemRect(dresses).center())
        QTest.keyClick(types, "T")
        QTest.keyClicks(editor := types.indexWidget(types.currentIndex()), "ops")
        editor.completer().popup().hide()
        QTest.keyClick(editor, Qt.Key.Key_Return)
        planner.wait(lambda: dresses.text() == "Tops")
        click(wizard.button(QWizard.WizardButton.NextButton))
        sorts = wizard.methods_page.table
        sorts.item(3, audit_methods.NAME).setCheckState(Qt.CheckState.Checked)
        sorts.item(3, audit_methods.COST).setText("0,8")
        planner.wait(wizard.methods_page.isComplete)
        click(wizard.button(QWizard.WizardButton.FinishButton))

    dialogs.files.append(SAMPLES / "audit_synthetic.xlsx")
    dialogs.replies.append(walk)
    planner.window.commands.import_audit.trigger()
    arrays = {outcome.method: outcome.arrays for outcome in planner.wait_for_result().planned}
    assert set(arrays["By type"].categories) == {"Tops", "Trousers", "Coats"}
    assert (len(arrays["By type, then wear"].categories), arrays["By type, then wear"].sorting_cost) == (
        8,
        0.8,
    )
