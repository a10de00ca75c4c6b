"""`clothing-planner learn`."""

import argparse
import sys

from clothing_gui.analysis.learning.changes import learnt_figures, replanned_past
from clothing_gui.cli.notices import notice_line
from clothing_gui.cli.output_file import check_output, protect_own_work, writing_workbook
from clothing_gui.cli.text_table import finding_text
from clothing_gui.files.saving import is_same_file
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in, raise_errors
from clothing_gui.study.records.learning import learn
from clothing_gui.study.records.sorted_loads import start_of_last


def learn_from_records(options: argparse.Namespace) -> int:
    check_output(options.out, not_over=None)
    opened = open_study(options.study)
    raise_errors(opened.problems)
    protect_own_work(options.out, opened.extras if is_same_file(options.out, options.study) else None)
    for notice in opened.problems:
        print(notice_line(notice), file=sys.stderr)
    learning = learn(opened.study, start_of_last(options.weeks, opened.study))
    if warning := replanned_past(learning):
        print(say("Warning: {message}", message=warning), file=sys.stderr)
    with writing_workbook(options.out):
        save_study(learning.after, options.out)

    print(finding_text(learnt_figures(learning), with_tables=not learning.changes_nothing))
    if opened.extras:
        print(say("Notice: not copied from {file}: {extras}.", file=options.study.name, extras=listed(opened.extras)))
    for problem in errors_in(find_problems(learning.after)):
        print(say("To put right before solving: {problem}", problem=problem))
    print(say("Wrote {file}.", file=options.out))
    return 0
