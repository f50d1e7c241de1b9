"""MPI, a remote server and Catalyst, all on this machine's loopback."""

import ast
import itertools
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import VTK_HEXAHEDRON, VTK_VOXEL
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader

import solver_meshes
import support as s

HERE = Path(__file__).resolve().parent
PLUME = os.environ.get("TETRASCOPE_PLUME", "")
SCRATCH = tempfile.TemporaryDirectory()
RUNS = {}


def run(ranks, *command, **options):
    done = subprocess.run(s.mpirun(ranks, *command), env=s.outside_mpi(), capture_output=True, text=True, timeout=400,
                          **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def folder_of(ranks):
    """The results of on_ranks.py. All but two ranks read the file that two wrote."""
    if ranks not in RUNS:
        RUNS[ranks] = None
        folder = Path(SCRATCH.name, str(ranks))
        folder.mkdir(exist_ok=True)
        written = [] if ranks == 2 else [folder_of(2) / "mesh.tetlod"]
        RUNS[ranks] = folder, run(ranks, "pvbatch", "--dr", HERE / "on_ranks.py", folder, *written)
    assert RUNS[ranks], f"The run on {ranks} ranks has failed."
    return RUNS[ranks][0]


def merged(path):
    reader = vtkXMLPUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    mesh = reader.GetOutput()
    return mesh if mesh.GetCellType(0) in (VTK_HEXAHEDRON, VTK_VOXEL) else solver_meshes.merged(mesh)


def result(ranks, name):
    return merged(folder_of(ranks) / f"{name}.pvtu"), ast.literal_eval((folder_of(ranks) / f"{name}.txt").read_text())


def pixels(path):
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())[:, :3].astype(float)


def errors_on(grid, mesh, name):
    probe = vtkProbeFilter()
    probe.SetInputData(grid)
    probe.SetSourceData(mesh)
    probe.Update()
    found = probe.GetOutput().GetPointData()
    return np.abs(s.values(found, name) - s.values(grid.GetPointData(), name))[s.values(found, "vtkValidPointMask") > 0]


def outline_length(mesh):
    triangles = s.corners(mesh)
    ends = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2))
    edges, uses = np.unique(ends, axis=0, return_counts=True)
    return np.linalg.norm(np.diff(s.positions(mesh)[edges[uses != 2]], axis=1), axis=2).sum()


def assert_same_picture(case, path, serial):
    """To 40 dB, and not blank."""
    case.assertGreater(pixels(serial).std(axis=0).max(), 20)
    case.assertLess(((pixels(path) - pixels(serial)) ** 2).mean(), 255**2 / 10**4)


