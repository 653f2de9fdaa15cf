// Best-first branch and bound. A node's multipliers come from the volume algorithm and then column
// generation; its bound always comes from the relaxation, so no LP tolerance enters a proof.
import FlatQueue from "flatqueue";
import type { Highs } from "highs";
import type { Location } from "../../../../../model/plan.ts";
import type { Bounds } from "../bounds.ts";
import type { Work, Pausable } from "../../../../shared/work.ts";
import type { Discrete } from "../relaxation/discrete.ts";
import { Lagrangian, type Column, type Workbench } from "../relaxation/lagrangian.ts";
import { Neighbours } from "../relaxation/neighbours.ts";
import { boundsIfOpened } from "../relaxation/reduced-costs.ts";
import { Pricing } from "../relaxation/pricing.ts";
import { unrestricted, type Restrictions } from "../relaxation/restrictions.ts";
import { branch } from "./branching.ts";
import { generateColumns } from "./column-generation.ts";
import { isPartition, type Ascent } from "./mixture.ts";
import { completeDraft, draftOf, planOf, roundMixture } from "./rounding.ts";
import { ascend, type Pace } from "./volume.ts";

const ROOT_PACE = { stride: 0.1, patience: 100, chances: 2, stall: 0.04, gapCap: 0.005 };
const NODE_PACE = { stride: 0.15, patience: 15, chances: 1, stall: 0.05 };
/** Column generation takes over once subgradient steps are this close to the cutoff. */
const LP_GAP = 1e-4;
const QUEUE_BYTES = 150e6;

export interface Context {
  readonly bounds: Bounds;
  readonly work: Work;
  /** Without it, subgradient steps work alone. */
  readonly highs: Highs | null;
}

interface Node {
  readonly restrictions: Restrictions;
  readonly multipliers: Float64Array;
  readonly bound: number;
}

/** Explores the plans over a fixed list of sites, lowest bound first. */
export class BranchAndBound {
  private readonly waiting = new FlatQueue<Node>();
  /** Once the queue has used its memory, new nodes are explored depth first. */
  private readonly stack: Node[] = [];
  /** The least bound of the nodes that were solved without reaching the cutoff. */
  private solved = Infinity;
  /** The depots of that node: a plan of the relaxed problem that beats every real plan known. */
  undercut: readonly Location[] = [];
  private readonly bench: Workbench;
  private readonly bounds: Bounds;
  private readonly highs: Highs | null;

  constructor(model: Discrete, { bounds, work, highs }: Context) {
    const pricing = new Pricing(model, work);
    this.bench = { model, work, pricing, neighbours: Neighbours.of(model, work) };
    this.bounds = bounds;
    this.highs = highs;
    work.add(1000 * model.sites.length);
  }

  /** Bounds the whole problem without branching. */
  *root(multipliers: Float64Array, pace: Pace = ROOT_PACE): Pausable<[Lagrangian, Ascent]> {
    const node = { restrictions: unrestricted(this.bench.model), multipliers, bound: -Infinity };
    return yield* this.bound(node, { ...pace, onRise: (bound) => this.bounds.prove(bound) });
  }

  /** Branches from the root until every node is settled. */
  *explore([lagrangian, ascent]: [Lagrangian, Ascent]): Pausable {
    const { waiting, stack, bounds } = this;
    this.expand(lagrangian, ascent, ascent.best.bound);
    for (;;) {
      const lowest = stack.reduce(
        (least, node) => Math.min(least, node.bound),
        Math.min(this.solved, waiting.peekValue() ?? Infinity),
      );
      bounds.prove(lowest);
      const node = stack.pop() ?? waiting.pop();
      if (node === undefined || lowest >= this.solved) return;
      if (node.bound >= Math.min(this.solved, bounds.cutoff)) continue;
      const [narrowed, outcome] = yield* this.bound(node, NODE_PACE);
      this.expand(narrowed, outcome, Math.max(node.bound, outcome.best.bound));
    }
  }

  private *bound(node: Node, pace: Pace): Pausable<[Lagrangian, Ascent]> {
    const { bench, bounds, highs } = this;
    const lagrangian = new Lagrangian(bench, node.restrictions);
    let ascent = yield* ascend(lagrangian, node.multipliers, bounds, pace);
    if (ascent.best.bound >= bounds.cutoff) return [lagrangian, ascent];
    yield* this.tryColumns(lagrangian, ascent.best.columns);
    if (isPartition(ascent.best)) return [lagrangian, ascent];
    yield* this.tryColumns(lagrangian, roundMixture(lagrangian, ascent.mixture));

    const { bound } = ascent.best;
    const close = bounds.cutoff - bound < LP_GAP * Math.abs(bound);
    if (highs && bound < bounds.cutoff && close) {
      ascent = yield* generateColumns(highs, lagrangian, ascent, bounds);
      pace.onRise?.(ascent.best.bound);
      yield* this.tryColumns(lagrangian, roundMixture(lagrangian, ascent.mixture));
    }
    return [lagrangian, ascent];
  }

  private expand(lagrangian: Lagrangian, { best, mixture }: Ascent, bound: number): void {
    const { bounds, waiting, bench } = this;
    const cutoff = Math.min(this.solved, bounds.cutoff);
    if (bound >= cutoff) return;
    if (isPartition(best)) {
      this.solved = bound;
      this.undercut = best.columns.map(({ site }) => bench.model.sites[site].location);
      return;
    }
    const ifOpened = boundsIfOpened(lagrangian.restrictions, best);
    const open = lagrangian.restrictions.open.map((was, site) =>
      ifOpened[site] >= cutoff ? 0 : was,
    );
    const narrowed = new Lagrangian(bench, { ...lagrangian.restrictions, open });
    const { multipliers } = best;
    const nodeBytes = 1000 + 8 * multipliers.length + 3 * open.length;
    const diving = bounds.best === null || waiting.length * nodeBytes > QUEUE_BYTES;
    for (const restrictions of branch(narrowed, mixture).reverse()) {
      if (diving) this.stack.push({ restrictions, multipliers, bound });
      else waiting.push({ restrictions, multipliers, bound }, bound);
    }
    if (!diving) for (const node of this.stack.splice(0)) waiting.push(node, node.bound);
  }

  private *tryColumns(lagrangian: Lagrangian, columns: readonly Column[]): Pausable {
    const { model } = this.bench;
    const draft = draftOf(lagrangian, columns);
    const cost = yield* completeDraft(lagrangian, draft);
    const guide = draft.sites.map((site) => model.sites[site].location);
    this.bounds.suggest(guide, cost);
    if (cost < this.bounds.cutoff) this.bounds.offer(planOf(model, draft));
  }
}
