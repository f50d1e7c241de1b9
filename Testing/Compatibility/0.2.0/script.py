"""Uses what release 0.2.0 added. It writes its results to the current folder."""

from paraview.simple import *  # noqa: F403

# flake8: noqa: F405

mesh = SampleVolume(registrationName="mesh", NumberOfTetrahedra=4000)
cells = PointDatatoCellData(registrationName="cells", Input=mesh)
small = SimplifyVolume(registrationName="small", Input=cells, Arrays=["Temperature"], TargetNumberOfCells=2000,
                       CellValues="Linear", OneMeshForAllSteps=1, MaximumVolumeChange=0.01, DetectRegions=0,
                       KeepBoundaryPatches=0)
bounded = SimplifyVolumeBounded(registrationName="bounded", Input=mesh, Arrays=["Temperature"],
                                ArrayErrors=["Temperature", "40"])
stress = StreamTubes(registrationName="stress", Input=mesh, TensorKind="Stress", Eigenvector="Major",
                     PointSpacing=0.02, Separation=0.2)

SaveData("run.tetlod", mesh, WriteAllTimeSteps=1, MaximumError=0.01, ArrayErrors=["Temperature", "0.5"],
         TetrahedraPerSegment=1000, AlwaysRebuild=1)
original = TetlodReader(registrationName="original", FileName=["run.tetlod"], Output="Original Cells",
                        PointArrays=["Temperature"], UseStoredTimes=0)
stored = TetlodReader(registrationName="stored", FileName=["run.tetlod"], MaximumError=0.2, Tighten=0)
detail = ExtractDetail(registrationName="detail", Input=stored, Shape="Isosurface", Array=["POINTS", "Temperature"],
                       Isovalues=[450], MaximumError=20, ErrorUnits="Absolute")
extractor = CreateExtractor("Tetlod", mesh, registrationName="extractor")
extractor.Writer.FileName = "grown.tetlod"
extractor.Writer.Append, extractor.Writer.MaximumError = 1, 0.01
SaveExtracts(ExtractsOutputDirectory="extracts")

view = CreateRenderView(ViewSize=[120, 90])
volume = Show(stored, view)
ColorBy(volume, ("POINTS", "Temperature"))
volume.SetRepresentationType("Multiresolution Volume")
volume.Shade, volume.OpacityConvention, volume.Rasterizer = 1, "Logarithmic", "Processor"
volume.InteractiveFrameRate, volume.ClipFunction = 20, "Plane"
volume.ClipFunction.Normal = [0, 0, 1]
surface = Show(mesh, view)
surface.SetRepresentationType("Multiresolution Surface")
surface.ShowBoundary, surface.PixelTolerance = 0, 2
surface.IsosurfaceArray, surface.IsosurfaceLevels = "Temperature", [450, 600]
Render(view)
