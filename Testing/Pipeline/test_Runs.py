"""One .tetlod gives back a whole run: exactly, or within the errors that were asked for."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkTable

import solver_meshes as m
import solver_runs as r
import support as s
import stored_runs as stored


class RunCase(s.Case):
    def write(self, make=r.flow, times=r.TIMES, suffix=".vtm", **settings):
        """Returns the steps that were written."""
        self.solver = simple.OpenDataFile(str(r.write_series(self.folder / f"solver{suffix}", make, times)))
        self.path = self.folder / "run.tetlod"
        simple.SaveData(str(self.path), self.solver, WriteAllTimeSteps=1, **settings)
        return stored.steps(self.solver)

    def errors(self, steps):
        return stored.largest_errors(steps, stored.steps(r.original(self.path)))

    def assert_exact(self, steps):
        self.assertEqual(set(self.errors(steps).values()), {0})

    def assert_cuts_hold(self, steps, times=r.TIMES, volume=lambda time: 1):
        """At the solver's own points, against its own values."""
        random = np.random.default_rng(0)
        reader = simple.OpenDataFile(str(self.path))
        reader.Array = ["POINTS", "f"]
        for step in random.permutation(len(times))[:4]:
            reader.MaximumError = random.choice([0, 0.1, 0.3])
            (_, cut), = stored.step_at(reader, times[step])
            size = volume(times[step])
            self.assert_fills_box(cut, size, 2 + 4 * size)
            truth = steps[step][0][1]
            misses = s.values_at(cut, "f", s.positions(truth)) - s.values(truth.GetPointData(), "f")
            self.assertLessEqual(np.abs(misses).max(), s.figure(cut, "ErrorBound_f") + 1e-12)


class Lossless(RunCase):
    def test_a_run_comes_back_with_its_times_blocks_and_cells(self):
        steps = self.write(TetrahedraPerSegment=400)
        self.assert_exact(steps)
        self.assertEqual(stored.times(simple.OpenDataFile(str(self.path))), r.TIMES)
        backwards = r.original(self.path)
        stored.largest_errors(steps[::-1], [stored.step_at(backwards, time) for time in r.TIMES[::-1]])
        self.assert_cuts_hold(steps)

    def test_structured_grids_come_back_structured(self):
        def twisted(time):
            points = np.stack(np.meshgrid(*np.linspace(0, 1, 6)[None].repeat(3, 0), indexing="ij")[::-1], -1)
            grid = m.curvilinear(points + 0.1 * points[..., [1, 2, 0]] ** 2)
            return m.with_waves(grid, s.positions(grid) + time)

        def plain(time):
            return m.with_waves(s.image(5), s.positions(s.image(5)) + time)

        for make, suffix in ((plain, ".vti"), (twisted, ".vts")):
            self.assert_exact(self.write(make, r.TIMES[:2], suffix))

    def test_every_model_gives_back_the_original(self):
        for model in s.MODELS:
            self.assert_exact(self.write(times=r.TIMES[:2], Model=model))

    def test_points_may_move_and_the_mesh_may_change(self):
        steps = self.write(lambda time: r.flow(time, side=6 if time < 2 else 7, stretch=1 + time))
        self.assert_exact(steps)
        self.assert_cuts_hold(steps, volume=lambda time: 1 + time)

    def test_points_that_agree_only_at_first_keep_their_own_values(self):
        def discontinuous(time):
            corners = m.lattice(3, 3, 3)
            mesh = m.hexahedra(corners.reshape(-1, 3), np.arange(27 * 8).reshape(-1, 8))
            s.add(mesh.GetPointData(), "f", (time - r.TIMES[0]) * np.arange(27.0).repeat(8))
            return mesh

        self.write(discontinuous, r.TIMES[:2], ".vtu")
        (_, cut), = stored.step_at(simple.OpenDataFile(str(self.path)), r.TIMES[1])
        self.assertEqual(np.ptp(s.values(cut.GetPointData(), "f")[s.corners(cut)], axis=1).max(), 0)
        self.assertEqual(len(np.unique(s.values(cut.GetPointData(), "f"))), 27)

    def test_a_table_in_any_steps_gets_one_warning(self):
        def with_table(time):
            blocks, table = r.flow(time), vtkTable()
            s.add(table.GetRowData(), "residual", np.ones(3))
            blocks.SetBlock(2, table if time < r.TIMES[2] else None)
            return blocks

        self.write(with_table, r.TIMES[:3])
        self.assertEqual(self.take_messages().count("such as a vtkTable, are left out"), 1)

    def test_arrays_can_be_left_unread(self):
        self.write(times=r.TIMES[:2])
        for output in ("Tetrahedra", "Original Cells"):
            reader = simple.OpenDataFile(str(self.path), Output=output)
            reader.PointArrays, reader.CellArrays = [], ["U"]
            found = {name for kind, name in stored.values_of(stored.step_at(reader, 0.5)[0][1]) if kind < 2}
            self.assertEqual(found - {"BlockId", "ErrorBound"}, {"U"})

    def test_numbered_files_count_from_zero_unless_asked(self):
        solver = simple.OpenDataFile(str(r.write_series(self.folder / "solver.vtm", times=r.TIMES[:3])))
        names = [str(self.folder / f"step_{step}.tetlod") for step in range(3)]
        for name, time in zip(names, r.TIMES):
            simple.TetlodWriter(Input=solver, FileName=name).UpdatePipeline(time)
        self.assertEqual(stored.times(simple.OpenDataFile(names)), [0, 1, 2])
        self.assertEqual(stored.times(simple.OpenDataFile(names, UseStoredTimes=1)), r.TIMES[:3])


