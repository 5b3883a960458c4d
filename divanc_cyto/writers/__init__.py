"""Write a result to a file, in the format that the file's extension names."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.disk import check_destination, write_whole
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note, progress
from divanc_cyto.options import FilePath
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.side_files import write_side_file

_LEGEND = ".legend.txt"

# The module and function of each format. A module is imported only when its format is asked for.
_FORMATS = {
    ".cys": ("session", "session"),
    ".tsv": ("text", "node_tsv"),
    ".csv": ("text", "node_csv"),
    ".txt": ("text", "cluster_lines"),
    ".gmt": ("text", "gene_sets"),
    ".xlsx": ("workbook", "workbook"),
    ".graphml": ("graphml", "graphml"),
    ".cx2": ("cx2", "cx2"),
    ".pdf": ("figure", "pdf"),
    ".png": ("figure", "png"),
    ".svg": ("figure", "svg"),
    ".html": ("report", "report"),
}


def write_scene(
    scene: Scene, file: FilePath, *, overwrite: bool = False, batch: Iterable[Path] = ()
) -> Path:
    """Write one file. `batch` has all the files of this run, whose figures can share a legend."""
    inputs = [NetworkMetadata.of(scene.findings.graph).path, *scene.findings.sources]
    [path] = check_outputs([file], inputs, overwrite=overwrite)
    module, function = _FORMATS[Path(file).suffix.lower()]
    with progress(f"Writing {path.name}"):
        made = getattr(import_module(f"{__name__}.{module}"), function)(scene)
        content, legend = made if _is_figure(Path(file)) else (made, None)
        write_whole(path, content.encode() if isinstance(content, str) else content)
    if legend is None:
        note(f"Wrote {path}")
        return path
    usual, spare = path.with_suffix(_LEGEND), path.with_name(path.name + _LEGEND)
    figures = [one for one in batch if _is_figure(one) and one.with_suffix(_LEGEND) == usual]
    note(f"Wrote {path} and {write_side_file(usual, spare, legend, [path, *figures])}")
    return path


def names_a_session(file: FilePath) -> bool:
    return Path(file).suffix.lower() == ".cys"


def check_outputs(
    files: FilePath | list[FilePath] | None, inputs: Iterable[object], *, overwrite: bool = False
) -> list[Path]:
    """Check that each file can be written and is none of the `inputs`. Return the full paths.

    Only a session needs `overwrite`: it may hold work that cannot be made again.
    """
    inputs = list(inputs)
    paths = []
    for file in files if isinstance(files, list) else [files] if files else []:
        if Path(file).suffix.lower() not in _FORMATS:
            raise DivancError(
                f"Cannot tell what to write to {file}. End its name with one of "
                f"{', '.join(_FORMATS)}."
            )
        may_replace = overwrite or not names_a_session(file)
        paths.append(check_destination(file, inputs, overwrite=may_replace))
    return paths


def _is_figure(path: Path) -> bool:
    return _FORMATS.get(path.suffix.lower(), ("",))[0] == "figure"
