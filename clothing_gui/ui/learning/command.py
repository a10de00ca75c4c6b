"""The command that learns from the records."""

from PySide6.QtWidgets import QWidget

from clothing_gui.language.messages import say
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.records.sorted_loads import has_records
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.ui.asking import warn
from clothing_gui.ui.document import Document
from clothing_gui.ui.learning.learn_dialog import LearnDialog
from clothing_gui.ui.learning.names_dialog import with_names_settled
from clothing_gui.ui.tasks import wait_for

_MOST_PROBLEMS = 5


def learn_from_records(window: QWidget, document: Document) -> None:
    """From the tables as they stand. A slider or a scenario is only a trial."""
    if not has_records(document.study):
        warn(window, say("There are no records to learn from yet. Enter some in Sorting records or Making records."))
        return
    if (study := with_names_settled(window, document.study)) is None:
        return
    document.edit(say("correction of names"), study, SORTING_RECORDS)
    if errors := errors_in(wait_for(window, say("Checking the records…"), lambda _: find_problems(study))):
        problems = "\n".join(map(str, errors[:_MOST_PROBLEMS]))
        warn(window, say("Nothing can be learnt yet. Put these right first:\n{problems}", problems=problems))
        return
    dialog = LearnDialog(window, study)
    if dialog.exec() and (learning := dialog.learning):
        changed = next(table.spec for table in learning.after if not table.same_as(study[table.spec]))
        document.edit(say("learning from the records"), learning.after, changed)
    dialog.deleteLater()
