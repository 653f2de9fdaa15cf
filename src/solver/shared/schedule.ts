// A unit of effort is counted work that takes two cores about a millisecond.

/** The search's steps and the prover's units of work in one unit of effort. */
const STEPS_PER_EFFORT = 145_000;
const PROOF_WORK_PER_EFFORT = 1450;

export const STEP_NANOSECONDS = 1e6 / STEPS_PER_EFFORT;

export const PROOF_SLICE = 100_000;

const LANE_STEPS = { first: 20_000, firstPerPoint: 2000, most: 14e6, growth: 1.6 };
/** The lanes' share of their usual steps while they find nothing and the prover still works. */
export const STALLED_SHARE = 0.25;
/** The share of the prover's time that goes to set covers, where they are sought. */
export const COVER_SHARE = 0.5;
/**
 * Beyond this many depots, passing plans around costs more than searching them. Rounds then have few
 * lanes, which work longer, and nothing is tried that looks at every pair of depots.
 */
export const MANY_DEPOTS = 8192;

/** Two seconds for a dozen points, eight for 50, and the most from 575. */
export function defaultEffort(points: number): number {
  return Math.max(2000, Math.min(160 * points, 4000 + 80 * points, 50_000));
}

/** About how long a plan takes to tidy, score and write. A time limit leaves room for that. */
export function finishingSeconds(points: number, depots: number): number {
  return 15e-6 * points + 40e-6 * depots;
}

/** About how long it takes to place, score and write so many depots, none of which can be cut short. */
export function leastSeconds(depots: number): number {
  return 100e-6 * depots;
}

/** With no effort set and nothing left to prove, the search ends after this long without progress. */
export function patience(points: number, effortAtLastProgress: number): number {
  return 10 + (points * points) / 2 + 2 * effortAtLastProgress;
}

/** Rounds start short, so that an easy problem ends at once, and grow to about a second. */
export function laneSteps(points: number, round: number): number {
  let steps = LANE_STEPS.first + LANE_STEPS.firstPerPoint * points;
  for (let k = 0; k < round && steps < LANE_STEPS.most; k++) steps *= LANE_STEPS.growth;
  return Math.min(LANE_STEPS.most, Math.round(steps));
}

/** The prover has one thread, so it gets as much time as all lanes of the round together. */
export function proofWork(searchSteps: number): number {
  return Math.ceil((searchSteps / STEPS_PER_EFFORT) * PROOF_WORK_PER_EFFORT);
}

/** At least 1, so that an effort names one round. */
export function effortOf(searchSteps: number, proofWorkDone: number): number {
  const search = searchSteps / STEPS_PER_EFFORT;
  const proof = proofWorkDone / PROOF_WORK_PER_EFFORT;
  return Math.max(1, Math.round(Math.max(search + proof, 2 * proof)));
}
