"""Reads an assessment file, reporting all of its faults together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from calcsvc.analyses.member.model import Batch, joined
from calcsvc.analyses.member.nominal import faults
from calcsvc.analyses.member.units import in_system
from calcsvc.assessment.claims import Claim, read_claims
from calcsvc.assessment.heading import read_heading
from calcsvc.assessment.members import MemberReader
from calcsvc.assessment.merging import merge
from calcsvc.assessment.schema import FileShape
from calcsvc.errors import InputError, Problems, listing, quoted
from calcsvc.files import shape
from calcsvc.files.inputs import Inputs
from calcsvc.files.nodes import Fields, Node, Text, texts
from calcsvc.files.yaml import MAX_BYTES, parse_yaml
from calcsvc.heading import Heading
from calcsvc.quantities.numbers import Convention, Mark
from calcsvc.rulebook.book import Rulebook

_NOT_QUANTITIES = frozenset(
    [
        "title",
        "project",
        "id",
        "description",
        "means",
        "clause",
        "steps",
        "resistance",
        "limit_state",
        "code",
        "of",
        "where",
        "known",
        "report",
        "comment",
    ]
)


@dataclass(frozen=True, repr=False)
class Assessment:
    """A file that has been read and found sound. Pass it to `check`."""

    _heading: Heading
    _order: Sequence[str]
    _batches: Sequence[Batch]
    _claims: Sequence[Claim]


def read_assessment(path: Path, rulebook: Rulebook) -> Assessment:
    return assessment_of(Inputs.on_disk(path, MAX_BYTES), rulebook)


def assessment_of(inputs: Inputs, rulebook: Rulebook) -> Assessment:
    problems = Problems()
    document = parse_yaml(inputs.content, inputs.name, problems)
    if not isinstance(document, Fields):
        raise InputError('this is not an assessment; it begins "calcsvc: 1" (see "calcsvc new")', document.place)
    _check_version(document, problems)
    shape.check_shape(document, FileShape, problems, lambda at: _owner(document, at))

    convention = _convention(document)
    members = _members(document, rulebook, convention, problems)
    batches = joined(members)
    for batch in batches:
        for i, place, field, cause in faults(batch):
            problems.of_member(batch.labels[i].id).add(place or batch.labels[i].place, field, cause)
    ids = [_name(member, k) for k, member in enumerate(document.list("members"))]
    claims = read_claims(document.list("claims"), ids, convention, problems)
    heading = read_heading(document, inputs, rulebook, problems)
    problems.raise_if_any()
    return Assessment(heading, [member.labels[0].id for member in members], batches, claims)


def _check_version(document: Fields, problems: Problems) -> None:
    version = document.get("calcsvc")
    if version is None:
        problems.add(document.place, "", 'the format version is missing; begin the file with "calcsvc: 1"')
    elif isinstance(version, Text) and version not in ("1", "1.0"):
        raise InputError(f'format version {quoted(version)} is unknown; this calcsvc reads "calcsvc: 1"', version.place)


def _owner(document: Fields, at: shape.Path) -> str | None:
    if len(at) > 1 and at[0] == "members" and isinstance(at[1], int):
        return _name(document.list("members")[at[1]], at[1])
    return None


def _name(member: Node, index: int) -> str:
    given = member.text("id") if isinstance(member, Fields) else None
    return " ".join(given.split()) if given else f"number {index + 1}"


def _convention(document: Fields) -> Convention:
    marks: dict[str, Mark] = {"point": "point", "comma": "comma"}
    if mark := marks.get(document.text("decimal") or ""):
        return Convention(mark, declared=True)
    return Convention.evident_in(texts(document, _NOT_QUANTITIES))


def _members(document: Fields, rulebook: Rulebook, convention: Convention, problems: Problems) -> list[Batch]:
    if not document.get("members") and not len(problems):
        problems.add(document.place_of("members"), "", 'there are no "members" to check')
    shared = Fields(document.place, ((key, node) for key, node in document.items() if key in ("code", "basis")))
    defaults = merge(document.fields("defaults"), shared).fields
    reader = MemberReader(rulebook, convention)
    batches = []
    first_lines: dict[str, int | None] = {}
    for index, member in enumerate(document.list("members")):
        if not isinstance(member, Fields):
            continue
        name = _name(member, index)
        own = problems.of_member(name)
        if not member.get("id"):
            own.add(member.place, "", 'it needs an "id"')
        elif name in first_lines:
            own.add(member.place_of("id"), "", f"the id is used already, on line {first_lines[name]}")
        first_lines.setdefault(name, member.place.line)
        if batch := reader.read(name, merge(member, defaults), own):
            batches.append(batch)
    for key, (place, cause) in reader.passed_over.items():
        if key not in reader.taken_up:
            problems.add(place, "defaults", cause)
    us = {"US": True, "SI": False}.get(document.fields("report").text("units") or "")
    batches = [in_system(batch, us=us) for batch in batches]
    if idle := sorted(name for name in reader.idle if ("inputs", name) not in reader.taken_up):
        warning = f"no formula of any member uses {listing(idle)} from the defaults"
        batches = [
            replace(b, labels=[replace(each, warnings=(*each.warnings, warning)) for each in b.labels]) for b in batches
        ]
    return batches
