"""OpenTURNS on the inventory's beams, tuned: a symbolic function, reused objects, no simplification of marginals."""

import time

import numpy as np
import openturns as ot

from tests.inventory import LIMIT_STATE

ot.ResourceMap.SetAsBool("MarginalTransformationEvaluation-Simplify", False)
ot.TBB.Disable()
ot.Log.Show(ot.Log.NONE)


def solve(rows: np.ndarray, *, sample: bool) -> tuple[float, np.ndarray]:
    """Members a second, and their first-order β. With `sample`, importance sampling follows, to a CoV of 5%."""
    function = ot.SymbolicFunction(
        ["theta", "f_y", "f_c", "A_s", "b", "d", "D", "L"], [LIMIT_STATE.replace("- D - L", "/ 1e6 - D - L")]
    )
    shared = [
        ot.Normal(1.02, 1.02 * 0.06),
        *(ot.LogNormalMuSigma(m, m * v).getDistribution() for m, v in ((475, 0.05), (27.5, 0.27))),
    ]
    solver, identity, betas = ot.AbdoRackwitz(), ot.CorrelationMatrix(8), []
    start = time.perf_counter()
    for *normals, live in rows.tolist():
        own = [ot.Normal(mean, mean * cov) for mean, cov in zip(normals, (0.015, 0.04, 0.04, 0.10), strict=True)]
        joint = ot.JointDistribution([*shared, *own, ot.GumbelMuSigma(live, 0.25 * live).getDistribution()])
        event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0)
        solver.setStartingPoint(joint.getMean())
        form = ot.FORM(solver, event)
        try:
            form.run()
        except (RuntimeError, TypeError):
            betas.append(np.nan)
            continue
        result = form.getResult()
        betas.append(result.getGeneralisedReliabilityIndex())
        if sample:
            around = ot.Normal(result.getStandardSpaceDesignPoint(), identity)
            sampler = ot.ProbabilitySimulationAlgorithm(
                ot.StandardEvent(event), ot.ImportanceSamplingExperiment(around)
            )
            sampler.setBlockSize(500)
            sampler.setMaximumOuterSampling(200)
            sampler.setMaximumCoefficientOfVariation(0.05)
            sampler.run()
    return len(rows) / (time.perf_counter() - start), np.array(betas)
