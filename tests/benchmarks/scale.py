"""Time, memory and disk of a warm server as one index of made-up assemblies grows.

A million take about 50 GB of temporary disk. It reads memory from /proc, so it needs Linux.
"""

import json
import re
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from common import ROOT, measure, parser, print_row
from generated import grow, path_of

RUNS = 9

# Each is a criterion, and what its flag would be given.
QUERIES = [
    ("words", "gripper 5320-7"),
    ("words", "gripper"),
    ("words", "beryllium liner"),
    ("words", "brackt"),
    ("words", "M8 bolt"),
    ("words", "fastener"),
    ("words", "robot"),
    ("statistics", "parts>=15"),
    ("statistics", "length=6..8 in, joints.pin>=2"),
    ("statistics", "parts~40, mass~100 kg"),
    ("statistics", "designer=Designer 12"),
    ("statistics", "name=gearbox"),
    ("parts", "bearing"),
    ("parts", "material=beryllium"),
    ("parts", "type=bolt, material=steel, count>=4"),
    ("parts", "name=idler pulley"),
    ("parts", "name=liner, material=beryllium"),
    ("parts", "bracket"),
    ("parts", "length=100..101"),
    ("parts", "length>=300"),
    ("parts", "name~brackt"),
    ("parts", "mass~2 kg"),
    ("mating", "(:gear)-[tangent]-(:gear)-[insert]-(:bearing)"),
    ("mating", "({geometry=p500.prt})--(:bolt)"),
    ("mating", "(:bearing)-[insert]-(a)-[insert]-(:bearing), (a)-[mate]-(:circlip)"),
]

SENTENCE = "a winch with at least 4 steel bolts, under 200 mm long"


def requests() -> Iterator[tuple[str, object]]:
    for criterion, line in QUERIES:
        yield f"{criterion}: `{line}`", {"text": line, "reading": criterion}
    yield f"a sentence: `{SENTENCE}`", {"text": SENTENCE, "reading": "words"}
    for key in ("title", "path", "parts", "size"):
        yield f"everything, sorted by {key}", {"sort": key, "descending": True}
    for number in (1000, 2000):
        yield f"similar: assembly {number}", {"query": {"similar": {"file": path_of(number)}}}


def search(address: str, request: object) -> str:
    """The median time for the first page of results, and their total."""
    body, headers = json.dumps(request).encode(), {"Content-Type": "application/json"}
    times = []
    for _ in range(1 + RUNS):
        start = time.perf_counter()
        call = urllib.request.Request(f"{address}api/search", body, headers)
        with urllib.request.urlopen(call) as answer:
            printed = answer.read()
        times.append(time.perf_counter() - start)
    return f"{1000 * median(times[1:]):.1f} ms ({json.loads(printed)['total']:,})"


def most_own_memory_mb(server: subprocess.Popen[str]) -> float:
    """Until the server ends. Mapped files do not count."""
    most = 0
    while found := re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text()):
        most = max(most, int(found[1]))
        time.sleep(0.01)
    return most / 1024


def serve(program: Path, index: Path) -> dict[str, str]:
    command = [
        str(program),
        "serve",
        "--port",
        "0",
        "--query-seconds",
        "600",
        "--index",
        str(index),
    ]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        ThreadPoolExecutor() as thread,
    ):
        memory = thread.submit(most_own_memory_mb, server)
        try:
            assert server.stdout is not None
            address = server.stdout.readline().strip()
            figures = {name: search(address, request) for name, request in requests()}
        finally:
            server.terminate()
    return figures | {"the server's own memory": f"{memory.result():.0f} MB"}


def megabytes(files: Iterator[Path]) -> str:
    return f"{sum(file.stat().st_size for file in files) / 1e6:,.0f} MB"


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("sizes", nargs="*", type=int, default=[10_000, 100_000, 1_000_000])
    arguments.add_argument("--keep", type=Path, help="a new folder to leave the index in")
    given = arguments.parse_args()
    columns, held, seconds = [], 0, 0.0
    one_file = ROOT / "examples/library/step/hinge.step"
    with tempfile.TemporaryDirectory() as scratch:
        index = given.keep or Path(scratch)
        for size in given.sizes:
            seconds += grow(given.cadsift, index, range(held, size)).seconds
            _, added = measure(given.cadsift, "index", one_file, "--force", "--index", index)
            held = size
            columns.append(
                serve(given.cadsift, index)
                | {
                    "SQLite on disk": megabytes(index.glob("index.sqlite*")),
                    "derived files on disk": megabytes(index.glob("derived/*")),
                    "taking the shards in": f"{seconds:.0f} s",
                    "indexing one more file": f"{added.seconds:.1f} s",
                }
            )
    print_row("assemblies", *(f"{size:,}" for size in given.sizes))
    for name in columns[0]:
        print_row(name, *(column[name] for column in columns))


if __name__ == "__main__":
    main()
