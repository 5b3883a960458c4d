"""Time whole commands. This needs Linux or macOS.

It imports nothing large, because a child's peak of memory starts at its parent's.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
DATA = ROOT.parent / "shared/data"
SIZES = (2_000, 20_000)  # the nodes of the generated studies
CONDITIONS = [f"c{number}" for number in range(40)]
FORTY = "--data forty.tsv " + " ".join(f"--measurement logFC.{one}" for one in CONDITIONS)


class Cost(NamedTuple):
    seconds: float  # of CPU time
    megabytes: float


def parser_for(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--folder", type=Path, help="keep the generated inputs here")
    parser.add_argument("--only", default="", help="a pattern for the rows to time")
    return parser


@contextmanager
def studies(folder):
    """The folder of generated inputs. Its cache has the terms, so nothing is downloaded."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = (folder or Path(temporary, "studies")).resolve()
        if not folder.exists():
            subprocess.run([sys.executable, "-m", "tests.benchmarks.studies", folder], check=True)
        os.environ["DIVANC_CYTO_CACHE"] = str(folder / "cache")
        yield folder


def cost_of(arguments, folder, code=ROOT, **variables):
    """Run `divanc-cyto` in a folder, with the package that lies in `code`."""
    environment = os.environ | {"PYTHONPATH": str(code)} | variables
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    command = [sys.executable, "-m", "divanc_cyto", *map(str, arguments)]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, env=environment, text=True, **streams) as process:
        said = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(said)
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)
