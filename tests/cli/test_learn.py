import json

from clothing_gui.cli.main import main
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.records.learning import learn
from tests.records import three_piles


def test_learn_writes_the_study_and_twice_changes_nothing(tmp_path, capsys):
    study = three_piles((0, None, "Supplier 1", 1, 2, 4), (1, None, "Supplier 1", 3, 3, 1))
    save_study(study, path := tmp_path / "study.xlsx")
    for words in ("6 figures are learnt from 2 sorted loads", "nothing changes"):
        assert main(["learn", str(path), "--out", str(path)]) == 0
        assert words in capsys.readouterr().out
        assert load_study(path) == learn(study).after


def test_learn_refuses_an_unknown_pile_by_its_cell(tmp_path, capsys):
    save_study(three_piles((0, None, None, 1, 2, 3, 4)), path := tmp_path / "study.xlsx")
    assert main(["learn", str(path), "--out", str(out := tmp_path / "out.xlsx")]) == 2
    assert "Sorting records!E5" in capsys.readouterr().err
    assert not out.exists()


def test_only_the_winner_has_a_risk(capsys):
    assert main(["solve", str(CASE_STUDY), "--json", "--risk", "--no-swarm"]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)
    (entry,) = (each for each in result["methods"] if "risk" in each)
    assert entry["method"] == result["winner"]
    assert list(entry["risk"]) == ["draws", "profit_low", "profit_high", "chance_kept"]
    assert entry["risk"]["profit_low"] < entry["profit"] < entry["risk"]["profit_high"]
    assert "assumed" in printed.err
