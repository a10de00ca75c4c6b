"""In place of PyInstaller's own hook, which on Windows asks for compiled modules by names that do not exist."""

from PyInstaller.utils.hooks import collect_data_files

from bundle import modules_of

datas = collect_data_files("chardet")
hiddenimports = modules_of("chardet")
