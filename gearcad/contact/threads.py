"""Linear algebra on one thread.

The matrices here are too small to gain from more, and the library's threads spin while they wait for each
other: on a busy machine, or in a process pool, that makes an analysis many times slower.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@cache
def _controller() -> Any:
    try:
        from threadpoolctl import ThreadpoolController
    except ImportError:  # FreeCAD's Python may have numpy and scipy alone
        return None
    import scipy.linalg  # noqa: F401  (it may bring a library of its own, and only those loaded are found)

    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """The limit holds for the whole process, so the first analysis to start sets it and the last lifts it."""
    global _users
    with _lock:
        if not _users and _controller() is not None:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()
