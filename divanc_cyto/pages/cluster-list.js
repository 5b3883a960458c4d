/* A sortable list of clusters with a search by gene. All text goes in as text, never as markup. */

var MEANINGS = {
  support: "roughly, how many firm partners a member has in the cluster. At 1 or below (?), the cluster may be chance",
  score: "density \u00d7 the size of the core",
  density: "the share of pairs of members that interact",
  stability: "from 0 to 1, how well the cluster comes back in reruns",
  affinity: "from 0 to 1, how closely it matches the known complex",
  hub: "of a cluster, the core member with the most partners in it",
  wide: "a whole module, which may hold tight clusters",
  tight: "a small, dense group, often inside a wide cluster",
  clique: "all members interact",
  star: "one member interacts with all others, and those not with each other",
  coterie: "one member interacts with all others, and some of those with each other",
  "social circle": "two partners, between them, interact with all others",
  hamlet: "no member or pair of partners reaches all others, but any two interact or share a partner"
};

function element(tag, parent, text, className) {
  var made = document.createElement(tag);
  if (text !== undefined) made.textContent = text;
  if (className) made.className = className;
  return parent.appendChild(made);
}

function swatch(parent, color) {
  var made = element("span", parent, "", "swatch");
  made.style.background = color;
  return made;
}

function counted(number, noun) { return number + " " + noun + (number === 1 ? "" : "s"); }

function formatted(column, value) {
  if (value === undefined || value === null) return "";
  if (/\b[pq] value$/.test(column)) return value < 0.001 ? value.toExponential(1) : value.toFixed(3);
  return /^(score|support|density|stability|affinity)$/.test(column) ? value.toFixed(2) : String(value);
}

/* Those of the words that need it, in a fold: a tooltip shows to neither finger nor keyboard. */
function explainWords(parent, words) {
  var known = Object.keys(MEANINGS).filter(function (word) { return words.indexOf(word) >= 0; });
  if (!known.length) return;
  var fold = element("details", parent, undefined, "meanings quiet");
  element("summary", fold, "Meaning of " + known.join(", "));
  known.forEach(function (word) { element("p", fold, word + ": " + MEANINGS[word] + "."); });
}

/* Whether it may be chance, its known complex, and its terms. `write` may make links of the words. */
function describeFindings(parent, cluster, write) {
  if (cluster.doubtful) {
    element("p", parent, "Possibly chance: its support is " + formatted("support", cluster.support) + ", not above 1.", "doubt");
  }
  if (cluster.complex) {
    var known = element("p", parent, undefined, "term");
    element("b", known, cluster.complex);
    element("span", known, " known complex, q\u00a0=\u00a0" + formatted("q value", cluster["q value"]), "quiet");
  }
  cluster.terms.forEach(function (term) {
    var line = element("p", parent, undefined, "term");
    write.term(element("b", line), term);
    element("span", line, " q\u00a0=\u00a0" + formatted("q value", term.q_value) + (term.background === "genome" ? " vs genome" : ""), "quiet");
    write.genes(element("span", line, undefined, "genes"), term.genes);
  });
}

/* Several `views` become tabs. A view has a `title` and `columns`. It may have a column whose `order`
   it starts in, be `compact`, and `explain` itself, knowing whether it is still in that order.
   A column has a `key` in a cluster, or else gives a `value` to sort by and can `fill` its cells.
   It may have a `title`, a `hint` and a `className`, and be `text`, `wide` or at first `ascending`.
   `onFind`, if given, gets the places of the genes that were searched for. */
