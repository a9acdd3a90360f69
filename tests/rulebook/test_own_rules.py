import re
from pathlib import Path

import pytest

import calcsvc
from calcsvc.record import sheet_of
from tests.members import plain_beam

# The files that the manual shows, by the name in their first line.
MANUAL = dict(
    re.findall(
        r"```yaml\n# (\S+)\n(.*?)```", (Path(__file__).parents[2] / "docs/own-rules.md").read_text("utf-8"), re.DOTALL
    )
)


@pytest.fixture
def office(tmp_path):
    def office(old="", new=""):
        for name, text in MANUAL.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text.replace(old, new), encoding="utf-8")
        return tmp_path / "office"

    return office


def test_the_manual_s_own_check_works(office, tmp_path):
    (record,) = calcsvc.check(calcsvc.load(tmp_path / "plate.yaml", rules=office())).members
    assert record.code_check.utilisation == pytest.approx(1.35 * 20 / (200 * 20**2 / 4 * 235 / 300 / 1000 * 2))
    assert record.reliability.beta > 0


def test_an_annex_overrides_only_what_differs_and_each_value_keeps_its_source(office, write):
    beam = plain_beam() | {"id": "B", "code": {"name": "my-annex", "consequence_class": "CC2"}}
    (record,) = calcsvc.check(calcsvc.load(write(members=[beam]), rules=office()), method="form").members
    assert record.code_check.factors == {"G": 1.35, "Q": 1.6}
    assert record.values["f_cd"].value == pytest.approx(17)
    assert {"my-annex/actions", "en1990-2002/actions", "my-annex/long-term"} <= {
        s.name for s in sheet_of(record).sources
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("t^2", "t", r"plate\.yaml.*step W"),
        ('gamma_M0"', 'gama"', 'unknown name "gama"'),
        ("model: steel-yield", "model: steel-yeld", 'did you mean "steel-yield"'),
        ("gamma_Q: 1.6", "gamma_q: 1.6", r'my-annex\.yaml.*did you mean "gamma_Q"'),
        ("extends: en1990-2002", "extends: my-annex", "extends itself"),
        ("status: unconfirmed", "status: secondary", "read_in"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_file(office, write, old, new, message):
    with pytest.raises(calcsvc.InputError, match=message):
        calcsvc.load(write(members=[]), rules=office(old, new))


def test_a_shipped_rule_cannot_be_replaced_unseen(office, write):
    folder = office()
    (folder / "codes/my-annex.yaml").rename(folder / "codes/en1990-2002.yaml")
    with pytest.raises(calcsvc.InputError, match="is taken"):
        calcsvc.load(write(members=[]), rules=folder)
