"""Find every problem of a study at once."""

from collections.abc import Callable, Iterable, Iterator

from clothing_gui.language.messages import Fault, say
from clothing_gui.study import features
from clothing_gui.study.checks import plant
from clothing_gui.study.checks.blanks import blank_notices
from clothing_gui.study.checks.cells import cell_problem, cell_problems
from clothing_gui.study.checks.goal import burnt_as_recycled, goal_problems
from clothing_gui.study.checks.hours import hours_notices
from clothing_gui.study.checks.markets import order_problems, stock_problems
from clothing_gui.study.checks.names import reference_problems, stray_problems
from clothing_gui.study.checks.periods import period_problems
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.records import record_notices
from clothing_gui.study.checks.shares import share_problems
from clothing_gui.study.checks.sizes import empty_table_problems, size_problems
from clothing_gui.study.checks.suppliers import supplier_notices
from clothing_gui.study.checks.unit_slips import unit_slips
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema, settings

_CHECKS_OF: dict[features.Feature, Callable[[Study], Iterable[InputProblem]]] = {
    features.PROFIT: goal_problems,
    features.SUPPLIERS: supplier_notices,
    features.PERIODS: period_problems,
    features.HOURS: hours_notices,
    features.MARKETS: order_problems,
    features.STOCK: stock_problems,
    features.RECORDS: record_notices,
}


def find_problems(study: Study) -> list[InputProblem]:
    """Errors first, then notices."""
    problems = list(size_problems(study))
    for table in (each for each in study if each.rows or each.across):
        problems += cell_problems(table)
        problems += stray_problems(study, table)
        problems += reference_problems(study, table)
    problems += share_problems(study)
    problems += empty_table_problems(study)
    problems += plant.product_problems(study)
    problems += plant.route_problems(study)
    problems += plant.material_problems(study)
    problems += _horizon_problems(study)
    problems += blank_notices(study)
    problems += plant.far_apart_figures(study)
    problems += unit_slips(study)
    problems += burnt_as_recycled(study)
    for feature in features.features_in_use(study):
        problems += _CHECKS_OF[feature](study)
    return sorted(problems, key=lambda problem: problem.is_notice)


def notices_of(study: Study, entered: Study | None = None) -> list[str]:
    """For a reader who has not seen the window, which says what may be misread, left out or taken as free.

    Under a scenario or the sliders, the records are checked against the tickets as they were `entered`.
    """
    warnings = [say("Warning from reading the study's file: {message}", message=each) for each in study.file_warnings]
    notices = [each for each in find_problems(study) if each.is_notice]
    if entered and features.RECORDS in features.features_in_use(study):
        on_scaled = set(record_notices(study))
        notices = [*(each for each in notices if each not in on_scaled), *record_notices(entered)]
    return warnings + [str(each) for each in notices if each.is_notice]


def _horizon_problems(study: Study) -> Iterator[InputProblem]:
    if stated_horizons(study) is None:
        fault = Fault("{subject} is not a list of batch counts. Enter one such as 4, 8, 10.")
        yield cell_problem(study[schema.SETTINGS], *setting_position(settings.HORIZONS), fault)
