import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import GenericSection

from tests.members import EN, design

SHEAR = {"b_w": "300 mm", "d": "500 mm", "A_sl": "1473 mm2", "f_c": "30 MPa"}
LINKS = {"b_w": "300 mm", "z": "450 mm", "A_sw": "157 mm2", "s": "200 mm", "f_y": "500 MPa", "f_c": "30 MPa"}
COLUMN = {"b": "400 mm", "h": "400 mm", "d_1": "50 mm", "A_s": "1473 mm2", "f_c": "30 MPa", "f_y": "500 MPa"}
ACI = {"name": "aci318-14"}


@pytest.fixture
def values(one):
    def values(check, inputs, effect, **more):
        record = one(check=check, inputs=inputs, loads=design(effect), code=ACI if "aci" in check else EN, **more)
        return {name: q.value for name, q in record.values.items()} | {"resistance": record.code_check.resistance.value}

    return values


@pytest.mark.parametrize(
    ("check", "inputs", "effect", "expected"),
    [
        ("ec2-2004/shear", SHEAR, "1 kN", {"resistance": 90.752}),
        *[
            ("ec2-2004/shear", SHEAR | {"A_c": "165000 mm2"}, {"V": "1 kN", "N": f"{n} kN"}, {"resistance": v})
            for n, v in ((330, 135.752), (1320, 180.752), (-1000, 0))
        ],
        ("ec2-2004/shear-links", LINKS | {"cot_theta": 1}, "1 kN", {"V_Rd_s": 153.587, "V_Rd_max": 712.8}),
        ("ec2-2004/shear-links", LINKS, "1 kN", {"V_Rd_s": 383.967, "V_Rd_max": 491.586, "resistance": 383.967}),
        ("ec2-2004/column", COLUMN, "100 kNm", {"resistance": 201.82}),
        ("ec2-2004/column", COLUMN, {"N": "1000 kN", "M": "-200 kNm"}, {"resistance": 327.90}),
        (
            "ec3-2005/tension",
            {"A": "5381 mm2", "A_net": "4600 mm2", "f_y": "355 MPa", "f_u": "490 MPa"},
            "1 kN",
            {"resistance": 1622.88},
        ),
        ("ec3-2005/bending", {"W": "628400 mm3", "f_y": "235 MPa"}, "1 kNm", {"resistance": 147.674}),
        ("ec3-2005/shear", {"A_v": "2567.97 mm2", "f_y": "235 MPa"}, "1 kN", {"resistance": 348.415}),
        (
            "aci318-14/column-axial",
            {"A_g": "400 in2", "A_st": "4 in2", "f_c": "5000 psi", "f_y": "60 ksi"},
            "1 kip",
            {"resistance": 999.96},
        ),
        # Markova's strip, which has 335.1 mm2 a metre at a depth of 106 mm.
        (
            "ec2-2004/slab-strip",
            {"h": "120 mm", "c": "10 mm", "phi": "8 mm", "s": "150 mm", "f_c": "16 MPa", "f_y": "200 MPa"},
            "1 kNm/m",
            {"resistance": 6.0183},
        ),
        # By hand: a = 3 × 60 / (0.85 × 4 × 12) = 4.4118 in, and 0.9 × 180 × (20 − a / 2) / 12.
        (
            "aci318-14/flexure",
            {"b": "12 in", "d": "20 in", "A_s": "3 in2", "f_c": "4 ksi", "f_y": "60 ksi"},
            "1 kip-ft",
            {"resistance": 240.22},
        ),
        # By hand: 0.75 × (5 × 150 / 6 + 157 × 420 × 2.5 / 1000).
        (
            "aci318-14/shear",
            {"b_w": "300 mm", "d": "500 mm", "A_v": "157 mm2", "s": "200 mm", "f_c": "25 MPa", "f_y": "420 MPa"},
            "1 kN",
            {"resistance": 217.3875},
        ),
        # By hand: the outstands take 960 of the 1739.13 kN in the steel, and the web the rest over 129.855 mm.
        (
            "ec2-2004/flexure-flanged",
            {
                "b_eff": "900 mm",
                "h_f": "80 mm",
                "b_w": "300 mm",
                "d": "550 mm",
                "A_s": "4000 mm2",
                "f_c": "30 MPa",
                "f_y": "500 MPa",
            },
            "1 kNm",
            {"resistance": 960 * 0.51 + 779.13 * (0.55 - 0.129855 / 2)},
        ),
        # By hand: 0.12 × 2 × 30^(1/3) MPa on (1600 + 800π) × 200 mm2, over 1.15.
        (
            "ec2-2004/punching",
            {"c_1": "400 mm", "c_2": "400 mm", "d": "200 mm", "rho_l": "1%", "beta_V": 1.15, "f_c": "30 MPa"},
            "1 kN",
            {"resistance": 0.24 * 30 ** (1 / 3) * (1600 + 800 * math.pi) * 0.2 / 1.15},
        ),
    ],
)
def test_reference_resistances(values, check, inputs, effect, expected):
    found = values(check, inputs, effect)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=3e-5)


