"""Time the everyday commands and the largest exports, beside another version of the package.

    git worktree add ../release acdbd33
    python -m tests.benchmarks.everyday ../release [--rounds N] [--only PATTERN]

The two take turns, after a run of each that compiles, parses the terms and lists the fonts.
"""

import re
from pathlib import Path
from statistics import median

from tests.benchmarks.commands import DATA, FORTY, ROOT, SIZES, Cost, cost_of, parser_for, studies

AUTO = [
    *(DATA / "userfiles/string_cystic_fibrosis.tsv", "--auto"),
    *("--data", DATA / "measurements/tcga_ovarian_edger.tsv.gz"),
]
EXPORTS = ["-o", "x.pdf", "-o", "x.cys", "-o", "x.xlsx"]
# The arguments of `cluster`, and the cache of terms.
ROWS = {
    "`--auto --data`": (AUTO, "cache"),
    "with a PDF, a session and a workbook": (AUTO + EXPORTS, "cache"),
    "with GO files of the real size": (AUTO, "real-size cache"),
    "a large workbook": (f"edges.tsv {FORTY} -o x.xlsx".split(), "cache"),
    "a large session": (f"edges.tsv {FORTY} -o x.cys".split(), "cache"),
}


def main():
    parser = parser_for(__doc__)
    parser.add_argument("baseline", type=Path, help="a checkout of the other version")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    versions = given.baseline.resolve(), ROOT
    with studies(given.folder) as folder:

        def cost(arguments, cache, code):
            command, place = ["cluster", *arguments, "--overwrite"], folder / str(max(SIZES))
            return cost_of(command, place, code, DIVANC_CYTO_CACHE=str(folder / cache))

        for code in versions:
            cost(AUTO + EXPORTS, "real-size cache", code)
        cost(AUTO, "cache", ROOT)
        print("| `cluster` | Baseline, s | Seconds | Ratio | Baseline, MB | MB | Ratio |")
        print("| --- |" + " ---: |" * 6)
        for name in filter(re.compile(given.only).search, ROWS):
            turns = [[cost(*ROWS[name], code) for code in versions] for _ in range(given.rounds)]
            old, new = (
                Cost(*map(median, zip(*own, strict=True))) for own in zip(*turns, strict=True)
            )
            print(
                f"| {name} | {old.seconds:.1f} | {new.seconds:.1f} "
                f"| {new.seconds / old.seconds:.2f} | {old.megabytes:.0f} | {new.megabytes:.0f} "
                f"| {new.megabytes / old.megabytes:.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
