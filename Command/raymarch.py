"""The true picture of a scene of analytic volumes and translucent spheres, by marching along every ray."""

from dataclasses import dataclass
from typing import Any, Callable, Optional, Sequence

import numpy as np

from raycast import rays

STEPS = 500


@dataclass
class Medium:
    """A box whose `light` gives the colours and the extinctions at some points."""

    light: Callable[[Any], tuple[Any, Any]]
    low: Sequence[float] = (-1, -1, -1)
    high: Sequence[float] = (1, 1, 1)


@dataclass
class Shell:
    """An unlit, translucent sphere."""

    centre: Sequence[float]
    radius: float
    colour: Sequence[float]
    opacity: float


def colours_of(display: Any, values: Any) -> Any:
    """By a colour map that is linear in RGB."""
    nodes = np.reshape(display.LookupTable.RGBPoints, (-1, 4)).T
    scaled = np.log if display.LookupTable.UseLogScale else np.asarray
    return np.stack([np.interp(scaled(values), scaled(nodes[0]), part) for part in nodes[1:]], axis=-1)


def opacities_of(display: Any, values: Any) -> Any:
    return np.interp(values, *np.reshape(display.ScalarOpacityFunction.Points, (-1, 4)).T[:2])


def mapped(display: Any, field: Callable[[Any], Any], opacity_field: Optional[Callable[[Any], Any]] = None) -> Any:
    """The `light` of a field under a display's transfer functions."""

    def light(points: Any) -> tuple[Any, Any]:
        opacities = opacities_of(display, (opacity_field or field)(points))
        return colours_of(display, field(points)), opacities / display.ScalarOpacityUnitDistance

    return light


def shaded(light: Any, gradient: Callable[[Any], Any], view: Any, display: Any) -> Any:
    """Two-sided Phong lighting of a `light`, by the lamps of a perspective view."""
    lamps = []
    for lamp in view.GetRenderer().GetLights():
        towards = np.subtract(lamp.GetTransformedPosition(), lamp.GetTransformedFocalPoint())
        colour = lamp.GetSwitch() * lamp.GetIntensity() * np.array(lamp.GetDiffuseColor())
        lamps.append((towards / np.linalg.norm(towards), colour))

    def unit(vectors: Any) -> Any:
        return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)

    def lit(points: Any) -> tuple[Any, Any]:
        colours, extinctions = light(points)
        normals, viewer = unit(gradient(points)), unit(np.array(view.CameraPosition) - points)
        result = display.Ambient * colours
        for towards, colour in lamps:
            cosines = (normals @ towards)[:, None]
            highlights = np.maximum(0, ((2 * cosines * normals - towards) * viewer).sum(axis=1, keepdims=True))
            specular = display.Specular * highlights**display.SpecularPower
            result = result + colour * (display.Diffuse * np.abs(cosines) * colours + specular)
        return result, extinctions

    return lit


def box_depths(view: Any, low: Sequence[float], high: Sequence[float]) -> tuple[Any, Any]:
    """Where each ray enters and leaves a box. It leaves first if it misses."""
    origins, directions = rays(view)
    depths = (np.array([low, high])[:, None] - origins) / (directions + 1e-30)
    return depths.min(axis=0).max(axis=1), depths.max(axis=0).min(axis=1)


def shell_depths(view: Any, shell: Shell) -> list[Any]:
    """Where each ray enters and leaves the sphere, or NaN."""
    origins, directions = rays(view)
    offsets, square = origins - shell.centre, (directions**2).sum(axis=1)
    middle = -(offsets * directions).sum(axis=1) / square
    half = middle**2 - ((offsets**2).sum(axis=1) - shell.radius**2) / square
    return [middle + side * np.sqrt(np.where(half > 0, half, np.nan)) for side in (-1, 1)]


def marched_picture(view: Any, media: Sequence[Medium], shells: Sequence[Shell] = ()) -> Any:
    """On black, and laid out like `raycast.true_picture`."""
    origins, directions = rays(view)
    spans = [box_depths(view, medium.low, medium.high) for medium in media]
    crossings = [(depths, shell) for shell in shells for depths in shell_depths(view, shell)]
    ends = np.concatenate([depths[enter < leave] for enter, leave in spans for depths in (enter, leave)])
    ends = np.concatenate([ends, *(depths[np.isfinite(depths)] for depths, _ in crossings)])
    stops = np.linspace(0.999 * ends.min(), 1.001 * ends.max(), STEPS)
    picture, clear = np.zeros_like(origins), np.ones(len(origins))
    for start, end in zip(stops, stops[1:]):
        emission, depth = np.zeros_like(origins), np.full(len(origins), 1e-30)
        for medium, (enter, leave) in zip(media, spans):
            front, back = np.maximum(enter, start), np.minimum(leave, end)
            hit = np.flatnonzero(front < back)
            colours, extinctions = medium.light(origins[hit] + (front + back)[hit, None] / 2 * directions[hit])
            own = extinctions * (back - front)[hit] * np.linalg.norm(directions[hit], axis=1)
            emission[hit] += own[:, None] * colours
            depth[hit] += own
        picture += (clear * -np.expm1(-depth) / depth)[:, None] * emission
        clear *= np.exp(-depth)
        for depths, shell in crossings:
            opacity = shell.opacity * ((start <= depths) & (depths < end))
            picture += np.outer(clear * opacity, shell.colour)
            clear *= 1 - opacity
    return 255 * np.minimum(picture, 1).reshape(view.ViewSize[1], view.ViewSize[0], 3)
