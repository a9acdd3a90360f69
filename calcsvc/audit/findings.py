"""What an audit found."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from calcsvc.record import Quantity, Results

Judgement = Literal["agrees", "differs", "carried", "known"]


@dataclass(frozen=True)
class Finding:
    of: str
    printed: str | None  # as typed; None where the claim has only a reference
    computed: Quantity  # the right value, in the claim's unit
    verdict: Judgement
    where: str | None = None
    tolerance: str | None = None
    reference: str | None = None
    known: str | None = None
    difference: Quantity | None = None  # printed less computed, unless they agree
    relative_difference: float | None = None
    side: Literal["safe", "unsafe"] | None = None
    cause: str | None = None


@dataclass(frozen=True)
class AuditedFile:
    file: str
    claims: tuple[Finding, ...]


@dataclass(frozen=True)
class Audit:
    examples: tuple[AuditedFile, ...]
    _as_results: Callable[[], Results] = field(repr=False, compare=False)

    @property
    def ok(self) -> bool:
        return all(claim.verdict != "differs" for example in self.examples for claim in example.claims)

    def to_dict(self) -> dict[str, Any]:
        """What `calcsvc audit --json` prints."""
        examples = [{"file": e.file, "claims": [asdict(claim) for claim in e.claims]} for e in self.examples]
        return {"schema": 1, "examples": examples}
