"""CalculiX makes each log, heatflux inverts it, and CalculiX runs the export. Works in this folder."""
import bisect
import csv
import math
import random
import re
import subprocess
import sys
from pathlib import Path

HEATFLUX = sys.argv[1]
CONDUCTIVITY, DENSITY, SPECIFIC_HEAT = 22, 8000, 520
NOISE_K = 0.05
ELEMENTS = 25
PERIOD_S = 0.1
STEPS_PER_ROW = 2
ALLOWED_SHARE = 0.01  # of the temperatures' range, as an RMS


def interpolated(points):
    xs = [x for x, _ in points]

    def at(x):
        i = min(max(bisect.bisect(xs, x), 1), len(xs) - 1)
        (x0, y0), (x1, y1) = points[i - 1], points[i]
        return y0 + (y1 - y0) * min(max((x - x0) / (x1 - x0), 0), 1)

    return at


def amplitude(name, points):
    return f"*AMPLITUDE, NAME={name}\n" + "".join(f"{t:.6g}, {value:.7g}\n" for t, value in points)


def solve(element, size_m, start_c, seconds, before, loads):
    """One row of elements from the back or axis to the front. Gives, by row, each node pair's °C from the front."""
    nodes = "".join(f"{2 * i + 1 + up}, {size_m * i / ELEMENTS:.9g}, {up * size_m / ELEMENTS:.9g}\n"
                    for i in range(ELEMENTS + 1) for up in (0, 1))
    elements = "".join(f"{i + 1}, {2 * i + 1}, {2 * i + 3}, {2 * i + 4}, {2 * i + 2}\n" for i in range(ELEMENTS))
    Path("job.inp").write_text(
        f"*NODE, NSET=ALL\n{nodes}*ELEMENT, TYPE={element}, ELSET=BODY\n{elements}"
        f"*MATERIAL, NAME=M\n*CONDUCTIVITY\n{CONDUCTIVITY}\n*DENSITY\n{DENSITY}\n*SPECIFIC HEAT\n{SPECIFIC_HEAT}\n"
        f"*SOLID SECTION, ELSET=BODY, MATERIAL=M\n{size_m / ELEMENTS:.9g}\n"
        f"*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, {start_c}\n{before}"
        f"*STEP, INC=100000\n*HEAT TRANSFER, DIRECT\n{PERIOD_S / STEPS_PER_ROW}, {seconds}\n{loads}"
        f"*NODE PRINT, NSET=ALL, FREQUENCY={STEPS_PER_ROW}\nNT\n*END STEP\n")
    said = subprocess.run(["ccx", "job"], capture_output=True, text=True, check=False).stdout
    if "*ERROR" in said or "Job finished" not in said:
        sys.exit("CalculiX failed:\n" + said[-1500:])
    blocks = Path("job.dat").read_text().split("temperatures for set")[1:]
    rows = [[float(line.split()[1]) for line in block.splitlines()[1:] if line.strip()][::2][::-1] for block in blocks]
    return [[start_c] * (ELEMENTS + 1), *rows]


def invert(wall, rows, nodes, export):
    noise = random.Random(1)
    log = [[row[node] + noise.gauss(0, NOISE_K) for node in nodes] for row in rows]
    Path("log.csv").write_text("time_s," + ",".join(f"tc{node}_c" for node in nodes) + "\n" + "".join(
        f"{i * PERIOD_S:.1f}," + ",".join(f"{c:.3f}" for c in row) + "\n" for i, row in enumerate(log)))
    Path("wall.toml").write_text(wall)
    done = subprocess.run([HEATFLUX, "estimate", "wall.toml", "log.csv", "-o", "result.csv", "--export", export],
                          capture_output=True, text=True, check=False)
    if done.returncode or "Warning:" in done.stderr:
        sys.exit(done.stderr)
    return log, done.stderr


