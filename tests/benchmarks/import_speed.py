"""CPU time of `cadsift index`, with all analysis, against Open CASCADE's bare read and mesh.

The peer is a script that takes a STEP file and prints JSON with `seconds_read_transfer` and
`seconds_mesh`. Both run in this one call, on the corpus's assemblies.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from common import corpus_files, measure, parser

RUNS = 12


def index_seconds(program: Path, files: list[Path]) -> float:
    """All of it: start-up, workers, SQLite and the derived files."""
    with tempfile.TemporaryDirectory() as index:
        summary, cost = measure(program, "index", *files, "--index", index)
        if summary["added"] != len(files):
            raise SystemExit(f"not every file was read: {summary}")
        return cost.cpu_seconds


def peer_seconds(peer: Path, file: Path) -> float:
    done = subprocess.run([sys.executable, peer, file], capture_output=True, check=True)
    figures = json.loads(done.stdout)
    return float(figures["seconds_read_transfer"] + figures["seconds_mesh"])


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("corpus", type=Path, help="a folder with manifest.tsv and files/")
    arguments.add_argument("peer", type=Path, help="the script that runs Open CASCADE")
    given = arguments.parse_args()
    files = [file.path for file in corpus_files(given.corpus) if file.kind == "assembly"]
    runs, theirs = [], 0.0
    # In turns, so that both meet the same moods of a shared machine.
    for turn in range(RUNS):
        runs.append(index_seconds(given.cadsift, files))
        theirs += sum(peer_seconds(given.peer, file) for file in files[turn::RUNS])
    ours = mean(runs)
    print(f"{len(files)} assemblies: cadsift {ours:.2f} s, Open CASCADE {theirs:.1f} s,", end=" ")
    print(f"{theirs / ours:.1f} times less CPU")


if __name__ == "__main__":
    main()
