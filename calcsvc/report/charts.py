"""Draws a record's figure data."""

import io
from dataclasses import dataclass
from typing import Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calcsvc.formulas.notation import Symbol
from calcsvc.record import BarChart

_BLUE, _ORANGE, _GREY = "#1f4e79", "#c55a11", "#5b6570"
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


def draw(chart: BarChart, kind: Literal["svg", "png"]) -> Picture:
    height = 0.5 + 0.2 * len(chart.values)
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=(_WIDTH, height))
        _bars(figure.add_axes((0.14, 0.42 / height, 0.82, 1 - 0.46 / height)), chart)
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


def _label(symbol: Symbol) -> str:
    """A symbol holds letters, digits and commas only, so it is safe inside mathtext."""
    base, subscript = (text if len(text) <= 9 else text[:8] + "…" for text in (symbol.base, symbol.subscript))
    return f"${base}_\\mathrm{{{subscript}}}$" if subscript else f"${base}$"
