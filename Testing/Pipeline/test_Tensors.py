"""The four tensor filters on generated fields, in every kind of dataset."""

import runpy
import sys
from unittest import mock

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkImagingCore import vtkExtractVOI

import support as s
import tensor_support as t

MIRRORED = t.rotation((1, 2, 3), 30) * [-1, 1, 1]
FILTERS = (simple.TensorAnisotropy, simple.SmoothTensors, simple.StreamTubes, simple.DiffusionSurfaces)


def shells(p):
    return t.spheroids(p, 0.2, 1)


def rings(p):
    return t.spheroids(np.cross([0, 0, 1], p), 1, 0.2)


def slope(p):
    return 5 * np.eye(3) + np.tensordot(p, t.random_tensors(3), 1) / 10


def halves(image):
    side = image.GetDimensions()[0] - 1
    parts = [vtkExtractVOI(), vtkExtractVOI()]
    for part, ends in zip(parts, ((0, side // 2), (side // 2, side))):
        part.SetInputData(image)
        part.SetVOI(*ends, 0, side, 0, side)
        part.Update()
    return s.blocks_of(*(part.GetOutput() for part in parts))


def run(make, dataset, **properties):
    return s.output(make(Input=s.source(dataset), **properties))


def pressed_cylinder():
    """A thick wall from radius 1 to 2 with Lame's stresses, which are all negative under an outer pressure."""
    cube = s.tetrahedra(s.image(14))
    unit = s.positions(cube)
    radius, angle = 1 + unit[:, 0], 1.5 * unit[:, 1]
    outward = np.c_[np.cos(angle), np.sin(angle), 0 * angle]
    wall = s.grid_of(radius[:, None] * outward + unit * [0, 0, 1], [(10, cell) for cell in s.corners(cube)])
    across = np.einsum("ni,nj->nij", outward, outward)
    around = np.diag([1, 1, 0]) - across
    s.add(wall.GetPointData(), "Tensors", t.packed((around - across) / radius[:, None, None] ** 2 - 3 * np.eye(3)))
    return wall


class Stress(s.Case):
    def test_trajectories_in_a_cylinder_are_circles_axes_and_radii(self):
        for eigenvector, varying in (("Major", 1), ("Medium", 2), ("Minor", 0)):
            tubes = run(simple.StreamTubes, pressed_cylinder(), TensorKind="Stress", Eigenvector=eigenvector)
            p, ids = s.positions(tubes), s.values(tubes.GetPointData(), "TubeId")
            cylindrical = np.c_[np.hypot(p[:, 0], p[:, 1]), np.arctan2(p[:, 1], p[:, 0]), p[:, 2]]
            spans = np.array([np.ptp(cylindrical[ids == number], axis=0) for number in np.unique(ids)])
            self.assertGreater(len(spans), 50)
            self.assertGreater(np.median(spans[:, varying]), 0.9)
            self.assertLess(np.delete(spans, varying, axis=1).max(), 0.01)

    def test_its_shapes_are_those_of_the_magnitudes(self):
        image = t.cube(3, lambda p: np.tile(np.diag([1.0, -2, -7]), (len(p), 1, 1)))
        shapes = run(simple.TensorAnisotropy, image, TensorKind="Stress").GetPointData()
        for name, expected in (("Linear", 0.5), ("Planar", 0.2), ("Spherical", 0.3), ("TensorClass", 1)):
            np.testing.assert_allclose(s.values(shapes, name), expected, rtol=1e-5)

    def test_as_diffusion_it_earns_a_hint(self):
        self.assertEqual(run(simple.StreamTubes, pressed_cylinder()).GetNumberOfCells(), 0)
        self.assert_said('or TensorKind "Stress"')


class Anisotropy(s.Case):
    def test_it_agrees_with_numpy(self):
        tensors = t.random_tensors(125)
        (minor, medium, major), vectors = np.linalg.eigh(tensors)[0].T, np.linalg.eigh(tensors)[1]
        trace, size = major + medium + minor, np.linalg.norm(tensors, axis=(1, 2))
        linear, planar = (major - medium) / trace, 2 * (medium - minor) / trace
        deviation = np.linalg.norm(tensors - trace[:, None, None] / 3 * np.eye(3), axis=(1, 2))
        image = t.cube(5, lambda p: tensors, MIRRORED)
        skew = np.cross(np.eye(3), [1, 2, 3])
        for name, scale in (("tiny", 1e-200), ("huge", 1e200)):
            s.add(image.GetPointData(), name, scale * (tensors + skew).reshape(-1, 9))
        for name, scale in (("Tensors", 1), ("tiny", 1e-200), ("huge", 1e200)):
            result = run(simple.TensorAnisotropy, image, Tensors=["POINTS", name])
            np.testing.assert_array_equal(s.positions(result), s.positions(image))
            expected = {
                "Linear": linear, "Planar": planar, "Spherical": 3 * minor / trace, "FA": 1.5**0.5 * deviation / size,
                "Eigenvalues": scale * np.column_stack([major, medium, minor]),
                "TensorClass": np.where(np.maximum(linear, planar) < 0.15, 3, np.where(linear > planar, 1, 2)),
            }
            for array, numbers in expected.items():
                np.testing.assert_allclose(s.values(result.GetPointData(), array), numbers, rtol=1e-8)
            for array, column in (("MajorEigenvector", 2), ("MinorEigenvector", 0)):
                self.assertLess(t.degrees_between(s.values(result.GetPointData(), array), vectors[..., column]).max(),
                                1e-6)
        self.assertEqual(image.GetPointData().GetNumberOfArrays(), 3)

    def test_undefined_tensors_are_counted_and_never_nan(self):
        diagonals = [(0, 0, 0), (1, 1, -1), (-1, -2, -3), (1, 0, -1), (np.nan, 1, 1), (np.inf, 1, 1), (1, 0, 0),
                     (2, 2, 2)]
        image = s.image(2)
        s.add(image.GetCellData(), "stress", np.column_stack([diagonals, np.zeros((8, 3))]))
        result = run(simple.TensorAnisotropy, s.blocks_of(image, s.image(1)))
        arrays = result.GetBlock(0).GetCellData()
        self.assertEqual(list(s.values(arrays, "TensorClass")), [0] * 6 + [1, 3])
        for i in range(1, arrays.GetNumberOfArrays()):
            self.assertTrue(np.isfinite(s.values(arrays, i)).all())
        self.assertEqual(s.figure(result, "UndefinedTensors"), 6)
        self.assert_said("passed over 1 blocks(.|\n)*3 are zero or not finite, and 3 have a negative eigenvalue")
        self.assertEqual((image.GetCellData().GetNumberOfArrays(), image.GetFieldData().GetNumberOfArrays()), (1, 0))


class Smoothing(s.Case):
    def test_linear_fields_stay_as_they_are(self):
        image = t.cube(9, slope, MIRRORED)
        cut = s.output(simple.Slice(Input=s.source(s.tetrahedra(image))))
        cells = s.output(simple.PointDatatoCellData(Input=s.source(image)))
        for dataset, kind in ((image, 0), (s.tetrahedra(image), 0), (cut, 0), (cells, 1)):
            result = run(simple.SmoothTensors, dataset)
            self.assertEqual(result.GetClassName(), dataset.GetClassName())
            np.testing.assert_allclose(*(t.matrices_of(d.GetAttributes(kind)) for d in (result, dataset)), atol=1e-5)

    def test_it_is_the_weighted_least_squares_fit(self):
        image = t.cube(6, slope, MIRRORED)
        noisy = np.random.default_rng(2).normal(size=(216, 9))
        noisy[::7], noisy[5, 2] = 0, np.nan
        s.add(image.GetPointData(), "noisy", noisy)
        result = s.values(run(simple.SmoothTensors, image, Tensors=["POINTS", "noisy"], Radius=0.3).GetPointData(),
                          "noisy")
        p, measured = s.positions(image), np.isfinite(noisy).all(axis=1) & noisy.any(axis=1)
        np.testing.assert_array_equal(result[~measured], noisy[~measured])
        for i in np.flatnonzero(measured):
            offsets = (p[measured] - p[i]) / (0.3 * np.linalg.norm(np.ptp(p, axis=0)))
            roots = np.maximum(1 - (offsets**2).sum(axis=1, keepdims=True), 0)
            fit = np.linalg.lstsq(np.column_stack([roots, roots * offsets]), roots * noisy[measured], rcond=None)[0]
            np.testing.assert_allclose(result[i], fit[0], atol=1e-9)

    def test_noise_falls_and_seams_stay_closed(self):
        noise = (t.random_tensors(13**3) - 3.1 * np.eye(3)) / 10
        left, right = (run(simple.SmoothTensors,
                           halves(t.cube(13, lambda p: slope(p) + noise))).GetBlock(i) for i in (0, 1))
        self.assertLess((t.matrices_of(left.GetPointData()) - slope(s.positions(left))).std(), 0.35 * noise.std())
        np.testing.assert_array_equal(t.matrices_of(left.GetPointData())[6::7],
                                      t.matrices_of(right.GetPointData())[::7])


class Tracing(s.Case):
    @staticmethod
    def kinds(field):
        """The same field in several datasets, each with its scale and centre."""
        image, far = t.cube(25, field), np.array([1e3, -2e3, 3e3])
        yield t.cube(25, field, MIRRORED), 1, 0
        yield t.cube(25, lambda p: 1e-9 * field(p), scale=1e-3, centre=far), 1e-3, far
        yield t.cube(25, field, scale=1e16), 1e16, 0
        yield s.tetrahedra(image), 1, 0
        yield halves(image), 1, 0
        yield s.output(simple.PointDatatoCellData(Input=s.source(image))), 1, 0

    def test_a_sphere_closes_in_any_dataset(self):
        for number, (dataset, scale, centre) in enumerate(self.kinds(shells)):
            with self.subTest(number):
                seed = centre + scale * np.array([0.48, 0, 0.64])
                proxy = simple.DiffusionSurfaces(Input=s.source(dataset), Seeds=list(seed))
                sphere, points = s.output(proxy), proxy.GetClientSideObject().GetOutputDataObject(1)
                p = (s.positions(sphere) - centre) / scale
                self.assertEqual((t.euler_number(sphere), t.manifold_faults(sphere)), (2, (0, 0, 0)))
                np.testing.assert_allclose(np.linalg.norm(p, axis=1), 0.8, rtol=0.005)
                self.assertLess(t.degrees_between(s.values(points.GetPointData(), "Normals"), p).max(), 1)
                np.testing.assert_allclose(s.values(points.GetPointData(), "Planar"), 1.6 / 2.2, atol=0.02)
                self.assertEqual((points.GetNumberOfVerts(), points.GetNumberOfPolys()), (len(p), 0))

    def test_a_circle_is_one_loop_in_any_dataset(self):
        for number, (dataset, scale, centre) in enumerate(self.kinds(rings)):
            with self.subTest(number):
                tubes = run(simple.StreamTubes, dataset, Seeds=list(centre + scale * np.array([0.7, 0, 0.1])))
                (line,) = ((line - centre) / scale for line in t.lines_of(tubes))
                np.testing.assert_array_equal(line[0], line[-1])
                self.assertAlmostEqual(np.linalg.norm(np.diff(line, axis=0), axis=1).sum(), 2 * np.pi * 0.7, delta=0.01)

    def test_each_seed_gives_its_surface_once(self):
        result = run(simple.DiffusionSurfaces, t.cube(20, shells), Seeds=[0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.8, 9, 9, 9])
        radii, ids = np.linalg.norm(s.positions(result), axis=1), s.values(result.GetPointData(), "SurfaceId")
        np.testing.assert_allclose(radii, np.array([0.5, 0.8])[ids], rtol=0.01)
        self.assertEqual(t.euler_number(result), 4)
        self.assert_said("2 of 4 seeds gave no surface")

    def test_tubes_stay_inside_a_curved_mesh(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=20_000)
        tubes = simple.StreamTubes(Input=sample)
        probed = s.output(simple.ResampleWithDataset(SourceDataArrays=sample, DestinationMesh=tubes,
                                                     CellLocator="Cell Locator"))
        self.assertGreater(probed.GetNumberOfPoints(), 1000)
        self.assertGreater(s.values(probed.GetPointData(), "vtkValidPointMask").mean(), 0.999)
        major = np.linalg.eigh(t.matrices_of(probed.GetPointData(), "Diffusion"))[1][..., 2]
        self.assertLess(np.quantile(t.degrees_between(major, s.values(s.output(tubes).GetPointData(), "Tangents")),
                                    0.999), 0.1)


class AwkwardInput(s.Case):
    def test_empty_input_and_nothing_to_trace(self):
        for make in FILTERS:
            self.assertEqual(run(make, vtkPolyData()).GetNumberOfPoints(), 0)
        for make in FILTERS[2:]:
            for fill in (0, 1, -1, np.nan):
                self.assertEqual(run(make, t.cube(4, lambda p: t.spheroids(p, fill, fill))).GetNumberOfPoints(), 0)
                self.assert_said("Found no")

    def test_errors_name_their_cause(self):
        image = t.cube(5, lambda p: shells(p) + rings(p))
        s.add(image.GetPointData(), "f", s.positions(image))
        cases = [(make, s.image(2), {}, "none of its arrays has 6 or 9") for make in FILTERS]
        cases += [(make, image, {"Tensors": ["POINTS", "g"]}, "no point array 'g'") for make in FILTERS]
        cases += [(make, image, {"Tensors": ["POINTS", "f"]}, "'f' is no tensor") for make in FILTERS]
        cases += [
            (simple.SmoothTensors, image, {"Radius": -1}, "Radius"),
            (simple.StreamTubes, image, {"LinearThreshold": 2}, "LinearThreshold"),
            (simple.StreamTubes, image, {"Seeds": [0, np.nan, 0]}, "not finite"),
            (simple.StreamTubes, s.output(simple.Slice(Input=s.source(image))), {}, "no volume cells"),
            (simple.DiffusionSurfaces, image, {"Seeds": [0, 1]}, "an x, a y and a z"),
            (simple.DiffusionSurfaces, image, {"PointSpacing": 1e-9}, "Raise PointSpacing"),
            (simple.DiffusionSurfaces, image, {"IntegrabilityLimit": -1}, "IntegrabilityLimit"),
        ]
        for make, dataset, properties, cause in cases:
            with self.subTest(cause):
                self.assertEqual(run(make, dataset, **properties).GetNumberOfPoints(), 0)
                self.assert_said("ERROR(.|\n)*" + cause)


class Example(s.Case):
    def test_it_draws_tubes_and_surfaces(self):
        with mock.patch.object(sys, "argv", ["tensors.py", "--into", str(self.folder)]):
            runpy.run_path(str(s.ROOT / "Examples" / "tensors.py"), run_name="__main__")
        for name in ("tubes", "surfaces", "points"):
            picture = s.output(simple.JPEGSeriesReader(FileNames=[str(self.folder / f"{name}.jpg")]))
            self.assertGreater((np.ptp(s.values(picture.GetPointData(), 0), axis=1) > 40).mean(), 0.01)


s.main()
