#!/usr/bin/env python3
"""Measures speed and memory side by side, and prints a Markdown table. Whole processes are timed.

    tests/benchmarks/run.py [GROUP]...

All groups by default, in about 70 minutes: peer, previews, moves, gallery, window, playback, sweep, check, vibration, ages,
rigid, rubber, squeeze, own, calibration, python, pages, kernels, auto, scaling, large, solid, cube, cube_peers, million and ranks.
Run packaging/test.sh first, which builds the programs, and leave the machine idle. The peers need python3-dolfin and
calculix-ccx, `ranks` needs time, and `million` 16 GB.
"""
import json
import os
import re
import subprocess
import sys
import tempfile
import time
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import calculix_peer

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE.parent.parent / "build" / "bin"
SQUARE, PULSE, BLOCK = (HERE / "cases" / f"{name}.toml" for name in ("unit-square-nonsmooth", "surface-pulse", "block-3d"))
GEL, SOFT, GROUND = (HERE / "cases" / f"live-{name}.toml" for name in ("gel", "block", "ground"))
EXAMPLES = HERE.parent.parent / "resources" / "examples"
CUBE = HERE / "cases" / "rubber-cube.toml"
RANKS = ("env", "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo", "PMIX_MCA_ptl_tcp_if_include=lo", "mpirun", "--oversubscribe")
ALPHA = "material.0.relaxation.alpha"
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


def row(work: str, measured: object, ratio: str = "") -> None:
    print(f"| {work} | {measured} | {ratio} |", flush=True)


def peer() -> None:
    script = ("/usr/bin/python3", HERE / "fenics_peer.py")
    measure_once((*script, "4", "4", "2"))  # Compiles its forms.
    baseline = measure(*script, "128", "512", "2")
    row("unit square, h = 1/128, 512 steps: FEniCS", baseline)
    for name, settings in (("defaults", ()), ("full basis", (FULL,))):
        run = square(128, 512, *settings)
        row(f"the same: {name}", f"{run}, {basis_of(run)}", f"{baseline.seconds / run.seconds:.1f} times faster")


def in_window(*words: str | Path) -> Any:
    return measure_once((*DISPLAY, PROGRAMS / "fracvisco-window-benchmark", *words)).json


def slider(name: str, case: Path, key: str, *span: str, drawn: bool = True) -> None:
    """Without a span, a parameter has that of its [[slider]]."""
    run = measure_once((PROGRAMS / "fracvisco-preview-benchmark", case, key, *span, *(("linear",) if span else ()))).json
    if "unserved" in run:
        return row(name, "no basis serves it")
    shown = in_window("drag", case, key, *span) if drawn else {"drawn": run["move"], "solve": run["solve"]}
    move, solve = shown["drawn"], shown["solve"]
    row(name, f"{'drawn' if drawn else 'ready'} in {1e3 * move:.0f} ms, {run['vectors']} vectors; off by {run['motion']:.1%}, "
              f"in stress {run['stress']:.1%}",
        f"1/{solve / move:.0f} of a solve of {solve:.2g} s; prepared in {run['prepare'] / run['solve']:.1f}")


def previews() -> None:
    slider("gel: alpha", GEL, ALPHA, "0", "1")
    slider("gel: contrast", GEL, "parameters.contrast", "1", "16")
    slider("block: alpha", SOFT, ALPHA, "0", "1")
    slider("block: Poisson's ratio", SOFT, "material.0.tensor.poisson", "0.1", "0.45")
    slider("ground: alpha", GROUND, ALPHA, "0", "1")
    slider("ground: soil", GROUND, "parameters.soil", "0.5", "2")


def moves() -> None:
    for name, case, settings in (("2D, 103,362", PULSE, ("mesh.divisions=[160,80]",)), ("3D, 107,811", BLOCK, ("time.steps=60",))):
        move = in_window("drag", case, ALPHA, "0.2", "0.8", *settings)["drawn"]
        row(f"{name} unknowns: a prepared move of alpha", f"drawn in {1e3 * move:.0f} ms")
    source = ("time.steps=20", "parameters={place=0.5}",
              "load=[{force=['exp(-((x - place)^2 + (y - 0.5)^2)/0.01)',0,0],amplitude='ricker(t - 0.6, 2)'}]")
    move = in_window("drag", BLOCK, "parameters.place", "0.45", "0.55", *source)["drawn"]
    row("the same: of a body force's place", f"drawn in {1e3 * move:.0f} ms")


