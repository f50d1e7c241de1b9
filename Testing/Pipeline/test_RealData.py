"""Public meshes from TETRASCOPE_DATA through the simplifier, the hierarchy and the representation."""

import sys

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSet
from vtkmodules.vtkFiltersCore import vtkAppendFilter

import support as s

PATTERNS = (
    "tets/*.vt[ku]", "tets/*.mesh", "tets/*xyz.bin", "tets/*/*.case", "mixed/*.*", "mixed/*/*.vtu",
    "mixed/*/*.case", "mixed/*/*/*.foam", "flow/*.vt[ku]", "flow/*/*.pvtu", "grids/HeadMRVolume.mhd", "grids/*.vtk",
)


def opened(path):
    if path.name.endswith("xyz.bin"):
        return simple.PLOT3DReader(FileName=str(path), QFileName=[str(path).replace("xyz.bin", "q.bin")])
    return simple.OpenDataFile(str(path))


def joined(data):
    if isinstance(data, vtkDataSet):
        return data
    append, blocks = vtkAppendFilter(), data.NewIterator()
    while not blocks.IsDoneWithTraversal():
        if blocks.GetCurrentDataObject().GetMaxCellSize() == 4:  # Boundary patches are triangles.
            append.AddInputData(blocks.GetCurrentDataObject())
        blocks.GoToNextItem()
    append.Update()
    return append.GetOutput()


def euler_number(mesh):
    faces = s.skin(mesh)
    edges = np.unique(faces[:, [[0, 1], [1, 2], [0, 2]]].reshape(-1, 2), axis=0)
    return len(np.unique(faces)) - len(edges) + len(faces)


class RealData(s.Case):
    def assert_stands_for(self, result, original):
        self.assertLessEqual((s.volumes(result) <= 0).sum(), (s.volumes(original) <= 0).sum())
        self.assertAlmostEqual(s.volumes(result).sum() / s.volumes(original).sum(), 1, delta=0.01)
        self.assertEqual(euler_number(result), euler_number(original))

    def check(self, path):
        reader = opened(path)
        original = joined(s.output(simple.SegmentVolume(Input=reader)))
        result = joined(s.output(simple.SimplifyVolume(Input=reader, TargetReduction=0.5)))
        self.assert_stands_for(result, original)
        self.assertLess(result.GetNumberOfCells(), original.GetNumberOfCells())

        hierarchy = simple.BuildHierarchy(Input=reader)
        budget = original.GetNumberOfCells() // 2
        cut = s.output(simple.AdaptMesh(Input=hierarchy, MaximumTetrahedra=budget))
        self.assert_stands_for(cut, s.output(simple.AdaptMesh(Input=hierarchy, MaximumTetrahedra=10**9)))

        display = simple.Show(hierarchy, self.view)
        display.SetRepresentationType("Multiresolution Volume")
        if display.ColorArrayName[1]:  # a constant array would be transparent
            display.ScalarOpacityFunction.Points = [-1e30, 0.5, 0.5, 0, 1e30, 0.5, 0.5, 0]
        simple.ResetCamera(self.view)
        display.UpdatePropertyInformation()
        drawn = display.GetPropertyValue("TetrahedraDrawn")
        simple.Delete(display)
        self.assertGreater(drawn, 0)
        said = self.take_messages()
        self.assertNotRegex(said, "ERROR")
        if budget > 1000:
            self.assertNotRegex(said, "Stopped at|coarsest mesh")

    def test_every_file(self):
        paths = sorted(path for pattern in PATTERNS for path in s.DATA.glob(pattern))
        self.assertTrue(paths)
        self.view = simple.CreateRenderView(ViewSize=[100, 100])
        self.addCleanup(simple.Delete, self.view)
        for path in paths:
            with self.subTest(path.name):
                self.check(path)


if not s.DATA.is_dir():
    print(f"Skipped: there is no data in {s.DATA}. Set TETRASCOPE_DATA.")
    sys.exit(s.SKIPPED)
s.main()
