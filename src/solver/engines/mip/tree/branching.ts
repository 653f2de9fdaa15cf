import type { Block } from "../../../formulation/programme.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import type { Relaxed } from "./node.ts";

/** Adds to a copy of the parent's fixings. */
export type Branch = (fixings: Fixings) => void;

/** Two branches that share out a node's solutions, the likelier first. */
export interface Branching {
  /** How far the relaxation is from either: 0 to ½. */
  readonly fractionality: number;
  readonly isOnPair?: true;
  readonly branches: readonly [Branch, Branch];
}

/** A value nearer than this to a whole number is so but for the noise of the average. */
export const NOISE = 0.03;

function branchingOf(share: number, up: Branch, down: Branch): Branching {
  return {
    fractionality: Math.min(share, 1 - share),
    branches: share >= 0.5 ? [up, down] : [down, up],
  };
}

function onColumn(column: number, share: number): Branching {
  return branchingOf(
    share,
    (fixings) => fixings.fix(column, ONE),
    (fixings) => fixings.fix(column, ZERO),
  );
}

function mostFractional(branchings: readonly (Branching | null)[]): Branching | null {
  return branchings.reduce(
    (a, b) => (b !== null && b.fractionality > (a?.fractionality ?? -1) ? b : a),
    null,
  );
}

export function onCount({ fixings, average }: Relaxed): Branching | null {
  const count = fixings.programme.blocks.reduce((sum, { open }) => sum + average[open], 0);
  const below = Math.floor(count);
  if (below < fixings.least || below >= fixings.most) return null;
  const branching = branchingOf(
    count - below,
    (child) => void (child.least = below + 1),
    (child) => void (child.most = below),
  );
  return branching.fractionality > 0.1 ? branching : null;
}

export function onSite({ fixings, average }: Relaxed): Branching | null {
  let [best, bestScore] = [-1, -1];
  for (const { open } of fixings.programme.blocks) {
    if (fixings.state[open] !== FREE) continue;
    const share = average[open];
    const score = Math.min(share, 1 - share) + NOISE * share;
    if (score > bestScore) [best, bestScore] = [open, score];
  }
  if (best < 0) return null;
  const branching = onColumn(best, average[best]);
  // A site that the relaxation uses is worth settling before anything that hangs on it.
  return average[best] > 0.5
    ? { ...branching, fractionality: Math.max(branching.fractionality, 2 * NOISE) }
    : branching;
}

/** Cuts an open site's options in two: between sizes or, with `pieces`, anywhere. */
export function onOption({ fixings, average }: Relaxed, pieces: boolean): Branching | null {
  const { state, programme } = fixings;
  const cuts = ({ options }: Block): (Branching | null)[] => {
    const left = options.filter(({ pick }) => state[pick] === FREE);
    const drop =
      (from: number, to?: number): Branch =>
      (child) => {
        for (const { pick } of left.slice(from, to)) child.fix(pick, ZERO);
      };
    let before = 0;
    return left.slice(1).map(({ size }, at) => {
      before += average[left[at].pick];
      return pieces || size !== left[at].size
        ? branchingOf(before, drop(at + 1), drop(0, at + 1))
        : null;
    });
  };
  return mostFractional(programme.blocks.filter(({ open }) => state[open] === ONE).flatMap(cuts));
}

/** A large point counts for more, as it fills more of its depot. */
export function onPair({ fixings, average }: Relaxed): Branching | null {
  const { state, programme } = fixings;
  const { blocks, demand, pointOf, split } = programme;
  if (split) return null;
  const mean = demand.reduce((sum, amount) => sum + amount, 0) / demand.length || 1;
  let [best, bestScore] = [-1, -Infinity];
  for (const { open, firstPair, end } of blocks) {
    if (state[open] !== ONE) continue;
    for (let pair = firstPair; pair < end; pair++) {
      if (state[pair] !== FREE) continue;
      const fractionality = Math.min(average[pair], 1 - average[pair]);
      const score = (fractionality + 1e-3) * (demand[pointOf[pair]] / mean + 0.5);
      if (score > bestScore) [best, bestScore] = [pair, score];
    }
  }
  return best < 0 ? null : { ...onColumn(best, average[best]), isOnPair: true };
}

/** The first kind of decision that is fractional or, if none is, that is still open. */
export function chooseBranching(node: Relaxed): Branching | null {
  const kinds = [
    () => onCount(node),
    () => onSite(node),
    () => onOption(node, false),
    () => onOption(node, true),
    () => onPair(node),
  ];
  let fallback: Branching | null = null;
  for (const kind of kinds) {
    const branching = kind();
    if (branching !== null && branching.fractionality > NOISE) return branching;
    fallback ??= branching;
  }
  return fallback;
}
