"""The Python module, in a Python that has PyVista and meshio but no ParaView. VTK gives the independent answers."""

import _thread
import contextlib
import gc
import os
import re
import tempfile
import threading
import unittest
import warnings
from pathlib import Path

import meshio
import numpy as np
import pyvista
import pyvista.examples
from numpy.testing import assert_array_equal

import tetrascope
from tetrascope import Mesh, _transfer

ROOT = Path(__file__).resolve().parents[2]


def waves(points):
    return np.sin(3 * points[:, 0]) * np.cos(2 * points[:, 1]) + points[:, 2]


def hexahedra(side=12):
    grid = pyvista.ImageData(dimensions=3 * [side + 1], spacing=3 * [1 / side]).cast_to_structured_grid()
    grid = grid.cast_to_unstructured_grid()
    grid.point_data["f"] = waves(grid.points)
    return grid


def tetrahedra(side=12):
    grid = hexahedra(side).triangulate()
    return Mesh(np.array(grid.points), grid.cells_dict[10], point_data={"f": np.array(grid["f"])})


def probed(mesh, points):
    probe = pyvista.PolyData(points).sample(mesh, locator="cell", tolerance=1e-12)
    assert probe["vtkValidPointMask"].all()
    return probe["f"]


def volume_of(grid):
    return grid.compute_cell_sizes(length=False, area=False)["Volume"].sum()


def cells_of(grid):
    return [(cell.type, cell.point_ids, [face.point_ids for face in cell.faces]) for cell in grid.cell]


class Case(unittest.TestCase):
    """Fails on any of the module's warnings that the test does not ask for."""

    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", tetrascope.ResultWarning)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.path = self.folder / "run é.tetlod"

    def stored(self, mesh, **options):
        with tetrascope.Writer(self.path, **options) as writer:
            writer.add(mesh)
        return tetrascope.open(self.path)


