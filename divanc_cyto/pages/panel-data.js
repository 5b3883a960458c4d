/* The panel's controls for the user's experiment: the file, its columns, and how to join it.
   `upload` sends a file, and calls back with what the server found in it, or with nothing. */
function DataForm(upload, onChange) {
  var JOINING = ["data_key", "data_group"];
  var tables = [], presets = {}, ownColumns = [], evident = null, source = "";

  function table() { return tables.filter(function (one) { return one.choice === source; })[0]; }

  /* Each of the `first` is a value and its text. */
  function fill(id, first, names, wanted) {
    var choices = first.concat(names.map(function (name) { return [name, name]; }));
    $(id).textContent = "";
    choices.forEach(function (choice) { element("option", $(id), choice[1]).value = choice[0]; });
    $(id).value = wanted || "";
    if ($(id).selectedIndex < 0) $(id).selectedIndex = 0;
  }

  /* A value is a list of names, as `serve` may have been given several. */
  function fillColumns(wanted) {
    var numeric = table() ? table().measurement : ownColumns, lists = numeric.map(function (name) { return [name]; });
    var preset = (source === (presets.data || "") && presets.measurement) || (!source && evident);
    var others = lists.filter(function (names) { return JSON.stringify(names) !== JSON.stringify(preset); });
    fill("measurement", [["", table() ? "its log fold changes" : "none"]].concat(
      (preset ? [preset].concat(others) : lists).map(function (names) { return [JSON.stringify(names), names.join(", ")]; })
    ), [], wanted === undefined ? preset && JSON.stringify(preset) : wanted);
    var served = source === (presets.data || "") && presets.significance;
    fill("significance", [served ? [JSON.stringify(served), served.join(", ")] : ["", "the matching column"]].concat(
      numeric.concat("none").map(function (name) { return [JSON.stringify([name]), name]; })
    ), []);
  }

  function turnTo(choice) {
    source = choice;
    var now = table() || { data_key: [], data_group: [] }, isPreset = source === presets.data;
    fill("data", [["", ""]].concat(tables.map(function (one) { return [one.choice, one.name]; })), [], source);
    JOINING.forEach(function (id) {
      var first = id === "data_key" ? [["", "the best match"]] : [["", "no groups"], ["none", "none: take the median"]];
      var isExtra = isPreset && presets[id] && presets[id] !== "none" && now[id].indexOf(presets[id]) < 0;
      fill(id, first, isExtra ? now[id].concat(presets[id]) : now[id], presets[id]);
    });
    $("log2").checked = false;
    fillColumns();
    onChange();
  }

  function options() {
    var names = JSON.parse($("measurement").value || "null");
    var all = { data: source || null, measurement: names };
    if (names && $("log2").checked) all.measurement = names.map(function (name) { return "log2(" + name + ")"; });
    all.significance = source || names ? JSON.parse($("significance").value || "null") : null;
    JOINING.concat("alpha", "color_limit").forEach(function (id) { all[id] = $(id).value || null; });
    return all;
  }

  $("data").onchange = function () { turnTo($("data").value); };
  $("browse").onclick = function () { $("file").click(); };
  $("file").onchange = function () {
    if ($("file").files.length) upload($("file").files[0], function (added) {
      $("file").value = "";  /* so that the same file can be chosen again, once it is edited */
      if (!added) return;
      if (added.genes) return ($("genes").value = added.genes);
      tables = tables.filter(function (one) { return one.choice === presets.data; }).concat(added);
      turnTo(added.choice);
    });
  };

  return {
    options: options,
    start: function (offers) {
      tables = offers.tables;
      presets = offers.presets;
      $("alpha").defaultValue = presets.alpha || "";
      turnTo(presets.data || "");
    },
    offer: function (columns, changes, isNew) {
      if (!isNew && JSON.stringify([columns, changes]) === JSON.stringify([ownColumns, evident])) return;
      var startsAfresh = isNew || (!evident && !$("measurement").value);
      ownColumns = columns;
      evident = changes;
      if (!source) fillColumns(startsAfresh ? undefined : $("measurement").value);
      onChange();
    }
  };
}
