import random

from PIL import Image


def noise(seed=1, size=(128, 64)):
    row_bytes = (size[0] + 7) // 8
    return Image.frombytes("1", size, random.Random(seed).randbytes(row_bytes * size[1]))


def blank(size=(128, 64)):
    return Image.new("1", size, "white")


def inverted(image):
    return Image.frombytes("1", image.size, image.tobytes(), "raw", "1;I")
