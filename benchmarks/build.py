"""The commands against one floor, the time to import the core libraries, as ratios in one run. Needs Linux.

``--many`` adds the build of 200 designs, which takes some minutes.
"""

import compileall
import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from floor import COMMAND, FLOOR, report, run

from monoreport.resources import EXAMPLES, PACKAGE
from monoreport.threads import ONE_THREAD

ON_RADIALS = """
frequency: 1.83 MHz
radiator: {height: 15 m, diameter: 2 mm}
top_load: {type: inverted-l, length: 26 m}
ground: {radials: {count: 120, length: 30 m}}
"""
LOPSIDED = """
frequency: 1.83 MHz
radiator: {height: 12 m, diameter: 2 mm}
top_load: {type: inverted-l, length: 24 m}
coils: [{at: base}]
ground:
  radials:
  - {count: 3, length: 25 m, sector: [-10, 10]}
  - {count: 3, length: 12 m, sector: [20, 45]}
  - {count: 4, length: 6 m, sector: [60, 120]}
  - {count: 3, length: 7 m, sector: [135, 160]}
  - {count: 3, length: 5 m, sector: [170, 190]}
  - {count: 3, length: 7.5 m, sector: [200, 225]}
  - {count: 4, length: 6.5 m, sector: [240, 300]}
  - {count: 3, length: 13 m, sector: [315, 340]}
"""
GARDEN = """
frequency: 475 kHz
transmitter: {power: 50 W}
plot: {length: 30 m, width: 12 m, height: 12 m, masts: 2, wire: 300 m}
ground: {soil: average}
losses: {other: 10 ohm}
"""
MOBILE = """
frequency: [3.7 MHz, 7.1 MHz, 10.12 MHz, 14.2 MHz, 18.1 MHz, 21.2 MHz, 24.9 MHz, 28.4 MHz, 50.2 MHz]
radiator: {length: 1.4 m, diameter: 10 mm}
coils: [{at: base}]
ground: {vehicle: {mount: [-2.2 m, 0.7 m, 1.5 m]}}
"""
FROM_PYTHON = """
import sys, monoreport
analysis = monoreport.analyse(monoreport.load(sys.argv[1]))
analysis.to_dict()
analysis.advise()
"""
LARGEST = """
frequency: 14 MHz
radiator:
  sections: [SECTIONS]
top_load:
  type: star
  wires: 4
  legs: [{length: 20 m}, {length: 8 m, turn: 30}, {length: 7 m, turn: -30}, {length: 7 m, turn: 30}]
  bundle: {wires: 8, diameter: 0.5 m}
  diameter: 2 mm
coils: [COILS]
ground: {radials: {count: 1000, length: 10 λ}}
notes: NOTES
"""


def two_programs(design: Path) -> float:
    """The time of two Python programs at once, with numpy's threads as they come, over that with one thread each."""
    as_they_come = {name: value for name, value in os.environ.items() if name not in ONE_THREAD}

    def both(environment: dict[str, str]) -> float:
        start = time.perf_counter()
        programs = [subprocess.Popen([sys.executable, "-c", FROM_PYTHON, design], env=environment) for _ in range(2)]
        assert [program.wait() for program in programs] == [0, 0]
        return time.perf_counter() - start

    return statistics.median(both(as_they_come) / both(as_they_come | ONE_THREAD) for _ in range(3))


def project(folder: Path, count: int, soil: bool = True) -> Path:
    """The examples over and over, each at a slightly different frequency so that no cache helps."""
    (folder / "designs").mkdir(parents=True)
    for named in ("sweeps", ".old"):
        shutil.copytree(EXAMPLES / named, folder / "designs" / named)
    examples = sorted(EXAMPLES.glob("*.yaml"))
    if not soil:
        examples = [path for path in examples if not re.search("radials|rods|soil", path.read_text("utf-8"))]
    for index in range(count):
        text = examples[index % len(examples)].read_text("utf-8")
        text = re.sub(r"(?<=frequency: )[\d.]+", lambda f, i=index: f"{float(f[0]) * (1 + i / 1e5):.7g}", text)
        (folder / "designs" / f"d{index:03}.yaml").write_text(text, "utf-8")
    return folder


def edit_to_page(folder: Path) -> float:
    server = subprocess.Popen([*COMMAND, "serve", "--port", "0"], cwd=folder, stderr=subprocess.PIPE, text=True)
    try:
        address = next(found[0] for line in server.stderr if (found := re.search(r"http://\S+", line)))
        design, times = folder / "designs" / "d009.yaml", []
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for power in range(21, 26):
            time.sleep(2)
            start = time.perf_counter()
            design.write_text(re.sub(r"power: \d+", f"power: {power}", design.read_text("utf-8")), "utf-8")
            while f"for {power}\u00a0W" not in opener.open(f"{address}designs/d009/").read().decode():
                assert time.perf_counter() - start < 30
                time.sleep(0.02)
            times.append(time.perf_counter() - start)
        return statistics.median(times)
    finally:
        server.terminate()


