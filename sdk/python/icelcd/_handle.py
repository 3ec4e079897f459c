"""An open icelcd_display, made safe for Python's threads and signals."""

import ctypes
import threading
from collections.abc import Callable, Generator
from typing import Any

from . import _c_api
from ._c_api import library
from ._errors import ArgumentError

_CFunction = Callable[..., Any]


class Handle:
    """Lets one call at a time use the display, and ends a call that waits when a signal says so."""

    def __init__(self, listeners: dict[int, Callable[[], object]]) -> None:
        # A call reads this at the last moment, so after close() it gets NULL and not freed memory.
        self.pointer = ctypes.c_void_p()
        self._lock = threading.RLock()
        self._listeners = listeners
        self._raised: BaseException | None = None
        self._is_wanted_for_closing = False
        self._answers = self._answer()
        next(self._answers)
        self._link_listener = _c_api.LinkListener(self._answers.send)
        self._wait_check = _c_api.WaitCheck(self._answers.send)

    def open(self, panel: bytes, device: bytes | None, reconnect: bool) -> None:
        result = ctypes.byref(self.pointer)
        if reconnect:
            listener = self._link_listener
            self._run(library.icelcd_open_reconnecting, panel, device, listener, None, result)
        else:
            self._run(library.icelcd_open, panel, device, result)
        self.call(library.icelcd_set_wait_check, self._wait_check, None)

    def call(self, function: _CFunction, *arguments: object) -> bytes:
        """Returns the display's warning, which any call may change."""
        with self._lock:
            if not self.pointer:
                raise ArgumentError("the display is closed; open it again")
            self._run(function, self.pointer, *arguments)
            return bytes(library.icelcd_warning(self.pointer))

    def close(self) -> None:
        """Ends another thread's call, if that is waiting."""
        self._is_wanted_for_closing = True
        with self._lock:
            self._is_wanted_for_closing = False
            self._refuse_reentry()
            closing, self.pointer.value = self.pointer.value, None
            library.icelcd_close(closing)
            self._raise_again()

    def _run(self, function: _CFunction, *arguments: object) -> None:
        self._refuse_reentry()
        result = function(*arguments)
        self._raise_again()
        _c_api.check(result)

    def _refuse_reentry(self) -> None:
        if self._answers.gi_running:
            raise RuntimeError("a callback or signal handler used a display that is in a call")

    def _raise_again(self) -> None:
        raised, self._raised = self._raised, None
        if raised is not None:
            raise raised

    def _answer(self) -> Generator[bool, int | None, None]:
        """Tells the library whether to go on waiting.

        Python runs its signal handlers as soon as it is entered, and ctypes would drop what they
        raise. A function would be entered before its `try`, but a generator resumes inside it.
        """
        while True:
            try:
                event = yield self._raised is None and not self._is_wanted_for_closing
                if event in self._listeners:
                    self._listeners[event]()
            except GeneratorExit:
                raise
            except BaseException as exception:
                self._raised = exception
