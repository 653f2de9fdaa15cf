// Where the pieces of curves are exact. They start evenly spread, and are refined where plans lie.
import { conditionsAt } from "../../model/location.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { totalDemand } from "../../model/problem.ts";
import type { Interval } from "../../model/problem.ts";
import type { Argument } from "./arguments.ts";
import { placeKey, type Network } from "./network.ts";
import { valueOfSum, type Programme } from "./programme.ts";

const MOST_SHARED = 6;
/** Knots closer than this share of their value would differ by less than HiGHS can see. */
const SAME_VALUE = 1e-7;

function lacks(knots: readonly number[], value: number): boolean {
  return knots.every((knot) => Math.abs(knot - value) > SAME_VALUE * Math.abs(value));
}

export class Knots {
  /** Loads that are knots at every site. */
  private readonly shared: number[] = [];
  private readonly own = new Map<string, number[]>();

  /** Each range starts in so many `steps`. Unless `isLazy`, every lane has its pieces from the start. */
  constructor(
    private readonly steps: number,
    private readonly isLazy = false,
  ) {}

  ofLoad({ problem, sites }: Network, site: number): number[] {
    const { location } = sites[site];
    const max = Math.min(conditionsAt(problem, location).maxLoad, totalDemand(problem.points));
    const own = this.own.get(placeKey(location)) ?? [];
    return [...this.even({ min: 0, max }), ...this.shared, ...own];
  }

  ofArgument({ key, on, domain }: Argument): number[] | undefined {
    const own = this.own.get(key);
    if (on === "lane" && this.isLazy && own === undefined) return undefined;
    return [...this.even(domain), ...(own ?? [])];
  }

  /** Whether any of the plan's loads was new. With `share`, a few become knots at every site. */
  addLoads(plan: ScoredPlan, share: boolean): boolean {
    const depots = (plan.subplans ?? [plan]).flatMap((each) => each.depots);
    const fresh = depots.filter(
      (depot) => lacks(this.shared, depot.load) && this.add(placeKey(depot), depot.load),
    );
    for (const { load } of share ? fresh.slice(0, MOST_SHARED) : []) {
      if (lacks(this.shared, load)) this.shared.push(load);
    }
    return fresh.length > 0;
  }

  /** The same for the other decisions of a solution, where its pieces miss a curve. */
  addMisses({ approximations }: Programme, values: Float64Array): boolean {
    const added = approximations.filter((each) => {
      const value = valueOfSum(each, values);
      return !each.isExactAt(value) && this.add(each.key, value);
    });
    return added.length > 0;
  }

  /**
   * A curve that is steep or has many steps may be missed at a knot too. The ranges on both sides of
   * each of the plan's decisions are then halved.
   */
  bisect(network: Network, programme: Programme, values: Float64Array, plan: ScoredPlan): boolean {
    const halve = (key: string, value: number, knots: readonly number[]): boolean[] => {
      const others = knots.filter((knot) => lacks([knot], value));
      const sides = [
        Math.max(...others.filter((knot) => knot < value)),
        Math.min(...others.filter((knot) => knot > value)),
      ];
      return sides.map((side) => Number.isFinite(side) && this.add(key, (side + value) / 2));
    };
    if (programme.parts) {
      const halved = programme.parts.map((part, at) =>
        this.bisect(
          network.parts![at],
          part.programme,
          values.subarray(part.column),
          plan.subplans![at],
        ),
      );
      return halved.includes(true);
    }
    const ofLoads = plan.depots.flatMap((depot) => {
      const site = network.sites.findIndex(
        ({ location }) => placeKey(location) === placeKey(depot),
      );
      const ends = programme.blocks[site].options.flatMap(({ least, most }) => [least, most]);
      return halve(placeKey(depot), depot.load, ends);
    });
    const ofOthers = programme.approximations.flatMap((each) => {
      const { key, domain } = each;
      const value = valueOfSum(each, values);
      const knots = [domain.min, domain.max, ...this.even(domain), ...(this.own.get(key) ?? [])];
      return each.isExactAt(value) ? [] : halve(key, value, knots);
    });
    return [...ofLoads, ...ofOthers].includes(true);
  }

  private add(key: string, value: number): boolean {
    const own = this.own.get(key) ?? [];
    if (!lacks(own, value)) return false;
    this.own.set(key, [...own, value]);
    return true;
  }

  private even({ min, max }: Interval): number[] {
    const { steps } = this;
    return Array.from({ length: steps - 1 }, (_, step) => min + ((max - min) * (step + 1)) / steps);
  }
}