def compare(what, log, rows, nodes):
    errors = [row[node] - logged[i] for logged, row in zip(log, rows) for i, node in enumerate(nodes)]
    rms = math.sqrt(sum(error**2 for error in errors) / len(errors))
    span = max(map(max, log)) - min(map(min, log))
    print(f"calculix: {what} gives back the log within {rms:.2f} K RMS, of {span:.0f} K.")
    if len(rows) < len(log) / 2 or not rms < ALLOWED_SHARE * span:
        sys.exit("calculix: FAILED")


def wall_text(size_m, start_c, nodes, rest):
    sensors = "".join(f"[[sensor]]\ndepth_mm = {1000 * size_m * node / ELEMENTS}\nnoise_k = {NOISE_K}\n" for node in nodes)
    return (f"initial_c = {start_c}\n[[layer]]\nthickness_mm = {1000 * size_m}\nconductivity_w_mk = {CONDUCTIVITY}\n"
            f"density_kg_m3 = {DENSITY}\nspecific_heat_j_kgk = {SPECIFIC_HEAT}\n{sensors}{rest}")


def plate():
    """Heated at the front and cooled at the back, of which the wall file says nothing."""
    size_m, nodes = 0.01, [5, 20]
    front = f"*DFLUX, AMPLITUDE=QFRONT\n{ELEMENTS}, S2, 1.\n"
    rows = solve("CPS4", size_m, 20, 45, amplitude("QFRONT", [(0, 0), (5, 0), (15, 4e5), (20, 1e5), (30, 0)]),
                 front + "*FILM\n1, F4, 20., 1500.\n")
    log, said = invert(wall_text(size_m, 20, nodes, ""), rows, nodes, "calculix=export.inp")
    first, last = map(float, re.search(r"usable rows from ([\d.]+) to ([\d.]+) s", said).groups())
    again = solve("CPS4", size_m, 20, round(last - first, 1), "*INCLUDE, INPUT=export.inp\n",
                  front + "*DFLUX, AMPLITUDE=QBACK\n1, S4, 1.\n")
    compare("the export of both fluxes", log[round(first / PERIOD_S):], again, nodes)


def quench(size_m, seconds, h_at, immersed_s):
    """CalculiX takes h against time alone, so h follows the last run's surface until that stays the same."""
    surface = [850.0] * (round(seconds / PERIOD_S) + 1)
    for _ in range(100):
        h = [(i * PERIOD_S, h_at(c) if i * PERIOD_S >= immersed_s else 0) for i, c in enumerate(surface)]
        rows = solve("CAX4", size_m, 850, seconds, amplitude("H", h), f"*FILM, FILM AMPLITUDE=H\n{ELEMENTS}, F2, 40., 1.\n")
        moved = max(abs(row[0] - c) for row, c in zip(rows, surface))
        surface = [row[0] for row in rows]
        if moved < 0.2:
            return rows
    sys.exit("calculix: the quench did not settle")


def rod():
    size_m, nodes = 0.00625, [ELEMENTS]
    boiling = interpolated([(100, 400), (300, 700), (480, 3000), (620, 1200), (720, 500), (850, 450)])
    rows = quench(size_m, 32, boiling, 3)
    rest = '[shape]\nkind = "cylinder"\nfront_diameter_mm = 12.5\nfront = "outside"\n[fluid]\ntemperature_c = 40\n'
    log, said = invert(wall_text(size_m, 850, nodes, rest), rows, nodes, "h-table=h.csv")
    first, last = map(float, re.search(r"cooled from ([\d.]+) to ([\d.]+) s", said).groups())
    with open("h.csv") as table:
        exported = interpolated([(float(row["t_front_c"]), float(row["h_front_w_m2k"])) for row in csv.DictReader(table)])
    compare("the h table", log[round(first / PERIOD_S):], quench(size_m, round(last - first, 1), exported, 0), nodes)

    invert(wall_text(size_m, 850, nodes, rest), rows, nodes, "calculix=export.inp")
    again = solve("CAX4", size_m, 850, last, "*INCLUDE, INPUT=export.inp\n",
                  f"*FILM, AMPLITUDE=TFLUID, FILM AMPLITUDE=HFRONT\n{ELEMENTS}, F2, 1., 1.\n")
    compare("the export of h against time", log, again, nodes)


plate()
rod()