@pytest.mark.parametrize(("curve", "chi"), [("a0", 0.7253), ("a", 0.6656), ("b", 0.5970), ("c", 0.5399), ("D", 0.4671)])
def test_buckling_curves_at_a_slenderness_of_one(values, curve, chi):
    length = 50 * math.pi * math.sqrt(210000 / 235)
    inputs = {"A": "1000 mm2", "i": "50 mm", "L_cr": f"{length} mm", "f_y": "235 MPa", "curve": curve}
    assert values("ec3-2005/buckling", inputs, "1 kN")["chi"] == pytest.approx(chi, abs=5e-5)


def test_lateral_buckling_without_warping_has_prandtl_s_moment(values):
    inputs = {
        "W": "600 cm3",
        "I_z": "600 cm4",
        "I_t": "20 cm4",
        "I_w": "0 cm6",
        "L": "5 m",
        "f_y": "235 MPa",
        "curve": "a",
    }
    critical = math.pi / 5 * math.sqrt(210e6 * 600e-8 * 210e6 / 2.6 * 20e-8)
    found = values("ec3-2005/lateral-torsional-buckling", inputs | {"W": f"{critical / 235e3} m3"}, "1 kNm")
    assert (found["M_cr"], found["chi_LT"]) == pytest.approx((critical, 0.6656), rel=1e-4)


def test_corrosion_is_a_loss_of_bar_area_or_of_thickness(values):
    assert values("ec2-2004/shear-links", LINKS | {"bar_loss": "25%"}, "1 kN")["resistance"] == pytest.approx(
        0.75 * 383.967, rel=1e-5
    )
    steel = {"W": "628400 mm3", "f_y": "235 MPa", "t": "10 mm", "t_loss": "2 mm"}
    assert values("ec3-2005/bending", steel, "1 kNm")["resistance"] == pytest.approx(0.8 * 147.674)


@pytest.mark.parametrize(
    ("check", "inputs", "effect", "message"),
    [
        ("ec2-2004/shear-links", LINKS | {"cot_theta": 3}, "1 kN", "1 to 2.5"),
        ("ec2-2004/shear", SHEAR, {"V": "1 kN", "N": "5 kN"}, "A_c must be given with N"),
        ("ec2-2004/column", COLUMN | {"d_1": "350 mm"}, "1 kN", "beyond the middle"),
        ("ec3-2005/bending", {"W": "1 m3", "f_y": "235 MPa", "t_loss": "1 mm"}, "1 kNm", "t must be given with t_loss"),
        (
            "ec3-2005/buckling",
            {"A": "1 m2", "i": "1 m", "L_cr": "9 m", "f_y": "235 MPa", "curve": "e"},
            "1 kN",
            "a0, a, b, c or d",
        ),
    ],
)
def test_input_outside_a_check_s_range_is_refused(refusal, check, inputs, effect, message):
    assert message in refusal(check=check, inputs=inputs, loads=design(effect), code=EN)


@given(st.floats(12, 90), st.floats(150, 1500), st.floats(0.001, 0.03), st.floats(-1, 8), st.floats(1, 2.5))
def test_shear_agrees_with_structuralcodes(values, f_c, d, ratio, stress, cot):
    area, common = 300 * (d + 50), {"b_w": "300 mm", "f_c": f"{f_c} MPa"}
    inputs = common | {"d": f"{d} mm", "A_sl": f"{ratio * 300 * d} mm2", "A_c": f"{area} mm2"}
    found = values("ec2-2004/shear", inputs, {"V": "1 N", "N": f"{stress * area:.6f} N"})
    assert found["resistance"] == pytest.approx(
        ec2_2004.VRdc(f_c, d, ratio * 300 * d, 300, stress * area, area, f_c / 1.5), rel=1e-6
    )
    found = values("ec2-2004/shear-links", LINKS | common | {"z": f"{d} mm", "cot_theta": cot}, "1 kN")
    theta = min(max(math.degrees(math.atan(1 / cot)), 21.8015), 45)
    expected = ec2_2004.VRds(157, 200, d, theta, 500), ec2_2004.VRdmax(300, d, f_c, theta, 0, area, f_c / 1.5)
    assert (1e3 * found["V_Rd_s"], 1e3 * found["V_Rd_max"]) == pytest.approx(expected, rel=1e-4)


