"""The labels of the panel's controls, and advice that names those controls."""

from collections.abc import Mapping
from dataclasses import dataclass

from divanc_cyto.advice import Wording
from divanc_cyto.options import ServeOptions, as_flag, as_flags, declared

# By option or command. The page takes its labels from here, so advice names what is on screen.
LABELS = {
    "genes": "Your genes",
    "organism": "Organism",
    "weight": "Edge confidence",
    "terms": "Name by function",
    "reference": "Name after known complexes",
    "data": "File…",
    "measurement": "Measurement",
    "significance": "P-values are in",
    "alpha": "Significant up to",
    "color_limit": "Colours end at",
    "log2": "Take log2",
    "data_key": "Genes are in",
    "data_group": "Split rows by",
    "ids": "Translate identifiers",
    "refine": "Refine",
    "selected": "Selected nodes only",
    "min_weight": "Drop edges below",
    "keep": "Keep edges where",
    "every_row": "Cluster every row",
    "min_size": "Smallest cluster",
    "background": "Test names against",
    "hubs": "Rank hubs by",
    "overlap": "Let clusters overlap",
    "stability": "Measure stability",
    "layout": "Lay out by cluster",
    "annotate": "Run",
    "overview": "Overview",
    "clear": "Clear",
    "output": "Export tables",
    "session": "Export session",
}


@dataclass(frozen=True)
class Controls(Wording):
    """Advice that names the control in `labels` for an option or command, else its flag."""

    labels: Mapping[str, str]

    def option(self, keyword: str, value: object) -> str:
        if keyword not in self.labels:
            return f"{as_flag(keyword, value)} (on the command line)"
        setting = "" if value is None or isinstance(value, bool) else f" ({value})"
        return f"“{self.labels[keyword]}”{setting}"

    def options(self, options: Mapping[str, object]) -> str:
        return as_flags({k: "FILE" if value is ... else value for k, value in options.items()})

    def command(self, name: str) -> str:
        return f"“{self.labels[name]}”" if name in self.labels else f"`divanc-cyto {name}`"


class _PanelControls(Controls):
    def option(self, keyword: str, value: object) -> str:
        """Name an option's control or, for files and how to read them, the flag of `serve`."""
        if keyword == "measurement" and str(value).startswith("log2("):
            return super().option("log2", None)
        if (keyword, value) == ("keep", "all"):
            return super().option("every_row", None)
        if keyword == "output":  # the panel chooses the file's name
            return super().option(keyword, None)
        if keyword == "ids" and value is None:
            return f"{super().option(keyword, None)} (for a file, `divanc-cyto serve --ids`)"
        wants_a_file = keyword in ("terms", "reference") and value is None
        if wants_a_file or (keyword in declared(ServeOptions) and keyword not in self.labels):
            return f"`divanc-cyto serve {as_flag(keyword, value)}`"
        return super().option(keyword, value)


PANEL = _PanelControls(LABELS | {"noise": LABELS["stability"]})
