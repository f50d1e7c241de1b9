"""Public scans and stress fields from TETRASCOPE_DATA, against the results of the tools that made them."""

import sys

import numpy as np
from paraview import simple

import support as s
import tensor_support as t

FOLDER = s.DATA / "tensors"


def opened(name):
    return simple.OpenDataFile(str(FOLDER / name))


def shapes(proxy):
    return s.output(simple.TensorAnisotropy(Input=proxy))


class RealTensors(s.Case):
    def test_anisotropy_is_fsls(self):
        result = shapes(opened("ortho_tensor.nii.gz"))
        self.assert_said("The order FSL(.|\n)*634 have a negative eigenvalue")
        fa, _ = t.read_nifti(FOLDER / "ortho_FA.nii.gz")
        np.testing.assert_allclose(s.values(result.GetPointData(), "FA"), fa[:, 0], atol=1e-5, rtol=0)
        major, sform = t.read_nifti(FOLDER / "ortho_V1.nii.gz")
        angles = t.degrees_between(s.values(result.GetPointData(), "MajorEigenvector"), major @ sform[:, :3].T)
        self.assertLess(angles[fa[:, 0] > 1e-3].max(), 0.1)

    def test_two_layouts_give_one_field(self):
        fsl, ants = s.output(opened("ortho_tensor.nii.gz")), s.output(opened("ortho_DT.nii.gz"))
        np.testing.assert_array_equal(t.matrices_of(fsl.GetPointData()), t.matrices_of(ants.GetPointData()))
        np.testing.assert_allclose(fsl.GetBounds(), ants.GetBounds(), atol=1e-4)

    def test_two_planes_give_one_corpus_callosum(self):
        ortho, tilted = shapes(opened("ortho_tensor.nii.gz")), shapes(opened("axis_tensor.nii.gz"))
        p, major = s.positions(ortho), s.values(ortho.GetPointData(), "MajorEigenvector")
        # The strong fibres near the midline that run more across it than along it.
        near_midline = np.abs(p[:, 0]) < 15
        callosum = near_midline & (s.values(ortho.GetPointData(), "Linear") > 0.4) & (np.abs(major[:, 0]) > 0.7)
        twins = np.array([tilted.FindPoint(place) for place in p[callosum]])
        angles = t.degrees_between(major[callosum], s.values(tilted.GetPointData(), "MajorEigenvector")[twins])
        self.assertGreater(np.count_nonzero(twins >= 0), 100)
        self.assertLess(np.median(angles[twins >= 0]), 8)

    def test_tubes_follow_the_helix(self):
        for name in ("helix-masked", "helix-matrix"):
            tubes = s.output(simple.StreamTubes(Input=opened(f"../formats/{name}/helix-DTI.nhdr")))
            x, y, z = s.positions(tubes).T
            # The bundle has a radius of 8, round a helix of radius 50 that climbs 100 a turn. Slices lie 12.5 apart.
            radius, angle = np.hypot(x, y), np.arctan2(y, x)
            lag = (z - 100 * angle / (2 * np.pi) + 50) % 100 - 50
            self.assertLess(np.hypot(radius - 50, lag).max(), 8 + 12.5)
            self.assertGreater(np.histogram(z - lag, 16, (-90, 90))[0].min(), 50)
            # The file's fibres climb twice as fast as its bundle, so each leaves it within half a turn.
            helix = np.column_stack([-y, x, np.full_like(z, 200 / (2 * np.pi))])
            angles = t.degrees_between(s.values(tubes.GetPointData(), "Tangents"), helix)
            self.assertLess(np.median(angles[np.hypot(radius - 50, lag) < 3]), 4)
            self.assertLess(angles.max(), 20)

    def test_the_brains_surfaces_are_sound(self):
        scan = opened("ortho_tensor.nii.gz")
        for field, settings in ((scan, {}), (simple.SmoothTensors(Input=scan), {"IntegrabilityLimit": 1})):
            surfaces = s.output(simple.DiffusionSurfaces(Input=field, **settings))
            self.assertGreater(surfaces.GetNumberOfCells(), 10_000)
            self.assertEqual((t.manifold_faults(surfaces), t.crossings(surfaces)), ((0, 0, 0), 0))

    def test_stress_and_an_atlas_give_no_nan(self):
        every = (simple.TensorAnisotropy, simple.StreamTubes, simple.DiffusionSurfaces)
        files = {"notch_stress.vtk": every[:1], "mechanics_3D_sphere.vtu": every, "ImageTest1.nrrd": every}
        for name, filters in files.items():
            smoothed = simple.SmoothTensors(Input=opened(name))
            for make in filters:
                arrays = s.output(make(Input=smoothed)).GetPointData()
                for measure in ("Linear", "Planar", "Spherical", "FA"):
                    self.assertTrue(np.isfinite(s.values(arrays, measure)).all())
            self.assertNotRegex(self.take_messages(), "ERROR|cannot split")


if not FOLDER.is_dir():
    print(f"Skipped: there is no {FOLDER}. Set TETRASCOPE_DATA.")
    sys.exit(s.SKIPPED)
s.main()
