// Points on one spot, as order lines are, taken as one. A plan for the merged points is one for the
// points themselves, but not the reverse, so no bound carries over.
import type { Plan } from "./plan.ts";
import type { Problem } from "./problem.ts";

/** With fewer points to a spot, the merged problem is hardly easier. */
const LEAST_POINTS_PER_SPOT = 3;

export interface Merged {
  readonly problem: Problem;
  toOriginal(plan: Plan): Plan;
}

/** Null if few points share a spot, or if anything but their demand tells them apart. */
export function mergedPoints(problem: Problem): Merged | null {
  const { names, x, y, demand, ...more } = problem.points;
  const { distances, pairCosts, pins, columns, depots } = problem;
  if (distances || pairCosts || pins || columns || Object.keys(more).length > 0) return null;
  if (depots.placement === "points" || depots.split || problem.tours || problem.subproblems)
    return null;

  const bySpot = new Map<string, number[]>();
  names.forEach((_, point) => {
    const spot = `${x[point]} ${y[point]}`;
    if (!bySpot.get(spot)?.push(point)) bySpot.set(spot, [point]);
  });
  if (LEAST_POINTS_PER_SPOT * bySpot.size > names.length) return null;

  const spots = [...bySpot.values()];
  const points = {
    names: spots.map(([first]) => names[first]),
    x: Float64Array.from(spots, ([first]) => x[first]),
    y: Float64Array.from(spots, ([first]) => y[first]),
    demand: Float64Array.from(spots, (all) => all.reduce((sum, point) => sum + demand[point], 0)),
  };
  return {
    problem: { ...problem, points },
    toOriginal: (plan) => ({
      depots: plan.depots.map(({ x, y, anchor, size, supplies, points }) => ({
        x,
        y,
        anchor,
        size,
        supplies,
        points: points.flatMap((spot) => spots[spot]).sort((a, b) => a - b),
      })),
    }),
  };
}
