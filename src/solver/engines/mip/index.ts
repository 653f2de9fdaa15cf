// The search of one programme. A Lagrangian branch and bound proves; dives, annealed layouts and
// large-neighbourhood search find plans; and HiGHS takes the leaves and, from time to time, all that
// reduced-cost fixing has left. These strategies take turns by counted work.
import type { Context, ProgrammeSearch } from "../../formulation/context.ts";
import { Fixings } from "../../formulation/fixings.ts";
import { hasSideRows, type Solution } from "../../formulation/programme.ts";
import { solveSubMip } from "../../formulation/sub-mip.ts";
import type { StepRule } from "../../shared/volume.ts";
import type { Pausable } from "../../shared/work.ts";
import { Diver, rounded } from "./heuristics/dive.ts";
import { neighbourhoodOf } from "./heuristics/neighbourhood.ts";
import { LayoutSearch, STAGES } from "./layout/index.ts";
import { CourseSearch } from "./layout/parts.ts";
import { firstMultipliers } from "./tree/ascent.ts";
import { FIRST_STEPS, relax, ROOT_STEPS, WARM_STEPS, type Relaxed } from "./tree/node.ts";
import { SharedTree } from "./tree/shared-tree.ts";
import { freeColumns, Tree } from "./tree/tree.ts";

/** HiGHS needs about this many units of work for each free column to finish its first node. */
const WORK_PER_COLUMN = 2000;
const FIRST_NEIGHBOURHOOD = 3;
const NEIGHBOURHOOD_NODES = 60;

/** The tree keeps its full share for so long, or within this gap; else as far as it has closed it. */
const TREE_TRIAL = 2e6;
const NEAR = 0.002;
/** Adaptive operator selection: a strategy that closes this share of the gap at once earns the full merit. */
const [MERIT, FULL_GAIN] = [5, 0.2];

interface Strategy {
  /** Its share of the work; 0 while it cannot help. */
  readonly share: () => number;
  readonly play: () => Pausable;
  /** Its work, divided by its share at the time. The strategy that lags plays next. */
  clock: number;
  /** Multiplies its share after it closed some of the gap, and fades as it finds nothing. */
  merit: number;
}

interface Options {
  /** Without it, the search has a tree of its own. */
  readonly tree?: SharedTree;
  readonly start?: WarmStart;
}

interface WarmStart {
  readonly multipliers: Float64Array;
  /** False where an aggregate gives plans sooner than this programme's own heuristics. */
  readonly seeksPlans: boolean;
}

export function lagrangianSearch({ tree, start }: Options = {}): ProgrammeSearch {
  return (context) => new Search(context, tree ?? new SharedTree(true), start).run();
}

class Search {
  private readonly whole: Fixings;
  private readonly diver: Diver;
  private readonly hasPairs: boolean;
  /** Under side rows dives seldom end well, and the root's bound is seldom enough. */
  private readonly isConstrained: boolean;
  /** The root after reduced-cost fixing, with the cutoff that it was fixed against and its free columns. */
  private core!: Relaxed;
  private coreCutoff = Infinity;
  private coreSize = Infinity;
  private layouts: LayoutSearch | CourseSearch | undefined;
  private neighbourhood = FIRST_NEIGHBOURHOOD;
  private subMipFactor = 1;

  constructor(
    private readonly context: Context,
    private readonly shared: SharedTree,
    private readonly start?: WarmStart,
  ) {
    this.whole = Fixings.of(context.programme);
    this.diver = new Diver(context);
    this.hasPairs = context.programme.demand.length > 0;
    this.isConstrained = hasSideRows(context.programme);
  }

  /** It ends when no more can be proven. */
  *run(): Pausable {
    const { context, diver, shared } = this;
    const { work } = context.tools;
    yield* this.solveRoot();
    if (context.isClosed) return;

    const began = work.units;
    const tree = new Tree(context, this.core, (node) => diver.complete(node));
    shared.attach(tree);
    const strategies = this.strategies(tree, () => work.units - began);
    for (;;) {
      context.prove(shared.isWhole ? tree.bound : shared.proven);
      if (context.isClosed || (shared.isWhole ? tree.isExplored : shared.isExplored)) return;
      const strategy = strategies
        .filter(({ share }) => share() > 0)
        .reduce((a, b) => (b.clock < a.clock ? b : a));
      for (const other of strategies) other.clock = Math.max(other.clock, strategy.clock);
      const [before, best, share] = [work.units, context.best, strategy.share()];
      yield* strategy.play();
      const spent = work.units - before + 1;
      const fading = spent / (spent + 0.2 * (work.units - began));
      const earned = 1 + (MERIT - 1) * Math.min(1, this.gainOver(best) / FULL_GAIN);
      strategy.merit = Math.max(earned, strategy.merit + fading * (1 - strategy.merit));
      strategy.clock += spent / (share * strategy.merit);
      yield;
    }
  }

