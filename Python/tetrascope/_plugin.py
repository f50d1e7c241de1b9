"""Finds and loads the ParaView Python plugin."""

import runpy
import sys
from pathlib import Path

PLUGIN = Path(__file__).resolve().parent / "paraview_plugin" / "TetrascopePython.py"
STARTUP = Path(__file__).resolve().parent / "_paraview" / "startup" / "usercustomize.py"


def load_paraview_plugin() -> None:
    """Loads the Python plugin in pvpython, or in ParaView's Python shell. paraview.simple then has its names."""
    runpy.run_path(str(STARTUP))
    from paraview import simple
    simple.LoadPlugin(str(PLUGIN), ns=vars(simple))


# A script that imports the package may go on to load the plugin by its path.
if "paraview" in sys.modules:
    runpy.run_path(str(STARTUP))
