"""The command `info`."""

import itertools
from argparse import Namespace
from typing import Any, Iterator

from inputs import arrays_of, cell_count, has_original, open_coarse, read_at, times_of
from report import Report

MAX_READ_FOR_INFO = 1_000_000  # tetrahedra


def block_paths(data: Any, path: str = "") -> Iterator[str]:
    if not data.IsA("vtkDataObjectTree"):
        yield from [path] if path else []
        return
    children = data.NewTreeIterator()
    children.VisitOnlyLeavesOff()
    children.TraverseSubTreeOff()
    children.InitTraversal()
    for number in itertools.takewhile(lambda _: not children.IsDoneWithTraversal(), itertools.count()):
        name = children.HasCurrentMetaData() and children.GetCurrentMetaData().Get(data.NAME())
        yield from block_paths(children.GetCurrentDataObject(), f"{path}/{name or number}")
        children.GoToNextItem()


def print_bytes(reader: Any) -> None:
    pairs = list(reader.GetProperty("StoredBytes"))
    sizes = {name: int(size) for name, size in zip(pairs[::2], pairs[1::2])}
    print(f"\n{'Bytes':>14}  In all steps")
    for name, size in sizes.items():
        print(f"{size:14,}  {name or '(cells and points)'}")


def info(options: Namespace, report: Report) -> None:
    """Print a mesh's size, times, blocks and arrays, and for a .tetlod its bytes and its error at each size."""
    source = open_coarse(options.input)
    times = times_of(source, report)
    first = times[0] if times else 0
    read_at(source, first, report)
    curve = []
    if source.GetXMLName() == "TetlodReader":
        source.UpdatePropertyInformation()
        pairs = list(source.GetProperty("ErrorCurve"))
        curve = list(zip(pairs[::2], pairs[1::2]))
    cells = int(curve[-1][0]) if curve else cell_count(source)
    print(f"Cells: {cells:,}")
    if times:
        print("Times:", *(f"{time:.9g}" for time in times))
    if times[1:]:
        print("The sizes, ranges and errors are those of the first step.")
    if curve and cells <= MAX_READ_FOR_INFO:
        source.MaximumError = 0
        read_at(source, first, report)
    elif curve:
        print("The bounds, and the ranges of labels and ids, are those of the coarsest level.")
    print("Bounds:", *(f"{bound:.6g}" for bound in source.GetDataInformation().GetBounds()))
    for kind, array in arrays_of(source):
        ranges = (array.GetRange(component) for component in range(array.GetNumberOfComponents()))
        print(f"{kind[:-1].title()} array {array.Name}:", ", ".join(f"{low:.6g} to {high:.6g}" for low, high in ranges))
    is_stored = has_original(source)
    data = source.GetClientSideObject().GetOutputDataObject(0)
    for path in source.GetProperty("StoredBlocks") if is_stored else block_paths(data):
        print(f"Block {path}")
    if is_stored:
        print_bytes(source)
    if curve:
        print(f"\n{'Tetrahedra':>14}  Error, as a fraction of the range")
    for size, error in curve[:-1:max(1, len(curve) // 8)] + curve[-1:]:
        print(f"{size:14,.0f}  {error:.5f}")
