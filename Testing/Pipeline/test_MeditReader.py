"""Medit's binary files and second-order cells. The text syntax is in test_Readers.py."""

import itertools
import struct

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkGenericCell

import support as s

DIMENSION, VERTICES, TRIANGLES, TETRAHEDRA, END, SOL_AT_VERTICES, TETRAHEDRA_P3 = 3, 4, 6, 8, 54, 62, 96
CORNERS = [[0, 0, 0], [1, 0, 0], [0, 1.5, 0], [0, 0, 0.25]]
# Medit's keyword, VTK's type, and the number of corners.
SECOND_ORDER = (("EdgesP2", 21, 2), ("TrianglesP2", 22, 3), ("QuadrilateralsQ2", 28, 4), ("TetrahedraP2", 24, 4),
                ("PrismsP2", 32, 6), ("HexahedraQ2", 29, 8))


def binary(version, order, sections):
    """Each section is a keyword's number and pairs of a layout and its numbers. In a layout, I is an integer and R a
    real of the version's size."""
    offset = order + ("q" if version >= 3 else "i")
    data = struct.pack(order + "ii", 1, version)
    for keyword, *records in [(DIMENSION, ("i", [3])), *sections]:
        body = b"".join(
            struct.pack(order + layout.replace("I", "iiiq"[version - 1]).replace("R", "fddd"[version - 1]), *numbers)
            for layout, numbers in records)
        data += struct.pack(order + "i", keyword)
        data += struct.pack(offset, len(data) + struct.calcsize(offset) + len(body)) + body
    return data + struct.pack(order + "i", END) + struct.pack(offset, 0)


MESH = [(VERTICES, ("I", [4]), *(("RRRI", [*corner, 7]) for corner in CORNERS)),
        (13, ("I", [1]), ("I", [1])),  # Corners, which are of no interest.
        (TRIANGLES, ("I", [1]), ("IIII", [1, 3, 2, 5])),
        (TETRAHEDRA, ("I", [1]), ("IIIII", [1, 2, 3, 4, 9]))]
SOLUTION = [(SOL_AT_VERTICES, ("Iiii", [4, 2, 1, 2]), *(("RRRR", [i, i, 0.5, -i]) for i in range(4)))]


def text(points, sections):
    rows = "".join(f"{x} {y} {z} 0\n" for x, y, z in points)
    return f"MeshVersionFormatted 2\nDimension 3\nVertices {len(points)}\n{rows}{sections}\nEnd\n".encode()


def reference_nodes(kind):
    cell = vtkGenericCell()
    cell.SetCellType(kind)
    return np.reshape(cell.GetRepresentativeCell().GetParametricCoords(), (-1, 3))


class Medit(s.Case):
    def opened(self, name, contents):
        (self.folder / name).write_bytes(contents)
        return s.output(simple.OpenDataFile(str(self.folder / name)))

    def assert_is_affine(self, cell):
        """True if the nodes of a straight cell are in VTK's order."""
        parameters = np.column_stack([reference_nodes(cell.GetCellType()), np.ones(cell.GetNumberOfPoints())])
        nodes = vtk_to_numpy(cell.GetPoints().GetData())
        np.testing.assert_allclose(parameters @ np.linalg.lstsq(parameters, nodes, rcond=None)[0], nodes, atol=1e-9)

    def test_every_binary_version_in_either_byte_order(self):
        for version, order in itertools.product((1, 2, 3, 4), "<>"):
            with self.subTest(version=version, order=order):
                (self.folder / "a.solb").write_bytes(binary(version, order, SOLUTION))
                mesh = self.opened("a.meshb", binary(version, order, MESH))
                self.assertEqual(s.positions(mesh).tolist(), CORNERS)
                self.assertEqual(vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).tolist(), [0, 1, 2, 3, 0, 2, 1])
                self.assertEqual(list(s.values(mesh.GetCellData(), "Reference")), [9, 5])
                self.assertEqual(list(s.values(mesh.GetPointData(), "Solution0")), [0, 1, 2, 3])
                self.assertEqual(list(s.values(mesh.GetPointData(), "Solution1")[3]), [3, 0.5, -3])

    def test_a_truncated_binary_file_is_refused(self):
        whole = binary(3, "<", MESH)
        for kept in range(12, len(whole) - 12, 7):
            (self.folder / "a.meshb").write_bytes(whole[:kept])
            self.assertEqual(s.output(simple.MeditReader(FileName=str(self.folder / "a.meshb"))).GetNumberOfCells(), 0)
            self.assert_said(r"a.meshb', at byte \d+")

    def test_second_order_cells_in_any_order_of_their_middles(self):
        random = np.random.default_rng(0)
        for keyword, kind, corners in SECOND_ORDER:
            with self.subTest(keyword):
                nodes = reference_nodes(kind) @ [[2, 0.2, 0], [0, 1, 0.1], [0.3, 0, 1.5]]
                order = [*range(corners), *random.permutation(range(corners, len(nodes)))]
                section = f"{keyword} 1\n{' '.join(str(node + 1) for node in order)} 0"
                mesh = self.opened(f"{keyword}.mesh", text(nodes, section))
                self.assertEqual(mesh.GetCellType(0), kind)
                self.assert_is_affine(mesh.GetCell(0))
                for number in range(mesh.GetCell(0).GetNumberOfFaces()):
                    face = vtk_to_numpy(mesh.GetCell(0).GetFace(number).GetPoints().GetData())[:3]
                    self.assertGreater(np.linalg.det(face - nodes.mean(axis=0)), 0, "The face must look outwards.")

    def test_an_ordering_section_decides(self):
        indices = np.random.default_rng(0).permutation(list(itertools.product(range(3), repeat=3)))
        ordering = "\n".join(" ".join(map(str, row)) for row in indices)
        cell = " ".join(map(str, range(1, 28)))
        mesh = self.opened("a.mesh", text(indices, f"HexahedraQ2 1\n{cell} 0\nHexahedraQ2Ordering 27\n{ordering}"))
        np.testing.assert_array_equal(vtk_to_numpy(mesh.GetCell(0).GetPoints().GetData()), 2 * reference_nodes(29))

    def test_skipped_cells_are_counted(self):
        cubic = (TETRAHEDRA_P3, ("I", [2]), *[("I" * 21, [1] * 21)] * 2)
        self.assertEqual(self.opened("a.meshb", binary(2, "<", [*MESH, cubic])).GetNumberOfCells(), 2)
        self.assert_said("(?si)Warning.*The 2 cells of the section 'TetrahedraP3'")
        self.opened("b.mesh", text(CORNERS, "Tetrahedra 1 1 2 3 4 0\nTrianglesP3 1\n" + "1 " * 11))
        self.assert_said("(?si)Warning.*The 1 cells of the section 'TrianglesP3'")

    def test_the_solution_is_found_in_any_letter_case(self):
        (self.folder / "PART.Solb").write_bytes(binary(2, "<", SOLUTION))
        self.assertTrue(self.opened("part.meshb", binary(2, "<", MESH)).GetPointData().HasArray("Solution0"))

    @s.needs_data
    def test_public_binary_files_are_sound(self):
        paths = sorted(s.DATA.glob("formats/binary/*.meshb"))
        self.assertTrue(paths)
        for path in paths:
            self.assertGreater(s.volumes(s.tetrahedra(s.output(simple.OpenDataFile(str(path))))).min(), 0, path)


s.main()
