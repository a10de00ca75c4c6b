import json
import os
import subprocess
import sys

import openpyxl
import pytest

from clothing_gui import __version__
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.cli.arguments import parse
from clothing_gui.cli.main import main
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables import schema, settings
from tests.files.previews import AWKWARD
from tests.full_plant import short_of_orders_and_money
from tests.studies import edited, with_awkward_names


def test_json_has_the_stated_keys(run):
    status, out, _ = run("solve", CASE_STUDY, "--json", "--first", 4, "--seed", 3)
    wear = json.loads(out)["methods"][1]
    assert status == 0
    assert list(wear) == [
        "method",
        "status",
        "best_rate",
        "rate_bound",
        "recycle_rate",
        "total_cost",
        "net_cost",
        "cost_bound",
        "flows",
        "swarm",
        "profit",
        "clothes",
        "periods",
    ]
    assert wear["flows"][0] == {"category": "High wear", "product": "Rags", "clothes_kg": 748}
    assert wear["net_cost"] == wear["swarm"]["net_cost"] == pytest.approx(24922.5, abs=0.1)


def test_the_text_is_a_readable_comparison(run):
    status, out, _ = run("solve", CASE_STUDY, "--no-swarm", "--scenario", "united states")
    assert (status, "By wear wins" in out, "348,599" in out) == (0, True, True)


def test_a_report_gives_the_same_answers_as_the_run_that_wrote_it(run, tmp_path):
    _, first, _ = run(
        "solve", CASE_STUDY, "--json", "--first", 8, "--scenario", "Bangladesh", "--report", tmp_path / "r.xlsx"
    )
    _, second, _ = run("solve", tmp_path / "r.xlsx", "--json")
    assert json.loads(first)["methods"] == json.loads(second)["methods"]


def test_no_plan_is_status_3_with_a_reason(run, taiwan, tmp_path):
    save_study(taiwan.with_setting(settings.BUDGET, 10.0), tmp_path / "a.xlsx")
    status, out, _ = run("solve", tmp_path / "a.xlsx", "--json")
    method = json.loads(out)["methods"][0]
    assert (status, method["status"], method["net_cost"], method["swarm"]) == (3, "infeasible", None, None)
    assert "The budget is 10 TWD" in method["reason"]


@pytest.mark.parametrize("own_budget", [1000.0, None])
def test_advice_under_a_scenario_says_whose_budget_it_means(run, taiwan, tmp_path, own_budget):
    scenarios = taiwan[schema.SCENARIOS]
    cell = scenarios.names().index("United States"), scenarios.index(schema.SCENARIO_BUDGET)
    study = taiwan.with_tables(scenarios.with_cells({cell: own_budget})).with_setting(settings.BUDGET, 2000.0)
    save_study(study, tmp_path / "a.xlsx")
    status, _, err = run("solve", tmp_path / "a.xlsx", "--scenario", "United States")
    assert status == 3 and 'include the scenario "United States"' in err
    assert ("under Scenarios" in err) == bool(own_budget)


def test_a_long_cure_is_printed_in_full(run, tmp_path):
    study = short_of_orders_and_money(orders_differ=True)
    save_study(study, tmp_path / "a.xlsx")
    err, changes = run("solve", tmp_path / "a.xlsx")[2], solve_study(study).remedies[0].changes
    assert len(changes) > 8 and all(change.advice in err for change in changes)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.xlsx"], "was not found"),
        ([CASE_STUDY, "--scenario", "Mars"], "Taiwan, United States and Bangladesh"),
        ([CASE_STUDY, "--first", "0"], "1 or more"),
        ([CASE_STUDY, "--time-limit", "nan"], "is not a number"),
        ([CASE_STUDY, "--report", CASE_STUDY], "would be overwritten"),
        ([CASE_STUDY, "--report", "no/such/folder.xlsx"], "does not exist"),
    ],
)
def test_bad_input_is_status_2(run, arguments, words):
    status, out, err = run("solve", *arguments)
    assert (status, out, words in err) == (2, "", True)


def test_every_problem_goes_to_standard_error(run, taiwan, tmp_path):
    save_study(edited(edited(taiwan, schema.BATCHES, 0, 1, -1.0), schema.YIELDS, 1, 3, "x"), tmp_path / "a.xlsx")
    status, _, err = run("solve", tmp_path / "a.xlsx")
    assert (status, [line.partition(":")[0] for line in err.splitlines()]) == (2, ["Batches!B2", "Yields!D3"])


def test_version_and_help(run):
    assert run("--version")[:2] == (0, f"Clothing Planner {__version__}\n")
    assert all(word in run("--help")[1] for word in ("solve", "import"))


def test_solve_loads_no_qt_and_survives_a_legacy_console(taiwan, tmp_path):
    save_study(with_awkward_names(taiwan), path := tmp_path / "舊衣 study.xlsx")
    script = "import sys; from clothing_gui.cli.main import main; main(sys.argv[1:]); print('PySide6' in sys.modules)"
    environment = os.environ | {"PYTHONIOENCODING": "cp437"}
    done = subprocess.run(
        [sys.executable, "-c", script, "solve", path, "--no-swarm"], capture_output=True, env=environment, check=True
    )
    assert done.stdout.split()[-1] == b"False"


def test_a_windowed_program_has_no_streams(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["solve", str(CASE_STUDY), "--no-swarm"]) == 0


@pytest.fixture
def run_import(run, tmp_path):
    def run_import(text, *arguments):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return run(
            "import",
            tmp_path / "in.csv",
            "--table",
            "batches",
            "--study",
            CASE_STUDY,
            "--out",
            tmp_path / "out.xlsx",
            *arguments,
        )

    return run_import


