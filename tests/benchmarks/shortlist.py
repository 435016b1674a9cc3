"""How much of the exhaustive top ten `cadsift similar` keeps, on made-up assemblies."""

import random
import tempfile
from pathlib import Path

from common import answer, parser
from generated import grow, path_of


def kept(program: Path, index: Path, examples: list[int]) -> int:
    """Of ten for each example."""
    with tempfile.TemporaryDirectory() as scratch:
        config = Path(scratch) / "plugins.toml"

        def top_tens(settings: str) -> set[tuple[int, str]]:
            config.write_text(settings)
            flags = ("--limit", 10, "--index", index, "--config", config)
            return {
                (number, result["path"])
                for number in examples
                for result in answer(program, "similar", path_of(number), *flags)["results"]
            }

        return len(top_tens("") & top_tens("criteria.similar.settings.shortlist = 0"))


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--assemblies", type=int, default=20_000)
    arguments.add_argument("--queries", type=int, default=50)
    given = arguments.parse_args()
    examples = random.Random(1).sample(range(given.assemblies), given.queries)
    with tempfile.TemporaryDirectory() as index:
        grow(given.cadsift, Path(index), range(given.assemblies))
        count = kept(given.cadsift, Path(index), examples)
    print(f"{count} of {10 * given.queries} kept among {given.assemblies:,} assemblies")


if __name__ == "__main__":
    main()
