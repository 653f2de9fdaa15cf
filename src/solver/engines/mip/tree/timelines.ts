// With several periods and futures, the rows between a place's blocks are kept and not priced. Each
// place then takes the best course through the periods, by dynamic programming, at the sum of its
// blocks' values in all futures.
import { ONE, ZERO, type Fixings } from "../../../formulation/fixings.ts";
import type { Block, Links, Standing } from "../../../formulation/programme.ts";
import type { Knapsack } from "../../../shared/knapsack.ts";
import { SiteRelaxation } from "./site-relaxation.ts";

/** How a place stands in one period: closed, without sites, or open in a size, with a site for each future. */
interface State {
  readonly sites: readonly SiteRelaxation[];
  /** The states of the period before that it may follow. */
  readonly after: readonly State[];
  readonly size: number | undefined;
  total: number;
  from?: State;
}

export class Timelines {
  /** By place and period. */
  private readonly states: State[][][];

  constructor(fixings: Fixings, { places, mayFollow }: Links, items: Knapsack) {
    const { state, programme } = fixings;
    const statesOf = (blocks: readonly Block[]): Pick<State, "sites" | "size">[] => {
      const left = blocks.map(({ open, options }) =>
        options.filter(({ pick }) => state[open] !== ZERO && state[pick] !== ZERO),
      );
      const sizes = [...new Set(left[0].map(({ size }) => size))].filter((size) =>
        left.every((options) => options.some((option) => option.size === size)),
      );
      const opened = sizes.map((size) => ({
        size,
        sites: blocks.map((block, future) => {
          const options = left[future].filter((option) => option.size === size);
          return new SiteRelaxation({ ...block, options }, fixings, items);
        }),
      }));
      const mayClose = blocks.every(({ open }) => state[open] !== ONE);
      return mayClose ? [{ size: undefined, sites: [] }, ...opened] : opened;
    };
    this.states = places.map((periods, place) => {
      let before: State[] = [];
      const sizeOf = ({ sites, size }: Pick<State, "sites" | "size">): Standing =>
        sites.length === 0 ? null : size;
      return periods.map((futures) => {
        const own = statesOf(futures.map((block) => programme.blocks[block]));
        return (before = own.map((each) => ({
          ...each,
          total: 0,
          after: before.filter((earlier) => mayFollow(place, sizeOf(earlier), sizeOf(each))),
        })));
      });
    });
  }

  get sites(): SiteRelaxation[] {
    return this.states.flat(2).flatMap(({ sites }) => sites);
  }

  /** Once every site is solved: those of the best courses. Null if some place has none. */
  choose(): SiteRelaxation[] | null {
    const chosen: SiteRelaxation[] = [];
    const cheapest = (states: readonly State[]): State | undefined =>
      states.reduce<State | undefined>((a, b) => (a && a.total <= b.total ? a : b), undefined);
    for (const periods of this.states) {
      periods.forEach((states, period) => {
        for (const state of states) {
          state.from = cheapest(state.after);
          const earlier = period === 0 ? 0 : (state.from?.total ?? Infinity);
          state.total = state.sites.reduce((sum, { value }) => sum + value, earlier);
        }
      });
      const last = cheapest(periods.at(-1)!);
      if (last === undefined || last.total === Infinity) return null;
      for (let state: State | undefined = last; state; state = state.from)
        chosen.push(...state.sites);
    }
    return chosen;
  }
}
