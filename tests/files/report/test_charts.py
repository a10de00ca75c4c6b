import re
import zipfile

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.catalogue import ANALYSES
from clothing_gui.files.report.workbook import export_report
from clothing_gui.study.tables import settings


def test_every_axis_has_a_span_where_a_budget_makes_all_costs_alike(taiwan, tmp_path):
    result = solve_study(taiwan.with_setting(settings.BUDGET, 110_000.0))
    export_report(result, tmp_path / "a.xlsx", chosen=[each for each in ANALYSES if each.name == "Sensitivity"])
    with zipfile.ZipFile(tmp_path / "a.xlsx") as archive:
        charts = b"".join(archive.read(name) for name in archive.namelist() if name.startswith("xl/charts/"))
    ends = [tuple(map(float, pair)) for pair in re.findall(rb'<c:max val="([^"]+)"/><c:min val="([^"]+)"', charts)]
    assert any(low < 110_000 < high for high, low in ends)
    assert all(high - low > 0.01 * high for high, low in ends)
