// The best plan of a tiny problem, straight from the settings' definitions. It shares no code with
// the solver or the scorer: every set of depots and sizes is tried, and with each every assignment
// or, for split demand, a linear programme.
import type { Problem } from "../../../src/model/problem.ts";
import { cheapest, type Constraint } from "./simplex.ts";

const sum = (values) => Array.from<number>(values).reduce((a, b) => a + b, 0);
const atMost = (value, limit) => value <= limit + 1e-12 * Math.abs(limit);
const isNamed = (anchors, { table, index }) =>
  anchors.some((anchor) => anchor.table === table && anchor.index === index);

function between({ map }, a, b) {
  const [east, north] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
  return map.distance === "manhattan" ? east + north : Math.sqrt(east * east + north * north);
}

/** Depots anywhere are tried on the points, and a second one on the first. The map has one cell. */
export function placesOf(problem: Problem) {
  const { depots, points, sources, distances, pairCosts, costs, weights, pins = [] } = problem;
  const tables = ["existing", depots.placement === "sites" ? "sites" : "points"];
  const rowsOf = (table) => [
    ...problem[table].names.keys(),
    ...(table === "points" && depots.placement === "anywhere" ? [0] : []),
  ];
  return tables.flatMap((table) =>
    rowsOf(table).map((index) => {
      const at = (list, k) => ({ x: list.x[k], y: list.y[k] });
      const place = { table, index, ...at(problem[table], index), isNew: table !== "existing" };
      const own = (column, otherwise) => {
        const value = problem[table][column]?.[index];
        return value === undefined || Number.isNaN(value) ? otherwise : value;
      };
      const row = (given, list) =>
        list.names.map((_name, k) =>
          given
            ? given[place.isNew ? "fromCandidates" : "fromExisting"][index * list.names.length + k]
            : between(problem, place, at(list, k)),
        );
      const isBarred = (point) =>
        pins.some((pin) => pin.points.includes(point) && !isNamed(pin.sites, place));
      const rate = (point) => (costs.transport === "per_demand" ? points.demand[point] : 1);
      return {
        ...place,
        setup: own("setup", place.isNew ? problem.map.grid.setup[0] : 0),
        closing: own("closing", null),
        handling: own("handling", 0),
        minLoad: own("minLoad", depots.minLoad),
        maxLoad: own("maxLoad", depots.maxLoad),
        routes: row(distances, points),
        hauls: sources && row(sources.distances, sources),
        distance: row(distances, points).map((far, point) =>
          isBarred(point) || !atMost(far, depots.maxDistance) ? Infinity : far,
        ),
        transport: row(pairCosts ?? distances, points).map(
          (trip, point) => weights.transport * rate(point) * trip,
        ),
        inbound: sources
          ? row(sources.pairCosts ?? sources.distances, sources).map((trip, source) =>
              trip === Infinity
                ? trip
                : (weights.inbound ?? 1) * (sources.price[source] + (costs.inbound ?? 1) * trip),
            )
          : null,
      };
    }),
  );
}

export function waysToOpen({ sizes }: Problem, place) {
  const rows = [...(sizes?.names.keys() ?? [])];
  const own = rows.filter((row) => sizes.place[row] && isNamed([sizes.place[row]], place));
  const offered = own.length > 0 || !place.isNew ? own : rows.filter((row) => !sizes.place[row]);
  if (offered.length === 0) return [place];
  return offered.flatMap((row) =>
    Array.from({ length: sizes.maxModules?.[row] ?? 1 }, (_, fewer) => ({
      ...place,
      size: row,
      modules: fewer + 1,
      setup: place.setup + (fewer + 1) * sizes.setup[row],
      handling: place.handling + sizes.handling[row],
      maxLoad: Math.min(place.maxLoad, (fewer + 1) * sizes.maxLoad[row]),
    })),
  );
}

export function* layoutsOf(problem: Problem, [place, ...rest]) {
  if (place === undefined) return yield { open: [], spending: [] };
  for (const { open, spending } of layoutsOf(problem, rest)) {
    if (place.isNew || place.closing !== null)
      yield { open, spending: [...spending, place.closing ?? 0] };
    for (const depot of waysToOpen(problem, place))
      yield { open: [...open, depot], spending: [...spending, depot.setup] };
  }
}

