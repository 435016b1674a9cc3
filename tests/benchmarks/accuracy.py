"""Runs the reference measurements, and fails if a figure falls under its floor.

A figure's floor is its target. Where the target is not reached yet, it is the level that is.
"""

import re
import subprocess
import sys
from pathlib import Path

from common import parser

CHECKS = (
    "solidworks", "freecad", "meshes", "joints", "types", "mechanisms",
    "typed", "sentences", "words", "kinds",
)  # fmt: skip

# By the check, and the figure's place in its last line. docs/performance.md gives the causes.
FLOORS = {("joints", 0): 0.72, ("types", 3): 0.985}

FIGURE = re.compile(r"(.+) ([\d.]+) \(target ([\d.]+)\)")
WRONG_CASE = re.compile(r"\S+ gave .*")


def output(script: Path, check: str, program: Path) -> list[str]:
    command: list[str | Path] = [sys.executable, script, check, "--cadsift", program]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    lines = done.stdout.splitlines()
    if not lines or not FIGURE.search(lines[-1]):
        raise SystemExit(f"{check} gave no figures:\n{done.stdout}{done.stderr}")
    return lines


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("script", type=Path, help="the reference's measure.py")
    given = arguments.parse_args()
    faults = []
    for check in CHECKS:
        figures = output(given.script, check, given.cadsift)[-1]
        print(f"{check}: {figures}", flush=True)
        parsed = [found.groups() for found in map(FIGURE.match, figures.split("; ")) if found]
        for place, (name, value, target) in enumerate(parsed):
            floor = FLOORS.get((check, place), float(target))
            if float(value) < floor:
                faults.append(f"{check}: {name} is {value}, under {floor}")
    cases = output(given.script, "cases", given.cadsift)
    wrong = filter(None, map(WRONG_CASE.match, cases))
    faults += [found[0] for found in wrong]
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