def gallery() -> None:
    for case in sorted(EXAMPLES.glob("*.toml")):
        if re.search(r"alpha = [\d.]", case.read_text().split("[[material]]")[1]):
            slider(f"{case.stem}: alpha", case, ALPHA, "0.02", "1", drawn=False)
        for name in (entry["parameter"] for entry in tomllib.loads(case.read_text()).get("slider", [])):
            slider(f"{case.stem}: {name}", case, f"parameters.{name}", drawn=False)


def window() -> None:
    row("surface pulse: to the first moving picture", f"{in_window('open', EXAMPLES / 'surface-pulse.toml')['first']:.2f} s")
    pause = in_window("open", PULSE, "mesh.divisions=[448,224]", "mesh.degree=1", "time.steps=20")["pause"]
    row("the longest pause of the window, at 200,000 triangles", f"{1e3 * pause:.0f} ms")
    row("from Stop in a 3D factorisation to the next answer", f"{1e3 * in_window('stop', BLOCK)['free']:.0f} ms")


def playback() -> None:
    for line in measure_once((*DISPLAY, PROGRAMS / "fracvisco-playback-benchmark")).output.splitlines():
        picture, rate = line.split(": ")
        row(f"playing {picture}", rate)


def sweep() -> None:
    for name, case in (("gel", GEL), ("ground", GROUND)):
        run = cli("sweep", case, "solver.tolerance=1e-2", options=("--vary", f"{ALPHA}=0.005:0.005:1"))
        row(f"{name}: sweep of 200 alphas at a tolerance of 1e-2", run, f"{run.seconds / cli('run', case, FULL).seconds:.1f} full solves")


def check() -> None:
    for name in ("surface-pulse", "gel-inclusion", "rubber-mount"):
        case = EXAMPLES / f"{name}.toml"
        seconds = cli("run", case, options=("--check",)).seconds - cli("run", case).seconds
        row(f"{name}: the accuracy check", f"{seconds:.2g} s", f"{seconds / cli('run', case, FULL).seconds:.1f} full solves")


def vibration() -> None:
    mesh = "mesh.divisions=[54,20]"
    two, eight = (cli("harmonic", GROUND, mesh, FULL, f"frequency={{from=1,to=2,points={n}}}").seconds for n in (2, 8))
    one = (eight - two) / 6
    row("ground, 19,886 unknowns: one complex factorisation and solve", f"{1e3 * one:.0f} ms")
    for name, run in (("400 frequencies over its first 10 modes", cli("harmonic", GROUND, mesh, "frequency={from=0.1,to=3.5,points=400}")),
                      ("400 frequencies to 10 Hz", cli("harmonic", GROUND, mesh, "frequency={from=0.1,to=10,points=400}")),
                      ("ten modes", cli("modes", GROUND, mesh, "modes.count=10"))):
        row(f"the same: {name}", f"{run}, {basis_of(run)}", f"{run.json['seconds']['solve'] / one:.0f} factorisations")
    for name, table in (("frequency", "frequency={from=0.1,to=3.5,points=400}"), ("modes", "modes.count=10")):
        move = in_window("drag", GROUND, ALPHA, "0", "1", mesh, table, f"analysis={name}")["drawn"]
        row(f"the same: a prepared move of alpha, {name}", f"drawn in {1e3 * move:.0f} ms")


def rigid() -> None:
    for name, case, settings in (("2D", PULSE, ("mesh.divisions=[160,80]", "time.steps=100")), ("3D", BLOCK, ("time.steps=20",))):
        push = "load=[{force=[1,1]}]" if name == "2D" else "load=[{force=[1,1,1]}]"
        floor = "{on='bottom',type='fixed'}"
        for basis in (FULL, "solver.basis=reduced"):
            held = cli("run", case, *settings, push, basis, f"boundary=[{floor},{{on='top',type='fixed'}}]")
            free = cli("run", case, *settings, push, basis, f"boundary=[{floor}]", "rigid=[{name='m',on='top',mass=1}]")
            row(f"a rigid body on one face, {name}, {free.json['dofs']:,} unknowns, {basis_of(free)}", free,
                f"{free.seconds / held.seconds:.2f} times that face held, {basis_of(held)}")


