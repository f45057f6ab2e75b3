"""Worker processes for a build."""

import os
import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from typing import Self

from monoreport.publish.processes import Worker, start_worker, stop_worker
from monoreport.publish.protocol import Task, TaskResult

_MOST_TASKS = 50
"""For one worker. Its heap grows more scattered with each, and a new one costs about a second."""


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """Starts workers as they are needed, and keeps them warm until it is closed."""

    def __init__(self, size: int | None = None, in_background: bool = False) -> None:
        self._in_background = in_background
        self._size = size or min(_cores(), 8)
        self._all: list[Worker] = []
        self._idle: list[Worker] = []
        self._performed: Counter[Worker] = Counter()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        for worker in list(self._all):
            self._stop(worker)

    def _start(self) -> Worker:
        worker = start_worker("monoreport.publish.worker", in_background=self._in_background)
        self._all.append(worker)
        return worker

    def _stop(self, worker: Worker) -> None:
        stop_worker(worker)
        del self._performed[worker]
        with suppress(ValueError):
            self._all.remove(worker)

    def warm(self) -> None:
        """Have a worker ready, so that the next task does not wait for its imports."""
        if not self._idle:
            self._idle.append(self._start())

    def _perform(self, task: Task) -> TaskResult:
        try:
            worker = self._idle.pop()
        except IndexError:
            worker = self._start()
        assert worker.stdin and worker.stdout
        try:
            pickle.dump(task, worker.stdin)
            worker.stdin.flush()
            outcome: TaskResult = pickle.load(worker.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self._stop(worker)
            return TaskResult({}, failure="a worker stopped, perhaps for want of memory; try --jobs 1")
        self._performed[worker] += 1
        if self._performed[worker] < _MOST_TASKS:
            self._idle.append(worker)
        else:
            self._stop(worker)
        return outcome

    def run(self, tasks: Iterable[Task]) -> Iterator[tuple[Task, TaskResult]]:
        """Outcomes as they come. Few tasks are under way at once, so that finished bytes do not pile up."""
        waiting, threads = iter(tasks), ThreadPoolExecutor(self._size)
        try:
            running = {threads.submit(self._perform, task): task for task in islice(waiting, 2 * self._size)}
            while running:
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    running.update({threads.submit(self._perform, task): task for task in islice(waiting, 1)})
                    yield running.pop(future), future.result()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
