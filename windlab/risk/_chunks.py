"""Do random runs a chunk at a time, in parallel, with the same results for any workers."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

import numpy as np

from windlab import _checks as check

_QUIET_SECONDS = 1.0  # a shorter run shows no progress bar


def in_chunks(
    work: Callable[[np.random.Generator, int], Any],
    runs: int,
    seed: int,
    chunk: int,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Any:
    """Join the results of ``work(random, size)``. Each chunk has its own stream from the seed."""
    runs = check.whole("runs", runs)
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise ValueError(f"seed must be a whole number, 0 or more; got {seed!r}")
    if workers is not None and executor is not None:
        raise ValueError("give workers or executor, not both")
    threads = min(os.cpu_count() or 1, 8) if workers is None else check.whole("workers", workers)
    if sys.platform == "emscripten":  # a browser's Python has no threads
        threads = 1
    sizes = [min(chunk, runs - done) for done in range(0, runs, chunk)]
    streams = np.random.default_rng(seed).spawn(len(sizes))

    with ExitStack() as cleanup:
        parts: Iterable[Any] = map(work, streams, sizes)
        if executor or min(threads, len(sizes)) > 1:
            pool = executor or cleanup.enter_context(ThreadPoolExecutor(threads))
            futures = [pool.submit(work, *each) for each in zip(streams, sizes, strict=True)]
            for future in futures:  # after an error or an interrupt, start no more
                cleanup.callback(future.cancel)
            parts = (future.result() for future in futures)
        return joined(list(_reporting(parts, sizes) if progress else parts), np.concatenate)


def joined(parts: list[Any], join: Callable[[list[Any]], Any]) -> Any:
    if isinstance(parts[0], Mapping):
        return {name: join([part[name] for part in parts]) for name in parts[0]}
    return join(parts)


def _reporting(parts: Iterable[Any], sizes: list[int]) -> Iterator[Any]:
    start, done, total, bar = time.monotonic(), 0, sum(sizes), None
    try:
        for part, size in zip(parts, sizes, strict=True):
            done += size
            if bar is not None:
                bar.update(size)
            elif done < total and time.monotonic() - start > _QUIET_SECONDS:
                bar = _bar(done, total)
            yield part
    finally:
        if bar is not None:
            bar.close()


def _bar(done: int, total: int) -> Any:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel"):
        return _NotebookBar(done, total)
    from tqdm import tqdm

    return tqdm(initial=done, total=total, unit=" runs", leave=False, disable=None)


class _NotebookBar:
    """A bar with no text form, so that whether it appeared makes no difference to nbval."""

    def __init__(self, done: int, total: int) -> None:
        from IPython.display import display
        from ipywidgets import IntProgress

        self.widget = IntProgress(done, max=total, description="Simulating")
        view = {"model_id": self.widget.model_id, "version_major": 2, "version_minor": 0}
        self.shown = display(
            {"application/vnd.jupyter.widget-view+json": view}, raw=True, display_id=True
        )

    def update(self, more: int) -> None:
        self.widget.value += more

    def close(self) -> None:
        self.widget.close()
        self.shown.update({}, raw=True)
