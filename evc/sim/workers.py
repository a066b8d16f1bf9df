"""Maps a function over many items: on this machine's cores or on a Dask cluster, with the same result."""

import hashlib
import logging
import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from evc.errors import InputError

Item = TypeVar("Item")
Answer = TypeVar("Answer")

PATIENCE_S = 20.0
"""For the scheduler to answer, and for its first worker."""
AHEAD = 8
"""Items under way for each worker. The items may have no end, so they are not all handed out at once."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def spread(
    work: Callable[[Item], Answer], items: Iterable[Item], jobs: int | None = None, cluster: str | None = None
) -> Generator[Answer, None, None]:
    """The answers, in the order of the items. `cluster` is the address of a Dask scheduler."""
    jobs = jobs or cores()
    if cluster is not None:
        yield from _on_cluster(work, iter(items), cluster)
    elif jobs == 1:
        yield from map(work, items)
    else:
        from multiprocessing import Pool

        with Pool(jobs, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
            yield from _in_order(lambda item: pool.apply_async(work, (item,)).get, iter(items), lambda: jobs)


def _in_order(
    start: Callable[[Item], Callable[[], Answer]], items: Iterator[Item], workers: Callable[[], int]
) -> Iterator[Answer]:
    under_way: deque[Callable[[], Answer]] = deque()
    while True:
        under_way.extend(map(start, islice(items, max(0, AHEAD * workers() - len(under_way)))))
        if not under_way:
            return
        yield under_way.popleft()()


def _on_cluster(work: Callable[[Item], Answer], items: Iterator[Item], address: str) -> Iterator[Answer]:
    """The scheduler gives the items of a worker that dies to another."""
    with _client(address) as client:
        release = source_digest()

        def start(item: Item) -> Callable[[], Answer]:
            answer: Callable[[], Answer] = client.submit(_if_same, release, work, item, pure=False).result
            return answer

        yield from _in_order(start, items, lambda: max(1, sum(client.nthreads().values())))


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise InputError("--cluster needs Dask: pip install 'etcs-evc[cluster]'") from None
    from concurrent.futures import CancelledError

    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=PATIENCE_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--cluster {address}: no Dask scheduler answers: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=PATIENCE_S)
        except TimeoutError:
            raise InputError(f"--cluster {address}: the scheduler has no worker") from None
        try:
            yield client
        except (CancelledError, distributed.KilledWorker, distributed.comm.CommClosedError) as error:
            raise InputError(f"--cluster {address}: the cluster has failed: {error}") from None
        except (ModuleNotFoundError, _OtherRelease) as error:
            raise InputError(f"--cluster {address}: its workers need this release of evc: {error}") from None


class _OtherRelease(Exception):
    pass


def _if_same(release: str, work: Callable[[Item], Answer], item: Item) -> Answer:
    """Asked with each item, since a worker may join at any time."""
    if source_digest() != release:
        raise _OtherRelease("one of them has other source code")
    return work(item)


@cache
def source_digest() -> str:
    found = hashlib.blake2b(digest_size=8)
    for path in sorted(Path(str(files("evc"))).rglob("*.py")):
        found.update(path.read_bytes())
    return found.hexdigest()
