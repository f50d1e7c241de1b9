"""What users bring. One Bridge serves every filter, so one or two filters stand for all."""

import itertools

import numpy as np
from paraview import simple
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkCommonCore import vtkBitArray, vtkIdTypeArray, vtkStringArray
from vtkmodules.vtkFiltersCore import vtkAppendFilter

import support as s

WEDGES = (model.VTK_WEDGE, model.VTK_QUADRATIC_WEDGE, model.VTK_BIQUADRATIC_QUADRATIC_WEDGE)
PYRAMIDS = (model.VTK_PYRAMID, model.VTK_QUADRATIC_PYRAMID)
HEXAHEDRA = (model.VTK_HEXAHEDRON, model.VTK_QUADRATIC_HEXAHEDRON, model.VTK_TRIQUADRATIC_HEXAHEDRON)


def as_tetrahedra(dataset):
    return s.output(simple.SegmentVolume(Input=s.source(dataset)))


def simplified(dataset, **properties):
    return s.output(simple.SimplifyVolume(Input=s.source(dataset), **properties))


def nodes_in_unit_cube(kind, random):
    """Cells of one type that fill the unit cube, turned or mirrored at random about z."""
    cell = model.vtkGenericCell()
    cell.SetCellType(kind)
    nodes = np.reshape(cell.GetRepresentativeCell().GetParametricCoords(), (-1, 3))
    if kind in WEDGES:
        return [nodes, (1, 1, 0) + nodes * (-1, -1, 1)]
    if kind in PYRAMIDS:
        side = 1 - nodes[:, 2:]
        corner = np.minimum(nodes[:, :2] / np.where(side > 0, side, 1), 1)
        tip = np.c_[0.5 + (corner - 0.5) * side, nodes[:, 2] / 2]
        return [np.roll(half, axis, axis=1) for half in (tip, 1 - tip) for axis in range(3)]
    nodes = nodes[:, random.permutation(3)]
    return [np.where(random.random(3) < 0.5, nodes, 1 - nodes)]


def lattice(kinds, seed=0, side=3):
    """The unit cube, filled with the given types of cell, with point ids in random order."""
    random, numbers, cells = np.random.default_rng(seed), {}, []
    for block in itertools.product(range(side), repeat=3):
        kind = kinds[sum(block[:2]) % len(kinds)]
        for nodes in nodes_in_unit_cube(kind, random):
            cells.append((kind, [numbers.setdefault(tuple(p), len(numbers)) for p in nodes + block]))
    order = random.permutation(len(numbers))
    points = np.array(list(numbers))[np.argsort(order)] / side
    return points, [(kind, order[ids]) for kind, ids in cells]


