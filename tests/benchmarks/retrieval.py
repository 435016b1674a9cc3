"""Mean average precision of each method of `cadsift similar` on a labelled corpus."""

import tempfile
from collections import Counter
from pathlib import Path
from statistics import mean

from common import CorpusFile, answer, corpus_files, parser, print_row

METHODS = ("default", "kinematic", "layers", "bag")
# These labels name a kind of product, not versions of one design.
BROAD_STEP_FAMILIES = {"gripper", "gearbox", "pcb", "linkage", "shock-absorber"}


def average_precision(query: CorpusFile, ranked: list[CorpusFile], relatives: int) -> float:
    places = [place for place, found in enumerate(ranked, 1) if found.family == query.family]
    return sum(hits / place for hits, place in enumerate(places, 1)) / relatives


def figures_of(program: Path, library: list[CorpusFile], left_out: set[str]) -> list[str]:
    """The number of queries, then the figure of each method."""
    by_path = {str(file.path): file for file in library}
    sizes = Counter(file.family for file in library if file.family not in {"", *left_out})
    queries = [file for file in library if sizes[file.family] > 1]
    with tempfile.TemporaryDirectory() as index:
        answer(program, "index", *by_path, "--index", index)

        def precision(query: CorpusFile, method: str) -> float:
            found = answer(program, "similar", query.path, "--method", method, "--index", index)
            ranked = [by_path[result["path"]] for result in found["results"]]
            return average_precision(query, ranked, sizes[query.family] - 1)

        figures = [mean(precision(query, method) for query in queries) for method in METHODS]
    return [str(len(queries)), *(f"{figure:.3f}" for figure in figures)]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("corpus", type=Path, help="a folder with manifest.tsv and files/")
    given = arguments.parse_args()
    files = corpus_files(given.corpus)
    print_row("files", "queries", *METHODS)
    for kind, left_out in (("assembly", BROAD_STEP_FAMILIES), ("robot", set())):
        library = [file for file in files if file.kind == kind]
        print_row(kind, *figures_of(given.cadsift, library, left_out))


if __name__ == "__main__":
    main()
