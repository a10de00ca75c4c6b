"""`clothing-planner solve`."""

import argparse
import json
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.risk import risk_of
from clothing_gui.analysis.learning.risk_finding import learn_first, risk_finding, risk_notes
from clothing_gui.analysis.remedies import Remedy
from clothing_gui.analysis.results.verdict import remarks, verdict
from clothing_gui.cli.notices import notice_line
from clothing_gui.cli.output_file import check_output, writing_workbook
from clothing_gui.cli.progress import terminal_progress
from clothing_gui.cli.result_json import as_json, in_english
from clothing_gui.files.workbook.reader import open_study
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import raise_errors
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import first_batches, settled_scenario
from clothing_gui.study.what_if import WhatIf

NO_PLAN = 3


def solve(options: argparse.Namespace) -> int:
    opened = open_study(options.study)
    raise_errors(opened.problems)
    if options.report:
        check_output(options.report, not_over=options.study)
    base = opened.study
    for setting, value in ((settings.SEED, options.seed), (settings.TIME_LIMIT, options.time_limit)):
        if value is not None:
            base = base.with_setting(setting, float(value))
    if options.first is not None:
        base = first_batches(base, options.first)
    study = base if options.scenario is None else settled_scenario(base, options.scenario)
    for notice in opened.problems:
        print(notice_line(notice), file=sys.stderr)

    with terminal_progress() as control:
        comparison = solve_study(study, swarm=not options.no_swarm, control=control)
        risk = risk_of(comparison, comparison.winner, control) if options.risk and comparison.winner else None
    if options.scenario is not None and comparison.remedies:
        print(notice_line(_advice_under(options.scenario, base, comparison.remedies)), file=sys.stderr)
    for line in _steps_in_full(comparison.remedies):
        print(notice_line(line), file=sys.stderr)
    if options.json:
        unplanned = [] if comparison.planned else [verdict(comparison)]
        on_risk = [learn_first(risk), *risk_notes(risk)] if risk else []
        for remark in filter(None, (*unplanned, *remarks(comparison), *on_risk)):
            print(notice_line(remark), file=sys.stderr)
        print(json.dumps(in_english(as_json(comparison, risk), comparison), allow_nan=False), flush=True)
    else:
        from clothing_gui.cli.text_table import comparison_text, finding_text

        print(comparison_text(comparison), flush=True)
        if risk:
            print("", finding_text(risk_finding(comparison, risk), with_tables=False), sep="\n", flush=True)
    if options.report:
        from clothing_gui.files.report.workbook import export_report

        with terminal_progress() as control, writing_workbook(options.report):
            left_out = export_report(comparison, options.report, control=control, before_scenario=base)
        print(say("Wrote {file}.", file=options.report), *left_out, file=sys.stderr if options.json else sys.stdout)
    return 0 if comparison.planned else NO_PLAN


def _steps_in_full(remedies: Sequence[Remedy]) -> Iterator[str]:
    """A reason only counts the last steps of a long cure, and here there is no button to apply it."""
    firsts = (next(own) for _, own in groupby(remedies, lambda remedy: remedy.method))
    for remedy in (each for each in firsts if each.is_cut_short):
        steps = listed([change.advice for change in remedy.changes], len(remedy.changes))
        yield say("To get a plan for {method}, take all of these steps: {steps}.", method=remedy.method, steps=steps)


def _advice_under(scenario: str, study: Study, remedies: Sequence[Remedy]) -> str:
    """Typed into the study as they stand, its figures would not give a plan."""
    what_if, changes = WhatIf(scenario=scenario), (change for remedy in remedies for change in remedy.changes)
    tables = {what_if.source_of(study, change.table, change.position)[0] for change in changes}
    return sentences(
        say("The figures in the advice include the scenario {name}.", name=quoted(scenario)),
        say("The budget to change is its own, under Scenarios.") if schema.SCENARIOS in tables else "",
    )
