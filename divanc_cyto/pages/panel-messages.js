/* Changes with a network's result, and when nodes or edges are added or removed. */
function stateOf(network) { return [network.suid, network.fingerprint, network.nodes, network.edges].join(); }

/* What the last task said, and what is to be said of the result. Routine notes are folded away. */
function Messages(box, refine) {
  var labels = JSON.parse(document.body.dataset.labels);
  var task = {};
  var state;            /* in which the task left its network */
  var wasAway = false;  /* Cytoscape has shown no network since */

  function controlCalled(quoted) {
    var keyword = Object.keys(labels).filter(function (one) { return "\u201c" + labels[one] + "\u201d" === quoted; })[0];
    return keyword && $({ data: "browse", keep: "add" }[keyword] || keyword);
  }

  function reveal(control) {
    for (var part = control; part; part = part.parentElement) {
      if (part.tagName === "DETAILS") part.open = true;
    }
    control.focus();
  }

  /* A control that advice names may be folded away, so its name leads to it. */
  function write(parent, text) {
    text.split(/(\u201c.*?\u201d)/).forEach(function (part) {
      var control = controlCalled(part), made = element(control ? "a" : "span", parent, part);
      if (!control) return;
      made.href = "#";
      made.onclick = function (event) {
        event.preventDefault();
        reveal(control);
      };
    });
  }

  function draw(network, result) {
    var own = network && "network" in task && task.network !== network.suid ? {} : task;
    var said = [], notes = own.notes || [];
    function say(text, kind) {
      if (!text || said.indexOf(text) >= 0) return;
      said.push(text);
      var message = element("div", box, undefined, "message " + kind);
      write(message, text);
      if (result && text === result.giant) element("button", message, labels.refine, "main").onclick = refine;
    }
    box.textContent = "";
    say(own.error, "error");
    (own.warnings || []).concat(result ? result.warnings : []).forEach(function (text) { say(text, "warning"); });
    if (own.error) return;
    (own.result ? own.important : notes.slice(-1).concat(own.important || [])).forEach(function (text) { say(text, ""); });
    if (!own.result) return;
    var fold = element("details", box, undefined, "quiet");
    element("summary", fold, "What was done");
    notes.forEach(function (note) { if (said.indexOf(note) < 0) write(element("p", fold), note); });
    fold.open = !!result && / 0 named/.test(result.summary);  /* the notes say why */
  }

  /* Forget the task once its network has changed, or its error once Cytoscape is back. Tell if so. */
  function outdate(network) {
    wasAway = wasAway || !network;
    if (!network) return false;
    var isOwn = task.network === network.suid;
    if (isOwn && !state) state = stateOf(network);
    var isOver = (wasAway && !!task.error) || (isOwn && state !== stateOf(network));
    if (isOver) tell({});
    return isOver;
  }

  function tell(ended) {
    task = ended;
    state = null;
    wasAway = false;
  }

  return { tell: tell, draw: draw, outdate: outdate };
}
