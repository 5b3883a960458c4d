/* Every key that is pressed in a docked panel also goes to the menus of Cytoscape's window, and no
   page can stop that: Delete in a text box would remove the selected nodes. So a text box may keep
   the focus only while the panel floats, in a window that has no menus. */
function typeOnlyWhileFloating(call) {
  var POLL = 250, TIME_TO_CLICK_AGAIN = 10000;
  var dockAfter = Infinity;  /* never, unless it was this page that made the panel float */

  function isTyping() { return /^(search|number|text|textarea)$/.test(document.activeElement.type); }

  /* A window that the user has left would be lost behind Cytoscape's. And no event tells for sure
     that they have docked the panel themselves. */
  function watch() {
    if (Date.now() > dockAfter && !document.hasFocus()) {
      dockAfter = Infinity;
      $("floating").hidden = true;
      call("POST", "window/DOCK", {}, function () {});
    }
    if (!isTyping()) return setTimeout(watch, POLL);
    call("GET", "window", null, function (reply) {
      if (reply.state !== "FLOAT" && isTyping()) document.activeElement.blur();
      setTimeout(watch, POLL);
    });
  }

  /* The new window gives the page no keys until it is clicked. */
  document.addEventListener("focusin", function (event) {
    if (isTyping()) call("POST", "window/FLOAT", {}, function (before, ok) {
      if (!ok || before.state === "FLOAT") return;
      event.target.blur();
      $("floating").hidden = false;
      dockAfter = Date.now() + TIME_TO_CLICK_AGAIN;
    });
  });
  document.addEventListener("mousedown", function () {
    if (!$("floating").hidden) dockAfter = Date.now() + POLL;
    $("floating").hidden = true;
  });
  watch();
}
