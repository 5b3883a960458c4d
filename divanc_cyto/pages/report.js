/* The report: the search and the list on one side, and the map and the chosen cluster on the other. */
(function () {
  var MOST_OVERLAPS = 8, MOST_FINDINGS = 4, MOST_NAMED = 20, NEUTRAL = "#707880";
  var data = JSON.parse(document.getElementById("data").textContent);
  var detail = document.getElementById("detail"), finding = document.getElementById("finding");
  var listRoot = document.getElementById("list"), methods = document.getElementById("methods");
  addCopyButton(methods.previousElementSibling, "Copy", methods.textContent);
  data.clusters = byRow(data.clusters);
  data.nodes = byRow(data.nodes);
  data.nodes.forEach(function (node, place) {
    node.name = node.name || node.label;
    node.place = place;
  });

  var links = Links(data.species);
  listHubs(document.getElementById("hubs"), data, function (id) { list.choose(id); }, links);
  if (!data.clusters.length) return;

  var isNamed = data.columns.indexOf("complex") >= 0 || data.columns.indexOf("function") >= 0;
  var chosen = null, drawing = null, found = [], hubs = nodesAt(data.hubs);
  flag(hubs, "isHub", true);
  flag(nodesAt(data.baits), "isBait", true);
  var measurements = Measurements(document.getElementById("coloring"), data, function () {
    measurements.sayFindings(finding, MOST_FINDINGS);
    list.refresh();
    describe(chosen);
  });
  var paint = {
    node: colorsOf, corners: cornersOf, keys: shapeKeys, value: valueOf, isSignificant: isSignificant, outline: outlineColor, captions: captions,
    named: function () { return hubs.concat(found.filter(function (node) { return !node.isHub; }).slice(0, MOST_NAMED)); }
  };
  var map = NetworkMap(document.getElementById("map"), data, paint, function (id) { list.choose(id); });
  var list = ClusterList(listRoot, data, views(), measurements.colorOf, turnTo, function (places) {
    flag(found, "isFound", false);
    found = nodesAt(places);
    flag(found, "isFound", true);
    describe(chosen);
    map.reveal(found);
  });
  if (measurements.listed) measurements.sayFindings(finding, MOST_FINDINGS);
  followAddress();
  if (!chosen) list.chooseFirst();

  window.onhashchange = followAddress;
  window.onresize = function () {
    map.reveal([]);
    drawing.redraw();
  };
  /* On paper nothing scrolls or unfolds. The list may fill many pages, so it goes last. */
  window.onbeforeprint = function () {
    var folds = [].slice.call(document.querySelectorAll("details:not([open])")), next = listRoot.nextSibling;
    function setForPrint(isPrinted) {
      folds.forEach(function (fold) { fold.open = isPrinted; });
      list.showAll(isPrinted);
    }
    document.body.appendChild(listRoot);
    setForPrint(true);
    window.onafterprint = function () {
      next.parentNode.insertBefore(listRoot, next);
      setForPrint(false);
    };
  };
  listRoot.onkeydown = function (event) { if (event.key === "Enter" && event.target.tagName === "TR") detail.focus(); };
  detail.onkeydown = function (event) {
    if (event.key === "Escape") (listRoot.querySelector(".chosen") || listRoot.firstChild).focus();
  };

  function followAddress() {
    var id = (/^#cluster-(\d+)$/.exec(location.hash) || [])[1];
    if (data.clusters[id - 1]) list.choose(id);
  }

  /* The cluster that the page starts with is not the reader's choice, so neither page nor address moves. */
  function turnTo(cluster) {
    var isChoice = chosen || location.hash, hadFocus = detail.contains(document.activeElement);
    describe(cluster);
    if (!isChoice) return;
    var top = detail.getBoundingClientRect().top;
    if (top < 0 || top > 0.85 * window.innerHeight) detail.scrollIntoView();
    if (hadFocus) detail.focus();
    history.replaceState(null, "", location.href.split("#")[0] + "#cluster-" + cluster.id);
  }

  function nodesAt(places) { return places.map(function (place) { return data.nodes[place]; }); }

  function flag(nodes, name, value) { nodes.forEach(function (node) { node[name] = value; }); }

  /* A selection can be copied from any address, whereas `navigator.clipboard` needs a secure one. */
  function addCopyButton(parent, title, text) {
    var button = element("button", parent, title, "copy");
    button.onclick = function () {
      var field = element("textarea", parent, text);
      field.select();
      button.textContent = document.execCommand("copy") ? "Copied" : "Not copied";
      parent.removeChild(field);
      button.focus();
      setTimeout(function () { button.textContent = title; }, 2000);
    };
  }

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

  /* Several make a pie. */
  function colorsOf(node) {
    var by = measurements.coloring;
    if (by) return [by.nodeColors[node.place]];
    return node.outer.length ? node.outer.map(function (id) { return data.clusters[id - 1].color; }) : [data.look.unclustered];
  }

  /* As in Cytoscape, a hub is a hexagon and a bait a diamond, which is larger if it is a hub too. Others have none. */
  function cornersOf(node) {
    var hours = node.isBait ? [0, 3, 6, 9] : node.isHub ? [0, 2, 4, 6, 8, 10] : [], reach = node.isBait && node.isHub ? 1.65 : 1.4;
    return hours.map(function (hour) { return [reach * Math.cos(hour * Math.PI / 6), reach * Math.sin(hour * Math.PI / 6)]; });
  }

  function shapeKeys(nodes) {
    function has(name) { return nodes.some(function (node) { return node[name]; }); }
    return [has("isHub") && "Hexagon: a hub of the network.", has("isBait") && "Diamond: a bait."].filter(Boolean);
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

  function drawCluster(cluster, nodes) {
    drawing = ClusterDrawing(detail, data, paint, cluster);
    var keys = shapeKeys(nodes);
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

  function listMembers(cluster, nodes) {
    var labels = nodes.map(function (node) { return node.label; });
    addCopyButton(element("h3", detail, counted(nodes.length, "member")), "Copy genes", labels.join("\n"));
    var table = listGenes(detail, data, cluster.members, list.choose, links);
    nodes.forEach(function (node, i) { if (node.isFound) table.rows[i + 1].className = "found"; });
  }

  function describe(cluster) {
    var nodes = nodesAt(cluster.members);
    chosen = cluster;
    map.mark(nodes);
    detail.textContent = "";
    var heading = element("h2", detail);
    swatch(heading, measurements.colorOf(cluster));
    element("span", heading, "Cluster " + titleOf(cluster));
    measurements.sayVerdict(detail, cluster);
    var facts = ["size", cluster.kind ? "kind" : "core size", "shape", "support", "hub", "edges inside", "edges leaving", "affinity", "p value"];
    facts = facts.filter(function (key) { return key in cluster; });
    element("p", detail, facts.map(function (key) {
      return key === "kind" || key === "shape" ? cluster[key] : key.replace(" ", "\u00a0") + "\u00a0" + formatted(key, cluster[key]);
    }).join(" \u00b7 "), "quiet");
    explainWords(detail, facts.concat(cluster.kind, cluster.shape));
    describeFindings(detail, cluster, links);
    drawCluster(cluster, nodes);
    measurements.describe(detail, cluster);
    listNesting(cluster);
    listOverlaps(cluster, nodes);
    listMembers(cluster, nodes);
  }
})();
