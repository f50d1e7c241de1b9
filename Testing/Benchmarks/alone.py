"""Prints one filter's time and peak memory beyond its input, which only a fresh process can show.

The argument names a volume, or gives the side of an image. A model after it asks for a hierarchy.
"""

import json
import sys
from functools import partial

from paraview import simple

import measure
import cases
import memory

if sys.argv[1].isdigit():
    make = partial(simple.SimplifyPlanarField, Input=cases.source(cases.terrain(int(sys.argv[1]))))
else:
    mesh, name = cases.volume(sys.argv[1])
    make = partial(simple.SimplifyVolume, Input=cases.source(mesh), Arrays=[name])
    if len(sys.argv) > 2:
        make = partial(simple.BuildHierarchy, **make.keywords, Model=sys.argv[2])

before = memory.start()
proxy, taken = measure.median_run(make, 1)
simple.Delete(proxy)
peak = memory.peak() - before
if len(sys.argv) == 2:
    taken = measure.median_run(make, 5 if peak < 5e8 else 1)[1]
print(json.dumps({"bytes": peak, "seconds": taken}))
