"""What a job found."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._chains import Chains
from ._formulas import Formula, Series
from ._numeric import Evaluable
from ._polynomials import Polynomial, Polynomials
from ._stored import Stored

if TYPE_CHECKING:
    from numpy.typing import NDArray

# What a result evaluates: the first of these keys that it has.
_SUBJECTS = ("components", "invariant", "table", "basis", "equivariants", "invariants")


class Record(Stored, Mapping[str, Any]):
    """The keys of the command's JSON, as attributes and as a mapping."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = dict(values)
        vars(self).update(values)  # a key, such as jacobian, comes before a method

    def __getattr__(self, key: str) -> Any:
        raise AttributeError(key if key.startswith("_") else f"this result has no {key}, but " + ", ".join(self._values))

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        from ._display import summary

        return f"<{summary(self)}>"

    def _repr_html_(self) -> str:
        from ._display import html_of

        return html_of(self)

    def _state(self) -> tuple[Any, ...]:
        return (self._values,)

    @classmethod
    def _restore(cls, *state: Any) -> Any:
        return cls(*state)


class Result(Record, Evaluable):
    """What a job found. Besides its keys it has the `job`, its `notes`, and the `document` that `emit=` asked for.

    `evaluate` and its relatives take its main list of polynomials. `print` shows all keys.
    """

    degrees: list[int]
    invariants: Polynomials
    complete: bool
    field: str
    variables: list[str]

    def __init__(self, job: str, values: Mapping[str, Any], heading: str, text: str, listed: int, notes: list[str],
                 document: str | None, distances: Mapping[str, str]) -> None:
        """People get the text in place of all keys after the first `listed`. `distances` has the options of a molecule."""
        super().__init__(values)
        self.job = job
        self.notes = notes
        self.document = document
        self._heading = heading
        self._text = text
        self._listed = listed
        self._distances = distances

    def plot(self, axes: Any = None) -> Any:
        """Draws the lattice of `isotropy`, or else the generators by degree. It takes and returns Matplotlib's Axes."""
        from ._pictures import draw

        return draw(self, axes)

    def variables_at(self, geometry: Any) -> NDArray[Any]:
        """For `molecule`: the distances, under its `transform`, from shape (..., atoms, 3), or from ASE's Atoms or a list of them.

        In a periodic cell they are those of the nearest images.
        """
        import numpy as np

        atoms, bonds = self.atoms, np.array(self.bonds, int).reshape(-1, 2) - 1
        if isinstance(geometry, (list, tuple)) and geometry and hasattr(geometry[0], "get_positions"):
            return np.array([self.variables_at(frame) for frame in geometry])
        if hasattr(geometry, "get_positions"):
            if geometry.get_chemical_symbols() != atoms:
                raise ValueError(f"the atoms are {' '.join(geometry.get_chemical_symbols())}; expected {' '.join(atoms)}")
            r = geometry.get_all_distances(mic=True)[bonds[:, 0], bonds[:, 1]]
        else:
            positions = np.asarray(geometry, float)
            if positions.shape[-2:] != (len(atoms), 3):
                raise ValueError(f"the positions have shape {positions.shape}; expected (..., {len(atoms)}, 3)")
            r = np.linalg.norm(positions[..., bonds[:, 0], :] - positions[..., bonds[:, 1], :], axis=-1)
        transform = self._distances.get("transform", "r")
        return r if transform == "r" else np.exp(-r / float(self._distances.get("range", 2))) if transform == "morse" else 1 / r

    def _program(self) -> tuple[_core.Program, tuple[int, ...]]:
        subject = next((self[key] for key in _SUBJECTS if key in self), None)
        if not isinstance(subject, Evaluable):
            raise ValueError(f"this result has no main list of polynomials to evaluate, as under counts= or compact=; its keys are "
                             f"{', '.join(self)}")
        return subject._program()

    def __repr__(self) -> str:
        return f"<{self.job}: {super().__repr__()[1:]}"

    def __str__(self) -> str:
        from ._display import text_of

        return text_of(self)

    def _state(self) -> tuple[Any, ...]:
        return self.job, self._values, self._heading, self._text, self._listed, self.notes, self.document, self._distances


def wrap(tree: Any, ring: _core.Ring, symbols: Mapping[str, Any], key: str = "") -> Any:
    """The classes of the package in place of the library's handles."""
    if isinstance(tree, dict):
        values = {name: wrap(item, ring, symbols, name) for name, item in tree.items()}
        if tree.get("relations") == [] and "invariants" in tree:
            values["relations"] = Polynomials([], [f"y{i + 1}" for i in range(len(tree["invariants"]))])
        for name in "invariants", "equivariants":
            if "forms" in tree and isinstance(values.get(name), list):
                values[name] = Chains(values[name], tree[name], len(ring.variables), name == "equivariants")
        return Record(values)
    if isinstance(tree, list):
        items = [wrap(item, ring, symbols) for item in tree]
        if any(isinstance(item, (Polynomial, Polynomials)) for item in items) or (not items and key in _SUBJECTS):
            return Polynomials(items, ring.variables)
        return items
    if not isinstance(tree, _core.Value):
        return tree
    if tree.kind() == "formula":
        text = tree.text()
        return Formula(text, ring.write(text, False), ring.variables, symbols)
    if tree.kind() == "series":
        return Series(tree)
    return Polynomial._wrap(tree, ring if tree.kind() == "invariant" else None, symbols)
