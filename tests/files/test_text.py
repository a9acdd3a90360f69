import random

import pytest

from calcsvc import InputError
from calcsvc.errors import Problems
from calcsvc.files.text import decode
from calcsvc.files.yaml import parse_yaml


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_note(encoding):
    assert decode("a: 5 mm²\r\nβ\rc".encode(encoding), "a") == ("a: 5 mm²\nβ\nc", "")


@pytest.mark.parametrize(
    ("text", "page"),
    [
        *((text, "cp1252") for text in ["mm²", "kN/m³", "5 µm", "30°", "Träger Süd, Größe", "Poutre créée – 5 €"]),
        ("id;описание\nБ1;Главная балка пролетного строения моста\n", "cp1251"),
        ("id;opis\nB1;Dźwigar główny, przęsło środkowe, połączenie zniszczone przez sól\n", "cp1250"),
        ("id;A [mm²]\nΔ1;Κύρια δοκός της γέφυρας στο μεσαίο άνοιγμα\n", "cp1253"),
    ],
)
def test_a_code_page_is_found_and_named(text, page):
    found, note = decode(text.encode(page), "a")
    assert found == text and page in note


@pytest.mark.parametrize("content", [random.Random(1).randbytes(500), b"a\0\0\0b", "mm²\n".encode() + b"\xe4"])
def test_junk_and_mixed_encodings_are_refused(content):
    with pytest.raises(InputError, match="UTF-8"):
        decode(content, "a")


def test_the_note_on_a_yaml_file_reaches_the_problems():
    problems = Problems()
    assert parse_yaml("a: 5 mm²".encode("cp1252"), "a.yaml", problems.of_member("B1")) == {"a": "5 mm²"}
    assert "cp1252" in problems.notes[0]
