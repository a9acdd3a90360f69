"""Default stochastic models, for inputs that the engineer gives no distribution."""

from dataclasses import dataclass

from calcsvc.quantities.measure import read_years
from calcsvc.record import Source
from calcsvc.rulebook.schema import LoadModelShape, ModelSetShape, ModelShape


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


class ModelSet:
    def __init__(self, name: str, shape: ModelSetShape) -> None:
        self.source = shape.source.named(name, shape.title)
        self.inputs = {name: self._model(model) for name, model in shape.models.items()}
        self.loads: dict[str, LoadModel] = {name: self._load(model) for name, model in shape.loads.items()}

    def _model(self, shape: ModelShape) -> Model:
        return Model(shape.dist, shape.bias, shape.cov, self.source)

    def _load(self, shape: LoadModelShape) -> LoadModel:
        period, interval = (read_years(text) if text else None for text in (shape.period, shape.interval))
        return LoadModel(self._model(shape), period, interval, self._model(shape.factor) if shape.factor else None)
