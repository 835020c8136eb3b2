"""Long-lived threads owned by Python, on which every pyproj object lives and dies.

pyproj 3.7 keeps a PROJ context per thread. QGIS's task threads lose their Python state between
runs, so a second run on one finds a freed context and crashes (qgis/QGIS#63339). The same threads
give the speed, since PROJ and numpy release the GIL.
"""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Callable, TypeVar

import numpy as np

T = TypeVar("T")
R = TypeVar("R")

COUNT = min(4, max(2, os.cpu_count() or 1))

_lock = threading.Lock()
_pool: ThreadPoolExecutor | None = None
_thread = threading.local()


def _enrol() -> None:
    _thread.cache = {}


def _on_worker() -> bool:
    return hasattr(_thread, "cache")


def _keep_freed_memory() -> None:
    """glibc keeps free up to twice the largest block yet freed (mallopt(3)). With less, each batch faults in anew."""
    np.empty(2**24, np.uint8)


def _submit(function: Callable[..., R], *arguments: Any) -> Future[R]:
    global _pool
    with _lock:
        if _pool is None:
            _keep_freed_memory()
            _pool = ThreadPoolExecutor(COUNT, "htrs96", _enrol)
        return _pool.submit(function, *arguments)


def cache() -> dict[str, Any]:
    """Storage private to the calling worker."""
    return _thread.cache


def call(function: Callable[..., R], *arguments: Any) -> R:
    """Run on a worker and wait. A worker runs it itself, so nested calls cannot deadlock."""
    return function(*arguments) if _on_worker() else _submit(function, *arguments).result()


def overlapped(function: Callable[[T], R], items: Iterable[T]) -> Iterator[tuple[T, R]]:
    """Yield (item, function(item)) in order, while the workers compute a few items ahead."""
    if _on_worker():
        yield from ((item, function(item)) for item in items)
        return
    pending: deque[tuple[T, Future[R]]] = deque()
    try:
        for item in items:
            pending.append((item, _submit(function, item)))
            if len(pending) > COUNT + 1:
                first, future = pending.popleft()
                yield first, future.result()
        while pending:
            first, future = pending.popleft()
            yield first, future.result()
    finally:
        for _, future in pending:
            future.cancel()


def shut_down() -> None:
    """End the threads. The next call starts new ones."""
    global _pool
    with _lock:
        pool, _pool = _pool, None
    if pool is not None:
        pool.shutdown()
