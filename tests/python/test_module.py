import contextlib
import csv
import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
import warnings
from pathlib import Path

import fracvisco
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(fracvisco.__file__).parents[2]
EXAMPLES = ROOT / "resources" / "examples"
BEAM = EXAMPLES / "cantilever.toml"
ALPHA = "material.0.relaxation.alpha"
CREEP = {"geometry": {"shape": "interval", "size": [1]}, "mesh": {"divisions": [4]}, "time": {"end": 1, "steps": 100, "inertia": False},
         "material": [{"density": 1, "tensor": {"kind": "identity"}, "relaxation": {"law": "power-law", "alpha": 0.5}}],
         "boundary": [{"on": "left", "type": "fixed"}, {"on": "right", "type": "traction", "value": np.array([1e-3])}],
         "probe": [{"name": 'the "end"', "at": (1,)}], "frequency": {"values": [2]}}


def cli(*words):
    return json.loads(subprocess.run([BUILD / "bin" / "fracvisco-cli", *words, "--json"], check=True, capture_output=True).stdout)


class Module(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "empty.toml").write_text("format = 1\n")
        self.empty = fracvisco.load(self.folder / "empty.toml")

    def test_each_analysis_gives_the_command_lines_files_and_json(self):
        changes = {ALPHA: 0.3, "frequency": "{values = [20, 50]}", "modes.count": 2}
        case = fracvisco.load(BEAM)
        solved = {"run": case.run(changes, energy=True), "harmonic": case.harmonic(changes), "modes": case.modes(changes)}
        for name, results in solved.items():
            out = self.folder / name
            printed = cli(name, BEAM, *(f"--set={key}={value}" for key, value in changes.items()), "--out", out)
            self.assertEqual(results.summary.keys(), printed.keys())
            written = {column[0]: [float(cell or "nan") for cell in column[1:]]
                       for table in out.glob("*.csv") for column in zip(*csv.reader(table.read_text().splitlines()))}
            self.assertEqual(results.columns.keys(), written.keys())
            for heading in {"tip.uy", "tip.vy", "work", "tip.uy.abs", "frequency", "damping_ratio"} & written.keys():
                np.testing.assert_allclose(results.columns[heading], written[heading], atol=1e-5 * np.abs(written[heading]).max())

    def test_fields_follow_the_closed_form(self):
        creep = self.empty.run(CREEP, frames=10)
        self.assertEqual((creep.points.shape, creep.cells.shape), ((9, 3), (4, 3)))
        exact = 1e-3 * np.sqrt(creep.frames)[:, None] * creep.points[:, 0] * 2 / np.sqrt(np.pi)
        np.testing.assert_allclose(creep.field("displacement")[:, :, 0], exact, atol=1e-6)
        np.testing.assert_allclose(creep.field("stress")[1:, :, 0], 1e-3)
        self.assertEqual(creep.columns['the "end".ux'].shape, creep.times.shape)
        swing = self.empty.harmonic(CREEP | {"material.0.density": 1e-12})
        np.testing.assert_allclose(swing.field("displacement")[0, :, 0], 1e-3 * swing.points[:, 0] / np.sqrt(4j * np.pi), atol=1e-12)

    def test_a_sweep_and_later_runs_agree_with_fresh_ones(self):
        case = fracvisco.load(BEAM)
        values = np.linspace(0.1, 0.5, 4)
        for alpha, swept in zip(values, case.sweep(ALPHA, values), strict=True):
            fresh = fracvisco.load(BEAM).run({ALPHA: alpha, "solver.basis": "full"}).columns["tip.uy"]
            for results in (swept, case.run({ALPHA: alpha})):
                np.testing.assert_allclose(results.columns["tip.uy"], fresh, atol=1e-5 * np.abs(fresh).max())

    def test_fit_and_calibrate_find_the_order(self):
        times = np.linspace(0.1, 1, 20)
        np.savetxt(self.folder / "law.csv", np.c_[times, 5 * times ** -0.3], delimiter=",", header="time (s),G (Pa)", comments="")
        self.assertAlmostEqual(fracvisco.fit(self.folder / "law.csv", law="power-law", fix={"phi0": 0})["parameters"]["alpha"], 0.3, 5)
        np.savetxt(self.folder / "end.csv", np.c_[times, 1e-3 * times ** 0.3 / 0.897471], delimiter=",", header="t,p.ux", comments="")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", fracvisco.RunWarning)
            found = self.empty.calibrate(CREEP | {"probe.0.name": "p", "measured": [{"file": self.folder / "end.csv"}],
                                                  "unknown": [{"key": ALPHA, "from": 0, "to": 1}]})
        self.assertAlmostEqual(found["unknowns"][ALPHA]["value"], 0.3, 2)

    def test_faults_are_ordinary_exceptions_and_warnings(self):
        case = fracvisco.load(BEAM)
        for attempt, words in ((lambda: case.run({ALPHA: 2}), f"^{ALPHA}: "), (lambda: fracvisco.load("absent.toml"), "absent.toml"),
                               (lambda: case.run().field("stres"), "stress"), (lambda: fracvisco.fit("absent.csv", lw="x"), "--law")):
            self.assertRaisesRegex(ValueError, words, attempt)
        self.assertRaises(TypeError, case.run, {ALPHA: None})
        self.assertWarnsRegex(fracvisco.RunWarning, "length", case.run, {"parameters.lenght": 1})

    def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_run(self):
        case = fracvisco.load(EXAMPLES / "surface-pulse.toml")
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        # Unstopped, this would outlast the test's time limit.
        self.assertRaises(KeyboardInterrupt, case.run, {"solver.basis": "full", "mesh.divisions": [160, 80], "time.steps": 200000})
        self.assertEqual(len(case.run({"time.steps": 200}).times), 201)

    def test_the_manuals_examples_run(self):
        shutil.copy(BEAM, self.folder)
        os.environ["MPLBACKEND"] = "agg"
        sweep, fit = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        names = {}
        with contextlib.redirect_stdout(io.StringIO()):
            exec(sweep + fit, names)
        self.assertEqual(len(names["plt"].gca().lines), 3)
        self.assertTrue((self.folder / "ringing.png").exists())
        # A power law gives every mode the damping ratio sin(pi alpha / (2 (2 - alpha))).
        alpha = names["found"].x[0]
        self.assertAlmostEqual(np.sin(np.pi * alpha / (4 - 2 * alpha)), 0.2, 4)

    def test_an_installed_module_finds_its_mesher(self):
        subprocess.run(["cmake", "--install", BUILD, "--prefix", self.folder / "prefix"], check=True, capture_output=True)
        package, = (self.folder / "prefix").glob("lib/**/fracvisco/_core.pyi")
        script = "import fracvisco; print(fracvisco.load('disk-focus.toml').run({'time.steps': 2}).summary['steps'])"
        environment = os.environ | {"PYTHONPATH": str(package.parents[1])}
        done = subprocess.run([sys.executable, "-c", script], cwd=EXAMPLES, env=environment, capture_output=True)
        self.assertEqual(done.stdout, b"2\n", done.stderr)
