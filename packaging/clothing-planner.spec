# PyInstaller's recipe. build.py runs it; the choices are in bundle.py.
import os
import sys

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE
from PyInstaller.config import CONF
from PyInstaller.utils.hooks import collect_data_files

sys.path.insert(0, CONF["specpath"])
import bundle

analysis = Analysis(
    [str(bundle.ROOT / "clothing_gui" / "__main__.py")],
    pathex=[str(bundle.ROOT)],
    datas=[*bundle.SHIPPED, (str(bundle.WORK / "THIRD-PARTY-NOTICES.txt"), "."), *collect_data_files("heroicons")],
    hookspath=[str(bundle.ROOT / "packaging" / "hooks")],
    excludes=bundle.UNUSED_MODULES,
)
binaries, datas = ([entry for entry in entries if bundle.is_used(entry[0])] for entries in (analysis.binaries, analysis.datas))
if sys.platform == "linux":
    binaries = bundle.without_orphans(binaries)

version_file = bundle.WORK / "version.txt"
version_file.write_text(bundle.windows_version_data(), encoding="utf-8")
icon = str(bundle.ROOT / "resources" / "icon.png")  # Pillow turns it into .ico or .icns
modules = PYZ(analysis.pure)
executables = [
    EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=has_console,
        icon=None if sys.platform == "linux" else icon,
        version=str(version_file) if sys.platform == "win32" else None,
        codesign_identity=os.environ.get("MACOS_SIGNING_IDENTITY") or None,
    )
    for name, has_console in bundle.programs(sys.platform)
]
folder = COLLECT(*executables, binaries, datas, name=bundle.PROGRAM)
if sys.platform == "darwin":
    BUNDLE(folder, name=f"{bundle.APP_NAME}.app", icon=icon, bundle_identifier="org.clothing-planner.app", info_plist=bundle.mac_properties())
