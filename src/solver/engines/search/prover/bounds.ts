import { costCeiling, costFloor, hasWholeCosts } from "../../../../model/cost/index.ts";
import { partsOf, weightOf } from "../../../../model/parts.ts";
import type { Location, Plan, ScoredPlan } from "../../../../model/plan.ts";
import type { Problem } from "../../../../model/problem.ts";
import { scorePlan } from "../../../../model/score.ts";
import { cutoffFor, roundedUp } from "../../../shared/proof.ts";
import type { Work } from "../../../shared/work.ts";

const MOST_GUIDES = 8;

/** The best plan and the best bound so far. */
export class Bounds {
  best: ScoredPlan | null = null;
  /** A bound this high rules out any better plan. It only falls. */
  cutoff: number;
  private proven = -Infinity;
  private readonly guides: { guide: readonly Location[]; cost: number }[] = [];
  private readonly floor: number;
  private readonly wholeCosts: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly work: Work,
  ) {
    this.cutoff = costCeiling(problem);
    this.floor = costFloor(problem);
    this.wholeCosts = hasWholeCosts(problem);
  }

  /** Whether the best plan is optimal or, without one, no plan exists. */
  get closed(): boolean {
    return Math.max(this.proven, this.floor) >= this.cutoff;
  }

  get gap(): number {
    return this.cutoff - this.proven;
  }

  get bound(): number | null {
    if (this.closed) return this.best?.cost ?? null;
    if (this.proven === -Infinity) return null;
    const bound = Math.max(this.proven, this.floor);
    return this.wholeCosts ? roundedUp(bound) : bound + 0;
  }

  /** Records that no plan below the cutoff costs less than this. */
  prove(bound: number): void {
    if (bound > this.proven) this.proven = Math.min(bound, this.cutoff);
  }

  /** The value that an ascent from this bound aims for. */
  target(bound: number): number {
    if (this.best !== null)
      return this.best.cost + 1e-4 * (Math.abs(this.best.cost) + Math.abs(bound));
    return bound + Math.max(0.2 * Math.abs(bound), 1e-3 * this.cutoff);
  }

  accept(plan: ScoredPlan): void {
    if (!plan.feasible || plan.cost >= (this.best?.cost ?? Infinity)) return;
    const size = partsOf(this.problem).reduce(
      (sum, part) => sum + weightOf(this.problem, part) * Math.abs(plan.parts[part]!),
      0,
    );
    this.best = plan;
    this.cutoff = Math.min(this.cutoff, cutoffFor(plan.cost, size || -this.floor, this.wholeCosts));
  }

  offer(plan: Plan): void {
    this.work.add(5000 + 200 * this.problem.points.names.length);
    this.accept(scorePlan(this.problem, plan));
  }

  suggest(guide: readonly Location[], cost: number): void {
    if (guide.length === 0 || this.guides.some((known) => known.cost === cost)) return;
    this.guides.push({ guide, cost });
    this.guides.sort((a, b) => b.cost - a.cost);
    if (this.guides.length > MOST_GUIDES) this.guides.shift();
  }

  takeGuides(): (readonly Location[])[] {
    return this.guides.splice(0).map(({ guide }) => guide);
  }
}
