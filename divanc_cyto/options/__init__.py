"""Every option, declared once for Python, the command line and the server.

A group of options is a `TypedDict`, so that type checkers see the keywords; its docstring is its
heading in --help. The `Option` beside each type gives the default, the help text and the check.
"""

import os
import re
import shlex
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Annotated, Any, Literal, TypedDict

from divanc_cyto.options import checks
from divanc_cyto.options.machinery import Option as Option
from divanc_cyto.options.machinery import choice, switch
from divanc_cyto.options.machinery import declared as declared
from divanc_cyto.options.machinery import resolve as resolve
from divanc_cyto.options.machinery import takes as takes

FilePath = str | os.PathLike[str]
SetSource = FilePath | Mapping[str, Collection[Hashable]] | Iterable[Collection[Hashable]]
ColumnChoice = str | int | None  # a name, or a number from 1
Method = Literal["divanc", "epd2", "epca"]
TermSource = FilePath | int  # an organism's name or taxon id, or a file

HUB_MEASURES = {"mcc": "MCC", "degree": "degree", "betweenness": "betweenness"}  # as in a text
NONE = "none"  # as `significance` or `data_group`: no such column is to be looked for
DEFAULT_ALPHA = 0.05
DEFAULT_NAMESPACE = "divanc"
DEFAULT_URL = "http://127.0.0.1:1234/v1"
DEFAULT_WIDTH = 180  # millimetres: two columns of a journal
DEFAULT_HEIGHT = 170  # what Nature allows, which leaves room for the legend
URL_VARIABLE = "DIVANC_CYTO_URL"


class ReadOptions(TypedDict, total=False):
    """Reading a table"""

    source: Annotated[ColumnChoice, Option("first node column: name, or number from 1", "COLUMN")]
    target: Annotated[ColumnChoice, Option("second node column", "COLUMN")]


class ReferenceColumns(TypedDict, total=False):
    """Reading a table of known complexes"""

    set_column: Annotated[
        ColumnChoice, Option("the reference's column of sets: name, or number from 1", "COLUMN")
    ]
    member_column: Annotated[ColumnChoice, Option("the reference's column of members", "COLUMN")]


class EvaluateOptions(ReferenceColumns, total=False):
    """Reading a table of clusters"""

    cluster_column: Annotated[
        ColumnChoice, Option("the column of clusters: name, or number from 1", "COLUMN")
    ]
    node_column: Annotated[ColumnChoice, Option("the column of their members", "COLUMN")]


class NamingOptions(ReferenceColumns, total=False):
    """Naming clusters"""

    terms: Annotated[
        TermSource | list[TermSource] | None,
        Option(
            "name clusters by function: an organism such as human, whose GO files are downloaded "
            "once; a GMT file; or a table of genes and terms or a GAF file, with its OBO file or "
            "'go' by repeating the option",
            "ORGANISM-or-FILE",
            checks.sources,
        ),
    ]
    background: Annotated[
        Literal["network", "genome"],
        choice("the annotated genes that a cluster is tested against", "network|genome", "network"),
    ]
    reference: Annotated[
        SetSource | None, Option("name clusters after these known complexes", "FILE")
    ]
    reference_column: Annotated[
        str | None, Option("node column that holds the reference's identifiers", "COLUMN", str)
    ]
    ids: Annotated[
        FilePath | int | None,
        Option(
            "translate between kinds of identifier: an organism such as human, whose table is "
            "downloaded from NCBI once, or a table from NCBI, BioMart, HGNC or UniProt",
            "ORGANISM-or-FILE",
            checks.source,
        ),
    ]


class LabelOption(TypedDict, total=False):
    """Labels"""

    label: Annotated[
        str | None, Option("node column to take the labels from", "COLUMN", checks.text)
    ]


class LookOptions(LabelOption, total=False):
    """Colours and labels"""

    color_by: Annotated[
        str | None,
        Option(
            "what colours the nodes (default: the condition that changed most, else the cluster)",
            "cluster|COLUMN",
            checks.text,
        ),
    ]
    color_limit: Annotated[
        float | None,
        Option("end the colour scale of a fold change at -X and X", "X", checks.positive),
    ]


