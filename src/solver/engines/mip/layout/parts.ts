// Layouts for several periods and futures: one for each, with the same depots in every future. Simulated
// annealing changes a place's course through the periods, and the network simplex method follows.
import { ln } from "../../../../model/portable-math.ts";
import type { Context } from "../../../formulation/context.ts";
import { Fixings, ONE } from "../../../formulation/fixings.ts";
import { COUNT_ROW, type Part, type Standing } from "../../../formulation/programme.ts";
import { pick } from "../../../shared/chance.ts";
import type { Pausable, Work } from "../../../shared/work.ts";
import type { Relaxed } from "../tree/node.ts";
import { STAGES } from "./index.ts";
import { CLOSED, Layout } from "./layout.ts";

/** The first heat is a share of what a place costs with its points. */
const [FIRST_HEAT, COOLING] = [0.004, 0.92];
/** The chances that a move changes a second place too, and that it tries what the relaxation never uses. */
const [SECOND_CHANGE, UNUSED] = [0.5, 0.1];

type Course = readonly Standing[];

/** One part's layout, on the sites that a node leaves it. */
function layoutOf({ fixings, average, bound }: Relaxed, part: Part, work: Work): Layout {
  const { programme, column } = part;
  const end = column + programme.cost.length;
  const { lower: least, upper: most } = programme.rows[COUNT_ROW];
  const own = {
    fixings: Fixings.from(programme, { state: fixings.state.subarray(column, end), least, most }),
    average: average.subarray(column, end),
    multipliers: new Float64Array(programme.demand.length + programme.rows.length),
    bound: bound / fixings.programme.parts!.reduce((sum, { factor }) => sum + factor, 0),
  };
  const depots = programme.blocks.reduce((sum, { open }) => sum + own.average[open], 0);
  return new Layout(own, (Math.abs(own.bound) || 1) / Math.max(1, depots), work);
}

/** Flows for depots that are settled. Part by part, that is far quicker than one linear programme. */
export function flowsOfParts(node: Relaxed, work: Work): Float64Array {
  const values = new Float64Array(node.average.length);
  for (const part of node.fixings.programme.parts!) {
    const layout = layoutOf(node, part, work);
    layout.graph.sites.forEach(({ ways }, site) => {
      const uses = ways.map(({ option }) => node.average[part.column + option.pick]);
      layout.choose(site, uses.indexOf(Math.max(...uses)));
    });
    for (const _ of layout.settlePrices());
    values.set(layout.values(), part.column);
  }
  return values;
}

export class CourseSearch {
  private readonly layouts: Layout[];
  /** By block: its site in its part's layout, or −1. */
  private readonly siteOf: Int32Array;
  /** By place and period: how it may stand, with how much the relaxation does so. */
  private readonly uses: Map<Standing, number>[][];
  private readonly courses: Course[];
  private values: number[] = [];
  private stages = 0;
  private heat = 0;
  private best = Infinity;

  constructor(
    private readonly context: Context,
    private readonly root: Relaxed,
  ) {
    const { blocks, parts, links } = context.programme;
    this.layouts = parts!.map((part) => layoutOf(root, part, context.tools.work));
    this.siteOf = new Int32Array(blocks.length).fill(-1);
    parts!.forEach(({ programme, block }, at) =>
      this.layouts[at].graph.sites.forEach((site, index) => {
        this.siteOf[block + programme.blockOf[site.block.open]] = index;
      }),
    );
    this.uses = links!.places.map((periods) =>
      periods.map((futures) => {
        const { open, options } = blocks[futures[0]];
        const uses = new Map<Standing, number>();
        if (root.fixings.state[open] !== ONE) uses.set(null, 1 - root.average[open]);
        for (const { pick: column, size } of options) {
          if (futures.every((block) => this.wayAt(block, size) !== CLOSED))
            uses.set(size, (uses.get(size) ?? 0) + root.average[column]);
        }
        return uses;
      }),
    );
    this.courses = this.uses.map((periods, place) => {
      const likeliest = periods.map((uses) => [...uses].reduce((a, b) => (b[1] > a[1] ? b : a))[0]);
      return this.through(place, likeliest, periods.length - 1, likeliest.at(-1));
    });
    this.courses.forEach((course, place) => this.take(place, course));
  }

  /** Gives the best layouts of the stage, if they break no limit and beat those of this cooling. */
  *playStage(): Pausable<Float64Array | null> {
    const { layouts, courses, context } = this;
    const { random } = context.tools;
    if (this.stages++ % STAGES === 0) {
      const open = courses.filter((course) => course.some((each) => each !== null)).length;
      [this.heat, this.best] = [
        (FIRST_HEAT * Math.abs(this.root.bound)) / Math.max(1, open),
        Infinity,
      ];
    }
    this.values = layouts.map((layout) => layout.route());
    let found = this.noted();
    for (let move = 0; move < courses.length; move++, yield) {
      const changes = new Map([this.change()]);
      if (random.uniform() < SECOND_CHANGE) changes.set(...this.change());
      if (this.attempt(changes, -this.heat * ln(1 - random.uniform())))
        found = this.noted() ?? found;
    }
    for (const layout of layouts) {
      layout.route();
      layout.adaptPrices();
    }
    this.heat *= COOLING;
    return found;
  }

