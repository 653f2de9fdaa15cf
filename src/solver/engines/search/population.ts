import type { Instance } from "./space/instance.ts";
import type { Facility } from "./space/facility.ts";
import { MANY_DEPOTS } from "../../shared/schedule.ts";
import { crossover } from "./crossover.ts";
import type { LaneTask } from "./lane.ts";
import { isBetter, type ScoredSolution } from "./solution.ts";

/** A solution that develops apart from the best one, to give it something new to borrow. */
interface Island {
  solution: ScoredSolution | null;
  idleRounds: number;
}

export const LANES = { fewest: 8, most: 32, depotsEach: 64 };
export const MOST_GUIDES = 3;
const MOST_IDLE_ROUNDS = 2;
/** Smaller savings, as a share of the cost, do not count as progress. */
export const PROGRESS = 1e-6;

/** The solutions that the search keeps between rounds, and which lane works on which. */
export class Population {
  best: ScoredSolution | null = null;
  private readonly islands: Island[] = [];
  private guides: (readonly Facility[])[] = [];
  private newGuides: (readonly Facility[])[] = [];

  constructor(private readonly instance: Instance) {}

  /** The first lanes are the islands'; the rest all work on the best solution. */
  assignments(): Pick<LaneTask, "start" | "donors">[] {
    const { best, islands, guides } = this;
    if (best === null) return [0, 1].map(() => ({ start: null, donors: [] }));
    const depots = best.facilities.length;
    const lanes =
      depots > MANY_DEPOTS
        ? LANES.fewest
        : Math.min(LANES.most, Math.max(LANES.fewest, Math.ceil(depots / LANES.depotsEach)));
    const wanted = depots > 120 || this.instance.size > 20_000 ? 0 : depots > 60 ? 2 : 4;
    while (islands.length < wanted) islands.push({ solution: null, idleRounds: 0 });
    islands.length = wanted;

    const donors = [
      ...guides,
      ...islands.flatMap(({ solution }) => (solution ? [solution.facilities] : [])),
    ];
    const fresh = this.newGuides.splice(0);
    const tasks: Pick<LaneTask, "start" | "donors">[] = islands.map(({ solution }) => ({
      start: solution ?? fresh.pop() ?? null,
      donors: guides,
    }));
    if (fresh.length > 0) tasks.push({ start: fresh.pop()!, donors: guides });
    while (tasks.length < lanes) tasks.push({ start: best, donors });
    return tasks;
  }

  /** Takes the lanes' solutions, in the order of `assignments`. */
  absorb(solutions: readonly ScoredSolution[]): void {
    for (const solution of solutions.toReversed()) this.offer(solution);
    this.islands.forEach((island, lane) => {
      const solution = solutions[lane];
      const progressed = island.solution === null || isBetter(solution, island.solution, PROGRESS);
      island.idleRounds = progressed ? 0 : island.idleRounds + 1;
      const isSpent = island.idleRounds >= MOST_IDLE_ROUNDS;
      island.solution = isSpent ? null : solution;
    });
  }

  offer(solution: ScoredSolution): void {
    this.best = this.best ? crossover(this.best, solution, this.instance.allowance) : solution;
  }

  /** Takes the solutions that the prover's relaxation favours. */
  guide(guides: readonly (readonly Facility[])[]): void {
    if (guides.length === 0 || guides[0].length > MANY_DEPOTS) return;
    this.newGuides = [...guides];
    this.guides = [...this.guides, ...guides].slice(-MOST_GUIDES);
  }
}
