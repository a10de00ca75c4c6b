"""Records that cannot be what was weighed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import Fault, say_counted
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.record_schema import CLOTHES_SENT, MAKING_RECORDS, MATERIAL_ADDED, OUTPUT_MADE


def record_notices(study: Study) -> Iterator[InputProblem]:
    """Only a notice: damp and two scales can explain a little, and no plan rests on a record directly."""
    records = study[MAKING_RECORDS]
    went_in = records.numbers(CLOTHES_SENT, blank=np.inf) + records.numbers(MATERIAL_ADDED)
    if rows := np.flatnonzero(records.numbers(OUTPUT_MADE) > went_in * (1 + 1e-9)).tolist():
        others = say_counted("{count} more record is like it.", "{count} more records are like it.", len(rows) - 1)
        fault = Fault(
            "{subject} is above the {kg} kg of clothes and new material that went in. Check the weights.",
            kg=exact_amount(went_in[rows[0]]),
        )
        problem = cell_problem(records, rows[0], records.index(OUTPUT_MADE), fault, is_notice=True)
        yield replace(problem, message=sentences(problem.message, others if len(rows) > 1 else ""))
