"""The simplifiers on a series of steps."""

import numpy as np
from paraview import simple

import solver_runs as r
import support as s

TIMES = r.TIMES[:3]


def at(proxy, time):
    """A copy of the first block."""
    proxy.UpdatePipeline(time)
    block = proxy.GetClientSideObject().GetOutputDataObject(0).GetBlock(0)
    copy = block.NewInstance()
    copy.DeepCopy(block)
    return copy


class TimeSeries(s.Case):
    def series(self, make=r.flow):
        return simple.OpenDataFile(str(r.write_series(self.folder / "run.vtm", make, TIMES)))

    def test_what_is_kept_from_the_last_step_changes_no_result(self):
        solver = self.series(lambda time: r.flow(time, stretch=2 if time == TIMES[2] else 1))
        for simplifier, settings in ((simple.SimplifyVolume, {}),
                                     (simple.SimplifyVolumeBounded, {"MaximumError": 0.2})):
            playing = simplifier(Input=solver, Arrays=["f"], **settings)
            for time in TIMES:
                fresh = simplifier(Input=s.source(solver.GetClientSideObject().GetOutputDataObject(0)), Arrays=["f"],
                                   **settings)
                kept = at(playing, time)
                self.assertEqual(s.cell_set(kept), s.cell_set(at(fresh, time)))

    def test_one_mesh_serves_all_steps_with_their_own_values_and_errors(self):
        steady = simple.SimplifyVolume(Input=self.series(), Arrays=["f"], OneMeshForAllSteps=1)
        first = at(steady, TIMES[1])
        for time in TIMES:
            result, original = at(steady, time), r.flow(time).GetBlock(0)
            np.testing.assert_array_equal(s.positions(result), s.positions(first))
            np.testing.assert_array_equal(s.corners(result), s.corners(first))
            self.assertEqual(result.GetPointData().GetNumberOfArrays(), 1)
            misses = s.values_at(result, "f", s.positions(original)) - s.values(original.GetPointData(), "f")
            self.assertAlmostEqual(s.figure(result, "MaximumError_f"), np.abs(misses).max(), delta=1e-6)
            self.assertLess(s.figure(result, "RMSError_f"), 0.08)
        means = s.output(simple.TemporalStatistics(Input=steady)).GetBlock(0)
        np.testing.assert_allclose(s.values(means.GetPointData(), "f_average"),
                                   np.mean([s.values(at(steady, time).GetPointData(), "f") for time in TIMES], axis=0))

    def test_a_mesh_that_changes_earns_a_warning(self):
        steady = simple.SimplifyVolume(Input=self.series(lambda time: r.flow(time, 8 if time < 1 else 9)),
                                       OneMeshForAllSteps=1)
        self.assert_fills_box(at(steady, TIMES[2]))
        self.assert_said("mesh changes in time")

    def test_an_edit_upstream_chooses_the_mesh_again(self):
        field = simple.Calculator(Input=self.series(), Function="coordsX^4", ResultArrayName="q")
        settings = {"Input": field, "Arrays": ["q"], "OneMeshForAllSteps": 1}
        steady = simple.SimplifyVolume(**settings)
        before = s.cell_set(at(steady, TIMES[1]))
        field.Function = "sin(6*coordsY)"
        after = s.cell_set(at(steady, TIMES[1]))
        self.assertNotEqual(after, before)
        self.assertEqual(after, s.cell_set(at(simple.SimplifyVolume(**settings), TIMES[1])))

    def test_a_step_that_needs_another_mesh_earns_a_warning(self):
        def spoilt(time):
            step = r.flow(time)
            s.values(step.GetBlock(0).GetCellData(), "U")[200] *= np.nan if time == TIMES[1] else 1
            return step

        steady = simple.SimplifyVolume(Input=self.series(spoilt), Arrays=["f"], OneMeshForAllSteps=1)
        for time in TIMES[:2]:
            at(steady, time)
        self.assert_said("cannot keep the last step's mesh")


s.main()
