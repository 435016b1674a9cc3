"""How much of the exhaustive top ten `cadsift similar` keeps, on made-up assemblies."""

import random
import tempfile
from pathlib import Path

from common import answer, parser
from generated import grow, path_of


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--assemblies", type=int, default=20_000)
    arguments.add_argument("--queries", type=int, default=50)
    given = arguments.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        index, exhaustive = Path(scratch) / "index", Path(scratch) / "exhaustive.toml"
        exhaustive.write_text("criteria.similar.settings.shortlist = 0")
        grow(given.cadsift, index, range(given.assemblies))

        def top_ten(number: int, *more: object) -> set[str]:
            words = ("similar", path_of(number), "--limit", 10, "--index", index, *more)
            return {result["path"] for result in answer(given.cadsift, *words)["results"]}

        examples = random.Random(1).sample(range(given.assemblies), given.queries)
        kept = sum(len(top_ten(n) & top_ten(n, "--config", exhaustive)) for n in examples)
    print(f"{kept} of {10 * given.queries} kept among {given.assemblies:,} assemblies")


if __name__ == "__main__":
    main()
