/* The part of a drawing that is in view, which mouse, fingers and keys move and zoom.
   `frame` is the whole drawing's box. In the view, `pixel` is the length of one pixel of the screen. */
function Viewport(figure, surface, frame, draw) {
  var STEP = 1.6, CLOSEST = 2.5, LARGEST_FIT = 1.2, KEY_STEP = 60, SHAKE = 4;
  var view = { pointOf: pointOf, shows: shows, redraw: redraw, isDragged: false };
  var tools = element("div", figure, undefined, "tools"), zoom, held, isDue = false;

  function fit() {
    view.x = frame[0] + frame[2] / 2;
    view.y = frame[1] + frame[3] / 2;
    zoom = 1;
    redraw();
  }

  function measure() {
    view.width = surface.clientWidth;
    view.height = surface.clientHeight;
    view.pixel = 1 / zoom / Math.min(view.width / frame[2], view.height / frame[3], LARGEST_FIT);
  }

  function redraw() {
    measure();
    if (!isDue) window.requestAnimationFrame(function () { isDue = false; draw(view); });
    isDue = true;
  }

  function zoomBy(factor, around) {
    factor = Math.max(Math.min(factor, CLOSEST * view.pixel), 1 / zoom);
    view.x = around.x + (view.x - around.x) / factor;
    view.y = around.y + (view.y - around.y) / factor;
    zoom *= factor;
    redraw();
  }

  function moveBy(across, down) {
    view.x += across * view.pixel;
    view.y += down * view.pixel;
    redraw();
  }

  function pointOf(event) {
    var box = surface.getBoundingClientRect();
    return {
      x: view.x + (event.clientX - box.left - box.width / 2) * view.pixel,
      y: view.y + (event.clientY - box.top - box.height / 2) * view.pixel
    };
  }

  /* Whether a point is in view, or would be with this much more on each side. */
  function shows(point, margin) {
    return Math.abs(point.x - view.x) < view.width / 2 * view.pixel + margin &&
      Math.abs(point.y - view.y) < view.height / 2 * view.pixel + margin;
  }

  /* Where the mouse is, or the middle of two fingers and their distance. */
  function gripOf(event) {
    var a = event.touches ? event.touches[0] : event, b = (event.touches && event.touches[1]) || a;
    var spread = Math.abs(a.clientX - b.clientX) + Math.abs(a.clientY - b.clientY);
    return { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2, spread: spread || 1 };
  }

  function grab(event) {
    held = gripOf(event);
    view.isDragged = false;
  }

  function drag(event) {
    var now = gripOf(event), across = held.clientX - now.clientX, down = held.clientY - now.clientY;
    /* While all is in view, a finger that goes up or down scrolls the page. */
    var scrolls = event.touches && event.touches.length === 1 && zoom < 1.01 && Math.abs(down) > Math.abs(across);
    if (!view.isDragged && (scrolls || !event.cancelable)) return;
    event.preventDefault();
    if (!view.isDragged && now.spread === held.spread && Math.abs(across) + Math.abs(down) <= SHAKE) return;
    view.isDragged = true;
    moveBy(across, down);
    zoomBy(now.spread / held.spread, pointOf(now));
    held = now;
  }

  function zoomIn() { zoomBy(STEP, view); }
  function zoomOut() { zoomBy(1 / STEP, view); }

  element("button", tools, "+").onclick = zoomIn;
  element("button", tools, "\u2212").onclick = zoomOut;
  element("button", tools, "Fit").onclick = fit;
  surface.onmousedown = function (event) {
    grab(event);
    document.onmousemove = drag;
    document.onmouseup = function () { document.onmousemove = null; };
  };
  surface.addEventListener("touchstart", grab);
  surface.addEventListener("touchmove", drag);
  surface.addEventListener("touchend", function (event) { if (event.touches.length) grab(event); });
  surface.ondblclick = function (event) { zoomBy(STEP * STEP, pointOf(event)); };
  surface.onwheel = function (event) {  /* plain scrolling stays the page's */
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.2 : 1 / 1.2, pointOf(event));
  };
  surface.setAttribute("tabindex", 0);
  surface.onkeydown = function (event) {
    var way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    var action = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(way || action)) return;
    event.preventDefault();
    if (way) moveBy(KEY_STEP * way[0], KEY_STEP * way[1]);
    else action();
  };
  fit();
  return view;
}

var FOUND = "#C4009A";  /* marks the genes that were searched for, and is on no colour scale */

/* Adds a box to those that are `taken`, unless it would cover one. Tells whether it did. */
function take(taken, box) {
  var isFree = !taken.some(function (other) {
    return box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
  });
  if (isFree) taken.push(box);
  return isFree;
}

function boxAround(x, y, width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}
