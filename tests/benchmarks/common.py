"""What the benchmarks share: the program, the corpus, and CPU time."""

import argparse
import csv
import json
import resource
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class CorpusFile:
    """One row of a corpus's manifest.tsv."""

    path: Path
    kind: str
    family: str


def parser(about: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=about)
    made.add_argument("--cadsift", type=Path, default=ROOT / "target/release/cadsift")
    return made


def corpus_files(corpus: Path) -> list[CorpusFile]:
    with (corpus / "manifest.tsv").open(encoding="utf-8") as manifest:
        return [
            CorpusFile((corpus / "files" / row["file"]).resolve(), row["kind"], row["family"])
            for row in csv.DictReader(manifest, delimiter="\t")
        ]


def answer(program: Path, *words: object) -> dict[str, Any]:
    """The JSON that a command prints. Finding nothing is no failure."""
    command = [str(program), *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        raise SystemExit(f"{' '.join(command)}\n{done.stderr}")
    parsed: dict[str, Any] = json.loads(done.stdout)
    return parsed


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
