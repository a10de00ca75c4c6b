"""The window's language: the planner's choice, or else the system's."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from clothing_gui.language.catalogue import ENGLISH_CODE, language_coded, language_codes, language_in_use, use_language
from clothing_gui.language.messages import say
from clothing_gui.ui.lettering import use_fonts_for
from clothing_gui.ui.preferences import Preferences

_PREFERENCE = "language"
_QTS_OWN = "Qt's own translations"


def preferred_language() -> str:
    chosen = Preferences().text(_PREFERENCE)
    return chosen if chosen in language_codes() else language_for(QLocale.system().uiLanguages())


def language_for(system_languages: Iterable[str]) -> str:
    """The first that we have. The script counts and the region does not, so Hong Kong's Chinese is Taiwan's."""

    def written(code: str) -> tuple[QLocale.Language, QLocale.Script]:
        return QLocale(code).language(), QLocale(code).script()

    ours = {written(code): code for code in language_codes()}
    return next((ours[each] for each in map(written, system_languages) if each in ours), ENGLISH_CODE)


def speak(code: str) -> None:
    """For whatever is built from now on, Qt's standard dialogs too."""
    use_language(language_coded(code))
    if application := QApplication.instance():
        use_fonts_for(code)
        translator = application.findChild(QTranslator, _QTS_OWN) or QTranslator(application)
        translator.setObjectName(_QTS_OWN)
        application.removeTranslator(translator)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if code != ENGLISH_CODE and translator.load(f"qtbase_{code}", folder):
            application.installTranslator(translator)


def language_menu(parent: QWidget, rebuild: Callable[[str], None]) -> QMenu:
    """Each language is in its own words, so that it can be found from any other."""

    def choose(action: QAction) -> None:
        code = action.data()
        Preferences().set_text(_PREFERENCE, code)
        if language_coded(code) is not language_in_use():
            rebuild(code)

    menu = QMenu(say("&Language"), parent)
    group, in_use = QActionGroup(menu), language_in_use().code
    for code in language_codes():
        action = group.addAction(menu.addAction(_own_name(code)))
        action.setCheckable(True)
        action.setChecked(code == (in_use if in_use in language_codes() else ENGLISH_CODE))
        action.setData(code)
    group.triggered.connect(choose)
    return menu


def _own_name(code: str) -> str:
    return "English" if code == ENGLISH_CODE else QLocale(code).nativeLanguageName()