export function keepsRules(problem: Problem, { open, spending }) {
  const { depots, groups = [], ties = [] } = problem;
  const count = (anchors) => open.filter((depot) => isNamed(anchors, depot)).length;
  const isApart = (a, b) =>
    a === b || !(a.isNew || b.isNew) || atMost(depots.minSpacing ?? 0, between(problem, a, b));
  return (
    open.length >= depots.min &&
    (depots.unlimited || open.length <= depots.max) &&
    sum(spending) <= (depots.budget ?? Infinity) + 1e-12 * sum(spending.map(Math.abs)) &&
    open.every((a) => open.every((b) => isApart(a, b))) &&
    groups.every(({ sites, min, max }) => count(sites) >= min && count(sites) <= max) &&
    ties.every(({ ifAny, thenAll }) => count(ifAny) === 0 || count(thenAll) === thenAll.length)
  );
}

/** The rows that feed each depot's load, with flow columns from `first` on. */
export function supplyRows({ sources }: Problem, open, first, loadOf) {
  const flows = open.flatMap(({ inbound }, depot) =>
    (inbound ?? []).flatMap((price, source) =>
      price < Infinity ? [{ depot, source, price }] : [],
    ),
  );
  const terms = (isIn) => flows.flatMap((flow, at) => (isIn(flow) ? [[first + at, 1]] : []));
  const rows: Constraint[] = (sources ? open : []).map((_, depot) => {
    const [own, limit] = loadOf(depot);
    return { terms: [...terms((flow) => flow.depot === depot), ...own], sense: "=", limit };
  });
  sources?.supply.forEach((limit, source) => {
    if (limit < Infinity)
      rows.push({ terms: terms((flow) => flow.source === source), sense: "<=", limit });
  });
  return { prices: flows.map(({ price }) => price), rows };
}

/** `served` lists [point, depot or −1, share]. The money leaves out setup and inbound. */
export function figuresOf({ points, costs, weights, service, hasSpareCapacity }, open, served) {
  const loads = open.map(() => 0);
  const figures = {
    money: 0,
    uncovered: 0,
    longest_distance: 0,
    carried: 0,
    loads,
    depots: open.length,
  };
  for (const [point, depot, share] of served) {
    const amount = share * points.demand[point];
    const far = open[depot]?.distance[point];
    if (depot < 0 || !atMost(far, service?.within ?? Infinity)) figures.uncovered += amount;
    figures.money +=
      depot < 0 ? amount * (costs.unserved ?? 0) : share * open[depot].transport[point];
    if (depot < 0) continue;
    loads[depot] += amount;
    figures.carried += amount * far;
    figures.longest_distance = Math.max(figures.longest_distance, far);
  }
  const { cubic, quadratic, linear } = costs.operating;
  const curve = (c) => cubic * c ** 3 + quadratic * c ** 2 + linear * c;
  // The best capacity is the load, the total demand, or where the curve turns between them.
  const root = Math.sqrt(quadratic ** 2 - 3 * cubic * linear);
  const turn = cubic === 0 ? -linear / (2 * quadratic) : (root - quadratic) / (3 * cubic);
  const total = sum(points.demand);
  const spare = hasSpareCapacity ? [turn, total] : [];
  const operating = (q, depot) =>
    Math.min(curve(q), ...spare.filter((c) => c > q && c <= total).map(curve)) +
    open[depot].handling * q;
  figures.money += weights.operating * sum(loads.map(operating));
  return figures;
}

export function choicesOf({ minimize, costs }: Problem, open, point, radius = Number.MAX_VALUE) {
  const depots = [...open.keys()].filter((depot) => open[depot].distance[point] <= radius);
  return minimize === "uncovered" || costs.unserved !== undefined ? [...depots, -1] : depots;
}

function bestWhole(problem: Problem, open, setup, best) {
  const { points, service = {}, sources, minimize = "money" } = problem;
  const total = sum(points.demand);
  const inboundAt = new Map();
  const inbound = (loads) => {
    const { prices, rows } = supplyRows(problem, open, 0, (depot) => [[], loads[depot]]);
    const flows = cheapest(prices, rows);
    return flows ? sum(flows.map((flow, at) => flow * prices[at])) : Infinity;
  };
  const visit = (served) => {
    const point = served.length;
    if (point < points.names.length) {
      for (const depot of choicesOf(problem, open, point)) visit([...served, [point, depot, 1]]);
      return;
    }
    const figures = figuresOf(problem, open, served);
    const { loads, uncovered, carried } = figures;
    figures.money += setup;
    const isFeasible =
      loads.every(
        (load, depot) => atMost(load, open[depot].maxLoad) && atMost(open[depot].minLoad, load),
      ) &&
      atMost((service.share ?? 0) * total, total - uncovered + 1e-15 * total) &&
      (service.maxMeanDistance === undefined ||
        atMost(carried, service.maxMeanDistance * sum(loads)));
    // No source pays to be drawn on.
    if (!isFeasible || figures[minimize] >= best) return;
    if (sources && !inboundAt.has(loads.join())) inboundAt.set(loads.join(), inbound(loads));
    figures.money += inboundAt.get(loads.join()) ?? 0;
    if (figures.money < Infinity) best = Math.min(best, figures[minimize]);
  };
  visit([]);
  return best;
}

