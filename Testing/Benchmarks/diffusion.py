"""The benchmarks of the tensor filters. Each function gives one table."""

from measure import Row, alone


def row(name: str, figures: dict[str, float]) -> Row:
    return {
        "Filter": name,
        "Points": f"{figures['points']:,.0f}",
        "Seconds": f"{figures['seconds']:.2f}",
        "Peak MB, with ParaView": f"{figures['bytes'] / 1e6:.0f}",
    }


def brain() -> list[Row]:
    """The tensor filters on the whole brain, with their defaults"""
    rows = []
    for name in ("DiffusionTensorReader", "TensorAnisotropy", "SmoothTensors", "StreamTubes", "DiffusionSurfaces"):
        figures, single = (alone([name], cores, "diffusion_alone.py") for cores in (None, 1))
        rows.append({**row(name, figures), "Speed-up over one core": f"{single['seconds'] / figures['seconds']:.2f}"})
    return rows


def brain_growth() -> list[Row]:
    """Tubes and surfaces on the whole brain, with about ten times the points at the same separation"""
    rows = []
    for name, finer in (("StreamTubes", 10.0), ("DiffusionSurfaces", 10**0.5)):
        coarse, fine = (alone([name, str(0.003 / factor)], None, "diffusion_alone.py") for factor in (1, finer))
        for figures in (coarse, fine):
            points, seconds = (figures[key] / coarse[key] for key in ("points", "seconds"))
            rows.append({**row(name, figures), "Times the points": f"{points:.1f}", "Times the time": f"{seconds:.1f}"})
    return rows


BENCHMARKS = (brain, brain_growth)
