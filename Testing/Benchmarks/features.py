"""The benchmarks of point isosurfaces and streamlines. Each function gives one table."""

import itertools
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

from measure import Row, median_run, seconds
import cases
import judge
import peers


def output(proxy: Any) -> Any:
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def frame_seconds(proxy: Any, representation: str) -> float:
    view = simple.CreateRenderView(ViewSize=[800, 600])
    simple.Show(proxy, view).SetRepresentationType(representation)
    simple.ResetCamera(view)
    taken = float(peers.frame_seconds(view))
    simple.Delete(view)
    return taken


def point_isosurfaces() -> list[Row]:
    """PointIsosurfaces, with eight isovalues and 500,000 points, beside Contour"""
    rows = []
    for name, kind in cases.inputs([("blobs", "tetrahedra"), ("blobs", "voxels")],
                                   [("combustor", "tetrahedra"), ("head", "tetrahedra"), ("head", "voxels")]):
        load, array = cases.VOLUMES[name]
        source = cases.source(judge.tetrahedra(load()) if kind == "tetrahedra" else load())
        points, ours = median_run(lambda: simple.PointIsosurfaces(Input=source, Array=["POINTS", array]), 7)
        isovalues = np.unique(vtk_to_numpy(output(points).GetPointData().GetArray("Isovalue"))).tolist()
        _, theirs = median_run(lambda: simple.Contour(Input=source, ContourBy=array, Isosurfaces=isovalues), 3)
        rows.append({
            "Mesh": f"{name}, as {kind}",
            "Seconds": f"{ours:.3f}",
            "Contour's": f"{theirs:.3f}",
            "Speed-up": f"{theirs / ours:.1f}",
            "Frame": f"{frame_seconds(points, 'Lit Points'):.3f} s",
        })
    return rows


def flow(name: str) -> tuple[Any, str]:
    """A mesh, and the name of its vector array."""
    if name == "office":
        return cases.opened("flow/office.binary.vtk"), "vectors"
    return cases.VOLUMES[name][0](), "Velocity" if name == "duct" else "Momentum"


def seeds_of(lines: Any, count: int) -> Any:
    """An even sample, since Stream Tracer would take minutes for all."""
    places = vtk_to_numpy(lines.GetCellData().GetArray("SeedPosition"))
    seeds = vtkPolyData()
    seeds.SetPoints(vtkPoints())
    seeds.GetPoints().SetData(numpy_to_vtk(places[:: max(1, len(places) // count)].copy(), deep=True))
    return cases.source(seeds)


def total_length(lines: Any) -> float:
    points, cells = vtk_to_numpy(lines.GetPoints().GetData()), lines.GetLines()
    steps = np.linalg.norm(np.diff(points[vtk_to_numpy(cells.GetConnectivityArray())], axis=0), axis=1)
    return float(np.delete(steps, vtk_to_numpy(cells.GetOffsetsArray())[1:-1] - 1).sum())


def streamlines() -> list[Row]:
    """DenseStreamlines, seeding included, beside Stream Tracer from 500 of its seeds and without vorticity"""
    rows = []
    for name in cases.inputs(["duct"], ["combustor", "office"]):
        grid, array = flow(name)
        source, vectors = cases.source(judge.tetrahedra(grid)), ["POINTS", array]
        dense, ours = median_run(lambda: simple.DenseStreamlines(Input=source, Vectors=vectors), 7)
        lines = output(dense)
        longest = dense.MaximumLength * grid.GetLength()
        tracer = simple.StreamTracerWithCustomSource(Input=source, SeedSource=seeds_of(lines, 500))
        tracer.Vectors, tracer.MaximumStreamlineLength, tracer.ComputeVorticity = vectors, longest, 0
        theirs = seconds(tracer.UpdatePipeline)
        rate, their_rate = lines.GetNumberOfPoints() / ours, output(tracer).GetNumberOfPoints() / theirs
        rows.append({
            "Mesh": name,
            "Lines": f"{lines.GetNumberOfLines():,}",
            "Seconds": f"{ours:.3f}",
            "Points per second / Stream Tracer's": f"{rate:,.0f} / {their_rate:,.0f}",
            "Speed-up in points": f"{rate / their_rate:.0f}",
            "In length": f"{total_length(lines) / ours / (total_length(output(tracer)) / theirs):.0f}",
        })
    return rows


def ghosting() -> list[Row]:
    """Moving GhostStreamlines' box over dense streamlines, beside a frame at 800 x 600"""
    rows = []
    for name, resolution in itertools.product(cases.inputs(["duct"], ["combustor"]), (32, 80)):
        grid, array = flow(name)
        dense = simple.DenseStreamlines(Input=cases.source(grid), Vectors=["POINTS", array], GridResolution=resolution)
        ghosts = simple.GhostStreamlines(Input=dense)
        view = simple.CreateRenderView(ViewSize=[800, 600])
        simple.ColorBy(simple.Show(ghosts, view), ("POINTS", cases.VOLUMES[name][1]))
        simple.ResetCamera(view)
        step = grid.GetLength() / 200

        def move() -> None:
            ghosts.SelectionBox = np.add(ghosts.SelectionBox[:], [step, step, 0, 0, 0, 0]).tolist()
            view.Update()

        def frame() -> None:
            view.SMProxy.CaptureWindow(1).UnRegister(None)

        moving, after, still = np.median([[seconds(work) for work in (move, frame, frame)] for _ in range(9)], axis=0)
        rows.append({
            "Mesh": name,
            "Lines": f"{output(dense).GetNumberOfLines():,}",
            "Points": f"{output(dense).GetNumberOfPoints():,}",
            "Moving the box": f"{1e3 * moving:.1f} ms",
            "The frame after it": f"{1e3 * after:.0f} ms",
            "Any other frame": f"{1e3 * still:.0f} ms",
        })
        simple.Delete(view)
    return rows


BENCHMARKS = (point_isosurfaces, streamlines, ghosting)
