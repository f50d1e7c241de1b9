"""Prints the time per cell in view of a named volume's frames, on a driver that draws nothing."""

import json
import os
import sys

import numpy as np

from measure import seconds
import cases
import peers

os.environ["GALLIUM_NOOP"] = "1"
mesh, name = cases.volume(sys.argv[1])
view, display = peers.show_volume(cases.source(mesh), name, "ramp", "Multiresolution Volume")
display.ErrorTolerance, display.Rasterizer = 0, "OpenGL"


def frame(degrees: float) -> float:
    view.GetActiveCamera().Azimuth(degrees)
    return seconds(view.SMProxy.StillRender)


orbiting, resting = (np.median([frame(degrees) for _ in range(9)]) for degrees in (5, 0))
display.UpdatePropertyInformation()
print(json.dumps({"cells": display.GetPropertyValue("TetrahedraDrawn"), "orbiting": orbiting, "resting": resting}))
