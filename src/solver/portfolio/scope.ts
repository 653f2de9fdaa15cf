import { locationOf } from "../../model/location.ts";
import type { Problem } from "../../model/problem.ts";
import { mostPairs } from "../formulation/goals/task.ts";
import { objectiveOf, usefulReach } from "../formulation/objective.ts";
import { problemsOf } from "../../model/subproblems.ts";

/** Measuring more pairs than this would take longer than searching a shortlist. */
const MOST_MEASURED = 1e8;
export const SAMPLED_SITES = 40;

/** Of a listed place and a point, whether or not they can be used. Infinity for depots anywhere. */
export function pairCount(problem: Problem): number {
  const {
    depots: { placement },
    existing,
    points,
    sites,
  } = problem;
  const places =
    placement === "anywhere" ? Infinity : (placement === "sites" ? sites : points).names.length;
  return (places + existing.names.length) * points.names.length * problemsOf(problem).length;
}

/** Whether one programme can hold every site, as a proof needs. Large ones are judged by a sample. */
export function fitsWhole(problem: Problem): boolean {
  const { depots, points, existing } = problem;
  const { placement: table } = depots;
  if (table === "anywhere") return false;
  const [sites, count] = [problem[table].names.length, points.names.length];
  const objective = objectiveOf(problem);
  const [all, most] = [pairCount(problem), mostPairs(problem, objective)];
  if (all <= most || all > MOST_MEASURED) return all <= most;

  if (problem.subproblems) return false;
  let usable = 0;
  for (let sample = 0; sample < SAMPLED_SITES && sites > 0; sample++) {
    const index = Math.floor((sample * sites) / SAMPLED_SITES);
    const distanceTo = usefulReach(problem, objective, locationOf(problem, { table, index }));
    for (let point = 0; point < count; point++) usable += Number(distanceTo(point) < Infinity);
  }
  return (usable / SAMPLED_SITES) * sites + existing.names.length * count <= 0.7 * most;
}

/** A second copy of a larger programme would cost more memory than its thread is worth. */
export function fitsTwice(problem: Problem): boolean {
  return pairCount(problem) <= 1.5e6;
}
