// Tours for depots whose points are settled. Each depot is then a problem of its own.
import type { Depot } from "../model/plan.ts";
import type { Problem } from "../model/problem.ts";
import { Router, type RoutingResult, type RoutingTask } from "./router.ts";
import { temperaturesFor } from "./temperature.ts";

/** In nanoseconds: for each point, and for all. A quick answer can follow a depot that is dragged. */
const WORK = { usual: { each: 6e6, most: 3e9 }, quick: { each: 3e5, most: 2e7 } };
export type Care = keyof typeof WORK;

const MOST_REMEMBERED = 200;

/** One for each depot that has points and no tours. */
export function assignedTasks(
  problem: Problem,
  depots: readonly Depot[],
  care: Care = "usual",
): RoutingTask[] {
  const work = Math.min(WORK[care].each, WORK[care].most / problem.points.names.length);
  return depots.filter(lacksTours).map(({ x, y, anchor, points }) => ({
    network: [{ x, y, anchor }],
    tours: [],
    region: { points: points.toSorted((a, b) => a - b), outside: [] },
    isAssigned: true,
    nanoseconds: work * points.length,
    temperatures: temperaturesFor(work),
    seed: [0],
  }));
}

export function withResults(depots: readonly Depot[], results: readonly RoutingResult[]): Depot[] {
  let next = 0;
  return depots.map((depot) =>
    lacksTours(depot) ? { ...depot, routes: results[next++].best.tours } : depot,
  );
}

const remembered = new WeakMap<Problem, Map<string, RoutingResult>>();

/** The work is counted, so the same depot and points always get the same tours. */
export function withTours(
  problem: Problem,
  depots: readonly Depot[],
  care?: Care,
): readonly Depot[] {
  if (!problem.tours) return depots;
  const known = remembered.get(problem) ?? new Map<string, RoutingResult>();
  remembered.set(problem, known);
  const results = assignedTasks(problem, depots, care).map((task) => {
    const key = JSON.stringify(task);
    const result = known.get(key) ?? new Router(problem).run(task);
    // The most recent comes last, so the first is the one to forget.
    known.delete(key);
    known.set(key, result);
    if (known.size > MOST_REMEMBERED) known.delete(known.keys().next().value!);
    return result;
  });
  return withResults(depots, results);
}

function lacksTours({ points, routes }: Depot): boolean {
  return routes === undefined && points.length > 0;
}
