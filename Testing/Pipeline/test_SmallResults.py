"""Limits in the user's terms, cell values as samples, and tight cuts."""

import numpy as np
from paraview import simple

import solver_meshes as m
import support as s


def finite_volumes(seed, side=12):
    """Graded hexahedra with a smooth cell array "p", and "k", which spans decades. Also returns their centres."""
    random = np.random.default_rng(seed)
    points, cells = m.numbered(m.lattice(side, side, side), random)
    points = m.graded(points, random)
    mesh, centres = m.hexahedra(points, cells), points[cells].mean(axis=1)
    s.add(mesh.GetCellData(), "p", s.waves(centres / 2))
    s.add(mesh.GetCellData(), "k", 10 ** (3 * centres[:, 0] - centres[:, 1]))
    return mesh, centres


def misses(mesh, centres, result, name):
    return np.abs(s.values_at(result, name, centres) - s.values(mesh.GetCellData(), name))


class LinearCellValues(s.Case):
    def test_the_errors_are_those_at_the_centres_and_beat_constant_values(self):
        mesh, centres = finite_volumes(0)
        s.add(mesh.GetPointData(), "p", np.zeros(mesh.GetNumberOfPoints()))
        s.add(mesh.GetCellData(), "cell_id", np.arange(len(centres)))
        settings = {"Input": s.source(mesh), "Arrays": ["p"], "TargetNumberOfCells": 400}
        result = s.output(simple.SimplifyVolume(CellValues="Linear", **settings))
        self.assert_fills_box(result)
        self.assertAlmostEqual(result.GetNumberOfCells(), 395, delta=5)
        for data, names in ((result.GetPointData(), {"p", "k"}), (result.GetCellData(), {"cell_id"})):
            self.assertEqual(set(map(data.GetArrayName, range(data.GetNumberOfArrays()))), names)
        found = misses(mesh, centres, result, "p")
        np.testing.assert_allclose([s.figure(result, "MaximumError_p"), s.figure(result, "RMSError_p")],
                                   [found.max(), np.sqrt(np.mean(found**2))], rtol=1e-4)
        mesh.GetPointData().RemoveArray("p")
        self.assertLess(s.figure(result, "RMSError_p"),
                        s.figure(s.output(simple.SimplifyVolume(**settings)), "RMSError_p") / 3)

    def test_a_dented_cell_earns_a_note_on_its_centre(self):
        outline = [(0, 0), (9, 0), (9, 1), (1, 1), (1, 9), (0, 9)]
        sides = [[i, (i + 1) % 6, (i + 1) % 6 + 6, i + 6] for i in range(6)]
        mesh = m.polyhedra([(x, y, z) for z in (0, 1) for x, y in outline], [[range(6)[::-1], range(6, 12), *sides]])
        s.add(mesh.GetCellData(), "p", [3.0])
        result = s.output(simple.SimplifyVolumeBounded(Input=s.source(mesh), CellValues="Linear"))
        np.testing.assert_allclose(s.values(result.GetPointData(), "p"), 3)
        self.assert_said("For 1 cells, .* taken at their centroids")

    def test_the_bound_holds_at_every_centre_even_of_noise(self):
        for seed, noise in ((1, 0), (2, 0.1)):
            mesh, centres = finite_volumes(seed, 8)
            s.values(mesh.GetCellData(), "p")[::37] += noise * np.random.default_rng(seed).normal(size=14)
            result = s.output(simple.SimplifyVolumeBounded(
                Input=s.source(mesh), CellValues="Linear", MaximumError=0.04, ErrorUnits="Absolute", Arrays=["p"]))
            self.assert_fills_box(result)
            self.assertTrue(0.03 < misses(mesh, centres, result, "p").max() <= s.figure(result, "ErrorBound_p") <= 0.04)

    def test_a_result_that_is_larger_than_its_input_comes_with_advice(self):
        mesh = s.source(finite_volumes(3, 6)[0])
        s.output(simple.SimplifyVolumeBounded(Input=mesh))
        self.assert_said("(?s)Warning.*more than the input's 216 cells.*\"Linear\"")
        s.output(simple.SimplifyVolume(Input=mesh, TargetReduction=0.5))
        self.assert_said("(?s)Warning.*more than the input's 216 cells.*TargetNumberOfCells")
        s.output(simple.SimplifyVolume(Input=mesh, TargetNumberOfCells=216))
        self.assertEqual(self.take_messages(), "")


