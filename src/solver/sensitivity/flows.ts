import { firstGoal } from "../../model/goal.ts";
import { outcomeWith, type SolverOutcome } from "../../model/outcome.ts";
import type { Depot, Plan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { fixedNetwork, onFixedNetwork, onOwnPlaces } from "../../model/questions/fixed-network.ts";
import { scorePlan } from "../../model/score.ts";

interface Network {
  /** Their places and sizes stay. What they serve is chosen anew. */
  readonly depots: readonly Depot[];
  /** These are open too, but serve nothing. */
  readonly idle?: readonly Depot[];
  readonly starts?: readonly Plan[];
}

/**
 * The best flows for a network. The status and the bound hold for that network alone, and the plan
 * is infeasible only where the network itself breaks a rule, such as the count.
 */
export async function bestFlows(
  problem: Problem,
  { depots, idle = [], starts = [] }: Network,
  solve: (fixed: Problem, starts: readonly Plan[]) => Promise<SolverOutcome>,
): Promise<SolverOutcome> {
  const unused = idle.map(({ x, y, anchor, size }) => ({ x, y, anchor, size, points: [] }));
  if (depots.length === 0) {
    const plan = scorePlan(problem, { depots: unused });
    return plan.feasible
      ? outcomeWith(plan, plan.cost, 0)
      : { status: "infeasible", plan: null, bound: null, effort: 0, reasons: [] };
  }
  const fixed = fixedNetwork(problem, depots);
  const outcome = await solve(
    fixed,
    starts.map((plan) => onFixedNetwork(plan, depots)),
  );
  if (outcome.plan === null) return { ...outcome, bound: null };
  const plan = scorePlan(problem, { depots: [...onOwnPlaces(outcome.plan, depots), ...unused] });
  // The count of depots is settled with the network, whatever the flows cost.
  const isSettled = firstGoal(problem).name === "depots";
  const gap = isSettled ? 0 : outcome.plan.cost - (outcome.bound ?? -Infinity);
  const found = outcomeWith(plan, gap < Infinity ? plan.cost - gap : null, outcome.effort);
  return problem.secondGoal ? { ...found, status: outcome.status } : found;
}