class MeasureOptions(TypedDict, total=False):
    """Your experiment"""

    # Paths or DataFrames. Naming that type would import pandas for --help.
    data: Annotated[
        Any,
        Option(
            "a table of your values, with a row for each gene; repeat it for several conditions",
            "FILE",
            checks.tables,
        ),
    ]
    measurement: Annotated[
        str | list[str] | None,
        Option(
            "sum up a numeric column, of the nodes or of --data, in each cluster; "
            "log2(COLUMN) takes its logarithm; may be repeated",
            "COLUMN",
            checks.texts,
        ),
    ]
    significance: Annotated[
        str | list[str] | None,
        Option(
            "the adjusted p-values of each --measurement in turn, if the column found is wrong",
            "COLUMN|none",
            checks.texts,
        ),
    ]
    alpha: Annotated[
        float | None,  # None leaves a stored result its own
        Option(
            f"the largest adjusted p-value that is significant (default: {DEFAULT_ALPHA})",
            "X",
            checks.level,
        ),
    ]
    data_key: Annotated[
        str | None,
        Option("--data's column of genes, if the one found is wrong", "COLUMN", checks.text),
    ]
    data_group: Annotated[
        str | None, Option("its column of cell types, contrasts or times", "COLUMN", checks.text)
    ]


class HubOption(TypedDict, total=False):
    """Hub genes"""

    hubs: Annotated[
        str | None,
        choice(
            "rank the nodes, and mark and list the ten best; mcc is cytoHubba's default",
            "|".join(HUB_MEASURES),
        ),
    ]


class DescribeOptions(NamingOptions, MeasureOptions, LookOptions, HubOption, total=False):
    """What to add to clusters that have been found."""


class ClusterOptions(DescribeOptions, total=False):
    """Clustering"""

    auto: Annotated[
        bool,
        switch(
            "take what the network evidently offers: refine, lay out, weight by its confidence, "
            "name by its organism, show its fold change and rank hubs; may download the Gene "
            "Ontology and NCBI's table of genes"
        ),
    ]
    genes: Annotated[
        Any,  # as `data`, or the genes themselves
        Option(
            "cut the network to a list of genes, or to the significant ones of a table of results, "
            "which is then also the data; may be repeated",
            "FILE",
            checks.genes,
        ),
    ]
    refine: Annotated[
        bool,
        switch(
            "keep what chance does not explain, and find tight clusters inside wide ones",
            with_auto=True,
        ),
    ]
    overlap: Annotated[bool, switch("add to each cluster the nodes that touch most of it", True)]
    min_size: Annotated[
        int, Option("keep clusters whose core has N nodes or more", "N", checks.whole_number(2), 2)
    ]
    weight: Annotated[
        ColumnChoice,
        Option("edge confidence: a column's name, or its number from 1", "COLUMN", checks.column),
    ]
    min_weight: Annotated[
        float | None, Option("first drop edges whose weight is below X", "X", checks.number)
    ]
    keep: Annotated[
        str | list[str] | None,
        Option(
            "cluster only the edges that pass, such as 'BFDR<=0.01'; may be repeated. "
            "'all' also takes the rows that are marked as no interactions",
            '"COLUMN OP VALUE"',
            checks.texts,
        ),
    ]
    stability: Annotated[
        int,
        Option(
            "rerun with ties broken at random, and report how well each cluster comes back",
            "RUNS",
            checks.whole_number(0, 10_000),
            default=0,
        ),
    ]
    noise: Annotated[
        float, Option("leave this share of the edges out of each rerun", "SHARE", checks.share, 0.0)
    ]
    seed: Annotated[int, Option("seed of the stability runs", "N", checks.whole_number(0), 0)]
    method: Annotated[
        Method,
        choice("DIVANC, or one of its two relatives in the paper", "divanc|epd2|epca", "divanc"),
    ]


class UrlOption(TypedDict, total=False):
    """Finding Cytoscape"""

    base_url: Annotated[
        str | None,
        Option(
            f"where CyREST listens (default: {URL_VARIABLE} if set, else {DEFAULT_URL})",
            "URL",
            str,
            flags=("--url",),
        ),
    ]


class NameOption(TypedDict, total=False):
    """Several results side by side"""

    name: Annotated[
        str,
        Option(
            "namespace of the result's columns", "NAMESPACE", checks.namespace, DEFAULT_NAMESPACE
        ),
    ]


class OutputOption(TypedDict, total=False):
    """Files"""

    output: Annotated[
        FilePath | list[FilePath] | None,
        Option(
            "write .cys, .pdf, .png, .svg, .html, .xlsx, .tsv, .csv, .txt, .gmt, .graphml or .cx2; "
            "repeatable",
            "OUT",
            checks.paths,
            flags=("-o", "--output"),
        ),
    ]


