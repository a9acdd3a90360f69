"""The service on loopback: the time of a warm check of one member, and 16 clients at once."""

import http.client
import json
import statistics
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import _tools  # noqa: F401

from tests.members import modelled_beam
from tests.service.running import running

CLIENTS, REQUESTS, STRETCHES = 16, 2000, 5


def check(connection, k, statuses):
    """Seconds until request `k` is answered. Each has other numbers, so that no cache can answer it."""
    body = json.dumps({"calcsvc": 1, "members": [{"id": f"B{k}", **modelled_beam(1100 + k / 5)}]})
    start = time.perf_counter()
    while True:
        connection.request("POST", "/v1/check", body)
        answer = connection.getresponse()
        content = answer.read()
        if answer.status != 503:
            break
        statuses.append("503, sent again")
        time.sleep(float(answer.headers["Retry-After"]))
    is_right = answer.status == 200 and json.loads(content)["members"][0]["id"] == f"B{k}"
    statuses.append("answered" if is_right else "lost")
    return time.perf_counter() - start


def client(address, numbers, statuses):
    connection = http.client.HTTPConnection(address, timeout=60)
    return [check(connection, k, statuses) for k in numbers]


def megabytes(service):
    return sum(process.memory_info().rss for process in (service.process, *service.workers())) / 1e6


def spread(seconds):
    return (
        f"median {1000 * statistics.median(seconds):.0f} ms, "
        f"95% within {1000 * statistics.quantiles(seconds, n=20)[-1]:.0f} ms"
    )


start = time.perf_counter()
with running() as service, ThreadPoolExecutor(CLIENTS) as threads:
    print(f"start: {time.perf_counter() - start:.1f} s")
    address, workers = service.url.removeprefix("http://"), set(service.workers())
    alone = client(address, range(REQUESTS, REQUESTS + 200), [])
    print(f"one client: {spread(alone)}; the target is 100 ms at the median")

    statuses, seconds, memory, start = [], [], [megabytes(service)], time.perf_counter()
    for first in range(0, REQUESTS, size := REQUESTS // STRETCHES):
        shares = [range(first + k, first + size, CLIENTS) for k in range(CLIENTS)]
        for share in threads.map(lambda numbers: client(address, numbers, statuses), shares):
            seconds += share
        memory.append(megabytes(service))
    print(f"{CLIENTS} clients: {REQUESTS / (time.perf_counter() - start):.0f} requests a second, {spread(seconds)}")
    print(
        f"of {REQUESTS:,} requests: {dict(Counter(statuses))}; workers replaced: "
        f"{len(workers - set(service.workers()))}"
    )
    print(f"memory of all processes, before and after each {size}: {', '.join(f'{mb:.0f}' for mb in memory)} MB")
sys.exit(statuses.count("answered") != REQUESTS)
