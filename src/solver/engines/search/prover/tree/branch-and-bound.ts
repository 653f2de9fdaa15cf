// Best-first branch and bound. A node's multipliers come from the volume algorithm and then column
// generation; its bound always comes from the relaxation, so no LP tolerance enters a proof.
import type { Highs } from "highs";
import type { Location } from "../../../../../model/plan.ts";
import { NodeQueue } from "../../../../shared/node-queue.ts";
import type { StepRule } from "../../../../shared/volume.ts";
import type { Pausable, Work } from "../../../../shared/work.ts";
import type { Bounds } from "../bounds.ts";
import type { Discrete } from "../relaxation/discrete.ts";
import { Lagrangian, type Column, type Workbench } from "../relaxation/lagrangian.ts";
import { Neighbours } from "../relaxation/neighbours.ts";
import { Pricing } from "../relaxation/pricing.ts";
import { boundsIfOpened } from "../relaxation/reduced-costs.ts";
import { unrestricted, type Restrictions } from "../relaxation/restrictions.ts";
import { raiseBound } from "./ascent.ts";
import { branch } from "./branching.ts";
import { generateColumns } from "./column-generation.ts";
import { isPartition, type Ascent } from "./mixture.ts";
import { completeDraft, draftOf, planOf, roundMixture } from "./rounding.ts";

export const ROOT_STEPS: StepRule = {
  shrinkAfter: 10,
  blend: 0.1,
  stride: 0.1,
  patience: 100,
  chances: 2,
  stall: 0.04,
  gapCap: 0.005,
};
const NODE_STEPS = {
  ...ROOT_STEPS,
  stride: 0.15,
  patience: 15,
  chances: 1,
  stall: 0.05,
  gapCap: undefined,
};
/** Column generation takes over once subgradient steps are this close to the cutoff. */
const LP_GAP = 1e-4;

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
  private readonly open = new NodeQueue<Node>();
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
  *root(multipliers: Float64Array, rule: StepRule = ROOT_STEPS): Pausable<[Lagrangian, Ascent]> {
    const node = { restrictions: unrestricted(this.bench.model), multipliers, bound: -Infinity };
    return yield* this.bound(node, rule, (bound) => this.bounds.prove(bound));
  }

  /** Branches from the root until every node is settled. */
  *explore([lagrangian, ascent]: [Lagrangian, Ascent]): Pausable {
    const { open, bounds } = this;
    this.expand(lagrangian, ascent, ascent.best.bound);
    for (;;) {
      const lowest = Math.min(this.solved, open.bound);
      bounds.prove(lowest);
      const node = open.pop();
      if (node === undefined || lowest >= this.solved) return;
      if (node.bound >= Math.min(this.solved, bounds.cutoff)) continue;
      const [narrowed, outcome] = yield* this.bound(node, NODE_STEPS);
      this.expand(narrowed, outcome, Math.max(node.bound, outcome.best.bound));
    }
  }

  private *bound(
    node: Node,
    rule: StepRule,
    onRise?: (bound: number) => void,
  ): Pausable<[Lagrangian, Ascent]> {
    const { bench, bounds, highs } = this;
    const lagrangian = new Lagrangian(bench, node.restrictions);
    let ascent = yield* raiseBound(lagrangian, node.multipliers, bounds, rule, onRise);
    if (ascent.best.bound >= bounds.cutoff) return [lagrangian, ascent];
    yield* this.tryColumns(lagrangian, ascent.best.columns);
    if (isPartition(ascent.best)) return [lagrangian, ascent];
    yield* this.tryColumns(lagrangian, roundMixture(lagrangian, ascent.mixture));

    const { bound } = ascent.best;
    const close = bounds.cutoff - bound < LP_GAP * Math.abs(bound);
    if (highs && bound < bounds.cutoff && close) {
      ascent = yield* generateColumns(highs, lagrangian, ascent, bounds);
      onRise?.(ascent.best.bound);
      yield* this.tryColumns(lagrangian, roundMixture(lagrangian, ascent.mixture));
    }
    return [lagrangian, ascent];
  }

  private expand(lagrangian: Lagrangian, { best, mixture }: Ascent, bound: number): void {
    const { bounds, bench } = this;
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
    const children = branch(narrowed, mixture).map((restrictions) => ({
      restrictions,
      multipliers,
      bound,
    }));
    this.open.push(children, nodeBytes, bounds.best === null);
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
