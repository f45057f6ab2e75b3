"""Sites for the tests that are about what a site holds. `publish/test_build.py` tests the worker processes.

A worker spends longer on its imports, the tables and the method than on a small design.
"""

from contextlib import nullcontext
from functools import cache
from unittest import mock

import monoreport
from monoreport.publish import worker

_reference = cache(worker.perform)


class InProcess:
    """Stands for the pool. It makes the tables and the method once for each set of options."""

    def warm(self):
        pass

    def run(self, tasks):
        for task in tasks:
            may_change = task.folder.startswith("designs/") or task.options.templates
            yield task, worker.perform(task) if may_change else _reference(task)


def build(*arguments, **options):
    """`monoreport.build`, in this process."""
    with mock.patch("monoreport.publish.build.Pool", lambda _jobs: nullcontext(InProcess())):
        return monoreport.build(*arguments, **options)
