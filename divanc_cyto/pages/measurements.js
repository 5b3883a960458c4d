/* The user's measurements: their verdicts, colours and figures. Python has worded and ordered them.
   A measurement's name is the user's text, so it is only ever shown, and is never a key. */

var MARKS = { up: "\u25b2", down: "\u25bc", mixed: "\u25c6" };

/* What the words in the list mean, for these measurements. */
function explanation(measurements) {
  var tested = measurements.filter(function (measurement) { return measurement.hasSignificance; }).length;
  return [
    tested && "A cluster changed if over half of its distinct measurements, and at least two, are significant in your table.",
    tested < measurements.length && "Without p-values, clusters are only ranked, by how high or low their members lie among all values."
  ].filter(Boolean).join(" ");
}

function rounded(value, digits) {
  if (value === null) return "";
  var size = Math.abs(value) === Number.MAX_VALUE ? "\u221e" : Number(Math.abs(value).toPrecision(digits || 3));
  return (value < 0 ? "\u2212" : "") + size;
}

function drawSymbols(parent, title, symbols) {
  var line = element("div", parent, undefined, "scale");
  element("b", line, title);
  symbols.forEach(function (symbol) {
    var item = element("span", line), dot = swatch(item, symbol.colors[0]);
    if (symbol.is_significant) dot.classList.add("significant");
    element("span", item, symbol.text);
  });
}

function figureOf(measurement, figure, cluster) {
  return measurement.figures[figure] ? measurement.figures[figure][cluster.id - 1] : null;
}

/* For sorting: gives a cluster's place among `ids`. The others follow those. */
function placeAmong(ids) {
  var places = [];
  ids.forEach(function (id, place) { places[id] = place; });
  return function (cluster) { return places[cluster.id]; };
}

/* Which measurement is listed and whether it colours the nodes, with the controls and the key. */
function Measurements(root, data, onChange) {
  var FIGURES = {
    verdict: { title: "result", hint: "By the p-values of your table or, without those, by rank" },
    n: { title: "n", hint: "Members that were measured" },
    median: { title: "median", hint: "Of the distinct measurements" },
    q_value: { title: "q", hint: "Mann\u2013Whitney test against all other values, corrected for the number of clusters" }
  };
  var all = data.measurements || [], placeOf;
  var self = {
    all: all, listed: null, coloring: null, hasSignificance: all.some(function (one) { return one.hasSignificance; }),
    choose: choose, colorOf: colorOf, view: view, describe: describe, drawKey: drawKey, sayFindings: sayFindings, sayVerdict: sayVerdict
  };
  if (!all.length) return self;

  var select = root.querySelector("select"), radios = root.querySelectorAll("input"), legend = root.querySelector(".legend");
  select.textContent = "";
  all.forEach(function (measurement) { element("option", select, measurement.name); });
  radios[0].onchange = function () { choose(self.listed, false); };
  radios[1].onchange = select.onchange = function () { choose(all[select.selectedIndex], true); };
  set(all[data.listed], data.isColored);

  function set(measurement, isColored) {
    self.listed = measurement;
    self.coloring = isColored ? measurement : null;
    placeOf = placeAmong(measurement.leading);
    select.selectedIndex = all.indexOf(measurement);
    select.title = measurement.key.title;
    radios[isColored ? 1 : 0].checked = true;
    legend.textContent = "";
    drawKey(legend);
  }

  function choose(measurement, isColored) {
    set(measurement, isColored);
    onChange();
  }

  /* Significant nodes are marked whatever colours them. */
  function drawKey(parent) {
    var symbols = !self.listed ? [] : self.listed.key.symbols.filter(function (symbol) { return self.coloring || symbol.is_significant; });
    if (symbols.length) drawSymbols(parent, self.listed.key.title, symbols);
  }

  /* A line for the listed measurement, and one for each other if they are `most` at most. */
  function sayFindings(parent, most) {
    var others = all.filter(function (measurement) { return measurement !== self.listed && all.length <= most; });
    parent.textContent = "";
    if (self.listed) [self.listed].concat(others).forEach(function (measurement) { element("p", parent, measurement.headline); });
  }

  function sayVerdict(parent, cluster) {
    if (self.listed && self.listed.verdicts[cluster.id - 1]) fill(element("p", parent), self.listed, "verdict", cluster);
  }

  function colorOf(cluster) { return self.coloring ? self.coloring.colors[cluster.id - 1] : cluster.color; }

  function fill(cell, measurement, figure, cluster) {
    var value = figureOf(measurement, figure, cluster);
    if (figure === "verdict") {
      cell.className = "verdict " + (measurement.directions[cluster.id - 1] ? "sure" : "quiet");
      cell.textContent = measurement.verdicts[cluster.id - 1];
    } else {
      cell.textContent = figure === "median" ? rounded(value) : formatted(figure.replace("_", " "), value);
    }
  }

  function columnOf(figure) {
    var isRank = figure === "verdict" || figure === "q_value";
    return {
      key: figure, title: FIGURES[figure].title, hint: FIGURES[figure].hint, ascending: isRank, text: figure === "verdict",
      className: figure === "verdict" ? figure : "number",
      isAbsent: function () { return figure === "q_value" && self.listed.hasSignificance; },
      value: function (cluster) { return isRank ? placeOf(cluster) : figureOf(self.listed, figure, cluster); },
      fill: function (cell, cluster) { fill(cell, self.listed, figure, cluster); }
    };
  }

  /* A view for the list of clusters. Among its columns, a text stands for that figure. */
  function view(columns) {
    return {
      title: self.hasSignificance ? "Changes" : "Highest and lowest",
      order: columnOf("verdict"),
      columns: columns.map(function (column) { return column.key ? column : columnOf(column); }),
      explain: function (parent) { element("p", parent, explanation([self.listed]), "quiet"); }
    };
  }

  /* A table with a row for each measurement. */
  function describe(parent, cluster) {
    if (!all.length) return;
    var figures = Object.keys(FIGURES).filter(function (figure) {
      return figure === "verdict" || all.some(function (measurement) { return measurement.figures[figure]; });
    });
    var table = element("table", parent, undefined, "figures"), header = element("tr", table);
    element("th", header);
    figures.forEach(function (figure) { element("th", header, FIGURES[figure].title).title = FIGURES[figure].hint; });
    all.forEach(function (measurement) {
      var row = element("tr", table, undefined, all.length > 1 && measurement === self.listed ? "listed" : "");
      element("th", row, measurement.name);
      figures.forEach(function (figure) { fill(element("td", row), measurement, figure, cluster); });
    });
  }

  return self;
}
