from dataclasses import replace

import pytest

from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.memory import MappingMemory
from clothing_gui.files.importing.preview import Request, preview_import
from clothing_gui.files.readers.book import open_book
from clothing_gui.study.tables import schema


@pytest.fixture
def memory(tmp_path):
    return MappingMemory(tmp_path / "mappings.json")


@pytest.fixture
def preview(tmp_path, taiwan, memory):
    def read(text, spec=schema.BATCHES, mode=Mode.REPLACE, study=taiwan, **choices):
        path = tmp_path / "in.csv" if isinstance(text, str) else text
        if isinstance(text, str):
            path.write_text(text, encoding="utf-8")
        guessed = preview_import(open_book(path), study, Request(spec, mode), memory)
        if not choices:
            return guessed
        return preview_import(
            open_book(path),
            study,
            replace(guessed.request, mapping=replace(guessed.request.mapping, **choices)),
            memory,
        )

    return read
