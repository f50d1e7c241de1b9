"""The command `tetrascope`, from an installation that has been moved."""

import os
import re
import resource
import signal
import subprocess
import tempfile
from pathlib import Path

from paraview import simple
from vtkmodules.vtkIOExodus import vtkExodusIIWriter

import solver_runs as r
import support as s
import stored_runs as stored


SCRATCH = tempfile.TemporaryDirectory()
PREFIX = Path(SCRATCH.name, "moved here")


def setUpModule():
    first = Path(SCRATCH.name, "first")
    subprocess.run(["cmake", "--install", os.environ["TETRASCOPE_BUILD"], "--prefix", first], check=True,
                   capture_output=True)
    first.rename(PREFIX)


class Command(s.Case):
    def setUp(self):
        super().setUp()
        self.mesh = simple.SampleVolume(NumberOfTetrahedra=5000)
        simple.SaveData(str(self.folder / "it's ä mesh.vtu"), self.mesh)

    def run_command(self, status, *arguments, **options):
        bare = {key: value for key, value in s.outside_mpi().items() if key != "PV_PLUGIN_PATH"}
        bare["LD_PRELOAD"] = bare.get("TETRASCOPE_PRELOAD", "")  # a sanitizer, at most
        done = subprocess.run([PREFIX / "bin" / "tetrascope", *arguments], cwd=self.folder, env=bare,
                              capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertNotIn("Traceback", done.stderr)
        return done.stdout + done.stderr

    def result(self, name):
        return s.output(simple.OpenDataFile(str(self.folder / name)))

    def test_simplify_takes_the_filter_that_suits_the_data_and_the_limits(self):
        said = self.run_command(0, "simplify", "it's ä mesh.vtu", "half.vtu", "--reduction", "0.5")
        self.assertRegex(said, r"(?s)RMSError_Temperature: \d.*Simplifying: 100%")
        self.assertAlmostEqual(self.result("half.vtu").GetNumberOfCells(), s.output(self.mesh).GetNumberOfCells() / 2,
                               delta=30)
        said = self.run_command(0, "simplify", "-q", "it's ä mesh.vtu", "bounded.vtu", "--error", "30", "--absolute",
                                "--array", "Temperature")
        self.assertNotIn("%", said)
        self.assertTrue(20 < s.figure(self.result("bounded.vtu"), "ErrorBound_Temperature") <= 30)
        simple.SaveData(str(self.folder / "ball.vtp"), simple.Sphere(ThetaResolution=40, PhiResolution=40))
        self.run_command(0, "simplify", "ball.vtp", "small.vtp", "--distance", "0.01")
        self.assertTrue(0.005 < s.figure(self.result("small.vtp"), "DistanceBound") <= 0.01)
        simple.SaveData(str(self.folder / "flat.vti"), simple.Wavelet(WholeExtent=[0, 20, 0, 20, 0, 0]))
        self.assertIn("ErrorBound_RTData", self.run_command(0, "simplify", "flat.vti", "flat.vtp", "--error", "0.1"))

    def test_simplify_takes_a_number_of_cells_and_limits_for_cell_values(self):
        r.write_series(self.folder / "solver.vtm", times=r.TIMES[:2])
        self.run_command(0, "simplify", "solver.vtm.series", "one.vtm", "--cells", "300", "--one-mesh", "--all-steps")
        first, last = (step[0][1] for step in stored.steps(simple.OpenDataFile(str(self.folder / "one.vtm.series"))))
        self.assertAlmostEqual(first.GetNumberOfCells(), 295, delta=5)
        self.assertEqual(s.cell_set(first), s.cell_set(last))
        self.run_command(0, "simplify", "solver0.vtm", "fit.vtm", "--linear", "--error", "1", "--array-error", "U=0.3")
        self.assertTrue(0.2 < s.figure(self.result("fit.vtm"), "ErrorBound_U") <= 0.3)

    def test_a_run_is_stored_described_and_extracted(self):
        steps = stored.steps(simple.OpenDataFile(str(r.write_series(self.folder / "solver.vtm", times=r.TIMES[:3]))))
        self.assertIn("first of 3 time steps", self.run_command(0, "build", "solver.vtm.series", "first.tetlod"))
        self.run_command(0, "build", "solver.vtm.series", "run.tetlod", "--all-steps", "--array-error", "f=0.02")
        self.assertRegex(self.run_command(0, "info", "run.tetlod"),
                         r"(?s)Times: 0.25 0.5 1\n.*Block /fluid\nBlock /inlet\n.*\d  U\n")
        self.run_command(0, "extract", "run.tetlod", "back.vtm", "--all-steps")
        back = simple.OpenDataFile(str(self.folder / "back.vtm.series"))
        errors = stored.largest_errors(steps, stored.steps(back))
        self.assertTrue(stored.times(back) == r.TIMES[:3] and 0 < errors["f"] <= 0.02 and errors["U"] == 0, errors)
        self.assertIn("nearest, at 1", self.run_command(0, "simplify", "run.tetlod", "last.vtu", "--time", "0.9",
                                                        "--reduction", "0"))
        self.assertEqual(s.values(self.result("last.vtu").GetCellData(), "k").max(),
                         s.values(steps[2][0][1].GetCellData(), "k").max())
        self.assertIn("U, cell_id, f.", self.run_command(5, "extract", "run.tetlod", "merged.vtu"))
        (self.folder / "cut.tetlod").write_bytes((self.folder / "run.tetlod").read_bytes()[:-10])
        self.assertRegex(self.run_command(5, "build", "cut.tetlod", "rescued.tetlod", "--all-steps"),
                         r"(?s)in 2 steps.*after time 0.5")
        self.run_command(0, "render", "run.tetlod", "run.png", "--all-steps", "--array", "f", "--size", "60", "60")
        self.assertEqual(len({path.read_bytes() for path in self.folder.glob("run_?.png")}), 3)

    def test_build_info_and_render(self):
        self.run_command(0, "build", "it's ä mesh.vtu", "mesh.tetlod", "--model", "Half-Edge")
        self.assertTrue(s.cell_set(self.result("mesh.tetlod")) == s.cell_set(s.output(self.mesh)))
        said = self.run_command(0, "info", "mesh.tetlod")
        self.assertIn(f"Cells: {s.output(self.mesh).GetNumberOfCells():,}\n", said)
        low, high = self.mesh.PointData["Temperature"].GetRange()
        self.assertIn(f"Point array Temperature: {low:.6g} to {high:.6g}", said)
        self.run_command(0, "render", "mesh.tetlod", "mesh.png", "--size", "90", "60")
        picture = s.output(simple.PNGSeriesReader(FileNames=[str(self.folder / "mesh.png")]))
        self.assertEqual(picture.GetDimensions(), (90, 60, 1))
        self.assertGreater(s.values(picture.GetPointData(), 0).std(axis=0).max(), 10)

    def test_info_gives_the_whole_meshs_bounds_and_ids_or_says_that_it_does_not(self):
        ball = simple.Clip(Input=simple.Wavelet(), ClipType="Sphere")
        ball.ClipType.Radius = 7.3
        number = s.renamed(simple, "GenerateGlobalIds", "GlobalPointAndCellIds")
        simple.SaveData(str(self.folder / "ball.vtu"), number(Input=simple.Tetrahedralize(ball)))
        self.run_command(0, "build", "ball.vtu", "ball.tetlod")
        whole = self.run_command(0, "info", "ball.vtu").splitlines()
        said = self.run_command(0, "info", "ball.tetlod")
        lines = [line for line in whole if line.startswith(("Bounds", "Point array GlobalPointIds"))]
        self.assertEqual(len(lines), 2)
        for line in lines:
            self.assertIn(line + "\n", said)
        self.assertNotIn("coarsest", said)
        simple.SaveData(str(self.folder / "large.tetlod"), simple.Wavelet(WholeExtent=[0, 60] * 3))
        self.assertIn("coarsest", self.run_command(0, "info", "large.tetlod"))

    def test_an_error_limit_on_a_hierarchy_holds_beyond_the_readers_cap(self):
        wavelet = simple.Wavelet(WholeExtent=[0, 60] * 3)
        ramp = simple.Calculator(Input=wavelet, ResultArrayName="f", Function="coordsX + (coordsY > 30.5) * coordsZ")
        simple.SaveData(str(self.folder / "large.tetlod"), simple.PassArrays(Input=ramp, PointDataArrays=["f"]))
        said = self.run_command(0, "simplify", "-q", "large.tetlod", "rough.vtu")
        self.assertRegex(said, r"\d,\d{3} of 1,080,000 tetrahedra")
        self.run_command(0, "simplify", "-q", "large.tetlod", "close.vtu", "--error", "0.001", "--reduction", "0.02")
        self.assertLessEqual(s.figure(self.result("close.vtu"), "ErrorBound_f"), 0.12)

    def test_blocks_go_into_any_type_of_file(self):
        writer = vtkExodusIIWriter()
        writer.SetInputData(s.blocks_of(s.output(self.mesh)))
        writer.SetFileName(str(self.folder / "blocks.ex2"))
        writer.Write()
        for name in ("out.vtu", "out.vtm", "out.vtk"):
            self.run_command(0, "simplify", "blocks.ex2", name, "--reduction", "0.5")
            self.assertAlmostEqual(self.result(name).GetNumberOfCells(), 2484, delta=30)
        self.assertIn("cannot write a mesh as 'out.xyzzy'", self.run_command(2, "simplify", "blocks.ex2", "out.xyzzy"))

    def test_no_part_of_the_input_is_replaced(self):
        simple.SaveData(str(self.folder / "whole.pvtu"), self.mesh)
        before = {path: path.read_bytes() for path in self.folder.rglob("whole*.vtu")}
        for part in before:
            self.assertIn("a part of the input", self.run_command(2, "simplify", "whole.pvtu", part))
        self.assertEqual({path: path.read_bytes() for path in self.folder.rglob("whole*.vtu")}, before)
        self.assertTrue(before)

    def test_an_output_is_replaced_only_when_it_is_whole_and_keeps_its_mode_and_links(self):
        def fill_the_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (6_000_000, 6_000_000))  # MPI's start needs 4 MB.

        simple.SaveData(str(self.folder / "large.vtu"), simple.SampleVolume(NumberOfTetrahedra=300000))
        (self.folder / "kept.vtu").write_text("earlier")
        (self.folder / "kept.vtu").chmod(0o640)
        (self.folder / "link.vtu").symlink_to("kept.vtu")
        names = sorted(os.listdir(self.folder))
        self.run_command(4, "simplify", "large.vtu", "link.vtu", "--reduction", "0", preexec_fn=fill_the_disk)
        self.assertEqual((self.folder / "kept.vtu").read_text(), "earlier")
        self.run_command(0, "simplify", "it's ä mesh.vtu", "link.vtu")
        self.assertGreater(self.result("kept.vtu").GetNumberOfCells(), 0)
        self.assertEqual((self.folder / "kept.vtu").stat().st_mode & 0o777, 0o640)
        self.assertEqual(sorted(os.listdir(self.folder)), names)

    def test_the_parts_of_an_output_lie_beside_the_target_of_its_link(self):
        (self.folder / "store").mkdir()
        (self.folder / "link.vtm").symlink_to("store/kept.vtm")
        self.run_command(0, "simplify", "it's ä mesh.vtu", "link.vtm")
        self.assertTrue((self.folder / "link.vtm").is_symlink())
        self.assertGreater(self.result("store/kept.vtm").GetNumberOfCells(), 0)

    def test_the_default_model_can_be_asked_for(self):
        simple.SaveData(str(self.folder / "first.tetlod"), simple.BuildHierarchy(Input=self.mesh, Model="Half-Edge"))
        self.run_command(0, "build", "first.tetlod", "kept.tetlod")
        self.run_command(0, "build", "first.tetlod", "changed.tetlod", "--model", "Multi-Triangulation")
        first, kept, changed = ((self.folder / f"{name}.tetlod").read_bytes() for name in ("first", "kept", "changed"))
        self.assertEqual((kept == first, changed == first), (True, False))

    def test_the_manuals_examples_run(self):
        simple.SaveData(str(self.folder / "mesh.vtu"), self.mesh)
        examples = re.findall(r"^tetrascope (.*)", (s.ROOT / "docs" / "command.md").read_text(), re.M)
        self.assertGreater(len(examples), 3)
        for example in examples:
            self.run_command(0, *example.split())

    def test_the_status_says_what_went_wrong(self):
        (self.folder / "broken.tetlod").write_bytes(b"\x89TETLOD" + bytes(99))
        self.assertIn("exit status", self.run_command(0, "--help"))
        self.assertIn("Pressure", self.run_command(1, "simplify", "it's ä mesh.vtu", "out.vtu", "--array", "Pressure"))
        self.assertIn("between 0 and 1", self.run_command(2, "simplify", "a.vtu", "out.vtu", "--reduction", "2"))
        self.assertIn("broken.tetlod", self.run_command(3, "info", "broken.tetlod"))
        (self.folder / "cut.vtu").write_bytes((self.folder / "it's ä mesh.vtu").read_bytes()[:9000])
        self.run_command(3, "build", "cut.vtu", "out.tetlod")
        self.assertIn("nowhere", self.run_command(4, "build", "it's ä mesh.vtu", "nowhere/out.tetlod"))
        self.assertEqual(list(self.folder.glob("out*")), [])
        self.run_command(5, "simplify", "it's ä mesh.vtu", "out.vtu", "--reduction", "1")


s.main()
