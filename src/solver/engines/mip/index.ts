// The search of one programme. A Lagrangian branch and bound proves; dives, annealed layouts and
// small neighbourhoods find plans; and HiGHS takes the leaves and, from time to time, all that the
// bound has left. They take turns by counted work.
import type { Pausable } from "../../shared/work.ts";
import { LayoutSearch, STAGES } from "./layout/index.ts";
import { hasSideRows, type Solution } from "../../formulation/programme.ts";
import type { Context } from "../../formulation/context.ts";
import { Diver, rounded } from "./heuristics/dive.ts";
import { Fixings } from "../../formulation/fixings.ts";
import { handOver } from "../../formulation/sub-mip.ts";
import { neighbourhoodOf } from "./heuristics/neighbourhood.ts";
import { FIRST_PACE, relax, ROOT_PACE, type Relaxed } from "./tree/node.ts";
import { freeColumns, Tree } from "./tree/tree.ts";
import { firstMultipliers, type Pace } from "../../shared/volume.ts";

/** HiGHS needs about this many units of work for each free column to finish its first node. */
const WORK_PER_COLUMN = 2000;
const FIRST_NEIGHBOURHOOD = 3;
const NEIGHBOURHOOD_NODES = 60;

/** The tree keeps its full share for so long, or within this gap; else as far as it has closed it. */
const TREE_TRIAL = 2e6;
const NEAR = 0.002;
/** A tactic that closes this share of the gap at once earns the full merit. */
const [MERIT, FULL_GAIN] = [5, 0.2];

interface Tactic {
  /** Its share of the work; 0 while it cannot help. */
  readonly share: () => number;
  readonly play: () => Pausable;
  /** Its work, divided by its share at the time. The tactic that lags plays next. */
  clock: number;
  /** Multiplies its share after it closed some of the gap, and fades as it finds nothing. */
  merit: number;
}

export class Search {
  /** No solution that beats the best costs less. */
  private proven = -Infinity;
  private readonly whole: Fixings;
  private readonly diver: Diver;
  private readonly hasPairs: boolean;
  /** Under side rows dives seldom end well, and the root's bound is seldom enough. */
  private readonly isConstrained: boolean;
  /** The root, with all fixed that the cutoff of that time rules out. */
  private core!: Relaxed;
  private coreCutoff = Infinity;
  private coreSize = Infinity;
  private layouts: LayoutSearch | undefined;
  private neighbourhood = FIRST_NEIGHBOURHOOD;
  private handOverFactor = 1;

  constructor(readonly context: Context) {
    this.whole = Fixings.of(context.programme);
    this.diver = new Diver(context);
    this.hasPairs = context.programme.demand.length > 0;
    this.isConstrained = hasSideRows(context.programme);
  }

  /** No solution costs less: the best one's cost if it is optimal, and Infinity if there is none. */
  get bound(): number {
    const { context } = this;
    return this.isClosed ? (context.best?.cost ?? Infinity) : context.sharpen(this.proven);
  }

  private get isClosed(): boolean {
    return this.context.sharpen(this.proven) >= this.context.cutoff;
  }

  /** It ends when no more can be proven. */
  *run(): Pausable {
    const { context, diver } = this;
    const { work } = context.tools;
    yield* this.narrowCore(this.whole, firstMultipliers(context.programme), FIRST_PACE);
    if (!this.isClosed && context.best === null) yield* diver.roundUp(this.core);
    if (!this.isClosed) yield* this.narrowCore(this.core.fixings, this.core.multipliers, ROOT_PACE);
    for (let stage = 0; stage < STAGES && this.hasPairs && !this.isClosed; stage++) {
      if (context.best === null || this.isConstrained) yield* this.annealLayouts();
    }
    if (!this.isClosed && (context.best === null || !this.isConstrained))
      yield* diver.dive(this.core, 0);
    if (!this.isClosed) yield* this.narrowCore(this.core.fixings, this.core.multipliers);
    if (this.isClosed) return;

    const began = work.units;
    const tree = new Tree(context, this.core, (node) => diver.complete(node));
    const tactics = this.tactics(tree, () => work.units - began);
    for (;;) {
      this.proven = Math.max(this.proven, tree.bound);
      if (tree.isExplored || this.isClosed) return;
      const tactic = tactics
        .filter(({ share }) => share() > 0)
        .reduce((a, b) => (b.clock < a.clock ? b : a));
      for (const other of tactics) other.clock = Math.max(other.clock, tactic.clock);
      const [before, best, share] = [work.units, context.best, tactic.share()];
      yield* tactic.play();
      const spent = work.units - before + 1;
      const fading = spent / (spent + 0.2 * (work.units - began));
      const earned = 1 + (MERIT - 1) * Math.min(1, this.gainOver(best) / FULL_GAIN);
      tactic.merit = Math.max(earned, tactic.merit + fading * (1 - tactic.merit));
      tactic.clock += spent / (share * tactic.merit);
      yield;
    }
  }

