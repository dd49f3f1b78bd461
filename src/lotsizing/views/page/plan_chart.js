// The plan: orders by tier, above stock, demand and capacity.

const LONGEST_TICK_LABEL = 16;
const onHand = (row) => plus(row.stock, row.demand);
const levelsOf = (limits) => limits.filter(Boolean).flatMap((limit) => limit.levels.filter(Boolean));

/** Draws both panels. Returns the period at a pointer, and a way to move the cursor. */
function drawPlan(plan) {
  const [orders, stock] = [byId("orders-chart"), byId("stock-chart")];
  const orderTop = topOf([...plan.rows.map((row) => row.order), ...levelsOf(plan.breaks)]);
  const stockTop = topOf([...plan.rows.map(onHand), ...levelsOf([plan.capacity, plan.safetyStock])]);
  const [orderTicks, stockTicks] = [orderTop, stockTop].map((top) => ticks(ZERO, top, 3, plan.stockStep));
  const [left, width] = [marginFor([...orderTicks, ...stockTicks]), orders.clientWidth];
  const slot = (width - left) / plan.rows.length;
  const frame = { left, width, slot, edge: (index) => left + index * slot };
  const orderY = scale(ZERO, orderTop, orders.clientHeight - 6, 6);
  const stockY = scale(ZERO, stockTop, stock.clientHeight - 20, 6);
  const cursors = [orderY, stockY].map((y) => svg("rect", { class: "cursor", y: 0, height: y.from }));

  fill(orders, gridLines(orderTicks, orderY, left, width), orderMarks(plan, frame, orderY), cursors[0]);
  fill(stock, gridLines(stockTicks, stockY, left, width), stockMarks(plan, frame, stockY), cursors[1]);
  filled(stock, {}, periodLabels(plan, frame, stockY.from + 15));
  drawPlanLegends(plan);
  return {
    periodAt: (event) => plan.first + Math.floor((pointerX(event, orders) - left) / slot),
    moveCursor(period) {
      const thickness = Math.max(slot, 4);
      const x = frame.edge(period - plan.first + 0.5) - thickness / 2;
      const opacity = 0.07 + 1 / thickness;
      for (const cursor of cursors) filled(cursor, { x, width: thickness, opacity }, []);
    },
  };
}

function topOf(values) {
  const top = values.reduce(greater, ZERO);
  return same(top, ZERO) ? ONE : top;
}

/** A bar for each amount that is not null or zero, tall enough to be seen. */
function bars(amounts, frame, y) {
  const half = Math.min(Math.max(frame.slot * 0.32, 0.6), 22);
  return amounts.map((amount, index) => {
    const middle = frame.edge(index + 0.5);
    return amount?.[0]
      ? box(middle - half, y.from, middle + half, Math.min(y.pixel(amount), y.from - 2))
      : "";
  });
}

function limitLine(classes, limit, frame, y) {
  const pieces = limit.levels.map((level, index) => {
    if (!level) return "";
    const [start, end] = [index, index + 1].map((edge) => xy(frame.edge(edge), y.pixel(level)));
    return `${limit.levels[index - 1] ? "L" : "M"}${start}L${end}`;
  });
  return path(classes, pieces);
}

function orderMarks(plan, frame, y) {
  const tiers = plan.tiers.map((tier) => {
    const orders = plan.rows.map((row) => (row.tier === tier.number ? row.order : null));
    return filled(path("solid", bars(orders, frame, y)), { color: tier.colour }, []);
  });
  return [...plan.breaks.map((limit) => limitLine("dotted break", limit, frame, y)), ...tiers];
}

/** Stock is a sawtooth: each period starts with its delivery, and its demand takes the stock down. */
function stockMarks(plan, frame, y) {
  const corners = plan.rows.flatMap((row, index) => [
    xy(frame.edge(index), y.pixel(onHand(row))),
    xy(frame.edge(index + 1), y.pixel(row.stock)),
  ]);
  const outline = `M${corners.join("L")}`;
  const receipts = plan.rows.map((row, index) =>
    row.receipts[0] ? diamond(frame.edge(index), y.pixel(row.receipts), 4) : "",
  );
  return [
    path("area", [outline, `L${xy(frame.width, y.from)}L${xy(frame.left, y.from)}Z`]),
    path(
      "solid demand",
      bars(
        plan.rows.map((row) => row.demand),
        frame,
        y,
      ),
    ),
    path("thin stock", [outline]),
    path("solid receipts", receipts),
    plan.capacity && limitLine("dashed capacity", plan.capacity, frame, y),
    plan.safetyStock && limitLine("dashed safety", plan.safetyStock, frame, y),
  ];
}

function periodLabels(plan, frame, baseline) {
  const name = (period) => clipped(plan.labels[period - plan.first] ?? String(period), LONGEST_TICK_LABEL);
  const longest = Math.max(...plan.rows.map((_, index) => name(plan.first + index).length));
  const apart = (longest * LETTER_WIDTH * 1.5 + 14) / frame.slot;
  const every = [1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200, 500].find((gap) => gap >= apart) ?? 1000;
  const offset = plan.labels.length ? plan.first : 0;
  return plan.rows.map((_, index) => {
    const [period, x] = [plan.first + index, frame.edge(index + 0.5)];
    return (period - offset) % every === 0 && tickLabel(x, baseline, name(period), frame.width);
  });
}

function clipped(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}\u2026` : text;
}

function drawPlanLegends(plan) {
  fill(byId("orders-title"), plan.ordersTitle);
  fill(
    byId("orders-legend"),
    plan.tiers.map((tier) => key("bar", { color: tier.colour }, tier.name)),
    plan.breaks.length > 0 && key("dotted", { class: "break" }, plan.breaks[0].name),
  );
  fill(
    byId("stock-legend"),
    key("stroke", { class: "stock" }, "Stock"),
    key("bar", { class: "demand" }, "Demand"),
    plan.rows.some((row) => row.receipts[0]) && key("diamond", { class: "receipts" }, "Receipts"),
    plan.capacity && key("dashed", { class: "capacity" }, plan.capacity.name),
    plan.safetyStock && key("dashed", { class: "safety" }, plan.safetyStock.name),
  );
}
