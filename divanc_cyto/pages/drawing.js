/* One cluster alone, as an SVG. A label grows until it can be read, and waits for a closer view if it would cover another. */
function ClusterDrawing(parent, data, paint, cluster) {
  var SVG = "http://www.w3.org/2000/svg", SMALLEST_VIEW = 380, SMALLEST_LABEL = 10, LETTER = 0.66;
  var figure = element("figure", parent), svg = shape("svg", figure, { role: "img", "aria-label": "Drawing of cluster " + cluster.id });
  var half = [SMALLEST_VIEW / 2, SMALLEST_VIEW / 4], named = paint.named();

  function shape(tag, parent, attributes, more) {
    var made = document.createElementNS(SVG, tag);
    for (var name in attributes) made.setAttribute(name, attributes[name]);
    for (name in more) made.setAttribute(name, more[name]);
    return parent.appendChild(made);
  }

  function position(i) { return cluster.positions.slice(2 * i, 2 * i + 2); }

  function slice(radius, from, to) {
    function point(turns) {
      return radius * Math.sin(2 * Math.PI * turns) + " " + -radius * Math.cos(2 * Math.PI * turns);
    }
    return "M0 0L" + point(from) + "A" + radius + " " + radius + " 0 0 1 " + point(to) + "Z";
  }

  /* Gives its label. */
  function drawNode(place, i) {
    var node = data.nodes[place], group = shape("g", svg, { transform: "translate(" + position(i) + ")", "class": "node" });
    var colors = paint.node(node), count = colors.length, shared = node.outer.length > 1, isSignificant = paint.isSignificant(node);
    var isCore = i < cluster["core size"], radius = data.look.nodeSize / 2 - (isCore ? 0 : 3);
    var corners = paint.corners(node).map(function (corner) { return [radius * corner[0], radius * corner[1]]; });
    if (node.isFound) shape("circle", group, { r: radius + (corners.length ? 18 : 10), fill: "none", stroke: FOUND, "stroke-width": 7, "class": "found" });
    var look = {
      fill: colors[0], stroke: shared || isSignificant ? "#222" : "#555",
      "stroke-width": isSignificant ? 3.5 : shared ? 1.2 : 0.8, "stroke-dasharray": shared ? "7 4" : "none"
    };
    if (corners.length) shape("polygon", group, { points: corners.join(" ") }, look);
    else shape("rect", group, { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: isCore ? radius : 7 }, look);
    if (count > 1) colors.forEach(function (color, k) {
      shape("path", group, { d: slice(radius - 1.5, k / count, (k + 1) / count), fill: color });
    });
    var isNamed = named.indexOf(node) >= 0, text = shape("text", group, { dy: "0.35em", "font-weight": isNamed ? 700 : 400 });
    text.textContent = node.label;
    shape("title", group, {}).textContent = [node.name, paint.value(node)].filter(Boolean).join(", ");
    return { text: text, at: position(i), isNamed: isNamed };
  }

  function show(view) {
    var width = view.width * view.pixel, height = view.height * view.pixel, taken = [];
    var size = Math.max(data.look.labelSize, SMALLEST_LABEL * view.pixel);
    svg.setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
    svg.setAttribute("font-size", size);
    labels.forEach(function (label) {
      var length = LETTER * size * label.text.textContent.length;
      var fits = (label.isNamed ? [0, -size, size, 0] : [0]).some(function (shift) {
        label.text.setAttribute("y", shift);
        return take(taken, boxAround(label.at[0], label.at[1] + shift, length, 0.99 * size));
      });
      label.text.setAttribute("visibility", fits || label.isNamed ? "visible" : "hidden");
    });
  }

  shape("path", svg, {
    stroke: "#4a4a4a", "stroke-width": 1.2, "stroke-opacity": cluster.edges.length > 300 ? 0.25 : 0.55,
    d: cluster.edges.map(function (place, i) { return (i % 2 ? "L" : "M") + position(place); }).join("")
  });
  var labels = cluster.members.map(drawNode).sort(function (a, b) { return b.isNamed - a.isNamed; });
  cluster.positions.forEach(function (value, i) {
    half[i % 2] = Math.max(half[i % 2], Math.abs(value) + 1.3 * data.look.nodeSize);
  });
  svg.style.height = Math.min(1.5 * half[1], figure.clientWidth * half[1] / half[0]) + "px";
  var view = Viewport(figure, svg, [-half[0], -half[1], 2 * half[0], 2 * half[1]], show);
  show(view);
  return view;
}
