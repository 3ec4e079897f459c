"""Each program runs on luma's own dummy device and on ours, and the two must agree."""

import textwrap

import pytest
from luma.core.device import dummy

from pictures import blank, inverted, noise

PROGRAMS = {
    "canvas": """
        from luma.core.render import canvas
        with canvas(device) as draw:
            draw.rectangle(device.bounding_box, outline="white")
            draw.text((5, 9), "luma", fill="white")
            draw.point((20, 30), fill=1)
    """,
    "dithered": """
        from luma.core.render import canvas
        with canvas(device, dither=True) as draw:
            draw.ellipse((5, 5, 50, 50), fill="orange")
    """,
    "viewport": """
        from luma.core.render import canvas
        from luma.core.virtual import viewport
        virtual = viewport(device, width=300, height=300)
        with canvas(virtual) as draw:
            draw.text((70, 60), "a wide world", fill="white")
        virtual.set_position((61, 47))
    """,
    "terminal": """
        from luma.core.virtual import terminal
        screen = terminal(device, animate=False)
        for number in range(12):
            screen.println(f"line {number}")
    """,
}


def device_that(code, arguments=""):
    return f"import icelcd.luma\ndevice = icelcd.luma.Device({arguments})\n{textwrap.dedent(code)}"


@pytest.mark.parametrize("name, rotate", [
    *(("canvas", rotate) for rotate in range(4)), ("dithered", 0), ("viewport", 1), ("terminal", 0)
])
def test_white_is_on(run, name, rotate):
    reference = dummy(width=128, height=64, rotate=rotate, mode="1")
    exec(textwrap.dedent(PROGRAMS[name]), {"device": reference})
    assert reference.image.getbbox() is not None

    outcome = run(device_that(PROGRAMS[name], f"rotate={rotate}") + "device.persist = True")
    assert outcome.shows(inverted(reference.image))


def test_the_panel_is_blank_at_exit_and_lit_again_by_the_next_program(run):
    assert run(device_that("device.display(noise())")).shows(blank())
    assert run(device_that("""
        device.cleanup()
        device.cleanup()
        icelcd.open().show(noise())
    """)).shows(noise())


def test_hide_show_and_contrast(run):
    start = "device.persist = True; device.display(noise()); device.hide()"
    assert run(device_that(start)).shows(blank())
    outcome = run(device_that(f"""
        {start}; device.show(); device.contrast(51)
        import os; os.system("icelcd info --json")
    """))
    assert outcome.shows(inverted(noise())) and '"backlight_percent": 20' in outcome.out


def test_transparent_is_off(run):
    code = "device.persist = True; image = blank().convert('RGBA'); image.putalpha(noise())"
    assert run(device_that(code + "; device.display(image)")).shows(inverted(noise()))


@pytest.mark.parametrize("arguments, words", [
    ("rotate=1", "the picture is 128x64 but the panel is 64x128"),
    ("rotate=90", "rotate is 90; give 0 to 3"),
])
def test_mistakes_are_named(run, arguments, words):
    assert words in run(device_that("device.display(blank())", arguments), status=1).err
