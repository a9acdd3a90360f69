"""Replays a calculation in the ways that its author may have rounded it."""

import math
from collections.abc import Collection, Mapping

import numpy as np

from calcsvc.audit.printed import Printed
from calcsvc.formulas.program import Array, compile_values
from calcsvc.formulas.tree import Tree
from calcsvc.record import Chain

_WAYS = 256


class Replay:
    """Each array holds a value under many ways of rounding.

    In the first, the author went on with every value as printed, and in the second with all digits. The
    others mix the two at random.
    """

    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self._programs = {key: compile_values((), [tree], clean_zeros=True) for key, tree in chain.steps}
        self._order = [*(key for key in chain.values if key not in self._programs), *self._programs]
        self.position = {key: k for k, key in enumerate(self._order)}
        self._rounds = dict(zip(self._order, np.random.default_rng(0).random((len(self._order), _WAYS)), strict=True))
        for draws in self._rounds.values():
            draws[:2] = (0, 0.99)
        self.accepted: dict[str, Printed] = {}
        self.wrong: dict[str, Printed] = {}

    def ancestors(self, key: str) -> set[str]:
        found = set(self._programs[key].inputs) if key in self._programs else set()
        for earlier in reversed(self._programs):
            if earlier in found:
                found.update(self._programs[earlier].inputs)
        return found

    def up_to(self, key: str, followed: Collection[str] = (), changed: Mapping[str, Tree] = {}) -> dict[str, Array]:
        """The values that `key` rests on, and its own, if the author went on with the `followed` wrong ones."""
        values: dict[str, Array] = {}
        for name in sorted({*self.ancestors(key), key}, key=self.position.__getitem__):
            program = (
                compile_values((), [changed[name]], clean_zeros=True) if name in changed else self._programs.get(name)
            )
            value = np.broadcast_to(program(values)[0] if program else self.chain.values[name].si, _WAYS)
            values[name] = value if name == key else self._passed_on(name, value, name in followed)
        return values

    def span(self, key: str, followed: Collection[str] = (), changed: Mapping[str, Tree] = {}) -> tuple[float, float]:
        values = self.up_to(key, followed, changed)[key]
        finite = values[np.isfinite(values)]
        return (float(finite.min()), float(finite.max())) if finite.size else (math.nan, math.nan)

    def _passed_on(self, name: str, value: Array, followed: bool) -> Array:
        printed = self.wrong[name] if followed else self.accepted.get(name) or self.wrong.get(name)
        if not printed:
            return value
        draws, half = self._rounds[name], printed.last_place / 2
        with np.errstate(all="ignore"):
            if name in self.accepted and not followed:
                return np.where(draws < 0.5, printed.si, np.clip(value, printed.si - half, printed.si + half))
            if followed:
                # The digits behind a wrong value are not known.
                return printed.si + np.where(draws < 0.3, 0, np.where(draws < 0.65, -half, half))
            # A misprint: the author went on with the right value, perhaps rounded like the wrong one.
            in_unit = np.abs(value) / printed.unit.factor + 1e-300
            by_digits = printed.unit.factor * 10 ** (np.floor(np.log10(in_unit)) + 1 - printed.significant)
            place = np.minimum(np.where(draws < 0.25, printed.last_place, by_digits), 10 * by_digits)
            return np.where(draws < 0.5, np.round(value / place) * place, value)

    def effect_on(self, result: str, key: str, value: float) -> float:
        """How much `result` changes when `key` alone takes `value`."""
        values = {name: measure.si for name, measure in self.chain.values.items()} | {key: value}
        for name, program in self._programs.items():
            if self.position[name] > self.position[key]:
                values[name] = float(program(values)[0])
        return values[result] - self.chain.values[result].si
