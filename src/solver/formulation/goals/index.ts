// The goals. Each is sought as the least of a measure or of a radius; among plans that tie on
// a goal other than cost, a second search then looks for the cheapest.
import { firstGoal } from "../../../model/goal.ts";
import { constraintsOf } from "../../../model/rules/index.ts";
import {
  countsFlows,
  goalOf,
  hasPieces,
  money,
  unservedDemand,
  type Measure,
} from "../../../model/measure.ts";
import type { Location, ScoredPlan } from "../../../model/plan.ts";
import { totalDemand } from "../../../model/problem.ts";
import type { Constraint } from "../../../model/rules/rule.ts";
import { playFor, type Pausable } from "../../shared/work.ts";
import type { ProgrammeSearch } from "../context.ts";
import type { Objective } from "../objective.ts";
import { bargainCapacities } from "../cubic.ts";
import { LeastRadius } from "./least-radius.ts";
import { Minimum } from "./minimum.ts";
import type { GoalSearch, Task } from "./task.ts";
import { problemsOf } from "../../../model/subproblems.ts";
import { hasLazyLosses } from "../losses.ts";

/** With more pairs, ties are broken only by how the plan's own depots serve the points. */
const MOST_TIE_PAIRS = { straight: 2e5, curved: 2000 };

/** `search` stands in for the task's engine where the goal is one programme that never changes. */
export function goalSearch(task: Task, search?: ProgrammeSearch): GoalSearch {
  const measure = goalOf(task.problem);
  if (measure === null) return new LeastRadius(task);
  const problems = problemsOf(task.problem);
  const hasBargains = ({ curve }: Measure, at: number): boolean =>
    !!curve && bargainCapacities(curve, totalDemand(problems[at].points)).length > 0;
  if ((measure.each ?? [measure]).some(hasBargains)) return withSpareCapacity(task, measure);
  const constraints = [task.problem, ...problems].flatMap((each) => constraintsOf(each));
  const changes =
    problems.some(hasLazyLosses) ||
    [{ measure }, ...constraints].some((each) => hasPieces(each.measure));
  return new Minimum(task, { measure }, changes ? undefined : search);
}

/** Plans have capacities at their loads, but a bound must also hold for those with room to spare. */
function withSpareCapacity(task: Task, measure: Measure): GoalSearch {
  const exact = new Minimum(task, { measure });
  const roomy = new Minimum(task, { measure, spareCapacity: true });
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
  const { name } = firstGoal(whole.problem);
  if (name === "cost" && !whole.problem.risk) return;
  const goal = goalOf(whole.problem);
  const isCurved = goal !== null && hasPieces(goal);
  const isJoint = whole.problem.subproblems !== undefined;
  const pairs = whole.candidates.length * points.names.length * problemsOf(whole.problem).length;
  const isSmall = pairs <= MOST_TIE_PAIRS[isCurved ? "curved" : "straight"];
  // The same depots keep such a goal as it is, so it needs no row.
  const keepsDepots = !isJoint && !isSmall && isCurved && !countsFlows(goal) && !goal.size;
  const count = {
    max: plan.depots.length,
    unlimited: undefined,
    ...(keepsDepots && { min: plan.depots.length }),
  };
  const task: Task = {
    ...whole,
    problem:
      (minimize === "depots" && !isJoint) || keepsDepots
        ? { ...whole.problem, depots: { ...depots, ...count } }
        : whole.problem,
    candidates: isSmall ? whole.candidates : newDepotsOf(plan),
    radius: goal === null ? plan.cost : whole.radius,
  };
  function* least(objective: Objective, start: ScoredPlan): Pausable<ScoredPlan> {
    const minimum = new Minimum(task, objective);
    minimum.offer(start);
    yield* playFor(minimum.run(), task.tools.work, allowance);
    return minimum.plan ?? start;
  }
  const capOf = (name: string, measure: Measure): Constraint => ({
    name: [name],
    measure,
    min: -Infinity,
    max: measure.of(plan),
  });
  const caps = goal === null || task.problem !== whole.problem ? [] : [capOf("goal", goal)];
  if (goal?.isWorst) {
    const mean = goalOf({ ...whole.problem, risk: undefined })!;
    plan = yield* least({ measure: mean, caps: [...caps] }, plan);
    if (name === "cost") return;
    caps.push(capOf("mean", goalOf({ ...whole.problem, risk: undefined })!));
  }
  if (minimize === "uncovered" && costs.unserved === undefined) {
    const measure = unservedDemand(task.problem);
    if (measure.of(plan) > 0) plan = yield* least({ measure, caps: [...caps] }, plan);
    caps.push(capOf("most_unserved", measure));
  }
  yield* least({ measure: money(task.problem), caps }, plan);
}
