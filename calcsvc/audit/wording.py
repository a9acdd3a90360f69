"""Findings in words, the same in the terminal and in documents."""

from collections.abc import Iterable

from calcsvc.audit.findings import Finding
from calcsvc.quantities.display import digits


def claimed(finding: Finding) -> str:
    text = finding.printed or f"{finding.reference} (reference)"
    stated = finding.tolerance and not (finding.printed and finding.reference)
    return f"{text} ± {(finding.tolerance or '').removeprefix('±').strip()}" if stated else text


def computed(finding: Finding) -> str:
    shown = max(5, sum(c.isdigit() for c in (finding.printed or finding.reference or "").lstrip("-−0.,").split(" ")[0]))
    return f"{digits(finding.computed.value, shown)} {finding.computed.unit}".strip()


def difference(finding: Finding) -> str:
    relative = finding.relative_difference
    if relative is None:
        return f"{digits(finding.difference.value, 3)} {finding.difference.unit}".strip() if finding.difference else ""
    return f"{'+' if relative > 0 else ''}{digits(100 * relative, 2)}%"


def explanation(finding: Finding) -> str:
    """All that there is to say of a claim that does not agree."""
    parts = []
    if size := finding.difference:
        amount = f"{digits(abs(size.value), 3)} {size.unit}".strip()
        side = f", on the {finding.side} side" if finding.side else ""
        parts.append(f"{amount} too {'high' if size.value > 0 else 'low'}{side}.")
    if finding.cause:
        is_guess = finding.verdict == "differs" and not finding.reference
        parts.append(
            f"Likely cause: {finding.cause}." if is_guess else f"{finding.cause[0].upper()}{finding.cause[1:]}."
        )
    if finding.known:
        within = f" ± {finding.tolerance}" if finding.tolerance else ""
        parts.append(f"Known: {finding.known.rstrip('.')}. Reference: {finding.reference}{within}.")
    return " ".join(parts)


def label(finding: Finding) -> str:
    return f"{finding.of} ({finding.where})" if finding.where else finding.of


def tally(findings: Iterable[Finding]) -> str:
    verdicts: list[str] = [finding.verdict for finding in findings]
    words = {"agrees": "agree", "differs": "differ", "carried": "carried", "known": "known"}
    counts = [(verdicts.count(verdict), verdict, word) for verdict, word in words.items()]
    return ", ".join(f"{n} {one if n == 1 else many}" for n, one, many in counts if n) or "no claims"
