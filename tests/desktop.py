"""What a user does and sees in Cytoscape, real or stand-in, by requests of the tests' own."""

import time

import requests


class Desktop:
    def __init__(self, url, standin=None):
        self.url, self.standin = url, standin

    def call(self, method, path, body=None, **query):
        reply = requests.request(method, f"{self.url}/{path}", json=body, params=query, timeout=120)
        assert reply.ok, f"{method} {path}: {reply.text}"
        return reply.json() if reply.content else None

    def get(self, path, **query):
        return self.call("GET", path, **query)

    def command(self, name, **arguments):
        path = "commands/" + name.replace(" ", "/", 1)
        return self.call("POST", path, arguments)["data"]

    def pause(self):
        """Let the desktop catch up, as it does between two clicks."""
        if self.standin:
            self.standin.catch_up()
        else:
            time.sleep(1)

    def new_session(self):
        self.call("DELETE", "session")
        for _ in range(60):  # the stock styles follow later, and replace all others
            self.pause()
            if {"Ripple", "Solid"} <= set(self.get("styles")):
                return
        raise TimeoutError

    def reopen(self, folder):
        self.call("POST", "session", file=str(folder / "reopened.cys"))
        self.get("session", file=str(folder / "reopened.cys"))
        self.pause()

    def add(self, graph, name="net", kind="pp"):
        """A network with a node for each of the graph's, and its edge attributes as columns."""
        empty = {"data": {"name": name}, "elements": {"nodes": [], "edges": []}}
        suid = self.call("POST", "networks", empty, title=name, collection=name)["networkSUID"]
        self.pause()  # a column that comes while the view is first shown can freeze Cytoscape
        names = [values.get("name", str(node)) for node, values in graph.nodes.items()]
        made = self.call("POST", f"networks/{suid}/nodes", names)
        nodes = {node: new["SUID"] for node, new in zip(graph, made, strict=True)}
        edges = [
            {"source": nodes[u], "target": nodes[v], "directed": False, "interaction": kind}
            for u, v in graph.edges()
        ]
        made = self.call("POST", f"networks/{suid}/edges", edges)
        values = [values for *_, values in graph.edges(data=True)]
        for column in {column for own in values for column in own}:
            cells = {new["SUID"]: own.get(column) for new, own in zip(made, values, strict=True)}
            self.add_column(suid, "edge", column, "Double", cells)
        self.get(f"apply/layouts/grid/{suid}")
        self.pause()
        return suid

    def add_column(self, network, table, name, kind, cells):
        path = f"networks/{network}/tables/default{table}"
        self.call("POST", f"{path}/columns", {"name": name, "type": kind, "local": True})
        self.set_cells(network, table, name, cells)

    def set_cells(self, network, table, name, cells):
        data = [{"SUID": suid, name: value} for suid, value in cells.items()]
        self.call("PUT", f"networks/{network}/tables/default{table}", {"data": data})

    def add_subnetwork(self, network, names, name):
        nodes = ",".join(f"SUID:{self.nodes(network)[node]['SUID']}" for node in names)
        made = self.command(
            "network create", source=f"SUID:{network}", nodeList=nodes, networkName=name
        )
        self.pause()
        return made["network"]

    def click(self, network):
        self.call("PUT", "networks/currentNetwork", {"networkSUID": network})
        self.pause()

    def select(self, network, names):
        nodes = self.nodes(network)
        self.call("PUT", f"networks/{network}/nodes/selected", [nodes[n]["SUID"] for n in names])

    def apply(self, style, network):
        self.command("vizmap apply", styles=style, network=f"SUID:{network}")
        self.pause()

    def move(self, network, name, x, y):
        view = [
            {"visualProperty": f"NODE_{axis}_LOCATION", "value": value}
            for axis, value in zip("XY", (x, y), strict=True)
        ]
        node = {"SUID": self.nodes(network)[name]["SUID"], "view": view}
        self.call("PUT", f"{self.view(network)}/nodes", [node])

    def bypass(self, network, suids, visual_property, value):
        view = [{"visualProperty": visual_property, "value": value}]
        path = f"{self.view(network)}/{visual_property.split('_')[0].lower()}s"
        self.call("PUT", path, [{"SUID": suid, "view": view} for suid in suids], bypass="true")

    def annotate(self, verb, network, **arguments):
        view = self.view(network).rpartition("/")[2]
        return self.command(f"annotation {verb}", view=f"SUID:{view}", **arguments)

    def texts(self, network):
        return sorted(note["text"] for note in self.annotate("list", network) if "text" in note)

    def group(self, network, names):
        nodes = ",".join(f"SUID:{self.nodes(network)[name]['SUID']}" for name in names)
        where = f"SUID:{network}"
        return self.command("group create", groupName="G", nodeList=nodes, network=where)["group"]

    def current(self):
        self.pause()
        return self.get("networks/currentNetwork")["data"]["networkSUID"]

    def names(self):
        return sorted(network["name"] for network in self.get("networks.names"))

    def find(self, name):
        [suid] = [n["SUID"] for n in self.get("networks.names") if n["name"] == name]
        return suid

    def rows(self, network, table="node"):
        return self.get(f"networks/{network}/tables/default{table}/rows")

    def attributes(self, network):
        return self.rows(network, "network")[0]

    def nodes(self, network):
        return {row.get("name"): row for row in self.rows(network)}

    def selected(self, network):
        return {name for name, row in self.nodes(network).items() if row["selected"]}

    def columns(self, network, table="node"):
        listed = self.get(f"networks/{network}/tables/default{table}/columns")
        shown = [c for c in listed if c["name"] != "__Annotations"]  # Cytoscape adds it unasked
        return {c["name"]: [c["listType"]] if "listType" in c else c["type"] for c in shown}

    def clusters(self, network, namespace="divanc"):
        """The names in each cluster, best first, as the node table has them."""
        members = {}
        for name, row in self.nodes(network).items():
            for cluster in row.get(f"{namespace}::clusters", []):
                members.setdefault(cluster, set()).add(name)
        return [members[cluster] for cluster in sorted(members)]

    def view(self, network):
        return f"networks/{network}/views/{self.get(f'networks/{network}/views')[0]}"

    def style(self, network):
        return self.get(f"{self.view(network)}/currentStyle")["title"]

    def set_default(self, style, visual_property, value):
        entry = {"visualProperty": visual_property, "value": value}
        self.call("PUT", f"styles/{style}/defaults", [entry])

    def default(self, style, visual_property):
        listed = self.get(f"styles/{style}/defaults")["defaults"]
        return {entry["visualProperty"]: entry["value"] for entry in listed}[visual_property]

    def mapping(self, style, visual_property):
        return {m["visualProperty"]: m for m in self.get(f"styles/{style}/mappings")}[
            visual_property
        ]

    def rename_column(self, network, old, new):
        path = f"networks/{network}/tables/defaultnode/columns"
        self.call("PUT", path, {"oldName": old, "newName": new})

    def our_styles(self):
        return sorted(title for title in self.get("styles") if "divanc" in title.lower())

    def look(self, network, visual_property):
        """By node name, or for edges by SUID."""
        kind = visual_property.split("_")[0].lower()
        entries = self.get(f"{self.view(network)}/{kind}s", visualProperty=visual_property)
        names = {row["SUID"]: row.get("name") for row in self.rows(network)}
        return {names.get(e["SUID"], e["SUID"]): e["view"][0]["value"] for e in entries}

    def positions(self, network):
        xs, ys = (self.look(network, f"NODE_{axis}_LOCATION") for axis in "XY")
        return {name: (round(xs[name], 3), round(ys[name], 3)) for name in xs}

    def everything(self):
        """All that a user could miss, by name, so that it compares across a save and an open."""
        self.pause()
        state = {"styles": self.our_styles()}
        for name in self.names():
            suid = self.find(name)
            state[name] = {
                "columns": [self.columns(suid, table) for table in ("node", "edge", "network")],
                "nodes": {node: {**row, "SUID": 0} for node, row in self.nodes(suid).items()},
                "edges": sorted(row["name"] for row in self.rows(suid, "edge")),
                "style": self.style(suid),
                "positions": self.positions(suid),
                "annotations": sorted(note["name"] for note in self.annotate("list", suid)),
            }
        return state
