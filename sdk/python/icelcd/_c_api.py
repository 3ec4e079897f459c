"""icelcd.h in ctypes. Other threads run during every call."""

import ctypes
import os
from ctypes import POINTER, c_bool, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any

from ._errors import ErrorCode, error_for

ROWS = 1
ROWS_INVERTED = 2
NO_BUTTON = -1
BRIDGE_GONE = 0
BRIDGE_BACK = 2
USERS_PANEL = b""

_LIBRARY_NAME = "libicelcd-c.so.0"


class Picture(ctypes.Structure):
    _fields_ = [("bytes", c_char_p), ("size", c_size_t), ("stride", c_size_t), ("layout", c_int)]


class TimedPicture(ctypes.Structure):
    _fields_ = [("picture", Picture), ("hold_us", c_uint32)]


# The listener's second argument is its context, which is of no use here and so is not read.
LinkListener = ctypes.CFUNCTYPE(c_bool, c_int)
WaitCheck = ctypes.CFUNCTYPE(c_bool, c_void_p)

_Display = c_void_p
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "last_error": (c_char_p, []),
    "open": (c_int, [c_char_p, c_char_p, POINTER(_Display)]),
    "open_reconnecting": (c_int, [c_char_p, c_char_p, LinkListener, c_void_p, POINTER(_Display)]),
    "close": (None, [_Display]),
    "set_wait_check": (c_int, [_Display, WaitCheck, c_void_p]),
    "width": (c_int, [_Display]),
    "height": (c_int, [_Display]),
    "warning": (c_char_p, [_Display]),
    "show": (c_int, [_Display, POINTER(Picture)]),
    "show_timed": (c_int, [_Display, POINTER(Picture), c_uint32]),
    "show_latest": (c_int, [_Display, POINTER(Picture)]),
    "show_loop": (c_int, [_Display, POINTER(TimedPicture), c_size_t]),
    "skip_ahead": (c_int, [_Display]),
    "wait_until_shown": (c_int, [_Display]),
    "set_on": (c_int, [_Display, c_bool]),
    "set_backlight": (c_int, [_Display, c_int]),
    "keep_alive": (c_int, [_Display]),
    "set_watchdog": (c_int, [_Display, c_int]),
    "take_press": (c_int, [_Display, POINTER(c_int)]),
}


def _load() -> ctypes.CDLL:
    own = Path(__file__).with_name(_LIBRARY_NAME)  # pip puts it there.
    try:
        loaded = ctypes.CDLL(str(own) if own.exists() else _LIBRARY_NAME)
        for name, (result, arguments) in _SIGNATURES.items():
            function = getattr(loaded, "icelcd_" + name)
            function.restype = result
            function.argtypes = arguments
    except (OSError, AttributeError) as cause:
        raise ImportError(
            f"icelcd's library is missing or too old ({cause}); "
            "install this package with pip, or as python3-icelcd"
        ) from cause
    return loaded


library = _load()


def check(result: int) -> None:
    """Raises the SDK's line, unless the result is ICELCD_OK."""
    if result != 0:
        raise error_for(ErrorCode(result), os.fsdecode(library.icelcd_last_error()))
