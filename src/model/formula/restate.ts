// Most formulas say what the built-in settings can: a price for each site or pair, pairs left out, a
// polynomial of the load. The restated problem has the same plans at the same costs and no formulas,
// so the engines that know none solve it at their usual speed.
import { distancesFrom, haulsTo, inboundDistances, tripsFrom, type Row } from "../distance.ts";
import { conditionsAt, locationOf } from "../location.ts";
import type { Location, Plan } from "../plan.ts";
import {
  FORBIDDEN,
  transportRate,
  type DistanceTable,
  type Problem,
  type Sites,
} from "../problem.ts";
import { rulesOf } from "../rules/index.ts";
import { evaluate } from "./evaluate.ts";
import { pairFunction } from "./fold.ts";
import { isLimited, isOperation, namesIn, type Formula } from "./formula.ts";
import { pricesOf, type Prices } from "./prices.ts";
import { lookupIn } from "./scope.ts";

/** The tables of more pairs would take too much memory, as each thread gets a copy. */
const MOST_PAIRS = 1e7;

export interface Restated {
  readonly problem: Problem;
  /** Some cost of the load has become one of the capacity, which is the same only where they are. */
  readonly isByCapacity: boolean;
  readonly toOriginal: (plan: Plan) => Plan;
  readonly fromOriginal: (plan: Plan) => Plan;
}

/** Without its requirements, costs and measures. */
export function withoutFormulas(problem: Problem): Problem {
  const { requirements: _rules, measures: _sums, columns: _cells, ...plain } = problem;
  return plain.goalLimit ? { ...plain, goalLimit: undefined } : plain;
}

const known = new WeakMap<Problem, Restated | null>();

/** Null if some formula has no such form. */
export function restated(problem: Problem): Restated | null {
  if (!known.has(problem)) known.set(problem, restate(problem));
  return known.get(problem)!;
}

function restate(given: Problem): Restated | null {
  const { measures = [], requirements = [], depots, existing } = given;
  const same = (plan: Plan): Plan => plan;
  const alike = { isByCapacity: false, toOriginal: same, fromOriginal: same };
  if (
    typeof given.minimize === "object" ||
    given.goalLimit ||
    given.subproblems ||
    measures.some(isLimited)
  )
    return null;
  if (!given.measures && !given.requirements) return { problem: given, ...alike };
  const prices = pricesOf(given);
  if (prices === null) return null;
  const radii = requirements.map(({ holds }) => radiusOf(holds));
  const maxDistance = Math.min(depots.maxDistance, ...radii);
  const others = requirements.filter((_, at) => radii[at] === Infinity);
  const plain = { ...withoutFormulas(given), depots: { ...depots, maxDistance } };
  if (others.length === 0 && !measures.some(({ isCost }) => isCost))
    return { problem: plain, ...alike };
  // These count the `setup` part, or name places by their rows.
  if (given.sizes || existing.closing || depots.budget !== undefined) return null;
  if (given.groups || given.ties || given.pins) return null;

  const onDepots = others.filter((rule) => rule.isOnDepots);
  const mayOpen = (depot: Location): boolean =>
    onDepots.every(({ holds }) => evaluate(holds, lookupIn(given, { depot })));
  const placesIn = (table: "existing" | "sites" | "points"): Location[] =>
    given[table].names.map((_, index) => locationOf(given, { table, index }));
  const standing = placesIn("existing");
  if (!standing.every(mayOpen)) return null;
  const needsTables = prices.pair !== 0 || others.length > onDepots.length;
  const needsSites = onDepots.length > 0 || prices.unit !== 0 || namesIn(prices.open).has("depot");
  const { placement } = depots;
  if (placement === "anywhere" && needsTables) return null;
  const open =
    placement === "anywhere" ? [{ x: NaN, y: NaN }] : placesIn(placement).filter(mayOpen);
  if (open.length === 0 || !mayOpen(open[0])) return null;

  const isListed = placement === "sites" || (placement === "points" && needsSites);
  const priced = withPrices(given, plain, prices, standing, isListed ? open : undefined);
  const isFiltered = isListed && given.distances !== null;
  const problem =
    priced &&
    (needsTables || isFiltered ? withTables(given, priced, prices.pair, standing, open) : priced);
  if (problem === null) return null;
  const isByCapacity =
    prices.quadratic !== 0 || prices.cubic !== 0 || (!isListed && prices.unit !== 0);
  if (!isListed) return { problem, ...alike, isByCapacity };
  const rowOf = new Map(open.map(({ anchor }, row) => [anchor!.index, row]));
  const moved = (anchorOf: (index: number) => Location["anchor"]) => (plan: Plan) => ({
    depots: plan.depots.map((depot) =>
      depot.anchor!.table === "existing"
        ? depot
        : { ...depot, anchor: anchorOf(depot.anchor!.index) },
    ),
  });
  return {
    problem,
    isByCapacity,
    toOriginal: moved((row) => open[row].anchor),
    fromOriginal: moved((index) => ({ table: "sites", index: rowOf.get(index)! })),
  };
}

/** The limit of a formula that is `distance <= limit`; else Infinity. */
function radiusOf(holds: Formula): number {
  if (!isOperation(holds) || !["<=", ">="].includes(holds.operator)) return Infinity;
  const [less, more] = holds.operator === "<=" ? holds.operands : holds.operands.toReversed();
  const isDistance = typeof less === "object" && "name" in less && less.name === "distance";
  // A comparison of whole numbers is exact, which shows only far beyond any real distance.
  return isDistance && typeof more === "number" && more >= 0 && more < 1e8 ? more : Infinity;
}

