"""Meshes above MemoryLimit, and files that must be trusted."""

import os
import resource
import signal
import subprocess
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkIOParallelXML import vtkXMLPUnstructuredGridWriter

import solver_meshes as m
import support as s

ALL = 2**31 - 1


def cells_with_values(mesh, name):
    """Sorted rows that no renumbering changes."""
    corners = np.c_[s.positions(mesh), s.values(mesh.GetPointData(), name)][s.corners(mesh)]
    rows = np.sort(corners, axis=1).reshape(-1, 16)
    return rows[np.lexsort(rows.T)]


class OutOfCore(s.Case):
    def setUp(self):
        super().setUp()
        self.path = str(self.folder / "large.tetlod")

    def write(self, proxy):
        """Returns the most cells that the source made at once."""
        source, sizes = proxy.GetClientSideObject(), [0]
        source.AddObserver("EndEvent", lambda *_: sizes.append(source.GetOutputDataObject(0).GetNumberOfCells()))
        simple.TetlodWriter(Input=proxy, FileName=self.path, MemoryLimit=1).UpdatePipeline()
        return max(sizes)

    def assert_holds(self, proxy, original, name):
        finest = s.output(simple.AdaptMesh(Input=proxy, MaximumTetrahedra=ALL))
        np.testing.assert_array_equal(cells_with_values(finest, name), cells_with_values(original, name))
        self.assertEqual(finest.GetNumberOfPoints(), original.GetNumberOfPoints())
        cut = s.output(simple.AdaptMesh(Input=proxy, MaximumTetrahedra=30000))
        self.assertGreater(s.volumes(cut).min(), 0)
        self.assertAlmostEqual(s.skin_area(cut) / s.skin_area(original), 1, delta=0.01)

    def test_a_source_of_pieces_never_makes_the_whole(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=900000)
        self.assertLess(self.write(sample), 300000)
        whole = s.output(sample)
        self.assert_holds(simple.OpenDataFile(self.path), whole, "Temperature")
        self.assertEqual(os.listdir(self.folder), ["large.tetlod"])

    def test_a_grid_is_made_in_slabs_and_split_as_a_whole_one_is(self):
        extent = [-3, 30, 1, 34, -40, 31]
        self.assertLess(self.write(simple.Wavelet(WholeExtent=extent)), 40000)
        whole = s.tetrahedra(s.output(simple.Wavelet(WholeExtent=extent)))
        self.assert_holds(simple.OpenDataFile(self.path), whole, "RTData")

    def test_a_vti_is_read_in_slabs(self):
        wavelet, path = simple.Wavelet(WholeExtent=[-3, 30, 1, 34, -40, 31]), str(self.folder / "scan.vti")
        simple.SaveData(path, wavelet, DataMode="Binary")
        self.assertLess(self.write(simple.XMLImageDataReader(FileName=[path])), 40000)
        self.assert_holds(simple.OpenDataFile(self.path), s.tetrahedra(s.output(wavelet)), "RTData")

    def test_a_reader_that_makes_no_slabs_is_not_asked_for_one(self):
        wavelet, path = simple.Wavelet(WholeExtent=[0, 36, 0, 36, 0, 36]), str(self.folder / "scan.mhd")
        simple.SaveData(path, wavelet)
        self.write(simple.OpenDataFile(path))
        finest = s.output(simple.OpenDataFile(self.path, MaximumTetrahedra=ALL))
        self.assertEqual(finest.GetNumberOfCells(), 5 * 36**3)

    def test_a_pvtu_is_read_file_by_file(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=300000)
        writer = vtkXMLPUnstructuredGridWriter()
        writer.SetInputConnection(sample.GetClientSideObject().GetOutputPort())
        writer.SetFileName(str(self.folder / "parts.pvtu"))
        writer.SetNumberOfPieces(4)
        writer.SetEndPiece(3)
        writer.SetDataModeToBinary()
        writer.Write()
        self.assertLess(self.write(simple.OpenDataFile(writer.GetFileName())), 100000)
        whole = s.output(simple.SampleVolume(NumberOfTetrahedra=300000))
        self.assert_holds(simple.OpenDataFile(self.path), whole, "Temperature")

    def pieces(self, *meshes):
        s.write_pieces(self.folder / "parts.pvtu", meshes)
        return simple.OpenDataFile(str(self.folder / "parts.pvtu"))

    def test_a_readers_error_in_any_piece_keeps_the_earlier_file(self):
        cubes = [s.tetrahedra(s.image(24, origin=(x, 0, 0))) for x in range(4)]
        for missing in (1, 3):
            reader = self.pieces(*cubes)
            os.remove(self.folder / f"parts{missing}.vtu")
            Path(self.path).write_text("earlier")
            self.write(reader)
            self.assert_said("Nothing was written, because the input may be incomplete")
            self.assertEqual(Path(self.path).read_text(), "earlier")

    def test_an_empty_piece_does_not_defeat_the_limit(self):
        cubes = [s.tetrahedra(s.image(24, origin=(x, 0, 0))) for x in range(4)]
        empty = s.tetrahedra(s.image(1))
        empty.AllocateExact(0, 0)
        self.assertEqual(self.write(self.pieces(empty, *cubes)), cubes[0].GetNumberOfCells())
        self.assertEqual(s.output(simple.OpenDataFile(self.path)).GetNumberOfCells(), 4 * cubes[0].GetNumberOfCells())

    def test_hexahedra_conform_across_pieces(self):
        random = np.random.default_rng(0)
        cubes = [m.hexahedra(*m.numbered(m.lattice(16, 32, 32) + [x, 0, 0], random)) for x in range(3)]
        self.assertEqual(self.write(self.pieces(*map(m.with_waves, cubes))), cubes[0].GetNumberOfCells())
        self.assert_fills_box(s.output(simple.OpenDataFile(self.path, MaximumError=0.3)), 3, 14)

    def test_pieces_with_different_bounds_earn_a_warning(self):
        cubes = [s.tetrahedra(s.image(24, origin=(x, 0, 0))) for x in range(4)]
        for number, cube in enumerate(cubes):
            s.add(cube.GetFieldData(), "ErrorBound_f", [0.1 + number])
        self.write(self.pieces(*cubes))
        self.assert_said("pieces carry different bounds")

    def test_a_source_that_fits_is_made_whole(self):
        self.write(simple.SampleVolume(NumberOfTetrahedra=20000))
        whole = s.output(simple.SampleVolume(NumberOfTetrahedra=20000))
        self.assert_holds(simple.OpenDataFile(self.path), whole, "Temperature")

    def test_the_filter_outputs_a_cut_that_carries_all(self):
        mesh = s.tetrahedra(s.image(36))
        hierarchy = simple.BuildHierarchy(Input=s.source(mesh), MemoryLimit=1)
        self.assertLessEqual(s.output(hierarchy).GetNumberOfCells(), 200000)
        self.assert_said("The hierarchy is on disk")
        self.assert_holds(hierarchy, mesh, "f")
        simple.SaveData(self.path, hierarchy, MemoryLimit=1, TetrahedraPerSegment=8000)
        self.assert_holds(simple.OpenDataFile(self.path), mesh, "f")

    def test_simplify_volume_goes_by_way_of_the_disk(self):
        grid = s.source(s.image(44))
        usual, limited = (s.output(simple.SimplifyVolume(Input=grid, MemoryLimit=limit)) for limit in (0, 1))
        self.assert_said("simplified on disk")
        self.assert_fills_box(limited)
        self.assertLess(abs(s.figure(limited, "VolumeChange")) + s.figure(limited, "BoundaryError"), 1e-9)
        self.assertAlmostEqual(limited.GetNumberOfCells() / usual.GetNumberOfCells(), 1, delta=0.01)
        self.assertAlmostEqual(s.figure(limited, "RMSError_f") / s.figure(usual, "RMSError_f"), 1.5, delta=0.7)


