"""From a batch of members to their records."""

import math
from collections.abc import Iterator
from functools import partial

from scipy.special import ndtr

from calcsvc.analyses.member import nominal, probabilistic
from calcsvc.analyses.member.chain import chain
from calcsvc.analyses.member.limit_state import why_no_reliability
from calcsvc.analyses.member.model import Batch, Decides
from calcsvc.analyses.member.probabilistic import Method
from calcsvc.analyses.member.result import MemberResult
from calcsvc.analyses.member.sheet import sheet
from calcsvc.record import CodeCheck, Record, Reliability, Verdict, quantity
from calcsvc.rulebook.calculation import THETA_E


def check_batch(batch: Batch, method: Method, seed: int) -> list[Record]:
    calculation = batch.scheme.calculation
    skipped: dict[str, str] = {}
    if calculation.ends:
        skipped["code check"] = nominal.why_no_code_check(batch.scheme)
        skipped["reliability analysis"] = (
            'the method is "none"' if method == "none" else why_no_reliability(batch.scheme)
        )
    analysed = skipped.get("reliability analysis") == ""
    outcomes = probabilistic.analyse(batch, method, seed) if analysed else [[]] * len(batch)
    values = nominal.evaluate(batch)
    reasons = [f"no {part}: {why}" for part, why in skipped.items() if why]
    return [_record(MemberResult(batch, i, values, outcomes[i]), reasons, method) for i in range(len(batch))]


def _record(result: MemberResult, reasons: list[str], method: Method) -> Record:
    scheme = result.scheme
    code_check = _code_check(result)
    reliability = _reliability(result) if result.outcomes else None
    verdict = _verdict(code_check, reliability, scheme.decides)
    if method != "none" and reasons:
        asked = {"code": code_check, "reliability": reliability, "both": code_check or reliability}
        if not asked["both" if scheme.calculation.limit_state else scheme.decides]:
            verdict = "review"  # the check that should decide could not be made
    return Record(
        result.label.id,
        verdict,
        code_check,
        reliability,
        {name: quantity(measure) for name, measure in result.values().items()},
        (*reasons, *result.label.warnings, *_warnings(result)),
        partial(sheet, result, verdict, code_check, reliability),
        partial(chain, result, reliability),
    )


def _verdict(code_check: CodeCheck | None, reliability: Reliability | None, decides: Decides) -> Verdict:
    """Where only one check has a verdict, it decides."""
    by_code = code_check.verdict if code_check else "none"
    by_beta = reliability.verdict if reliability else "none"
    if by_beta == "none" or (decides == "code" and by_code != "none"):
        return by_code
    if by_code == "none" or decides == "reliability":
        return by_beta
    return by_code if by_code == by_beta else "review"


def _code_check(result: MemberResult) -> CodeCheck | None:
    if not (trial := result.trial):
        return None
    utilisation = float(trial.utilisation[result.i])
    return CodeCheck(
        "pass" if nominal.passes(utilisation) else "fail",
        utilisation if math.isfinite(utilisation) else None,
        trial.combination.name,
        quantity(result.resistance),
        quantity(result.effect),
        {name: round(float(factor[result.i]), 12) for name, factor in trial.factors.items()},
    )


def _reliability(result: MemberResult) -> Reliability:
    outcome, target = result.outcomes[0], result.scheme.target
    beta, estimate = outcome.beta, outcome.estimate
    pf = None if beta is None else float(ndtr(-beta))
    interval = None
    if pf is not None and estimate:
        interval = (float(ndtr(-estimate.beta_high)), float(ndtr(-estimate.beta_low)))
    elif pf is not None and outcome.beta_form is None:
        interval = (pf, pf)
    return Reliability(
        probabilistic.verdict(result.outcomes, target.beta),
        beta if beta is not None and math.isfinite(beta) else None,
        pf,
        interval,
        outcome.beta_form,
        target.beta,
        target.years,
        target.period,
        outcome.method,
        {name: quantity(measure) for name, measure in result.design_point().items()} or None,
        dict(outcome.alpha) or None,
    )


def _warnings(result: MemberResult) -> Iterator[str]:
    scheme, i = result.scheme, result.i
    for condition in nominal.cautions(scheme, result.trial.combination if result.trial else None):
        if result.nominal.values_of(i)[condition.test.name][i] == 0:
            yield condition.otherwise
    if scheme.calculation.factors and scheme.calculation.verifications and not result.trial:
        yield "the steps are evaluated with partial factors of 1, so they are not design values"
    if result.trial and result.resistance.si <= 0:
        yield "the design resistance is not positive, so there is no utilisation"
    if scheme.calculation.is_one_way:
        first = scheme.calculation.effects[0].key
        sizes = [
            (load, c.sign * result.batch.numbers[(c.nominal or load.size).name].value[i])
            for load in scheme.loads
            for c in load.components
            if c.effect == first
        ]
        if sum(size for load, size in sizes if not load.is_variable or size < 0) < 0:
            yield "the effect can reverse; only its positive direction is checked"
    if result.outcomes:
        yield from probabilistic.warnings(result.outcomes, scheme.target.beta)
        resistance_is_random = any(v.name in result.outcomes[0].case.random for v in scheme.inputs if v.name != THETA_E)
        if scheme.loads and not resistance_is_random:
            yield "the resistance has no scatter, so β reflects the loads alone"
