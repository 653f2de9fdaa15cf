import fc from "fast-check";
import { gridOf, pointsOf, problemOf, sitesOf } from "../../../../support/problems.ts";

/** PROPERTY_RUNS multiplies the number of problems that each property tries. */
export function runs(count) {
  return { numRuns: Math.ceil(count * Number(process.env.PROPERTY_RUNS ?? 1)), endOnFailure: true };
}

const seldom = (usual, ...others) =>
  fc.oneof(
    { arbitrary: fc.constant(usual), weight: 2 },
    { arbitrary: fc.constantFrom(...others), weight: 1 },
  );
const upTo = (last) => fc.constantFrom(...Array.from({ length: last + 1 }, (_, value) => value));
const listOf = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength, size: "max" });

const demand = fc.constantFrom(1, 1, 2, 3, 5, 0, 0.1, 0.2, 1.5, 2.7);
const site = fc.tuple(
  upTo(6),
  upTo(6),
  seldom(undefined, 0, 1.5, 6, -1),
  seldom(undefined, 0.3, 3, 6, 20),
);
const grid = fc
  .tuple(fc.constantFrom(1, 2, 3), fc.constantFrom(1, 2, 3))
  .chain(([rows, columns]) =>
    listOf(listOf(fc.constantFrom(0, 0, 1, 1, 2, 2.5, 7, -0.5, "X"), columns, columns), rows, rows),
  );

const RISING = [
  [0, 0, 0],
  [0, 0, 0],
  [0, 0, 2],
  [0, 1, 0],
  [0.0025, -0.1, 2],
  [0.05, -0.6, 2.5],
  [0, -0.01, 1],
  [0.1, 0, 0],
];
const FALLING = [
  [0, 0, -1],
  [0, -0.3, 2],
  [0.05, -0.7, 2],
  [-0.02, 0.3, 0],
  [0, 0.2, -2],
];

/**
 * Random mixes of every setting on a map 6 wide, with zero and fractional demands, repeated
 * positions, points off the map and negative costs. Any list of choices can be narrowed.
 */
export function tinyProblems({
  placements = ["anywhere", "points", "sites"],
  metrics = ["manhattan", "manhattan", "euclidean", "great_circle"],
  roundings = ["none", "none", "none", "floor", "nearest"],
  falling = false,
} = {}) {
  return fc
    .record({
      points: listOf(fc.tuple(upTo(7), upTo(6), demand), 1, 6),
      wholeDemands: fc.boolean(),
      repeat: seldom(false, true),
      placement: fc.constantFrom(...placements),
      metric: fc.constantFrom(...metrics),
      rounding: fc.constantFrom(...roundings),
      lonlat: seldom(false, true),
      detour: seldom(1, 1, 1.3),
      grid: fc.oneof(fc.constant([[0]]), grid, grid),
      sites: listOf(site, 2, 5),
      existing: fc.oneof(fc.constant([]), fc.constant([]), listOf(site, 1, 2)),
      table: fc.oneof(
        fc.constant(null),
        fc.constant(null),
        listOf(fc.constantFrom(0, 1, 2, 2.5, 3, 4.4, 7, Infinity), 56, 56),
      ),
      min: seldom(1, 2, 3),
      extra: fc.constantFrom(0, 1, 1, 2),
      minLoad: seldom(0, 0, 0.3, 1, 2, 3.5),
      maxLoad: seldom(Infinity, 3, 5, 5.5, 6, 8),
      maxDistance: seldom(Infinity, 1, 2, 3, 4, 5),
      transport: fc.constantFrom("per_point", "per_demand"),
      curve: fc.constantFrom(...(falling ? FALLING : RISING)),
      weights: fc.record({
        transport: seldom(1, 0, 0.37, 2),
        setup: seldom(1, 0, 3),
        operating: seldom(1, 0, 0.1),
      }),
      unit: seldom(1, 1, 1e-7, 1e7),
    })
    .map(build);
}