def section_strength(f_c, b, h, bars, n=0.0, flange=None):
    concrete = ConcreteEC2_2004(f_c, alpha_cc=1.0)
    steel = ReinforcementEC2_2004(500, 200000, 500, 1.0, constitutive_law="elasticperfectlyplastic")
    geometry = RectangularGeometry(b, h, concrete)
    if flange:
        geometry += RectangularGeometry(*flange, concrete, origin=(0, (h + flange[1]) / 2))
    for y, area in bars:
        geometry = add_reinforcement(geometry, (0, y), math.sqrt(4 * area / math.pi), steel)
    return abs(GenericSection(geometry).section_calculator.calculate_bending_strength(n=-n).m_y) / 1e6


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@settings(max_examples=15)
@given(st.integers(15, 80), st.integers(300, 800), st.floats(0.003, 0.02), st.floats(-0.05, 0.7))
def test_columns_agree_with_structuralcodes(values, f_c, h, ratio, share):
    steel = ratio * 400 * h
    n = round(share * 400 * h * f_c / 1.5 * (1 if share > 0 else 20 / f_c))
    inputs = COLUMN | {"h": f"{h} mm", "A_s": f"{steel} mm2", "f_c": f"{f_c} MPa"}
    expected = section_strength(f_c, 400, h, [(h / 2 - 50, steel), (50 - h / 2, steel)], n)
    # Above 50 MPa, structuralcodes integrates the parabola in straight pieces.
    assert values("ec2-2004/column", inputs, {"N": f"{n} N", "M": "1 kNm"})["M_Rd"] == pytest.approx(
        expected, rel=1e-4 if f_c <= 50 else 5e-3
    )


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@settings(max_examples=10)
@given(st.integers(20, 50), st.integers(60, 200), st.integers(1000, 9000))
def test_flanged_sections_are_within_the_difference_of_the_stress_blocks_from_structuralcodes(values, f_c, h_f, steel):
    inputs = {
        "b_eff": "900 mm",
        "h_f": f"{h_f} mm",
        "b_w": "300 mm",
        "d": "550 mm",
        "A_s": f"{steel} mm2",
        "f_c": f"{f_c} MPa",
        "f_y": "500 MPa",
    }
    expected = section_strength(f_c, 300, 600 - h_f, [(50 - (600 - h_f) / 2, steel)], flange=(900, h_f))
    assert values("ec2-2004/flexure-flanged", inputs, "1 kNm")["M_Rd"] == pytest.approx(expected, rel=0.02)


def test_an_aci_column_at_its_balanced_point(values):
    # By hand, with both layers at yield: c = 350 × 0.003 / 0.0051, and the near bars displace concrete.
    block = 0.85 * 350 * 3 / 5.1
    concrete, displaced = 0.85 * 28 * 400 * block, 0.85 * 28 * 1473
    moment = concrete * (400 - block) / 2 + (2 * 1473 * 420 - displaced) * 150
    found = values(
        "aci318-14/column",
        COLUMN | {"f_c": "28 MPa", "f_y": "420 MPa"},
        {"N": f"{0.65 * (concrete - displaced)} N", "M": "1 kNm"},
    )
    assert (found["phi"], found["M_r"]) == pytest.approx((0.65, 0.65 * moment / 1e6))


@pytest.mark.parametrize("force", ["4400 kN", "-1300 kN"])
def test_a_column_beyond_its_axial_resistance_fails_without_a_moment(one, force):
    assert one(check="ec2-2004/column", inputs=COLUMN, loads=design(force), code=EN).verdict == "fail"


def test_a_column_s_axial_load_is_favourable_where_that_is_worse(one):
    loads = {
        "G": {"type": "permanent", "value": {"N": "500 kN", "M": "0 kNm"}},
        "W": {"type": "wind", "value": {"M": "150 kNm"}},
    }
    loads["Q"] = {"type": "imposed", "category": "B", "value": {"N": "300 kN"}}
    record = one(check="ec2-2004/column", inputs=COLUMN, loads=loads, code=EN)
    assert record.code_check.factors == {"G": 1.0, "W": 1.5, "Q": 0}
    assert record.reliability.alpha["G"] > 0 > record.reliability.alpha["W"]
    assert "Q" not in record.reliability.alpha


def test_a_column_s_beta_follows_from_its_interaction_diagram(one):
    # Only the moment is random, so β is where it reaches the resistance at N = 1000 kN with all factors at 1.
    fixed = {name: {"value": value, "dist": "fixed"} for name, value in (COLUMN | {"theta_R": 1, "theta_E": 1}).items()}
    loads = {
        "N": {"type": "permanent", "value": "1000 kN", "dist": "fixed"},
        "M": {"type": "permanent", "value": "200 kNm", "dist": "normal", "cov": 0.25},
    }
    unfactored = {"gamma_C": 1, "gamma_S": 1}
    resistance = (
        one(check="ec2-2004/column", inputs=COLUMN, factors=unfactored, loads=design("1000 kN")).values["M_Rd"].value
    )
    result = one(check="ec2-2004/column", inputs=fixed, loads=loads, code=EN).reliability
    assert (result.beta_form, result.beta) == pytest.approx([(resistance - 200) / 50] * 2, abs=0.01)


@pytest.mark.parametrize(
    ("combination", "load", "target"),
    [("characteristic", 15, 1.5), ("frequent", 12.5, None), ("quasi-permanent", 11.5, None)],
)
def test_deflection_has_the_serviceability_combinations_and_target(one, combination, load, target):
    record = one(
        check="deflection",
        code=EN | {"service_combination": combination},
        inputs={"L": "6 m", "E": "210 GPa", "I": "8356 cm4", "n_lim": 250},
        loads={
            "G": {"type": "permanent", "value": "10 kN/m"},
            "Q": {"type": "imposed", "category": "B", "value": "5 kN/m"},
        },
    )
    assert record.code_check.utilisation == pytest.approx(5 * load * 6000**4 / (384 * 210000 * 8356e4) / 24)
    assert record.reliability.target_beta == target
