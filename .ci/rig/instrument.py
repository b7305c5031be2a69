"""instrument.py RIG_LOG RIG_PID PICTURES: reads the rig of .ci/instrument as its users would."""
import math
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

from browser import Browser, fetch

log, rig_pid, pictures = Path(sys.argv[1]).read_text(), int(sys.argv[2]), sys.argv[3]
page = re.search(r"The page is at (\S+)", log)[1]
modbus_port = re.search(r"Modbus TCP is at 127.0.0.1:(\d+)", log)[1]
FLUX_W_M2 = 70_000
NOTHING = "—"


def until(what, holds):
    deadline = time.monotonic() + 90
    while not holds():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.3)


def mbpoll(*words):
    return subprocess.run(["mbpoll", "-m", "tcp", "-p", modbus_port, "-0", "-B", "-1", "-o", "5", *map(str, words)],
                          capture_output=True, text=True)


def registers(start, count, kind):
    answer = mbpoll("-r", start, "-c", count, "-t", kind, "127.0.0.1")
    assert answer.returncode == 0, answer.stderr
    return [float(value) for value in re.findall(r"^\[\d+]:\s+(\S+)", answer.stdout, re.M)]


def metric(name):
    text = fetch(page + "metrics").read().decode()
    subprocess.run(["promtool", "check", "metrics"], input=text, text=True, check=True)
    return float(re.search(rf"^heatflux_{re.escape(name)} (\S+)$", text, re.M)[1])


def is_the_flux(w_m2):
    return abs(w_m2 / FLUX_W_M2 - 1) < 0.05


def look(browser, name):
    """Nothing may need scrolling sideways on a phone, or at all on a large screen."""
    for size, width, height, scheme in [("phone", 360, 800, "light"), ("desk", 1100, 560, "light"),
                                        ("wall", 1920, 1080, "dark")]:
        browser.resize(width, height, scheme)
        time.sleep(1)
        if pictures:
            Path(pictures, f"{name}-{size}.png").write_bytes(browser.picture())
        assert browser.value("document.documentElement.scrollWidth") <= width, size
    assert browser.value("document.documentElement.scrollHeight") <= height


with Browser() as browser:
    browser.command("/url", url=page)
    until("both fluxes", lambda: browser.texts(".status") == ["ok", "ok"] and browser.texts(".on") == ["ALARM hot"]
          and all(is_the_flux(1000 * float(text.replace(NOTHING, "nan"))) for text in browser.texts(".flux")))
    assert browser.texts("h2") == ["roof", "door"]
    assert browser.texts("#simulated:not([hidden])") == ["Simulated"]
    assert registers(16, 1, "3:float") == registers(116, 1, "4:float") == [123457]
    assert "Illegal function" in mbpoll("-r", 0, "-t", 4, "127.0.0.1", 1).stderr

    until("the open probe", lambda: browser.texts(".status") == ["ok", "open probe on sensor 1"])
    until("the held alarm", lambda: browser.texts(".alarms li") == ['<b>"hot": off', "ALARM hot (held)"])
    roof, door = browser.texts(".flux")
    assert is_the_flux(1000 * float(roof)) and door == NOTHING
    assert is_the_flux(registers(0, 1, "3:float")[0])
    assert all(math.isnan(value) for value in registers(100, 8, "3:float"))
    status, state, counter, alarms = registers(120, 4, 3)
    assert (status, state, alarms) == (11, 1, 1)
    assert is_the_flux(metric('q_front_watts_per_square_meter{probe="roof"}'))
    assert math.isnan(metric('q_front_watts_per_square_meter{probe="door"}'))
    assert metric('alarm{probe="door",alarm="hot"}') == 1
    until("the counter", lambda: registers(122, 1, 3) != [counter])
    look(browser, "fault")
    # Only the plotted line is this blue.
    blue_columns = """[...document.querySelectorAll('canvas')].map(canvas => {
      const {data, width} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const columns = new Set();
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 2] - data[i] > 100 && data[i + 3] > 200) columns.add(i / 4 % width);
      }
      return columns.size / width; })"""
    roof, door = browser.value(blue_columns)
    assert roof > 0.7 and 0.1 < door < roof, "the plots should show the whole run, and the door's gap"
    assert browser.complaints() == []

    os.kill(rig_pid, signal.SIGSTOP)
    until("the withdrawal", lambda: browser.texts(".flux") == [NOTHING] * 2 and browser.texts("#contact:not([hidden])"))
    assert set(browser.texts("dd")) == {NOTHING} and browser.texts(".on") == ["ALARM hot (held)"]
    look(browser, "stale")
    os.kill(rig_pid, signal.SIGCONT)
    until("the recovery", lambda: browser.texts(".status")[0] == "ok" and browser.texts("#contact[hidden]"))
