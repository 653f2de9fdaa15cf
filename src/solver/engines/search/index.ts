import type { SolverOutcome } from "../../../model/outcome.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { breathe, type CoverSource, type Engine } from "../../shared/engine.ts";
import { LaneRunner, type Threads } from "../../shared/lane-runner.ts";
import {
  COVER_SHARE,
  effortOf,
  laneSteps,
  MANY_DEPOTS,
  patience,
  PROOF_SLICE,
  proofWork,
  STALLED_SHARE,
} from "../../shared/schedule.ts";
import { SearchIncumbent } from "./incumbent.ts";
import { runLane, wholeInstance, type LaneResult, type LaneTask } from "./lane.ts";
import { MOST_GUIDES, Population, PROGRESS } from "./population.ts";
import { createProver } from "./prover/index.ts";
import type { Proof, Prover } from "./prover/proof.ts";
import { isBetter, scored, solutionOf } from "./solution.ts";
import type { Instance } from "./space/instance.ts";
import { searchTakes } from "./takes.ts";

/** Threads take about this many steps to start, so shorter rounds are run in place. */
const STEPS_WORTH_THREADS = 25e6;

/** Local search on lanes, beside a Lagrangian branch and bound. */
export async function searchEngine(
  problem: Problem,
  seed: number,
  covers: CoverSource,
  threads?: Threads,
): Promise<Engine> {
  if (!searchTakes(problem)) throw new RangeError("The search cannot take this problem");
  return new SearchEngine(
    wholeInstance(problem),
    await createProver(problem),
    seed,
    covers,
    threads,
  );
}

/** Advances the search's lanes and the prover side by side, and passes on what each finds. */
class SearchEngine implements Engine {
  readonly incumbent: SearchIncumbent;
  private readonly runner: LaneRunner<LaneTask, LaneResult>;
  private readonly population: Population;
  private round = 0;
  private effortAtLastProgress = 0;

  constructor(
    private readonly instance: Instance,
    private readonly prover: Prover,
    private readonly seed: number,
    private readonly covers: CoverSource,
    threads: Threads | undefined,
  ) {
    this.runner = new LaneRunner(
      {
        problem: instance.space.problem,
        run: (task) => runLane(instance, task),
        areWorthThreads: (tasks) =>
          tasks.reduce((sum, task) => sum + task.steps, 0) >= STEPS_WORTH_THREADS,
      },
      threads,
    );
    this.population = new Population(instance);
    this.incumbent = new SearchIncumbent(instance);
  }

  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { round, seed } = this;
    const isCrowded = (this.population.best?.facilities.length ?? 0) > MANY_DEPOTS;
    const steps = laneSteps(this.instance.size, round) * (isCrowded ? 2 : 1);
    const share = this.isProving() && this.hasStalled() ? STALLED_SHARE : 1;
    const tasks = this.population
      .assignments()
      .map((task, lane) => ({ ...task, steps: share * steps, seed: [seed, round, lane] }));
    const proofs: Proof[] = [];
    const covers: ScoredPlan[] = [];
    const coverWorkBefore = this.covers.work.units;
    // Both sit out the first round: the prover does far better with a plan to beat.
    const isCovering = round > 0 && this.covers.isWanted(this.incumbent.plan);
    const isProving = round > 0 && this.isProving();
    const alongside = async (): Promise<void> => {
      const work = proofWork(steps * tasks.length);
      const forCovers = isCovering ? Math.ceil(COVER_SHARE * work) : 0;
      await this.cover(forCovers, covers, isStopped);
      if (isProving) await this.prove(work - forCovers, proofs, isStopped);
    };
    const results = await this.runner.run(
      tasks,
      isCovering || isProving ? alongside : null,
      isStopped,
    );
    if (results === null) return false;
    this.absorb(results, proofs, covers, this.covers.work.units - coverWorkBefore);
    this.round++;
    return true;
  }

  offer(plan: ScoredPlan, bound = -Infinity): void {
    const { instance, incumbent } = this;
    incumbent.offerPlan(plan);
    incumbent.offered = Math.max(incumbent.offered, bound);
    this.population.offer(scored(instance, solutionOf(instance.space, plan)));
  }

  isSettled(gap: number): boolean {
    return this.incumbent.isSettled(gap);
  }

  outcome(): SolverOutcome {
    return this.incumbent.outcome();
  }

  close(): Promise<void> {
    this.prover.dispose();
    return this.runner.close();
  }

  /** Whether there is a plan, nothing left to prove, and no progress for a long while. */
  isIdle(): boolean {
    return this.incumbent.plan !== null && !this.isProving() && this.hasStalled();
  }

  private hasStalled(): boolean {
    const since = this.effortAtLastProgress;
    return this.incumbent.effort - since > patience(this.instance.size, since);
  }

  private isProving(): boolean {
    return (this.incumbent.proof?.state ?? "working") === "working";
  }

  /** In slices, between which a stop is noticed. */
  private async prove(work: number, proofs: Proof[], isStopped: () => boolean): Promise<void> {
    const { plan, proof: before } = this.incumbent;
    const end = (before?.work ?? 0) + work;
    for (let left = work; left > 0 && !isStopped();) {
      const proof = this.prover.advance(Math.min(left, PROOF_SLICE), plan);
      proofs.push(proof);
      left = proof.state === "working" ? end - proof.work : 0;
      await breathe();
    }
  }

  private async cover(work: number, covers: ScoredPlan[], isStopped: () => boolean): Promise<void> {
    for (let left = work; left > 0 && !isStopped(); left -= PROOF_SLICE) {
      covers.push(...this.covers.advance(1000 * Math.min(left, PROOF_SLICE), this.incumbent.plan));
      await breathe();
    }
  }

  private absorb(
    results: readonly LaneResult[],
    proofs: readonly Proof[],
    covers: readonly ScoredPlan[],
    coverWork: number,
  ): void {
    const { instance, population, incumbent } = this;
    const { space } = instance;
    const before = population.best;
    const proofWorkBefore = incumbent.proof?.work ?? 0;
    population.absorb(results.map(({ solution }) => solution));
    for (const proof of proofs) {
      incumbent.proof = proof;
      if (proof.plan !== null) this.offer(proof.plan);
    }
    for (const plan of covers) if (plan.feasible) this.offer(plan);
    const favoured = [
      ...proofs.flatMap(({ guides }) => guides),
      ...covers.map(({ depots }) => depots),
    ].slice(-MOST_GUIDES);
    population.guide(favoured.map((sites) => sites.map((site) => space.facilityOf(site))));
    const best = population.best!;
    incumbent.offerSolution(best);
    const steps = results.reduce((sum, result) => sum + result.steps, 0);
    incumbent.effort += effortOf(steps, (incumbent.proof?.work ?? 0) - proofWorkBefore + coverWork);
    if (before === null || isBetter(best, before, PROGRESS)) {
      this.effortAtLastProgress = incumbent.effort;
    }
  }
}
