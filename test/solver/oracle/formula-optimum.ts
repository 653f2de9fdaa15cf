// The best plan of a tiny study with formulas, from their definitions. Every assignment of whole
// points is tried. Amounts and flows come from a linear programme, whose coefficients are read off
// the figures of plans with one column each: that is exact where the formulas are straight.
import { choicesOf, figuresOf, keepsRules, layoutsOf, placesOf, supplyRows } from "./optimum.ts";
import { cheapest } from "./simplex.ts";

const sum = (values) => Array.from<number>(values).reduce((a, b) => a + b, 0);

/** Each term of a measure, with the depot and the point that it belongs to. */
function termsOf({ points }, measure, open, served, flows, loads) {
  const terms = [];
  const add = (key, scope, times = 1) =>
    measure[key] && terms.push({ ...scope, value: times * measure[key](scope) });
  open.forEach((depot, at) => add("per_depot", { depot, load: loads[at] }));
  const given = points.demand.map(() => 0);
  for (const [point, at, share] of served) {
    const [depot, amount] = [open[at], share * points.demand[point]];
    if (at < 0 || amount === 0) continue;
    given[point] += amount;
    add("per_unit", { depot, point, distance: depot.routes[point] }, amount);
    add("per_lane", { depot, point, distance: depot.routes[point], amount });
  }
  for (const [source, at, amount] of flows.filter((flow) => flow[2] > 0)) {
    const scope = { depot: open[at], source, distance: open[at].hauls[source], amount };
    add("per_inbound_unit", scope, amount);
    add("per_inbound_lane", scope);
  }
  given.forEach((amount, point) => {
    const weights = open
      .filter(({ routes }) => measure.reach && routes[point] < Infinity)
      .map((depot) => measure.reach({ depot, point, distance: depot.routes[point] }));
    const reach = sum(weights);
    const isNothing = Math.abs(reach) < 1e-12 * sum(weights.map(Math.abs));
    add("per_point", { point, served: amount, reach: isNothing ? 0 : reach });
  });
  return terms;
}

/** Every goal by its name, with its size; and each limit as [excess, size], to be at most 0. */
export function studyFigures(study, { open, spending }, served, flows) {
  const { problem, measures } = study;
  const { service = {}, points, sources } = problem;
  const base = figuresOf(problem, open, served);
  const { loads, uncovered, carried } = base;
  const total = sum(points.demand);
  const money = [
    base.money,
    ...spending.map((each) => problem.weights.setup * each),
    ...flows.map(([source, depot, amount]) => amount * open[depot].inbound[source]),
  ];
  const within = (value, limit, size = Math.abs(limit)) => [value - limit, size];
  const drawn = (source) => sum(flows.map(([from, , amount]) => amount * (from === source)));
  const limits = [
    ...open.flatMap(({ minLoad, maxLoad }, at) => [
      within(loads[at], maxLoad),
      within(-loads[at], -minLoad),
    ]),
    ...Array.from(sources?.supply ?? [], (supply, source) => within(drawn(source), supply)),
    within(uncovered, (1 - (service.share ?? 0)) * total, total),
    within(carried, service.maxMeanDistance ? service.maxMeanDistance * sum(loads) : Infinity),
  ];
  const goals = {
    uncovered: [uncovered, total],
    depots: [open.length, 0],
    longest_distance: [base.longest_distance, 1],
  };
  const totalOf = (values) => [sum(values), sum(values.map(Math.abs))];
  for (const measure of measures) {
    const terms = termsOf(problem, measure, open, served, flows, loads);
    const values = terms.map(({ value }) => value);
    goals[measure.label] = totalOf(values);
    if (measure.isCost) money.push(...values);
    const { each, min, max } = measure;
    const rows = each === "depot" ? open : each ? [...points.demand.keys()] : [undefined];
    for (const row of rows) {
      const own = terms.filter((term) => !each || term[each] === row);
      const [value, size] = totalOf(own.map((term) => term.value));
      if (max !== undefined) limits.push(within(value, max, size + Math.abs(max)));
      if (min !== undefined) limits.push(within(-value, -min, size + Math.abs(min)));
    }
  }
  goals.cost = totalOf(money);
  return { goals, limits: limits.filter(([excess]) => excess > -Infinity) };
}

export const keeps = ({ limits }, tolerance) =>
  limits.every(([excess, size]) => excess <= tolerance * size);

