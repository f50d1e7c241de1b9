"""The example scripts for points and streamlines draw something, on the sample and on a file."""

import contextlib
import runpy
from unittest import mock

import numpy as np
from paraview import simple
from vtkmodules.vtkIOImage import vtkPNGReader

import support as s


class Examples(s.Case):
    def assert_draws(self, script, *arguments):
        with mock.patch("sys.argv", [script, *arguments, "--picture", "out.png"]), contextlib.chdir(self.folder):
            runpy.run_path(str(s.ROOT / "Examples" / script))
            reader = vtkPNGReader()
            reader.SetFileName("out.png")
            reader.Update()
        pixels = s.values(reader.GetOutput().GetPointData(), 0)[:, :3]
        self.assertGreater((np.ptp(pixels, axis=1) > 60).mean(), 0.003, "hardly any pixel is coloured")

    def test_on_the_sample(self):
        self.assert_draws("point_isosurfaces.py")
        self.assert_draws("ghosted_streamlines.py")

    def test_on_a_file_of_cell_data(self):
        file = str(self.folder / "duct.vtu")
        simple.SaveData(file, simple.PointDatatoCellData(Input=simple.SampleVolume(NumberOfTetrahedra=5000)))
        self.assert_draws("point_isosurfaces.py", file, "--array", "Temperature")
        self.assert_draws("ghosted_streamlines.py", file, "--vectors", "Velocity", "--box", *"0 0.3 0.6 1 0 1".split())


s.main()
