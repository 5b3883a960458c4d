"""The panel's page and the actions behind its buttons."""

from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from flask import Flask, request
from werkzeug.exceptions import BadRequest, Conflict, NotFound
from werkzeug.utils import secure_filename

import divanc_cyto as dc
from divanc_cyto import feedback
from divanc_cyto.advice import option, worded_by
from divanc_cyto.analysis.run_messages import refining_would_help, warn_of_a_giant
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.rest import networks, sessions
from divanc_cyto.cytoscape.rest.connection import NotRunningError, connect
from divanc_cyto.cytoscape.rest.networks import NoNetworkError
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.organisms import ORGANISMS
from divanc_cyto.disk import check_folder, unused_path
from divanc_cyto.feedback import counted
from divanc_cyto.jobs.annotate import annotate_with_scene
from divanc_cyto.jobs.exports import save_session
from divanc_cyto.jobs.rerun import add_to_result, rerun
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.options import HUB_MEASURES, ServeOptions
from divanc_cyto.pages import listing, render
from divanc_cyto.readers.files import InputFile
from divanc_cyto.scene.scene import Scene
from divanc_cyto.server.desktop import Desktop
from divanc_cyto.server.guard import SECRET_HEADER
from divanc_cyto.server.sources import LARGEST_UPLOAD, PRESETS, TOO_LARGE, Sources
from divanc_cyto.server.tasks import Task, TaskQueue
from divanc_cyto.server.wording import LABELS, PANEL

# These go to the run as they come, so no option that names a file may ever be among them.
_RUN_OPTIONS = {
    *("weight", "min_weight", "keep", "selected"),
    *("auto", "layout", "refine", "min_size", "overlap", "stability", "noise", "hubs"),
}
_ACCEPTED = {
    *_RUN_OPTIONS,
    *("terms", "reference", "background", "ids", "cluster"),
    *("data", *PRESETS, "color_by", "color_limit"),
    *("genes", "organism", "physical"),
}
_LONG_ACTIONS = ("run", "genes", "name", "measure")  # they write a result, and can be cancelled


