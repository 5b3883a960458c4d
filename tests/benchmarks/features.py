"""Time each feature on 2,000 and 20,000 nodes: as a command, from Python and in the panel.

    python -m tests.benchmarks.features [--only PATTERN] [--ways command python panel]

All figures are CPU seconds of one run. A command is timed whole. Python and the panel have their
imports behind them, and Python has read the network. The panel's time includes the list that it
then shows. Cytoscape is the stand-in, in a process whose time does not count.
"""

import logging
import re
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir, contextmanager
from typing import NamedTuple

from tests.benchmarks.commands import ROOT, SIZES, cost_of, parser_for, studies

STAND_IN = """
import sys
from tests.standin.server import StandIn
with StandIn() as standin:
    print(standin.url, flush=True)
    sys.stdin.read()
"""


class Feature(NamedTuple):
    """A job with its options. `button` does the same in the panel."""

    options: dict
    button: str | None = "run"
    job: str = "cluster"


DAYS = [f"day{number}.csv" for number in range(4)]
STUDY = {"terms": "human", "data": DAYS, "hubs": "mcc"}
FEATURES = {
    "clustering alone": Feature({}),
    "`--refine --weight`": Feature({"refine": True, "weight": "score"}),
    "`--stability 10`": Feature({"stability": 10}),
    "`--auto`": Feature({"auto": True}),
    "`--genes`, half of them": Feature({"genes": "genes.txt"}, None),
    "`--hubs mcc`": Feature({"hubs": "mcc"}),
    "`--hubs betweenness`": Feature({"hubs": "betweenness"}),
    "`--reference`": Feature({"reference": "complexes.gmt"}),
    "`--terms`": Feature({"terms": "human"}),
    "`--data`, four tables": Feature({"data": DAYS}),
    "the study: terms, data and hubs": Feature(STUDY),
    "its workbook, with the table of terms": Feature(STUDY | {"output": "x.xlsx"}, "tables"),
    "its report": Feature(STUDY | {"output": "x.html"}, "report"),
    "its PDF": Feature(STUDY | {"output": "x.pdf"}, "figure"),
    "a PNG of all four parts": Feature(
        STUDY | {"output": "x.png", "parts": "map,panels,changes,terms", "height": 240}, None
    ),
    "its session, with `--overview`": Feature(STUDY | {"output": "x.cys", "overview": True}, None),
    "its `.cx2`": Feature(STUDY | {"output": "x.cx2"}, None),
    "its `.graphml`": Feature(STUDY | {"output": "x.graphml"}, None),
    "`evaluate`": Feature({}, None, "evaluate"),
    "`annotate` the study from a file": Feature(STUDY, None, "annotate"),
    "then `show --layout`": Feature({"layout": True}, "layout", "show"),
    "then `show --color-by`": Feature({"color_by": "cluster"}, "color", "show"),
    "then `clear`": Feature({}, "clear", "clear"),
}
OF_WRITING = {"output", "parts", "height", "overview"}
INPUTS = {
    "cluster": ["edges.tsv", "--overwrite"],
    "evaluate": ["complexes.gmt", "complexes.gmt", "--network", "edges.tsv"],
    "annotate": ["edges.tsv"],
}


@contextmanager
def cytoscape():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", STAND_IN], cwd=ROOT, text=True, **pipes) as server:
        yield server.stdout.readline().strip()


def as_commands(features, url):
    def cost(options, _button, job):
        arguments = [job, *INPUTS.get(job, ())]
        for keyword, values in options.items():
            for value in values if isinstance(values, list) else [values]:
                arguments += [f"--{keyword.replace('_', '-')}", *[value] * (value is not True)]
        return cost_of(arguments + ["--url", url] * (job not in ("cluster", "evaluate")), ".")

    cost_of(["cluster", "../2000/edges.tsv", "--terms", "human"], ".")  # to compile and to parse
    return [cost(*feature) for feature in features]


def from_python(features, url):
    import divanc_cyto as dc

    def call(options, _button, job):
        if job == "cluster":
            look = {key: options[key] for key in options.keys() & OF_WRITING}
            result = dc.divanc(graph, **{key: options[key] for key in options.keys() - OF_WRITING})
            if look:
                dc.write(result, look.pop("output"), overwrite=True, **look)
        elif job == "evaluate":
            dc.evaluate("complexes.gmt", "complexes.gmt", network=graph)
        else:
            getattr(dc, job)(
                base_url=url, **options, **{"file": graph} if job == "annotate" else {}
            )

    graph = dc.read_network("edges.tsv")
    warm_up()
    return [seconds_of(call, *feature) for feature in features]


def in_the_panel(features, url):
    import divanc_cyto as dc
    from divanc_cyto.options import ServeOptions, resolve
    from divanc_cyto.server.app import App
    from tests.desktop import Desktop

    def press(button, options):
        body = {key: options[key] for key in options.keys() - OF_WRITING}
        body |= {key: choice for key, choice in choices.items() if key in body}
        assert client.post(f"/api/{button}/{network}", json=body, headers=secret).status_code == 202
        while (task := client.get("/api/task", headers=secret).json)["status"] != "complete":
            assert not task["error"], task["error"]
            time.sleep(0.2)
        if button == "run":  # the page lists anew only then
            assert client.get(f"/api/result/{network}", headers=secret).status_code == 200

    network = Desktop(url).add(dc.read_network("edges.tsv"))
    choices = {"data": "served", "reference": True}
    app = App(resolve(ServeOptions, {"base_url": url, "reference": "complexes.gmt", "data": DAYS}))
    app.config["SERVER_NAME"] = "127.0.0.1:8000"  # the client needs no socket, but names a port
    client = app.test_client()
    secret = {"X-Divanc-Secret": re.search('data-secret="(.*?)"', client.get("/").text)[1]}
    warm_up()
    press("run", STUDY)
    return [button and seconds_of(press, button, options) for options, button, _ in features]


def warm_up():
    """Load the compiled code and the libraries, and keep the notes out of the table."""
    import divanc_cyto as dc
    from divanc_cyto.data.example import example_network

    logging.disable()
    dc.write(dc.divanc(example_network()), "x.pdf")


def seconds_of(call, *arguments):
    started = time.process_time()
    call(*arguments)
    return time.process_time() - started


WAYS = {"command": as_commands, "python": from_python, "panel": in_the_panel}


def main():
    parser = parser_for(__doc__)
    parser.add_argument("--ways", nargs="+", choices=WAYS, default=[*WAYS])
    given = parser.parse_args()
    names, columns = [*filter(re.compile(given.only).search, FEATURES)], {}
    with studies(given.folder) as folder:
        for way in given.ways:
            for size in SIZES:
                with chdir(folder / str(size)), cytoscape() as url, ProcessPoolExecutor(1) as pool:
                    costs = pool.submit(WAYS[way], [*map(FEATURES.get, names)], url).result()
                if way == "command":
                    costs, megabytes = zip(*costs, strict=True)
                    columns[f"MB, {size:,}"] = [f"{one:.0f}" for one in megabytes]
                columns[f"{way}, {size:,}"] = [f"{one:.1f}" if one else "" for one in costs]
    print(f"| Feature | {' | '.join(columns)} |\n| --- |{' ---: |' * len(columns)}")
    for row in zip(names, *columns.values(), strict=True):
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