def calculix(case: Path, settings: tuple[str, ...], axis: int, cards: str) -> tuple[Measured, str]:
    """On the case's own mesh, with all cores. Also gives the text of its results."""
    with tempfile.TemporaryDirectory() as scratch:
        cli("run", case, *settings, "time.steps=1", options=("--out", scratch))
        Path(scratch, "peer.inp").write_text(calculix_peer.mesh_cards(min(Path(scratch).rglob("*.vtu")), axis) + cards)
        run = measure("env", "-C", scratch, f"OMP_NUM_THREADS={os.cpu_count()}", "ccx", "peer")
        return run, Path(scratch, "peer.dat").read_text()


def squeeze() -> None:
    block = HERE / "cases" / "pressed-block.toml"
    ours = cli("run", block)
    theirs, results = calculix(block, (), 2, calculix_peer.PRESSED_BLOCK)
    row(f"a neo-Hookean block, {ours.json['dofs']:,} unknowns, 10 increments", ours,
        f"{ours.seconds / theirs.seconds:.2f} of the time of CalculiX ({theirs}); "
        f"forces {ours.json['reactions']['top'][2]:.4g} and {float(results.split()[-1]):.4g}")
    for name in ("o-ring", "indentation"):
        row(f"the example {name}", cli("run", EXAMPLES / f"{name}.toml"), "")


def own() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch, "picture.csv")
        table.write_text("\n".join(",".join(str((i * j) % 97 / 97) for i in range(256)) for j in range(256)))
        picture = (f"image=[{{name='scan',file='{table}',from=[0,0],to=[2,1]}}]", "material.0.stiffness_factor='1 + scan(x, y)'")
        typed = ("material.0.relaxation={law='formula',modulus='(s*0.04)^0.1'}",)
        for basis in ("solver.basis=auto", FULL):
            plain = cli("run", PULSE, basis)
            for name, settings in (("an image of 256 x 256", picture), ("a typed law", typed)):
                run = cli("run", PULSE, basis, *settings)
                row(f"surface pulse with {name}", f"{run}, {basis_of(run)}",
                    f"time x {run.seconds / plain.seconds:.2f}, memory x {run.megabytes / plain.megabytes:.2f}")


def ages() -> None:
    still = ("time.inertia=false", "load.0.amplitude=1", FULL)
    equal = cli("run", GROUND, *still, "time.steps=200")
    growing = cli("run", GROUND, *still, "time.steps=200", "time.first=1e-3", "time.end=1e7")
    row("ground: ten decades in 200 steps that grow", growing, f"{growing.seconds / equal.seconds:.1f} times 200 equal steps")


def rubber() -> None:
    for name, case, settings in (("2D", PULSE, ("mesh.divisions=[160,80]", "time.steps=100")), ("3D", BLOCK, ("time.steps=20",))):
        plain, gel = (cli("run", case, *settings, FULL, f"material.0.tensor={{kind='isotropic',shear=1,bulk={bulk}}}") for bulk in (2, 1e6))
        row(f"K/G = 1e6 against 2, {name}, {gel.json['dofs']:,} unknowns", f"{gel}; against {plain}",
            f"time x {gel.seconds / plain.seconds:.1f}, memory x {gel.megabytes / plain.megabytes:.1f}")


def calibration() -> None:
    case = EXAMPLES / "liver-calibration.toml"
    solve = cli("run", case, FULL)
    for name, shear in (("its own start, 12 kPa", "12e3"), ("a start of 3 kPa", "3e3")):
        ours = cli("calibrate", case, f"material.0.tensor.shear={shear}")
        theirs = measure("/usr/bin/python3", HERE / "scipy_peer.py", PROGRAMS / "fracvisco-cli", case, shear)
        row(f"liver, {solve.json['dofs']:,} unknowns: three numbers from {name}", f"{ours}; misfit {ours.json['misfit']:.1%}",
            f"{ours.seconds / solve.seconds:.0f} full solves")
        row("the same: SciPy round the command line", f"{theirs.seconds:.3g} s; misfit {theirs.json['misfit']:.1%}",
            f"{theirs.seconds / ours.seconds:.1f} times as long")


