"""The benchmarks on named volumes. Each function gives rows of one table."""

from functools import cached_property
from typing import Any

import numpy as np
from paraview import simple

from files import files
from measure import Row, alone, median_pair, median_run
from models import models
import cases
import exact_image
import judge
import peers


class Volume:
    """A named mesh, and what several benchmarks need of it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.mesh, self.array = cases.volume(name)
        self.source = cases.source(self.mesh)
        self.cells = self.mesh.GetNumberOfCells()
        self.runs = 3 if self.cells < 5e6 else 1
        self.span = float(np.ptp(judge.values(self.mesh, self.array)))

    @cached_property
    def validity(self) -> dict[str, float]:
        return dict(judge.validity(self.mesh))

    @cached_property
    def peer(self) -> dict[str, float]:
        """VTK's decimation by 90%."""
        decimated, taken = peers.decimate_volume(self.mesh, self.array, 0.9)
        return {"seconds": taken, "cells": decimated.GetNumberOfCells(), **self.errors(decimated)}

    @cached_property
    def hierarchy(self) -> tuple[Any, float]:
        return median_run(lambda: simple.BuildHierarchy(Input=self.source, Arrays=[self.array]), self.runs)

    def errors(self, result: Any) -> dict[str, float]:
        return dict(judge.field_error(self.mesh, result, self.array))

    def bound(self, result: Any) -> float:
        return float(result.GetFieldData().GetArray(f"ErrorBound_{self.array}").GetValue(0))

    def soundness(self, results: list[Any]) -> Row:
        """The worst change in volume, and the faults and changes of topology that were added."""
        was, found = self.validity, [judge.validity(result) for result in results]
        faults = sum(
            sum(max(0, now[key] - was[key]) for key in ("inverted", "flat", "overused_faces"))
            + abs(now["boundary_euler"] - was["boundary_euler"])
            for now in found
        )
        change = max(abs(now["volume"] / was["volume"] - 1) for now in found)
        return {"Volume change": f"{change:.3%}", "New faults": str(faults)}


def simplify(volume: Volume) -> list[Row]:
    """Simplifying by 90%, as SimplifyVolume / VTK; errors are fractions of the range"""
    return beside_peer(volume, simple.SimplifyVolume)


def sampled(volume: Volume) -> list[Row]:
    """Simplifying by 90%, as SimplifyVolumeSampled / VTK; errors are fractions of the range"""
    return beside_peer(volume, simple.SimplifyVolumeSampled)


def beside_peer(volume: Volume, simplifier: Any) -> list[Row]:
    proxy, taken = median_run(lambda: simplifier(Input=volume.source, Arrays=[volume.array]), volume.runs)
    result, theirs = cases.fetch(proxy), volume.peer
    ours = volume.errors(result)
    row = {
        "Tetrahedra": f"{volume.cells:,}",
        "Seconds": f"{taken:.2f} / {theirs['seconds']:.1f}",
        "Speed-up": f"{theirs['seconds'] / taken:.1f}",
    }
    for title, key in (("Vertex RMS", "vertex_rms"), ("Largest", "vertex_max"), ("Volume mean", "volume_mean")):
        row[title] = f"{ours[key]:.2g} / {theirs[key]:.2g} = {ours[key] / theirs[key]:.2f}"
    return [{**row, "Kept": f"{result.GetNumberOfCells() / volume.cells:.3%}", **volume.soundness([result])}]


def resources(volume: Volume) -> list[Row]:
    """SimplifyVolume in a process of its own"""
    one, every = median_pair(lambda cores: alone([volume.name], cores), (1, None), volume.runs)
    return [{
        "Microseconds per tetrahedron": f"{1e6 * every['seconds'] / volume.cells:.2f}",
        "Speed-up over one core": f"{one['seconds'] / every['seconds']:.2f}",
        "Peak MB beyond the input": f"{every['bytes'] / 1e6:.0f}",
        "Bytes per tetrahedron": f"{every['bytes'] / volume.cells:.0f}",
    }]


