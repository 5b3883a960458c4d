"""Cytoscape's Service App protocol, which puts DIVANC into the Apps menu."""

import time
from functools import partial
from typing import Any

from flask import Flask, request
from werkzeug.exceptions import BadRequest, NotFound, RequestEntityTooLarge, ServiceUnavailable

from divanc_cyto.server import service_job
from divanc_cyto.server.tasks import Task, TaskQueue
from divanc_cyto.version import __version__

LARGEST_REQUEST = 128 * 2**20
MOST_UNFINISHED = 4
MOST_KEPT = 8


class Service:
    def __init__(self, app: Flask) -> None:
        self.queue = TaskQueue(MOST_UNFINISHED)
        self._kept: dict[str, Task] = {}  # oldest first
        app.get("/service")(service_job.metadata)
        app.get("/service/status")(self.health)
        app.post("/service")(self.submit)
        app.get("/service/<id>/status")(lambda id: _state(self._find(id)))
        app.get("/service/<id>")(self.task_result)
        app.delete("/service/<id>")(self.delete)

    def health(self) -> dict[str, Any]:
        unfinished = sum(not task.ended for task in [*self._kept.values()])
        return {"status": "ok", "version": __version__, "queuedTasks": unfinished}

    def submit(self) -> tuple[dict[str, str], int, dict[str, str]]:
        request.max_content_length = LARGEST_REQUEST
        try:
            body = request.get_json(force=True, silent=True)
        except RequestEntityTooLarge:
            raise RequestEntityTooLarge(
                f"The network is larger than {LARGEST_REQUEST >> 20} MiB as CX2. Use the panel, "
                "or `divanc-cyto annotate`."
            ) from None
        except RecursionError:
            body = None
        if not isinstance(body, dict) or not isinstance(body.get("parameters") or {}, dict):
            raise BadRequest("Send JSON with `parameters`, and a CX2 network as `data`.")
        parameters, data = body.get("parameters") or {}, body.get("data")
        work = partial(service_job.run, parameters, data, is_web="Origin" in request.headers)
        if not (task := self.queue.start(work, cancellable=True)):
            raise ServiceUnavailable("DIVANC is busy with other networks. Try again soon.")
        self._kept[task.id] = task
        for old in [*self._kept.values()][:-MOST_KEPT]:
            if old.ended:
                self._kept.pop(old.id, None)
        return {"id": task.id}, 202, {"Location": f"{request.host_url}service/{task.id}"}

    def task_result(self, id: str) -> dict[str, Any]:
        task = self._find(id)
        state = _state(task)
        return state | {"result": task.result if state["status"] == "complete" else []}

    def delete(self, id: str) -> tuple[str, int]:
        """Discard a task. It may be gone: on an error, Cytoscape Web would drop the result."""
        if task := self._kept.pop(id, None):
            task.cancelled = True
        return "", 204

    def _find(self, id: str) -> Task:
        if task := self._kept.get(id):
            return task
        raise NotFound("There is no such task, or it is no longer kept. Run DIVANC again.")


def _state(task: Task) -> dict[str, Any]:
    status = task.status
    # Clients poll until they see 100, also after a failure, and then fetch the result at once.
    is_over = status in ("complete", "failed")
    said = " ".join([*task.notes, *task.warnings])
    return {
        "id": task.id,
        "status": status,
        "message": (task.error or said) if is_over else task.stage,
        "progress": 100 if is_over else min(99, int(100 * task.fraction)),
        "startTime": int(1000 * task.started),
        "wallTime": int(1000 * ((task.ended or time.time()) - task.started)),
    }
