// The k best networks by Lawler's method: the networks not yet listed are kept divided into parts,
// each with its best plan. The cheapest of those comes next, and its part is divided again.
import type { SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { otherNetworks } from "../../model/questions/network.ts";
import type { Ask } from "./ask.ts";
import { compare } from "./findings.ts";

/** A board reads these first, and they lie close together, so they get more time for a proof. */
const PATIENCE_FACTOR = 3;

interface Part extends Pick<SolverOutcome, "plan"> {
  readonly problem: Problem;
  readonly bound: number;
}

/** Gives the plans that it meets and, for each rank after the best, a bound: Infinity if there is no such network. */
export async function* nextBest(
  ask: Ask,
  problem: Problem,
  best: Pick<SolverOutcome, "plan" | "bound">,
  ranks: number,
): AsyncGenerator<{ plans: ScoredPlan[]; bound: number; isProven: boolean }> {
  let isProven = true;
  const parts = new Set<Part>();
  let listed: Part | undefined = { problem, plan: best.plan, bound: best.bound ?? -Infinity };
  for (let rank = 0; rank < ranks && listed; rank++) {
    const plans: ScoredPlan[] = [];
    parts.delete(listed);
    for (const part of otherNetworks(listed.problem, listed.plan!)) {
      const patience = PATIENCE_FACTOR * ask.patience;
      const { status, plan, bound } = await ask(part, { bound: listed.bound, patience });
      if (status !== "infeasible") parts.add({ problem: part, plan, bound: bound ?? listed.bound });
      isProven &&= status === "optimal" || status === "infeasible";
      if (plan) plans.push(plan);
    }
    yield { plans, isProven, bound: Math.min(...[...parts].map(({ bound }) => bound)) };
    listed = undefined;
    for (const part of parts)
      if (part.plan && (!listed || compare(problem, part.plan, listed.plan!) < 0)) listed = part;
  }
}
