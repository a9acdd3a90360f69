"""Finds rules by name."""

from functools import cache
from pathlib import Path
from typing import Literal

from calcsvc.errors import InputError, Problems, unknown
from calcsvc.files.disk import bundled
from calcsvc.files.shape import S, check_shape
from calcsvc.files.yaml import read_yaml
from calcsvc.rulebook.checks import Check
from calcsvc.rulebook.codes import Code
from calcsvc.rulebook.models import ModelSet
from calcsvc.rulebook.schema import CheckShape, CodeShape, ModelSetShape

Kind = Literal["codes", "checks", "models"]


class Rulebook:
    """Reads a rule file when it is first asked for."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.code, self.check, self.models = cache(self._code), cache(self._check), cache(self._models)

    def names(self, kind: Kind) -> dict[str, Path]:
        root = self._folder / kind
        return {path.relative_to(root).with_suffix("").as_posix(): path for path in sorted(root.rglob("*.yaml"))}

    def _code(self, name: str) -> Code:
        return Code(name, self._read("codes", name, CodeShape))

    def _check(self, name: str) -> Check:
        return Check(name, self._read("checks", name, CheckShape))

    def _models(self, name: str = "eurocode-2021") -> ModelSet:
        return ModelSet(name, self._read("models", name, ModelSetShape))

    def _read(self, kind: Kind, name: str, shape: type[S]) -> S:
        paths = self.names(kind)
        if name not in paths:
            raise InputError(unknown(kind.removesuffix("s"), name, paths))
        problems = Problems()
        rule = check_shape(read_yaml(paths[name], problems), shape, problems)
        problems.raise_if_any()
        assert rule is not None
        return rule


@cache
def shipped() -> Rulebook:
    return Rulebook(bundled("rules"))
