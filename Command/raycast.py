"""The true picture of a small scene: every ray against every cell, in small steps."""

from typing import Any, Optional

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

STEPS = 48


def corners_of(mesh: Any) -> Any:
    return vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 4)


def rays(view: Any) -> tuple[Any, Any]:
    """Each pixel's origin and direction. A step of 1 along the direction is 1 in depth."""
    camera, (width, height) = view.GetActiveCamera(), view.ViewSize
    matrix = camera.GetViewTransformMatrix()
    right, up, back = (np.array([matrix.GetElement(i, j) for j in range(3)]) for i in range(3))
    y, x = np.mgrid[:height, :width].reshape(2, -1, 1)
    aside = ((x - (width - 1) / 2) * right + (y - (height - 1) / 2) * up) * 2 / height
    eye, still = np.array(camera.GetPosition()), np.zeros_like(aside)
    if camera.GetParallelProjection():
        return eye + camera.GetParallelScale() * aside, still - back
    return still + eye, np.tan(np.radians(camera.GetViewAngle()) / 2) * aside - back


def true_picture(mesh: Any, corner_values: Any, view: Any, display: Any, wall: Optional[float] = None) -> Any:
    """`corner_values` has a row per cell. A `wall` is a white plane at so much x."""
    origins, directions = rays(view)
    near = view.GetActiveCamera().GetClippingRange()[0]
    far = np.full(len(origins), np.inf) if wall is None else (wall - origins[:, 0]) / directions[:, 0]
    points = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)
    segments = []
    for p, f in zip(points[corners_of(mesh)], corner_values):
        inverse = np.linalg.inv(p[1:] - p[0])
        start, rate = (origins - p[0]) @ inverse, directions @ inverse
        start, rate = np.c_[1 - start.sum(axis=1), start], np.c_[-rate.sum(axis=1), rate] + 1e-30
        enter = np.where(rate > 0, -start / rate, near).max(axis=1)
        leave = np.minimum(far, np.where(rate < 0, -start / rate, np.inf).min(axis=1))
        hit = np.flatnonzero(enter < leave)
        segments.append(np.c_[hit, enter[hit], leave[hit], start[hit] @ f, rate[hit] @ f])
    stretches = np.concatenate(segments)
    pixel, enter, leave, base, slope = stretches[np.lexsort(stretches.T[1::-1])].T
    pixel = pixel.astype(int)

    fractions = (np.arange(STEPS) + 0.5) / STEPS
    field = (base[:, None] + slope[:, None] * (enter[:, None] + np.outer(leave - enter, fractions))).ravel()
    lengths = np.repeat((leave - enter) * np.linalg.norm(directions[pixel], axis=1) / STEPS, STEPS)
    pixel = np.repeat(pixel, STEPS)
    opacities = np.reshape(display.ScalarOpacityFunction.Points, (-1, 4))
    depth = np.interp(field, *opacities.T[:2]) * lengths / display.ScalarOpacityUnitDistance
    before = np.cumsum(depth) - depth
    weight = np.exp(before[np.searchsorted(pixel, pixel)] - before) * -np.expm1(-depth)

    colours = np.reshape(display.LookupTable.RGBPoints, (-1, 4)).T
    light = [np.bincount(pixel, weight * np.interp(field, colours[0], part), len(origins)) for part in colours[1:]]
    behind = 0 if wall is None else np.exp(-np.bincount(pixel, depth, len(origins)))
    return 255 * (np.array(light) + behind).T.reshape(view.ViewSize[1], view.ViewSize[0], 3)


def drawn_picture(view: Any) -> Any:
    """What the view shows, laid out like `true_picture`."""
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    pixels = vtk_to_numpy(image.GetPointData().GetScalars())
    return pixels.reshape(view.ViewSize[1], view.ViewSize[0], -1)[:, :, :3].astype(float)


def psnr(picture: Any, truth: Any) -> float:
    """In decibels, over the pixels where either picture shows something."""
    covered = (picture > 1).any(axis=-1) | (truth > 1).any(axis=-1)
    return float(10 * np.log10(255**2 / max(((picture - truth)[covered] ** 2).mean(), 1e-9)))