class Cells(s.Case):
    def test_every_type_in_any_winding_splits_conformingly(self):
        mixes = [[kind] for kind in HEXAHEDRA + WEDGES + PYRAMIDS]
        mixes += [list(mix) for mix in zip(HEXAHEDRA, WEDGES, PYRAMIDS)]
        for kinds in mixes:
            with self.subTest(kinds):
                points, cells = lattice(kinds)
                result = as_tetrahedra(s.grid_of(points, cells))
                self.assert_fills_box(result)
                self.assertEqual(result.GetNumberOfPoints(), len(points))

    def test_linear_cells_split_as_tetrahedralize_splits_them(self):
        mixed = s.grid_of(*lattice([model.VTK_HEXAHEDRON, model.VTK_WEDGE, model.VTK_PYRAMID]))
        for dataset in (s.image(4), mixed):
            self.assertEqual(s.cell_set(as_tetrahedra(dataset)), s.cell_set(s.tetrahedra(dataset)))

    def test_polyhedra_fit_their_neighbours(self):
        faces = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
        points, cells = lattice([model.VTK_HEXAHEDRON])
        cells[::2] = [
            (model.VTK_POLYHEDRON, [6] + [n for face in faces for n in (4, *ids[face])]) for _, ids in cells[::2]
        ]
        grid = s.grid_of(points, cells)
        s.add(grid.GetPointData(), "x", points[:, 0])
        result = as_tetrahedra(grid)
        self.assert_fills_box(result)
        np.testing.assert_allclose(s.values(result.GetPointData(), "x"), s.positions(result)[:, 0])

    def test_the_other_winding_gives_the_same_result(self):
        mesh = as_tetrahedra(s.image(8))
        mirrored = s.grid_of(s.positions(mesh), [(model.VTK_TETRA, ids[[1, 0, 2, 3]]) for ids in s.corners(mesh)])
        mirrored.GetPointData().ShallowCopy(mesh.GetPointData())
        self.assertEqual(s.cell_set(simplified(mirrored)), s.cell_set(simplified(mesh)))

    def test_surface_cells_and_unused_points_are_left_out(self):
        points, cells = lattice([model.VTK_HEXAHEDRON])
        extra = [(model.VTK_TRIANGLE, [0, 1, 2]), (model.VTK_LINE, [0, len(points)])]
        result = as_tetrahedra(s.grid_of(np.r_[points, [[9, 9, np.nan]]], extra + cells))
        self.assert_said("left out 2 surface, line or vertex cells")
        self.assert_fills_box(result)

    def test_a_clip_through_grid_points_is_simplified_as_any_other(self):
        clip = simple.Clip(Input=simple.Wavelet())
        clip.ClipType.Normal = [1, 2, 3]
        cells = as_tetrahedra(s.output(clip))
        self.assertGreater((s.volumes(s.tetrahedra(s.output(clip))) == 0).sum(), 100)
        self.assertGreater(s.volumes(cells).min(), 0)
        result = simplified(s.output(clip))
        self.assertAlmostEqual(result.GetNumberOfCells(), cells.GetNumberOfCells() / 10, delta=20)
        self.assertAlmostEqual(s.volumes(result).sum() / s.volumes(cells).sum(), 1, places=3)

    def test_ghost_and_hidden_cells_are_left_out(self):
        grid = s.image(4)
        s.add(grid.GetCellData(), "vtkGhostType", np.repeat(np.uint8([1, 0, 0, 32]), 16))
        result = as_tetrahedra(grid)
        self.assert_fills_box(result, 0.5, 4)
        self.assertIsNone(result.GetCellGhostArray())

    def test_what_is_no_volume_is_refused(self):
        self.assertEqual(s.output(simple.SimplifyVolume(Input=simple.Sphere())).GetNumberOfCells(), 0)
        self.assert_said("no volume cells, only 96 surface")
        as_tetrahedra(s.grid_of(np.r_[np.eye(3), [[0, np.inf, 0]]], [(model.VTK_TETRA, range(4))]))
        self.assert_said("coordinates are not finite")
        as_tetrahedra(s.grid_of(np.eye(3), [(model.VTK_TETRA, range(4))]))
        self.assert_said("point that does not exist")

    def test_empty_input_gives_empty_output(self):
        for make in (
            simple.SimplifyVolume, simple.SimplifyVolumeBounded, simple.SimplifyPlanarField, simple.SegmentVolume,
            simple.BuildHierarchy, simple.AdaptMesh,
        ):
            for empty in (model.vtkUnstructuredGrid(), s.blocks_of()):
                self.assertEqual(s.output(make(Input=s.source(empty))).GetNumberOfCells(), 0)


