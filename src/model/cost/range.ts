// How low and how high a plan's money can go. These read the terms' summaries, not lowered arrays,
// as the compiler asks for every problem of a matrix.
import { farthest } from "../distance.ts";
import type { OwnMeasure } from "../formula/formula.ts";
import { measureRange } from "../formula/ranges.ts";
import { firstGoal } from "../goal.ts";
import type { CostPart } from "../parts.ts";
import { operatingCost, totalDemand, type Problem } from "../problem.ts";
import { summaryOf } from "../summary.ts";
import { longestDistance } from "../tolerance.ts";
import { loadCurve, lowestUpTo } from "./curve.ts";
import type { PlacePrices, Slot, Slots } from "./term.ts";
import { sharesOf, weightedSum } from "./terms/index.ts";

/** The slots that hold nothing but prices. */
export type PriceSlot = Exclude<Slot, "load">;

/** Every list of prices in a slot's value. */
export function priceColumns(value: Slots[PriceSlot]): Float64Array[] {
  if (typeof value === "number") return [Float64Array.of(value)];
  if (value instanceof Float64Array) return [value];
  return Object.values(value satisfies PlacePrices).flatMap((each) =>
    each === undefined ? [] : priceColumns(each),
  );
}

function extreme(problem: Problem, slot: PriceSlot, side: "min" | "largestFinite"): number {
  const pick = side === "min" ? Math.min : Math.max;
  return weightedSum(sharesOf(problem, slot), (value) =>
    pick(0, ...priceColumns(value).map((column) => summaryOf(column)[side])),
  );
}

/** Whether no price in a slot's value is negative. */
export function isNeverNegative(value: Slots[PriceSlot]): boolean {
  return priceColumns(value).every((column) => !(summaryOf(column).min < 0));
}

/**
 * The least that a new depot which stands anywhere and serves nobody can cost, in all or in one
 * part. Below 0, every further such depot is a gain.
 */
export function leastIdleCost(problem: Problem, part?: CostPart): number {
  const least = (prices: Float64Array | number = 0): number =>
    typeof prices === "number" ? prices : summaryOf(prices).min;
  return (
    weightedSum(sharesOf(problem, "open", part), ({ cells }) => least(cells)) +
    weightedSum(sharesOf(problem, "sizeOpen", part), least) +
    lowestUpTo(loadCurve(problem, part), totalDemand(problem.points))
  );
}

/** No plan's money is less. It is 0 unless some price is negative. */
export function costFloor(problem: Problem): number {
  const least = (slot: PriceSlot): number => extreme(problem, slot, "min");
  const demand = totalDemand(problem.points);
  return (
    problem.depots.max *
      (least("open") + least("sizeOpen") + lowestUpTo(loadCurve(problem), demand)) +
    problem.existing.names.length * least("close") +
    demand * (least("unit") + least("sizeUnit") + least("sourceUnit"))
  );
}

/**
 * No two plans differ in money by more than this, if no point is farther than `reach` from its
 * depot. It is not finite where a cost can overflow. The default penalties come from it, and
 * fingerprints from them: the order of its operations must stay.
 */
export function costSpread(problem: Problem, reach = Infinity): number {
  const { map, points, existing, sources, distances, pairCosts, depots } = problem;
  const most = (slot: PriceSlot): number => extreme(problem, slot, "largestFinite");
  const demand = totalDemand(points);
  const rates = weightedSum(sharesOf(problem, "rate"), (rate) =>
    typeof rate === "number" ? rate * points.names.length : summaryOf(rate).sum,
  );
  const load = weightedSum(sharesOf(problem, "load"), ({ cubic, quadratic, linear }) =>
    operatingCost(
      { cubic: Math.abs(cubic), quadratic: Math.abs(quadratic), linear: Math.abs(linear) },
      demand,
    ),
  );
  const trip = pairCosts
    ? farthest(map, points, pairCosts)
    : Math.min(reach, farthest(map, points, distances));
  const haul = sources
    ? most("haul") * farthest(map, sources, sources.pairCosts ?? sources.distances)
    : 0;
  const perUnit =
    2 * (most("unit") + most("sizeUnit") + most("sourceUnit")) + haul + most("unserved");
  return (
    rates * trip +
    2 * depots.max * (most("open") + most("sizeOpen") + load) +
    2 * existing.names.length * most("close") +
    (perUnit && demand * perUnit)
  );
}

/** Every feasible plan's money stays well below this: a bound above it proves that there is none. */
export function costCeiling(problem: Problem): number {
  return 2 * costSpread(problem, longestDistance(problem.depots.maxDistance)) || 1;
}

/** No two plans differ in the problem's goal by more than this. */
export function goalSpread(problem: Problem): number {
  const { map, points, distances, depots } = problem;
  const { name } = firstGoal(problem);
  const spreadOf = (isCounted: (measure: OwnMeasure) => unknown): number =>
    (problem.measures ?? []).filter(isCounted).reduce((sum, measure) => {
      const { min, max } = measureRange(problem, measure);
      return sum + max - min;
    }, 0);
  switch (name) {
    case "cost":
      return costSpread(problem) + spreadOf(({ isCost }) => isCost);
    case "uncovered":
      return totalDemand(points);
    case "longest_distance":
      return farthest(map, points, distances);
    case "depots":
      return depots.max;
    default:
      return spreadOf(({ label }) => label === name);
  }
}
