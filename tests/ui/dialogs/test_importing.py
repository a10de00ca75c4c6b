import datetime as dt

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWizard

from clothing_gui.files.cells.units.names import CHOICES
from clothing_gui.locations import SAMPLES
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.ui.dialogs import audit_methods, audit_values
from tests.files.previews import AWKWARD
from tests.full_plant import full_plant
from tests.ui.planner import choose, click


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

    def look(dialog):
        assert "Choose the decimal mark" in settled(planner, dialog).summary.text()
        assert not dialog.import_button.isEnabled()
        assert (dialog.form.encoding.currentText(), dialog.form.unit.currentText()) == (
            "Windows-1252 (a guess)",
            "As the file says",
        )
        for choice, text in (
            (dialog.form.decimal, "Comma: 1.234,5"),
            (dialog.form.filter_column, "B: Sorte"),
            (dialog.form.filter_value, "Kleider"),
        ):
            choice.setCurrentText(text)
            settled(planner, dialog)
        assert dialog.summary.text() == "2 batches, 4,744 kg in all."
        click(dialog.import_button)

    dialogs.files += [tmp_path / "a.csv", tmp_path / "b.csv"]
    dialogs.replies += [look, accept(planner)]
    planner.press("Ctrl+I")
    assert batches(planner) == [("Ä", 1744), ("C", 3000)]
    planner.press("Ctrl+Z")
    assert planner.study == taiwan
    planner.press("Ctrl+I")
    assert batches(planner) == [("D", 2500)]


