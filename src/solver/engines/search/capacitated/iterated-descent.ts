// Where loads matter: iterated local search on cost + penalty · (load beyond the limits).
import type { Random } from "../../../../model/random.ts";
import { accepts } from "../../../shared/chance.ts";
import { isBetter, total, typicalCost, type Solution, type Score } from "../solution.ts";
import type { Instance } from "../space/instance.ts";
import { Allocation } from "./allocation.ts";
import { Descent } from "./descent.ts";
import { perturb } from "./perturb.ts";

/** The load penalty rises after each descent that breaks a limit, and falls after the others. */
const PENALTY_RISE = 1.02;
const PENALTY_FALL = 0.97;
/** How far the penalty may stray from what a unit of demand costs to carry. */
const PENALTY_RANGE = { below: 100, above: 1e9 };
const REPAIR_FACTOR = 8;
/** A descent may run on past the end of its search, by this many steps for each point. */
const GRACE_STEPS = 1500;

/**
 * Perturbations and descents under an annealing rule, for any problem. Loads may break their limits on the
 * way, at a price that adapts. It gives the best solution that it settled on.
 */
export function iteratedDescent(
  instance: Instance,
  start: Solution,
  startTemperature: number,
  steps: number,
  random: Random,
): Solution {
  const { work } = instance;
  const end = work.steps + steps;
  const lastStep = end + GRACE_STEPS * instance.size;
  const typical = typicalCost(instance, start);
  const unitCost = (typical * start.facilities.length) / (total(instance.demand) || 1);
  const state = new Allocation(instance, start);
  const descent = new Descent(state, 1e-10 * typical);
  let best = start;
  let bestScore: Score = { cost: Infinity, violation: Number.MAX_VALUE };

  const settle = (): Score => {
    descent.run(lastStep);
    const { cost, overload: violation } = state.measure();
    if (isBetter({ cost, violation }, bestScore))
      [best, bestScore] = [state.snapshot(), { cost, violation }];
    return { cost, violation };
  };
  const penalized = ({ cost, violation }: Score): number => cost + instance.loadPenalty * violation;
  /** Tries to repair the loads under ever higher penalties. */
  const repair = (score: Score, attempts: number): Score => {
    const penalty = instance.loadPenalty;
    for (; attempts > 0 && score.violation > 0; attempts--) {
      instance.loadPenalty *= REPAIR_FACTOR;
      state.facilities.forEach((facility, depot) => {
        if (instance.loadViolation(facility, state.loads[depot]) > 0) state.place(depot, facility);
      });
      score = settle();
    }
    instance.loadPenalty = penalty;
    return score;
  };

  instance.loadPenalty = 2 * unitCost;
  let currentScore = repair(settle(), 6);
  let current = state.snapshot();
  while (work.steps < end) {
    perturb(state, descent, random);
    const score = settle();
    const temperature = (startTemperature * (end - work.steps)) / steps;
    const accepted = accepts(penalized(score) - penalized(currentScore), temperature, random);
    if (accepted) [current, currentScore] = [state.snapshot(), score];
    const promising = score.violation > 0 && penalized(score) < bestScore.cost;
    if (promising) repair(score, 2);
    if (promising || !accepted) state.restore(current);
    const penalty =
      instance.loadPenalty * (currentScore.violation > 0 ? PENALTY_RISE : PENALTY_FALL);
    instance.loadPenalty = Math.min(
      Math.max(penalty, unitCost / PENALTY_RANGE.below),
      unitCost * PENALTY_RANGE.above,
    );
  }
  return best;
}
