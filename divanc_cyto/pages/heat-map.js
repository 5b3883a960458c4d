/* A view for the list of clusters: their medians, with a column for each measurement. */
function HeatMap(data, measurements, nameColumn) {
  var MOST_WITH_NUMBERS = 8;
  var all = measurements.all, hasNumbers = all.length <= MOST_WITH_NUMBERS;

  function columnOf(measurement, place) {
    return {
      key: "heat " + place, title: data.headings[place], hint: measurement.name, className: hasNumbers ? "heat" : "heat narrow",
      value: function (cluster) { return figureOf(measurement, "median", cluster); },
      fill: function (cell, cluster) {
        var median = figureOf(measurement, "median", cluster), mark = MARKS[measurement.directions[cluster.id - 1]];
        cell.textContent = [mark, hasNumbers && rounded(median, 2)].filter(Boolean).join(" ");
        if (mark) cell.classList.add("sure");
        cell.style.background = measurement.colors[cluster.id - 1];
        cell.title = measurement.name + ": " +
          [measurement.verdicts[cluster.id - 1], median === null ? "not measured" : "median " + rounded(median)].filter(Boolean).join("; ");
        cell.onclick = function (event) {
          event.stopPropagation();
          cell.parentNode.onclick();
          measurements.choose(measurement, true);
        };
      }
    };
  }

  /* Measurements that share a scale share a key. */
  function explain(parent, isInOrder) {
    var keys = {}, changed = isInOrder ? "Changed clusters come first: " : "Changed clusters are marked ";
    element("p", parent, "Medians" + (data.quantity && " of " + data.quantity) + ". " +
      (measurements.hasSignificance ? changed + MARKS.up + " up, " + MARKS.down + " down, " + MARKS.mixed + " mixed. " : "") +
      explanation(all), "quiet");
    all.forEach(function (measurement) {
      var colors = JSON.stringify(measurement.key.symbols.filter(function (symbol) { return !symbol.is_significant; }));
      keys[colors] = (keys[colors] || []).concat(measurement.name);
    });
    Object.keys(keys).forEach(function (colors, _, kinds) {
      drawSymbols(parent, kinds.length > 1 ? keys[colors].join(", ") : "", JSON.parse(colors));
    });
  }

  return {
    title: "Heat map", compact: true, explain: explain, order: { key: "change", value: placeAmong(data.heatMapOrder) },
    columns: [{ key: "id" }, { key: "size" }, nameColumn].concat(all.map(columnOf))
  };
}
