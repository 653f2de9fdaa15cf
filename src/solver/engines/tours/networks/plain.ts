// Problems without tours, which the other engines solve for this one.
import { weightOf } from "../../../../model/parts.ts";
import { totalDemand, type DistanceTable, type Problem } from "../../../../model/problem.ts";
import { largestFinite } from "../../../../model/summary.ts";

/** The scenario as it would be without `vehicles`. */
export function withoutTours(problem: Problem): Problem {
  const { names, x, y, demand } = problem.points;
  return { ...problem, points: { names, x, y, demand }, tours: undefined };
}

/** A first guess: the kind of vehicle that carries most cheaply, its tours, and how many the demand fills. */
export function expectedTours({ points, tours }: Problem): {
  kind: number;
  count: number;
  full: number;
} {
  const rates = tours!.vehicles.map(({ perDistance, maxLoad }) => perDistance / maxLoad);
  const kind = rates.reduce((best, rate, at) => (rate < rates[best] ? at : best), 0);
  const [size, full] = [
    points.names.length,
    totalDemand(points) / tours!.vehicles[kind].maxLoad || 0,
  ];
  return { kind, count: Math.min(size, Math.max(full, Math.sqrt(size) / 2)), full };
}

/**
 * Each point pays its share of the way out and back, for about so many tours. Every plan of the
 * problem is one of this, so a proof that this has none carries over.
 */
export function estimatedProblem(problem: Problem, tourCount?: number): Problem {
  const { points, depots, distances, requirements, tours } = problem;
  const [size, total] = [points.names.length, totalDemand(points)];
  const { kind, count: expected, full } = expectedTours(problem);
  const [{ perDistance }, count] = [tours!.vehicles[kind], tourCount ?? expected];
  const isByDemand = 2 * full > count;
  const rate = (2 * perDistance * count) / (isByDemand ? total : size);
  // A tour may come to a point by way of others, unless the distance from its depot is limited.
  const reach = distances && depots.maxDistance === Infinity ? filled(distances) : distances;
  return {
    ...withoutTours(problem),
    distances: reach,
    // A requirement on a point might turn down the distance that stands in for a missing one.
    requirements:
      reach === distances ? requirements : requirements?.filter((rule) => rule.isOnDepots),
    costs: { ...problem.costs, transport: isByDemand ? "per_demand" : "per_point" },
    weights: { ...problem.weights, transport: weightOf(problem, "transport") * rate },
  };
}

function filled(table: DistanceTable): DistanceTable {
  const columns = [table.fromExisting, table.fromCandidates];
  if (!columns.some((values) => values.includes(Infinity))) return table;
  const far = 2 * largestFinite(columns);
  const [fromExisting, fromCandidates] = columns.map((values) =>
    values.map((value) => Math.min(value, far)),
  );
  return { fromExisting, fromCandidates };
}
