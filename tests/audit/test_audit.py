import json

import pypdf
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import calcsvc
from calcsvc.files.disk import bundled
from tests.members import modelled_beam, normal

BEAM = {
    "id": "B1",
    "inputs": {"b": "300 mm", "d": "500 mm", "A_s": "1473 mm2", "f_ck": "30 MPa", "f_yk": "500 MPa"},
    "steps": [
        "f_yd = f_yk / 1.15",
        "f_cd = f_ck / 1.5",
        "a = A_s * f_yd / (b * f_cd)",
        "M_Rd = A_s * f_yd * (d - a / 2)",
    ],
}
SLIPPED = {"f_yd": "434.8 MPa", "f_cd": "20 MPa", "a": "125.6 mm", "M_Rd": "280.0 kNm"}


@pytest.fixture
def file(write):
    def file(member=BEAM, **claims):
        entries = [{"of": f"B1.{k}", **(v if isinstance(v, dict) else {"printed": v})} for k, v in claims.items()]
        return write(members=[member | {"id": "B1"}], claims=entries)

    return file


@pytest.fixture
def audit(file):
    return lambda member=BEAM, **claims: calcsvc.audit(file(member, **claims)).examples[0].claims


def test_one_slip_is_one_finding(audit):
    findings = audit(**SLIPPED)
    assert [f.verdict for f in findings] == ["agrees", "agrees", "differs", "carried"]
    assert [f.computed.value for f in findings[2:]] == pytest.approx([106.7, 286.0], abs=0.05)
    assert (findings[2].side, findings[2].relative_difference) == ("safe", pytest.approx(0.177, abs=1e-3))
    assert "0.85" in findings[2].cause


def test_the_order_of_the_claims_does_not_matter(audit):
    assert [f.verdict for f in audit(**dict(reversed(SLIPPED.items())))] == ["carried", "differs", "agrees", "agrees"]


def test_a_second_slip_is_not_excused_by_the_first(audit):
    assert audit(**SLIPPED | {"M_Rd": "283.0 kNm"})[3].verdict == "differs"


def test_a_misprint_that_was_not_used_leaves_later_values_right(audit):
    assert [f.verdict for f in audit(a="160.7 mm", M_Rd="286.0 kNm")] == ["differs", "agrees"]


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("107 mm", "agrees"),
        ("107.0 mm", "differs"),
        ("0,107 m", "agrees"),
        ("4.20 in", "agrees"),
        ("1.1e2 mm", "agrees"),
        ({"printed": "107.0 mm", "tolerance": "0.5%"}, "agrees"),
        ({"printed": "107.0 mm", "tolerance": "0.2 mm"}, "differs"),
        ({"reference": "106.7 mm"}, "agrees"),
        ({"printed": "125.6 mm", "known": "why", "reference": "106.7 mm"}, "known"),
        ({"printed": "125.6 mm", "known": "why", "reference": "106.9 mm"}, "differs"),
    ],
)
def test_a_claim_is_judged_at_its_own_precision(audit, claim, verdict):
    assert audit(a=claim)[0].verdict == verdict


def test_rounding_is_allowed_for_only_where_the_rounded_value_is_printed(audit):
    assert audit(f_yd="435 MPa", M_Rd="286.16 kNm")[1].verdict == "agrees"
    assert audit(M_Rd="286.16 kNm")[0].verdict == "differs"


@pytest.mark.parametrize(
    ("claim", "cause", "side"),
    [
        ({"M_Rd": "2860 kNm"}, "10 times too large", "unsafe"),
        ({"M_Rd": "286.0 kip-ft"}, "kip·ft and kN·m", "unsafe"),
        ({"M_Rd": "268.0 kNm"}, "swapped: 286.0", "safe"),
        ({"M_Rd": "-286.0 kNm"}, "sign is reversed", "safe"),
        ({"M_Rd": "354.4 kNm"}, "(a / 2) has the wrong sign", "unsafe"),
        ({"f_yd": "500.0 MPa"}, "1.15 is left out", "unsafe"),
        ({"f_cd": "13.3 MPa"}, "1.5 is used twice", "safe"),
        ({"a": "71.2 mm"}, "1.5 is left out in f_cd", "unsafe"),
    ],
)
def test_a_difference_has_its_likely_cause_and_side(audit, claim, cause, side):
    (finding,) = audit(**claim)
    assert cause in finding.cause
    assert finding.side == side