class Simplify(Case):
    def test_it_returns_the_kind_that_it_was_given(self):
        mesh = tetrahedra()
        for given in (mesh, mesh.to_vtk(), mesh.to_pyvista(), mesh.to_meshio()):
            result = tetrascope.simplify(given, cells=1000)
            self.assertIs(type(result), type(given))
            result = tetrascope.as_mesh(result)
            self.assertAlmostEqual(result.number_of_cells, 1000, delta=50)
            self.assertAlmostEqual(volume_of(result.to_pyvista()), 1)
            self.assertLess(result.rms_errors["f"], 0.03)

    def test_bounds_hold_and_add_up(self):
        mesh = tetrahedra()
        places = np.r_[np.random.default_rng(1).random((3000, 3)), 0.5 + 0.999 * (mesh.points - 0.5)]
        truth = probed(mesh.to_pyvista(), places)
        for total in (0.05, 0.1):
            mesh = tetrascope.simplify(mesh, errors={"f": 0.05})
            bound = mesh.error_bounds["f"]
            self.assertTrue(total - 0.05 < bound <= total)
            self.assertLessEqual(np.abs(probed(mesh.to_pyvista(), places) - truth).max(), bound)

    def test_blocks_patches_and_linear_cell_values(self):
        volume = hexahedra()
        volume.clear_data()
        centres = volume.cell_centers().points
        volume.cell_data["f"] = waves(centres)
        floor = pyvista.Plane(center=(0.5, 0.5, 0), i_resolution=12, j_resolution=12)
        given = pyvista.MultiBlock({"fluid": volume, "walls": pyvista.MultiBlock({"floor": floor, "none": None})})
        result = tetrascope.simplify(given, error=0.1, absolute=True, cell_values="linear", arrays="f")
        self.assertEqual(result["walls"].keys(), ["floor", "none"])
        self.assertAlmostEqual(result["walls"]["floor"].area, 1, places=5)
        self.assertLess(result["fluid"].n_cells, volume.n_cells / 2)
        self.assertEqual(sorted(result["fluid"].point_data), ["f"])
        self.assertLessEqual(np.abs(probed(result["fluid"], centres) - volume["f"]).max(), 0.1)

    def test_materials_keep_their_volumes_with_no_setting(self):
        grid = hexahedra()
        grid.cell_data["material"] = np.where(grid.cell_centers().points[:, 0] < 0.25, "steel", "air")
        result = tetrascope.simplify(grid, cells=600, arrays="f")
        self.assertAlmostEqual(volume_of(result.extract_cells(result["material"] == "steel")), 0.25)

    def test_a_missed_target_warns_in_python_terms(self):
        grid = hexahedra(4)
        with self.assertWarnsRegex(tetrascope.ResultWarning, "Set `cells` below") as caught:
            tetrascope.simplify(grid, reduction=0.1)
        self.assertEqual(caught.filename, __file__)

    def test_bad_input_names_its_cause(self):
        points, cells = np.eye(4, 3), np.array([[0, 1, 2, 3]])
        for mesh, options, kind, words in (
            (Mesh(points, cells + 1), {}, tetrascope.Error, "below 4, but one is 4"),
            (Mesh(points, -cells), {}, tetrascope.Error, "but one is -1"),
            (Mesh(points, 1.0 * cells), {}, tetrascope.Error, "must be integers"),
            (Mesh(points[:, :2], cells), {}, tetrascope.Error, "three coordinates"),
            (Mesh(points * np.nan, cells), {}, tetrascope.Error, "not a finite"),
            (Mesh(points, cells[0], 10, [0, 3]), {}, tetrascope.Error, "offsets must rise"),
            (Mesh(points, cells, 42), {}, tetrascope.Error, "1 polyhedra"),
            (Mesh(points, cells, 72), {}, tetrascope.Error, "type 72"),
            (Mesh(points, cells[:, :3]), {}, tetrascope.Error, "no volume cells"),
            (Mesh(points, cells, blocks=[Mesh()]), {}, tetrascope.Error, "cannot have a list of cells"),
            (Mesh(axes=3 * [[0, 1]], origin=(1, 1, 1)), {}, tetrascope.Error, "cannot have an origin"),
            (Mesh(points, np.tile(cells, 2), 10), {}, ValueError, "TETRA does not have 8"),
            (Mesh(points * [1, 1, 0], cells), {}, ValueError, "QUAD"),
            (Mesh(), {}, tetrascope.Error, "empty"),
            (Mesh(points, cells, cell_data={"Arrays": [1, 2]}), {}, tetrascope.Error, "'Arrays' has 2 tuples for 1"),
            (Mesh(points, cells, cell_data={"z": [1j]}), {}, TypeError, "'z', complex128"),
            (Mesh(points, cells, cell_data={"z": [1]}), {"errors": {"y": 1}}, tetrascope.Error, "'y'"),
            (Mesh(points, cells), {"cells": 5, "error": 0.1}, ValueError, "only one"),
            (Mesh(points, cells), {"error": -1}, tetrascope.Error, "`error`"),
            ("mesh.vtu", {}, TypeError, "not a str"),
        ):
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                tetrascope.simplify(mesh, **options)

    def test_other_threads_run_and_ctrl_c_stops_it(self):
        fractions, begun = [], threading.Event()

        def follow(fraction):
            fractions.append(fraction)
            begun.set()

        thread = threading.Thread(target=lambda: begun.wait() and _thread.interrupt_main())
        thread.start()
        with self.assertRaises(KeyboardInterrupt):
            tetrascope.simplify(hexahedra(40), error=0.01, progress=follow)
        thread.join()
        self.assertLess(max(fractions), 0.9)

    def test_arrays_are_passed_without_a_copy(self):
        mesh = tetrahedra(2)
        passed = _transfer.dictionary_of(mesh)
        self.assertTrue(np.shares_memory(passed["points"], mesh.points))
        self.assertTrue(np.shares_memory(passed["connectivity"], mesh.cells))
        self.assertTrue(np.shares_memory(passed["point_data"][0][1], mesh.point_data["f"]))


