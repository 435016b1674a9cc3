"""Spreads `cadsift extract` over a Spark cluster.

    spark-submit spark_extract.py /mnt/library --output /mnt/shards
    cadsift index /mnt/shards

Every machine needs the program, and must see these paths as the driver does.
"""

import argparse
import json
import os
import subprocess
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from pyspark import SparkContext

COUNTS = ("added", "failed", "skipped")


def run(command: list[str], given: str = "", cores: int = 1) -> Any:
    """What a command prints, as JSON. Its warnings go to this machine's log."""
    done = subprocess.run(
        [*command, "--workers", str(cores), "--json"],
        input=given.encode(),
        stdout=subprocess.PIPE,
        # The threads that share out the parts of one file, and the picture model's work.
        env=os.environ | {"RAYON_NUM_THREADS": str(cores), "CANDLE_NUM_THREADS": str(cores)},
        check=True,
    )
    return json.loads(done.stdout)


def write_shard(extract: list[str], cores: int, task: tuple[Path, list[str]]) -> dict[str, int]:
    """Spark may run this twice. A shard appears whole or not at all, so that does no harm."""
    shard, files = task
    summary = run([*extract, "--only", "-", "--output", str(shard)], json.dumps(files), cores)
    return {count: summary[count] for count in COUNTS}


def absolute(path: str) -> Path:
    return Path(path).absolute()


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("paths", nargs="+", type=absolute, help="folders and files")
    parser.add_argument("--output", required=True, type=absolute, help="a folder for the shards")
    parser.add_argument("--cadsift", default="cadsift", help="the program, if not on the PATH")
    parser.add_argument("--config", type=absolute, help="a plugins.toml")
    parser.add_argument("--looks", action="store_true", help="also record how assemblies look")
    parser.add_argument("--files-per-shard", type=int, default=500, metavar="N")
    given = parser.parse_args()
    if given.files_per_shard < 1:
        parser.error("--files-per-shard must be at least 1")
    if any(given.output.glob("*.shard")):
        parser.error(f"{given.output} holds the shards of an earlier run")

    extract = [given.cadsift, "extract", *map(str, given.paths)]
    extract += ["--config", str(given.config)] if given.config else []
    files = run([*extract, "--list"])
    extract += ["--looks"] if given.looks else []
    starts = range(0, len(files), given.files_per_shard)
    tasks = [
        (given.output / f"{number:06}.shard", files[start : start + given.files_per_shard])
        for number, start in enumerate(starts)
    ]
    with SparkContext(appName="cadsift extract") as spark:
        # Spark fills a machine with tasks, so each must keep to the cores that it is given.
        cores = int(spark.getConf().get("spark.task.cpus", "1"))
        write = partial(write_shard, extract, cores)
        counts = spark.parallelize(tasks, len(tasks)).map(write).collect()
    total = sum(map(Counter, counts), Counter[str]())
    print(f"{total['added']} read, {total['failed']} failed, {total['skipped']} skipped")


if __name__ == "__main__":
    main()
