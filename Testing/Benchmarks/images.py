"""The benchmarks of SimplifyPlanarField. Each function gives one table."""

from typing import Any

from paraview import simple

from measure import Row, alone, median_run
import cases
import peers


def reader_of(name: str) -> Any:
    path = str(cases.DATA / "images" / name)
    if name == "terrain":
        return cases.source(cases.terrain(400))
    return simple.PNGSeriesReader(FileNames=[path]) if name.endswith(".png") else simple.OpenDataFile(path)


def planar() -> list[Row]:
    """Triangulating images, as SimplifyPlanarField / vtkGreedyTerrainDecimation"""
    rows = []
    for name, errors in cases.inputs([("terrain", (0.01, 0.05))],
                                     [("SainteHelens.dem", (2, 10, 50)), ("fullhead15.png", (20, 100, 500))]):
        reader = reader_of(name)
        image = cases.fetch(reader)
        for error in errors:
            settings = {"MaximumError": error, "ErrorUnits": "Absolute"}
            proxy, taken = median_run(lambda: simple.SimplifyPlanarField(Input=reader, **settings), 3)
            surface, theirs = peers.decimate_terrain(image, error)
            ours, their_count = cases.fetch(proxy).GetNumberOfCells(), surface.GetNumberOfCells()
            rows.append({
                "Image": name,
                "Error": str(error),
                "Triangles": f"{ours:,} / {their_count:,} = {ours / their_count:.2f}",
                "Seconds": f"{taken:.2f} / {theirs:.2f}",
            })
    return rows


def growth() -> list[Row]:
    """SimplifyPlanarField at its default error on generated terrain, in a process of its own"""
    rows = []
    for side in (1024, 4096):
        used = alone([str(side)])
        rows.append({
            "Pixels": f"{side} x {side}",
            "Microseconds per pixel": f"{1e6 * used['seconds'] / side**2:.2f}",
            "Peak bytes per pixel": f"{used['bytes'] / side**2:.0f}",
        })
    return rows


BENCHMARKS = (planar, growth)
