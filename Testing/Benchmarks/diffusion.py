"""The benchmarks of the tensor filters. Each function gives one table."""

import itertools

from measure import Row, alone
import cases

FIELDS = cases.inputs(["duct"], ["brain"])


def row(field: str, name: str, figures: dict[str, float]) -> Row:
    return {
        "Field": field,
        "Filter": name,
        "Points": f"{figures['points']:,.0f}",
        "Seconds": f"{figures['seconds']:.2f}",
        "Peak MB, with ParaView": f"{figures['bytes'] / 1e6:.0f}",
    }


def brain() -> list[Row]:
    """The tensor filters, with their defaults"""
    rows = []
    for field in FIELDS:
        reader = ["DiffusionTensorReader"] if field == "brain" else []
        for name in [*reader, "TensorAnisotropy", "SmoothTensors", "StreamTubes", "DiffusionSurfaces"]:
            figures, single = (alone([field, name], cores, "diffusion_alone.py") for cores in (None, 1))
            speed_up = single["seconds"] / figures["seconds"]
            rows.append({**row(field, name, figures), "Speed-up over one core": f"{speed_up:.2f}"})
    return rows


def brain_growth() -> list[Row]:
    """Tubes and surfaces, with about ten times the points at the same separation"""
    rows = []
    for field, (name, finer) in itertools.product(FIELDS, (("StreamTubes", 10.0), ("DiffusionSurfaces", 10**0.5))):
        coarse, fine = (alone([field, name, str(0.003 / factor)], None, "diffusion_alone.py") for factor in (1, finer))
        for figures in (coarse, fine):
            points, seconds = (figures[key] / coarse[key] for key in ("points", "seconds"))
            growth = {"Times the points": f"{points:.1f}", "Times the time": f"{seconds:.1f}"}
            rows.append({**row(field, name, figures), **growth})
    return rows


BENCHMARKS = (brain, brain_growth)
