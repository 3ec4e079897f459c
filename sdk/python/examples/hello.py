#!/usr/bin/env python3
"""Greets from the panel. With no board: icelcd --sim-fast sim-run -- python3 hello.py"""

import icelcd
from PIL import Image, ImageDraw


def greeting(size: tuple[int, int]) -> Image.Image:
    image = Image.new("1", size, "white")
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, image.width - 1, image.height - 1), outline="black")
    draw.text((8, 8), "Hello, world", fill="black")
    return image


if __name__ == "__main__":
    with icelcd.open() as display:
        display.show(greeting(display.size))
        display.wait_until_shown()
