// Elitist iterated racing: López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle (2016).
// Configurations run on one instance after another, and drop out once Friedman's test finds them
// worse. The best few, the elites, enter the next race with new ones that are drawn near them.
// Departures: a repeated configuration is drawn again from a wider model, in place of the soft
// restart; the last two also meet in Friedman's test; and the elites race for the runs left over.
import { Random } from "../../model/random.ts";
import { FIRST_TEST, raceCount, type Configuration, type Tuning } from "../../model/tuning.ts";
import { friedman, worseThanBest } from "../../results/statistics/friedman.ts";
import { drawIndex, drawNear, drawUniformly, firstModel, isInSpace } from "./sampling.ts";
import { narrowed, type Model } from "./sampling.ts";

/** One run. Instances count from 0 without end: each number is a problem and a random stream. */
export interface Trial {
  readonly configuration: Configuration;
  readonly instance: number;
}

export interface Score {
  readonly feasible: boolean;
  /** With penalties. */
  readonly cost: number;
}

export type RunTrials = (trials: readonly Trial[]) => Promise<Score[]>;

export interface Winner {
  readonly configuration: Configuration;
  /** How many it ran on, and on how many of those it found a feasible plan. */
  readonly instances: number;
  readonly feasible: number;
  /** Of the whole tuning. */
  readonly configurations: number;
  readonly runs: number;
}

interface Candidate {
  readonly configuration: Configuration;
  model: Model;
  /** By instance. */
  readonly scores: Map<number, Score>;
}

/** A race ends after this many tests in a row that drop nobody. */
const IDLE_TESTS = 2;
/** After this many repeats in a row, the space counts as used up. */
const REDRAWS = 100;

export function iteratedRace(
  tuning: Pick<Tuning, "space" | "start" | "runs" | "seed">,
  runTrials: RunTrials,
): Promise<Winner> {
  return new IteratedRace(tuning, runTrials).run();
}

class IteratedRace {
  private readonly tuning: Parameters<typeof iteratedRace>[0];
  private readonly runTrials: RunTrials;
  private readonly random: Random;
  private readonly drawn = new Set<string>();
  /** The best first. */
  private elites: Candidate[] = [];
  private instances = 0;
  private runsLeft: number;

  constructor(tuning: IteratedRace["tuning"], runTrials: RunTrials) {
    this.tuning = tuning;
    this.runTrials = runTrials;
    this.random = new Random(tuning.seed);
    this.runsLeft = tuning.runs;
  }

  async run(): Promise<Winner> {
    const planned = raceCount(this.tuning.space.length);
    for (let race = 1; ; race++) {
      const races = Math.max(planned, race);
      const budget = Math.floor(this.runsLeft / (races - race + 1));
      const { length } = this.elites;
      const seen = this.seenByElites().length;
      const size = (budget + length * seen) / Math.max(FIRST_TEST + Math.min(5, race), seen + 1);
      const entrants = this.draw(Math.floor(size) - length, (race - 1) / races);
      if (entrants.length === 0 && race >= planned) break;
      if (entrants.length > 0) await this.race(entrants, budget, planned, IDLE_TESTS);
    }
    await this.race([], this.runsLeft, 1, Infinity);
    const [{ configuration, scores }] = this.elites;
    return {
      configuration,
      instances: scores.size,
      feasible: [...scores.values()].filter(({ feasible }) => feasible).length,
      configurations: this.drawn.size,
      runs: this.tuning.runs - this.runsLeft,
    };
  }

  private seenByElites(): number[] {
    return [...new Set(this.elites.flatMap(({ scores }) => [...scores.keys()]))];
  }

  /** The scenario's own settings come first, where the space holds them. */
  private draw(count: number, pull: number): Candidate[] {
    const { elites, random, drawn } = this;
    const { space, start } = this.tuning;
    if (count < 1) return [];
    for (const elite of elites)
      elite.model = narrowed(space, elite.configuration, elite.model, count, pull);
    const chances = elites.map((_, rank) => elites.length - rank);
    const entrants: Candidate[] = [];
    for (let repeats = 0; entrants.length < count && repeats < REDRAWS;) {
      const parent = elites.length > 0 ? elites[drawIndex(chances, random)] : undefined;
      let model = parent?.model ?? firstModel(space);
      if (repeats > 0) model = { ...model, spread: Math.min(0.5, model.spread * (1 + repeats)) };
      const configuration =
        drawn.size === 0 && isInSpace(space, start)
          ? start
          : parent && repeats < REDRAWS / 2
            ? drawNear(space, parent.configuration, model, random)
            : drawUniformly(space, random);
      const key = JSON.stringify(space.map(({ name }) => configuration[name]));
      repeats = drawn.has(key) ? repeats + 1 : 0;
      if (repeats === 0) entrants.push({ configuration, model, scores: new Map() });
      drawn.add(key);
    }
    return entrants;
  }

  /** One new instance, then those of the elites, then more new ones. Its survivors are the elites. */
  private async race(
    entrants: readonly Candidate[],
    budget: number,
    places: number,
    idleTests: number,
  ): Promise<void> {
    const seen = shuffled(this.seenByElites(), this.random);
    const order = [this.instances++, ...seen];
    const floor = this.runsLeft - budget;
    let alive = [...this.elites, ...entrants];
    let done = 0;
    for (let idle = 0; ;) {
      const length = Math.max(FIRST_TEST, done + 1);
      while (order.length < length) order.push(this.instances++);
      const missing = order
        .slice(done, length)
        .flatMap((instance) =>
          alive.filter(({ scores }) => !scores.has(instance)).map((each) => ({ each, instance })),
        );
      const hasCaughtUp = done > seen.length;
      const isOver = alive.length <= places || idle >= idleTests;
      if (hasCaughtUp && (isOver || this.runsLeft - missing.length < floor)) break;
      // No newcomer takes an elite's place on less evidence than the elite has.
      if (missing.length > this.runsLeft) return;
      const scores = await this.runTrials(
        missing.map(({ each: { configuration }, instance }) => ({ configuration, instance })),
      );
      missing.forEach(({ each, instance }, index) => each.scores.set(instance, scores[index]));
      this.runsLeft -= missing.length;
      done = length;
      const worse = worseThanBest(blocksOf(alive, order.slice(0, done)));
      const isSafe = (each: Candidate): boolean =>
        done <= seen.length && this.elites.includes(each);
      const left = alive.filter((each, index) => !worse[index] || isSafe(each));
      idle = left.length === alive.length && done > seen.length ? idle + 1 : 0;
      alive = left;
    }
    const { meanRanks } = friedman(blocksOf(alive, order.slice(0, done)));
    const ranking = [...alive.keys()].sort((a, b) => meanRanks[a] - meanRanks[b]);
    this.elites = ranking.slice(0, places).map((index) => alive[index]);
  }
}

/** For each instance, numbers in the order of the candidates' scores. Infeasible runs come last. */
function blocksOf(candidates: readonly Candidate[], instances: readonly number[]): number[][] {
  return instances.map((instance) => {
    const scores = candidates.map((each) => each.scores.get(instance)!);
    const costs = scores.map(({ cost }) => cost).sort((a, b) => a - b);
    const places = new Map(costs.map((cost, place) => [cost, place]));
    return scores.map(({ feasible, cost }) => places.get(cost)! + (feasible ? 0 : costs.length));
  });
}

/** Fisher and Yates's shuffle. */
export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
