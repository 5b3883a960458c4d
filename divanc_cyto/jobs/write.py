"""Write a result to a file."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.result import Clustering, scene_for
from divanc_cyto.options import FilePath, WriteOptions, resolve, takes
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers import names_a_session, write_scene


@takes(WriteOptions)
def write(result: Clustering, file: FilePath, **options: Unpack[WriteOptions]) -> Path:
    """Write a result as a session, a figure, a report, a table or a network.

    The extension is one of .cys; .pdf, .png, .svg; .html; .xlsx, .tsv, .csv, .txt, .gmt; .graphml
    and .cx2. A figure's legend is written beside it, as NAME.legend.txt. If that file was edited or
    belongs to another figure, it is kept, and the new legend is NAME.pdf.legend.txt or the like.

    A .cys opens as if `annotate` had been run with these options. If the network was read from a
    session, it is that session with the result added.

    The file is written whole or not at all. It replaces an existing one, a session only with
    `overwrite`, and never a file that the result was made from.

    Returns:
        The file's full path.
    """
    if not isinstance(result, Clustering):
        raise DivancError("write takes the result of divanc() or annotate(), then a path.")
    options = resolve(WriteOptions, options)
    return write_as_asked(scene_for(result, options), file, overwrite=options["overwrite"])


def write_as_asked(
    scene: Scene, file: FilePath, *, overwrite: bool, batch: Iterable[Path] = ()
) -> Path:
    """Write a scene. In a session, a network without positions is laid out, as by `annotate`."""
    if names_a_session(file) and not NetworkMetadata.of(scene.findings.graph).positions:
        scene = replace(scene, laid_out=True)
    return write_scene(scene, file, overwrite=overwrite, batch=batch)
