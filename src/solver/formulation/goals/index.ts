// The four goals. Each is pursued as the least of a measure or of a radius; among plans that tie on
// a goal other than cost, a second search then looks for the cheapest.
import { lower } from "../../../model/cost/index.ts";
import type { Location, ScoredPlan } from "../../../model/plan.ts";
import { totalDemand } from "../../../model/problem.ts";
import type { Pausable } from "../../shared/work.ts";
import { MEASURES, type Aim } from "../objective.ts";
import { bargainCapacities } from "../pieces.ts";
import { LeastRadius } from "./least-radius.ts";
import { Minimum } from "./minimum.ts";
import { playFor, type Pursuit, type Task } from "./task.ts";

/** With more pairs, ties are broken only by how the plan's own depots serve the points. */
const MOST_TIE_PAIRS = 2e5;

export function pursue(task: Task): Pursuit {
  const { minimize, points } = task.problem;
  if (minimize === "longest_distance") return new LeastRadius(task);
  if (minimize !== undefined) return new Minimum(task, { minimize });
  const falls = bargainCapacities(lower(task.problem).load, totalDemand(points)).length > 0;
  return falls ? withSpareCapacity(task) : new Minimum(task, { minimize: "money" });
}

/** Plans have capacities at their loads, but a bound must also hold for those with room to spare. */
function withSpareCapacity(task: Task): Pursuit {
  const exact = new Minimum(task, { minimize: "money" });
  const roomy = new Minimum(task, { minimize: "money", spareCapacity: true });
  return {
    get plan() {
      return exact.plan;
    },
    get bound() {
      return roomy.bound;
    },
    offer(plan) {
      exact.offer(plan);
      roomy.offer(plan);
    },
    *run() {
      for (let left = [exact.run(), roomy.run()]; left.length > 0; yield) {
        left = left.filter((steps) => !steps.next().done);
      }
    },
  };
}

export function newDepotsOf({ depots }: ScoredPlan): Location[] {
  return depots
    .filter(({ anchor }) => anchor?.table !== "existing")
    .map(({ x, y, anchor }) => (anchor ? { x, y, anchor } : { x, y }));
}

/** Looks for a plan that is as good on the goal, serves more if that is free, and costs less. */
export function* breakTies(whole: Task, plan: ScoredPlan, allowance: number): Pausable {
  const { minimize, depots, costs, points } = whole.problem;
  const isSmall = whole.candidates.length * points.names.length <= MOST_TIE_PAIRS;
  const fewest = { ...depots, max: plan.depots.length, unlimited: undefined };
  const task: Task = {
    ...whole,
    problem: minimize === "depots" ? { ...whole.problem, depots: fewest } : whole.problem,
    candidates: isSmall ? whole.candidates : newDepotsOf(plan),
    radius: minimize === "longest_distance" ? plan.cost : whole.radius,
  };
  function* least(aim: Aim, start: ScoredPlan): Pausable<ScoredPlan> {
    const minimum = new Minimum(task, aim);
    minimum.offer(start);
    yield* playFor(minimum.run(), task.tools.work, allowance);
    return minimum.plan ?? start;
  }
  let caps: Aim["caps"] = minimize === "uncovered" ? { uncovered: plan.cost } : {};
  if (minimize === "uncovered" && costs.unserved === undefined) {
    if (MEASURES.unserved(plan) > 0) plan = yield* least({ minimize: "unserved", caps }, plan);
    caps = { ...caps, unserved: MEASURES.unserved(plan) };
  }
  yield* least({ minimize: "money", caps }, plan);
}
