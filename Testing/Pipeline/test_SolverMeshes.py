"""Solvers' cells are split soundly, and simplifying keeps their domain, materials and patches."""

import numpy as np
from paraview import simple
from vtkmodules.vtkFiltersSources import vtkCellTypeSource


import solver_meshes as m
import support as s


def split(mesh):
    return s.output(simple.SegmentVolume(Input=s.source(mesh)))


def jitter(points, amount, random):
    """The unit cube's boundary stays where it is."""
    return points + amount * random.uniform(-1, 1, points.shape) * ((points > 0) & (points < 1))


class Splitting(s.Case):
    def assert_is_the_cube(self, mesh):
        self.assert_fills_box(mesh)
        self.assertEqual(s.judge.validity(mesh)["overused_faces"], 0)

    def test_sound_cells_are_split_as_paraview_splits_them(self):
        random = np.random.default_rng(0)
        points, cells = m.numbered(m.lattice(7, 7, 7), random)
        for kind, nodes in ((12, range(8)), (13, [0, 3, 1, 4, 7, 5]), (14, range(5)), (11, [0, 1, 3, 2, 4, 5, 7, 6])):
            mesh = m.hexahedra(points, cells[:, nodes], kind)
            self.assertTrue(s.cell_set(split(mesh)) == s.cell_set(s.tetrahedra(mesh)), kind)

    def test_warped_hexahedra(self):
        for seed in range(4):
            random = np.random.default_rng(seed)
            points, cells = m.numbered(m.lattice(8, 8, 8), random)
            mesh = m.hexahedra(jitter(points, 0.36 / 8, random), cells)
            s.add(mesh.GetPointData(), "height", s.positions(mesh)[:, 2])
            self.assertGreater(np.abs(s.volumes(s.tetrahedra(mesh))).sum(), 1 + 1e-5)
            result = split(mesh)
            self.assert_is_the_cube(result)
            np.testing.assert_allclose(s.values(result.GetPointData(), "height"), s.positions(result)[:, 2], atol=1e-9)

    def test_cells_that_are_collapsed_by_position_round_an_axis(self):
        for seed in range(3):
            points, cells = m.numbered(m.lattice(5, 6, 6), np.random.default_rng(seed))
            radius, turn, tilt = 1 + points[:, 0], points[:, 1] * np.pi / 2, points[:, 2] * np.pi / 2
            octant = (radius * [np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)]).T
            mesh = m.with_waves(m.hexahedra(octant, cells))
            for result in (split(mesh), s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=0.5))):
                found = s.judge.validity(result)
                self.assertEqual([found[key] for key in ("inverted", "flat", "overused_faces", "boundary_euler")],
                                 [0, 0, 0, 2])

    def test_a_structured_boundary_layer_on_a_twisted_wall(self):
        for seed in range(3):
            random = np.random.default_rng(seed)
            depth, y, x = np.meshgrid(np.r_[0, np.geomspace(1e-5, 0.5, 9)], *np.linspace(0, 1, 8)[None].repeat(2, 0),
                                      indexing="ij")
            wall = random.uniform(0.2, 0.6) * (x - 0.5) * (y - 0.5)
            grid = m.curvilinear(np.stack([x, y, depth + wall], -1) * 10 ** random.uniform(-3, 3))
            volume = 0.5 * grid.GetBounds()[1] ** 3
            self.assertGreater(np.abs(s.volumes(s.tetrahedra(grid))).sum() / volume, 1 + 1e-3)
            found = s.judge.validity(split(grid))
            self.assertEqual([found[key] for key in ("inverted", "flat", "overused_faces", "boundary_euler")],
                             [0, 0, 0, 2])
            self.assertAlmostEqual(found["volume"] / volume, 1, delta=2e-3)  # A warped face has no one volume.

    def test_polyhedra_with_bent_edges_and_faces_in_any_winding_or_twice(self):
        for seed in range(4):
            random = np.random.default_rng(seed)
            points, cells = m.numbered(m.lattice(4, 4, 4), random)
            points, middles = list(points), {}

            def with_middles(quad):
                for a, b in zip(quad, np.roll(quad, -1)):
                    yield a
                    if (a + b) % 2:
                        if frozenset((a, b)) not in middles:
                            middles[frozenset((a, b))] = len(points)
                            points.append(jitter((points[a] + points[b]) / 2, 0.03, random))
                        yield middles[frozenset((a, b))]

            faces = [[list(with_middles(quad))[::random.choice([1, -1])] for quad in cell[m.FACES]] for cell in cells]
            faces[seed].append(faces[seed][0])
            self.assert_is_the_cube(split(m.polyhedra(points, faces)))

    def test_a_dented_cell_is_split_round_its_kernel_or_counted(self):
        def prism(outline):
            n = len(outline)
            sides = [[i, (i + 1) % n, (i + 1) % n + n, i + n] for i in range(n)]
            return m.polyhedra([(x, y, z) for z in (0, 1e-3) for x, y in outline],
                               [[range(n)[::-1], range(n, 2 * n), *sides]])

        self.assertAlmostEqual(s.volumes(split(prism([(0, 0), (9, 0), (9, 1), (1, 1), (1, 9), (0, 9)]))).sum(), 17e-3)
        split(prism([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]))
        self.assert_said("(?s)Warning.*cannot split 1 of the input's cells soundly")

    def test_a_linear_cell_may_list_too_many_points_but_not_too_few(self):
        points, cells = m.numbered(m.lattice(3, 3, 3), np.random.default_rng(0))
        self.assert_is_the_cube(split(m.hexahedra(points, np.c_[cells, cells, cells[:, :4]])))
        self.assertEqual(split(m.hexahedra(points, cells[:, :7])).GetNumberOfCells(), 0)
        self.assert_said("has 7 points, where its type needs 8")


