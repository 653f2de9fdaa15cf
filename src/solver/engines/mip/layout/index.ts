// Simulated annealing over layouts. A dive settles one site after another, and under a tight budget
// or share it ends where nothing fits; here a layout is always whole, and its flows follow each change.
import { ln } from "../../../../model/portable-math.ts";
import type { Pausable } from "../../../shared/work.ts";
import type { Context } from "../../../formulation/context.ts";
import { ONE } from "../../../formulation/fixings.ts";
import type { Relaxed } from "../tree/node.ts";
import { CLOSED, Layout } from "./layout.ts";
import { Moves, type Change } from "./moves.ts";
import { Screen } from "./screen.ts";

/** A cooling has so many stages. The first heats take turns, as shares of a depot's cost with its points. */
export const STAGES = 40;
const FIRST_HEATS = [0.02, 0.02, 0.05];
const COOLING = 0.94;
/** A stage makes one move for each site in the first cooling, and one more in each up to this. */
const MOST_MOVES_PER_SITE = 3;
/** The chance that a move makes one more change, such as one that pays for the first. */
const FURTHER_CHANGE = 0.25;

export class LayoutSearch {
  private readonly layout: Layout;
  private readonly moves: Moves;
  private readonly screen: Screen;
  private readonly depotCost: number;
  private stages = 0;
  private heat = 0;
  /** The best of this cooling that breaks no limit; `values` until it has been passed on. */
  private best: { cost: number; values: Float64Array | null } = { cost: Infinity, values: null };

  constructor(
    private readonly context: Context,
    private readonly root: Relaxed,
  ) {
    const { programme, tools } = context;
    const { average, fixings, bound } = root;
    const count = programme.blocks.reduce((sum, { open }) => sum + average[open], 0);
    this.depotCost = (Math.abs(bound) || 1) / Math.max(1, count);
    this.layout = new Layout(root, this.depotCost, tools.work);
    const { sites } = this.layout.graph;
    const mustOpen = (site: number): boolean => fixings.state[sites[site].block.open] === ONE;
    this.screen = new Screen(this.layout, tools.work);
    this.moves = new Moves(this.layout, mustOpen, tools.random);

    const use = (site: number): number => average[sites[site].block.open] + Number(mustOpen(site));
    const wanted = Math.max(fixings.least, Math.min(fixings.most, Math.round(count)));
    for (const site of [...sites.keys()].sort((a, b) => use(b) - use(a)).slice(0, wanted)) {
      const uses = sites[site].ways.map(({ option }) => average[option.pick]);
      this.layout.choose(site, uses.indexOf(Math.max(...uses)));
    }
  }

  /** Gives a cooling's best layout at its end or, while there is no plan, after any stage. */
  *playStage(): Pausable<Float64Array | null> {
    const { layout, context } = this;
    const cooling = Math.floor(this.stages / STAGES) + 1;
    if (this.stages++ % STAGES === 0) {
      this.heat = FIRST_HEATS[(cooling - 1) % FIRST_HEATS.length] * this.depotCost;
      this.best = { cost: Infinity, values: null };
    }
    const perSite = Math.min(MOST_MOVES_PER_SITE, cooling);
    let value = layout.route();
    this.note();
    for (let move = 0; move < perSite * layout.choice.length; move++) {
      const tried = this.attempt(value, value - this.heat * ln(1 - context.tools.random.uniform()));
      if (tried < Infinity) {
        value = tried;
        this.note();
      }
      yield;
    }
    // The flows are those of the last move that was kept, but the figures of the last one tried.
    layout.route();
    layout.adaptPrices();
    this.heat *= COOLING;
    if (this.stages % STAGES > 0 && context.best !== null) return null;
    const { values } = this.best;
    this.best.values = null;
    return values;
  }

  private note(): void {
    const { cost } = this.layout;
    this.screen.refresh();
    if (cost < this.best.cost) this.best = { cost, values: this.layout.values() };
  }

  /** Makes a move if it leads to a value of at most `bar`, and gives that value; else Infinity. */
  private attempt(before: number, bar: number): number {
    const { layout, root } = this;
    const { choice, flow } = layout;
    const undo: Change[] = [];
    const flows = before - layout.fixedValue;
    do {
      for (const [site, way] of this.moves.next()) {
        undo.push([site, choice[site]]);
        layout.choose(site, way);
      }
    } while (this.context.tools.random.uniform() < FURTHER_CHANGE);
    const count = choice.reduce((sum, way) => sum + Number(way !== CLOSED), 0);
    const changed = new Set(undo.map(([site]) => site));
    const isAllowed = changed.size > 0 && count >= root.fixings.least && count <= root.fixings.most;
    if (isAllowed && layout.fixedValue + flows + this.screen.leastRise(changed) <= bar) {
      flow.save();
      const value = layout.route(bar);
      if (value <= bar) return value;
      flow.restore();
    }
    for (const [site, way] of undo.toReversed()) layout.choose(site, way);
    this.context.tools.work.add(3000 + 10 * choice.length);
    return Infinity;
  }
}
