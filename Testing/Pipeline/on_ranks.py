"""Runs under pvbatch, on any number of ranks, and saves results for test_Cluster.py into the folder given."""

import sys
from pathlib import Path

from paraview import simple

import support as s

FOLDER = Path(sys.argv[1])


def save(name, proxy):
    """Rank by rank, with rank 0's figures."""
    simple.SaveData(str(FOLDER / f"{name}.pvtu"), simple.MergeBlocks(Input=proxy, MergePoints=0))
    figures = {array.Name: array.GetRange()[1] for array in proxy.FieldData}
    (FOLDER / f"{name}.txt").write_text(repr(figures))


def simplify(name, proxy, array):
    save(f"{name} simplified", simple.SimplifyVolume(Input=proxy, Arrays=[array]))
    bounded = simple.SimplifyVolumeBounded(Input=proxy, Arrays=[array], MaximumError=0.08, Strategy="Sweep")
    save(f"{name} bounded", bounded)


def new_view():
    return simple.CreateRenderView(ViewSize=[200, 150], OrientationAxesVisibility=0, UseFXAA=0)


def draw_as(name, representation, proxy, **looks):
    view = new_view()
    display = simple.Show(simple.RedistributeDataSet(Input=proxy), view)
    display.SetRepresentationType(representation)
    s.configure(display, looks)
    view.CameraPosition = [3, 2, 4]
    simple.ResetCamera(view)
    simple.SaveScreenshot(str(FOLDER / f"{name}.png"), view)
    simple.Delete(view)


def draw(name, proxy, turned, lines=None):
    view = new_view()
    display = simple.Show(proxy, view)
    simple.ColorBy(display, ("POINTS", "RTData"))
    display.SetRepresentationType("Multiresolution Volume")
    display.LookupTable.RescaleTransferFunction(40, 280)
    display.ScalarOpacityFunction.RescaleTransferFunction(40, 280)
    display.ErrorTolerance, display.ScalarOpacityUnitDistance, display.Silhouettes = 0, 6, 1
    if turned:
        display.Orientation, view.CameraParallelProjection = [20, 30, 0], 1
        simple.Show(simple.Sphere(Radius=5, Center=[8, 0, 0]), view)
    if lines:
        halos = simple.Show(lines, view)
        halos.Scale, halos.Orientation, halos.HaloWidth, halos.GhostOpacity = [25, 25, 25], [0, 40, 70], 3, 0.3
    simple.Render(view)
    for side in (-1, 1):
        view.CameraPosition, view.CameraFocalPoint = [40 * side, 25 * side, 50 * side], [0, 0, 0]
        view.CameraParallelScale = 20
        simple.SaveScreenshot(str(FOLDER / f"{name} {side}.png"), view)
    simple.Delete(view)


def draw_mixed(proxy, other):
    """Two volumes that overlap, a translucent sphere and translucent isosurfaces; and then a projection."""
    view = new_view()
    simple.Show(simple.Sphere(Radius=7, Center=[2, 0, 0], ThetaResolution=30), view, Opacity=0.4)
    displays = [simple.Show(source, view) for source in (proxy, other, simple.PassArrays(Input=proxy))]
    for display, kind in zip(displays, ("Volume", "Volume", "Surface")):
        simple.ColorBy(display, ("POINTS", "RTData"))
        display.SetRepresentationType(f"Multiresolution {kind}")
        display.ErrorTolerance, display.PixelTolerance, display.ScalarOpacityUnitDistance = 0, 0, 12
    s.renamed(displays[1], "Position", "Translation")[:] = [9, 7, -5]
    s.configure(displays[2],
                {"IsosurfaceArray": "RTData", "IsosurfaceLevels": [200], "Opacity": 0.3, "ClipFunction": "Plane"})
    displays[2].ClipFunction.Normal = [1, 1, 1]
    simple.Render(view)
    view.CameraPosition, view.CameraFocalPoint = [40, -25, 50], [0, 0, 0]
    simple.SaveScreenshot(str(FOLDER / "mixed.png"), view)
    simple.HideAll(view)
    simple.Show(proxy, view).BlendMode = "MaximumIntensity"
    simple.SaveScreenshot(str(FOLDER / "projection.png"), view)
    simple.Delete(view)


wavelet = simple.Wavelet(WholeExtent=[-10, 11, -10, 11, -10, 11])
simplify("image", wavelet, "RTData")
# Hexahedra, with ghosts; of four ranks, one has none.
corner = simple.Clip(Input=simple.Wavelet(WholeExtent=wavelet.WholeExtent), ClipType="Box", Crinkleclip=1)
corner.ClipType.Position, corner.ClipType.Length = [-20, -20, -20], [40, 19.5, 40]
side = simple.Clip(Input=wavelet, ClipType="Box", Crinkleclip=1)
side.ClipType.Position, side.ClipType.Length = [-20, -20, -20], [40, 40, 19.5]
ghosted = s.renamed(simple, "GhostCellsGenerator", "GhostCells")(Input=corner, BuildIfRequired=0)
simplify("ghosted", ghosted, "RTData")
simplify("blocks", simple.GroupDatasets(Input=[side]), "RTData")
if (s.DATA / "flow" / "blood_vessels").is_dir():
    vessels = simple.OpenDataFile(str(s.DATA / "flow" / "blood_vessels" / "T0000000500.pvtu"))
    simplify("vessels", vessels, "density")

