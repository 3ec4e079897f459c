"""A picture as the C API takes it, and the rules that images and arrays share."""

from typing import NamedTuple

from ._errors import ArgumentError, ErrorCode

WHITE = 255
DARKEST_LIGHT = 128  # A dot is on below this level.
_WHITE_OF_16_BITS = 65535
_OVERSHOOT = 0.5  # Resampling leaves values beyond black and white.


class Dots(NamedTuple):
    size: tuple[int, int]
    rows: bytes
    layout: int


def check_size(picture: tuple[int, int], panel: tuple[int, int]) -> None:
    if picture != panel:
        raise ArgumentError(
            f"the picture is {picture[0]}x{picture[1]} but the panel is {panel[0]}x{panel[1]}; "
            "make it of the display's size",
            ErrorCode.WRONG_FRAME_SIZE,
        )


def white_level(lowest: float, highest: float, *, is_float: bool) -> int:
    """The value of white in a picture of more than 8 bits, whose type does not tell it."""
    small, large = (1, WHITE) if is_float else (WHITE, _WHITE_OF_16_BITS)
    white = small if highest < small * (1 + _OVERSHOOT) else large
    if not -white * _OVERSHOOT < lowest <= highest < white * (1 + _OVERSHOOT):
        raise ArgumentError(
            f"the picture's values run from {lowest} to {highest}; "
            f"give 0 for black, and {small} or {large} for white"
        )
    return white
