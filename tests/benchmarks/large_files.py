"""Time and memory to index one large STEP file, and one a tenth of its size."""

import tempfile
from pathlib import Path

import large_step
from common import answer, measure, parser, print_row

# Cells, and distinct plates: first by the size of the file, then by the number of parts.
CASES = ((110, 220), (1100, 2200), (200, 20), (2000, 20))


def main() -> None:
    program = parser(__doc__).parse_args().cadsift
    print_row("file", "placed parts", "time", "CPU time", "memory")
    for cells, plates in CASES:
        with tempfile.TemporaryDirectory() as scratch:
            file, index = Path(scratch) / "floor.step", Path(scratch) / "index"
            with file.open("w") as out:
                large_step.write(out, cells, plates)
            _, cost = measure(program, "index", file, "--index", index)
            parts = cells * large_step.PARTS_PER_CELL
            # Each pin sits in two plates.
            whole = f"parts={parts}, contacts.insert={2 * large_step.PINS * cells}"
            if answer(program, "search", "--where", whole, "--index", index)["total"] != 1:
                raise SystemExit(f"the file was not read as it was written: {whole}")
            print_row(
                f"{file.stat().st_size / 1e6:.0f} MB",
                f"{parts:,}",
                f"{cost.seconds:.1f} s",
                f"{cost.cpu_seconds:.1f} s",
                f"{cost.memory_mb:.0f} MB",
            )


if __name__ == "__main__":
    main()
