"""Real clicks on the GUI's abort button. A recorded GUI test cannot make them, since it waits for the filter."""

import re
import shutil
import subprocess
import unittest
from pathlib import Path

import support as s


@unittest.skipUnless(all(map(shutil.which, ("paraview", "Xvfb", "xdotool"))), "it needs paraview, Xvfb and xdotool")
class AbortButton(s.Case):
    def started(self, *command, **options):
        process = self.enterContext(subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options))
        self.addCleanup(process.terminate)
        return process

    def test_a_click_cancels_the_filter(self):
        # The pointer must not stray into the windows of other tests.
        display = self.started("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1400x900x24").stdout.readline()
        environment = {**s.outside_mpi(), "DISPLAY": ":" + display.strip(), "PV_DEBUG_TEST": "1"}
        recording = Path(__file__).with_name("long_work.xml")
        gui = self.started("paraview", "--dr", f"--test-script={recording}", "--exit", env=environment,
                           stderr=subprocess.STDOUT)
        # A click that closes a menu crashes ParaView 6's event player, so the clicks wait for the last menu's event.
        for event in ("SimplifyVolumeBounded", "Done"):
            self.assertTrue(any(event in line for line in gui.stdout), f"The GUI ended before it printed {event}.")
        while gui.poll() is None:
            found = subprocess.run(["xdotool", "search", "--onlyvisible", "--name", "^ParaView", "getwindowgeometry"],
                                   env=environment, capture_output=True, text=True)
            # The button's place in the status bar depends on ParaView's version, so all of the bar is tried.
            for left, top, width, height in re.findall(r"(?s)(\d+),(\d+).*?(\d+)x(\d+)", found.stdout):
                clicks = (f"mousemove {int(left) + x} {int(top) + int(height) - 14} click --delay 5 1"
                          for x in range(0, int(width) - 40, 12))
                subprocess.run(["xdotool", *" ".join(clicks).split()], env=environment)
        self.assertEqual(gui.returncode, 0, gui.stdout.read())


s.main()
