#!/usr/bin/env python3
"""Measures speed and memory side by side, and prints a Markdown table. Whole processes are timed.

    tests/benchmarks/run.py [GROUP]...

The groups are peer, slider, playback, sweep, auto, scaling, large and solid; all by default, in about five minutes.
Run packaging/test.sh first, which builds the programs, and leave the machine idle. `peer` needs python3-dolfin.
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE.parent.parent / "build" / "bin"
SQUARE, PULSE, BLOCK = (HERE / "cases" / f"{name}.toml" for name in ("unit-square-nonsmooth", "surface-pulse", "block-3d"))
FULL = "solver.basis=full"
DISPLAY = ("xvfb-run", "--auto-servernum", "--server-args=-noreset -screen 0 1920x1200x24")


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    output: str

    @property
    def json(self) -> Any:
        return json.loads(self.output.splitlines()[-1])

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def measure_once(command: tuple[str | Path, ...]) -> Measured:
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile("w+") as errors:
        # The window keeps settings and unsaved edits, which must not mix with the user's.
        environment = os.environ | {f"XDG_{kind}_HOME": scratch for kind in ("CONFIG", "DATA", "STATE")}
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True, env=environment)
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status:
            errors.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
    return Measured(seconds, usage.ru_maxrss / 1024, output)


@cache
def measure(*command: str | Path) -> Measured:
    """The median of three runs, or a single run that takes over five seconds."""
    first = measure_once(command)
    if first.seconds > 5:
        return first
    return sorted([first, measure_once(command), measure_once(command)], key=lambda run: run.seconds)[1]


def cli(command: str, case: Path, *settings: str, options: tuple[str, ...] = ()) -> Measured:
    assignments = (word for setting in settings for word in ("--set", setting))
    return measure(PROGRAMS / "fracvisco-cli", command, case, "--json", *assignments, *options)


def square(divisions: int, steps: int, *settings: str) -> Measured:
    return cli("run", SQUARE, f"mesh.divisions=[{divisions},{divisions}]", f"time.steps={steps}", *settings)


def basis_of(run: Measured) -> str:
    basis = run.json["basis"]
    return f"{basis['size']} vectors" if basis["kind"] == "reduced" else "full"


def row(work: str, measured: object, ratio: str = "", target: str = "") -> None:
    print(f"| {work} | {measured} | {ratio} | {target} |", flush=True)


def peer() -> None:
    script = ("/usr/bin/python3", HERE / "fenics_peer.py")
    measure_once((*script, "4", "4", "2"))  # Compiles its forms.
    baseline = measure(*script, "128", "512", "2")
    row("unit square, h = 1/128, 512 steps: FEniCS", baseline)
    for name, settings, times in (("defaults", (), 8), ("full basis", (FULL,), 2)):
        run = square(128, 512, *settings)
        row(f"the same: {name}", f"{run}, {basis_of(run)}", f"{baseline.seconds / run.seconds:.1f} times faster",
            f"{times} times, 450 MB")


def slider() -> None:
    full = cli("run", PULSE, FULL)
    row("surface pulse: full basis", full)
    first = cli("run", PULSE)
    row("the same: defaults", f"{first}, {basis_of(first)}", f"{full.seconds / first.seconds:.1f} times faster")
    for name, times in measure_once((*DISPLAY, PROGRAMS / "fracvisco-slider-benchmark", PULSE)).json.items():
        row(f"the same in the window: new {name}", f"ready in {1e3 * times['ready']:.0f} ms, drawn in {1e3 * times['drawn']:.0f} ms",
            f"{full.seconds / times['ready']:.0f} times faster", "40 times")


def playback() -> None:
    for line in measure_once((*DISPLAY, PROGRAMS / "fracvisco-playback-benchmark")).output.splitlines()[1:]:
        field, rate = line.split(maxsplit=1)
        row(f"playing {field} on 20,000 triangles, in software", rate, "", "25")


def sweep() -> None:
    alphas = ",".join(f"{0.07 + 0.04 * i:.2f}" for i in range(20))
    run = cli("sweep", PULSE, options=("--vary", f"material.0.relaxation.alpha={alphas}"))
    row("surface pulse: sweep of 20 alphas", run, f"{run.seconds / cli('run', PULSE, FULL).seconds:.2f} full solves", "2")


def auto() -> None:
    elastic = "material.0.relaxation.alpha=0.001"
    unsuited = {
        "a moving load": ("boundary.1.value=exp(-((x - 0.3 - 0.5*t)/0.05)^2)", "boundary.1.amplitude=ramp(5*t)"),
        "a nearly elastic body": (elastic, "time.end=8", "time.steps=800"),
        "a rough, sudden load": (elastic, "boundary.1.value=abs(x - 0.7) < 0.02", "boundary.1.amplitude=1",
                                 "time.scheme=crank-nicolson"),
        "few steps": ("time.steps=40",),
    }
    for name, settings in unsuited.items():
        run, full = cli("run", PULSE, *settings), cli("run", PULSE, *settings, FULL)
        row(f"`auto` on the pulse with {name}", f"{run.seconds:.3g} s, {basis_of(run)}",
            f"{run.seconds / full.seconds:.2f} full solves", "1.5")


def scaling() -> None:
    def compare(work: str, small: Measured, large: Measured, target: str) -> None:
        row(work, f"{small}; then {large}",
            f"time x {large.seconds / small.seconds:.1f}, memory x {large.megabytes / small.megabytes:.2f}", target)

    compare("surface pulse, full basis: 400, then 4000 steps", cli("run", PULSE, FULL),
            cli("run", PULSE, FULL, "time.steps=4000"), "12, 1.2")
    for name, settings in (("defaults", ()), ("full basis", (FULL,))):
        compare(f"unit square, {name}: 13,122, then 132,098 unknowns", square(40, 512, *settings),
                square(128, 512, *settings), "20, 13")


def large() -> None:
    run = square(512, 512)
    error = run.json["errors"]["velocity"]
    row("unit square, h = 1/512, 512 steps: 2,101,250 unknowns", f"{run}, {basis_of(run)}",
        f"errors: L2 {error['l2']:.3e}, H1 {error['h1']:.3e}", "6 GB")


def solid() -> None:
    for basis in ("reduced", "full"):
        run = cli("run", BLOCK, f"solver.basis={basis}")
        row(f"3D block, 107,811 unknowns, 200 steps: {basis}", f"{run}, {basis_of(run)}")


def main(names: list[str]) -> None:
    groups = {group.__name__: group for group in (peer, slider, playback, sweep, auto, scaling, large, solid)}
    if not set(names) <= groups.keys():
        sys.exit(__doc__)
    print("| work | measured | comparison | target |\n|---|---|---|---|")
    for name in names or groups:
        groups[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
