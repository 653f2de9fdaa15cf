import type { SolverOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { SolverSettings } from "../../model/run-plan.ts";
import { explainInfeasibility } from "./bound/infeasibility.ts";
import type { Proof } from "./bound/proof.ts";
import { createProver } from "./bound/prover.ts";
import { LaneRunner } from "./lane-runner.ts";
import { defaultEffort, effortOf, laneSteps, patience, proofWork } from "./schedule.ts";
import { wholeInstance } from "./search/lane.ts";
import { isBetter, layoutOf, priced } from "./search/layout.ts";
import { Population, PROGRESS } from "./search/population.ts";
import { Standing } from "./standing.ts";

export interface SolverProgress {
  /** Of the best plan so far; null while there is none. */
  readonly cost: number | null;
  readonly bound: number | null;
  readonly effort: number;
  /** The effort at which the solver stops, unless it proves its plan sooner. */
  readonly maxEffort: number;
}

export interface SolveControls {
  /** With 1, the default, no thread is started. The outcome does not depend on it. */
  readonly workers?: number;
  /** Ends the search, though never before its first round. The outcome holds the best plan so far. */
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
  { workers = 1, signal, timeLimit = Infinity, onProgress }: SolveControls = {},
): Promise<SolverOutcome> {
  const deadline = performance.now() + 1000 * timeLimit;
  const reasons = explainInfeasibility(problem);
  if (reasons.length > 0) {
    return { status: "infeasible", plan: null, bound: null, effort: 1, reasons };
  }

  const instance = wholeInstance(problem);
  const { territory, size } = instance;
  const maxEffort = settings.effort ?? defaultEffort(size);
  const population = new Population(instance);
  const standing = new Standing(instance);
  const runner = new LaneRunner(instance, workers);
  const prover = await createProver(problem);
  const isStopped = (): boolean =>
    standing.effort > 0 && (signal?.aborted === true || performance.now() >= deadline);
  const isProving = (): boolean => (standing.proof?.state ?? "working") === "working";
  let lastProgress = 0;

  try {
    for (let round = 0; standing.effort < maxEffort && !isStopped(); round++) {
      const steps = laneSteps(size, round);
      const tasks = population
        .assignments()
        .map((task, lane) => ({ ...task, steps, seed: [settings.seed, round, lane] }));
      const prove = (): Proof | null =>
        round > 0 && isProving()
          ? prover.advance(proofWork(steps * tasks.length), standing.plan)
          : null;
      const finished = await runner.run(tasks, prove, isStopped);
      if (finished === null) break;

      const [results, proof] = finished;
      const before = population.best;
      population.absorb(results.map(({ layout }) => layout));
      if (proof?.plan) {
        standing.offerPlan(proof.plan);
        population.offer(priced(instance, layoutOf(territory, proof.plan)));
      }
      population.guide(
        proof?.layouts.map((sites) => sites.map((site) => territory.spotOf(site))) ?? [],
      );
      standing.offerLayout(population.best!);
      standing.effort += effortOf(
        results.reduce((sum, result) => sum + result.steps, 0),
        proof === null ? 0 : proof.work - (standing.proof?.work ?? 0),
      );
      standing.proof = proof ?? standing.proof;

      const { plan, bound, effort } = standing;
      onProgress?.({ cost: plan?.cost ?? null, bound, effort, maxEffort });
      if (standing.isSettled(settings.gap)) break;
      if (before === null || isBetter(population.best!, before, PROGRESS)) lastProgress = effort;
      const isIdle = plan !== null && effort - lastProgress > patience(size, lastProgress);
      if (settings.effort === null && isIdle && !isProving()) break;
    }
    return standing.outcome();
  } finally {
    prover.dispose();
    await runner.close();
  }
}
