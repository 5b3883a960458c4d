/* A sortable list of clusters with a search by gene. All text goes in as text, never as markup. */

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
    element("span", line, " q\u00a0=\u00a0" + formatted("q value", term.q_value), "quiet");
    write.genes(element("span", line, undefined, "genes"), term.genes);
  });
}

/* Several `views` become tabs. A view has a `title` and `columns`. It may have a column whose `order`
   it starts in, be `compact`, and `explain` itself.
   A column has a `key` in a cluster, or else gives a `value` to sort by and can `fill` its cells.
   It may have a `title`, a `hint` and a `className`, and be `text`, `wide` or at first `ascending`. */
function ClusterList(root, data, views, colorOf, onChoose) {
  var PAGE = 100, GENES_IN_A_ROW = 30;
  var view, columns, sort;
  var shown = PAGE;
  var chosen = null;

  root.textContent = "";
  root.className = "cluster-list";
  var tabs = element("div", root, undefined, "tabs"), about = element("div", root);
  var rowsBox = element("div", root, undefined, "rows");
  var search = element("input", rowsBox);
  search.type = "search";
  search.placeholder = "Find a gene, complex or function";
  search.setAttribute("aria-label", search.placeholder);
  var tally = element("p", rowsBox, "", "quiet");
  var table = element("table", rowsBox);
  var header = element("tr", element("thead", table));
  var body = element("tbody", table);
  var more = element("button", rowsBox, "Show more");

  tabs.hidden = views.length < 2;
  views.forEach(function (one) {
    element("button", tabs, one.title).onclick = function () { turnTo(one); };
  });
  search.oninput = function () { shown = PAGE; draw(); };
  search.onkeydown = function (event) {
    if (event.keyCode === 13 && body.firstChild) body.firstChild.onclick();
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
    about.textContent = header.textContent = "";
    if (view.explain) view.explain(about);
    columns.forEach(addHeading);
    draw();
  }

  function addHeading(column) {
    var cell = element("th", header, undefined, className(column));
    cell.title = column.key === "support" ? "Roughly, a member's number of firm partners in the cluster" : column.hint || "";
    element("button", cell, column.title || column.key).onclick = function () {
      var bestIsHighest = !column.text && !column.ascending && column.key !== "id";
      sort = { column: column, descending: sort.column.key === column.key ? !sort.descending : bestIsHighest };
      draw();
    };
  }

  /* The nodes called exactly that, else those whose name holds it. */
  function nodesCalled(query) {
    var exact = [], partial = [];
    data.nodes.forEach(function (node) {
      var names = [node.label.toLowerCase(), node.name.toLowerCase()];
      if (names.indexOf(query) >= 0) exact.push(node);
      else if (names.join("\n").indexOf(query) >= 0) partial.push(node);
    });
    return exact.length ? exact : partial;
  }

  function matching(query) {
    var nodes = nodesCalled(query), ids = {};
    nodes.forEach(function (node) { node.clusters.forEach(function (id) { ids[id] = true; }); });
    var found = data.clusters.filter(function (cluster) {
      var names = cluster.terms.map(function (term) { return term.name + "\n" + term.id; });
      return ids[cluster.id] || names.concat(cluster.complex).join("\n").toLowerCase().indexOf(query) >= 0;
    });
    if (found.length) tally.textContent = found.length + " of " + data.clusters.length + " clusters";
    else if (nodes.length) tally.textContent = nodes[0].label + " is in no cluster.";
    else tally.textContent = "Nothing is called that.";
    return found;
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
    var inner = {}, rows = [];
    clusters.sort(compare);
    if (sort.column.value) return clusters.map(function (cluster) { return { cluster: cluster, nested: false }; });
    clusters.forEach(function (cluster) { inner[cluster.id] = []; });
    clusters.forEach(function (cluster) { if (inner[cluster.parent]) inner[cluster.parent].push(cluster); });
    clusters.forEach(function (cluster) {
      if (inner[cluster.parent]) return;
      rows.push({ cluster: cluster, nested: false });
      inner[cluster.id].forEach(function (tight) { rows.push({ cluster: tight, nested: true }); });
    });
    return rows;
  }

  function addRow(entry) {
    var cluster = entry.cluster, row = element("tr", body, undefined, entry.nested ? "nested" : "");
    if (cluster === chosen) row.classList.add("chosen");
    if (cluster.doubtful) row.classList.add("doubtful");
    row.tabIndex = 0;
    row.onclick = function () { choose(cluster, row); };
    row.onkeydown = function (event) { if (event.keyCode === 13) row.onclick(); };
    columns.forEach(function (column) {
      var cell = element("td", row, undefined, className(column));
      if (column.fill) return column.fill(cell, cluster);
      if (column.key === "id") swatch(cell, colorOf(cluster));
      if (column.key === "title") return fillTitle(cell, cluster);
      element("span", cell, formatted(column.key, cluster[column.key]));
      if (column.key === "support") element("span", cell, cluster.doubtful ? "?" : "", "mark");
      if (column.key === "id" && cluster.parent && sort.column.value) element("span", cell, "in " + cluster.parent, "parent");
    });
  }

  function fillTitle(cell, cluster) {
    if (cluster.caption) element("div", cell, cluster.caption, "caption");
    if (!cluster.caption || !view.compact) element("div", cell, cluster.genes, "genes");
    cell.title = cluster.title;
  }

  function legend() {
    var doubtful = data.clusters.filter(function (cluster) { return cluster.doubtful; }).length;
    var nested = data.clusters.filter(function (cluster) { return cluster.parent; }).length;
    return counted(data.clusters.length, "cluster") +
      (nested ? ", " + nested + " inside a wider one" : "") + (doubtful ? ", " + doubtful + " possibly chance (?)" : "");
  }

  /* With `wanted`, far enough to reach that cluster if it is on the next pages. */
  function draw(wanted) {
    var query = search.value.trim().toLowerCase();
    tally.textContent = legend();
    var rows = arranged(query ? matching(query) : data.clusters.slice());
    var place = rows.map(function (row) { return row.cluster; }).indexOf(wanted);
    if (place >= shown && place < 10 * PAGE) shown = place + PAGE;
    body.textContent = "";
    rows.slice(0, shown).forEach(addRow);
    more.hidden = rows.length <= shown;
    columns.forEach(function (column, place) {
      var direction = sort.descending ? "descending" : "ascending";
      header.childNodes[place].setAttribute("aria-sort", column.key === sort.column.key ? direction : "none");
    });
  }

  function choose(cluster, row) {
    chosen = cluster;
    if (row) {
      var before = body.querySelector(".chosen");
      if (before) before.classList.remove("chosen");
      row.classList.add("chosen");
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
    choose: function (id) { choose(data.clusters[id - 1]); },
    chooseFirst: function () { body.firstChild.onclick(); },
    refresh: refresh
  };
}
