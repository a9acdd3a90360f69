"""What a document says and in which order, before it is PDF or Word."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from calcsvc.errors import listing
from calcsvc.formulas.notation import Symbol
from calcsvc.record import (
    Block,
    Column,
    Paragraph,
    Prose,
    Record,
    Results,
    Sheet,
    Source,
    Table,
    Verdict,
    heading_of,
    sheet_of,
)
from calcsvc.report import wording
from calcsvc.version import __version__

_STATUSES = (
    "Primary: read in the publication that defines it. Secondary: read in the named source, which quotes it. "
    "Unconfirmed: no source could be opened. None of these replaces the standard and its national annex."
)


@dataclass(frozen=True)
class Title:
    text: str
    level: int
    new_page: bool = False


@dataclass(frozen=True)
class Banner:
    verdict: Verdict
    text: str


@dataclass(frozen=True)
class VerdictTable:
    """A table whose last column is each row's verdict."""

    table: Table
    verdicts: tuple[Verdict, ...]


@dataclass(frozen=True)
class SignOff:
    """The boxes in which signatures appear."""


Part = Block | Title | Banner | VerdictTable | SignOff


@dataclass(frozen=True)
class Document:
    kind: str
    title: str
    facts: tuple[tuple[str, str], ...]  # the title block
    parts: tuple[Part, ...]
    unconfirmed: tuple[str, ...]  # rule tables that stand in the way of signing


def compose(results: Results) -> Document:
    heading, records = heading_of(results), results.members
    sheets = [sheet_of(record) for record in records]
    sources = list(dict.fromkeys(source for sheet in sheets for source in sheet.sources))
    doubtful = [source.name for source in sources if source.status == "unconfirmed"]
    unconfirmed = tuple(name for name in doubtful if name not in heading.confirmed)
    alone = len(records) == 1

    parts: list[Part] = [
        *_verdicts(records, sheets, heading.row),
        *_provenance_notices(doubtful, unconfirmed),
        SignOff(),
    ]
    for number, (record, sheet) in enumerate(zip(records, sheets, strict=True), 1):
        if not alone:
            parts += [
                Title(f"{number}  {record.id}: {sheet.subject}", 1, new_page=True),
                *_member_verdict(record, sheet),
            ]
        for k, section in enumerate(sheet.sections, 1):
            parts += [Title(f"{'' if alone else f'{number}.'}{k}  {section.title}", 2), *section.blocks]
    if sources:
        parts += [Title("Rule tables used", 2 if alone else 1), _sources(sources), Paragraph(_STATUSES, "note")]
    facts = (
        *heading.project,
        ("Input", heading.file),
        ("Calculated by", f"calcsvc {__version__}, seed {heading.seed}"),
    )
    return Document(heading.kind, heading.title, facts, tuple(parts), unconfirmed)


def _verdicts(records: Sequence[Record], sheets: Sequence[Sheet], row: str) -> list[Part]:
    if len(records) == 1:
        return [Title(f"{records[0].id}: {sheets[0].subject}", 1), *_member_verdict(records[0], sheets[0])]
    columns: list[tuple[Column, Callable[[Record], str]]] = [
        (Column(row, 2.4), lambda record: record.id),
        (Column("Utilisation", 1.4, numeric=True), wording.utilisation),
        (Column(Symbol("β"), 1.1, numeric=True), wording.beta),
        (Column(("Target ", Symbol("β")), 1.2, numeric=True), wording.target),
        (Column("Period", 1.3, numeric=True), wording.period),
        (Column(Symbol("p", "f"), 1.5, numeric=True), wording.pf),
    ]
    shown = [(column, cell) for column, cell in columns if any(cell(r) != wording.DASH for r in records)]
    table = Table(
        (*(column for column, _ in shown), Column("Verdict", 1.6)),
        tuple((*(cell(record) for _, cell in shown), wording.VERDICTS[record.verdict]) for record in records),
    )
    parts: list[Part] = [Title("Verdicts", 1), VerdictTable(table, tuple(record.verdict for record in records))]
    wanting: dict[str, list[str]] = {}
    for record, sheet in zip(records, sheets, strict=True):
        if record.verdict in ("fail", "review"):
            wanting.setdefault(sheet.conclusion, []).append(record.id)
    return parts + [Paragraph(f"{listing(ids)}: {conclusion}") for conclusion, ids in wanting.items()]


def _member_verdict(record: Record, sheet: Sheet) -> Iterator[Part]:
    yield Banner(record.verdict, sheet.conclusion)
    rows: list[tuple[Prose, ...]] = []
    verdicts = []
    if check := record.code_check:
        basis = f"{wording.amount(check.effect)} against {wording.amount(check.resistance)} ({check.combination})"
        rows.append(
            ("Code check", f"utilisation {wording.utilisation(record)}", basis, wording.VERDICTS[check.verdict])
        )
        verdicts.append(check.verdict)
    if result := record.reliability:
        target = "no target" if result.target_beta is None else f"target {wording.target(record)}"
        basis = f"{target}; reference period {wording.period(record)}"
        rows.append(
            ("Reliability", (Symbol("β"), f" = {wording.beta(record)}"), basis, wording.VERDICTS[result.verdict])
        )
        verdicts.append(result.verdict)
    if rows:
        columns = (Column("Check", 1.6), Column("Result", 2.2), Column("Basis", 5.2), Column("Verdict", 1.6))
        yield VerdictTable(Table(columns, tuple(rows)), tuple(verdicts))
    for warning in record.warnings:
        yield Paragraph(wording.sentence(warning), "note" if warning.startswith("no code check") else "warning")


def _provenance_notices(doubtful: Sequence[str], unconfirmed: Sequence[str]) -> Iterator[Part]:
    if unconfirmed:
        yield Paragraph(
            f"This calculation rests on unconfirmed rule tables: {listing(unconfirmed)}. "
            "It cannot be signed until they have been compared with the standard.",
            "warning",
        )
    if confirmed := [name for name in doubtful if name not in unconfirmed]:
        yield Paragraph(
            f"The rule tables {listing(confirmed)} are unconfirmed in calcsvc. "
            "The assessment states that the engineer has compared them with the standard.",
            "warning",
        )


def _sources(sources: Sequence[Source]) -> Table:
    return Table(
        (Column("Table", 3.6), Column("Source", 3.8), Column("Status", 3.4)),
        tuple(
            (
                f"{source.title} ({source.name})",
                source.citation,
                source.status
                + (f"; read in {source.read_in}" if source.read_in else "")
                + (f". {source.note}" if source.note else ""),
            )
            for source in sources
        ),
    )
