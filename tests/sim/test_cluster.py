"""A Dask cluster on this machine gives what its own cores give."""

import os
import socket
from pathlib import Path

import pytest

from evc.sim import workers
from tests.support.command import evc, refusal

distributed = pytest.importorskip("distributed")

VERSIONS = Path(__file__).parents[1] / "conformance" / "versions"


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "memory_limit": 0}
    # Even without a dashboard the scheduler serves HTTP, on every interface unless it is told otherwise.
    options |= {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(local_directory=str(tmp_path_factory.mktemp("dask")), **options) as running:
        yield running


def test_a_folder_of_scenarios(cluster):
    files = sorted(VERSIONS.glob("*.yaml"))[:4]
    assert evc("sim", *files, "--cluster", cluster.scheduler_address) == evc("sim", *files, "--jobs", 1)


def test_a_campaign_outlives_a_killed_worker(cluster, tmp_path, monkeypatch):
    arguments = ("missions", "--count", 3, "--json", "--no-shrink", "--out", tmp_path)
    alone = evc(*arguments, "--jobs", 2)
    submit, killed = distributed.Client.submit, []

    def submit_and_kill(client, *arguments, **options):
        future = submit(client, *arguments, **options)
        while not killed and not future.done():
            busy = [address for address, keys in client.processing().items() if keys]
            for nanny in cluster.workers.values():
                if nanny.worker_address in busy[:1]:
                    killed.append(nanny.pid)
                    os.kill(nanny.pid, 9)
        return future

    monkeypatch.setattr(distributed.Client, "submit", submit_and_kill)
    assert evc(*arguments, "--cluster", cluster.scheduler_address) == alone
    assert killed


def test_workers_with_other_source_code_are_refused(cluster, monkeypatch):
    monkeypatch.setattr(workers, "source_digest", lambda: "another")
    message = refusal("missions", "--count", 1, "--cluster", cluster.scheduler_address)
    assert "its workers need this release of evc" in message


def test_an_address_without_a_scheduler_is_refused(monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE_S", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        assert f"--cluster {address}: no Dask scheduler answers" in refusal("missions", "--cluster", address)
