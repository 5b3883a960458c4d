/* The report: the map and the list on one side, and the chosen cluster on the other. */
(function () {
  var SVG = "http://www.w3.org/2000/svg";
  var SMALLEST_VIEW = 380, MOST_OVERLAPS = 8, MOST_FINDINGS = 4, NEUTRAL = "#707880";
  var data = JSON.parse(document.getElementById("data").textContent);
  var detail = document.getElementById("detail"), finding = document.getElementById("finding");
  if (!data.clusters.id) return;
  data.clusters = byRow(data.clusters);
  data.nodes = byRow(data.nodes);
  data.nodes.forEach(function (node, place) {
    node.name = node.name || node.label;
    node.place = place;
  });

  var isNamed = data.columns.indexOf("complex") >= 0 || data.columns.indexOf("function") >= 0;
  var links = Links(data.species);
  var chosen = null;
  var measurements = Measurements(document.getElementById("coloring"), data, function () {
    measurements.sayFindings(finding, MOST_FINDINGS);
    list.refresh();
    describe(chosen);
  });
  var paint = { node: colorsOf, value: valueOf, isSignificant: isSignificant, outline: outlineColor, captions: captions };
  var map = NetworkMap(document.getElementById("map"), data, paint, function (id) { list.choose(id); });
  var list = ClusterList(document.getElementById("list"), data, views(), measurements.colorOf, describe);
  measurements.sayFindings(finding, MOST_FINDINGS);
  list.chooseFirst();

  function views() {
    var name = { key: "title", title: isNamed ? "name" : "members", text: true, wide: true };
    var lead = [{ key: "id" }, { key: "size" }, { key: "support" }];
    var all = [{
      title: "Structure",
      columns: lead.concat({ key: "score" }, { key: "density" }, { key: "stability" }, { key: "shape", text: true }, name)
    }];
    if (measurements.listed) all.unshift(measurements.view([lead[0], "verdict", lead[1], lead[2], "n", "median", "q_value", name]));
    if (measurements.all.length > 1) all.unshift(HeatMap(data, measurements, name));
    return all;
  }

  function byRow(columns) {
    var rows = [];
    Object.keys(columns).forEach(function (name) {
      columns[name].forEach(function (value, place) {
        rows[place] = rows[place] || {};
        if (value !== null) rows[place][name] = value;
      });
    });
    return rows;
  }

  function shape(tag, parent, attributes) {
    var made = document.createElementNS(SVG, tag);
    Object.keys(attributes).forEach(function (name) { made.setAttribute(name, attributes[name]); });
    return parent.appendChild(made);
  }

  /* Several make a pie. */
  function colorsOf(node) {
    var by = measurements.coloring;
    if (by) return [by.nodeColors[node.place]];
    return node.outer.length ? node.outer.map(function (id) { return data.clusters[id - 1].color; }) : [data.look.unclustered];
  }

  /* Beside a colour scale, any hue would pass for a value. */
  function outlineColor(id) { return measurements.coloring ? NEUTRAL : data.clusters[id - 1].color; }

  /* They have the verdicts of the listed measurement. */
  function captions() { return (measurements.listed || data.map).captions; }

  function valueOf(node) {
    var by = measurements.listed;
    return by && by.name + ": " + (rounded(by.nodeValues[node.place]) || "not measured") + (isSignificant(node) ? ", significant" : "");
  }

  function isSignificant(node) { return !!measurements.listed && !!measurements.listed.nodeIsSignificant[node.place]; }

  function slice(radius, from, to) {
    function point(turns) {
      return radius * Math.sin(2 * Math.PI * turns) + " " + -radius * Math.cos(2 * Math.PI * turns);
    }
    return "M0 0L" + point(from) + "A" + radius + " " + radius + " 0 0 1 " + point(to) + "Z";
  }

  function drawNode(svg, node, position, isCore) {
    var group = shape("g", svg, { transform: "translate(" + position + ")", "class": "node" });
    var colors = colorsOf(node), count = colors.length, shared = node.outer.length > 1;
    var radius = data.look.nodeSize / 2 - (isCore ? 0 : 3);
    shape("rect", group, {
      x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: isCore ? radius : 7,
      fill: colors[0], stroke: shared || isSignificant(node) ? "#222" : "#555",
      "stroke-width": isSignificant(node) ? 3.5 : shared ? 1.2 : 0.8, "stroke-dasharray": shared ? "7 4" : "none"
    });
    if (count > 1) colors.forEach(function (color, i) {
      shape("path", group, { d: slice(radius - 1.5, i / count, (i + 1) / count), fill: color });
    });
    shape("text", group, {
      "text-anchor": "middle", dy: "0.35em", "font-size": data.look.labelSize, "paint-order": "stroke",
      stroke: "#fff", "stroke-width": count > 1 ? 3 : 0, "stroke-opacity": 0.8, "stroke-linejoin": "round"
    }).textContent = node.label;
    var stability = "stability" in node && "stability " + node.stability.toFixed(2);
    shape("title", group, {}).textContent = [node.name, valueOf(node), stability].filter(Boolean).join(", ");
  }

  function drawCluster(cluster, nodes) {
    function position(place) { return cluster.positions[2 * place] + " " + cluster.positions[2 * place + 1]; }
    var half = [SMALLEST_VIEW / 2, SMALLEST_VIEW / 4];
    cluster.positions.forEach(function (value, i) {
      half[i % 2] = Math.max(half[i % 2], Math.abs(value) + data.look.nodeSize);
    });
    var svg = shape("svg", detail, { viewBox: [-half[0], -half[1], 2 * half[0], 2 * half[1]].join(" "), role: "img" });
    shape("path", svg, {
      stroke: "#4a4a4a", "stroke-width": 1.2, "stroke-opacity": cluster.edges.length > 300 ? 0.25 : 0.55,
      d: cluster.edges.map(function (place, i) { return (i % 2 ? "L" : "M") + position(place); }).join("")
    });
    nodes.forEach(function (node, i) { drawNode(svg, node, position(i), i < cluster["core size"]); });
    var keys = [];
    if (nodes.length > cluster["core size"]) keys.push("Round: core. Square: attached.");
    if (nodes.some(function (node) { return node.outer.length > 1; })) {
      keys.push((measurements.coloring ? "Dashed border" : "Pie") + ": also in another cluster.");
    }
    measurements.drawKey(detail);
    element("p", detail, keys.join(" "), "quiet legend");
  }

  function titleOf(cluster) { return cluster.id + (cluster.caption ? ": " + cluster.caption : ""); }

  function addButton(line, cluster) {
    var button = element("button", line);
    swatch(button, measurements.colorOf(cluster));
    element("span", button, "cluster " + titleOf(cluster));
    button.onclick = function () { list.choose(cluster.id); };
  }

  function listNesting(cluster) {
    var inner = data.clusters.filter(function (other) { return other.parent === cluster.id; });
    if (cluster.parent) addButton(element("p", detail, "Lies in ", "nesting"), data.clusters[cluster.parent - 1]);
    var line = inner.length && element("p", detail, "Holds ", "nesting");
    inner.forEach(function (tight) { addButton(line, tight); });
  }

  /* Those that share most first. Nesting is no overlap. */
  function listOverlaps(cluster, nodes) {
    var sharedWith = {};
    nodes.forEach(function (node) {
      node.outer.forEach(function (id) {
        if (id !== (cluster.parent || cluster.id)) (sharedWith[id] = sharedWith[id] || []).push(node.label);
      });
    });
    var ids = Object.keys(sharedWith).sort(function (a, b) { return sharedWith[b].length - sharedWith[a].length || a - b; });
    var box = detail;
    ids.forEach(function (id, place) {
      if (place === MOST_OVERLAPS) element("summary", box = element("details", detail), ids.length - place + " more overlaps");
      addButton(element("p", box, "Shares " + sharedWith[id].join(", ") + " with ", "overlap"), data.clusters[id - 1]);
    });
  }

  function describe(cluster) {
    var nodes = cluster.members.map(function (place) { return data.nodes[place]; });
    chosen = cluster;
    map.mark(cluster);
    detail.textContent = "";
    detail.scrollTop = 0;
    var heading = element("h2", detail);
    swatch(heading, measurements.colorOf(cluster));
    element("span", heading, "Cluster " + titleOf(cluster));
    measurements.sayVerdict(detail, cluster);
    var facts = ["size", cluster.kind ? "kind" : "core size", "support", "hub", "edges inside", "edges leaving", "affinity", "p value"];
    element("p", detail, facts.filter(function (key) { return key in cluster; }).map(function (key) {
      return key === "kind" ? cluster.kind : key.replace(" ", "\u00a0") + "\u00a0" + formatted(key, cluster[key]);
    }).join(" \u00b7 "), "quiet");
    describeFindings(detail, cluster, links);
    drawCluster(cluster, nodes);
    links.genes(element("p", detail, undefined, "members"), nodes.map(function (node) { return node.label; }));
    measurements.describe(detail, cluster);
    listNesting(cluster);
    listOverlaps(cluster, nodes);
  }
})();
