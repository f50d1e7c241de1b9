"""Files, scripts and state files of earlier releases keep working. See Testing/Compatibility."""

import contextlib
import gzip
import json
import runpy
import sys

import numpy as np
from paraview import simple

import solver_runs as r
import support as s
import stored_runs as stored


RELEASES = s.ROOT / "Testing" / "Compatibility"
sys.path.append(str(RELEASES / "0.1.0"))
import record  # noqa: E402


def cell_rows(mesh, point_arrays, cell_arrays=()):
    """One row for each tetrahedron, with its corners and all their values, in an order that no renumbering changes."""
    points = np.column_stack([s.positions(mesh), *(s.values(mesh.GetPointData(), name) for name in point_arrays)])
    distinct, numbers = np.unique(points, axis=0, return_inverse=True)
    rows = distinct[np.sort(numbers.ravel()[s.corners(mesh)], axis=1)].reshape(mesh.GetNumberOfCells(), -1)
    rows = np.column_stack([rows, *(s.values(mesh.GetCellData(), name) for name in cell_arrays)])
    return rows[np.lexsort(rows.T)]


def opened(name, **properties):
    return s.output(simple.OpenDataFile(str(RELEASES / "0.1.0" / name), **properties))


def result(name):
    return s.output(simple.FindSource(name))


class Version1Files(s.Case):
    def assert_holds(self, name, original, arrays):
        """The finest cut is the original, and a coarse one fills the domain within the bound that it reports."""
        np.testing.assert_array_equal(cell_rows(opened(name), arrays), cell_rows(original, arrays))
        cut = opened(name, Array=["POINTS", "f"], MaximumError=0.2)
        self.assertLess(cut.GetNumberOfCells(), original.GetNumberOfCells())
        self.assertAlmostEqual(s.volumes(cut).sum() / s.volumes(original).sum(), 1, places=2)
        chosen = np.random.default_rng(0).choice(original.GetNumberOfPoints(), 200)
        errors = s.values_at(cut, "f", s.positions(original)[chosen]) - s.values(original.GetPointData(), "f")[chosen]
        self.assertLessEqual(np.nanmax(np.abs(errors)), s.figure(cut, "ErrorBound_f"))

    def test_every_model(self):
        for model in s.MODELS:
            with self.subTest(model):
                self.assert_holds(record.file_of(model), s.tetrahedra(record.grid(8)), ["f", "v"])

    def test_an_out_of_core_build(self):
        self.assert_holds("out-of-core.tetlod", record.large_grid(), ["f"])

    def test_a_build_on_two_ranks(self):
        self.assert_holds("two-ranks.tetlod", s.tetrahedra(record.grid(10)), ["f", "v"])

    def test_blocks_with_cell_arrays(self):
        mesh, blocks = opened("blocks.tetlod"), record.blocks()
        found = cell_rows(mesh, ["f", "v"], ["pressure", "material", "BlockId"])
        for number in range(2):
            expected = cell_rows(blocks.GetBlock(number), ["f", "v"], ["pressure", "material"])
            np.testing.assert_array_equal(found[found[:, -1] == number, :-1], expected)
        names = mesh.GetCellData().GetAbstractArray("name")
        self.assertEqual({(block, names.GetValue(cell))
                          for cell, block in enumerate(s.values(mesh.GetCellData(), "BlockId"))},
                         {(0, "steel"), (1, "béton")})

    def test_a_cube_with_a_cell_array(self):
        mesh, original = opened("cube.tetlod"), s.tetrahedra(s.image(8))
        np.testing.assert_allclose(cell_rows(mesh, ["f"]), cell_rows(original, ["f"]), atol=1e-12)
        centres = s.positions(mesh)[s.corners(mesh)].mean(axis=1)
        np.testing.assert_array_equal(s.values(mesh.GetCellData(), "zone"), centres[:, 0] > 0.5)
        self.assertAlmostEqual(s.volumes(opened("cube.tetlod", MaximumTetrahedra=1000)).sum(), 1, places=2)


class Version2Files(s.Case):
    def test_runs_decode_to_their_steps(self):
        folder = RELEASES / "0.2.0"
        written = runpy.run_path(str(folder / "record.py"))
        steps = [list(stored.leaves(written["step"](time))) for time in written["TIMES"]]
        for name, limits in (("lossless", {"f": 0, "U": 0}), ("lossy", {"f": 0.01, "U": 40})):
            errors = stored.largest_errors(steps, stored.steps(r.original(folder / f"{name}.tetlod")))
            self.assertTrue(all(limit / 4 <= errors[array] <= limit for array, limit in limits.items()), errors)
            cuts = simple.OpenDataFile(str(folder / f"{name}.tetlod"), MaximumError=0.5)
            self.assertEqual(stored.times(cuts), written["TIMES"])
            self.assertAlmostEqual(s.volumes(stored.step_at(cuts, 1.5)[0][1]).sum(), 2, places=2)


