"""Whole programs, over libusb, against the simulated bridge."""

import os
import re

import pytest

from pictures import blank, noise


def with_display(*lines):
    return "\n    ".join(["with icelcd.open() as display:", *lines])


def test_a_picture_reaches_the_glass_through_the_verilog(run):
    assert run(with_display("display.show(noise())"), fast=False).shows(noise())


@pytest.mark.parametrize("calls", [
    "import numpy; display.show(numpy.asarray(noise().convert('RGB')))",
    "display.show_latest(blank()); display.show_latest(noise())",
    "display.show(blank(), hold=3600); display.show(noise()); display.skip_ahead()",
    "display.show_loop((noise(seed), 0.01) for seed in (2, 1)); display.skip_ahead()",
    "display.show(noise()); display.set_on(False); display.set_on(True)",
])
def test_each_way_of_showing(run, calls):
    assert run(with_display(calls, "display.wait_until_shown()")).shows(noise())


def test_a_hold_keeps_the_next_picture_back(run):
    outcome = run(with_display(
        "display.show(noise(), hold=3600)",
        "display.show(blank())",
        "import os; os.system('sleep 0.1; icelcd info')",
        "display.skip_ahead()",
    ))
    assert re.search(r"frames shown +[01]\n", outcome.out)


def test_a_display_that_is_dropped_or_left_open_is_closed(run):
    assert run("icelcd.open(); display = icelcd.open(); display.show(noise())").shows(noise())


def test_off_blanks_the_glass(run):
    assert run(with_display("display.show(noise())", "display.set_on(False)")).shows(blank())


def test_the_backlight_and_the_watchdog_reach_the_bridge(run):
    outcome = run(with_display(
        "display.show(noise())",
        "display.set_backlight(51)",
        "display.set_watchdog(1)",
        "display.keep_alive()",
        "import os; os.system('icelcd info --json')",
    ), "--sim-linger-ms", "1500")
    assert '"backlight_percent": 20' in outcome.out and '"watchdog_seconds": 1' in outcome.out
    assert outcome.shows(blank())


def test_each_press_is_taken_once(run):
    os.mkfifo("buttons")
    outcome = run("""
        with icelcd.open() as display:
            with open("buttons", "w") as buttons:
                print("up down down enter", file=buttons)
            presses = []
            while icelcd.Button.ENTER not in presses:
                presses += display.take_presses()
            print(*(button.name for button in presses + display.take_presses()))
    """, "--sim-buttons", "buttons")
    assert outcome.out == "UP DOWN DOWN ENTER\n"


def test_the_panel_is_named_or_the_user_s_or_found(run, tmp_path):
    (tmp_path / "cut.toml").write_text("version = 1\nbase = '192x64'\nwidth = 160")
    outcome = run("""
        import os, pathlib
        def report(*panel):
            with icelcd.open(*panel) as display:
                print(display.width, display.height, end=", ")
        report()
        report(pathlib.Path("cut.toml"))
        os.mkdir("icelcd")
        os.rename("cut.toml", "icelcd/panel.toml")
        report()
        report("192x64")
        os.environ["ICELCD_PANEL"] = "192x64"
        report()
    """, "--sim-panel", "192x64")
    assert outcome.out == "192 64, 160 64, 160 64, 192 64, 192 64, "


def test_a_warning_is_given_once_at_the_program_s_line(run, tmp_path):
    (tmp_path / "one.toml").write_text("version = 1\nidle = '111'\nchip0.select = '011'")
    outcome = run("icelcd.open('one.toml').keep_alive()", "--sim-panel", "192x64", status=0)
    assert len(re.findall(r"program.py:\d+: UserWarning: .* leaves out", outcome.err)) == 1
    assert outcome.err.count("Warning") == 1


def test_a_bad_call_gets_one_line_and_leaves_the_display_usable(run):
    outcome = run("""
        import numpy
        def refuse(call, *arguments, **options):
            try:
                call(*arguments, **options)
            except icelcd.Error as error:
                print(error.code.name, isinstance(error, ValueError), error)

        refuse(icelcd.open, "640x480")
        refuse(icelcd.open, device="absent")
        refuse(icelcd.open, on_gone=print)
        with icelcd.open() as display:
            refuse(icelcd.open)
            refuse(display.show, noise(size=(64, 128)))
            refuse(display.show, numpy.zeros((64, 127)))
            refuse(display.show, blank(), hold=0)
            refuse(display.show, blank(), hold=2**32 / 1e6 + 1)
            refuse(display.show_loop, [])
            refuse(display.show_loop, [(noise(seed), 1) for seed in range(200)])
            refuse(display.set_backlight, 256)
            refuse(display.set_watchdog, 2**32 + 1)
            display.show(noise())
        refuse(display.show, blank())
        display.close()
    """)
    patterns = [
        "INVALID_ARGUMENT True there is no panel '640x480'",
        "NO_DEVICE False .*absent",
        "INVALID_ARGUMENT True .*add reconnect=True",
        "IN_USE False ",
        "WRONG_FRAME_SIZE True the picture is 64x128 but the panel is 128x64",
        "WRONG_FRAME_SIZE True the picture is 127x64 but the panel is 128x64",
        "INVALID_ARGUMENT True the hold is 0 s",
        "INVALID_ARGUMENT True the hold is 4295.9",
        "INVALID_ARGUMENT True the loop is empty",
        "INVALID_ARGUMENT True the loop takes",
        "INVALID_ARGUMENT True .*backlight.*256",
        "INVALID_ARGUMENT True .*watchdog.*4294967297",
        "INVALID_ARGUMENT True the display is closed",
    ]
    for pattern, line in zip(patterns, outcome.out.splitlines(), strict=True):
        assert re.match(pattern, line)
    assert outcome.shows(noise())


def test_a_silent_panel_is_an_exception_with_the_sdk_s_line(run):
    code = with_display("display.show(noise())", "display.wait_until_shown()")
    outcome = run(code, "--sim-fault", "stuck:db7=1", status=1)
    assert "icelcd.Error: the panel does not answer" in outcome.err


def test_a_reconnecting_display_restores_its_picture(run):
    outcome = run("""
        events = []
        with icelcd.open(reconnect=True, on_gone=lambda: events.append("gone"),
                         on_back=lambda: events.append("back")) as display:
            display.show(noise())
            while "back" not in events:
                display.keep_alive()
        print(*events)
    """, "--sim-fault", "unplug@20+50")
    assert outcome.out == "gone back\n"
    assert outcome.shows(noise())
