import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

import support as s


def compared(original, approximation, **properties):
    """The output, and the table's rows by measure."""
    proxy = simple.CompareMeshes(Input=original, Approximation=approximation, **properties)
    errors, table = s.output(proxy), proxy.GetClientSideObject().GetOutputDataObject(1)
    columns = [table.GetColumn(i) for i in range(table.GetNumberOfColumns())]
    rows = [{c.GetName(): c.GetValue(row) for c in columns} for row in range(table.GetNumberOfRows())]
    return errors, {row["Measure"]: row for row in rows}


def with_field(dataset, field):
    s.add(dataset.GetPointData(), "f", field(s.positions(dataset)))
    return s.source(dataset)


def square(side):
    grid = vtkImageData()
    grid.SetDimensions(side + 1, 1, side + 1)
    grid.SetSpacing(1 / side, 1, 1 / side)
    return grid


class KnownAnswers(s.Case):
    def test_a_tilted_field_in_a_volume_and_in_a_plane(self):
        for make in (s.image, square):
            original = with_field(make(10), lambda p: 2 * p[:, 0])
            errors, rows = compared(original, with_field(make(3), lambda p: 2.5 * p[:, 0]), Isovalues=[1, 7])
            np.testing.assert_allclose(
                s.values(errors.GetPointData(), "Error_f"), s.positions(errors)[:, 0] / 2, atol=1e-9
            )
            field, contour = rows["Field error"], rows["Isosurface distance"]
            np.testing.assert_allclose(
                [field["Largest"], field["Relative Largest"], field["RMS"], field["Mean"]],
                [0.5, 0.25, np.sqrt(0.35) / 2, 0.25], rtol=0.002,
            )
            self.assertEqual(s.figure(errors, "MeanError_f"), field["Mean"])
            np.testing.assert_allclose([contour[key] for key in ("Isovalue", "Largest", "RMS")], [1, 0.1, 0.1])
            self.assertAlmostEqual(rows["Surface distance"]["Largest"], 0)

    def test_the_distance_is_two_sided(self):
        cube, taller = s.image(4), s.image(4)
        taller.SetSpacing(0.25, 0.25, 0.5)
        errors, rows = compared(s.source(cube), s.source(taller))
        self.assertAlmostEqual(rows["Surface distance"]["Largest"], 1)
        self.assertAlmostEqual(s.figure(errors, "MaximumDistance"), 1 / np.sqrt(3))
        self.assertAlmostEqual(s.values(errors.GetPointData(), "Distance").max(), 0.5 / np.sqrt(3))

    def test_concentric_spheres(self):
        spheres = [simple.Sphere(Radius=radius, ThetaResolution=60, PhiResolution=60) for radius in (1, 1.25)]
        _, rows = compared(*spheres)
        np.testing.assert_allclose([rows["Surface distance"][key] for key in ("Largest", "Mean")], 0.25, rtol=0.005)

    def test_it_repeats_the_simplifiers_figures_for_cells_and_blocks(self):
        halves = s.image(8), s.image(8, (1, 0, 0))
        for half in halves:
            s.add(half.GetCellData(), "c", np.arange(512.0) // 64)
        original = s.source(s.blocks_of(*halves))
        simplified = simple.SimplifyVolume(Input=original)
        errors, _ = compared(original, simplified)
        self.assertEqual(errors.GetBlock(1).GetCellData().GetArray("Error_c").GetNumberOfTuples(), 5 * 512)
        # The simplifier counts the seam's points once, not once per block.
        for name in ("MaximumError_f", "RMSError_f", "RMSError_c"):
            np.testing.assert_allclose(s.figure(errors, name), s.figure(s.output(simplified), name), rtol=0.02)

    def test_a_mesh_with_a_jump_equals_itself(self):
        halves = s.image(4), s.image(4, (1, 0, 0))
        s.values(halves[1].GetPointData(), "f")[:] += 5
        mesh = s.source(s.blocks_of(*halves))
        self.assertLess(compared(mesh, mesh)[1]["Field error"]["Largest"], 1e-12)

    def test_a_seam_between_blocks_is_no_boundary(self):
        whole = s.image(4)
        whole.SetSpacing(0.5, 0.25, 0.25)
        _, rows = compared(s.source(s.blocks_of(s.image(3), s.image(3, (1, 0, 0)))), s.source(whole))
        self.assertAlmostEqual(rows["Surface distance"]["Largest"], 0)

    def test_integrals_and_the_volumes_of_regions(self):
        original, moved = s.image(4), s.image(2)
        s.add(original.GetCellData(), "material", np.int32(np.arange(64) % 4 < 1))
        s.add(moved.GetCellData(), "material", np.int32(np.arange(8) % 2 < 1))
        errors, rows = compared(with_field(original, lambda p: 2 * p[:, 0]), with_field(moved, lambda p: 3 * p[:, 1]),
                                Arrays=["f"])
        np.testing.assert_allclose([rows["Integral"][key] for key in ("Original", "Approximation", "Change",
                                                                      "Relative Change")],
                                   [1, 1.5, 0.5, 0.5])
        names = ("IntegralChange_f", "VolumeChange", "VolumeChange_material_0", "VolumeChange_material_1")
        np.testing.assert_allclose([s.figure(errors, name) for name in names], [0.5, 0, -1 / 3, 1], atol=1e-12)

    def test_lost_values_are_counted(self):
        compared(s.source(s.image(2)), with_field(s.image(2), lambda p: np.nan * p[:, 0]))
        self.assert_said("no finite 'f' at 27 places")

    def test_a_lost_isosurface_is_infinitely_far(self):
        _, rows = compared(s.source(s.image(4)), with_field(s.image(2), lambda p: 0 * p[:, 0]), Isovalues=[0.5])
        self.assertEqual(rows["Isosurface distance"]["Largest"], np.inf)

    def test_mismatches_are_refused_by_name(self):
        cube = s.source(s.image(2))
        compared(cube, simple.Sphere())
        self.assert_said("The approximation has no volume cells")
        compared(cube, simple.Wavelet(), Arrays=["f"])
        self.assert_said("The approximation has no point array named 'f'")
        compared(cube, s.source(s.blocks_of()))
        self.assert_said("The approximation is empty")


class AgainstTheJudge(s.Case):
    def test_a_curved_volume_with_vectors(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=20000)
        simplified = simple.SimplifyVolume(Input=sample)
        meshes = s.output(sample), s.output(simplified)
        _, rows = compared(sample, simplified, Arrays=["Velocity"])
        field, surface = s.judge.field_error(*meshes, "Velocity"), s.judge.surface_error(*map(s.judge.surface, meshes))
        np.testing.assert_allclose(
            [rows["Field error"][f"Relative {key}"] for key in ("Largest", "RMS", "Mean")],
            [field["vertex_max"], field["vertex_rms"], field["volume_mean"]], rtol=0.01,
        )
        np.testing.assert_allclose(
            [rows["Surface distance"][f"Relative {key}"] for key in ("Largest", "RMS")],
            [surface["hausdorff"], surface["rms"]], rtol=0.05,
        )


s.main()
