import itertools
import json
import math

import pypdf
import pytest
from scipy.special import ndtr, ndtri

import calcsvc
from calcsvc.signing.keys import trial_key, write_key
from tests.members import NORMAL, plain_beam

R = {"R": {"value": "1000 kN", "dist": "lognormal", "cov": 0.1, "bias": 1.1842}}
TRAFFIC = {"type": "traffic", "value": "300 kN", "dist": "gumbel", "cov": 0.15, "period": "1 year"}


def load(kind, value, **more):
    return {"type": kind, "value": f"{value} kN", **more}


@pytest.fixture
def under(one):
    def under(name, loads, **options):
        return one(check="capacity", inputs=R, loads=loads, code={"name": name, **options}, method="none")

    return under


@pytest.fixture
def targets(write):
    def targets(codes):
        members = [{"id": k, "code": code} for k, code in enumerate(codes)]
        path = write(defaults={"limit_state": "5 - x", "inputs": {"x": NORMAL}}, members=members)
        return [record.reliability for record in calcsvc.check(path, method="form").members]

    return targets


def test_all_54_cells_of_allen_s_table_2(targets):
    adjustments = {
        "component": {"sudden": 0, "sudden-residual": 0.25, "gradual": 0.5},
        "system": {"total": 0, "not-total": 0.25, "local": 0.5},
        "inspection": {"none": -0.25, "regular": 0, "evaluator": 0.25},
        "traffic": {"normal": 0, "supervised": 0.5},
    }
    cells = [dict(zip(adjustments, choice, strict=True)) for choice in itertools.product(*adjustments.values())]
    found = targets([{"name": "csa-s6-1990", **cell} for cell in cells])
    assert [r.target_beta for r in found] == [max(2, 3.5 - sum(adjustments[k][v] for k, v in c.items())) for c in cells]
    assert [(r.reference_period, r.reference_period_years) for r in found[:2]] == [("1 year", 1), ("one passage", None)]


def test_targets_of_the_other_codes(targets):
    found = targets(
        [
            {"name": "iso13822", "consequence": "low", "reference_period": "15 years"},
            {"name": "iso13822", "verification": "fatigue", "inspectable": True},
            {"name": "jcss", "cost": "normal", "consequence": "minor"},
            {"name": "en1990-2023", "consequence_class": "CC3"},
            {"name": "csa-s6-2014", "system": "S2", "element": "E3", "inspection": "INSP3"},
            {"name": "aci318-14"},
        ]
    )
    assert [(r.target_beta, r.reference_period_years) for r in found] == [
        (3.1, 15),
        (2.3, 50),
        (3.7, 1),
        (4.3, 50),
        (2.75, 1),
        (None, 50),
    ]


def test_iso_factors_follow_the_design_value_method(under):
    loads = {
        "G": load("permanent", 400, dist="normal", cov=0.1),
        "Q": load("imposed", 200, dist="gumbel", cov=0.2, period="50 years"),
    }
    check = under("iso13822", loads, consequence="medium").code_check
    a = math.pi / (0.2 * math.sqrt(6))
    assert check.resistance.value == pytest.approx(1000 / 1.1497, rel=1e-4)  # Markova, eq. 3
    assert check.factors == pytest.approx({"G": 1.266, "Q": 1 - 0.5772 / a - math.log(-math.log(ndtr(2.66))) / a})
    shorter = under("iso13822", loads, consequence="medium", reference_period="5 years").code_check
    assert shorter.factors["Q"] == pytest.approx(check.factors["Q"] - math.log(10) / a, abs=1e-4)


def test_iso_warns_of_a_value_that_is_no_five_percent_fractile_and_derives_an_own_factor(one):
    record = one(
        code={"name": "iso13822", "consequence": "medium"},
        inputs={"f": {"value": "100 kN", "dist": "lognormal", "cov": 0.1}},
        factors={"gamma_M": "f"},
        resistance="f / gamma_M",
        loads={"G": load("permanent", 10)},
    )
    assert record.code_check.resistance.value == pytest.approx(100 / 1.1497, rel=1e-4)
    assert any("5% fractile" in warning for warning in record.warnings)


@pytest.mark.parametrize(("combination", "effect"), [("6.10", 1605), ("6.10ab", 1470), ("8.14", 1443)])
def test_combinations_of_the_second_generation(under, combination, effect):
    loads = {"G": load("permanent", 800), "Q": load("imposed", 300, category="B"), "S": load("snow", 100)}
    assert under(
        "en1990-2023", loads, consequence_class="CC2", combination=combination
    ).code_check.effect.value == pytest.approx(effect)