class AdaptiveMeshes(s.Case):
    def test_hanging_nodes_leave_no_inner_boundary(self):
        for seed in range(6):
            random = np.random.default_rng(seed)
            corners = m.octree(random)
            points, cells = m.numbered(corners, random) if seed % 2 else (
                corners.reshape(-1, 3), np.arange(corners.size // 3).reshape(-1, 8))
            self.assert_fills_box(split(m.hexahedra(m.graded(points, random), cells)))

    def test_blocks_conform_whatever_their_numbering_and_their_cells_sizes(self):
        for seed in range(4):
            random = np.random.default_rng(seed)
            corners = m.octree(random) if seed % 2 else m.lattice(6, 6, 6)
            is_left = corners[:, 0, 0] < 0.3
            blocks = [m.with_waves(m.hexahedra(*m.numbered(corners[part], random))) for part in (is_left, ~is_left)]
            result = simple.SimplifyVolume(Input=s.source(s.blocks_of(*blocks)), TargetReduction=0.7)
            self.assert_fills_box(m.merged(s.output(simple.MergeBlocks(Input=result, MergePoints=0))))
            self.assertAlmostEqual(s.volumes(s.output(result).GetBlock(0)).sum(), 1 / 3)

    def test_structured_blocks_of_different_fineness_conform(self):
        for ratio in (2, 3):
            blocks = s.source(s.blocks_of(s.image(4), s.image(4 * ratio, origin=(1, 0, 0))))
            self.assert_fills_box(s.output(simple.AdaptMesh(Input=blocks)), 2, 10)

    def test_hexahedra_take_the_diagonals_of_tetrahedra_beside_them(self):
        points, cells = m.numbered(m.lattice(4, 4, 4), np.random.default_rng(0))
        six = [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]]
        is_left = points[cells[:, 0], 0] < 0.5
        mixed = [(12, cell) for cell in cells[is_left]] + [(10, tet) for tet in cells[~is_left][:, six].reshape(-1, 4)]
        self.assert_fills_box(split(s.grid_of(points, mixed)))

    def test_amr_levels_conform_and_keep_their_blocks(self):
        amr = simple.AMRGaussianPulseSource()
        cut = s.output(simple.AdaptMesh(Input=amr))
        size = np.ptp(s.positions(cut), axis=0)
        self.assert_fills_box(cut, size.prod(), 2 * size @ np.roll(size, 1))
        result = s.output(simple.SimplifyVolume(Input=amr, TargetReduction=0.5))
        self.assertEqual(result.GetNumberOfBlocks(), 3)
        self.assertAlmostEqual(sum(s.volumes(result.GetBlock(i)).sum() for i in range(3)) / size.prod(), 1, delta=1e-3)

    def test_the_ghost_layers_of_amr_cover_nothing(self):
        meshes = [
            s.output(simple.AdaptMesh(Input=simple.HierarchicalFractal(
                TwoDimensional=0, MaximumLevel=3, Dimensions=4, GhostLevels=layers))) for layers in (0, 1)
        ]
        size = np.ptp(s.positions(meshes[0]), axis=0)
        for mesh in meshes:
            self.assertAlmostEqual(s.volumes(mesh).sum() / size.prod(), 1)

    def test_a_hyper_tree_grid_alone_or_in_a_group(self):
        trees = simple.HyperTreeGridRandom(MaxDepth=3)
        for source in (trees, simple.GroupDatasets(Input=[trees])):
            self.assert_fills_box(s.output(simple.BuildHierarchy(Input=source)), 20**3, 6 * 20**2)

    def test_every_model_takes_cells_that_occur_twice(self):
        corners = m.lattice(8, 8, 8)
        doubled = np.r_[corners, corners[np.abs(corners[:, :, 0].mean(axis=1) - 0.5) < 0.1]]
        mesh = m.with_waves(m.hexahedra(*m.numbered(doubled, np.random.default_rng(0))))
        for model in s.MODELS:
            cut = s.output(simple.AdaptMesh(Input=simple.BuildHierarchy(s.source(mesh), Model=model), MaximumError=0.2))
            self.assertLess(cut.GetNumberOfCells(), split(mesh).GetNumberOfCells())
            self.assertAlmostEqual(s.volumes(cut).sum(), 1.25, delta=0.01)


class Welding(s.Case):
    def loose_cells(self, seed):
        random = np.random.default_rng(seed)
        return m.loose_cells(m.graded(m.lattice(7, 7, 7), random), random)

    def test_points_that_differ_by_rounding_are_one_vertex(self):
        for seed in range(3):
            result = s.output(simple.SimplifyVolume(Input=s.source(self.loose_cells(seed))))
            self.assertLess(result.GetNumberOfCells(), 0.6 * 7**3)
            self.assertAlmostEqual(s.volumes(result).sum(), 1, delta=1e-3)
            self.assertAlmostEqual(s.skin_area(result), 6, delta=0.02)

    def test_the_bounded_filter_and_every_model_weld_them_too(self):
        mesh = self.loose_cells(0)
        results = [simple.SimplifyVolumeBounded(Input=s.source(mesh), MaximumError=0.2)]
        results += [simple.AdaptMesh(Input=simple.BuildHierarchy(Input=s.source(mesh), Model=model), MaximumError=0.2)
                    for model in s.MODELS]
        for result in map(s.output, results):
            self.assertAlmostEqual(s.skin_area(result), 6, delta=0.02)
            self.assertLess(result.GetNumberOfCells(), 4 * 7**3)
            errors = s.values_at(result, "f", s.positions(mesh)) - s.values(mesh.GetPointData(), "f")
            self.assertLessEqual(np.nanmax(np.abs(errors)), s.figure(result, "ErrorBound_f"))

    def test_a_curved_baffle_stays_a_baffle(self):
        for seed in range(4):
            points, cells = m.numbered(m.lattice(12, 12, 12), np.random.default_rng(seed))
            in_baffle = (points[:, 2] == 0.5) & (np.linalg.norm(points[:, :2] - 0.5, axis=1) < 0.35)
            cells[in_baffle[cells] & (points[cells[:, :1], 2] == 0.5)] += len(points)
            points[:, 2] += 0.3 * np.sin(5 * points[:, 0] + seed) * points[:, 1] * points[:, 2] * (1 - points[:, 2])
            mesh = split(m.with_waves(m.hexahedra(np.r_[points, points], cells)))
            result = s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=0.95))
            before, after = s.judge.validity(mesh), s.judge.validity(result)
            self.assertEqual((after["overused_faces"], after["boundary_euler"]), (0, before["boundary_euler"]))
            self.assertAlmostEqual(after["boundary_area"], before["boundary_area"], delta=0.1)
        s.output(simple.SimplifyVolumeSampled(Input=s.source(mesh), TargetReduction=0.5))
        self.assert_said("The input has baffles")

    def test_only_a_jump_in_a_steering_array_keeps_cells_apart(self):
        mesh = self.loose_cells(0)
        jump = np.zeros(mesh.GetNumberOfPoints())
        jump[s.corners(mesh)[100]] = 8
        s.add(mesh.GetPointData(), "jump", jump)
        joined = s.output(simple.SimplifyVolume(Input=s.source(mesh), Arrays=["f"]))
        self.assertAlmostEqual(s.skin_area(joined), 6, delta=0.02)
        self.assertGreaterEqual(s.figure(joined, "MaximumError_jump"), 4)
        kept = s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=0.5))
        self.assertEqual(set(s.values(kept.GetPointData(), "jump").round(6)), {0, 8})

    def test_a_grid_is_closed_where_it_meets_itself_and_along_its_axis(self):
        for sectors, inner in ((12, 0.5), (13, 0.5), (12, 0)):
            z, angle, radius = np.meshgrid(np.linspace(0, 1, 6), np.linspace(0, 2 * np.pi, sectors + 1),
                                           np.linspace(inner, 1, 6), indexing="ij")
            points = np.stack([1 + radius * np.cos(angle), radius * np.sin(angle), z], -1)
            result = s.output(simple.SimplifyVolume(Input=s.source(m.with_waves(m.curvilinear(points))),
                                                    TargetReduction=0.3))
            ends = sectors * np.sin(2 * np.pi / sectors) * (1 - inner**2)
            self.assertAlmostEqual(s.skin_area(result), ends + 2 * sectors * np.sin(np.pi / sectors) * (1 + inner),
                                   delta=0.02)
            self.assertGreater(s.volumes(result).min(), 0)

    def test_a_true_gap_stays_open(self):
        halves = [m.numbered(m.lattice(4, 4, 4) + [x, 0, 0], np.random.default_rng(0)) for x in (0, 1 + 1e-10)]
        mesh = m.hexahedra(np.r_[halves[0][0], halves[1][0]], np.r_[halves[0][1], halves[1][1] + 125])
        result = s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=0.7))
        self.assertAlmostEqual(s.judge.validity(result)["boundary_area"], 12, places=5)