class FigureOptions(TypedDict, total=False):
    """A figure for print: .pdf, .png or .svg"""

    width: Annotated[
        float,
        Option("its width; 85 suits one column", "MM", checks.between(70, 400), DEFAULT_WIDTH),
    ]
    height: Annotated[
        float, Option("its greatest height", "MM", checks.between(60, 600), DEFAULT_HEIGHT)
    ]
    parts: Annotated[
        str | Iterable[str] | None,
        Option(
            "what it shows (default: the map, panels, and changes if there are several conditions)",
            ",".join(checks.FIGURE_PARTS),
            checks.figure_parts,
        ),
    ]
    panels: Annotated[
        str | int | Iterable[int] | None,
        Option("ids of the clusters that it shows large", "1,4,7|none", checks.ids_or_none),
    ]


class PlotOptions(FigureOptions, LookOptions, total=False):
    """How a figure looks."""


class SceneOptions(NameOption, PlotOptions, total=False):
    """Showing"""

    layout: Annotated[bool, switch("lay the network out by cluster", with_auto=True)]
    captions: Annotated[bool, switch("name and outline the best clusters of a layout", True)]
    overview: Annotated[bool, switch("add a network with a node per cluster")]
    overwrite: Annotated[bool, switch("replace an existing session file or pictures")]


class DisplayOptions(SceneOptions, OutputOption, total=False):
    """Saving from Cytoscape"""

    session: Annotated[FilePath | None, Option("save the session", "FILE", checks.path)]
    images: Annotated[
        FilePath | None, Option("save a picture of each view, and a colour key", "DIR", checks.path)
    ]
    image_format: Annotated[
        Literal["png", "svg", "pdf"], choice("format of the pictures", "png|svg|pdf", "png")
    ]


class WriteOptions(SceneOptions, total=False):
    """What to add to a session"""

    subnetworks: Annotated[
        int | Literal["all"] | None,
        Option(
            "open the best N clusters as subnetworks (default: the best ten that differ)",
            "N|all",
            checks.count_or_all,
        ),
    ]
    style: Annotated[bool, switch("colour the network by cluster", True)]


class PushOptions(WriteOptions, DisplayOptions, total=False):
    """What to add in Cytoscape, and what to save from there."""


class PullOptions(UrlOption, total=False):
    """What to cluster"""

    selected: Annotated[bool, switch("take only the selected nodes and the edges among them")]


class AnnotateOptions(ClusterOptions, PullOptions, PushOptions, ReadOptions, total=False):
    """Opening a session"""

    discard_open: Annotated[bool, switch("let a .cys FILE replace all that is open in Cytoscape")]


class ServeOptions(UrlOption, NamingOptions, MeasureOptions, LabelOption, total=False):
    """The server"""

    port: Annotated[
        int, Option("port on 127.0.0.1 to listen on", "N", checks.whole_number(0, 65535), 8642)
    ]
    browser: Annotated[bool, switch("open the panel in Cytoscape or a browser", True)]
    export_dir: Annotated[
        FilePath,
        Option("folder for the reports and sessions that the panel saves", "DIR", checks.path, "."),
    ]
    allow_origin: Annotated[
        list[str] | None,
        Option("let this site use /service too; may be repeated", "URL", checks.texts),
    ]


class StoredOptions(UrlOption, NameOption, total=False):
    """Finding Cytoscape and the result"""


class ShowOptions(UrlOption, DescribeOptions, DisplayOptions, total=False):
    """Where a stored result is, and what to do with it."""


def as_flag(keyword: str, value: object = None) -> str:
    """An option as the command line spells it."""
    known = declared(AnnotateOptions).get(keyword)
    if known and known.flags:
        flag = known.flags[0]
    else:
        flag = f"--{'no-' * (value is False)}{keyword.replace('_', '-')}"
    if value is None or isinstance(value, bool):
        return flag
    return f"{flag}{'=' if str(value).startswith('-') else ' '}{_for_a_shell(str(value))}"


def as_flags(options: Mapping[str, Any]) -> str:
    """Options as the command line spells them. A list repeats its flag."""
    return " ".join(
        as_flag(keyword, one)
        for keyword, value in options.items()
        for one in (value if isinstance(value, list) else [value])
    )


def departures(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that differ from their defaults, with `...` for a table that is no file."""
    known = declared(AnnotateOptions)
    plain = {keyword: _plain(value) for keyword, value in options.items()}
    return {k: value for k, value in plain.items() if value not in (known[k].default, [])}


def _plain(value: object) -> object:
    if isinstance(value, list) and all(isinstance(one, str | int | os.PathLike) for one in value):
        return [*map(_plain, value)]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value if isinstance(value, str | int | float | None) else ...


def _for_a_shell(text: str) -> str:
    """Double quotes, as cmd.exe knows no others, unless other shells would act inside them."""
    if re.fullmatch(r"[\w.:/-]+", text):
        return text
    if os.name != "nt" and re.search(r'[$`"\\]|![^=]', text):
        return shlex.quote(text)
    return '"' + text.replace('"', '""') + '"'