@pytest.mark.parametrize(
    ("options", "factors"),
    [
        ({"system": "collapse", "risk": "high"}, [1.25, 0.85, 1.5, 1.0]),
        ({"system": "unlikely", "risk": "high"}, [1.20, 0.88, 1.4, 0.8]),
        ({"system": "unlikely", "risk": "normal"}, [1.15, 0.91, 1.3, 0.63]),
        ({"system": "local", "risk": "normal"}, [1.11, 0.93, 1.2, 0.5]),
        ({"system": "local", "risk": "low", "past_performance": True}, [1.08, 0.95, 1.1, 0.4]),
        (
            {"system": "collapse", "risk": "high", "past_performance": True, "dead_load_measured": True},
            [1.20, 0.88, 1.4, 1.0],
        ),
        ({"system": "collapse", "risk": "high", "dead_load_measured": "yes"}, [1.20, 0.88, 1.5, 1.0]),
        ({"system": "unlikely", "risk": "normal", "method": "formula"}, [1.165, 0.912, 1.285, 0.639]),
    ],
)
def test_allen_s_table_4_with_its_footnotes(under, options, factors):
    loads = {
        "D": load("permanent", 90),
        "R": load("permanent", -9),
        "L": load("imposed", 50),
        "E": load("earthquake", 20),
    }
    assert list(under("nrc-1993", loads, **options).code_check.factors.values()) == pytest.approx(factors, abs=5e-4)


def test_the_life_safety_criterion_scales_the_failure_probability(targets):
    (found,) = targets([{"name": "nrc-1993", "method": "life-safety", "W_ratio": 0.2, "n_ratio": 4}])
    assert found.target_beta == pytest.approx(-ndtri(2.5 * ndtr(-3.5)))


def test_aci_combinations(under):
    gravity = {"D": load("permanent", 100), "L": load("imposed", 10)}
    assert under("aci318-14", gravity).code_check.effect.value == pytest.approx(140)
    assert under("aci318-14", gravity | {"S": load("snow", 50)}).code_check.effect.value == pytest.approx(120 + 80 + 10)
    assert under(
        "aci318-14", {"D": load("permanent", -100), "W": load("wind", 200)}
    ).code_check.effect.value == pytest.approx(110)


def test_rating_factors(under):
    loads = {"DC": load("permanent", 200, category="DC"), "DW": load("permanent", 50, category="DW"), "LL": TRAFFIC}
    record = under("aashto-lrfr", loads, level="legal", adtt=3000, condition="poor", system="riveted-two-girder")
    assert record.values["RF"].value == pytest.approx((850 - 250 - 75) / (1.375 * 300))
    loads = {"D": load("permanent", 200, category="D2"), "L": TRAFFIC}
    record = under("csa-s6-2014", loads, system="S2", element="E3", inspection="INSP2", U=1.06)
    assert record.values["F"].value == pytest.approx((1060 - 1.14 * 200) / (1.49 * 300))


def test_a_code_that_derives_its_factors_asks_for_statistics(refusal):
    code = {"name": "csa-s6-1990", "component": "gradual", "system": "local", "inspection": "regular"}
    assert 'L needs a "dist"' in refusal(check="capacity", inputs=R, loads={"L": load("traffic", 5)}, code=code)


def test_an_unconfirmed_table_is_on_the_first_page_and_stops_signing_until_confirmed(write, tmp_path):
    write_key(trial_key("Trial"), tmp_path / "key.p12", None)
    member = {"id": "B", **plain_beam(), "code": {"name": "iso13822", "consequence": "low"}}
    (pdf,) = calcsvc.report(calcsvc.check(write(members=[member]), method="none"), tmp_path / "a.pdf")
    assert "unconfirmed" in pypdf.PdfReader(pdf).pages[0].extract_text()
    with pytest.raises(calcsvc.InputError, match="iso13822/alpha-e and iso13822/targets"):
        calcsvc.sign(pdf, key=tmp_path / "key.p12", role="author")
    confirmed = write(members=[member], confirmed=["iso13822/targets", "iso13822/alpha-e"])
    calcsvc.report(calcsvc.check(confirmed, method="none"), pdf)
    assert calcsvc.sign(pdf, key=tmp_path / "key.p12", role="author") == pdf


def test_rules_verify_sizes_members_exactly_and_fits_factors(cli, one, tmp_path):
    result = cli("rules", "verify", "en1990-2002", "ec2-2004/flexure", "--fit", "--json", "-o", tmp_path / "plot.png")
    (pair,) = json.loads(result.out)["pairs"]
    beam, half = plain_beam(), 286.0377 / 2.85
    for entry in beam["loads"].values():
        entry["value"] = f"{half} kNm"
    assert pair["betas"][pair["ratios"].index(0.5)] == pytest.approx(one(**beam).reliability.beta, abs=0.02)
    misses = [sum((beta - 3.8) ** 2 for beta in betas) for betas in (pair["fit"]["betas"], pair["betas"])]
    assert misses[0] < misses[1]
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "word"),
    [
        ("en1990-2002/psi", "Table A1.1"),
        ("aij-2000", "2.28"),
        ("ec3-2005/buckling", "chi = "),
        ("eurocode-2021", "gumbel"),
    ],
)
def test_rules_show_prints_a_rule_with_its_source_and_status(cli, name, word):
    shown = cli("rules", "show", name).out
    assert word in shown and "secondary" in shown
    assert name in cli("rules", "list").out
