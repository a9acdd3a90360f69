"""Finds the vehicles in a deflection record, and how the bridge vibrates with and after each (Sokolík, 1993).

Time is counted in samples here, and frequency in cycles a sample.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, optimize, signal

from calcsvc.errors import InputError
from calcsvc.formulas.program import Array

FEWEST_CYCLES = 4
MOST_PASSAGES = 10_000

# Of the filter that gives the mean curve, over the natural frequency. A jolt leaks into that curve and lowers the
# dynamic coefficient, so the cut-off is as low as the passages allow.
_CUT_OFFS = (0.3, 0.6)
_WAVES_IN_A_PASSAGE = 3.5  # that the filter must let through
_FILTER_WAVES = 4.8
_DECAY_CYCLES = 30
_EXPLAINED = 0.6  # the share of a free vibration's variance that its fit must account for


@dataclass(frozen=True)
class Decay:
    span: slice
    frequency: float
    decrement: float
    fitted: Array


@dataclass(frozen=True)
class Passage:
    span: slice
    at: int  # the sample of the mean curve's peak
    static: float  # that peak
    largest: float
    loaded_frequency: float  # NaN if the passage is too short
    decay: Decay | None


@dataclass(frozen=True)
class Response:
    deflection: Array  # from the unloaded level, and positive the way that vehicles move the bridge
    mean_curve: Array
    frequency: float  # the spectrum's peak, by which the filter is set
    cut_off: float
    passages: list[Passage]
    wander: float  # of the unloaded level


def response(record: Array, band: tuple[float, float], threshold: float) -> Response:
    """`threshold` is the share of the largest passage below which a vehicle is ignored."""
    # The filter depends on the frequency, and that on where the bridge is free. A rough curve breaks the circle.
    rough = ndimage.uniform_filter1d(record, round(1 / band[0]), mode="reflect")
    level = float(np.median(record[: max(round(0.25 / band[0]), 1)]))
    sign = 1 if rough.max() - level >= level - rough.min() else -1
    x, rough = sign * (record - level), sign * (rough - level)
    free = _between(_loaded(rough, threshold), x.size)[1:]
    frequency = _peak([x[span][: round(10 / band[0])] for span in free], *band)
    if math.isnan(frequency):
        raise InputError('no free vibration is found within the "band"; widen it, or record for longer after a vehicle')
    mean = _low_pass(x, _CUT_OFFS[1] * frequency)
    spans = [_to_the_foot(mean, span) for span in _loaded(mean, threshold)]
    gaps = _between(spans, x.size)
    rests = [mean[gap] for gap in gaps if (gap.stop - gap.start) * frequency >= 1]
    whole = [(span, gap) for span, gap in zip(spans, gaps[1:], strict=True) if span.start and span.stop < x.size]
    if not rests or not whole:
        raise InputError(
            "no whole passage of a vehicle is found; the record must begin and end with the bridge unloaded"
        )
    zero = float(np.median(np.concatenate(rests)))
    wander = max(abs(float(np.median(rest)) - zero) for rest in rests)
    short = np.quantile([span.stop - span.start for span, _ in whole], 0.1)
    cut_off = float(np.clip(_WAVES_IN_A_PASSAGE / short, *np.multiply(_CUT_OFFS, frequency)))
    x, mean = x - zero, _low_pass(x, cut_off) - zero
    if mean.max() < 3 * np.std(x - mean):
        raise InputError(
            "no passage of a vehicle stands out from the vibration; give a record of deflection under traffic"
        )
    return Response(
        x, mean, frequency, cut_off, [_passage(x, mean, span, gap, frequency) for span, gap in whole], wander
    )


def _low_pass(x: Array, cut_off: float) -> Array:
    taps = signal.firwin(round(_FILTER_WAVES / cut_off) | 1, cut_off, fs=1)
    return np.asarray(signal.oaconvolve(np.pad(x, taps.size // 2, "reflect"), taps, "valid"))


def _loaded(curve: Array, threshold: float) -> list[slice]:
    """Stretches above half the threshold that reach it, so that a ripple does not split one."""
    least = threshold * curve.max()
    edges = np.flatnonzero(np.diff(curve > least / 2, prepend=False, append=False))
    peaks = np.maximum.reduceat(curve, edges[::2]) if edges.size else np.empty(0)
    if np.sum(peaks >= least) > MOST_PASSAGES:
        raise InputError(f'there are over {MOST_PASSAGES:,} passages; raise the "threshold", or split the record')
    return [slice(int(start), int(stop)) for start, stop in edges.reshape(-1, 2)[peaks >= least]]


def _to_the_foot(curve: Array, span: slice) -> slice:
    """On both sides, as far as the curve falls towards zero."""

    def further(side: Array) -> int:
        side = side[: span.stop - span.start]
        return int(np.argmax(np.append((np.diff(side) >= 0) | (side[:-1] <= 0), True)))

    return slice(span.start - further(curve[: span.start][::-1]), span.stop + further(curve[span.stop :]))


def _between(spans: list[slice], size: int) -> list[slice]:
    """Before each of them, and after the last."""
    return [slice(*ends) for ends in zip([0, *(s.stop for s in spans)], [*(s.start for s in spans), size], strict=True)]


def _peak(pieces: list[Array], low: float, high: float) -> float:
    """The highest peak of their summed spectra between two frequencies, or NaN."""
    pieces = [piece for piece in pieces if piece.size >= 8]
    if not pieces:
        return math.nan
    size = 2 ** math.ceil(math.log2(16 * max(piece.size for piece in pieces)))
    power = np.zeros(size // 2 + 1)
    for piece in pieces:
        power += np.abs(np.fft.rfft(signal.detrend(piece), size)) ** 2
    peaks = [k for k in signal.find_peaks(power)[0] if low <= k / size <= high]
    return float(max(peaks, key=lambda k: power[k]) / size) if peaks else math.nan


def _passage(x: Array, mean: Array, span: slice, after: slice, frequency: float) -> Passage:
    own = mean[span]
    high = np.flatnonzero(own >= own.max() / 2) + span.start
    dynamic = x[high[0] : high[-1]] - mean[high[0] : high[-1]] if high.size else np.empty(0)
    loaded = math.nan
    if dynamic.size * frequency >= FEWEST_CYCLES:
        loaded = _peak([dynamic * np.hanning(dynamic.size)], _CUT_OFFS[1] * frequency, 1.5 * frequency)
    period = round(1 / frequency)
    start = after.start + period // 2
    decay = _undisturbed(x, slice(start, min(after.stop - period // 2, start + _DECAY_CYCLES * period)), frequency)
    return Passage(span, span.start + int(own.argmax()), float(own.max()), float(x[span].max()), loaded, decay)


def _undisturbed(x: Array, span: slice, frequency: float) -> Decay | None:
    """A light vehicle may disturb a free vibration. Then its first half, fitted alone, is fitted far better."""
    decay = _decay(x, span, frequency)
    while early := _decay(x, span := slice(span.start, (span.start + span.stop) // 2), frequency):
        y = x[span]
        if decay and np.sum((y - early.fitted) ** 2) > np.sum((y - decay.fitted[: y.size]) ** 2) / 2:
            break
        decay = early
    return decay


def _decay(x: Array, span: slice, frequency: float) -> Decay | None:
    """Least squares of a damped sine on a straight line, which noise biases far less than the ratio of two peaks."""
    if (span.stop - span.start) * frequency < FEWEST_CYCLES:
        return None
    y = x[span] / (np.ptp(x[span]) or 1)
    cycles = np.arange(y.size) * frequency

    def fit(ratio: float, decrement: float) -> tuple[Array, Array]:
        wave = np.exp((2j * np.pi - decrement) * ratio * cycles)
        basis = np.column_stack([wave.real, wave.imag, np.ones(y.size), cycles])
        weights = np.linalg.lstsq(basis, y)[0]
        return basis @ weights, basis[:, :2] @ weights[:2]

    first = np.nan_to_num(_peak([y], 0.8 * frequency, 1.25 * frequency) / frequency, nan=1)
    found = optimize.least_squares(lambda p: fit(*p)[0] - y, [first, 0.1], bounds=([0.7, -0.1], [1.4, 2]), max_nfev=40)
    (ratio, decrement), (whole, wave) = found.x, fit(*found.x)
    # Judged while the vibration lasts, and by whether it is more than the noise could have made up.
    lasting, noise = cycles <= max(2 / max(decrement, 1e-9), FEWEST_CYCLES), (y - whole) ** 2
    energy = float(np.sum(wave[lasting] ** 2))
    is_clear = energy > max(_EXPLAINED / (1 - _EXPLAINED) * noise[lasting].sum(), 100 * noise.mean())
    if not (found.success and is_clear and decrement > 0 and not found.active_mask.any()):
        return None
    return Decay(span, float(ratio * frequency), float(decrement), whole * np.ptp(x[span]))
