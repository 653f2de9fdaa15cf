// Speed at equal quality: how long other settings take to reach pagmo's final cost.
import type { SwarmSearch } from "../../src/model/run-plan.ts";
import { median, timeRun, type SwarmCell, type TimedRun } from "./cells.ts";
import type { Peer } from "./peer.ts";

export const RULES = ["clamp", "absorb", "midpoint", "reflect", "redraw"] as const;

/** Two searches that end on the same plan differ in their last digits. */
const SAME_COST = 1e-6;

export interface Reach {
  /** The expected CPU time, where a run that misses is followed by another. Infinity if all miss. */
  readonly milliseconds: number;
  readonly hits: number;
  /** The median of the runs' final costs. */
  readonly cost: number;
}

function reachOf(runs: readonly TimedRun[], target: number, budget: number): Reach {
  const hitAt = runs.map(
    ({ improvements }) => improvements.find(([, cost]) => cost <= target)?.[0],
  );
  const hits = hitAt.filter((at) => at !== undefined).length;
  const evaluations = hitAt.reduce((sum: number, at) => sum + (at ?? budget), 0);
  const nanoseconds = median(runs.map((run) => run.nanoseconds));
  const cost = median(runs.map((run) => run.cost));
  return { milliseconds: (evaluations * nanoseconds) / hits / 1e6, hits, cost };
}

/** The cell under each rule; null for one that its optimizer lacks. */
export function underEachRule(cell: SwarmCell): (SwarmCell | null)[] {
  const { search } = cell;
  return RULES.map((at_bound) => {
    if (at_bound === "absorb" && search.algorithm !== "pso") return null;
    const settings = { ...search.settings, at_bound };
    return { ...cell, search: { ...search, settings } as SwarmSearch };
  });
}

/** The target is the median of pagmo's final costs on `cell`. */
export function timesToTarget(
  peer: Peer,
  cell: SwarmCell,
  cells: readonly (SwarmCell | null)[],
  runs: number,
): { pagmo: Reach; ours: (Reach | null)[] } {
  const rounds = Array.from({ length: runs }, (_, i) => ({
    theirs: peer(cell, i + 1),
    ours: cells.map((each) => each && timeRun(each, i + 1, true)),
  }));
  const theirs = rounds.map((round) => round.theirs);
  const target = median(theirs.map(({ cost }) => cost)) * (1 + SAME_COST);
  const reach = (side: TimedRun[]): Reach => reachOf(side, target, cell.search.evaluations);
  return {
    pagmo: reach(theirs),
    ours: cells.map((each, i) => each && reach(rounds.map(({ ours }) => ours[i]!))),
  };
}
