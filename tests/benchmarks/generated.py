"""Fills an index with made-up assemblies, by way of shards."""

import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import Cost, measure

PER_SHARD = 4096


def path_of(number: int) -> str:
    return f"/generated/{number // 1000:04}/{number:07}"


def grow(program: Path, index: Path, numbers: range) -> Cost:
    """Adds these assemblies, and returns what `cadsift index` took for it."""
    generator = program.with_name("cadsift-generator")
    with tempfile.TemporaryDirectory() as shards:

        def write_shard(start: int) -> None:
            end, shard = min(start + PER_SHARD, numbers.stop), Path(shards) / f"{start:07}.shard"
            subprocess.run([generator, str(start), str(end), shard], check=True)

        with ThreadPoolExecutor(os.cpu_count()) as threads:
            list(threads.map(write_shard, numbers[::PER_SHARD]))
        return measure(program, "index", shards, "--index", index)[1]
