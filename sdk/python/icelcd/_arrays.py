"""Turns a NumPy array into dots, as if it were the Pillow image of the same values."""

import warnings
from typing import Any

import numpy
from numpy.typing import NDArray

from ._c_api import ROWS
from ._dots import DARKEST_LIGHT, WHITE, Dots, white_level
from ._errors import ArgumentError

# Grey, grey with alpha, RGB and RGBA. The weights are those of ITU-R BT.601, as in Pillow.
_LUMA = (0.299, 0.587, 0.114)
_WEIGHTS = {1: (1.0,), 2: (1.0,), 3: _LUMA, 4: _LUMA}
_CALLER_OF_SHOW = 6  # For warnings.warn.


def dots_of(array: NDArray[Any]) -> Dots:
    channels = array.shape[2] if array.ndim == 3 else 1
    if array.ndim not in (2, 3) or channels not in _WEIGHTS or array.dtype.kind not in "biuf":
        raise ArgumentError(
            f"the array is {array.dtype} of shape {array.shape}; "
            "give numbers in the shape (height, width), or (height, width, 1 to 4 channels)"
        )
    height, width = array.shape[:2]
    levels = array.reshape(height, width, channels).astype(float) / _white_of(array)
    weights = _WEIGHTS[channels]
    grey = levels[..., :len(weights)] @ weights
    if channels > len(weights):
        transparency = 1 - levels[..., -1]
        grey += (1 - grey) * transparency
    is_on = numpy.rint(grey * WHITE) < DARKEST_LIGHT
    return Dots((width, height), numpy.packbits(is_on, axis=1).tobytes(), ROWS)


def _white_of(array: NDArray[Any]) -> int:
    if array.dtype == bool or array.size == 0:
        return 1
    is_float = array.dtype.kind == "f"
    if not is_float and array.max() == 1:
        warnings.warn(
            "an array of the integers 0 and 1 is all dark; for 1 to be on, show `array == 0`",
            stacklevel=_CALLER_OF_SHOW,
        )
    return white_level(array.min(), array.max(), is_float=is_float)
