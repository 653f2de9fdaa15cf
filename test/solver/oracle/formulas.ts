// Random formulas for a drawn problem. Each comes as scenario text, and as a function of the
// oracle's own that says the same.
import { Random } from "../../../src/model/random.ts";
import { optimumOf } from "./optimum.ts";
import { randomProblem } from "./problems.ts";

const isNear = (a, b) => Math.abs(a - b) <= 1e-11 * Math.max(Math.abs(a), Math.abs(b));
const atMost = (a, b) => Number(a < b || isNear(a, b));
const whole = (round) => (x) => round(isNear(x, Math.round(x)) ? Math.round(x) : x);
const short = (value) => Number(value.toFixed(3));

/** `t` is a value that the decision can take, and `s` its usual size. The first is straight. */
const CURVES = [
  (x, t, s) => [`${x} / ${s}`, (v) => v / s],
  (x, t, s) => [`sqrt(abs(${x}) / ${s})`, (v) => Math.sqrt(Math.abs(v) / s)],
  (x, t, s) => [`(${x} / ${s}) ^ 2`, (v) => (v / s) ** 2],
  (x, t, s) => [`4 * (${x} / ${s} - 0.5) ^ 3`, (v) => 4 * (v / s - 0.5) ** 3],
  (x, t, s) => [`exp(-(3 * ${x} / ${s} - 1) ^ 2)`, (v) => Math.exp(-(((3 * v) / s - 1) ** 2))],
  (x, t, s) => [`ln(1 + abs(${x}) / ${s})`, (v) => Math.log(1 + Math.abs(v) / s)],
  (x, t, s) => [`(1 - 0.3 ^ (${x} / ${s}))`, (v) => 1 - 0.3 ** (v / s)],
  (x, t) => [`${x} / (abs(${x}) + ${t})`, (v) => v / (Math.abs(v) + t)],
  (x, t, s) => [`min(${x}, ${t}) / ${s}`, (v) => Math.min(v, t) / s],
  (x, t, s) => [`max(0, ${x} - ${t}) / ${s}`, (v) => Math.max(0, v - t) / s],
  (x, t, s) => [`abs(${x} - ${t}) / ${s}`, (v) => Math.abs(v - t) / s],
  (x, t) => [`ceil(${x} / ${t})`, (v) => whole(Math.ceil)(v / t)],
  (x, t) => [`floor(${x} / ${t})`, (v) => whole(Math.floor)(v / t)],
  (x, t) => [`(${x} > ${t})`, (v) => 1 - atMost(v, t)],
  (x, t) => [`(${x} >= ${t})`, (v) => atMost(t, v)],
  (x, t) => [`(${x} != ${t})`, (v) => Number(!isNear(v, t))],
  (x, t, s) => [`if(${x} <= ${t}, ${x} / ${s}, 2)`, (v) => (atMost(v, t) ? v / s : 2)],
];

const ROWS = {
  per_depot: ["depot", "size", "modules"],
  per_unit: ["depot", "point", "lane", "distance"],
  per_lane: ["depot", "point", "lane", "distance"],
  per_inbound_unit: ["depot", "source", "distance"],
  per_inbound_lane: ["depot", "source", "distance"],
  per_point: ["point"],
};

/** Flows are found by a linear programme for each assignment, so sources come with few points, as many layouts do. */
function drawnProblem(seed, anywhere) {
  for (let next = seed; ; next += 500_000_003) {
    const problem = randomProblem(next, anywhere);
    const { sources, points, sites, existing, sizes } = problem;
    const ways = (1 + (sizes?.names.length ?? 1)) ** (sites.names.length + existing.names.length);
    if (points.names.length > (sources ? 3 : ways > 100 ? 4 : 5)) continue;
    // Formulas rule out many plans, so most problems start with some.
    if (seed % 8 === 0 || optimumOf(problem) < Infinity) return problem;
  }
}

