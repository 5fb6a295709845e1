"""Fractional viscoelasticity by finite elements. The manual's page is docs/python.md."""
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError, RunError

__all__ = ["Case", "InputError", "Results", "RunError", "RunWarning", "fit", "load"]

Changes = Mapping[str, object]
FileName = str | os.PathLike[str]

# The mesher and the resources are found from the programs' folder, in a build and in an installation alike.
for _above in Path(__file__).resolve().parents:
    if (_above / "bin" / "fracvisco-mesher").exists():
        _core.set_program_folder(os.fsencode(_above / "bin"))
        break


class RunWarning(UserWarning):
    """What the command line would print as a warning."""


def _warn(texts: Iterable[str], depth: int) -> None:
    for text in texts:
        warnings.warn(text.removeprefix("warning: ").removeprefix("--set: "), RunWarning, stacklevel=depth + 2)


def _toml(value: object) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(str(key))} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if not isinstance(value, (str, int, float)):
        raise TypeError(f"a case holds numbers, text, lists and dictionaries, but not {value!r}")
    return repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def _written(value: object) -> str:
    """Text goes as it would after --set."""
    return value if isinstance(value, str) else _toml(value)


def _assignments(changes: Changes | None) -> list[str]:
    return [f"{key}={_written(value)}" for key, value in (changes or {}).items()]


class Results:
    """One run. Each part is made when it is first read."""

    def __init__(self, solved: _core.Solved) -> None:
        self._solved = solved

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What --json prints."""
        return dict(json.loads(self._solved.summary()))

    @cached_property
    def columns(self) -> dict[str, NDArray[np.float64]]:
        """The columns of the CSV files, by their headings."""
        return {heading: rows[:, k] for headings, rows in self._solved.tables() for k, heading in enumerate(headings)}

    @property
    def times(self) -> NDArray[np.float64]:
        """Of a run in time: 0 and every step."""
        if "t" not in self.columns:
            raise AttributeError("a vibration has frequencies, and no times")
        return self.columns["t"]

    @property
    def frequencies(self) -> NDArray[np.float64]:
        """Of a response or of modes, in Hz."""
        if "frequency" not in self.columns:
            raise AttributeError("a run in time has times, and no frequencies")
        return self.columns["frequency"]

    @cached_property
    def points(self) -> NDArray[np.float64]:
        """Points by 3. Each material has its own copy of the nodes that it touches."""
        return self._solved.points()

    @cached_property
    def cells(self) -> NDArray[np.int32]:
        """The points of each cell in VTK's order, which starts with the corners."""
        return self._solved.cells()

    @cached_property
    def frames(self) -> NDArray[np.float64]:
        """The time, or the frequency, of each frame of a field."""
        return np.array(self._solved.frames())

    def field(self, name: str) -> NDArray[Any]:
        """Displacement, velocity, stress, strain or curl: frames by points by components. A vibration's is complex."""
        real = self._solved.field(name, False)
        return real if "t" in self.columns else real + 1j * self._solved.field(name, True)


class Case:
    """A case file as it was loaded. It keeps its mesh, matrices and basis between runs. Changes hold for one call."""

    def __init__(self, path: FileName, *, allow_scripts: bool = False) -> None:
        self._session = _core.Session(os.fsencode(path), allow_scripts)

    def _solve(self, analysis: _core.Analysis, changes: Changes | None, frames: int = 0, energy: bool = False) -> Results:
        solved = self._session.solve(analysis, _assignments(changes), max(frames, 0), energy)
        _warn(solved.warnings(), 2)
        return Results(solved)

    def run(self, changes: Changes | None = None, *, frames: int = 50, energy: bool = False) -> Results:
        """Solves in time. It keeps t = 0 and at most so many frames more; with 0, only the last."""
        return self._solve(_core.Analysis.time, changes, frames, energy)

    def harmonic(self, changes: Changes | None = None) -> Results:
        """Solves the steady response at each frequency."""
        return self._solve(_core.Analysis.frequency, changes)

    def modes(self, changes: Changes | None = None) -> Results:
        """Finds the damped modes."""
        return self._solve(_core.Analysis.modes, changes)

    def sweep(self, key: str, values: Iterable[object], changes: Changes | None = None, *, frames: int = 0) -> list[Results]:
        """Solves the case's own analysis for each value, as the command `sweep` does."""
        runs = self._session.sweep(key, [_written(value) for value in values], _assignments(changes), max(frames, 0))
        _warn((text for solved in runs for text in solved.warnings()), 1)
        return [Results(solved) for solved in runs]

    def calibrate(self, changes: Changes | None = None) -> dict[str, Any]:
        """Finds the case's unknowns from its measurements, and returns what --json prints."""
        found = dict(json.loads(self._session.calibrate(_assignments(changes))))
        _warn(found["warnings"], 1)
        return found


def load(path: FileName, *, allow_scripts: bool = False) -> Case:
    """Reads a case file. A .geo file can run any program, so it runs only with allow_scripts."""
    return Case(path, allow_scripts=allow_scripts)


def fit(*paths: FileName, **options: object) -> dict[str, Any]:
    """Fits a law to measurements, and returns what --json prints. The options are the flags of the command `fit`."""
    arguments = ["--json"]
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if isinstance(value, Mapping):
            arguments += [f"{flag}={key}={item}" for key, item in value.items()]
        elif isinstance(value, (list, tuple, np.ndarray)):
            arguments.append(f"{flag}={','.join(map(str, value))}")
        elif value is not None:
            arguments.append(f"{flag}={value}")
    files = [os.path.join(".", path) if os.fspath(path).startswith("-") else path for path in paths]
    output, notes = _core.fit([os.fsencode(word) for word in (*files, *arguments)])
    _warn((note for note in notes if note.startswith("warning: ")), 1)
    return dict(json.loads(output))
