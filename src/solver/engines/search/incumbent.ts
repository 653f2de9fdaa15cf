import { lower } from "../../../model/cost/index.ts";
import type { SolverOutcome } from "../../../model/outcome.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { whyNoneFound } from "../../explain/none-found.ts";
import { polished } from "../../shared/polish.ts";
import { boundBeside, isWithinGap, outcomeOf } from "../../shared/proof.ts";
import type { Proof } from "./prover/proof.ts";
import { planOf, type ScoredSolution, type Solution } from "./solution.ts";
import type { Instance } from "./space/instance.ts";
import { assignNearest } from "./uncapacitated/alternate.ts";

const MOST_PAIRS_TO_POLISH = 5e6;

/** The best plan and the proof after the last whole round. */
export class SearchIncumbent {
  plan: ScoredPlan | null = null;
  proof: Proof | null = null;
  effort = 0;
  /** The highest bound from another engine. */
  offered = -Infinity;
  private solution: ScoredSolution | null = null;

  constructor(private readonly instance: Instance) {}

  get bound(): number | null {
    return boundBeside(this.plan, Math.max(this.proof?.bound ?? -Infinity, this.offered));
  }

  offerSolution(solution: ScoredSolution): void {
    if (solution === this.solution) return;
    this.solution = solution;
    if (solution.violation === 0) this.offerPlan(this.score(solution));
  }

  offerPlan(plan: ScoredPlan): void {
    if (!plan.feasible || (this.plan !== null && plan.cost >= this.plan.cost)) return;
    this.plan = withoutIdleDepots(this.instance.space.problem, plan);
  }

  isSettled(wantedGap: number): boolean {
    if (this.plan === null) return this.proof?.state === "infeasible";
    return isWithinGap(this, wantedGap);
  }

  outcome(): SolverOutcome {
    const { instance, solution, proof, effort, plan: before } = this;
    if (solution !== null && !instance.space.loadsMatter && !this.isSettled(0)) {
      // A subproblem does not see the depots around it, one of which may be nearer to a point.
      const nearest = { facilities: solution.facilities, owner: solution.owner.slice() };
      assignNearest(instance, nearest);
      this.offerPlan(this.score(nearest));
    }
    const { problem, pairs, costs } = instance.space;
    // Where a far depot can cost the same as a near one, nothing so far has told them apart.
    const mayTie = pairs !== null || costs.rate.includes(0);
    if (this.plan && mayTie && instance.size * this.plan.depots.length <= MOST_PAIRS_TO_POLISH) {
      this.plan = polished(problem, this.plan);
    }
    const { plan, bound } = this;
    this.plan = before;
    const isRefuted = proof?.state === "infeasible";
    return outcomeOf({ plan, bound, effort }, isRefuted, () =>
      isRefuted ? proof.reasons : whyNoneFound(problem, solution && this.score(solution)),
    );
  }

  private score(solution: Solution): ScoredPlan {
    return scorePlan(this.instance.space.problem, planOf(this.instance, solution));
  }
}

/** Where setup is free, a depot that serves nobody costs nothing, but no planner would build it. */
function withoutIdleDepots(problem: Problem, plan: ScoredPlan): ScoredPlan {
  let spare = plan.depots.length - problem.depots.min;
  const depots = plan.depots.filter((depot) => {
    const isIdle = depot.points.length === 0 && lower(problem).open(depot) >= 0;
    return !isIdle || depot.anchor?.table === "existing" || spare-- <= 0;
  });
  return depots.length < plan.depots.length ? scorePlan(problem, { depots }) : plan;
}
