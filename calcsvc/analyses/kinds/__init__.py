"""One module for each `kind` of analysis, named after it.

A module has a frozen dataclass `Inputs`, whose fields are declared as in `analyses.given`, and a function
`analyse(inputs, seed) -> Outcome`. It is imported only when a file asks for it.
"""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any, Protocol, cast

from calcsvc.analyses.outcome import Outcome
from calcsvc.errors import InputError, unknown


class Kind(Protocol):
    Inputs: type[Any]

    def analyse(self, inputs: Any, seed: int) -> Outcome: ...


def kind_named(name: str) -> Kind:
    names = [module.name.replace("_", "-") for module in iter_modules(__path__)]
    if name not in names:
        raise InputError(unknown("kind", name, names))
    return cast(Kind, import_module(f"{__name__}.{name.replace('-', '_')}"))
