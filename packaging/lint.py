#!/usr/bin/env python3
"""Runs clang-format and clang-tidy on all C++ code, or on the folders named; and the linters and type checkers
of the Python and JavaScript.

    packaging/lint.py [FOLDER]...

Needs a configured build/ with tests. clang-tidy spends most of its time in the headers of Qt, VTK and Eigen, so it
reads each folder as one unit; names private to a file must therefore be unique within their folder. A folder that
passed is remembered by the hash of its preprocessed text.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOPS = ("app", "core", "tests", "ui")
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "fracvisco-lint"


def flags_of(command: str) -> list[str]:
    """The definitions and include paths of a compile command."""
    words = shlex.split(command)
    kept = [word for word in words if word.startswith(("-D", "-I", "-std", "-fPIC", "-fopenmp-simd"))]
    return kept + [f"-isystem{path}" for flag, path in zip(words, words[1:]) if flag == "-isystem"]


def compile_commands() -> dict[Path, str]:
    """For each source, the command of the unit that includes it."""
    commands = {}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        unit = Path(entry["file"])
        sources = re.findall(r'#include "(.*)"', unit.read_text()) if unit.parent.name == "Unity" else [unit]
        commands.update({Path(source): entry["command"] for source in sources})
    return commands


def tidy(folder: Path, commands: dict[Path, str]) -> bool:
    unit = ROOT / "build" / "lint" / ("_".join(folder.parts) + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    unit.write_text("".join(f'#include "{source}" // NOLINT(bugprone-suspicious-include)\n' for source in sorted(commands)))
    flags = list(dict.fromkeys(flag for command in commands.values() for flag in flags_of(command)))
    text = subprocess.run(["g++", "-E", "-P", *flags, unit], capture_output=True).stdout
    stamp = PASSED / hashlib.sha256(text + (ROOT / ".clang-tidy").read_bytes()).hexdigest()
    if text and stamp.exists():
        return True
    ours = f"^{re.escape(str(ROOT))}/({'|'.join(TOPS)})/"
    done = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", f"--header-filter={ours}",
                           unit, "--", *flags], capture_output=True, text=True)
    if done.returncode:
        print(f"{done.stdout}{done.stderr}clang-tidy: {folder} failed", flush=True)
        return False
    PASSED.mkdir(parents=True, exist_ok=True)
    stamp.touch()
    return True


def scripts_are_clean() -> bool:
    """With Debian's own tools, which another Python or Node.js on the path would not find."""
    commands = (["/usr/bin/flake8", "app", "packaging", "tests"],
                ["/usr/bin/mypy", "--strict", "--cache-dir=build/mypy", "app/python/fracvisco", "packaging/lint.py"],
                ["/usr/bin/eslint", "--format=unix", "resources/page"], ["/usr/bin/tsc", "--project", "resources/page"])
    environment = os.environ | {"NODE_PATH": "/usr/share/nodejs"}
    return not sum(subprocess.run(command, cwd=ROOT, env=environment).returncode for command in commands)


def main(folders: list[str]) -> int:
    files = sorted(path.relative_to(ROOT) for folder in folders or TOPS for path in (ROOT / folder).rglob("*")
                   if path.suffix in (".cpp", ".h"))
    formatted = subprocess.run(["clang-format", "--dry-run", "--Werror", *files], cwd=ROOT).returncode == 0

    compiled = compile_commands()
    units: dict[Path, dict[Path, str]] = defaultdict(dict)
    for source in (file for file in files if file.suffix == ".cpp"):
        if ROOT / source not in compiled:
            sys.exit(f"{source} is not in build/compile_commands.json. Run packaging/test.sh first.")
        units[source.parent][source] = compiled[ROOT / source]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = list(pool.map(tidy, units.keys(), units.values()))
    scripts = scripts_are_clean()
    print(f"lint: format {'clean' if formatted else 'FAILED'}; clang-tidy clean in {sum(clean)} of {len(clean)} folders; "
          f"scripts {'clean' if scripts else 'FAILED'}")
    return int(not (formatted and all(clean) and scripts))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
