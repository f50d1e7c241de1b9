import numpy as np
from paraview import simple, smstate

import support as s


def bounded(dataset, **properties):
    return s.output(simple.SimplifyVolumeBounded(Input=s.source(dataset), **properties))


class SimplifyVolumeBounded(s.Case):
    def setUp(self):
        super().setUp()
        self.grid = s.image(12)
        self.span = np.ptp(s.values(self.grid.GetPointData(), "f"))

    def test_every_method_keeps_the_error_in_either_unit(self):
        places = np.random.default_rng(0).random((5000, 3))
        truth = s.values_at(s.tetrahedra(self.grid), "f", places)
        for strategy, collapse, units, unit in (
            ("Priority Queue", "Edge", "Absolute", 1),
            ("Sweep", "Edge", "Fraction of Range", self.span),
            ("Priority Queue", "Tetrahedron", "Absolute", 1),
            ("Sweep", "Tetrahedron", "Absolute", 1),
        ):
            method = {"Strategy": strategy, "Collapse": collapse}
            result = bounded(self.grid, MaximumError=0.1 / unit, ErrorUnits=units, **method)
            self.assert_fills_box(result)
            self.assertLess(result.GetNumberOfCells(), 2500)
            error, bound = np.abs(s.values_at(result, "f", places) - truth).max(), s.figure(result, "ErrorBound_f")
            self.assertTrue(0.07 < error <= bound <= 0.1)
            self.assertAlmostEqual(s.values(result.GetCellData(), "ErrorBound").max() * unit, bound)
            self.assertLess(s.figure(result, "DistanceBound"), 1e-12)

    def test_levels_come_as_blocks(self):
        for dataset in (self.grid, s.blocks_of(self.grid)):
            result = bounded(dataset, MaximumError=0.02, Levels=[0.2, 0.05])
            for number, error in enumerate((0.02, 0.05, 0.2)):
                level = result.GetBlock(number)
                self.assertEqual(result.GetMetaData(number).Get(result.NAME()), f"Error {error}")
                self.assertAlmostEqual(s.figure(level, "ErrorBound_f") / self.span, error, delta=0.05 * error)
                self.assert_fills_box(level if dataset is self.grid else level.GetBlock(0))

    def test_the_user_is_told_which_limit_came_first(self):
        result = bounded(self.grid, MaximumError=0.5, TargetReduction=0.5)
        self.assert_said("TargetReduction stopped the work")
        self.assertAlmostEqual(result.GetNumberOfCells(), 5 * 12**3 / 2, delta=20)
        bounded(self.grid, MaximumError=0.001, TargetReduction=0.99)
        self.assert_said("MaximumError and MaximumDistance stopped the work")

    def test_regions_keep_their_volumes(self):
        s.add(self.grid.GetCellData(), "zone", np.int32(np.arange(12**3) % 12 < 3))
        result = bounded(self.grid, MaximumError=0.3, RegionArray=["CELLS", "zone"])
        np.testing.assert_allclose(np.bincount(s.values(result.GetCellData(), "zone"), s.volumes(result)), [0.75, 0.25])
        self.assertLess(result.GetNumberOfCells(), 200)

    def test_a_fill_value_does_not_loosen_an_absolute_error(self):
        s.values(self.grid.GetPointData(), "f")[0] = -1e20
        result = bounded(self.grid, MaximumError=0.1, ErrorUnits="Absolute")
        places = np.random.default_rng(0).uniform(0.1, 1, (3000, 3))
        error = np.abs(s.values_at(result, "f", places) - s.values_at(s.tetrahedra(self.grid), "f", places)).max()
        self.assertTrue(0.07 < error <= s.figure(result, "ErrorBound_f") <= 0.1)

    def test_its_cell_bounds_do_not_outlive_further_simplifying(self):
        result = s.output(simple.SimplifyVolume(Input=s.source(bounded(self.grid))))
        self.assertIsNone(result.GetCellData().GetArray("ErrorBound"))

    def test_a_python_state_file_names_the_input(self):
        simple.SimplifyVolumeBounded(Input=simple.Wavelet(registrationName="Waves"))
        self.assertRegex(smstate.get_state(), r"SimplifyVolumeBounded\(.*Input=waves")

    def test_bad_requests_are_refused_by_name(self):
        for name, value in (
            ("MaximumError", -1), ("MaximumError", np.nan), ("MaximumError", np.inf), ("MaximumDistance", -1),
            ("Levels", [0.1, np.nan]), ("TargetReduction", 2),
        ):
            self.assertEqual(bounded(self.grid, **{name: value}).GetNumberOfCells(), 0)
            self.assert_said(f"{name} must")


s.main()
