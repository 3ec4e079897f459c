"""Calls that would wait for an hour. If nothing ends one, the test hangs and fails."""

import textwrap

import pytest

from pictures import noise

# The action runs on another thread, once the main one has stood in the same call for a while.
WHEN_BLOCKED = """
import atexit, os, signal, threading, time

def when_blocked(action):
    main = threading.get_ident()

    def calls():
        frame = sys._current_frames()[main]
        while frame:
            if frame.f_code.co_name in ("_run", "close"):
                yield frame
            frame = frame.f_back

    def watch():
        seen = []
        while not seen or seen != list(calls()):
            seen = list(calls())
            time.sleep(0.3)
        action()

    threading.Thread(target=watch, daemon=True).start()

def hold_for_an_hour(display):
    display.show(blank(), hold=3600)
    display.show(blank(), hold=3600)
    # Opening skips ahead. sim-run would otherwise play the holds out.
    atexit.register(lambda: icelcd.open(device="99-1").close())

def ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)
"""


@pytest.fixture
def run_blocked(run):
    return lambda code, *options, **choices: run(
        WHEN_BLOCKED + textwrap.dedent(code), *options, **choices
    )


@pytest.mark.parametrize("link, call", [
    ("usb", "display.wait_until_shown()"),
    ("usb", "for seed in range(2, 1000): display.show(noise(seed), hold=3600)"),
    ("ftdi", "for seed in range(2, 1000): display.show(noise(seed), hold=3600)"),
])
def test_ctrl_c_ends_a_call_and_leaves_the_display_usable(run_blocked, link, call):
    outcome = run_blocked(f"""
        with icelcd.open(device="99-1") as display:
            hold_for_an_hour(display)
            when_blocked(ctrl_c)
            try:
                {call}
            except KeyboardInterrupt:
                print("interrupted")
            display.show(noise())
            display.skip_ahead()
    """, "--sim-link", link)
    assert outcome.out == "interrupted\n"
    assert outcome.shows(noise())


@pytest.mark.parametrize("code, options", [
    ("when_blocked(ctrl_c); icelcd.open(device='absent', reconnect=True)", []),
    ("""
        with icelcd.open(reconnect=True, on_gone=lambda: when_blocked(ctrl_c)) as display:
            while True:
                display.show(noise())
    """, ["--sim-fault", "unplug@20"]),
])
def test_ctrl_c_ends_the_wait_for_a_bridge(run_blocked, code, options):
    outcome = run_blocked(code, *options, status=-2)
    assert outcome.err.count("Traceback") == 1 and outcome.err.endswith("KeyboardInterrupt\n")


def test_a_handler_that_raises_nothing_leaves_the_call_waiting(run_blocked):
    outcome = run_blocked("""
        def on_signal(*_):
            print("handled")
            signal.signal(signal.SIGINT, lambda *_: sys.exit(3))
            when_blocked(ctrl_c)

        signal.signal(signal.SIGINT, on_signal)
        with icelcd.open() as display:
            hold_for_an_hour(display)
            when_blocked(ctrl_c)
            display.wait_until_shown()
    """, status=3)
    assert (outcome.out, outcome.err) == ("handled\n", "")


def test_a_handler_cannot_close_the_display_under_a_call(run_blocked):
    outcome = run_blocked("""
        with icelcd.open() as display:
            signal.signal(signal.SIGINT, lambda *_: display.close())
            hold_for_an_hour(display)
            when_blocked(ctrl_c)
            display.wait_until_shown()
    """, status=1)
    assert "RuntimeError: a callback or signal handler" in outcome.err


def test_closing_ends_another_thread_s_call(run_blocked):
    outcome = run_blocked("""
        display = icelcd.open()
        hold_for_an_hour(display)
        when_blocked(display.close)
        try:
            display.wait_until_shown()
        except icelcd.Error as error:
            print(error.code.name)
    """)
    assert outcome.out == "INTERRUPTED\n"


def test_what_a_listener_raises_ends_the_wait(run):
    code = "icelcd.open(device='absent', reconnect=True, on_gone=lambda: sys.exit(4))"
    assert run(code, status=4).err == ""


def test_threads_take_turns(run):
    assert run("""
        from concurrent.futures import ThreadPoolExecutor
        with icelcd.open() as display, ThreadPoolExecutor(4) as pool:
            list(pool.map(display.show, map(noise, range(60))))
            display.show(noise())
    """).shows(noise())
