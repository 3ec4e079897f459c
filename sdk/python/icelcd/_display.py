"""The display, and how it is opened."""

import ctypes
import enum
import operator
import os
import sys
import warnings
import weakref
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Union

from . import _c_api
from ._c_api import library
from ._dots import Dots, check_size
from ._errors import ArgumentError
from ._handle import Handle

if TYPE_CHECKING:
    import numpy.typing
    import PIL.Image

Picture = Union["PIL.Image.Image", "numpy.typing.NDArray[Any]", Dots]

_MICROSECONDS = 1_000_000
_LONGEST_HOLD_S = 3600
_CALLER_OF_METHOD = 3  # For warnings.warn.


class Button(enum.IntEnum):
    UP = 0
    DOWN = 1
    ENTER = 2


class Display:
    """An open bridge and its panel, from icelcd.open(). Threads may share it, and take turns.

    Pictures are queued and shown in order. In a Pillow image or a NumPy array, dark is on.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._warning = b""
        self.width: int = library.icelcd_width(handle.pointer)
        self.height: int = library.icelcd_height(handle.pointer)
        # Also at exit, so that a program without `with` loses no picture.
        weakref.finalize(self, handle.close)

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height in dots, as Pillow takes them."""
        return self.width, self.height

    def close(self) -> None:
        """Waits until the bridge has taken all that was queued, which it then plays by itself."""
        self._handle.close()

    def show(self, image: Picture, hold: float | None = None) -> None:
        """Queues a picture. With `hold`, what follows waits so many seconds from its start."""
        if hold is None:
            self._call(library.icelcd_show, self._picture(image))
        else:
            self._call(library.icelcd_show_timed, self._picture(image), _microseconds(hold))

    def show_latest(self, image: Picture) -> None:
        """Queues a picture that the bridge skips if a newer one arrives before its turn."""
        self._call(library.icelcd_show_latest, self._picture(image))

    def show_loop(self, frames: Iterable[tuple[Picture, float]]) -> None:
        """Has the bridge repeat these pairs of a picture and its seconds, until another picture."""
        timed = []
        for image, hold in frames:
            timed.append(_c_api.TimedPicture(self._picture(image), _microseconds(hold)))
        self._call(library.icelcd_show_loop, (_c_api.TimedPicture * len(timed))(*timed), len(timed))

    def skip_ahead(self) -> None:
        """Ends every hold and loop, and returns with the last queued picture on the panel."""
        self._call(library.icelcd_skip_ahead)

    def wait_until_shown(self) -> None:
        """Returns once all that was queued is on the panel; for a loop, once it has been."""
        self._call(library.icelcd_wait_until_shown)

    def set_on(self, on: bool) -> None:
        """Off blanks the glass and keeps the picture."""
        self._call(library.icelcd_set_on, bool(on))

    def set_backlight(self, level: int) -> None:
        """From 0 to 255. It takes effect at once, ahead of queued pictures."""
        self._call(library.icelcd_set_backlight, _c_int("the backlight", level))

    def keep_alive(self) -> None:
        """Restores a bridge that has restarted, and feeds the watchdog. Call it twice a second."""
        self._call(library.icelcd_keep_alive)

    def set_watchdog(self, seconds: int) -> None:
        """The panel goes dark after so long with no picture and no keep_alive(). 0 is never."""
        self._call(library.icelcd_set_watchdog, _c_int("the watchdog's limit", seconds))

    def take_presses(self) -> list[Button]:
        """The presses since the last call. The bridge counts them, so none is lost."""
        presses: list[Button] = []
        button = ctypes.c_int()
        while True:
            self._call(library.icelcd_take_press, ctypes.byref(button))
            if button.value == _c_api.NO_BUTTON:
                return presses
            presses.append(Button(button.value))

    def _call(self, function: Callable[..., int], *arguments: object) -> None:
        self._pass_on(self._handle.call(function, *arguments), _CALLER_OF_METHOD + 1)

    def _pass_on(self, warning: bytes, stacklevel: int) -> None:
        is_new = warning not in (b"", self._warning)
        self._warning = warning
        if is_new:
            warnings.warn(os.fsdecode(warning), stacklevel=stacklevel)

    def _picture(self, image: Picture) -> _c_api.Picture:
        size, rows, layout = _dots_of(image)
        check_size(size, self.size)
        return _c_api.Picture(rows, len(rows), 0, layout)


def open(
    panel: str | os.PathLike[str] | None = None,
    device: str | None = None,
    *,
    reconnect: bool = False,
    on_gone: Callable[[], object] | None = None,
    on_back: Callable[[], object] | None = None,
) -> Display:
    """Opens a bridge.

    `panel` is a built-in name such as "192x64", or the path of a profile. Without it, the user's
    own setting counts, or else the panel is found. `device` is a serial number or a port.

    With `reconnect`, this and every later call wait while the bridge is away. `on_gone` and
    `on_back` then run inside the call that waits, and what they raise ends it.
    """
    events = {_c_api.BRIDGE_GONE: on_gone, _c_api.BRIDGE_BACK: on_back}
    listeners = {event: listener for event, listener in events.items() if listener is not None}
    if listeners and not reconnect:
        raise ArgumentError("on_gone and on_back would never be called; add reconnect=True")
    handle = Handle(listeners)
    try:
        handle.open(
            _c_api.USERS_PANEL if panel is None else os.fsencode(panel),
            None if device is None else os.fsencode(device),
            reconnect,
        )
        display = Display(handle)
        display._pass_on(library.icelcd_warning(handle.pointer), _CALLER_OF_METHOD)
    except BaseException:
        handle.close()
        raise
    return display


def _dots_of(image: Any) -> Dots:
    # Neither Pillow nor NumPy is required: whoever has such a picture has loaded its library.
    if isinstance(image, Dots):
        return image
    if "PIL.Image" in sys.modules and isinstance(image, sys.modules["PIL.Image"].Image):
        from . import _images

        return _images.dots_of(image)
    if "numpy" in sys.modules and isinstance(image, sys.modules["numpy"].ndarray):
        from . import _arrays

        return _arrays.dots_of(image)
    raise TypeError(f"the picture is a {type(image).__name__}; give a Pillow image or NumPy array")


# ctypes wraps a number that is too large round without a word, hence these two.
def _microseconds(seconds: float) -> int:
    if not 1 / _MICROSECONDS <= seconds <= _LONGEST_HOLD_S:
        raise ArgumentError(f"the hold is {seconds} s; give 0.000001 to {_LONGEST_HOLD_S} seconds")
    return round(seconds * _MICROSECONDS)


def _c_int(name: str, value: int) -> int:
    number = operator.index(value)
    if ctypes.c_int(number).value != number:
        raise ArgumentError(f"{name} is {number}, which is far out of range")
    return number
