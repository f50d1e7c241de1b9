"""Draws FILE into PICTURE for test_Cluster.py: by itself, or through the pvserver at PORT."""

import sys

from paraview import simple

path, picture, *port = sys.argv[1:]
if port:
    simple.Connect("127.0.0.1", int(port[0]))
view = simple.CreateRenderView(ViewSize=[200, 150], OrientationAxesVisibility=0)
display = simple.Show(simple.OpenDataFile(path), view)
simple.ColorBy(display, ("POINTS", "RTData"))
display.SetRepresentationType("Multiresolution Volume")
display.ScalarOpacityUnitDistance = 6
simple.Render(view)
view.CameraPosition = [40, 25, 50]
simple.SaveScreenshot(picture, view)
simple.Delete(view)
simple.Disconnect()