class Domain(s.Case):
    def shell(self, seed):
        """A curved boundary layer, or for odd seeds a thin plate."""
        random = np.random.default_rng(seed)
        unit, cells = m.numbered(m.lattice(40, 4, 10), random)
        depth = 10 ** (5 * unit[:, 2] - 4) if seed % 2 == 0 else 0.004 * unit[:, 2]
        angle, radius = random.uniform(2, 5) * unit[:, 0], 0.5 + depth
        points = np.c_[radius * np.sin(angle), unit[:, 1], radius * np.cos(angle)] * 10 ** random.uniform(-4, 4)
        return m.with_waves(m.hexahedra(points, cells), unit)

    def test_the_volume_stays_within_the_limit_and_is_reported(self):
        for seed, placement, limit in ((0, "Optimal", 1e-3), (1, "Optimal", 1e-3), (2, "Endpoint", 1e-3),
                                       (3, "Endpoint", 1e-5), (4, "Optimal", 0.02)):
            with self.subTest(seed):
                mesh = split(self.shell(seed))
                result = s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=1,
                                                        Placement=placement, MaximumVolumeChange=limit))
                self.assert_said("any further collapse would exceed MaximumVolumeChange")
                change = s.volumes(result).sum() / s.volumes(mesh).sum() - 1
                self.assertLess(result.GetNumberOfCells(), mesh.GetNumberOfCells() / 2)
                self.assertLessEqual(abs(change), limit)
                self.assertAlmostEqual(s.figure(result, "VolumeChange"), change, places=9)
                distance = s.judge.surface_error(s.judge.surface(mesh), s.judge.surface(result))["hausdorff"]
                self.assertAlmostEqual(s.figure(result, "BoundaryError"), distance, delta=0.3 * distance + 1e-9)

    def test_boundary_layers_and_thin_plates_reach_the_target_and_keep_their_shape(self):
        for seed in range(8):
            mesh = split(self.shell(seed))
            result = s.output(simple.SimplifyVolume(Input=s.source(mesh), TargetReduction=0.85))
            self.assertAlmostEqual(result.GetNumberOfCells() / mesh.GetNumberOfCells(), 0.15, delta=0.002)
            self.assertGreater(s.volumes(result).min(), 0)
            self.assertLess(s.judge.surface_error(s.judge.surface(mesh), s.judge.surface(result))["hausdorff"], 0.005)

    def test_a_missed_target_names_the_vertices_that_are_kept(self):
        mesh = s.image(6)
        s.values(mesh.GetPointData(), "f")[::3] = np.nan
        s.output(simple.SimplifyVolume(Input=s.source(mesh)))
        self.assert_said(r"itself\. 3\d\d vertices are kept next to values that are not finite\.\n")

    def test_every_cut_keeps_the_volume_within_a_percent(self):
        for seed, model in enumerate(s.MODELS * 2):
            mesh = split(self.shell(seed + seed // 4))
            hierarchy = simple.BuildHierarchy(Input=s.source(mesh), Model=model, TetrahedraPerSegment=1000)
            for error in (0.03, 0.2, 10):
                cut = s.output(simple.AdaptMesh(Input=hierarchy, MaximumError=error))
                self.assertAlmostEqual(s.volumes(cut).sum() / s.volumes(mesh).sum(), 1, delta=0.01, msg=(seed, model))


class Materials(s.Case):
    def with_array(self, name, values_of=lambda inside: inside.astype(np.int32)):
        corners = m.lattice(10, 10, 10)
        mesh = m.with_waves(m.hexahedra(*m.numbered(corners, np.random.default_rng(0))))
        s.add(mesh.GetCellData(), name, values_of(np.linalg.norm(corners.mean(axis=1) - 0.4, axis=1) < 0.27))
        return s.source(mesh)

    def test_materials_keep_their_volumes_with_no_setting(self):
        source = self.with_array("MaterialID")
        before = s.values(s.output(source).GetCellData(), "MaterialID").mean()
        results = [simple.SimplifyVolume(Input=source, TargetReduction=0.8),
                   simple.SimplifyVolumeBounded(Input=source, MaximumError=0.2),
                   simple.AdaptMesh(Input=source, MaximumError=0.3)]
        results += [simple.AdaptMesh(Input=simple.BuildHierarchy(Input=source, Model=model), MaximumError=0.3)
                    for model in s.MODELS]
        for number, result in enumerate(map(s.output, results)):
            self.assertLess(result.GetNumberOfCells(), 3000)
            inside = s.volumes(result) @ s.values(result.GetCellData(), "MaterialID")
            self.assertAlmostEqual(inside / before, 1, delta=0.01, msg=number)

    def test_ids_ranks_and_measurements_are_no_materials(self):
        def result(source, **settings):
            return s.positions(s.output(simple.SimplifyVolume(Input=source, Arrays=["f"], TargetReduction=0.8,
                                                              **settings))).tolist()

        plain = result(self.with_array("material"), DetectRegions=0)
        self.assertNotEqual(result(self.with_array("material")), plain)
        for source in (self.with_array("part_rank"), self.with_array("zone_id", lambda inside: np.arange(len(inside))),
                       self.with_array("material_density", lambda inside: inside + 0.5)):
            self.assertEqual(result(source), plain)


class Patches(s.Case):
    def case(self, seed, side=10):
        """A box with a window in one wall, the rest of the walls, and a surface that is not on the boundary."""
        random = np.random.default_rng(seed)
        unit, cells = m.numbered(m.lattice(side, side, side), random)
        points, quads = m.graded(unit, random), m.boundary_quads(cells)
        in_window = (np.abs(unit[quads].mean(axis=1) - [0, 0.4, 0.6]) < [0.01, 0.2, 0.3]).all(axis=1)
        patches = [m.with_waves(m.patch(points, quads[chosen])) for chosen in (in_window, ~in_window)]
        for patch in patches:
            s.add(patch.GetCellData(), "load", 2 + s.waves(s.positions(patch)[s.corners(patch)].mean(axis=1)))
        return s.blocks_of(m.with_waves(m.hexahedra(points, cells)), *patches, m.patch(points + 3, quads[:7]))

    def test_patches_keep_their_areas_and_their_loads(self):
        for seed, make in enumerate((simple.SimplifyVolume, simple.SimplifyVolumeBounded) * 2):
            case = self.case(seed)
            settings = {"MaximumError": 0.3} if seed % 2 else {}
            result = s.output(make(Input=s.source(case), **settings))
            self.assert_said("left out 7 surface")
            self.assertEqual(result.GetBlock(0).GetPointData().GetNumberOfArrays(), 1)
            self.assertEqual([result.GetBlock(i).GetFieldData().HasArray("MaximumError_f") for i in (0, 1)], [1, 0])
            faces = [result.GetBlock(number).GetNumberOfCells() for number in (1, 2, 3)]
            self.assertEqual((sum(faces), faces[2]), (len(s.skin(result.GetBlock(0))), 0))
            self.assertLess(sum(faces), 600)
            for number in (1, 2):
                before = s.output(simple.Tetrahedralize(Input=s.source(case.GetBlock(number))))
                after = result.GetBlock(number)
                self.assertAlmostEqual(m.areas(after).sum() / m.areas(before).sum(), 1, delta=1e-3, msg=(seed, number))
                loads = [m.areas(patch) @ s.values(patch.GetCellData(), "load") for patch in (before, after)]
                self.assertAlmostEqual(loads[1] / loads[0], 1, delta=0.02)
                np.testing.assert_allclose(s.values(after.GetPointData(), "f"), s.waves(s.positions(after)), atol=0.15)

    def test_faces_with_hanging_nodes_and_quadratic_faces_are_whole(self):
        random = np.random.default_rng(1)
        points, cells = m.numbered(m.octree(random), random)
        quads = cells[:, m.FACES[1]]
        lid = m.patch(points, quads[points[quads[:, 0], 2] == 1])
        graded = s.blocks_of(m.hexahedra(points, cells), m.with_waves(lid))
        curved, top = (vtkCellTypeSource() for _ in range(2))
        for source, kind, layers in ((curved, 25, 3), (top, 23, 1)):
            source.SetCellType(kind)
            source.SetBlocksDimensions(1, 1, layers)
            source.Update()
        curved, top = curved.GetOutput(), top.GetOutput()
        for case in (graded, s.blocks_of(curved, top), s.blocks_of(curved, m.patch(m.CORNERS, m.FACES[:1]))):
            result = s.output(simple.SimplifyVolume(Input=s.source(case), TargetReduction=0))
            self.assertAlmostEqual(m.areas(result.GetBlock(1)).sum(), 1)

    def test_a_file_keeps_them_however_its_hierarchy_is_built(self):
        path = str(self.folder / "case.tetlod")
        for side, settings in ((10, {}), (10, {"Model": "Half-Edge"}), (36, {"MemoryLimit": 1})):
            case = self.case(0, side)
            simple.SaveData(path, s.source(case), **settings)
            self.assertNotIn("left out", self.take_messages())
            original = s.output(simple.TetlodReader(FileName=[path], Output="Original Cells"))
            self.assertEqual([original.GetBlock(i).GetNumberOfCells() for i in range(4)],
                             [case.GetBlock(i).GetNumberOfCells() for i in range(4)])

    def test_they_can_be_left_out(self):
        result = s.output(simple.SimplifyVolume(Input=s.source(self.case(0)), KeepBoundaryPatches=0))
        self.assertEqual(result.GetBlock(1).GetNumberOfCells(), 0)
        self.assert_said("left out 607 surface")


s.main()