def largest(folder: Path) -> tuple[float, float]:
    sections = ", ".join(f"{{length: 0.66 m, diameter: {300 - 4 * i} mm}}" for i in range(64))
    coils = ", ".join(f"{{at: {5 * i} m, inductance: {'1 uH' if i else 'resonant'}}}" for i in range(8))
    text = LARGEST.replace("SECTIONS", sections).replace("COILS", coils).replace("NOTES", "Long notes. " * 80_000)
    (folder / "largest.yaml").write_text(text, "utf-8")
    return run([*COMMAND, "build", "largest.yaml", "-o", "largest"], folder)


def slowest_refusal(folder: Path) -> float:
    """Of files past the limits, with 512 MB of address space."""
    start = "frequency: 475 kHz\nradiator: {height: 15 m, diameter: 2 mm}\n"
    aliases = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 40))
    excesses = (
        "#" * 50_000_000,
        aliases,
        "a: " + "[" * 900_000,
        "a: [" + "1," * 400_000 + "]",
        "top_load: {type: star, wires: 1e9, length: 1 m}",
    )
    times = []
    for excess in excesses:
        (folder / "excess.yaml").write_text(start + excess)
        began = time.perf_counter()
        done = subprocess.run(
            [*COMMAND, "check", "excess.yaml"],
            cwd=folder,
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29)),
        )
        times.append(time.perf_counter() - began)
        assert done.returncode == 1 and b"limit" in done.stderr, done.stderr
    return max(times)


def main() -> None:
    compileall.compile_dir(PACKAGE, quiet=1)  # as an installed wheel is
    with tempfile.TemporaryDirectory() as scratch:
        folder, build = project(Path(scratch, "few"), 20), [*COMMAND, "build", "--jobs", "2"]

        def report_quick(job: str, command: list[str], most: float) -> None:
            ratios = [run(command, folder)[0] / run(FLOOR, folder)[0] for _ in range(15)]
            print(f"{job}: {statistics.median(ratios):.2f} floors (at most {most})")

        def report_cold(job: str, command: str, design: str, times: int, most: float) -> None:
            (folder / "one.yaml").write_text(design)
            runs = ([*COMMAND, command, "one.yaml", "-o", f"{command}-{number}"] for number in range(times))
            ratios = [run(each, folder)[0] / run(FLOOR, folder)[0] for each in runs]
            print(f"{job}: {statistics.median(ratios):.2f} floors (at most {most})")

        report_quick("calc with no soil", [*COMMAND, "calc", str(EXAMPLES / "2200m-inverted-l.yaml")], 1)
        (folder / "radials.yaml").write_text(ON_RADIALS)
        report_quick("calc, inverted-L on 120 radials", [*COMMAND, "calc", "radials.yaml"], 1.3)
        fighting = two_programs(folder / "radials.yaml")
        print(f"two Python programs at once: {fighting:.2f} times as long as with one thread each (at most 1.2)")
        report_cold("one dossier with its PDF, on radials of eight lengths", "build", LOPSIDED, 7, 5)
        report_cold("propose for a narrow garden", "propose", GARDEN, 3, 60)
        (folder / "mobile.yaml").write_text(MOBILE)
        seconds, memory = run([*COMMAND, "calc", "mobile.yaml"], folder)
        report(f"calc, a whip on a car on nine bands, in {memory:.0f} MB (under 500)", seconds, 20)
        cold, _memory = run(build, folder)
        report("cold build with PDFs, per dossier", cold / 20, 2)
        bare = project(Path(scratch, "bare"), 20, soil=False)
        report("the same with no soil", run(build, bare)[0] / 20, 1)
        report_quick("rebuild with nothing changed", build, 0.4)
        report("edit to new page in serve", edit_to_page(folder), 3)
        heaviest = max(page.stat().st_size for page in folder.glob("site/designs/*/index.html"))
        print(f"heaviest dossier page, figures included: {heaviest / 1000:.0f} kB (under 600)")
        print(f"slowest refusal of input past a limit: {slowest_refusal(folder):.2f} s (under 1)")
        print("largest design: {:.0f} s (under 60), {:.0f} MB".format(*largest(folder)))
        if "--many" in sys.argv:
            seconds, memory = run(build, project(Path(scratch, "many"), 200))
            print(f"200 designs: {seconds / cold:.1f} times 20 (at most 11), {memory:.0f} MB a process (under 500)")


if __name__ == "__main__":
    main()