  /** A rough bound, a first plan, the full bound, and then a good plan to fix columns against. */
  private *solveRoot(): Pausable {
    const { context, diver, start } = this;
    const lacksPlan = (): boolean => !context.isClosed && context.best === null;
    if (start === undefined)
      yield* this.relaxRoot(this.whole, firstMultipliers(context.programme), FIRST_STEPS);
    else if (start.seeksPlans) {
      yield* this.relaxRoot(this.whole, start.multipliers);
      yield* this.coolLayouts(lacksPlan);
    } else {
      yield* this.relaxRoot(this.whole, start.multipliers, WARM_STEPS);
      if (!lacksPlan() || !this.shared.isOwner) return;
    }
    if (context.programme.parts) yield* this.coolLayouts(lacksPlan);
    if (lacksPlan()) yield* diver.roundUp(this.core);
    if (!context.isClosed)
      yield* this.relaxRoot(this.core.fixings, this.core.multipliers, ROOT_STEPS);
    // The first courses came from a rough relaxation.
    if (context.programme.parts) this.layouts = undefined;
    yield* this.coolLayouts(() => lacksPlan() || this.isConstrained);
    if (lacksPlan() || (!context.isClosed && !this.isConstrained)) yield* diver.dive(this.core, 0);
    if (!context.isClosed) yield* this.relaxRoot(this.core.fixings, this.core.multipliers);
  }

  /** Up to one whole cooling. */
  private *coolLayouts(isWanted: () => boolean): Pausable {
    for (
      let stage = 0;
      stage < STAGES && this.hasPairs && !this.context.isClosed && isWanted();
      stage++
    )
      yield* this.annealLayouts();
  }

  /** The share of an earlier solution's gap that better ones have closed. */
  private gainOver(earlier: Solution | null): number {
    const { best } = this.context;
    if (best === null || best === earlier) return 0;
    if (earlier === null || earlier.cost <= this.context.proven) return 1;
    return (earlier.cost - best.cost) / (earlier.cost - this.context.proven);
  }

  private strategies(tree: Tree, spent: () => number): Strategy[] {
    const { context, diver } = this;
    const strategy = (share: () => number, play: () => Pausable): Strategy => ({
      share,
      play,
      clock: 0,
      merit: 1,
    });
    const first = this.context.proven;
    const closed = (): number => (this.context.proven - first) / (context.cutoff - first);
    const isNear = (): boolean =>
      context.best === null || context.cutoff - this.context.proven < NEAR * context.best.magnitude;
    // A tree that closes little of the gap yields to the heuristics, down to a twentieth of the work.
    const treeShare = (): number =>
      spent() < TREE_TRIAL || isNear() || this.isConstrained ? 1 : 0.05 + 4 * closed() * closed();
    // Where an aggregate gives plans, one dive here would take as long as dozens of nodes.
    const seeks = (): boolean => this.start?.seeksPlans !== false || context.best === null;
    return [
      strategy(
        () => (tree.isExplored ? 0 : treeShare()),
        () => tree.step(),
      ),
      strategy(
        () => (!seeks() ? 0 : context.best === null ? 0.5 : this.isConstrained ? 0.03 : 0.15),
        () => diver.dive(tree.latest, 0.3),
      ),
      strategy(
        () =>
          context.best === null || context.programme.parts || !(seeks() || tree.isExplored)
            ? 0
            : 0.2,
        () => this.improve(),
      ),
      strategy(
        () =>
          !this.hasPairs || !seeks() ? 0 : this.isConstrained || context.best === null ? 0.8 : 0.05,
        () => this.annealLayouts(),
      ),
      strategy(
        () => (context.cutoff < this.coreCutoff ? 0.03 : 0),
        () => this.relaxRoot(this.core.fixings, this.core.multipliers),
      ),
      strategy(
        () => (this.shared.isOwner && spent() > 5 * this.allowance ? 1 : 0),
        () => this.solveCore(),
      ),
    ];
  }

  private *relaxRoot(fixings: Fixings, multipliers: Float64Array, rule?: StepRule): Pausable {
    this.coreCutoff = this.context.cutoff;
    const core = yield* relax(this.context, fixings.copy(), multipliers, rule);
    this.context.prove(core?.bound ?? Infinity);
    if (core !== null) [this.core, this.coreSize] = [core, freeColumns(core.fixings)];
  }

  /** HiGHS starts afresh each time, so each time it gets four times the work. */
  private get allowance(): number {
    return Math.max(100_000, WORK_PER_COLUMN * this.coreSize) * this.subMipFactor;
  }

  private *solveCore(): Pausable {
    const { bound } = solveSubMip(this.context, this.core.fixings, this.allowance);
    this.context.prove(bound);
    this.subMipFactor *= 4;
    yield;
  }

  private *annealLayouts(): Pausable {
    const { context, core } = this;
    const { parts, split } = context.programme;
    this.layouts ??= new (parts ? CourseSearch : LayoutSearch)(context, core);
    const values = yield* this.layouts.playStage();
    if (values === null) return;
    if (parts) {
      if (!split || !context.offer(values))
        this.diver.complete({ ...core, fixings: this.whole, average: values });
      return;
    }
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
    const tree = node && new Tree(context, node, (leaf) => diver.complete(leaf), true).start();
    const step = tree === null || (yield* tree.explore(NEIGHBOURHOOD_NODES)) ? 0.3 : -0.3;
    this.neighbourhood = Math.max(
      2,
      Math.min(context.programme.blocks.length, this.neighbourhood + step),
    );
  }
}