class Ranks(s.Case):
    def setUp(self):
        super().setUp()
        self.wavelet = s.output(simple.Wavelet(WholeExtent=[-10, 11, -10, 11, -10, 11]))

    def assert_whole(self, mesh, serial, volume_change=1e-6):
        self.assertGreater(s.volumes(mesh).min(), 0)
        self.assertAlmostEqual(s.volumes(mesh).sum() / s.volumes(serial).sum(), 1, delta=volume_change)
        self.assertAlmostEqual(s.skin_area(mesh) / s.skin_area(serial), 1, delta=0.02)

    def test_simplified_meshes_are_whole_and_as_good_as_on_one(self):
        for ranks, name in itertools.product((2, 3, 4), ("image", "ghosted", "blocks")):
            with self.subTest(ranks=ranks, input=name):
                self.compare_simplified(ranks, name, "RTData")

    @s.needs_data
    def test_a_solvers_partitions_are_simplified_as_on_one(self):
        for ranks in (2, 3, 4):
            with self.subTest(ranks=ranks):
                self.compare_simplified(ranks, "vessels", "density")

    def compare_simplified(self, ranks, name, array):
        (serial, best), (mesh, figures) = (result(count, f"{name} simplified") for count in (1, ranks))
        # The vessels' walls are stairs, which each run smooths in its own way.
        self.assert_whole(mesh, serial, 5e-3 if name == "vessels" else 1e-6)
        self.assertAlmostEqual(mesh.GetNumberOfCells() / serial.GetNumberOfCells(), 1, delta=0.01)
        self.assertLess(figures[f"RMSError_{array}"], 1.2 * best[f"RMSError_{array}"])
        if array == "RTData":
            rms = np.sqrt((errors_on(self.wavelet, mesh, array) ** 2).mean())
            self.assertAlmostEqual(rms / figures["RMSError_RTData"], 1, delta=0.03)

        (serial, best), (mesh, figures) = (result(count, f"{name} bounded") for count in (1, ranks))
        self.assert_whole(mesh, serial)
        self.assertLess(mesh.GetNumberOfCells(), 1.25 * serial.GetNumberOfCells())
        self.assertAlmostEqual(figures[f"ErrorBound_{array}"] / best[f"ErrorBound_{array}"], 1, delta=0.02)
        if array == "RTData":
            self.assertLessEqual(errors_on(self.wavelet, mesh, array).max(), figures["ErrorBound_RTData"] + 1e-4)

    def test_sampled_meshes_are_whole_and_as_good_as_on_one(self):
        for ranks, name in itertools.product((2, 3, 4), ("sampled", "sampled blocks")):
            with self.subTest(ranks=ranks, input=name):
                self.assert_whole(*self.compare(ranks, name, 0.04))

    def test_surfaces_have_no_cracks_and_are_as_good_as_on_one(self):
        for ranks, name in itertools.product((2, 3, 4), ("surface", "surface blocks", "planar")):
            with self.subTest(ranks=ranks, input=name):
                mesh, serial = self.compare(ranks, name, 0.2 if name == "planar" else 0.01)
                self.assertAlmostEqual(outline_length(mesh) / outline_length(serial), 1, delta=0.01)

    def test_a_filter_that_gathers_sees_the_whole_input(self):
        for ranks in (2, 3, 4):
            self.compare(ranks, "compared", 0)

    def compare(self, ranks, name, count_change):
        (serial, best), (mesh, figures) = result(1, name), result(ranks, name)
        self.assertAlmostEqual(mesh.GetNumberOfCells() / serial.GetNumberOfCells(), 1, delta=count_change)
        self.assertLessEqual(figures["RMSError_RTData"], 1.2 * best["RMSError_RTData"] + 1e-6)
        return mesh, serial

    def test_lines_and_surfaces_do_not_stop_at_borders(self):
        serial, *others = (ast.literal_eval((folder_of(ranks) / "features.txt").read_text()) for ranks in (1, 2, 3, 4))
        for name, size in serial.items():
            self.assertGreater(size, 0, name)
            for sizes in others:
                self.assertAlmostEqual(sizes[name] / size, 1, delta=0.02, msg=name)

    def test_a_file_from_any_ranks_gives_any_others_their_shares_of_one_cut(self):
        original = s.tetrahedra(self.wavelet)
        for ranks in (2, 3, 4):
            whole = simple.OpenDataFile(str(folder_of(ranks) / "mesh.tetlod"))
            self.assertTrue(s.cell_set(s.output(whole)) == s.cell_set(original))
            self.assertTrue(s.cell_set(result(ranks, "cut")[0]) == s.cell_set(result(1, "cut")[0]))
            mesh, figures = result(ranks, "adapted")
            self.assert_whole(mesh, original)
            self.assertLessEqual(errors_on(self.wavelet, mesh, "RTData").max(), figures["ErrorBound_RTData"] + 1e-4)

    def test_pictures_are_those_of_one_rank(self):
        for ranks in (2, 3, 4):
            for serial in sorted(folder_of(1).glob("*.png")):
                with self.subTest(ranks=ranks, picture=serial.name):
                    assert_same_picture(self, folder_of(ranks) / serial.name, serial)

    def test_a_gathered_image_keeps_its_place_and_its_direction(self):
        for ranks in (1, 2, 3):
            bounds = np.reshape(ast.literal_eval((folder_of(ranks) / "ball.txt").read_text()), (3, 2))
            np.testing.assert_allclose(bounds.T - [-5.5, 5412340.178, 5.5], [[-4] * 3, [4] * 3], atol=0.15)

    def test_blocks_on_different_ranks_keep_their_interface(self):
        for ranks in (2, 3):
            bounds = ast.literal_eval((folder_of(ranks) / "first block.txt").read_text())
            np.testing.assert_allclose(bounds, [0, 8] * 3, atol=1e-3)

    def test_an_error_or_a_cancel_on_one_rank_ends_the_filter_on_all(self):
        self.assertRegex((folder_of(4) / "failure.txt").read_text(), r"(?s)^0 .*On rank \d: .*not finite")
        for ranks in (1, 2, 3, 4):
            self.assertEqual((folder_of(ranks) / "cancelled.txt").read_text(), "0")
            said = s.without_size_warnings(RUNS[ranks][1])
            self.assertEqual(re.findall(r"(?:ERR|WARN)\|.*", re.sub(".*not finite.*", "", said)), [])


