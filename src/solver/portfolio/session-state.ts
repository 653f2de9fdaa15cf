import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { GoalSearch } from "../formulation/goals/task.ts";
import { isBetter } from "../shared/order.ts";
import { polished } from "../shared/polish.ts";
import { boundBeside } from "../shared/proof.ts";
import { Work } from "../shared/work.ts";

/** What one thread knows: the best plan of the whole problem, and what is proven about it. */
export class SessionState {
  plan: ScoredPlan | null = null;
  /** The search that gets every better plan, and whose bound counts if it is `isProof`. */
  goal: { readonly search: GoalSearch; readonly isProof: boolean } | null = null;
  /** A plan from elsewhere that breaks some rule, but shows where depots are wanted. */
  hint: ScoredPlan | null = null;
  reasons: readonly string[] = [];
  /** The goal's value when ties were last broken. */
  tiesBrokenAt: number | null = null;
  private given = -Infinity;

  constructor(
    readonly problem: Problem,
    private readonly work: Work,
  ) {}

  /** Infinity if there is no plan. */
  get bound(): number {
    return Math.max(this.given, this.goal?.isProof ? this.goal.search.bound : -Infinity);
  }

  /** Whether the plan is optimal, or there can be none. */
  get isProven(): boolean {
    return (
      this.bound >= (this.plan?.cost ?? Infinity) ||
      boundBeside(this.plan, this.bound) === this.plan?.cost
    );
  }

  get hasTiesToBreak(): boolean {
    return (
      (this.problem.minimize ?? this.problem.risk) !== undefined &&
      this.plan?.cost !== this.tiesBrokenAt
    );
  }

  readonly prove = (bound: number): void => {
    this.given = Math.max(this.given, bound);
  };

  /** The plan may be that of a problem with other limits, so it is scored again. */
  readonly offer = (found: ScoredPlan): void => {
    const { problem } = this;
    const plan = scorePlan(problem, found);
    if (!plan.feasible || !isBetter(problem, plan, this.plan)) return;
    this.work.add(problem.points.names.length * (1500 + 40 * plan.depots.length));
    this.accept(polished(problem, plan));
  };

  /** A feasible plan of this problem, which needs no more polish. */
  accept(plan: ScoredPlan): void {
    if (!isBetter(this.problem, plan, this.plan)) return;
    this.plan = plan;
    this.goal?.search.offer(plan);
  }
}
