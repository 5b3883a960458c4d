"""The stand-in answers as the real Cytoscape did in the recordings.

A recording is replayed until it changes something by a request that the stand-in lacks. Reads that
it lacks are passed over. SUIDs are matched up as they appear. Order, the wording of errors and the
coordinates that Cytoscape's own layouts chose are not compared.
"""

import json
import re
from collections import Counter

import pytest
import requests

from tests.standin.routing import NOT_IMPLEMENTED, ROUTES
from tests.standin.server import StandIn

RECORDINGS = [
    "01",
    "02",
    "03",
    "04",
    "05",
    "07",
    "08",
    "09",
    "10",
    "11",
    "13",
    "14",
    "16",
    "19",
    "22",
    "23",
    "24",
    "26",
    "27",
    "28",
    "30",
    "31",
    "32",
    "35",
    "36",
    "37",
    "38",
    "40",
]
# No recording reaches these. The bridge tests check them when they run against a real Cytoscape.
NOT_RECORDED = {
    "GET styles/visualproperties",
    "GET styles/{s}/defaults",
    "DELETE networks/{n}/nodes/{n}",
    "GET networks/{n}/views/{n}/network/{s}/bypass",
    "PUT networks/{n}/views/{n}/network",
    "GET networks/{n}/views/{n}/network",
    "GET networks/{n}/views/{n}.cx",
    "GET networks/{n}/views/{n}/{s}/{n}/{s}/bypass",
    "DELETE networks/{n}/views/{n}/{s}/{n}/{s}/bypass",
    "PUT networks/{n}/views/{n}/edges",
    "GET collections/{n}/tables/default",
    "GET collections/{n}/subnetworks",
    "POST commands/annotation/add%20text",
    "POST commands/annotation/add%20shape",
    "POST commands/annotation/add%20bounded%20text",
    "POST commands/annotation/update%20text",
    "POST commands/annotation/list",
    "POST commands/annotation/group",
    "POST commands/annotation/ungroup",
    "POST commands/annotation/delete",
    "POST commands/network/clone",
    "POST commands/cybrowser/show",
    "POST commands/cybrowser/close",
    "POST commands/serviceapps/install",
    "POST commands/serviceapps/uninstall",
}
READING_COMMANDS = re.compile(r"commands/\w+/(get|list|export|fit)")
WRITING_GETS = re.compile(r"/(expand|collapse)$")
SUID_KEYS = {"SUID", "networkSUID", "network", "view", "group"}
NOT_KEPT = {"format_version", "generated_by", "target_cytoscapejs_version", "numberOfCores"}


class Replay:
    def __init__(self, standin, folder):
        self.standin, self.folder = standin, folder.as_posix()
        self.suids = {}

    def translate(self, text):
        text = re.sub(r"(?<![\w.#%])\d+(?![\w%]|\.\d)", lambda m: self.suids.get(m[0], m[0]), text)
        return text.replace("/tmp", self.folder)

    def send(self, record):
        if record.get("after_pause") or record.get("note", "").startswith("setup"):
            self.standin.catch_up()
        return requests.request(
            record["method"],
            self.standin.url + self.translate(record["path"].removeprefix("/v1")),
            params={key: self.translate(value) for key, value in (record["query"] or {}).items()},
            data=self.translate(record["request_body"] or "").encode(),
            timeout=10,
        )

    def learn(self, real, ours, is_suid=False):
        if isinstance(real, dict) and isinstance(ours, dict):
            for key in real.keys() & ours.keys():
                self.learn(real[key], ours[key], key in SUID_KEYS)
        elif isinstance(real, list) and isinstance(ours, list):
            known = {*self.suids, *self.suids.values()}
            real, ours = (
                [item for item in items if str(_suid_of(item)) not in known]
                for items in (real, ours)
            )
            for pair in zip(_by_name(real), _by_name(ours), strict=False):
                self.learn(*pair, is_suid)
        elif is_suid and isinstance(real, int) and isinstance(ours, int):
            self.suids.setdefault(str(real), str(ours))


def _suid_of(item):
    return item.get("data", item).get("SUID") if isinstance(item, dict) else item