function build(choice) {
  const { placement, metric, rounding, detour, min, minLoad, maxLoad, unit } = choice;
  const lonlat = choice.lonlat || metric === "great_circle";
  const rows = choice.points
    .concat(choice.repeat ? [choice.points[0]] : [])
    .map(([x, y, demand]) => [x, y, choice.wholeDemands ? Math.round(demand) : demand]);
  const sites = placement === "sites" ? choice.sites : [];
  const tabled = choice.table !== null && placement !== "anywhere";
  const tableOf = (list, from) =>
    Float64Array.from(
      { length: list.length * rows.length },
      (_, at) => choice.table[(from + at) % 56],
    );
  // A degree is about 100 km, which would drown the other costs and the distance limit.
  const stretch = lonlat && !tabled ? 100 : 1;
  const [cubic, quadratic, linear] = choice.curve;
  return problemOf(rows, {
    map: {
      coordinates: lonlat ? "lonlat" : "plane",
      x: { min: 0, max: 6 },
      y: { min: 0, max: 6 },
      distance: metric,
      rounding,
      detour,
      grid: gridOf(choice.grid),
    },
    sites: sitesOf(sites),
    existing: sitesOf(choice.existing, "e"),
    distances: tabled
      ? {
          fromExisting: tableOf(choice.existing, 40),
          fromCandidates: tableOf(placement === "sites" ? sites : rows, 0),
        }
      : null,
    depots: {
      min,
      max: min + choice.extra,
      placement,
      minLoad,
      maxLoad,
      maxDistance: choice.maxDistance * stretch,
    },
    costs: { transport: choice.transport, operating: { cubic, quadratic, linear } },
    weights: {
      transport: (unit * choice.weights.transport) / stretch,
      setup: unit * choice.weights.setup,
      operating: unit * choice.weights.operating,
    },
  });
}

/** The same, with the settings that fold into the cost of a pair, and sites' own least loads. */
export function foldedProblems() {
  const column = (...values) => fc.option(listOf(fc.constantFrom(...values), 7, 7), { freq: 2 });
  const extras = fc.record({
    handling: column(NaN, 0, 0.5, 3, -1),
    minLoad: fc.oneof(fc.constant(null), column(NaN, NaN, 0, 2, 4)),
    pairs: column(0, 1, 2.5, 9, 40),
    routes: column(0, 1, 4, 4, Infinity),
    unserved: fc.constantFrom(undefined, undefined, 0, 2, 6),
    positionless: fc.boolean(),
    limitless: fc.boolean(),
  });
  return fc.tuple(tinyProblems(), extras).map(([problem, choice]) => {
    const { distances, weights, costs, depots } = problem;
    const filled = (values, length) => Float64Array.from({ length }, (_, at) => values[at % 7]);
    const tableOf = (values, columns) => ({
      fromExisting: filled(values.toReversed(), (distances.fromExisting.length / size) * columns),
      fromCandidates: filled(values, (distances.fromCandidates.length / size) * columns),
    });
    const own = (places) => ({
      ...places,
      ...(choice.handling && { handling: filled(choice.handling, places.names.length) }),
      ...(choice.minLoad && { minLoad: filled(choice.minLoad, places.names.length) }),
    });
    const size = problem.points.names.length;
    const sources = choice.routes && {
      ...pointsOf([
        [0, 0],
        [6, 3],
      ]),
      supply: Float64Array.of(Infinity, Infinity),
      price: Float64Array.of(100, 101.5),
      ...(distances && { distances: tableOf(choice.routes, 2) }),
    };
    const unit = weights.setup || weights.operating || 1;
    return {
      ...problem,
      sites: own(problem.sites),
      existing: own(problem.existing),
      ...(sources && { sources, weights: { ...weights, inbound: unit } }),
      ...(distances && choice.pairs && { pairCosts: tableOf(choice.pairs, size) }),
      ...(distances && choice.positionless && { positionless: true }),
      depots: choice.limitless ? { ...depots, minLoad: 0, maxLoad: Infinity } : depots,
      costs: {
        ...costs,
        unserved: choice.unserved && unit * (choice.unserved + (sources ? 102 : 0)),
      },
    };
  });
}

/** How far apart two costs of a tiny problem may be and still count as equal. */
export function slackOf({ weights }, plan) {
  const { transport, setup, operating, inbound = 0, unserved = 0 } = plan.parts;
  const size =
    weights.transport * transport +
    weights.setup * Math.abs(setup) +
    weights.operating * Math.abs(operating) +
    (weights.inbound ?? 1) * inbound +
    unserved;
  return 2e-9 * size + 1e-12 * (weights.transport + weights.setup + weights.operating);
}
