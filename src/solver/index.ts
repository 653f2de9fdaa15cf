// The solver's one entry. It plays the rounds of the engines that `portfolio/choose.ts` picks.
import { UsageError } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { firstGoal } from "../model/goal.ts";
import { relativeGap, type SolverOutcome } from "../model/outcome.ts";
import type { Goal, Problem } from "../model/problem.ts";
import type { SolverSettings } from "../model/run-plan.ts";
import { chooseEngine, type SolverThreads } from "./portfolio/choose.ts";
import { lexicographic } from "./portfolio/lexicographic.ts";
import { withMergedStart } from "./portfolio/merged-start.ts";
import type { Engine } from "./shared/engine.ts";
import { finishingSeconds, leastSeconds } from "./shared/schedule.ts";

export type { SolverThreads };

/** The first round always ends, so a time limit that it would overrun by more is refused. */
const MOST_OVERRUN_SECONDS = 5;

export interface SolverProgress {
  /** What `cost` measures, where that is not money: a built-in goal, or a measure's label. */
  readonly goal?: Goal | (string & {});
  /** The goal is maximized, so `cost` and `bound` are its values negated. */
  readonly maximize?: true;
  /** Of the best plan so far; null while there is none. */
  readonly cost: number | null;
  /** No plan costs less; null while nothing is proven. */
  readonly bound: number | null;
  /** (cost − bound) / cost. */
  readonly gap: number | null;
  readonly effort: number;
  /** The effort at which the solver stops, unless it is done sooner. */
  readonly maxEffort: number;
}

export interface SolveControls {
  /** Without them, all work is done in place. The outcome does not depend on them. */
  readonly threads?: SolverThreads;
  /** Ends the search, though not before its first round. The outcome holds the best plan so far. */
  readonly signal?: AbortSignal;
  /** In seconds; ends the search in the same way. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: SolverProgress) => void;
}

/**
 * Searches for the best plan, and for a bound that shows how good it is. Work goes in rounds, and
 * no round depends on the effort allowed or on the controls. So any stop can be replayed.
 */
export async function solveProblem(
  problem: Problem,
  settings: SolverSettings,
  controls: SolveControls = {},
): Promise<SolverOutcome & { readonly stopped: boolean }> {
  const started = performance.now();
  const { min } = problem.depots;
  if (leastSeconds(min) > (controls.timeLimit ?? Infinity) + MOST_OVERRUN_SECONDS) {
    throw new UsageError(
      `a plan with ${counted(min, "depot")} takes about ${Math.round(leastSeconds(min))} s to make and write, which is beyond the time limit`,
      "Ask for fewer depots, or allow more time.",
    );
  }
  const choose = async (some: Problem): Promise<[Engine, number]> =>
    (await chooseEngine(some, settings.seed, controls.threads))!;
  const chosen = problem.secondGoal
    ? lexicographic(problem, settings.gap, choose)
    : withMergedStart(problem, choose);
  return play(await chosen, problem, settings, controls, started);
}

/** Plays an engine's rounds until it is done or stopped. */
export async function play(
  [engine, usualEffort]: [Engine, number],
  problem: Problem,
  settings: SolverSettings,
  { signal, timeLimit = Infinity, onProgress }: SolveControls = {},
  started = performance.now(),
): Promise<SolverOutcome & { readonly stopped: boolean }> {
  const deadline = started + 1000 * timeLimit;
  const maxEffort = settings.effort ?? usualEffort;
  const isLate = (): boolean => {
    const depots = engine.incumbent.plan?.depots.length ?? 0;
    const spare = Math.min(timeLimit / 2, finishingSeconds(problem.points.names.length, depots));
    return performance.now() + 1000 * spare >= deadline;
  };
  const isStopped = (): boolean =>
    engine.incumbent.effort > 0 && (signal?.aborted === true || isLate());
  const isDone = (): boolean =>
    engine.incumbent.effort >= maxEffort ||
    engine.isSettled(settings.gap) ||
    (settings.effort === null && engine.isIdle());

  try {
    while (!isDone() && !isStopped() && (await engine.playNext(isStopped))) {
      const { plan, bound, effort } = engine.incumbent;
      const gap = plan && relativeGap(plan.cost, bound);
      const { name, maximize } = firstGoal(problem);
      const goal = problem.minimize && { goal: name, ...(maximize && { maximize }) };
      onProgress?.({ ...goal, cost: plan?.cost ?? null, bound, gap, effort, maxEffort });
    }
    const stopped = !isDone();
    return { ...engine.outcome(), stopped };
  } finally {
    await engine.close();
  }
}