class Files(s.Case):
    def test_numbered_files_are_time_steps_with_a_hierarchy_each(self):
        paths = [str(self.folder / f"step_{step}.tetlod") for step in range(2)]
        for side, path in zip((8, 10), paths):
            simple.SaveData(path, s.source(s.image(side)))
        reader = simple.OpenDataFile(paths, MaximumTetrahedra=1000)
        self.assertEqual(list(reader.TimestepValues), [0, 1])
        finest = simple.AdaptMesh(Input=reader)
        for time, side in ((1, 10), (0, 8)):
            finest.UpdatePipeline(time)
            self.assertEqual(finest.GetDataInformation().GetNumberOfCells(), 5 * side**3)

    def test_a_full_disk_keeps_the_earlier_file(self):
        path = self.folder / "mesh.tetlod"
        path.write_text("earlier")
        self.addCleanup(signal.signal, signal.SIGXFSZ, signal.signal(signal.SIGXFSZ, signal.SIG_IGN))
        before = resource.getrlimit(resource.RLIMIT_FSIZE)
        for limit in (0, 1):
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, before[1]))
            simple.SaveData(str(path), s.source(s.image(36)), MemoryLimit=limit)
            resource.setrlimit(resource.RLIMIT_FSIZE, before)
            self.assert_said("Cannot .*File too large")
            self.assertEqual((path.read_text(), os.listdir(self.folder)), ("earlier", ["mesh.tetlod"]))

    def test_a_killed_write_keeps_the_earlier_file_and_the_next_clears_up(self):
        path = self.folder / "mesh.tetlod"
        path.write_text("earlier")
        script = f"""if True:
            import os
            from paraview import simple
            writer = simple.TetlodWriter(Input=simple.Wavelet(WholeExtent=[0, 40] * 3), FileName={str(path)!r})
            writer.MemoryLimit = 1
            die = lambda *_: os.path.getsize({str(path) + ".partial"!r}) and os.kill(os.getpid(), 9)
            writer.GetClientSideObject().AddObserver("ProgressEvent", die)
            writer.UpdatePipeline()
        """
        self.assertEqual(subprocess.run(["pvpython", "--dr", "-c", script], capture_output=True).returncode, -9)
        self.assertEqual(path.read_text(), "earlier")
        simple.SaveData(str(path), s.source(s.image(4)))
        self.assertEqual(os.listdir(self.folder), ["mesh.tetlod"])


s.main()
