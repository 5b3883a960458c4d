/* What a search finds: the `places` of the genes that it names, an `answer` in words, and `groups` of
   clusters. The first group is what was asked for. Those with a `title` only have the text in a name. */
function searchFor(data, query) {
  var MOST_SENTENCES = 4;
  var byName = Object.create(null), part = query.toLowerCase();
  var places = [], numbered = [], unknown = [], listed = {};

  function holds(name) { return name.toLowerCase().indexOf(part) >= 0; }
  function quoted(word) { return "\u201c" + word + "\u201d"; }
  function isClustered(node) { return node.clusters.length > 0; }
  function whereIs(node) {
    return node.label + " is in " + (isClustered(node) ? counted(node.clusters.length, "cluster") : "no cluster") + ".";
  }

  /* No cluster is in two groups. */
  function group(title, belongs) {
    var clusters = data.clusters.filter(function (cluster) { return !listed[cluster.id] && belongs(cluster); });
    clusters.forEach(function (cluster) { listed[cluster.id] = true; });
    return { title: title && counted(clusters.length, "cluster") + " with " + quoted(query) + " in " + title, clusters: clusters };
  }

  /* A protein group, such as "SMN1; SMN2", also goes by each of its genes. */
  data.nodes.forEach(function (node, place) {
    [node.label, node.name].concat(node.label.split(/\s*[;,|]\s*/)).forEach(function (name) {
      byName[name.toLowerCase()] = (byName[name.toLowerCase()] || []).concat(place);
    });
  });
  var words = byName[part] ? [query] : query.match(/(cluster\s*|#)\d+\b|[^\s,;]+/gi) || [];
  words.forEach(function (word) {
    var named = byName[word.toLowerCase()] || [], number = /^(?:cluster\s*|#)?(\d+)$/i.exec(word);
    named.forEach(function (place) { if (places.indexOf(place) < 0) places.push(place); });
    if (number && data.clusters[number[1] - 1]) numbered.push(Number(number[1]));
    else if (!named.length) unknown.push(quoted(word));
  });

  var nodes = places.map(function (place) { return data.nodes[place]; });
  var said = nodes.length <= MOST_SENTENCES ? nodes.map(whereIs) :
    ["In a cluster: " + nodes.filter(isClustered).length + " of " + nodes.length + " genes."];
  if (numbered.length) said.push("By number: cluster " + numbered.join(", ") + ".");
  if (unknown.length) said.push("No gene " + (said.length ? unknown.join(", ") : quoted(query)) + " is in the clustered network.");
  return {
    places: places,
    answer: said.join(" "),
    groups: [
      group("", function (cluster) {
        return numbered.indexOf(cluster.id) >= 0 || nodes.some(function (node) { return node.clusters.indexOf(cluster.id) >= 0; });
      }),
      group("another gene\u2019s name", function (cluster) {
        return cluster.members.some(function (place) { return holds(data.nodes[place].label) || holds(data.nodes[place].name); });
      }),
      group("the name of a complex or term", function (cluster) {
        return holds(cluster.complex || "") || cluster.terms.some(function (term) { return holds(term.name) || holds(term.id); });
      })
    ]
  };
}