/** The columns are amounts, and shares for points without demand. The curve is priced afterwards. */
export function splitFigures(problem: Problem, open, radius) {
  const { points, service = {}, costs, weights, minimize } = problem;
  const { demand } = points;
  const pairs = [...demand.keys()].flatMap((point) =>
    choicesOf(problem, open, point, radius).map((depot) => ({ point, depot })),
  );
  const terms = (valueOf) =>
    pairs.map((pair, at) => [at, demand[pair.point] > 0 ? valueOf(pair) : 0]);
  const far = ({ point, depot }) => open[depot]?.distance[point] ?? Infinity;
  const isCovered = (pair) =>
    Number(pair.depot >= 0 && atMost(far(pair), service.within ?? Infinity));
  const load = (depot, sign = 1) => terms((pair) => sign * Number(pair.depot === depot));
  const supply = supplyRows(problem, open, pairs.length, (depot) => [load(depot, -1), 0]);
  const rows = [
    ...Array.from(demand, (amount, point) => ({
      terms: pairs.map((pair, at) => [at, Number(pair.point === point)]),
      sense: "=",
      limit: amount || 1,
    })),
    ...open.flatMap(({ minLoad, maxLoad }, depot) => [
      minLoad > 0 && { terms: load(depot), sense: ">=", limit: minLoad },
      maxLoad < Infinity && { terms: load(depot), sense: "<=", limit: maxLoad },
    ]),
    service.share !== undefined && {
      terms: terms(isCovered),
      sense: ">=",
      limit: service.share * sum(demand),
    },
    service.maxMeanDistance !== undefined && {
      terms: terms((pair) => (pair.depot < 0 ? 0 : far(pair) - service.maxMeanDistance)),
      sense: "<=",
      limit: 0,
    },
    ...supply.rows,
  ].filter(Boolean);
  const price = (pair) => {
    const { point, depot } = pair;
    if (minimize !== undefined) return demand[point] > 0 ? 1 - isCovered(pair) : 0;
    if (depot < 0) return demand[point] > 0 ? costs.unserved : 0;
    const unit = weights.operating * (costs.operating.linear + open[depot].handling);
    return demand[point] > 0
      ? open[depot].transport[point] / demand[point] + unit
      : open[depot].transport[point];
  };
  const amounts = cheapest(
    [...pairs.map(price), ...supply.prices.map((each) => (minimize ? 0 : each))],
    rows,
  );
  if (amounts === null) return null;
  const served = pairs.map(({ point, depot }, at) => [
    point,
    depot,
    amounts[at] / (demand[point] || 1),
  ]);
  const figures = figuresOf(
    problem,
    open,
    served.filter(([, , share]) => share > 0),
  );
  figures.money += sum(supply.prices.map((each, at) => each * amounts[pairs.length + at]));
  return figures;
}

function bestSplit(problem: Problem, open, setup, best) {
  const { minimize = "money" } = problem;
  if (minimize === "depots" && open.length >= best) return best;
  for (;;) {
    const figures = splitFigures(
      problem,
      open,
      minimize === "longest_distance" && best < Infinity ? best - 1e-9 : undefined,
    );
    if (figures === null) return best;
    best = Math.min(best, figures[minimize] + (minimize === "money" ? setup : 0));
    if (minimize !== "longest_distance") return best;
  }
}

/** Where this is false, the oracle's value is that of some plan, and a better one may exist. */
export function isExact({ minimize, depots, costs }: Problem) {
  const isCurved = costs.operating.cubic !== 0 || costs.operating.quadratic !== 0;
  return depots.placement !== "anywhere" && !(depots.split && isCurved && minimize === undefined);
}

/** The least value of the goal; Infinity if there is no plan. With spare capacity it is that of some plan. */
export function optimumOf(given: Problem, hasSpareCapacity = false): number {
  const problem = { ...given, hasSpareCapacity };
  let best = Infinity;
  for (const layout of layoutsOf(problem, placesOf(problem))) {
    if (!keepsRules(problem, layout)) continue;
    const setup = problem.weights.setup * sum(layout.spending);
    if (problem.depots.split) best = bestSplit(problem, layout.open, setup, best);
    if (!problem.depots.split || !isExact(problem))
      best = bestWhole(problem, layout.open, setup, best);
  }
  return best;
}
