"""Draws a record's figure data."""

import io
from dataclasses import dataclass
from itertools import cycle
from typing import Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calcsvc.formulas.notation import Symbol
from calcsvc.record import BarChart, Chart, Plot

_BLUE, _ORANGE, _GREY = "#1f4e79", "#c55a11", "#5b6570"
_COLOURS = (_BLUE, _ORANGE, "#1b6b2a", "#7b3294", "#b3261e", "#8a5a00")
_WIDTH = 5.6  # inches
_STYLE = {
    "font.family": "DejaVu Sans",
    "font.size": 8,
    "mathtext.fontset": "stix",
    "svg.hashsalt": "calcsvc",
    "axes.edgecolor": _GREY,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


@dataclass(frozen=True)
class Picture:
    content: bytes
    width: float  # inches
    height: float


def draw(chart: Chart, kind: Literal["svg", "png"]) -> Picture:
    height = 0.5 + 0.2 * len(chart.values) if isinstance(chart, BarChart) else 2.6
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=(_WIDTH, height))
        # Fixed margins: letting matplotlib find them draws everything twice.
        axes = figure.add_axes((0.14, 0.42 / height, 0.82, 1 - 0.46 / height))
        if isinstance(chart, BarChart):
            _bars(axes, chart)
        else:
            _plot(axes, chart)
        buffer = io.BytesIO()
        figure.savefig(
            buffer,
            format=kind,
            dpi=200,
            metadata={"Date": None, "Creator": None} if kind == "svg" else {"Software": None},
        )
    return Picture(buffer.getvalue(), _WIDTH, height)


def _bars(axes: Axes, chart: BarChart) -> None:
    positions = range(len(chart.values))
    bars = axes.barh(positions, chart.values, 0.66, color=[_BLUE if v >= 0 else _ORANGE for v in chart.values])
    axes.bar_label(bars, [f"{v:z.2f}".replace("-", "−") for v in chart.values], padding=3, fontsize=7.5)
    axes.set_yticks(positions, [_label(symbol) for symbol in chart.labels], fontsize=10.5)
    axes.set_ylim(len(positions) - 0.4, -0.6)
    low, high = chart.limits
    margin = 0.08 * (high - low)
    axes.set_xlim(low - margin, high + margin)
    axes.set_xticks([low + (high - low) * k / 4 for k in range(5)])
    axes.set_xlabel(chart.axis, labelpad=2)
    axes.axvline(0, color=_GREY, linewidth=0.6)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def _plot(axes: Axes, plot: Plot) -> None:
    colours = cycle(_COLOURS)
    for series in plot.series:
        colour = _GREY if series.style == "dashed" and series is plot.series[-1] else next(colours)
        marks = {"line": "-", "area": "-", "dashed": "--", "points": "o", "marked": "o-"}[series.style]
        axes.plot(series.x, series.y, marks, color=colour, linewidth=1.2, markersize=3.5, label=_plain(series.label))
        if series.style == "area":
            axes.fill_between(series.x, series.y, color=colour, alpha=0.15, linewidth=0)
    axes.set_xscale("log" if plot.log_x else "linear")
    axes.set_yscale("log" if plot.log_y else "linear")
    axes.set_xlabel(_plain(plot.x_axis), labelpad=2)
    axes.set_ylabel(_plain(plot.y_axis))
    axes.grid(color="#e3e7eb", linewidth=0.5)
    if any(series.label for series in plot.series):
        axes.legend(fontsize=7.5, edgecolor="none")


def _plain(text: str) -> str:
    """matplotlib takes "$" for mathematics, and hides a label that begins with "_"."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def _label(symbol: Symbol) -> str:
    """A symbol holds letters, digits and commas only, so it is safe inside mathtext."""
    base, subscript = (text if len(text) <= 9 else text[:8] + "…" for text in (symbol.base, symbol.subscript))
    return f"${base}_\\mathrm{{{subscript}}}$" if subscript else f"${base}$"