def test_a_utilisation_is_carried_from_a_wrong_resistance(audit):
    findings = audit(modelled_beam(1473), M_Rd="300.0 kNm", effect="238.5 kNm", utilisation="0.795")
    assert [(f.verdict, f.side) for f in findings] == [("differs", "unsafe"), ("agrees", None), ("carried", "unsafe")]


def test_claims_on_reliability(audit):
    member = {"limit_state": "R - S", "inputs": {"R": normal(30, 4), "S": normal(15, 3)}}
    assert [f.verdict for f in audit(member, beta="3.00", pf="1.35e-3")] == ["agrees", "agrees"]
    assert [f.verdict for f in audit(member, beta="3.10", pf="9.7e-4")] == ["differs", "carried"]
    assert "first-order" in audit(modelled_beam(982), beta="3.32")[0].cause


@settings(max_examples=120)
@given(st.data())
def test_a_planted_slip_is_found_and_no_other_step_is_blamed(audit, data):
    values = {name: data.draw(st.integers(110, 990)) / 100 for name in "abc"}
    inputs, steps, claims = dict(values), [], {}
    count = data.draw(st.integers(2, 7))
    planted = data.draw(st.integers(0, count - 1))
    forms = {"{} * {}": lambda x, y: x * y, "{} / {}": lambda x, y: x / y, "{} + 2 * {}": lambda x, y: x + 2 * y}
    forms |= {"sqrt({} * {})": lambda x, y: (x * y) ** 0.5, "{}^2 / {}": lambda x, y: x * x / y}
    for k in range(count):
        form, x, y = (data.draw(st.sampled_from(list(choices))) for choices in (forms, values, values))
        value = forms[form](values[x], values[y])
        if k == planted:
            value *= data.draw(st.sampled_from([10, 0.001, 1.15, 1 / 1.5, 2, 0.9]))
        assume(1e-30 < value < 1e30)
        claims[f"s{k}"] = f"{value:.{data.draw(st.integers(3, 5))}e}"
        values[f"s{k}"] = float(claims[f"s{k}"]) if data.draw(st.booleans()) else value
        steps.append(f"s{k} = {form.format(x, y)}")
    verdicts = [f.verdict for f in audit({"inputs": inputs, "steps": steps}, **claims)]
    assert [k for k, verdict in enumerate(verdicts) if verdict == "differs"] == [planted]
    assert set(verdicts[:planted]) <= {"agrees"}


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ({"M_rd": "1 kNm"}, 'did you mean "M_Rd"'),
        ({"a": "5 kN"}, "is a force, but a is a length"),
        ({"beta": "3"}, "has no beta"),
        ({"a": {"printed": "1 mm", "known": "why"}}, '"reference"'),
        ({}, 'no "claims"'),
    ],
)
def test_a_faulty_claim_is_refused(audit, claims, message):
    with pytest.raises(calcsvc.InputError, match=message):
        audit(**claims)


def test_the_command_gives_a_table_json_and_reports(cli, file, tmp_path):
    path = file(**SLIPPED | {"f_cd": {"printed": "20 MPa", "tolerance": "1%"}})
    table = cli("audit", path, "-o", tmp_path / "audit.pdf")
    assert (table.status, table.out.splitlines()[-1]) == (1, "2 agree, 1 differs, 1 carried")
    assert "20 MPa ± 1%" in table.out
    assert "Likely cause" in pypdf.PdfReader(tmp_path / "audit.pdf").pages[0].extract_text()
    claim = json.loads(cli("audit", path, "--json", "-o", tmp_path / "audit.docx").out)["examples"][0]["claims"][2]
    assert (claim["of"], claim["printed"], claim["computed"]["unit"], claim["verdict"]) == (
        "B1.a",
        "125.6 mm",
        "mm",
        "differs",
    )
    assert (tmp_path / "audit.docx").exists()


@pytest.mark.parametrize("example", sorted(bundled("worked_examples").glob("*.yaml")), ids=lambda path: path.stem)
def test_every_worked_example_holds(example):
    assert [claim for claim in calcsvc.audit(example).examples[0].claims if claim.verdict == "differs"] == []


def test_a_slip_that_is_printed_twice_is_one_finding(write):
    claims = [("a", "125.6 mm"), ("a", "12.56 cm"), ("a", "106.7 mm"), ("M_Rd", "280.0 kNm")]
    file = write(members=[BEAM], claims=[{"of": f"B1.{name}", "printed": text} for name, text in claims])
    verdicts = [claim.verdict for claim in calcsvc.audit(file).examples[0].claims]
    assert verdicts == ["differs", "carried", "agrees", "carried"]
