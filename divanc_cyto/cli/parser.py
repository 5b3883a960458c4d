"""The commands and their arguments. The options come from `divanc_cyto.options`."""

import argparse
import inspect
from collections.abc import Callable
from typing import Any

from divanc_cyto import options
from divanc_cyto.autostart.options import InstallOptions
from divanc_cyto.cli import commands
from divanc_cyto.cli.evaluate import evaluate as run_evaluate
from divanc_cyto.options import Option, checks, declared
from divanc_cyto.version import __version__

_MOST_NEEDED = ("auto", "genes", "data", "terms", "output")
# In the order of --help. A command has a heading if it takes all of its options.
_HEADINGS = (
    options.ClusterOptions,
    options.NamingOptions,
    options.MeasureOptions,
    options.HubOption,
    options.LookOptions,
    options.StoredOptions,
    options.PullOptions,
    options.ReadOptions,
    options.FigureOptions,
    options.SceneOptions,
    options.WriteOptions,
    options.DisplayOptions,
)
_STRING = "or STRING's network, such as string:human or string-physical:10090"


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="divanc-cyto",
        description="Find protein complexes with DIVANC and see them in Cytoscape.",
        epilog="New here? Run: divanc-cyto demo",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    _add_verbose(parser)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(run: Callable[..., None], usage: str, *groups: type) -> argparse.ArgumentParser:
        about = inspect.getdoc(run)
        own = subparsers.add_parser(
            run.__name__,
            prog=f"divanc-cyto {run.__name__}",
            usage=" ".join(["%(prog)s", *usage.split(), "[options]"]),
            help=about,
            description=about,
            allow_abbrev=False,  # or a new option could break an abbreviation in someone's script
            argument_default=argparse.SUPPRESS,
        )
        own.set_defaults(run=run, inputs=("file", "genes", "data", "ids", "terms", "reference"))
        _add_verbose(own)
        _add_options(own, groups)
        return own

    annotate = command(commands.annotate, "[FILE]", options.AnnotateOptions)
    annotate.add_argument(
        "file", nargs="?", metavar="FILE", help=f"first load a network file, a session, {_STRING}"
    )
    _add_network(annotate, "which network, in Cytoscape or in FILE (default: the current one)")

    taken = options.ClusterOptions, options.ReadOptions, options.OutputOption, options.WriteOptions
    cluster = command(commands.cluster, "FILE", *taken)
    cluster.add_argument(
        "file", metavar="FILE", help=f"a network file, - for standard input, {_STRING}"
    )
    _add_network(cluster, "which network or sheet, if FILE holds several")

    show = command(commands.show, "[CLUSTER ...]", options.ShowOptions)
    show.add_argument("clusters", nargs="*", type=int, default=[], metavar="CLUSTER", help="an id")
    show.add_argument("--node", metavar="NAME", help="open the clusters that hold this node")
    _add_network(show)

    _add_network(command(commands.clear, "", options.StoredOptions))

    restore = command(commands.restore, "", options.UrlOption)
    restore.add_argument(
        "--positions", type=int, metavar="N", help="which saved positions (default: the last)"
    )
    _add_network(restore)

    evaluate = command(
        run_evaluate, "CLUSTERS REFERENCE", options.EvaluateOptions, options.ReferenceColumns
    )
    evaluate.add_argument("clusters", metavar="CLUSTERS", help="a file of clusters, from any tool")
    evaluate.add_argument("reference", metavar="REFERENCE", help="a file of known complexes")
    evaluate.add_argument(
        "--network",
        metavar="FILE",
        help="cut the reference to this network, and describe what is left",
    )
    evaluate.add_argument("--json", dest="as_json", action="store_true", help="print JSON")
    evaluate.set_defaults(inputs=("clusters", "reference", "network"))

    command(commands.serve, "", options.LabelOption, options.ServeOptions)
    command(commands.install, "", InstallOptions)
    command(commands.uninstall, "")
    command(commands.demo, "", options.UrlOption)
    return parser


def _add_verbose(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--verbose", action="store_true", default=argparse.SUPPRESS, help="show tracebacks"
    )


def _add_network(
    parser: argparse.ArgumentParser, about: str = "which network (default: the current one)"
) -> None:
    parser.add_argument("--network", metavar="NAME-or-SUID", help=about)


def _add_options(parser: argparse.ArgumentParser, groups: tuple[type, ...]) -> None:
    """Each option goes under the heading of the smallest group that has it, or else on top."""
    taken = {key: option for group in groups for key, option in declared(group).items()}
    headings = [group for group in _HEADINGS if declared(group).keys() <= taken.keys()]
    top = parser.add_argument_group("Most often needed")
    sections = {
        one: parser.add_argument_group(one.__doc__) for one in dict.fromkeys([*headings, *groups])
    }
    for keyword in dict.fromkeys([*filter(taken.get, _MOST_NEEDED), *taken]):
        home = min(
            (one for one in sections if keyword in declared(one)),
            key=lambda one: len(declared(one)),
        )
        flags, settings = _argument(keyword, taken[keyword])
        section = top if keyword in _MOST_NEEDED else sections[home]
        section.add_argument(*flags, dest=keyword, **settings)


def _argument(keyword: str, option: Option) -> tuple[list[str], dict[str, Any]]:
    spelled = keyword.replace("_", "-")
    if option.default is True:
        return [f"--no-{spelled}"], {"action": "store_false", "help": f"do not {option.help}"}
    flags = list(option.flags or [f"--{spelled}"])
    if option.with_auto:
        return flags, {"action": argparse.BooleanOptionalAction, "help": option.help}
    if option.default is False:
        return flags, {"action": "store_true", "help": option.help}

    def check(text: str) -> str:
        try:
            option.check(text)
        except ValueError as wanted:
            raise argparse.ArgumentTypeError(f"must be {wanted}, not {text!r}") from None
        return text

    return flags, {
        "action": "append" if option.check in checks.REPEATABLE else "store",
        "type": check,
        "metavar": option.metavar,
        "help": option.help + (f" (default: {option.default})" if option.default else ""),
    }