def bounded(volume: Volume) -> list[Row]:
    """SimplifyVolumeBounded, last at the largest error that VTK's decimation by 90% made"""
    rows = []
    theirs = volume.peer["vertex_max"]
    for error, strategy in [(e, "Priority Queue") for e in (0.001, 0.01, 0.05, theirs)] + [(theirs, "Sweep")]:
        settings = {"Arrays": [volume.array], "MaximumError": error, "Strategy": strategy}
        proxy, taken = median_run(lambda: simple.SimplifyVolumeBounded(Input=volume.source, **settings), 1)
        result = cases.fetch(proxy)
        judged, cells = volume.errors(result)["max_inside"], result.GetNumberOfCells()
        rows.append({
            "Error": f"{error:.3g}",
            "Strategy": strategy,
            "Kept": f"{cells / volume.cells:.2%}",
            "Seconds": f"{taken:.1f}",
            "Of VTK's cells, time": f"{cells / volume.peer['cells']:.2f}, {taken / volume.peer['seconds']:.2f}"
            if error == theirs else "",
            "Judged / asked": f"{judged / error:.4f}",
            "Judged / bound": f"{judged * volume.span / volume.bound(result):.4f}",
            **volume.soundness([result]),
        })
    return rows


def hierarchy(volume: Volume) -> list[Row]:
    """Building the hierarchy, and judging four seeded random cuts of it"""
    proxy, taken = volume.hierarchy
    random, cuts, shares = np.random.default_rng(0), [], []
    low, high = np.reshape(volume.mesh.GetBounds(), (3, 2)).T
    for number in range(4):
        cut = simple.AdaptMesh(Input=proxy, MaximumTetrahedra=int(random.uniform(0.02, 0.3) * min(volume.cells, 2e6)))
        if number % 2:
            cut.Region = np.sort(random.uniform(low, high, (2, 3)), axis=0).T.ravel().tolist()
        cuts.append(cases.fetch(cut))
        shares.append(volume.errors(cuts[-1])["max_inside"] * volume.span / volume.bound(cuts[-1]))
    return [{
        "Seconds": f"{taken:.2f}",
        "Of one VTK decimation": f"{taken / volume.peer['seconds']:.2f}",
        "Judged error / bound": f"{min(shares):.2f} to {max(shares):.3f}",
        **volume.soundness(cuts),
    }]


def cuts(volume: Volume) -> list[Row]:
    """The default model's cut for an error, with no cap on its size"""
    rows = []
    for error in (0.01, 0.05):
        row = {"Error": f"{error}"}
        settings = {"Input": volume.hierarchy[0], "MaximumError": error, "MaximumTetrahedra": 2**31 - 1}
        for title, make in (
            ("Plain", lambda: simple.AdaptMesh(Tighten=0, **settings)),
            ("SimplifyVolumeBounded",
             lambda: simple.SimplifyVolumeBounded(Input=volume.source, Arrays=[volume.array], MaximumError=error)),
            ("Tight", lambda: simple.AdaptMesh(**settings)),
        ):
            proxy, taken = median_run(make, volume.runs if title == "Tight" else 1)
            row[title] = f"{proxy.GetDataInformation().GetNumberOfCells():,} in {taken:.2f} s"
        result = cases.fetch(proxy)
        rows.append({**row, "Judged / asked": f"{volume.errors(result)['max_inside'] / error:.3f}",
                     **volume.soundness([result])})
    return rows


def draw(volume: Volume) -> list[Row]:
    """Drawing at 800 x 600, with PSNR against the exact image"""
    return [draw_with(volume, opacity) for opacity in peers.OPACITIES]


def draw_with(volume: Volume, opacity: str) -> Row:
    view, display = peers.show_volume(volume.source, volume.array, opacity)
    truth = exact_image.exact_image(volume.mesh, volume.array, view, display)

    def measure(frames: int) -> tuple[str, float]:
        quality = judge.psnr(peers.picture(view), truth)
        taken = peers.frame_seconds(view, frames)
        return f"{taken:.2f} s, {quality:.1f} dB", taken

    row = {"Opacity": opacity}
    row['"Volume"'], theirs = measure(volume.runs)
    simple.Delete(view)
    view, display = peers.show_volume(volume.hierarchy[0], volume.array, opacity, "Multiresolution Volume")
    row["Default"], ours = measure(5)
    row["Speed-up"] = f"{theirs / ours:.1f}"
    display.TetrahedronBudget = display.InteractiveBudget
    row["Interactive budget"], _ = measure(5)
    display.ErrorTolerance, display.TetrahedronBudget = 0, 2**31 - 1
    row["ErrorTolerance 0"], _ = measure(5)
    simple.Delete(view)
    return row


BENCHMARKS = (simplify, resources, bounded, sampled, hierarchy, cuts, models, files, draw)
