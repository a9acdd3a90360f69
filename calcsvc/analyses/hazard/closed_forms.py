"""The closed forms, each written once for the value and for the sheet."""

from collections.abc import Container, Mapping, Sequence

from calcsvc.analyses.working import equations
from calcsvc.blocks import Equation
from calcsvc.errors import InputError, Problems
from calcsvc.formulas.program import evaluate
from calcsvc.formulas.steps import Scope, Step, WrittenStep
from calcsvc.quantities.measure import Measure
from calcsvc.quantities.units import ONE


def _step(formula: str, means: str, clause: str = "") -> WrittenStep:
    return WrittenStep(formula, means=means, clause=clause)


SCATTER = [_step("sigma = sqrt(sigma_d^2 + sigma_c^2)", "Scatter of the logarithm of demand over capacity", "(6-11)")]
MEDIAN = [_step("s_0 = s_ref * exp((log(C) - b_2) / b_1)", "Intensity at which the median demand is the capacity")]
XI = [_step("xi = b_1^2 / (b_1^2 - 2 * a_2 * sigma^2)", "Effect of the curvature of the hazard", "(6-21)")]
SECOND_ORDER = [
    _step("c = b_1 * log(s_0 / S_min)", "Logarithm of capacity over demand at the vertex", "(6-16)"),
    _step(
        "pf_second_order = exp(a_1) * normcdf(-c / sigma)"
        " + sqrt(xi) * exp(a_1 + a_2 * xi * c^2 / b_1^2) * normcdf(sqrt(xi) * c / sigma)",
        "Annual failure probability by the second-order form",
        "(6-18)",
    ),
]
SHORT = [
    _step("P_0 = exp(a_1 + a_2 * (c / b_1)^2)", "Annual probability that the median intensity is exceeded", "(6-7)"),
    _step("pf_short = sqrt(xi) * exp(a_1) * (P_0 / exp(a_1))^xi", "Annual failure probability, short form", "(6-21)"),
]
POWER_LAW = [
    _step(
        "pf_power_law = k_0 * (s_ref / s_0)^k_1 * exp(k_1^2 * sigma^2 / (2 * b_1^2))",
        "Annual failure probability by the power law",
    )
]
SHORT_DESIGN = [
    _step(
        "s_design_short = S_min * exp(sqrt((log(target_pf / sqrt(xi)) - a_1) / (a_2 * xi)))",
        "Design intensity by the short form",
        "(6-21)",
    )
]
CAPACITY = [_step("C_design = exp(b_1 * log(s_design / s_ref) + b_2)", "Median capacity that is needed", "(6-12)")]


class Working:
    """Values so far, and the steps that gave them."""

    def __init__(self, values: Mapping[str, Measure]) -> None:
        self.values = dict(values)
        self.steps: list[Step] = []

    def add(self, written: Sequence[WrittenStep]) -> None:
        scope = Scope({key: measure.unit.dimension for key, measure in self.values.items()}, Problems())
        for step in scope.define_all(written):
            si = float(evaluate(step.tree, {key: measure.si for key, measure in self.values.items()}))
            if not abs(si) < float("inf"):
                raise InputError(f"{step.name} has no finite value; check the sizes of the coefficients")
            self.values[step.name] = Measure(si, self.values["s_ref"].unit if step.name.startswith("s_") else ONE)
            self.steps.append(step)

    def equations(self, typed: Container[str], first: int = 0) -> list[Equation]:
        return equations(self.steps[first:], self.values, typed)
