"""Every kind of image and array gives the dots that a person would see in it."""

import io

import numpy
import pytest
from PIL import Image

import icelcd
from icelcd import _c_api
from icelcd._display import _dots_of
from pictures import blank, inverted, noise

SIZE = (21, 8)  # Its rows end within a byte.
PICTURE = noise(size=SIZE)
IS_LIGHT = numpy.asarray(PICTURE.convert("L")) > 0


def gives(picture, expected=PICTURE):
    size, rows, layout = _dots_of(picture)
    image = Image.frombytes("1", size, rows)
    seen = image if layout == _c_api.ROWS_INVERTED else inverted(image)
    return (seen.size, seen.tobytes()) == (expected.size, expected.tobytes())


def painted(mode, dark, light):
    image = Image.new(mode, SIZE, dark)
    for y, x in numpy.argwhere(IS_LIGHT).tolist():
        image.putpixel((x, y), light)
    return image


def wide(mode, dtype, dark, light):
    return Image.frombytes(mode, SIZE, numpy.where(IS_LIGHT, light, dark).astype(dtype).tobytes())


def reopened(image, **options):
    file = io.BytesIO()
    image.save(file, **options)
    return Image.open(file)


IMAGES = {
    "1": painted("1", 0, 1),
    "L": painted("L", 127, 128),
    "P": painted("RGB", (0, 0, 153), (255, 255, 0)).convert("P"),
    "PA": painted("RGB", (0, 0, 153), (255, 255, 0)).convert("P").convert("PA"),
    "LA": painted("LA", (0, 255), (0, 100)),
    "La": painted("La", (0, 255), (0, 0)),
    "RGB": painted("RGB", (255, 0, 0), (0, 255, 0)),
    "RGBX": painted("RGBX", (255, 0, 0, 0), (0, 255, 0, 0)),
    "RGBA": painted("RGBA", (0, 0, 0, 255), (0, 0, 0, 0)),
    "RGBa": painted("RGBa", (0, 0, 0, 255), (0, 0, 0, 0)),
    "CMYK": painted("CMYK", (0, 0, 0, 255), (0, 0, 255, 0)),
    "YCbCr": painted("YCbCr", (30, 128, 128), (220, 128, 128)),
    "LAB": painted("LAB", (30, 128, 128), (220, 128, 128)),
    "HSV": painted("HSV", (0, 0, 30), (0, 0, 220)),
    "I of 8 bits": wide("I", "=i4", 30, 220),
    "I of 16 bits": wide("I", "=i4", 9000, 60000),
    "I;16": wide("I;16", "<u2", 0x20FF, 0xE000),
    "I;16L": wide("I;16L", "<u2", 0x20FF, 0xE000),
    "I;16B": wide("I;16B", ">u2", 0x20FF, 0xE000),
    "F to 1": wide("F", "=f4", -0.01, 1.01),
    "F to 255": wide("F", "=f4", 30, 280),
    "16-bit PNG": reopened(wide("I;16", "<u2", 9000, 60000), format="png"),
    "16-bit PNG, keyed": reopened(wide("I", "=i4", 9000, 7), format="png", transparency=7),
    "grey PNG, keyed": reopened(painted("L", 0, 7), format="png", transparency=7),
    "GIF, keyed": reopened(painted("P", (0, 0, 0), (0, 0, 9)), format="gif", transparency=1),
}


@pytest.mark.parametrize("name", IMAGES)
def test_dark_is_on_and_transparent_is_off(name):
    assert gives(IMAGES[name])


def test_no_mode_is_left_out():
    assert set(Image.MODES) - {image.mode for image in IMAGES.values()} <= {"I;16N"}


@pytest.mark.parametrize("name", ["1", "L", "LA", "RGB", "RGBA", "I;16B", "F to 1", "F to 255"])
def test_an_image_s_array_gives_the_same(name):
    assert gives(numpy.asarray(IMAGES[name]))


@pytest.mark.parametrize("array", [
    IS_LIGHT,
    IS_LIGHT * 255,
    IS_LIGHT * 1.0,
    IS_LIGHT[..., None],
    numpy.asfortranarray(IS_LIGHT),
    IS_LIGHT.repeat(2, axis=1)[:, ::2],
])
def test_arrays_of_any_type_and_order(array):
    assert gives(array)


def test_a_mask_of_integers_is_dark_and_gets_a_warning():
    with pytest.warns(UserWarning, match="array == 0"):
        assert gives(IS_LIGHT.astype("uint8"), inverted(blank(SIZE)))


@pytest.mark.parametrize("picture, words", [
    (numpy.zeros(8), r"shape \(8,\)"),
    (numpy.zeros((3, 8, 21)), r"shape \(3, 8, 21\)"),
    (numpy.zeros((8, 8), complex), "complex"),
    (IS_LIGHT * 2.0 - 1, "from -1.0 to 1.0"),
    (IS_LIGHT * 100000, "from 0 to 100000"),
    (numpy.where(IS_LIGHT, numpy.nan, 0), "nan"),
    (wide("F", "=f4", 0, numpy.nan), "nan"),
    (wide("F", "=f4", 0, numpy.inf), "inf"),
])
def test_what_is_no_picture_is_refused(picture, words):
    with pytest.raises(icelcd.Error, match=words):
        _dots_of(picture)


def test_a_file_s_name_is_no_picture():
    with pytest.raises(TypeError, match="str; give a Pillow image"):
        _dots_of("photo.png")
