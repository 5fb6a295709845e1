"""Calibrates the liver example as a script would: least_squares round the command line.

    scipy_peer.py CLI CASE SHEAR

The gain is linear, so it is solved for and costs no run. It gives no errors, and tries no finer mesh.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

cli, case, shear = sys.argv[1:]
headings, *rows = (line for line in (Path(case).parent / "data" / "liver-synthetic.csv").read_text().splitlines() if line[0] != "#")
table = np.loadtxt(rows, delimiter=",")
probes = [heading.split()[0] for heading in headings.split(",")[1:]]
times, measured = 1e-3 * table[:, 0], 1e-3 * table[:, 1:].T.ravel()


def residuals(numbers):
    alpha, logarithm = numbers
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([cli, "run", case, "--out", out, "--frames", "1", "--set", f"material.0.relaxation.alpha={alpha}",
                        "--set", f"material.0.tensor.shear={np.exp(logarithm)}"], check=True, capture_output=True)
        run = np.genfromtxt(Path(out) / "probes.csv", delimiter=",", names=True, deletechars="")
    model = np.concatenate([np.interp(times, run["t"], run[probe]) for probe in probes])
    return (np.clip(model @ measured / (model @ model), 0.1, 10) * model - measured) / np.linalg.norm(measured)


fit = least_squares(residuals, [0.1, np.log(float(shear))], bounds=([0, np.log(1e3)], [0.6, np.log(3e4)]), x_scale=[0.15, 1],
                    diff_step=1e-4, ftol=1e-4)
print(json.dumps({"misfit": np.linalg.norm(fit.fun), "alpha": fit.x[0]}))
