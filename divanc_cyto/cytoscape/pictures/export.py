"""Save a picture of each view of a result."""

import math
import re
from pathlib import Path

from divanc_cyto.advice import command, option
from divanc_cyto.annotating import subnetworks
from divanc_cyto.cytoscape.pictures.extent import extent_of
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.views import CAMERA, SIZE, View, view_of
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.disk import write_whole
from divanc_cyto.feedback import counted, note, progress, warn
from divanc_cyto.stored.schema import OVERVIEW

_PDF_PAGE = re.compile(rb"(/ProcSet \[[^]]*])([^\n]*?)/MediaBox\[0 0 (\d+) (\d+)]")


def pictures_in(folder: Path, image_format: str) -> list[Path]:
    """The existing files that have the names of our pictures."""
    stems = ("network", OVERVIEW, "cluster-[0-9]*")
    return sorted(path for stem in stems for path in folder.glob(f"{stem}.{image_format}"))


def save_pictures(store: LiveStore, folder: Path, image_format: str) -> None:
    shown = {store.network: "network", **subnetworks.find(store)}
    views = {
        folder / f"{shows.replace(' ', '-')}.{image_format}": view
        for network, shows in shown.items()
        if (view := view_of(store.cytoscape, network))
    }
    doubtful: list[str] = []
    with progress("Saving pictures") as advance:
        for done, (path, view) in enumerate(views.items(), start=1):
            picture, is_certain = _picture(view, image_format)
            write_whole(path, picture)
            doubtful += [] if is_certain else [path.name]
            advance(done / len(views))
    note(f"Saved {counted(len(views), 'picture')} and the colour key in {folder}")
    if doubtful:
        warn(
            f"Cytoscape was not seen to finish drawing {', '.join(doubtful)}. If that shows an old "
            f"look, close any dialog there and run {command('show')} with {option('images')} and "
            f"{option('overwrite', True)}."
        )
    if stale := [path.name for path in pictures_in(folder, image_format) if path not in views]:
        warn(f"{folder} also holds pictures of an earlier result: {', '.join(stale)}.")


def _picture(view: View, image_format: str) -> tuple[bytes, bool]:
    """Take a picture cropped to the drawing, then restore the user's zoom and selection.

    Cytoscape exports the top left of the view's panel, up to the view's width and height.
    Also returns whether Cytoscape was seen to finish drawing.
    """
    view.catch_up()  # until then, a view may have no size
    before, box = view.properties(), extent_of(view)
    panel_width, panel_height = (before[name] for name in SIZE)
    zoom = min(panel_width / box.width, panel_height / box.height)
    width, height = math.ceil(box.width * zoom), math.ceil(box.height * zoom)
    centre = box.left + panel_width / zoom / 2, box.top + panel_height / zoom / 2
    wanted = dict(zip(CAMERA + SIZE, (*centre, zoom, width, height), strict=True))
    locked = {name for name in wanted if view.is_bypassed(name)}

    def set_to(values: dict[str, float]) -> None:
        view.set({name: values[name] for name in wanted.keys() - locked})
        if locked:
            view.set({name: values[name] for name in locked}, bypass=True)

    try:
        set_to(wanted)
        with networks.nothing_selected(view.cytoscape, view.network):  # it would be all yellow
            picture, is_certain = view.picture(image_format, is_wide=width > height)
    finally:
        set_to(before)
    return _cut_to(picture, width, height) if image_format == "pdf" else picture, is_certain


def _cut_to(pdf: bytes, width: float, height: float) -> bytes:
    """Crop the letter page, at whose top left Cytoscape draws.

    A PDF lists byte offsets, so its length must not change. Spaces make room for the longer box.
    """
    page = _PDF_PAGE.search(pdf)
    if page is None:
        return pdf
    full_width, full_height = int(page[3]), int(page[4])
    scale = min(full_width / width, full_height / height)
    box = f"0 {int(full_height - scale * height)} {math.ceil(scale * width)} {full_height}"
    cut = page[1].replace(b" ", b"") + page[2] + f"/MediaBox[{box}]".encode()
    return pdf.replace(page[0], cut.ljust(len(page[0]))) if len(cut) <= len(page[0]) else pdf
