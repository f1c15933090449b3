"""Series, and the formulas that lie outside a result's ring."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping, Sequence
from typing import Any

from . import _core, _sympy
from ._numbers import integer_text
from ._stored import Stored
from ._watch import watched


class Formula(Stored):
    """Text that other systems can read, such as a compact generator or the form of a free energy."""

    def __init__(self, text: str, for_sympy: str, variables: Sequence[str], symbols: Mapping[str, Any] | None = None) -> None:
        self._text = text
        self._for_sympy = for_sympy
        self._variables = tuple(variables)
        self._symbols = symbols or {}

    def to_sympy(self) -> Any:
        """A SymPy expression."""
        if re.search(r"\b(orbit_sum|reynolds|tr)\(|\)_", self._text):
            raise ValueError("a compact generator is no expression; leave out compact=True, and for long chains give expand=True")
        return _sympy.read_formula(self._for_sympy, self._variables, self._symbols)

    def latex(self) -> str:
        """Without dollar signs."""
        return _core.Ring("Q", [], [], 0).write(self._text, True)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __repr__(self) -> str:
        return self._text

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (Formula, str)):
            return self._text == str(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._text)

    def _state(self) -> tuple[Any, ...]:
        return self._text, self._for_sympy, self._variables, dict(self._symbols)

    @classmethod
    def _restore(cls, *state: Any) -> Formula:
        return cls(*state)


class Series(Formula):
    """A rational series in t, or in t1, t2, ... Two are equal if they are written alike.

    `numerator` maps exponents to coefficients. `denominator` lists the exponents d of its factors 1 - t^d.
    """

    def __init__(self, value: _core.Value) -> None:
        self._value = value
        count, self.numerator, factors = value.series_parts()
        self.denominator = [tuple(factor) for factor in factors]
        text = value.text()
        super().__init__(text, text, ["t"] if count == 1 else [f"t{i + 1}" for i in range(count)])

    def coefficients(self, count: int) -> list[int]:
        """The first coefficients by total degree, from degree 0."""
        if operator.index(count) < 0:
            raise ValueError(f"the number of coefficients is {count}")
        return watched(lambda control: self._value.coefficients(min(operator.index(count), 2**62), control))

    def to_sympy(self) -> Any:
        """A SymPy expression, with the denominator in factors."""
        import sympy

        t = _sympy.symbols_for(self._variables, {})
        below = sympy.Mul(*(1 - _sympy.from_terms([(factor, 1)], t) for factor in self.denominator))
        return _sympy.from_terms(self.numerator.items(), t) / below

    def _state(self) -> tuple[Any, ...]:
        return len(self._variables), {key: integer_text(c) for key, c in self.numerator.items()}, self.denominator

    @classmethod
    def _restore(cls, *state: Any) -> Series:
        return cls(_core.make_series(*state))
