"""Writing .tetlod files."""

from __future__ import annotations

import threading
import warnings
from typing import Any, Mapping, Optional, Union

from . import _native, _options
from ._calls import Error, Progress, ResultWarning, listening
from ._convert import as_mesh
from ._options import Limit, Names, Path
from ._transfer import dictionary_of


class Writer:
    """Writes the time steps of a run into one .tetlod file. A mesh that stays the same is stored once.

    Use it in a `with` block. If an exception leaves the block, the file stays as it was, but for the steps that
    were appended.

    Args:
        path: The file to write.
        error: The error that every array may have, as a fraction of its range in each step, or like "0.1%".
            0 is lossless. Coordinates, labels and ids always are.
        errors: Limits by array, which replace that: 0.5 in its own units, "1%" of its range, or "5% of value".
        absolute: Whether `error` is in the arrays' own units.
        append: Continues the file if there is one, and has each step safe on the disk once it is added.
            That suits a running solver. Otherwise the coarse levels suit all steps, rather than the first.
        arrays: The arrays that steer the coarse levels. By default, all but the labels. All are stored.
        regions: The cell array whose interfaces every cut keeps. True looks for a name such as "material".
        memory_limit: The bytes that building a hierarchy may take. A step that needs more is built on the disk,
            which makes the file much larger. By default, half of what the process may use.
        progress: Is called with a rising fraction while a hierarchy is built.
    """

    _writer: Optional[_native.Writer] = None

    def __init__(
        self, path: Path, *, error: Limit = 0, errors: Optional[Mapping[str, Limit]] = None, absolute: bool = False,
        append: bool = False, arrays: Names = None, regions: Union[str, bool] = True,
        memory_limit: Optional[int] = None, progress: Progress = None,
    ) -> None:
        self.path = _options.path_of(path)
        self._appends, self._progress, self._lock = append, progress, threading.Lock()
        with listening() as listener:
            self._writer = _native.Writer(
                listener, self.path, append=bool(append), arrays=_options.names_of(arrays) or [],
                errors=_options.limit_texts(errors),
                memory_limit=_options.count_of(memory_limit, "memory_limit", "bytes"),
                **_options.error_options(error, absolute), **_options.region_options(regions))

    def add(self, mesh: Any, time: Optional[float] = None) -> None:
        """Adds a step: a Mesh, or a VTK, PyVista or meshio object. Its arrays may be changed once this returns.

        The time is by default 1 after the last, or 0. The step replaces any that are not before it, with a Note.
        A mesh that is refused with an Error changes nothing.
        """
        with listening(self._progress) as listener, self._lock:
            if self._writer is None:
                raise Error("The writer is closed.")
            self._writer.add(listener, dictionary_of(as_mesh(mesh)), None if time is None else float(time))

    def close(self) -> None:
        """Finishes the file. Closing again does nothing."""
        with listening(self._progress) as listener, self._lock:
            writer, self._writer = self._writer, None
            if writer is not None:
                writer.close(listener)

    def __enter__(self) -> Writer:
        return self

    def __exit__(self, kind: Any, value: Any, traceback: Any) -> None:
        if kind is not None:
            self._writer = None
        self.close()

    def __del__(self) -> None:
        if self._writer is not None and not self._appends:
            warnings.warn(ResultWarning(f"'{self.path}' was not written, because its Writer was not closed."))
