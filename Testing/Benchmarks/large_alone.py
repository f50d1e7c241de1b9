"""Prints the time and memory above idle of `write NAME FILE` or of `fly FILE`, in a fresh process.

NAME is an embryo, which is given as an image, or the size of a SampleVolume.
"""

import json
import os
import sys
from typing import Any

import numpy as np
from paraview import simple

from measure import seconds
import cases
import memory
import peers


def write(name: str, path: str) -> dict[str, float]:
    if name.isdigit():
        source = simple.SampleVolume(NumberOfTetrahedra=int(name))
    else:
        source = cases.source(cases.VOLUMES[name][0]())
    taken = seconds(simple.TetlodWriter(Input=source, FileName=path, MemoryLimit=1024).UpdatePipeline)
    return {"seconds": taken, "size": os.path.getsize(path)}


def interactive_seconds(view: Any) -> float:
    def frame() -> None:
        view.GetActiveCamera().Azimuth(5)
        view.SMProxy.InteractiveRender()
        view.GetRenderWindow().WaitForCompletion()

    view.GetRenderWindow().SetDesiredUpdateRate(5)
    taken = float(np.median([seconds(frame) for _ in range(12)]))
    view.GetRenderWindow().SetDesiredUpdateRate(0.002)
    return taken


def fly(path: str) -> dict[str, float]:
    scene: list[Any] = []

    def first_picture() -> None:
        reader = simple.OpenDataFile(path)
        scene.extend(peers.show_volume(reader, reader.PointData.keys()[0], "ramp", "Multiresolution Volume"))
        scene[1].CacheSize = 256
        peers.picture(scene[0])

    figures = {"first": seconds(first_picture), "interactive": interactive_seconds(scene[0])}
    view = scene[0]
    centre = np.array(view.CameraFocalPoint)
    away = np.array(view.CameraPosition) - centre
    used, times = [], []
    for frame in range(200):
        turn = frame / 40
        x, y = np.cos(turn) * away[:2] + np.sin(turn) * np.array([-away[1], away[0]])
        view.CameraPosition = list(centre + max(0.08, 0.97**frame) * np.array([x, y, away[2]]))
        times.append(seconds(lambda: peers.picture(view)))
        used.append(memory.status_bytes("VmRSS") - idle)
    simple.Delete(view)
    return {**figures, "frame": float(np.median(times)), "third": max(used[100:150]), "fourth": max(used[150:])}


idle = memory.start()
result = write(*sys.argv[2:]) if sys.argv[1] == "write" else fly(sys.argv[2])
print(json.dumps({**result, "bytes": memory.peak() - idle}))
