"""The one kind of result. The terminal, JSON and documents read it, and know no engineering."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from calcsvc.blocks import Sheet
from calcsvc.formulas.tree import Tree
from calcsvc.heading import Heading
from calcsvc.quantities.measure import Measure

Verdict = Literal["pass", "fail", "review", "none"]
Role = Literal["author", "checker", "approver"]

ROLES: tuple[Role, ...] = ("author", "checker", "approver")
ATTACHMENT = "calcsvc.json"  # the name under which a document carries its results


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: str
    si: float


def quantity(measure: Measure) -> Quantity:
    return Quantity(measure.value, measure.unit.label, measure.si + 0.0)


@dataclass(frozen=True)
class CodeCheck:
    """Design values in the governing combination. There is no utilisation without a positive resistance."""

    verdict: Verdict
    utilisation: float | None
    combination: str
    resistance: Quantity
    effect: Quantity
    factors: Mapping[str, float]


@dataclass(frozen=True)
class Reliability:
    """`beta` is None where it is infinite (pf is 0 or 1), or where no method settled it (pf is None)."""

    verdict: Verdict
    beta: float | None
    pf: float | None
    pf_interval: tuple[float, float] | None
    beta_form: float | None
    target_beta: float | None
    reference_period_years: float | None
    reference_period: str | None  # in words; "one passage" has no length in years
    method: str
    design_point: Mapping[str, Quantity] | None
    alpha: Mapping[str, float] | None


@dataclass(frozen=True)
class Chain:
    """A calculation as an audit follows it."""

    values: Mapping[str, Measure]  # inputs, steps and results
    steps: tuple[tuple[str, Tree], ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)  # what a claim may call a value
    safer: Mapping[str, int] = field(default_factory=dict)  # +1 where more is safer, −1 where less is
    errors: Mapping[str, float] = field(default_factory=dict)  # standard errors of sampled values, in SI


@dataclass(frozen=True)
class Record:
    """The result for one member. A part that was not run is None, with the reason in `warnings`."""

    id: str
    verdict: Verdict
    code_check: CodeCheck | None
    reliability: Reliability | None
    values: Mapping[str, Quantity]
    warnings: tuple[str, ...]
    _sheet: Callable[[], Sheet] = field(repr=False, compare=False)
    _chain: Callable[[], Chain] | None = field(default=None, repr=False, compare=False)


def sheet_of(record: Record) -> Sheet:
    """Built only now, since most records of an inventory are never printed."""
    return record._sheet()


def chain_of(record: Record) -> Chain:
    return record._chain() if record._chain else Chain({})


@dataclass(frozen=True)
class Results:
    members: tuple[Record, ...]
    _heading: Heading = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `calcsvc check --json` prints."""
        return {"schema": 1, "members": [_member_dict(record) for record in self.members], "analyses": []}


def heading_of(results: Results) -> Heading:
    return results._heading


def _member_dict(record: Record) -> dict[str, Any]:
    reliability = asdict(record.reliability) if record.reliability else None
    if reliability and reliability["pf_interval"]:
        reliability["pf_interval"] = list(reliability["pf_interval"])
    return {
        "id": record.id,
        "verdict": record.verdict,
        "code_check": asdict(record.code_check) if record.code_check else None,
        "reliability": reliability,
        "values": {name: asdict(value) for name, value in record.values.items()},
        "warnings": list(record.warnings),
    }
