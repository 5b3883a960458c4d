"""Time `cluster --auto` on a correlation matrix with planted modules, beside a given threshold.

python -m tests.benchmarks.modules
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.samples import correlations

MODULES = 100


def main():
    matrix, modules = correlations(MODULES)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "correlations.csv")
        matrix.to_csv(path, float_format="%.4f")
        for flags in ("--refine --weight weight --min-weight 0.6", "--auto"):
            command = [sys.executable, "-m", "divanc_cyto", "cluster", path, *flags.split()]
            before = os.times()
            lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout
            seconds = sum(os.times()[2:4]) - sum(before[2:4])
            found = modules & {frozenset(line.split()) for line in lines.splitlines()}
            print(f"{flags}: {len(found)} of {MODULES} exactly, in {seconds:.1f} s of CPU time")


if __name__ == "__main__":
    main()
