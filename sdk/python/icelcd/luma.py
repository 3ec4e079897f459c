"""A luma device, so that a program for luma.oled or luma.lcd runs with one line changed."""

import os
from typing import Any

import luma.core.device
import luma.core.interface.serial
from PIL import Image

from . import _c_api, _display, _images
from ._dots import check_size
from ._errors import ArgumentError

__all__ = ["Device"]

_BLACK = 0
_QUARTER_TURNS = (0, 1, 2, 3)


class Device(luma.core.device.device):
    """What luma draws white is a dot that is on.

    `rotate` counts quarter turns clockwise, and the other arguments are those of icelcd.open().
    `lcd` is the open icelcd.Display, for the buttons and the watchdog.
    """

    def __init__(
        self,
        panel: str | os.PathLike[str] | None = None,
        device: str | None = None,
        *,
        rotate: int = 0,
        **options: Any,
    ) -> None:
        if rotate not in _QUARTER_TURNS:
            raise ArgumentError(f"rotate is {rotate!r}; give 0 to 3 quarter turns")
        # First, so that luma's clean-up at exit comes before the display's own.
        self.lcd = _display.open(panel, device, **options)
        self._is_open = True
        super().__init__(serial_interface=luma.core.interface.serial.noop())
        self.capabilities(self.lcd.width, self.lcd.height, rotate)

    def display(self, image: Image.Image) -> None:
        """Returns once the image is on the panel, as luma's own devices do."""
        # luma would crop or pad an image as it turns it.
        check_size(image.size, self.size)
        dots = _images.dots_of(self.preprocess(image), background=_BLACK)
        self.lcd.show(dots._replace(layout=_c_api.ROWS))
        self.lcd.wait_until_shown()

    def show(self) -> None:
        self.lcd.set_on(True)

    def hide(self) -> None:
        self.lcd.set_on(False)

    def contrast(self, level: int) -> None:
        """Sets the backlight, since the panel's contrast is a trimmer."""
        self.lcd.set_backlight(level)

    def cleanup(self) -> None:
        """Blanks the panel unless `persist` is set, and closes the bridge."""
        if self._is_open:
            self._is_open = False
            with self.lcd:
                super().cleanup()