class Programs(s.Case):
    def test_every_property_keeps_its_name_its_default_and_its_choices(self):
        present = record.released_properties()
        for release in ("0.1.0", "0.2.0"):
            for proxy, properties in json.loads((RELEASES / release / "properties.json").read_text()).items():
                for name, default in properties.items():
                    # A list of choices may grow at its end.
                    now = present[proxy][name]
                    self.assertEqual(now[:len(default)] if "; or " in default else now, default, f"{proxy}.{name}")

    def assert_first_pipeline_works(self):
        for (name, _), proxy in simple.GetSources().items():
            self.assertGreater(s.output(proxy).GetNumberOfPoints(), 0, name)
        self.assertAlmostEqual(result("small").GetNumberOfCells() / result("mesh").GetNumberOfCells(), 0.5, places=2)
        self.assertLessEqual(s.figure(result("bounded"), "ErrorBound_Temperature"), 40)
        self.assertLessEqual(s.figure(result("cut"), "ErrorBound_Temperature"), 100)
        self.assertLessEqual(s.figure(result("planar"), "ErrorBound_RTData"), 10)
        self.assertLessEqual(s.figure(result("surface"), "DistanceBound"), 0.1)
        self.assertEqual(result("points").GetNumberOfPoints(), 321)
        self.assertEqual(result("medit").GetNumberOfCells(), 1)
        said = self.take_messages()
        self.assertIn("MaximumError and MaximumDistance stopped the work", said)
        self.assertNotIn("ERROR", said)
        view, = simple.GetRenderViews()
        simple.Render(view)
        volume, dots, ribbons = (simple.GetRepresentation(simple.FindSource(name), view)
                                 for name in ("stored", "points", "ghosts"))
        volume.UpdatePropertyInformation()
        self.assertGreater(volume.GetPropertyValue("TetrahedraDrawn"), 0)
        self.assertEqual([str(display.Representation).strip("'") for display in (volume, dots, ribbons)],
                         ["Multiresolution Volume", "Lit Points", "Ghosted Streamlines"])
        self.assertEqual((volume.ErrorTolerance, dots.DepthThinning, ribbons.Halo), (3, 0.5, "Arrows"))

    def assert_second_pipeline_works(self):
        self.assertAlmostEqual(result("small").GetNumberOfCells(), 2000, delta=40)
        self.assertIsNotNone(result("small").GetPointData().GetArray("Temperature"))
        self.assertLessEqual(s.figure(result("bounded"), "ErrorBound_Temperature"), 40)
        self.assertGreater(result("stress").GetNumberOfPoints(), 0)
        given, read = (result(name).GetPointData() for name in ("mesh", "original"))
        self.assertEqual(read.GetNumberOfArrays(), 1)
        np.testing.assert_allclose(s.values(read, "Temperature"), s.values(given, "Temperature"), rtol=0, atol=0.5)
        self.assertTrue(0 < result("detail").GetNumberOfCells() < result("mesh").GetNumberOfCells())
        view, = simple.GetRenderViews()
        simple.Render(view)
        volume, surface = (simple.GetRepresentation(simple.FindSource(name), view) for name in ("stored", "mesh"))
        for display, count in ((volume, "TetrahedraDrawn"), (surface, "TrianglesDrawn")):
            display.UpdatePropertyInformation()
            self.assertGreater(display.GetPropertyValue(count), 0)
        self.assertEqual((volume.Shade, list(volume.ClipFunction.Normal), list(surface.IsosurfaceLevels)),
                         (1, [0, 0, 1], [450, 600]))

    def assert_script_and_state_work(self, release, extract, assert_pipeline_works):
        self.enterContext(contextlib.chdir(self.folder))
        s.reset_session()
        self.addCleanup(s.reset_session)
        runpy.run_path(str(RELEASES / release / "script.py"))
        assert_pipeline_works()
        self.assertTrue((self.folder / "extracts" / extract).exists())

        s.reset_session()
        (self.folder / "state.pvsm").write_bytes(gzip.decompress((RELEASES / release / "state.pvsm.gz").read_bytes()))
        simple.LoadState(str(self.folder / "state.pvsm"))
        assert_pipeline_works()
        self.assertEqual(len(simple.GetExtractors()), 1)

    def test_the_first_script_and_its_state_file(self):
        self.assert_script_and_state_work("0.1.0", "step_00.tetlod", self.assert_first_pipeline_works)

    def test_the_second_script_and_its_state_file(self):
        self.assert_script_and_state_work("0.2.0", "grown.tetlod", self.assert_second_pipeline_works)


s.main()
