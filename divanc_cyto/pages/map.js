/* The whole network on a canvas, which stays quick with 100,000 nodes. A click picks a cluster. */
function NetworkMap(root, data, paint, onPick) {
  var TURN = 2 * Math.PI, CHOSEN = "#FFD500", FONT = "px Arial, Helvetica, sans-serif", LABEL = 11, MOST_TRIES = 80;
  var PRINT_DENSITY = 2;
  var nodes = data.nodes, radius = data.look.nodeSize / 2;
  var canvas = element("canvas", root), pen = canvas.getContext("2d");
  var written = [];  /* where the captions' lines are at this zoom */
  var members = [];  /* of the chosen cluster */
  var picked = null;  /* the id of that cluster, if it was clicked here */

  root.hidden = false;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", "Map of the network, laid out by cluster. The arrow keys move it, and + and - zoom.");
  var view = Viewport(root, canvas, data.map.frame, draw);
  var key = element("figcaption", root, undefined, "quiet");
  element("span", key, "Click a cluster, and again for one inside it. Pinch, double-click or Ctrl+scroll to zoom. ", "hint");
  var tags = data.map.tags.length ? "A tag such as \u201cin 4\u201d: a member outside its cluster\u2019s outline." : [];
  element("span", key, ["Yellow: the chosen cluster."].concat(paint.keys(nodes), tags, data.map.isPartial ? "Edges between clusters are left out." : []).join(" "));

  function nodeAt(point) {
    var nearest = null, least = Math.pow(Math.max(1.2 * radius, 6 * view.pixel), 2);
    nodes.forEach(function (node) {
      var square = Math.pow(node.x - point.x, 2) + Math.pow(node.y - point.y, 2);
      if (square < least) { least = square; nearest = node; }
    });
    return nearest;
  }

  /* That of a caption. Else the widest outline's, and with each further click the next inside it, or of the node. */
  function clusterAt(point, node) {
    function offset(part, axis) { return ((axis ? point.y : point.x) - part.box[axis]) / part.box[2 + axis] - 0.5; }
    var caption = written.filter(function (box) {
      return box.left < point.x && point.x < box.right && box.top < point.y && point.y < box.bottom;
    })[0];
    var ids = data.map.outlines.filter(function (outline) {
      return Math.pow(offset(outline, 0), 2) + Math.pow(offset(outline, 1), 2) <= 0.25;
    }).map(function (outline) { return outline.cluster; });
    ids = ids.concat(node ? node.clusters.filter(function (id) { return ids.indexOf(id) < 0; }) : []);
    return caption ? caption.cluster : ids[ids.indexOf(picked) + 1] || ids[0];
  }

  function wedge(node, size, from, to, color) {
    pen.beginPath();
    if (to - from < 1) pen.moveTo(node.x, node.y);
    pen.arc(node.x, node.y, size, (from - 0.25) * TURN, (to - 0.25) * TURN);
    pen.fillStyle = color;
    pen.fill();
  }

  function stroke(color, width) {
    pen.strokeStyle = color;
    pen.lineWidth = width;
    pen.stroke();
  }

  function drawOutline(outline) {
    var box = outline.box, color = paint.outline(outline.cluster);
    pen.globalAlpha = outline.fill_opacity;
    wedge({ x: box[0] + box[2] / 2, y: box[1] + box[3] / 2 }, box[2] / 2, 0, 1, color);
    pen.globalAlpha = outline.line_opacity;
    stroke(color, outline.line_width);
  }

  function drawEdges(together, shows, pixel) {
    var ends = data.map.edges;
    pen.globalAlpha = together ? 0.55 : Math.max(0.06, Math.min(0.25, 150 / ends.length));
    pen.strokeStyle = "#5F6770";
    pen.lineWidth = Math.min(pixel, 4);
    for (var i = 0; i < ends.length; i += 2) {
      var u = nodes[ends[i]], v = nodes[ends[i + 1]];
      var isTogether = u.disc > 0 && u.disc === v.disc;
      if (isTogether !== together || !(shows(u) || shows(v))) continue;
      pen.beginPath();
      pen.moveTo(u.x, u.y);
      pen.lineTo(v.x, v.y);
      pen.stroke();
    }
  }

  function drawNode(node, pixel) {
    var size = node.outer.length ? radius : 0.65 * radius, colors = paint.node(node), corners = paint.corners(node);
    if (corners.length) {
      var reach = Math.max(radius, 2.5 * pixel);
      pen.beginPath();
      corners.forEach(function (corner) { pen.lineTo(node.x + reach * corner[0], node.y + reach * corner[1]); });
      pen.closePath();
      pen.fillStyle = colors[0];
      pen.fill();
      stroke("#222", paint.isSignificant(node) ? Math.max(6, 1.5 * pixel) : 0.6 * pixel);
    } else if (paint.isSignificant(node)) {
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
    function shows(node) { return view.shows(node, 2 * radius); }
    var density = Math.max(window.devicePixelRatio, PRINT_DENSITY), pixel = view.pixel, factor = density / pixel;
    var shown = nodes.filter(shows), named = paint.named().filter(shows);
    canvas.width = density * view.width;
    canvas.height = density * view.height;
    pen.setTransform(factor, 0, 0, factor, canvas.width / 2 - factor * view.x, canvas.height / 2 - factor * view.y);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    data.map.outlines.forEach(drawOutline);
    if (radius > 1.5 * pixel) [false, true].forEach(function (together) { drawEdges(together, shows, pixel); });
    pen.globalAlpha = 1;
    members.forEach(function (node) { wedge(node, radius + 5 * pixel, 0, 1, CHOSEN); });
    shown.concat(members, named).forEach(function (node) { drawNode(node, pixel); });
    shown.forEach(function (node) {
      if (!node.isFound) return;
      wedge(node, radius + 6 * pixel, 0, 1, FOUND);
      drawNode(node, pixel);
    });
    if (radius > 10 * pixel) shown.forEach(function (node) {
      var size = Math.max(data.look.labelSize, 8 * pixel);
      write(node.label, node.x, node.y, size, "#000", paint.node(node).length > 1 ? 2 * pixel : 0);
    });
    if (radius > 10 * pixel) data.map.tags.forEach(function (tag) {
      var font = "bold " + tag.font_size * Math.max(1, 0.7 * pixel);
      write(tag.text, tag.box[0] + tag.box[2] / 2, tag.box[1] + tag.box[3] / 2, font, tag.color, 3 * pixel);
    });
    drawCaptions(pixel);
    if (radius <= 10 * pixel) pointOut(named, pixel);
  }

  /* Names nodes that are too small for a label, each at the nearest free place on a spiral around it. */
  function pointOut(named, pixel) {
    var taken = written.concat(named.map(function (node) { return boxAround(node.x, node.y, 2 * radius, 2 * radius); }));
    var font = "bold " + LABEL * pixel;
    pen.font = font + FONT;
    named.map(function (node) {
      var width = pen.measureText(node.label).width + 4 * pixel, at;
      for (var i = 0; i < MOST_TRIES; i++) {
        var reach = radius + (8 + 2 * i) * pixel;
        at = { x: node.x + Math.cos(2.4 * i) * (reach + width / 2), y: node.y + Math.sin(2.4 * i) * reach };
        if (view.shows(at, -width / 2) && take(taken, boxAround(at.x, at.y, width, LABEL * pixel))) break;
      }
      pen.beginPath();
      pen.moveTo(node.x, node.y);
      pen.lineTo(at.x - Math.max(-width / 2, Math.min(width / 2, at.x - node.x)), at.y);
      stroke("#fff", 2.4 * pixel);
      stroke("#000", 0.8 * pixel);
      return at;
    }).forEach(function (at, i) {
      write(named[i].label, at.x, at.y, font, named[i].isFound ? FOUND : "#000", 4 * pixel);
    });
  }

  /* Each grows until it can be read, and is left out if it would then cover a better one. */
  function drawCaptions(pixel) {
    var taken = [];
    written = [];
    data.map.outlines.forEach(function (outline) {
      var lines = paint.captions().filter(function (line) { return line.cluster === outline.cluster; });
      var last = lines[lines.length - 1], x = last.box[0] + last.box[2] / 2, bottom = last.box[1] + last.box[3];
      var first = lines[0], growth = Math.max(1, 9.5 * pixel / first.font_size, 8 * pixel / last.font_size);
      var reach = growth * Math.max.apply(null, lines.map(function (line) { return line.box[2] / 2; }));
      var own = { left: x - reach, right: x + reach, top: bottom - growth * (bottom - first.box[1]), bottom: bottom };
      if ((growth > 2 && !first.bold) || !view.shows({ x: x, y: own.top }, 4 * pixel) || !take(taken, own)) return;
      lines.forEach(function (line) {
        var font = (line.bold ? "bold " : "") + growth * line.font_size;
        var y = bottom - growth * (bottom - line.box[1] - line.box[3] / 2), box = boxAround(x, y, growth * line.box[2], growth * line.box[3]);
        box.cluster = line.cluster;
        written.push(box);
        write(line.text, x, y, font, line.color, 3 * pixel);
      });
    });
  }

  canvas.onmousemove = function (event) {
    var point = view.pointOf(event), node = nodeAt(point), cluster = data.clusters[clusterAt(point, node) - 1];
    var about = cluster && "open cluster " + cluster.id + (cluster.caption ? ": " + cluster.caption : "");
    canvas.title = [node && node.label, node && paint.value(node), about].filter(Boolean).join(", ");
    canvas.style.cursor = cluster ? "pointer" : "grab";
  };
  canvas.onclick = function (event) {
    var point = view.pointOf(event), id = !view.isDragged && event.detail < 2 && clusterAt(point, nodeAt(point));
    if (!id) return;
    onPick(id);
    picked = id;
  };

  /* Moves to the first of them, unless one is in view. */
  function reveal(wanted) {
    if (wanted.length && !wanted.some(function (node) { return view.shows(node, 0); })) {
      view.x = wanted[0].x;
      view.y = wanted[0].y;
    }
    view.redraw();
  }

  return {
    reveal: reveal,
    mark: function (chosen) {
      picked = null;
      reveal(members = chosen);
    }
  };
}
