"""Turns a Pillow image of any mode into dots."""

import math
import struct

from PIL import Image

from ._c_api import ROWS_INVERTED
from ._dots import DARKEST_LIGHT, WHITE, Dots, white_level

# As struct has them. Pillow's own conversion clips these at 255.
_WIDE_MODES = {"I": "=i", "F": "=f", "I;16": "<H", "I;16L": "<H", "I;16B": ">H", "I;16N": "=H"}
# Pillow cannot take these straight to grey with alpha.
_STEPPING_STONES = {"La": "LA", "RGBa": "RGBA", "HSV": "RGB", "YCbCr": "RGB", "CMYK": "RGB"}
_THRESHOLD = [0 if level < DARKEST_LIGHT else WHITE for level in range(WHITE + 1)]


def dots_of(image: Image.Image, background: int = WHITE) -> Dots:
    """Dark is on. The background's level shows through where the image is transparent."""
    if image.mode != "1" or "transparency" in image.info:
        image = _grey_of(image, background).point(_THRESHOLD, "1")
    return Dots(image.size, image.tobytes(), ROWS_INVERTED)


def _grey_of(image: Image.Image, background: int) -> Image.Image:
    if image.mode in _WIDE_MODES:
        return _narrowed(image, background)
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.mode in _STEPPING_STONES:
        image = image.convert(_STEPPING_STONES[image.mode])
    image = image.convert("RGBA")
    grey = Image.new("L", image.size, background)
    grey.paste(image.convert("L"), mask=image.getchannel("A"))
    return grey


def _narrowed(image: Image.Image, background: int) -> Image.Image:
    values = [value for (value,) in struct.iter_unpack(_WIDE_MODES[image.mode], image.tobytes())]
    lowest = math.nan if any(map(math.isnan, values)) else min(values, default=0)
    white = white_level(lowest, max(values, default=0), is_float=image.mode == "F")
    transparent = image.info.get("transparency")
    grey = Image.new("L", image.size)
    grey.putdata(
        [background if value == transparent else round(value * WHITE / white) for value in values]
    )
    return grey
