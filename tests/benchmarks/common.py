"""What the benchmarks share: the program, the corpus, and what a command costs."""

import argparse
import csv
import json
import os
import subprocess
import time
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


@dataclass(frozen=True)
class Cost:
    """What a command took, with its workers. Memory is that of the largest process."""

    seconds: float
    cpu_seconds: float
    memory_mb: float


def measure(program: Path, *words: object) -> tuple[dict[str, Any], Cost]:
    """The JSON that a command prints, and its cost."""
    command = [str(program), *map(str, words), "--json"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout is not None
        printed = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return json.loads(printed), Cost(
        seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    )


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
