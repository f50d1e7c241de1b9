"""Simplification to a size or to an error."""

from __future__ import annotations

from typing import Any, Mapping, Optional, Union

from . import _native, _options
from ._calls import Progress, listening
from ._convert import as_mesh, like
from ._options import Limit, Names
from ._transfer import dictionary_of, mesh_of


def simplify(
    mesh: Any, *, cells: Optional[int] = None, reduction: Optional[float] = None, error: Optional[Limit] = None,
    errors: Optional[Mapping[str, Limit]] = None, absolute: bool = False, arrays: Names = None,
    cell_values: str = "constant", distance: float = 0, volume_change: float = 0.001,
    regions: Union[str, bool] = True, keep_patches: bool = True, progress: Progress = None,
) -> Any:
    """Splits a volume into tetrahedra, and collapses edges until it has a size or an error.

    Args:
        mesh: A Mesh, or a VTK, PyVista or meshio object, with or without blocks.
        cells: The number of tetrahedra to keep.
        reduction: The fraction of the tetrahedra to remove. With no target at all, it is 0.9.
        error: A limit on every array's error that is proven, as a fraction of its range, or like "1%".
        errors: Limits by array: 0.5 in its own units, "1%" of its range, or "5% of value". Without `error`,
            the other arrays have no limit.
        absolute: Whether `error` is in the arrays' own units.
        arrays: The arrays that steer the work, or that `error` applies to. By default, all but the labels.
        cell_values: "linear" takes cell arrays as samples at the centres, and returns them as point arrays.
            That needs far fewer cells than keeping their steps.
        distance: With a limit, how far the boundary may move, as a fraction of the bounding box's diagonal.
        volume_change: With a size, the fraction of its volume that the domain may gain or lose.
        regions: The cell array whose interfaces are kept. True looks for a name such as "material".
        keep_patches: Whether surface blocks on the boundary are simplified with it.
        progress: Is called with a rising fraction. An exception from it cancels the work.

    Returns:
        An object of the library that `mesh` is from, with the same blocks and arrays. Its field data has
        RMSError_<array> and MaximumError_<array>, and with a limit ErrorBound_<array>.

    Raises:
        Error: If the mesh is inconsistent or has no volume, or an option does not fit it.
    """
    has_limit = error is not None or errors is not None
    if (cells is not None) + (reduction is not None) + has_limit > 1:
        raise ValueError("Give only one of `cells`, `reduction`, and limits on the error.")
    if (distance or absolute) and not has_limit:
        raise ValueError("`distance` and `absolute` go with `error` or `errors`.")
    if cell_values not in ("constant", "linear"):
        raise ValueError(f'`cell_values` is "constant" or "linear", not {cell_values!r}.')
    names, limits = _options.names_of(arrays) or [], _options.limit_texts(errors)
    if has_limit and error is None:
        if not limits or not set(names) <= set(limits):
            raise ValueError("Without `error`, `errors` must have a limit for each array that is to be bounded.")
        names = list(limits)
    if has_limit:
        target = {**_options.error_options(error or 0, absolute), "errors": limits, "distance": float(distance)}
    else:
        target = {"cells": _options.cell_count_of(cells), "reduction": 0.9 if reduction is None else float(reduction),
                  "volume_change": float(volume_change)}
    with listening(progress) as listener:
        result = _native.simplify(listener, dictionary_of(as_mesh(mesh)), arrays=names, linear=cell_values == "linear",
                                  keep_patches=bool(keep_patches), **_options.region_options(regions), **target)
    return like(mesh, mesh_of(result))