def tick(dialog, words):
    notes = dialog.problems
    (item,) = notes.findItems(words, Qt.MatchFlag.MatchContains)
    notes.scrollToItem(item)
    click(
        notes.viewport(),
        notes.visualItemRect(item).translated(10, 0).topLeft() + QPoint(0, notes.visualItemRect(item).height() // 2),
    )


def test_doubts_come_first_and_a_click_puts_a_row_back(planner, dialogs, tmp_path):
    (tmp_path / "a.csv").write_text("Ticket,Weight\nT1,1.2\nT2,0.8\nTotal,2\n")

    def look(dialog):
        assert "Choose the unit" in settled(planner, dialog).summary.text()
        assert "kg is assumed" in dialog.problems.item(0).text()
        assert not dialog.import_button.isEnabled()
        dialog.form.unit.setCurrentText("Tonnes")
        assert settled(planner, dialog).summary.text() == "2 batches, 2,000 kg in all."
        for rows in (3, 2, 3):
            tick(dialog, "totals row")
            assert settled(planner, dialog).summary.text().startswith(f"{rows} batches")
        click(dialog.import_button)

    dialogs.files.append(tmp_path / "a.csv")
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert batches(planner) == [("T1", 1200), ("T2", 800), ("Total", 2000)]


@pytest.mark.parametrize(
    ("name", "box", "before", "after"),
    [("month_sheets.xlsx", "other_sheets", 2, 4), ("wide_months.csv", "months", 9, 3)],
)
def test_sheets_and_months_are_offered(planner, dialogs, name, box, before, after):
    def look(dialog):
        assert len(settled(planner, dialog).preview.imported.table) == before
        click(getattr(dialog.form, box), QPoint(8, getattr(dialog.form, box).height() // 2))
        accept(planner)(dialog)

    dialogs.files.append(AWKWARD / name)
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert len(batches(planner)) == after


def test_the_tare_survives_a_look_at_another_table(planner, dialogs):
    def look(dialog):
        for title in ("Products", "Batches"):
            settled(planner, dialog).form.table.setCurrentText(title)
        assert (settled(planner, dialog).form.tare.currentText(), dialog.form.tare.isVisible()) == (
            "C: Tare (kg)",
            True,
        )
        click(dialog.import_button)

    dialogs.files.append(AWKWARD / "gross_tare.csv")
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert batches(planner) == [("T1", 1200), ("T2", 800), ("T3", 2500)]


def test_a_dropped_file_shows_its_faulty_cell_and_what_may_be_a_total(planner, dialogs, tmp_path):
    (tmp_path / "a.csv").write_text("Batch,Weight (kg)\nA,10\nB,20\nC,n/a\nAll,30\n")

    def look(dialog):
        assert 'a.csv!B4: Weight (kg) of C: "n/a"' in settled(planner, dialog).problems.item(0).text()
        tick(dialog, "may be a total")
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
    twice = "By type, then condition"
    assert {"By type", twice} <= {outcome.method for outcome in planner.wait_for_result().planned}
    categories = planner.study[schema.CATEGORIES]
    piles = list(zip(categories.cells(schema.METHOD), categories.names(), strict=True))
    assert {pile for method, pile in piles if method == "By type"} == {"Tops", "Trousers", "Coats"}
    assert sum(method == twice for method, _ in piles) == 8
    assert (twice, 0.8) in planner.study[schema.METHODS].rows


def test_the_encoding_the_header_row_and_the_mode_can_be_changed(planner, dialogs, tmp_path):
    (tmp_path / "a.csv").write_bytes("Batch,Weight (kg)\nÄ,10\nB,25\n".encode("cp1252"))

    def look(dialog):
        choose(settled(planner, dialog).form.encoding, "UTF-8")
        choose(settled(planner, dialog).form.encoding, "Windows-1251")
        QTest.keyClick(settled(planner, dialog).form.header_row, Qt.Key.Key_Up)
        assert settled(planner, dialog).preview.titles == ["Д", "10"]
        QTest.keyClick(dialog.form.header_row, Qt.Key.Key_Down)
        choose(settled(planner, dialog).form.mode, "Append")
        accept(planner)(dialog)

    dialogs.files.append(tmp_path / "a.csv")
    dialogs.replies += [look, "OK"]
    planner.press("Ctrl+I")
    assert "this is not UTF-8 text" in dialogs.texts[1]
    assert batches(planner)[9:] == [("10", 4460), ("Д", 10), ("B", 25)]


def test_every_unit_is_offered_by_its_name_and_cancel_imports_nothing(planner, dialogs, taiwan):
    def look(dialog):
        for key, unit in CHOICES.items():
            settled(planner, dialog).form.unit.choose(key)
            assert dialog.form.unit.currentText().casefold() == unit.name.casefold()
        QTest.keyClick(dialog, Qt.Key.Key_Escape)

    dialogs.files.append(AWKWARD / "no_unit.csv")
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert planner.study == taiwan


def test_an_audit_needs_a_method_and_a_cost_that_is_a_number(planner, dialogs, taiwan):
    def walk(wizard):
        planner.wait(wizard.columns_page.isComplete)
        for _ in range(2):
            click(wizard.button(QWizard.WizardButton.NextButton))
        page = wizard.methods_page
        names = [page.table.item(row, audit_methods.NAME) for row in range(4)]
        assert [name.text() for name in names] == ["By type", "By wear", "By material", "By type, then condition"]
        page.table.item(0, audit_methods.COST).setText("cheap")
        assert page.problems.item(0).text().startswith('The sorting cost "cheap" is not a number.')
        for name in names:
            name.setCheckState(Qt.CheckState.Unchecked)
        assert (page.problems.item(0).text(), page.isComplete()) == ("Tick at least one method.", False)
        click(wizard.button(QWizard.WizardButton.CancelButton))

    dialogs.files.append(SAMPLES / "audit_synthetic.xlsx")
    dialogs.replies.append(walk)
    planner.use_menu("File", "Import a Garment Audit…")
    assert planner.study == taiwan


def test_the_order_of_dates_is_asked_for_and_remembered(planner, dialogs, tmp_path, taiwan):
    (tmp_path / "a.csv").write_text("Ticket,Date,Supplier,kg\nA,03/04/2026,Ann,100\nB,05/04/2026,Bo,230\n")

    def answer(dialog):
        assert "Choose the order of dates" in settled(planner, dialog).summary.text()
        assert not dialog.import_button.isEnabled()
        QTest.keyClick(dialog.form.date_order, Qt.Key.Key_Down)
        click(settled(planner, dialog).import_button)

    dialogs.files += [tmp_path / "a.csv"] * 2
    dialogs.replies += [answer, accept(planner)]
    for _ in range(2):
        planner.press("Ctrl+I")
        assert planner.study[schema.BATCHES].rows[0][4:6] == (dt.date(2026, 4, 3), "Ann")
        planner.press("Ctrl+Z")
        assert planner.study == taiwan


def test_an_order_book_is_read_as_a_list_once_its_figure_is_chosen(planner, dialogs, tmp_path):
    planner.window.document.load(full_plant(), None)
    planner.open_page("Orders by period")
    (tmp_path / "a.csv").write_text("Due,Product,Ordered kg,Open kg\n2027-01-05,Fuel,90,40\n2027-01-06,Fuel,9,2\n")

    def look(dialog):
        form = settled(planner, dialog).form
        assert form.their_layout.currentText().startswith("A list") and not dialog.import_button.isEnabled()
        choose(form.their_layout, "As in our table")
        assert len(settled(planner, dialog).form.columns) == 4 and form.columns[1].accessibleName() == "Vintage"
        choose(form.their_layout, "A list")
        choose(settled(planner, dialog).form.columns[-1], "D: Open kg")
        click(settled(planner, dialog).import_button)

    dialogs.files.append(tmp_path / "a.csv")
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert planner.study[plant_schema.ORDERS_BY_PERIOD].rows[0] == ("Week 1", None, None, 42)
