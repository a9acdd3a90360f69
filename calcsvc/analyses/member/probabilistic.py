"""Solves each member's load cases, and decides what can be said of its reliability."""

import hashlib
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from scipy.special import ndtr

from calcsvc.analyses.member.limit_state import LoadCase, load_cases, margin_bounds, problem
from calcsvc.analyses.member.model import Batch
from calcsvc.formulas.program import Array
from calcsvc.record import Verdict
from calcsvc.reliability.form import DesignPoints, design_points
from calcsvc.reliability.problem import Problem
from calcsvc.reliability.sampling import Estimate, sample

Method = Literal["auto", "form", "sampling", "none"]

# FORM and sampling are said to disagree beyond this ratio of failure probabilities.
_DISAGREEMENT = 2.0
# A load case whose first-order β is this much above another's is not sampled.
_CANNOT_GOVERN = 1.0
_SAMPLED = {
    "both": "FORM and importance sampling",
    "auto": "importance sampling, after FORM did not converge",
    "sampling": "importance sampling",
}


@dataclass(frozen=True)
class Outcome:
    """Of one load case of one member. β is infinite where the outcome is certain, and None if unsettled."""

    case: LoadCase
    method: str
    beta: float | None = None
    beta_form: float | None = None
    estimate: Estimate | None = None
    design_point: Mapping[str, float] = field(default_factory=dict)
    alpha: Mapping[str, float] = field(default_factory=dict)
    other_betas: tuple[float, ...] = ()  # of further design points


def analyse(batch: Batch, method: Method, seed: int) -> list[list[Outcome]]:
    """For each member, the outcome of each load case, the governing one first."""
    cases = load_cases(batch.scheme)
    problems = [problem(batch, case) for case in cases]
    none = [[DesignPoints(np.empty(0), np.empty((len(case.random), 0)))] * len(batch) for case in cases]
    points = [design_points(p) if method != "sampling" and p.random else n for p, n in zip(problems, none, strict=True)]
    least = np.min([[found.beta[0] if found.beta.size else np.inf for found in case] for case in points], axis=0)
    by_case = [list(_outcomes(batch, *each, least, method, seed)) for each in zip(cases, problems, points, strict=True)]
    return [
        sorted(outcomes, key=lambda outcome: -math.inf if outcome.beta is None else outcome.beta)
        for outcomes in zip(*by_case, strict=True)
    ]


def _outcomes(
    batch: Batch, case: LoadCase, whole: Problem, points: list[DesignPoints], nearest: Array, method: Method, seed: int
) -> Iterator[Outcome]:
    """`nearest` is each member's least first-order β over all load cases."""
    least, most = margin_bounds(batch, case)
    for i, label in enumerate(batch.labels):
        if least[i] >= 0 or most[i] < 0:
            yield Outcome(case, "bounds of the distributions", math.inf if least[i] >= 0 else -math.inf)
            continue
        one = whole.take(slice(i, i + 1))
        outcome = _first_order(case, one, points[i])
        could_govern = outcome.beta is None or outcome.beta < nearest[i] + _CANNOT_GOVERN
        if method != "form" and case.random and could_govern:
            estimate = sample(one, points[i].u, batch.scheme.target.beta, _generator(seed, label.id))
            outcome = replace(
                outcome,
                method=_SAMPLED[method if outcome.beta is None else "both"],
                beta=estimate.beta if estimate and estimate.trusted else None,
                estimate=estimate,
            )
        yield outcome


def _generator(seed: int, member: str) -> np.random.Generator:
    """A stream of the member's own, so that its result does not depend on the other members."""
    return np.random.default_rng([seed, int.from_bytes(hashlib.sha256(member.encode()).digest()[:8])])


def _first_order(case: LoadCase, one: Problem, points: DesignPoints) -> Outcome:
    if not points.beta.size:
        return Outcome(case, "FORM")
    beta, *others = map(float, points.beta)
    point = {name: float(x[0]) for name, x in one.x(points.u[:, :1]).items()}
    alpha = {name: float(a) + 0.0 for name, a in zip(case.random, points.alpha[:, 0], strict=True)}
    return Outcome(case, "FORM", beta, beta, None, point, alpha, tuple(b for b in others if abs(b - beta) < 1))


def verdict(outcomes: list[Outcome], target: float | None) -> Verdict:
    if outcomes[0].beta is None:
        return "review"
    if target is None:
        return "none"
    unsure = [bool(outcome.estimate and outcome.estimate.straddles(target)) for outcome in outcomes]
    if any(o.beta is not None and o.beta < target and not u for o, u in zip(outcomes, unsure, strict=True)):
        return "fail"
    return "review" if any(unsure) else "pass"


def warnings(outcomes: list[Outcome], target: float | None) -> Iterator[str]:
    outcome = outcomes[0]
    estimate = outcome.estimate
    if outcome.beta is None:
        yield _why_unsettled(outcome)
    elif math.isinf(outcome.beta):
        what = "impossible" if outcome.beta > 0 else "certain"
        yield f"failure is {what} within the bounds of the distributions, so there is no finite β and no design point"
    elif estimate:
        if any(o.estimate and o.estimate.straddles(target) for o in outcomes) and verdict(outcomes, target) == "review":
            yield "the 95% interval of β still holds the target at the sampling limit"
        if outcome.beta_form is None and outcome.method == _SAMPLED["auto"]:
            yield "FORM found no design point; β is from sampling alone"
        elif outcome.beta_form is not None and _disagree(outcome.beta, outcome.beta_form):
            yield (
                f"FORM (β = {outcome.beta_form:.2f}) and sampling (β = {outcome.beta:.2f}) disagree; "
                "β is the sampled value, and the design point describes the failure only in part"
            )
        pf = float(ndtr(-outcome.beta))
        if estimate.outside_domain > 1e-4 * pf:
            yield (
                f"samples leave the formula's domain with probability {estimate.outside_domain:.2g}; "
                f"they count as failures, and are {min(estimate.outside_domain / pf, 1):.1%} of pf"
            )
    elif outcome.other_betas:
        yield "FORM found more than one design point, and its pf counts only the nearest; confirm it by sampling"


def _disagree(beta: float, beta_form: float) -> bool:
    rarer = -1 if beta > 0 else 1
    low, high = sorted((float(ndtr(rarer * beta)), float(ndtr(rarer * beta_form))))
    return high > _DISAGREEMENT * low and high > 1e-15


def _why_unsettled(outcome: Outcome) -> str:
    if outcome.method == "FORM":
        return "FORM did not converge, so there is no β; the default method does not depend on it"
    if outcome.estimate:
        return f"sampling did not settle in {outcome.estimate.samples:,} samples, so there is no β"
    return "sampling never crossed the limit state, and its bounds prove nothing, so there is no β"