class Panel:
    def __init__(self, app: Flask, options: ServeOptions, sources: Sources, secret: str) -> None:
        self._base_url, self._export_dir = options["base_url"], Path(options["export_dir"])
        self._sources, self._secret = sources, secret
        self._desktop = Desktop(self._base_url)
        self._task: Task | None = None  # the last one
        self._subject: int | None = None  # its network
        self._unlisted: Scene | None = None  # what it wrote, until the page has listed it
        self.queue = TaskQueue(most_unfinished=1)
        app.get("/")(self.page)
        app.get("/api/network")(self.network)
        app.get("/api/task")(self.task)
        app.get("/api/result/<int:network>")(self.result)
        app.get("/api/tables")(sources.offered_tables)
        app.post("/api/tables")(sources.upload)
        app.get("/api/window")(self._desktop.panel_state)
        app.post("/api/window/<any(DOCK, FLOAT):state>")(self._desktop.set_panel_state)
        app.post("/api/cancel")(self.cancel)
        app.post("/api/<action>/<int:network>")(self.act)

    def page(self) -> str:
        return render(
            "panel.html",
            secret=self._secret,
            secret_header=SECRET_HEADER,
            labels=LABELS,
            organisms=ORGANISMS,
            hub_measures=HUB_MEASURES,
            names=self._sources.offered_names(),
            export_dir=self._export_dir,
            largest_upload=LARGEST_UPLOAD,
            too_large=TOO_LARGE,
        )

    @worded_by(PANEL)
    def network(self) -> dict[str, Any]:
        try:
            return {"network": asdict(dc.status(base_url=self._base_url))}
        except NotRunningError as error:
            if error.is_busy:
                return {"problem": "Cytoscape is busy. Wait until it responds.", "isBusy": True}
            return {"problem": "Cytoscape is not running. Start it, and this panel will connect."}
        except NoNetworkError:
            if self._desktop.is_empty():
                return {"isEmpty": True}
            return {"problem": "Click a network in Cytoscape's Network panel."}
        except dc.DivancError as error:
            return {"problem": str(error)}

    def task(self) -> dict[str, Any]:
        return {**vars(self._task), "network": self._subject} if self._task else {}

    @worded_by(PANEL)
    def result(self, network: int) -> dict[str, Any]:
        """List the stored result. One that was just written is not read back."""
        scene, self._unlisted = self._unlisted, None
        with feedback.listening(heard := Task()):
            if scene is None or not self._desktop.holds(network, scene):
                scene = scene_of(dc.show(network=network, base_url=self._base_url))
            giant = None
            if refining_would_help(scene.findings):
                warn_of_a_giant(scene.findings)
                giant = heard.warnings[-1]
            return listing(scene) | {
                "summary": _summary(scene),
                "hasOutlines": self._desktop.has_outlines(network),
                "warnings": heard.warnings,
                "giant": giant,  # the warning that refining answers
                "options": scene.findings.options,
                # Nodes that were added since would also make it seem a result of a selection.
                "selected": NetworkMetadata.of(scene.findings.graph).selected
                and self._desktop.selection(network) == set(scene.findings.graph),
            }

    def cancel(self) -> dict[str, Any]:
        if self._task:
            self._task.cancelled = True
        return self.task()

    @worded_by(PANEL)
    def act(self, action: str, network: int) -> tuple[dict[str, Any], int]:
        """Start a button's action. It names its network, so it acts on the one that was shown."""
        if action == "genes":
            request.max_content_length = LARGEST_UPLOAD
        body = request.get_json()
        if not isinstance(body, dict) or body.keys() - _ACCEPTED:
            raise BadRequest(f"Send an object with some of: {', '.join(sorted(_ACCEPTED))}.")
        cluster: Any = body.get("cluster")
        names, data = self._sources.for_naming(body), self._sources.for_measuring(body)
        options = {keyword: body[keyword] for keyword in body.keys() & _RUN_OPTIONS}
        options |= names | data | {"subnetworks": 0}  # a click opens any cluster
        where: dict[str, Any] = {"network": network, "base_url": self._base_url}
        auto = body.get("auto") is True
        actions: dict[str, Callable[[], Any]] = {
            "run": lambda: rerun(**where, **options),
            "genes": lambda: self._run_on_genes(body, options),
            "name": lambda: add_to_result(auto=auto, **where, **names),
            "measure": lambda: add_to_result(auto=auto, ids=names["ids"], **where, **data),
            "color": lambda: dc.show(color_by=body.get("color_by"), **where),
            "select": lambda: dc.select(cluster, **where),
            "open": lambda: dc.show(cluster, **where),
            "layout": lambda: dc.show(layout=True, **where),
            "overview": lambda: dc.show(overview=True, **where),
            "figure": lambda: self._save_file(where, ".pdf"),
            "report": lambda: self._save_file(where, ".html"),
            "tables": lambda: self._save_file(where, ".xlsx"),
            "session": lambda: self._save_session(network),
            "clear": lambda: dc.clear(**where),
        }
        if action not in actions:
            raise NotFound(f"The actions are: {', '.join(actions)}.")

        def work() -> bool:
            self._subject, self._unlisted = network, None
            written = actions[action]()
            self._unlisted = written if action in _LONG_ACTIONS else None
            if action == "select":
                self._desktop.claim_selection(network)
            elif action == "clear" or (action == "run" and not options.get("selected")):
                self._desktop.lift_our_selection(network)
            return action in _LONG_ACTIONS

        if not (task := self.queue.start(work, cancellable=action in _LONG_ACTIONS)):
            raise Conflict("Still busy with the last action. Wait for it, or cancel it.")
        self._task = task
        return self.task(), 202

    def _run_on_genes(self, body: dict[str, Any], options: dict[str, Any]) -> Scene:
        """Make a network from STRING, of the pasted genes or else the table's significant ones."""
        pasted = str(body.get("genes") or "").strip()
        if not pasted and options["data"] is None:
            raise dc.DivancError(
                f"Paste a list into {option('genes')}, or choose a table with {option('data')}."
            )
        if not body.get("organism"):
            raise dc.DivancError(f"Choose the {option('organism')} of your genes.")
        genes = InputFile("the pasted list", pasted.encode()) if pasted else options["data"]
        file = f"string{'-physical' * bool(body.get('physical'))}:{body['organism']}"
        _, scene = annotate_with_scene(file=file, genes=genes, base_url=self._base_url, **options)
        self._subject = dc.status(base_url=self._base_url).suid
        return scene

    def _save_file(self, where: dict[str, Any], extension: str) -> None:
        result = dc.show(**where)
        dc.write(result, self._new_file(scene_of(result).name, extension))

    def _save_session(self, network: int) -> None:
        with exclusive(connect(self._base_url)) as cytoscape:
            file = self._new_file(networks.find(cytoscape, network)[1], ".cys")
            save_session(cytoscape, sessions.destination(cytoscape, file, [], overwrite=False))

    def _new_file(self, name: str, extension: str) -> Path:
        try:
            check_folder(self._export_dir).mkdir(parents=True, exist_ok=True)
        except dc.DivancError:
            raise dc.DivancError(
                f"Nothing can be saved in {self._export_dir}. Make that a folder that you may "
                "write in, or give --export-dir to `divanc-cyto install` or `serve`."
            ) from None
        stem = secure_filename(f"{name[:60]}-divanc").lstrip("-")
        return unused_path(self._export_dir / f"{stem}{extension}")


def _summary(scene: Scene) -> str:
    count, shown = scene.counts, scene.findings.colored_by
    measured = f" {counted(len(shown.values), 'node')} measured in {shown.name}." if shown else ""
    named = sum(bool(cluster.match or cluster.terms) for cluster in scene.findings.clusters)
    has_names = scene.findings.options["terms"] or scene.findings.options["reference"]
    return (
        f"{counted(count['nodes'], 'node')}, {counted(count['edges'], 'edge')}: "
        f"{counted(count['clusters'], 'cluster')}{f', {named} named' if has_names else ''}."
        + measured
    )