  /** The share of an earlier solution's gap that better ones have closed. */
  private gainOver(earlier: Solution | null): number {
    const { best } = this.context;
    if (best === null || best === earlier) return 0;
    if (earlier === null || earlier.cost <= this.proven) return 1;
    return (earlier.cost - best.cost) / (earlier.cost - this.proven);
  }

  private tactics(tree: Tree, spent: () => number): Tactic[] {
    const { context, diver } = this;
    const tactic = (share: () => number, play: () => Pausable): Tactic => ({
      share,
      play,
      clock: 0,
      merit: 1,
    });
    const first = this.proven;
    const closed = (): number => (this.proven - first) / (context.cutoff - first);
    const isNear = (): boolean =>
      context.best === null || context.cutoff - this.proven < NEAR * context.best.magnitude;
    const treeShare = (): number =>
      spent() < TREE_TRIAL || isNear() || this.isConstrained ? 1 : 0.05 + 4 * closed() * closed();
    return [
      tactic(treeShare, () => tree.step()),
      tactic(
        () => (context.best === null ? 0.5 : this.isConstrained ? 0.03 : 0.15),
        () => diver.dive(tree.latest, 0.3),
      ),
      tactic(
        () => (context.best === null ? 0 : 0.2),
        () => this.improve(),
      ),
      tactic(
        () => (!this.hasPairs ? 0 : this.isConstrained || context.best === null ? 0.8 : 0.05),
        () => this.annealLayouts(),
      ),
      tactic(
        () => (context.cutoff < this.coreCutoff ? 0.03 : 0),
        () => this.narrowCore(this.core.fixings, this.core.multipliers),
      ),
      tactic(
        () => (spent() > 5 * this.allowance ? 1 : 0),
        () => this.handOverCore(),
      ),
    ];
  }

  private *narrowCore(fixings: Fixings, multipliers: Float64Array, pace?: Pace): Pausable {
    this.coreCutoff = this.context.cutoff;
    const core = yield* relax(this.context, fixings.copy(), multipliers, pace);
    this.proven = Math.max(this.proven, core?.bound ?? Infinity);
    if (core !== null) [this.core, this.coreSize] = [core, freeColumns(core.fixings)];
  }

  /** HiGHS starts afresh each time, so each time it gets four times the work. */
  private get allowance(): number {
    return Math.max(100_000, WORK_PER_COLUMN * this.coreSize) * this.handOverFactor;
  }

  private *handOverCore(): Pausable {
    const { bound } = handOver(this.context, this.core.fixings, this.allowance);
    this.proven = Math.max(this.proven, bound);
    this.handOverFactor *= 4;
    yield;
  }

  private *annealLayouts(): Pausable {
    const { context, core } = this;
    this.layouts ??= new LayoutSearch(context, core);
    const values = yield* this.layouts.playStage();
    if (values === null) return;
    const isFirst = context.best === null;
    if (context.programme.split && context.offer(values) !== null && isFirst) return;
    const fixings = rounded({ ...core, fixings: this.whole, average: values });
    const node = yield* relax(context, fixings, core.multipliers);
    if (node !== null) yield* this.diver.dive(node, 0);
  }

  /** A neighbourhood grows while it can be searched to its end, and shrinks when it cannot. */
  private *improve(): Pausable {
    const { context, core: root, whole, diver } = this;
    const fixings = neighbourhoodOf(
      context,
      root,
      whole,
      context.best!,
      Math.round(this.neighbourhood),
    );
    const node = yield* relax(context, fixings, root.multipliers);
    if (node !== null) yield* diver.dive(node, 0.1);
    const tree = node && new Tree(context, node, (leaf) => diver.complete(leaf), true);
    const step = tree === null || (yield* tree.explore(NEIGHBOURHOOD_NODES)) ? 0.3 : -0.3;
    this.neighbourhood = Math.max(
      2,
      Math.min(context.programme.blocks.length, this.neighbourhood + step),
    );
  }
}