def python() -> None:
    values = [0.005 * k for k in range(1, 201)]
    loop = f"[case.run({{'{ALPHA}': alpha}} | changes).columns for alpha in {values}]"
    whole = f"[results.columns for results in case.sweep('{ALPHA}', {values}, changes)]"
    for case, tolerance, name, work in ((EXAMPLES / "cantilever.toml", 1e-6, "run", loop), (SOFT, 1e-6, "run", loop),
                                        (GROUND, 1e-2, "run", loop), (GROUND, 1e-2, "sweep", whole)):
        script = f"import fracvisco; case = fracvisco.load({str(case)!r}); changes = {{'solver.tolerance': {tolerance}}}; {work}"
        ours = measure("env", f"PYTHONPATH={PROGRAMS.parent / 'python'}", "/usr/bin/python3", "-c", script)
        theirs = cli("sweep", case, f"solver.tolerance={tolerance}", options=("--vary", f"{ALPHA}=0.005:0.005:1"))
        row(f"{case.stem}, tolerance {tolerance:g}: 200 alphas by `case.{name}`", ours,
            f"{ours.seconds / theirs.seconds:.2f} times `sweep`")


def pages() -> None:
    for name in ("surface-pulse", "gel-inclusion", "bonded-pad", "mount-transmissibility", "rubber-mount"):
        with tempfile.TemporaryDirectory() as scratch:
            page = Path(scratch) / "page.html"
            written = measure_once((PROGRAMS / "fracvisco-cli", "page", EXAMPLES / f"{name}.toml", "--out", page))
            shown = measure_once(("/usr/bin/python3", "-B", HERE.parent / "page" / "timing.py", page)).json
            row(f"{name}: a page with a slider for alpha", f"{page.stat().st_size / 1e6:.1f} MB, written in {written.seconds:.0f} s",
                f"opens in {shown['open'] / 1e3:.2f} s; a move is drawn in {shown['move']:.0f} ms")


def kernels() -> None:
    one_core = ("env", "OMP_THREAD_LIMIT=1", "taskset", "--cpu-list", str(min(os.sched_getaffinity(0))))
    for name, (ours, theirs) in measure_once((*one_core, PROGRAMS / "fracvisco-kernel-benchmark")).json.items():
        row(name, f"{1e3 * ours:.3g} ms; the library's {1e3 * theirs:.3g} ms", f"{theirs / ours:.1f} times faster")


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
            f"{run.seconds / full.seconds:.2f} full solves")


def scaling() -> None:
    def compare(work: str, small: Measured, large: Measured) -> None:
        row(work, f"{small}; then {large}",
            f"time x {large.seconds / small.seconds:.1f}, memory x {large.megabytes / small.megabytes:.2f}")

    compare("surface pulse, full basis: 400, then 4000 steps", cli("run", PULSE, FULL),
            cli("run", PULSE, FULL, "time.steps=4000"))
    for name, settings in (("defaults", ()), ("full basis", (FULL,))):
        compare(f"unit square, {name}: 13,122, then 132,098 unknowns", square(40, 512, *settings),
                square(128, 512, *settings))


def large() -> None:
    run = square(512, 512)
    error = run.json["errors"]["velocity"]
    row("unit square, h = 1/512, 512 steps: 2,101,250 unknowns", f"{run}, {basis_of(run)}",
        f"errors: L2 {error['l2']:.3e}, H1 {error['h1']:.3e}")


def solid() -> None:
    for basis in ("reduced", "full"):
        run = cli("run", BLOCK, f"solver.basis={basis}")
        row(f"3D block, 107,811 unknowns, 200 steps: {basis}", f"{run}, {basis_of(run)}")
    modes = cli("modes", BLOCK, "modes.count=10")
    row("3D block: ten modes", modes)
    top = modes.json["modes"][-1]["frequency"]
    row("the same: 400 frequencies over those modes", cli("harmonic", BLOCK, f"frequency={{from={top / 30},to={top},points=400}}"))


