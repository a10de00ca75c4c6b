from importlib.util import find_spec
from pathlib import Path

import pytest

import bundle
import installers
import launch
import notices
import qt_libraries
import self_check
from clothing_gui import __version__

ACCOUNT = {"APPLE_ID": "id", "APPLE_TEAM_ID": "team", "APPLE_APP_PASSWORD": "password"}


def test_the_launcher_installs_again_only_when_the_requirements_change(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(launch, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(launch.subprocess, "call", lambda command, **_: calls.append(command))

    def installs(task):
        calls.clear()
        launch.ensure_installed(task)
        return any("pip" in command for command in calls)

    assert [installs("test"), installs("test"), installs(None), installs("build")] == [True, False, False, True]
    (tmp_path / "constraints.txt").write_text("numpy==2.0")
    monkeypatch.setattr(launch, "CONSTRAINTS", tmp_path / "constraints.txt")
    assert [installs(None), installs(None)] == [True, False]


def test_the_launcher_passes_arguments_on():
    assert launch.commands(None, ["solve", "a b.xlsx"])[0][1:] == ["-m", "clothing_gui", "solve", "a b.xlsx"]
    assert launch.program("python", "win32").parts[-2:] == ("Scripts", "python.exe")


@pytest.mark.parametrize("rights", [None, []])
def test_missing_qt_libraries_are_installed_or_the_command_is_given(monkeypatch, rights):
    calls = []
    monkeypatch.setattr(qt_libraries, "missing_libraries", lambda *_: [] if calls else ["libEGL.so.1"])
    monkeypatch.setattr(qt_libraries, "as_administrator", lambda: rights)
    monkeypatch.setattr(qt_libraries.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(qt_libraries.subprocess, "call", lambda command, **_: calls.append(command))
    if rights is None:
        with pytest.raises(SystemExit, match=r"sudo sh -c 'apt-get update && .*libegl1.*libxcb-cursor0"):
            qt_libraries.ensure_qt_libraries(Path(), needs_screen=True)
    else:
        qt_libraries.ensure_qt_libraries(Path(), needs_screen=False)
        assert "libegl1" in calls[0][-1]


def test_windows_gets_a_windowed_program_a_console_twin_and_an_installer(monkeypatch):
    assert bundle.programs("win32") == [("Clothing Planner", False), ("clothing-planner", True)]
    assert f"StringStruct('ProductVersion', '{__version__}')" in bundle.windows_version_data()
    monkeypatch.setattr(installers.shutil, "which", lambda _: "iscc")
    ((*_, version, _, _, script),) = installers.installer_commands("win32", {})
    assert version == f"/DVersion={__version__}"
    assert "PrivilegesRequired=lowest" in script.read_text()


@pytest.mark.parametrize(
    ("environment", "after"),
    [
        ({}, []),
        (ACCOUNT, []),
        ({"MACOS_SIGNING_IDENTITY": "me"}, ["codesign"]),
        ({"MACOS_SIGNING_IDENTITY": "me"} | ACCOUNT, ["codesign", "xcrun", "xcrun"]),
    ],
)
def test_macos_signs_and_notarises_only_with_credentials(environment, after):
    programs = [command[0] for command in installers.installer_commands("darwin", environment)]
    assert programs[programs.index("hdiutil") + 1 :] == after


@pytest.mark.parametrize(
    ("name", "is_used"),
    [
        ("PySide6\\plugins\\platforms\\qwindows.dll", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/platforms/libqoffscreen.so", True),
        ("PySide6/Qt/lib/libQt6Widgets.so.6", True),
        ("PySide6\\plugins\\tls\\qopensslbackend.dll", False),
        ("PySide6/Qt/lib/QtQuick.framework/Versions/A/QtQuick", False),
        ("PySide6\\opengl32sw.dll", False),
        ("babel/locale-data/en_GB.dat", True),
        ("babel\\locale-data\\fr.dat", False),
        ("babel/locale-data/zh_Hant_TW.dat", True),
        ("babel/locale-data/zh_Hant.dat", True),
        ("PySide6\\translations\\qtbase_zh_TW.qm", True),
        ("PySide6/Qt/translations/qtbase_fr.qm", False),
        ("PySide6/Qt/translations/designer_zh_TW.qm", False),
        ("PySide6/Qt/lib/libQt6Svg.so.6", True),
        ("PySide6/Qt/plugins/imageformats/libqsvg.so", True),
        ("PySide6\\plugins\\iconengines\\qsvgicon.dll", True),
        ("PySide6/Qt/plugins/imageformats/libqpdf.so", False),
    ],
)
def test_unused_parts_of_libraries_are_left_out(name, is_used):
    assert bundle.is_used(name) is is_used


def test_a_new_catalogue_brings_its_languages_data(tmp_path, monkeypatch):
    (tmp_path / "resources" / "languages").mkdir(parents=True)
    (tmp_path / "resources" / "languages" / "pt_BR.po").touch()
    monkeypatch.setattr(bundle, "ROOT", tmp_path)
    names = ["babel/locale-data/pt.dat", "babel/locale-data/pt_BR.dat", "PySide6/Qt/translations/qtbase_pt_BR.qm"]
    assert all(map(bundle.is_used, names))


def test_every_hidden_import_exists():
    names = bundle.modules_of("chardet")
    assert "chardet.detector" in names
    assert [name for name in names if not find_spec(name)] == []


def test_the_mac_app_says_what_it_needs(monkeypatch):
    for module in (bundle, installers):
        monkeypatch.setattr(module, "machine", lambda: "arm64")
    properties = bundle.mac_properties()
    assert (properties["LSMinimumSystemVersion"], properties["LSArchitecturePriority"]) == ("14.0", ["arm64"])
    assert installers.installer_commands("darwin", {})[-1][-1].name.endswith("-apple-silicon.dmg")


@pytest.mark.parametrize(
    ("platform", "environment", "has_xvfb", "plugin"),
    [
        ("win32", {"QT_QPA_PLATFORM": "offscreen"}, False, "windows"),
        ("darwin", {}, False, "cocoa"),
        ("linux", {"DISPLAY": ":0"}, False, "xcb"),
        ("linux", {}, True, "xcb"),
        ("linux", {}, False, "offscreen"),
    ],
)
def test_the_build_is_checked_on_the_real_platform_where_it_can_be(
    monkeypatch, platform, environment, has_xvfb, plugin
):
    monkeypatch.setattr(self_check.shutil, "which", lambda _: has_xvfb)
    assert self_check.screen_for(platform, environment).plugins == (plugin,)


def test_the_notices_hold_the_lgpl_and_every_library(tmp_path):
    notices.write_notices(tmp_path / "notices.txt")
    text = (tmp_path / "notices.txt").read_text(encoding="utf-8")
    assert all(
        words in text for words in ("GNU LESSER GENERAL PUBLIC LICENSE", "highspy", "python-dateutil", "pyqtgraph")
    )
