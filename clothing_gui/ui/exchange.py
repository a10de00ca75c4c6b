"""Import files and audits, and export tables and the report.

Each command loads its own modules, which would otherwise add a sixth to the time that the window takes to open.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.files.saving import is_same_file
from clothing_gui.language.messages import say, translatable
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.ui.asking import Answer, ask, warn
from clothing_gui.ui.books import choose_book
from clothing_gui.ui.document import Document
from clothing_gui.ui.file_choice import WORKBOOK, FileType, choose_to_save, keep_trying
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tasks import wait_for

_CSV = FileType(translatable("CSV"), (".csv",))
_PDF = FileType(translatable("PDF"), (".pdf",))


class Exchange:
    def __init__(self, window: QWidget, document: Document, solving: Solving) -> None:
        self._window, self._document, self._solving = window, document, solving

    def import_table(self, spec: TableSpec, path: Path | None = None) -> TableSpec | None:
        """Returns the table that was filled."""
        from clothing_gui.analysis.fitting import misfit_of
        from clothing_gui.ui.dialogs.fitting import fitted
        from clothing_gui.ui.dialogs.importing import ImportDialog
        from clothing_gui.ui.learning.names_dialog import with_names_settled

        if not (file := choose_book(self._window, say("Import a file"), path)):
            return None
        dialog = ImportDialog(self._window, *file, self._document.study, spec)
        accepted = dialog.exec()
        dialog.deleteLater()
        if not accepted or dialog.preview is None or dialog.preview.study is None:
            return None
        spec = dialog.preview.request.spec
        imported = with_names_settled(self._window, dialog.preview.study) if spec.is_log else dialog.preview.study
        if imported is None:
            return None
        if (study := fitted(self._window, imported, partial(misfit_of, self._document.study, imported))) is None:
            return None
        self._document.edit(say("import into {table}", table=spec.label), study, spec)
        return spec

    def import_audit(self) -> TableSpec | None:
        from clothing_gui.ui.dialogs.audit import AuditDialog

        if not (file := choose_book(self._window, say("Import a garment audit"))):
            return None
        dialog = AuditDialog(self._window, *file, self._document.study)
        accepted = dialog.exec()
        dialog.deleteLater()
        if not accepted or dialog.study is None:
            return None
        self._document.edit(say("import of an audit"), dialog.study, schema.CATEGORIES)
        return schema.CATEGORIES

    def save_audit_sheet(self) -> None:
        from clothing_gui.files.importing.audit_sheet import write_audit_sheet

        self._save(
            say("Save a blank audit sheet"), say("Garment audit"), [WORKBOOK], lambda path, _: write_audit_sheet(path)
        )

    def export_table(self, spec: TableSpec) -> None:
        from clothing_gui.files.importing.exporting import export_table

        table = self._document.study[spec]
        self._save(
            say("Export {table}", table=spec.label),
            spec.label,
            [WORKBOOK, _CSV],
            lambda path, _: export_table(table, path),
        )

    def export_report(self) -> None:
        from clothing_gui.files.report.summary import summary_alone
        from clothing_gui.files.report.work_page import work_page
        from clothing_gui.files.report.workbook import export_report
        from clothing_gui.ui.dialogs.export import Export, ExportDialog
        from clothing_gui.ui.pdf.page import write_pdf

        study, what_if, shown = self._document.study, self._solving.what_if, self._solving.current
        dialog = ExportDialog(self._window, study, what_if.describe())
        accepted, export, chosen, seconds = dialog.exec(), dialog.export(), dialog.chosen(), dialog.seconds.value()
        dialog.deleteLater()
        left_out: list[str] = []

        def write(path: Path, control: Control) -> None:
            result = shown or solve_study(what_if.over(study), swarm=export is Export.REPORT, control=control)
            control.raise_if_stopped()
            result = replace(result, study=what_if.named(result.study))
            if export is Export.REPORT:
                left_out[:] = export_report(result, path, chosen, seconds, control, what_if.with_sliders(study), study)
            elif export is Export.SUMMARY:
                page, left_out[:] = summary_alone(result, chosen, seconds, control, what_if.with_sliders(study), study)
                write_pdf(page, path)
            else:
                write_pdf(work_page(result), path)

        stem, file_type = export.file_stem(study), WORKBOOK if export is Export.REPORT else _PDF
        path = self._save(say("Export the report"), stem, [file_type], write) if accepted else None
        if not path:
            return
        text = "\n".join([say("The report is saved as {file}.", file=path.name), *left_out])
        answer = ask(self._window, text, [Answer.OPEN_REPORT, Answer.CLOSE], QMessageBox.Icon.Information)
        if answer is Answer.OPEN_REPORT:
            QDesktopServices.openUrl(QUrl.fromLocalFile(path))

    def _save(
        self, title: str, stem: str, types: Sequence[FileType], write: Callable[[Path, Control], object]
    ) -> Path | None:
        def choose() -> Path | None:
            origin = self._document.origin
            while (path := choose_to_save(self._window, title, stem, types)) and is_same_file(
                path, origin.path if origin else None
            ):
                warn(self._window, say("{file} is the open study. Choose another name.", file=path.name))
            return path

        def attempt(path: Path) -> None:
            wait_for(
                self._window,
                say("Writing {file}…", file=path.name),
                lambda control: write(path, control),
                can_stop=True,
            )

        try:
            return keep_trying(self._window, choose(), attempt, choose)
        except InputError as error:
            warn(self._window, say("Nothing was written. Put these right first:\n{problems}", problems=error))
        except StoppedError:
            pass
        return None
