/* The panel: follows Cytoscape's current network, and turns clicks into the server's actions. */
(function () {
  var IDLE_POLL = 1200, BUSY_POLL = 150, UNAVAILABLE = 503;
  var network = null;   /* the one that is shown */
  var result = null;    /* and what it holds */
  var listed = null;    /* which result the list holds, or is being fetched for */
  var chosen = null;    /* the id of the cluster that was clicked last */
  var selected = null;  /* and of the one that Cytoscape was last told to select */
  var action = null;    /* what this page asked for last, on this network */
  var reported;         /* the id of the last task whose end was seen */
  var asked = null;     /* the measurement that the running task adds, as JSON */
  var added = null;     /* and the last one that was added to this result */
  var measurements;     /* those of the result */
  var wantsGenes = false;  /* though a network is open */
  var busy = false, uploading = false, isRecolored = false, timer = null, round = 0;
  var form = OptionsForm(upload, offerAdditions);
  var messages = Messages($("messages"), function () {
    $("refine").checked = true;
    act("run", form.forRun());
  });
  var asText = {
    term: function (parent, term) { parent.textContent = term.name; },
    genes: function (parent, genes) { parent.textContent = genes.join(", "); }
  };

  function call(method, path, body, done) {
    var request = new XMLHttpRequest(), isFile = body instanceof Uint8Array;
    request.open(method, "/api/" + path);
    request.setRequestHeader(document.body.dataset.secretHeader, document.body.dataset.secret);
    request.setRequestHeader("Content-Type", isFile ? "application/octet-stream" : "application/json");
    request.onload = function () {
      if (request.status === 403) return location.reload();  /* a new server, with a new secret */
      done(JSON.parse(request.responseText), request.status < 300, request.status);
    };
    request.onerror = function () {
      done({ message: "The DIVANC server has stopped. Start it again with: divanc-cyto serve" }, false);
    };
    request.send(isFile ? body : body && JSON.stringify(body));
  }

  function upload(file, done) {
    function end(reply, ok) {
      uploading = false;
      showMessages(ok ? {} : { error: reply.message });
      done(ok ? reply : null);
      poll();
    }
    if (file.size > $("file").dataset.largest) return end({ message: $("file").dataset.tooLarge });
    var reader = new FileReader(), path = "tables?name=" + encodeURIComponent(file.name) + (network === FROM_GENES ? "&genes" : "");
    reader.onload = function () { call("POST", path, new Uint8Array(reader.result), end); };
    reader.onerror = function () { end({ message: "Cannot read " + file.name + ". Close it in other programs, and choose it again." }); };
    uploading = true;
    setBusy(true);
    showMessages({ notes: ["Reading " + file.name + "\u2026"] });
    reader.readAsArrayBuffer(file);
  }

  function setBusy(now) {
    busy = now || uploading;
    each("#run, #start, #rename, #measure, #browse, #coloring input, #coloring select, #messages button, [data-action]", function (control) {
      control.disabled = busy;
    });
  }

  function act(name, body) {
    if (busy || !network) return;
    action = name;
    asked = /^(run|genes|measure)$/.test(name) ? JSON.stringify(form.measuring()) : null;
    round += 1;
    setBusy(true);
    if (name === "layout") $("layout").checked = true;  /* or the next Run would take the outlines away */
    if (name !== "select") showMessages({});
    call("POST", name + "/" + network.suid, body, function (reply, ok) {
      if (!ok) {
        asked = null;
        if (name === "color") listed = null;
        showMessages({ error: reply.message });
      }
      poll();
    });
  }

  /* Each round asks for the task and, if none is running, for the network. */
  function poll() {
    var mine = ++round;
    clearTimeout(timer);
    function again(delay) { timer = setTimeout(function () { if (mine === round) poll(); }, delay); }
    call("GET", "task", null, function (task, ok) {
      if (mine !== round) return;
      if (showTask(ok ? task : {})) return again(BUSY_POLL);
      call("GET", "network", null, function (reply) {
        if (mine !== round) return;
        $("problem").textContent = reply.problem || reply.message || "";
        $("problem").hidden = !$("problem").textContent;
        $("start").hidden = !!reply.isEmpty;
        $("start").textContent = wantsGenes ? "Back" : "From genes\u2026";
        if (!reply.isBusy) showNetwork(wantsGenes || reply.isEmpty ? FROM_GENES : reply.network || null);
        setBusy(false);
        selectChosen();
        again(IDLE_POLL);
      });
    });
  }

  function showTask(task) {
    var running = task.status === "submitted" || task.status === "processing";
    var quiet = action === "select";  /* or the list would jump under the pointer */
    var appears = running && $("progress").hidden;
    $("progress").hidden = !running || quiet;
    $("cancel").disabled = !task.cancellable;
    if (running) {
      setBusy(true);
      $("stage").textContent = task.stage + "\u2026 " + task.remark;
      $("bar").style.width = Math.max(3, 100 * task.fraction) + "%";
      if (appears) scrollUpTo($("progress"));
    } else if (task.id && reported !== undefined && task.id !== reported && (!quiet || task.error)) {
      if (asked && !task.error) added = asked;
      asked = null;
      if (action === "color") {
        isRecolored = !task.error;
        listed = action = null;
      }
      if (task.result) {
        wantsGenes = false;
        listed = null;  /* equal clusters may come with other values and warnings */
      }
      showMessages(task);
      offerAdditions();
    }
    reported = running ? reported || null : task.id || null;
    return running;
  }

  function showMessages(task) {
    messages.tell(task);
    messages.draw(network, result);
    if (task.error) scrollUpTo($("messages"));
  }

  /* Just so far that the part ends above the chosen cluster's details, or the window's edge. */
  function scrollUpTo(part) {
    var limit = $("chosen").hidden ? window.innerHeight : $("chosen").getBoundingClientRect().top;
    window.scrollBy(0, Math.max(0, part.getBoundingClientRect().bottom - limit));
  }

  function showNetwork(now) {
    var isOther = (now && now.suid) !== (network && network.suid);
    if (isOther && network && action !== "genes") added = null;
    if (isOther && network) action = result = null;
    network = now;
    if (messages.outdate(now) || isOther) messages.draw(network, result);
    $("options").hidden = !now;
    $("name").textContent = now ? now.name : "DIVANC";
    if (now) form.offer(now);
    var key = now && now.fingerprint ? stateOf(now) : null;
    if (isRecolored && result && key) listed = key;  /* the list shows it already, and keeps its order and search */
    isRecolored = false;
    if (key !== listed || isOther) loadResult(key);
    sayTheSize();
  }

  function sayTheSize() {
    $("size").textContent = (result && result.summary) || (network && network !== FROM_GENES ? counted(network.nodes, "node") + ", " + counted(network.edges, "edge") : "");
  }

  function loadResult(key) {
    var isOurDoing = /^(run|name|measure)$/.test(action);
    listed = key;
    result = chosen = selected = null;
    $("result").hidden = $("chosen").hidden = true;
    $("finding").textContent = "";
    $("settings").open = !key;
    messages.draw(network, result);
    if (!key) added = null;
    offerAdditions();
    if (!key) return;
    call("GET", "result/" + network.suid, null, function (data, ok, status) {
      if (key !== listed) return;
      if (status === UNAVAILABLE) return (listed = null);  /* the next round asks again */
      result = ok ? data : { warnings: [data.message] };
      $("result").hidden = false;
      $("list").textContent = $("best").textContent = "";
      $("coloring").hidden = !data.measurements;
      sayTheSize();
      messages.draw(network, result);
      offerAdditions();
      if (!ok) return;
      if (!isOurDoing) form.recall(data);
      showList(data);
    });
  }

  function showList(data) {
    var name = { key: "title", title: data.options.terms || data.options.reference ? "name" : "members", text: true, wide: true };
    var views = [{
      title: "Structure", columns: [{ key: "id" }, { key: "size" }, { key: "support" }, { key: "stability", title: "stab." }, name]
    }];
    measurements = Measurements($("coloring"), data, function () {
      $("chosen").hidden = true;
      measurements.sayFindings($("finding"), 1);
      list.refresh();
      act("color", { color_by: measurements.coloring ? measurements.coloring.name : "cluster" });
    });
    measurements.sayFindings($("finding"), 1);
    if (measurements.listed) views.unshift(measurements.view([{ key: "id" }, measurements.hasSignificance ? "verdict" : "median", name]));
    var list = ClusterList($("list"), data, views, measurements.colorOf, choose);
    listHubs($("best"), data, list.choose);
  }

  function offerAdditions() {
    var wanted = form.measuring();
    $("measure").parentNode.hidden = !(result && result.options && wanted) || JSON.stringify(wanted) === added;
    offerNames();
  }

  /* The names that the controls ask for, else those of the organism that the network tells of. */
  function offerNames() {
    var options = result && result.options && result.clusters.length && result.options;
    var isAsked = options && form.asksForOtherNames(options);
    var suggested = options && !isAsked && !options.terms && network.organism;
    $("offer").hidden = !isAsked && !suggested;
    $("offer-hint").hidden = !suggested;
    $("rename").textContent = suggested ? "Name by " + suggested + " gene functions" : "Name these clusters";
    $("rename").onclick = function () {
      if (suggested) $("terms").value = suggested;
      form.refresh();
      act("name", form.forAdding(form.names()));
    };
  }

  function choose(cluster) {
    var kind = cluster.parent ? "inside " + cluster.parent : cluster.shape;
    $("chosen").hidden = false;
    $("title").textContent = $("about").textContent = "";
    swatch($("title"), measurements.colorOf(cluster));
    element("span", $("title"), "Cluster " + cluster.id + ", " + kind);
    measurements.describe($("about"), cluster);
    describeFindings($("about"), cluster, asText);
    var members = element("p", $("about"), undefined, "term");
    element("b", members, cluster.members.length + " members");
    asText.genes(element("span", members, undefined, "genes"), cluster.members.map(function (place) {
      return result.nodes[place].label;
    }));
    explainWords($("about"), [kind]);
    $("about").scrollTop = 0;
    var row = $("list").querySelector(".chosen");  /* none if the search leaves it out */
    if (row) scrollUpTo(row);
    chosen = cluster.id;
    selected = null;
    selectChosen();
  }

  /* A click while the server is busy is carried out as soon as it is free. */
  function selectChosen() {
    if (busy || chosen === selected) return;
    selected = chosen;
    act("select", { cluster: chosen });
  }

  $("options").onsubmit = function (event) {
    event.preventDefault();
    act(network === FROM_GENES ? "genes" : "run", form.forRun());
  };
  $("start").onclick = function () {
    wantsGenes = !wantsGenes;
    poll();
  };
  $("measure").onclick = function () { act("measure", form.forAdding(form.measuring())); };
  $("cancel").onclick = function () { call("POST", "cancel", {}, function () {}); };
  $("close").onclick = function () { $("chosen").hidden = true; };
  each("[data-action]", function (button) {
    button.onclick = function () { act(button.dataset.action, { cluster: chosen }); };
  });
  if (/CyBrowser/.test(navigator.userAgent)) typeOnlyWhileFloating(call);
  call("GET", "tables", null, function (offers, ok) {
    form.start(ok ? offers : { tables: [], presets: {} });
    showMessages({ error: offers.problem });
    poll();
  });
})();