class Files(Case):
    def test_every_kind_of_dataset_comes_back(self):
        image = pyvista.ImageData(dimensions=(4, 3, 5), origin=(1, 2, 3), spacing=(1, 2, 0.5))
        image.direction_matrix = [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]
        rectilinear = pyvista.RectilinearGrid([0., 1, 3], [0., 2], [0., 1, 5, 6])
        cells = pyvista.examples.cells
        mixed = pyvista.merge([each.translate((3 * i, 0, 0)) for i, each in enumerate(
            (cells.Wedge(), cells.Polyhedron(), cells.QuadraticTetrahedron(), cells.Polyhedron(), cells.Line()))])
        blocks = [image, rectilinear, rectilinear.cast_to_structured_grid(), mixed, pyvista.Sphere(), pyvista.Line()]
        random = np.random.default_rng(2)
        for block in blocks:
            block.point_data["v"] = random.random((block.n_points, 3)).astype(np.float32)
            block.cell_data["n"] = random.integers(0, 2**62, block.n_cells)
            block.field_data["note"] = ["larger", ""]
        for given in (*blocks[:4], pyvista.MultiBlock(blocks)):
            result = self.stored(given).original().to_pyvista()
            for old, new in zip(given, result) if isinstance(given, pyvista.MultiBlock) else [(given, result)]:
                self.assertIs(type(new), type(old))
                assert_array_equal(new.points, old.points)
                for name in ("v", "n", "note"):
                    assert_array_equal(new[name], old[name])
                self.assertEqual(new["v"].dtype, np.float32)
                self.assertEqual(cells_of(new), cells_of(old))

    def test_curved_cells_and_prisms_split_into_their_volume_with_all_nodes(self):
        for name in ("QuadraticTetrahedron", "QuadraticPyramid", "QuadraticWedge", "BiQuadraticQuadraticWedge",
                     "QuadraticHexahedron", "TriQuadraticHexahedron", "PentagonalPrism", "HexagonalPrism"):
            cell = getattr(pyvista.examples.cells, name)()
            cell.points = np.reshape(cell.GetCell(0).GetParametricCoords(), (-1, 3))
            cut = self.stored(cell).cut().to_pyvista()
            self.assertGreaterEqual(cut.n_points, cell.n_points, name)
            self.assertAlmostEqual(volume_of(cut), volume_of(cell.cast_to_pointset().delaunay_3d()), 5, name)

    def test_a_lossy_run_keeps_its_limits_and_its_cuts_their_bounds(self):
        mesh, places = tetrahedra(), np.random.default_rng(3).random((2000, 3))
        steps = {time: waves(mesh.points + time) for time in (0.1, 0.2, 0.3)}
        with tetrascope.Writer(self.path, errors={"f": "0.1%"}) as writer:
            for time, mesh.point_data["f"][:] in steps.items():
                writer.add(mesh, time=time)
        run = tetrascope.open(self.path)
        self.assertEqual((run.times, run.point_arrays, run.cell_arrays), (list(steps), ["f"], []))
        for time, mesh.point_data["f"] in steps.items():
            original, width = run.original(time=float(np.float32(time))), np.ptp(steps[time])
            miss = np.abs(original.point_data["f"] - steps[time]).max()
            self.assertTrue(0 < miss <= original.error_bounds["f"] <= 0.001 * width)
            cut = run.cut(error="5%", time=time)
            self.assertLess(cut.number_of_cells, mesh.number_of_cells / 2)
            misses = probed(cut.to_pyvista(), places) - probed(mesh.to_pyvista(), places)
            self.assertTrue(np.abs(misses).max() <= cut.error_bounds["f"] <= 0.0501 * width)
        self.assertEqual(run.original(step=-1, arrays=[]).point_data, {})
        with self.assertRaisesRegex(ValueError, "nearest is 0.2"):
            run.original(time=0.24)
        run.close()
        del run
        gc.collect()
        self.assertAlmostEqual(volume_of(cut.to_pyvista()), 1)

    def test_an_exception_keeps_the_old_file_but_appended_steps_stay(self):
        self.stored(tetrahedra(2))
        for append, times in ((False, [0]), (True, [0, 5])):
            with self.assertRaises(ZeroDivisionError), tetrascope.Writer(self.path, append=append) as writer:
                writer.add(tetrahedra(2), time=5)
                writer.add(tetrahedra(2), time=1 / 0)
            self.assertEqual(tetrascope.open(self.path).times, times)
        self.assertEqual(os.listdir(self.folder), [self.path.name])

    def test_a_step_beyond_the_memory_limit_is_built_on_the_disk(self):
        mesh = tetrahedra(36)
        with self.assertWarnsRegex(tetrascope.Note, "too large to be built in memory"):
            run = self.stored(mesh, memory_limit=2e6)
        assert_array_equal(run.original().point_data["f"], mesh.point_data["f"])
        self.assertAlmostEqual(volume_of(run.cut(error=0.1).to_pyvista()), 1)
        with self.assertRaisesRegex(ValueError, "`memory_limit` must be a positive number of bytes"):
            tetrascope.Writer(self.path, memory_limit=-1)

    def test_an_array_of_a_patch_has_a_bound_and_is_in_no_cut(self):
        floor = pyvista.Plane(center=(0.5, 0.5, 0))
        floor.clear_data()
        floor.cell_data["flux"] = np.sin(np.arange(floor.n_cells))
        run = self.stored(pyvista.MultiBlock({"fluid": hexahedra(4), "floor": floor}), error=0.01)
        patch = run.original()["floor"]
        self.assertEqual(list(patch.error_bounds), ["flux"])
        self.assertTrue(0 < np.abs(patch.cell_data["flux"] - floor["flux"]).max() <= patch.error_bounds["flux"] <= 0.02)
        with self.assertWarnsRegex(tetrascope.Note, "'flux' is only on boundary patches"):
            self.assertEqual(list(run.cut(arrays=["f", "flux"]).point_data), ["f"])

    def test_materials_and_ids_stay_exact_in_a_lossy_file(self):
        mesh = tetrahedra(4)
        mesh.cell_data = {"gmsh:physical": np.repeat([1., 2, 3, 1001], 96), "owner": np.arange(384)}
        mesh.array_info["cell_data", "owner"] = tetrascope.ArrayInfo(is_label=True)
        result = self.stored(mesh.to_pyvista(), error=0.05).original()
        for name, values in mesh.cell_data.items():
            assert_array_equal(result.cell_data[name], values)

    def test_integers_of_two_widths_stay_exact_in_a_cut(self):
        wide, narrow = tetrahedra(2).to_pyvista(), tetrahedra(2).to_pyvista().translate((5, 0, 0))
        wide.cell_data["id"] = np.full(wide.n_cells, 2**53 + 1, np.int64)
        narrow.cell_data["id"] = np.full(narrow.n_cells, -7, np.int32)
        ids = self.stored(pyvista.MultiBlock([wide, narrow])).cut().cell_data["id"]
        self.assertEqual(set(ids.tolist()), {2**53 + 1, -7})

    def test_a_restart_replaces_a_step_whose_time_differs_by_rounding(self):
        with self.assertWarnsRegex(tetrascope.Note, "replaces 3"), tetrascope.Writer(self.path, append=True) as writer:
            for time in [*np.cumsum(10 * [0.1]), 0.8]:
                writer.add(tetrahedra(2), time)
        self.assertEqual(len(tetrascope.open(self.path)), 8)

    def test_a_bad_path_is_refused_at_once(self):
        with self.assertRaisesRegex(tetrascope.Error, "Cannot write .*No such file"):
            tetrascope.Writer(self.folder / "none" / "run.tetlod")

    def test_a_writer_that_is_dropped_says_so(self):
        with self.assertWarnsRegex(tetrascope.ResultWarning, "was not closed"):
            tetrascope.Writer(self.path).add(tetrahedra(2))

    def test_files_that_cannot_be_read(self):
        with self.assertRaises(FileNotFoundError):
            tetrascope.open(self.path)
        self.path.write_text("no mesh")
        with self.assertRaisesRegex(tetrascope.Error, "run é.tetlod"):
            tetrascope.open(self.path)

    def test_meshio_blocks_come_back(self):
        points = np.array(hexahedra(1).points)
        polyhedron = [[0, 1, 2], [0, 1, 4], [0, 2, 4], [1, 2, 4]]
        for cells in ([("triangle", [[0, 1, 2]]), ("wedge", [[0, 1, 2, 4, 5, 6]])], [("polyhedron4", [polyhedron])]):
            given = meshio.Mesh(points, cells, cell_data={"c": [[1.5 + i] for i in range(len(cells))]})
            result = self.stored(given).original().to_meshio()
            self.assertEqual([(block.type, np.array(block.data).tolist()) for block in result.cells], cells)
            assert_array_equal(result.cell_data["c"], given.cell_data["c"])

    def test_the_files_of_the_first_release_open(self):
        for path in sorted((ROOT / "Testing" / "Compatibility" / "0.1.0").glob("*.tetlod")):
            with self.subTest(path.name), self.assertWarnsRegex(tetrascope.Note, "no original cells"):
                run = tetrascope.open(path)
                finest, coarse = run.original(), run.cut(error=0.3)
                self.assertLessEqual(coarse.number_of_cells, finest.number_of_cells)
                self.assertAlmostEqual(volume_of(coarse.to_pyvista()) / volume_of(finest.to_pyvista()), 1, delta=0.02)

    def test_the_examples_in_the_manual_run(self):
        examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)
        self.assertGreater(len(examples), 1)
        with contextlib.chdir(self.folder):
            exec("\n".join(examples), {})


unittest.main()
