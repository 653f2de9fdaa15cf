// Among tens of thousands of order lines, a round is too slow to try many sets of depots. So where
// the first finds no plan, the lines of each spot are merged, and that small problem gives a start.
import { mergedPoints, type Merged } from "../../model/merged-points.ts";
import { outcomeWith, type SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";
import { isBetter } from "../shared/order.ts";
import { boundBeside } from "../shared/proof.ts";

/** On fewer points the engine's own rounds are quick. */
const LEAST_POINTS = 2000;
/** The merged problem is played to this gap, or for this share of its usual effort. */
const ENOUGH = { gap: 0.005, effort: 0.1 };

type Choose = (problem: Problem) => Promise<[Engine, number]>;

export async function withMergedStart(problem: Problem, choose: Choose): Promise<[Engine, number]> {
  const [engine, usual] = await choose(problem);
  if (problem.points.names.length < LEAST_POINTS) return [engine, usual];
  return [new MergedStart(problem, engine, choose), usual];
}

class MergedStart implements Engine {
  /** Undefined before the first round, and null once it has no more to give. */
  private small?: { merged: Merged; engine: Engine; effort: number } | null;
  private start: ScoredPlan | null = null;
  private spent = 0;

  constructor(
    private readonly problem: Problem,
    private readonly engine: Engine,
    private readonly choose: Choose,
  ) {}

  get incumbent(): Incumbent {
    const { plan, bound, effort } = this.engine.incumbent;
    const start = this.startIfBetter(plan);
    const found = start
      ? { plan: start, bound: boundBeside(start, bound ?? NaN) }
      : { plan, bound };
    return { ...found, effort: effort + this.spent };
  }

  async playNext(isStopped: () => boolean): Promise<boolean> {
    if (this.small) return this.playMerged(this.small, isStopped);
    if (!(await this.engine.playNext(isStopped))) return false;
    if (this.small === null) return true;
    this.small = null;
    const isWanted =
      this.engine.incumbent.plan === null && this.engine.outcome().status === "unknown";
    const merged = isWanted && mergedPoints(this.problem);
    if (merged) {
      const [engine, usual] = await this.choose(merged.problem);
      this.small = { merged, engine, effort: ENOUGH.effort * usual };
    }
    return true;
  }

  offer(plan: ScoredPlan, bound?: number): void {
    this.engine.offer(plan, bound);
  }

  isSettled(gap: number): boolean {
    return !this.small && this.engine.isSettled(gap);
  }

  isIdle(): boolean {
    return !this.small && this.engine.isIdle();
  }

  outcome(): SolverOutcome {
    const outcome = this.engine.outcome();
    const effort = outcome.effort + this.spent;
    const start = this.startIfBetter(outcome.plan);
    return start
      ? outcomeWith(start, boundBeside(start, outcome.bound ?? NaN), effort)
      : { ...outcome, effort };
  }

  async close(): Promise<void> {
    await Promise.all([this.engine.close(), this.small?.engine.close()]);
  }

  private startIfBetter(plan: ScoredPlan | null): ScoredPlan | null {
    return this.start && isBetter(this.problem, this.start, plan) ? this.start : null;
  }

  private async playMerged(
    { merged, engine, effort }: NonNullable<MergedStart["small"]>,
    isStopped: () => boolean,
  ): Promise<boolean> {
    const before = engine.incumbent.plan;
    if (!(await engine.playNext(isStopped))) return false;
    const { plan } = engine.incumbent;
    this.spent = engine.incumbent.effort;
    if (plan !== null && plan !== before) {
      const found = scorePlan(this.problem, merged.toOriginal(plan));
      if (found.feasible && isBetter(this.problem, found, this.start)) this.start = found;
    }
    if (engine.isSettled(ENOUGH.gap) || engine.isIdle() || this.spent >= effort) {
      await engine.close();
      this.small = null;
      if (this.start) this.engine.offer(this.start);
    }
    return true;
  }
}
