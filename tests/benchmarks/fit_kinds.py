"""Fits the weights by which `similar` knows a kind of machine, and tries them on held-out owners.

The program gives its cues for every pair of assemblies in a table. A logistic regression learns
from the pairs of different owners. Each owner's queries are then ranked with weights that were
fitted without a sixth of the owners, that one among them.
"""

import csv
import re
import tempfile
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from common import answer, parser

Numbers = NDArray[np.float64]

TABLES = ("kinds", "mechanisms")
FOLDS = 6

# Of each query's weight, strangers get this much for each part that its kin get.
STRANGERS = 3.0
# Holds the weights back, so that cues which say the same share their weight. The two weights of
# the second fit, for looks, need little of that.
PENALTY, LOOKS_PENALTY = 0.04, 0.001
STEPS, STEP_SIZE = 1000, 1.0

# As in plugins/similar/src/kind/ranking.rs.
VERSION, LEAST_SCORE = 0.5, 0.1

# Looks make the odds so sure that the list would end among the kin. So they are raised until it
# holds this share of a mixed library.
KEPT_WITH_LOOKS = 0.25


@dataclass(frozen=True)
class Query:
    """One assembly, and the cues of every other owner's in its table."""

    table: str
    kind: str
    owner: str
    owners: list[str]
    is_kin: NDArray[np.bool_]
    # A row for each: the score as a version, what is shared, and what is apart, negated.
    cues: Numbers
    looks: Numbers


def flattened(cues: dict[str, Any]) -> dict[str, float]:
    apart = {name: -value for name, value in cues["apart"].items()}
    return {"parts": cues["parts"], **cues["shared"], **apart}


def ask(program: Path, sets: Path, index: Path, table: str) -> tuple[list[Query], list[str]]:
    """The queries of a table, whose files are in the index, and the names of the cues."""
    known, queries, names = labels(sets, table), [], []
    for path, (kind, owner) in known.items():
        found = answer(program, "similar", path, "--index", index, "--min-score", 0, "--limit", 0)
        others = [r for r in found["results"] if known.get(r["path"], ("", owner))[1] != owner]
        cues = [result["evidence"]["similar"]["cues"] for result in others]
        kinds, owners = zip(*(known[result["path"]] for result in others), strict=True)
        names = list(flattened(cues[0]))
        rows = np.array([list(flattened(each).values()) for each in cues])
        looks = np.array([each["looks"] or 0.0 for each in cues])
        queries.append(
            Query(table, kind, owner, list(owners), np.array(kinds) == kind, rows, looks)
        )
    return queries, names


def labels(sets: Path, table: str) -> dict[str, tuple[str, str]]:
    """Each file's kind and owner, by its path."""
    with (sets / f"{table}.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    folder = (sets / "files").resolve()
    return {str(folder / r["file"]): (r["kind"], re.split("[/+]", r["file"])[1]) for r in rows}


def fold_of(owner: str) -> int:
    return zlib.crc32(owner.encode()) % FOLDS


def regress(
    queries: list[Query], cues: list[Numbers], left_out: int | None, penalty: float
) -> Numbers:
    """The starting log odds, and then a weight for each cue. No cue may count against its sense."""
    rows, truths, shares = [], [], []
    for query, own in zip(queries, cues, strict=True):
        kept = np.array([fold_of(owner) != left_out for owner in query.owners])
        kin = query.is_kin[kept]
        if fold_of(query.owner) != left_out and kin.any():
            rows.append(own[kept])
            truths.append(kin)
            # A kind with many members must not drown the others.
            share = np.where(kin, 1 / kin.sum(), STRANGERS / (~kin).sum())
            shares.append(share / np.sqrt(kin.sum() + 1))
    raw, truth, share = np.concatenate(rows), np.concatenate(truths), np.concatenate(shares)
    mean, spread = raw.mean(0), raw.std(0)
    scaled, start, weights = (raw - mean) / spread, 0.0, np.zeros(raw.shape[1])
    for _ in range(STEPS):
        error = (truth - 1 / (1 + np.exp(-start - scaled @ weights))) * share / share.sum()
        start += STEP_SIZE * error.sum()
        weights = np.maximum(0, weights + STEP_SIZE * (error @ scaled - 2 * penalty * weights))
    return np.concatenate([[start - (mean / spread) @ weights], weights / spread])


def log_odds(cues: Numbers, weights: Numbers) -> Numbers:
    odds: Numbers = weights[0] + cues @ weights[1:]
    return odds


def fit(queries: list[Query], looks: bool, left_out: int | None) -> tuple[str, list[Numbers]]:
    """The weights in words, and each query's log odds by them."""
    weights = regress(queries, [query.cues for query in queries], left_out, PENALTY)
    odds, told = [log_odds(query.cues, weights) for query in queries], str(weights.round(2))
    if looks:
        both = [np.column_stack([own, q.looks]) for own, q in zip(odds, queries, strict=True)]
        weights = regress(queries, both, left_out, LOOKS_PENALTY)
        mixed = [own for own, q in zip(both, queries, strict=True) if q.table == TABLES[0]]
        last_kept = np.quantile(log_odds(np.concatenate(mixed), weights), 1 - KEPT_WITH_LOOKS)
        weights[0] += np.log(LEAST_SCORE / (VERSION - LEAST_SCORE)) - last_kept
        odds, told = [log_odds(own, weights) for own in both], f"{told} {weights.round(2)}"
    return told, odds


def average_precision(query: Query, odds: Numbers) -> float:
    as_version = query.cues[:, 0]
    as_kind = VERSION * np.maximum(as_version, 1 / (1 + np.exp(-odds)))
    scores = np.where(as_version >= VERSION, as_version, as_kind)
    order = np.argsort(-scores)
    places = np.flatnonzero((query.is_kin & (scores >= LEAST_SCORE))[order]) + 1
    return float((np.arange(1, len(places) + 1) / places).sum() / query.is_kin.sum())


def report(title: str, queries: list[Query], odds: list[Numbers]) -> None:
    """Each kind counts the same, if two other owners have it."""
    for table in TABLES:
        by_kind = defaultdict(list)
        for query, own in zip(queries, odds, strict=True):
            if query.table == table and len(set(np.array(query.owners)[query.is_kin])) >= 2:
                by_kind[query.kind].append(average_precision(query, own))
        mean = np.mean([np.mean(each) for each in by_kind.values()])
        print(f"{title}, {table}: mean average precision {mean:.3f} over {len(by_kind)} kinds")


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("sets", type=Path, help="a folder with kinds.tsv and mechanisms.tsv")
    arguments.add_argument("--looks", action="store_true", help="also fit the weight of looks")
    arguments.add_argument("--keep", type=Path, help="keep the indexes here, for the next run")
    given = arguments.parse_args()
    queries: list[Query] = []
    with tempfile.TemporaryDirectory() as scratch:
        for table in TABLES:
            index, flag = (
                (given.keep or Path(scratch)) / table,
                "looks" if given.looks else "no-looks",
            )
            answer(
                given.cadsift, "index", *labels(given.sets, table), "--index", index, f"--{flag}"
            )
            more, names = ask(given.cadsift, given.sets, index, table)
            queries += more
    weights, odds = fit(queries, given.looks, None)
    print("start,", ", ".join(names), "\n", weights)
    report("on all owners", queries, odds)
    by_fold = [fit(queries, given.looks, fold)[1] for fold in range(FOLDS)]
    held_out = [by_fold[fold_of(query.owner)][n] for n, query in enumerate(queries)]
    report("on held-out owners", queries, held_out)


if __name__ == "__main__":
    main()