/** The places, less the pairs that a requirement rules out. */
export function studyPlaces({ problem, requirements, lost }) {
  const keepsAll = (isOnDepots, scope) =>
    requirements.every((rule) => rule.isOnDepots !== isOnDepots || rule.holds(scope));
  const nowhere = problem.points.names.map(() => Infinity);
  const places = placesOf(problem).map((depot) =>
    depot.table === lost?.table && depot.index === lost.index
      ? { ...depot, minLoad: 0, routes: nowhere, distance: nowhere }
      : depot,
  );
  return places.map((depot) => ({
    ...depot,
    mayOpen: keepsAll(true, { depot }),
    distance: depot.distance.map((distance, point) =>
      distance < Infinity && keepsAll(false, { depot, point, distance }) ? distance : Infinity,
    ),
  }));
}

/** Of the plans that use only these pairs, the figures of the best for a linear reading of them. */
function byProgramme(study, layout, pairs, figures, { name, sign }) {
  const { problem } = study;
  const { demand } = problem.points;
  const { open } = layout;
  const unit = sum(demand);
  const lanes = open.flatMap(({ inbound }, depot) =>
    (inbound ?? []).flatMap((price, source) => (price < Infinity ? [[source, depot]] : [])),
  );
  const none = figures([], []);
  const columns = [
    ...pairs.map(([point, depot]) => [figures([[point, depot, 1]], []), demand[point] || 1]),
    ...lanes.map((lane) => [figures([], [[...lane, unit]]), unit]),
  ];
  const slopes = (read) => columns.map(([own, amount]) => (read(own) - read(none)) / amount);
  const loadOf = (depot) =>
    pairs.map(([point, at], column) => [column, -Number(at === depot && demand[point] > 0)]);
  const rows = [
    ...Array.from(demand, (amount, point) => ({
      terms: pairs.map(([at], column) => [column, Number(at === point)]),
      sense: "=",
      limit: amount || 1,
    })),
    ...supplyRows(problem, open, pairs.length, (depot) => [loadOf(depot), 0]).rows,
    ...none.limits.map(([excess], row) => {
      const values = slopes(({ limits }) => limits[row][0]);
      // The simplex reads nine decimals.
      const scale = Math.max(...values.map(Math.abs)) || 1;
      const terms = values.map((value, column) => [column, value / scale]);
      return { terms, sense: "<=", limit: -excess / scale };
    }),
  ];
  const prices = slopes(({ goals }) => (name === "longest_distance" ? 0 : sign * goals[name][0]));
  const scale = Math.min(1, Math.max(...prices.map(Math.abs))) || 1;
  const amounts = cheapest(
    prices.map((price) => price / scale),
    rows,
  );
  if (amounts === null) return null;
  const served = pairs.map(([point, depot], at) => [
    point,
    depot,
    amounts[at] / (demand[point] || 1),
  ]);
  const flows = lanes.map((lane, at) => [...lane, amounts[pairs.length + at]]);
  return figures(
    served.filter(([, , share]) => share > 0),
    flows,
  );
}

/** The least value of a goal, with its size, among the plans whose `cap` goal is at most `most`. */
export function studyOptimum(study, goal, cap = undefined, most = Infinity) {
  let best = [Infinity, 0];
  for (const layout of layoutsOf(study.problem, studyPlaces(study))) {
    const own = keepsRules(study.problem, layout) && layoutOptimum(study, layout, goal, cap, most);
    if (own && own[0] < best[0]) best = own;
  }
  return best;
}

/** The same, for given depots. */
export function layoutOptimum(study, layout, goal, cap = undefined, most = Infinity) {
  const { problem } = study;
  const points = [...problem.points.demand.keys()];
  let best = [Infinity, 0];
  const { open } = layout;
  if (!open.every(({ mayOpen }) => mayOpen)) return best;
  const radius = cap?.name === "longest_distance" ? most * (1 + 1e-12) : Number.MAX_VALUE;
  const figures = (served, flows) => {
    const own = studyFigures(study, layout, served, flows);
    if (cap && cap.name !== "longest_distance")
      own.limits.push([cap.sign * own.goals[cap.name][0] - most, Math.abs(most) / 10]);
    return own;
  };
  const consider = (own) => {
    const [value, size] = own?.goals[goal.name] ?? [];
    if (own && keeps(own, 1e-12) && goal.sign * value < best[0]) best = [goal.sign * value, size];
  };
  const visit = (served) => {
    const point = served.length;
    if (point < points.length)
      for (const depot of choicesOf(problem, open, point, radius))
        visit([...served, [point, depot, 1]]);
    else if (!problem.sources) consider(figures(served, []));
    else consider(byProgramme(study, layout, served, figures, goal));
  };
  visit([]);
  const distances = new Set(open.flatMap(({ distance }) => distance));
  const radii = goal.name === "longest_distance" ? distances : [radius];
  for (const limit of problem.depots.split ? radii : []) {
    const pairs = points.flatMap((point) =>
      choicesOf(problem, open, point, Math.min(radius, limit)).map((depot) => [point, depot]),
    );
    consider(byProgramme(study, layout, pairs, figures, goal));
  }
  return best;
}
