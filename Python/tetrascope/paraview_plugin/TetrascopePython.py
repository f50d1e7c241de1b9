"""Tetrascope for any ParaView that has Python: the .tetlod reader and the volume simplifiers.

Their names and properties are those of the compiled plugin, so scripts work with either. If that is loaded, this
plugin adds nothing.
"""

import sys
from pathlib import Path

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker

paraview_plugin_name = "TetrascopePython"


def has_compiled_plugin() -> bool:
    tracker = vtkPVPluginTracker.GetInstance()
    return any(tracker.GetPluginName(i) == "Tetrascope" and tracker.GetPluginLoaded(i)
               for i in range(tracker.GetNumberOfPlugins()))


if not has_compiled_plugin():
    # ParaView's Python need not know where the package is. Its own packages, such as NumPy, come first.
    sys.path.append(str(Path(__file__).resolve().parents[2]))
    from tetrascope import __version__ as paraview_plugin_version  # noqa: F401
    from tetrascope._paraview.reader import TetlodReader  # noqa: F401
    from tetrascope._paraview.simplifiers import SimplifyVolume, SimplifyVolumeBounded  # noqa: F401
