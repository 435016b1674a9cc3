"""Times `looks` on the example library, and PyTorch on the same model.

`--torch` names a Python that has torch and transformers. Both run on one thread, on four views at
a time. cadsift's time includes drawing the views and loading the model.
"""

import os
import subprocess
import tempfile
from pathlib import Path

from common import ROOT, answer, measure, parser, print_row

VIEWS = 4

PEER = f"""
import time, torch, transformers
torch.set_num_threads(1)
model = transformers.SiglipModel.from_pretrained("google/siglip-base-patch16-224").eval()
views = torch.rand({VIEWS}, 3, 224, 224)
with torch.no_grad():
    model.vision_model(views)
    start = time.process_time()
    for _ in range(10):
        model.vision_model(views)
print((time.process_time() - start) / 10 / {VIEWS})
"""


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--torch", type=Path, metavar="PYTHON")
    given = arguments.parse_args()
    os.environ.update(RAYON_NUM_THREADS="1", CANDLE_NUM_THREADS="1")
    library = ROOT / "examples/library/step"
    # Any download happens here.
    answer(given.cadsift, "show", library / "hinge.step", "--looks")
    with tempfile.TemporaryDirectory() as index:
        answer(given.cadsift, "index", library, "--index", index)
        done, cost = measure(given.cadsift, "index", library, "--index", index, "--looks")
        each = cost.cpu_seconds / done["analysers"][0]["analysed"] / VIEWS
        print_row("cadsift, a view", f"{each:.2f} s", f"{cost.memory_mb:.0f} MB")
        _, cost = measure(given.cadsift, "search", "gears", "--index", index)
        print_row("a search by words", f"{cost.cpu_seconds:.2f} s", f"{cost.memory_mb:.0f} MB")
    if given.torch:
        peer = subprocess.run([given.torch, "-c", PEER], capture_output=True, check=True)
        print_row("PyTorch, a view", f"{float(peer.stdout):.2f} s", "")


if __name__ == "__main__":
    main()
