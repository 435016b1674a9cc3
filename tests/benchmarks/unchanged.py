"""The time to index a folder of many files again, unchanged and with one more."""

import shutil
import tempfile
from pathlib import Path

from common import ROOT, measure, parser, print_row

EXAMPLE = ROOT / "examples/library/proe/wand"


def copy_example(stem: Path) -> None:
    stem.parent.mkdir(parents=True, exist_ok=True)
    for suffix in (".sig", ".dot", ".jot"):
        shutil.copyfile(EXAMPLE.with_suffix(suffix), stem.with_suffix(suffix))


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--assemblies", type=int, default=100_000, help="of three files each")
    given = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        library, index = Path(scratch) / "library", Path(scratch) / "index"
        print_row("run", "read", "time")
        for run, new in (
            ("first", range(given.assemblies)),
            ("unchanged", range(0)),
            ("one more", range(given.assemblies, given.assemblies + 1)),
        ):
            for number in new:
                copy_example(library / f"{number // 1000}/{number}")
            summary, cost = measure(given.cadsift, "index", library, "--index", index)
            print_row(run, f"{summary['added'] + summary['updated']:,}", f"{cost.seconds:.1f} s")


if __name__ == "__main__":
    main()