class Lossy(RunCase):
    def test_each_kind_of_limit_holds_for_every_value(self):
        steps = self.write(ArrayErrors=["f", "0.02", "U", "1%", "k", "5% of value"], TetrahedraPerSegment=400)
        errors = self.errors(steps)
        self.assertTrue(0.01 < errors["f"] <= 0.02 and errors["cell_id"] == 0, errors)
        for before, after in zip(steps, stored.steps(r.original(self.path))):
            a, b = (stored.values_of(step[0][1]) for step in (before, after))
            self.assertTrue(0 < np.abs(b[1, "k"] / a[1, "k"] - 1).max() <= 0.05)
            limit = 0.01 * np.linalg.norm(np.ptp(a[1, "U"], axis=0))
            self.assertTrue(limit / 2 < np.linalg.norm(b[1, "U"] - a[1, "U"], axis=1).max() <= limit)
        self.assert_cuts_hold(steps)

    def test_special_values_survive_and_do_not_widen_the_range(self):
        def holed(time):
            grid = s.image(9)
            s.values(grid.GetPointData(), "f")[[3, 50, 200, 201]] = np.nan, -np.inf, 1e20, 1e20
            return grid

        steps = self.write(holed, r.TIMES[:2], ".vti", MaximumError=0.01)
        self.assertTrue(0 < self.errors(steps)["f"] <= 0.03)

    def test_the_error_of_storage_is_in_later_bounds(self):
        steps = self.write(times=r.TIMES[:2], MaximumError=0.05, ErrorUnits="Absolute")
        error = stored.largest_errors(steps[:1], [stored.step_at(r.original(self.path), r.TIMES[0])])["f"]
        for reader in (r.original(self.path), simple.OpenDataFile(str(self.path))):
            result = s.output(simple.SimplifyVolumeBounded(Input=reader, Arrays=["f"], MaximumError=0.06,
                                                           ErrorUnits="Absolute"))
            self.assertGreaterEqual(s.figure(result, "ErrorBound_f"), error)
        self.take_messages()

    def test_a_patch_has_the_bounds_of_its_own_arrays_unless_it_was_simplified(self):
        case, path = r.flow(1), self.folder / "case.tetlod"
        flux = np.sin(np.arange(case.GetBlock(1).GetNumberOfCells()))
        s.add(case.GetBlock(1).GetCellData(), "flux", flux)
        simple.SaveData(str(path), s.source(case), MaximumError=0.01)
        inlet = s.output(r.original(path)).GetBlock(1)
        error = np.abs(s.values(inlet.GetCellData(), "flux") - flux).max()
        self.assertTrue(0 < error <= s.figure(inlet, "ErrorBound_flux") <= 0.02)
        self.assertFalse(inlet.GetFieldData().HasArray("ErrorBound_f"))

        small = simple.SimplifyVolumeBounded(Input=r.original(path), Arrays=["k"], MaximumError=0.3)
        simple.SaveData(str(self.folder / "small.tetlod"), small, MaximumError=0.01)
        for result in (s.output(small), s.output(r.original(self.folder / "small.tetlod"))):
            self.assertEqual([result.GetBlock(i).GetFieldData().HasArray("ErrorBound_k") for i in (0, 1)], [1, 0])
        self.take_messages()

    def test_an_array_may_be_missing_from_some_steps(self):
        def sometimes(time):
            grid = s.image(5)
            if time == r.TIMES[1]:
                s.add(grid.GetPointData(), "late", s.waves(s.positions(grid)))
            return grid

        self.write(sometimes, r.TIMES[:3], ".vti", ArrayErrors=["late", "0.1"])
        (_, grid), = stored.step_at(r.original(self.path), r.TIMES[1])
        self.assertTrue(0 < np.abs(s.values(grid.GetPointData(), "late") - s.waves(s.positions(grid))).max() <= 0.1)

    def test_wrong_limits_are_named_and_leave_the_earlier_file(self):
        self.write(times=r.TIMES[:2])
        before = self.path.read_bytes()
        for limits, cause in ((["T", "1"], "'T'"), (["f", "much"], "'much'"), (["f", "-1%"], "'-1%'"),
                              (["cell_id", "1"], "always exact")):
            simple.SaveData(str(self.path), self.solver, WriteAllTimeSteps=1, ArrayErrors=limits)
            self.assert_said(cause)
            self.assertEqual(self.path.read_bytes(), before)


