/* The panel's controls: what they offer for a network, and the options that they stand for. */

function $(id) { return document.getElementById(id); }

function each(selector, work) { return [].map.call(document.querySelectorAll(selector), work); }

/* Stands in for the network that a Run on the user's genes will make. */
var FROM_GENES = {
  suid: 0, name: "Start from your genes", confidence: "combined_score", weight_columns: ["combined_score"],
  edge_columns: { combined_score: "Double" }, measurement_columns: [], fold_changes: []
};

function OptionsForm(upload, onChange) {
  var RERUNS = 20, NOISE = 0.1;
  var SIGNS = ["<=", "<", ">=", ">", "=", "!=", "!<=", "!<", "!>=", "!>"];
  var columns = {};  /* the types of the edge columns, by name */
  var offered = null, suid = null;
  var evident = {};  /* what `auto` would choose for the network, by option */
  var servedTerms = $("terms").value, servedIds = $("ids").options[0].textContent;
  var data = DataForm(upload, refresh);

  function fillSelect(select, values, chosen) {
    select.textContent = "";
    values.forEach(function (value) { element("option", select, value || "none").value = value; });
    select.selectedIndex = Math.max(values.indexOf(chosen), 0);
  }

  function addCondition(name, sign, value) {
    var row = element("div", $("keep"), undefined, "row");
    var column = element("select", row, undefined, "column"), signs = element("select", row, undefined, "sign");
    var input = element("input", row), remove = element("button", row, "\u00d7");
    ["Edge column", "Comparison", "Value", "Remove the condition"].forEach(function (label, place) {
      row.childNodes[place].setAttribute("aria-label", label);
    });
    var names = Object.keys(columns);
    fillSelect(column, name && names.indexOf(name) < 0 ? names.concat(name) : names, name);
    fillSelect(signs, SIGNS, sign);
    column.onchange = function () { if (/String|Boolean/.test(columns[column.value])) signs.value = "="; };
    if (!sign) column.onchange();
    input.value = value || "";
    input.placeholder = "value";
    remove.type = "button";
    remove.onclick = function () { $("keep").removeChild(row); refresh(); };
  }

  /* A row without a value is no condition. */
  function conditions() {
    return each("#keep .row", function (row) {
      var column = row.childNodes[0].value, value = row.childNodes[2].value.trim();
      var quote = !/[<>=!\u2260\u2264\u2265]|^\s|\s$/.test(column) ? "" : column.indexOf('"') < 0 ? '"' : "'";
      return value && quote + column + quote + row.childNodes[1].value + value;
    }).filter(Boolean);
  }

  /* All but the user's table and how to read it, which may serve several networks. */
  function reset() {
    $("keep").textContent = "";
    each("#options input[type=number]", function (input) { input.value = input.defaultValue; });
    each("#options input[type=checkbox]:not(#log2)", function (input) { input.checked = input.defaultChecked; });
    each("#terms option, #ids option, #background option, #hubs option", function (option) { option.selected = option.defaultSelected; });
  }

  /* Another network starts with what it evidently offers. The same one keeps what the user chose,
     but may still be loading, and so offer more. */
  function offer(network) {
    var isNew = network.suid !== suid, before = isNew ? {} : evident;
    var changes = network.fold_changes.length ? network.fold_changes : null;
    evident = { weight: network.confidence, terms: network.organism, measurement: changes };
    data.offer(network.measurement_columns, changes, isNew);
    var key = JSON.stringify([network.suid, network.weight_columns, network.edge_columns, evident]);
    if (key === offered) return;
    var weight = isNew ? "" : $("weight").value;
    if (evident.weight !== before.weight) weight = weight || evident.weight;
    if (isNew) reset();
    if (evident.terms !== before.terms) $("terms").value = $("terms").value || evident.terms || "";
    offered = key;
    suid = network.suid;
    columns = network.edge_columns;
    fillSelect($("weight"), [""].concat(network.weight_columns), weight);
    refresh();
  }

  /* Show how a stored result was made, so that the next Run changes only what the user changes. */
  function recall(result) {
    var options = result.options, terms = (options.terms || []).join(", ");
    $("weight").value = options.weight;
    if ($("weight").selectedIndex < 0) $("weight").value = "";
    $("min_weight").value = options.min_weight;
    $("min_size").value = options.min_size;
    ["alpha", "color_limit"].forEach(function (id) { $(id).value = options[id] || ""; });
    ["refine", "overlap", "stability"].forEach(function (id) { $(id).checked = !!options[id]; });
    $("hubs").value = options.auto && options.hubs === "mcc" ? "" : options.hubs || "";
    $("selected").checked = result.selected;
    $("layout").checked = result.hasOutlines || !result.clusters.length;
    $("terms").value = servedTerms;
    each("#terms option", function (option) { if (terms && option.dataset.recorded === terms) option.selected = true; });
    if (terms) $("background").value = options.background;
    $("keep").textContent = "";
    $("every_row").checked = (options.keep || []).indexOf("all") >= 0;
    (options.keep || []).forEach(function (text) {
      var parts = /^\s*(?:"(.+?)"|'(.+?)'|(.+?))\s*(![<>]=?|[<>!=]=|[<>=\u2260\u2264\u2265])\s*(.+)$/.exec(text);
      var sign = parts && ({ "==": "=", "\u2260": "!=", "\u2264": "<=", "\u2265": ">=" }[parts[4]] || parts[4]);
      if (parts) addCondition(parts[1] || parts[2] || parts[3], sign, parts[5]);
    });
    refresh();
  }

  function names() {
    return {
      terms: $("terms").value || null,
      reference: !!$("reference") && $("reference").checked,
      background: $("background").value,
      ids: $("ids").value || null
    };
  }

  /* The measurement that the controls ask for, if any. */
  function measuring() {
    var all = data.options();
    all.ids = names().ids;
    return all.data || all.measurement || all.alpha || all.color_limit ? all : null;
  }

  /* Whether the controls ask for names that a result with these options does not have. */
  function asksForOtherNames(options) {
    var terms = $("terms").options[$("terms").selectedIndex].dataset.recorded;
    var hasTerms = terms === (options.terms || []).join(", ") && options.background === $("background").value;
    return (terms && !hasTerms) || (names().reference && $("reference").dataset.recorded !== options.reference);
  }

  function options() {
    var all = names(), measured = data.options();
    Object.keys(measured).forEach(function (keyword) { all[keyword] = measured[keyword]; });
    all.weight = $("weight").value || null;
    all.min_weight = (all.weight && $("min_weight").value) || null;
    var keep = conditions().concat($("every_row").checked ? ["all"] : []);
    all.keep = keep.length ? keep : null;
    ["min_size", "hubs"].forEach(function (id) { all[id] = $(id).value || null; });
    all.stability = $("stability").checked ? RERUNS : 0;
    all.noise = $("stability").checked ? NOISE : 0;
    ["refine", "layout", "overlap", "selected"].forEach(function (id) { all[id] = $(id).checked; });
    return all;
  }

  /* While the evident choices stand, the run makes them itself, so that it can also divide a lump,
     translate identifiers, and go on if a download fails. */
  function isAuto(all) {
    return all.refine && Object.keys(evident).every(function (keyword) {
      return all[keyword] || !evident[keyword] || (keyword === "measurement" && all.data);
    });
  }

  function forRun() {
    var all = options();
    all.auto = isAuto(all);
    if (all.auto && all.terms === evident.terms) all.terms = null;
    if (suid !== FROM_GENES.suid) return all;
    all.genes = $("genes").value;
    all.organism = $("taxon").parentNode.hidden ? $("organism").value : $("taxon").value;
    all.physical = $("physical").checked;
    return all;
  }

  /* Adding to a result matches identifiers as a Run would. */
  function forAdding(asked) {
    asked.auto = isAuto(options());
    return asked;
  }

  function refresh() {
    var now = options(), isFromGenes = suid === FROM_GENES.suid;
    var set = [now.min_weight, now.keep, now.min_size > 2, now.background !== "network", now.alpha, now.color_limit, now.hubs, !now.overlap, now.stability];
    var count = set.filter(Boolean).length;
    $("changed").textContent = count ? "(" + count + " set)" : "";
    $("scope").textContent = now.selected ? ": selected nodes only" : " and your experiment";
    $("options").className = isFromGenes ? "from-genes" : "";
    $("taxon").parentNode.hidden = $("organism").value !== "other";
    $("data").options[0].textContent = isFromGenes ? "no table" : "this network";
    $("measurement").parentNode.hidden = isFromGenes && !now.data;
    $("hubs").options[0].textContent = isAuto(now) ? "MCC, if quick" : "none";
    $("min_weight").placeholder = isFromGenes ? "0.4" : "keep all";
    $("min_weight").disabled = !now.weight;
    $("add").disabled = !Object.keys(columns).length;
    $("download").hidden = !now.terms || now.terms === "served";
    $("joining").hidden = !now.data;
    $("significance").parentNode.hidden = !now.data && !now.measurement;
    $("log2").parentNode.hidden = !now.measurement;
    $("ids").parentNode.hidden = !(now.data || now.terms || now.reference || now.ids);
    $("ids").options[0].textContent = servedIds || (isFromGenes || (evident.terms && isAuto(now)) ? "if needed" : "no");
    $("ids-download").hidden = !now.ids;
    onChange();
  }

  $("options").onchange = refresh;
  $("every_row").onchange = function () { if (this.checked) $("keep").textContent = ""; };
  $("add").onclick = function () { addCondition(); };
  return {
    start: data.start, offer: offer, recall: recall, refresh: refresh,
    forRun: forRun, forAdding: forAdding, names: names, measuring: measuring, asksForOtherNames: asksForOtherNames
  };
}
