"""The command that starts the next period."""

from functools import partial

from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.fitting import dead_end_of
from clothing_gui.analysis.next_period import NextPeriod, next_period
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables import schema
from clothing_gui.ui.asking import Answer, ask, warn
from clothing_gui.ui.dialogs.fitting import fitted
from clothing_gui.ui.document import Document
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tasks import wait_for


def start_next_period(window: QWidget, document: Document, solving: Solving) -> bool:
    """From the plan of the tables as they stand. A slider or a scenario is only a trial, and leaves no stock."""
    study, shown, trials = document.study, solving.current, solving.what_if.describe()

    def work(control: Control) -> NextPeriod:
        return next_period(shown if shown and not trials else solve_study(study, swarm=False, control=control))

    try:
        rolled = wait_for(window, say("Working out what is left…"), work, can_stop=True)
    except InputError as error:
        warn(window, say("The next period cannot start yet.\n{problems}", problems=error))
        return False
    except StoppedError:
        return False
    lines = [
        rolled.heading,
        *(f"• {line}" for line in rolled.carried),
        sentences(
            say("Correct these to what is really there, and add the new period's loads."),
            say("The sliders and the scenario are left out of this.") if trials else "",
        ),
    ]
    text = "\n\n".join(filter(None, ("\n".join(lines), rolled.deals, rolled.warning)))
    answers = [Answer.START, *[Answer.START_BY_RECORDS] * bool(rolled.by_records), Answer.CANCEL]
    icon = QMessageBox.Icon.Warning if rolled.warning else QMessageBox.Icon.Question
    answer = ask(window, text, answers, icon)
    started = {Answer.START: rolled.study, Answer.START_BY_RECORDS: rolled.by_records}.get(answer)
    chosen = started and fitted(window, started, partial(dead_end_of, started))
    if chosen is not None:
        document.edit(say("start of the next period"), chosen, schema.BATCHES)
    return chosen is not None
