/* The whole network on a canvas, which stays quick with 100,000 nodes. A click picks a cluster. */
function NetworkMap(root, data, paint, onPick) {
  var TURN = 2 * Math.PI, STEP = 1.6, CLOSEST = 2.5, CHOSEN = "#FFD500", FONT = "px Arial, Helvetica, sans-serif";
  var frame = data.map.frame, nodes = data.nodes, radius = data.look.nodeSize / 2;
  var canvas = element("canvas", root), tools = element("div", root), pen = canvas.getContext("2d");
  var view;  /* the point in the middle, and the zoom as a multiple of what fits */
  var written = [];  /* where the captions are at this zoom */
  var chosen = null, drag = null, isDue = false;

  root.hidden = false;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", "Map of the network, laid out by cluster");
  element("figcaption", root, "Click a cluster. Drag to move; double-click or Ctrl+scroll to zoom." +
    (data.map.isPartial ? " Edges between clusters are left out." : ""), "quiet");
  element("button", tools, "+").onclick = function () { zoom(STEP, view); };
  element("button", tools, "\u2212").onclick = function () { zoom(1 / STEP, view); };
  element("button", tools, "Fit").onclick = fit;

  function fit() {
    view = { x: frame[0] + frame[2] / 2, y: frame[1] + frame[3] / 2, zoom: 1 };
    redraw();
  }

  function scale() {
    return view.zoom * Math.min(canvas.clientWidth / frame[2], canvas.clientHeight / frame[3], 1.2);
  }

  function zoom(factor, around) {
    factor = Math.max(Math.min(factor, CLOSEST / scale()), 1 / view.zoom);
    view = {
      x: around.x + (view.x - around.x) / factor,
      y: around.y + (view.y - around.y) / factor,
      zoom: view.zoom * factor
    };
    redraw();
  }

  function pointOf(event) {
    var box = canvas.getBoundingClientRect();
    return {
      x: view.x + (event.clientX - box.left - box.width / 2) / scale(),
      y: view.y + (event.clientY - box.top - box.height / 2) / scale()
    };
  }

  /* Gives a test of whether a node shows, or would with this much more on each side. */
  function inView(margin) {
    var across = canvas.clientWidth / 2 / scale() + margin, down = canvas.clientHeight / 2 / scale() + margin;
    return function (node) { return Math.abs(node.x - view.x) < across && Math.abs(node.y - view.y) < down; };
  }

  function nodeAt(point) {
    var nearest = null, least = Math.pow(Math.max(1.2 * radius, 6 / scale()), 2);
    nodes.forEach(function (node) {
      var square = Math.pow(node.x - point.x, 2) + Math.pow(node.y - point.y, 2);
      if (square < least) { least = square; nearest = node; }
    });
    return nearest;
  }

  /* That of a node, else of a caption, else of the innermost outline. */
  function clusterAt(point, node) {
    function offset(part, axis) { return ((axis ? point.y : point.x) - part.box[axis]) / part.box[2 + axis] - 0.5; }
    var hits = data.map.outlines.filter(function (outline) {
      return Math.pow(offset(outline, 0), 2) + Math.pow(offset(outline, 1), 2) <= 0.25;
    }).concat(written.filter(function (caption) {
      return caption.left < point.x && point.x < caption.right && caption.top < point.y && point.y < caption.bottom;
    }));
    return node ? node.clusters[0] : hits.length && hits.pop().cluster;
  }

  function wedge(node, size, from, to, color) {
    pen.beginPath();
    if (to - from < 1) pen.moveTo(node.x, node.y);
    pen.arc(node.x, node.y, size, (from - 0.25) * TURN, (to - 0.25) * TURN);
    pen.fillStyle = color;
    pen.fill();
  }

  function drawOutline(outline) {
    var box = outline.box, color = paint.outline(outline.cluster);
    pen.globalAlpha = outline.fill_opacity;
    wedge({ x: box[0] + box[2] / 2, y: box[1] + box[3] / 2 }, box[2] / 2, 0, 1, color);
    pen.globalAlpha = outline.line_opacity;
    pen.strokeStyle = color;
    pen.lineWidth = outline.line_width;
    pen.stroke();
  }

  function drawEdges(together, shows, pixel) {
    var ends = data.map.edges;
    pen.globalAlpha = together ? 0.55 : Math.max(0.06, Math.min(0.25, 150 / ends.length));
    pen.strokeStyle = "#5F6770";
    pen.lineWidth = Math.min(pixel, 4);
    for (var i = 0; i < ends.length; i += 2) {
      var u = nodes[ends[i]], v = nodes[ends[i + 1]];
      var isTogether = u.outer.length > 0 && u.outer[0] === v.outer[0];
      if (isTogether !== together || !(shows(u) || shows(v))) continue;
      pen.beginPath();
      pen.moveTo(u.x, u.y);
      pen.lineTo(v.x, v.y);
      pen.stroke();
    }
  }

  function drawNode(node, pixel) {
    var size = node.outer.length ? radius : 0.65 * radius, colors = paint.node(node);
    if (paint.isSignificant(node)) {
      wedge(node, size + Math.min(0.8 * pixel, 4), 0, 1, "#222");
      size -= 3;
    } else if (size < 2 * pixel) {
      pen.fillStyle = colors[0];
      return pen.fillRect(node.x - size, node.y - size, 2 * size, 2 * size);
    } else if (size > 4 * pixel) {
      wedge(node, size + 0.6 * pixel, 0, 1, "#888");
    }
    colors.forEach(function (color, i) { wedge(node, size, i / colors.length, (i + 1) / colors.length, color); });
  }

  function write(text, x, y, font, color, plate) {
    pen.font = font + FONT;
    pen.lineWidth = plate;
    pen.strokeStyle = "rgba(255, 255, 255, 0.8)";
    if (plate) pen.strokeText(text, x, y);
    pen.fillStyle = color;
    pen.fillText(text, x, y);
  }

  function draw() {
    var density = window.devicePixelRatio || 1, factor = density * scale(), pixel = 1 / scale();
    var shows = inView(2 * radius), shown = nodes.filter(shows);
    var members = chosen ? chosen.members.map(function (place) { return nodes[place]; }) : [];
    isDue = false;
    canvas.width = density * canvas.clientWidth;
    canvas.height = density * canvas.clientHeight;
    pen.setTransform(factor, 0, 0, factor, canvas.width / 2 - factor * view.x, canvas.height / 2 - factor * view.y);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    data.map.outlines.forEach(drawOutline);
    if (radius > 1.5 * pixel) [false, true].forEach(function (together) { drawEdges(together, shows, pixel); });
    pen.globalAlpha = 1;
    members.forEach(function (node) { wedge(node, radius + 5 * pixel, 0, 1, CHOSEN); });
    shown.concat(members).forEach(function (node) { drawNode(node, pixel); });
    if (radius > 10 * pixel) shown.forEach(function (node) {
      var size = Math.max(data.look.labelSize, 8 * pixel);
      write(node.label, node.x, node.y, size, "#000", paint.node(node).length > 1 ? 2 * pixel : 0);
    });
    drawCaptions(pixel);
  }

  /* Each grows until it can be read, and is left out if it would then cover a better one. */
  function drawCaptions(pixel) {
    written = [];
    data.map.outlines.forEach(function (outline) {
      var lines = paint.captions().filter(function (line) { return line.cluster === outline.cluster; });
      var last = lines[lines.length - 1], x = last.box[0] + last.box[2] / 2, bottom = last.box[1] + last.box[3];
      var first = lines[0], growth = Math.max(1, 9.5 * pixel / first.font_size, 8 * pixel / last.font_size);
      var reach = growth * Math.max.apply(null, lines.map(function (line) { return line.box[2] / 2; }));
      var own = { cluster: outline.cluster, left: x - reach, right: x + reach, top: bottom - growth * (bottom - first.box[1]), bottom: bottom };
      var covers = written.some(function (other) {
        return own.left < other.right && other.left < own.right && own.top < other.bottom && other.top < own.bottom;
      });
      if (covers || (growth > 2 && !first.bold)) return;
      written.push(own);
      lines.forEach(function (line) {
        var font = (line.bold ? "bold " : "") + growth * line.font_size;
        write(line.text, x, bottom - growth * (bottom - line.box[1] - line.box[3] / 2), font, line.color, 3 * pixel);
      });
    });
  }

  function redraw() {
    if (!isDue) window.requestAnimationFrame(draw);
    isDue = true;
  }

  canvas.onmousedown = function (event) {
    event.preventDefault();
    drag = { held: pointOf(event), x: event.clientX, y: event.clientY, hasMoved: false };
  };
  canvas.onmousemove = function (event) {
    if (drag) return;
    var point = pointOf(event), node = nodeAt(point), cluster = data.clusters[clusterAt(point, node) - 1];
    var about = cluster && "cluster " + cluster.id + (cluster.caption ? ": " + cluster.caption : "");
    canvas.title = [node && node.label, node && paint.value(node), about].filter(Boolean).join(", ");
    canvas.style.cursor = cluster ? "pointer" : "grab";
  };
  window.addEventListener("mousemove", function (event) {
    if (drag && Math.abs(event.clientX - drag.x) + Math.abs(event.clientY - drag.y) > 4) drag.hasMoved = true;
    if (!drag || !drag.hasMoved) return;
    var point = pointOf(event);
    view.x += drag.held.x - point.x;
    view.y += drag.held.y - point.y;
    redraw();
  });
  window.addEventListener("mouseup", function () {
    var id = drag && !drag.hasMoved && clusterAt(drag.held, nodeAt(drag.held));
    drag = null;
    if (id) onPick(id);
  });
  canvas.ondblclick = function (event) { zoom(STEP * STEP, pointOf(event)); };
  canvas.onwheel = function (event) {  /* plain scrolling stays the page's */
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, pointOf(event));
  };
  window.addEventListener("resize", redraw);
  fit();

  return {
    mark: function (cluster) {
      var members = cluster.members.map(function (place) { return nodes[place]; });
      if (members.length && !members.some(inView(0))) view = { x: members[0].x, y: members[0].y, zoom: view.zoom };
      chosen = cluster;
      redraw();
    }
  };
}
