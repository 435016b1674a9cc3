"""CPU time of a whole `cadsift search` against Boost's VF2 on graphs already in memory.

The peer needs hours for some queries, so it is stopped after a time, which then counts as its
own. The totals of all other queries must agree.
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from common import answer, measure, parser, print_row

RUNS = 5


def peer_answer(peer: Path, given: str, seconds: int) -> tuple[float, int | None]:
    """Its milliseconds and its total. Reading the graphs takes it a few seconds more."""
    try:
        done = subprocess.run(
            [peer], input=given, capture_output=True, text=True, check=True, timeout=seconds + 10
        )
    except subprocess.TimeoutExpired:
        return 1000 * seconds, None
    _, milliseconds, total, *_ = done.stdout.split()
    return float(milliseconds), int(total)


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("tools", type=Path, help="holds mating_workload.py and vf2_peer.cpp")
    arguments.add_argument("--assemblies", default="100000")
    arguments.add_argument("--seed", default="1")
    arguments.add_argument("--peer-seconds", type=int, default=60)
    arguments.add_argument(
        "--keep", type=Path, help="a folder to keep the library in, for next time"
    )
    given = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = given.keep or Path(scratch)
        peer, index = folder / "peer", folder / "index"
        workload = [given.tools / "mating_workload.py", folder, given.assemblies, given.seed]
        if not (folder / "peer.txt").exists():
            subprocess.run([sys.executable, *workload], check=True)
        source = given.tools / "vf2_peer.cpp"
        subprocess.run(["g++", "-std=c++17", "-O2", "-o", peer, source], check=True)
        answer(given.cadsift, "index", folder / "library", "--index", index)
        graphs, *queries = (folder / "peer.txt").read_text().split("Q ")
        ratios = []
        print_row("query", "matches", "peer", "cadsift", "ratio")
        for query in queries:
            name = query.split()[0]
            theirs, total = peer_answer(peer, f"{graphs}Q {query}", given.peer_seconds)
            search = ("search", folder / f"queries/{name}.toml", "--index", index, "--limit", 10)
            runs = [measure(given.cadsift, *search) for _ in range(RUNS)]
            found, ours = runs[0][0], 1000 * median(cost.cpu_seconds for _, cost in runs)
            if found["undecided"] or total not in (None, found["total"]):
                raise SystemExit(f"{name}: the peer finds {total}, and cadsift {found['total']}")
            ratios.append(theirs / ours)
            took = f"{theirs:.0f} ms" if total is not None else "stopped"
            print_row(name, found["total"], took, f"{ours:.1f} ms", f"{ratios[-1]:.1f}")
    print(f"geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}")


if __name__ == "__main__":
    main()
