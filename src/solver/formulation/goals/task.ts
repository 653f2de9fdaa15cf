import { stayingCount } from "../../../model/location.ts";
import type { Location, Plan, ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { distanceWork } from "../../shared/priced-site.ts";
import { Work, type Pausable } from "../../shared/work.ts";
import type { Tools } from "../context.ts";
import { formulate } from "../formulate.ts";
import { allSites, networkOf, type Network } from "../network.ts";
import { needsPairs, type Objective } from "../objective.ts";
import type { Programme } from "../programme.ts";
import { problemsOf } from "../../../model/subproblems.ts";

/** Pairs that get a column each, and pairs that only stand in a cover row. */
export function mostPairs(problem: Problem, objective: Objective): number {
  return needsPairs(problem, objective) ? (problem.subproblems ? 6e6 : 3e6) : 1e7;
}

/** A problem on some candidate sites, and where its feasible plans go. */
export interface Task {
  readonly problem: Problem;
  readonly candidates: readonly Location[];
  /** Whether the candidates are only some of the places. A sample finds plans, and proves nothing. */
  readonly isSample: boolean;
  /** No pair is longer: one limit for all, or one for each point. */
  readonly radius: number | Float64Array;
  readonly tools: Tools;
  readonly onPlan: (plan: ScoredPlan) => void;
}

/** The search for the least of one figure, over a task's candidates. */
export interface GoalSearch {
  readonly plan: ScoredPlan | null;
  /** No plan of the task is below it. Infinity if there is none; −Infinity while nothing is proven. */
  readonly bound: number;
  /** A feasible plan from elsewhere. */
  offer(plan: ScoredPlan): void;
  /** It ends when no more can be proven. */
  run(): Pausable;
}

/** Whether what is proven on the candidates holds for the problem. */
export function isComplete({ problem, isSample }: Task): boolean {
  return !isSample || roomForNewDepots(problem) <= 0;
}

export function roomForNewDepots({ depots, existing }: Problem): number {
  return depots.max - stayingCount(existing);
}

/** Null if it has too many pairs. */
export function* networkFor(
  { problem, candidates, radius, tools }: Task,
  objective: Objective,
): Pausable<Network | null> {
  const points = problem.points.names.length * problemsOf(problem).length;
  const pairs = (candidates.length + problem.existing.names.length) * points;
  yield tools.work.add(20_000 + pairs * distanceWork(problem));
  return networkOf(problem, candidates, objective, { most: mostPairs(problem, objective), radius });
}

/** The work is counted first, so that another thread need not wait to learn how long this takes. */
export function* programmeFor(
  network: Network,
  objective: Objective,
  work: Work,
): Pausable<Programme> {
  const { problem, sites, groups } = network;
  const pairs = allSites(network).reduce((sum, { points }) => sum + points.length, 0);
  const members = groups
    ? 2 * sites.length * problem.points.names.length * distanceWork(problem)
    : 0;
  yield work.add(50_000 + 110 * pairs + members);
  return formulate(network, objective);
}

/** In nanoseconds. A formula of `reach` is worked out for every point at every depot. */
export function scoringWork(
  { points, measures = [], requirements = [], subproblems }: Problem,
  plan: Plan,
): number {
  const reaches = measures.filter(({ reach }) => reach !== undefined).length * plan.depots.length;
  return (
    (subproblems?.length ?? 1) *
    points.names.length *
    (900 + 400 * (measures.length + requirements.length) + 150 * reaches)
  );
}
