"""Find every problem of a study at once."""

from collections.abc import Iterator

from clothing_gui.language.messages import Fault
from clothing_gui.study.checks import plant
from clothing_gui.study.checks.cells import cell_problem, cell_problems
from clothing_gui.study.checks.names import reference_problems, stray_problems
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.checks.shares import share_problems
from clothing_gui.study.checks.sizes import empty_table_problems, size_problems
from clothing_gui.study.horizons import stated_horizons
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema, settings


def find_problems(study: Study) -> list[InputProblem]:
    """Errors first, then notices."""
    problems = list(size_problems(study))
    for table in study:
        problems += cell_problems(table)
        problems += stray_problems(study, table)
        problems += reference_problems(study, table)
    problems += share_problems(study)
    problems += empty_table_problems(study)
    problems += plant.product_problems(study)
    problems += plant.route_problems(study)
    problems += plant.material_problems(study)
    problems += _horizon_problems(study)
    problems += plant.far_apart_figures(study)
    return sorted(problems, key=lambda problem: problem.is_notice)


def _horizon_problems(study: Study) -> Iterator[InputProblem]:
    if stated_horizons(study) is None:
        fault = Fault("{subject} is not a list of batch counts. Enter one such as 4, 8, 10.")
        yield cell_problem(study[schema.SETTINGS], *setting_position(settings.HORIZONS), fault)