save("sampled", simple.SimplifyVolumeSampled(Input=wavelet, TargetReduction=0.8))
save("sampled blocks", simple.SimplifyVolumeSampled(Input=simple.GroupDatasets(Input=[side]), TargetReduction=0.8))
terrain = simple.Wavelet(WholeExtent=[-40, 41, -40, 41, 0, 0], XFreq=20, YFreq=15)
save("planar", simple.SimplifyPlanarField(Input=terrain, MaximumError=0.02))
relief = simple.WarpByScalar(Input=terrain, ScaleFactor=0.1)
save("surface", simple.SimplifySurface(Input=relief))
save("surface blocks", simple.SimplifySurface(Input=simple.GroupDatasets(Input=[relief]), Metric="Quadric"))
save("compared", simple.CompareMeshes(Input=wavelet, Approximation=simple.SimplifyVolume(Input=wavelet)))

lines = simple.DenseStreamlines(Input=simple.SampleVolume(NumberOfTetrahedra=9000), GridResolution=6)
ghosts = simple.GhostStreamlines(Input=simple.RedistributeDataSet(Input=lines), SelectionBox=[0, 0.4, 0, 1, 0, 1])
selected = simple.Threshold(Input=ghosts, Scalars=["CELLS", "Selected"], LowerThreshold=1, UpperThreshold=1)
points = simple.PointIsosurfaces(Input=wavelet, NumberOfPoints=5000)
shear = simple.PythonCalculator(Input=wavelet, ArrayName="T", Expression="RTData[:, None] ** [1, 0.9, 0, -9, -9, -9]")
shapes = simple.TensorAnisotropy(Input=simple.SmoothTensors(Input=shear))
tubes, sheets = simple.StreamTubes(Input=shapes, Separation=0.1), simple.DiffusionSurfaces(Input=shapes, Separation=0.2)
features = {"lines": lines, "selected": selected, "points": points, "shapes": shapes, "tubes": tubes, "sheets": sheets}
for feature in features.values():
    feature.UpdatePipeline()
sizes = {name: feature.GetDataInformation().GetNumberOfCells() for name, feature in features.items()}
sizes["anisotropy"] = shapes.PointData["FA"].GetRange()[1]
(FOLDER / "features.txt").write_text(repr(sizes))

simple.SaveData(str(FOLDER / "mesh.tetlod"), wavelet, TetrahedraPerSegment=2000)
reader = simple.OpenDataFile(sys.argv[2] if len(sys.argv) > 2 else str(FOLDER / "mesh.tetlod"), MaximumError=0.2,
                             Tighten=0)
save("cut", reader)
save("adapted", simple.AdaptMesh(Input=simple.BuildHierarchy(Input=wavelet, Model="Half-Edge"), MaximumError=0.1))
draw_as("points", "Lit Points", points)
draw_as("lines", "Ghosted Streamlines", ghosts)
flattened = simple.Transform(Input=ghosts)
flattened.Transform.Scale = [1, 1, 0]
draw_as("flat lines", "Ghosted Streamlines", flattened, GhostOpacity=0.2, GhostColor=[1, 0, 0])
draw("plain", wavelet, False)
draw("lines in a volume", wavelet, False, ghosts)
draw("file", reader, True)
draw_mixed(wavelet, reader)

turned_source = simple.ProgrammableSource(OutputDataSetType="vtkImageData", ScriptRequestInformation="""
information = self.GetOutputInformation(0)
information.Set(self.GetExecutive().WHOLE_EXTENT(), 0, 11, 0, 11, 0, 11)
information.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
""", Script="""
import numpy
image = self.GetOutputDataObject(0)
image.SetExtent(self.GetUpdateExtent())
image.SetOrigin(0, 5412345.678, 0)
image.SetDirectionMatrix([-1, 0, 0, 0, -1, 0, 0, 0, 1])
places = numpy.array([image.GetPoint(i) for i in range(image.GetNumberOfPoints())])
output.PointData.append(numpy.linalg.norm(places - [-5.5, 5412340.178, 5.5], axis=1), "f")
""")
ball = simple.PointIsosurfaces(Input=turned_source, Isovalues=[4])
ball.UpdatePipeline()
(FOLDER / "ball.txt").write_text(repr(ball.GetDataInformation().GetBounds()))

# Each rank holds one block, and knows nothing of the others' partitions.
own_blocks = simple.ProgrammableSource(OutputDataSetType="vtkPartitionedDataSetCollection", Script="""
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
part = vtkRTAnalyticSource()
part.SetWholeExtent(0, 32, 0, 8, 0, 8)
part.UpdateExtent([8 * rank, 8 * rank + 8, 0, 8, 0, 8])
self.GetOutputDataObject(0).SetNumberOfPartitionedDataSets(4)
self.GetOutputDataObject(0).SetPartition(rank, 0, part.GetOutput())
""", ScriptRequestInformation="self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)")
first_block = s.output(simple.SimplifyVolume(Input=own_blocks)).GetPartition(0, 0)
(FOLDER / "first block.txt").write_text(repr(first_block.GetBounds()))

with s.messages() as said_so_far:
    broken = simple.ProgrammableFilter(Input=simple.Tetrahedralize(Input=wavelet), Script="""
output.DeepCopy(inputs[0].VTKObject)
output.Points[output.Points[:, 2] > 10] = float("inf")
""")
    failed = simple.SimplifyVolume(Input=broken)
    failed.UpdatePipeline()
    (FOLDER / "failure.txt").write_text(f"{failed.GetDataInformation().GetNumberOfCells()} {said_so_far()}")

    cancelled = simple.SimplifyVolume(Input=wavelet)
    algorithm = cancelled.GetClientSideObject()
    algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
    cancelled.UpdatePipeline()
    (FOLDER / "cancelled.txt").write_text(str(cancelled.GetDataInformation().GetNumberOfCells()))
