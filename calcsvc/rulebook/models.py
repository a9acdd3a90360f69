"""Default stochastic models, for inputs that the engineer gives no distribution."""

from dataclasses import dataclass

from calcsvc.blocks import Source
from calcsvc.errors import InputError, unknown
from calcsvc.quantities.measure import read_years
from calcsvc.reliability.distributions import BETWEEN_BOUNDS, FAMILIES
from calcsvc.rulebook.schema import ModelSetShape, ModelShape


@dataclass(frozen=True)
class Model:
    dist: str
    bias: float
    cov: float
    source: Source


@dataclass(frozen=True)
class LoadModel:
    size: Model
    period: float | None  # years over which `size` is the maximum
    interval: float | None  # years for which the load keeps its value
    factor: Model | None


class Models:
    """The shipped set, with an office's own models laid over it."""

    def __init__(self) -> None:
        self.inputs: dict[str, Model] = {}
        self.loads: dict[str, LoadModel] = {}
        self.sources: list[Source] = []

    def add(self, name: str, shape: ModelSetShape) -> None:
        source = shape.source.named(name, shape.title)
        self.sources.append(source)
        self.inputs |= {str(key): _model(model, source) for key, model in shape.models.items()}
        for kind, load in shape.loads.items():
            period, interval = (read_years(text) if text else None for text in (load.period, load.interval))
            factor = _model(load.factor, source) if load.factor else None
            self.loads[kind] = LoadModel(_model(load, source), period, interval, factor)


def _model(shape: ModelShape, source: Source) -> Model:
    families = [family for family in FAMILIES if family not in (*BETWEEN_BOUNDS, "exponential")]
    if shape.dist not in families:
        raise InputError(unknown("distribution", shape.dist, families))
    if not (0 < shape.bias < 20 and 0 <= shape.cov < 5):
        raise InputError(f"a bias of {shape.bias:g} with a cov of {shape.cov:g} is not plausible")
    return Model(shape.dist, shape.bias, shape.cov, source)
