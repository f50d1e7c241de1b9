"""Draws the manual's plots from the tables in docs/benchmarks.md. It needs Matplotlib."""

import re
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from publish import TABLE

DOCS = Path(__file__).resolve().parents[2] / "docs"


def rows_of(name: str) -> list[dict[str, str]]:
    page = (DOCS / "benchmarks.md").read_text()
    lines = re.findall(TABLE, page[page.index(f"--only {name}`"):], re.MULTILINE)[0].splitlines()
    titles, _, *rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]
    return [dict(zip(titles, row)) for row in rows]


def save(figure: Any, name: str) -> None:
    for axes in figure.axes:
        axes.grid(alpha=0.3)
        axes.set_axisbelow(True)
    figure.savefig(DOCS / "images" / name, dpi=100, metadata={"Software": None})


def plot_runs() -> None:
    figure, rows, limits = Figure((9, 3), layout="constrained"), rows_of("runs"), ["1%", "0.1%", "0.01%", "Lossless"]
    for axes, row in zip(figure.subplots(1, len(rows)), rows):
        sizes = [[float(size) for size in row[f"{limit}, MB"].split("/")] for limit in limits]
        for side, (label, colour) in enumerate(((".tetlod", "tab:blue"), (".vtu, with ZFP if lossy", "silver"))):
            places = [number + 0.4 * side - 0.2 for number in range(len(limits))]
            axes.bar(places, [pair[side] for pair in sizes], 0.4, label=label, color=colour)
        axes.set(title=row["Run"], xticks=range(len(limits)), xticklabels=limits, xlabel="Largest error")
    figure.axes[0].set_ylabel("MB")
    figure.axes[0].legend()
    save(figure, "run-sizes.png")


def plot_bounded() -> None:
    figure = Figure((6, 3.6), layout="constrained")
    axes, rows = figure.subplots(), [row for row in rows_of("bounded") if row["Strategy"] == "Priority Queue"]
    for mesh in dict.fromkeys(row["Mesh"] for row in rows):
        own = sorted((100 * float(row["Error"]), float(row["Kept"][:-1])) for row in rows if row["Mesh"] == mesh)
        axes.loglog(*zip(*own), marker="o", label=mesh)
    axes.set(xlabel="MaximumError, % of the range", ylabel="Tetrahedra kept, %")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.legend()
    save(figure, "bounded-sizes.png")


if __name__ == "__main__":
    plot_runs()
    plot_bounded()
