"""Whole lives of a bridge, simulated one event at a time and without calcsvc. Times are in years."""

import heapq
import math
import random

import numpy as np

MEAN = 0.2  # of the exponential demand
RATE, LAG, REPLACEMENT, DISCOUNT, LOSS, BENEFIT = 0.2, 0.25, 2.0, 0.04, 2.0, 0.1
A, C, P = 0.03, 0.05, 1.08  # of the aftershocks, in days


def bridge(strategies, period, **simulation):
    """The same bridge as the inputs of a life-cycle analysis."""
    return {
        "period": f"{period} years",
        "discount_rate": f"{DISCOUNT} / year",
        "construction_cost": 1,
        "failure_loss": LOSS,
        "annual_benefit": BENEFIT,
        "strategies": [{"name": f"Strategy {k}", **strategy} for k, strategy in enumerate(strategies, 1)],
        "simulation": {
            "rate": f"{RATE} / year",
            "demand": {"dist": "exponential", "mean": MEAN},
            "damage": {"formula": "0.546 * exp(-0.5 / Y)", "B_z": 5},
            "gradual": {"formula": "t / 400[year]"},
            "aftershocks": {"A": A, "c": C, "p": P, "time_unit": "day"},
            "lag": f"{LAG} years",
            "replacement_time": f"{REPLACEMENT} years",
            **simulation,
        },
    }


def _aftershocks(demand, rng):
    """Those of the next 1000 years: a Poisson number, at independent times."""
    first, last = C ** (1 - P), (365_250 + C) ** (1 - P)
    left = A * math.exp(demand / MEAN) * (first - last) / (P - 1)
    while (left := left - rng.expovariate(1)) > 0:
        yield ((first + rng.random() * (last - first)) ** (1 / (1 - P)) - C) / 365.25


def _cycle(threshold, interval, rng):
    """The age at closure, the down-time, the cost, and whether it failed in use."""
    limit = 1 + MEAN * math.log(threshold) if threshold else math.inf
    damage, closure, events = 0.0, min(interval, 400 * limit), [(rng.expovariate(RATE), True)]
    while events[0][0] <= closure + LAG:
        time, is_main = heapq.heappop(events)
        demand = rng.expovariate(1 / MEAN)
        if demand + damage + time / 400 > 1:
            return (time, REPLACEMENT, 1, True) if time <= closure else (closure, LAG + REPLACEMENT, 1, False)
        mean = 0.546 * math.exp(-0.5 / demand)
        damage += rng.betavariate(5 * mean / (1 - mean), 5) if mean > 1e-12 else 0
        closure = min(closure, max(time, 400 * (limit - damage)))
        if is_main:
            heapq.heappush(events, (time + rng.expovariate(RATE), True))
            for delay in _aftershocks(demand, rng):
                heapq.heappush(events, (time + delay, False))
    share = min(math.exp(-(1 - damage - (closure + LAG) / 400) / MEAN), 1)
    return closure, LAG + share * REPLACEMENT, share, False


def _life(period, threshold, interval, rng):
    start = used = failures = costs = losses = benefit = age = in_use = 0.0
    while start < period:
        length, down, cost, failed = _cycle(threshold, interval, rng)
        end = min(start + length, period)
        used += end - start
        benefit += BENEFIT * (math.exp(-DISCOUNT * start) - math.exp(-DISCOUNT * end)) / DISCOUNT
        if end == period:
            in_use, age = 1, period - start
        elif failed:
            failures, losses = failures + 1, losses + LOSS * math.exp(-DISCOUNT * end)
        start += length + down
        costs += cost * math.exp(-DISCOUNT * start) * (start <= period)
    return in_use, used / period, age, failures, costs, losses, benefit, benefit - costs - losses - 1


def plain_lives(count, period, threshold=None, interval=math.inf):
    """The mean and its standard error, by the analysis' names."""
    rng = random.Random(1)
    lives = np.array([_life(period, threshold, interval, rng) for _ in range(count)])
    names = ("P_S", "A", "age", "N_F", "C_op", "C_L", "Q", "Q_net")
    return {name: (x.mean(), x.std() / math.sqrt(count)) for name, x in zip(names, lives.T, strict=True)}
