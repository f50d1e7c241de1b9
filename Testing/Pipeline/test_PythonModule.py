"""The Python module and the Python plugin give what the compiled plugin gives."""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

import numpy as np
from paraview import simple

import solver_runs as r
import support as s
import stored_runs as stored

PACKAGES = Path(os.environ["TETRASCOPE_BUILD"]) / "python"
GOLDEN = s.ROOT / "Testing" / "Compatibility" / "0.2.0"
if PACKAGES.is_dir():
    sys.path.append(str(PACKAGES))
    import tetrascope


@unittest.skipUnless(PACKAGES.is_dir(), "the module was not built; see TETRASCOPE_BUILD_PYTHON")
class PythonModule(s.Case):
    def session(self, has_compiled, *plugins):
        """Runs the script with the Python plugin, which comes after the compiled one, and before any others."""
        environment = {name: value for name,
                       value in s.outside_mpi().items() if has_compiled or name != "PV_PLUGIN_PATH"}
        script = Path(__file__).with_name("python_plugin_session.py")
        command = [os.environ["TETRASCOPE_PYTHON"], "-m", "tetrascope", "pvpython", "--dr", script,
                   GOLDEN / "lossy.tetlod"]
        done = subprocess.run([*command, *plugins], env=environment, cwd=PACKAGES, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stdout + done.stderr, r"ERR\||Traceback")
        return re.search("Class: (.*)", done.stdout)[1], re.findall("Result: .*", done.stdout)

    def test_the_python_plugin_gives_the_same_results_and_stands_aside(self):
        compiled = Path(os.environ["PV_PLUGIN_PATH"].split(":")[0]) / "Tetrascope.so"
        own_class, results = self.session(True)
        self.assertEqual((own_class, len(results)), ("vtkFileSeriesReader", 14))
        self.assertEqual(self.session(False), ("vtkPythonAlgorithm", results))
        self.assertEqual(self.session(False, compiled), (own_class, results))

    def test_each_reads_what_the_other_wrote(self):
        for step in (r.flow(1), s.output(r.original(GOLDEN / "lossless.tetlod"))):
            with tetrascope.Writer(self.folder / "module.tetlod") as writer:
                writer.add(step)
            simple.SaveData(str(self.folder / "plugin.tetlod"), s.source(step))
            for read in (s.output(r.original(self.folder / "module.tetlod")),
                         tetrascope.open(self.folder / "plugin.tetlod").original().to_vtk()):
                errors = stored.largest_errors([list(stored.leaves(step))], [list(stored.leaves(read))])
                self.assertEqual(set(errors.values()), {0})

    def test_it_simplifies_as_the_filter_does(self):
        image = s.image(12)
        ours = tetrascope.simplify(image, error=0.05)
        theirs = s.output(simple.SimplifyVolumeBounded(Input=s.source(image), MaximumError=0.05))
        np.testing.assert_array_equal(s.corners(ours), s.corners(theirs))


s.main()
