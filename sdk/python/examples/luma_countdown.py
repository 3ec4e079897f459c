#!/usr/bin/env python3
"""An ordinary luma program. Only the line that makes the device knows of icelcd."""

import time

import icelcd.luma
from luma.core.render import canvas

STEPS = 10
STEP_SECONDS = 0.1

device = icelcd.luma.Device()  # In place of ssd1306(i2c()), say.
device.persist = True  # Otherwise luma blanks the panel at exit.

for step in range(STEPS + 1):
    with canvas(device) as draw:
        draw.text((4, 4), f"Lift-off in {STEPS - step}", fill="white")
        draw.rectangle((4, 24, device.width - 5, 36), outline="white")
        draw.rectangle((4, 24, 4 + (device.width - 9) * step // STEPS, 36), fill="white")
    time.sleep(STEP_SECONDS)
