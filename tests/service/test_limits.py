"""Who may ask, and what a heavy or crashing request costs."""

import asyncio
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import psutil
import pytest

from calcsvc.files.disk import bundled
from calcsvc.rulebook.book import shipped
from calcsvc.service.pool import Pool
from calcsvc.service.settings import Settings
from calcsvc.service.uploads import Body
from tests.service.running import hoard, running

TOKEN = "a-token-for-the-tests"


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """A service as an office runs it behind a proxy, with one worker and a rule of its own."""
    rules = tmp_path_factory.mktemp("rules")
    (rules / "office.yaml").write_bytes((bundled("rules") / "checks" / "capacity.yaml").read_bytes())
    options = ("--workers", 1, "--time-limit", 4, "--allow-host", "calc.example.org", "--rules", rules)
    with (
        running(*options, token=TOKEN) as service,
        httpx.Client(
            base_url=service.url, headers={"Authorization": f"Bearer {TOKEN}"}, timeout=60, trust_env=False
        ) as client,
    ):
        yield service, client


def start_heavy(thread, service, client, files):
    """Minutes of sampling. Returns its answer to come, and the worker that has it."""
    table = "id,A_s [mm2]\n" + "".join(f"B{k},{1400 + k / 1000}\n" for k in range(50_000))
    parts = {"assessment": files.beam.read_bytes(), "members": ("m.csv", table)}
    before = {worker: worker.cpu_times().user for worker in service.workers()}
    answer = thread.submit(client.post, "/v1/check?method=sampling", files=parts)
    while not answer.done():
        for worker, seconds in before.items():
            if worker.cpu_times().user > seconds + 0.05:
                return answer, worker
        time.sleep(0.01)
    pytest.fail(answer.result().text)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:1"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
        ({"Host": "localhost:1", "Origin": "http://localhost:1"}, 200),
        ({"Host": "localhost:1", "Origin": "http://localhost:2"}, 403),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_host_and_origin_must_be_the_services_own(client, headers, status):
    assert client.get("/v1/rules", headers=headers).status_code == status


@pytest.mark.parametrize("options", [("--host", "0.0.0.0"), ("--host", ""), ("--allow-host", "calc.example.org")])
def test_it_does_not_start_for_other_machines_without_a_token(cli, monkeypatch, options):
    monkeypatch.setattr("calcsvc.service.server.serve", lambda *_: pytest.fail("it started"))
    for token in ("", "short"):
        monkeypatch.setenv("CALCSVC_TOKEN", token)
        refused = cli("serve", *options)
        assert refused.status == 2
        assert "CALCSVC_TOKEN" in refused.err


def test_a_port_in_use_is_told(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = cli("serve", "--port", taken.getsockname()[1])
    assert refused.status == 2
    assert "choose another --port" in refused.err


def test_all_but_the_page_and_its_health_needs_the_token(shared):
    _, client = shared
    for wrong in ("", f"Bearer {TOKEN}x", TOKEN):
        headers = {"Authorization": wrong}
        assert {client.get(p, headers=headers).status_code for p in ("/v1/rules", "/page/forms", "/openapi.json")} == {
            401
        }
        assert client.post("/v1/check", headers=headers).status_code == 401
        assert {client.get(p, headers=headers).status_code for p in ("/", "/health", "/page/static/main.js")} == {200}
    through_proxy = {"Host": "calc.example.org", "Origin": "https://calc.example.org"}
    assert client.get("/v1/rules", headers=through_proxy).status_code == 200


def test_the_offices_rules_reach_the_workers(shared):
    _, client = shared
    member = {
        "id": "A",
        "check": "office",
        "inputs": {"R": "100 kN"},
        "loads": {"E": {"type": "design", "value": "80 kN"}},
    }
    (found,) = client.post("/v1/check", json={"calcsvc": 1, "members": [member]}).json()["members"]
    assert found["code_check"]["utilisation"] == pytest.approx(0.8)


def test_a_heavy_request_is_stopped_and_meanwhile_others_are_told_to_come_back(shared, files):
    service, client = shared
    with ThreadPoolExecutor(1) as thread:
        heavy, worker = start_heavy(thread, service, client, files)
        busy = client.post("/v1/check", content=files.beam.read_bytes())
        assert (busy.status_code, busy.headers["Retry-After"]) == (503, "2")
        assert client.get("/health").status_code == 200
        assert heavy.result().status_code == 504
    assert "limit of 4 s" in heavy.result().text
    assert not psutil.wait_procs([worker], 10)[1]
    # Only the replacement can answer this.
    assert client.post("/v1/check", content=files.beam.read_bytes()).status_code == 200


def test_no_worker_outlives_a_service_that_is_killed(shared):
    service, _ = shared
    (worker,) = service.workers()
    service.process.kill()
    deadline = time.monotonic() + 10
    with suppress(psutil.NoSuchProcess):
        while worker.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.02)


def test_a_killed_worker_costs_one_request_and_an_idle_one_none(service, client, files):
    def others():
        return [client.post("/v1/check", content=files.beam.read_bytes()).status_code for _ in range(3)]

    with ThreadPoolExecutor(1) as thread:
        heavy, worker = start_heavy(thread, service, client, files)
        (idle,) = set(service.workers()) - {worker}
        assert others() == [200] * 3
        worker.kill()
        assert heavy.result().status_code == 500
    assert "the worker stopped" in heavy.result().text
    assert others() == [200] * 3
    idle.kill()
    assert others() == [200] * 3
    assert len(service.workers()) == 2


def test_a_request_that_takes_too_much_memory_is_stopped():
    with Pool(shipped(), Settings("127.0.0.1", 0, (), "", 1, 15, 400)) as pool:
        pool.wait_until_warm()
        reply = asyncio.run(pool.run(hoard, Body("", b""), 400))
    assert reply.status == 507
    assert b"limit of 400 MB" in reply.content