def test_import_prints_what_it_read_and_left_out(run_import, tmp_path):
    text = 'Survey\nRegion,Kind,,"2021\nmass"\nAll,,Clothes,"1,000.5"\n,,Glass,7\n,,Clothes,2\nTotal,,Clothes,1002.5\n'
    status, out, _ = run_import(
        text, "--where", "C=clothes", "--column", "Weight (kg)=2021 mass", "--unit", "t", "--append"
    )
    assert status == 0
    assert all(
        words in out for words in ("2 batches, 1,002,500 kg", "filter: 1 row", "row 6: This row is a totals row")
    )
    assert len(load_study(tmp_path / "out.xlsx")[schema.BATCHES]) == 12


@pytest.mark.parametrize(
    ("arguments", "words"),
    [([], "--decimal"), (["--where", "Batch=Z"], 'It holds "A"'), (["--column", "Weight=Mass"], 'no column "Mass"')],
)
def test_import_refuses_and_writes_nothing(run_import, tmp_path, arguments, words):
    status, _, err = run_import("Batch;Weight\nA;1.744\n", *arguments)
    assert (status, words in err, (tmp_path / "out.xlsx").exists()) == (2, True, False)


def test_import_does_not_save_over_the_planners_own_work(run_import, tmp_path):
    workbook = openpyxl.load_workbook(CASE_STUDY)
    workbook.create_sheet("Mine")
    workbook.save(tmp_path / "out.xlsx")
    status, _, err = run_import("Batch,Weight\nA,1\n")
    assert (status, "the sheet Mine" in err) == (2, True)


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("no_unit.csv", [], "so kg is assumed. State the unit (--unit"),
        ("no_unit.csv", ["--unit", "short-ton"], "Unit: short tons, from your choice."),
        ("month_sheets.xlsx", ["--all-sheets"], "4 batches, 3,600 kg"),
        ("filtered_rows.xlsx", ["--hidden", "keep"], "5 batches, 19,000 kg"),
        ("study_hidden_total.xlsx", ["--hidden", "skip"], "8 batches, 14,926 kg"),
        ("carried_forward.csv", ["--keep-row", 4, "--skip-row", 2], "4 batches, 2,140 kg"),
        ("wide_months.csv", ["--column", "Weight=Feb (kg):D"], "6 batches, 2,510 kg"),
        ("wide_months.csv", ["--column", "Weight=Jan (kg)"], "3 batches, 1,160 kg"),
        ("gross_tare.csv", ["--column", "Weight=B"], "3 batches, 16,600 kg"),
        ("gross_tare.csv", ["--column", "Weight=B", "--column", "Tare=C"], "3 batches, 4,500 kg"),
    ],
)
def test_import_choices(run, tmp_path, name, arguments, words):
    status, out, _ = run(
        "import", AWKWARD / name, "--table", "batches", "--study", CASE_STUDY, "--out", tmp_path / "o.xlsx", *arguments
    )
    assert (status, words in out) == (0, True)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("month_sheets.xlsx", "They can be read together (--all-sheets)."),
        ("filtered_rows.xlsx", "They are left out unless you put them back (--hidden keep)."),
        ("credit.csv", "unless you put them back (--keep-row "),
        ("study_header_tn.xlsx", "state the unit (--unit)."),
        ("price_bale.csv", '(--column "Weight (kg)=THEIR HEADER").'),
    ],
)
def test_a_message_names_the_flag_that_settles_it(run, tmp_path, name, words):
    _, out, err = run(
        "import", AWKWARD / name, "--table", "batches", "--study", CASE_STUDY, "--out", tmp_path / "o.xlsx"
    )
    assert words in out + err


def test_import_says_what_it_did_not_copy_and_what_is_left_to_do(run, tmp_path):
    workbook = openpyxl.load_workbook(CASE_STUDY)
    workbook.create_sheet("Mine")
    workbook.save(study := tmp_path / "study.xlsx")
    (path := tmp_path / "in.csv").write_text("Method,Sorting cost per kg\nBy colour,1\n")
    status, out, _ = run(
        "import", path, "--table", "methods", "--study", study, "--out", tmp_path / "o.xlsx", "--append"
    )
    assert status == 0
    assert "Notice: not copied from study.xlsx: the sheet Mine." in out
    assert 'To put right before solving: Methods: Method: "By colour" has no categories' in out


def test_solve_prints_doubts_and_notices_on_standard_error(run):
    status, out, err = run("solve", AWKWARD / "study_hidden_total.xlsx", "--json", "--no-swarm")
    assert (status, json.loads(out)["winner"]) == (0, "By wear")
    assert {line.partition(":")[0] for line in err.splitlines()} == {"Warning", "Notice"}


def test_ctrl_c_ends_quietly_with_status_130(run, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("clothing_gui.cli.solve.open_study", interrupt)
    assert run("solve", CASE_STUDY) == (130, "", "")


def test_abbreviations_that_later_flags_share_still_work():
    solving = parse(["solve", "a.xlsx", "--r", "b.xlsx"])
    importing = parse(["import", "a.csv", "--t", "Batches", "--st", "a.xlsx", "--o", "b.xlsx", "--a", "--d", ","])
    assert (solving.report.name, importing.append, importing.decimal) == ("b.xlsx", True, ",")


def test_with_json_the_reason_of_every_method_without_a_plan_goes_to_standard_error(run, taiwan, tmp_path):
    save_study(edited(taiwan, schema.PRODUCTS, 3, 1, 5_900.0), tmp_path / "a.xlsx")
    status, _, errors = run("solve", tmp_path / "a.xlsx", "--json")
    assert (status, errors.count("The minimum for Resale is 5,900 kg")) == (3, 3)
