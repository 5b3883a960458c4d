"""What `push` and `show` can save: files, pictures and the session."""

from dataclasses import dataclass, replace
from pathlib import Path

from divanc_cyto.cytoscape.pictures.export import pictures_in, save_pictures
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import sessions
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.sessions import Destination
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.disk import check_destination, check_folder
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note, progress
from divanc_cyto.options import DisplayOptions, checks
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers import check_outputs, names_a_session, write_scene
from divanc_cyto.writers.key import color_key
from divanc_cyto.writers.side_files import write_side_file


@dataclass(frozen=True)
class Exports:
    files: list[Path]
    pictures: Path | None
    image_format: str
    sessions: list[Destination]

    def save(self, scene: Scene, network: Pulled) -> None:
        on_its_own = replace(scene, target_network=None)
        for file in self.files:
            write_scene(on_its_own, file, batch=self.files)
        for session in self.sessions:  # before the pictures, which fail more often
            save_session(network.cytoscape, session)
        if self.pictures:
            key, spare = self.pictures / "key.svg", self.pictures / f"key-{self.image_format}.svg"
            network_picture = self.pictures / f"network.{self.image_format}"
            write_side_file(key, spare, color_key(scene), [network_picture])
            store = LiveStore(network.cytoscape, network.suid, scene.namespace)
            save_pictures(store, self.pictures, self.image_format)


def save_session(cytoscape: Cytoscape, session: Destination) -> None:
    with progress("Saving the session"):
        sessions.save(cytoscape, session.path)
    where = "" if session.is_ours else ", on Cytoscape's computer"
    note(f"Saved the session as {session.path}{where}", important=True)


def plan_exports(cytoscape: Cytoscape, options: DisplayOptions, inputs: list[object]) -> Exports:
    """Check every destination before the work starts."""
    # From a running Cytoscape, a .cys is its whole session, whichever option names it.
    outputs = checks.paths(options["output"]) if options["output"] else []
    files = [file for file in outputs if not names_a_session(Path(file))]
    saved = [
        sessions.destination(cytoscape, file, inputs, overwrite=options["overwrite"])
        for file in (options["session"], *outputs)
        if file and file not in files
    ]
    image_format = options["image_format"]
    pictures = check_folder(options["images"]) if options["images"] else None
    if pictures and cytoscape.bridged and image_format != "svg":
        raise DivancError("Jupyter-Bridge carries only text. Ask for image_format='svg'.")
    if pictures and pictures.exists():
        for earlier in pictures_in(pictures, image_format):
            check_destination(earlier, inputs, overwrite=options["overwrite"])
    return Exports(check_outputs(files, inputs), pictures, image_format, saved)
