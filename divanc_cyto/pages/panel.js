/* The panel: follows Cytoscape's current network, and turns clicks into the server's actions. */
(function () {
  var IDLE_POLL = 1200, BUSY_POLL = 150;
  var network = null;   /* the one that is shown */
  var result = null;    /* and what it holds */
  var listed = null;    /* which result the list holds, or is being fetched for */
  var chosen = null;    /* the id of the cluster that was clicked last */
  var selected = null;  /* and of the one that Cytoscape was last told to select */
  var action = null;    /* what this page asked for last, on this network */
  var ended = {};       /* the task whose messages are shown */
  var subjects = [];    /* the networks that they are about: the current one before it, and after */
  var reported;         /* the id of the last task whose end was seen */
  var asked = null;     /* the measurement that the running task adds, as JSON */
  var added = null;     /* and the last one that was added to this result */
  var measurements;     /* those of the result */
  var busy = false, uploading = false, isRecolored = false, timer = null, round = 0;
  var form = OptionsForm(upload, offerAdditions);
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
      done(JSON.parse(request.responseText), request.status < 300);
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
    var reader = new FileReader();
    reader.onload = function () { call("POST", "tables?name=" + encodeURIComponent(file.name), new Uint8Array(reader.result), end); };
    reader.onerror = function () { end({ message: "Cannot read " + file.name + ". Close it in other programs, and choose it again." }); };
    uploading = true;
    setBusy(true);
    showMessages({ notes: ["Reading " + file.name + "\u2026"] });
    reader.readAsArrayBuffer(file);
  }

  function setBusy(now) {
    busy = now || uploading;
    each("#run, #rename, #measure, #browse, #coloring input, #coloring select, #messages button, [data-action]", function (control) {
      control.disabled = busy;
    });
  }

  function act(name, body) {
    if (busy || !network) return;
    action = name;
    asked = name === "run" || name === "measure" ? JSON.stringify(form.measuring()) : null;
    subjects = [network.suid];
    round += 1;
    setBusy(true);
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
        showNetwork(reply.network || null, reply.problem || reply.message);
        setBusy(false);
        selectChosen();
        again(IDLE_POLL);
      });
    });
  }

  function showTask(task) {
    var running = task.status === "submitted" || task.status === "processing";
    var quiet = action === "select";  /* or the list would jump under the pointer */
    $("progress").hidden = !running || quiet;
    $("cancel").disabled = !running || !task.cancellable;
    if (running) {
      setBusy(true);
      $("stage").textContent = task.stage + "\u2026 " + task.notes.slice(-1);
      $("bar").style.width = Math.max(3, 100 * task.fraction) + "%";
    } else if (task.id && reported !== undefined && task.id !== reported && (!quiet || task.error)) {
      if (asked && !task.error) added = asked;
      asked = null;
      if (action === "color") {
        isRecolored = !task.error;
        listed = action = null;
      }
      showMessages(task);
      offerAdditions();
    }
    reported = running ? reported || null : task.id || null;
    return running;
  }

  /* What the last task said, and what is to be said of the result. Routine notes are folded away. */
  function showMessages(task) {
    var box = $("messages"), said = [], notes = task.notes || [];
    ended = task;
    box.textContent = "";
    function say(text, kind) {
      if (!text || said.indexOf(text) >= 0) return;
      said.push(text);
      var message = element("div", box, text, "message " + kind);
      if (result && text === result.giant) addRefineButton(message);
    }
    if (task.result) {
      var fold = element("details", box, undefined, "message");
      element("summary", fold, task.result);
      notes.forEach(function (note) { element("p", fold, note, "quiet"); });
      fold.open = / 0 named/.test(task.result);  /* the notes say why */
    } else if (!task.error) {
      say(notes[notes.length - 1], "");
    }
    say(task.error, "error");
    (task.warnings || []).concat(result ? result.warnings : []).forEach(function (text) { say(text, "warning"); });
    if (!task.error) (task.important || []).forEach(function (text) { say(text, ""); });
  }

  function addRefineButton(message) {
    var button = element("button", message, "Refine", "main");
    button.disabled = busy;
    button.onclick = function () {
      $("refine").checked = true;
      act("run", form.forRun());
    };
  }

  function showNetwork(now, problem) {
    if (network && (!now || now.suid !== network.suid)) action = result = added = null;
    /* Closing a subnetwork leaves no network current for a moment, or another one. */
    if (now && subjects.length < 2) subjects.push(now.suid);
    if (now && subjects.indexOf(now.suid) < 0) {
      subjects = [now.suid, now.suid];
      showMessages({});
    }
    network = now;
    $("problem").hidden = !problem;
    $("problem").textContent = problem || "";
    $("options").hidden = !now;
    $("name").textContent = now ? now.name : "DIVANC";
    $("size").textContent = now ? counted(now.nodes, "node") + ", " + counted(now.edges, "edge") : "";
    if (now) form.offer(now);
    var key = now && now.fingerprint ? [now.suid, now.fingerprint, now.nodes, now.edges].join() : null;
    if (isRecolored && result && key) listed = key;  /* the list shows it already, and keeps its order and search */
    isRecolored = false;
    if (key !== listed) loadResult(key);
  }

  function loadResult(key) {
    var isOurDoing = /^(run|name|measure)$/.test(action);
    listed = key;
    result = chosen = selected = null;
    $("result").hidden = $("chosen").hidden = true;
    $("finding").textContent = "";
    showMessages(ended);
    if (!key) added = null;
    offerAdditions();
    if (!key) return;
    call("GET", "result/" + network.suid, null, function (data, ok) {
      if (key !== listed) return;
      result = ok ? data : { warnings: [data.message] };
      $("result").hidden = false;
      $("list").textContent = "";
      $("coloring").hidden = !data.measurements;
      showMessages(ended);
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
      act("name", form.names());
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
    $("about").scrollTop = 0;
    var covered = $("list").querySelector(".chosen").getBoundingClientRect().bottom - $("chosen").getBoundingClientRect().top;
    if (covered > 0) window.scrollBy(0, covered);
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
    act("run", form.forRun());
  };
  $("measure").onclick = function () { act("measure", form.measuring()); };
  $("cancel").onclick = function () { call("POST", "cancel", {}, function () {}); };
  $("close").onclick = function () { $("chosen").hidden = true; };
  each("[data-action]", function (button) {
    button.onclick = function () { act(button.dataset.action, { cluster: chosen }); };
  });
  call("GET", "tables", null, function (offers, ok) {
    form.start(ok ? offers : { tables: [], presets: {} });
    showMessages({ error: offers.problem });
    poll();
  });
})();
