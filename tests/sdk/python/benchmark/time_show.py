"""Usage: time_show.py FRAMES <PICTURES

Prints the microseconds that each show() of a 128x64 image in mode "1" takes, as time_show.c does.
"""

import sys
import time

import icelcd
from PIL import Image

with icelcd.open("128x64") as display:
    for _ in range(int(sys.argv[1])):
        image = Image.frombytes("1", display.size, sys.stdin.buffer.read(1024))
        start = time.perf_counter_ns()
        display.show(image)
        print((time.perf_counter_ns() - start) // 1000)
        display.wait_until_shown()
