"""Solvers' meshes keep their domain and their patches when three ranks share them."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkTable

import solver_meshes as m
import support as s
import tetlod

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
RANDOM = np.random.default_rng(1)


def thirds(corners):
    return [corners[np.floor(3 * corners.mean(axis=1)[:, 1].clip(0, 0.99)) == rank] for rank in range(3)]


def write_patches():
    """Returns the areas of the window and of the other walls."""
    points, cells = m.numbered(m.lattice(12, 12, 12), RANDOM)
    quads = points[m.boundary_quads(cells)]
    in_window = (np.abs(quads.mean(axis=1) - [0, 0.5, 0.5]) < [0.01, 0.25, 0.25]).all(axis=1)
    for name, chosen in (("window", in_window), ("walls", ~in_window)):
        s.write_pieces(FOLDER / f"{name}.pvtu",
                       [m.with_waves(m.patch(*m.numbered(part, RANDOM))) for part in thirds(quads[chosen])])
    return {"window": 0.25, "walls": 5.75}


def write_cell_values():
    pieces = []
    for part in thirds(m.lattice(9, 9, 9)):
        pieces.append(m.hexahedra(*m.numbered(part, RANDOM)))
        s.add(pieces[-1].GetCellData(), "f", s.waves(part.mean(axis=1)))
    s.write_pieces(FOLDER / "cells.pvtu", pieces)
    listing = (FOLDER / "cells.pvtu").read_text()
    (FOLDER / "cells.pvtu").write_text(listing.replace("PPointData", "PCellData"))


def write_warped():
    """Cells whose inner points are moved so far that many need faces split into fans, also between ranks."""
    corners = m.lattice(9, 9, 9)
    steps = np.round(9 * corners).astype(int)
    moves = RANDOM.uniform(-0.04, 0.04, (10, 10, 10, 3))[tuple(steps.transpose(2, 0, 1))] * (steps % 9 != 0)
    ranks = np.floor(3 * corners.mean(axis=1)[:, 1])
    s.write_pieces(FOLDER / "warped.pvtu",
                   [m.with_waves(m.hexahedra(*m.numbered((corners + moves)[ranks == rank],
                                                         RANDOM))) for rank in range(3)])


def write_large():
    """A mesh that is large enough for all ranks to build its hierarchy together."""
    s.write_pieces(FOLDER / "large.pvtu",
                   [m.with_waves(m.hexahedra(*m.numbered(part, RANDOM))) for part in thirds(m.lattice(30, 30, 30))])


def write_table():
    table = vtkTable()
    s.add(table.GetRowData(), "residual", np.ones(3))
    simple.SaveData(str(FOLDER / "table.vtm"), s.source(s.blocks_of(s.image(4), table)))


def result(name):
    return s.output(simple.OpenDataFile(str(FOLDER / f"{name}_result.pvtu")))


class OnThreeRanks(s.Case):
    @classmethod
    def setUpClass(cls):
        for name, corners in (("octree", m.octree(RANDOM)), ("fluid", m.lattice(12, 12, 12))):
            s.write_pieces(FOLDER / f"{name}.pvtu",
                           [m.with_waves(m.hexahedra(*m.numbered(part, RANDOM))) for part in thirds(corners)])
        s.write_pieces(FOLDER / "loose.pvtu", [m.loose_cells(part, RANDOM) for part in thirds(m.lattice(9, 9, 9))])
        cls.areas = write_patches()
        write_cell_values()
        write_warped()
        write_large()
        write_table()
        steps = [{"name": f"{name}.pvtu", "time": time} for time, name in enumerate(("fluid", "fluid", "octree"))]
        (FOLDER / "fluid.pvtu.series").write_text(json.dumps({"file-series-version": "1.0", "files": steps}))
        simple.SaveData(str(FOLDER / "single.tetlod"), simple.OpenDataFile(str(FOLDER / "fluid.pvtu")))
        simple.SaveData(str(FOLDER / "amr.vthb"), simple.AMRGaussianPulseSource())
        command = s.mpirun(3, "pvbatch", "--dr", Path(__file__).with_name("solvers_on_ranks.py"), FOLDER)
        done = subprocess.run(command, env=s.outside_mpi(), capture_output=True, text=True, timeout=400)
        said, cls.table_warnings = re.subn(r".*vtkTable, are left out of .*table.tetlod.*", "",
                                           s.without_size_warnings(done.stderr))
        assert done.returncode == 0 and "ERR|" not in done.stderr and "WARN|" not in said, done.stderr

    def test_hanging_nodes_and_rounding_leave_no_crack_between_ranks(self):
        for name in ("octree", "loose"):
            with self.subTest(name):
                self.assert_fills_box(m.merged(result(name)))
                self.assert_fills_box(s.output(simple.OpenDataFile(str(FOLDER / f"{name}.tetlod"), MaximumError=0.2)))

    def test_amr_levels_conform(self):
        mesh = m.merged(result("amr"))
        size = np.ptp(s.positions(mesh), axis=0)
        for whole in (mesh, s.output(simple.OpenDataFile(str(FOLDER / "amr.tetlod")))):
            self.assert_fills_box(whole, size.prod(), 2 * size @ np.roll(size, 1))

    def test_any_number_of_ranks_reads_what_another_wrote(self):
        on_one = simple.TetlodReader(FileName=[str(FOLDER / "run.tetlod")], Output="Original Cells")
        for mesh, limit in ((result("single"), 0), (result("run"), 0.01), (s.output(on_one), 0.01)):
            self.assertEqual(mesh.GetNumberOfCells(), 12**3)
            self.assertAlmostEqual(s.volumes(s.tetrahedra(mesh)).sum(), 1)
            misses = s.values(mesh.GetPointData(), "f") - s.waves(s.positions(mesh))
            self.assertTrue(limit / 2 <= np.abs(misses).max() + 1e-14 <= limit + 2e-14)
        cuts = simple.OpenDataFile(str(FOLDER / "run.tetlod"), MaximumError=0.2)
        for time in (1, 2):
            cuts.UpdatePipeline(time)
            self.assert_fills_box(cuts.GetClientSideObject().GetOutputDataObject(0))

    def test_all_ranks_build_a_large_exact_step(self):
        path, points = FOLDER / "large.tetlod", s.positions(s.image(30))
        # Only a hierarchy that the ranks have built together stores its finest patches.
        self.assertEqual(tetlod.sizes_of(path).original_cells, 6 * 30**3)
        original = s.output(simple.TetlodReader(FileName=[str(path)], Output="Original Cells"))
        self.assertEqual(original.GetNumberOfCells(), 30**3)
        np.testing.assert_array_equal(s.values(original.GetPointData(), "f"), s.waves(s.positions(original)))
        cut = s.output(simple.OpenDataFile(str(path), MaximumError=0.1, ErrorUnits="Absolute"))
        self.assert_fills_box(cut)
        self.assertLess(cut.GetNumberOfCells(), 30**3)
        self.assertLessEqual(np.abs(s.values_at(cut, "f", points) - s.waves(points)).max(), 0.1)

    def test_cell_values_are_stored_once_on_any_number_of_ranks(self):
        alone = FOLDER / "large cells alone.tetlod"
        simple.SaveData(str(alone), simple.PointDatatoCellData(Input=simple.OpenDataFile(str(FOLDER / "large.pvtu"))))
        self.assertAlmostEqual((FOLDER / "large cells.tetlod").stat().st_size / alone.stat().st_size, 1, delta=0.1)

    def test_a_table_on_any_rank_gets_one_warning(self):
        self.assertEqual(self.table_warnings, 1)

    def test_warped_cells_conform(self):
        self.assert_fills_box(m.merged(result("warped")))

    def test_fitted_values_keep_their_bound_at_every_centre(self):
        mesh, centres = m.merged(result("linear")), m.lattice(9, 9, 9).mean(axis=1)
        self.assert_fills_box(mesh)
        self.assertTrue(0.08 < np.abs(s.values_at(mesh, "f", centres) - s.waves(centres)).max() <= 0.1)

    def test_tight_cuts_and_details_fit_together(self):
        mesh, points = m.merged(result("tight")), s.positions(s.image(12))
        self.assert_fills_box(mesh)
        self.assertTrue(0.05 < np.abs(s.values_at(mesh, "f", points) - s.waves(points)).max() <= 0.1)
        self.assert_fills_box(m.merged(result("detail")), 1 / 8, 1.5)

    def test_structured_blocks_conform(self):
        self.assert_fills_box(m.merged(result("slabs")), 9 / 8, 6.5)

    def test_patches_are_the_boundarys_own_faces(self):
        for kind in range(2):
            faces = 0
            for name, area in self.areas.items():
                patch = result(f"{name} {kind}")
                faces += patch.GetNumberOfCells()
                self.assertAlmostEqual(m.areas(patch).sum() / area, 1, delta=1e-3, msg=(name, kind))
            self.assertEqual(faces, len(s.skin(m.merged(result(f"fluid {kind}")))))


s.main()
