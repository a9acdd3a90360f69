"""The shape of a rule file. Numbers are text here, and are read as quantities afterwards."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from calcsvc.files.shape import Shape
from calcsvc.record import Source, Status

Words = Annotated[tuple[str, ...], BeforeValidator(lambda v: (v,) if isinstance(v, str) else v)]


class SourceShape(Shape):
    document: str
    clause: str = ""
    status: Status
    read_in: str = ""

    @model_validator(mode="after")
    def _secondary_names_its_source(self) -> Self:
        if self.status == "secondary" and not self.read_in:
            raise ValueError('a secondary source needs "read_in": where the values were read')
        return self

    def named(self, name: str, title: str) -> Source:
        return Source(name, title, self.document, self.clause, self.status, self.read_in)


class StepShape(Shape):
    formula: str
    unit: str = ""
    means: str = ""
    clause: str = ""


def step_as_mapping(step: Any) -> Any:
    return {"formula": step} if isinstance(step, str) else step


AnyStep = Annotated[StepShape, BeforeValidator(step_as_mapping)]


class InputShape(Shape):
    unit: str = ""
    means: str = ""
    above: str = ""
    range: tuple[str, str] | None = None
    default: str = ""
    model: str = ""
    needs_dist: bool = False


class ConditionShape(Shape):
    formula: str
    otherwise: str


class CheckShape(Shape):
    title: str
    source: SourceShape | None = None
    covers: str
    inputs: dict[str, InputShape]
    factors: tuple[str, ...] = ()
    effect: str = ""
    requires: tuple[ConditionShape, ...] = ()
    steps: tuple[AnyStep, ...] = ()
    resistance: str
    warns: tuple[ConditionShape, ...] = ()


class OptionShape(Shape):
    means: str
    choices: tuple[str, ...]
    default: str = ""


class TableShape(Shape):
    title: str
    source: SourceShape
    by: tuple[str, ...] = ()
    columns: dict[str, str]
    values: Any


class LoadTypeShape(Shape):
    default_category: str = ""


class CombinationShape(Shape):
    """The factor on a load in each role. Without `leading`, every variable load accompanies."""

    name: str
    clause: str
    when: dict[str, Words] = {}
    permanent: str
    favourable: str
    leading: str = ""
    accompanying: str


LoadType = Literal["permanent", "imposed", "snow", "wind", "traffic", "earthquake", "design"]


class CodeShape(Shape):
    title: str
    options: dict[str, OptionShape] = {}
    tables: dict[str, TableShape]
    loads: dict[LoadType, LoadTypeShape]
    resistance_factors: tuple[str, ...] = ()
    combinations: tuple[CombinationShape, ...]
    reference_period: str
    targets: dict[str, str]


class ModelShape(Shape):
    dist: str
    bias: float = 1.0
    cov: float


class LoadModelShape(ModelShape):
    period: str = ""
    interval: str = ""
    factor: ModelShape | None = None


class ModelSetShape(Shape):
    title: str
    source: SourceShape
    models: dict[str, ModelShape]
    loads: dict[LoadType, LoadModelShape]
