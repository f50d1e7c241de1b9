"""How errors, warnings and progress come back from the C++ library."""

from __future__ import annotations

import re
import warnings
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable, Iterator, NoReturn, Optional

Progress = Optional[Callable[[float], object]]


class Error(RuntimeError):
    """Bad input, or a file that cannot be read or written. The message names the cause."""


class ResultWarning(UserWarning):
    """A result is not what was asked for, as when a target could not be reached."""


class Note(UserWarning):
    """Something was left out or replaced, as it had to be."""


# The library's messages name the properties of the ParaView plugin.
KEYWORDS = {
    "MaximumError": "error", "ArrayErrors": "errors", "MaximumDistance": "distance", "Arrays": "arrays",
    "TargetReduction": "reduction", "TargetNumberOfCells": "cells", "MaximumTetrahedra": "cells",
    "MaximumVolumeChange": "volume_change", "CellValues": "cell_values", "RegionArray": "regions",
}
PHRASES = {'"Linear"': '"linear"', 'ErrorUnits to "Absolute"': "`absolute`", '"Fraction of Range"': "relative limit"}
uses_keywords: ContextVar[bool] = ContextVar("uses_keywords", default=True)


def in_python_terms(text: str) -> str:
    """Names keywords in place of properties. What is in single quotes is the user's own text."""
    terms = {**{name: f"`{keyword}`" for name, keyword in KEYWORDS.items()}, **PHRASES}
    pattern = rf"(?<!\w)(?:'.*?'|{'|'.join(terms)})(?!\w)"
    return re.sub(pattern, lambda found: terms.get(found[0], found[0]), text) if uses_keywords.get() else text


class Listener:
    """Follows one call of the library."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress or (lambda fraction: None)
        self.messages: list[Warning] = []

    def warning(self, text: str) -> None:
        self.messages.append(ResultWarning(in_python_terms(text)))

    def note(self, text: str) -> None:
        self.messages.append(Note(in_python_terms(text)))

    def fail(self, text: str) -> NoReturn:
        raise Error(in_python_terms(text))


@contextmanager
def listening(progress: Progress = None) -> Iterator[Listener]:
    """Warnings wait for the end of the call, since a filter may turn them into exceptions."""
    listener = Listener(progress)
    yield listener
    for message in listener.messages:
        warnings.warn(message, stacklevel=4)  # That is the caller of the function with the `with`.
