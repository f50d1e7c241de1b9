from collections import Counter

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support as s

NODE = "# corners\n4 3 1 1\n1 0 0 0 0.5 7\n\n2\t1 0 0 1.5D0 0 # é\n3 0 +1 0 2.5 0\n4 0 0 1e0 3.5 -2\n"
ELE = "1 4 2\n1 1 2 3 4 0.25 100\n# the end"
MESH = """MeshVersionFormatted 2
Dimension
3
Triangles 1
1 3 2 5
Identifier "a part"
Vertices 4
0 0 0 1
1 0 0 1
0 1 0 2
0 0 1 2
Corners 2 1 2
Tetrahedra 1
1 2 3 4 9
End
"""
SOL = "MeshVersionFormatted 2\nSolAtVertices 4\n2 1 3\n" + "8 11 12 22 13 23 33\n" * 4 + "SolAtTetrahedra 1 1 2 1 2 3"


class Readers(s.Case):
    def opened(self, name, encode=str.encode, **texts):
        for extension, text in texts.items():
            (self.folder / f"a part.1.{extension}").write_bytes(encode(text))
        return s.output(simple.OpenDataFile(str(self.folder / f"a part.1.{name}")))

    def test_tetgen_in_any_encoding_from_either_file(self):
        for name, encode in (
            ("node", str.encode),
            ("ele", lambda text: text.replace("\n", "\r\n").encode("utf-8-sig")),
            ("node", lambda text: text.replace("\n", "\r").encode("utf-16")),
        ):
            mesh = self.opened(name, encode, node=NODE, ele=ELE)
            np.testing.assert_array_equal(s.positions(mesh)[s.corners(mesh)[0]], np.r_[[[0, 0, 0]], np.eye(3)])
            self.assertEqual(list(s.values(mesh.GetPointData(), "Attribute0")), [0.5, 1.5, 2.5, 3.5])
            self.assertEqual(list(s.values(mesh.GetPointData(), "Marker")), [7, 0, 0, -2])
            self.assertEqual([s.values(mesh.GetCellData(), key)[0] for key in ("Attribute0", "Region")], [0.25, 100])

    def test_tetgen_faces_with_markers_from_companions_in_any_letter_case(self):
        self.opened("node", node=NODE, Ele=ELE, FACE="2 1\n1 1 3 2 11\n2 1 2 4 -12\n")
        mesh = s.output(simple.TetGenReader(FileName=str(self.folder / "a part.1.node"), BoundaryCells=1))
        self.assertEqual(vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).tolist(), [0, 1, 2, 3, 0, 2, 1, 0, 1, 3])
        self.assertEqual(list(s.values(mesh.GetCellData(), "Marker")), [0, 11, -12])

    def test_ten_nodes_from_zero_get_vtks_order(self):
        corners = np.array([[0, 0, 0], [2, 0, 0], [0, 3, 0], [1, 1, 4]])
        points = np.r_[corners, corners[[[2, 3], [0, 3], [0, 1], [1, 2], [1, 3], [0, 2]]].mean(axis=1)]
        node = "10 3 0 0\n" + "".join(f"{i} {x} {y} {z}\n" for i, (x, y, z) in enumerate(points))
        cell = self.opened("ele", node=node, ele="1 10 0\n0 0 1 2 3 4 5 6 7 8 9").GetCell(0)
        expected = np.reshape(cell.GetParametricCoords(), (-1, 3)) @ corners[1:]
        np.testing.assert_allclose(vtk_to_numpy(cell.GetPoints().GetData()), expected)

    def test_medit_with_fields_and_unknown_sections(self):
        mesh = self.opened("mesh", mesh=MESH, sol=SOL)
        self.assertEqual([mesh.GetCellType(i) for i in range(2)], [10, 5])
        self.assertEqual(list(s.values(mesh.GetCellData(), "Reference")), [9, 5])
        self.assertEqual(list(s.values(mesh.GetPointData(), "Reference")), [1, 1, 2, 2])
        self.assertEqual(list(s.values(mesh.GetPointData(), "Solution1")[3]), [11, 22, 33, 12, 23, 13])
        np.testing.assert_array_equal(s.values(mesh.GetCellData(), "Solution0"), [[1, 2, 3], [np.nan] * 3])
        alone = simple.MeditReader(FileName=str(self.folder / "a part.1.mesh"), BoundaryCells=0)
        self.assertEqual(s.corners(s.output(alone)).tolist(), [[0, 1, 2, 3]])

    def test_a_medit_prism_from_zero_has_a_positive_volume(self):
        points = "".join(f"{x} {y} {z} 0\n" for z in (0, 2) for x, y in ((0, 0), (1, 0), (0, 1)))
        mesh = self.opened("mesh", mesh=f"MeshVersionFormatted 1\nVertices 6\n{points}Prisms 1\n0 1 2 3 4 5 0")
        self.assertAlmostEqual(s.values(s.output(simple.CellSize(Input=s.source(mesh))).GetCellData(), "Volume")[0], 1)

    def test_faults_are_reported_with_file_and_line(self):
        self.opened("node", node=NODE)
        self.assert_said(r"Cannot read '.*a part.1.ele': .*No such file")
        good = {"node": NODE, "ele": ELE, "mesh": MESH, "sol": SOL}
        for file, old, new, cause in (
            ("node", "4 3 1", "5 3 1", "line 7: the header promises 5 points, but there are only 4"),
            ("node", "4 3 1", "3 3 1", "line 7: the header promises 3 points, but there are more"),
            ("node", "4 3 1", "2000000000 3 1", "line 2: it claims 2000000000 points"),
            ("node", "2.5", "2,5", "line 6: expected an attribute, but found '2,5'"),
            ("node", " 0 2.5 0", "", "line 6: the line ends before a coordinate"),
            ("ele", "3 4 0.25", "3 5 0.25", "line 2: a point's number must be a whole number from 1 to 4, not '5'"),
            ("mesh", "Vertices 4", "Vertices 5", "line 12: expected the rest of 5 vertices, but found 'Corners'"),
            ("mesh", "Vertices 4", "Vertices 3", "line 11: the section 'vertices' holds more than its count"),
            ("mesh", "Tetrahedra 1", "Tetrahedra 999999999", "line 13: it claims 999999999 tetrahedra"),
            ("mesh", "1 3 2 5", "1 3 7 5", "line 5: there is no vertex 7"),
            ("sol", "Vertices 4", "Vertices 3", "line 2: it has values for 3 vertices, but the mesh has 4"),
        ):
            name = "mesh" if file in ("mesh", "sol") else "ele"
            mesh = self.opened(name, **{**good, file: good[file].replace(old, new)})
            self.assertEqual(mesh.GetNumberOfCells(), 0)
            self.assert_said(f"a part.1.{file}', {cause}")

    def test_another_format_with_the_extension_is_left_alone(self):
        (self.folder / "other.mesh").write_text("MFEM mesh v1.0\n")
        reader = simple.MeditReader(FileName=str(self.folder / "other.mesh")).GetClientSideObject()
        reader.Update()
        self.assert_said("line 1: expected 'MeshVersionFormatted', but found 'MFEM'")

    @s.needs_data
    def test_public_files_have_their_counts(self):
        for file, points, cells in (
            ("formats/octahedron.node", 330, {10: 1224}),
            ("formats/bunny_1124.ele", 777, {10: 2510}),
            ("formats/torus.node", 798, {10: 4130}),
            ("formats/bunny_closed.node", 13897, {10: 49939}),
            ("formats/cube.mesh", 12, {10: 12, 5: 20}),
            ("formats/mmg/torus.mesh", 4351, {10: 20067, 5: 2954, 3: 94}),
            ("formats/perfusion_micro3d.mesh", 3728, {10: 18161}),
            ("formats/matrix_fiber.mesh", 2421, {12: 1952}),
            ("formats/two_rectangles.mesh", 61, {9: 44}),
            ("tets/tinyBoxt.mesh", 11866, {10: 63434, 5: 5056, 3: 233}),
            ("tets/cube_big_tetra.mesh", 36878, {10: 202596}),
        ):
            mesh = s.output(simple.OpenDataFile(str(s.DATA / file)))
            kinds = Counter(map(mesh.GetCellType, range(mesh.GetNumberOfCells())))
            self.assertEqual((file, mesh.GetNumberOfPoints(), kinds), (file, points, cells))


s.main()
