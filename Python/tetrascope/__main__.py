"""Usage: python -m tetrascope [PROGRAM [ARGUMENT...]]

Starts paraview, pvpython or any other program with Tetrascope's Python plugin. With no program, it prints the
plugin's path.
"""

import os
import subprocess
import sys

from ._plugin import PLUGIN, STARTUP


def main(command: list[str]) -> int:
    if not command or command[0].startswith("-"):
        print(__doc__ if command else PLUGIN)
        return 0
    for name, folder in (("PV_PLUGIN_PATH", PLUGIN.parent), ("PYTHONPATH", STARTUP.parent)):
        os.environ[name] = os.pathsep.join(filter(None, [os.environ.get(name), str(folder)]))
    try:
        return subprocess.call(command)
    except OSError as error:
        sys.exit(f"Cannot start '{command[0]}': {error.strerror}.")


sys.exit(main(sys.argv[1:]))
