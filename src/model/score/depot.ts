import type { TermName } from "../cost/terms/index.ts";
import { distancesFrom, haulsTo, tripsFrom } from "../distance.ts";
import { evaluate } from "../formula/evaluate.ts";
import { lookupIn } from "../formula/scope.ts";
import { conditionsAt, maxLoadOf, sizesAt } from "../location.ts";
import type { Amounts, Depot, ScoredDepot, Violation } from "../plan.ts";
import { operatingCost, transportRate, type Problem, type Sources } from "../problem.ts";
import { highestLoad, longestDistance, lowestLoad } from "../tolerance.ts";
import { scoreTours } from "./tours.ts";

/** One depot's costs and service. Its violations are added to the list. */
export function scoreDepot(
  problem: Problem,
  planned: Depot,
  depot: number,
  violations: Violation[],
): ScoredDepot {
  const { setup, handling, minLoad, ground } = conditionsAt(problem, planned);
  if (ground !== "allowed") violations.push({ kind: ground, depot });
  const deliveries = scoreDeliveries(problem, planned, depot, violations);
  const { load } = deliveries;
  const tours = problem.tours && scoreTours(problem, planned, depot, violations);

  const offered = sizesAt(problem, planned);
  const size = planned.size ?? cheapestSize(problem, planned, offered, load);
  if (size !== undefined && !offered.includes(size)) violations.push({ kind: "wrong-size", depot });
  const ofSize = (column: "setup" | "handling"): number =>
    size === undefined ? 0 : problem.sizes![column][size];

  const capacity = planned.capacity ?? load;
  const maxLoad = maxLoadOf(problem, { ...planned, size });
  const breach = (kind: "capacity" | "max-load" | "min-load", limit: number): void => {
    violations.push({ kind, depot, value: load, limit });
  };
  if (load > highestLoad(capacity)) breach("capacity", capacity);
  if (load > highestLoad(maxLoad)) breach("max-load", maxLoad);
  if (load < lowestLoad(minLoad)) breach("min-load", minLoad);

  const supplied =
    problem.sources && scoreSupplies(problem, problem.sources, planned, load, depot, violations);
  // The type makes a new term an error here, until it is worked out a second time by hand.
  const paid: Record<Exclude<TermName, "closing" | "unserved">, number> = {
    transport: (tours ?? deliveries).transport,
    setup,
    sizeSetup: ofSize("setup"),
    operating: operatingCost(problem.costs.operating, capacity),
    handling: handling * load,
    sizeHandling: ofSize("handling") * load,
    inbound: supplied?.inbound ?? 0,
  };
  return {
    ...(planned as Omit<Depot, "routes">),
    ...(size !== undefined && { size }),
    capacity,
    ...deliveries,
    ...tours,
    transport: paid.transport,
    setup: paid.setup + paid.sizeSetup,
    operating: paid.operating + paid.handling + paid.sizeHandling,
    ...(supplied && { supplies: supplied.supplies, inbound: paid.inbound }),
  };
}

type Deliveries = Omit<ScoredDepot, keyof Depot | "setup" | "operating" | "inbound">;

function scoreDeliveries(
  problem: Problem,
  planned: Depot,
  depot: number,
  violations: Violation[],
): Deliveries {
  const { maxDistance } = problem.depots;
  const within = longestDistance(problem.service?.within ?? Infinity);
  const distanceTo = distancesFrom(problem, planned);
  const tripTo = problem.pairCosts && tripsFrom(problem, planned);
  const amounts = planned.amounts && new Map(planned.amounts);
  let [load, transport, covered, uncovered, distances, carried, longest] = [0, 0, 0, 0, 0, 0, 0];
  for (const point of planned.points) {
    const demand = problem.points.demand[point];
    const amount = amounts?.get(point) ?? demand;
    const share = amount === demand ? 1 : amount / demand;
    const distance = distanceTo(point);
    load += amount;
    if (distance <= within) covered += amount;
    else uncovered += amount;
    if (distance === Infinity) {
      // A tour may come by way of other points, unless the distance from the depot is limited.
      if (!problem.tours || maxDistance < Infinity)
        violations.push({ kind: "no-route", depot, point });
      continue;
    }
    if (distance > longestDistance(maxDistance)) {
      violations.push({ kind: "max-distance", depot, point, value: distance, limit: maxDistance });
    }
    transport += (tripTo ? tripTo(point) : distance) * transportRate(problem, point) * share;
    distances += distance;
    carried += distance * amount;
    longest = Math.max(longest, distance);
  }
  return {
    load,
    transport,
    covered,
    uncovered,
    meanDistance: distances / Math.max(1, planned.points.length),
    meanDistanceByDemand: load && carried / load,
    longestDistance: longest,
  };
}

/** Of the sizes that hold the load or, if none does, the largest. Among equals, the first. */
function cheapestSize(
  problem: Problem,
  depot: Depot,
  offered: readonly number[],
  load: number,
): number | undefined {
  const { sizes, weights, measures = [] } = problem;
  if (sizes === undefined) return undefined;
  const excess = (size: number): number => Math.max(0, load - highestLoad(sizes.maxLoad[size]));
  const cost = (size: number): number =>
    measures.reduce(
      (sum, { isCost, per_depot = 0 }) =>
        sum + (isCost ? evaluate(per_depot, lookupIn(problem, { depot, size, load })) : 0),
      weights.setup * sizes.setup[size] + weights.operating * sizes.handling[size] * load,
    );
  return offered.toSorted(
    (a, b) => excess(a) - excess(b) || cost(a) - cost(b) || sizes.setup[a] - sizes.setup[b],
  )[0];
}

function scoreSupplies(
  problem: Problem,
  sources: Sources,
  planned: Depot,
  load: number,
  depot: number,
  violations: Violation[],
): { supplies: Amounts; inbound: number } {
  const haulFrom = haulsTo(problem, planned, sources);
  const price = (source: number): number =>
    sources.price[source] + (problem.costs.inbound ?? 1) * haulFrom(source);
  const cheapest = [...sources.names.keys()]
    .filter((source) => haulFrom(source) < Infinity)
    .sort((a, b) => price(a) - price(b))
    .slice(0, load > 0 ? 1 : 0);
  const supplies = planned.supplies ?? cheapest.map((source) => [source, load] as const);
  let inbound = 0;
  let drawn = 0;
  for (const [source, amount] of supplies) {
    if (!(source in sources.names && amount >= 0))
      throw new RangeError(`Source ${source} is unknown or takes back`);
    drawn += amount;
    if (haulFrom(source) === Infinity) violations.push({ kind: "no-supply-route", depot, source });
    else inbound += amount * price(source);
  }
  if (drawn < lowestLoad(load) || drawn > highestLoad(load)) {
    violations.push({ kind: "unsupplied", depot, value: drawn, limit: load });
  }
  return { supplies, inbound };
}
