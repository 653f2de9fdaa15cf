import type { Block } from "../../../formulation/programme.ts";
import { FREE, ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import type { Relaxed } from "./node.ts";

/** Narrows a copy of the parent's fixings. */
export type Branch = (fixings: Fixings) => void;

/** Two branches that share out a node's solutions, the likelier first. */
export interface Fork {
  /** How far the relaxation is from either: 0 to ½. */
  readonly doubt: number;
  readonly isOnPair?: true;
  readonly branches: readonly [Branch, Branch];
}

/** Less doubt than this is the noise of the blend. */
export const NOISE = 0.03;

function forkOf(share: number, up: Branch, down: Branch): Fork {
  return { doubt: Math.min(share, 1 - share), branches: share >= 0.5 ? [up, down] : [down, up] };
}

function onColumn(column: number, share: number): Fork {
  return forkOf(
    share,
    (fixings) => fixings.fix(column, ONE),
    (fixings) => fixings.fix(column, ZERO),
  );
}

function mostDoubtful(forks: readonly (Fork | null)[]): Fork | null {
  return forks.reduce((a, b) => (b !== null && b.doubt > (a?.doubt ?? -1) ? b : a), null);
}

export function onCount({ fixings, average }: Relaxed): Fork | null {
  const count = fixings.programme.blocks.reduce((sum, { open }) => sum + average[open], 0);
  const below = Math.floor(count);
  if (below < fixings.least || below >= fixings.most) return null;
  const fork = forkOf(
    count - below,
    (narrowed) => void (narrowed.least = below + 1),
    (narrowed) => void (narrowed.most = below),
  );
  return fork.doubt > 0.1 ? fork : null;
}

export function onSite({ fixings, average }: Relaxed): Fork | null {
  let [best, bestScore] = [-1, -1];
  for (const { open } of fixings.programme.blocks) {
    if (fixings.state[open] !== FREE) continue;
    const share = average[open];
    const score = Math.min(share, 1 - share) + NOISE * share;
    if (score > bestScore) [best, bestScore] = [open, score];
  }
  if (best < 0) return null;
  const fork = onColumn(best, average[best]);
  // A site that the relaxation uses is worth settling before anything that hangs on it.
  return average[best] > 0.5 ? { ...fork, doubt: Math.max(fork.doubt, 2 * NOISE) } : fork;
}

/** Cuts an open site's options in two: between sizes or, with `pieces`, anywhere. */
export function onOption({ fixings, average }: Relaxed, pieces: boolean): Fork | null {
  const { state, programme } = fixings;
  const cuts = ({ options }: Block): (Fork | null)[] => {
    const left = options.filter(({ pick }) => state[pick] === FREE);
    const drop =
      (from: number, to?: number): Branch =>
      (narrowed) => {
        for (const { pick } of left.slice(from, to)) narrowed.fix(pick, ZERO);
      };
    let before = 0;
    return left.slice(1).map(({ size }, at) => {
      before += average[left[at].pick];
      return pieces || size !== left[at].size
        ? forkOf(before, drop(at + 1), drop(0, at + 1))
        : null;
    });
  };
  return mostDoubtful(programme.blocks.filter(({ open }) => state[open] === ONE).flatMap(cuts));
}

/** A large point counts for more, as it fills more of its depot. */
export function onPair({ fixings, average }: Relaxed): Fork | null {
  const { state, programme } = fixings;
  const { blocks, demand, pointOf, split } = programme;
  if (split) return null;
  const mean = demand.reduce((sum, amount) => sum + amount, 0) / demand.length || 1;
  let [best, bestScore] = [-1, -Infinity];
  for (const { open, firstPair, end } of blocks) {
    if (state[open] !== ONE) continue;
    for (let pair = firstPair; pair < end; pair++) {
      if (state[pair] !== FREE) continue;
      const doubt = Math.min(average[pair], 1 - average[pair]);
      const score = (doubt + 1e-3) * (demand[pointOf[pair]] / mean + 0.5);
      if (score > bestScore) [best, bestScore] = [pair, score];
    }
  }
  return best < 0 ? null : { ...onColumn(best, average[best]), isOnPair: true };
}

/** The first kind of decision that is in doubt or, if none is, that is still open. */
export function chooseFork(node: Relaxed): Fork | null {
  const kinds = [
    () => onCount(node),
    () => onSite(node),
    () => onOption(node, false),
    () => onOption(node, true),
    () => onPair(node),
  ];
  let fallback: Fork | null = null;
  for (const kind of kinds) {
    const fork = kind();
    if (fork !== null && fork.doubt > NOISE) return fork;
    fallback ??= fork;
  }
  return fallback;
}
