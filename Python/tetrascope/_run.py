"""Reading .tetlod files."""

from __future__ import annotations

import os
from typing import Any, Optional

from . import _native, _options
from ._calls import Error, Progress, listening
from ._mesh import KINDS, Mesh
from ._options import Limit, Names, Path
from ._transfer import mesh_of

# A time may have been printed with six digits, or stored as a float.
TIME_TOLERANCE = 1e-5


class Run:
    """An open .tetlod file, which reads only what it is asked for. Threads may share it.

    Its functions take a step by its `time` or by its number, `step`, which may count from the end. With neither,
    they take the first. `arrays` names the point and cell arrays to read; by default all are read.

    Attributes:
        times: The time of each step, ascending.
    """

    def __init__(self, path: Path) -> None:
        self.path = _options.path_of(path)
        os.stat(self.path)  # This raises Python's own errors, such as FileNotFoundError.
        with listening() as listener:
            self._open: Optional[_native.Reader] = _native.Reader(listener, self.path)
        self.times = self._reader.times()

    @property
    def _reader(self) -> _native.Reader:
        if self._open is None:
            raise Error("The file is closed.")
        return self._open

    def _step_of(self, time: Optional[float], step: Optional[int]) -> int:
        if time is not None and step is not None:
            raise ValueError("Give either `time` or `step`.")
        if time is None:
            if not -len(self) <= (step or 0) < len(self):
                raise IndexError(f"There is no step {step}: the file has {len(self)}.")
            return range(len(self))[step or 0]
        misses = [abs(own - time) for own in self.times]
        nearest = misses.index(min(misses))
        gap = min((abs(own - self.times[nearest]) for own in self.times if own != self.times[nearest]), default=None)
        # A miss must also be small beside the time between steps, which matters for times such as dates.
        allowed = TIME_TOLERANCE * max(abs(self.times[nearest]), gap or 0)
        if not misses[nearest] <= (min(allowed, gap / 10) if gap else allowed):
            raise ValueError(f"No step has the time {time}. The nearest is {self.times[nearest]}.")
        return nearest

    @property
    def point_arrays(self) -> list[str]:
        """The names of the point arrays of the first and the last step."""
        with listening() as listener:
            return self._reader.array_names(listener, False)

    @property
    def cell_arrays(self) -> list[str]:
        """The names of the cell arrays of the first and the last step."""
        with listening() as listener:
            return self._reader.array_names(listener, True)

    def original_kind(self, time: Optional[float] = None, *, step: Optional[int] = None) -> Optional[str]:
        """The Mesh.kind of a step's original, or None if only a hierarchy was written, as by release 0.1."""
        with listening() as listener:
            kind = self._reader.original_kind(listener, self._step_of(time, step))
        return None if kind is None else KINDS[kind]

    def original(self, time: Optional[float] = None, *, step: Optional[int] = None, arrays: Names = None) -> Mesh:
        """A step's dataset as it was written, with its own cells and blocks.

        Arrays that were stored with loss have `error_bounds`. If the dataset was written in pieces, as by several
        MPI ranks, those are the blocks of a group.
        """
        with listening() as listener:
            return mesh_of(self._reader.original(listener, self._step_of(time, step), arrays=_options.names_of(arrays)))

    def cut(
        self, error: Limit = 0, *, cells: Optional[int] = None, time: Optional[float] = None,
        step: Optional[int] = None, absolute: bool = False, arrays: Names = None, bounded: Names = None,
        tighten: bool = True, progress: Progress = None,
    ) -> Mesh:
        """A conforming mesh of tetrahedra for a step's whole domain, with its `error_bounds` and `rms_errors`.

        Args:
            error: The limit on the proven bounds, as a fraction of each array's range, or like "1%". 0 asks for
                the finest mesh.
            cells: A budget of tetrahedra, which wins over the limit.
            absolute: Whether `error` is in the arrays' own units.
            bounded: The arrays that the limit applies to. By default, those read that steered the hierarchy.
            tighten: Spends what the cut leaves of the limit on further collapses, which takes longer.
            progress: Is called with a rising fraction. An exception from it cancels the work.
        """
        with listening(progress) as listener:
            return mesh_of(self._reader.cut(
                listener, self._step_of(time, step), cells=_options.cell_count_of(cells), tighten=bool(tighten),
                arrays=_options.names_of(arrays), bounded=_options.names_of(bounded) or [],
                **_options.error_options(error, absolute)))

    def close(self) -> None:
        """Frees the file, and what was kept from it. The meshes that were read stay valid."""
        self._open = None

    def __len__(self) -> int:
        return len(self.times)

    def __enter__(self) -> Run:
        return self

    def __exit__(self, kind: Any, value: Any, traceback: Any) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<tetrascope.Run {self.path!r}, {len(self)} steps from {self.times[0]:g} to {self.times[-1]:g}>"


def open(path: Path) -> Run:
    """Opens a .tetlod file of any version. If its last steps are damaged, this warns, and offers the others."""
    return Run(path)
