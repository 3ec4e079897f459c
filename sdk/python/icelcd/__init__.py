"""Shows Pillow images and NumPy arrays on a KS0108 panel, through an icelcd bridge.

    with icelcd.open() as display:
        display.show(image)
        display.wait_until_shown()
"""

from ._display import Button, Display, open
from ._errors import ArgumentError, Error, ErrorCode

__all__ = ["ArgumentError", "Button", "Display", "Error", "ErrorCode", "open"]
