"""Draws the scene in FOLDER/scene.npz with OSPRay's C API, into FOLDER/picture.npy, and prints its times.

It runs outside ParaView, since OSPRay brings its own TBB. OSPRAY_ROOT names where that is installed.
"""

import ctypes
import json
import os
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

# From OSPEnums.h.
UCHAR, UINT, FLOAT, VEC3F, BOX1F = 2500, 4500, 6000, 6002, 10000
OBJECT, INSTANCE, VOLUMETRIC_MODEL = 0x8000000, 0x8000000 + 108, 0x8000000 + 115
DATA, TRANSFER_FUNCTION = OBJECT + 100, OBJECT + 113
TETRAHEDRON, RGBA8, COLOUR, FINISHED = 10, 1, 1, 100000

library = ctypes.CDLL(os.path.join(os.environ["OSPRAY_ROOT"], "lib", "libospray.so"))
shared = []


def call(name: str, *arguments: Any) -> ctypes.c_void_p:
    function = getattr(library, "osp" + name)
    function.restype = ctypes.c_void_p
    return ctypes.c_void_p(function(*arguments))


def data(kind: int, values: Any) -> tuple[int, Any]:
    shared.append(np.ascontiguousarray(values, {UCHAR: np.uint8, UINT: np.uint32, FLOAT: np.float32,
                                                VEC3F: np.float32}.get(kind, np.uint64)))
    sizes = map(ctypes.c_int64, (len(values), 0, 1, 0, 1, 0))
    return DATA, call("NewSharedData", shared[-1].ctypes, kind, *sizes, None, None)


def committed(handle: Any, parameters: dict[str, tuple[int, Any]]) -> Any:
    for name, (kind, value) in parameters.items():
        address = ctypes.byref(value) if kind > OBJECT else np.array(value, np.float32).ctypes
        call("SetParam", handle, name.encode(), kind, address)
    call("Commit", handle)
    return handle


folder = Path(sys.argv[1])
scene = dict(np.load(folder / "scene.npz"))
cells, (width, height) = len(scene["corners"]), map(int, scene["size"])
call("Init", None, None)
mesh = {"vertex.position": data(VEC3F, scene["points"]), "vertex.data": data(FLOAT, scene["field"]),
        "index": data(UINT, scene["corners"].ravel()), "cell.index": data(UINT, 4 * np.arange(cells)),
        "cell.type": data(UCHAR, np.full(cells, TETRAHEDRON))}
start = time.perf_counter()
volume = committed(call("NewVolume", b"unstructured"), mesh)
building = time.perf_counter() - start

transfer = committed(call("NewTransferFunction", b"piecewiseLinear"), {
    "color": data(VEC3F, scene["colours"]), "opacity": data(FLOAT, scene["opacities"]), "value": (BOX1F, [0, 1])})
model = committed(call("NewVolumetricModel", volume), {
    "transferFunction": (TRANSFER_FUNCTION, transfer), "densityScale": (FLOAT, scene["density"])})
group = committed(call("NewGroup"), {"volume": data(VOLUMETRIC_MODEL, [model.value])})
world = committed(call("NewWorld"), {"instance": data(INSTANCE, [committed(call("NewInstance", group), {}).value])})
camera = committed(call("NewCamera", b"perspective"), {
    "aspect": (FLOAT, width / height), "fovy": (FLOAT, scene["angle"]),
    **{name: (VEC3F, scene[name]) for name in ("position", "direction", "up")}})
renderer = committed(call("NewRenderer", b"scivis"), {"volumeSamplingRate": (FLOAT, 1)})
target = call("NewFrameBuffer", width, height, RGBA8, COLOUR)

frames = []
for _ in range(3):
    start = time.perf_counter()
    call("Wait", call("RenderFrame", target, renderer, camera, world), FINISHED)
    frames.append(time.perf_counter() - start)
pixels = np.frombuffer(ctypes.string_at(call("MapFrameBuffer", target, COLOUR), 4 * width * height), np.uint8)
np.save(folder / "picture.npy", pixels.reshape(height, width, 4)[:, :, :3])
print(json.dumps([building, float(np.median(frames))]))
