"""Uses every proxy of release 0.1.0. It writes its inputs and its results to the current folder."""

import struct
from pathlib import Path

from paraview.simple import *  # noqa: F403

# flake8: noqa: F405

Path("tet.node").write_text("4 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n")
Path("tet.ele").write_text("1 4 0\n1 1 2 3 4\n")
Path("tet.mesh").write_text("MeshVersionFormatted 2\nDimension 3\nVertices 4\n0 0 0 1\n1 0 0 1\n0 1 0 2\n0 0 1 2\n"
                            "Triangles 1\n1 3 2 5\nTetrahedra 1\n1 2 3 4 9\nEnd\n")
Path("scan.nrrd").write_bytes(
    b"NRRD0004\ntype: float\ndimension: 4\nsizes: 6 2 2 2\nkinds: 3D-symmetric-matrix space space space\n"
    b"endian: little\nencoding: raw\n\n" + struct.pack("<6f", 3, 0, 0, 2, 0, 1) * 8)

tetgen = TetGenReader(registrationName="tetgen", FileName="tet.node")
medit = MeditReader(registrationName="medit", FileName="tet.mesh", BoundaryCells=0)
scan = DiffusionTensorReader(registrationName="scan", FileName="scan.nrrd", ComponentOrder="FSL")
mesh = SampleVolume(registrationName="mesh", NumberOfTetrahedra=4000)

hierarchy = BuildHierarchy(registrationName="hierarchy", Input=mesh, Arrays=["Temperature"], Model="Half-Edge",
                           TetrahedraPerSegment=1000, MemoryLimit=500)
cut = AdaptMesh(registrationName="cut", Input=hierarchy, Array=["POINTS", "Temperature"], MaximumError=100,
                ErrorUnits="Absolute", MaximumTetrahedra=5000, Region=[-9, 9, -9, 9, -9, 9], Isovalues=[])
small = SimplifyVolume(registrationName="small", Input=mesh, Arrays=["Temperature", "Velocity"], TargetReduction=0.5,
                       Placement="Endpoint", Order="Global Queue", PreventSelfIntersection=0, FeatureAngle=40,
                       BoundaryWeight=2, FeatureWeight=2, DistributionWeight=2, MemoryLimit=500)
bounded = SimplifyVolumeBounded(registrationName="bounded", Input=mesh, Arrays=["Temperature"], MaximumError=40,
                                ErrorUnits="Absolute", MaximumDistance=0.01, TargetReduction=0.9, Strategy="Sweep",
                                Collapse="Tetrahedron", Levels=[])
sampled = SimplifyVolumeSampled(registrationName="sampled", Input=mesh, Arrays=["Temperature"], TargetReduction=0.5,
                                FieldError=0.2, SpaceError=0.1, BoundaryReduction=0.3, TimeLimit=100)
sphere = Sphere(registrationName="sphere", ThetaResolution=30)
surface = SimplifySurface(registrationName="surface", Input=sphere, TargetReduction=0.4, MaximumDistance=0.1,
                          Metric="Quadric", PreventSelfIntersection=0, CloseTunnels=0)
image = Wavelet(registrationName="image", WholeExtent=[0, 9, 0, 9, 0, 0])
planar = SimplifyPlanarField(registrationName="planar", Input=image, Arrays=["RTData"], MaximumError=10,
                             ErrorUnits="Absolute", Elevate=1)
comparison = CompareMeshes(registrationName="comparison", Input=mesh, Approximation=small, Arrays=["Temperature"],
                           Isovalues=[400])
segments = SegmentVolume(registrationName="segments", Input=mesh, TetrahedraPerSegment=500)
points = PointIsosurfaces(registrationName="points", Input=mesh, Array=["POINTS", "Velocity"], NumberOfIsovalues=3,
                          NumberOfPoints=321, Seed=3)
lines = DenseStreamlines(registrationName="lines", Input=mesh, Vectors=["POINTS", "Velocity"], GridResolution=5,
                         SeedCriticalPoints=0, StepLength=0.4, MaximumLength=2)
ghosts = GhostStreamlines(registrationName="ghosts", Input=lines, SelectionBox=[0, 1, 0, 1, 0, 0.1])
smooth = SmoothTensors(registrationName="smooth", Input=mesh, Tensors=["POINTS", "Diffusion"], Radius=0.1)
shapes = TensorAnisotropy(registrationName="shapes", Input=smooth, LinearThreshold=0.3, PlanarThreshold=0.2)
tubes = StreamTubes(registrationName="tubes", Input=mesh, PointSpacing=0.02, Separation=0.1, LinearThreshold=0.1,
                    CrossPlanarRegions=1, PlanarThreshold=0.2)
sheets = DiffusionSurfaces(registrationName="sheets", Input=mesh, PointSpacing=0.02, Separation=0.1,
                           PlanarThreshold=0.05, IntegrabilityLimit=0.5)

SaveData("mesh.tetlod", mesh, Arrays=["Temperature"], Model="Binary Segments", TetrahedraPerSegment=1000,
         MemoryLimit=500)
stored = TetlodReader(registrationName="stored", FileName=["mesh.tetlod"], Array=["POINTS", "Temperature"],
                      MaximumError=0.2, ErrorUnits="Fraction of Range", MaximumTetrahedra=5000)
extractor = CreateExtractor("Tetlod", mesh, registrationName="extractor")
extractor.Writer.FileName = "step_{timestep:02d}.tetlod"
extractor.Writer.Model = "Predictive"
SaveExtracts(ExtractsOutputDirectory="extracts")

view = CreateRenderView(ViewSize=[120, 90])
volume = Show(stored, view)
volume.SetRepresentationType("Multiresolution Volume")
ColorBy(volume, ("POINTS", "Temperature"))
volume.ErrorTolerance, volume.TetrahedronBudget, volume.InteractiveBudget, volume.CacheSize = 3, 9000, 2000, 64
volume.Silhouettes, volume.SilhouetteColor, volume.ShowPatches, volume.FreezeView = 1, [1, 0, 0], 1, 0
volume.ScalarOpacityUnitDistance = 0.2
dots = Show(points, view)
dots.SetRepresentationType("Lit Points")
dots.DepthThinning = 0.5
ribbons = Show(ghosts, view)
ribbons.SetRepresentationType("Ghosted Streamlines")
ribbons.GhostOpacity, ribbons.GhostColor = 0.1, [0, 1, 0]
ribbons.Halo, ribbons.HaloColor, ribbons.HaloWidth, ribbons.HaloSpeed = "Arrows", [0, 0, 1], 2, 1
Render(view)
