"""Checks the options that several functions take, and puts them as the extension wants them."""

from __future__ import annotations

import operator
import os
from typing import Any, Iterable, Mapping, Optional, Union

Limit = Union[float, str]
Names = Union[str, Iterable[str], None]
Path = Union[str, bytes, "os.PathLike[str]"]


def error_options(error: Limit, absolute: bool) -> dict[str, Any]:
    if isinstance(error, str) and "value" in error:
        raise ValueError("A limit that follows the value must be given for each array, in `errors`.")
    if isinstance(error, str) and error.strip().endswith("%"):
        if absolute:
            raise ValueError("A percentage cannot be absolute.")
        return {"error": float(error.strip()[:-1]) / 100, "absolute": False}
    return {"error": float(error), "absolute": bool(absolute)}


def limit_texts(errors: Optional[Mapping[str, Limit]]) -> dict[str, str]:
    if errors is not None and not isinstance(errors, Mapping):
        raise TypeError("`errors` maps the names of arrays to limits. One limit for all is `error`.")
    return {name: limit if isinstance(limit, str) else repr(float(limit)) for name, limit in (errors or {}).items()}


def region_options(regions: Union[str, bool]) -> dict[str, Any]:
    return {"regions": regions if isinstance(regions, str) else "", "detect_regions": bool(regions)}


def names_of(names: Names) -> Optional[list[str]]:
    return None if names is None else [names] if isinstance(names, str) else list(names)


def count_of(given: Any, keyword: str, unit: str) -> int:
    """The extension takes 0 for none. A float such as 1e6 is taken if it is whole."""
    if given is None:
        return 0
    count = int(given) if isinstance(given, float) and given.is_integer() else operator.index(given)
    if not 0 < count < 2**63:
        raise ValueError(f"`{keyword}` must be a positive number of {unit}, not {given}.")
    return count


def cell_count_of(cells: Any) -> int:
    return count_of(cells, "cells", "tetrahedra")


def path_of(path: Path) -> str:
    """An absolute path stays right if the working folder changes."""
    text = os.fsdecode(path)
    if "\0" in text:
        raise ValueError("A path cannot have a null character.")
    return os.path.join(os.getcwd(), text)