  /** Another course for some place. */
  private change(): [place: number, course: Course] {
    const { random } = this.context.tools;
    for (let tries = 0; ; tries++) {
      const place = random.below(this.courses.length);
      const period = random.below(this.uses[place].length);
      const [standing, use] = pick([...this.uses[place][period]], random);
      const isNew = standing !== this.courses[place][period];
      if (tries < 100 && !(isNew && (use > 0.01 || random.uniform() < UNUSED))) continue;
      return [place, this.through(place, this.courses[place], period, standing)];
    }
  }

  /** The course that stands so in one period, and changes least around it. */
  private through(place: number, course: Course, period: number, standing: Standing): Course {
    const { mayFollow } = this.context.programme.links!;
    const own = course.with(period, standing);
    for (let at = period + 1; at < own.length; at++)
      if (!mayFollow(place, own[at - 1], own[at])) own[at] = own[at - 1];
    for (let at = period - 1; at >= 0; at--)
      if (!mayFollow(place, own[at], own[at + 1])) own[at] = own[at + 1];
    return own;
  }

  /** Keeps the changes if they add at most `allowed`. */
  private attempt(changes: ReadonlyMap<number, Course>, allowed: number): boolean {
    const { layouts, courses, context } = this;
    const { parts, links } = context.programme;
    const isOffered = (course: Course, place: number): boolean =>
      course.every((standing, period) => this.uses[place][period].has(standing));
    if (![...changes].every(([place, course]) => isOffered(course, place))) return false;
    const old = new Map([...changes.keys()].map((place) => [place, courses[place]]));
    const touched = new Set(
      [...changes].flatMap(([place, course]) =>
        course.flatMap((standing, period) =>
          standing === courses[place][period]
            ? []
            : links!.places[place][period].map((block) => this.partOf(block)),
        ),
      ),
    );
    const [paidBefore, missBefore] = [this.paidOnce(), this.countMiss()];
    for (const [place, course] of changes) this.take(place, course);
    const values = [...this.values];
    let rise =
      this.countMiss() === missBefore
        ? this.paidOnce() - paidBefore
        : (this.countMiss() - missBefore) * Infinity;
    const routed = rise < Infinity ? [...touched] : [];
    for (const at of routed) {
      layouts[at].flow.save();
      values[at] = layouts[at].route();
      rise += parts![at].factor * (values[at] - this.values[at]);
    }
    if (rise <= allowed) {
      this.values = values;
      return true;
    }
    for (const at of routed) layouts[at].flow.restore();
    for (const [place, course] of old) this.take(place, course);
    return false;
  }

  private noted(): Float64Array | null {
    const { parts, cost: prices } = this.context.programme;
    // The figures of a layout are those of the last move that it tried.
    const costs = this.layouts.map(
      (layout, at) => (layout.route(), parts![at].factor * layout.cost),
    );
    const cost = costs.reduce((sum, each) => sum + each, this.paidOnce());
    if (!(cost < this.best) || this.countMiss() > 0) return null;
    this.best = cost;
    const values = new Float64Array(prices.length);
    this.layouts.forEach((layout, at) => values.set(layout.values(), parts![at].column));
    return values;
  }

  /** What the whole programme charges for the depots beyond its parts, which count an opening in every period. */
  private paidOnce(): number {
    const { parts, cost, worst } = this.context.programme;
    let sum = 0;
    for (const [at, { graph, choice }] of worst!.length > 0 ? [] : this.layouts.entries()) {
      const { column, factor, programme } = parts![at];
      graph.sites.forEach(({ ways }, site) => {
        const own = ways[choice[site]]?.option.pick;
        if (own !== undefined) sum += cost[column + own] - factor * programme.cost[own];
      });
    }
    return sum;
  }

  /** By how many depots the periods miss their counts. */
  private countMiss(): number {
    return this.context.programme.parts!.reduce((sum, { programme }, at) => {
      const { lower, upper } = programme.rows[COUNT_ROW];
      const count = this.layouts[at].choice.reduce((open, way) => open + Number(way !== CLOSED), 0);
      return sum + Math.max(0, lower - count, count - upper);
    }, 0);
  }

  private take(place: number, course: Course): void {
    this.courses[place] = course;
    this.context.programme.links!.places[place].forEach((futures, period) => {
      for (const block of futures) {
        const [layout, site] = [this.layouts[this.partOf(block)], this.siteOf[block]];
        const way = this.wayAt(block, course[period]);
        if (site >= 0 && layout.choice[site] !== way) layout.choose(site, way);
      }
    });
  }

  /** Of the pieces of a size, the one that the relaxation uses most. */
  private wayAt(block: number, standing: Standing): number {
    const part = this.partOf(block);
    const { column } = this.context.programme.parts![part];
    const { ways = [] } = this.layouts[part].graph.sites[this.siteOf[block]] ?? {};
    const uses = ways.map(({ option }) =>
      option.size === standing ? this.root.average[column + option.pick] : -1,
    );
    return Math.max(...uses) >= 0 ? uses.indexOf(Math.max(...uses)) : CLOSED;
  }

  private partOf(block: number): number {
    return Math.floor(block / this.context.programme.links!.places.length);
  }
}
