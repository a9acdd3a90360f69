"""The parts of Kumar's dissertation that sheets rest on, with what had to be corrected."""

from calcsvc.blocks import Source


def _kumar(name: str, title: str, clause: str, note: str = "") -> Source:
    return Source(f"kumar-2012/{name}", title, "Kumar (2012)", clause, "primary", note=note)


OCCURRENCE = _kumar(
    "occurrence",
    "Chance of several damaging earthquakes",
    "eqs. 2-1 to 2-13",
    "Eq. 2-5 integrates over magnitude a rate that is cumulative already, and Tables 2-1 and 2-2 take time in years. "
    "Both choices are inputs here.",
)
BARS = _kumar("bars", "Low-cycle fatigue of bars", "eqs. 2-14 to 2-17")
CURVATURE = _kumar(
    "curvature",
    "Loss of curvature capacity",
    "eq. 2-18 and Table 2-4",
    "The printed coefficients of eq. 2-20 give thresholds above 1, and are not built in.",
)
DRIFT = _kumar("drift", "Drift capacity of a column", "eqs. 2-22 to 2-26")
STIFFNESS = _kumar(
    "stiffness",
    "Loss of stiffness in an earthquake",
    "eqs. 3-1 to 3-4 and Table 3-2",
    "The printed coefficients of eq. 3-4 break the bars before they yield, and are not built in.",
)
FRAGILITY = _kumar("fragility", "Fragility after earlier earthquakes", "eqs. 3-5 to 3-7")
SHOCKS = _kumar(
    "shocks",
    "Shocks with gradual deterioration",
    "eqs. 4-8 to 4-22",
    "Each factor of the product is conditioned on the earlier shocks, not on the shock's own damage. "
    "The expectation is the same, and eqs. 4-27 and 4-29, which are misprinted, are not needed.",
)
RENEWAL = _kumar(
    "renewal",
    "Life-cycle analysis by renewal theory",
    "eqs. 5-1 to 5-24",
    "The second kernel of eq. 5-23 is the density of all renewals, not of those after failure. Availability is "
    "divided by the time. The failure rate comes from its own renewal equation, not from the approximation 5-12.",
)
FIRST_CYCLE = _kumar("first-cycle", "Interventions, repair lag and aftershocks", "eq. 5-30 and Section 5.6.3")
