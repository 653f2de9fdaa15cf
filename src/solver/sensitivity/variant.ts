// One solve of a changed problem. A question needs less than `clap solve` gives: once it has had
// its share of work, an answer that is proven near enough ends it.
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { hasLoadLimits } from "../../model/rules/loads.ts";
import type { SolverSettings } from "../../model/run-plan.ts";
import { scorePlan } from "../../model/score.ts";
import { play, solveProblem } from "../index.ts";
import { chooseEngine } from "../portfolio/choose.ts";
import { fitsWhole, pairCount } from "../portfolio/scope.ts";
import { isBetter } from "../shared/order.ts";
import { boundBeside, outcomeOf } from "../shared/proof.ts";

/** On more pairs, HiGHS's try at the whole programme takes longer than the tree needs to come near. */
const MOST_PLAIN_PAIRS = 200;

/** Plain data, so that it can be solved on another thread. */
export interface Variant {
  readonly problem: Problem;
  readonly settings: SolverSettings;
  /** The effort for which it goes on for a proof, though the answer is within `tolerance`. */
  readonly patience: number;
  /** A share of the cost, or of `magnitude` if that is given. Infinity takes the first plan. */
  readonly tolerance: number;
  readonly magnitude?: number;
  /** Plans to start from. They need not be feasible. */
  readonly starts?: readonly Plan[];
  /** Known from a problem of which this is a part. */
  readonly bound?: number | null;
}

/** Null if it was stopped. */
export type SolveVariant = (variant: Variant) => Promise<SolverOutcome | null>;

export async function solveVariant(
  { problem, settings, patience, tolerance, magnitude, starts = [], bound: known }: Variant,
  signal?: AbortSignal,
): Promise<SolverOutcome | null> {
  if (signal?.aborted) return null;
  // Two goals are sought in turn, so there is no one gap by which to end early.
  if (problem.secondGoal) {
    const { stopped, ...outcome } = await solveProblem(problem, settings, { signal });
    return stopped ? null : outcome;
  }
  const isForTree =
    fitsWhole(problem) &&
    pairCount(problem) > MOST_PLAIN_PAIRS &&
    (hasLoadLimits(problem) || problem.groups !== undefined);
  const chosen = await chooseEngine(
    problem,
    settings.seed,
    undefined,
    isForTree ? "mip" : undefined,
  );
  const [engine] = chosen!;
  const start = starts
    .map((plan) => scorePlan(problem, plan))
    .filter(({ feasible }) => feasible)
    .reduce((best, plan) => (isBetter(problem, plan, best) ? plan : best), engine.incumbent.plan);
  if (start !== null) engine.offer(start, known ?? undefined);

  const enough = new AbortController();
  const stop = (): void => enough.abort();
  signal?.addEventListener("abort", stop);
  const { stopped: _, ...outcome } = await play(chosen!, problem, settings, {
    signal: enough.signal,
    onProgress({ cost, bound, effort }) {
      // Why there is no plan is not asked.
      if (cost === null) return void (engine.outcome().status === "infeasible" && stop());
      const gap = cost - Math.max(bound ?? -Infinity, known ?? -Infinity);
      const isNear = tolerance === Infinity || gap <= tolerance * (magnitude ?? Math.abs(cost));
      const isProven = gap <= 0 && problem.minimize === undefined;
      if (isProven || (isNear && effort >= patience)) stop();
    },
  }).finally(() => signal?.removeEventListener("abort", stop));
  if (signal?.aborted) return null;

  const plan = start && isBetter(problem, start, outcome.plan) ? start : outcome.plan;
  if (plan === null) return outcome;
  const bound = boundBeside(plan, Math.max(outcome.bound ?? -Infinity, known ?? -Infinity));
  return outcomeOf({ plan, bound, effort: outcome.effort }, false, () => []);
}