class Server(s.Case):
    def draw(self, name, *port):
        (self.folder / name).mkdir(exist_ok=True)
        client = ["pvpython", "--dr", HERE / "client.py", folder_of(2) / "mesh.tetlod", self.folder / name, *port]
        subprocess.run(client, check=True, env=s.outside_mpi(), timeout=200)
        return self.folder / name

    def draw_through(self, environment):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        server = subprocess.Popen(s.mpirun(2, "pvserver", "--dr", f"--server-port={port}"), env=environment)
        self.addCleanup(server.terminate)
        folder = self.draw("remote", str(port))
        self.assertEqual(server.wait(60), 0)
        return folder

    def test_a_client_draws_through_two_ranks_with_a_display_and_without(self):
        alone = self.draw("alone")
        for has_display in (True, False):
            remote = self.draw_through({k: v for k, v in s.outside_mpi().items() if has_display or k != "DISPLAY"})
            for picture in alone.iterdir():
                with self.subTest(picture.name, has_display=has_display):
                    assert_same_picture(self, remote / picture.name, picture)


class Catalyst(s.Case):
    def setUp(self):
        if not PLUME:
            self.skipTest("this ParaView has no Catalyst")
        super().setUp()

    def test_the_example_writes_meshes_a_run_and_pictures(self):
        scripts = [s.ROOT / "Examples" / "Catalyst" / name for name in ("extracts.py", "picture.py")]
        said = run(2, PLUME, 16, 11, *scripts, cwd=self.folder)
        # ParaView warns of the first step of any script, which it hands to the producer twice.
        self.assertNotRegex(said, r"ERR\||WARN\|(?! vtkPVTrivialProducer)")
        self.assertRegex(said, r"(?s)% of the run.*\.tetlod files take .* times less")
        extracts = self.folder / "datasets"
        series = simple.OpenDataFile(str(extracts / "plume.tetlod"))
        np.testing.assert_allclose(series.TimestepValues, 0.02 * np.arange(1, 12), rtol=1e-5)
        series.UpdatePipeline(1)
        last, bounded = series.GetClientSideObject().GetOutputDataObject(0), merged(extracts / "bounded_0010.pvtu")
        self.assert_fills_box(bounded)
        self.assertLess(bounded.GetNumberOfCells(), last.GetNumberOfCells() / 5)
        hottest = s.values(last.GetPointData(), "Temperature").max()
        self.assertLessEqual(errors_on(last, bounded, "Temperature").max(), 0.02101 * hottest)
        self.assertGreater(s.values(last.GetPointData(), "Velocity")[:, 2].max(), 0.05)
        self.assertFalse(np.array_equal(pixels(extracts / "plume_0003.png"), pixels(extracts / "plume_0000.png")))

    def test_a_saved_catalyst_state_runs_as_it_is(self):
        from paraview.detail import catalyst_export

        simple.ResetSession()
        path = self.folder / "grid.vti"
        simple.SaveData(str(path), simple.Wavelet())
        simple.ResetSession()
        grid = simple.XMLImageDataReader(registrationName="grid", FileName=[str(path)])
        small = simple.SimplifyVolume(Input=grid, TargetReduction=0.5)
        simple.CreateExtractor("Tetlod", small, registrationName="file").Writer.Model = "Half-Edge"
        options = simple.servermanager.ProxyManager().NewProxy("coprocessing", "CatalystOptions")
        catalyst_export.save_catalyst_state(str(self.folder / "state.py"), options)
        self.assertNotRegex(run(2, PLUME, 12, 1, self.folder / "state.py", cwd=self.folder), r"ERR\|")
        written, = (self.folder / "datasets").glob("*.tetlod")
        self.assertEqual(written.read_bytes()[:7], b"\x89TETLOD")
        self.assertAlmostEqual(s.output(simple.OpenDataFile(str(written))).GetNumberOfCells(), 5 * 12**3 / 2, delta=30)


if not shutil.which("mpirun"):
    sys.exit(s.SKIPPED)
s.main()