class Growing(RunCase):
    def setUp(self):
        super().setUp()
        self.solver = simple.OpenDataFile(str(r.write_series(self.folder / "solver.vtm")))
        self.steps = stored.steps(self.solver)
        self.path = self.folder / "run.tetlod"

    def append(self, times):
        writer = simple.TetlodWriter(Input=self.solver, FileName=str(self.path), Append=1, TetrahedraPerSegment=400)
        for time in times:
            writer.UpdatePipeline(time)

    def test_steps_are_added_without_rewriting_the_file(self):
        self.append(r.TIMES[:3])
        before = self.path.read_bytes()
        self.assert_exact(self.steps[:3])
        self.append(r.TIMES[3:])
        self.assertEqual(self.path.read_bytes()[32:len(before)], before[32:])
        self.assert_exact(self.steps)
        self.assert_cuts_hold(self.steps)

    def test_a_restart_replaces_the_steps_from_its_time_on(self):
        self.append(r.TIMES[:5])
        self.append(r.TIMES[2:4])
        self.assert_said("replaces 3")
        self.assertEqual(stored.times(r.original(self.path)), r.TIMES[:4])
        self.assert_exact(self.steps[:4])

    def test_a_kill_loses_only_the_step_that_was_being_written(self):
        self.append(r.TIMES[:2])
        before = self.path.read_bytes()
        self.append(r.TIMES[2:3])
        after = self.path.read_bytes()
        for end in np.linspace(len(before), len(after), 4, dtype=int):
            self.path.write_bytes(before + after[len(before):end])
            self.assert_exact(self.steps[:2])
        self.append(r.TIMES[2:4])
        self.assert_exact(self.steps[:4])

    def test_a_damaged_mesh_is_stored_again_and_another_type_is_refused(self):
        self.append(r.TIMES[:1])
        whole = self.path.read_bytes()
        self.path.write_bytes(whole[:80] + bytes([whole[80] ^ 1]) + whole[81:])
        self.append(r.TIMES[1:2])
        simple.SaveData(str(self.path), s.source(s.image(3)), Append=1)
        self.assert_said("another type of dataset")
        stored.largest_errors(self.steps[1:2], [stored.step_at(r.original(self.path), r.TIMES[1])])
        self.take_messages()

    def test_damage_names_the_steps_that_are_lost_and_spares_the_others(self):
        self.append(r.TIMES[:1])
        start = self.path.stat().st_size
        self.append(r.TIMES[1:])
        whole = self.path.read_bytes()
        self.path.write_bytes(whole[:start + 500] + bytes([whole[start + 500] ^ 1]) + whole[start + 501:])
        reader = r.original(self.path)
        reader.UpdatePipeline(r.TIMES[2])
        self.assert_said(r"run\.tetlod.*damaged.*from time 0\.5 to 1\.5")
        kept = [0, 4, 5, 6]
        stored.largest_errors([self.steps[i] for i in kept], [stored.step_at(reader, r.TIMES[i]) for i in kept])

        self.path.write_bytes(whole[:-10])
        self.assert_exact(self.steps[:-1])
        self.assert_said(r"run\.tetlod.*truncated.*after time 2\.25")


s.main()
