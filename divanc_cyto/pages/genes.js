/* Tables of genes, with their clusters and values: a cluster's members, the hubs, or what a search found. */

/* `places` are in `data.nodes`. `choose` opens a cluster by its id, and `write` may make links of the names. */
function listGenes(parent, data, places, choose, write) {
  var table = element("table", element("div", parent, undefined, "gene-table")), header = element("tr", table);
  var measurements = data.measurements || [];

  function addValue(cell, measurement, place) {
    var value = measurement.nodeValues[place], p = measurement.nodePValues[place];
    if (measurement.nodeIsSignificant[place]) element("b", cell, MARKS[value > 0 ? "up" : "down"] + "\u00a0" + rounded(value));
    else element("span", cell, value === null ? "not measured" : rounded(value));
    if (p !== null) element("small", cell, "p\u00a0" + formatted("p value", p), "quiet");
  }

  element("th", header, "gene");
  element("th", header, "in clusters");
  measurements.forEach(function (measurement, i) { element("th", header, measurements.length > 1 ? data.headings[i] : measurement.name, "number"); });
  places.forEach(function (place) {
    var node = data.nodes[place], row = element("tr", table);
    var name = element("td", row), clusters = element("td", row, node.clusters.length ? "" : "none");
    if (write) write.genes(name, [node.label]);
    else name.textContent = node.label;
    remarksOn(data, place).forEach(function (remark) { element("small", name, remark, "quiet"); });
    node.clusters.slice().sort(function (a, b) { return a - b; }).forEach(function (id) {
      var button = element("button", clusters, id);
      button.title = data.clusters[id - 1].caption;
      button.onclick = function () { choose(id); };
    });
    measurements.forEach(function (measurement) { addValue(element("td", row, undefined, "number"), measurement, place); });
  });
  element("caption", table, [
    measurements.length > 1 && data.quantity && "Values of " + data.quantity + ".",
    measurements.some(function (one) { return one.hasSignificance; }) && MARKS.up + " " + MARKS.down + " significantly up or down; p is adjusted."
  ].filter(Boolean).join(" "), "quiet");
  return table;
}

/* A fold that names the network's best hubs, and opens to their table. */
function listHubs(parent, data, choose, write) {
  if (!data.hubs.length) return;
  var fold = element("details", parent), labels = data.hubs.map(function (place) { return data.nodes[place].label; });
  element("summary", fold, "Hubs by " + data.hubMeasure + ": " + labels.join(", "));
  var rows = listGenes(fold, data, data.hubs, choose, write).rows;
  data.hubScores.forEach(function (score, i) { element("small", rows[i + 1].cells[0], data.hubMeasure + " " + score, "quiet"); });
}

function remarksOn(data, place) {
  var node = data.nodes[place], rank = data.hubs.indexOf(place);
  return [
    node.name !== node.label && node.name,
    data.baits.indexOf(place) >= 0 && "bait",
    rank >= 0 && "hub " + (rank + 1),
    typeof node.stability === "number" && "stability " + formatted("stability", node.stability)
  ].filter(Boolean);
}