def cube_of(divisions: int, command: str, *settings: str) -> tuple[Measured, str]:
    """Also says how its forecast compares."""
    settings = (f"mesh.divisions={[divisions] * 3}", *settings)
    forecast = cli(command, CUBE, *settings, options=("--forecast",)).json["forecast"]
    run = cli(command, CUBE, *settings)
    return run, f"forecast x {forecast['seconds'] / run.seconds:.2f}, x {forecast['bytes'] / 2 ** 20 / run.megabytes:.2f}"


def cubes(divisions: int, tolerances: tuple[float, ...]) -> None:
    short, forecast = cube_of(divisions, "run", "time.steps=2")
    row(f"rubber cube, {short.json['dofs']:,} unknowns: two steps", short, forecast)
    for tolerance in tolerances:
        run, forecast = cube_of(divisions, "run", f"solver.tolerance={tolerance}")
        row(f"the same: 200 steps at a tolerance of {tolerance:g}", f"{run}, {basis_of(run)}",
            f"{run.seconds / short.seconds:.1f} times two steps; {forecast}")
    row("the same: ten modes", *cube_of(divisions, "modes"))


def cube() -> None:
    cubes(16, (1e-4, 1e-7))
    for case in (CUBE, *(EXAMPLES / f"{name}.toml" for name in ("ball-in-gel", "turned-head", "rubber-mount", "machine-on-mounts"))):
        chosen, full, reduced = (cli("run", case, f"solver.basis={basis}") for basis in ("auto", "full", "reduced"))
        row(f"`auto` on {case.stem}", f"{chosen.seconds:.3g} s, {basis_of(chosen)}; "
            f"full {full.seconds:.3g} s, reduced {reduced.seconds:.3g} s",
            f"{chosen.seconds / min(full.seconds, reduced.seconds):.2f} times the better")


def cube_peers() -> None:
    script = (*RANKS, "-n", str(os.cpu_count()), "-x", "OPENBLAS_NUM_THREADS=1", "/usr/bin/python3", HERE / "fenics_cube.py")
    measure_once((*script, "2", "2"))  # Compiles its forms.
    theirs, ours = measure(*script, "16", "200"), cli("run", CUBE, "solver.basis=auto")
    row("rubber cube in time: FEniCS and MUMPS", f"{theirs.seconds:.3g} s, {theirs.json['peak_mb']} MB",
        f"{theirs.seconds / ours.seconds:.1f} times our {ours.seconds:.3g} s; the probe is at {theirs.json['probe']:.4g} "
        f"and {ours.json['probes']['p']['displacement'][0]:.4g}")
    theirs, ours = calculix(CUBE, (), 2, calculix_peer.CUBE_MODES)[0], cli("modes", CUBE, "mesh.divisions=[16, 16, 16]")
    row("its ten modes: CalculiX", theirs, f"{theirs.seconds / ours.seconds:.1f} times our {ours.seconds:.3g} s")


def million() -> None:
    cubes(35, (1e-4,))


def ranks() -> None:
    for count in (1, 2, 4):
        with tempfile.TemporaryDirectory() as scratch:
            timed = ("sh", "-c", f'exec /usr/bin/time -f %M -o {scratch}/$OMPI_COMM_WORLD_RANK "$@"', "sh")
            run = measure_once((*RANKS, "-n", str(count), *timed, PROGRAMS / "fracvisco-mpi", "run", CUBE, "--json",
                                "--set", "mesh.divisions=[24,24,24]", "--set", "time.steps=2"))
            peaks = ", ".join(f"{int(path.read_text()) / 1024:.0f}" for path in sorted(Path(scratch).iterdir()))
        row(f"rubber cube, {run.json['dofs']:,} unknowns, two steps: {count} ranks", f"{run.seconds:.3g} s; {peaks} MB")
    row("the same: `fracvisco-cli`", cli("run", CUBE, "mesh.divisions=[24,24,24]", "time.steps=2"))


def main(names: list[str]) -> None:
    groups = {group.__name__: group for group in (peer, previews, moves, gallery, window, playback, sweep, check, vibration, ages,
                                                  rigid, rubber, squeeze, own, calibration, python, pages, kernels, auto, scaling,
                                                  large, solid, cube, cube_peers, million, ranks)}
    if not set(names) <= groups.keys():
        sys.exit(__doc__)
    print("| work | measured | comparison |\n|---|---|---|")
    for name in names or groups:
        groups[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
