import type { Proof, Prover } from "./bound/proof.ts";
import type { LaneRunner } from "./lane-runner.ts";
import { effortOf, laneSteps, patience, proofWork, STALLED_SHARE } from "./schedule.ts";
import type { LaneResult } from "./search/lane.ts";
import { isBetter, layoutOf, priced } from "./search/layout.ts";
import { Population, PROGRESS } from "./search/population.ts";
import type { Instance } from "./space/instance.ts";
import { Standing } from "./standing.ts";

/** Advances the search's lanes and the prover side by side, and passes on what each finds. */
export class Rounds {
  readonly standing: Standing;
  private readonly instance: Instance;
  private readonly runner: LaneRunner;
  private readonly prover: Prover;
  private readonly seed: number;
  private readonly population: Population;
  private round = 0;
  private effortAtLastProgress = 0;

  constructor(instance: Instance, runner: LaneRunner, prover: Prover, seed: number) {
    this.instance = instance;
    this.runner = runner;
    this.prover = prover;
    this.seed = seed;
    this.population = new Population(instance);
    this.standing = new Standing(instance);
  }

  /** False if the round was stopped, which leaves the standing as it was. */
  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { round, seed, standing } = this;
    const steps = laneSteps(this.instance.size, round);
    const share = this.isProving() && this.hasStalled() ? STALLED_SHARE : 1;
    const tasks = this.population
      .assignments()
      .map((task, lane) => ({ ...task, steps: share * steps, seed: [seed, round, lane] }));
    // The prover sits out the first round, as it does far better with a plan to beat.
    const prove = (): Proof | null =>
      round > 0 && this.isProving()
        ? this.prover.advance(proofWork(steps * tasks.length), standing.plan)
        : null;
    const finished = await this.runner.run(tasks, prove, isStopped);
    if (finished === null) return false;
    this.absorb(...finished);
    this.round++;
    return true;
  }

  /** Whether there is a plan, nothing left to prove, and no progress for a long while. */
  isIdle(): boolean {
    return this.standing.plan !== null && !this.isProving() && this.hasStalled();
  }

  private hasStalled(): boolean {
    const since = this.effortAtLastProgress;
    return this.standing.effort - since > patience(this.instance.size, since);
  }

  private isProving(): boolean {
    return (this.standing.proof?.state ?? "working") === "working";
  }

  private absorb(results: readonly LaneResult[], proof: Proof | null): void {
    const { instance, population, standing } = this;
    const { territory } = instance;
    const before = population.best;
    const proofWorkBefore = standing.proof?.work ?? 0;
    population.absorb(results.map(({ layout }) => layout));
    if (proof !== null) {
      standing.proof = proof;
      population.guide(proof.layouts.map((sites) => sites.map((site) => territory.spotOf(site))));
    }
    if (proof?.plan) {
      standing.offerPlan(proof.plan);
      population.offer(priced(instance, layoutOf(territory, proof.plan)));
    }
    const best = population.best!;
    standing.offerLayout(best);
    const steps = results.reduce((sum, result) => sum + result.steps, 0);
    standing.effort += effortOf(steps, (standing.proof?.work ?? 0) - proofWorkBefore);
    if (before === null || isBetter(best, before, PROGRESS)) {
      this.effortAtLastProgress = standing.effort;
    }
  }
}
