"""A reported bound holds against the first mesh, whatever lies in between and however odd the numbers are."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk

import support as s


def largest_error(original, result, name="f"):
    return s.judge.field_error(original, result, name, 2000)["max_inside"] * np.ptp(s.judge.values(original, name))


def cube_with(values_at, side=8):
    mesh = s.tetrahedra(s.image(side))
    s.add(mesh.GetPointData(), "f", values_at(s.positions(mesh)))
    return mesh


class Chains(s.Case):
    def setUp(self):
        super().setUp()
        self.mesh = cube_with(s.waves, 12)
        self.width = np.ptp(s.values(self.mesh.GetPointData(), "f"))

    def saved(self, proxy, name="a.tetlod", **settings):
        simple.SaveData(str(self.folder / name), proxy, **settings)
        return str(self.folder / name)

    def assert_bounded(self, proxy):
        result = s.output(proxy)
        self.assertLessEqual(largest_error(self.mesh, result), s.figure(result, "ErrorBound_f") + 1e-9)
        return s.figure(result, "ErrorBound_f")

    def random_step(self, random, proxy, name):
        cells = s.output(proxy).GetNumberOfCells()
        limits = [{"MaximumError": random.uniform(0, 0.3)}, {"MaximumTetrahedra": int(cells * random.uniform(0.3, 1))}]
        limit, model = limits[random.integers(2)], {"Model": s.MODELS[random.integers(4)], "TetrahedraPerSegment": 500}
        steps = [
            lambda: simple.OpenDataFile(self.saved(proxy, name + ".tetlod", **model), **limit),
            lambda: simple.AdaptMesh(Input=proxy, **limit),
            lambda: simple.AdaptMesh(Input=simple.BuildHierarchy(Input=proxy, **model), **limit),
            lambda: simple.SimplifyVolumeBounded(Input=proxy, MaximumError=random.uniform(0.002, 0.05)),
            lambda: simple.AdaptMesh(Input=simple.OpenDataFile(self.saved(proxy, name + ".vtu"))),
        ]
        return steps[random.integers(len(steps))]()

    def test_random_chains(self):
        for seed in range(10):
            random, proxy = np.random.default_rng(seed), s.source(self.mesh)
            for step in range(4):
                with self.subTest(seed=seed, step=step):
                    proxy = self.random_step(random, proxy, f"{seed}-{step}")
                    self.assert_bounded(proxy)
                    # A random limit may be out of reach, which earns a warning.
                    self.assertNotRegex(self.take_messages(), "ERROR|no bound")

    def test_a_cut_that_is_saved_again_keeps_its_bound_in_every_model(self):
        cut = simple.AdaptMesh(Input=s.source(self.mesh), MaximumError=0.2)
        bound = self.assert_bounded(cut)
        self.assertGreater(largest_error(self.mesh, s.output(cut)), 0.01)
        for model in s.MODELS:
            path = self.saved(cut, model + ".tetlod", Model=model)
            self.assertEqual(self.assert_bounded(simple.OpenDataFile(path)), bound)
            s.output(simple.OpenDataFile(path, MaximumError=0.001))
            self.assert_said("MaximumError cannot be reached")

    def test_a_limit_on_a_hierarchy_refers_to_its_original_unless_the_user_chose_the_size(self):
        path = self.saved(s.source(self.mesh))
        coarse = simple.OpenDataFile(path, MaximumError=0.5)
        self.assertLessEqual(self.assert_bounded(simple.SimplifyVolumeBounded(Input=coarse, MaximumError=0.01)),
                             0.01 * self.width)
        chosen = simple.OpenDataFile(path, MaximumTetrahedra=1000)
        self.assertGreater(self.assert_bounded(simple.SimplifyVolumeBounded(Input=chosen, MaximumError=0.01)),
                           self.assert_bounded(chosen))
        self.assert_said("Each ErrorBound includes the input's own")

    def test_sampling_for_an_error_takes_a_hierarchys_original(self):
        coarse = simple.OpenDataFile(self.saved(s.source(self.mesh)), MaximumError=0.5)
        sizes = [s.output(simple.SimplifyVolumeSampled(Input=source, FieldError=0.002)).GetNumberOfCells()
                 for source in (coarse, s.source(self.mesh))]
        self.assertGreater(sizes[1], 2 * s.output(coarse).GetNumberOfCells())
        self.assertAlmostEqual(sizes[0] / sizes[1], 1, delta=0.05)

    def test_an_error_without_a_bound_earns_a_warning(self):
        rough = simple.SimplifyVolume(Input=s.source(self.mesh), TargetReduction=0.5)
        for make in (simple.SimplifyVolumeBounded, simple.AdaptMesh, simple.BuildHierarchy):
            s.output(make(Input=rough))
            self.assert_said("(?s)Warning.*no bound on the error of 'f'. The new bound covers the input alone")

    def test_a_file_remembers_an_error_without_a_bound(self):
        path = self.saved(simple.SimplifyVolume(Input=s.source(self.mesh), TargetReduction=0.5))
        self.assert_said("covers the input alone")
        for proxy in (simple.OpenDataFile(path, MaximumError=0.1),
                      simple.SimplifyVolumeBounded(Input=simple.OpenDataFile(path))):
            self.assertEqual(s.figure(s.output(proxy), "Unbounded_f"), 1)
            self.assert_said("covers the input alone")

    def test_merged_meshes_earn_a_warning_and_grouped_ones_keep_both_bounds(self):
        parts = [simple.SimplifyVolumeBounded(Input=s.source(s.image(8, origin=(x, 0, 0))), MaximumError=error)
                 for x, error in ((0, 0.01), (2, 0.2))]
        s.output(simple.SimplifyVolumeBounded(Input=simple.AppendDatasets(Input=parts)))
        self.assert_said("more cells than its ErrorBound was proven for")
        grouped = s.output(simple.SimplifyVolumeBounded(Input=simple.GroupDatasets(Input=parts)))
        self.assertGreater(s.figure(grouped, "ErrorBound_f"), s.figure(s.output(parts[1]), "ErrorBound_f"))

    def test_only_the_levels_themselves_have_bounds(self):
        reader = simple.OpenDataFile(self.saved(s.source(s.image(4))))
        levels = s.output(simple.SimplifyVolumeBounded(Input=reader, Levels=[0.1]))
        self.assertFalse(levels.GetFieldData().HasArray("ErrorBound_f"))
        self.assertGreater(s.figure(levels.GetBlock(1), "ErrorBound_f"), 0)

    def test_a_capped_cut_says_how_much_it_holds(self):
        cut = s.output(simple.OpenDataFile(self.saved(s.source(self.mesh)), MaximumTetrahedra=3000))
        self.assertEqual(s.figure(cut, "OriginalTetrahedra"), self.mesh.GetNumberOfCells())
        self.assert_said(f"{cut.GetNumberOfCells():,} of {self.mesh.GetNumberOfCells():,} tetrahedra")

    def test_distances_and_planar_bounds_add_up(self):
        ball = simple.Sphere(ThetaResolution=40, PhiResolution=40)
        once = simple.SimplifySurface(Input=ball, TargetReduction=0.97)
        twice = s.output(simple.SimplifySurface(Input=once, TargetReduction=0.1))
        self.assertLessEqual(s.judge.surface_error(s.output(ball), twice, 2000)["hausdorff"],
                             s.figure(twice, "DistanceBound"))
        flat = simple.SimplifyPlanarField(Input=simple.Wavelet(WholeExtent=[0, 30, 0, 30, 0, 0]), MaximumError=0.1)
        again = s.output(simple.SimplifyPlanarField(Input=flat, MaximumError=0.001))
        self.assertGreaterEqual(s.figure(again, "ErrorBound_RTData"), s.figure(s.output(flat), "ErrorBound_RTData"))


class OddNumbers(s.Case):
    def test_integers_beyond_2_to_the_53(self):
        for offset in (np.int64(1.7e18), np.int64(-1.7e18), np.uint64(1.7e19)):
            def low_digits(p):
                return np.round(2000 * (s.waves(p) + 1))

            def judged(result):
                s.add(result.GetPointData(), "low", (s.values(result.GetPointData(), "f") - offset).astype(float))
                return largest_error(original, result, "low")

            original = cube_with(lambda p: offset + low_digits(p).astype(offset.dtype))
            source = s.source(cube_with(lambda p: offset + low_digits(p).astype(offset.dtype)))
            s.add(original.GetPointData(), "low", low_digits(s.positions(original)))
            result = s.output(simple.SimplifyVolumeBounded(Input=source, MaximumError=100, ErrorUnits="Absolute"))
            self.assertLess(result.GetNumberOfCells(), original.GetNumberOfCells())
            self.assertTrue(judged(result) <= s.figure(result, "ErrorBound_f") + 1e-6 <= 100 + 1e-6)
            cut = s.output(simple.AdaptMesh(Input=source, MaximumTetrahedra=1500))
            self.assertLessEqual(judged(cut), s.figure(cut, "ErrorBound_f"))

    def test_fill_values(self):
        def with_fill(p):
            return np.float32(np.where(np.linalg.norm(p - 0.3, axis=1) < 0.2, 1e20, s.waves(p)))

        source = s.source(cube_with(with_fill, 14))
        limit = {"MaximumError": 0.05, "ErrorUnits": "Absolute"}
        for result in (simple.SimplifyVolumeBounded(Input=source, **limit), simple.AdaptMesh(Input=source, **limit)):
            mesh = s.output(result)
            self.assertTrue(s.figure(mesh, "MaximumError_f") <= s.figure(mesh, "ErrorBound_f") <= 0.05)
        self.assertNotIn("Warning", self.take_messages())
        for make in (simple.SimplifyVolumeBounded, simple.AdaptMesh):
            s.output(make(Input=source, MaximumError=0.01))
            self.assert_said("Some huge values, such as fill values, set the range of 'f'")

    def test_values_whose_squares_overflow_earn_a_warning(self):
        for scale in (1e200, 1e-200, 8e307):
            source = s.source(cube_with(lambda p: scale * s.waves(p), 3))
            s.output(simple.SimplifyVolumeBounded(Input=source))
            self.assert_said("The range of 'f' is beyond 1e153 or below")

    def test_a_field_that_spans_decades_has_no_huge_values(self):
        source = s.source(cube_with(lambda p: 10 ** (12 * p.mean(axis=1))))
        self.assertGreater(s.output(simple.SimplifyVolumeBounded(Input=source)).GetNumberOfCells(), 0)
        self.assertEqual(self.take_messages(), "")

    def test_overlapping_blocks_are_each_measured_against_themselves(self):
        other = s.image(8, origin=(0.31, 0.2, 0.1))
        s.values(other.GetPointData(), "f")[:] += 100
        source = s.source(s.blocks_of(s.image(8), other))
        limit = {"MaximumError": 0.1, "ErrorUnits": "Absolute"}
        for result in (simple.SimplifyVolumeBounded(Input=source, **limit), simple.AdaptMesh(Input=source, **limit)):
            mesh = s.output(result)
            self.assertTrue(s.figure(mesh, "MaximumError_f") <= s.figure(mesh, "ErrorBound_f") <= 0.1)

    def test_distance_in_single_precision_far_from_the_origin(self):
        mesh = cube_with(s.waves, 10)
        p = s.positions(mesh)
        terrain = p * [200, 200, 20] + [5e5, 6.5e6, 0]
        terrain[:, 2] += 5 * np.sin(5 * p[:, 0]) * np.cos(4 * p[:, 1])
        mesh.GetPoints().SetData(numpy_to_vtk(np.float32(terrain), deep=True))
        result = s.output(simple.SimplifyVolumeBounded(Input=s.source(mesh), MaximumError=0.1, MaximumDistance=0.002))
        self.assertLess(result.GetNumberOfCells(), mesh.GetNumberOfCells())
        distance = s.judge.surface_error(s.judge.surface(mesh), s.judge.surface(result), 2000)["hausdorff"]
        self.assertTrue(distance <= s.figure(result, "DistanceBound") + 1e-9 <= 0.002 + 1e-9)

    def test_coordinates_of_any_size_give_a_result_or_an_error(self):
        for scale, works in ((1e40, True), (1e-40, True), (1e200, False), (1e-200, False)):
            mesh = cube_with(s.waves, 6)
            mesh.GetPoints().SetData(numpy_to_vtk(s.positions(mesh) * scale, deep=True))
            for make in (simple.SimplifyVolume, simple.SimplifyVolumeBounded, simple.SimplifyVolumeSampled,
                         simple.AdaptMesh):
                with self.subTest(scale=scale, filter=make.__name__):
                    result = s.output(make(Input=s.source(mesh)))
                    said = self.take_messages()
                    if works:
                        self.assertAlmostEqual(s.volumes(result).sum() / scale**3, 1, delta=0.02)
                    else:
                        self.assertRegex(said, "where volumes cannot be computed")


s.main()
