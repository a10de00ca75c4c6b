"""What goes into the frozen app, and where it lands, on each system."""

import re
from importlib import metadata
from pathlib import Path, PurePosixPath
from platform import machine
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DIST, WORK = ROOT / "dist", ROOT / "build"
APP_NAME, PROGRAM = "Clothing Planner", "clothing-planner"
OLDEST_MACOS = "14.0"  # what the pinned wheels need

SHIPPED = [
    (str(ROOT / "resources"), "clothing_gui/shipped/resources"),
    (str(ROOT / "sample_data"), "clothing_gui/shipped/sample_data"),
    (str(ROOT / "docs" / "guide.md"), "clothing_gui/shipped/docs"),
]
_UNUSED_QT = (
    "Network",
    "Qml",
    "Quick",
    "Sql",
    "Test",
    "Xml",
    "Concurrent",
    "PrintSupport",
    "UiTools",
    "Designer",
    "Help",
)
UNUSED_MODULES = [
    *(f"PySide6.Qt{name}" for name in _UNUSED_QT),
    *(
        "tkinter",
        "matplotlib",
        "scipy",
        "PIL",
        "pytest",
        "setuptools",
        "pkg_resources",  # it would be started with the app, and fail without setuptools
        "jinja2",
        "IPython",
        "mypy",
        "pygments",
        "sqlite3",
        "ssl",
        "_ssl",
    ),
    *(
        "_hashlib",
        "readline",
        "curses",
        "pyqtgraph.examples",
        "pyqtgraph.opengl",
        "pandas.tests",
        "numpy.f2py",
        "yaml",
        "psutil",
    ),
]
_USED_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|offscreen|windows|cocoa)\b|styles/|platforminputcontexts/(lib)?(compose|ibus)|"
    r"wayland-(shell-integration/libxdg|decoration-client/)|platformthemes/libqxdgdesktopportal|"
    r"imageformats/(lib)?qsvg|iconengines/(lib)?qsvgicon"
)
_UNUSED_FILES = re.compile(
    r"opengl32sw|Qt6?(Network|Qml|Quick|Pdf|VirtualKeyboard|EglFS|EglFs|WlShell|Test)|"
    r"pyqtgraph/(colors/maps|icons/peegee)/"
)
# Every Linux desktop has these, and its own copies match its fonts and its display.
_DESKTOP_LIBRARIES = re.compile(
    r"lib(glib-|gthread-|pcre2|dbus-|systemd|gcrypt|gpg-error|cap\.|lz4|zstd|fontconfig|freetype|brotli|png16|X11|Xau|Xdmcp|bsd|md\.)"
)


def version() -> str:
    text = (ROOT / "clothing_gui" / "__init__.py").read_text(encoding="utf-8")
    return str(re.findall(r'__version__ = "(.+)"', text)[0])


def app_folder(platform: str) -> Path:
    return DIST / (f"{APP_NAME}.app" if platform == "darwin" else PROGRAM)


def console_program(platform: str) -> Path:
    inside = {"darwin": f"Contents/MacOS/{PROGRAM}", "win32": f"{PROGRAM}.exe"}
    return app_folder(platform) / inside.get(platform, PROGRAM)


def programs(platform: str) -> list[tuple[str, bool]]:
    """The name of each executable, and whether it has a console."""
    return [(APP_NAME, False), (PROGRAM, True)] if platform == "win32" else [(PROGRAM, platform != "darwin")]


def languages() -> set[str]:
    """Those besides English, without their regions. A catalogue such as `zh_TW.po` brings its own."""
    return {"zh", *(catalogue.stem.partition("_")[0] for catalogue in (ROOT / "resources").rglob("*.po"))}


def modules_of(distribution: str) -> list[str]:
    """For a package that loads its own modules by name.

    A package compiled with mypyc has a runtime with a random name, which PyInstaller cannot see. On Windows it has one
    beside each module too.
    """
    files = (file for file in metadata.files(distribution) or () if file.suffix in (".py", ".so", ".pyd"))
    names = {".".join((*file.parent.parts, file.name.partition(".")[0])).removesuffix(".__init__") for file in files}
    return sorted(name for name in names if not name.startswith("."))


def is_used(name: str) -> bool:
    """Whether a file that PyInstaller collected is needed."""
    path = PurePosixPath(name.replace("\\", "/")).as_posix()
    if "PySide6" in path and "/plugins/" in path:
        return bool(_USED_PLUGINS.search(path))
    translated = rf"({'|'.join(languages())})(_\w+)?"
    if "PySide6" in path and "/translations/" in path:
        return bool(re.search(rf"/qtbase_{translated}\.qm", path))
    if "babel/locale-data/" in path:
        return bool(re.search(rf"/(root|en|en_001|en_GB|{translated})\.dat|LICENSE", path))
    return not _UNUSED_FILES.search(path)


def windows_version_data() -> str:
    """In the form that PyInstaller reads from a version file."""
    numbers = (*map(int, version().split(".")), 0)
    names = {
        "FileDescription": APP_NAME,
        "ProductName": APP_NAME,
        "FileVersion": version(),
        "ProductVersion": version(),
    }
    strings = ", ".join(f"StringStruct({key!r}, {value!r})" for key, value in names.items())
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
    )


def mac_properties() -> dict[str, Any]:
    """An alternate handler accepts files dropped on its icon, and leaves Excel the default."""
    documents = {
        "CFBundleTypeName": "Spreadsheet",
        "CFBundleTypeRole": "Editor",
        "LSHandlerRank": "Alternate",
        "CFBundleTypeExtensions": ["xlsx", "xlsm", "xls", "xlsb", "ods", "csv", "tsv", "txt"],
    }
    return {
        "CFBundleDisplayName": APP_NAME,
        "CFBundleShortVersionString": version(),
        "CFBundleDocumentTypes": [documents],
        "LSMinimumSystemVersion": OLDEST_MACOS,
        "LSArchitecturePriority": [machine()],
        "NSHighResolutionCapable": True,
        "NSRequiresAquaSystemAppearance": False,
    }


def without_orphans(binaries: list[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    """On Linux: leave out the system libraries that a desktop has, or that only dropped plugins need."""
    from PyInstaller.depend.bindepend import get_imports

    own = [source for name, source, kind in binaries if kind == "EXTENSION" or "/" in name or "libpython" in name]
    needed = {PurePosixPath(name).name for source in own for name, _ in get_imports(source)}
    return [
        entry
        for entry in binaries
        if entry[1] in own or (entry[0] in needed and not _DESKTOP_LIBRARIES.match(entry[0]))
    ]