class Arrays(s.Case):
    def test_all_survive_and_labels_are_not_blended(self):
        grid = s.image(10)
        p, data = s.positions(grid), grid.GetPointData()
        s.add(data, 'vélocité "u" 速度', np.float32(p))
        s.add(data, "counts", np.uint8(200 * p[:, 0]))
        s.add(data, "material", np.int16(10 * (p[:, 0] > 0.5)))
        s.add(data, "constant", np.full(len(p), 1e30))
        s.add(grid.GetCellData(), "GlobalElementId", 2**60 + 3 * np.arange(1000))
        data.GetArray(1).SetComponentName(0, "east")
        data.SetActiveVectors(data.GetArrayName(1))
        for array, name in ((vtkStringArray(), "side"), (vtkBitArray(), "wet"), (vtkIdTypeArray(), "n")):
            array.SetName(name)
            for x in p[:, 0]:
                array.InsertNextValue(("west", "east")[int(x > 0.5)] if name == "side" else int(x > 0.5))
            data.AddArray(array)

        def kinds(attributes):
            arrays = map(attributes.GetAbstractArray, range(attributes.GetNumberOfArrays()))
            return [(a.GetName(), a.GetDataType(), a.GetNumberOfComponents(), a.GetComponentName(0)) for a in arrays]

        path = str(self.folder / "arrays.tetlod")
        simple.SaveData(path, s.source(grid))
        for result in (simplified(grid), s.output(simple.OpenDataFile(path, MaximumTetrahedra=2500))):
            out = result.GetPointData()
            self.assertEqual(kinds(out), kinds(data))
            self.assertEqual(set(s.values(out, "material")), {0, 10})
            self.assertEqual(set(s.values(out, "constant")), {1e30})
            self.assertEqual(set(s.values(result.GetCellData(), "GlobalElementId") % 3), {2**60 % 3})
            np.testing.assert_allclose(s.values(out, out.GetVectors().GetName()), s.positions(result), atol=1e-5)
            for i, material in enumerate(s.values(out, "material")):
                self.assertEqual(out.GetAbstractArray("side").GetValue(i), "east" if material else "west")
                self.assertEqual(out.GetArray("wet").GetValue(i), material // 10)

    def test_cell_data_alone_steers(self):
        grid = s.image(16)
        grid.GetPointData().RemoveArray("f")
        self.assert_fills_box(simplified(grid))
        s.add(grid.GetCellData(), "layer", np.repeat(np.float32([0, 1]), 2048))
        self.assertLess(s.figure(simplified(grid), "RMSError_layer"), 0.1)


class Blocks(s.Case):
    def halves(self):
        return s.image(8), s.image(8, (1, 0, 0))

    def seam(self, mesh):
        p = s.positions(mesh)[s.skin(mesh)]
        return sorted(sorted(map(tuple, face)) for face in p[(p[:, :, 0] == 1).all(axis=1)].tolist())

    def test_keep_their_structure_their_arrays_and_a_closed_seam(self):
        left, right = self.halves()
        s.add(right.GetCellData(), "only here", np.arange(512.0))
        result = simplified(s.blocks_of(left, None, s.blocks_of(right)), Arrays=["f"])
        left, right = result.GetBlock(0), result.GetBlock(2).GetBlock(0)
        self.assert_fills_box(left)
        self.assert_fills_box(right)
        self.assertEqual(self.seam(left), self.seam(right))
        self.assertLess(len(self.seam(left)), 64)
        self.assertEqual([block.GetCellData().GetNumberOfArrays() for block in (left, right)], [0, 1])

    def test_odd_lattices_agree_on_their_seams(self):
        row = s.blocks_of(*(s.image(5, (x, 0, 0)) for x in (0, 3, 1, 2)))
        self.assert_fills_box(s.output(simple.BuildHierarchy(Input=s.source(row))), 4, 24)
        self.assert_fills_box(s.output(simple.AdaptMesh(Input=s.source(row), MaximumTetrahedra=1000)), 4, 18)

    def test_a_seam_with_a_jump_in_value_stays_closed(self):
        left, right = self.halves()
        s.values(right.GetPointData(), "f")[:] += 5
        result = simplified(s.blocks_of(left, right), TargetReduction=0.7)
        self.assertEqual(self.seam(result.GetBlock(0)), self.seam(result.GetBlock(1)))
        self.assertGreater(s.values(result.GetBlock(1).GetPointData(), "f").min(), 3)

    def test_appended_pieces_keep_a_closed_seam(self):
        append = vtkAppendFilter()
        for half in self.halves():
            append.AddInputData(half)
        append.Update()
        result = simplified(append.GetOutput())
        self.assert_fills_box(result, 2, 12)
        self.assertEqual(self.seam(result)[::2], self.seam(result)[1::2])

    def test_blocks_that_repeat_each_other_are_each_simplified(self):
        result = simplified(s.blocks_of(*self.halves(), *self.halves()))
        for number in range(4):
            self.assert_fills_box(result.GetBlock(number))
        self.assertEqual(self.seam(result.GetBlock(2)), self.seam(result.GetBlock(3)))

    def test_a_hierarchy_holds_them_all(self):
        cut = simple.AdaptMesh(Input=s.source(s.blocks_of(*self.halves())), MaximumTetrahedra=1500)
        result = s.output(cut)
        self.assert_fills_box(result, 2, 10)
        np.testing.assert_allclose(np.bincount(s.values(result.GetCellData(), "BlockId"), s.volumes(result)), [1, 1])


class HighValence(s.Case):
    def test_a_vertex_with_thousands_of_cells_keeps_the_domain_sound(self):
        sphere = s.output(simple.Sphere(ThetaResolution=50, PhiResolution=50))
        points = np.r_[s.positions(sphere), [[0, 0, 0]]]
        ball = s.grid_of(points, [(10, (len(points) - 1, *face)) for face in s.judge.corners(sphere)])
        s.add(ball.GetPointData(), "f", s.waves(points))
        for make, settings in ((simple.SimplifyVolume, {"TargetReduction": 0.5}), (simple.SimplifyVolumeBounded, {}),
                               (simple.AdaptMesh, {"MaximumError": 0.1})):
            result = s.output(make(Input=s.source(ball), **settings))
            self.assertGreater(s.volumes(result).min(), 0)
            self.assertAlmostEqual(s.volumes(result).sum() / s.volumes(ball).sum(), 1, delta=0.01)
            self.assertNotIn("ERROR", self.take_messages())


s.main()
