import { distancesFrom, haulsTo, tripsFrom } from "../../../../../src/model/distance.ts";
import { highestLoad, longestDistance, lowestLoad } from "../../../../../src/model/tolerance.ts";
import { conditionsAt, locationOf } from "../../../../../src/model/location.ts";
import { operatingCost, totalDemand, transportRate } from "../../../../../src/model/problem.ts";
import { scorePlan } from "../../../../../src/model/score.ts";

/** Depots anywhere are tried on a lattice with this many steps across the map. */
const LATTICE = 12;

/**
 * Whether the lattice holds an optimal plan. It does for the tiny problems on the plane under plain
 * Manhattan distance, whose points, borders and limits are whole numbers on a map 6 wide.
 */
export function isExhaustive({ map, depots }) {
  const onLines = map.distance === "manhattan" && map.rounding === "none";
  const wholeReach =
    depots.maxDistance === Infinity || (map.coordinates === "plane" && map.detour === 1);
  return depots.placement !== "anywhere" || (onLines && wholeReach);
}

/**
 * The best plan, from every way to share the points between the depots; null if there is none.
 * With `spareCapacity`, a depot may also be built larger than its load, up to the total demand.
 */
export function exhaustiveOptimum(problem, { spareCapacity = false } = {}) {
  const everyPoint = (1 << problem.points.names.length) - 1;
  const sets = Array.from({ length: everyPoint + 1 }, (_, set) => set);
  const { min, max, placement } = problem.depots;
  const cheapestOver = (locations) =>
    sets.map((set) => cheapest(locations.map((at) => depotAt(problem, at, set, spareCapacity))));
  const rowsOf = (table) =>
    problem[table].names.map((_, index) => cheapestOver([locationOf(problem, { table, index })]));
  const optional =
    placement === "anywhere" ? Array(max).fill(cheapestOver(lattice(problem))) : rowsOf(placement);

  // plans[count][set] is the cheapest way to serve a set of points from that many depots.
  let plans = [sets.map((set) => (set === 0 ? { cost: 0, depots: [] } : null))];
  const extended = (before, choices) =>
    sets.map((set) =>
      cheapest(
        sets
          .filter((own) => (own & set) === own && choices[own] && before[set ^ own])
          .map((own) => ({
            cost: before[set ^ own].cost + choices[own].cost,
            depots: [...before[set ^ own].depots, choices[own].depot],
          })),
      ),
    );
  for (const choices of rowsOf("existing")) {
    plans = [sets.map(() => null), ...plans.map((before) => extended(before, choices))];
  }
  for (const choices of optional) {
    const opened = [[], ...plans.slice(0, max).map((before) => extended(before, choices))];
    plans = opened.map((row, count) =>
      sets.map((set) => cheapest([row[set], plans[count]?.[set]])),
    );
  }
  const { unserved } = problem.costs;
  const withRest = (plan, set) => {
    const left = problem.points.demand.reduce(
      (sum, load, at) => sum + (set & (1 << at) ? 0 : load),
      0,
    );
    return plan && { ...plan, cost: plan.cost + unserved * left };
  };
  const best = cheapest(
    plans
      .slice(min, max + 1)
      .flatMap((row) => (unserved === undefined ? row[everyPoint] : row.map(withRest))),
  );
  return best && scorePlan(problem, best);
}

function cheapest(options) {
  return options.reduce((a, b) => (b && (a === null || b.cost < a.cost) ? b : a), null);
}

function lattice({ map }) {
  const steps = ({ min, max }) =>
    Array.from({ length: LATTICE + 1 }, (_, step) => min + ((max - min) * step) / LATTICE);
  return steps(map.x).flatMap((x) => steps(map.y).map((y) => ({ x, y })));
}

function depotAt(problem, location, set, spareCapacity) {
  const { depots, weights, costs } = problem;
  const { setup, handling, minLoad, maxLoad, ground } = conditionsAt(problem, location);
  const points = [...problem.points.demand.keys()].filter((point) => set & (1 << point));
  const load = points.reduce((sum, point) => sum + problem.points.demand[point], 0);
  if (ground !== "allowed" || load > highestLoad(maxLoad) || load < lowestLoad(minLoad)) {
    return null;
  }
  const distanceTo = distancesFrom(problem, location);
  let transport = 0;
  for (const point of points) {
    const distance = distanceTo(point);
    if (distance === Infinity || distance > longestDistance(depots.maxDistance)) return null;
    transport += tripsFrom(problem, location)(point) * transportRate(problem, point);
  }
  const { sources } = problem;
  const inbound =
    !sources || load === 0
      ? 0
      : load *
        Math.min(
          ...sources.price.map(
            (price, source) => price + haulsTo(problem, location, sources)(source),
          ),
        );
  if (inbound === Infinity) return null;
  const spare = spareCapacity ? totalDemand(problem.points) - load : 0;
  const capacities = spare > 0 ? [0, 0.1, 0.25, 0.5, 0.75, 1].map((s) => load + s * spare) : [load];
  return cheapest(
    capacities.map((capacity) => ({
      cost:
        weights.transport * transport +
        weights.setup * setup +
        weights.operating * (operatingCost(costs.operating, capacity) + handling * load) +
        (weights.inbound ?? 1) * inbound,
      depot: { ...location, capacity, points },
    })),
  );
}