export function randomStudy(seed: number, anywhere = false) {
  const drawn = drawnProblem(seed, anywhere);
  const { sizes } = drawn;
  const maxModules =
    sizes?.names.length === 1
      ? [1 + (seed % 3)]
      : seed % 2
        ? sizes?.names.map((_, at) => 2 - Math.sign(at))
        : undefined;
  const problem = { ...drawn, sizes: sizes && { ...sizes, maxModules } };
  const random = new Random(seed, 1);
  const upTo = (least, most) => least + random.below(most - least + 1);
  const pick = (values) => values[random.below(values.length)];
  const oneIn = (count) => random.below(count) === 0;
  const demands = [...problem.points.demand];
  const total = short(demands.reduce((sum, each) => sum + each));
  const someLoad = () =>
    short(demands.reduce((sum, each) => sum + each * random.below(2), 0)) || short(total / 2) || 1;

  // Every table has a number K and a text Kind in each row, which follow from the row.
  const salt = random.below(1000);
  const numberAt = (table, index) => ((salt + 3 * index + 5 * table.length) ** 2 % 7) - 2;
  const kindAt = (table, index) => ["cold", "dry"][Math.abs(numberAt(table, index + 1)) % 2];
  const isListed = (depot) => !(anywhere && depot.isNew);
  const hasRow = { size: problem.sizes, lane: problem.distances };
  const lets = [];

  const term = (rows) => {
    const row = pick([...rows.filter((name) => !(name in hasRow) || hasRow[name]), "number"]);
    const limit = upTo(1, 12) / 2;
    const value = upTo(1, 4);
    const options = {
      number: [[`${value}`, () => value]],
      point: [
        ["point.K", (at) => numberAt("points", at.point)],
        [`(point.Kind == " Cold")`, (at) => Number(kindAt("points", at.point) === "cold")],
      ],
      depot: [
        [
          "default(depot.K, 1)",
          ({ depot }) => (isListed(depot) ? numberAt(depot.table, depot.index) : 1),
        ],
        [
          `(default(depot.Kind, "dry") != "cold")`,
          ({ depot }) => Number(!isListed(depot) || kindAt(depot.table, depot.index) !== "cold"),
        ],
      ],
      size: [
        [
          "default(size.K, 2)",
          ({ depot }) => (depot.size === undefined ? 2 : numberAt("sizes", depot.size)),
        ],
      ],
      modules: [["modules", ({ depot }) => depot.modules ?? 1]],
      source: [["source.K", (at) => numberAt("sources", at.source)]],
      lane: [["lane.K", (at) => numberAt(at.depot.table, at.depot.index + 4 * at.point)]],
      distance: [
        ["distance / 4", (at) => at.distance / 4],
        [`(distance <= ${limit})`, (at) => atMost(at.distance, limit)],
        ["exp(-distance / 2)", (at) => Math.exp(-at.distance / 2)],
        [`max(0, ${limit} - distance)`, (at) => Math.max(0, limit - at.distance)],
      ],
    };
    return pick(options[row]);
  };
  const coefficient = (rows) => {
    const [[a, f], [b, g]] = [term(rows), term(rows)];
    const [text, valueAt] = pick([
      [a, f],
      [a, f],
      [`${a} * (${b})`, (at) => f(at) * g(at)],
      [`${a} - ${b}`, (at) => f(at) - g(at)],
      [`-(${a})`, (at) => -f(at)],
    ]);
    return oneIn(5) ? [`v${lets.push(text)}`, valueAt] : [`(${text})`, valueAt];
  };
  const condition = (rows) => {
    const [[a, f], [b, g]] = [term(rows), term(rows)];
    return pick([
      [`${a} >= 0`, (at) => f(at) >= 0],
      [`${a} > 0 or ${b} <= 1`, (at) => f(at) > 0 || atMost(g(at), 1)],
      [`not (${a} > 1 and ${b} != 0)`, (at) => atMost(f(at), 1) || g(at) === 0],
    ]);
  };

  let isStraight = true;
  const keyFormula = (key, price) => {
    const [text, factor] = coefficient(ROWS[key]);
    const [unit, scale] = key.endsWith("unit")
      ? [`${price} / ${total}`, price / total]
      : [price, price];
    const [decision, level, size] = key.endsWith("unit")
      ? []
      : key === "per_depot"
        ? ["load", someLoad(), total]
        : key === "per_point" && !oneIn(3)
          ? ["reach", upTo(1, 4) / 2, 2]
          : [
              key === "per_point" ? "served" : "amount",
              pick([someLoad(), pick(demands) || 1]),
              total,
            ];
    const isOnLane = decision === "amount";
    if (decision === undefined || oneIn(4)) {
      isStraight &&= !isOnLane;
      return [`${unit} * ${text}`, (at) => scale * factor(at)];
    }
    const shape = oneIn(4) ? CURVES[0] : pick(CURVES);
    // Many steps take long, and show nothing new.
    const [curve, height] = shape(decision, Math.max(level, short(size / 20)), size);
    isStraight &&= shape === CURVES[0] || decision === "reach";
    return [`${unit} * ${text} * ${curve}`, (at) => scale * factor(at) * height(at[decision])];
  };

  const lines = [];
  const requirements = Array.from({ length: pick([0, 0, 0, 1, 1, 2]) }, (_, at) => {
    const rows = oneIn(4) ? ["depot"] : ROWS.per_unit;
    const [when, then] = [oneIn(2) ? condition(rows) : undefined, condition(rows)];
    lines.push(`require "r${at}" { ${when ? `if = ${when[0]}, ` : ""}then = ${then[0]} }`);
    const used = lines.at(-1).replace(/require "\w+"/, "");
    const isOnDepots = /depot/.test(used) && !/point|lane|distance/.test(used);
    return { isOnDepots, holds: (scope) => (when && !when[1](scope)) || then[1](scope) };
  });
  const usualPrice =
    Math.abs(problem.map.grid.setup[0]) || Math.min(1000, problem.weights.transport) || 1;
  const measures = Array.from({ length: pick([1, 1, 1, 2, 2, 3]) }, (_, at) => {
    const [isCost, isLimited] = [oneIn(2), oneIn(3)];
    const each = isLimited && oneIn(2) ? pick(["depot", "point"]) : undefined;
    const allowed = Object.keys(ROWS).filter(
      (key) =>
        (problem.sources || !key.includes("inbound")) &&
        (each === undefined || ROWS[key].includes(each)),
    );
    const price = isCost && !isLimited ? Number(usualPrice.toPrecision(3)) : 1;
    const keys = Object.fromEntries(
      Array.from({ length: pick([1, 1, 2]) }, () => pick(allowed)).map((key) => [
        key,
        keyFormula(key, price),
      ]),
    );
    if (/reach/.test(keys.per_point?.[0]))
      keys.reach = oneIn(3)
        ? coefficient([...ROWS.per_unit, "modules"])
        : term(["distance", "distance"]);
    const end = isLimited ? pick(["max", "max", "min"]) : undefined;
    const limit = end === "max" ? upTo(0, 12) / 2 : upTo(-4, 4) / 2;
    const settings = [
      ...Object.entries(keys).map(([key, [text]]) => `${key} = ${text}`),
      ...(end ? [`${end} = ${limit}`] : []),
      ...(each ? [`each = ${each}`] : []),
    ];
    lines.push(`${isCost ? "cost" : "measure"} "m${at}" { ${settings.join(", ")} }`);
    const functions = Object.entries(keys).map(([key, [, valueAt]]) => [key, valueAt]);
    return {
      label: `m${at}`,
      isCost,
      each,
      ...(end && { [end]: limit }),
      ...Object.fromEntries(functions),
    };
  });

  const ownGoal = () => ({ name: pick(measures).label, sign: pick([1, -1]) });
  const first = oneIn(3) ? ownGoal() : { name: problem.minimize ?? "cost", sign: 1 };
  const builtIn = [
    "cost",
    "depots",
    "longest_distance",
    ...(problem.service?.within >= 0 ? ["uncovered"] : []),
  ];
  const second = oneIn(2) ? ownGoal() : { name: pick(builtIn), sign: 1 };
  const goals = oneIn(3) && second.name !== first.name ? [first, second] : [first];
  const slack = goals.length > 1 ? pick([0, 0, 0.1, 0.5]) : 0;
  goals.forEach(({ name, sign }, rank) =>
    lines.push(`${rank > 0 ? "then_" : ""}${sign > 0 ? "minimize" : "maximize"} = ${name}`),
  );
  if (slack > 0) lines.push(`slack = ${slack}`);
  lines.push(...lets.map((text, at) => `let.v${at + 1} = ${text}`));

  const text = lines.join("\n");
  const uses = (table, column) =>
    RegExp(
      `(${{ points: problem.depots.placement === "points" ? "point|depot" : "point", sites: "depot", existing: "depot", sizes: "size", sources: "source", distances: "lane" }[table]})\\.${column}\\b`,
    ).test(text);
  const columnsOf = (table, rows) => ({
    K: uses(table, "K") ? rows.map((_, index) => numberAt(table, index)) : undefined,
    Kind: uses(table, "Kind") ? rows.map((_, index) => kindAt(table, index)) : undefined,
  });
  const laneCell = uses("distances", "K") && ((table, row, end) => numberAt(table, row + 4 * end));
  return {
    problem: { ...problem, minimize: first.name === "uncovered" ? first.name : undefined },
    own: { text, columnsOf, laneCell },
    requirements,
    measures,
    goals,
    slack,
    isStraight,
  };
}
