"""The shape of an assessment file. Every scalar is text; what it means is checked afterwards."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from calcsvc.files.shape import Shape
from calcsvc.rulebook.schema import AnyStep


def _text_as(key: str) -> BeforeValidator:
    return BeforeValidator(lambda node: {key: node} if isinstance(node, str) else node)


class ScatterShape(Shape):
    dist: str = ""
    mean: str = ""
    bias: str = ""
    sd: str = ""
    cov: str = ""
    lower: str = ""
    upper: str = ""
    means: str = ""


class InputShape(ScatterShape):
    value: str = ""


class LoadShape(ScatterShape):
    value: Annotated[dict[str, str], _text_as("effect")] = {}
    type: str = ""
    category: str = ""
    period: str = ""


CodeChoice = Annotated[dict[str, str], _text_as("name")]


class DefaultsShape(Shape):
    description: str = ""
    check: str = ""
    steps: list[AnyStep] = []
    resistance: str = ""
    limit_state: str = ""
    inputs: dict[str, Annotated[InputShape, _text_as("value")]] = {}
    loads: dict[str, Annotated[LoadShape, _text_as("value")]] = {}
    factors: dict[str, str] = {}
    code: CodeChoice = {}
    basis: Literal["both", "code", "reliability"] = "both"
    target_beta: str = ""
    reference_period: str = ""


class MemberShape(DefaultsShape):
    id: str = ""


class ClaimShape(Shape):
    of: str = ""
    printed: str = ""
    where: str = ""
    tolerance: str = ""
    known: str = ""
    reference: str = ""


class FileShape(Shape):
    calcsvc: str = ""
    title: str = ""
    project: Annotated[dict[str, str], _text_as("project")] = {}
    decimal: Literal["point", "comma"] | None = None
    code: CodeChoice = {}
    basis: Literal["both", "code", "reliability"] = "both"
    defaults: DefaultsShape = DefaultsShape()
    members: list[MemberShape] = []
    claims: list[ClaimShape] = []
    confirmed: list[str] = []
