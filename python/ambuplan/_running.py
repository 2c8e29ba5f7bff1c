"""Runs long C++ work so that Ctrl-C, and an error in a callback, can stop it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import ParamSpec, TypeVar

from . import _core
from ._errors import Interrupted

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")

# A signal may reach any thread, and then wakes no sleeping one.
_WAKE_SECONDS = 0.05


class Job:
    """One piece of work. It runs on a thread of its own, as Python handles signals only between its own steps."""

    def __init__(self) -> None:
        self.stop = _core.Stop()
        self._errors: list[BaseException] = []

    def guarded(self, callback: Callable[Arguments, object]) -> Callable[Arguments, None]:
        """A callback that is safe on the solver's threads: what it raises stops the work, and run() raises it."""

        def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
            try:
                callback(*args, **kwargs)
            except BaseException as error:
                self._errors.append(error)
                self.stop.request()

        return call

    def run(self, work: Callable[[], Result]) -> Result:
        future = None
        try:
            with ThreadPoolExecutor(1, "ambuplan") as thread:
                try:
                    future = thread.submit(work)
                    while not future.done():
                        wait([future], _WAKE_SECONDS)
                finally:
                    self.stop.request()
        except KeyboardInterrupt:
            finished = future if future and future.done() and not future.exception() else None
            raise Interrupted(finished.result() if finished else None) from None
        if self._errors:
            raise self._errors[0]
        return future.result()