function ClusterList(root, data, views, colorOf, onChoose, onFind) {
  var PAGE = 100, GENES_IN_A_ROW = 30, ENTER = 13, UP = 38, DOWN = 40;
  var view, columns, sort;
  var shown = PAGE;
  var chosen = null;
  var found = null;  /* by the search */
  var rows = [];     /* the elements of the clusters that are shown */

  root.textContent = "";
  root.className = "cluster-list";
  var search = element("input", root), answer = element("div", root, undefined, "answer");
  search.type = "search";
  search.placeholder = "Find genes, a function or a cluster\u2019s number";
  search.setAttribute("aria-label", search.placeholder);
  answer.setAttribute("role", "status");
  var tabs = element("div", root, undefined, "tabs"), about = element("div", root);
  var tally = element("p", root, "", "quiet"), meanings = element("div", root);
  var rowsBox = element("div", root, undefined, "rows"), table = element("table", rowsBox);
  var header = element("tr", element("thead", table));
  var body = element("tbody", table);
  var more = element("button", rowsBox, "Show more");

  tabs.hidden = views.length < 2;
  views.forEach(function (one) {
    element("button", tabs, one.title).onclick = function () { turnTo(one); };
  });
  search.oninput = function () {
    found = search.value.trim() ? searchFor(data, search.value.trim()) : null;
    answer.textContent = "";
    if (found) element("b", answer, found.answer);
    if (found && found.places.length) listGenes(answer, data, found.places, chooseById);
    shown = PAGE;
    draw();
    rowsBox.scrollTop = 0;
    if (onFind) onFind(found ? found.places : []);
  };
  /* Enter opens no cluster that only has the text in a name. */
  search.onkeydown = function (event) {
    if (!rows.length || (event.keyCode !== ENTER && event.keyCode !== DOWN)) return;
    event.preventDefault();
    if (!found || found.groups[0].clusters.length) rows[0].onclick();
    rows[0].focus();
  };
  more.onclick = function () { shown += 5 * PAGE; draw(); };

  function className(column) {
    return column.className || (column.wide ? "wide" : column.text || column.key === "id" ? "" : "number");
  }

  function turnTo(wanted) {
    view = wanted;
    sort = { column: view.order || { key: "id" }, descending: false };
    shown = PAGE;
    table.className = view.compact ? "compact" : "";
    views.forEach(function (one, place) { tabs.childNodes[place].setAttribute("aria-pressed", one === view); });
    refresh();
    rowsBox.scrollTop = 0;
  }

  function refresh() {
    columns = view.columns.filter(function (column) {
      if (column.value) return !(column.isAbsent && column.isAbsent());
      return data.columns.concat("title").indexOf(column.key) >= 0;
    });
    var keys = columns.map(function (column) { return column.key; });
    var shapes = keys.indexOf("shape") < 0 ? [] : data.clusters.map(function (cluster) { return cluster.shape; });
    meanings.textContent = header.textContent = "";
    explainWords(meanings, keys.concat(shapes));
    columns.forEach(addHeading);
    draw();
  }

  function addHeading(column) {
    var cell = element("th", header, undefined, className(column));
    cell.title = column.hint || MEANINGS[column.key] || "";
    element("button", cell, column.title || column.key).onclick = function () {
      var bestIsHighest = !column.text && !column.ascending && column.key !== "id";
      sort = { column: column, descending: sort.column.key === column.key ? !sort.descending : bestIsHighest };
      draw();
    };
  }

  function sortValue(cluster) {
    var value = sort.column.value ? sort.column.value(cluster) : cluster[sort.column.key];
    return value === null ? undefined : value;
  }

  function compare(first, second) {
    var a = sortValue(first), b = sortValue(second);
    if (a === b) return first.id - second.id;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return (a < b) === sort.descending ? 1 : -1;
  }

  /* In the order of the list. A tight cluster follows its wide one, if that is listed too.
     Not so by a measurement, where one that changed would be buried under one that did not. */
  function arranged(clusters) {
    var inner = {}, entries = [];
    clusters.sort(compare);
    if (sort.column.value) return clusters.map(function (cluster) { return { cluster: cluster, nested: false }; });
    clusters.forEach(function (cluster) { inner[cluster.id] = []; });
    clusters.forEach(function (cluster) { if (inner[cluster.parent]) inner[cluster.parent].push(cluster); });
    clusters.forEach(function (cluster) {
      if (inner[cluster.parent]) return;
      entries.push({ cluster: cluster, nested: false });
      inner[cluster.id].forEach(function (tight) { entries.push({ cluster: tight, nested: true }); });
    });
    return entries;
  }

  function addRow(entry) {
    var cluster = entry.cluster, row = element("tr", body, undefined, entry.nested ? "nested" : "");
    if (cluster === chosen) row.classList.add("chosen");
    if (cluster.doubtful) row.classList.add("doubtful");
    var place = rows.push(row) - 1, marked = columns.filter(function (column) { return column.key === "support"; })[0] || columns[0];
    row.onclick = function () { choose(cluster, row); };
    row.onkeydown = function (event) {
      var step = event.keyCode === DOWN ? 1 : event.keyCode === UP ? -1 : 0;
      if (!step && event.keyCode !== ENTER) return;
      event.preventDefault();
      if (place + step === rows.length && !more.hidden) more.onclick();
      var next = rows[place + step];
      if (next) next.onclick();
      if (next) next.focus();
      else if (step < 0) search.focus();
    };
    columns.forEach(function (column) {
      var cell = element("td", row, undefined, className(column));
      if (column.fill) return column.fill(cell, cluster);
      if (column.key === "id") swatch(cell, colorOf(cluster));
      if (column.key === "title") return fillTitle(cell, cluster);
      element("span", cell, formatted(column.key, cluster[column.key]));
      if (column === marked) element("span", cell, cluster.doubtful ? "?" : "", "mark");
      if (column.key === "id" && cluster.parent && sort.column.value) element("span", cell, "in " + cluster.parent, "parent");
    });
  }

  function fillTitle(cell, cluster) {
    if (cluster.caption) element("div", cell, cluster.caption, "caption");
    if (!cluster.caption || !view.compact) element("div", cell, cluster.genes, "genes");
    cell.title = cluster.title;
  }

  function legend(entries) {
    var doubtful = entries.filter(function (entry) { return entry.cluster.doubtful; }).length;
    var nested = entries.filter(function (entry) { return entry.cluster.parent; }).length;
    return (found ? entries.length + " of " : "") + counted(data.clusters.length, "cluster") +
      (nested ? ", " + nested + " inside a wider one" : "") + (doubtful ? ", " + doubtful + " possibly chance (?)" : "");
  }

  /* With `wanted`, far enough to reach that cluster if it is on the next pages. */
  function draw(wanted) {
    var entries = [];
    (found ? found.groups : [{ clusters: data.clusters.slice() }]).forEach(function (group) {
      var own = arranged(group.clusters);
      if (own.length) own[0].heading = group.title;
      entries = entries.concat(own);
    });
    var place = entries.map(function (entry) { return entry.cluster; }).indexOf(wanted);
    if (place >= shown && place < 10 * PAGE) shown = place + PAGE;
    about.textContent = body.textContent = "";
    if (view.explain) view.explain(about, sort.column === view.order && !found);
    tally.textContent = legend(entries);
    rows = [];
    entries.slice(0, shown).forEach(function (entry) {
      if (entry.heading) element("th", element("tr", body, undefined, "group"), entry.heading).colSpan = columns.length;
      addRow(entry);
    });
    keepOneTabStop();
    more.hidden = entries.length <= shown;
    columns.forEach(function (column, place) {
      var direction = sort.descending ? "descending" : "ascending";
      header.childNodes[place].setAttribute("aria-sort", column.key === sort.column.key ? direction : "none");
    });
  }

  /* Tab passes the list in one step, and the arrows move within it. */
  function keepOneTabStop() {
    var stop = body.querySelector(".chosen") || rows[0];
    rows.forEach(function (row) { row.tabIndex = row === stop ? 0 : -1; });
  }

  function chooseById(id) { choose(data.clusters[id - 1]); }

  function choose(cluster, row) {
    chosen = cluster;
    if (row) {
      var before = body.querySelector(".chosen");
      if (before) before.classList.remove("chosen");
      row.classList.add("chosen");
      keepOneTabStop();
    } else {
      draw(cluster);
      row = body.querySelector(".chosen");
      if (row) rowsBox.scrollTop += row.getBoundingClientRect().top - rowsBox.getBoundingClientRect().top - rowsBox.clientHeight / 2;
    }
    onChoose(cluster);
  }

  data.clusters.forEach(function (cluster) {
    var labels = cluster.members.slice(0, GENES_IN_A_ROW).map(function (place) { return data.nodes[place].label; });
    cluster.genes = labels.join(", ") + (cluster.members.length > labels.length ? ", \u2026" : "");
    cluster.title = cluster.caption || cluster.genes;
  });
  turnTo(views[0]);
  return {
    choose: chooseById,
    chooseFirst: function () { rows[0].onclick(); },
    showAll: function (isAll) { shown = isAll ? Infinity : PAGE; draw(chosen); },
    refresh: refresh
  };
}