def _by_name(items):
    return sorted(items, key=lambda item: item.get("name") or "" if isinstance(item, dict) else "")


def comparable(value):
    if isinstance(value, dict):
        return {key: comparable(item) for key, item in value.items() if key not in NOT_KEPT}
    if isinstance(value, list):
        items = [comparable(item) for item in value if "__Annotations" not in str(_name_of(item))]
        return sorted(items, key=lambda item: json.dumps(item, sort_keys=True))
    return value


def _name_of(item):
    return item.get("name") if isinstance(item, dict) else None


def essence(route, record, reply):
    """The part of a reply that the stand-in is meant to get right."""
    if route == "GET networks/{n}":
        return comparable(reply["elements"])
    if route.endswith("currentStyle"):
        return reply["title"]
    if route == "GET ":
        return reply["allAppsStarted"], reply["apiVersion"]
    if route.endswith("/rows") and "defaultnetwork" in record["path"]:
        unkept = ("__Annotations", "selected")
        return [{key: row[key] for key in row if key not in unkept} for row in reply]
    if "LOCATION" in str(record["query"]) and not record["moved"]:
        return sorted(entry["SUID"] for entry in reply)
    if route.endswith("/mappings"):
        return sorted((m["visualProperty"], m["mappingType"], m["mappingColumn"]) for m in reply)
    if route == "GET collections":
        return len(reply)
    if re.search("NETWORK_(SCALE_FACTOR|WIDTH|HEIGHT)", record["path"]):  # of the window
        return sorted(reply)
    if route.endswith("getFileInfo"):  # only sessions are really written
        return reply["data"]["filePath"].endswith(".cys") and bool(reply["data"]["modifiedTime"])
    return comparable(reply)


def replay(recording, folder):
    """Yield the route, the record, and the real and our answer, for each request compared."""
    (folder / "bad.cys").write_text("not a session")
    with StandIn() as standin:
        standin.compound_groups = "compound" in recording.name
        session, moved = Replay(standin, folder), False
        for line in recording.read_text(encoding="utf-8").splitlines():
            record = json.loads(line)
            if not record["path"].startswith("/v1") or record["status"] is None:
                continue
            reply = session.send(record)
            if reply.status_code == NOT_IMPLEMENTED:
                reads = record["method"] == "GET" and not WRITING_GETS.search(record["path"])
                if reads or record["status"] >= 400 or READING_COMMANDS.search(record["path"]):
                    continue
                return
            route = standin.log[-1]
            moved = (moved or route == "PUT networks/{n}/views/{n}/nodes") and "layout" not in route
            record["moved"] = moved
            yield route, record, *answers(session, route, record, reply)


def answers(session, route, record, reply):
    real, ours = [record["status"]], [reply.status_code]
    if real == ours and reply.ok and "json" in (record["content_type"] or "") and reply.content:
        try:
            recorded = json.loads(record["response_body"])
        except ValueError:  # a quote in a style's title is not escaped
            return real, ours
        session.learn(recorded, reply.json(), is_suid=route.endswith(("networks", "/views")))
        real.append(essence(route, record, json.loads(session.translate(json.dumps(recorded)))))
        ours.append(essence(route, record, reply.json()))
    return real, ours


@pytest.fixture(scope="module")
def replays(shared, tmp_path_factory):
    folder = shared / "cyrest/recordings"
    return {
        number: list(replay(next(folder.glob(f"{number}_*")), tmp_path_factory.mktemp("replay")))
        for number in RECORDINGS
    }


@pytest.mark.parametrize("number", RECORDINGS)
def test_the_stand_in_answers_as_recorded(replays, number):
    assert replays[number]
    for _, record, real, ours in replays[number]:
        assert ours == real, f"step {record['step']}: {record['method']} {record['path']}"


def test_every_route_is_held_to_a_recording_or_listed_as_not(replays):
    compared = Counter(route for steps in replays.values() for route, *_ in steps)
    routes = {f"{method} {pattern}" for method, pattern, *_ in ROUTES}
    assert routes - compared.keys() == NOT_RECORDED