/** The weights go into the prices, as a cost has none. Null if a unit of load would pay. */
function withPrices(
  given: Problem,
  plain: Problem,
  prices: Prices,
  standing: readonly Location[],
  sites: readonly Location[] | undefined,
): Problem | null {
  const { map, weights, costs } = plain;
  const at = (formula: Formula, depot: Location = { x: NaN, y: NaN }): number =>
    evaluate(formula, lookupIn(given, { depot }));
  // New depots that are not listed have one price for a unit, which the others must pay too.
  const common = sites ? 0 : at(prices.unit);
  const listOf = (places: readonly Location[]): Sites => {
    const conditions = places.map((place) => conditionsAt(given, place));
    const column = (valueOf: (row: number) => number): Float64Array =>
      Float64Array.from(places, (_, row) => valueOf(row));
    const handling = column(
      (row) => weights.operating * conditions[row].handling + at(prices.unit, places[row]) - common,
    );
    const own = (key: "maxLoad" | "minLoad"): Float64Array =>
      column((row) => (conditions[row][key] === plain.depots[key] ? NaN : conditions[row][key]));
    return {
      names: places.map(({ anchor }) => given[anchor!.table].names[anchor!.index]),
      x: column((row) => places[row].x),
      y: column((row) => places[row].y),
      setup: column((row) => weights.setup * conditions[row].setup + at(prices.open, places[row])),
      maxLoad: own("maxLoad"),
      ...(!own("minLoad").every(Number.isNaN) && { minLoad: own("minLoad") }),
      ...(handling.some(Boolean) && { handling }),
    };
  };
  const cellPrice = sites ? 0 : at(prices.open);
  const setup = map.grid.setup.map((price) =>
    price === FORBIDDEN ? price : weights.setup * price + cellPrice,
  );
  const problem: Problem = {
    ...plain,
    map: { ...map, grid: { ...map.grid, setup } },
    existing: listOf(standing),
    ...(sites && { sites: listOf(sites), depots: { ...plain.depots, placement: "sites" } }),
    costs: {
      ...costs,
      transport: prices.transport.per,
      operating: {
        cubic: weights.operating * costs.operating.cubic + prices.cubic,
        quadratic: weights.operating * costs.operating.quadratic + prices.quadratic,
        linear: weights.operating * costs.operating.linear + common,
      },
    },
    weights: { ...weights, transport: prices.transport.weight, setup: 1, operating: 1 },
  };
  const isFalling = Object.values(costs.operating).some((factor) => factor < 0);
  const handling = [problem.sites.handling, problem.existing.handling];
  const pays = common < 0 || handling.some((column) => column?.some((price) => price < 0));
  // A falling curve rewards spare capacity, for which a formula of the load does not charge.
  return pays || (isFalling && (common > 0 || prices.cubic > 0 || prices.quadratic > 0))
    ? null
    : problem;
}

/** With the distances and costs of these places' pairs written out. Null if a pair would pay. */
function withTables(
  given: Problem,
  priced: Problem,
  pair: Formula,
  standing: readonly Location[],
  open: readonly Location[],
): Problem | null {
  const { points, sources } = given;
  if ((standing.length + open.length) * points.names.length > MOST_PAIRS) return null;
  const tableOf = (width: number, rowAt: (place: Location) => Row): DistanceTable => {
    const [fromExisting, fromCandidates] = [standing, open].map((places) => {
      const cells = new Float64Array(places.length * width);
      places.forEach((place, row) => {
        const valueOf = rowAt(place);
        for (let end = 0; end < width; end++) cells[row * width + end] = valueOf(end);
      });
      return cells;
    });
    return { fromExisting, fromCandidates };
  };
  const required = rulesOf(given).filter(({ setting }) => setting === "require");
  const allowedFrom = (place: Location): Row => {
    const [distanceTo, bars] = [
      distancesFrom(given, place),
      required.flatMap((rule) => rule.bars!(place) ?? []),
    ];
    return (point) => {
      const distance = distanceTo(point);
      return bars.some((isBarred) => isBarred(point, distance)) ? Infinity : distance;
    };
  };
  const costsFrom = (place: Location): Row => {
    const [distanceTo, tripTo] = [allowedFrom(place), tripsFrom(given, place)];
    const own = pairFunction(given, pair, place);
    return (point) => {
      const distance = distanceTo(point);
      if (distance === Infinity) return Infinity;
      if (pair === 0) return tripTo(point);
      const transport = priced.weights.transport * transportRate(priced, point) * tripTo(point);
      return transport + (points.demand[point] > 0 ? own(point, distance) : 0);
    };
  };
  const [count, plants] = [points.names.length, sources?.names.length ?? 0];
  const pairCosts = pair !== 0 || given.pairCosts ? tableOf(count, costsFrom) : undefined;
  if (Object.values(pairCosts ?? {}).some((cells) => cells.some((cost: number) => !(cost >= 0))))
    return null;
  return {
    ...priced,
    distances: tableOf(count, allowedFrom),
    pairCosts,
    sources: sources && {
      ...sources,
      distances: tableOf(plants, (place) => inboundDistances(given, place)),
      pairCosts: pairCosts && tableOf(plants, (place) => haulsTo(given, place, sources)),
    },
    ...(pair !== 0 && {
      costs: { ...priced.costs, transport: "per_point" },
      weights: { ...priced.weights, transport: 1 },
    }),
  };
}
