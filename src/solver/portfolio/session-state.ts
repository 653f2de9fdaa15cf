import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Work } from "../shared/work.ts";
import type { Pursuit } from "../formulation/goals/task.ts";
import { isBetter } from "../shared/order.ts";
import { polished } from "../shared/polish.ts";

/** The best plan of the whole problem, and what is proven about it. */
export class Standing {
  plan: ScoredPlan | null = null;
  /** The search that gets every better plan, and whose bound counts if it is `isProof`. */
  pursuit: { readonly of: Pursuit; readonly isProof: boolean } | null = null;
  /** Plans from elsewhere that break some rule, but show where depots are wanted. */
  hint: ScoredPlan | null = null;
  reasons: readonly string[] = [];
  /** The goal's value when ties were last broken. */
  tidied: number | null = null;
  private given = -Infinity;

  constructor(
    readonly problem: Problem,
    private readonly work: Work,
  ) {}

  /** Infinity if there is no plan. */
  get bound(): number {
    return Math.max(this.given, this.pursuit?.isProof ? this.pursuit.of.bound : -Infinity);
  }

  prove(bound: number): void {
    this.given = Math.max(this.given, bound);
  }

  /** The plan may be that of a problem with other limits, so it is scored again. */
  readonly offer = (found: ScoredPlan): void => {
    const { problem } = this;
    const plan = scorePlan(problem, found);
    if (!plan.feasible || !isBetter(problem, plan, this.plan)) return;
    this.work.add(problem.points.names.length * (1500 + 40 * plan.depots.length));
    this.plan = polished(problem, plan);
    this.pursuit?.of.offer(this.plan);
  };
}