class OwnLimits(s.Case):
    def test_each_array_keeps_its_own_limit_everywhere(self):
        grid = s.image(10)
        x, y, z = s.positions(grid).T
        s.add(grid.GetPointData(), "g", 100 * y * y)
        s.add(grid.GetPointData(), "k", 10 ** (2 * z))
        places = np.random.default_rng(0).random((3000, 3))
        for name, limit, allowed in (("g", "2", lambda v: 2), ("g", "3%", lambda v: 3),
                                     ("k", "30% of value", lambda v: 0.3 * v)):
            result = s.output(simple.SimplifyVolumeBounded(Input=s.source(grid), MaximumError=1,
                                                           ArrayErrors=[name, limit]))
            truth = s.values_at(s.tetrahedra(grid), name, places)
            self.assertTrue(0.3 < (np.abs(s.values_at(result, name, places) - truth) / allowed(truth)).max() <= 1,
                            limit)

    def test_a_limit_of_value_holds_at_the_centres(self):
        mesh, centres = finite_volumes(4, 10)
        result = s.output(simple.SimplifyVolumeBounded(
            Input=s.source(mesh), CellValues="Linear", MaximumError=1, ArrayErrors=["k", "25% of value"]))
        self.assertTrue(0.2 < (misses(mesh, centres, result, "k") / s.values(mesh.GetCellData(), "k")).max() <= 0.25)

    def test_a_planar_field_takes_them_too(self):
        flat = simple.Calculator(Input=simple.Wavelet(WholeExtent=[1, 40, 1, 40, 0, 0]), Function="RTData^3")
        result = s.output(simple.SimplifyPlanarField(Input=flat, MaximumError=1,
                                                     ArrayErrors=["Result", "20% of value"]))
        probed = s.output(simple.ResampleWithDataset(SourceDataArrays=s.source(result), DestinationMesh=flat))
        ratios = s.values(probed.GetPointData(), "Result") / s.values(s.output(flat).GetPointData(), "Result")
        self.assertTrue(0.15 < np.abs(ratios - 1).max() <= 0.2 + 1e-6)

    def test_bad_limits_are_refused_by_name(self):
        for limits, pattern in ((["h", "1"], "'h'"), (["f", "much"], "much"), (["f", "-1"], "'f'")):
            result = s.output(simple.SimplifyVolumeBounded(Input=s.source(s.image(2)), ArrayErrors=limits))
            self.assertEqual(result.GetNumberOfCells(), 0)
            self.assert_said(f"(?s)ERROR.*{pattern}")

    def test_a_number_of_cells_replaces_the_reduction(self):
        ball = simple.Sphere(ThetaResolution=30, PhiResolution=30)
        for simplifier, mesh, slack in ((simple.SimplifySurface, ball, 2),
                                        (simple.SimplifyVolumeSampled, s.source(s.image(12)), 90)):
            result = s.output(simplifier(Input=mesh, TargetReduction=0.1, TargetNumberOfCells=600))
            self.assertAlmostEqual(result.GetNumberOfCells(), 600, delta=slack)


class TightCuts(s.Case):
    def test_they_are_smaller_and_keep_the_limit_the_regions_and_the_other_arrays_bounds(self):
        grid = s.image(16)
        s.add(grid.GetPointData(), "g", s.positions(grid)[:, 0] ** 3)
        s.add(grid.GetCellData(), "material", np.int32(np.arange(16**3) % 16 < 4))
        hierarchy = simple.BuildHierarchy(Input=s.source(grid), Arrays=["f"], TetrahedraPerSegment=2000)
        places = np.random.default_rng(0).random((1500, 3))
        plain, tight = (s.output(simple.AdaptMesh(Input=hierarchy, MaximumError=0.05, ErrorUnits="Absolute",
                                                  Tighten=on))
                        for on in (0, 1))
        self.assertLess(tight.GetNumberOfCells(), 0.7 * plain.GetNumberOfCells())
        self.assert_fills_box(tight)
        self.assertLessEqual(s.figure(tight, "ErrorBound_f"), 0.05)
        self.assertAlmostEqual(s.volumes(tight) @ s.values(tight.GetCellData(), "material"), 0.25, delta=0.0025)
        for name in "fg":
            error = np.abs(s.values_at(tight, name, places) - s.values_at(s.tetrahedra(grid), name, places)).max()
            self.assertTrue(0.3 < error / s.figure(tight, f"ErrorBound_{name}") <= 1)
            self.assertEqual(tight.GetPointData().GetArray(name).GetRange(),
                             grid.GetPointData().GetArray(name).GetRange())


s.main()
