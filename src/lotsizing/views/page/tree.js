// The persistent trees of a step, side by side. Nodes stand in order, one column each.

const TREE_TOP = 36;
const WIDEST_COLUMN = 76;

function drawTrees({ plan, step, period }) {
  byId("tree").hidden = plan.method !== "fast";
  if (plan.method !== "fast") return;
  const chart = byId("tree-chart");
  const parts = step.parts
    .filter((part) => part.segments.length)
    .map((part) => ({ ...part, nodes: nodesOf(part) }));
  const nodes = parts.flatMap((part) => part.nodes);
  const shape = treeShape(parts, chart.clientWidth);
  chart.style.height = `${TREE_TOP + shape.rise * Math.max(1, ...nodes.map((node) => node.depth)) + 16}px`;
  let left = shape.left;
  const marks = parts.flatMap((part) => {
    const start = left;
    left += widthOf(part, shape.column) + shape.gap;
    return treeMarks(part, start, shape);
  });
  fill(chart, marks);
  drawTreeWords(nodes, period);
}

/** A node stands for a segment and its pair with the next, so the last segment has none. */
const nodesOf = (part) =>
  part.nodes.map((code, index) => ({
    segment: part.segments[index],
    depth: code >> 2,
    tagged: Boolean(code & 2),
    shared: Boolean(code & 1),
  }));

const nameWidth = (part) => part.name.length * LETTER_WIDTH + 6;
const widthOf = (part, column) => Math.max(part.segments.length * column, nameWidth(part));

/** Nodes show their anchors where all fit, and are dots otherwise. */
function treeShape(parts, width) {
  const segments = parts.flatMap((part) => part.segments);
  const gap = width > 500 ? 28 : 10;
  const used = (column) => parts.reduce((sum, part) => sum + widthOf(part, column) + gap, -gap);
  const longest = segments.reduce((most, segment) => Math.max(most, exactText(segment.anchor).length), 1);
  const pill = Math.max(22, longest * LETTER_WIDTH + 8);
  let column = Math.max(WIDEST_COLUMN, pill + 8);
  while (used(column) > width - 8 && column > 0.01) column *= 0.97;
  const labelled = column >= pill + 1;
  const radius = labelled ? 10 : Math.max(2, Math.min(6, column * 0.7));
  const left = (width - used(column)) / 2;
  return {
    column,
    gap,
    left,
    radius,
    labelled,
    half: labelled ? pill / 2 : radius,
    rise: labelled ? 32 : 22,
  };
}

function treeMarks(part, start, shape) {
  const width = widthOf(part, shape.column);
  const inset = start + (width - part.segments.length * shape.column) / 2;
  const at = (index, depth) => [inset + (index + 0.5) * shape.column, TREE_TOP + depth * shape.rise];
  const place = (index) => at(index, part.nodes[index].depth);
  const edges = parentsOf(part.nodes).map((parent, index) =>
    parent < 0 ? "" : line(...place(parent), ...place(index)),
  );
  return [
    label(start + width / 2, 11, "middle", part.name, `name tinted ${part.name}`),
    path(`thin ${part.name}`, [line(start + 2, 17, start + width - 2, 17)]),
    path("edge", edges),
    ...part.nodes.map((node, index) => nodeMark(node, place(index), shape)),
    nodeMark({ segment: part.segments.at(-1), beside: true }, at(part.nodes.length, 0), shape),
  ];
}

/** Each node's parent, or -1 for the root. The root of any run of nodes is its shallowest. O(m log m). */
function parentsOf(nodes) {
  const parents = [];
  const adopt = (start, end, parent) => {
    if (start === end) return;
    let root = start;
    for (let index = start; index < end; index++) if (nodes[index].depth < nodes[root].depth) root = index;
    parents[root] = parent;
    adopt(start, root, root);
    adopt(root + 1, end, root);
  };
  adopt(0, nodes.length, -1);
  return parents;
}

function nodeMark({ segment, shared, tagged, beside }, [x, y], { half, radius, labelled }) {
  const kind = beside ? "beside" : shared ? "shared" : "new";
  const outline = (classes, grow) =>
    svg("rect", {
      class: classes,
      x: x - half - grow,
      y: y - radius - grow,
      width: 2 * (half + grow),
      height: 2 * (radius + grow),
      rx: (beside ? 1 : radius) + grow,
    });
  return svg(
    "g",
    { class: `node ${kind}`, "data-segment": segment.id },
    svg("title", {}, `Stock ${spanText(segment)}, from a cost of ${moneyText(segment.cost)}`),
    outline("halo", 4),
    outline(kind === "new" ? "solid" : "hollow", 0),
    labelled && label(x, y + 4, "middle", exactText(segment.anchor)),
    tagged &&
      path("tag", [
        labelled ? diamond(x + half - 1, y - radius, 5.5) : diamond(x + radius + 2, y - radius - 3, 4.5),
      ]),
  );
}

function drawTreeWords(nodes, period) {
  const shared = nodes.filter((node) => node.shared).length;
  const earlier = period > 1 ? `period ${period - 1}` : "the opening state";
  const count = `${counted(nodes.length, "node")}, ${shared.toLocaleString("en")} shared with ${earlier}`;
  fill(byId("tree-count"), nodes.length ? count : "no nodes: a single segment needs none");
  fill(
    byId("tree-legend"),
    key("disc", { class: "new" }, "new"),
    key("hollow", { class: "shared" }, "shared"),
    key("tag", {}, "lazy tag pending"),
    key("square", { class: "beside" }, "last segment, beside the root"),
  );
}
