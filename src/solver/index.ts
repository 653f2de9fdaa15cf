// The solver's one entry. It picks the engines that suit a problem, and plays their rounds:
// cover/ for the covering goals without side rules, search/ with bound/ for costs that fold into
// pairs, and mip/ for everything else.
import { relativeGap, type SolverOutcome } from "../model/outcome.ts";
import type { Goal, Problem } from "../model/problem.ts";
import type { SolverSettings } from "../model/run-plan.ts";
import { explainInfeasibility } from "./explain/quick/index.ts";
import { coveringEngine, coveringTakes } from "./engines/cover/index.ts";
import type { Engine, Threads } from "./shared/engine.ts";
import { MipEngine, type StartChannel } from "./portfolio/programme-engine.ts";
import { Partnership, refutation } from "./portfolio/portfolio.ts";
import { fitsWhole, headStartFor, mipTakes } from "./portfolio/scope.ts";
import { simplifiedFor } from "./portfolio/relaxation.ts";
import { defaultEffort, finishingSeconds } from "./shared/schedule.ts";
import { searchEngine, searchTakes } from "./engines/search/index.ts";

export interface SolverThreads extends Threads {
  readonly startMip?: StartChannel;
}

export interface SolverProgress {
  /** What `cost` measures, where that is not money. */
  readonly goal?: Goal;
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
  { threads, signal, timeLimit = Infinity, onProgress }: SolveControls = {},
): Promise<SolverOutcome & { readonly stopped: boolean }> {
  const deadline = performance.now() + 1000 * timeLimit;
  const [engine, usualEffort] = await pickEngine(problem, settings.seed, threads);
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
      const goal = problem.minimize && { goal: problem.minimize };
      onProgress?.({ ...goal, cost: plan?.cost ?? null, bound, gap, effort, maxEffort });
    }
    const stopped = !isDone();
    return { ...engine.outcome(), stopped };
  } finally {
    await engine.close();
  }
}

/** With the effort that it gets by default. */
async function pickEngine(
  problem: Problem,
  seed: number,
  threads: SolverThreads | undefined,
): Promise<[Engine, number]> {
  if (!mipTakes(problem)) throw new RangeError("No engine can take this problem");
  const takes = (some: Problem): boolean => coveringTakes(some) || searchTakes(some);
  const start = (some: Problem): Promise<Engine> =>
    coveringTakes(some) ? coveringEngine(some, seed) : searchEngine(some, seed, threads);
  const mip = new MipEngine({ problem, seed }, threads?.startMip);
  const isWhole = fitsWhole(problem);
  // The MIP mostly ends with a proof, which a few points can make as hard as many.
  const [usual, most] = [defaultEffort(problem.points.names.length), defaultEffort(Infinity)];

  const reasons = explainInfeasibility(problem);
  if (reasons.length > 0 || takes(problem)) {
    const engine = reasons.length > 0 ? refutation(reasons) : await start(problem);
    if (!isWhole) return [engine, usual];
    const headStart = headStartFor(problem);
    const leader = { engine, problem, isRelaxation: true, headStart };
    return [
      new Partnership(problem, leader, mip),
      headStart < Infinity || reasons.length > 0 ? most : usual,
    ];
  }
  const simplified = isWhole ? null : simplifiedFor(problem, takes);
  if (simplified === null) return [mip, most];
  const leader = { ...simplified, engine: await start(simplified.problem), headStart: usual / 40 };
  return [new Partnership(problem, leader, mip), most];
}
