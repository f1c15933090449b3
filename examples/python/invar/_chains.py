"""Generators that are too long to write out."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from . import _core
from ._formulas import Formula
from ._numeric import Evaluable
from ._watch import watched


class Chains(list[Formula], Evaluable):
    """A list of formulas such as (f,f)_4, which is evaluated without expanding them. A pickle keeps the formulas alone."""

    def __init__(self, formulas: Iterable[Formula], values: list[_core.Value], variables: int, are_maps: bool) -> None:
        super().__init__(formulas)
        self._values = values
        self._variables = variables
        self._are_maps = are_maps

    @cached_property
    def _compiled(self) -> tuple[_core.Program, tuple[int, ...]]:
        program = watched(lambda control: _core.Program(self._variables, self._values, control))
        count = len(self._values)
        return program, (count, len(program.outputs()) // count) if self._are_maps else (count,)

    def _program(self) -> tuple[_core.Program, tuple[int, ...]]:
        return self._compiled

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)
