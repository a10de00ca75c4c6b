"""Traditional Chinese, for a while."""

from contextlib import contextmanager

from clothing_gui.language.catalogue import language_coded, language_in_use, use_language


@contextmanager
def in_language(code):
    before = language_in_use()
    use_language(language_coded(code))
    try:
        yield
    finally:
        use_language(before)


def in_chinese():
    return in_language("zh_TW")
