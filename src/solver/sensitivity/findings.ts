// What the questions have found so far. A plan that one question meets may answer another better,
// so answers are drawn from all plans at the end, in an order that no thread's speed can change.
import { goalValue } from "../../model/goal.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Anchor, Problem } from "../../model/problem.ts";
import type { Answer } from "../../model/questions/explanation.ts";
import { isOpenIn, networkKey } from "../../model/questions/network.ts";
import { scorePlan } from "../../model/score.ts";
import { boundBeside, OPTIMALITY_TOLERANCE, outcomeOf } from "../shared/proof.ts";

/** `bound` is Infinity where there is proven to be no plan. */
export function answerWith(plan: ScoredPlan | null, bound: number): Answer {
  const shown = boundBeside(plan, bound);
  const { status } = outcomeOf({ plan, bound: shown, effort: 0 }, bound === Infinity, () => []);
  return { status, plan, bound: shown };
}

export function boundOf({ status, bound }: Answer): number {
  return status === "infeasible" ? Infinity : (bound ?? -Infinity);
}

/** The cheapest known plan of each network. */
export class Networks {
  private readonly plans = new Map<string, ScoredPlan>();

  constructor(private readonly problem: Problem) {}

  /** The plan may be that of a changed problem. It counts if it is feasible for this one. */
  offer(found: ScoredPlan | null): void {
    const plan = found && scorePlan(this.problem, found);
    if (!plan?.feasible) return;
    const known = this.plans.get(networkKey(plan));
    if (!known || compare(this.problem, plan, known) < 0) this.plans.set(networkKey(plan), plan);
  }

  /** From the cheapest. */
  ranked(): ScoredPlan[] {
    return [...this.plans.values()].sort((a, b) => compare(this.problem, a, b));
  }
}

export function cheapestWith(
  ranked: readonly ScoredPlan[],
  site: Anchor,
  isOpen: boolean,
): ScoredPlan | null {
  return ranked.find((plan) => isOpenIn(plan, site) === isOpen) ?? null;
}

export function compare(problem: Problem, a: ScoredPlan, b: ScoredPlan): number {
  const byText = (): number => {
    const [left, right] = [a, b].map(({ depots }) => JSON.stringify(depots));
    return Number(left > right) - Number(left < right);
  };
  const { secondGoal: goal } = problem;
  const isTied = Math.abs(a.cost - b.cost) <= OPTIMALITY_TOLERANCE * Math.abs(a.cost);
  const bySecond = goal && isTied && goalValue(problem, goal, a) - goalValue(problem, goal, b);
  return bySecond || a.cost - b.cost || a.money - b.money || byText();
}
